"""The hydrodynamic side of the force balance: side force, resistance and righting moment.

    resistance = friction + appendages + residuary + heel_drag + induced + propeller + waves

Each term has a function here that returns newtons. What depends on the boat alone was tabulated by `yacht`.
In a storm, `easing` may add the drag of warps.
"""

import math
from typing import NamedTuple

from sheerline.compiled import inline_kernel
from sheerline.sailing.grids import (
    COARSE_ANGLE_STEP,
    COARSE_FROUDE_STEP,
    COARSE_HEEL_STEP,
    DEGREES_PER_RADIAN,
    froude_index,
    heel_index,
)
from sheerline.sailing.lookup import lookup, lookup_2d
from sheerline.sailing.records import Point, Yacht

FASTEST_HEELED = 0.45
"""The Delft hulls were heeled up to this Fn. Faster, zero-lift leeway and the 1991 paper's terms in Fn are held."""
LIFT_LOSS_WITH_HEEL = 0.382
"""A foil's level side force is multiplied by 1 - 0.382 phi (Keuning and Verwerft 2009)."""

RUDDER_PRESSURE_RATIO = 0.81
"""q at the rudder over q: the wake slows the water there by a tenth (Keuning and Verwerft 2009)."""
_DOWNWASH = 0.136
"""a0 in the keel's downwash at the rudder, a0 sqrt(CL/AR) (Keuning and Verwerft 2009)."""
_DOWNWASH_ROUNDING = 0.01
"""The square of the CL below which the downwash turns linear in CL, so that its slope is finite; ours."""
_STALL_DRAG, _STALL_EXPONENT = 0.05, 8
"""The drag coefficient that separation has added at the stall, and the power of CL with which it grows; ours."""
_HEEL_ROUNDING = 3e-4
"""|phi| is taken as phi^2 / sqrt(phi^2 + this), which rounds its corner at upright over about a degree."""


class Flow(NamedTuple):
    """What every term needs to know of her speed and heel."""

    froude: float
    pressure: float
    """q, in Pa."""
    speed_index: float
    """Her place in the tables by speed."""
    heel_size: float
    """|phi| in radians, rounded at upright: drag grows with heel either way."""
    heel_index: float
    """The place of that in the tables by heel."""
    heel_sign: float
    """1 when she heels to leeward, -1 to windward."""
    cos_heel: float
    factor: float
    """On resistance in calm water: the user's factor times any fitted correction."""
    factored_square: float
    """That factor times U^2, which turns an entry of a resistance table into newtons."""


@inline_kernel
def _flow(yacht: Yacht, speed: float, heel: float, cos_heel: float) -> Flow:
    froude, square = speed / yacht.wave_speed, speed * speed
    heel_size = heel * heel / math.sqrt(heel * heel + _HEEL_ROUNDING)
    factor = yacht.resistance_factor
    if yacht.has_correction:
        column = heel_size * DEGREES_PER_RADIAN / COARSE_HEEL_STEP
        factor *= lookup_2d(yacht.correction, froude / COARSE_FROUDE_STEP, column)
    return Flow(
        froude=froude,
        pressure=0.5 * yacht.density * square,
        speed_index=froude_index(froude),
        heel_size=heel_size,
        heel_index=heel_index(heel_size),
        heel_sign=math.copysign(1.0, heel),
        cos_heel=cos_heel,
        factor=factor,
        factored_square=square * factor,
    )


class FoilLoads(NamedTuple):
    """How hard keel and rudder work to hold her on her track."""

    keel_lift: float
    """The keel's CL."""
    rudder_lift: float
    """The rudder's CL."""
    downwash: float
    """The angle through which the keel has turned the flow that meets the rudder, in radians."""


@inline_kernel
def _balance_sway_and_yaw(yacht: Yacht, point: Point, flow: Flow, yaw_moment: float) -> FoilLoads:
    """Share the side force between keel and rudder, and set the point's leeway and rudder angle.

    With Y the level side force, Yr the rudder's part of it, N the wind's yaw moment and M the Munk volume:

        sway    alpha = (Y - Yr) / (q lift slope);   beta = alpha + zero-lift leeway
        yaw     Yr rudder_arm = N + M q beta
        rudder  CL = Yr / (0.81 q area (1 - 0.382 phi));   angle = CL / its lift slope + downwash - alpha

    The lifts and the downwash are those of Keuning and Verwerft 2009.
    """
    side_force = point.heeling_force * flow.cos_heel
    attack_per_force = lookup(yacht.attack_per_force_by_heel, flow.heel_index)
    leeway_per_froude = flow.heel_sign * lookup(yacht.zero_lift_leeway_by_heel, flow.heel_index)
    zero_lift_leeway = leeway_per_froude * min(flow.froude, FASTEST_HEELED)
    rudder_side_force = 0.0
    if yacht.rudder_arm > 0:
        # The Munk moment if the keel carried all. What the rudder takes lessens it, as a longer arm would.
        munk_moment = yacht.munk_volume * (side_force * attack_per_force + flow.pressure * zero_lift_leeway)
        rudder_side_force = (yaw_moment + munk_moment) / (yacht.rudder_arm + yacht.munk_volume * attack_per_force)
    attack = (side_force - rudder_side_force) * attack_per_force / flow.pressure
    point.leeway = attack + zero_lift_leeway
    point.keel_force = (side_force - rudder_side_force) / flow.cos_heel
    point.rudder_force = rudder_side_force / flow.cos_heel

    keel_lift, rudder_lift, downwash = yacht.keel_lift_slope * attack, 0.0, 0.0
    point.rudder = math.nan
    if yacht.rudder_arm > 0:
        rudder_pressure = RUDDER_PRESSURE_RATIO * flow.pressure
        heeled = 1 - LIFT_LOSS_WITH_HEEL * flow.heel_size
        rudder_lift = rudder_side_force / (rudder_pressure * yacht.rudder_lifting_area * heeled)
        downwash = _DOWNWASH * keel_lift / math.sqrt(yacht.keel_aspect * math.sqrt(keel_lift**2 + _DOWNWASH_ROUNDING))
        point.rudder = rudder_lift / yacht.rudder_lift_slope + downwash - attack
    return FoilLoads(keel_lift=keel_lift, rudder_lift=rudder_lift, downwash=downwash)


@inline_kernel
def _hull_friction(yacht: Yacht, flow: Flow) -> float:
    """q Sc Cf by the ITTC 1957 line, with its allowances (`resistance`), times the heeled wetted area over Sc."""
    upright = flow.factored_square * lookup(yacht.friction_by_speed, flow.speed_index)
    return upright * lookup(yacht.wetted_ratio_by_heel, flow.heel_index)


@inline_kernel
def _section_drag_due_to_lift(lift: float, lift_drag: float, stall: float) -> float:
    """What a lift coefficient adds to a section's drag coefficient: k CL^2 + 0.05 (CL / CL at the stall)^8; ours."""
    return lift_drag * lift * lift + _STALL_DRAG * (lift / stall) ** _STALL_EXPONENT


@inline_kernel
def _appendage_drag(yacht: Yacht, flow: Flow, loads: FoilLoads) -> float:
    """Viscous drag of keel and rudder: that at zero lift (`appendages.Fin.drag_area`), plus what lift adds."""
    keel = _section_drag_due_to_lift(loads.keel_lift, yacht.keel_lift_drag, yacht.keel_stall)
    due_to_lift = flow.pressure * yacht.keel_area * keel
    if yacht.rudder_arm > 0:
        rudder = _section_drag_due_to_lift(loads.rudder_lift, yacht.rudder_lift_drag, yacht.rudder_stall)
        due_to_lift += RUDDER_PRESSURE_RATIO * flow.pressure * yacht.rudder_area * rudder
    return flow.factored_square * lookup(yacht.appendage_drag_by_speed, flow.speed_index) + flow.factor * due_to_lift


@inline_kernel
def _residuary_resistance(yacht: Yacht, flow: Flow) -> float:
    """Upright wave-making of hull (`residuary`) and keel (`appendages`), with the transom's drag (`resistance`)."""
    return flow.factored_square * lookup(yacht.residuary_by_speed, flow.speed_index)


@inline_kernel
def _heel_drag(yacht: Yacht, flow: Flow) -> float:
    """What heel adds to the residuary resistance (Keuning and Sonnenberg 1998).

    hull: 6 phi^1.7 times the addition at 20 degrees;   keel of volume Vk: rho g Vk Ch Fn^2 phi
    """
    at_20_degrees = lookup(yacht.hull_heel_drag_by_speed, flow.speed_index)
    hull = at_20_degrees * lookup(yacht.hull_heel_share_by_heel, flow.heel_index)
    keel = lookup(yacht.keel_heel_drag_by_speed, flow.speed_index) * flow.heel_size
    return flow.factored_square * (hull + keel)


@inline_kernel
def _induced_drag(yacht: Yacht, point: Point, flow: Flow, downwash: float) -> float:
    """The drag due to side force, by lifting-line theory: F^2 / (2 pi q span^2) for a foil mirrored in the hull.

    The keel's grows with speed and heel, as its side force makes waves (`yacht.fill_side_force`). The rudder's force is
    also tilted aft by the keel's downwash. The sum is never a thrust.
    """
    rigid_surface = lookup(yacht.induced_by_heel, flow.heel_index)
    free_surface = lookup(yacht.free_surface_by_heel, flow.heel_index)
    free_surface *= lookup(yacht.free_surface_by_speed, flow.speed_index)
    induced = point.keel_force**2 * (rigid_surface + free_surface) / flow.pressure
    if yacht.rudder_arm > 0:
        induced_angle = point.rudder_force * yacht.rudder_induced / (RUDDER_PRESSURE_RATIO * flow.pressure)
        induced = max(induced + point.rudder_force * (induced_angle + downwash), 0.0)
    return flow.factor * induced


@inline_kernel
def _propeller_drag(yacht: Yacht, flow: Flow) -> float:
    """q times the drag area of the stopped propeller (`propeller`)."""
    return flow.factor * flow.pressure * yacht.propeller_drag_area


@inline_kernel
def _added_resistance_in_waves(yacht: Yacht, point: Point, flow: Flow) -> float:
    """Hs^2 times the Delft regression (`waves`), for a sea from the wind's direction. No fitted correction applies.

    `heavy_weather.set_weather` gives the significant height Hs, and how much of a gale's long sea is added.
    """
    if not point.wave_height > 0:
        return 0.0
    row, column = flow.froude / COARSE_FROUDE_STEP, point.twa * DEGREES_PER_RADIAN / COARSE_ANGLE_STEP
    added = point.wave_height**2 * lookup_2d(yacht.added_resistance, row, column)
    if point.open_sea > 0:
        added += point.open_sea * lookup_2d(yacht.open_sea_resistance, row, column)
    return yacht.resistance_factor * added


@inline_kernel
def _righting_moment(yacht: Yacht, flow: Flow, heel: float) -> float:
    """Her weight times GZ, with the crew's moment, in N m. Only the 1991 paper's equation 8 has a term in speed."""
    from_heel = flow.heel_sign * lookup(yacht.righting_moment_by_heel, heel_index(abs(heel)))
    from_speed = yacht.righting_moment_per_froude * heel * min(flow.froude, FASTEST_HEELED)
    return yacht.upright_moment + from_heel + from_speed


@inline_kernel
def water_forces(yacht: Yacht, point: Point, speed: float, heel: float, cos_heel: float, yaw_moment: float) -> None:
    """Set the leeway, resistance and righting moment with which she meets the point's heeling force."""
    flow = _flow(yacht, speed, heel, cos_heel)
    loads = _balance_sway_and_yaw(yacht, point, flow, yaw_moment)
    point.friction = _hull_friction(yacht, flow)
    point.appendages = _appendage_drag(yacht, flow, loads)
    point.residuary = _residuary_resistance(yacht, flow)
    point.heel_drag = _heel_drag(yacht, flow)
    point.induced = _induced_drag(yacht, point, flow, loads.downwash)
    point.propeller = _propeller_drag(yacht, flow)
    point.waves = _added_resistance_in_waves(yacht, point, flow)
    heeled = point.friction + point.appendages + point.residuary + point.heel_drag
    point.resistance = heeled + point.induced + point.propeller + point.waves
    point.righting_moment = _righting_moment(yacht, flow, heel)
