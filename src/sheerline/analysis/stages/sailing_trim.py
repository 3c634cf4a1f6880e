"""How she floats, heels and meets the air with her crew aboard."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.assumed_loading import floats_on_weights
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.resistance import underbody, underbody_at
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.stability import righting
from sheerline.sailing.sailing_trim import Heeled, SailingTrim, measure_heeled, measure_trim, sunk_by, usual_gear
from sheerline.sailing.windage import Windage, windage
from sheerline.units import MASS


@stage
def sailing_gear(evaluation: Evaluation) -> float:
    """What comes aboard with her crew. A boat known by her spec sheet was weighed empty, so hers is estimated."""
    keys = evaluation.keys
    crew, mass = keys.loading.crew, keys.loading.displacement
    was_weighed_empty = keys.hull.source.shape_is_estimated and not floats_on_weights(evaluation)
    if "gear" in keys.sailing.model_fields_set or not (crew and mass and was_weighed_empty):
        return keys.sailing.gear
    how = "what boats with ORC certificates carry under sail"
    return evaluation.notes.fill("sailing.gear", None, usual_gear(mass, crew), how, MASS)


@stage
def sailing_trim(evaluation: Evaluation) -> SailingTrim:
    """How she floats upright with crew and gear, which sink her without changing her trim."""
    afloat, crew, gear = flotation(evaluation), evaluation.keys.loading.crew or 0.0, sailing_gear(evaluation)
    if not crew + gear:
        return measure_trim(afloat, afloat.canoe, underbody(evaluation), crew, gear)
    canoe = sunk_by(afloat, crew + gear)
    return measure_trim(afloat, canoe, underbody_at(evaluation, canoe), crew, gear)


@stage
def heeled(evaluation: Evaluation) -> Heeled:
    """Her righting moment, her crew's, and her wetted area, at each heel."""
    curve, afloat, trim = righting(evaluation).curve, flotation(evaluation), sailing_trim(evaluation)
    return measure_heeled(afloat, curve, trim, evaluation.keys.sailing.hiking)


@stage
def air_drag(evaluation: Evaluation) -> Windage:
    """The windage of hull, crew and whatever masts she has."""
    hull = flotation(evaluation).loaded.body.shape.hull
    trim, plan = sailing_trim(evaluation), sail_plan.optional(evaluation)
    masts = plan.masts if plan else ()
    return windage(hull.loa, hull.beam, trim.freeboard, masts, trim.crew, evaluation.keys.sailing.sails)
