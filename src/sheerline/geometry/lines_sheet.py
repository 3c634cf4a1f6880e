"""The lines laid out on one sheet at full size, in metres, for whatever draws them.

The bow is to the right. The profile is at the top, with the body plan beside it; below it are the half-breadths,
and the diagonals on the far side of their centreline. The origin is the profile's stem head, at the design waterline.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from sheerline.geometry.lines import Cut, LinesPlan, kept_part
from sheerline.geometry.mesh import Floats

Layer = Literal["grid", "stations", "waterlines", "buttocks", "diagonals", "design waterline", "outline"]
Side = Literal["top", "bottom", "left", "right"]


@dataclass(frozen=True, eq=False)
class Stroke:
    """One curve of a drawing."""

    layer: Layer
    name: str
    points: Floats
    """(n, 2)."""


@dataclass(frozen=True)
class Label:
    """Text beside a point."""

    text: str
    x: float
    y: float
    side: Side
    """On which side of its point the text stands."""


@dataclass
class Sheet:
    """The curves and labels of a lines plan, laid out in one plane."""

    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    details: list[Label] = field(default_factory=list)
    """The names of single curves, for a drawing that has room for them."""
    headings: list[Label] = field(default_factory=list)

    def draw(self, layer: Layer, name: str, curves: Iterable[Floats]) -> None:
        self.strokes += [Stroke(layer, name, curve) for curve in curves]

    def rule(self, start: tuple[float, float], end: tuple[float, float], name: str, side: Side | None = None) -> None:
        """A straight line of the grid, named at its end if a side is given."""
        self.draw("design waterline" if name == "DWL" else "grid", name, [np.array([start, end])])
        if side:
            self.labels.append(Label(name, *end, side))


def lines_sheet(plan: LinesPlan, lowest: float = 0.0) -> Sheet:
    """`lowest` is the z of the foot of a keel, for which the profile is to leave room."""
    sheet, (low, high), gap = Sheet(), plan.bounds, _gap(plan)
    _profile(sheet, plan, gap)
    _body_plan(sheet, plan, -low[0] + 1.4 * gap + high[1], gap)
    _half_breadths(sheet, plan, min(low[2], lowest) - gap - high[1], gap)
    return sheet


def profile_and_half_breadths(plan: LinesPlan, lowest: float = 0.0) -> Sheet:
    """The same without the body plan."""
    sheet, (low, high), gap = Sheet(), plan.bounds, _gap(plan)
    _profile(sheet, plan, gap)
    _half_breadths(sheet, plan, min(low[2], lowest) - gap - high[1], gap)
    return sheet


def body_plan(plan: LinesPlan) -> Sheet:
    """The body plan alone, about her centreline, with its waterlines named."""
    sheet, gap = Sheet(), _gap(plan)
    _body_plan(sheet, plan, 0.0, gap)
    sheet.labels += [Label(cut.name, plan.bounds[1][1] + gap / 5, cut.at, "right") for cut in plan.waterlines]
    return sheet


def _gap(plan: LinesPlan) -> float:
    """Between views."""
    low, high = plan.bounds
    return float(0.05 * (high[0] - low[0]))


def _waterline_layer(cut: Cut) -> Layer:
    return "design waterline" if cut.name == "DWL" else "waterlines"


def _profile(sheet: Sheet, plan: LinesPlan, gap: float) -> None:
    def seen(curves: list[Floats]) -> list[Floats]:
        return [curve[:, ::2] * (-1, 1) for curve in curves]

    low, high = plan.bounds
    for cut in plan.stations:
        sheet.rule((-cut.at, high[2]), (-cut.at, low[2] - gap / 5), cut.name, "bottom")
    for cut in plan.waterlines:
        sheet.rule(
            (-low[0] + gap / 5, cut.at), (-high[0] - gap / 5, cut.at), cut.name, "left" if cut.name == "DWL" else None
        )
    for cut in plan.buttocks:
        sheet.draw("buttocks", cut.name, seen(cut.curves))
        for curve in seen(cut.curves[:1]):
            sheet.details.append(_over(cut.name, curve[curve.sum(axis=1).argmax()]))
    sheet.draw("outline", "", seen(plan.profile + plan.edges))
    sheet.details += [Label(cut.name, -high[0] - gap / 5, cut.at, "left") for cut in plan.waterlines if cut.at]
    sheet.headings.append(Label("Profile", -(low[0] + high[0]) / 2, high[2], "top"))


def _body_plan(sheet: Sheet, plan: LinesPlan, centre: float, gap: float) -> None:
    """The forebody is on the right and the afterbody on the left."""

    def seen(curves: list[Floats], side: int) -> list[Floats]:
        return [curve[:, 1:] * (side, 1) + (centre, 0) for curve in curves]

    low, high = plan.bounds
    reach, base = high[1] + gap / 5, low[2] - gap / 5
    sheet.rule((centre, high[2]), (centre, base), "CL", "bottom")
    for cut in plan.waterlines:
        sheet.rule((centre - reach, cut.at), (centre + reach, cut.at), cut.name)
    for side in (1, -1):
        for cut in plan.buttocks:
            at = centre + side * cut.at
            sheet.rule((at, high[2]), (at, base), cut.name, "bottom" if side > 0 else None)
        for cut in plan.diagonals:
            out = min(reach, (cut.at - base) / math.tan(cut.slope))
            end = (centre + side * out, cut.at - out * math.tan(cut.slope))
            sheet.rule((centre, cut.at), end, cut.name, None if side > 0 else "left" if out == reach else "bottom")
        for edge in plan.edges:
            sheet.draw("outline", "", seen(kept_part(edge, side * (plan.widest - edge[:, 0])), side))
    for cut in plan.stations:
        # The station nearest the greatest beam outlines both halves.
        amidships = abs(cut.at - plan.widest) <= plan.spacing[0] / 2
        for side in (1, -1) if amidships else (1 if cut.at < plan.widest else -1,):
            sheet.draw("stations", f"Station {cut.name}", seen(cut.curves, side))
            for curve in seen(cut.curves[:1], side):
                sheet.details.append(_over(cut.name, curve[curve[:, 1].argmax()]))
    sheet.headings.append(Label("Body plan", centre, high[2], "top"))


def _over(text: str, point: Floats) -> Label:
    return Label(text, point[0], point[1], "top")


def _half_breadths(sheet: Sheet, plan: LinesPlan, centre: float, gap: float) -> None:
    def seen(curves: list[Floats], stretch: float = 1.0) -> list[Floats]:
        return [curve[:, :2] * (-1, stretch) + (0, centre) for curve in curves]

    low, high = plan.bounds
    lowest = centre
    for cut in plan.diagonals:
        curves = seen(cut.curves, -1 / math.cos(cut.slope))
        sheet.draw("diagonals", cut.name, curves)
        sheet.details += [_over(cut.name, curve[curve[:, 1].argmin()]) for curve in curves[:1]]
        lowest = min([lowest, *(curve[:, 1].min() for curve in curves)])
    for cut in plan.stations:
        sheet.rule((-cut.at, centre + high[1]), (-cut.at, lowest), cut.name)
    for name, out in [("CL", 0.0), *((cut.name, cut.at) for cut in plan.buttocks)]:
        sheet.rule((-high[0] - gap / 5, centre + out), (-low[0] + gap / 5, centre + out), name, "right")
    for cut in plan.waterlines:
        sheet.draw(_waterline_layer(cut), cut.name, seen(cut.curves))
    sheet.draw("outline", "", seen(plan.edges))
    sheet.details += [Label(cut.name, -cut.at, lowest, "bottom") for cut in plan.stations]
    for name, y in (("Half-breadths", centre + high[1] / 2), ("Diagonals", (centre + lowest) / 2)):
        sheet.headings.append(Label(name, -low[0] + gap, y, "right"))
