"""The room for ballast in her keel and bilge."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.stages.specification import design_waterline, given_or_usual, survey
from sheerline.construction.ballast import BallastSpace, ballast_space_of
from sheerline.construction.layout_rules import keel_mesh

_SWING_SHARE = 0.2
"""Of the ballast, in a keel that must be winched up (Zanella 2020, Appendix B, has 0.18)."""


def keel_share(evaluation: Evaluation) -> float:
    """The greatest share of her ballast that goes in the keel."""
    given, keel = evaluation.keys.weights.keel_share, shape(evaluation).keel
    if keel is None or keel.planform.kind != "swing" or evaluation.keys.keel.mass is not None:
        return 1.0 if given is None else given
    return evaluation.notes.fill("weights.keel_share", given, _SWING_SHARE, "what a winch can raise")


@stage
def ballast_space(evaluation: Evaluation) -> BallastSpace:
    """How much ballast her keel and bilge can hold, and where."""
    material = given_or_usual(
        evaluation, "weights.ballast_material", evaluation.keys.weights.ballast_material, "lead", "the usual ballast"
    )
    return ballast_space_of(
        survey(evaluation),
        keel_mesh(shape(evaluation)),
        design_waterline(evaluation),
        material,
        keel_share(evaluation),
        evaluation.keys.keel.mass,
    )
