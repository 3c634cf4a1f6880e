"""What the fairness of a line of offsets can tell."""

import numpy as np

from sheerline.geometry.mesh import Floats

_MOST_STATIONS = 200
_LEAST_MISPRINT = 0.025
"""Of the greatest half-breadth."""


def _curvatures(x: Floats, values: Floats) -> Floats:
    """The curvature at each inner point, along the last axis."""
    return 2 * np.diff(np.diff(values) / np.diff(x)) / (x[2:] - x[:-2])


def _known(x: Floats, values: Floats) -> np.ndarray:
    """The stations that have a value, in order of x."""
    order = np.argsort(x)
    return order[np.isfinite(values[order])]


def signed_heights(x: Floats, heights: Floats) -> Floats:
    """Heights written without sign, given the signs of the fairest line that dips once below the waterline."""
    known = _known(x, heights)
    if (heights[known] < 0).any() or not 0 < len(known) <= _MOST_STATIONS:
        return heights
    places = np.arange(len(known))
    signs = [
        np.where((start <= places) & (places < stop), -1, 1)
        for stop in range(len(known) + 1)
        for start in range(stop or 1)
    ]
    lines = np.array(signs) * heights[known]
    curvatures = _curvatures(x[known], lines)
    # A line and its reflection are equally fair; a hull's lines sag.
    cost = (curvatures**2 * np.where(curvatures < 0, 1.5, 1.0)).sum(axis=1)
    signed = heights.copy()
    signed[known] = lines[np.argmin(cost)]
    return signed


def misprints(x: Floats, values: Floats, half_breadth: float) -> list[tuple[int, float]]:
    """The stations at which one offset alone accounts for nearly all of a line's unfairness, and its fair value."""
    known = _known(x, values)
    found = []
    for station in range(1, len(known) - 1 if 6 <= len(known) <= _MOST_STATIONS else 0):
        start = min(max(station - 3, 0), max(len(known) - 7, 0))
        near = known[start : start + 7]
        curvatures, effect = (
            _curvatures(x[near], values[near]),
            _curvatures(x[near], (near == known[station]).astype(np.float64)),
        )
        curvatures, effect = curvatures - curvatures.mean(), effect - effect.mean()
        error = float(curvatures @ effect / (effect @ effect))
        unexplained = curvatures - error * effect
        # Next to an end, a quick turn of the line looks much like a misprint.
        share = 0.06 if 1 < station < len(known) - 2 else 0.025
        if abs(error) > _LEAST_MISPRINT * half_breadth and unexplained @ unexplained < share * (
            curvatures @ curvatures
        ):
            found.append((int(known[station]), float(values[known[station]] - error)))
    return found
