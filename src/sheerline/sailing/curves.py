"""Smooth curves through tabulated values, which never overshoot them."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sheerline.compiled import kernel

Floats = NDArray[np.float64]


@kernel
def _slope(x: Floats, y: Floats, node: int) -> float:
    """Fritsch and Butland's weighted harmonic mean of the two chords' slopes; at an end, that of the one chord."""
    left, right = max(node - 1, 0), min(node, len(x) - 2)
    left_width, right_width = x[left + 1] - x[left], x[right + 1] - x[right]
    left_slope, right_slope = (y[left + 1] - y[left]) / left_width, (y[right + 1] - y[right]) / right_width
    if not left_slope * right_slope > 0:
        return 0.0
    weighted = (2 * right_width + left_width) / left_slope + (right_width + 2 * left_width) / right_slope
    return 3 * (left_width + right_width) / weighted


@kernel
def _hermite(x: Floats, y: Floats, at: Floats, out: Floats) -> None:
    node = 0
    for index in range(len(at)):
        place = min(max(at[index], x[0]), x[-1])
        while place < x[node]:
            node -= 1
        while place > x[node + 1]:
            node += 1
        width, rise = x[node + 1] - x[node], y[node + 1] - y[node]
        fraction = (place - x[node]) / width
        at_start, at_end = width * _slope(x, y, node) - rise, width * _slope(x, y, node + 1) - rise
        bend = (1 - fraction) * at_start - fraction * at_end
        out[index] = y[node] + fraction * rise + fraction * (1 - fraction) * bend


def pchip(x: ArrayLike, y: ArrayLike, at: ArrayLike) -> Floats:
    """The shape-preserving piecewise cubic through two or more points, held level beyond their ends."""
    places = np.array(at, float)
    out = np.empty_like(places)
    _hermite(np.array(x, float), np.array(y, float), places, out)
    return out


def wave_making_curve(froudes: Floats, forces: Floats, at: Floats) -> Floats:
    """A tabulated wave-making force, extended from rest to any speed: smooth, never negative and never falling; ours.

    Between tabulated speeds it grows at least as the root of the speed. At half the first speed it is a sixteenth, as
    for Fn^4, and below a quarter it is nothing. Past the last it grows in a straight line, 1.25% for each 1% of speed,
    as the lightest Delft hulls do from Fn 0.6 to 0.75.
    """
    root = np.sqrt(froudes)
    forces = np.maximum.accumulate(np.maximum(forces, 0.0) / root) * root
    first, last = froudes[0], froudes[-1]
    x = np.concatenate([(0.0, first / 4, first / 2), froudes, (1.2 * last, 1e3 * last)])
    y = np.concatenate([(0.0, 0.0, forces[0] / 16), forces, (1.25 * forces[-1], 1250 * forces[-1])])
    return pchip(x, y, at)


def clamp(value: float, low: float, high: float) -> float:
    """The value, held within its limits."""
    return min(max(value, low), high)
