"""The construction profile and plan, typical sections, and the scantlings."""

import numpy as np
import shapely

from sheerline.geometry.cuts import plane_curves
from sheerline.plans.canvas import SMALL, Canvas, fitted
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.parts.frames import Frame, Role
from sheerline.plans.parts.shapes import areas_of, enclosed, from_abeam, from_above
from sheerline.plans.sheets.fittings import (
    Fitting,
    draw_fittings,
    fitting_rows,
    fittings_of,
    name_fittings,
)
from sheerline.plans.sheets.outlines import PORT, above_break, profile_over_plan, view_with_tables
from sheerline.plans.sheets.scantlings import scantling_tables
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, table

_KEY = (
    "The plan shows the deck's framing to port (above) and the hull's to starboard. Heavy lines across her are "
    "bulkheads. Keel and rudder are broken off. "
    "From and To are measured aft from the stem head, and Foot and Top from the DWL."
)


def construction_sheets(subject: Subject) -> list[Sheet]:
    frames, fittings = [frame for frame in subject.frames if frame.role is not Role.MOULD], fittings_of(subject)
    room = subject.paper.room
    tables = [notes("Key", [_KEY], 0.08)]
    if len(rows := fitting_rows(subject, fittings)) > 1:
        tables[:0] = table("Steps, trunk and engine", rows, room, worded=(0, 6))
    shown = _typical(subject, frames, fittings)
    sections = fitted(
        lambda scale: [_section(subject, frame, why, fittings, scale) for frame, why in shown.items()],
        subject.scales,
        (room[0] / 2 - 0.004, room[1]),
        (subject.hull.beam, 0.0),
    )
    return [
        *view_with_tables(subject, "Construction", lambda scale: _long_views(subject, frames, fittings, scale), tables),
        *laid_out(
            "Sections and scantlings",
            [*sections, *scantling_tables(subject)],
            subject.paper,
            sections[0].scale if sections else None,
        ),
    ]


def _long_views(subject: Subject, frames: list[Frame], fittings: list[Fitting], scale: float) -> Canvas:
    canvas, centreline = profile_over_plan(subject, scale)
    shift = np.array([0.0, centreline])
    for each in subject.longitudinals:
        layer = "longitudinals" if each.on_edge else "waterlines"
        canvas.line(layer, from_above(each.line * PORT if each.in_deck else each.line) + shift)
        if not each.in_deck:
            canvas.line(layer, from_abeam(each.line))
    for frame in frames:
        _, bottom, half, top = frame.mould.inside.bounds
        across = [(-frame.x, centreline - half), (-frame.x, centreline + half)]
        canvas.curves("outline" if frame.is_bulkhead else "stations", [[(-frame.x, bottom), (-frame.x, top)], across])
    draw_fittings(canvas, fittings, centreline)
    foot = centreline - subject.hull.beam / 2 - canvas.mm(2)
    for frame in sorted(frames, key=lambda frame: not frame.is_bulkhead):
        canvas.line("grid", [(-frame.x, centreline - frame.mould.inside.bounds[2]), (-frame.x, foot)])
        canvas.label(frame.name, (-frame.x, foot), "bottom", SMALL, optional=True)
    name_fittings(canvas, fittings)
    return canvas


def _typical(subject: Subject, frames: list[Frame], fittings: list[Fitting]) -> dict[Frame, str]:
    """The frames nearest her middle, her main mast, and her engine or cockpit; with what each shows."""
    places = {"amidships": subject.lines.widest}
    if keel := subject.view.shape.keel:
        places = {"at the keel": keel.planform.x + keel.planform.root_chord / 2}
    if masts := subject.view.plans.masts:
        places["near the main mast"] = masts[0].mast.x
    if drive := subject.view.sizing.drive:
        places["near the engine"] = drive.weights[0].place.x
    shown: dict[Frame, str] = {}
    for why, x in places.items() if frames else ():
        shown.setdefault(min(frames, key=lambda frame: abs(frame.x - x)), why)
    return shown


def _section(subject: Subject, frame: Frame, why: str, fittings: list[Fitting], scale: float) -> Canvas:
    canvas, mould, shape, sizes, tape = Canvas(scale), frame.mould, subject.view.shape, subject.sizes, subject.tape
    canvas.shape("stations", mould.outside)
    canvas.shape("stations", mould.inside)
    canvas.shape("hidden" if frame.is_bulkhead else "stations", frame.opening)
    canvas.shape("stations", frame.doorway)
    for solid in (*shape.additions, *shape.voids):
        for loop in plane_curves(solid, (1.0, 0.0, 0.0), frame.x):
            canvas.shape("appendages", above_break(subject, enclosed(loop[:, 1:]).exterior))
    callouts = {}
    for each in subject.longitudinals:
        canvas.shape("waterlines", section := each.section_at(mould))
        if areas := areas_of(section):
            callouts[each.member] = shapely.get_coordinates(max(areas, key=lambda area: area.bounds[2]).centroid)[0]
    reach = subject.view.specification.framing.frame_spacing / 2
    for fitting in fittings:
        (left, bottom, right, top), half = fitting.profile.bounds, fitting.plan.bounds[3]
        if left - reach <= -frame.x <= right + reach:
            canvas.box("fittings", -half, bottom, half, top)
            callouts[fitting.name] = np.array([-half, (bottom + top) / 2])
    half = mould.outside.bounds[2] + canvas.mm(2)
    canvas.line("design waterline", [(-half, 0.0), (half, 0.0)])
    canvas.label("DWL", (half, 0.0), "right", SMALL)
    skin, deck = (shapely.LineString(np.concatenate([edge, edge[-1:]]) * (-1, 1)) for edge in mould.edges)
    plates = (("Bottom", sizes.bottom, skin, 0.25), ("Side", sizes.side, skin, 0.85), ("Deck", sizes.deck, deck, 0.3))
    for (name, plate, edge, share), side in zip(plates, ("bottom", "left", "top"), strict=True):
        point = shapely.get_coordinates(edge.interpolate(share, normalized=True))[0]
        canvas.label(f"{name}, {tape.thickness(plate.thickness)}", point, side)
    for name, point in callouts.items():
        canvas.label(name, point, "left", SMALL)
    canvas.heading(f"{frame.role.value} {frame.name}, {why}")
    return canvas
