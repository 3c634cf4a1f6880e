"""The bulk of a boat, as rays across her find it. Spars, sails and fins are thin, and count for little."""

from dataclasses import dataclass

import numpy as np

from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.repair.rays import pierce
from sheerline.geometry.repair.topology import bounds

_RAYS = 96
"""Along each side of the square of rays."""
_LEAST_SECTION = 0.15
"""A slice belongs to the body if its area is at least this share of the greatest."""
_BEAM_QUANTILE = 0.9
"""The share of her bulk that is narrower than what is taken for her beam. A yard or a boom is in the rest."""

_CAPSIZE_STATIONS = (0.35, 0.5, 0.65)
"""Shares of her length."""
_CAPSIZE_LEVELS = (0.1, 0.55, 0.7, 0.85, 0.97)
"""Shares of the height through which a section is thicker than a keel."""
_THICKER_THAN_KEEL = 0.25
"""Of a section's greatest breadth."""
_LEAST_NARROWING, _BROAD, _NARROW = 0.02, 0.9, 0.7
"""Of that breadth too: from each level to the next, at the lowest level, and at the highest."""


@dataclass(frozen=True, eq=False)
class Body:
    """Her rough size, if she is looked at across one axis."""

    size: Floats
    """Along x, y and z."""
    centreline: float
    """Its place on the axis that runs across her."""


def body_of(mesh: Mesh, across: int, cut_at: float | None = None) -> Body:
    """`cut_at` is the centreplane of half a hull, whose beam is then given whole."""
    low, high = bounds(mesh)
    others = [axis for axis in range(3) if axis != across]
    shares = (np.indices((_RAYS, _RAYS)).reshape(2, -1).T + 0.5) / _RAYS
    points = np.zeros((len(shares), 3))
    points[:, others] = low[others] + shares * (high - low)[others]
    rays = pierce(mesh, points, across)
    hit = np.isfinite(rays.first)
    first, last = rays.first[hit], rays.last[hit]
    if cut_at is not None:
        reach = np.maximum(last - cut_at, cut_at - first)
        first, last = cut_at - reach, cut_at + reach
    breadths = last - first
    size = high - low
    if not breadths.sum() > 0:
        return Body(size, float(low[across] + high[across]) / 2)

    profile = np.zeros((_RAYS, _RAYS))
    profile.flat[hit] = breadths
    for axis, sections in zip(others, (profile.sum(axis=1), profile.sum(axis=0)), strict=True):
        size[axis] *= np.mean(sections > _LEAST_SECTION * sections.max())
    size[across] = _quantile(breadths, breadths, _BEAM_QUANTILE)
    return Body(size, _quantile((first + last) / 2, breadths, 0.5))


def _quantile(values: Floats, weights: Floats, share: float) -> float:
    order = np.argsort(values)
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), share * weights.sum())]])


def has_bilge_on_top(mesh: Mesh) -> bool:
    """Whether her middle sections are broad below and narrow steadily upward. A deckhouse narrows in a step."""
    low, high = bounds(mesh)
    heights = np.linspace(low[2], high[2], 8 * _RAYS)
    for share in _CAPSIZE_STATIONS:
        points = np.zeros((len(heights), 3))
        points[:, 0], points[:, 2] = low[0] + share * (high[0] - low[0]), heights
        rays = pierce(mesh, points, 1)
        breadths = np.maximum(rays.last - rays.first, 0.0)
        body = breadths[breadths > _THICKER_THAN_KEEL * breadths.max()]
        if not len(body):
            return False
        lowest, *upper = body[(np.array(_CAPSIZE_LEVELS) * len(body)).astype(int)] / body.max()
        if not (lowest > _BROAD and upper[-1] < _NARROW and (np.diff(upper) < -_LEAST_NARROWING).all()):
            return False
    return True
