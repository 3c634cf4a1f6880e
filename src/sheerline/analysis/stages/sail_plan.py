"""The sail plan."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.deckhouses import deckhouses
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.rig_and_foils import has_rig, sail_plan_on
from sheerline.errors import Unavailable
from sheerline.geometry.sails import SailPlan

NEEDS_RIG = "Results that depend on the sails need a [rig]: give at least rig.sail_area."


@stage
def sail_plan(evaluation: Evaluation) -> SailPlan:
    """Her rig, with whatever her file leaves open sized by rule, placed on the hull."""
    if not has_rig(evaluation):
        raise Unavailable(NEEDS_RIG)
    return sail_plan_on(evaluation, hull(evaluation), deckhouses(evaluation))
