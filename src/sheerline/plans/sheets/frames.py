"""Where each frame and mould stands on the strongback, and each one's shape with its ordinates and bevels."""

import math

import numpy as np
import shapely

from sheerline.geometry.lines import profile_curves
from sheerline.plans.canvas import SMALL, Canvas, fitted
from sheerline.plans.layout import Sheet, in_rows
from sheerline.plans.parts.frames import Frame, Role
from sheerline.plans.parts.moulds import BATTEN, TAPER, Mark
from sheerline.plans.parts.shapes import from_abeam
from sheerline.plans.sheets.outlines import view_with_tables
from sheerline.plans.sheets.scantlings import at_least
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, stacked, table

_CLEARANCE = 0.4
"""The least room between the floor and her upturned deck, m."""
_SAME_BEVEL = 1.5
"""Degrees by which the bevels on each side of a point may differ and be given as one."""


def frame_sheets(subject: Subject) -> list[Sheet]:
    return [*_setting_up(subject), *_shapes(subject)]


def _setting_up(subject: Subject) -> list[Sheet]:
    tape, hull, room, frames = subject.tape, subject.hull, subject.paper.room, subject.frames
    step = tape.either(100, 6)
    floor = step * math.ceil((hull.bounds[1][2] + _CLEARANCE) / step)

    def draw(scale: float) -> Canvas:
        """Upside down, as she is built."""
        canvas, ends = Canvas(scale), (-hull.bounds[1][0] - scale * 0.004, -hull.bounds[0][0] + scale * 0.004)
        canvas.curves("hidden", (from_abeam(curve) * (1, -1) for curve in (*profile_curves(hull), hull.sheer)))
        for name, layer, height in (("DWL", "design waterline", 0.0), ("Floor", "outline", -floor)):
            canvas.line(layer, [(x, height) for x in ends])
            canvas.label(name, (ends[1], height), "right", SMALL)
        for frame in frames:
            _, bottom, _, top = frame.mould.inside.bounds
            canvas.line("fittings" if frame.role is Role.MOULD else "outline", [(-frame.x, -bottom), (-frame.x, -top)])
            canvas.line("grid", [(-frame.x, -top), (-frame.x, -floor)])
        for frame in frames:
            moulded = frame.role is Role.MOULD
            point = (-frame.x, -frame.mould.inside.bounds[1] if moulded else -floor)
            canvas.label(frame.name, point, "top" if moulded else "bottom", SMALL)
        canvas.line("grid", [(0.0, -hull.sheer[0, 2]), (0.0, -floor)])
        canvas.label("Stem head", (0.0, -floor), "bottom", SMALL)
        canvas.dimension(tape.length(floor), (ends[0], 0.0), (ends[0], -floor), "left")
        return canvas

    rows = [["Name", "What", "Aft of the stem head", "From the last"]]
    for frame, last in zip(frames, [0.0, *(frame.x for frame in frames)], strict=False):
        rows.append([frame.name, frame.role.value, tape.figure(frame.x), tape.figure(frame.x - last)])
    tables = table("Places on the strongback", rows, (room[0], 0.55 * room[1]), worded=(0, 1))
    tables += table("Stem, to the outside", _stem_rows(subject), (room[0], 0.55 * room[1]), worded=())
    return view_with_tables(subject, "Setting up", draw, [*tables, notes("How to use the frames", _notes(subject))])


def _stem_rows(subject: Subject) -> list[list[str]]:
    """Her profile from the stem head down to the first frame."""
    hull = subject.hull
    end = next((frame.x for frame in subject.frames if frame.x > hull.waterline_ends[0]), hull.length / 4)
    profile = [hull.sheer[0, ::2], *hull.keel_line[hull.keel_line[:, 0] < end], (end, hull.bottom_height(end))]
    points = shapely.get_coordinates(shapely.LineString(profile).simplify(BATTEN))
    return [["Aft of the stem head", "Height"], *([subject.tape.figure(each) for each in point] for point in points)]


def _notes(subject: Subject) -> list[str]:
    tape, sizes = subject.tape, subject.sizes
    bottom, side, deck = (tape.thickness(plate.thickness) for plate in (sizes.bottom, sizes.side, sizes.deck))
    reach = "the highest chine" if subject.net.chines else f"the DWL, and thins over the next {tape.length(TAPER)}"
    moulds = (
        "M is a temporary mould, at the station of that number. Where one is in the way of a frame, fit the frame "
        "after the mould is out."
    )
    return [
        f"The planking is already taken off: {bottom} for the bottom, {side} for the sides and {deck} for the deck, "
        f"square to the skin. The bottom's thickness goes up to {reach}.",
        "Rule the CL and the DWL on each frame. Plot each point at its half-breadth and height, on both sides. Join "
        "corners with a straightedge, and curves with a batten.",
        "Each shape is that of the frame's larger face, which stands on its mark and looks toward her widest part. "
        "The bevel is then planed away toward the other face. An edge that grows toward that face must be left full.",
        "A bevel is in degrees from square: F is planed from the forward face, and A from the after. At a corner, "
        "the first is for the edge that leads to it and the second for the edge beyond.",
        f"Frames are {at_least(sizes.frame.depth, tape)} deep, and beams {at_least(sizes.beam.depth, tape)}. "
        "Longitudinals are marked in blue but not notched: fit each to its own stock, and keep the frame's full "
        "depth inside the notch. Cut beams in way of a house or the cockpit, and carry them on carlins. "
        "Cut frames to fit round a trunk, and move the passage in a partial bulkhead to suit her arrangement.",
        moulds if any(frame.role is Role.MOULD for frame in subject.frames) else "",
    ]


def _bevel(mark: Mark) -> str:
    def words(angle: float) -> str:
        return f"{abs(angle):.0f}°{' F' if angle > 0 else ' A'}" if round(angle) else "0°"

    if abs(mark.bevel_before - mark.bevel_after) < _SAME_BEVEL:
        return words((mark.bevel_before + mark.bevel_after) / 2)
    return f"{words(mark.bevel_before)}, {words(mark.bevel_after)}"


def mark_rows(subject: Subject, frame: Frame) -> list[list[str]]:
    tape = subject.tape
    rows = [
        [str(number), tape.figure(mark.half_breadth, fine=True), tape.figure(mark.height, fine=True), _bevel(mark)]
        for number, mark in enumerate(frame.mould.marks, 1)
    ]
    return [["Point", "Half-breadth", "Height", "Bevel"], *rows]


def _shapes(subject: Subject) -> list[Sheet]:
    room, frames = subject.paper.room, subject.frames
    figures = [stacked(table("", mark_rows(subject, frame), room, worded=()), beside=True) for frame in frames]
    # Two to a sheet's width if that leaves a fair view beside each table; or else one.
    widest = max((each.size_on_paper[0] for each in figures), default=0.0)
    across = 2 if room[0] / 2 - widest > 0.1 else 1
    views = fitted(
        lambda scale: [_drawn(subject, frame, scale) for frame in frames],
        subject.scales,
        (room[0] / across - widest - 0.009, room[1]),
        (subject.hull.beam, 0.0),
    )
    blocks = [stacked(pair, beside=True) for pair in zip(views, figures, strict=True)]
    return in_rows("Frames and moulds", blocks, subject.paper, views[0].scale) if views else []


def _drawn(subject: Subject, frame: Frame, scale: float) -> Canvas:
    canvas, mould = Canvas(scale), frame.mould
    _, bottom, half, top = mould.inside.bounds
    canvas.shape("cut", frame.outline)
    if frame.is_bulkhead:
        canvas.shape("hidden", frame.opening)
    for each in subject.longitudinals:
        canvas.shape("waterlines", each.section_at(mould))
    canvas.line("grid", [(0.0, min(bottom, 0.0) - canvas.mm(1)), (0.0, top + canvas.mm(1))])
    canvas.line("design waterline", [(-half - canvas.mm(1), 0.0), (half + canvas.mm(1), 0.0)])
    canvas.label("DWL", (-half - canvas.mm(1), 0.0), "left", SMALL)
    points = np.array([(mark.half_breadth, mark.height) for mark in mould.marks])
    sheer = int(np.linalg.norm(points - mould.sheer, axis=1).argmin())
    for index in dict.fromkeys([0, sheer, len(points) - 1, *range(len(points))]):
        run, rise = points[min(index + 1, len(points) - 1)] - points[max(index - 1, 0)]
        side = "top" if index > sheer else "right" if index == sheer or abs(rise) > abs(run) else "bottom"
        canvas.cross("dimensions", points[index], 0.6)
        canvas.label(str(index + 1), points[index], side, SMALL, optional=True)
    if frame.passage:
        canvas.label(f"Passage, {subject.tape.length(frame.passage)}", (0.0, (bottom + top) / 2), size=SMALL)
    canvas.heading(f"{frame.name}: {frame.role.value.lower()}")
    return canvas
