"""The lines plan and the developed panels, each laid out with its title and scale."""

import math
from fractions import Fraction

import numpy as np

from sheerline.constants import FOOT, INCH
from sheerline.formats.export import one_line
from sheerline.formats.export.drawing import Anchor, Drawing
from sheerline.geometry.edges import side_outline
from sheerline.geometry.lines import LinesPlan
from sheerline.geometry.lines_sheet import lines_sheet
from sheerline.geometry.panels import STRAIN_LIMIT, Panel
from sheerline.geometry.shape import Shape
from sheerline.units import LENGTH, System, show

_PAPER = (0.76, 0.46)
"""What the views may take of an A1 sheet, in metres."""

_SCALES = {
    "metric": (1, 2, 5, 10, 15, 20, 25, 50, 100, 200, 500, 1000, 2000),
    "imperial": (1, 2, 4, 8, 12, 16, 24, 32, 48, 96, 192, 384, 768, 1536),
}
_LABEL_OFFSETS: dict[str, tuple[float, float, Anchor]] = {
    "top": (0.0, 0.5, "middle"),
    "bottom": (0.0, -1.4, "middle"),
    "left": (-0.5, -0.5, "end"),
    "right": (0.5, -0.5, "start"),
}
_THICKEST_PLYWOOD = 0.025
"""No thicker plywood is commonly sold."""


def lines_drawing(shape: Shape, plan: LinesPlan, name: str, system: System) -> Drawing:
    """Her profile, half-breadths and body plan on one sheet."""
    lowest = min((float(solid.vertices[:, 2].min()) for solid in shape.additions), default=0.0)
    sheet, hull = lines_sheet(plan, lowest), shape.hull
    extent = np.ptp(np.concatenate([stroke.points for stroke in sheet.strokes]), axis=0)
    drawing = Drawing(f"{one_line(name)}: lines plan", _scale(extent, system))
    letter = drawing.letter
    for stroke in sheet.strokes:
        drawing.line(stroke.layer, stroke.points)
    for solid in shape.additions:
        for curve in side_outline(solid):
            drawing.line("appendages", curve[:, ::2] * (-1, 1))
    for label in sheet.labels:
        right, up, anchor = _LABEL_OFFSETS[label.side]
        drawing.text(label.text, label.x + right * letter, label.y + up * letter, anchor)
    taken: list[np.ndarray] = []
    for label in sheet.details:
        right, up, anchor = _LABEL_OFFSETS[label.side]
        place = np.array([label.x + right * letter, label.y + up * letter])
        if all((np.abs(place - other) > (1.1 * letter, 0.8 * letter)).any() for other in taken):
            taken.append(place)
            drawing.text(label.text, place[0], place[1], anchor, 0.7)
    top = drawing.bounds()[1][1]
    for label in sheet.headings:
        drawing.text(
            label.text,
            label.x,
            top + 2 * letter if label.side == "top" else label.y,
            _LABEL_OFFSETS[label.side][2],
            1.3,
        )

    fore, aft = hull.waterline_ends
    sizes = {"LOA": hull.loa, "LWL": aft - fore, "beam": hull.beam, "draft of the hull": hull.canoe_draft}
    out, rise = (_tape_reading(size, system) for size in plan.spacing[1:])
    _title(
        drawing,
        system,
        ", ".join(f"{word} {show(size, LENGTH, system)}" for word, size in sizes.items()) + ".",
        _stations(plan, system),
        f"Buttocks are {out} apart, and waterlines {rise}. Lines are to the outside of the skin.",
    )
    return drawing


def panels_drawing(panels: list[Panel], plan: LinesPlan, name: str, system: System) -> Drawing:
    """The flat panels, one under another."""
    sizes = np.array([np.ptp(panel.outline, axis=0) for panel in panels])
    drawing = Drawing(
        f"{one_line(name)}: developed panels", _scale(np.array([sizes[:, 0].max(), 1.1 * sizes[:, 1].sum()]), system)
    )
    letter, top = drawing.letter, 0.0
    for panel, (length, width) in zip(panels, sizes, strict=True):
        pieces = "cut one" if panel.count == 1 else "cut two, one turned over"
        size = f"{_tape_reading(length, system)} by {_tape_reading(width, system)}"
        drawing.text(f"{panel.name}: {pieces}; {size}", 0.0, top, size=1.3)
        drawing.text(verdict(panel, system), 0.0, top - 2 * letter)
        shift = np.array([-panel.outline[:, 0].min(), top - 4 * letter - panel.outline[:, 1].max()])
        drawing.line("panels", panel.outline + shift, closed=True)
        for cut in plan.stations if panel.lengthwise else ():
            for mark in panel.marks(0, cut.at):
                drawing.line("stations", mark + shift)
                x, y = mark[mark[:, 1].argmin()] + shift
                drawing.text(cut.name, x, y - 1.5 * letter, "middle")
        for mark in panel.marks(2, 0.0):
            drawing.line("design waterline", mark + shift)
        for mark in panel.marks(1, 0.0) if panel.count == 1 else ():
            drawing.line("grid", mark + shift)
        top -= width + 9 * letter
    _title(
        drawing,
        system,
        "Panels are seen from outside, bow to the right, and are marked with the stations and the design waterline.",
        _stations(plan, system),
        "Panels are to the outside of the skin, with nothing allowed for its thickness, for scarfs or for trimming.",
    )
    return drawing


def verdict(panel: Panel, system: System) -> str:
    """Whether plywood will take a panel's shape."""
    figures = f"Strain {panel.strain:.3%}, "
    if math.isinf(panel.radius):
        return f"{figures}no bend: it is flat."
    figures += f"tightest bend {show(panel.radius, LENGTH, system, 3)} in radius: "
    if panel.strain > STRAIN_LIMIT:
        return f"{figures}plywood will not take it in one sheet (limit {STRAIN_LIMIT:.2%}); lay it in strips."
    if panel.thickest >= _THICKEST_PLYWOOD:
        return f"{figures}plywood of any thickness will take it."
    steps = math.floor(panel.thickest / (0.001 if system == "metric" else INCH / 16))
    if steps < (3 if system == "metric" else 2):
        return f"{figures}only veneer will take it."
    common = math.gcd(steps, 16)
    thickness = f"{steps} mm" if system == "metric" else f"{steps // common}/{16 // common} in"
    return f"{figures}plywood will take it, in layers up to {thickness} thick."


def _tape_reading(metres: float, system: System) -> str:
    """A length as a tape shows it: to a tenth of a millimetre, or to a sixteenth of an inch."""
    if system == "metric":
        return f"{round(1000 * metres, 1) + 0.0:.10g} mm"
    feet, rest = divmod(round(16 * metres / INCH), 192)
    inches, part = divmod(Fraction(rest, 16), 1)
    return f"{f'{feet} ft ' if feet else ''}{inches}{f' {part}' if part else ''} in"


def _stations(plan: LinesPlan, system: System) -> str:
    zero = plan.stations[0].at - int(plan.stations[0].name) * plan.spacing[0]
    place = f"{_tape_reading(abs(zero), system)} {'aft' if zero >= 0 else 'forward'} of the stem head"
    place = place if abs(zero) > 1e-4 * plan.spacing[0] else "at the stem head"
    return f"Station 0 is {place}, and stations are {_tape_reading(plan.spacing[0], system)} apart."


def _scale(extent: np.ndarray, system: System) -> int:
    least = float((extent / _PAPER).max())
    return next((scale for scale in _SCALES[system] if scale >= least), math.ceil(least))


def _title(drawing: Drawing, system: System, *remarks: str) -> None:
    """The title and a scale bar under all else, and a frame round the whole."""
    (low, high), letter = drawing.bounds(), drawing.letter
    x, y = low[0], low[1] - 6 * letter
    drawing.text(drawing.title, x, y, size=2, layer="title")
    rows = (*remarks, f"Scale 1:{drawing.scale:g} on paper. Drawn by Sheerline.")
    for k, remark in enumerate(rows):
        drawing.text(remark, x, y - (3 + 2 * k) * letter, layer="title")
    y -= (4 + 2 * len(rows)) * letter
    word, unit = ("m", 1.0) if system == "metric" else ("ft", FOOT)
    step = max(d * 10.0**p for p in range(-4, 4) for d in (1, 2, 5) if d * 10.0**p * unit <= (high[0] - low[0]) / 14)
    drawing.line("title", [(x, y), (x + 5 * step * unit, y)])
    for k in range(6):
        drawing.line("title", [(x + k * step * unit, y), (x + k * step * unit, y + letter)])
        drawing.text(
            f"{k * step:g}{f' {word}' * (k == 5)}", x + k * step * unit, y - 1.6 * letter, "middle", layer="title"
        )
    low, high = drawing.bounds()
    (left, foot), (right, head) = low - 2 * letter, high + 2 * letter
    drawing.line("title", [(left, foot), (right, foot), (right, head), (left, head)], closed=True)
