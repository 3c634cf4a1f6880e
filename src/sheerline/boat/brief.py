"""The ``[[brief]]`` tables: what the owner asked for."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import model_validator

from sheerline.boat.keys import Reading, Text
from sheerline.boat.table import KeyProblem, Table
from sheerline.units import Dimension, System, parse_quantity

_MARKED = re.compile(r"(.*) \((metric|imperial)\)")


@dataclass(frozen=True)
class Bound(Text):
    """A quantity whose dimension is its measure's, which only an analysis knows.

    It is kept as text, and a bare number is marked with the system in which it was given: ``29 (imperial)``.
    """

    def read(self, value: Any, reading: Reading) -> str:
        text = super().read(value, reading).strip()
        return f"{text} ({reading.system})" if re.fullmatch(r"[-+\d.,/ eE]+", text) else text

    @staticmethod
    @lru_cache(maxsize=256)
    def value(text: str, dimension: Dimension) -> float:
        marked = _MARKED.fullmatch(text)
        system: System = "imperial" if marked and marked[2] == "imperial" else "metric"
        return parse_quantity(marked[1] if marked else text, dimension, system)

    def written(self, value: Any, system: System) -> Any:
        """As a file in that system holds it."""
        return value.removesuffix(f" ({system})")


@dataclass(frozen=True)
class _Words(Text):
    def read(self, value: Any, reading: Reading) -> str:
        words = value if isinstance(value, list | tuple) else [value]
        return ", ".join(Text.read(self, word, reading) for word in words)


class RequirementTable(Table):
    """One of the owner's requirements. With no measure, it is listed for a person to judge."""

    name: Annotated[str, Text("The requirement, in the owner's words.")] = ""
    measure: Annotated[str | None, Text("The measure, or the key of this file, that decides it.")] = None
    at_least: Annotated[str | None, Bound("The least value that will do.")] = None
    at_most: Annotated[str | None, Bound("The greatest value that will do.")] = None
    one_of: Annotated[str | None, _Words("The words that will do, for a measure that is a word.")] = None

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if self.measure is None and (not self.name or self.model_fields_set != {"name"}):
            raise KeyProblem("measure", 'this key is needed. Name a measure, such as "stability.stix".')
        return self
