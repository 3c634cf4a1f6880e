"""The points aboard at which her motions are judged, in Sheerline's own axes."""

import numpy as np

from sheerline.geometry.mesh import Floats
from sheerline.statics.hydrostatics import Upright

USUAL_PLACES = {"helm": (0.85, 1.0), "berth": (0.5, 0.25), "bow": (0.1, 1.0)}
"""Their distances from the stem over her length, and their heights over that of the sheer."""
_SLAM_STATION = 0.15
"""Of the waterline, from its forward end."""


def usual_places(afloat: Upright) -> dict[str, tuple[float, float, float]]:
    """Each of `USUAL_PLACES`, on the centreline."""
    hull, found = afloat.loaded.body.shape.hull, {}
    for name, (along, up) in USUAL_PLACES.items():
        x = along * hull.length
        found[name] = x, 0.0, up * hull.sheer_height(x) + (1 - up) * afloat.plane.water_z(x)
    return found


def slam_point(afloat: Upright) -> Floats:
    """The point of her forefoot at which slams are counted, as one row."""
    x = afloat.x_at(afloat.canoe.afloat.fore + _SLAM_STATION * afloat.canoe.lwl)
    return np.array([[x, 0.0, afloat.loaded.body.shape.hull.bottom_height(x)]])
