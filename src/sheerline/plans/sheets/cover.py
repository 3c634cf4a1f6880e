"""The first sheet: her particulars, the list of sheets, and all that a builder must be warned of."""

import math
from collections.abc import Sequence
from itertools import groupby

from sheerline.errors import InputError, Unavailable
from sheerline.plans.canvas import Canvas, fitted
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.sheets.outlines import draw_profile
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, table

TITLE = "Particulars and index"

_HOW_TO_READ = (
    "These plans are a concept design, drawn by a program from estimates. They give her shape and the sizes of her "
    "main parts. They do not design joints, fastenings, hatches or fittings. Have a qualified person check her "
    "structure and stability, and complete the details, before she is built.",
    "Lengths are measured aft from the stem head, heights from the design waterline (DWL), and half-breadths from "
    "the centreline (CL). A height with a minus sign is below the DWL.",
    "Print at 100%, and check each scale bar with a rule. Build from the figures, and not by scaling a drawing.",
)
_MOST_WARNINGS = 20


def cover_sheets(subject: Subject, others: Sequence[Sheet]) -> list[Sheet]:
    """`others` are the sheets that follow."""
    room = subject.paper.room

    def draw(scale: float) -> list[Canvas]:
        canvas = Canvas(scale)
        draw_profile(canvas, subject)
        return [canvas]

    (picture,) = fitted(draw, subject.scales, (room[0], 0.5 * room[1]), (subject.hull.loa, 0.0))
    particulars = table("Particulars", _particulars(subject), room)
    warnings = subject.all_warnings()
    warnings.sort(key=lambda text: "not sound" not in text)
    if (more := len(warnings) - _MOST_WARNINGS) > 0:
        warnings[_MOST_WARNINGS:] = [f"The command that wrote these plans printed {more} more."]
    rest = [notes("How to read these plans", _HOW_TO_READ, 0.105)]
    if warnings:
        rest += table("", [["Before you build"], *([text] for text in warnings)], room, repeated=0, widest=0.125)

    def sheets(count: int) -> list[Sheet]:
        index = table("Sheets", _index(others, count), room)
        return laid_out(TITLE, [picture, *particulars, *index, *rest], subject.paper, picture.scale)

    return sheets(len(sheets(1)))


def _index(others: Sequence[Sheet], before: int) -> list[list[str]]:
    rows = [["Subject", "Sheet"]]
    for title, group in groupby(others, lambda sheet: sheet.drawing.title):
        first, before = before + 1, before + len(list(group))
        rows.append([title, f"{first} to {before}" if before > first else str(first)])
    return rows


def _particulars(subject: Subject) -> list[list[str]]:
    tape, hull, view = subject.tape, subject.hull, subject.view
    fore, aft = hull.waterline_ends
    lowest = min(float(solid.vertices[:, 2].min()) for solid in (hull.mesh, *view.shape.additions))
    rows = [
        ["As drawn", ""],
        ["Length of hull", tape.length(hull.loa)],
        ["Length on the DWL", tape.length(aft - fore)],
        ["Beam", tape.length(hull.beam)],
        ["Draft of the hull, from the DWL", tape.length(hull.canoe_draft)],
        ["Greatest draft, from the DWL", tape.length(-lowest)],
    ]
    if view.sail_plan is not None:
        rows += [["Rig", view.sail_plan.kind], ["Sail area", tape.area(view.sail_plan.area)]]
    try:
        rows.append(["Displacement", tape.mass(view.loading.mass)])
        stated, completing = subject.boat.loading.ballast, view.weighing.ballast
        if stated:
            rows.append(["Ballast, as stated", tape.mass(stated)])
        if completing and not math.isclose(completing, stated or 0.0, rel_tol=0.005):
            rows.append(["Ballast, by her weights", tape.mass(completing)])
        rows.append(["Built of", view.specification.build.name])
        rows.append(["Scantlings for design category", view.specification.category])
    except (InputError, Unavailable):
        pass  # The warnings beside this table say what she lacks.
    return rows
