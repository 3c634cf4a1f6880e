"""A table of the wave part of the Green function for a pulsating source in deep water, in two dimensions.

The function is g(Z) = exp(Z) E1(Z) + ln Z + Euler's constant, for Z in the upper left quadrant, where it does not
oscillate. It is tabulated against ln(-Z), so that a change of wave number only shifts the row.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import exp1

STEP = 0.1
"""Between rows in ln|Z|, and between columns in radians."""
LOWEST = -20.0
"""ln|Z| of the first row."""
ROWS, COLUMNS = 265, 17
"""They reach |Z| = 600, and a right angle."""


@cache
def green_table() -> NDArray[np.complex128]:
    """Four Taylor coefficients about each ln(-Z) = LOWEST + STEP (row - i column)."""
    size, angle = np.exp(LOWEST + STEP * np.arange(ROWS))[:, None], STEP * np.arange(COLUMNS)
    z = size * -np.cos(angle) + 1j * size * np.sin(angle)
    scaled = np.exp(z) * exp1(z)
    first = z * scaled
    second = first + z * (first - 1)
    third = second + z * (first - 1 + second)
    return np.stack([scaled + np.log(z) + np.euler_gamma, first, second / 2, third / 6], axis=-1)
