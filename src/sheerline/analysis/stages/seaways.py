"""Her seas, her speed and heel in each, and her motions there."""

import math
from collections.abc import Sequence

import numpy as np

from sheerline import limits
from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.vessel import check_theory, rigged, stated_attitude, vessel
from sheerline.boat.seakeeping import WIND_ANGLES, WINDS
from sheerline.constants import GRAVITY, KNOT, NAUTICAL_MILE
from sheerline.errors import Unavailable
from sheerline.geometry.mesh import Floats
from sheerline.seakeeping import spectra
from sheerline.seakeeping.motions import solve_motions, waves_met
from sheerline.seakeeping.sail_damping import DrawingSails, sail_damping
from sheerline.seakeeping.sea_conditions import Conditions, Seas
from sheerline.seakeeping.seaway import Seaway
from sheerline.seakeeping.spectra import Spectrum
from sheerline.seakeeping.vessel import PITCH, RESOLUTIONS, ROLL, attitude_at
from sheerline.units import LENGTH

_USUAL_FETCH = 10 * NAUTICAL_MILE
_LINEAR_ANGLE = math.radians(20)
_BREAKING = 0.07
"""Significant height over the peak's wave length, beyond which no sea stands."""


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
        if not winds and rigged(evaluation):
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
    if any(sea.height * sea.peak**2 > _BREAKING * 2 * math.pi * GRAVITY for sea in made):
        notes.warn("seakeeping", "A sea is steeper than water can stand. Check seakeeping.wave_height and peak_period.")
    shares = np.array(weights or [1.0] * len(made))
    return Seas(winds, made, shares / shares.sum())


def conditions_at(
    evaluation: Evaluation, twa: Sequence[float], only: list[int] | None = None, stopped: bool = False
) -> Conditions:
    """Her motions in each sea, or `only` in some, with wind and waves from these angles off her port bow.

    A condition in which she cannot sail is left out, unless she is to lie `stopped` in it.
    """
    sea = seas(evaluation)
    if only is not None:
        sea = Seas([sea.tws[k] for k in only], [sea.spectra[k] for k in only], np.full(len(only), 1 / len(only)))
    return _under_sail(evaluation, sea, twa, stopped) if rigged(evaluation) else _as_stated(evaluation, sea, twa)


def _directions(evaluation: Evaluation) -> tuple[Floats, Floats]:
    spread = evaluation.keys.seakeeping.spreading
    return (spectra.SPREAD_ANGLES, spectra.SPREAD_SHARES[:, None]) if spread else (np.zeros(1), np.ones((1, 1)))


def _under_sail(evaluation: Evaluation, sea: Seas, twa: Sequence[float], stopped: bool) -> Conditions:
    from sheerline.analysis.stages.sailing import sailing_trim, velocity_predictor  # a bare hull does without the VPP

    boat, plan, (offsets, shares) = vessel(evaluation), sail_plan(evaluation), _directions(evaluation)
    usual = "medium" if evaluation.keys.hull.form == "file" else "coarse"
    resolution = RESOLUTIONS[evaluation.keys.seakeeping.resolution or usual]
    points = velocity_predictor(evaluation).points(np.array(sea.tws)[:, None], twa)
    speed, span, water = points["speed"], plan.masts[0].top - plan.masts[0].foot, sailing_trim(evaluation).sinkage
    planes = iter(boat.planes(points.records["heel"][points.records["solved"] > 0]))
    unsailed = points.records["solved"] == 0
    upright = attitude_at(boat, boat.loaded.rest.plane, resolution) if stopped and unsailed.any() else None
    rows: list[list[Seaway | None]] = []
    for spectrum, records, knots in zip(sea.spectra, points.records, speed.tolist(), strict=True):
        frequencies = np.geomspace(*spectrum.band(boat.length), resolution.frequencies)
        variances = (shares * spectrum.variances(frequencies)).ravel()
        rows.append([None] * len(twa))
        for column in np.flatnonzero(records["solved"]).tolist():
            p = records[column]
            attitude = attitude_at(boat, next(planes), resolution)
            size = plan.area * p["reef"] ** 2, span * p["reef"]
            sails = DrawingSails(*size, p["centre_x"], p["centre_height"] + water, p["aws"], p["awa"], abs(p["drag"]))
            waves = waves_met(knots[column] * KNOT, frequencies, 180 - twa[column] + offsets)
            inviscid = solve_motions(attitude, waves, sail_damping(attitude, sails))
            rows[-1][column] = Seaway(inviscid.in_a_sea(variances), variances)
        for column in np.flatnonzero(records["solved"] == 0).tolist():
            if upright is not None:
                inviscid = solve_motions(upright, waves_met(0.0, frequencies, 180 - twa[column] + offsets))
                rows[-1][column] = Seaway(inviscid.in_a_sea(variances), variances)
    speed, heel = (np.where(unsailed & stopped, 0.0, table) for table in (speed, points["heel"]))
    return Conditions(sea, twa, speed, heel, rows, tuple((i, j) for i, j in np.argwhere(unsailed).tolist()))


def _as_stated(evaluation: Evaluation, sea: Seas, twa: Sequence[float]) -> Conditions:
    """Her speed and heel are the same in every sea, so one set of frequencies serves them all."""
    attitude, (offsets, shares) = stated_attitude(evaluation), _directions(evaluation)
    knots, heel = evaluation.keys.seakeeping.speed, evaluation.keys.seakeeping.heel
    bands = np.array([spectrum.band(attitude.vessel.length) for spectrum in sea.spectra])
    low, high = bands.min(), bands.max()
    count = RESOLUTIONS[evaluation.keys.seakeeping.resolution or "medium"].frequencies
    frequencies = np.geomspace(low, high, count if high < 30 * low else 2 * count)
    solved = [solve_motions(attitude, waves_met(knots * KNOT, frequencies, 180 - angle + offsets)) for angle in twa]
    rows: list[list[Seaway | None]] = []
    for spectrum in sea.spectra:
        variances = (shares * spectrum.variances(frequencies)).ravel()
        rows.append([Seaway(inviscid.in_a_sea(variances), variances) for inviscid in solved])
    shape = (len(rows), len(twa))
    return Conditions(sea, twa, np.full(shape, knots), np.full(shape, heel), rows)


@stage
def conditions(evaluation: Evaluation) -> Conditions:
    """Her speed, heel and motions in each sea, at each angle to the wind."""
    table, notes = evaluation.boat.seakeeping, evaluation.notes
    twa = table.twa or WIND_ANGLES
    if not (table.twa or rigged(evaluation)) and "headings" in table.model_fields_set:
        twa = tuple(180 - heading % 360 for heading in table.headings)
        if len(twa) * table.sea_count > limits.SEA_CONDITIONS:
            raise Unavailable("There are too many seakeeping.headings to sum up her motions in. Give seakeeping.twa.")
    # To leave out the seas that stop her would flatter the boat that sails least.
    found = conditions_at(evaluation, twa, stopped=True)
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
