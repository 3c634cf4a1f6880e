"""Seas: the JONSWAP and Bretschneider spectra, the numbered sea states, and spreading.

Equation numbers are those of docs/methods/seakeeping.md.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sheerline.constants import GRAVITY
from sheerline.geometry.mesh import Floats

PEAKEDNESS = {"jonswap": 3.3, "bretschneider": 1.0}

# Zanella 2020, Figure 81, for sea states 1 to 8. State 1 has no period there, and takes that of state 2.
STATE_HEIGHTS = (0.05, 0.3, 0.88, 1.88, 3.25, 5.0, 7.5, 11.5)
"""Significant wave heights, m. The winds are in knots, and the peak periods in seconds."""
STATE_KNOTS = (3.0, 8.5, 13.5, 19.0, 24.5, 37.5, 51.5, 59.5)
STATE_PERIODS = {
    "north-atlantic": (7.5, 7.5, 7.5, 8.8, 9.7, 12.4, 15.0, 16.4),
    "north-pacific": (6.3, 6.3, 7.5, 8.8, 9.7, 12.4, 15.0, 16.4),
}
STATE_PERCENTAGES = {
    "north-atlantic": (0.70, 6.80, 23.70, 27.80, 20.64, 13.15, 6.05, 1.11),
    "north-pacific": (1.30, 6.40, 15.50, 31.60, 20.94, 15.03, 7.00, 1.56),
}

SPREAD_ANGLES = np.linspace(-67.5, 67.5, 7)
SPREAD_SHARES = np.cos(np.radians(SPREAD_ANGLES)) ** 2 / 4
"""Of a short-crested sea's energy, at those angles to the wind."""

_FULLY_GROWN = (22 / 0.877) ** 3
"""The fetch, over U^2/g, at which the peak reaches that of Pierson and Moskowitz, 0.877 g/U."""


def _shape(ratio: Floats, peakedness: float) -> Floats:
    """Equation 16 against frequency over the peak's, without its scale."""
    width = np.where(ratio <= 1, 0.07, 0.09)
    return ratio**-5 * np.exp(-1.25 / ratio**4) * peakedness ** np.exp(-0.5 * ((ratio - 1) / width) ** 2)


@lru_cache(maxsize=16)
def _moments(peakedness: float) -> tuple[float, float]:
    """The shape's area, and its first moment."""
    logs, step = np.linspace(-1.0, 6.0, 1401, retstep=True)
    parts = _shape(np.exp(logs), peakedness) * np.exp(logs) * step
    return float(parts.sum()), float(parts @ np.exp(logs))


@dataclass(frozen=True)
class Spectrum:
    """The spectrum of a sea, of the JONSWAP family."""

    height: float
    """The significant wave height H_s, m."""
    peak_period: float
    """T_p, s."""
    peakedness: float
    """The peak enhancement factor, gamma."""

    @property
    def peak(self) -> float:
        """The peak frequency, rad/s."""
        return 2 * math.pi / self.peak_period

    @property
    def mean_period(self) -> float:
        area, moment = _moments(self.peakedness)
        return self.peak_period * area / moment

    def density(self, frequencies: Floats) -> Floats:
        """Variance for each radian a second."""
        scale = self.height**2 / 16 / (self.peak * _moments(self.peakedness)[0])
        return scale * _shape(frequencies / self.peak, self.peakedness)

    def band(self, length: float) -> tuple[float, float]:
        """The frequencies that hold the sea's energy, and reach to waves of a quarter of this length."""
        return 0.6 * self.peak, ((4 * self.peak) ** 4 + (8 * math.pi * GRAVITY / length) ** 2) ** 0.25

    def variances(self, frequencies: Floats) -> Floats:
        """That which each of these frequencies stands for. They must rise in equal ratios."""
        return self.density(frequencies) * frequencies * math.log(frequencies[1] / frequencies[0])


def wind_sea(wind: float, fetch: float, peakedness: float = PEAKEDNESS["jonswap"]) -> Spectrum:
    """The JONSWAP sea that a wind in m/s raises over a fetch (equation 17). It stops growing when fully grown."""
    dimensionless_fetch = min(GRAVITY * fetch / wind**2, _FULLY_GROWN)
    peak = 22 * GRAVITY / wind / dimensionless_fetch ** (1 / 3)
    variance = 0.076 * dimensionless_fetch**-0.22 * GRAVITY**2 / peak**4 * _moments(peakedness)[0]
    return Spectrum(4 * math.sqrt(variance), 2 * math.pi / peak, peakedness)


def open_sea(knots: float, ocean: str) -> tuple[float, float]:
    """The significant height and peak period that go with a wind, between the numbered sea states."""
    height = np.interp(knots, (0.0, *STATE_KNOTS), (0.0, *STATE_HEIGHTS))
    return float(height), float(np.interp(knots, STATE_KNOTS, STATE_PERIODS[ocean]))


def usual_knots(height: float) -> float:
    """The wind that goes with a significant height, between the numbered sea states."""
    return float(np.interp(height, STATE_HEIGHTS, STATE_KNOTS))


def grown_period(height: float) -> float:
    """The peak period of a fully grown sea of this significant height (Pierson and Moskowitz)."""
    return 5.0 * math.sqrt(height)
