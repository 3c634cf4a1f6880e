"""The boat made ready to sail, her polar, and her time round the course."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.correction import correction
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.loading import mass_properties
from sheerline.analysis.stages.resistance import range_excess, warn_if_too_fast
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.sailing_trim import air_drag, heeled, sailing_trim
from sheerline.analysis.stages.stability import downflooding
from sheerline.constants import KNOT
from sheerline.errors import Unavailable
from sheerline.formats.polar_file import KnownPolar, read_polar
from sheerline.sailing import series_1991
from sheerline.sailing.aero import LEAST_FLAT, flat_drag, sail_inventory
from sheerline.sailing.calibration import FITTED
from sheerline.sailing.curves import Floats
from sheerline.sailing.forces import wind_share
from sheerline.sailing.polar import Points, VelocityPredictor, towed_points
from sheerline.sailing.records import COARSE_ANGLES, COARSE_FROUDES, YACHT, Record
from sheerline.sailing.waves import ADDED_RESISTANCE, PERIOD, USUAL_GYRADIUS, WaveGrid
from sheerline.sailing.yacht import fill_resistance, fill_side_force, fill_stability, sailing_length
from sheerline.units import LENGTH, TIME

_WAVES = WaveGrid(COARSE_FROUDES, 180 - COARSE_ANGLES)
_CHOP_PERIOD = 2.5
"""In seconds: a sea with a fetch of a few miles."""
_NAMED = 3
_LEAST_REEF = 0.02
_PROPELLER_DRAG = {"none": 0.0, "folding": 0.03, "feathering": 0.045, "fixed-2": 0.25, "fixed-3": 0.4}
"""Over the dynamic pressure and the area of the disc, with shaft and strut."""


@stage
def wave_making_length(evaluation: Evaluation) -> float:
    """Her sailing length. A measured curve, or a polynomial of her own, already holds her overhangs."""
    trim = sailing_trim(evaluation)
    own = evaluation.keys.resistance.measured or evaluation.keys.resistance.polynomial
    return trim.under.form.lwl if own else sailing_length(trim.under.form.lwl, trim.length_in_waves)


@stage
def hull_in_calm_water(evaluation: Evaluation) -> Record:
    """One `YACHT`, with only what the water does to her."""
    trim = sailing_trim(evaluation)
    range_excess(evaluation)
    yacht = np.zeros(1, YACHT)
    y, table = yacht[0], evaluation.boat.resistance
    fill_resistance(y, trim.under, wave_making_length(evaluation), heeled(evaluation).wetted)
    fill_side_force(y, trim.under, trim.middle)
    if table.heeled_coefficients:
        series_1991.fill_heeled_resistance(y, trim.under, table.heeled_coefficients)
    if table.leeway_coefficients:
        series_1991.fill_leeway(y, trim.under, table.leeway_coefficients)
    return yacht


def towed(evaluation: Evaluation, knots: ArrayLike, heel: ArrayLike, side_force: ArrayLike) -> Points:
    """Her resistance and leeway as in a tank: with her crew, but no rig, sea, propeller or correction."""
    return towed_points(hull_in_calm_water(evaluation), knots, heel, side_force)


@stage
def uncorrected_predictor(evaluation: Evaluation) -> VelocityPredictor:
    plan, trim, yacht = sail_plan(evaluation), sailing_trim(evaluation), hull_in_calm_water(evaluation).copy()
    y = yacht[0]
    _fill_stability(y, evaluation)
    _fill_air(y, evaluation)
    _fill_sea(y, evaluation)
    return VelocityPredictor(
        yacht, sail_inventory(plan, evaluation.keys.sailing.sails, trim.sinkage, evaluation.keys.sailing.spinnakers)
    )


def _fill_stability(y: Record, evaluation: Evaluation) -> None:
    moment = heeled(evaluation).righting_moment
    if coefficients := evaluation.keys.resistance.stability_coefficients:
        afloat, under = flotation(evaluation), sailing_trim(evaluation).under
        depth = -float(afloat.plane.height(afloat.loaded.gravity))
        moment = series_1991.righting_moment(under, coefficients, afloat.loaded.mass, depth)
        series_1991.fill_stability_at_speed(y, under, coefficients)
    moment = moment + heeled(evaluation).crew_moment
    fill_stability(y, moment, evaluation.keys.sailing.heel_limit)
    if y["heel_limit"] == 0 or moment.max() <= 0 or flotation(evaluation).loaded.gm <= 0:
        raise Unavailable("She is not stable upright, so she cannot carry sail. Lower loading.vcg.")


def _fill_air(y: Record, evaluation: Evaluation) -> None:
    trim, mast, model = sailing_trim(evaluation), sail_plan(evaluation).masts[0], evaluation.keys.sailing.sails
    for name, area in vars(air_drag(evaluation)).items():
        y[name] = area
    y["gradient"] = gradient = float(evaluation.keys.sailing.wind_gradient)
    y["deck"], y["hull_x"], y["rig_x"] = mast.foot - trim.sinkage, trim.middle, mast.x
    y["hull_height"], y["rig_height"] = 0.66 * trim.freeboard, (mast.foot + mast.top) / 2 - trim.sinkage
    y["hull_wind"], y["rig_wind"] = wind_share(y["hull_height"], gradient), wind_share(y["rig_height"], gradient)
    reef, flat = evaluation.keys.sailing.reef, evaluation.keys.sailing.flat
    y["least_reef"], y["most_reef"] = reef or _LEAST_REEF, reef or 1.0
    y["least_flat"], y["most_flat"], y["flat_drag"] = flat or LEAST_FLAT[model], flat or 1.0, flat_drag(model)
    y["spinnaker_wind"] = evaluation.keys.sailing.spinnaker_wind * KNOT


def _fill_sea(y: Record, evaluation: Evaluation) -> None:
    under, notes = sailing_trim(evaluation).under, evaluation.notes
    propeller = evaluation.keys.sailing.propeller
    if propeller is None and evaluation.keys.engine.kind in ("inboard", "electric"):
        propeller = "folding"
        notes.estimate("sailing.propeller", propeller, "usual for her engine")
    if drag := _PROPELLER_DRAG[propeller or "none"]:
        given, usual = evaluation.keys.sailing.propeller_diameter, 0.042 * under.form.lwl
        diameter = notes.fill("sailing.propeller_diameter", given, usual, "usual for her length", LENGTH)
        y["propeller"] = drag * math.pi / 4 * diameter**2
    height, period = evaluation.keys.sailing.wave_height, evaluation.keys.sailing.wave_period
    if height is None:
        y["wave_height_by_wind"], period = FITTED.chop, period or _CHOP_PERIOD
        notes.estimate("sailing.wave_height", "a short chop", "it grows with the wind, to about 0.5 m in 20 knots")
    elif height:
        y["wave_height"] = height
        period = notes.fill("sailing.wave_period", period, 3.86 * math.sqrt(height), "that of a fully grown sea", TIME)
        ADDED_RESISTANCE.check({PERIOD: period * under.wave_speed / under.form.lwl}, notes, "sailing.waves")
    else:
        return
    gyradii = mass_properties(evaluation).gyradii
    gyradius = USUAL_GYRADIUS if gyradii is None else min(max(gyradii[1] / under.form.lwl, 0.2), 0.3)
    y["waves"] = _WAVES.per_square_height(under.form, under.density, period, gyradius)


@stage
def velocity_predictor(evaluation: Evaluation) -> VelocityPredictor:
    """The boat ready to sail: ``sailer(work).points(tws, twa)`` solves any points."""
    boat, applied = uncorrected_predictor(evaluation), correction(evaluation)
    if applied is None:
        return boat
    if applied.fitted.kind == "speed":
        return boat.corrected(speed=applied.on_speed)

    def factor(knots: Floats, heel: Floats) -> Floats:
        # What was measured already holds her overhangs, so the allowance for them goes as the correction comes.
        return applied.on_resistance(knots, heel) * without_overhangs(evaluation, knots) ** applied.share(knots, heel)

    return boat.corrected(resistance=factor)


def without_overhangs(evaluation: Evaluation, knots: Floats) -> Floats:
    """Her upright resistance with the waves of her waterline, over that with the waves of her sailing length."""
    under, speeds = sailing_trim(evaluation).under, np.maximum(knots.ravel() * KNOT, 1e-3)
    return (under.upright(speeds).total / under.upright(speeds, wave_making_length(evaluation)).total).reshape(
        knots.shape
    )


@dataclass(frozen=True, eq=False)
class Polar:
    """Her best state at each wind speed, by row, and angle, by column."""

    tws: tuple[float, ...]
    twa: tuple[float, ...]
    points: Points


@stage
def polar(evaluation: Evaluation) -> Polar:
    """At the winds and angles of her file, with a warning for each doubt."""
    tws, twa = evaluation.keys.sailing.tws, evaluation.keys.sailing.twa
    points = velocity_predictor(evaluation).points(np.array(tws)[:, None], twa)
    if len(lost := np.argwhere(points.records["solved"] == 0)):
        named = ", ".join(f"{twa[j]:g} degrees in {tws[i]:g} knots" for i, j in lost[:_NAMED])
        more = f" and {len(lost) - _NAMED} more points" if len(lost) > _NAMED else ""
        evaluation.notes.warn("sailing.speed", f"She cannot sail at {named}{more}, so she has no speed there.")
    warn_if_too_fast(
        evaluation, sailing_trim(evaluation).under, float(np.nan_to_num(points["speed"]).max()), "sailing.speed"
    )
    if sailing_trim(evaluation).under.keel is None:
        evaluation.notes.warn(
            "sailing", "She has no keel in the water. Her leeway, and speeds across or up wind, are rough."
        )
    if evaluation.keys.stability.openings or evaluation.keys.stability.downflooding_angle:
        heel, floods = float(np.nan_to_num(points["heel"]).max()), downflooding(evaluation)
        if heel > floods:
            text = f"She is sailed at up to {heel:.0f} degrees of heel, but floods at {floods:.0f}."
            evaluation.notes.warn("sailing.heel", f"{text} Lower sailing.heel_limit.")
    if velocity_predictor(evaluation).yacht["rudder_arm"][0] == 0:
        why = "it needs a keel with a rudder well aft of it, and no coefficients of her own for heel or leeway"
        evaluation.notes.warn("sailing.rudder", f"sailing.rudder has no value: {why}.")
    return Polar(tws, twa, points)


@dataclass(frozen=True, eq=False)
class Targets:
    """Her states of best speed made good, up and down wind, in each wind."""

    beat: Points
    run: Points


@stage
def targets(evaluation: Evaluation) -> Targets:
    tws, boat = evaluation.keys.sailing.tws, velocity_predictor(evaluation)
    found = Targets(boat.beats(tws), boat.runs(tws))
    if lost := [f"{wind:g}" for wind, vmg in zip(tws, found.beat.vmg, strict=True) if math.isnan(vmg)]:
        evaluation.notes.warn(
            "sailing.beat_vmg", f"She makes no ground to windward in {', '.join(lost[:9])} knots of wind."
        )
    return found


@dataclass(frozen=True, eq=False)
class Regatta:
    """Seconds for each wind and leg, and their sum; NaN if she cannot sail a leg."""

    leg_times: Floats
    time: float


@stage
def regatta(evaluation: Evaluation) -> Regatta:
    winds, legs, miles = (evaluation.read(f"sailing.regatta_{name}") for name in ("tws", "twa", "miles"))
    times = velocity_predictor(evaluation).course_times(winds, legs, miles)
    return Regatta(times, float(times.sum()))


@stage
def known_polar(evaluation: Evaluation) -> KnownPolar | None:
    file = evaluation.keys.sailing.known_polar
    return None if file is None else read_polar(file.data, file.name)


@dataclass(frozen=True)
class Agreement:
    """Our speeds over a known polar's, less 1, at those of its points that both can sail."""

    points: int
    bias: float
    median: float


@stage
def against_known(evaluation: Evaluation) -> Agreement | None:
    known = known_polar(evaluation)
    if known is None:
        return None
    tws, twa, speed = np.array([(wind, *point) for wind, curve in known.curves.items() for point in curve]).T
    error = velocity_predictor(evaluation).points(tws, twa)["speed"] / speed - 1
    error = error[np.isfinite(error)]
    return Agreement(len(error), float(error.mean()), float(np.median(np.abs(error)))) if len(error) else None
