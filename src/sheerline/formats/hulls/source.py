"""A hull file, with the keys of the boat file that say how to read it."""

from dataclasses import dataclass, field

import numpy as np

from sheerline import limits
from sheerline.errors import InputError
from sheerline.formats.hulls.unit_guess import UnitGuess
from sheerline.geometry.mesh import Floats
from sheerline.notes import Notes
from sheerline.units import LENGTH, System, unit_size

CUT_SHORT = "Copy or export it again."
NO_SURFACES = "it holds no surfaces. Export the hull's surfaces, not its curves."
EDGE_DEFLECTION, DEFLECTION = 2e-5, 1.5e-4
"""How far a mesh may lie from a surface's edges, and from the rest of it, over the diagonal of the model.

docs/validation/hulls.md has the error against the number of triangles.
"""

LENGTH_OVER_HALF_BEAM = 7
"""Of a usual hull. It stands in for her length in guessing a unit, where only half-breadths lack theirs."""

_FEET_FROM, _INCHES_FROM, _INCHES_UP_TO = 6, 100, 1000
"""For an imperial boat file: the lengths of hull, in its file's numbers, for which feet or inches are guessed."""
_METRES_UP_TO = 300
_SIZES = (0.05, 600.0)
"""The least and the greatest length of a hull, in metres."""
_LARGEST = 1e9
_MOST_WARNINGS = 40


def named_unit(metres: float) -> tuple[str, float]:
    """The name and size of the unit that is so many metres long, or else of the metre."""
    sizes = {name: unit_size(name, LENGTH) for name in ("mm", "cm", "in", "ft")}
    return next(((name, size) for name, size in sizes.items() if abs(metres / size - 1) < 1e-6), ("m", 1.0))


@dataclass(frozen=True)
class Options:
    """The keys of ``[hull]`` that say how to read its file."""

    file_units: str | None = None
    waterline: float | None = None
    heights: str | None = None
    station_spacing: float | None = None
    waterline_spacing: float | None = None
    buttock_spacing: float | None = None


@dataclass
class Source:
    """A hull file's bytes, how to read them, and what the reading has to say."""

    name: str
    data: bytes
    options: Options = Options()
    system: System = "metric"
    notes: Notes = field(default_factory=Notes)
    unit_guess: UnitGuess | None = None
    """To be tested once her length is known, without any spars."""

    def error(self, problem: str, line: int | None = None) -> InputError:
        return InputError(f"{self.name}{'' if line is None else f', line {line}'}: {problem}")

    def warn(self, text: str) -> None:
        if len(self.notes.warnings) < _MOST_WARNINGS:
            self.notes.warn("hull.file", text)

    def unit(self, length: float, stated: str | None = None) -> float:
        """The size of the file's unit, for a hull that is `length` of them long: as given, as stated, or guessed."""
        given = self.options.file_units
        if given and stated and unit_size(given, LENGTH) != unit_size(stated, LENGTH):
            self.warn(f"{self.name} says that it is in {stated}, but was read in {given}, as hull.file_units asks.")
        if known := given or stated:
            return unit_size(known, LENGTH)
        if self.system == "imperial" and _FEET_FROM < length < _INCHES_UP_TO:
            guess = "ft" if length < _INCHES_FROM else "in"
        else:
            guess = "m" if length < _METRES_UP_TO else "mm"
        self.notes.estimate("hull.file_units", guess, "makes her the size of a boat")
        self.unit_guess = UnitGuess(self.name, guess, sets_length=self.options.station_spacing is None)
        return unit_size(guess, LENGTH)

    def check_is_there(self) -> None:
        if not self.data.strip():
            raise self.error("it is empty. Copy or export it again.")
        if self.data.startswith(b"version https://git-lfs"):
            raise self.error("it is only a Git LFS pointer to the real file. Fetch that with: git lfs pull")

    def check_size(self, length: float) -> None:
        if not _SIZES[0] <= length <= _SIZES[1]:
            raise self.error(f"it is {length:.3g} m across, which is no size for a hull. Check hull.file_units.")

    def check_numbers(self, values: Floats) -> None:
        if not (np.abs(values) < _LARGEST).all():
            raise self.error("it has coordinates that are not numbers, or are absurdly large. Export it again.")

    def check_triangles(self, count: int) -> None:
        if count > limits.TRIANGLES:
            raise self.error(
                f"it has {count:,} triangles, and the limit is {limits.TRIANGLES:,}. Export a coarser mesh."
            )

    def check_points(self, count: int) -> None:
        if count > limits.OFFSET_POINTS:
            raise self.error(f"it has more than {limits.OFFSET_POINTS:,} points, the limit for offsets. Give fewer.")
