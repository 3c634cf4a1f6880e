"""A look over the design space before its study is written: which bounds should move, and where to begin."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from sheerline.analysis.result import measure_values
from sheerline.analysis.start import evaluation_for
from sheerline.concept.brief import DINGHY_STABILITY
from sheerline.concept.climbing import Aim, Climber, Trial
from sheerline.concept.space import Demand, Space, bounded
from sheerline.concept.start import Start, interchangeable_kinds
from sheerline.study.definition import Study
from sheerline.study.evaluation import range_limits, starting_numbers, with_range_limits
from sheerline.units import ANGLE, AREA, MASS

_ROUNDS = 3
"""Of climbing, each on fresh slopes, and each followed by the moving of bounds."""
_LEAST_GAIN = 0.012
"""Of the measure of effectiveness. A round that gains less is the last."""
_PRESSING, _SHIFT = 0.03, 0.3
"""In ranges: how near a bound the best must lie to press on it, and how far it then moves."""
_HEAVIER, _HEAVIER_IF_WANTED, _MORE_SAIL, _MORE_SAIL_IF_WANTED = 1.08, 1.2, 1.08, 1.18
"""The most weight and sail, over the starting boat's."""
_MORE_TENDER = 1.25
"""A dinghy's greatest Dellenbaugh angle, likewise."""
_ONE_SIDED = 0.2
"""In the search for more of one priority, the share of their weight that the others keep."""


def aim_of(study: Study) -> Aim:
    """What a unit of each measure adds to the measure of effectiveness that chooses the boat."""
    parts = next(each.attributes for each in study.effectiveness if each.key == study.choose)
    total = sum(part.weight for part in parts)
    return {part.key: part.weight / total / (part.best - part.worst) for part in parts}


def scouted(start: Start) -> Space:
    """Her space, with her open kinds as choices, its bounds moved, and good designs of several sorts to begin from.

    Only designs that are sound, meet every requirement and keep to the methods' ranges can move a bound.
    """
    priorities = start.space.priorities.values()
    values = measure_values(evaluation_for(start.boat), [each.measure for each in priorities])
    reference = {key: value or 1.0 for key, value in values.items()}
    demands = [*start.space.demands, *_size_demands(start)]
    space = replace(start.space, choices=interchangeable_kinds(start.outline), reference=reference, demands=demands)
    study = space.study(start.boat)
    study = with_range_limits(study, range_limits(study))
    climber, aim = Climber(study, measures=list(reference)), aim_of(study)
    best = climber.trial(starting_numbers(study))
    if best is None:
        return space
    for _ in range(_ROUNDS):
        slopes, before = climber.slopes(best), best
        best = climber.improved(best, aim, slopes) or best
        space = _with_bounds_moved(space, climber, best)
        if climber.merit(best, aim) - climber.merit(before, aim) < _LEAST_GAIN:
            break

    found: list[Trial | None] = [best]
    for index, variable in enumerate(study.variables):
        for choice in range(len(variable.choices)):
            if choice != best.numbers[index]:
                other = climber.trial(np.where(np.arange(len(best.numbers)) == index, choice, best.numbers))
                found.append(other and climber.improved(other, aim, slopes))
    for priority in priorities:
        worth = (1 if priority.more_is_better else -1) / (6 * priority.step * reference[priority.measure])
        one_sided = {key: _ONE_SIDED * each for key, each in aim.items()} | {priority.measure: worth}
        found.append(climber.improved(best, one_sided, slopes, radius=0.6))
    designs = {tuple(trial.numbers): _variables_of(study, trial) for trial in found if trial}
    return replace(space, starts=tuple(designs.values()))


def _size_demands(start: Start) -> list[Demand]:
    """Under a limit on her sail area ratio alone, a search would make her heavier for the sake of more sail."""
    outline, table = start.outline, start.outline.brief.table
    mass, sails = start.measure("hydrostatics.displacement"), start.measure("rig.area")
    wants_weight = not {"comfort", "stability"}.isdisjoint(table.priorities[:2])
    heaviest = mass * (_HEAVIER_IF_WANTED if wants_weight else _HEAVIER)
    most_sail = sails * (_MORE_SAIL_IF_WANTED if outline.is_for_speed else _MORE_SAIL)
    why = "near that of the starting boat"
    demands = [bounded(outline, "rig.area", True, most_sail, AREA, why)]
    if heaviest < (table.max_displacement or math.inf):
        demands.append(bounded(outline, "hydrostatics.displacement", True, heaviest, MASS, why))
    if outline.is_dinghy and start.measure(DINGHY_STABILITY.measure):  # speed would make her ever more tender
        heel = DINGHY_STABILITY.measure
        demands.append(bounded(outline, heel, True, _MORE_TENDER * start.measure(heel), ANGLE, why))
    return demands


def _variables_of(study: Study, trial: Trial) -> dict[str, Any]:
    return {variable.name: trial.values[variable.name] for variable in study.variables}


def _with_bounds_moved(space: Space, climber: Climber, best: Trial) -> Space:
    """Each bound of ours on which she presses moves out, in the climber too."""
    ranges = {}
    for index, (key, old) in enumerate(space.ranges.items()):
        width, value = old.high - old.low, best.numbers[index]
        low = max(old.low - _SHIFT * width, old.least) if value < old.low + _PRESSING * width else old.low
        high = min(old.high + _SHIFT * width, old.most) if value > old.high - _PRESSING * width else old.high
        ranges[key] = replace(
            old, low=min(low, old.low), high=max(high, old.high), moved=old.moved or high - low > width
        )
        climber.low[index], climber.high[index] = ranges[key].low, ranges[key].high
    return replace(space, ranges=ranges)
