"""The figures of a table of offsets: feet-inches-eighths, decimals, or lengths with their units."""

import math
import re
from dataclasses import dataclass

from sheerline.constants import INCH
from sheerline.errors import InputError
from sheerline.formats.cells import CellReader, cell_text, decimal_mark, is_bare, is_blank
from sheerline.formats.grid import Cell, Grid
from sheerline.formats.hulls.source import Source
from sheerline.units import LENGTH

_DASH = r"\s?[-–—]\s?"
_EIGHTHS = re.compile(rf"([-+−]?)(\d{{1,3}}){_DASH}(\d{{1,2}}){_DASH}(\d{{1,2}})\s?([-+−–]?)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d( 00:00:00)?|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?[- ][A-Za-z]{3}([- ]\d+)?")
_TWO = re.compile(r"\s+(?:and|&)\s+", re.IGNORECASE)
_NONE = ("x", "×", "*", ".", "...", "…", "---")
_UNIT_WORDS = {
    "mm": r"mm|millimet(?:er|re)s?",
    "cm": r"cm|centimet(?:er|re)s?",
    "m": r"m|met(?:er|re)s?",
    "ft": r"ft|feet",
    "in": r"in(?=[)\]]|\s*$)|inch(?:es)?",
}


@dataclass(frozen=True)
class Figure:
    value: float
    bare: bool
    """Whether the value is in the table's own unit, and not yet in metres."""

    def metres(self, unit: float) -> float:
        return self.value * unit if self.bare else self.value


def is_empty(cell: Cell) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and cell.casefold() in _NONE)


def looks_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.match(r"""'?[-+−]?\s?[.,]?\d""", cell))


def unit_named(text: str) -> str | None:
    """The one unit that a header or a note names, as in "x (mm)", "x_m" or "All offsets in inches"."""
    found = [
        unit
        for unit, words in _UNIT_WORDS.items()
        if re.search(rf"(?:[(\[_/:=,]\s*|\b(?:in|units?|[xyz])\s+)(?:{words})(?![a-z])", text[:300], re.IGNORECASE)
    ]
    return found[0] if len(found) == 1 and not re.search(r"(?i)eigh|8ths|feet\W+inch", text[:300]) else None


class FigureReader:
    """Reads the cells of one table."""

    def __init__(self, source: Source, grid: Grid) -> None:
        self._source, self._grid = source, grid
        cells = [cell for row in grid.rows[:2000] for cell in row if looks_numeric(cell)]
        self._reader = CellReader(LENGTH, "m", decimal=decimal_mark(cells) or _only_mark(cells))

    def at(self, row: int, column: int) -> Figure | None:
        cell = self._grid.cell(row, column)
        if is_empty(cell):
            return None
        try:
            pair = _TWO.split(cell) if isinstance(cell, str) and len(cell) < 100 else [cell]
            figures = [self.of(each) for each in pair]
        except InputError as error:
            raise InputError(f"{self._grid.place(row, column)}: {error}") from None
        traditional = _EIGHTHS.fullmatch(cell) if isinstance(cell, str) else None
        if traditional and (int(traditional[3]) > 11 or int(traditional[4]) > 7):
            self._source.warn(
                f"{self._grid.place(row, column)}: {cell} looks like a misprint, as inches run to 11 and eighths "
                "to 7. It was used as it stands."
            )
        if len(figures) > 1:
            self._source.warn(f"{self._grid.place(row, column)} holds two offsets, {cell}. Their mean was used.")
        return Figure(sum(figure.value for figure in figures) / len(figures), figures[0].bare)

    def of(self, cell: Cell) -> Figure:
        text = cell_text(cell)
        if traditional := _EIGHTHS.fullmatch(text):
            sign, feet, inches, eighths, more = traditional.groups()
            total = 12 * int(feet) + int(inches) + int(eighths) / 8 + {"": 0, "+": 1 / 16}.get(more, -1 / 16)
            return Figure(total * INCH * (-1 if sign in ("-", "−") else 1), False)
        if _DATE.fullmatch(text):
            raise InputError(f"a spreadsheet has turned this offset into a date, {text}. Format the cells as text.")
        value = None if text.endswith(("-", "+")) else self._reader.read(cell)[0]
        if value is None or not (math.isfinite(value) and abs(value) < 1e9):
            raise InputError(f"{text[:40]} is not a length. Correct it.")
        return Figure(value, is_bare(text))


def _only_mark(cells: list[Cell]) -> str | None:
    """Where every figure has three decimals, its mark is no thousands mark if all of them have it."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    commas = sum("," in text for text in texts)
    return "." if not commas else "," if commas > 0.8 * len(texts) else None
