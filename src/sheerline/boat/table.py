"""The base of every table in a boat or study file, and the walk over its keys."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, ClassVar, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from sheerline.boat.keys import Aliases, Key, Reading, folded
from sheerline.errors import InputError, nearest, suggestion

Place = tuple[str | int, ...]


class KeyProblem(InputError):
    """Bad input at one key. Raise it in a table's validator to point at a key of that table."""

    def __init__(self, place: Place | str, problem: str) -> None:
        super().__init__(place, problem)
        self.place: Place = (place,) if isinstance(place, str) else place
        self.problem = problem

    def __str__(self) -> str:
        dotted = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in self.place).lstrip(".")
        return f"{dotted}: {self.problem}" if dotted else self.problem


class UnknownKey(KeyProblem):
    """A key that its table does not have."""

    def seen_from(self, root: "type[Table]", path: Place) -> KeyProblem:
        """The same fault at the end of `path`. A key that belongs in another of root's tables is pointed to."""
        written = f".{folded(str(self.place[-1]))}"
        spellings = {key: key for key, _ in declared_keys(root)} | dict(declared_aliases(root))
        elsewhere = [key for spelt, key in spellings.items() if f".{folded(spelt)}".endswith(written)]
        problem = f"there is no such key. Did you mean {' or '.join(elsewhere[:3])}?" if elsewhere else self.problem
        return KeyProblem((*path, *self.place), problem)


class Table(BaseModel):
    """Frozen keys, matched whatever their case. A misspelt one is an error that suggests the right one."""

    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)

    rivals: ClassVar[tuple[tuple[str, str], ...]] = ()
    """Pairs of keys that say the same thing. A file gives one; setting one later drops the other."""

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Any) -> Any:
        if isinstance(data, cls):
            return data
        if not isinstance(data, Mapping):
            raise InputError(f"this must be a table of keys, such as {next(iter(cls.model_fields))} = ...")
        matched: dict[str, Any] = {}
        for written, value in data.items():
            name = cls.key_named(written)
            if name in matched:
                aliases = aliases_of(cls, name)
                why = f", since {' or '.join(aliases)} is another name for {name}" if aliases else ""
                raise KeyProblem(written, f"this key is given twice{why}. Remove one.")
            if value is not None:
                matched[name] = value
        for one, other in cls.rivals:
            if one in matched and other in matched:
                raise KeyProblem(other, f"{one} is given too. Give one or the other.")
        return matched

    @classmethod
    def key_named(cls, written: str) -> str:
        """The declared spelling of a key, or of the key for which an alias stands."""
        names = _spellings(cls)
        name = names.get(written) or names.get(folded(written))
        if name is None:
            meant = nearest(written, {key: (key, *aliases_of(cls, key)) for key in cls.model_fields})
            offer = f"Did you mean {meant[0]}?" if meant else suggestion(written, cls.model_fields)
            raise UnknownKey(written, f"there is no such key. {offer}")
        return name

    @classmethod
    def read(cls, data: Mapping[str, Any], reading: Reading) -> Self:
        """Validate parsed TOML; the first fault is raised as a `KeyProblem`."""
        try:
            return cls.model_validate(data, context=reading)
        except ValidationError as failure:
            error = failure.errors()[0]
        cause = error.get("ctx", {}).get("error")
        if isinstance(cause, UnknownKey):
            raise cause.seen_from(cls, error["loc"])
        if isinstance(cause, KeyProblem):
            raise KeyProblem((*error["loc"], *cause.place), cause.problem)
        advice = {
            "missing": "this key is needed. Add it.",
            "too_long": f"the list is too long. Give at most {error.get('ctx', {}).get('max_length')}.",
            "tuple_type": "this must be a list. Head each table of it with double brackets, [[like.this]].",
        }
        raise KeyProblem(error["loc"], str(cause or advice.get(error["type"], error["msg"])))

    def given(self) -> dict[str, Any]:
        """The keys that the user gave, in the order of their declaration."""
        said = self.model_fields_set
        return {name: value for name, value in self.__dict__.items() if name in said}


@cache
def _spellings(table: type[Table]) -> dict[str, str]:
    return {
        spelling: name for name in table.model_fields for spelling in (name, folded(name), *aliases_of(table, name))
    }


def aliases_of(table: type[Table], name: str) -> tuple[str, ...]:
    return next((item.names for item in table.model_fields[name].metadata if isinstance(item, Aliases)), ())


@cache
def key_of(table: type[Table], name: str) -> Key | None:
    """A key's declaration; None if it holds a table or a list of tables."""
    return next((item for item in table.model_fields[name].metadata if isinstance(item, Key)), None)


@cache
def table_of(table: type[Table], name: str) -> type[Table] | None:
    """The table, or the kind of table in the list, that a key holds."""
    waiting: list[Any] = [table.model_fields[name].annotation]
    while waiting:
        kind = waiting.pop()
        if isinstance(kind, type) and issubclass(kind, Table):
            return kind
        waiting += get_args(kind)
    return None


def declared_keys(table: type[Table], prefix: str = "") -> Iterator[tuple[str, Key]]:
    """Every dotted key below a table, with its declaration."""
    for name in table.model_fields:
        if key := key_of(table, name):
            yield prefix + name, key
        if (inner := table_of(table, name)) and inner is not table:
            yield from declared_keys(inner, f"{prefix}{name}.")


def declared_aliases(table: type[Table], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Every dotted alias below a table, with the dotted key for which it stands."""
    for name in table.model_fields:
        yield from ((prefix + alias, prefix + name) for alias in aliases_of(table, name))
        if (inner := table_of(table, name)) and inner is not table:
            yield from declared_aliases(inner, f"{prefix}{name}.")
