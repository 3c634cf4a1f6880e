"""The height of G from tests on the real boat: an inclining, or a timed roll. See docs/methods/stability.md.

Each error is the half-width within which four results in five lie. Their sizes are our judgement, not a calibration.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sheerline.boat.stability import IncliningReading
from sheerline.constants import GRAVITY
from sheerline.errors import DesignError
from sheerline.geometry.shape import Shape
from sheerline.statics.body import Loaded
from sheerline.statics.equilibrium import ARM, Floating

_INCLINOMETER_ERROR = math.radians(0.1)
_PENDULUM_ERROR = 0.002
"""Metres, in reading its deflection."""
_MOMENT_ERROR = 0.015
"""The share by which the weight times its distance may be out. More readings do not lessen it."""
_FOUR_IN_FIVE = 1.28
"""Standard deviations."""
_HULL_ADDED_GYRADIUS = 0.25
"""The water that rolls with her canoe body, as a gyradius over her beam. It matches our strip theory's periods."""
_GYRADIUS_ERROR = 0.12
"""The share by which her gyradius in the water may be out. That of GM is twice as much."""


@dataclass(frozen=True)
class MeasuredG:
    """In metres, in Sheerline's own axes."""

    vcg: float
    error: float

    def combined_with(self, other: "MeasuredG") -> "MeasuredG":
        """The mean of two independent figures, each weighted by the inverse square of its error."""
        share = other.error**2 / (self.error**2 + other.error**2)
        return MeasuredG(share * self.vcg + (1 - share) * other.vcg, self.error * math.sqrt(share))


def heel_of(reading: IncliningReading) -> float:
    """In radians, whichever way she heeled."""
    if reading.heel is not None:
        return math.radians(abs(reading.heel))
    assert reading.deflection is not None and reading.pendulum is not None
    return math.atan(abs(reading.deflection) / reading.pendulum)


def vcg_by_reading(loaded: Loaded, reading: IncliningReading) -> float:
    """The height of G at which this weight would heel her so far, without any weight that came aboard for the test.

    She lies where GZ = w d cos(heel) / m, and raising G by h takes h sin(heel) from GZ. GZ is that of her real
    shape at that heel, so the heel need not be small.
    """
    heel, (x, _, z) = heel_of(reading), loaded.gravity.tolist()
    added = 0.0 if reading.z is None else reading.mass
    mass = loaded.mass + added
    floating = Floating(loaded.body.whole, mass / loaded.density, np.array([x, 0.0, z]))
    arm = float(floating.attitudes(np.array([heel]))[0, ARM])
    if math.isnan(arm):
        raise DesignError("no equilibrium", "she cannot float with the weight of stability.inclining. Check its mass.")
    vcg = z + (arm - reading.mass * abs(reading.distance) * math.cos(heel) / mass) / math.sin(heel)
    height = 0.0 if reading.z is None else loaded.body.shape.hull.frame.z_in(reading.z)
    return float((mass * vcg - added * height) / loaded.mass)


def inclined_g(loaded: Loaded, readings: Sequence[IncliningReading]) -> MeasuredG:
    """The mean of the readings, the finer counting more. Its error is no less than their scatter shows."""
    heights = np.array([vcg_by_reading(loaded, reading) for reading in readings])
    heels = np.array([heel_of(reading) for reading in readings])
    misreadings = np.array(
        [_PENDULUM_ERROR / each.pendulum if each.pendulum else _INCLINOMETER_ERROR for each in readings]
    )
    weights = (heels / misreadings) ** 2
    vcg = float(np.average(heights, weights=weights))
    gm = abs(loaded.gm + loaded.gravity[2] - vcg)
    variance = float(np.average((heights - vcg) ** 2, weights=weights))
    scatter = _FOUR_IN_FIVE * math.sqrt(variance / max(len(readings) - 1, 1))
    return MeasuredG(vcg, math.hypot(max(gm / math.sqrt(weights.sum()), scatter), _MOMENT_ERROR * gm))


def wet_gyradius(loaded: Loaded, dry_gyradius: float) -> float:
    """In roll, with the water that her hull and foils set moving."""
    shape = loaded.body.shape
    of_foils = loaded.density * _foil_added_inertia(shape, float(loaded.gravity[2])) / loaded.mass
    return math.sqrt(dry_gyradius**2 + (_HULL_ADDED_GYRADIUS * shape.hull.beam) ** 2 + of_foils)


def _foil_added_inertia(shape: Shape, axis_height: float) -> float:
    """Over the water's density, in m5. Each foil is a flat plate, which carries a cylinder of water about it."""
    inertia = 0.0
    for foil in shape.foils:
        span, chord = foil.planform.span, foil.planform.area / foil.planform.span
        volume = math.pi / 4 * (span * chord) ** 2 / math.hypot(span, chord)
        inertia += volume * ((axis_height - foil.volume_and_centre[1][2]) ** 2 + span**2 / 12)
    return inertia


def rolled_g(loaded: Loaded, period: float, gyradius: float) -> MeasuredG:
    """From T = 2 pi k / sqrt(g GM), where k is her gyradius in the water."""
    gm = (2 * math.pi * gyradius / period) ** 2 / GRAVITY
    return MeasuredG(float(loaded.gravity[2]) + loaded.gm - gm, 2 * _GYRADIUS_ERROR * max(gm, loaded.gm))
