"""Sail area against the hull's volume (SA/D) and wetted area (SA/WS). Areas are square metres."""

from dataclasses import dataclass

from sheerline.geometry.hull import Hull
from sheerline.geometry.rig_rules import USUAL_SAIL_AREA_DISPLACEMENT
from sheerline.geometry.sails import SailPlan
from sheerline.kinds.foils import KEEL_SHARE, RUDDER_SHARE
from sheerline.statics.design_waterline import untrimmed_plane
from sheerline.statics.hydrostatics import Upright
from sheerline.statics.immersion import immersion
from sheerline.statics.solid import solid_of

_FOILS_WETTED = 2.06 * (KEEL_SHARE + RUDDER_SHARE)
"""Both faces of a keel and rudder that are sized by rule, over the sail area."""


def usual_sail_area(volume: float) -> float:
    """For a hull that displaces this many cubic metres: SA = (SA/D) V^(2/3)."""
    return float(USUAL_SAIL_AREA_DISPLACEMENT * volume ** (2 / 3))


def area_for_ratios(canoe: Hull, volume: float, over_volume: float | None, over_wetted: float | None) -> float:
    """The least sail area that reaches both ratios.

    The foils are sized by the sails, so SA = (SA/WS) (hull's wetted area + `_FOILS_WETTED` SA), solved for SA.
    """
    area: float = (over_volume or 0.0) * volume ** (2 / 3)
    if over_wetted:
        solid = solid_of(canoe.mesh)
        wetted = immersion(solid, untrimmed_plane(solid, volume)).wetted_area
        area = max(area, over_wetted * wetted / (1 - over_wetted * _FOILS_WETTED))
    return area


@dataclass(frozen=True)
class Proportions:
    """Her sail area, its two ratios, and the height of her masthead above the water."""

    area: float
    area_over_volume: float
    area_over_wetted: float
    air_draft: float


def proportions_of(plan: SailPlan, afloat: Upright) -> Proportions:
    rest = afloat.loaded.rest
    top = max(mast.top - afloat.plane.water_z(mast.x) for mast in plan.masts)
    return Proportions(plan.area, plan.area / rest.volume ** (2 / 3), plan.area / rest.wetted_area, top)
