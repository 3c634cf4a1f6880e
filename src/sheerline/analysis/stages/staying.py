"""How her masts are stayed, and who loads them. Her weights and her windage both start from these."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.construction.iso import ISO
from sheerline.construction.layout_rules import USUAL_CREW, stepped_masts
from sheerline.construction.spars import Stepped


@stage
def stayed_masts(evaluation: Evaluation) -> list[Stepped]:
    """Each mast with its chainplates, spreaders and step: as given, or else as is usual."""
    diameter = evaluation.keys.rig.mast_diameter
    return stepped_masts(sail_plan(evaluation), hull(evaluation), evaluation.boat.spars, diameter)


def sizing_crew(evaluation: Evaluation) -> float:
    """Who sails her, beyond those in her displacement. Only a model is sized for nobody unless the file says so."""
    given, loa = evaluation.keys.loading.crew, hull(evaluation).loa
    if given is not None or evaluation.keys.weights.people or loa < ISO.ranges[0].low:
        return given or 0.0
    return USUAL_CREW * loa
