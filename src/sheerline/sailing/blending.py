"""A smooth change from one state to another. It stands apart from `curves` so that it can be used without numba."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

_Value = TypeVar("_Value", float, NDArray[np.float64])


def smooth_step(share: _Value) -> _Value:
    """3 x^2 - 2 x^3, which rises from 0 to 1 as x does, and is level at both ends."""
    return share**2 * (3 - 2 * share)


def ramp(value: _Value, start: float, end: float) -> _Value:
    """0 up to `start`, 1 from `end`, and a smooth step between."""
    share = (value - start) / (end - start)
    return smooth_step(share.clip(0.0, 1.0) if isinstance(share, np.ndarray) else min(max(share, 0.0), 1.0))
