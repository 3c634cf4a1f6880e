"""A drawing that knows how much room its words take, so that it can keep them apart and be fitted to paper."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from sheerline.formats.export import one_line
from sheerline.formats.export.drawing import CAPITAL, LETTER, SHARE_LEFT_OF_ANCHOR, Anchor, Drawing, Text
from sheerline.formats.export.lettering import width_in_ems
from sheerline.geometry.mesh import Floats

SMALL, PLAIN, HEADING = 0.56, 0.66, 1.0
"""Sizes of lettering, over `LETTER`. Plain is about 8 points."""

Point = tuple[float, float] | Floats

_BELOW, _ABOVE = 0.35, 1.15
"""How far letters reach from their baseline, in heights of a capital."""
_DIRECTIONS = {"top": 90, "right": 0, "bottom": 270, "left": 180}
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
"""In degrees from the side that a label prefers, in the order that they are tried."""
_REACHES = (0.6, 2.5, 4.5, 7.0, 10.0, 14.0, 19.0, 25.0)
"""From a point to its label, in millimetres of paper. Beyond the first, a leader joins them."""
_FAINT = ("grid",)
"""Layers over which words can be read."""
_LONGEST_TEXT = 400


def paper_width(words: str, size: float = PLAIN) -> float:
    """In metres of paper."""
    return width_in_ems(words) * size * LETTER / CAPITAL


def text_box(text: Text) -> tuple[float, float, float, float]:
    """Its left, bottom, right and top."""
    width = width_in_ems(text.words) * text.height / CAPITAL
    left = text.x - SHARE_LEFT_OF_ANCHOR[text.anchor] * width
    return left, text.y - _BELOW * text.height, left + width, text.y + _ABOVE * text.height


class Canvas(Drawing):
    """A view at some scale, or a table at a scale of 1. Its lengths are metres at full size."""

    def __init__(self, scale: float = 1.0, title: str = "") -> None:
        super().__init__(title, scale)

    def mm(self, on_paper: float) -> float:
        """The length that so many millimetres of paper stand for."""
        return on_paper * self.scale / 1000

    def bounds(self) -> tuple[Floats, Floats]:
        curves = [curve for curves in self.lines.values() for curve, _ in curves]
        points = np.concatenate([*curves, self._text_boxes().reshape(-1, 2)])
        return points.min(axis=0), points.max(axis=0)

    @property
    def size_on_paper(self) -> Floats:
        low, high = self.bounds()
        return (high - low) / self.scale

    def curves(self, layer: str, curves: Iterable[Any]) -> None:
        for curve in curves:
            self.line(layer, curve)

    def shape(self, layer: str, geometry: shapely.Geometry) -> None:
        """The lines, or the rims of the areas, of any geometry."""
        for part in shapely.get_parts(shapely.get_parts(geometry)):
            for line in shapely.get_rings(part) if isinstance(part, shapely.Polygon) else [part]:
                if not line.is_empty:
                    self.line(layer, shapely.get_coordinates(line), closed=isinstance(line, shapely.LinearRing))

    def box(self, layer: str, left: float, bottom: float, right: float, top: float) -> None:
        self.line(layer, [(left, bottom), (right, bottom), (right, top), (left, top)], closed=True)

    def cross(self, layer: str, point: Point, arm: float = 0.8) -> None:
        """With arms of so many millimetres on paper."""
        (x, y), reach = point, self.mm(arm)
        self.curves(layer, [[(x - reach, y), (x + reach, y)], [(x, y - reach), (x, y + reach)]])

    def write(
        self, words: str, x: float, y: float, anchor: Anchor = "start", size: float = PLAIN, layer: str = "labels"
    ) -> None:
        if words := one_line(words, _LONGEST_TEXT):
            self.text(words, x, y, anchor, size, layer)

    def heading(self, words: str) -> None:
        """Above all that has been drawn."""
        low, high = self.bounds()
        self.write(words, low[0], high[1] + self.mm(3), size=HEADING)

    def label(self, words: str, point: Point, side: str = "top", size: float = PLAIN, optional: bool = False) -> None:
        """Name a point, from the nearest place that is clear of other words and, if one can be found, of lines.

        An `optional` label stands on that side of the point, or is left out.
        """
        words, height, point = one_line(words), size * self.letter, np.asarray(point, dtype=float)
        half = np.array([paper_width(words, size) * self.scale, (_BELOW + _ABOVE) * height]) / 2
        angles = np.radians(_DIRECTIONS[side] + np.array(_TURNS[:1] if optional else _TURNS))
        reaches = np.repeat(_REACHES[:1] if optional else _REACHES, len(angles))
        ways = np.resize(np.column_stack([np.cos(angles), np.sin(angles)]).round(6), (len(reaches), 2))
        nearest = point + ways * self.mm(1.0) * reaches[:, None]
        centres = nearest + np.sign(ways) * half
        clear = half + np.array([self.mm(0.5), self.mm(0.1)])
        low, high, taken = centres - clear, centres + clear, self._text_boxes()
        crowded = ((low[:, None] < taken[:, 2:]) & (high[:, None] > taken[:, :2])).all(axis=2).any(axis=1)
        if not words or (optional and crowded[0]):
            return
        best = 0 if optional else int(np.argmin(2 * crowded + self._crossed(low, high)))
        if reaches[best] > _REACHES[0]:
            self.line("dimensions", np.array([point, nearest[best]]))
        self.text(words, centres[best, 0], centres[best, 1] - half[1] + _BELOW * height, "middle", size)

    def dimension(self, words: str, start: Point, end: Point, side: str) -> None:
        """A line with a tick at each end, and its figure on one side."""
        ends, tick = np.array([start, end], dtype=float), self.mm(0.8)
        self.curves("dimensions", [ends, *(np.array([each - tick, each + tick]) for each in ends)])
        self.label(words, ends.mean(axis=0), side)

    def paste(self, other: "Canvas", left: float, top: float, enlarged: float = 1.0) -> None:
        """Copy another drawing in, `enlarged` from its size on paper, with the upper left corner of its bounds here."""
        (low, high), ratio = other.bounds(), enlarged * self.scale / other.scale
        self.merge(other, np.array([left - ratio * low[0], top - ratio * high[1]]), ratio)

    def merge(self, other: Drawing, shift: Floats, ratio: float = 1.0) -> None:
        """Copy another drawing in, enlarged by `ratio` and then shifted."""
        for layer, curves in other.lines.items():
            self.lines.setdefault(layer, []).extend((curve * ratio + shift, closed) for curve, closed in curves)
        for layer, texts in other.texts.items():
            self.texts.setdefault(layer, []).extend(
                replace(text, x=text.x * ratio + shift[0], y=text.y * ratio + shift[1], height=text.height * ratio)
                for text in texts
            )

    def _text_boxes(self) -> Floats:
        return np.array([text_box(text) for texts in self.texts.values() for text in texts]).reshape(-1, 4)

    def _crossed(self, low: Floats, high: Floats) -> Floats:
        """For each of some boxes, 1 if a line runs through it and else 0."""
        lines = [
            shapely.LineString(np.concatenate([curve, curve[:1]]) if closed else curve)
            for layer, curves in self.lines.items()
            if layer not in _FAINT
            for curve, closed in curves
        ]
        crossed = np.zeros(len(low))
        crossed[shapely.STRtree(lines).query(shapely.box(*low.T, *high.T), "intersects")[0]] = 1.0
        return crossed


def fitted(
    draw: Callable[[float], list[Canvas]], scales: Iterable[int], room: Point, extent: Point = (0.0, 0.0)
) -> list[Canvas]:
    """Views at the largest of these scales at which each, with its lettering, fits the room on paper.

    `extent` is a size that one of them is known to reach, which saves trying scales that are too large.
    """
    least = max(extent[0] / room[0], extent[1] / room[1])
    views: list[Canvas] = []
    for scale in [each for each in scales if each >= least] or [math.ceil(1.5 * least)]:
        views = draw(scale)
        if all((view.size_on_paper <= room).all() for view in views):
            break
    return views
