"""Fits a correction to measurements, and finds its error on those left out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sheerline import limits
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.start import evaluation_for
from sheerline.boat.keys import Quantity
from sheerline.boat.model import Boat
from sheerline.boat.table import Table, key_of
from sheerline.errors import InputError
from sheerline.formats.correction_file import PLAUSIBLE_RATIOS
from sheerline.sailing.correction import AXES, Correction, Floats, GaussianProcess, correlation, form_of

_USUAL_SCALES = {"froude": 0.12, "heel": 25.0, "tws": 10.0, "twa": 60.0}
_USUAL_NOISE = 0.25
_PRIOR_SPREAD = 0.7
"""The spread of each scale's logarithm about its usual value; it decides where the data are too few to."""
_MOST_POINTS = 250
_FOLDS = 10
_NOT_OF_THE_DESIGN = ("sailing", "resistance", "stability", "seakeeping", "water", "cost", "brief")


@dataclass(frozen=True, eq=False)
class Observation:
    """One measurement, beside the uncorrected prediction."""

    boat: Boat
    at: tuple[float, float]
    """On the `AXES` of its kind."""
    measured: float
    predicted: float
    place: str

    @property
    def ratio(self) -> float:
        return self.measured / self.predicted


@dataclass(frozen=True, eq=False)
class CorrectionFit:
    """A correction, with the data that it was fitted to."""

    correction: Correction
    observations: Sequence[Observation]
    points: Floats
    """Of each observation, on the correction's axes."""
    left_out: Floats | None
    """The factor for each, from a fit that did not see it."""
    by_hull: bool
    """Whether whole hulls were left out."""


def fit_correction(kind: str, observations: Sequence[Observation], source: str) -> CorrectionFit:
    """Fit a correction of this kind. `source` says in words where the data came from."""
    for each in observations:
        if not PLAUSIBLE_RATIOS[0] <= each.ratio <= PLAUSIBLE_RATIOS[1]:
            raise InputError(
                f"{each.place}: that is {each.ratio:.3g} times the predicted {kind}. Check the units, and that "
                "the boat is of the size that was measured."
            )
    boats: list[Boat] = []
    numbers = {}
    for boat in {id(each.boat): each.boat for each in observations}.values():
        boats += [] if boat in boats else [boat]
        numbers[id(boat)] = boats.index(boat)
    methods = {boat.resistance.method for boat in boats}
    if len(methods) > 1:
        raise InputError(f"The boats use {' and '.join(sorted(methods))}. Give them all one resistance.method.")
    hulls = np.array([numbers[id(each.boat)] for each in observations])
    variables, designs = _differences(boats)
    axes = (*AXES[kind], *variables)
    points = np.hstack([np.array([each.at for each in observations]), designs[hulls]])
    ratios = np.array([each.ratio for each in observations])

    by_hull = len(boats) >= 3
    # Repeats of one run are left out together, or each would vouch for the other.
    groups = (
        hulls
        if by_hull
        else np.unique(np.round(points / _prior_scales(axes, points), 2), axis=0, return_inverse=True)[1]
    )
    left_out = None
    if groups.max() >= 2:
        left_out, folds = np.empty(len(ratios)), groups.ravel() % _FOLDS
        for fold in np.unique(folds):
            unseen = folds == fold
            left_out[unseen] = fit_gaussian_process(axes, points[~unseen], ratios[~unseen]).factor(points[unseen])
    canoes = [flotation(evaluation_for(boat)).canoe for boat in boats]
    forms = np.array([form_of(canoe.lwl, canoe.bwl, canoe.draft, canoe.volume) for canoe in canoes])
    correction = Correction(
        *(
            kind,
            fit_gaussian_process(axes, points, ratios),
            source,
            methods.pop(),
            np.stack([forms.min(axis=0), forms.max(axis=0)]),
        ),
        *(_rms_error(1 / ratios), None if left_out is None else _rms_error(left_out / ratios)),
    )
    return CorrectionFit(correction, observations, points, left_out, by_hull)


def _rms_error(predicted_over_measured: Floats) -> float:
    return float(np.sqrt(np.mean((predicted_over_measured - 1) ** 2)))


def _quantities(table: Table, prefix: str = "") -> dict[str, float]:
    found: dict[str, float] = {}
    for name, value in table.given().items():
        if isinstance(value, Table) and name not in _NOT_OF_THE_DESIGN:
            found |= _quantities(value, f"{prefix}{name}.")
        elif type(key_of(type(table), name)) is Quantity and value is not None:
            found[prefix + name] = float(value)
    return found


def _differences(boats: Sequence[Boat]) -> tuple[list[str], Floats]:
    """The keys that every boat gives and in which they differ, and each boat's values of them."""
    given = [_quantities(boat) for boat in boats]
    shared = [key for key in given[0] if all(key in other for other in given)]
    keys = [key for key in shared if not np.allclose([each[key] for each in given], given[0][key], 1e-6, 0)]
    keys = keys[: limits.STUDY_ENTRIES - 2]
    return keys, np.array([[each[key] for key in keys] for each in given]).reshape(len(boats), len(keys))


def _prior_scales(axes: Sequence[str], points: Floats) -> Floats:
    """The more variables there are, the less each is expected to matter."""
    spans = np.ptp(points, axis=0) * np.sqrt(max(len(axes) - 2, 1))
    return np.array([_USUAL_SCALES.get(name, span or 1.0) for name, span in zip(axes, spans.tolist(), strict=True)])


def _binned(points: Floats, logs: Floats, usual: Floats) -> tuple[Floats, Floats]:
    """A long log, as the means in boxes just large enough to leave few points."""
    size, boxes = 0.01, np.arange(len(logs))
    while boxes.max() >= _MOST_POINTS:
        boxes = np.unique((points - points.min(axis=0)) // (size * usual), axis=0, return_inverse=True)[1].ravel()
        size *= 1.4
    means = np.stack([np.bincount(boxes, column) / np.bincount(boxes) for column in (*points.T, logs)], axis=1)
    return means[:, :-1], means[:, -1]


def fit_gaussian_process(axes: tuple[str, ...], points: Floats, ratios: Floats) -> GaussianProcess:
    """The surface whose scales and noise are the most probable for these data."""
    from scipy.optimize import minimize

    usual = _prior_scales(axes, points)
    points, logs = _binned(points, np.log(ratios), usual)
    count, start = len(logs), np.log([*usual, _USUAL_NOISE])

    def improbability(guess: Floats) -> tuple[float, Floats]:
        """Less the restricted log likelihood, with the constant and the variance solved for; and its gradient."""
        scales, noise = np.exp(guess[:-1]), np.exp(guess[-1])
        kernel = correlation(points, points, scales)
        matrix = kernel + noise**2 * np.eye(count)
        inverse = np.linalg.inv(matrix)
        ones = inverse.sum(axis=1)
        inverse -= np.outer(ones, ones) / ones.sum()
        weights = inverse @ logs
        misfit = max(float(logs @ weights), 0.0) + 1e-12
        value = (count - 1) * np.log(misfit) + np.linalg.slogdet(matrix)[1] + np.log(ones.sum())
        pull = inverse - (count - 1) / misfit * np.outer(weights, weights)
        slopes = [(pull * kernel * (x[:, None] - x) ** 2).sum() / s**2 for x, s in zip(points.T, scales, strict=True)]
        doubt = (guess - start) / _PRIOR_SPREAD
        return float(value + doubt @ doubt), np.array(
            [*slopes, 2 * noise**2 * np.trace(pull)]
        ) + 2 * doubt / _PRIOR_SPREAD

    best = start
    if count > 2:
        bounds = [*((value - 1.2, value + 3) for value in start[:-1]), (np.log(0.01), np.log(10))]
        best = minimize(improbability, start, jac=True, method="L-BFGS-B", bounds=bounds, options={"maxiter": 40}).x
    return GaussianProcess(axes, points, np.exp(logs), np.exp(best[:-1]), float(np.exp(best[-1])))
