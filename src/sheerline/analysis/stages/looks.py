"""Her looks."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.statics.looks import Looks, looks_of


@stage
def looks(evaluation: Evaluation) -> Looks:
    """The proportions of her profile, as she floats."""
    if evaluation.keys.hull.source.shape_is_estimated:
        evaluation.notes.warn(
            "looks", "Her profile is only our guess from her particulars, so her looks say little. Give her lines."
        )
    return looks_of(flotation(evaluation))
