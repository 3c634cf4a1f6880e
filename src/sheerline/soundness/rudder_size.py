"""How far a rudder that we size must grow to be sound. See docs/methods/soundness.md.

Her foils are drawn before she is weighed or heeled. So the moments of `sailing.steering` are found here from her
canoe body upright, with allowances of ours that err toward a larger blade.
"""

import math

from sheerline.constants import GRAVITY, SEA_WATER_DENSITY
from sheerline.construction.layout_rules import USUAL_CREW
from sheerline.geometry.hull import Hull
from sheerline.geometry.planform import Planform
from sheerline.geometry.sails import SailPlan
from sheerline.sailing import steering
from sheerline.sailing.water_forces import LIFT_LOSS_WITH_HEEL, RUDDER_PRESSURE_RATIO
from sheerline.soundness.rudder import HEEL_TO_HOLD
from sheerline.statics.immersion import Immersion

_HEEL = math.radians(HEEL_TO_HOLD)
_LIFT_AT_STALL = 1.35
"""With what the hull carries over."""
_FORM_STABILITY = 0.8
"""The share of her initial stiffness that she keeps at that heel, with G in the waterline."""
_RAIL = 0.45
"""From the centreline to her crew, in beams."""
_STERN_RISE = 0.06
"""How far her centreline aft comes out of the water at that heel, in beams."""
_IMBALANCE = 0.06
"""The arm of the side force, with its wander, in waterline lengths."""
_LEAST_IMMERSED = 0.2
"""Of the span."""


def _immersed(rudder: Planform, rise: float) -> float:
    return max(1 - max(rudder.root_z + rise, 0.0) / rudder.span, _LEAST_IMMERSED)


def _centre_of_pressure(foil: Planform) -> float:
    return foil.quarter_chord((foil.root_z + foil.tip_z) / 2)


def lacking_authority(
    rudder: Planform, keel: Planform, hull: Hull, canoe: Immersion, sails: SailPlan, mass: float
) -> float:
    """The moment that she needs over that which the rudder gives, at the worse of a run and a reach."""
    lwl, weight = canoe.length, GRAVITY * (mass + USUAL_CREW * hull.loa)
    pressure = 0.5 * SEA_WATER_DENSITY * steering.STEERING_FROUDE**2 * GRAVITY * lwl
    arm = max(_centre_of_pressure(rudder) - _centre_of_pressure(keel), 0.05 * lwl)
    one_blade = RUDDER_PRESSURE_RATIO * pressure * rudder.area * _LIFT_AT_STALL * arm
    draft = hull.canoe_draft + (weight / GRAVITY - mass) / SEA_WATER_DENSITY / canoe.waterplane_area
    running = steering.running_moment(pressure, draft, lwl, weight, sails)
    upright = one_blade * rudder.count * _immersed(rudder, 0.0)

    metacentre = canoe.roll_inertia / canoe.volume + float(canoe.buoyancy[2])
    righting = GRAVITY * mass * _FORM_STABILITY * metacentre * math.sin(_HEEL)
    righting += GRAVITY * USUAL_CREW * hull.loa * _RAIL * hull.beam * math.cos(_HEEL)
    height = sails.centre[1]
    reaching = steering.GUST * righting * (steering.DRIVE_REACHING * math.sin(_HEEL) + _IMBALANCE * lwl / height)
    rise = _STERN_RISE * hull.beam - rudder.y * math.sin(_HEEL)  # of twins, the lee one
    heeled = one_blade * (1 - LIFT_LOSS_WITH_HEEL * _HEEL) * _immersed(rudder, rise)
    return max(running / upright, reaching / heeled)
