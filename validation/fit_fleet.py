"""Fit the constants of ``sailing/calibration.py``, and the rule for length: ``python validation/fit_fleet.py``.

It takes a few minutes and prints the values, which are copied into the source by hand.
"""

from dataclasses import asdict

import numpy as np
import pandas as pd
from certificates import certificates, errors, spec_of
from scipy.optimize import least_squares

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.sailing import uncorrected_predictor
from sheerline.fleet.estimates import LENGTH_RULE, boat_of, proportions, sailing_length_share
from sheerline.notes import Notes
from sheerline.sailing.calibration import FITTED

EVERY = 4
NUDGE = 0.08
SCATTER = 0.015
"""Errors beyond this count in proportion, and not as their square."""


def length_rule(fleet: pd.DataFrame) -> np.ndarray:
    terms = [proportions(spec_of(row)) for _, row in fleet.iterrows()]
    known = (fleet.ims_length_m / fleet.loa_m).to_numpy()

    def misses(rule: np.ndarray) -> np.ndarray:
        return np.log([sailing_length_share(each, tuple(rule)) for each in terms] / known)

    return least_squares(misses, LENGTH_RULE, loss="soft_l1", f_scale=0.02).x


def misses_of(row: pd.Series, constants: dict[str, float]) -> np.ndarray:
    vars(FITTED).update(constants)
    uncorrected_predictor.kept.clear()  # a stage's cache does not know of the constants
    return errors(Evaluation(boat_of(spec_of(row), Notes())), row).ravel()


def main() -> None:
    fleet, constants = certificates(fitted=True), asdict(FITTED)
    print("LENGTH_RULE =", tuple(length_rule(fleet).round(3).tolist()))
    rows = [row for _, row in fleet.iloc[::EVERY].iterrows()]
    tries = [constants, *(constants | {name: value * (1 + NUDGE)} for name, value in constants.items())]
    found = np.concatenate([np.array([misses_of(row, each) for each in tries]).T for row in rows])
    miss, slopes = found[:, 0], (found[:, 1:] - found[:, :1]) / NUDGE
    step = least_squares(lambda step: miss + slopes @ step, np.zeros(len(constants)), loss="soft_l1", f_scale=SCATTER).x
    print(f"Median error {np.median(np.abs(miss)):.2%}, and about {np.median(np.abs(miss + slopes @ step)):.2%} with:")
    for (name, value), change in zip(constants.items(), step, strict=True):
        print(f"{name} = {value * (1 + change):.3g}")


if __name__ == "__main__":
    main()
