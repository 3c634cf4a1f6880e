"""Global sensitivity analysis: Sobol indices with bootstrap confidence intervals, and a summary in words."""

from dataclasses import dataclass

import numpy as np

from sheerline.study.design_of_experiments import block_size
from sheerline.study.designs import DesignTable

FEWEST_BLOCKS = 16
_RESAMPLES = 400
"""Of the bootstrap that gives each index its interval."""
_MOST_NAMED, _NAMED_SHARE = 4, 0.75
"""A summary names up to this many variables, until they hold this share of the sum of the total indices."""


@dataclass(frozen=True, eq=False)
class SobolIndices:
    """Each variable's share of a measure's variance. Each array has three rows: the estimate and its 95% interval."""

    first: np.ndarray
    """The first-order index: the effect of the variable alone."""
    total: np.ndarray
    """The total-effect index: with all its interactions."""
    blocks: int
    dropped: int
    """Blocks left out because a design in them has no value."""


def sobol_indices(values: np.ndarray) -> SobolIndices | None:
    """From a row of values for each block, by Saltelli's estimator of 2010 and Jansen's of 1999.

    With f(AB) the value at A with one variable taken from B, and V the variance of f(A) and f(B) together:

        first order = mean(f(B) (f(AB) - f(A))) / V
        total = mean((f(AB) - f(A))^2) / (2 V)

    None if too few blocks are whole, or if the values do not vary.
    """
    whole = values[np.isfinite(values).all(axis=1)]
    count = len(whole)
    if count < FEWEST_BLOCKS or np.ptp(whole[:, :2]) <= 1e-9 * np.abs(whole).max():
        return None
    whole = whole - whole[:, :2].mean()
    a, b, mixed = whole[:, :1], whole[:, 1:2], whole[:, 2:]
    # Columns whose means are: the mean, the mean square, each first-order numerator, and each total one.
    terms = np.hstack([(a + b) / 2, (a**2 + b**2) / 2, b * (mixed - a), (mixed - a) ** 2 / 2])
    random = np.random.default_rng(0)
    weights = (np.bincount(random.integers(count, size=count), minlength=count) for _ in range(_RESAMPLES))
    means = np.vstack([terms.mean(axis=0), *(each @ terms / count for each in weights)])
    variance = means[:, 1:2] - means[:, :1] ** 2
    shares = np.clip(means[:, 2:] / np.where(variance > 0, variance, np.nan), 0, 1)
    first, total = np.hsplit(np.vstack([shares[0], np.nanpercentile(shares[1:], [2.5, 97.5], axis=0)]), 2)
    return SobolIndices(first, total, count, len(values) - count)


def sensitivities(designs: DesignTable) -> dict[str, SobolIndices]:
    """The indices of each measure of a sample that has any."""
    study, size = designs.study, block_size(designs.study)
    count = len(designs) // size * size
    numeric = (key for key in study.measures if study.columns[key].numeric)
    found = {key: sobol_indices(designs.column(key)[:count].reshape(-1, size)) for key in numeric}
    return {key: indices for key, indices in found.items() if indices is not None}


def sensitivity_sentence(label: str, names: list[str], indices: SobolIndices) -> str:
    """Names the variables on which a measure depends most, with their total indices."""
    total, low, high = indices.total
    order = np.argsort(-total, kind="stable")
    enough = int(np.searchsorted(total[order].cumsum(), _NAMED_SHARE * total.sum())) + 1
    leading = order[: min(enough, _MOST_NAMED)]
    named = [f"{names[at]} ({total[at]:.0%}, {low[at]:.0%} to {high[at]:.0%})" for at in leading]
    listed = named[0] if len(named) == 1 else f"{', '.join(named[:-1])} and {named[-1]}"
    return f"{label} depends {'mostly on' if enough <= _MOST_NAMED else 'on many variables, and most on'} {listed}."
