"""Plywood that is too thick to take its bend is laid in thinner layers, and each is bought as sheets of its own."""

import math
from itertools import combinations_with_replacement, pairwise
from typing import NamedTuple

import numpy as np

from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats
from sheerline.geometry.panels import RADIUS_PER_THICKNESS, STRAIN_LIMIT
from sheerline.kinds.stock_sizes import INCH
from sheerline.kinds.stocks import Stock

_MOST_LAYERS = 3
_THINNEST_LAYER = 2.9
"""In millimetres."""
_SLACK = 1e-6
_IGNORED = 0.01
"""The share of a panel's area, at its worst, that is left out of its bend: slivers at a pointed end."""
_MARGIN = 0.9
"""On the examples these rough radii are up to 8% more than those of the panels as they are drawn."""
_PEAK_STRAIN = 3.5
"""The greatest strain of a developed strake, over the root mean square of a narrow strip's. It is the median of 24
random chine hulls, and `validation/twist.py` tries it on others."""
_SURELY_TWISTED, _WHOLLY_IN_STRIPS = 2.0, 4.0
"""Twists between which the share of a strake that is laid in strips grows from none to all; ours. The estimate may be
twice the truth."""


class Strake(NamedTuple):
    """One panel of her bottom or sides."""

    twist: float
    """The estimated strain of laying it flat, over that which plywood takes."""
    area: float
    """Of both sides, m2."""

    @property
    def area_in_strips(self) -> float:
        share = (self.twist - _SURELY_TWISTED) / (_WHOLLY_IN_STRIPS - _SURELY_TWISTED)
        return self.area * min(max(share, 0.0), 1.0)


def layers(thickness: float, radius: float, stock: Stock, system: str) -> tuple[float, ...]:
    """The lightest and then the fewest stock sheets that make up a thickness and bend to a radius. All in metres."""
    if not stock.in_sheets or stock.sizes is None:
        return (thickness,)
    sold = stock.sizes.inch if system == INCH else stock.sizes.metric
    wanted, thickest = 1000 * thickness, min(1000 * radius / RADIUS_PER_THICKNESS, sold[-1])
    if wanted <= thickest + _SLACK:
        return (thickness,)
    usable = [size for size in reversed(sold) if _THINNEST_LAYER <= size <= thickest + _SLACK]
    enough = [
        each
        for count in range(2, _MOST_LAYERS + 1)
        for each in combinations_with_replacement(usable, count)
        if sum(each) >= wanted - _SLACK
    ]
    best = min(enough, key=lambda each: (round(sum(each), 3), len(each), each[0]), default=(wanted,))
    return tuple(layer / 1000 for layer in best)


def bend_radii(hull: Hull) -> dict[str, float]:
    """Roughly the tightest bend of each member of her skin, by its name. None is known of a hull with no grid.

    It is quick enough for a study, since it takes each strake as straight from edge to edge, and unrolls nothing.
    """
    net = hull.net
    if net is None:
        return {}
    points = net.points
    radii = {"Deck": _camber_radius(points[:, net.sheer], points[:, -1])}
    if net.chines:
        radii["Bottom"] = _strake_radius(points[:, 0], points[:, net.chines[0]])
        radii["Sides"] = _strake_radius(points[:, net.chines[-1]], points[:, net.sheer])
    return radii


def twisted_strakes(hull: Hull) -> list[Strake]:
    """From the keel up; none if she has no grid with chines. It unrolls nothing, and so is quick enough for a study."""
    net = hull.net
    if net is None or not net.chines:
        return []
    return [_strake(net.points[:, low], net.points[:, high]) for low, high in pairwise([0, *net.chines, net.sheer])]


def _strake(lower: Floats, upper: Floats) -> Strake:
    """A strip w wide that twists t radians a metre is strained by (t w)^2 / 8, if laid flat with true edges."""
    rulings = upper - lower
    along = np.diff(lower + upper, axis=0) / 2
    normals = np.cross(along, (rulings[1:] + rulings[:-1]) / 2)
    areas, lengths = np.linalg.norm(normals, axis=1), np.linalg.norm(along, axis=1)
    twist_by_width = (normals * np.diff(rulings, axis=0)).sum(axis=1) / np.maximum(areas * lengths, 1e-12)
    area = float(areas.sum())
    strain = math.sqrt(float((twist_by_width**2 / 8) ** 2 @ areas) / max(area, 1e-12))
    return Strake(twist=_PEAK_STRAIN * strain / STRAIN_LIMIT, area=2 * area)


def _camber_radius(sheer: Floats, crown: Floats) -> float:
    """A parabola that rises h in a half-breadth b has the curvature 2 h / b**2."""
    half, rise = sheer[:, 1], np.abs(crown[:, 2] - sheer[:, 2])
    return _least_radius(2 * rise / np.maximum(half, _SLACK) ** 2, half * np.abs(np.gradient(sheer[:, 0])))


def _strake_radius(lower: Floats, upper: Floats) -> float:
    """Along the middle of the ruled surface between two edges, twist included.

    E, F, G and L, M are its fundamental forms, and N is 0. The greater principal curvature is |H| + sqrt(H**2 - K).
    """
    across, along = upper - lower, np.gradient((lower + upper) / 2, axis=0)
    normal = np.cross(along, across)
    area = np.maximum(np.linalg.norm(normal, axis=1), 1e-12)
    f, g = (along * across).sum(axis=1), (across * across).sum(axis=1)
    bend, twist = ((np.gradient(each, axis=0) * normal).sum(axis=1) / area for each in (along, across))
    mean, gauss = (g * bend - 2 * f * twist) / (2 * area**2), -((twist / area) ** 2)
    return _least_radius(np.abs(mean) + np.sqrt(mean**2 - gauss), area)


def _least_radius(curvatures: Floats, areas: Floats) -> float:
    order = np.argsort(curvatures)
    below = np.cumsum(areas[order])
    tightest = float(curvatures[order[np.searchsorted(below, (1 - _IGNORED) * below[-1])]])
    return _MARGIN / tightest if tightest > 0 else math.inf
