"""Whether she is a multihull. Every method that holds only for one hull asks here."""

import re

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.shape import canoe_solid
from sheerline.geometry.hull_count import has_several_hulls, too_wide_for_one_hull
from sheerline.statics.design_waterline import building_level
from sheerline.statics.immersion import Plane, immersion

_MULTIHULL_WORDS = re.compile(r"\b(catamaran|trimaran|multihull|proa)\b", re.IGNORECASE)


@stage
def multihull(evaluation: Evaluation) -> bool:
    """By her file's word; else by her shape, if that is known; else by her name and her proportions."""
    said, source = evaluation.keys.hull.multihull, evaluation.keys.hull.source
    if said is not None:
        return said
    if source.has_shape_variables:
        return False
    canoe = hull(evaluation)
    if not source.shape_is_estimated:
        return has_several_hulls(canoe, building_level(canoe))
    if _MULTIHULL_WORDS.search(evaluation.keys.name):
        return True
    mass = evaluation.keys.loading.displacement
    if mass is None:
        mass = immersion(canoe_solid(evaluation), Plane()).volume * evaluation.keys.water.density
    return too_wide_for_one_hull(canoe.loa, canoe.beam, mass)


def multihull_drawn_as_one_hull(evaluation: Evaluation) -> bool:
    """Whether the surface that stands for her is a monohull's, so that nothing which rests on its breadth is hers."""
    return multihull(evaluation) and not evaluation.keys.hull.source.read_from_file
