"""Whether a hull's sections are straight from chine to chine, however many chines she has. The limits are ours."""

import math

import numpy as np

from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats
from sheerline.geometry.polyline import girths, points_at, turns

_STATIONS = (0.413, 0.537, 0.661)
"""Shares of her length. They are odd, so as to miss the vertices of a mesh."""
_STEPS = 200
"""Into which the girth from keel to sheer is divided."""
_STRETCHES = 4
"""In each the zigzag of a twisted panel's triangles cancels, but a hollow garboard does not cancel the bilge."""
_MOST_CHINES = 6
"""On each side. More facets than these stand for a curve."""
_MOST_CURVED = 0.25
"""The share of a section's turning that may lie away from its chines."""
_LEAST_TURNING = math.radians(10)
_FLAT_STRAKES = 0.002
"""Strakes count as flat if their girth is no more than this share over their chords."""


def hard_chines(hull: Hull) -> int:
    """On each side, if her middle sections are straight between them, so that sheets can plank her; otherwise 0."""
    net = hull.net
    if net is not None:
        section = net.points[len(net.points) // 2, : net.sheer + 1]
        if net.chines:
            straight = girths(section[[0, *net.chines, -1]])[-1] > (1 - _FLAT_STRAKES) * girths(section)[-1]
            return len(net.chines) if straight else 0
        if turns(section).max(initial=0.0) < _LEAST_TURNING:  # no corner: a study's round bilge is spared the cuts
            return 0
    low, high = hull.bounds
    stations = low[0] + (high[0] - low[0]) * np.array(_STATIONS)
    counts = [_corners(_half_section(hull, x)) for x in stations]
    return max(counts) if all(counts) else 0


def _half_section(hull: Hull, x: float) -> Floats:
    """y and z, from the keel to the sheer."""
    loops = plane_curves(hull.mesh, (1.0, 0.0, 0.0), x)
    ring = max(loops, key=lambda loop: loop[:, 1].max(), default=np.zeros((2, 3)))[:-1, 1:]
    sheer = [np.interp(x, hull.sheer[:, 0], hull.sheer[:, axis]) for axis in (1, 2)]
    ring = np.roll(ring, -np.argmin(ring[:, 1] + 1e-3 * np.abs(ring[:, 0])), axis=0)
    return ring[: np.argmin(np.linalg.norm(ring - sheer, axis=1)) + 1]


def _corners(section: Floats) -> int:
    """How many it has, if it does nearly all its turning at them; otherwise 0."""
    along = girths(section)
    steps = np.diff(points_at(section, along, np.linspace(0.0, along[-1], _STEPS + 1)), axis=0)
    turned = np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])))
    at_corners, count = 0.0, 0
    for _ in range(_MOST_CHINES):
        pairs = np.abs(turned[:-1] + turned[1:])  # a corner falls within a step, and turns both its ends
        corner = int(np.argmax(pairs))
        at_corners += pairs[corner]
        count += bool(pairs[corner] >= _LEAST_TURNING)
        turned[corner : corner + 2] = 0.0
    curved = sum(abs(stretch.sum()) for stretch in np.array_split(turned, _STRETCHES))
    return max(count, 1) if curved <= _MOST_CURVED * max(curved + at_corners, _LEAST_TURNING) else 0
