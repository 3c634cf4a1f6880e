"""The 1991 Delft paper's quick estimate of weight, ballast, G and sail plan."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.sailing.quick_estimate import QuickEstimate, quick_estimate_of


@stage
def quick_estimate(evaluation: Evaluation) -> QuickEstimate:
    """Guess her hull mass and ballast, and find the sloop rig that their righting moment would carry."""
    afloat = flotation(evaluation)
    estimate = quick_estimate_of(afloat)
    evaluation.notes.warn(
        "bare_hull",
        "The quick estimate is for a stripped racing yacht with all her spare weight in lead. "
        "A cruiser has less ballast, a higher G, and less sail.",
    )
    return estimate
