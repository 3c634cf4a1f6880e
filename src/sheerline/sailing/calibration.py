"""The constants that were fitted to speeds.

``validation/fit_fleet.py`` fits them to the polars of ORC certificates of 2026, on some sizes of boat;
``validation/fleet.py`` measures the error on the other sizes.
"""

from dataclasses import dataclass


@dataclass
class Calibration:
    """Mutable, so that the fit can try other values."""

    chop: float = 0.057
    """Significant height of the sea that the wind raises, in metres for each m/s. It is the only one for every boat."""


FITTED = Calibration()

BAND_FROM_SAILS = (0.018, 0.054)
BAND_FROM_SPEC_SHEET = (0.037, 0.099)
"""The median and 90th percentile of the error in speed that ``validation/fleet.py`` finds, rounded up."""
