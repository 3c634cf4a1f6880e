"""What each of the owner's limits costs her: the boat that could be had if it were eased a little."""

from dataclasses import dataclass, replace

from sheerline.concept.alternatives import differences, priorities_of
from sheerline.concept.brief import CATEGORIES, LIMITS, Limit, system_of
from sheerline.concept.climbing import Climber, Trial
from sheerline.concept.scouting import aim_of
from sheerline.constants import INCH
from sheerline.study.definition import Study
from sheerline.study.run import Run, designs_of
from sheerline.units import LENGTH, System

_BINDING = 0.04
"""A limit that she meets by a greater share costs her nothing."""
_RADIUS = 0.6
_CATEGORY = "stability.sure_category"


@dataclass(frozen=True)
class TradeOff:
    """One limit of the brief, eased."""

    measure: str
    change: str
    """Such as "15 cm more draft"; empty if the limit does not bind."""
    gains: list[str]
    losses: list[str]

    @property
    def text(self) -> str:
        if not self.change:
            return "nothing: she has room to spare"
        if not self.gains:
            return f"next to nothing: {self.change} would not better her"
        return f"{self.change}: {', '.join(self.gains)}" + (f"; but {', '.join(self.losses)}" if self.losses else "")


def trade_offs(run: Run, chosen: int) -> dict[str, TradeOff]:
    """By measure. She is improved by one local search with the limit eased and one without, and those are compared."""
    study = run.study
    if not any(each.key == study.choose for each in study.effectiveness):
        return {}
    priorities, aim = priorities_of(study), aim_of(study)
    measures = [*aim, *(each.measure for each in priorities)]
    climber = Climber(study, measures=measures)
    own = climber.trial(designs_of(run).numbers[chosen - 1])
    if own is None:
        return {}
    slopes = climber.slopes(own)
    base = climber.improved(own, aim, slopes, _RADIUS) or own

    def compared(measure: str, change: str, eased: Study, variable: str = "", more: float = 0.0) -> TradeOff:
        other = Climber(eased, measures=measures)
        for index, each in enumerate(study.variables):
            if each.name == variable:
                other.high[index] += more
        begun = other.trial(base.numbers)
        found = begun and other.improved(begun, aim, slopes, _RADIUS)
        if found is None or other.merit(found, aim) <= climber.merit(control, aim):
            return TradeOff(measure, change, [], [])
        return TradeOff(measure, change, *differences(priorities, found.values, control.values))

    control: Trial = climber.improved(base, aim, slopes, _RADIUS) or base
    found = {}
    by_measure = {limit.measure: limit for limit in LIMITS.values()}
    for line in study.boat.brief:
        held = [each for each in study.requirements if each.key == line.measure]
        if not held or line.measure is None:
            continue
        if limit := by_measure.get(line.measure):
            if own.margins[held[0].text] > _BINDING:
                found[limit.measure] = TradeOff(limit.measure, "", [], [])
                continue
            system = system_of(line.at_most or line.at_least or "", study.units)
            step, change = _step(limit, held[0].limit, system)
            eased = replace(held[0], limit=held[0].limit + (step if limit.at_most else -step))
            requirements = tuple(eased if each is held[0] else each for each in study.requirements)
            found[limit.measure] = compared(
                limit.measure, change, replace(study, requirements=requirements), limit.variable, step
            )
        elif line.measure == _CATEGORY and (built := study.boat.structure.category) in CATEGORIES[:-1]:
            lower = CATEGORIES[CATEGORIES.index(built) + 1]
            kept = tuple(each for each in study.requirements if each.key != _CATEGORY)
            lesser = replace(study, boat=study.boat.with_values({"structure.category": lower}), requirements=kept)
            found[_CATEGORY] = compared(_CATEGORY, f"category {lower}", lesser)
    return found


def _step(limit: Limit, value: float, system: System) -> tuple[float, str]:
    """By how much a limit is eased, and the same in words."""
    step = limit.steps[system == "imperial"]
    if limit.dimension != LENGTH:
        return step * value, f"{step:.0%} more {limit.noun}"
    size = f"{step / INCH:.0f} in" if system == "imperial" else f"{100 * step:.0f} cm"
    return step, f"{size} {'more' if limit.at_most else 'less'} {limit.noun}"
