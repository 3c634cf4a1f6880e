"""A run's designs in memory, one a row. A design's id is her row plus one."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from sheerline.study.definition import Study
from sheerline.study.evaluation import Outcome

_GENERATION, _FEASIBLE = -2, -1
"""The last two columns. Before them stand the variables, the measures, and a shortfall for each requirement."""
_FIRST_CAPACITY = 256


class DesignTable:
    """Variables, measures and shortfalls as one table of floats, which doubles its capacity when it is full."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.failures: dict[int, str] = {}
        """The reason, by row."""
        self.failure_messages: dict[str, str] = {}
        """The first full message for each reason."""
        self._index = {key: i for i, key in enumerate(study.stored_columns)}
        self._words: dict[Any, int] = {}
        self._table = np.empty((_FIRST_CAPACITY, 2 + len(study.stored_columns) + len(study.requirements)))
        self._count = 0

    def __len__(self) -> int:
        return self._count

    def add(self, generation: int, numbers: Sequence[float], outcome: Outcome) -> None:
        """Append a design, with her shortfall on each requirement."""
        study = self.study
        if self._count == len(self._table):
            self._table = np.concatenate([self._table, np.empty_like(self._table)])
        measures = outcome.values or (None,) * len(study.stored_measures)
        values = [*(v.value(n) for v, n in zip(study.variables, numbers, strict=True)), *measures]
        required = ((each, values[self._index[each.key]]) for each in study.requirements)
        shortfalls = [np.nan if value is None else each.shortfall(value) for each, value in required]
        feasible = not outcome.failure and not any(shortfalls)
        self._table[self._count] = (*numbers, *map(self._coded, measures), *shortfalls, generation, feasible)
        if outcome.failure:
            self.failures[self._count] = outcome.failure
            self.failure_messages.setdefault(outcome.failure, outcome.detail)
        self._count += 1

    def _coded(self, value: Any) -> float:
        if isinstance(value, str | bool):
            return self._words.setdefault(value, len(self._words))
        return np.nan if value is None else value

    @property
    def numbers(self) -> np.ndarray:
        """Each design's variables."""
        return self._table[: self._count, : len(self.study.variables)]

    @property
    def shortfalls(self) -> np.ndarray:
        """By how much each design misses each requirement; NaN where she has no value."""
        return self._table[: self._count, len(self._index) : _GENERATION]

    @property
    def generations(self) -> np.ndarray:
        return self._table[: self._count, _GENERATION]

    @property
    def feasible(self) -> np.ndarray:
        return self._table[: self._count, _FEASIBLE] > 0

    def is_feasible(self, rows: np.ndarray) -> np.ndarray:
        return self._table[rows, _FEASIBLE] > 0

    def was_evaluated(self, rows: np.ndarray) -> np.ndarray:
        """Whether each of these designs was evaluated without failing, feasible or not."""
        return np.array([row not in self.failures for row in rows.tolist()], dtype=bool)

    def column(self, key: str) -> np.ndarray:
        """One variable or measure, with NaN for no value, and a code for each word."""
        return self._table[: self._count, self._index[key]]

    def costs(self, rows: np.ndarray) -> np.ndarray:
        """These designs' objectives, each signed so that less is better."""
        objectives = self.study.objectives
        return np.column_stack([self.column(o.key)[rows] * (-1 if o.maximize else 1) for o in objectives])

    def values(self, row: int) -> dict[str, Any]:
        """A design's variables and measures as plain data, with None for no value."""
        study, cells = self.study, self._table[row].tolist()
        values = {v.name: v.value(number) for v, number in zip(study.variables, cells, strict=False)}
        for key, cell in zip(study.stored_measures, cells[len(values) :], strict=False):
            if math.isnan(cell):
                values[key] = None
            else:
                values[key] = cell if study.stored_columns[key].numeric else list(self._words)[int(cell)]
        return values
