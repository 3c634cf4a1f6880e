"""The Delft paper of 1991 (Gerritsma, Keuning and Onnink): its equations 6 to 9, and its estimate for a bare hull."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.constants import GRAVITY
from sheerline.sailing.curves import Floats
from sheerline.sailing.grids import FROUDES, HEELS
from sheerline.sailing.records import Yacht
from sheerline.sailing.resistance import Underbody
from sheerline.sailing.water_forces import FASTEST_HEELED

_TESTED = np.minimum(FROUDES, FASTEST_HEELED)
_SLOWEST_HEELED = 0.27
"""The lowest Fn of the heeled tests. Below it, a negative C1 would turn the drag into thrust, so Fn is held."""


def fill_heeled_resistance(yacht: Yacht, underbody: Underbody, coefficients: tuple[float, ...]) -> None:
    """Equation 6. It holds all that heel and a heeling force Fh add, so it replaces every other such term.

    (heeled - upright resistance) / (q Sc) = (C1 + C2 phi^2 + C3 Fn) Fh^2 / (q Sc)^2 + C4 Fn^2 phi
    """
    c1, c2, c3, c4 = coefficients
    area = underbody.form.wetted_area
    yacht.induced_by_heel = (c1 + c2 * HEELS**2) / area
    yacht.free_surface_by_heel[:], yacht.free_surface_by_speed = c3 / area, np.maximum(_TESTED, _SLOWEST_HEELED)
    yacht.keel_heel_drag_by_speed = underbody.density / 2 * area * c4 * _TESTED**2
    yacht.hull_heel_drag_by_speed[:], yacht.wetted_ratio_by_heel[:] = 0.0, 1.0
    yacht.keel_lift_drag, yacht.rudder_arm = 0.0, 0.0


def fill_leeway(yacht: Yacht, underbody: Underbody, coefficients: tuple[float, ...]) -> None:
    """Equation 7, for keel and rudder together: beta = (B0 + B2 phi^2) Fh cos(phi) / (q Sc) + B3 phi^2 Fn."""
    b0, b2, b3 = coefficients
    yacht.attack_per_force_by_heel = (b0 + b2 * HEELS**2) / underbody.form.wetted_area
    yacht.zero_lift_leeway_by_heel = b3 * HEELS**2
    yacht.rudder_arm = 0.0


def righting_moment(underbody: Underbody, coefficients: tuple[float, ...], mass: float, gravity_depth: float) -> Floats:
    """Equation 8 at rest, in N m at each of `HEELS`: W L (D1 phi + D3 phi^2) + mass g `gravity_depth` sin(phi).

    `gravity_depth` is of G below the waterline.
    """
    d1, _, d3, _ = coefficients
    from_form = underbody.weight * underbody.form.lwl * (d1 * HEELS + d3 * HEELS**2)
    return from_form + mass * GRAVITY * gravity_depth * np.sin(HEELS)


def fill_stability_at_speed(yacht: Yacht, underbody: Underbody, coefficients: tuple[float, ...]) -> None:
    """The term W L D2 phi Fn of equation 8, and the side force's depth D4 L of equation 9, printed as negative."""
    _, d2, _, d4 = coefficients
    yacht.righting_moment_per_froude = underbody.weight * underbody.form.lwl * d2
    yacht.clr_depth = abs(d4) * underbody.form.lwl


LEAD = 11_340.0
"""The density of the ballast, kg/m3."""
_HULL_GRAVITY = 0.8
"""G of hull and rig, as a share of the hull's depth."""
_FORETRIANGLE, _MAINSAIL, _BOOM = 3.0, 3.5, 0.1
"""I/J, P/E and the boom's height over LWL, from Table 10; there the mainsail's head is 0.97 of I."""
_HEAD = 0.97
SAIL_MOMENT = 0.0091
"""Sail area times heeling arm, over the righting moment at 30 degrees, in m3 per N m.

The paper does not print its ratio. This is the mean of its three yachts, from Tables 9 and 10.
"""


def hull_mass(hull_volume: float, slenderness: float) -> float:
    """All but the ballast: from 650 N for each cubic metre to the deck at LWL/volume^(1/3) of 5, to 400 N at 8."""
    return hull_volume * float(np.interp(slenderness, (5.0, 8.0), (650.0, 400.0))) / GRAVITY


def hull_gravity(bottom: float, sheer: float) -> float:
    """The height of G of hull and rig, from those of the canoe body's bottom and the sheer."""
    return bottom + _HULL_GRAVITY * (sheer - bottom)


@dataclass(frozen=True)
class Sloop:
    """A masthead rig of plain triangles."""

    I: float
    """The height of the foretriangle; m, as are the rest."""
    J: float
    """Its base."""
    P: float
    """The mainsail's luff."""
    E: float
    """Its foot."""
    boom_height: float
    """Above the sheer."""

    @property
    def area(self) -> float:
        return (self.I * self.J + self.P * self.E) / 2

    @property
    def centre(self) -> float:
        """The height of the centre of area above the sheer."""
        return (self.I**2 * self.J / 6 + self.P * self.E / 2 * (self.boom_height + self.P / 3)) / self.area


def sloop_for(moment_at_30: float, lwl: float, below_sheer: float) -> Sloop:
    """The paper's masthead sloop that this stability carries. `below_sheer` is the depth of the side force."""
    boom, height = _BOOM * lwl, lwl
    for _ in range(30):
        luff = max(_HEAD * height - boom, 0.1 * height)
        rig = Sloop(height, height / _FORETRIANGLE, luff, luff / _MAINSAIL, boom)
        height *= math.cbrt(SAIL_MOMENT * moment_at_30 / (rig.area * (rig.centre + below_sheer)))
    return rig
