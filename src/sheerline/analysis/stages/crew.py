"""The crew and gear that come aboard for sailing, and the hull as they sink it."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.assumed_loading import floats_on_weights
from sheerline.analysis.stages.flotation import flotation
from sheerline.sailing.sailing_trim import sunk_by, usual_gear
from sheerline.statics.hydrostatics import CanoeForm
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
def sailing_canoe(evaluation: Evaluation) -> CanoeForm:
    """Her canoe body with crew and gear, which sink her without changing her trim."""
    afloat, added = flotation(evaluation), (evaluation.keys.loading.crew or 0.0) + sailing_gear(evaluation)
    return sunk_by(afloat, added) if added else afloat.canoe
