"""Boats of a run that differ clearly from the chosen one, and what each gains and gives up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sheerline.boat.model import Boat
from sheerline.concept.brief import DINGHY_STABILITY, PRIORITIES, Priority
from sheerline.study.definition import Study
from sheerline.study.run import Run, designs_of

_MOST, _FEWEST = 4, 3
_WORTH_TELLING = 0.1
"""A change of less than this many of a priority's steps is not told."""
_CLEAR_GAIN, _CLEAR_DISTANCE = 0.25, 0.5
"""In steps: the least gain that makes an alternative, and her least distance from each other boat that is shown."""
_OTHER_KIND = 0.5
"""The distance for which another keel, rig or material counts."""
_BALANCE = 1.5
"""What the whole range of the owner's own measure of effectiveness counts for, against a step of one priority."""


@dataclass(frozen=True, eq=False)
class Alternative:
    """Another boat that meets the brief."""

    id: int
    title: str
    boat: Boat
    gains: list[str]
    losses: list[str]


def priorities_of(study: Study) -> list[Priority]:
    """Those that the study measures: the ones that choose her first, in the order of their weight."""
    weights = {part.key: part.weight for each in study.effectiveness for part in each.attributes}
    measured = [each for each in PRIORITIES.values() if each.measure in study.measures]
    if all(each.name != DINGHY_STABILITY.name for each in measured) and DINGHY_STABILITY.measure in study.measures:
        measured.append(DINGHY_STABILITY)
    return sorted(measured, key=lambda each: -weights.get(each.measure, 0.0))


def differences(
    priorities: Sequence[Priority], values: Mapping[str, Any], before: Mapping[str, Any]
) -> tuple[list[str], list[str]]:
    """Her gains and her losses, such as "1.5% faster" and "8% dearer"."""
    gains: list[str] = []
    losses: list[str] = []
    for priority in priorities:
        value, was = values.get(priority.measure), before.get(priority.measure)
        gain = priority.gain(value, was) if value and was else 0.0
        if abs(gain) >= _WORTH_TELLING * priority.step:
            share = f"{abs(gain):.1%}" if priority.step < 0.1 else f"{abs(gain):.0%}"
            (gains if gain > 0 else losses).append(f"{share} {priority.better if gain > 0 else priority.worse}")
    return gains, losses


def alternatives_to(run: Run, chosen: int) -> list[Alternative]:
    """The best in each priority, and then boats of other kinds. All meet every requirement; none is like another."""
    study, designs = run.study, designs_of(run)
    priorities, rows = priorities_of(study), np.flatnonzero(designs.feasible)
    if not priorities:
        return []
    own = int(np.searchsorted(rows, chosen - 1))
    columns = [(each, designs.column(each.measure)[rows]) for each in priorities]
    steps = np.nan_to_num(np.column_stack([each.gain(values, values[own]) / each.step for each, values in columns]))
    choices = [index for index, variable in enumerate(study.variables) if variable.choices]
    kinds = designs.numbers[rows][:, choices]
    overall = _BALANCE * np.nan_to_num(designs.column(study.choose)[rows]) if study.choose else steps.mean(axis=1)
    taken = {own: ""}

    def distances() -> np.ndarray:
        """Of each design from the nearest that is taken."""
        apart = (
            np.linalg.norm(steps - steps[at], axis=1) + _OTHER_KIND * (kinds != kinds[at]).any(axis=1) for at in taken
        )
        return np.min([*apart], axis=0)

    def take(title: str, score: np.ndarray, allowed: np.ndarray) -> None:
        if allowed.any() and len(taken) <= _MOST:
            taken[int(np.where(allowed, score, -np.inf).argmax())] = title

    for lenience in (1.0, 0.5, 0.25):
        for index, priority in enumerate(priorities):
            if priority.title not in taken.values():
                clear = (steps[:, index] >= lenience * _CLEAR_GAIN) & (distances() >= lenience * _CLEAR_DISTANCE)
                take(priority.title, steps[:, index] + overall, clear)
        for place, index in enumerate(choices):
            variable = study.variables[index]
            for number in set(kinds[:, place]) - {kinds[at, place] for at in taken}:
                part = variable.name.partition(".")[0]
                title = f"{variable.value(number)} {part if part != 'structure' else 'hull'}".capitalize()
                take(title, overall, (kinds[:, place] == number) & (steps.max(axis=1) >= _WORTH_TELLING))
        if len(taken) > _FEWEST:
            break
    while len(taken) <= _FEWEST:
        before = len(taken)
        take("Another balance", distances(), (distances() >= _CLEAR_GAIN) & (steps.max(axis=1) >= _WORTH_TELLING))
        if len(taken) == before:
            break

    reference = designs.values(chosen - 1)
    return [
        Alternative(row + 1, title, run.boat(row + 1), *differences(priorities, designs.values(row), reference))
        for row, title in ((int(rows[at]), title) for at, title in taken.items() if at != own)
    ]
