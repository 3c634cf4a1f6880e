"""The gyradius in roll of a boat whose weights are not known. The proportions are ours."""

import math

from sheerline.geometry.hull import Hull

_HULL_GYRADIUS = 0.35
"""In roll, over the beam."""
_RIG_MASS, _RIG_HEIGHT = 0.025, 1.3
"""A usual rig's share of her mass, and its height over her length."""


def usual_roll_gyradius(hull: Hull, rigged: bool) -> float:
    """Metres, out of water. The rig adds the inertia of an even rod about its foot, m h^2 / 3."""
    rig = _RIG_MASS * (_RIG_HEIGHT * hull.loa) ** 2 / 3 if rigged else 0.0
    return math.sqrt((_HULL_GYRADIUS * hull.beam) ** 2 + rig)
