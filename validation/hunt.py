"""What a search can get for free: ``python validation/hunt.py [--steps N] [--fresh] [STUDY[:AIM] ...]``.

Each study in ``wide_studies/`` has about fifty variables with wide bounds. Each of its objectives is sought alone, by
sequential linear programming, which reaches the corners of so large a space in a few hundred designs. A search carries
on from the winner in ``wide_studies/winners.json``. The winners are then listed. If all were sought they are drawn too,
to be judged by eye.
"""

import argparse
import json
import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from hunt_sheet import draw_winners
from scipy.optimize import linprog
from tables import print_table

import sheerline
from sheerline.analysis.view import view_of
from sheerline.boat.model import Boat
from sheerline.statics.off_lines import MOST_TRIM
from sheerline.study.definition import SOUNDNESS, Objective, Study
from sheerline.study.evaluation import range_limits, starting_numbers, with_range_limits

STUDIES = Path(__file__).parent / "wide_studies"
WINNERS = STUDIES / "winners.json"
AIMS = {
    "speed": "sailing.regatta_time",
    "cost": "cost.total",
    "room": "accommodation.interior_volume",
    "comfort": "seakeeping.seasickness",
    "stability": "stability.stix",
}
_PROBE, _FIRST_REACH, _LAST_REACH = 0.03, 0.25, 0.08
"""In ranges of a variable: the step by which its slopes are found, and how far the first and last moves may take it."""
_PENALTY = 2.0
"""On each limit that is broken, in shares of that limit, against the logarithm of the objective."""
_IN_HAND = 0.01
"""The margin that a move aims to leave on each limit."""
_LEAST_GAIN = 0.003
"""A variable is not moved for less than this share of the objective over its whole range."""
_MOST_MARGIN = 2.0
_TRIALS, _CORRECTIONS, _LAST_MENDS = 4, 4, 3
_MOST_BROKEN = 0.6
"""A move may break limits by so much in all, for later moves to mend."""


@dataclass(frozen=True)
class Design:
    """A point of the unit cube, the logarithm of her objective (less is better), and her margin on each limit."""

    place: np.ndarray
    loss: float
    margins: dict[str, float]

    @property
    def broken(self) -> dict[str, float]:
        return {name: margin for name, margin in self.margins.items() if margin < -1e-9}

    @property
    def shortfall(self) -> float:
        return -sum(self.broken.values())

    @property
    def merit(self) -> float:
        return self.loss + _PENALTY * self.shortfall


@dataclass(frozen=True)
class Slopes:
    """Of the loss, and of each margin, with each variable."""

    loss: np.ndarray
    margins: dict[str, np.ndarray]


class Search:
    """One objective of one study."""

    def __init__(self, study: Study, objective: Objective) -> None:
        self.study, self.objective = study, objective
        self.requirements = [each for each in study.requirements if each.key != SOUNDNESS]
        self.continuous = [at for at, variable in enumerate(study.variables) if not variable.choices]
        self.best_feasible: Design | None = None
        self.count = 0

    def numbers(self, place: np.ndarray) -> list[float]:
        return self.study.from_unit_cube(place[None])[0].tolist()

    def design_at(self, place: np.ndarray) -> Design | None:
        """None if there is no such boat, or she lacks a measure."""
        self.count += 1
        keys = [self.objective.key, "hydrostatics.sinkage", "hydrostatics.trim", *(e.key for e in self.requirements)]
        try:
            view = view_of(self.study.boat_with(self.numbers(place)))
            values, checks = view.measures(keys), {check.name: check for check in view.soundness.checks}
        except sheerline.InputError:
            return None
        if None in values.values() or values[self.objective.key] <= 0:
            return None
        margins = {name: min(check.margin, _MOST_MARGIN) for name, check in checks.items()}
        for name, most in (("sinkage", checks["sinkage"].limit), ("trim", MOST_TRIM)):  # a slope on each side of 0
            share = values[f"hydrostatics.{name}"] / most
            margins |= {name: (1 - share) / 4, f"-{name}": (1 + share) / 4}
        for each in self.requirements:
            spare = (values[each.key] - each.limit) * (1 if each.relation.startswith(">") else -1)
            margins[each.key] = spare / (1.0 if each.automatic else each.limit)
        design = Design(place, math.log(values[self.objective.key]) * (-1 if self.objective.maximize else 1), margins)
        if not design.broken and (self.best_feasible is None or design.loss < self.best_feasible.loss):
            self.best_feasible = design
        return design

    def slopes_at(self, design: Design, last: Slopes | None) -> Slopes:
        """By moving one variable at a time. A margin that is flat here, as a method's range is, keeps its last."""
        size = len(design.place)
        slopes = Slopes(np.zeros(size), {name: np.zeros(size) for name in design.margins})
        for at in self.continuous:
            step = _PROBE if design.place[at] < 1 - _PROBE else -_PROBE
            if probe := self.design_at(design.place + step * np.eye(size)[at]):
                slopes.loss[at] = (probe.loss - design.loss) / step
                for name, margin in design.margins.items():
                    slopes.margins[name][at] = (probe.margins.get(name, margin) - margin) / step
        for name, slope in last.margins.items() if last else ():
            if name in slopes.margins and not slopes.margins[name].any():
                slopes.margins[name] = slope
        return slopes

    def moved(self, design: Design, slopes: Slopes, reach: float, seeks: bool) -> Design | None:
        """The best move by the slopes; or, unless it `seeks` the objective, the least that mends her margins."""
        names = [name for name in design.margins if name in slopes.margins and slopes.margins[name].any()]
        rows, gain = np.array([slopes.margins[name] for name in names]), slopes.loss * seeks
        # The unknowns are each variable's rise, its fall, and what is left broken of each limit.
        costs = np.concatenate([_LEAST_GAIN + gain, _LEAST_GAIN - gain, np.full(len(names), _PENALTY)])
        spare = [design.margins[name] - _IN_HAND for name in names]
        rooms = np.minimum(np.concatenate([1 - design.place, design.place]), reach)
        bounds = [*((0, room) for room in rooms), *[(0, None)] * len(names)]
        found = linprog(costs, np.hstack([-rows, rows, -np.eye(len(names))]), spare, bounds=bounds).x
        rise, fall = found[: 2 * len(gain)].reshape(2, -1)
        return self.design_at(np.clip(design.place + rise - fall, 0, 1))

    def mended(self, design: Design | None, slopes: Slopes) -> Design | None:
        reach = _FIRST_REACH
        for _ in range(_CORRECTIONS):
            if design is None or not design.broken:
                break
            better = self.moved(design, slopes, reach, seeks=False)
            if better and better.shortfall < design.shortfall:
                design = better
            else:
                reach /= 4
        return design

    def with_best_choices(self, design: Design, slopes: Slopes) -> Design:
        """Each other choice is tried, and is mended first if it would win."""
        for at, variable in enumerate(self.study.variables):
            for number in range(len(variable.choices)):
                place = design.place.copy()
                place[at] = variable.to_unit(np.array(float(number)))
                if place[at] != design.place[at] and (other := self.design_at(place)) and other.loss < design.loss:
                    other = self.mended(other, slopes)
                    design = other if other and other.merit < design.merit else design
        return design

    def climb(self, place: np.ndarray, steps: int) -> Design:
        """The best design that meets every limit; or else the last."""
        design, slopes = self.design_at(place), None
        if design is None:
            raise SystemExit(f"{self.study.name}: the search cannot start from its winner. Give --fresh.")
        for step, reach in enumerate(np.geomspace(_FIRST_REACH, _LAST_REACH, steps)):
            slopes = self.slopes_at(design, slopes)
            for halvings in range(_TRIALS):
                trial = self.mended(self.moved(design, slopes, reach / 2**halvings, seeks=True), slopes)
                if trial and trial.shortfall < max(design.shortfall, _MOST_BROKEN * reach / _FIRST_REACH):
                    design = trial
                    break
            if step % 2 == 0:
                design = self.with_best_choices(design, slopes)
        for _ in range(_LAST_MENDS if steps else 0):
            if design.broken:
                slopes = self.slopes_at(design, slopes)
                design = self.mended(design, slopes) or design
        return self.best_feasible or design


def wide_study(name: str) -> Study:
    study = sheerline.load_study(STUDIES / f"{name}.toml")
    speed_alone = replace(study, objectives=study.objectives[:2])  # so that no motions are found for its limits
    return with_range_limits(study, range_limits(speed_alone))


def first_place(study: Study, winner: dict[str, object]) -> np.ndarray:
    """That of the winner, where it has a value, and else of the starting boat."""
    numbers = starting_numbers(replace(study, objectives=study.objectives[:2]))
    for at, variable in enumerate(study.variables):
        if variable.name in winner:
            value = winner[variable.name]
            numbers[at] = variable.choices.index(value) if variable.choices else value
    numbers = [variable.low if math.isnan(n) else n for variable, n in zip(study.variables, numbers, strict=True)]
    return study.to_unit_cube(np.array([numbers]))[0]


def hunt(name: str, aim: str, winner: dict[str, object], steps: int) -> tuple[dict[str, object], Boat, list[str]]:
    """The new winner's variables, the boat, and her row of the table."""
    study = wide_study(name)
    search = Search(study, next(each for each in study.objectives if each.key == AIMS[aim]))
    start = search.design_at(first_place(study, {}))
    search.best_feasible = None
    design = search.climb(first_place(study, winner), steps)
    numbers = search.numbers(design.place)
    values = {each.name: each.value(number) for each, number in zip(study.variables, numbers, strict=True)}
    change = math.expm1((design.loss - start.loss) * (-1 if search.objective.maximize else 1)) if start else math.nan
    held = [name.lstrip("-") for name, margin in design.margins.items() if 1e-9 < margin < 3 * _IN_HAND]
    row = [study.name, aim, f"{change:+.0%}", str(search.count), ", ".join(held), ", ".join(design.broken)]
    return values, study.boat_with(numbers), row


def stored_winners() -> dict[str, dict[str, object]]:
    """Read afresh each time, so that several hunts may run side by side."""
    return json.loads(WINNERS.read_text()) if WINNERS.exists() else {}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("searches", nargs="*", metavar="STUDY[:AIM]")
    parser.add_argument("--steps", type=int, default=3, help="how often the slopes are found anew; 0 only draws")
    parser.add_argument("--fresh", action="store_true", help="start from the example, and not from the last winner")
    options = parser.parse_args()
    boats, rows = {}, []
    for name in sorted(path.stem for path in STUDIES.glob("*.toml")):
        for aim in AIMS:
            key = f"{name}:{aim}"
            if not options.searches or {name, key, f":{aim}"} & set(options.searches):
                last = {} if options.fresh else stored_winners().get(key, {})
                winner, boats[key], row = hunt(name, aim, last, options.steps)
                rows.append(row)
                WINNERS.write_text(json.dumps(stored_winners() | {key: winner}, indent=1, sort_keys=True) + "\n")
    print_table(["Study", "Aim", "Change", "Designs", "Held by", "Fails"], rows)
    if not options.searches:
        draw_winners(boats, "winners")
    return int(any(row[-1] for row in rows))


if __name__ == "__main__":
    raise SystemExit(main())
