"""The heel, reef and flat that leave the most surplus drive at a given speed."""

import math
from typing import NamedTuple

from sheerline.compiled import inline_kernel, kernel
from sheerline.sailing.forces import forces
from sheerline.sailing.records import Point, SailSet, Yacht
from sheerline.sailing.trim_step import DriveModel, Limit, best_step

_MOMENT_TOLERANCE = 1e-6
"""The surplus moment that counts as none, over the wind's forces times their height."""
_MOST_HEEL_STEPS, _SECANT_STEPS = 60, 12
"""The steps allowed for the heel, and how many pass before every other one is a bisection."""
_CLOSED_BRACKET = 1e-13

_MOST_TRIM_STEPS = 40
_SLOPE_STEP, _CURVATURE_STEP = 1e-6, 2e-3
"""The finite differences for first and second derivatives."""
_LEAST_STIFFNESS = 1e-3
"""The surplus moment is taken to fall with heel by at least this times the wind's forces, in m/rad."""
_AT_BOUND = 1e-4
"""A heel or reef this near to its bound is on it."""
_LEAST_GAIN = 2e-6
"""A gain in drive, over the size of the wind's forces, that is not worth another step."""
_LEAST_GAIN_OF_SURPLUS = 0.02
"""Nor is this share of the surplus drive, since the speed has yet to change."""
_TRUST_RADIUS = 0.3
"""The longest step in reef or flat."""
_POOR_STEP, _GOOD_STEP, _SHRINK = 0.25, 0.75, 2.5
"""A step that gains less than the first share of its prediction shrinks the region. Above the second, it doubles."""


@kernel
def balance_heel(yacht: Yacht, sails: SailSet, point: Point, heel: float, reef: float, flat: float) -> bool:
    """Balance the heeling moment by the secant method within a bracket, from a guess of the heel. True if it could.

    At the heel limit she reefs instead of heeling more. One unknown, the demand, runs through both: up to the limit it
    is the heel, and past it each further radian takes in the whole of the sail.
    """
    limit = yacht.heel_limit
    low, high = -limit - 1.0, limit + 1.0
    demand, slope = min(max(heel, -limit), limit), point.moment_slope
    last_demand = last_moment = 0.0
    for step in range(_MOST_HEEL_STEPS):
        point.heel = min(max(demand, -limit), limit)
        sail_kept = 1 - abs(demand - point.heel)
        point.reef, point.flat = reef * sail_kept, flat
        forces(yacht, sails, point, point.speed, point.heel, point.reef, flat)
        moment = point.surplus_moment
        if abs(moment) <= _MOMENT_TOLERANCE * point.force_scale * point.centre_height:
            return True
        if moment > 0:
            low = demand
        else:
            high = demand
        if step:
            slope = (moment - last_moment) / (demand - last_demand)
        if abs(demand) >= limit and moment * demand > 0 and (step == 0 or abs(last_demand) < limit):
            # She has just begun to reef, and the heeling moment goes about as the square of the reef.
            slope = -2 * abs(point.heeling_moment) / sail_kept
        last_demand, last_moment = demand, moment
        demand -= moment / slope
        if not low < demand < high or (step > _SECANT_STEPS and step % 2):
            demand = (low + high) / 2
        if high - low < _CLOSED_BRACKET:
            break
    point.surplus_drive = -math.inf
    return False


class Balanced(NamedTuple):
    """A copy of a `Point`'s state with its heel in balance, kept while probes overwrite the point."""

    heel: float
    reef: float
    flat: float
    surplus_drive: float
    surplus_moment: float
    force_scale: float


class Slopes(NamedTuple):
    """How the heel (rad) and the surplus drive (N) change with reef and flat, as the moments stay in balance."""

    heel_by_reef: float
    heel_by_flat: float
    drive_by_reef: float
    drive_by_flat: float


@inline_kernel
def _state_of(point: Point) -> Balanced:
    return Balanced(point.heel, point.reef, point.flat, point.surplus_drive, point.surplus_moment, point.force_scale)


@inline_kernel
def _lagrangian(point: Point) -> float:
    """The surplus drive that would be left once the surplus moment was taken up, to first order."""
    return point.surplus_drive + point.moment_multiplier * point.surplus_moment


@inline_kernel
def _slopes(yacht: Yacht, sails: SailSet, point: Point, state: Balanced, most_reef: float) -> Slopes:
    """By finite differences. It also sets the point's `moment_slope` and `moment_multiplier`."""
    heel, reef, flat, drive, moment, force_scale = state
    forces(yacht, sails, point, point.speed, heel + _SLOPE_STEP, reef, flat)
    drive_by_heel = (point.surplus_drive - drive) / _SLOPE_STEP
    moment_by_heel = min((point.surplus_moment - moment) / _SLOPE_STEP, -_LEAST_STIFFNESS * force_scale)
    forces(yacht, sails, point, point.speed, heel, reef + _SLOPE_STEP, flat)
    drive_by_reef = (point.surplus_drive - drive) / _SLOPE_STEP
    moment_by_reef = (point.surplus_moment - moment) / _SLOPE_STEP
    forces(yacht, sails, point, point.speed, heel, reef, flat - _SLOPE_STEP)
    drive_by_flat = (drive - point.surplus_drive) / _SLOPE_STEP
    moment_by_flat = (moment - point.surplus_moment) / _SLOPE_STEP

    heel_by_reef, heel_by_flat = -moment_by_reef / moment_by_heel, -moment_by_flat / moment_by_heel
    slopes = Slopes(
        heel_by_reef=heel_by_reef,
        heel_by_flat=heel_by_flat,
        drive_by_reef=drive_by_reef + drive_by_heel * heel_by_reef,
        drive_by_flat=drive_by_flat + drive_by_heel * heel_by_flat,
    )
    # A surplus moment is taken up by heeling; or at the heel limit, by whichever of reef and flat is free to move.
    point.moment_slope, point.moment_multiplier = moment_by_heel, -drive_by_heel / moment_by_heel
    if abs(heel) > yacht.heel_limit - _AT_BOUND and slopes.drive_by_reef > 0 and moment_by_reef * heel > 0:
        reefs = reef < most_reef - _AT_BOUND or flat >= yacht.most_flat
        point.moment_multiplier = -drive_by_reef / moment_by_reef if reefs else -drive_by_flat / moment_by_flat
    return slopes


@inline_kernel
def _drive_model(
    yacht: Yacht, sails: SailSet, point: Point, state: Balanced, slopes: Slopes, lagrangian: float
) -> DriveModel:
    """Add the Lagrangian's curvature, from three probes that keep the moment in balance to first order."""
    heel, reef, flat, step = state.heel, state.reef, state.flat, _CURVATURE_STEP
    linear_in_reef, linear_in_flat = slopes.drive_by_reef * step, slopes.drive_by_flat * step
    forces(yacht, sails, point, point.speed, heel - step * slopes.heel_by_reef, reef - step, flat)
    reef_term = _lagrangian(point) - lagrangian + linear_in_reef
    forces(yacht, sails, point, point.speed, heel - step * slopes.heel_by_flat, reef, flat - step)
    flat_term = _lagrangian(point) - lagrangian + linear_in_flat
    eased_heel = heel - step * (slopes.heel_by_reef + slopes.heel_by_flat)
    forces(yacht, sails, point, point.speed, eased_heel, reef - step, flat - step)
    cross_term = _lagrangian(point) - lagrangian + linear_in_reef + linear_in_flat - reef_term - flat_term
    return DriveModel(
        by_reef=slopes.drive_by_reef,
        by_flat=slopes.drive_by_flat,
        by_reef_reef=2 * reef_term / step**2,
        by_reef_flat=cross_term / step**2,
        by_flat_flat=2 * flat_term / step**2,
    )


@inline_kernel
def _limits(yacht: Yacht, state: Balanced, slopes: Slopes, most_reef: float, radius: float) -> tuple[Limit, ...]:
    """On a step: the bounds of reef and flat within the trust region, and the heel limit."""
    side = math.copysign(1.0, state.heel)
    return (
        Limit(per_reef=1.0, per_flat=0.0, room=min(most_reef - state.reef, radius)),
        Limit(per_reef=-1.0, per_flat=0.0, room=max(min(state.reef - yacht.least_reef, radius * state.reef), 0.0)),
        Limit(per_reef=0.0, per_flat=1.0, room=min(yacht.most_flat - state.flat, radius)),
        Limit(per_reef=0.0, per_flat=-1.0, room=min(state.flat - yacht.least_flat, radius)),
        Limit(side * slopes.heel_by_reef, side * slopes.heel_by_flat, yacht.heel_limit - abs(state.heel)),
    )


@kernel
def trim_sails(yacht: Yacht, sails: SailSet, point: Point) -> tuple[float, float]:
    """Improve the point's reef and flat at its speed, by Newton's method in a trust region.

    Returns the best surplus drive (N) and its derivative with speed. The point keeps the state, but not its forces.
    """
    most_reef = min(point.most_reef, yacht.spinnaker_wind / point.tws) if sails.flying else point.most_reef
    if not balance_heel(yacht, sails, point, point.heel, min(max(point.reef, yacht.least_reef), most_reef), point.flat):
        return -math.inf, -1.0
    state, radius = _state_of(point), _TRUST_RADIUS
    for _ in range(_MOST_TRIM_STEPS):
        slopes = _slopes(yacht, sails, point, state, most_reef)
        full_power = state.reef >= most_reef and state.flat >= yacht.most_flat
        if full_power and slopes.drive_by_reef >= 0 and slopes.drive_by_flat >= 0:
            break
        lagrangian = state.surplus_drive + point.moment_multiplier * state.surplus_moment
        model = _drive_model(yacht, sails, point, state, slopes, lagrangian)
        improved = False
        while not improved:
            reef_step, flat_step, predicted = best_step(model, _limits(yacht, state, slopes, most_reef, radius))
            if not predicted > _LEAST_GAIN * state.force_scale + _LEAST_GAIN_OF_SURPLUS * abs(state.surplus_drive):
                break
            heel = state.heel + reef_step * slopes.heel_by_reef + flat_step * slopes.heel_by_flat
            flat = min(max(state.flat + flat_step, yacht.least_flat), yacht.most_flat)
            balance_heel(yacht, sails, point, heel, min(state.reef + reef_step, most_reef), flat)
            gained = _lagrangian(point) - lagrangian
            improved = gained > 0
            if not gained > _POOR_STEP * predicted:
                radius = min(radius, max(abs(reef_step) / state.reef, abs(flat_step))) / _SHRINK
            elif gained > _GOOD_STEP * predicted:
                radius = min(2 * radius, _TRUST_RADIUS)
        if not improved:
            break
        state = _state_of(point)
    forces(yacht, sails, point, point.speed * (1 + _SLOPE_STEP), state.heel, state.reef, state.flat)
    point.heel, point.reef, point.flat = state.heel, state.reef, state.flat
    surplus = state.surplus_drive + point.moment_multiplier * state.surplus_moment
    return surplus, (_lagrangian(point) - surplus) / (point.speed * _SLOPE_STEP)
