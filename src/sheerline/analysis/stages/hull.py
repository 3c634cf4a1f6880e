"""The hull's surface, from whichever form the boat file gives."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.fit import fitted_hull
from sheerline.analysis.stages.stretches import stretches
from sheerline.geometry.hull import Hull
from sheerline.geometry.parametric import parametric_hull
from sheerline.geometry.usual_lines import completed_lines


@stage
def hull(evaluation: Evaluation) -> Hull:
    """Her canoe body: drawn from shape variables, fitted to particulars or read from a file, then stretched."""
    source = evaluation.keys.hull.source
    if source.read_from_file:
        from sheerline.analysis.stages.hull_file import file_hull  # it brings in scipy, which the others do without

        drawn = file_hull(evaluation)
    elif source.shape_is_estimated:
        drawn = fitted_hull(evaluation).hull
    else:
        drawn = parametric_hull(completed_lines(evaluation.boat.hull, evaluation.notes))
    length, beam, depth = stretches(evaluation)
    return drawn if length == beam == depth == 1 else drawn.moved((length, beam, depth))
