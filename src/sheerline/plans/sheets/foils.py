"""Templates of her keel and rudder, with the figures of their sections."""

import numpy as np

from sheerline.errors import Unavailable
from sheerline.plans.canvas import SMALL, Canvas, fitted
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.parts.templates import ALONG, TABULATED, Template
from sheerline.plans.sheets.marking_out import MarkedOut
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, stacked, table


def foil_sheets(subject: Subject) -> list[Sheet]:
    if not subject.templates:
        raise Unavailable("She has no keel and no rudder. Give keel.kind and rudder.kind.")
    return [sheet for template in subject.templates for sheet in _sheets(subject, template)]


def _sheets(subject: Subject, template: Template) -> list[Sheet]:
    room, marked = subject.paper.room, MarkedOut(template.outline, subject.tape)
    column = stacked(
        [
            *table("Sections", _section_rows(subject, template, marked), room, worded=(0, 1)),
            *table("Aft of the leading edge, and half-thickness", _figure_rows(subject, template), room, worded=()),
            notes("Notes", _notes(subject, template), 0.125),
        ],
        gap=0.005,
    )
    outline = marked.tables("Outline", room)
    under = sum(each.size_on_paper[1] + 0.008 for each in outline)
    height = room[1] - under if column.size_on_paper[1] < room[1] - under else room[1]
    (view,) = fitted(
        lambda scale: [_drawn(template, marked, scale)],
        subject.scales,
        (room[0] - column.size_on_paper[0] - 0.008, height),
        (marked.length, 0.0),
    )
    return laid_out(template.name, [view, column, *outline], subject.paper, view.scale)


def draw_side(canvas: Canvas, template: Template) -> None:
    """The outline, with the chord of each section and the DWL."""
    canvas.shape("cut", template.outline)
    left, bottom, right, top = template.outline.bounds
    if bottom < 0 < top:
        canvas.line("design waterline", [(left, 0.0), (right, 0.0)])
        canvas.label("DWL", (left, 0.0), "left", SMALL)
    if template.planform and template.planform.skeg_share:
        canvas.line("hidden", hinge := np.array(template.planform.hinge) * (-1, 1))
        canvas.label("Hinge", hinge.mean(axis=0), "left", SMALL)
    for section in template.sections:
        x, z = section.nose
        canvas.line("waterlines", [(x, z), (x - section.chord, z)])
        canvas.label(section.name, (x, z), "right", SMALL)


def draw_sections(canvas: Canvas, template: Template, top: float) -> None:
    """One under another from this height down, each in line with its place on the side."""
    for section in template.sections:
        half = float(section.half_thickness.max())
        nose = np.array([section.nose[0], top - half])
        canvas.line("cut", section.outline + nose, closed=True)
        canvas.line("grid", np.array([nose, nose - (section.chord, 0.0)]))
        canvas.label(section.name, nose, "right", SMALL)
        top -= 2 * half + canvas.mm(4)


def _drawn(template: Template, marked: MarkedOut, scale: float) -> Canvas:
    canvas = Canvas(scale)
    draw_side(canvas, template)
    marked.draw(canvas)
    draw_sections(canvas, template, canvas.bounds()[0][1] - canvas.mm(4))
    return canvas


def _section_rows(subject: Subject, template: Template, marked: MarkedOut) -> list[list[str]]:
    rows = [["Section", "Form", "Chord", "Thickness", "Nose, along", "Nose, up"]]
    for each in template.sections:
        sizes = (each.chord, 2 * each.half_thickness.max(), *(each.nose - marked.origin))
        rows.append([each.name, each.form, *map(subject.tape.figure, sizes)])
    return rows


def _figure_rows(subject: Subject, template: Template) -> list[list[str]]:
    rows = [["Chord", *(word for each in template.sections for word in (each.name, "Half"))]]
    for share in TABULATED:
        figures = [(share * each.chord, np.interp(share, ALONG, each.half_thickness)) for each in template.sections]
        rows.append([f"{100 * share:g}%", *(subject.tape.figure(size, fine=True) for size in np.ravel(figures))])
    return rows


def _notes(subject: Subject, template: Template) -> list[str]:
    plan, tape = template.planform, subject.tape
    said = [
        "Shapes are to the finished surface, with the bow to the right. Mark the outline along and up from the "
        "cross, which is "
        f"{tape.length(-template.outline.bounds[0])} aft of the stem head. Leave the trailing edge square and "
        f"about {tape.length(tape.either(3, 1 / 8))} thick."
    ]
    if plan is None:
        return said
    if plan.count > 1:
        said.append(
            f"Make two. Each root is {tape.length(plan.y)} from the CL, and leans out by {plan.cant:.0f} degrees. "
            "The outline is the blade's true shape."
        )
    if plan.retracts:
        how = "swings aft about the top of its leading edge" if plan.travel is None else "lifts straight up"
        said.append(f"It {how}. The outline ends at the hull: add the head that stays in its trunk or case.")
    if plan.winglets:
        span, chord = tape.length(plan.winglets.span), tape.length(plan.winglets.chord)
        said.append(f"Each wing reaches {span} from the bulb, and has a mean chord of {chord}.")
    return said
