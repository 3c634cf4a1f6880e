"""A smooth change from one state to another. It stands apart from `curves` so that it can be used without numba."""

import numpy as np
from numpy.typing import NDArray


def smooth_step(share: NDArray[np.float64]) -> NDArray[np.float64]:
    """3 x^2 - 2 x^3, which rises from 0 to 1 as x does, and is level at both ends."""
    return share**2 * (3 - 2 * share)
