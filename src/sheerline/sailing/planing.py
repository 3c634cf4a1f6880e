"""A hull that planes, by Savitsky 1964, and how far a sailing boat's hull may be taken as one.

b is the beam of the planing bottom, lambda its mean wetted length over b, tau its trim and Cv = U / sqrt(g b).
"""

import math
from typing import NamedTuple

import numpy as np

from sheerline.constants import GRAVITY
from sheerline.sailing.blending import ramp
from sheerline.sailing.curves import Floats
from sheerline.sailing.friction import friction_line
from sheerline.sailing.residuary import HullForm

_FIRST_FROUDE = 0.75
"""The change to planing starts where the Delft regression ends; ours."""
_FIRST_VOLUME_FROUDE = 2.0
"""Nor does it start below this U / sqrt(g Vc^(1/3)), where buoyancy still carries her; ours."""
_BEAM_TO_DRAFT = (4.0, 8.0)
"""A deeper hull has no flat to plane on; ours."""
_FLOTATION = (0.56, 0.60)
"""xF/L. A hull whose waterplane is centred further forward has a narrow, rockered stern, which sucks down; ours.

Delft hulls 24 and 28, at 0.56, were towed to Fn 1.1 and never planed.
"""
_CREW_AFT = 0.08
"""How far a dinghy's crew move G aft to plane, in waterline lengths; ours."""
_PLANING_BEAM = 0.9
"""b over the greatest waterline beam; ours."""
_LEAST_TRIM = 2.0
"""Degrees. Savitsky's tests end here, and a flatter trim is charged as this one."""
_MOST_GAIN = 0.3
"""Planing takes at most this share off the hull's resistance, since no tank test of a sailing hull checks it; ours."""
_ITERATIONS = 8


class Planing(NamedTuple):
    """The steady state of a prismatic bottom at each speed."""

    trim: Floats
    """Degrees."""
    wetted_length: Floats
    """lambda."""
    pressure_drag: Floats
    """N."""
    friction: Floats
    """N."""


def savitsky(
    speeds: Floats, weight: float, beam: float, deadrise: float, lcg: float, density: float, viscosity: float
) -> Planing:
    """With all forces through G. `weight` is in N, `deadrise` in degrees, and `lcg` in metres forward of the transom.

    lift      weight / (q b^2) = CL0 - 0.0065 deadrise CL0^0.6
              CL0 = tau^1.1 (0.012 lambda^0.5 + 0.0055 lambda^2.5 / Cv^2)
    moment    lcg / (lambda b) = 0.75 - 1 / (5.21 Cv^2 / lambda^2 + 2.39)
    drag      weight tan(tau) + Cf q1 lambda b^2 / (cos(deadrise) cos(tau))

    q1 is the dynamic pressure along the bottom, which its lift has lowered.
    """
    pressure, cv_squared = density / 2 * speeds**2, speeds**2 / (GRAVITY * beam)
    lift = flat_lift = weight / (pressure * beam**2)
    length = np.full_like(speeds, lcg / beam / 0.6)
    for _ in range(_ITERATIONS):
        flat_lift = lift + 0.0065 * deadrise * flat_lift**0.6
        length = np.sqrt(length * lcg / beam / (0.75 - 1 / (5.21 * cv_squared / length**2 + 2.39)))
    trim = (flat_lift / (0.012 * length**0.5 + 0.0055 * length**2.5 / cv_squared)) ** (1 / 1.1)
    angle = np.radians(np.maximum(trim, _LEAST_TRIM))
    dynamic_lift = 0.012 * length**0.5 * trim**1.1
    slowed = 1 - (dynamic_lift - 0.0065 * deadrise * dynamic_lift**0.6) / (length * np.cos(angle))
    coefficient = friction_line(speeds * np.sqrt(slowed) * length * beam / viscosity)
    wetted_area = length * beam**2 / math.cos(math.radians(deadrise))
    friction = coefficient * pressure * slowed * wetted_area / np.cos(angle)
    return Planing(trim=trim, wetted_length=length, pressure_drag=weight * np.tan(angle), friction=friction)


def planing_share(form: HullForm, as_dinghy: float = 0.0) -> float:
    """How far she is shaped to plane, from 0 to 1: she must be flat, and wide aft.

    A dinghy need not be wide aft at rest, since her crew move aft and put her transom in the water.
    """
    return ramp(form.bwl / form.draft, *_BEAM_TO_DRAFT) * max(ramp(form.lcf, *_FLOTATION), as_dinghy)


def most_gain(form: HullForm, speeds: Floats) -> Floats:
    """The most that planing may change the hull's resistance, as a share: 1 - sqrt(U0/U) from its start at U0; ours.

    Her resistance grows faster than the root of her speed, and so it still rises as she begins to plane.
    """
    by_length = _FIRST_FROUDE * math.sqrt(GRAVITY * form.lwl)
    start = max(by_length, _FIRST_VOLUME_FROUDE * math.sqrt(GRAVITY * form.volume ** (1 / 3)))
    return np.minimum(1 - np.sqrt(start / np.maximum(speeds, start)), _MOST_GAIN)


def as_planing_hull(form: HullForm, speeds: Floats, density: float, viscosity: float, as_dinghy: float) -> Planing:
    """Of the prism with her weight and LCB, and the deadrise of a V bottom that has her midship coefficient."""
    deadrise = math.degrees(math.atan(4 * max(1 - form.midship, 0.0) * form.draft / form.bwl))
    weight, lcg = density * GRAVITY * form.volume, (1 - form.lcb - as_dinghy * _CREW_AFT) * form.lwl
    return savitsky(speeds, weight, _PLANING_BEAM * form.bwl, deadrise, lcg, density, viscosity)
