"""A local search among a study's designs, by sequential linear programming (SLP).

Finite differences give the slope of every measure, and of the margin on every requirement and check of soundness.
A linear programme then finds the best step inside a trust region. Each requirement is elastic: it may be missed, at a
price. So the same search mends a boat that misses her limits, and improves one that meets them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sheerline.analysis.result import measure_values
from sheerline.analysis.stages.soundness import soundness
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.concept.outline import rounded_figures
from sheerline.errors import InputError
from sheerline.study.definition import ROUNDOFF, SOUNDNESS, Requirement, Study
from sheerline.study.evaluation import boat_of_design

CHECK = "soundness: "
"""Begins the name of the margin on a check of soundness. Any other margin has the text of its requirement."""
FIRM = 100.0
"""The price of missing a requirement by the whole of its limit, unless it is given another."""
_IN_HAND = 0.006
"""The margin that a step aims at, since the slopes are not exact."""
_SLACK = 0.5
"""A greater margin is left out of the programme."""
_DIFFERENCE = 0.12
"""The step of the finite differences, in ranges. It is wide, so that stock sizes do not count for slopes."""
_RADIUS, _LEAST_RADIUS, _STEPS = 0.35, 0.04, 6
"""The trust region in ranges, at first and at least; and the most steps that are tried on one set of slopes."""
_MOVING = 0.002
"""The price of moving a variable by its whole range, so that one which gains nothing stays."""

Aim = Mapping[str, float]
"""What a unit more of each measure is worth."""


@dataclass(frozen=True, eq=False)
class Trial:
    """One design, with her margins as shares of their limits."""

    numbers: np.ndarray
    boat: Boat
    values: dict[str, Any]
    margins: dict[str, float]

    @property
    def misses(self) -> list[str]:
        return [name for name, margin in self.margins.items() if margin < -ROUNDOFF]


@dataclass(frozen=True, eq=False)
class Slopes:
    """Of each numeric measure and each margin, for each variable's whole range."""

    values: dict[str, np.ndarray]
    margins: dict[str, np.ndarray]


def margin_on(requirement: Requirement, value: Any) -> float:
    """What she has to spare, as a share of the limit; a missing value or a wrong word misses by a tenth."""
    if value is None or requirement.words:
        return -0.1 if value is None or requirement.shortfall(value) else 0.0
    size = abs(requirement.limit) if abs(requirement.limit) > 0.05 else 1.0
    if miss := requirement.shortfall(value):
        return -max(miss / size, 2 * ROUNDOFF)
    return abs(float(value) - requirement.limit) / size


class Climber:
    """Searches between the arrays `low` and `high`, which begin as the study's ranges and may be moved."""

    def __init__(self, study: Study, prices: Mapping[str, float] | None = None, measures: Sequence[str] = ()) -> None:
        self.study, self.prices = study, prices or {}
        self.requirements = [each for each in study.requirements if not (each.automatic and each.key == SOUNDNESS)]
        self.low = np.array([variable.low for variable in study.variables])
        self.high = np.array([variable.high for variable in study.variables])
        self.widths = np.array([0.0 if each.choices else each.high - each.low for each in study.variables])
        self.trials = 0
        """How many designs have been analysed."""
        keys = dict.fromkeys([*(each.key for each in self.requirements), *measures])
        self._keys = [key for key in keys if key in study.stored_measures or key in measures]
        self._scales = [variable.dimension.scale(study.units) for variable in study.variables]

    def trial(self, numbers: Sequence[float] | np.ndarray) -> Trial | None:
        """The design at these numbers, rounded as a file would hold them; None if she cannot be."""
        self.trials += 1
        pairs = zip(np.asarray(numbers).tolist(), self._scales, self.high.tolist(), strict=True)
        exact = [
            rounded_figures(each / scale, down=each > high - 1e-3 * abs(high)) * scale for each, scale, high in pairs
        ]
        try:
            boat = boat_of_design(self.study, exact)
            evaluation = evaluation_for(boat)
            values = {each.name: each.value(number) for each, number in zip(self.study.variables, exact, strict=True)}
            values |= measure_values(evaluation, [key for key in self._keys if not key.startswith("effectiveness.")])
            checks = soundness(evaluation).checks if self.study.sound else ()
        except InputError:
            return None
        margins = {each.text: margin_on(each, values.get(each.key)) for each in self.requirements}
        margins |= {CHECK + check.name: check.margin for check in checks}
        return Trial(np.array(exact), boat, values, margins)

    def slopes(self, at: Trial) -> Slopes:
        count = len(at.numbers)
        values = {key: np.zeros(count) for key, value in at.values.items() if isinstance(value, int | float)}
        margins = {name: np.zeros(count) for name in at.margins}
        for index in np.flatnonzero(self.widths):
            step = _DIFFERENCE * self.widths[index]
            step = step if at.numbers[index] + step <= self.high[index] else -step
            for way in (step, -step):
                near = self.trial(at.numbers + way * np.eye(count)[index])
                if near is not None and (moved := (near.numbers - at.numbers)[index] / self.widths[index]):
                    for slopes, now, then in ((values, near.values, at.values), (margins, near.margins, at.margins)):
                        for name, row in slopes.items():
                            row[index] = 0.0 if now.get(name) is None else (now[name] - then[name]) / moved
                    break
        return Slopes(values, margins)

    def violation(self, trial: Trial) -> float:
        """The price of all that she misses."""
        return sum(self.prices.get(name, FIRM) * -trial.margins[name] for name in trial.misses)

    def merit(self, trial: Trial, aim: Aim) -> float:
        return sum(worth * (trial.values[key] or 0.0) for key, worth in aim.items()) - self.violation(trial)

    def climb(self, start: Trial, aim: Aim, slopes: Slopes, radius: float = _RADIUS) -> Trial:
        """The best design that these slopes lead to. A step that breaks a limit gets one more to mend that."""
        best, steps = start, 0
        while steps < _STEPS and radius >= _LEAST_RADIUS and (aim or best.misses):
            step = self._step(best, aim, slopes, radius)
            if not step.any():
                break
            steps += 1
            found = self.trial(best.numbers + step)
            if found and found.misses and self.merit(found, aim) <= self.merit(best, aim):
                mending = self._step(found, {}, slopes, radius)
                found = self.trial(found.numbers + mending) if mending.any() else None
            if found and self.merit(found, aim) > self.merit(best, aim) + 1e-5:
                best = found
            else:
                radius /= 2.5
        return best

    def improved(self, start: Trial, aim: Aim, slopes: Slopes, radius: float = _RADIUS) -> Trial | None:
        """The same, but she must meet every requirement; None if no such design is found."""
        found = self.climb(start, aim, slopes, radius)
        if found.misses:
            found = self.climb(found, {}, slopes)
        return next((each for each in (found, start) if not each.misses), None)

    def _step(self, at: Trial, aim: Aim, slopes: Slopes, radius: float) -> np.ndarray:
        """The unknowns are each variable's step up, its step down, and each margin's shortfall."""
        from scipy.optimize import linprog

        count = len(at.numbers)
        gain = sum((worth * slopes.values[key] for key, worth in aim.items() if key in slopes.values), np.zeros(count))
        names = [name for name, margin in at.margins.items() if margin < _SLACK and name in slopes.margins]
        names = [name for name in names if np.abs(slopes.margins[name]).max() > 1e-6]
        rows = np.array([slopes.margins[name] for name in names]).reshape(-1, count)
        margins = np.array([at.margins[name] for name in names])
        wanted = np.where(margins < -ROUNDOFF, _IN_HAND, np.minimum(margins, _IN_HAND))
        widths = np.where(self.widths > 0, self.widths, np.inf)
        room = np.concatenate([(self.high - at.numbers) / widths, (at.numbers - self.low) / widths])
        solved = linprog(
            np.concatenate([_MOVING - gain, _MOVING + gain, [self.prices.get(name, FIRM) for name in names]]),
            A_ub=np.hstack([-rows, rows, -np.eye(len(names))]) if names else None,
            b_ub=margins - wanted if names else None,
            bounds=[(0, most) for most in np.clip(room, 0, radius)] + [(0, None)] * len(names),
        )
        if solved.x is None:
            return np.zeros(count)
        step = solved.x[:count] - solved.x[count : 2 * count]
        return np.where(np.abs(step) > 1e-3, step, 0.0) * self.widths
