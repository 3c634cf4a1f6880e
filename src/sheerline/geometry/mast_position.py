"""Where the masts stand when the keel's place is given."""

from sheerline.boat.foil import KeelTable
from sheerline.geometry.foil_rules import keel_planform
from sheerline.geometry.hull import Hull
from sheerline.geometry.sails import SailPlan
from sheerline.notes import Notes

_MAST_FREEDOM = 0.05
"""How far from its usual places a mast may be moved to suit the keel, in lengths on deck."""


def mast_position_for_lead(table: KeelTable, plan: SailPlan, canoe: Hull) -> float:
    """Of the foremost mast, in lengths on deck. It moves as far as the keel lies from where the sails would put it."""
    keel = keel_planform(table, canoe, plan, plan.area, Notes())
    free = keel_planform(table.model_copy(update={"position": None}), canoe, plan, plan.area, Notes())
    first, last = plan.traits.first_mast
    wanted = (min(mast.x for mast in plan.masts) + keel.x - free.x) / canoe.length
    return min(max(wanted, first - _MAST_FREEDOM), last + _MAST_FREEDOM)
