"""A table in a grid: headers by their synonyms and units, and records in rows or in columns."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from sheerline.errors import InputError
from sheerline.formats.cells import CellReader, cell_text, decimal_mark, is_bare, is_blank
from sheerline.formats.grid import Cell, Grid
from sheerline.units import MASS, Dimension, System, unit_size

_HEADER_ROWS = 60  # how far down, and how far across, the headers are looked for
_HEADER_COLUMNS = 6
_HEADER_CHARACTERS = 80
_UNKNOWN_UNIT = 1000  # ranks a header with an unreadable unit behind every other


@dataclass(frozen=True)
class Field:
    """A column that a table may have: text, or a quantity of that dimension.

    Its key and `synonyms` match without regard to case, accents, spaces and punctuation. Where two columns match,
    the earlier synonym wins. `low` and `high`, in SI, only help to tell 1,600 from 1.600.
    """

    key: str
    dimension: Dimension | None = None
    synonyms: tuple[str, ...] = ()
    low: float = -math.inf
    high: float = math.inf


@dataclass(frozen=True)
class Header:
    column: int
    text: str
    unit: str | None


@dataclass
class Column:
    """Values in SI by record, None where blank or unreadable. Errors and doubts, by record, name their place."""

    values: list[float | None]
    errors: dict[int, str] = field(default_factory=dict)
    doubts: dict[int, str] = field(default_factory=dict)

    def checked(self) -> list[float | None]:
        """The values, or an InputError for the first cell that cannot be read."""
        for message in self.errors.values():
            raise InputError(message)
        return self.values


@dataclass(frozen=True)
class Table:
    """The records of a sheet, whose cells are reached by the keys of its fields."""

    grid: Grid
    fields: dict[str, Field]
    headers: dict[str, Header]
    """Of each field that the sheet has."""
    labels: list[str]
    """Every header, known or not."""
    rows: list[int]
    """The grid's row for each record."""
    duplicate_headers: dict[str, Header]
    """A second column that matches a field as well as the first does."""

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, key: str) -> bool:
        return key in self.headers

    def place(self, record: int, key: str | None = None) -> str:
        if key not in self.headers:
            return self.grid.place(self.rows[record])
        return f"{self.grid.place(self.rows[record], self.headers[key].column)} ({self.headers[key].text})"

    def cells(self, key: str) -> list[Cell]:
        """A field's cells as they stand; blanks if the table lacks it."""
        if key not in self.headers:
            return [""] * len(self)
        column = self.headers[key].column
        return [self.grid.cell(row, column) for row in self.rows]

    def texts(self, key: str) -> list[str]:
        return [cell_text(cell) for cell in self.cells(key)]

    def overfull_rows(self) -> dict[int, str]:
        """A message for each record with more cells than there are headers, whose figures may have shifted."""
        return {
            record: f"{self.place(record)} has more cells than there are headers. "
            "Put quotes round any cell that holds the separator, or give the last column a header."
            for record, row in enumerate(self.rows)
            if len(self.grid.rows[row]) > len(self.labels)
        }

    def lacks_unit(self, key: str) -> bool:
        """Whether a field has bare numbers under a header that gives no unit."""
        return key in self.headers and self.headers[key].unit is None and any(map(is_bare, set(self.cells(key))))

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark of the table's quantities as a whole."""
        keys = [key for key in self.headers if self.fields[key].dimension]
        return decimal_mark(cell for key in keys for cell in self.cells(key)[:1000])

    def quantities(self, key: str, system: System = "metric", unit: str | None = None) -> Column:
        """A field in SI. A bare number is in its header's unit, or else in `unit`, or else in the system's."""
        wanted, cells = self.fields[key], self.cells(key)
        assert wanted.dimension is not None
        column = Column([None] * len(cells))
        if key not in self.headers:
            return column
        unit = self.headers[key].unit or unit
        reader = CellReader(wanted.dimension, unit, system, decimal_mark(cells), self.decimal, wanted.low, wanted.high)
        if not (reader.decimal or reader.sheet_decimal):
            reader = replace(reader, sheet_decimal=reader.mark_by_size(cells[:1000]))
        known: dict[Cell, tuple[float | None, str]] = {}
        for record, cell in enumerate(cells):
            if cell not in known:
                try:
                    known[cell] = reader.read(cell)
                except InputError as error:
                    known[cell] = None, str(error)
            value, remark = known[cell]
            column.values[record] = value
            if remark:
                (column.errors if value is None else column.doubts)[record] = f"{self.place(record, key)}: {remark}"
        return column


def find_table(grids: Sequence[Grid], fields: Sequence[Field], required: Sequence[str] = ()) -> Table:
    """The table whose headers match the most fields, in the first grid that has as many."""
    names = _HeaderMatcher(fields)
    candidates = []
    for grid in grids:
        for row, cells in enumerate(grid.rows[:_HEADER_ROWS]):
            candidates.append((names.count(cells), False, grid, row))
    for grid in grids:
        for column in range(_HEADER_COLUMNS):
            cells = [grid.cell(row, column) for row in range(min(len(grid.rows), 4 * _HEADER_ROWS))]
            candidates.append((names.count(cells), True, grid, column))
    count, is_transposed, grid, row = max(candidates, key=lambda candidate: candidate[0])
    if not count:
        wanted = ", ".join(required or [each.key for each in fields[:8]])
        raise InputError(f"{grids[0].name} has no row of known headers. Head its columns with names such as {wanted}.")
    table = _table(grid.transposed() if is_transposed else grid, row, names)
    for key in required:
        if key not in table:
            found = ", ".join(label[:30] for label in table.labels[:20] if label)
            raise InputError(f"{table.grid.place(row)} has no header for {key}, only {found}. Add one.")
    return table


def _words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", re.sub(r"(?i)</?sup>", "", text)).casefold()
    return re.findall(r"""[^\W_]+|[#%°'"]""", "".join(c for c in plain if not unicodedata.combining(c)))


def _unit(words: list[str], dimension: Dimension | None) -> str | None:
    """The unit that these words spell, if it suits the dimension. A bare ton passes, to be asked about later."""
    if dimension is None or not words:
        return None
    words = words[1:] if len(words) > 1 and words[0] in ("in", "en") else words
    for unit in ("".join(words), "/".join(words)):
        try:
            unit_size(unit, dimension)
        except InputError:
            if not (dimension is MASS and unit in ("ton", "tons")):
                continue
        return unit
    return None


class _HeaderMatcher:
    """Matches headers to fields."""

    def __init__(self, fields: Sequence[Field]) -> None:
        self.fields = {each.key: each for each in fields}
        self.ranks = {
            "".join(_words(name)): (each.key, rank)
            for each in reversed(fields)
            for rank, name in enumerate((each.key, *each.synonyms))
        }

    def match(self, cell: Cell) -> tuple[str, int, str | None] | None:
        """A header's field, rank and unit."""
        if not isinstance(cell, str) or len(cell) > _HEADER_CHARACTERS:
            return None
        words = _words(cell.lstrip("#"))
        for split in range(len(words), 0, -1):
            key, rank = self.ranks.get("".join(words[:split]), ("", 0))
            unit = _unit(words[split:], self.fields[key].dimension) if key else None
            if key and (unit or split == len(words)):
                return key, rank, unit
        bracketed = re.fullmatch(r"(.+?)[(\[](.+)[)\]]", cell)
        if bracketed and (found := self.ranks.get("".join(_words(bracketed[1])))):
            return found[0], found[1] + _UNKNOWN_UNIT, bracketed[2] if _words(bracketed[2]) else None
        return None

    def count(self, cells: Sequence[Cell]) -> int:
        return len({found[0] for found in map(self.match, set(cells)) if found})


def _table(grid: Grid, top: int, names: _HeaderMatcher) -> Table:
    labels = grid.rows[top]
    matches = sorted((found[1], column, found) for column, cell in enumerate(labels) if (found := names.match(cell)))
    headers: dict[str, Header] = {}
    duplicate_headers: dict[str, Header] = {}
    ranks: dict[str, int] = {}
    for rank, column, (key, _, unit) in matches:
        header = Header(column, cell_text(labels[column]), unit)
        if ranks.setdefault(key, rank) == rank:
            (duplicate_headers if key in headers else headers).setdefault(key, header)
    units = _row_of_units(grid, top + 1, headers, names)
    headers |= {key: Header(headers[key].column, headers[key].text, unit) for key, unit in units.items()}
    rows = [
        row
        for row in range(top + 1 + bool(units), len(grid.rows))
        if (cells := grid.rows[row]) and cells != labels and not (len(cells) == 1 and str(cells[0]).startswith("#"))
    ]
    # Records in columns may have notes below them, which are not cells that have shifted.
    width = max(map(len, grid.rows)) if grid.is_transposed else len(labels)
    return Table(
        grid, names.fields, headers, [cell_text(grid.cell(top, c)) for c in range(width)], rows, duplicate_headers
    )


def _row_of_units(grid: Grid, row: int, headers: dict[str, Header], names: _HeaderMatcher) -> dict[str, str]:
    """The units in the row under the headers, if it holds nothing else."""
    units = {}
    for key, header in headers.items() if row < len(grid.rows) else ():
        cell, dimension = grid.cell(row, header.column), names.fields[key].dimension
        if dimension is None or is_blank(cell):
            continue
        if unit := _unit(_words(cell_text(cell)), dimension):
            units[key] = unit
        elif dimension.unit or is_bare(cell):
            return {}
    return units
