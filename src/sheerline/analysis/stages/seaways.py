"""Her seas, her speed and heel in each, and her motions there."""

import math
from collections.abc import Sequence

import numpy as np

from sheerline import limits
from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.rig_and_foils import has_rig
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.vessel import check_theory, stated_attitude, vessel
from sheerline.boat.seakeeping import WIND_ANGLES, WINDS
from sheerline.constants import KNOT, NAUTICAL_MILE
from sheerline.errors import Unavailable
from sheerline.seakeeping import spectra
from sheerline.seakeeping.irregular_seas import motions_as_stated, motions_under_sail, too_steep
from sheerline.seakeeping.sea_conditions import Conditions, Seas
from sheerline.seakeeping.spectra import Spectrum
from sheerline.seakeeping.vessel import PITCH, RESOLUTIONS, ROLL
from sheerline.units import LENGTH

_USUAL_FETCH = 10 * NAUTICAL_MILE
_LINEAR_ANGLE = math.radians(20)


@stage
def seas(evaluation: Evaluation) -> Seas:
    """The seas of the boat file: from sea states, or else wave heights, or else winds."""
    table, notes = evaluation.boat.seakeeping, evaluation.notes

    def each(values: Sequence[float] | None) -> list[float]:
        """A single value stands for every sea."""
        given = list(values or ())
        return given * table.sea_count if len(given) == 1 else given

    states = [max(int(state), 1) - 1 for state in each(table.sea_states)]
    kind = table.spectrum or ("bretschneider" if states else "jonswap")
    winds, heights, weights = each(table.tws), each(table.wave_height), each(table.occurrence)
    if states:
        winds = winds or [spectra.STATE_KNOTS[n] for n in states]
        weights = weights or [spectra.STATE_PERCENTAGES[table.ocean][n] for n in states]
        found = [(spectra.STATE_HEIGHTS[n], spectra.STATE_PERIODS[table.ocean][n]) for n in states]
    elif heights:
        if not winds and has_rig(evaluation):
            notes.estimate("seakeeping.tws", "by wave height", "as in the numbered sea states")
        if not table.peak_period:
            notes.estimate("seakeeping.peak_period", "by wave height", "that of a fully grown sea")
        winds = winds or [spectra.usual_knots(height) for height in heights]
        found = [(height, spectra.grown_period(height)) for height in heights]
    elif kind == "jonswap":
        winds = winds or list(WINDS)
        fetch = notes.fill("seakeeping.fetch", table.fetch, _USUAL_FETCH, "coastal water", LENGTH)
        found = [(sea.height, sea.peak_period) for sea in (spectra.wind_sea(wind * KNOT, fetch) for wind in winds)]
    else:
        winds = winds or list(WINDS)
        notes.estimate("seakeeping.wave_height", "by wind", "as in the numbered sea states")
        found = [spectra.open_sea(wind, table.ocean) for wind in winds]
    periods = each(table.peak_period) or [period for _, period in found]
    made = [
        Spectrum(height, period, spectra.PEAKEDNESS[kind]) for (height, _), period in zip(found, periods, strict=True)
    ]
    if any(too_steep(sea) for sea in made):
        notes.warn("seakeeping", "A sea is steeper than water can stand. Check seakeeping.wave_height and peak_period.")
    shares = np.array(weights or [1.0] * len(made))
    return Seas(winds, made, shares / shares.sum())


def motions_at(
    evaluation: Evaluation, twa: Sequence[float], only: list[int] | None = None, stopped: bool = False
) -> Conditions:
    """Her motions in each sea, or `only` in some, with wind and waves from these angles off her port bow.

    A condition in which she cannot sail is left out, unless she is to lie `stopped` in it.
    """
    sea = seas(evaluation)
    if only is not None:
        sea = Seas([sea.tws[k] for k in only], [sea.spectra[k] for k in only], np.full(len(only), 1 / len(only)))
    return _under_sail(evaluation, sea, twa, stopped) if has_rig(evaluation) else _as_stated(evaluation, sea, twa)


def _under_sail(evaluation: Evaluation, sea: Seas, twa: Sequence[float], stopped: bool) -> Conditions:
    from sheerline.analysis.stages.sailing import sailing_trim, velocity_predictor  # a bare hull does without the VPP

    boat, plan, spread = vessel(evaluation), sail_plan(evaluation), evaluation.keys.seakeeping.spreading
    usual = evaluation.keys.hull.source.seakeeping_resolution
    resolution = RESOLUTIONS[evaluation.keys.seakeeping.resolution or usual]
    points = velocity_predictor(evaluation).points(np.array(sea.tws)[:, None], twa)
    sinkage = sailing_trim(evaluation).sinkage
    return motions_under_sail(boat, plan, points, sinkage, sea, twa, resolution, spread=spread, stopped=stopped)


def _as_stated(evaluation: Evaluation, sea: Seas, twa: Sequence[float]) -> Conditions:
    """A boat with no rig has the speed and heel that her file states."""
    attitude, keys = stated_attitude(evaluation), evaluation.keys.seakeeping
    resolution = RESOLUTIONS[keys.resolution or "medium"]
    return motions_as_stated(attitude, keys.speed, keys.heel, sea, twa, resolution, spread=keys.spreading)


@stage
def motions_in_seas(evaluation: Evaluation) -> Conditions:
    """Her speed, heel and motions in each sea, at each angle to the wind."""
    table, notes = evaluation.boat.seakeeping, evaluation.notes
    twa = table.twa or WIND_ANGLES
    if not (table.twa or has_rig(evaluation)) and "headings" in table.model_fields_set:
        twa = tuple(180 - heading % 360 for heading in table.headings)
        if len(twa) * table.sea_count > limits.SEA_CONDITIONS:
            raise Unavailable("There are too many seakeeping.headings to sum up her motions in. Give seakeeping.twa.")
    # To leave out the seas that stop her would flatter the boat that sails least.
    found = motions_at(evaluation, twa, stopped=True)
    sailed = [one for row in found.seaways for one in row if one is not None]
    if lost := found.unsailed:
        notes.warn(
            "seakeeping",
            f"She cannot sail in {len(lost)} of the {found.speed.size} conditions of her motions, such as "
            f"{found.seas.tws[lost[0][0]]:g} knots at {twa[lost[0][1]]:g} degrees. "
            "There she is taken to lie stopped and upright, with no sail set, and the averages count that.",
        )
    attitudes = [one.response.attitude for one in sailed]
    check_theory(evaluation, float(found.speed.max()) * KNOT, attitudes, "seakeeping.significant_pitch")
    if any(max(one.significant[ROLL], one.significant[PITCH]) > _LINEAR_ANGLE for one in sailed):
        notes.warn("seakeeping.significant_roll", "She rolls or pitches past 20 degrees, too far for a linear theory.")
    if any(one.riding_share() > 0.25 for one in sailed):
        notes.warn(
            "seakeeping.significant_roll",
            "In a following sea she nearly keeps pace with the waves. She may surf or broach, which is not predicted.",
        )
    return found
