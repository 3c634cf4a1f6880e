"""Fit the constants of ``geometry/fleet_fit.py``: ``python validation/fit_stability.py``.

It takes one Gauss-Newton step from the present values, in two minutes, and prints the new ones, which are copied into
the source by hand. Each inclined boat is then left out in turn, and her righting moment found from the same slopes.
"""

import math
import sys
from dataclasses import asdict

import numpy as np
from rated_boats import Rated, certificated_types, inclined_boats, production_classes, righting_moment, wetted_area
from scipy.optimize import least_squares

from sheerline.analysis.evaluation import Evaluation, forget
from sheerline.analysis.stages.stability_range import orc_index
from sheerline.errors import InputError
from sheerline.formats.sheet_boat import boat_of
from sheerline.geometry.fleet_fit import FLEET_FIT

NUDGES = {
    "waterline_beam": 0.02,
    "flare": 0.04,
    "freeboard": 0.03,
    "keel_area": 0.04,
    "keel_ballast": 0.03,
    "keel_ballast_by_depth": 0.2,
    "vcg_margin": 0.02,
}
"""The step in each constant by which its slopes are found."""
CENTRES = {"freeboard": (0.65, 0.01), "keel_area": (0.49, 0.02)}
"""Stability alone cannot tell freeboard from the height of G, nor wetted area a keel's size from her hull's shape.
So these are drawn toward what is known otherwise, with this leeway: published freeboards, and the fit to polars."""
INDEX_SCATTER, DOUBTFUL_INDEX_SCATTER, MOMENT_SCATTER, WETTED_SCATTER = 3.0, 6.0, 0.06, 0.05
"""Errors beyond these count in proportion, and not as their square. An index is doubtful where the sheet may be of
another boat, or where her ballast is not known."""


def misses_of(boat: Rated) -> dict[str, float]:
    """Each of her errors over its scatter."""
    forget()  # a stage's cache does not know of the constants
    evaluation, certificate = Evaluation(boat_of(boat.spec)), boat.certificate
    from_sheet = boat.spec.ballast is not None
    scatter = INDEX_SCATTER if from_sheet and boat.sheet_agrees else DOUBTFUL_INDEX_SCATTER
    misses = {"index": (orc_index(evaluation) - certificate.stability_index) / scatter}
    if "rm_kgm_per_deg" in certificate:
        misses["moment"] = math.log(righting_moment(evaluation) / certificate.rm_kgm_per_deg) / MOMENT_SCATTER
    elif not from_sheet:
        misses["wetted"] = (
            math.log(wetted_area(evaluation, certificate) / certificate.wetted_surface_m2) / WETTED_SCATTER
        )
    return misses


def linearised(boats: list[Rated]) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """For each miss: the boat's place in the list, its kind, its value, and its slope for each nudge."""
    constants, rows = asdict(FLEET_FIT), []
    tries = [constants, *(constants | {name: constants[name] + nudge} for name, nudge in NUDGES.items())]
    for place, boat in enumerate(boats):
        found = []
        try:
            for each in tries:
                vars(FLEET_FIT).update(each)
                found.append(misses_of(boat))
        except InputError as refusal:
            print(f"{boat.spec.name}: {refusal}", file=sys.stderr)
            continue
        rows += [(place, kind, miss, [each[kind] - miss for each in found[1:]]) for kind, miss in found[0].items()]
    vars(FLEET_FIT).update(constants)
    return tuple(np.array(column) for column in zip(*rows, strict=True))


def best_step(misses: np.ndarray, slopes: np.ndarray) -> np.ndarray:
    """In nudges."""

    def residuals(step: np.ndarray) -> np.ndarray:
        new = stepped(step)
        return np.r_[misses + slopes @ step, [(new[name] - mid) / leeway for name, (mid, leeway) in CENTRES.items()]]

    def robust_but_for_centres(squares: np.ndarray) -> np.ndarray:
        root = np.sqrt(1 + squares)
        loss = np.array([2 * (root - 1), 1 / root, -0.5 / root**3])
        loss[:, len(misses) :] = [squares[len(misses) :], np.ones(len(CENTRES)), np.zeros(len(CENTRES))]
        return loss

    return least_squares(residuals, np.zeros(len(NUDGES)), loss=robust_but_for_centres).x


def stepped(step: np.ndarray) -> dict[str, float]:
    pairs = zip(NUDGES.items(), step, strict=True)
    return {name: getattr(FLEET_FIT, name) + nudge * count for (name, nudge), count in pairs}


def main() -> None:
    boats = [boat for boat in production_classes() + certificated_types()[::3] if boat.is_fitted] + inclined_boats()
    places, kinds, misses, slopes = linearised(boats)
    for name, value in stepped(best_step(misses, slopes)).items():
        print(f"{name} = {value:.3g}  (now {getattr(FLEET_FIT, name):g})")
    errors = []
    for row in np.flatnonzero(kinds == "moment"):
        others = np.array([boats[place].spec.name != boats[places[row]].spec.name for place in places])
        step = best_step(misses[others], slopes[others])
        errors.append(math.expm1((misses[row] + slopes[row] @ step) * MOMENT_SCATTER))
    print(
        f"Righting moment of {len(errors)} boats, each left out in turn: median error {np.median(np.abs(errors)):.1%},"
        f" median bias {np.median(errors):+.1%}"
    )


if __name__ == "__main__":
    main()
