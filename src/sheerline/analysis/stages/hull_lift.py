"""The heel and the wind at which a multihull flies a hull."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.hull_count import multihull
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.stability import righting
from sheerline.errors import Unavailable
from sheerline.statics.hull_lift import HullLift, hull_lift, lifting_wind


@stage
def lift_off(evaluation: Evaluation) -> HullLift:
    """Her heel and righting moment as the weather hull leaves the water, on her worse side."""
    if not multihull(evaluation):
        raise Unavailable("She has one hull, so none can lift.")
    evaluation.notes.warn(
        "multihull",
        "Her BWL, and the coefficients made from it, span all her hulls. Any estimated weights, spars and checks "
        "follow rules for monohulls, and her crossbeams are neither sized nor checked.",
    )
    sides = righting(evaluation).sides or (righting(evaluation),)
    found = min((hull_lift(side.curve, flotation(evaluation)) for side in sides), key=lambda lift: lift.moment)
    if found.lee_hull_buries:
        evaluation.notes.warn(
            "multihull.lifting_moment",
            "Her lee hull goes under before the weather one lifts, so she may capsize with no such warning. "
            "The lifting wind is that of her greatest righting moment.",
        )
    return found


@stage
def wind_to_lift(evaluation: Evaluation) -> float:
    """The apparent wind in knots that lifts it under working sails."""
    return lifting_wind(lift_off(evaluation).moment, sail_plan(evaluation), flotation(evaluation))
