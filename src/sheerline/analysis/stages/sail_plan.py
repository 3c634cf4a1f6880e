"""The sail plan."""

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.boat.rig import RigTable
from sheerline.errors import Unavailable
from sheerline.geometry.foil_rules import KEEL_SHARE, RUDDER_SHARE, keel_planform
from sheerline.geometry.hull import Hull
from sheerline.geometry.rig_layout import placed_rig
from sheerline.geometry.rig_rules import HABITS, USUAL_SAIL_AREA_DISPLACEMENT, has_size, rig_sizes
from sheerline.geometry.sails import SailPlan
from sheerline.notes import Notes
from sheerline.statics.equilibrium import Floating
from sheerline.statics.immersion import Plane, immersion
from sheerline.statics.solid import enclosed_volume, solid_of
from sheerline.units import AREA

_FOILS_WETTED = 2.06 * (KEEL_SHARE + RUDDER_SHARE)
"""Both faces of a keel and rudder that are sized by rule, over the sail area."""
_MAST_LEEWAY = 0.05
"""How far from its usual places a mast may be moved to suit the keel, in lengths on deck."""

NEEDS_RIG = "Results that depend on the sails need a [rig]: give at least rig.sail_area."


@stage
def sail_plan(evaluation: Evaluation) -> SailPlan:
    """Her rig, with whatever her file leaves open sized by rule, placed on the hull."""
    rig = evaluation.boat.rig
    if not rig.model_fields_set:
        raise Unavailable(NEEDS_RIG)
    canoe = hull(evaluation)
    if rig.sail_area_displacement or rig.sail_area_wetted:
        rig = rig.model_copy(update={"sail_area": _area_for_ratios(evaluation, rig, canoe)})
    usual_area = 0.0 if has_size(rig) else USUAL_SAIL_AREA_DISPLACEMENT * _volume(evaluation, canoe) ** (2 / 3)
    sizes = rig_sizes(rig, canoe.length, usual_area, evaluation.notes)
    plan = placed_rig(sizes, canoe, rig.mast_position, rig.mast_diameter)
    if rig.mast_position is None and evaluation.keys.keel.position is not None and evaluation.keys.keel.kind != "none":
        return placed_rig(sizes, canoe, _position_for_lead(evaluation, plan, canoe), rig.mast_diameter)
    return plan


def _volume(evaluation: Evaluation, canoe: Hull) -> float:
    mass = evaluation.keys.loading.displacement
    return float(mass / evaluation.keys.water.density) if mass else immersion(solid_of(canoe.mesh), Plane()).volume


def _area_for_ratios(evaluation: Evaluation, rig: RigTable, canoe: Hull) -> float:
    volume = _volume(evaluation, canoe)
    area = (rig.sail_area_displacement or 0.0) * volume ** (2 / 3)
    if ratio := rig.sail_area_wetted:
        solid = solid_of(canoe.mesh)
        plane = Floating(solid, min(volume, 0.99 * enclosed_volume(solid)), np.zeros(3)).plane(free=False)
        area = max(area, ratio * immersion(solid, plane).wetted_area / (1 - ratio * _FOILS_WETTED))
    evaluation.notes.estimate("rig.sail_area", area, "for the target ratios", AREA)
    return area


def _position_for_lead(evaluation: Evaluation, plan: SailPlan, canoe: Hull) -> float:
    """A keel is usually placed under the sails. Where her file places it, the masts move instead."""
    keel = keel_planform(evaluation.boat.keel, canoe, plan, plan.area, Notes())
    free = keel_planform(evaluation.boat.keel.model_copy(update={"position": None}), canoe, plan, plan.area, Notes())
    first, last = HABITS[plan.kind].first_mast
    wanted = (min(mast.x for mast in plan.masts) + keel.x - free.x) / canoe.length
    position = min(max(wanted, first - _MAST_LEEWAY), last + _MAST_LEEWAY)
    evaluation.notes.estimate("rig.mast_position", position, "for the sails' lead on the keel")
    return position
