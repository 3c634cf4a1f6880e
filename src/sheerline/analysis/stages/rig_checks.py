"""The checks of her rig's soundness."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.deckhouses import deckhouses
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.masts import sized_masts
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.stability import righting
from sheerline.analysis.stages.staying import sizing_crew, stayed_masts
from sheerline.constants import GRAVITY
from sheerline.soundness.check import Check
from sheerline.soundness.sail_carrying import REEFING_HEEL
from sheerline.soundness.sails import sail_checks
from sheerline.soundness.spars import boom_checks, mast_checks, outrigger_check


@stage
def rig_checks(evaluation: Evaluation) -> tuple[Check, ...]:
    """Whether her sails fit, her booms swing clear and her masts stand."""
    plan = sail_plan.optional(evaluation)
    if plan is None:
        return ()
    canoe, table, sized = hull(evaluation), evaluation.boat.rig, sized_masts(evaluation)
    weight = GRAVITY * (flotation(evaluation).loaded.mass + sizing_crew(evaluation))
    outrigged = [each for each in stayed_masts(evaluation) if each.mast.stayed and each.half_beam > each.deck_half_beam]
    return (
        *(outrigger_check(each, righting(evaluation).curve.plane_at(REEFING_HEEL)) for each in outrigged),
        *sail_checks(plan, canoe, table, evaluation.keys.spars.chainplates),
        *boom_checks(plan, canoe, deckhouses(evaluation), table),
        *mast_checks(stayed_masts(evaluation), sized.sections, sized.moment_at_30, weight),
    )
