"""Her kind of drive, which both her weights and her drag under sail follow."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.construction.layout_rules import usual_drive
from sheerline.kinds.drives import DriveKind


@stage
def drive_kind(evaluation: Evaluation) -> DriveKind:
    """The drive that her file names, or else that which is usual for her length."""
    if named := evaluation.keys.engine.traits:
        return named
    usual = usual_drive(hull(evaluation).length, evaluation.boat.engine)
    evaluation.notes.estimate("engine.kind", usual.name, "usual for her length")
    return usual
