"""A boat's attitudes from upright to capsized: all solved, or most of them inferred from a loading that is near hers.

Two loadings of one boat differ smoothly with heel. A rise of G, for one, takes rise * sin(heel) off each arm. So the
difference is solved at a few heels and interpolated between them. An inferred row only tells where to look: no arm,
angle or area is read from it.
"""

from dataclasses import dataclass

import numpy as np

from sheerline.geometry.mesh import Floats
from sheerline.statics.equilibrium import ARM, LEVEL, TRIM, Floating

HEEL_STEP = 5
"""Degrees."""
HEELS = np.array([0.0, 0.5, *range(HEEL_STEP, 180, HEEL_STEP), 179.5, 180.0])
"""Half a degree from each end tells whether she is stable upright and upside down."""

_ALWAYS_SOLVED = np.isin(HEELS, (0.0, 0.5, 15.0, 30.0, 60.0, 90.0, 120.0, 150.0, 179.5, 180.0))
_INTERPOLATION = np.transpose([np.interp(HEELS, HEELS[_ALWAYS_SOLVED], each) for each in np.eye(_ALWAYS_SOLVED.sum())])
"""Takes values at those heels to all of `HEELS`, along straight lines."""
_LEAST_SLACK = 0.02
"""Of a column's range over all heels."""
_MOST_TRIM_DIFFERENCE = 0.03
"""Radians. Two loadings that trim farther apart at some heel may not float alike at all."""


@dataclass(frozen=True, eq=False)
class AttitudeTable:
    rows: Floats
    """One for each of `HEELS`, in the columns of `equilibrium.py`."""
    solved: np.ndarray
    """Which rows are exact."""
    slack: Floats
    """How far each column of the other rows may be wrong. Their arms are greater than that, so each sign is sure."""

    def height_slack(self, points: Floats) -> float:
        """How far these points' height above the water may be wrong, m. Trim is less smooth, so counts twice."""
        return float(self.slack[LEVEL] + 2 * self.slack[TRIM] * np.abs(points).sum(axis=1).max())


def solved_table(rows: Floats) -> AttitudeTable:
    return AttitudeTable(rows, np.ones(len(rows), bool), np.zeros(rows.shape[1]))


def inferred_table(floating: Floating, radians: Floats, near: AttitudeTable) -> AttitudeTable | None:
    """Her table at `radians`, which are `HEELS` to one side, from that of another loading; None if they are unlike.

    The interpolation is allowed an error as great as the largest change of the difference across any of its spans.
    """
    exact = floating.between(radians[_ALWAYS_SOLVED], radians, near.rows)
    difference = exact - near.rows[_ALWAYS_SOLVED]
    if not np.abs(difference[:, TRIM]).max() < _MOST_TRIM_DIFFERENCE:
        return None
    rows = near.rows + _INTERPOLATION @ difference
    rows[_ALWAYS_SOLVED] = exact
    slack = np.abs(difference[1:] - difference[:-1]).max(axis=0) + near.slack + _LEAST_SLACK * np.ptp(rows, axis=0)
    doubtful = (np.abs(rows[:, ARM]) <= slack[ARM]) & ~_ALWAYS_SOLVED
    rows[doubtful] = floating.between(radians[doubtful], radians, rows)
    return None if np.isnan(rows).any() else AttitudeTable(rows, _ALWAYS_SOLVED | doubtful, slack)
