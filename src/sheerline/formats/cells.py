"""A column of a sheet as quantities, with the decimal mark settled by the column."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from sheerline import limits
from sheerline.constants import POUND
from sheerline.errors import InputError
from sheerline.formats.grid import Cell
from sheerline.units import MASS, Dimension, System, parse_quantity, show, unit_size

CONTRADICT = "contradict each other"
"""In every doubt about figures that cannot both be right."""

_BLANKS = frozenset(("", "-", "--", "–", "—", "?", "n/a", "n.a.", "na", "#n/a", "nan", "none", "null", "unknown"))
_PLAIN = re.compile(r"""(\d{1,15}(?:\.(?:\d{1,2}|\d{4,20}))?) ?([A-Za-z'"%]+[23]?\.?)?""", re.ASCII)
_TWO_UNITS = re.compile(r"(.*?(?:[^\d\s]|[a-z^][23]))\s*(?:/\s*(\d.*)|\(\s*(\d.*)\))", re.IGNORECASE)
_DIGITS = re.compile(r"\d*(?:[.,]\d+)+")
_AMBIGUOUS_NUMBER = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,]*\d)")
_BARE = re.compile(r"[-+−]?[\d\s.,/¼-¾⅐-⅞]+(?:[eE][-+]?\d+)?")
_FORMULA_ERROR = re.compile(r"#[A-Z/0]{3,8}[!?]")
_OTHER_MARK = {".": ",", ",": "."}
_AGREEMENT = 0.01  # between the two units of one cell, beyond their rounding


def is_blank(cell: Cell) -> bool:
    """Whether a cell is empty, or says that the figure is not known."""
    return isinstance(cell, str) and cell.casefold() in _BLANKS


def is_error(cell: Cell) -> bool:
    """Whether a cell holds what a spreadsheet shows for a failed formula, which is no comment for all its #."""
    return isinstance(cell, str) and _FORMULA_ERROR.fullmatch(cell) is not None


def is_bare(cell: Cell) -> bool:
    """Whether a cell holds a number with no unit."""
    return not isinstance(cell, str) or (_BARE.fullmatch(cell) is not None and not is_blank(cell))


def cell_text(cell: Cell) -> str:
    """A cell as text, without the apostrophe that keeps a spreadsheet from running it."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that these cells show, or None where they show neither or both."""
    texts = {cell for cell in cells if isinstance(cell, str) and len(cell) <= limits.QUANTITY_CHARACTERS}
    marks = set()
    for digits in set(_DIGITS.findall("\n".join(texts))):
        last = "." if digits.rfind(".") > digits.rfind(",") else ","
        if digits.count(last) > 1:
            marks.add(_OTHER_MARK[last])
        elif not _AMBIGUOUS_NUMBER.fullmatch(digits):
            marks.add(last)
    return marks.pop() if len(marks) == 1 else None


@lru_cache(maxsize=256)
def _size(unit: str, dimension: Dimension) -> float:
    return unit_size(unit, dimension)


def _rounding(text: str) -> float:
    """Half of the last digit's place, as a share of the figure."""
    digits = re.search(r"\d[\d.,]*", text)
    figures = int(re.sub(r"\D", "", digits[0])) if digits else 0
    return 0.5 / max(figures, 1)


@dataclass(frozen=True)
class CellReader:
    """Reads the cells of one column.

    A bare number is in `unit`, or else in the system's. `decimal` is the column's own mark. Where the column shows
    none, a number such as 1,600 is read by `low` and `high`, or by `sheet_decimal`. Unless two signs agree, it
    comes with a doubt.
    """

    dimension: Dimension
    unit: str | None = None
    system: System = "metric"
    decimal: str | None = None
    sheet_decimal: str | None = None
    low: float = -math.inf
    high: float = math.inf

    def read(self, cell: Cell) -> tuple[float | None, str]:
        """The value in SI, None for a blank, and a doubt about it or "". Raises InputError, without the place."""
        if not isinstance(cell, str):
            return self._parse(cell, None), ""
        if is_blank(cell):
            return None, ""
        if is_error(cell):
            raise InputError(f"{cell} is a formula that failed. Mend it in the spreadsheet, or type the figure.")
        if len(cell) > limits.QUANTITY_CHARACTERS:
            return self._parse(cell, None), ""
        pair = _TWO_UNITS.fullmatch(cell) if "/" in cell or "(" in cell else None
        return self._two_units(pair[1], pair[2] or pair[3]) if pair else self._one(cell_text(cell))

    def mark_by_size(self, cells: Iterable[Cell]) -> str | None:
        """The decimal mark, if only one of the two puts every figure such as 1,600 between `low` and `high`."""
        marks = {".", ","}
        for cell in cells:
            if isinstance(cell, str) and len(cell) <= limits.QUANTITY_CHARACTERS and _AMBIGUOUS_NUMBER.search(cell):
                with suppress(InputError):
                    marks = {mark for mark in marks if self.low <= self._parse(cell, mark) <= self.high}
        return marks.pop() if len(marks) == 1 else None

    def _parse(self, cell: Cell, decimal: str | None) -> float:
        return parse_quantity(cell, self.dimension, self.system, bare_unit=self.unit, decimal=decimal)

    def _one(self, text: str) -> tuple[float, str]:
        plain = _PLAIN.fullmatch(text)  # nearly every cell of a long sheet, so it skips the full grammar
        if plain:
            unit = plain[2] or self.unit
            return float(plain[1]) * (_size(unit, self.dimension) if unit else self.dimension.scale(self.system)), ""
        either = None if self.decimal else _AMBIGUOUS_NUMBER.search(text)
        return self._unsettled(text, either[0], either[1]) if either else (self._parse(text, self.decimal), "")

    def _unsettled(self, text: str, digits: str, mark: str) -> tuple[float, str]:
        """Reads `digits` such as 1,600, whose `mark` may group thousands or begin the decimals."""
        try:
            usual = self._parse(text, None)
        except InputError:
            usual = None
        plain = mark == "." or not is_bare(text)
        if usual is not None and plain and self.sheet_decimal != "," and self.low <= usual <= self.high:
            return usual, ""
        if usual is not None and mark == "," and self._groups_with_commas():
            return usual, ""
        readings = {decimal: self._parse(text, decimal) for decimal in ".,"}
        possible = [decimal for decimal, value in readings.items() if self.low <= value <= self.high]
        decimal = possible[0] if len(possible) == 1 else self.sheet_decimal
        if usual is not None and plain and (not decimal or readings[decimal] == usual):
            return usual, ""
        if decimal and possible == [decimal] and (decimal == self.sheet_decimal or readings[decimal] == usual):
            return readings[decimal], ""  # no boat has the other figure, and the sheet or custom agrees
        large, small = digits.replace(mark, ""), digits.replace(mark, ".")
        if decimal is None or (len(possible) != 1 and usual not in (None, readings[decimal])):
            raise InputError(f"{digits} may mean {large} or {small}. Write the first, or add a 0 to the second.")
        taken, other = (small, large) if decimal == mark else (large, f"{small}0")
        return readings[decimal], f"{digits} is ambiguous, and was read as {taken}. If it means {other}, write that."

    def _groups_with_commas(self) -> bool:
        """Those who weigh in pounds write 13,500 for thousands, unless the sheet shows a decimal comma."""
        unit = self.unit or self.dimension.unit_in(self.system)
        return self.sheet_decimal != "," and self.dimension is MASS and _size(unit, MASS) == POUND

    def _two_units(self, first: str, second: str) -> tuple[float, str]:
        """A figure such as ``39.00' / 11.89m``: the first, unless the second agrees and is the finer of the two."""
        (one, doubt), (two, _) = self._one(first), self._one(second)
        roundings = _rounding(first), _rounding(second)
        if abs(one - two) <= (_AGREEMENT + sum(roundings)) * max(abs(one), abs(two)):
            converted = abs(one - two) <= (roundings[1] + 1e-4) * abs(two)  # the second is the first, rounded
            return (one if converted or roundings[0] <= roundings[1] or "'" in first[:-1] else two), ""
        used = show(one, self.dimension)
        return one, doubt or f"{first} and {second} {CONTRADICT}. The first ({used}) was used."
