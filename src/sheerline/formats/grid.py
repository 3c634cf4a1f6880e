"""The cells of a sheet, with their places, from the bytes of a CSV, TSV or xlsx file."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from sheerline import limits
from sheerline.errors import InputError
from sheerline.formats.nesting import check_xml_nesting
from sheerline.formats.text import decode_with_doubt

Cell = str | float
"""Trimmed text, which is empty in a blank cell, or a number that a workbook stored as one."""

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
_SAVE_AGAIN = "Save it as .xlsx or as CSV."
_UNCALCULATED = re.compile(rb"</f>(<v ?/>|<v></v>|</c>)")
_RULE = re.compile(r"```\w*|[ :]*[-=]{3}[-=: ]{6,}")  # as round a table pasted from a message
_SAMPLE_CHARACTERS = 50_000
_DECIMAL_COMMA_DISCOUNT, _SPACE_WEIGHT = 0.7, 0.9
"""In counting separators: what a comma between digits loses, and what a space between numbers is worth."""
_OLD_EXCEL, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
"""The first bytes of an OLE compound file, and of an xlsx workbook."""


@dataclass(frozen=True)
class Grid:
    """The rows that are not blank, without their trailing blank cells. `numbers` has each one's row in the file."""

    name: str
    rows: list[list[Cell]]
    numbers: Sequence[int]
    is_transposed: bool = False
    doubt: str = ""
    """A warning for text that is not ASCII, if the file's encoding was guessed."""

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def place(self, row: int, column: int | None = None) -> str:
        """Where a row or a cell is, as a spreadsheet shows it: ``boats.csv, row 7, column C``."""
        if self.is_transposed:
            across = "" if column is None else f", row {self.numbers[column]}"
            return f"{self.name}{across}, column {_letters(row)}"
        return f"{self.name}, row {self.numbers[row]}" + ("" if column is None else f", column {_letters(column)}")

    def transposed(self) -> "Grid":
        """Columns as rows. Places still refer to the file."""
        width = max(map(len, self.rows), default=0)
        _check_cells(width * len(self.rows), self.name)
        rows = [_trimmed([self.cell(row, column) for row in range(len(self.rows))]) for column in range(width)]
        return Grid(self.name, rows, self.numbers, not self.is_transposed, self.doubt)


def load_grids(path: Path, *, spaces: bool = False) -> list[Grid]:
    """`read_grids` of a file."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.SHEET_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check its name and place.") from None
    return read_grids(data, str(path), spaces=spaces)


def read_grids(data: bytes, name: str, *, spaces: bool = False) -> list[Grid]:
    """The one grid of a text file, or one for each visible worksheet that has cells. Never an empty list.

    With `spaces`, a text that has no other separator is split at its spaces.
    """
    _check_bytes(len(data), name)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{name} is an old Excel file, or has a password. {_SAVE_AGAIN}")
    if data.startswith(_ZIP):
        grids = _workbook(data, name)
    else:
        text, doubt = decode_with_doubt(data, name)
        grids = [replace(_grid(name, _text_rows(text, name, spaces)), doubt=doubt)]
    if not any(grid.rows for grid in grids):
        raise InputError(f"{name} is empty. Give it a row of headers and rows of figures.")
    return [grid for grid in grids if grid.rows]


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def _check_bytes(size: int, name: str) -> None:
    if size > limits.SHEET_BYTES:
        raise InputError(f"{name} holds more than {limits.SHEET_BYTES:,} bytes, the limit for a sheet. Split it.")


def _check_cells(count: int, name: str) -> None:
    if count > limits.SHEET_BYTES // 4:
        raise InputError(f"{name} spans more than {limits.SHEET_BYTES // 4:,} cells, the limit for a sheet. Split it.")


def _grid(name: str, rows: Iterable[list[Cell]]) -> Grid:
    kept, numbers, count = [], [], 0
    for number, cells in enumerate(rows, 1):
        count += len(cells) + 1
        _check_cells(count, name)
        if not _trimmed(cells):
            continue
        if len(cells) > limits.SHEET_COLUMNS:
            raise InputError(f"{name}, row {number} has more than {limits.SHEET_COLUMNS:,} columns, the limit.")
        kept.append(cells)
        numbers.append(number)
        if len(kept) > limits.SHEET_ROWS:
            raise InputError(f"{name} has more than {limits.SHEET_ROWS:,} rows, the limit for a sheet. Split it.")
    return Grid(name, kept, numbers)


def _separator(text: str, spaces: bool) -> str:
    """The commonest separator outside quotes. A comma between digits counts for less: it may be a decimal mark."""
    sample = re.sub(r'(?<![^\n,;\t|])"[^"]*"', "x", text[:_SAMPLE_CHARACTERS])
    sample = re.sub(r"(?m)^#[^,;\t|].*\n", "", sample) or sample
    in_numbers = len(re.findall(r"\d,(?=\d)", sample))
    counts = {mark: float(sample.count(mark)) for mark in "\t;|,"}
    counts[","] -= _DECIMAL_COMMA_DISCOUNT * in_numbers
    if spaces:
        counts[" "] = _SPACE_WEIGHT * len(re.findall(r"\d +(?=[-+.]?\d)", sample))
    return max(counts, key=counts.__getitem__)


def _text_rows(text: str, name: str, spaces: bool) -> Iterator[list[Cell]]:
    declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    separator = declared[1] if declared and declared[1] in ",;\t| :" else _separator(text, spaces)
    if separator == " ":
        text = re.sub(r"(?m)^ +", "", text.replace("\t", " "))
    # A quote that is never closed swallows the rest of the file, this last line included.
    end = "\x1a"
    lines = io.StringIO(f"{text}\n{end}")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if cells and cells[-1].endswith(f"\n{end}"):
                raise InputError(f'{name}, row {number} opens a quote (") that is never closed. Close or remove it.')
            skipped = cells == [end] or (declared and number == 1) or _RULE.fullmatch("".join(cells))
            yield [] if skipped else [cell.strip() for cell in cells]
    except csv.Error:
        raise InputError(f'{name}, row {number + 1} has a cell too long to read. Close its quote (").') from None


def _workbook(data: bytes, name: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on styles and extensions, which hold no figures
            _check_bytes(sum(member.file_size for member in archive.infolist()), name)
            for member in archive.infolist():
                with archive.open(member) as file:
                    check_xml_nesting(file, name)
            sheets = [member for member in archive.namelist() if "worksheets/" in member]
            uncalculated = any(_UNCALCULATED.search(archive.read(member)) for member in sheets)
            values = _worksheets(data, formulas=False)
            formulas = _worksheets(data, formulas=True) if uncalculated else [None] * len(values)
            return [
                _grid(f"{name}, sheet {sheet.title}" if len(values) > 1 else name, _sheet_rows(sheet, written))
                for sheet, written in zip(values, formulas, strict=True)
            ]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl, each in its own way
        raise InputError(f"{name} is not an xlsx workbook, or is damaged. {_SAVE_AGAIN}") from None


def _worksheets(data: bytes, formulas: bool) -> list[Any]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas, keep_links=False)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs declare a wrong extent
    return sheets


def _sheet_rows(sheet: Any, formulas: Any) -> Iterator[list[Cell]]:
    """A formula that was saved without its value reads as its text, so that it is not taken for a blank."""
    rows = sheet.iter_rows(values_only=True)
    if formulas is not None:
        pairs = zip(rows, formulas.iter_rows(values_only=True), strict=True)
        rows = ([text if value is None else value for value, text in zip(*pair, strict=True)] for pair in pairs)
    for row in rows:
        yield [
            "" if value is None else float(value) if type(value) in (int, float) else str(value).strip()
            for value in row
        ]
