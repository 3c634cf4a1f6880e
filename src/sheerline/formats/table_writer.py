"""Tables as CSV or xlsx, in which text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from numbers import Integral, Real
from pathlib import Path
from typing import Any, TextIO

from sheerline.formats.output import atomic_write, spreadsheet_text, write_bytes

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CELL_CHARACTERS = 32_767  # Excel's limit


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a workbook if the name ends in .xlsx, and CSV otherwise. None and NaN leave a cell blank."""
    if path.suffix.lower() == ".xlsx":
        write_bytes(path, xlsx_bytes(header, rows))
        return
    with atomic_write(path) as temporary, temporary.open("w", encoding="utf-8", errors="replace", newline="") as file:
        _write_csv(file, header, rows)


def _plain(value: object) -> str | bool | int | float | None:
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, float) or (isinstance(value, Real) and not isinstance(value, Integral)):
        return float(value) if math.isfinite(value) else None
    return int(value) if isinstance(value, Integral) else str(value)


def _csv_cell(value: object) -> object:
    plain = _plain(value)
    if isinstance(plain, bool):
        return "true" if plain else "false"
    return spreadsheet_text(plain) if isinstance(plain, str) else plain


def _write_csv(file: TextIO, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    writer = csv.writer(file)
    writer.writerow(map(_csv_cell, header))
    writer.writerows(map(_csv_cell, row) for row in rows)


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    _write_csv(text, header, rows)
    return text.getvalue().encode("utf-8", "replace")


def xlsx_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """A workbook of one worksheet."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Sheerline")

    def cell(value: object) -> Any:
        plain = _plain(value)
        if not isinstance(plain, str):
            return plain
        text = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", plain)[:_CELL_CHARACTERS])
        text.data_type = "s"  # openpyxl would store "=1+1" as a formula
        return text

    sheet.freeze_panes = "B2"
    labels = [cell(label) for label in header]
    for number, label in enumerate(labels, 1):
        label.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = max(len(label.value) + 2, 28 if number == 1 else 10)
    sheet.append(labels)
    for row in rows:
        sheet.append([cell(value) for value in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
