"""How an item's mass, and a boat's, is spread about its centre. Lengths are metres."""

import math

from sheerline.construction.weights import Place, Total
from sheerline.geometry.hull import Hull

_LEAST_ROLL_GYRADIUS, _LEAST_PITCH_GYRADIUS = 0.15, 0.12
"""Over her beam, and over her length; ours. No real boat has less, but a list of a few point masses may."""


def even_block(centre: tuple[float, float, float], length: float, width: float, height: float) -> Place:
    """A block of even density, whose second moment along each side is that side squared over 12."""
    x, y, z = centre
    return Place(x, z, length**2 / 12, width**2 / 12, height**2 / 12, y)


def block_sides(place: Place) -> tuple[float, float, float]:
    """The length, width and height of the even block that has the same inertia."""
    return math.sqrt(12 * place.xx), math.sqrt(12 * place.yy), math.sqrt(12 * place.zz)


def believable_gyradii(whole: Total, hull: Hull) -> tuple[float, float, float] | None:
    """In roll, pitch and yaw; None if they are far smaller than any boat's."""
    roll, pitch, _ = whole.gyradii
    believable = roll > _LEAST_ROLL_GYRADIUS * hull.beam and pitch > _LEAST_PITCH_GYRADIUS * hull.loa
    return whole.gyradii if believable else None
