"""The speed at which the best drive equals the resistance, under one set of sails."""

import math

from sheerline.compiled import kernel
from sheerline.sailing.grids import HEEL_STEP
from sheerline.sailing.heavy_weather import set_top_speed, set_weather
from sheerline.sailing.records import Point, SailSet, Yacht
from sheerline.sailing.trim import balance_heel, trim_sails

FINE_STEP = 3e-4
"""A step of less than this share of the speed leaves so little error that the trim need not be sought again."""
_DRIVE_TOLERANCE = 2e-5
"""The surplus drive that counts as none, as a share of the resistance."""
_MOST_STEPS = 80
_LONGEST_STEP = 0.4
"""As a share of the speed."""
_SLOWEST = 0.01
"""She is not sailing below this share of the true wind's speed, or below this Fn if that is slower."""
_CLOSED_BRACKET, _HOPELESS_BRACKET = 1e-12, 0.01
"""The relative width at which the search gives up: if some speed had drive to spare, and if none had."""

_GUESS_OF_WIND, _GUESS_FROUDE, _GUESS_FLAT = 0.85, 0.42, 0.9
"""The first guess: a speed that is this share of a light wind and levels off at this Fn, and nearly full sails."""
_TEN_DEGREES, _PER_TEN_DEGREES = round(10 / HEEL_STEP), 5.7
"""The index of 10 degrees in a table by heel, and about 1 over that angle in radians."""


@kernel
def set_wind_angle(point: Point, twa: float) -> None:
    """Turn the point to a true wind angle, keeping her state."""
    point.twa = twa
    point.wind_along, point.wind_across = point.tws * math.cos(twa), point.tws * math.sin(twa)
    set_top_speed(point)


@kernel
def start_point(yacht: Yacht, point: Point, tws: float, twa: float) -> None:
    """Put the point in a wind, unsolved, with a first guess of her state."""
    point.tws, point.solved = tws, False
    set_weather(yacht, point)
    set_wind_angle(point, twa)
    point.speed = 1 / math.hypot(1 / (_GUESS_OF_WIND * tws), 1 / (_GUESS_FROUDE * yacht.wave_speed))
    point.heel, point.reef, point.flat = 0.0, 1.0, max(_GUESS_FLAT * yacht.most_flat, yacht.least_flat)
    stiffness = abs(yacht.righting_moment_by_heel[_TEN_DEGREES]) * _PER_TEN_DEGREES  # N m/rad, near upright
    point.moment_slope = -stiffness - 1e-9  # never zero, as it is divided by


@kernel
def find_speed(yacht: Yacht, sails: SailSet, point: Point, last_step: float) -> bool:
    """Newton's method on the best surplus drive, within a bracket, from the point's state. True if she sails.

    The surplus rises with speed while the keel is near its stall, and then falls. She sails at the upper root, if any.
    It ends at a step of `last_step` times the speed. Only `FINE_STEP` leaves the forces of the point in balance.
    """
    low, high = _SLOWEST * min(point.tws, yacht.wave_speed), math.inf
    had_surplus = False
    for _ in range(_MOST_STEPS):
        speed = point.speed
        surplus, slope = trim_sails(yacht, sails, point)
        if abs(surplus) <= -slope * last_step * speed:
            point.speed = speed - surplus / slope
            if last_step > FINE_STEP:
                return True
            heel_balanced = balance_heel(yacht, sails, point, point.heel, point.reef, point.flat)
            if heel_balanced and abs(point.surplus_drive) <= _DRIVE_TOLERANCE * point.resistance:
                return True
            point.speed, last_step = speed, last_step / 4
        had_surplus = had_surplus or surplus > 0
        if surplus > 0 or (slope > 0 and not had_surplus):
            low = speed
        else:
            high = speed
        if high - low < (_CLOSED_BRACKET if had_surplus else _HOPELESS_BRACKET) * low:
            return False
        step = -surplus / slope if slope < 0 else speed
        if slope < 0 < surplus + point.resistance:
            # Resistance grows about as a power of the speed, so the step is better taken in logarithms.
            step = speed * math.expm1(math.log1p(surplus / point.resistance) * point.resistance / (-slope * speed))
        step = min(max(step, -_LONGEST_STEP * speed), _LONGEST_STEP * speed)
        point.speed = speed + step if low < speed + step < high else (low + min(high, 2 * speed)) / 2
    return False
