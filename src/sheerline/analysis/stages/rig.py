"""The rig's proportions, its loads and its sizes."""

from dataclasses import dataclass

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.loading import assumed_loading, from_weights, sizing, weighing
from sheerline.analysis.stages.plans import plans
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.constants import GRAVITY
from sheerline.construction.spars import MastDesign, Rope
from sheerline.construction.weights import RIG, total
from sheerline.units import LENGTH, show

_NOTABLE = 0.05
"""A gain in the righting moment that is worth a warning."""


@dataclass(frozen=True)
class Proportions:
    area: float
    area_over_volume: float
    area_over_wetted: float
    air_draft: float


@stage
def proportions(evaluation: Evaluation) -> Proportions:
    plan, afloat = sail_plan(evaluation), flotation(evaluation)
    rest = afloat.loaded.rest
    top = max(mast.top - afloat.plane.water_z(mast.x) for mast in plan.masts)
    return Proportions(plan.area, plan.area / rest.volume ** (2 / 3), plan.area / rest.wetted_area, top)


@dataclass(frozen=True, eq=False)
class Rigged:
    """Her masts and ropes, and the righting moments for which they are sized."""

    material: str
    moment_at_30: float
    greatest_moment: float
    mass: float
    vcg: float
    masts: list[MastDesign]
    ropes: list[Rope]


def _check_assumed_vcg(evaluation: Evaluation, moment_at_30: float) -> None:
    """G in the waterline errs on the safe side for stability, but a stiffer boat loads her rig more."""
    if from_weights(evaluation) or evaluation.keys.loading.vcg is not None or evaluation.keys.loading.gm is not None:
        return
    loaded = assumed_loading(evaluation)
    drop = float(loaded.gravity[2]) - weighing(evaluation).whole.place.z
    if (gain := GRAVITY * loaded.mass * drop / 2 / moment_at_30) > _NOTABLE:
        evaluation.notes.warn(
            "rig.moment_at_30",
            f"Her rig may be too light: it is sized for G in the waterline, but her weights put G "
            f"{show(drop, LENGTH, evaluation.keys.units, 2)} lower, which adds {gain:.0%} to its loads. "
            "Give loading.vcg, or set loading.from_weights = true.",
        )


@stage
def rigged(evaluation: Evaluation) -> Rigged:
    sail_plan(evaluation)
    drawn, sized = plans(evaluation), sizing(evaluation)
    _check_assumed_vcg(evaluation, sized.moment_at_30)
    mass, place = total(weight for weight in sized.weights if weight.group == RIG)
    vcg = drawn.survey.hull.frame.z_out(place.z)
    return Rigged(drawn.spar_material, sized.moment_at_30, sized.greatest_moment, mass, vcg, sized.masts, drawn.ropes)
