"""Sheets of plans as the bytes of a file: pages of PDF, or all side by side in SVG or DXF."""

import numpy as np

from sheerline.formats.export.drawing import dxf_bytes, svg_bytes
from sheerline.formats.export.lettering import letters_with_no_font
from sheerline.formats.table_writer import csv_bytes, xlsx_bytes
from sheerline.plans.canvas import Canvas
from sheerline.plans.layout import Sheet
from sheerline.plans.paper import MARGIN
from sheerline.plans.plan_set import full_size_sheets, scaled_sheets
from sheerline.plans.sheets.lists import cut_list_rows, purchase_rows
from sheerline.plans.subject import Subject


def plans_file(subject: Subject, kind: str, suffix: str, unit: str | None, full_size: bool) -> tuple[bytes, list[str]]:
    """The file, and what it holds in sentences."""
    if suffix in (".csv", ".xlsx"):
        header, *rows = cut_list_rows(subject)
        bought = [[f"To buy: {item}", "", "", "", quantity, ""] for item, quantity in purchase_rows(subject)[1:]]
        data = (csv_bytes if suffix == ".csv" else xlsx_bytes)(header, [*rows, *bought])
        return data, [f"{len(rows)} parts; sizes in {subject.tape.units}."]
    sheets, paper = (full_size_sheets if full_size else scaled_sheets)(subject, kind), subject.paper
    count = f"{len(sheets)} sheet{'s' * (len(sheets) != 1)} of {paper.name}"
    if suffix == ".dxf":
        unit = unit or ("in" if subject.tape.imperial else "mm")
        summary = f"Units: {unit}. Each view is full size, and outlines to cut are on the layer CUT."
        return dxf_bytes(_in_a_column(subject, sheets, on_paper=False), unit), [summary]
    if suffix == ".svg":
        return svg_bytes(_in_a_column(subject, sheets, on_paper=True), MARGIN), [f"{count}, one under another."]

    from sheerline.formats.export.pdf import pdf_bytes

    pages = [sheet.drawing for sheet in sheets]
    words = "".join({text.words for page in pages for texts in page.texts.values() for text in texts})
    if missing := sorted(letters_with_no_font(words)):
        codes = ", ".join(f"U+{ord(letter):04X}" for letter in missing[:10])
        subject.warnings.append(f"No font has these characters of her names, which are marked as missing: {codes}.")
    return pdf_bytes(pages, (paper.width, paper.height), subject.name), [f"{count}. Print at 100%."]


def _in_a_column(subject: Subject, sheets: list[Sheet], on_paper: bool) -> Canvas:
    """Each sheet under the last: as large as on paper, or else so that its views are full size."""
    largest = max(sheet.drawing.scale for sheet in sheets)
    whole, top = Canvas(1.0 if on_paper else largest, subject.name), 0.0
    for sheet in sheets:
        enlarged = whole.scale if on_paper or not sheet.to_scale else sheet.drawing.scale
        top -= subject.paper.height * enlarged
        whole.merge(sheet.drawing, np.array([0.0, top]), enlarged / sheet.drawing.scale)
    return whole
