"""An outline drawn over its baseline, and the table of ordinates by which it is marked out."""

import numpy as np
from shapely import Polygon

from sheerline.geometry.mesh import Floats
from sheerline.plans.canvas import SMALL, Canvas, Point
from sheerline.plans.parts.ordinates import ordinates_of
from sheerline.plans.tables import stacked, table
from sheerline.plans.tape import Tape

_STEPS = {False: (0.2, 0.25, 0.5, 1.0), True: (0.3048, 0.6096, 0.9144)}
"""Round distances between ordinates, in metres: metric ones, and those of 12, 24 and 36 in."""
_MOST_STEPS = 34


class MarkedOut:
    """The baseline touches the outline's lowest point, and starts under its left end."""

    def __init__(self, outline: Polygon, tape: Tape) -> None:
        left, bottom, right, _ = outline.bounds
        self.outline, self.tape, self.origin, self.length = outline, tape, np.array([left, bottom]), right - left
        steps = _STEPS[tape.imperial]
        self.step = next((step for step in steps if self.length / step <= _MOST_STEPS), steps[-1])
        self.ordinates = ordinates_of(outline, self.origin, self.step)

    def draw(self, canvas: Canvas) -> None:
        """The baseline, and a line up from it through each ordinate at a round distance."""
        (left, bottom), upper = self.origin, self.ordinates.upper
        canvas.line("dimensions", [(left, bottom), (left + self.length, bottom)])
        canvas.cross("title", self.origin, 1.2)
        for along in np.arange(0.0, self.length, self.step):
            top = np.interp(along, np.maximum.accumulate(upper[:, 0]), upper[:, 1])
            canvas.line("grid", [(left + along, bottom - canvas.mm(1.5)), (left + along, bottom + top)])
            words = self.tape.figure(along).removesuffix(' 0"')
            canvas.label(words, (left + along, bottom - canvas.mm(1.5)), "bottom", SMALL, optional=True)

    def rows(self, edge: Floats) -> list[list[str]]:
        return [[word, *map(self.tape.figure, figures)] for word, figures in zip(("Along", "Up"), edge.T, strict=True)]

    def tables(self, name: str, room: Point) -> list[Canvas]:
        edges = {"lower edge": self.ordinates.lower, "upper edge": self.ordinates.upper}
        return [piece for edge, points in edges.items() for piece in self.table(f"{name}, {edge}", points, room)]

    def table(self, title: str, points: Floats, room: Point) -> list[Canvas]:
        pieces = table(title, self.rows(points), room)
        whole = stacked(pieces, gap=0.002)
        return [whole] if whole.size_on_paper[1] <= room[1] else pieces
