"""The starting boat for a brief: drawn as real boats are, given her kinds, and mended to her limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from sheerline.analysis.result import measure_values
from sheerline.analysis.sections import find_measure
from sheerline.analysis.stages.soundness import soundness
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.concept.brief import CATEGORIES, LIMITS, SHORTEST, Brief
from sheerline.concept.climbing import CHECK, Climber, Trial
from sheerline.concept.layout import Layout, laid_out
from sheerline.concept.outline import KIND_KEYS, Kinds, Outline
from sheerline.concept.space import Demand, Space, bounded, space_of
from sheerline.errors import InputError
from sheerline.geometry.real_boats import RealBoats
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.foils import KEELS, SWING_KEEL
from sheerline.kinds.uses import at_length
from sheerline.study.definition import value_of
from sheerline.study.goals import GoalReader
from sheerline.study.on_lines import SOLVED, on_her_lines

_OWNERS, _YIELDING, _OURS = 40.0, 8.0, 1.5
"""The prices of missing a limit of the owner's, one that she might ease, and one of ours. Soundness costs more."""
_ROUNDS = 4
"""Of mending, each on fresh slopes."""
_HOPELESS = 0.4
"""A boat that misses a limit by more than this share is not worth mending, unless she is the nearest of all."""
_NOTABLE = 0.04
"""A requirement of ours that is eased by a greater share is remarked on."""
_SLENDEREST = 3.3
"""The most standard deviations by which her length over beam may pass that of real boats."""
_SHALLOW = 0.8
"""A limit on draft under this share of the usual calls for other keels than those of her use."""
_MOST_LENGTHS, _NEAR_ENOUGH = 6, 0.92
"""How many lengths are tried; and the share of one that will not do, above which a shorter is not looked for."""
_TIE = 0.03
"""The gain, in steps of her priorities, under which the more usual kind is kept."""
_TRIALS_IN_A_DRAWING = 7
"""About as much work as that many."""
OF_WEIGHT = {"max_displacement", "max_cost"}
"""The limits that only a lighter boat can meet."""
_GROWTH = {"max_displacement": 2.6, "max_cost": 2.3, "max_beam": 0.8, "max_draft": 0.8, "max_draft_raised": 0.8}
"""The power of her length by which each limited measure grows, about."""
_SIZED_BY_REMEDY = ("rudder.", "cockpit.", "rig.asymmetric_area", "keel.root_chord", "keel.section", "spars.")
"""Keys that are no variables of her study, and that a remedy for an unsound part may set."""
_MASS, _HEADROOM = "hydrostatics.displacement", "accommodation.headroom"


@dataclass(frozen=True, eq=False)
class Start:
    """A boat for a brief, who may miss some of it."""

    space: Space
    trial: Trial
    layout: Layout
    margins: dict[str, float]
    """On each key of the brief that sets a limit, and on "soundness"; negative if she misses it."""
    violation: float
    """The price of those misses."""
    was_mended: bool = False

    @property
    def boat(self) -> Boat:
        return self.trial.boat

    @property
    def outline(self) -> Outline:
        return self.space.outline

    @property
    def misses(self) -> list[str]:
        return [key for key, margin in self.margins.items() if margin < -1e-9]

    @property
    def is_too_small(self) -> bool:
        """For her berths or her crew, which no mending changes."""
        return not {"berths", "people"}.isdisjoint(self.misses)

    @property
    def was_shrunk(self) -> bool:
        """Whether she was mended, or drawn shorter, for a limit's sake."""
        return self.was_mended or self.outline.length < _longest(self.outline.brief)

    def missed(self, key: str) -> list[str]:
        """The requirements or checks by which she misses that key."""
        own = [text for each in self.space.demands if _key_of(each) == key for text in _texts(each, self.space)]
        return [name for name in self.trial.misses if name in own or (key == "soundness" and name.startswith(CHECK))]

    def measure(self, key: str) -> float:
        return float(measure_values(evaluation_for(self.boat), [key])[key] or 0.0)


@dataclass
class Designer:
    """Finds starting boats, and counts the designs that it analyses."""

    yielding: frozenset[str] = frozenset()
    """Keys of the brief that are met only as nearly as the others allow."""
    trials: int = 0
    _drawn: dict[Outline, Start | None] = field(default_factory=dict)

    def start(self, brief: Brief, kinds: Kinds | None = None) -> Start | None:
        """The boat that meets the brief, or else the nearest; None if none could even be drawn."""
        length = _longest(brief)
        best: Start | None = None
        too_short = 0.0
        for _ in range(_MOST_LENGTHS):
            found = self._at_length(brief, length, kinds)
            if found is not None and not found.misses:
                return self._settled(found)
            if best is not None and (found is None or found.is_too_small):
                too_short = length
            elif best is None or (found is not None and found.violation < best.violation):
                best = found
            else:
                break
            longest = best.outline.length if best else length
            if (shorter := _shorter(longest, best)) is None or too_short > _NEAR_ENOUGH * longest:
                break
            length = max(shorter, (too_short + longest) / 2) if too_short else shorter
        if best is None or best.was_mended:
            return best
        best = self._mended(best)
        return best if best.misses else self._settled(best)

    def _at_length(self, brief: Brief, length: float, kinds: Kinds | None) -> Start | None:
        category = brief.table.category or at_length(brief.use.category, length)
        outline = Outline(brief, kinds or _first_kinds(brief, length), length, category)
        nearest: Start | None = None
        for found in [self.drawn(outline)] if kinds else self._candidates(outline):
            if found is None:
                continue
            if min(found.margins.get(key, 0.0) for key in (*_GROWTH, "category")) > -_HOPELESS:
                found = self._mended(found)
            if not found.misses:
                return found
            nearest = found if nearest is None or found.violation < nearest.violation else nearest
        return nearest

    def _candidates(self, outline: Outline) -> Iterator[Start | None]:
        """The kinds that serve her priorities best; and then, if those fail, others that come nearer to her limits."""
        first = self.drawn(outline)
        if first is not None and first.is_too_small:
            yield first
            return
        best = self._best_kinds(outline, first, tuple(KIND_KEYS), widely=False)
        yield best
        misses = set(best.misses) if best else set()
        parts = ("material",) if misses and misses <= OF_WEIGHT else ("keel",) if misses - OF_WEIGHT else ()
        nearest = self._best_kinds(outline, best, parts or ("keel", "material"), widely=True)
        if nearest is not best:
            yield nearest

    def _best_kinds(self, outline: Outline, best: Start | None, parts: tuple[str, ...], widely: bool) -> Start | None:
        """One part is tried at a time. `widely` tries more kinds, and judges them by her limits alone."""
        first = best
        for part in parts:
            base = best.outline if best else outline
            for name in open_kinds(outline.brief, outline.length, widely)[part]:
                if (other := self.drawn(replace(base, kinds=replace(base.kinds, **{part: name})))) is not None:
                    first = first or other
                    if best is None or _score(other, first, widely) > _score(best, first, widely) + _TIE:
                        best = other
        return best

    def drawn(self, outline: Outline) -> Start | None:
        """As outlined, or fuller if her berths need that; None if she cannot be drawn."""
        if outline not in self._drawn:
            try:
                found = self._measured(*self._draw(outline))
            except InputError:
                found = None
            lacking = 0 if found is None else (outline.brief.table.berths or 0) - found.layout.berths
            if lacking > 0 and outline.fullness < 1:
                found = self.drawn(replace(outline, fullness=1.0 if lacking > 2 else outline.fullness + 0.5)) or found
            self._drawn[outline] = found
        return self._drawn[outline]

    def _draw(self, outline: Outline) -> tuple[Space, Boat, Layout]:
        self.trials += _TRIALS_IN_A_DRAWING
        boat, mass, lacking = on_her_lines(outline.boat()), outline.usual_mass, 0.0
        for _ in range(2):  # her sails follow her weight, and her coachroof the headroom that she lacks
            values = measure_values(evaluation_for(boat), [_MASS, _HEADROOM])
            short = max(1.01 * (outline.headroom or 0.0) - values[_HEADROOM], 0.0)
            if abs(values[_MASS] / mass - 1) < 0.05 and short < 0.01:
                break
            mass, lacking = values[_MASS], lacking + short
            solved = {key: value_of(boat, key) for key in SOLVED}
            boat = on_her_lines(outline.boat(mass, lacking).with_values(solved))
        layout = laid_out(boat, outline.berths)
        boat = _with_sound_parts(on_her_lines(boat.with_values({"spaces": layout.spaces or None})))
        return space_of(outline, boat, layout.berths), boat, layout

    def _climber(self, space: Space, boat: Boat, measures: tuple[str, ...] = ()) -> Climber:
        """One that may go as far as the bounds could be moved."""
        prices: dict[str, float] = {}
        for demand in space.demands:
            price = _OURS if demand.yields else _YIELDING if demand.key in self.yielding else _OWNERS
            prices |= dict.fromkeys(_texts(demand, space), price / 20 if demand.measure.endswith("category") else price)
        climber = Climber(space.study(boat), prices, measures)
        count = len(space.ranges)
        climber.low[:count] = [each.least for each in space.ranges.values()]
        climber.high[:count] = [each.most for each in space.ranges.values()]
        return climber

    def _measured(self, space: Space, boat: Boat, layout: Layout) -> Start | None:
        climber = self._climber(space, boat, tuple(each.measure for each in space.weights))
        trial = climber.trial([value_of(boat, key) for key in space.ranges])
        return None if trial is None else self._judged(space, trial, layout)

    def _judged(self, space: Space, trial: Trial, layout: Layout) -> Start:
        outline, table = space.outline, space.outline.brief.table
        margins = {"soundness": min(0.0, *(m for name, m in trial.margins.items() if name.startswith(CHECK)), 0.0)}
        for demand in space.demands:
            if not demand.yields:
                key, margin = _key_of(demand), min(trial.margins[text] for text in _texts(demand, space))
                margin = 1.0 if demand.measure.endswith("category") and margin >= 0 else margin
                margins[key] = min(margins.get(key, math.inf), margin)
        if table.berths:
            margins["berths"] = min(margins["berths"], layout.berths / table.berths - 1)
        if table.people:
            margins["people"] = outline.most_people / table.people - 1
        prices = {key: _YIELDING if key in self.yielding else _OWNERS for key in margins}
        return Start(space, trial, layout, margins, sum(prices[key] * max(-m, 0.0) for key, m in margins.items()))

    def _mended(self, start: Start) -> Start:
        """Changed as little as will meet her requirements. If they cannot all be met, ours give way first."""
        if not start.trial.misses or start.is_too_small:
            return start
        climber, trial = self._climber(start.space, start.boat), start.trial
        if not start.misses:  # she is not shortened to meet requirements of ours
            climber.widths[[*start.space.ranges].index("hull.length_on_deck")] = 0.0
        for _ in range(_ROUNDS):
            before = climber.violation(trial)
            trial = climber.climb(trial, {}, climber.slopes(trial), radius=0.6)
            if not trial.misses or climber.violation(trial) > 0.85 * before:
                break
        self.trials += climber.trials
        return replace(self._judged(start.space, trial, start.layout), was_mended=True)

    def _settled(self, start: Start) -> Start:
        """With each requirement of ours that she misses eased until she meets it."""
        outline, space = start.outline, start.space
        missed = [each for each in space.demands if each.yields and set(_texts(each, space)) & set(start.trial.misses)]
        if any("category" in each.measure for each in missed):
            assert outline.category is not None
            lower = (*CATEGORIES, None)[CATEGORIES.index(outline.category) + 1]
            again = self.drawn(replace(outline, category=lower))
            if again is not None and not (again := self._mended(again)).misses:
                settled = self._settled(again)
                remark = (
                    f"Category {outline.category} is usual for her use and length, but is out of this brief's reach."
                )
                return replace(settled, space=replace(settled.space, remarks=(remark, *settled.space.remarks)))
        demands = [_eased(each, start) if each in missed else each for each in space.demands]
        kept = [each for each in demands if each is not None]
        design = {key: value_of(start.boat, key) for key in space.ranges}
        remarks = tuple(_remark(each, start) for each in missed if start.trial.margins[each.text] < -_NOTABLE)
        return replace(start, space=replace(space, demands=kept, remarks=remarks).reaching([design], 0.15))


def _key_of(demand: Demand) -> str:
    """That under which a miss is counted. Floating on her lines, with her interior in her, is part of being sound."""
    return "" if demand.yields else demand.key or "soundness"


def _texts(demand: Demand, space: Space) -> list[str]:
    """Those of the requirements that a demand stands for, by which their margins are named."""
    reader = GoalReader((), None, space.outline.brief.table.units)
    return [each.text for each in reader.requirements(demand.text)]


def _eased(demand: Demand, start: Start) -> Demand | None:
    value = start.trial.values.get(demand.measure)
    if "category" in demand.measure or value is None:
        return None
    limit = value * (1.015 if demand.at_most else 0.985)
    why = f"eased for the brief's sake, from {demand.text.split()[-1]}"
    return bounded(start.outline, demand.measure, demand.at_most, limit, demand.dimension, why)


def _remark(demand: Demand, start: Start) -> str:
    label, side = find_measure(demand.measure)[1].label, "more" if demand.at_most else "less"
    return f"{label}: this brief needs {side} than is usual, so our own requirement {demand.text} is eased."


def _score(start: Start, first: Start, limits_only: bool) -> float:
    """Her gain over the first that was drawn, in steps of her priorities, less a price for what she misses."""
    ours = sum(-start.trial.margins[name] for name in start.trial.misses)
    if limits_only:
        return -start.violation - ours
    gain = 0.0
    for priority, weight in start.space.weights.items():
        value, before = (each.trial.values.get(priority.measure) for each in (start, first))
        gain += weight * priority.gain(value, before) / priority.step if value and before else 0.0
    return gain - start.violation / 4 - 3 * ours


def open_kinds(brief: Brief, length: float, widely: bool = False) -> dict[str, tuple[str, ...]]:
    """The materials, keels and rigs among which she may be given one. `widely` adds those that her use seldom has."""
    table, use, precedent = brief.table, brief.use, brief.precedent
    keels = precedent.keels or use.keels
    usual = Outline(brief, Kinds(use.materials[0], use.keels[0], use.rigs[0]), length, None).usual_draft
    retracting = tuple(name for name, keel in KEELS.items() if keel.retracts)
    if use.may_be_dinghy and length < 5.5 and not precedent.keels:
        keels = (SWING_KEEL.name, *(keels if widely or table.category else ()))
    if (table.max_draft_raised or math.inf) < _SHALLOW * usual:
        keels = tuple(name for name in keels if name in retracting) or retracting
    elif (table.max_draft or math.inf) < _SHALLOW * usual and not use.road_beam:
        keels += tuple(name for name, keel in KEELS.items() if keel.pair or keel.has_winglets)
    materials = use.materials
    if widely:
        keels += tuple(name for name, keel in KEELS.items() if not keel.absent)
        materials += tuple(name for name, build in BUILDS.items() if build.sandwich or build.skin.in_sheets)
    return {
        "material": table.material or tuple(dict.fromkeys(materials)),
        "keel": table.keel or tuple(dict.fromkeys(keels)),
        "rig": table.rig or precedent.rigs or (use.rigs if length >= 9 else use.rigs[-1:]),
    }


def _first_kinds(brief: Brief, length: float) -> Kinds:
    return Kinds(**{part: names[0] for part, names in open_kinds(brief, length).items()})


def interchangeable_kinds(outline: Outline) -> dict[str, tuple[str, ...]]:
    """By key of the boat file, the open kinds that need no other change to it, and so can be a study's choices."""
    choices, own = {}, outline.boat()
    for part, names in open_kinds(outline.brief, outline.length).items():
        key, chosen = KIND_KEYS[part], getattr(outline.kinds, part)
        aside = {key: chosen, "rig.asymmetric_area": own.rig.asymmetric_area}
        others = (replace(outline, kinds=replace(outline.kinds, **{part: name})) for name in names if name != chosen)
        alike = [other for other in others if other.rig.has_headsails == outline.rig.has_headsails]
        same = [getattr(other.kinds, part) for other in alike if other.boat().with_values(aside) == own]
        if same:
            choices[key] = (chosen, *same)
    return choices


def _with_sound_parts(boat: Boat) -> Boat:
    """With the sizes that the remedies give to her rudder, cockpit and spinnaker."""
    for _ in range(3):
        settings = (setting for check in soundness(evaluation_for(boat)).failed for setting in check.remedy().settings)
        changes = {
            each.key: each.value
            if isinstance(each.value, str | bool | int)
            else float(f"{each.value * (0.94 if each.at_most else 1.06):.3g}")
            for each in settings
            if each.key.startswith(_SIZED_BY_REMEDY)
        }
        if not changes:
            break
        try:
            boat = on_her_lines(boat.with_values(changes))
        except InputError:
            break
    return boat


def _longest(brief: Brief) -> float:
    """Her owner's limit; or less, if her limit on beam would make her more slender than real boats are."""
    length, beam = brief.table.max_length, brief.table.max_beam or brief.use.road_beam or math.inf
    for _ in range(4):
        kinds = (RealBoats(length), RealBoats(length, brief.precedent.norms))
        slenderest = max(kinds[0].value("length_beam", _SLENDEREST), kinds[1].value("length_beam", 1.0))
        length = max(min(length, slenderest * beam), SHORTEST)
    return length


def _shorter(length: float, found: Start | None) -> float | None:
    """The next length to try; None if a shorter boat would not help."""
    if found is None:
        factor = 0.8
    elif found.is_too_small:
        return None
    else:
        over = [(1 - found.margins[key]) ** (-1 / power) for key, power in _GROWTH.items() if key in found.misses]
        by_limit = any(abs(found.margins.get(key, 1.0)) < 0.02 for key in LIMITS if key in _GROWTH)
        if not over and not ("soundness" in found.misses and by_limit):
            return None
        own = (found.boat.hull.length_on_deck or length) / length
        factor = float(np.clip(own * min(over, default=0.85), 0.6, 0.93))
    return max(factor * length, SHORTEST) if length > SHORTEST else None
