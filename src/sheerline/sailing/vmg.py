"""The true wind angles of best velocity made good (VMG), up and down wind.

`factors` is a fitted correction to her speed at each of `grids.ANGLES`, or ones.
"""

import math

from sheerline.compiled import kernel
from sheerline.sailing.curves import Floats
from sheerline.sailing.grids import DEGREES_PER_RADIAN, angle_index
from sheerline.sailing.heavy_weather import too_windy_for
from sheerline.sailing.lookup import lookup
from sheerline.sailing.records import Point, SailSet, Yacht
from sheerline.sailing.speed import find_speed, set_wind_angle, start_point
from sheerline.sailing.structured import RecordArray
from sheerline.sailing.trim import trim_sails

_BEAT_SCAN, _RUN_SCAN = (58.0, -9.0, 5), (180.0, -11.0, 7)
"""The first angle and the step, in degrees, and the number of steps."""
_WIDEST_BEAT = 1.4
"""Radians. The scan of a boat that points badly starts further off the wind, until it passes this."""
_PAST_THE_PEAK = 0.9
"""A scan ends when the VMG falls below this share of the best."""
_OFF_DEAD_RUN = 0.02
"""The share of a step at which to try whether any angle beats a dead run."""
_ROUGH_STEP = 2e-3
"""The last step in speed, as a share of it, that is good enough for comparing angles."""
_MOST_PARABOLAS = 12
_LEAST_MOVE, _NARROW_BRACKET, _PROBE = 1e-3, 0.03, 0.01
"""Radians. A peak is found when the move is this small in a bracket this narrow. A wider one is probed this far."""
_DRIVE_IN_HAND = 1e-4
"""The surplus drive, over the resistance, that she must have when she is held to her top speed."""
_GOLDEN_SECTION = 0.38
_WORTH_A_SEARCH = 0.93
"""Other sails are searched only if they can make this share of the best speed so far, on its course."""


@kernel
def _vmg_at(yacht: Yacht, sails: SailSet, point: Point, factors: Floats, twa: float) -> float:
    """Turn the point to another angle, solve it from where it was, and return U |cos(twa)|; 0 if she cannot sail."""
    if point.solved:
        set_wind_angle(point, twa)
    else:
        start_point(yacht, point, point.tws, twa)
    point.solved = find_speed(yacht, sails, point, _ROUGH_STEP)
    if point.solved and point.speed > point.top_speed:  # so slowed, her keel may stall
        point.speed = point.top_speed
        point.solved = trim_sails(yacht, sails, point)[0] > _DRIVE_IN_HAND * point.resistance
    return point.speed * abs(math.cos(twa)) * lookup(factors, angle_index(twa)) if point.solved else 0.0


@kernel
def _refine_peak(
    yacht: Yacht,
    sails: SailSet,
    point: Point,
    factors: Floats,
    angles: tuple[float, float, float],
    vmgs: tuple[float, float, float],
) -> tuple[float, float]:
    """Close in by parabolas on the peak that three angles bracket. Returns its angle and VMG."""
    (before, peak, after), (vmg_before, vmg_peak, vmg_after) = angles, vmgs
    if vmg_peak < vmg_before:  # the best is a dead run
        return before, vmg_before
    for _ in range(_MOST_PARABOLAS):
        left, right = (peak - before) * (vmg_peak - vmg_after), (peak - after) * (vmg_peak - vmg_before)
        move = -0.5 * ((peak - before) * left - (peak - after) * right) / (left - right)
        wider_side = before - peak if abs(before - peak) > abs(after - peak) else after - peak
        if not abs(move) > _LEAST_MOVE:
            if abs(wider_side) < _NARROW_BRACKET:
                break
            move = math.copysign(_PROBE, wider_side)
        elif vmg_before == 0 or vmg_after == 0:  # she cannot sail at one end, so the parabola means nothing
            move = _GOLDEN_SECTION * wider_side
        angle = peak + move
        vmg = _vmg_at(yacht, sails, point, factors, angle)
        toward_before = move * (before - peak) > 0
        if vmg > vmg_peak:
            if toward_before:
                after, vmg_after = peak, vmg_peak
            else:
                before, vmg_before = peak, vmg_peak
            peak, vmg_peak = angle, vmg
        elif toward_before:
            before, vmg_before = angle, vmg
        else:
            after, vmg_after = angle, vmg
    return peak, vmg_peak


@kernel
def _scan(yacht: Yacht, sails: SailSet, point: Point, factors: Floats, upwind: bool) -> tuple[float, float]:
    """Scan the angles under one set of sails, and refine each peak. Returns the best angle and its VMG."""
    first, step, count = _BEAT_SCAN if upwind else _RUN_SCAN
    first, step = first / DEGREES_PER_RADIAN, step / DEGREES_PER_RADIAN
    vmg = _vmg_at(yacht, sails, point, factors, first)
    while upwind and first < _WIDEST_BEAT and _vmg_at(yacht, sails, point, factors, first - step) >= vmg:
        first, count = first - step, count + 1
        vmg = _vmg_at(yacht, sails, point, factors, first)
    last_vmg, best_angle, best_vmg = 0.0, first, 0.0
    for index in range(count):
        angle = first + index * step
        next_vmg = _vmg_at(yacht, sails, point, factors, angle + step)
        if vmg > 0 and vmg >= last_vmg and vmg >= next_vmg:
            angles, vmgs = (angle - step, angle, angle + step), (last_vmg, vmg, next_vmg)
            if index == 0 and not upwind:
                nearby = angle + _OFF_DEAD_RUN * step
                angles = (angle, nearby, angle + step)
                vmgs = (vmg, _vmg_at(yacht, sails, point, factors, nearby), next_vmg)
            peak_angle, peak_vmg = _refine_peak(yacht, sails, point, factors, angles, vmgs)
            if peak_vmg > best_vmg:
                best_angle, best_vmg = peak_angle, peak_vmg
        if next_vmg < _PAST_THE_PEAK * best_vmg:
            break
        last_vmg, vmg = vmg, next_vmg
    return best_angle, best_vmg


@kernel
def best_vmg_angle(yacht: Yacht, sets: RecordArray, trial: Point, factors: Floats, tws: float, upwind: bool) -> float:
    """The best true wind angle under any set of sails; NaN if she makes no ground. `trial` is overwritten."""
    best_angle, best_vmg = math.nan, 0.0
    for turn in range(len(sets)):
        sails: SailSet = sets[turn if upwind else len(sets) - 1 - turn]
        if (upwind and sails.flying) or too_windy_for(yacht, sails, tws):
            continue
        if best_vmg > 0:
            start_point(yacht, trial, tws, best_angle)
            factor = lookup(factors, angle_index(best_angle))
            trial.speed = _WORTH_A_SEARCH * best_vmg / abs(math.cos(best_angle)) / factor
            if not trim_sails(yacht, sails, trial)[0] > 0:
                continue
        trial.tws, trial.solved = tws, False
        angle, vmg = _scan(yacht, sails, trial, factors, upwind)
        if vmg > best_vmg:
            best_angle, best_vmg = angle, vmg
    return best_angle
