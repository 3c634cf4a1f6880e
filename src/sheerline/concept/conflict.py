"""A brief that cannot be met: which of its limits conflict, and the least change to each that would do.

Every change that is offered has been tried: the brief with that change gives a boat.
"""

import math
from dataclasses import dataclass
from typing import Any

from sheerline.concept.brief import CATEGORIES, LIMITS, LONGEST, Brief, Limit
from sheerline.concept.climbing import CHECK
from sheerline.concept.outline import KIND_KEYS
from sheerline.concept.start import OF_WEIGHT, Designer, Start
from sheerline.errors import InputError
from sheerline.units import show

_PRESSED = 0.02
"""A limit that the nearest boat meets by less than this share is part of the conflict."""
_MOST_TRIALS = 450
"""Designs after which no further limit is looked into, so that the answer comes within a minute."""
_WIDENINGS = (0.01, 0.04, 0.1, 0.22)
"""Shares by which a limit is eased beyond what the nearest boat has, in turn, until the brief gives a boat."""
_GROWTH, _HALVINGS = 1.22, 3
"""By which her length is raised until it will do; and how often the last such step is halved."""


@dataclass(frozen=True)
class Change:
    """Other values for some keys of the brief, with which it can be met."""

    keys: dict[str, Any]
    text: str


class ImpossibleBrief(InputError):
    """No boat was found for a brief. The message says which limits conflict, and what to change."""

    def __init__(self, message: str, changes: list[Change] | None = None) -> None:
        super().__init__(message)
        self.changes = changes or []


def impossible(brief: Brief, nearest: Start | None) -> ImpossibleBrief:
    """The error for a brief whose nearest boat misses it, or of which no boat could be drawn."""
    search = _Search(brief, nearest)
    suspects = search.suspects()
    changes = {key: change for key in suspects if search.trials < _MOST_TRIALS and (change := search.least_change(key))}
    together = None if changes else search.all_lifted() or search.all_at_once()
    named = [key for key in suspects if key in changes or (nearest and key in nearest.misses)]
    named += [key for key in (together.keys if together else ()) if key not in named]
    lines = [f"No sound {brief.use.name} was found that meets this brief."]
    if named:
        lines.append(f"{'These conflict' if len(named) > 1 else 'It fails on'}: {', '.join(map(search.asked, named))}.")
    if nearest is not None:
        lines.append(f"The nearest boat {'; '.join(_shortcomings(nearest))}.")
    offered = list(changes.values())
    if offered:
        lines += ["Any one of these changes would do:" if len(offered) > 1 else "This change would do:"]
    elif together:
        offered = [together]
        lines.append("No change to one line was found that would do. These together would:")
    else:
        lines.append("Remove limits until she can be drawn, and then put them back one at a time.")
    return ImpossibleBrief("\n".join([*lines, *(f"  {change.text}" for change in offered)]), offered)


def _shortcomings(nearest: Start) -> list[str]:
    values, units = nearest.trial.values, nearest.outline.brief.table.units
    said = []
    for key in nearest.misses:
        if limit := LIMITS.get(key):
            said.append(f"has a {limit.noun} of {show(values[limit.measure] or 0.0, limit.dimension, units, 3)}")
        elif key == "berths":
            said.append(f"sleeps {_berths_of(nearest)}")
        elif key == "people":
            said.append(f"carries {nearest.outline.most_people}")
        elif key == "category":
            said.append(f"is sure only of category {values['stability.sure_category'] or 'none'}")
        elif key == "soundness":
            said.append(f"fails on {', '.join(name.removeprefix(CHECK) for name in nearest.missed('soundness'))}")
        else:
            said.append(f"misses {', '.join(nearest.missed(key))}")
    return said


def _berths_of(start: Start) -> int:
    """Of those that were drawn in, some may no longer fit once she is mended."""
    return min(start.layout.berths, int(start.trial.values.get("accommodation.berths") or 0))


class _Search:
    def __init__(self, brief: Brief, nearest: Start | None) -> None:
        self.brief, self.nearest, self.trials = brief, nearest, 0

    def suspects(self) -> list[str]:
        """The keys that the nearest boat misses, then those on which she presses, and then the kinds."""
        table, margins = self.brief.table, self.nearest.margins if self.nearest else {}
        given = [key for key in (*LIMITS, "berths", "people", "category", "require") if getattr(table, key)]
        missed = [key for key in given if margins.get(key, 0.0) < 0]
        pressed = [key for key in given if margins.get(key, 0.0) < _PRESSED and key not in (*missed, "max_length")]
        too_small = not set(missed) <= {key for key, limit in LIMITS.items() if limit.at_most} or not missed
        if self.nearest is not None and self.nearest.is_too_small and not self.nearest.was_shrunk:
            # Nothing else would make room.
            return [
                *(key for key in missed if key in ("berths", "people")),
                "max_length",
                *(k for k in pressed if k == "max_beam"),
            ]
        length = ["max_length"] if too_small and OF_WEIGHT.isdisjoint(missed) else []
        return [*missed, *length, *pressed, *(part for part in KIND_KEYS if getattr(table, part))]

    def asked(self, key: str) -> str:
        value = getattr(self.brief.table, key)
        if key in LIMITS:
            return f"{key} = {self.brief.shown(key)}"
        return f"{key} = {', '.join(value) if isinstance(value, tuple) else value}"

    def _start(self, changes: dict[str, Any], yielding: tuple[str, ...] = (), quickly: bool = True) -> Start | None:
        """`quickly` keeps to the nearest boat's kinds, and does not look among the others."""
        designer = Designer(frozenset(yielding))
        kinds = (
            self.nearest.outline.kinds if self.nearest and quickly and KIND_KEYS.keys().isdisjoint(changes) else None
        )
        found = designer.start(self.brief.but(**changes), kinds)
        self.trials += designer.trials
        return found

    def _seems_met(self, **changes: Any) -> bool:
        found = self._start(changes)
        return found is not None and not found.misses

    def _met(self, **changes: Any) -> Start | None:
        """The boat that the brief would give with these changes, if it would give one."""
        found = self._start(changes, quickly=False)
        return None if found is None or found.misses else found

    def least_change(self, key: str) -> Change | None:
        if key == "max_length":
            return self._longer()
        if key in LIMITS:
            return self._eased(LIMITS[key])
        if key in KIND_KEYS:
            found = self._met(**{key: ()})
            name = found and getattr(found.outline.kinds, key)
            return Change({key: (name,)}, f'{key} = "{name}"') if name and self._met(**{key: (name,)}) else None
        if key == "require":
            lines = self.brief.table.require
            rests = ((line, tuple(each for each in lines if each != line)) for line in lines)
            found_in = ((line, rest) for line, rest in rests if self.trials < _MOST_TRIALS and self._met(require=rest))
            return next((Change({key: rest}, f'leave out "{line}"') for line, rest in found_in), None)
        lesser = (value for value in self._lesser(key) if self.trials < _MOST_TRIALS)
        likely = (value for value in lesser if self._seems_met(**{key: value}))
        return next((self._change(key, value) for value in likely if self._met(**{key: value})), None)

    def _lesser(self, key: str) -> list[Any]:
        """Fewer berths or people, but never none; or a lower category. The nearest comes first."""
        asked = getattr(self.brief.table, key)
        if key == "category":
            return [*CATEGORIES[CATEGORIES.index(asked) + 1 :], None]
        most = asked - 1
        if self.nearest is not None:
            most = min(most, self.nearest.layout.berths if key == "berths" else self.nearest.outline.most_people)
        return [count for count in dict.fromkeys((most, most - 2, 1)) if 0 < count <= most]

    def _change(self, key: str, value: Any) -> Change:
        if value is None:
            return Change({key: None}, f"leave out {key}")
        if key not in LIMITS:
            return Change({key: value}, f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value}")
        limit = LIMITS[key]
        figure = show(value, limit.dimension, self.brief.system_of(key), 3).replace(",", "")
        share = value / getattr(self.brief.table, key) - 1
        written = f'"{figure}"' if limit.dimension.unit else figure
        return Change({key: value}, f"{key} = {written} ({abs(share):.0%} {'more' if share > 0 else 'less'})")

    def _rounded(self, limit: Limit, value: float) -> float:
        """To three figures, on the easy side."""
        scale = limit.dimension.scale(self.brief.system_of(limit.key))
        grain = scale * 10.0 ** (math.floor(math.log10(max(value / scale, 1e-3))) - 2)
        return grain * (math.ceil(value / grain - 1e-9) if limit.at_most else math.floor(value / grain + 1e-9))

    def _beyond(self, limit: Limit, found: Start, widening: float) -> float:
        asked, reached = getattr(self.brief.table, limit.key), found.trial.values[limit.measure] or 0.0
        value = max(asked, reached) * (1 + widening) if limit.at_most else min(asked, reached) * (1 - widening)
        return self._rounded(limit, value)

    def _eased(self, limit: Limit) -> Change | None:
        """An upper limit is lifted to see what she then needs. Headroom is let yield."""
        alone = self.nearest is not None and self.nearest.misses == [limit.key]
        lifted = {limit.key: None} if limit.at_most else {}
        found = self.nearest if alone else self._start(lifted, (limit.key,))
        if found is None or set(found.misses) - {limit.key}:
            return None
        if lifted and not alone:
            fails = self._beyond(limit, self.nearest, 0.0) if self.nearest else getattr(self.brief.table, limit.key)
            holds = found.measure(limit.measure) * 1.02
            return self._halved(limit, fails if fails < holds else getattr(self.brief.table, limit.key), holds)
        values = (self._beyond(limit, found, widening) for widening in _WIDENINGS)
        return next((self._change(limit.key, value) for value in values if self._met(**{limit.key: value})), None)

    def _longer(self) -> Change | None:
        limit, short = LIMITS["max_length"], self.brief.table.max_length
        while short < LONGEST and self.trials < _MOST_TRIALS:
            long = min(self._rounded(limit, _GROWTH * short), LONGEST)
            found = self._start({limit.key: long})
            if found is not None and not found.misses:
                return self._halved(limit, short, long)
            if found is None or found.outline.length < long or set(found.misses) & OF_WEIGHT:
                return None  # something else holds her length down
            short = long
        return None

    def _halved(self, limit: Limit, fails: float, holds: float) -> Change | None:
        """Bisects between a value that fails and one that should hold."""
        holds = self._rounded(limit, holds)
        likely = [holds] if holds > fails else []
        for _ in range(_HALVINGS):
            middle = self._rounded(limit, (fails + holds) / 2)
            if middle >= holds or self.trials > _MOST_TRIALS:
                break
            if self._seems_met(**{limit.key: middle}):
                likely.insert(0, holds := middle)
            else:
                fails = middle
        return next((self._change(limit.key, value) for value in likely if self._met(**{limit.key: value})), None)

    def _together(self, keys: dict[str, Any]) -> Change:
        return Change(keys, " and ".join(self._change(key, value).text for key, value in keys.items()))

    def all_lifted(self) -> Change | None:
        """Her upper limits, but for length, eased to what she has without them. So she keeps her purpose."""
        limits = {limit: value for limit, value in self.brief.limits.items() if limit.at_most}
        del limits[LIMITS["max_length"]]
        free = self._met(**{limit.key: None for limit in limits}) if limits else None
        if free is None:
            return None
        needs = {limit: (1 + _WIDENINGS[1]) * free.measure(limit.measure) for limit in limits}
        keys = {limit.key: self._rounded(limit, need) for limit, need in needs.items() if need > limits[limit]}
        return self._together(keys) if keys and self._met(**keys) else None

    def all_at_once(self) -> Change | None:
        """Every limit that the nearest boat misses, eased to what she has."""
        nearest = self.nearest
        keys: dict[str, Any] = {}
        for widening in _WIDENINGS[1:]:
            if nearest is None:
                return None
            for key in nearest.misses:
                if key in LIMITS:
                    keys[key] = self._beyond(LIMITS[key], nearest, widening)
                elif key == "category":
                    sure = nearest.trial.values["stability.sure_category"]
                    keys[key] = sure if sure in CATEGORIES else None
                elif key in ("berths", "people"):
                    keys[key] = (_berths_of(nearest) if key == "berths" else nearest.outline.most_people) or None
            nearest = self._start(keys, quickly=False)
            if nearest is not None and not nearest.misses:
                return self._together(keys)
        return None
