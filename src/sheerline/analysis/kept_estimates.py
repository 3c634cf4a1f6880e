"""What must be written into a boat's file when a hull known by her particulars is given lines of her own."""

from typing import Any

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.crew import sailing_gear
from sheerline.analysis.stages.shape import foils
from sheerline.geometry.production_foils import BY_FLEET


def estimates_to_keep(evaluation: Evaluation) -> dict[str, Any]:
    """By dotted key, in SI: her keel, rudder and gear, as the rules for a production boat found them.

    A drawn hull is sized by other rules, so without these her stability and speed would jump though her shape did not.
    """
    if not evaluation.keys.hull.source.shape_is_estimated:
        return {}
    foils(evaluation)
    sailing_gear(evaluation)
    return {
        estimate.key: estimate.value
        for estimate in evaluation.all_notes().estimates
        if estimate.key in ("keel.kind", "rudder.kind", "sailing.gear")
        or (estimate.key.startswith(("keel.", "rudder.")) and estimate.how == BY_FLEET)
    }
