"""Her outside, in profile and in plan, on which several sheets draw. The bow is to the right."""

from collections.abc import Callable

import numpy as np
import shapely

from sheerline.geometry.development import rim
from sheerline.geometry.lines import profile_curves
from sheerline.geometry.mesh import Floats
from sheerline.plans.canvas import SMALL, Canvas, Point, fitted
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.parts.shapes import from_abeam, from_above, profile_of
from sheerline.plans.subject import Subject

PORT = np.array([1.0, -1.0, 1.0])

_FOIL_SHOWN = 0.03
"""Under the hull, over her length, in a view that breaks her foils off."""
_TUMBLEHOME = 1.01
"""A hull that is so much wider than her deck shows beyond it in plan."""


def chines(subject: Subject) -> list[Floats]:
    net = subject.hull.net
    return [] if net is None else [net.points[:, chine] for chine in net.chines]


def above_break(subject: Subject, lines: shapely.Geometry) -> shapely.Geometry:
    hull = subject.hull
    far = 10 * hull.loa
    return lines & shapely.box(-far, hull.bounds[0][2] - _FOIL_SHOWN * hull.loa, far, far)


def draw_profile(canvas: Canvas, subject: Subject, in_full: bool = True) -> None:
    """Unless `in_full`, her chines are left out and deep foils are broken off, to leave room for what is inside."""
    shape, hull = subject.view.shape, subject.hull
    canvas.curves("outline", map(from_abeam, profile_curves(hull)))
    canvas.curves("stations", map(from_abeam, [hull.sheer, *(chines(subject) if in_full else [])]))
    for solid in shape.additions:
        outline = profile_of(solid).boundary
        canvas.shape("stations", outline if in_full else above_break(subject, outline))
    if in_full and shape.rudder is not None and shape.rudder.planform.skeg_share:
        canvas.line("stations", np.array(shape.rudder.planform.hinge) * (-1, 1))
    if shape.cockpit is not None:
        canvas.shape("hidden", profile_of(shape.cockpit.mesh))
    aftermost, foremost = canvas.bounds()[0][0] - canvas.mm(3), -hull.bounds[0][0] + canvas.mm(3)
    canvas.line("design waterline", [(aftermost, 0.0), (foremost, 0.0)])
    canvas.label("DWL", (foremost, 0.0), "right", SMALL)


def draw_plan(canvas: Canvas, subject: Subject, centreline: float) -> None:
    """With her centreline at this height on the canvas."""
    shape, hull, shift = subject.view.shape, subject.hull, np.array([0.0, centreline])
    canvas.line("outline", from_above(np.concatenate([hull.sheer, hull.sheer[::-1] * PORT])) + shift, closed=True)
    if hull.bounds[1][1] > _TUMBLEHOME * hull.sheer[:, 1].max():
        canvas.shape("stations", shapely.convex_hull(shapely.multipoints(from_above(hull.mesh.vertices) + shift)))
    for solid in (*shape.deckhouses, *([shape.cockpit] if shape.cockpit else [])):
        canvas.line("stations", from_above(rim(solid.lower)) + shift, closed=True)
    ends = (-hull.bounds[1][0] - canvas.mm(3), -hull.bounds[0][0] + canvas.mm(3))
    canvas.line("grid", [(x, centreline) for x in ends])
    canvas.label("CL", (ends[1], centreline), "right", SMALL)


def profile_over_plan(subject: Subject, scale: float) -> tuple[Canvas, float]:
    """Both views, and the height of the plan's centreline."""
    canvas = Canvas(scale)
    draw_profile(canvas, subject, in_full=False)
    centreline = float(canvas.bounds()[0][1] - canvas.mm(9) - subject.hull.beam / 2)
    draw_plan(canvas, subject, centreline)
    return canvas, centreline


def view_with_tables(
    subject: Subject, title: str, draw: Callable[[float], Canvas], tables: list[Canvas], room: Point | None = None
) -> list[Sheet]:
    """One view of her whole length and then its tables: as large as fits, or a size less if that saves a sheet."""
    room = subject.paper.room if room is None else room
    (view,) = fitted(lambda scale: [draw(scale)], subject.scales, room, (subject.hull.loa, 0.0))
    sheets = laid_out(title, [view, *tables], subject.paper, view.scale)
    smaller = next((scale for scale in subject.scales if scale > view.scale), None)
    if len(sheets) == 1 or smaller is None:
        return sheets
    return min(sheets, laid_out(title, [draw(smaller), *tables], subject.paper, smaller), key=len)
