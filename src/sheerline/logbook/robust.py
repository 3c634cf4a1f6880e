"""A smooth surface through her speeds over the predicted, which outliers do not move.

It only judges the spells; the correction itself is fitted afterwards, to those that are kept. The method is
iteratively reweighted least squares with Tukey's biweight, on Gaussian bumps in wind and angle.
"""

from dataclasses import dataclass

import numpy as np

from sheerline.logbook.readings import Flags, Floats, spread

_WINDS = np.log([3.0, 5.0, 8.0, 13.0, 21.0, 34.0])
_ANGLES = np.arange(30.0, 181.0, 25.0)
_WIND_WIDTH, _ANGLE_WIDTH = 0.5, 25.0
_BIWEIGHT = 4.0
"""A spell this many standard deviations from the surface has no weight."""
_LEAST_SCATTER = 0.015
"""The surface itself may be out by about this share, so no log is held to less."""
_STIFFNESS = (1.0, 0.1, 0.1, 0.01, 0.01, 1e-3, 1e-3, 1e-4, 1e-4, 1e-4)
"""The ridge on the bumps in each pass, over the number of spells. It starts nearly flat, so as to follow the bulk."""
_LEAST_RIDGE = 0.3
"""The square of the scatter over the size of a bump, as is usual: it keeps a lone spell from bending the surface."""


@dataclass(frozen=True, eq=False)
class RobustFit:
    """Of the logarithm of measured over predicted speed."""

    residuals: Floats
    scatter: float
    weights: Floats
    basis: Floats

    def unexplained(self, values: Floats) -> Floats:
        """What is left of other values at the same spells, once a surface is fitted to them too."""
        return values - _fitted(self.basis, values, self.weights, _STIFFNESS[-1])


def fit_robustly(tws: Floats, off_the_wind: Floats, log_ratios: Floats, trusted: Flags) -> RobustFit:
    """Only the `trusted` spells shape the surface, but all get a residual."""
    by_wind = np.exp(-0.5 * ((np.log(tws)[:, None] - _WINDS) / _WIND_WIDTH) ** 2)
    by_angle = np.exp(-0.5 * ((off_the_wind[:, None] - _ANGLES) / _ANGLE_WIDTH) ** 2)
    bumps = (by_wind[:, :, None] * by_angle[:, None, :]).reshape(len(tws), -1)
    basis = np.column_stack([np.ones(len(tws)), by_wind, by_angle, bumps / 2])
    residuals = log_ratios - _densest(log_ratios[trusted])
    for stiffness in _STIFFNESS:
        scatter = _scatter(residuals[trusted])
        weights = trusted * np.maximum(1 - (residuals / (_BIWEIGHT * scatter)) ** 2, 0) ** 2
        residuals = log_ratios - _fitted(basis, log_ratios, weights, stiffness)
    return RobustFit(residuals, _scatter(residuals[trusted]), weights, basis)


def _densest(values: Floats) -> float:
    """The median of the shortest range that holds half of them: unlike their median, outliers on one side leave it."""
    ordered, half = np.sort(values), len(values) // 2
    start = int(np.argmin(ordered[half:] - ordered[: len(values) - half]))
    return float(ordered[start + half // 2])


def _scatter(residuals: Floats) -> float:
    """An engine only adds speed, so the slow side is the surer guide where it is the narrower."""
    slow = residuals[residuals < 0]
    sides = [spread(np.r_[residuals, -residuals]), *([spread(np.r_[slow, -slow])] if len(slow) else [])]
    return max(min(sides), _LEAST_SCATTER)


def _fitted(basis: Floats, values: Floats, weights: Floats, stiffness: float) -> Floats:
    ridge = np.full(basis.shape[1], max(stiffness * weights.sum(), _LEAST_RIDGE))
    ridge[0] = 1e-9  # the level is free
    weighted = basis.T * weights
    return basis @ np.linalg.solve(weighted @ basis + np.diag(ridge), weighted @ values)
