"""Her lines, her body plan and her table of offsets."""

import numpy as np

from sheerline.analysis.export import offsets_table
from sheerline.geometry import lines_sheet
from sheerline.plans.canvas import HEADING, SMALL, Canvas, fitted
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.parts.shapes import profile_of
from sheerline.plans.sheets.outlines import view_with_tables
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, table


def _drawn(sheet: lines_sheet.Sheet, scale: float) -> Canvas:
    canvas = Canvas(scale)
    for stroke in sheet.strokes:
        canvas.line(stroke.layer, stroke.points)
    for label in sheet.labels:
        canvas.label(label.text, (label.x, label.y), label.side, optional=True)
    for label in sorted(sheet.details, key=lambda label: label.side == "top"):
        canvas.label(label.text, (label.x, label.y), label.side, SMALL, optional=label.side != "top")
    return canvas


def _grid_note(subject: Subject) -> Canvas:
    tape, plan = subject.tape, subject.lines
    along, out, up = (tape.length(step) for step in plan.spacing)
    zero = plan.stations[0].at - int(plan.stations[0].name) * plan.spacing[0]
    return notes(
        "The grid",
        [
            f"Stations are {along} apart, and station 0 is {tape.length(zero)} aft of the stem head. Buttocks (B) are "
            f"{out} apart, and waterlines (WL) {up}. DA, DB and DC are diagonals. Lines are to the outside of the skin."
        ],
        0.7 * subject.paper.room[0],
    )


def lines_sheets(subject: Subject) -> list[Sheet]:
    room, plan = subject.paper.room, subject.lines
    foils = [profile_of(solid) for solid in subject.view.shape.additions]
    long_views = lines_sheet.profile_and_half_breadths(plan, min((foil.bounds[1] for foil in foils), default=0.0))
    note = _grid_note(subject)
    above_note = (room[0], room[1] - note.size_on_paper[1] - 0.008)

    def draw_long_views(scale: float) -> Canvas:
        canvas = _drawn(long_views, scale)
        for foil in foils:
            canvas.shape("appendages", foil)
        canvas.heading("Profile; and below it, half-breadths and diagonals")
        return canvas

    def draw_body_plan(scale: float) -> list[Canvas]:
        canvas = _drawn(lines_sheet.body_plan(plan), scale)
        top, half = canvas.bounds()[1][1] + canvas.mm(3), plan.bounds[1][1] / 2
        for words, y in (("Afterbody", -half), ("Forebody", half)):
            canvas.write(words, y, top, "middle", HEADING)
        return [canvas]

    (body,) = fitted(draw_body_plan, subject.scales, above_note, np.subtract(*plan.bounds[::-1])[1:])
    return [
        *view_with_tables(subject, "Lines", draw_long_views, [note], above_note),
        *laid_out("Body plan", [body, note], subject.paper, body.scale),
    ]


def offsets_sheets(subject: Subject) -> list[Sheet]:
    unit = "ft" if subject.tape.imperial else "mm"
    _, rows = offsets_table(subject.hull, subject.faired_hull, subject.name, unit)
    end = rows.index([])
    cells = [[f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows[1:end]]
    for row, above in zip(cells[:0:-1], cells[-2::-1], strict=True):
        row[0] = "" if row[0] == above[0] else row[0]
    title = f"Offsets, in {'feet-inches-eighths' if unit == 'ft' else 'millimetres'}"
    tables = table(title, cells, subject.paper.room, worded=(0, 1), repeated=2, widest=0.030)
    remarks = notes("Notes", [str(row[0]) for row in rows[end + 1 :]], 0.7 * subject.paper.room[0])
    return laid_out("Table of offsets", [*tables, remarks], subject.paper)
