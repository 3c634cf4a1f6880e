"""Her motions in irregular seas, by sea and by angle to the wind. Wind and waves come from the same side."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from sheerline.constants import GRAVITY, KNOT
from sheerline.geometry.mesh import Floats
from sheerline.geometry.sails import SailPlan
from sheerline.seakeeping import spectra
from sheerline.seakeeping.motions import solve_motions, waves_met
from sheerline.seakeeping.sail_damping import DrawingSails, sail_damping
from sheerline.seakeeping.sea_conditions import Conditions, Seas
from sheerline.seakeeping.seaway import Seaway
from sheerline.seakeeping.spectra import Spectrum
from sheerline.seakeeping.vessel import Attitude, Resolution, Vessel, attitude_at

if TYPE_CHECKING:
    from sheerline.sailing.polar import Points

_BREAKING = 0.07
"""Significant height over the peak's wave length, beyond which no sea stands."""


def too_steep(sea: Spectrum) -> bool:
    """Whether the sea would break. In deep water its peak's wave length is 2 pi g / frequency^2."""
    return sea.height * sea.peak**2 > _BREAKING * 2 * math.pi * GRAVITY


def _directions(spread: bool) -> tuple[Floats, Floats]:
    """The waves' angles to the wind in degrees, and the share of the energy at each."""
    return (spectra.SPREAD_ANGLES, spectra.SPREAD_SHARES[:, None]) if spread else (np.zeros(1), np.ones((1, 1)))


def motions_under_sail(
    boat: Vessel,
    plan: SailPlan,
    points: "Points",
    sinkage: float,
    sea: Seas,
    twa: Sequence[float],
    resolution: Resolution,
    *,
    spread: bool,
    stopped: bool,
) -> Conditions:
    """At the speed, heel and reef of `points`, which has a row for each sea and a column for each angle.

    `sinkage` is that of her sailing trim, in metres. Where she cannot sail she is left out, or else lies `stopped`.
    """
    offsets, shares = _directions(spread)
    speed, span, water = points["speed"], plan.masts[0].top - plan.masts[0].foot, sinkage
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


def motions_as_stated(
    attitude: Attitude,
    knots: float,
    heel: float,
    sea: Seas,
    twa: Sequence[float],
    resolution: Resolution,
    *,
    spread: bool,
) -> Conditions:
    """Her speed and heel are the same in every sea, so one set of frequencies serves them all."""
    offsets, shares = _directions(spread)
    bands = np.array([spectrum.band(attitude.vessel.length) for spectrum in sea.spectra])
    low, high = bands.min(), bands.max()
    count = resolution.frequencies
    frequencies = np.geomspace(low, high, count if high < 30 * low else 2 * count)
    solved = [solve_motions(attitude, waves_met(knots * KNOT, frequencies, 180 - angle + offsets)) for angle in twa]
    rows: list[list[Seaway | None]] = []
    for spectrum in sea.spectra:
        variances = (shares * spectrum.variances(frequencies)).ravel()
        rows.append([Seaway(inviscid.in_a_sea(variances), variances) for inviscid in solved])
    shape = (len(rows), len(twa))
    return Conditions(sea, twa, np.full(shape, knots), np.full(shape, heel), rows)
