"""A polar of few points, quick enough to follow a slider."""

from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.sailing import velocity_predictor
from sheerline.geometry.mesh import Floats

_WINDS = (6.0, 10.0, 14.0, 20.0)
_POINTS_OF_SAIL = 22


@dataclass(frozen=True, eq=False)
class PolarCurve:
    """Her speed in knots and heel in degrees, at each true wind angle, in one true wind speed."""

    tws: float
    twa: Floats
    speed: Floats
    heel: Floats


@stage
def polar_sketch(evaluation: Evaluation) -> list[PolarCurve]:
    """A curve for each of a few winds, from her best beat round to a dead run."""
    boat = velocity_predictor(evaluation)
    closest = np.nan_to_num(boat.beats(_WINDS)["twa"], nan=60.0)
    angles = np.linspace(closest, 180.0, _POINTS_OF_SAIL, axis=1)
    points = boat.points(np.array(_WINDS)[:, None], angles)
    return [PolarCurve(*curve) for curve in zip(_WINDS, angles, points["speed"], points["heel"], strict=True)]
