"""The backbone, chine logs, clamps and stringers: where each runs on the hull, and its section."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely

from sheerline.construction.scantlings import Scantlings, Specification, Stiffener
from sheerline.construction.weights import Weight
from sheerline.geometry.hull import Net
from sheerline.geometry.mesh import Floats
from sheerline.geometry.polyline import girths, points_at
from sheerline.geometry.strakes import strakes
from sheerline.plans.parts.moulds import Mould

_MOST_STRINGERS = 40
"""On one strake."""


@dataclass(frozen=True)
class Bar:
    """The section of a frame or a longitudinal, in metres."""

    depth: float
    siding: float | None
    """The stock thickness from which it is cut; None if it is moulded."""
    area: float

    @classmethod
    def of(cls, stiffener: Stiffener) -> "Bar":
        return cls(depth=stiffener.depth, siding=stiffener.siding, area=stiffener.area)


@dataclass(frozen=True, eq=False)
class Longitudinal:
    member: str
    """Its name among her weights."""
    line: Floats
    """(n, 3), on the outside of the skin, to starboard."""
    count: int
    """2 for a pair."""
    bar: Bar
    on_edge: bool
    """Whether its depth stands square to the skin, as a stringer's does; or else it lies flat."""
    in_deck: bool = False
    name: str = ""
    """Its own, if it is only a part of that member."""

    @property
    def length(self) -> float:
        return float(girths(self.line)[-1])

    def section_at(self, mould: Mould) -> shapely.Geometry:
        """Where it passes through a frame, on both sides. At a corner, it lies against the hull's side."""
        xs = np.maximum.accumulate(self.line[:, 0])
        edge = mould.edges[self.in_deck]
        if not xs[0] <= mould.x <= xs[-1] or len(edge) < 2:
            return shapely.Polygon()
        siding = self.bar.siding or self.bar.depth
        along, inward = (siding, self.bar.depth) if self.on_edge else (self.bar.depth, siding)
        skin = shapely.LineString(edge)
        middle = skin.project(shapely.Point(points_at(self.line[:, 1:], xs, np.array([mould.x]))[0]))
        start = middle - along / 2 if self.on_edge or self.count == 1 else min(middle, skin.length - along)
        ends = np.clip([start, start + along], 0.0, skin.length)
        face = shapely.LineString(shapely.line_interpolate_point(skin, ends))
        starboard = face.buffer(inward, cap_style="flat") & mould.inside
        return starboard | shapely.transform(starboard, lambda points: points * (-1, 1))


def longitudinals_of(
    net: Net, spec: Specification, sizes: Scantlings, members: Mapping[str, Weight]
) -> list[Longitudinal]:
    """`members` are her structure's weights, by name, which give the sections that no rule sizes."""
    *skin, deck = strakes(net).values()
    chines = [net.points[:, chine] for chine in net.chines] or [_along(skin[0], _bilge_share(spec))]
    lines = {
        "Backbone": [net.points[:, 0]],
        "Chine logs": chines,
        "Bilge stringers": chines,
        "Sheer clamps": [net.points[:, net.sheer]],
    }
    found = [
        Longitudinal(name, line, 2 if line[:, 1].any() else 1, _sawn(members[name].area, spec), on_edge=False)
        for name in lines
        if name in members
        for line in lines[name]
    ]
    stem = net.points[0, : net.sheer + 1][::-1] * (1.0, 0.0, 1.0)
    if "Backbone" in members and girths(stem)[-1] > 0:
        found.insert(0, replace(found[0], line=stem, name="Stem"))
    if stringer := sizes.stringer:
        for grid in skin:
            bays = _bays(grid, stringer.spacing)
            found += [
                Longitudinal("Stringers", _along(grid, bay / bays), 2, Bar.of(stringer), on_edge=True)
                for bay in range(1, bays)
            ]
    if stringer := sizes.deck_stringer:
        bays, bar = _bays(deck, stringer.spacing), Bar.of(stringer)
        found += [
            Longitudinal("Deck stringers", _along(deck, bay / bays), 1 + (bay < bays), bar, on_edge=True, in_deck=True)
            for bay in range(1, bays + 1)
        ]
    return found


def _bays(grid: Floats, spacing: float) -> int:
    """Into how many a strake is divided, so that none is wider than the spacing for which it was sized."""
    return min(max(math.ceil(girths(grid)[:, -1].max() / spacing - 1e-6), 1), _MOST_STRINGERS)


def _along(grid: Floats, share: float) -> Floats:
    """The line at one share of a strake's girth."""
    return np.array([points_at(row, girths(row), share * girths(row)[-1:])[0] for row in grid])


def _bilge_share(spec: Specification) -> float:
    return spec.framing.bottom_span / (spec.framing.bottom_span + spec.framing.side_span)


def _sawn(area: float, spec: Specification) -> Bar:
    """A bar of this area, in the proportions of her build, from the next thickness of stock."""
    depth, stock = math.sqrt(area / spec.build.profile.area), spec.build.framing
    if stock.sizes is None:
        return Bar(depth=depth, siding=None, area=area)
    siding = stock.sizes.at_least(1000 * area / depth, spec.stock_system) / 1000
    return Bar(depth=area / siding, siding=siding, area=area)
