"""Fit the power law of ``sailing/extended.py`` to the Delft and NPL hulls: ``python validation/fit_tank.py``.

It prints the table, which is copied into the source. Athena and the Wigley hull are never fitted.
"""

from collections.abc import Sequence

import numpy as np
from tank_hulls import TankHull, delft_hulls, npl_hulls

from sheerline.sailing.extended import power_law_terms

FROUDES = np.array([*np.arange(3, 17) / 20, 0.9, 1.0, 1.15])
SMOOTHING = 0.06 * np.array([0, 1, 1, 0.1, 0.1, 1])
"""For each coefficient, the error in total resistance that a unit step from one speed to the next is worth."""
LEAST_RESIDUARY = 0.02
"""Of the total, in the first guess: the slowest runs may measure less than friction alone."""


def fitted_table(hulls: Sequence[TankHull]) -> np.ndarray:
    """By least squares on the relative error in total resistance, with Gauss-Newton steps from a fit to logarithms."""
    rows, residuary, total = [], [], []
    for hull in hulls:
        under = hull.underbody
        by_speed = [np.interp(np.log(hull.froudes), np.log(FROUDES), node) for node in np.eye(len(FROUDES))]
        rows.append(np.kron(power_law_terms(under.form.ratios()), np.transpose(by_speed)))
        residuary.append(under.residuary_in(hull.measured, hull.speeds))
        total.append(hull.measured / under.weight)
    terms, residuary, total = map(np.concatenate, (rows, residuary, total))
    steps = np.kron(np.diag(SMOOTHING), np.diff(np.eye(len(FROUDES)), axis=0))

    force = np.maximum(residuary, LEAST_RESIDUARY * total)
    target = np.log(force)
    for _ in range(5):
        weighted = terms * (force / total)[:, None]
        found = np.linalg.solve(weighted.T @ weighted + steps.T @ steps, weighted.T @ (target * force / total))
        force = np.exp(terms @ found)
        target = np.log(force) + residuary / force - 1
    return np.column_stack([FROUDES, found.reshape(-1, len(FROUDES)).T])


if __name__ == "__main__":
    for froude, *coefficients in fitted_table([*delft_hulls(), *npl_hulls()]):
        print(f"    ({froude:.2f}, {', '.join(f'{each:7.3f}' for each in coefficients)}),")
