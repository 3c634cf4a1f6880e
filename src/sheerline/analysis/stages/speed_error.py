"""The error of each of her speeds."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.fleet_allowances import fleet_allowances, has_own_resistance, known_by_sheet
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.resistance import range_excess
from sheerline.analysis.stages.sailing import polar, regatta, targets, velocity_predictor, wave_making_length
from sheerline.analysis.stages.sailing_trim import sailing_trim
from sheerline.sailing import calibration
from sheerline.sailing.curves import Floats
from sheerline.sailing.polar import VelocityPredictor
from sheerline.sailing.speed_error import rival_predictors, speed_error, widening


@dataclass(frozen=True, eq=False)
class ErrorModel:
    """What the error of any of her speeds is found from."""

    validated: float
    """The part that comes from the validation, for a boat like her."""
    rivals: list[VelocityPredictor]

    def of(self, tws: Floats, twa: ArrayLike, speeds: Floats, solve: Callable[[VelocityPredictor], Floats]) -> Floats:
        """Of speeds that `solve` gave for her own predictor."""
        return speed_error(self.validated, tws, twa, speeds, [solve(rival) for rival in self.rivals])


@stage
def error_model(evaluation: Evaluation) -> ErrorModel:
    """The validated error of boats known as well as she is, and her predictor under each rival method."""
    under, validated = sailing_trim(evaluation).underbody, calibration.ERROR_WITHOUT_ALLOWANCES
    if known_by_sheet(evaluation):
        validated = calibration.ERROR_FROM_SPEC_SHEET
    elif fleet_allowances(evaluation):
        validated = calibration.ERROR_FROM_SAILS
    loa = flotation(evaluation).loaded.body.shape.hull.loa
    validated *= widening(under.form.ratios()["LWL/volume^(1/3)"], loa, range_excess(evaluation))
    if has_own_resistance(evaluation):
        return ErrorModel(validated, [])
    return ErrorModel(
        validated, rival_predictors(velocity_predictor(evaluation), under, wave_making_length(evaluation))
    )


@stage
def polar_error(evaluation: Evaluation) -> Floats:
    """That of each speed of her polar."""
    own = polar(evaluation)
    tws = np.array(own.tws)[:, None]
    return error_model(evaluation).of(
        tws, own.twa, own.points["speed"], lambda boat: boat.points(tws, own.twa)["speed"]
    )


@stage
def beat_error(evaluation: Evaluation) -> Floats:
    """That of her best VMG to windward, in each wind."""
    tws = np.array(evaluation.keys.sailing.tws)
    return error_model(evaluation).of(tws, 0.0, targets(evaluation).beat.vmg, lambda boat: boat.beats(tws).vmg)


@stage
def run_error(evaluation: Evaluation) -> Floats:
    """That of her best VMG down wind, in each wind."""
    tws = np.array(evaluation.keys.sailing.tws)
    return error_model(evaluation).of(tws, 180.0, targets(evaluation).run.vmg, lambda boat: boat.runs(tws).vmg)


@stage
def regatta_error(evaluation: Evaluation) -> float:
    """That of her regatta time: the mean of its legs' errors, by their times, as if they all erred one way."""
    keys, times = evaluation.keys.sailing, regatta(evaluation).leg_times
    course = (keys.regatta_tws, keys.regatta_twa, keys.regatta_miles)
    tws = np.array(keys.regatta_tws)[:, None]
    errors = error_model(evaluation).of(tws, keys.regatta_twa, 1 / times, lambda boat: 1 / boat.course_times(*course))
    return float((errors * times).sum() / times.sum())
