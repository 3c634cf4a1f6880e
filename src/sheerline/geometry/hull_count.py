"""Whether a boat has more than one hull. The limits are ours."""

import numpy as np

from sheerline.constants import SEA_WATER_DENSITY
from sheerline.geometry.cuts import underside
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats

_STATIONS = (0.35, 0.45, 0.55, 0.65, 0.75)
"""Where she is cut across, in lengths overall from her forward end."""
_PLUMB_LINES = 120
"""Across each station."""
_LEAST_TUNNEL = 0.04
"""A tunnel's height above the bottoms on each side of it, over her beam. A lapped plank or a chine flat is less."""
_DEEPEST_LAYER, _LEAST_OFFSET = 0.02, 0.15
"""Of her draft, and of her beam."""
_SAILOR = 75.0
"""Kilograms."""


def too_wide_for_one_hull(loa: float, beam: float, mass: float) -> bool:
    """For a boat whose shape is unknown. A catboat is as wide but heavy, and a Mini 6.50 is not quite so wide.

    One sailor is added to her mass, or a pram dinghy would seem as light for her beam as a catamaran.
    """
    cube_side = ((mass + _SAILOR) / SEA_WATER_DENSITY) ** (1 / 3)
    return bool((beam > 0.56 * loa and beam > 2.5 * cube_side) or (beam > 0.47 * loa and beam > 2.9 * cube_side))


def has_several_hulls(hull: Hull, water_level: float) -> bool:
    """Whether most of her middle sections have a tunnel that reaches above the water, between two bottoms.

    The floats of a trimaran count though they fly clear. Twin keels do not, since the hull between them is wet.
    """
    low, high = hull.bounds
    across = low[1] + hull.beam * (np.arange(_PLUMB_LINES) + 0.5) / _PLUMB_LINES
    along = low[0] + (high[0] - low[0]) * np.array(_STATIONS)
    x, y = np.repeat(along, _PLUMB_LINES), np.tile(across, len(along))
    bottoms = underside(hull.mesh, x, y)
    if hull.appendage is not None:
        bottoms = np.minimum(bottoms, underside(hull.appendage, x, y))
    sections = bottoms.reshape(len(along), _PLUMB_LINES)
    return sum(_has_tunnel(section, water_level, _LEAST_TUNNEL * hull.beam) for section in sections) > len(along) / 2


def hull_offset(hull: Hull) -> float:
    """How far each keel line of a catamaran lies from her centreline; 0 if she is deepest near that, as others are."""
    _, y, z = hull.mesh.vertices.T
    across = np.abs(y[z <= z.min() + _DEEPEST_LAYER * abs(z.min())])
    return float(across.mean()) if across.min() > _LEAST_OFFSET * hull.beam and has_several_hulls(hull, 0.0) else 0.0


def _has_tunnel(bottom: Floats, water_level: float, least_height: float) -> bool:
    lowest_to_port, lowest_to_starboard = np.minimum.accumulate(bottom), np.minimum.accumulate(bottom[::-1])[::-1]
    walls = np.maximum(lowest_to_port, lowest_to_starboard)
    return bool(((bottom > water_level) & (bottom > walls + least_height)).any())
