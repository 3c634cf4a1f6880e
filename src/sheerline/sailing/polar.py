"""Solved points of sail, targets and courses. Here speeds are in knots and angles in degrees."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sheerline.constants import KNOT, NAUTICAL_MILE
from sheerline.sailing.aero import SailInventory
from sheerline.sailing.curves import Floats
from sheerline.sailing.forces import water_forces
from sheerline.sailing.records import ANGLES, COARSE_FROUDES, COARSE_HEELS, POINT, Record
from sheerline.sailing.solver import solve

Correction = Callable[[Floats, Floats], Floats]
"""A smooth factor, as a function of two arrays of one shape."""

_BEAT, _RUN = -1.0, -2.0
_KNOTS = ("tws", "speed", "aws")
_ANGLES = ("twa", "heel", "awa", "leeway", "rudder")


def off_the_wind(angles: ArrayLike) -> Floats:
    """Wind angles on either tack, from 0 to 180."""
    turned = np.abs(np.asarray(angles, float)) % 360
    return np.minimum(turned, 360 - turned)


@dataclass(frozen=True, eq=False)
class Points:
    """Solved points, in any shape. ``points["heel"]`` gives a field of `POINT`, NaN where she cannot sail."""

    records: Record
    sail_names: tuple[str, ...]

    def __getitem__(self, name: str) -> Floats:
        values = self.records[name] * self.records["gain"] if name == "speed" else self.records[name]
        scale = 1 / KNOT if name in _KNOTS else 180 / np.pi if name in _ANGLES else 1.0
        return np.where(self.records["solved"] > 0, values * scale, np.nan)

    @property
    def vmg(self) -> Floats:
        """Speed made good up or down wind."""
        return self["speed"] * np.abs(np.cos(self.records["twa"]))

    @property
    def sails(self) -> list[object]:
        """The name of each point's set of sails; None where she cannot sail."""
        names = np.array([*self.sail_names, None], object)
        return list(names[np.where(self.records["solved"] > 0, self.records["sails"], -1).astype(int)].tolist())


def towed_points(yacht: Record, speed: ArrayLike, heel: ArrayLike, side_force: ArrayLike) -> Points:
    """The water's forces in given states, broadcast together. The side force is level, and acts at the keel."""
    knots, heels, sides = np.broadcast_arrays(speed, np.radians(heel), side_force)
    records = np.zeros(knots.size, POINT)
    records["speed"], records["heel"] = np.maximum(knots.ravel() * KNOT, 1e-9), heels.ravel()
    records["heeling_force"], records["solved"], records["gain"] = (sides / np.cos(heels)).ravel(), 1.0, 1.0
    for point in records:
        water_forces(yacht[0], point, point["speed"], point["heel"], np.cos(point["heel"]), 0.0)
    return Points(records.reshape(knots.shape), ())


@dataclass(frozen=True, eq=False)
class VelocityPredictor:
    """A boat ready to sail."""

    yacht: Record
    """One `YACHT`, as an array of length 1."""
    sail_inventory: SailInventory
    speed_factor: Correction | None = None

    def corrected(self, resistance: Correction | None = None, speed: Correction | None = None) -> "VelocityPredictor":
        """With a factor on her resistance, by speed and heel, or on her speed, by true wind speed and angle."""
        yacht = self.yacht.copy()
        if resistance is not None:
            knots = COARSE_FROUDES * yacht["wave_speed"][0] / KNOT
            yacht["correction"][0] = resistance(*np.meshgrid(knots, COARSE_HEELS, indexing="ij"))
            yacht["corrected"] = 1.0
        return replace(self, yacht=yacht, speed_factor=speed or self.speed_factor)

    def points(self, tws: ArrayLike, twa: ArrayLike) -> Points:
        """Her best state at each true wind speed and angle, which are broadcast together."""
        return self._solved(tws, np.radians(off_the_wind(twa)))

    def beats(self, tws: ArrayLike) -> Points:
        return self._solved(tws, _BEAT)

    def runs(self, tws: ArrayLike) -> Points:
        return self._solved(tws, _RUN)

    def course_speeds(self, tws: Sequence[float], twa: Sequence[float]) -> Floats:
        """Speed along each leg in each wind, tacking or gybing where that pays; NaN if she cannot get there."""
        winds, legs = np.array(tws)[:, None], np.radians(off_the_wind(twa))
        reaching = (legs > 0) & (legs < np.pi)
        solved = self._solved(winds, np.array([_BEAT, _RUN, *legs[reaching]]))
        vmg, angle, cosine = solved.vmg, solved.records["twa"], np.abs(np.cos(legs))
        direct = np.full((len(winds), len(legs)), np.nan)
        direct[:, reaching] = solved["speed"][:, 2:]
        tacking = np.where(legs <= angle[:, :1], vmg[:, :1] / cosine, np.nan)
        gybing = np.where(legs >= angle[:, 1:2], vmg[:, 1:2] / cosine, np.nan)
        return np.fmax(direct, np.fmax(tacking, gybing))

    def course_times(self, tws: Sequence[float], twa: Sequence[float], miles: Sequence[float]) -> Floats:
        """Seconds for each leg in each wind."""
        return np.array(miles) * (NAUTICAL_MILE / KNOT) / self.course_speeds(tws, twa)

    def _solved(self, tws: ArrayLike, twa: ArrayLike) -> Points:
        speeds, angles = np.broadcast_arrays(np.asarray(tws, float), np.asarray(twa, float))
        records = np.zeros(speeds.size + 2, POINT)
        records["tws"][:-2], records["twa"][:-2] = speeds.ravel() * KNOT, angles.ravel()
        gains, rows = np.ones((1, len(ANGLES))), np.zeros(speeds.size, np.intp)
        if self.speed_factor is not None:
            winds, rows = np.unique(speeds.ravel(), return_inverse=True)
            gains = np.array(self.speed_factor(*np.meshgrid(winds, ANGLES, indexing="ij")), float, order="C")
        solve(self.yacht, self.sail_inventory.sets, records, gains, rows)
        return Points(records[:-2].reshape(speeds.shape), self.sail_inventory.names)
