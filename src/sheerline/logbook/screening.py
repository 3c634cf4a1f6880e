"""Which spells of her logs are steady sailing, and why each of the others is not. The thresholds are our own."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sheerline import limits
from sheerline.constants import KNOT
from sheerline.errors import InputError
from sheerline.logbook import engine
from sheerline.logbook.readings import UNDER_ENGINE, Flags, Floats, Indices, Log, Reason, spread
from sheerline.logbook.robust import RobustFit, fit_robustly
from sheerline.logbook.spells import Spells, Track, cut_into_spells
from sheerline.logbook.wind import apparent_wind, true_wind, without_offset

Prediction = Callable[[Floats, Floats], Floats]
"""Her speed at true winds at 10 m, and at angles from 0 to 180; NaN where she cannot sail."""

_LIGHTEST, _STRONGEST = 2.5, 60.0
"""Knots of true wind."""
_HEAD_TO_WIND, _CLOSEST = 25.0, 32.0
"""Degrees of true wind. She cannot keep way on within the first, and does not sail well within the second."""
_DRIVEN = 2.5
"""Knots. Head to wind or in a calm, only an engine keeps up more."""
_SLOWEST, _FASTEST = 0.45, 1.6
"""Of the predicted speed. No error of the prediction is so large."""
_OUTLIER, _SUSPECT = 3.5, 2.0
"""Standard deviations from the robust fit: for any spell, and for one at her usual speed under engine."""
_SUSTAINED_SPELLS, _LEAST_SUSTAINED = 9, 0.04
"""Motor-sailing shows in the median of so many spells, once it adds this share to her speed."""
_FITS = 3
_FEWEST_SPELLS = 8
_FEWEST_AMID_MOTORING = 30
USUAL_RATIOS = (0.7, 1.15)
"""Her usual speed over the predicted. Outside these, the boat's figures or her instruments are likely at fault."""
_TELLING_SPREAD, _LEAST_SLOPE = 0.05, 0.4
"""Where her predicted speeds vary by this share, her own must follow them with at least this slope, in logarithms."""

_UPWIND, _FEWEST_ON_A_TACK = 80.0, 10
"""An offset is sought only if each tack has so many spells within these degrees of the wind."""
_LARGEST_OFFSET, _LEAST_OFFSET = 15.0, 0.3
_OFFSET_PASSES = 3
_SURE = 3.0
"""Standard errors by which an offset must differ from nothing."""


@dataclass(frozen=True, eq=False)
class Screening:
    """Her logs, judged. The `reasons` of each track are complete."""

    tracks: Sequence[Track]
    spells: Spells
    tws: Floats
    """Of each spell: at 10 m, and without the vane's offset."""
    twa: Floats
    """From 0 to 180."""
    predicted: Floats
    reasons: Indices
    offset: float | None
    """The degrees by which the vane reads too far to starboard; None without speeds through the water on both tacks."""

    @property
    def kept(self) -> Flags:
        return self.reasons == Reason.KEPT

    def counts(self) -> dict[Reason, int]:
        """The number of readings for each reason that has any."""
        totals = sum(np.bincount(track.reasons, minlength=len(Reason)) for track in self.tracks)
        return {reason: count for reason, count in zip(Reason, np.asarray(totals).tolist(), strict=True) if count}


def screen(tracks: Sequence[Track], wind_ratios: Sequence[float], predict: Prediction) -> Screening:
    """`wind_ratios` has, for each track, the wind at its vane over that at 10 m."""
    spells = cut_into_spells(tracks)
    if len(spells) > limits.MEASUREMENTS:
        raise InputError(
            f"{tracks[-1].log.name}: that makes {len(spells):,} separate points, and the limit is "
            f"{limits.MEASUREMENTS:,}. Keep the rows in order of time, or use fewer."
        )
    ratios = np.array(wind_ratios)[spells.log]

    def wind(offset: float) -> tuple[Floats, Floats]:
        tws, twa = without_offset(spells.tws, spells.twa, spells.speed, offset)
        return tws / ratios, np.abs(twa)

    through_water = ~np.array([track.log.over_ground for track in tracks])[spells.log]

    for number, track in enumerate(tracks):
        _check_wind_unit(track.log, spells, spells.log == number, predict)
    reasons, fit, fitted = _judge(spells, *wind(0.0), predict, through_water)
    upwind = (
        (reasons == Reason.KEPT) & (np.abs(spells.twa) < _UPWIND) & through_water
    )  # a current, too, favours one tack
    both_tacks = min(np.sum(upwind & (spells.twa > 0)), np.sum(upwind & (spells.twa < 0))) >= _FEWEST_ON_A_TACK
    offset = 0.0
    for _ in range(_OFFSET_PASSES if both_tacks else 0):
        if fit is None:
            break
        by_offset = np.log(predict(*wind(offset + 0.5)) / predict(*wind(offset - 0.5)))
        step = _offset_step(fit, np.nan_to_num(by_offset[fitted]), must_be_sure=not offset)
        if abs(step) < _LEAST_OFFSET:
            break
        offset = float(np.clip(offset + step, -_LARGEST_OFFSET, _LARGEST_OFFSET))
        reasons, fit, fitted = _judge(spells, *wind(offset), predict, through_water)
    tws, twa = wind(offset)
    predicted = predict(tws, twa)
    _doubt_the_rest(spells, predicted, reasons)
    for number, track in enumerate(tracks):
        _mark_readings(track, spells.first[spells.log == number], reasons[spells.log == number])
    return Screening(tracks, spells, tws, twa, predicted, reasons, offset if both_tacks else None)


def _judge(
    spells: Spells, tws: Floats, twa: Floats, predict: Prediction, through_water: Flags
) -> tuple[Indices, RobustFit | None, Flags]:
    """Each spell's reason; and the robust fit, with the spells that it was given."""
    speed, passage, predicted = spells.speed, spells.passage, predict(tws, twa)
    calm, ratio = tws < _LIGHTEST, speed / predicted
    signs = {
        Reason.ENGINE_HEAD_TO_WIND: (calm | (twa < _HEAD_TO_WIND)) & (speed > np.where(calm, 1.5, 1) * _DRIVEN),
        Reason.NO_WIND: calm | (tws > _STRONGEST),
        Reason.ENGINE_TOO_FAST: (ratio > _FASTEST) & (speed > _DRIVEN) & (twa >= _CLOSEST),
        Reason.PINCHING: (twa < _CLOSEST) | ~(ratio <= _FASTEST),
        Reason.TOO_SLOW: ratio < _SLOWEST,
    }
    reasons = np.select(list(signs.values()), list(signs), Reason.KEPT)

    def leave_out(which: Flags, reason: Reason) -> None:
        reasons[which & (reasons == Reason.KEPT)] = reason

    def follow_the_engine() -> None:
        same = engine.at_the_same_throttle(speed, np.isin(reasons, UNDER_ENGINE), passage)
        reasons[same] = Reason.ENGINE_STEADY

    sailable = reasons == Reason.KEPT
    unmoved = np.zeros(len(spells), bool)
    unmoved[sailable] = engine.ignores_the_wind(speed[sailable], predicted[sailable], passage[sailable])
    leave_out(unmoved, Reason.ENGINE_STEADY)
    follow_the_engine()

    fitted = reasons == Reason.KEPT
    if fitted.sum() < _FEWEST_SPELLS:
        return reasons, None, fitted
    residuals, under_engine = np.zeros(len(spells)), np.isin(reasons, UNDER_ENGINE)
    too_fast = too_slow = np.zeros(len(spells), bool)
    for _ in range(_FITS):  # each finds more of the engine, which the next distrusts
        suspect = engine.at_engine_speed(speed, under_engine | too_fast)
        if not suspect.any():  # she may have motored only in winds in which she would have sailed faster
            suspect = engine.at_engine_speed(speed, under_engine | too_fast | too_slow)
        doubted = (suspect | too_fast)[fitted]
        trusted = ~doubted if doubted.mean() < 0.5 else np.ones(len(doubted), bool)
        fit = fit_robustly(tws[fitted], twa[fitted], np.log(ratio[fitted]), trusted)
        residuals[fitted] = fit.residuals
        limit = np.where(suspect, _SUSPECT, _OUTLIER) * fit.scatter
        too_fast, too_slow = residuals > limit, residuals < -limit
        too_fast[fitted] |= _sustained(fit, passage[fitted]) & through_water[fitted]  # or else it may be a fair tide
    leave_out(too_fast, Reason.ENGINE_TOO_FAST)
    leave_out(too_slow & suspect, Reason.ENGINE_STEADY)
    leave_out(too_slow, Reason.TOO_SLOW)
    follow_the_engine()
    return reasons, fit, fitted


def _sustained(fit: RobustFit, passage: Indices) -> Flags:
    """Spells amid others that are all a little too fast, as when she is motor-sailing."""
    half = _SUSTAINED_SPELLS // 2
    medians = np.median(sliding_window_view(np.pad(fit.residuals, half, "reflect"), _SUSTAINED_SPELLS), axis=1)
    passages = np.pad(passage, half, "edge")
    unbroken = passages[2 * half :] == passages[: -2 * half]
    limit = max(_OUTLIER * spread(medians[fit.weights > 0]), _LEAST_SUSTAINED)
    # Once over the limit, it lasts for as long as she stays over half of it.
    raised = unbroken & (medians > limit / 2)
    run = np.cumsum(~raised)
    return raised & np.isin(run, run[raised & (medians > limit)])


def _offset_step(fit: RobustFit, by_offset: Floats, must_be_sure: bool) -> float:
    """The further offset that best makes the tacks agree, by a Gauss-Newton step.

    `by_offset` is the change in the logarithm of each predicted speed for one degree. Only that part of it counts
    which no change of her polar could mimic.
    """
    telling = fit.unexplained(by_offset)
    information = float(fit.weights @ telling**2) + 1e-12
    step = float(fit.weights @ (telling * fit.residuals)) / information
    return 0.0 if must_be_sure and abs(step) < _SURE * fit.scatter / np.sqrt(information) else step


def _doubt_the_rest(spells: Spells, predicted: Floats, reasons: Indices) -> None:
    """Keep nothing, unless what is left shows her sailing. It may be motoring that chanced to suit the wind."""
    kept = reasons == Reason.KEPT
    if kept.sum() < _FEWEST_SPELLS:
        reasons[kept] = Reason.UNPROVEN
        return
    own, expected = np.log(spells.speed[kept]), np.log(predicted[kept])
    mostly_motoring = np.isin(reasons, UNDER_ENGINE).sum() > kept.sum()
    telling = expected.std() > _TELLING_SPREAD
    usual = USUAL_RATIOS[0] < np.exp(np.median(own - expected)) < USUAL_RATIOS[1]
    proven = telling and usual and kept.sum() >= _FEWEST_AMID_MOTORING and spread(own - expected) < expected.std()
    if telling and np.polyfit(expected, own, 1)[0] < _LEAST_SLOPE:
        reasons[kept] = Reason.ENGINE_STEADY
    elif mostly_motoring and not proven:
        reasons[kept] = Reason.UNPROVEN


def _mark_readings(track: Track, firsts: Indices, reasons: Indices) -> None:
    """Give each reading of a spell that spell's reason."""
    in_spells = np.flatnonzero(track.reasons == Reason.KEPT)
    track.reasons[in_spells] = reasons[np.searchsorted(firsts, in_spells, side="right") - 1]


def _check_wind_unit(log: Log, spells: Spells, own: Flags, predict: Prediction) -> None:
    """Refuse a wind with no unit, if her speeds suit it far better as metres a second than as knots."""
    if log.wind_unit_stated or own.sum() < _FEWEST_SPELLS:
        return
    tws, twa, speed = spells.tws[own], spells.twa[own], spells.speed[own]
    in_metres = tws / KNOT, twa
    if log.apparent:
        aws, awa = apparent_wind(tws, twa, speed)
        in_metres = true_wind(aws / KNOT, awa, speed)
    errors = np.log([speed / predict(wind, np.abs(angle)) for wind, angle in ((tws, twa), in_metres)])
    as_knots, as_metres = errors[:, np.isfinite(errors).all(axis=0)]
    if len(as_knots) < _FEWEST_SPELLS:
        return
    if np.median(as_knots) > abs(np.median(as_metres)) and spread(as_metres) < 0.6 * spread(as_knots):
        raise InputError(
            f"{log.name} gives no unit for the wind, and her speeds suit m/s better than knots. "
            'Put the unit in the header, as in "TWS (m/s)" or "TWS (kn)".'
        )
