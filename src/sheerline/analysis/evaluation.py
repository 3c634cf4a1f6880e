"""Stages, and the reuse of their results.

A stage is a function of an `Evaluation`. Whatever it reads through that (tables of the boat, single keys, other
stages) is recorded, and its result is reused for any boat that gives the same answers to the same reads.
"""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, Generic, TypeVar, cast

from sheerline.boat.model import Boat
from sheerline.boat.table import Table
from sheerline.errors import Unavailable
from sheerline.notes import Notes

T = TypeVar("T")

KEPT = 4
"""Results kept for each stage."""

_TABLES = frozenset(
    name
    for name, field in Boat.model_fields.items()
    if isinstance(field.annotation, type) and issubclass(field.annotation, Table)
)

_stages: list["Stage[Any]"] = []


@dataclass(frozen=True, eq=False)
class _Outcome:
    value: Any
    lack: str | None
    notes: Notes
    reads: list[tuple["str | Stage[Any]", Any]]


class _Watched:
    """Stands for the boat inside a stage, and records which of her tables are read."""

    def __init__(self, evaluation: "Evaluation") -> None:
        self._evaluation = evaluation

    def __getattr__(self, name: str) -> Any:
        return self._evaluation.read(name)


class _WatchedKeys:
    """Stands for the boat or one of her tables inside a stage, and records which single keys are read."""

    __slots__ = ("_evaluation", "_prefix")

    def __init__(self, evaluation: "Evaluation", prefix: str = "") -> None:
        self._evaluation, self._prefix = evaluation, prefix

    def __getattr__(self, name: str) -> Any:
        if not self._prefix and name in _TABLES:
            return _WatchedKeys(self._evaluation, f"{name}.")
        return self._evaluation.read(self._prefix + name)


class Evaluation:
    """One boat's pass through the stages."""

    def __init__(self, boat: Boat) -> None:
        self._given = boat
        self._outcomes: dict[Stage[Any], _Outcome] = {}
        self._reads: list[tuple[str | Stage[Any], Any]] = []
        self.notes = self._own_notes = Notes()
        """Where the running stage puts its warnings and estimates."""

    @cached_property
    def _boat(self) -> Boat:
        """The boat that the stages see: scaled, if her file asks for that."""
        if self._given.scale is None:
            return self._given
        from sheerline.analysis.scaling import scaled  # which floats the unscaled boat, in a pass of her own

        return scaled(self._given, self._own_notes)

    @property
    def boat(self) -> Boat:
        """The boat's tables. To call her methods, or to pass her on, use `whole_boat`."""
        return cast(Boat, _Watched(self))

    @property
    def keys(self) -> Boat:
        """Her single keys, as ``keys.loading.vcg``: the stage does not run again when the rest of that table changes.

        It is typed as the boat, so mypy checks each name and type.
        """
        return cast(Boat, _WatchedKeys(self))

    def read(self, dotted: str) -> Any:
        """One key whose name is known only at run time. For all others use `keys`, which mypy checks."""
        value = attrgetter(dotted)(self._boat)
        self._reads.append((dotted, value))
        return value

    def whole_boat(self) -> Boat:
        """The boat herself. The stage then depends on all of her."""
        self._reads.append(("", self._boat))
        return self._boat

    def variant(self, values: Mapping[str, Any]) -> "Evaluation":
        """A separate pass for this boat with some keys changed."""
        return Evaluation(self.whole_boat().with_values(values))

    def all_notes(self) -> Notes:
        """The notes of every stage that has been used, each once."""
        every = [outcome.notes for outcome in self._outcomes.values()] + [self.notes]
        return Notes(
            list(dict.fromkeys(warning for notes in every for warning in notes.warnings)),
            list({estimate.key: estimate for notes in every for estimate in notes.estimates}.values()),
        )

    def _outcome(self, stage: "Stage[Any]") -> _Outcome:
        if stage not in self._outcomes:
            kept = next((old for old in tuple(stage.kept) if self._holds(old)), None)
            self._outcomes[stage] = kept or self._run(stage)
        return self._outcomes[stage]

    def _holds(self, old: _Outcome) -> bool:
        """Whether the same reads, in the same order, give the same answers for this boat."""
        for source, seen in old.reads:
            if isinstance(source, Stage):
                if self._outcome(source) is not seen:
                    return False
            else:
                now = attrgetter(source)(self._boat) if source else self._boat
                if now is not seen and not _same(now, seen):
                    return False
        return True

    def _run(self, stage: "Stage[Any]") -> _Outcome:
        outer = self._reads, self.notes
        self._reads, self.notes = [], Notes()
        try:
            outcome = _Outcome(stage.function(self), None, self.notes, self._reads)
        except Unavailable as lack:
            outcome = _Outcome(None, str(lack), self.notes, self._reads)
        finally:
            self._reads, self.notes = outer
        stage.kept.appendleft(outcome)
        return outcome


def _same(one: Any, other: Any) -> bool:
    """Equal, and for tables with the same keys given: a default that was typed in is no estimate."""
    said = "model_fields_set"
    return bool(one == other) and getattr(one, said, None) == getattr(other, said, None)


class Stage(Generic[T]):
    """A cached step of the analysis. Its result must never be changed by those who use it."""

    def __init__(self, function: Callable[[Evaluation], T]) -> None:
        self.function = function
        self.kept: deque[_Outcome] = deque(maxlen=KEPT)
        self.__doc__ = function.__doc__
        _stages.append(self)

    def __call__(self, evaluation: Evaluation) -> T:
        """The result for this boat; raises `Unavailable` if she lacks what it needs."""
        outcome = evaluation._outcome(self)
        evaluation._reads.append((self, outcome))
        if outcome.lack is not None:
            raise Unavailable(outcome.lack)
        return cast(T, outcome.value)

    def optional(self, evaluation: Evaluation) -> T | None:
        """The result, or None if it cannot be had."""
        try:
            return self(evaluation)
        except Unavailable:
            return None


def stage(function: Callable[[Evaluation], T]) -> Stage[T]:
    return Stage(function)


def forget() -> None:
    """Empty every stage's cache, as a benchmark must before each timing."""
    for each in _stages:
        each.kept.clear()
