"""Quadratic and cubic response surfaces, by least squares, with their cross-validated error."""

from dataclasses import dataclass
from itertools import combinations_with_replacement
from math import comb
from typing import Any

import numpy as np
from scipy import linalg

from sheerline.study.definition import Study, label

MOST_TERMS = 2000
MOST_ROWS = 10_000
"""With `MOST_TERMS`, it bounds the time and memory of a fit."""
_LEAST_ROWS_PER_TERM = 1.5
_FOLDS = 5
"""Of the cross-validation that gives a surface's error."""
_RIDGE = 1e-10
"""Makes the normal equations solvable where two terms are the same, as x and x^3 are for three levels."""


@dataclass(frozen=True, eq=False)
class ResponseSurface:
    """A polynomial in the variables, fitted to one measure."""

    measure: str
    degree: int
    terms: list[tuple[int, ...]]
    """Each is the product of the inputs with these indices."""
    coefficients: np.ndarray
    error: float
    """The root-mean-square error in k-fold cross-validation: on designs left out of the fit."""
    explained: float
    """The cross-validated R squared: the share of the variance that it explains on those designs."""

    def predict(self, study: Study, numbers: np.ndarray) -> np.ndarray:
        return _products(_coded(study, numbers), self.terms) @ self.coefficients


def coded_inputs(study: Study) -> list[dict[str, Any]]:
    """A number is coded from -1 to 1; each choice but the first is 1 where it is taken, and else 0."""
    listed: list[dict[str, Any]] = []
    for v in study.variables:
        if v.choices:
            listed += [{"variable": v.name, "choice": label(choice)} for choice in v.choices[1:]]
        elif v.high > v.low:
            listed.append({"variable": v.name, "centre": (v.low + v.high) / 2, "half_range": (v.high - v.low) / 2})
    return listed


def _coded(study: Study, numbers: np.ndarray) -> np.ndarray:
    columns = []
    for v, column in zip(study.variables, numbers.T, strict=True):
        if v.choices:
            columns += [column == at for at in range(1, len(v.choices))]
        elif v.high > v.low:
            columns.append((2 * column - v.low - v.high) / (v.high - v.low))
    return np.array(columns, dtype=float).reshape(-1, len(numbers)).T


def _terms(study: Study, degree: int) -> list[tuple[int, ...]]:
    """Every product up to the degree, but none of two choices of one variable."""
    listed = coded_inputs(study)

    def useful(term: tuple[int, ...]) -> bool:
        chosen = [listed[at]["variable"] for at in term if "choice" in listed[at]]
        return len(set(chosen)) == len(chosen)

    every = (term for power in range(degree + 1) for term in combinations_with_replacement(range(len(listed)), power))
    return list(filter(useful, every))


def _products(coded: np.ndarray, terms: list[tuple[int, ...]]) -> np.ndarray:
    """The model matrix: a row for each design and a column for each term, each built on a term of lower degree."""
    products = np.ones((len(terms), len(coded)))
    row_of = {term: row for row, term in enumerate(terms)}
    for row, term in enumerate(terms[1:], 1):
        products[row] = products[row_of[term[:-1]]] * coded[:, term[-1]]
    return products.T


def fit_surfaces(
    study: Study, numbers: np.ndarray, values: dict[str, np.ndarray], degree: int, groups: np.ndarray
) -> list[ResponseSurface]:
    """A surface for each measure; none, if there are too many terms or too few designs for them.

    Cross-validation leaves out whole `groups`. The designs of one Saltelli block differ in a single variable, so
    splitting a block between the fit and its test would understate the error.
    """
    if not values or comb(len(coded_inputs(study)) + degree, degree) > MOST_TERMS:
        return []
    terms, measured = _terms(study, degree), np.column_stack(list(values.values()))
    rows = np.flatnonzero(np.isfinite(measured).all(axis=1))[:MOST_ROWS]
    if len(rows) < _LEAST_ROWS_PER_TERM * len(terms) or len(np.unique(groups[rows])) < _FOLDS:
        return []
    products, measured = _products(_coded(study, numbers[rows]), terms), measured[rows]
    mean, folds = measured.mean(axis=0), np.unique(groups[rows], return_inverse=True)[1] % _FOLDS
    gram = products.T @ products + _RIDGE * len(rows) * np.eye(len(terms))
    moments = products.T @ (measured - mean)
    squares = np.zeros(len(values))
    for fold in range(_FOLDS):
        # A fold is left out by taking its part from the normal equations of all the designs.
        test_products, test_values = products[folds == fold], measured[folds == fold] - mean
        training_gram = gram - test_products.T @ test_products
        fitted = linalg.cho_solve(linalg.cho_factor(training_gram), moments - test_products.T @ test_values)
        squares += ((test_products @ fitted - test_values) ** 2).sum(axis=0) / len(rows)
    coefficients = linalg.cho_solve(linalg.cho_factor(gram), moments)
    coefficients[0] += mean
    variances = measured.var(axis=0)
    return [
        ResponseSurface(
            measure=key,
            degree=degree,
            terms=terms,
            coefficients=coefficients[:, at],
            error=float(squares[at] ** 0.5),
            explained=float(1 - squares[at] / variance),
        )
        for at, (key, variance) in enumerate(zip(values, variances, strict=True))
        if variance > (1e-9 * mean[at]) ** 2
    ]
