"""Her logs, screened against her predicted polar, as observations for a correction."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np

from sheerline.boat.model import Boat
from sheerline.cfd.fitting import Observation
from sheerline.cfd.prediction import masthead_height, sailing_points
from sheerline.formats.correction_file import PLAUSIBLE_RATIOS
from sheerline.logbook.readings import Floats, Log
from sheerline.logbook.screening import USUAL_RATIOS, Prediction, Screening, screen
from sheerline.logbook.spells import track_of
from sheerline.sailing.air_forces import wind_ratio

STANDARD_HEIGHT = 10.0
"""Metres. Polars and forecasts give the wind there."""
_VANE_ABOVE_MAST = 0.5
_WINDS = np.geomspace(2.0, 64.0, 46)
_ANGLES = np.arange(20.0, 181.0, 2.5)
"""Her polar is tabulated at these, since the screening asks for it many times."""
_STRETCH_SECONDS, _FEWEST_STRETCHES = 1200.0, 10
"""Neighbouring spells share their errors, so the cross-validation leaves out whole stretches of a log."""


@dataclass(frozen=True, eq=False)
class ScreenedLogs:
    boat: Boat
    screening: Screening
    vane_heights: list[float]
    """Metres above the water, for each log."""
    vane_was_given: bool
    leeway_added: bool
    observations: list[Observation]
    warnings: list[str]


def screen_logs(logs: Sequence[Log], boat: Boat, vane_height: float | None, add_leeway: bool) -> ScreenedLogs:
    """With no `vane_height`, instruments are at her masthead, and a table of separate points gives the wind at 10 m."""
    tracks = [track_of(log) for log in logs]
    masthead = masthead_height(boat) + _VANE_ABOVE_MAST
    heights = [
        vane_height or (masthead if track.is_series or track.log.from_instruments else STANDARD_HEIGHT)
        for track in tracks
    ]
    polar = sailing_points(boat, _WINDS[:, None], _ANGLES)
    speed, leeway = _interpolator(polar["speed"]), _interpolator(np.abs(polar["leeway"]))

    def from_track(tws: Floats, twa: Floats) -> Floats:
        return np.minimum(twa + np.nan_to_num(leeway(tws, twa)), 180.0) if add_leeway else twa

    ratios = [wind_ratio(height, True) for height in heights]
    screening = screen(tracks, ratios, lambda tws, twa: speed(tws, from_track(tws, twa)))
    observations = _observations(boat, screening, from_track(screening.tws, screening.twa))
    warnings = [text for log in logs for text in log.warnings]
    usual = float(np.median([each.ratio for each in observations])) if observations else 1.0
    if not USUAL_RATIOS[0] <= usual <= USUAL_RATIOS[1]:
        warnings.append(
            f"She logged {usual:.0%} of her predicted speed, which is unusual. Check the boat's figures, the units of "
            "the log and the calibration of her instruments, and that she was not motor-sailing throughout."
        )
    return ScreenedLogs(boat, screening, heights, vane_height is not None, add_leeway, observations, warnings)


def _interpolator(table: Floats) -> Prediction:
    from scipy.interpolate import RegularGridInterpolator

    between = RegularGridInterpolator((_WINDS, _ANGLES), table, bounds_error=False)
    return lambda tws, twa: between((tws, twa))


def _observations(boat: Boat, screening: Screening, twa: Floats) -> list[Observation]:
    spells, kept = screening.spells, np.flatnonzero(screening.kept)
    if not len(kept):
        return []
    predicted = sailing_points(boat, screening.tws[kept], twa[kept])["speed"]
    seconds = min(_STRETCH_SECONDS, np.ptp(spells.clock[kept]) / _FEWEST_STRETCHES)
    found = []
    for spell, prediction in zip(kept.tolist(), predicted.tolist(), strict=True):
        track, speed = screening.tracks[spells.log[spell]], float(spells.speed[spell])
        if PLAUSIBLE_RATIOS[0] * prediction < speed < PLAUSIBLE_RATIOS[1] * prediction:
            place = f"{PurePath(track.log.name).name}, {track.log.place(spells.first[spell], spells.last[spell])}"
            at = float(screening.tws[spell]), float(twa[spell])
            stretch = int(spells.clock[spell] // seconds) if track.is_series else None
            found.append(Observation(boat, at, speed, prediction, place, stretch))
    return found
