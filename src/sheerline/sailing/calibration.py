"""The constants that were fitted to speeds.

``validation/fit_fleet.py`` fits them to the polars of ORC certificates of 2026, on some sizes of boat;
``validation/fleet.py`` measures the error on the other sizes.
"""

from dataclasses import dataclass


@dataclass
class Calibration:
    """Mutable, so that the fit can try other values."""

    chop: float = 0.057
    """Significant height of the sea that the wind raises, in metres for each m/s."""

    # The rest are the `allowances`, for a boat whose lines are guessed. Each is a change, as a share. Those "by"
    # something multiply its logarithm over a middling boat's, as in `geometry.proportions`.
    length: float = -0.024
    length_by_size: float = 0.11
    """By LOA."""
    length_from_sheet: float = -0.05
    """If her waterline is guessed too. Boats are shorter in the water, and heavier, than such sheets suggest."""
    foil_drag: float = -0.45
    """Ours is of fully turbulent flow, on foils of a guessed size."""
    foil_drag_by_draft: float = -1.27
    heel_drag_by_beam: float = 4.2
    heel_drag_by_sail: float = -3.9
    """By sail area over LOA squared. A racer's hull is drawn to sail heeled."""
    chop_by_beam: float = 2.2
    spinnaker_height_by_size: float = -0.62
    """By the spinnaker's area over the working sails'. A boat with a large one has flatter ones for reaching."""


FITTED = Calibration()

BAND_FROM_SAILS = (0.017, 0.048)
BAND_FROM_SPEC_SHEET = (0.03, 0.078)
"""The median and 90th percentile of the error in speed that ``validation/fleet.py`` finds, rounded up."""

ERROR_FROM_SAILS, ERROR_FROM_SPEC_SHEET, ERROR_WITHOUT_ALLOWANCES = 0.043, 0.072, 0.06
"""The `validated` of `speed_error`, with which it holds nine in ten of the speeds of the sizes that are fitted."""
