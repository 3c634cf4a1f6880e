"""The Pareto front of a set of designs, its knee point and its hypervolume. In an array of costs, less is better."""

import moocore
import numpy as np

from sheerline.study.designs import DesignTable

_REFERENCE_POINT = 1.1
"""Hypervolume is counted from this point, in a space where the frontier spans 0 to 1."""
_EXACT_OBJECTIVES, _EXACT_POINTS = 3, 1000
"""Beyond both of these the hypervolume is sampled: the exact sum grows with the square of the points, or faster."""
_HYPERVOLUME_SAMPLES = 4096


def pareto_front(designs: DesignTable, count: int | None = None) -> np.ndarray:
    """The rows of every feasible design that no other dominates, among the first `count`."""
    return nondominated(designs, np.flatnonzero(designs.feasible[:count]))


def nondominated(designs: DesignTable, rows: np.ndarray) -> np.ndarray:
    """Those of the rows that no other equals or betters in every objective while bettering it in one."""
    if len(rows) < 2:
        return rows
    costs = designs.costs(rows)
    if costs.shape[1] == 1:
        return rows[costs[:, 0] == costs.min()]
    return rows[moocore.is_nondominated(costs, keep_weakly=True)]


def normalized_costs(costs: np.ndarray, by: np.ndarray | None = None) -> np.ndarray:
    """Costs from 0 at the best of `by` to 1 at its worst. An objective that only roundoff varies stays near 0."""
    by = costs if by is None else by
    low, span = by.min(axis=0), np.ptp(by, axis=0)
    size = np.maximum(np.abs(low), 1e-12)
    return (costs - low) / np.where(span > 1e-9 * size, span, size)


def knee_point(costs: np.ndarray) -> int:
    """The index of the design nearest to the ideal (utopia) point, which has the best value of every objective."""
    return int(np.linalg.norm(normalized_costs(costs), axis=1).argmin())


def chosen_among(designs: DesignTable, rows: np.ndarray) -> int:
    """The index, among these rows, of the design with the most of the study's `choose`; or else of their knee."""
    if key := designs.study.choose:
        return int(np.nan_to_num(designs.column(key)[rows], nan=-np.inf).argmax())
    return knee_point(designs.costs(rows))


def farthest_points(points: np.ndarray, count: int, first: list[int], gains_only: bool = False) -> list[int]:
    """Farthest-point sampling: up to `count` indices, those in `first` and then each the farthest from all taken.

    With `gains_only`, a point's distance from another counts only the costs in which it is the better.
    """
    taken = list(dict.fromkeys(first))[:count]
    gaps = np.full(len(points), np.inf)
    for at in range(min(count, len(points))):
        if at == len(taken):
            taken.append(int(gaps.argmax()))
        offsets = points - points[taken[at]]
        if gains_only:
            np.minimum(offsets, 0.0, out=offsets)
        np.minimum(gaps, np.einsum("ij,ij->i", offsets, offsets), out=gaps)
        gaps[taken[at]] = -1.0
    return taken


def hypervolume(costs: np.ndarray, by: np.ndarray) -> float:
    """The hypervolume indicator: the share of the box round the Pareto front `by` that these designs dominate."""
    if not len(costs):
        return 0.0
    points, width = normalized_costs(costs, by), costs.shape[1]
    if width == 1:
        return max(0.0, 1 - float(points.min()) / _REFERENCE_POINT)
    reference = np.full(width, _REFERENCE_POINT)
    if width > _EXACT_OBJECTIVES and len(by) > _EXACT_POINTS:
        return float(moocore.hv_approx(points, reference, nsamples=_HYPERVOLUME_SAMPLES)) / _REFERENCE_POINT**width
    return float(moocore.hypervolume(points, reference)) / _REFERENCE_POINT**width


def hypervolume_history(designs: DesignTable, counts: list[int]) -> list[float]:
    """A search's convergence: the hypervolume after each of these rising counts, in the box of the last front."""
    feasible, front, done = designs.feasible, np.empty(0, dtype=int), 0
    fronts = []
    for count in counts:
        front = nondominated(designs, np.concatenate([front, done + np.flatnonzero(feasible[done:count])]))
        fronts.append(designs.costs(front))
        done = count
    return [hypervolume(costs, fronts[-1]) for costs in fronts]
