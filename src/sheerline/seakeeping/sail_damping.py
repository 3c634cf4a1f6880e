"""How the sails resist being swung through the air."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.constants import AIR_DENSITY
from sheerline.geometry.mesh import Floats
from sheerline.seakeeping.vessel import Attitude


@dataclass(frozen=True)
class DrawingSails:
    """Sails in a steady apparent wind from port. Places are in the boat's own axes."""

    area: float
    """m2."""
    span: float
    """From foot to head, m."""
    x: float
    """Of the centre of effort, m, as is `z`."""
    z: float
    wind: float
    """The apparent wind speed, m/s."""
    wind_angle: float
    """In radians from the bow."""
    drag: float
    """N."""


def sail_damping(attitude: Attitude, sails: DrawingSails) -> Floats:
    """Moments over rates of roll, pitch and yaw: equation 14 of docs/methods/seakeeping.md."""
    aspect = sails.span**2 / sails.area
    # Off the wind the sails stall, and a change in their angle no longer changes their lift.
    slope = 2 * math.pi * aspect / (aspect + 2) * math.cos(sails.wind_angle / 2) ** 4
    drag = sails.drag / sails.wind
    lift = AIR_DENSITY / 2 * sails.wind * sails.area * slope + drag
    x, _, z = (np.array([sails.x, 0.0, sails.z]) - attitude.vessel.loaded.gravity).tolist()
    cosine, sine, spread = math.cos(sails.wind_angle), math.sin(sails.wind_angle), sails.span / math.sqrt(18)
    rows = [
        [math.sqrt(gain / 2) * arm for arm in (-height * across, height * aft, x * across)]
        for gain, aft, across in ((lift, -sine, cosine), (2 * drag, cosine, sine))
        for height in (z - spread, z + spread)  # two points with the second moment of a triangle
    ]
    levers = np.array(rows) @ attitude.plane.axes.T
    return levers.T @ levers
