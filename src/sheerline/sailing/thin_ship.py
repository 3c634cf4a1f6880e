"""Residuary resistance from a hull's own curve of areas, by Michell's thin-ship integral, scaled to tank tests.

The symbols are those of `residuary`. The integral alone is far too large for a yacht, so it is damped and then fitted.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from sheerline.compiled import kernel
from sheerline.constants import GRAVITY, SEA_WATER_VISCOSITY
from sheerline.methods import Method
from sheerline.sailing.curves import Floats
from sheerline.sailing.friction import REYNOLDS_LENGTH, friction_line
from sheerline.sailing.residuary import HullForm, Regression

# Fn, then the factors on the two `thin_ship_terms`. validation/fit_tank.py fits them, to the hulls of the power law.
# fmt: off
THIN_SHIP_TABLE = np.array([
    (0.15,  -0.296,   0.030),
    (0.20,   0.441,   0.001),
    (0.25,   0.577,   0.070),
    (0.30,   0.318,   0.167),
    (0.35,   0.393,   0.256),
    (0.40,   0.455,   0.353),
    (0.45,   0.717,   0.428),
    (0.50,   1.099,   0.336),
    (0.55,   1.383,   0.246),
    (0.60,   1.567,   0.217),
    (0.65,   1.635,   0.227),
    (0.70,   1.717,   0.207),
    (0.75,   1.715,   0.208),
    (0.80,   2.088,   0.124),
    (0.90,   2.227,   0.125),
    (1.00,   2.526,   0.138),
    (1.15,   2.130,   0.508),
])
# fmt: on

_WIDEST_WAVE, _ANGLES = 0.97 * np.pi / 2, 40
_SECANTS = 1 / np.cos((np.arange(_ANGLES) + 0.5) / _ANGLES * _WIDEST_WAVE)
"""Of the angles between her track and the directions in which her waves run."""
_ALONG = _SECANTS / THIN_SHIP_TABLE[:, :1] ** 2
"""kx L: the wave number along her track, by speed and angle."""
_WAVES = _ALONG * _SECANTS
"""k L: the wave number itself."""
_WEIGHTS = _SECANTS**3 * _WIDEST_WAVE / _ANGLES
_SECTION_CENTRE = 0.4
"""The depth of a section's centre over its draft; ours."""
_AFTERBODY = 0.7
"""The boundary layer fills out her run, which so makes this share of its waves; ours."""


@cache
def _phases(stations: int) -> NDArray[np.complex128]:
    """The mean of exp(i kx x) between neighbouring stations, and between the last of them and her ends."""
    places = np.array([0.0, *(np.arange(stations) + 0.5) / stations, 1.0])
    middles, along = (places[1:] + places[:-1]) / 2, _ALONG[..., None]
    return np.exp(1j * along * middles) * np.sinc(along * np.diff(places) / (2 * np.pi))


@kernel
def _integrate(
    sources: Floats, depths: Floats, half_beams: Floats, phases: NDArray[np.complex128], waves: Floats, out: Floats
) -> None:
    """Add to `out` the integral over theta of `thin_ship_terms`, at each speed. `waves` is k, by speed and angle."""
    for speed in range(len(out)):
        for angle in range(_ANGLES):
            k, amplitude = waves[speed, angle], 0j
            for at in range(len(sources)):
                strength = sources[at] * math.exp(-k * depths[at]) / math.sqrt(1 + k * half_beams[at])
                amplitude += strength * phases[speed, angle, at]
            out[speed] += (amplitude.real**2 + amplitude.imag**2) * _WEIGHTS[angle]


@lru_cache(maxsize=4)
def thin_ship_terms(form: HullForm) -> Floats:
    """Her wave resistance and her friction, each over W, in a row for each Fn of the table.

        Rw/W = integral of |A|^2 sec(theta)^3 d(theta) / (pi Fn^2 L Vc),   theta from 0 to 90 degrees
        A = integral of exp(i kx x - k z) / sqrt(1 + k b) dS,   k = g sec(theta)^2 / U^2,   kx = k cos(theta)

    S is the area of a section, z the depth of its centre and b its half-beam, both taken to go as the root of S. The
    root of 1 + k b damps the waves that are short beside her beam (ours). A transom runs dry, and so makes no wave.
    """
    froudes, areas = THIN_SHIP_TABLE[:, 0], np.array([0.0, *form.section_areas, form.transom_area])
    growth, size = np.diff(areas), np.sqrt((areas[1:] + areas[:-1]) / (2 * areas.max()))
    integral = np.zeros(len(froudes))
    sources, phases = np.where(growth < 0, _AFTERBODY * growth, growth), _phases(len(form.section_areas))
    _integrate(sources, size * _SECTION_CENTRE * form.draft, size * form.bwl / 2, phases, _WAVES / form.lwl, integral)
    waves = integral / (np.pi * froudes**2 * form.lwl * form.volume)
    reynolds = froudes * np.sqrt(GRAVITY * form.lwl) * REYNOLDS_LENGTH * form.lwl / SEA_WATER_VISCOSITY
    friction = friction_line(reynolds) * froudes**2 * form.lwl * form.wetted_area / (2 * form.volume)
    return np.column_stack([waves, friction])


@dataclass(frozen=True, eq=False, kw_only=True)
class ThinShip(Regression):
    """Rr/W = gain Rw/W + k Rf/W, with a gain and a form factor k for each speed."""

    factors: Floats

    def guarded(self, form: HullForm) -> Floats:
        """A theory holds its trends beyond the tested hulls, so it needs no guard."""
        force: Floats = (self.factors * thin_ship_terms(form)).sum(axis=1)
        return force


def thin_ship(method: Method, table: Floats = THIN_SHIP_TABLE) -> ThinShip:
    """`method` holds the range of the hulls that the table was fitted to."""
    return ThinShip(method, table[:, 0], factors=table[:, 1:])
