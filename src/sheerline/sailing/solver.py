"""The outer loop of the velocity prediction program: each point under the fastest of her sets of sails."""

import math
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from sheerline.compiled import kernel
from sheerline.sailing.curves import Floats
from sheerline.sailing.easing import ease_off
from sheerline.sailing.grids import angle_index
from sheerline.sailing.heavy_weather import how_shortened, too_windy_for
from sheerline.sailing.lookup import lookup
from sheerline.sailing.records import Point, SailSet, Yacht
from sheerline.sailing.speed import FINE_STEP, find_speed, start_point
from sheerline.sailing.structured import RecordArray
from sheerline.sailing.trim import balance_heel, trim_sails
from sheerline.sailing.vmg import best_vmg_angle

CLOSEST_FLYING = math.radians(55)
"""No spinnaker draws with the true wind further forward; ours."""
_SPINNAKERS_FIRST = 1.7
"""Radians. With the true wind further aft they are tried first, as a fast first answer rules out other sets cheaply."""
_SLOW_START = 0.3
"""If no speed is found from the first guess, the search starts again from this share of it."""

_HARD_PRESSED = math.radians(25)
"""Heeled further, a tender boat may be at the worse of two best trims, even short of her heel limit."""
_NEAR_LIMIT, _REEFED = 1e-3, 0.999
"""A heel this near to its limit, in radians, is at it; and a reef below this is a reef."""
_EASED_REEF, _EASED_HEEL = 0.6, 0.4
"""The second try of a boat at her heel limit starts from these shares of her reef and heel."""
_WORTH_SOLVING = 1e-4
"""The surplus drive, over the resistance, that a second try must show."""
_UPRIGHT_REEF_STEP, _UPRIGHT_GUESS = 0.15, 0.2
"""In seeking a more upright trim: the step between the reefs tried, and the first guess of the heel, as shares."""
_UPRIGHT_SHORTFALL = 0.1
"""The share of the resistance by which the drive of such a trim may fall short."""


class Goal(IntEnum):
    """Which true wind angle a point is to be solved at."""

    GIVEN_ANGLE = 0
    BEST_BEAT = 1
    BEST_RUN = 2


@kernel
def _start_more_upright(yacht: Yacht, sails: SailSet, point: Point, heel: float, reef: float) -> None:
    """Give the point the best of nine trims that halve this heel and keep most of her drive; or else full sail."""
    best_surplus, best_state = -math.inf, (yacht.heel_limit, 1.0, yacht.most_flat)
    for reefs in range(3):
        smaller = max(reef * (1 - _UPRIGHT_REEF_STEP * reefs), yacht.least_reef)
        for halves in range(3):
            flat = yacht.least_flat + (yacht.most_flat - yacht.least_flat) * halves / 2
            balanced = balance_heel(yacht, sails, point, _UPRIGHT_GUESS * heel, smaller, flat)
            enough = max(best_surplus, -_UPRIGHT_SHORTFALL * point.resistance)
            if balanced and abs(point.heel) < 0.5 * abs(heel) and point.surplus_drive > enough:
                best_surplus, best_state = point.surplus_drive, (point.heel, point.reef, flat)
    point.heel, point.reef, point.flat = best_state


@kernel
def _solve_under(yacht: Yacht, sails: SailSet, trial: RecordArray, second_try: RecordArray) -> bool:
    """Solve the trial point under these sails. True if she sails.

    A tender boat may go best either upright under little sail, or hard pressed under more. So one that is reefed or
    hard pressed is tried again from the other extreme. Both points are arrays of one, as only those can be copied to.
    """
    point: Point = trial[0]
    first_guess = point.speed
    if not find_speed(yacht, sails, point, FINE_STEP):
        start_point(yacht, point, point.tws, point.twa)
        point.speed = _SLOW_START * first_guess
        if not find_speed(yacht, sails, point, FINE_STEP):
            return False
    at_limit, hard_pressed = abs(point.heel) > yacht.heel_limit - _NEAR_LIMIT, abs(point.heel) > _HARD_PRESSED
    if not (at_limit or hard_pressed or point.reef < _REEFED):
        return True
    second_try[0] = point
    other: Point = second_try[0]
    if at_limit:
        other.heel, other.reef = _EASED_HEEL * point.heel, _EASED_REEF * point.reef
    elif hard_pressed:
        _start_more_upright(yacht, sails, other, point.heel, point.reef)
    else:
        other.heel, other.reef, other.flat = yacht.heel_limit, 1.0, yacht.most_flat
    promising = trim_sails(yacht, sails, other)[0] > _WORTH_SOLVING * point.resistance
    if promising and find_speed(yacht, sails, other, FINE_STEP) and other.speed > point.speed:
        trial[0] = other
    return True


@kernel
def _hold_to_top_speed(yacht: Yacht, sets: RecordArray, point: Point, trial: Point) -> None:
    """Slow a point that is too fast. Flying sails come down first, if her working sails can keep that speed."""
    if sets[point.sails].flying:
        start_point(yacht, trial, point.tws, point.twa)
        trial.speed = point.top_speed
        if trim_sails(yacht, sets[0], trial)[0] > _WORTH_SOLVING * point.resistance:
            point.sails, point.heel, point.reef, point.flat = 0, trial.heel, trial.reef, trial.flat
    point.solved = ease_off(yacht, sets[point.sails], point)


@kernel
def solve(
    yachts: RecordArray,
    sets: RecordArray,
    points: RecordArray,
    goals: NDArray[np.intp],
    speed_factors: Floats,
    factor_rows: NDArray[np.intp],
) -> None:
    """Solve each point in place, at its `tws` and at the angle that its `Goal` asks for.

    `yachts` holds one `Yacht`, and `sets` her `SailSet`s. Row `factor_rows[k]` of `speed_factors` is the correction to
    the speed of point k, at each of `grids.ANGLES`.
    """
    yacht: Yacht = yachts[0]
    trial, second_try = np.zeros(1, points.dtype), np.zeros(1, points.dtype)
    candidate: Point = trial[0]
    for index in range(len(points)):
        best: Point = points[index]
        tws, twa, factors = best.tws, best.twa, speed_factors[factor_rows[index]]
        if not tws > 0:
            continue
        if goals[index] != Goal.GIVEN_ANGLE:
            twa = best_vmg_angle(yacht, sets, candidate, factors, tws, goals[index] == Goal.BEST_BEAT)
            if math.isnan(twa):
                continue
        start_point(yacht, best, tws, twa)
        for turn in range(len(sets)):
            choice = len(sets) - 1 - turn if twa > _SPINNAKERS_FIRST else turn
            sails: SailSet = sets[choice]
            if (sails.flying and twa < CLOSEST_FLYING) or too_windy_for(yacht, sails, tws):
                continue
            start_point(yacht, candidate, tws, twa)
            if best.solved:  # sails with no drive to spare at the best speed so far cannot beat it
                candidate.speed, candidate.heel = best.speed, best.heel
                if not trim_sails(yacht, sails, candidate)[0] > 0:
                    continue
            if _solve_under(yacht, sails, trial, second_try) and (not best.solved or candidate.speed > best.speed):
                candidate.sails, candidate.solved = choice, True
                points[index] = candidate
        if best.solved and best.speed > best.top_speed:
            _hold_to_top_speed(yacht, sets, best, candidate)
        best.shortened = how_shortened(yacht, best)
        best.speed_factor = lookup(factors, angle_index(twa))
