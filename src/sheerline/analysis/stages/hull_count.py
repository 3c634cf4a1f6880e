"""Whether she is a multihull. Every method that holds only for one hull asks here."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.hull_kind import hull_kind, said_to_be_multihull
from sheerline.geometry.hull_count import has_several_hulls
from sheerline.statics.design_waterline import building_level


@stage
def multihull(evaluation: Evaluation) -> bool:
    """By her file's word; else by her shape, if that is known; else by the kind that she is drawn as."""
    said, source = evaluation.keys.hull.multihull, evaluation.keys.hull.source
    if said is not None:
        return said
    if source.has_shape_variables:
        return False
    if source.shape_is_estimated:
        return hull_kind(evaluation).hulls > 1 or said_to_be_multihull(evaluation)
    canoe = hull(evaluation)
    return has_several_hulls(canoe, building_level(canoe))


def multihull_drawn_as_one_hull(evaluation: Evaluation) -> bool:
    """Whether the surface that stands for her is a monohull's, so that nothing which rests on its breadth is hers."""
    if not multihull(evaluation) or evaluation.keys.hull.source.read_from_file:
        return False
    return hull_kind(evaluation).hulls == 1
