"""Solved points of sail, targets and courses. Here speeds are in knots and angles in degrees."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sheerline.constants import KNOT, NAUTICAL_MILE
from sheerline.sailing.aero import SailInventory
from sheerline.sailing.curves import Floats
from sheerline.sailing.grids import ANGLES, COARSE_FROUDES, COARSE_HEELS, DEGREES_PER_RADIAN
from sheerline.sailing.heavy_weather import GALE, VALIDATED_WIND
from sheerline.sailing.records import Point, Yacht
from sheerline.sailing.solver import Goal, solve
from sheerline.sailing.structured import RecordArray
from sheerline.sailing.water_forces import water_forces

Factor = Callable[[Floats, Floats], Floats]
"""A smooth factor, as a function of two arrays of one shape."""

_AT_REST = 1e-9
"""The speed in m/s that stands in for none, since q is divided by."""
_IN_A_GALE = ("storm sails", "bare poles")
"""The names of `heavy_weather.Shortened` 1 and 2."""
_KNOTS = ("tws", "speed", "aws")
_ANGLES = ("twa", "heel", "awa", "leeway", "rudder")


def off_the_wind(angles: ArrayLike) -> Floats:
    """Wind angles on either tack, from 0 to 180."""
    turned = np.abs(np.asarray(angles, float)) % 360
    return np.minimum(turned, 360 - turned)


@dataclass(frozen=True, eq=False)
class Points:
    """Solved points, in any shape. ``points["heel"]`` gives a field of `Point`, NaN where she cannot sail."""

    records: RecordArray
    """`Point`s, in SI units and radians."""
    sail_names: tuple[str, ...]
    """The name of each set of sails, followed by `_IN_A_GALE`."""

    def __getitem__(self, name: str) -> Floats:
        values = self.records[name] * self.records["speed_factor"] if name == "speed" else self.records[name]
        scale = 1 / KNOT if name in _KNOTS else DEGREES_PER_RADIAN if name in _ANGLES else 1.0
        return np.where(self.records["solved"] > 0, values * scale, np.nan)

    @property
    def vmg(self) -> Floats:
        """Velocity made good (VMG), up or down wind."""
        return self["speed"] * np.abs(np.cos(self.records["twa"]))

    @property
    def sails(self) -> list[object]:
        """The name of each point's set of sails; None where she cannot sail."""
        names, shortened = np.array([*self.sail_names, None], object), self.records["shortened"]
        index = np.where(shortened > 0, len(self.sail_names) - 1 - len(_IN_A_GALE) + shortened, self.records["sails"])
        return list(names[np.where(self.records["solved"] > 0, index, -1).astype(int)].tolist())


def towed_points(yacht: Yacht, speed: ArrayLike, heel: ArrayLike, side_force: ArrayLike) -> Points:
    """The water's forces in given states, broadcast together. The side force, in N, is level and acts at the keel."""
    knots, heels, side_forces = np.broadcast_arrays(speed, np.radians(heel), side_force)
    records = np.zeros(knots.size, Point.dtype)
    records["speed"], records["heel"] = np.maximum(knots.ravel() * KNOT, _AT_REST), heels.ravel()
    records["heeling_force"] = (side_forces / np.cos(heels)).ravel()
    records["solved"], records["speed_factor"] = True, 1.0
    for index, (velocity, angle) in enumerate(zip(records["speed"], records["heel"], strict=True)):
        water_forces(yacht.array[0], records[index], velocity, angle, np.cos(angle), 0.0)
    return Points(records.reshape(knots.shape), ())


@dataclass(frozen=True, eq=False)
class VelocityPredictor:
    """The velocity prediction program (VPP) of one boat."""

    yacht: Yacht
    sail_inventory: SailInventory
    speed_factor: Factor | None = None
    """A fitted correction to her speed, by true wind speed and angle."""

    def corrected(self, resistance: Factor | None = None, speed: Factor | None = None) -> "VelocityPredictor":
        """With a factor on her resistance, by speed and heel, or on her speed, by true wind speed and angle."""
        yacht = Yacht(self.yacht.array.copy())
        if resistance is not None:
            knots = COARSE_FROUDES * yacht.wave_speed / KNOT
            yacht.correction = resistance(*np.meshgrid(knots, COARSE_HEELS, indexing="ij"))
            yacht.has_correction = True
        return replace(self, yacht=yacht, speed_factor=speed or self.speed_factor)

    def points(self, tws: ArrayLike, twa: ArrayLike) -> Points:
        """Her best state at each true wind speed and angle, which are broadcast together."""
        return self._solved(tws, np.radians(off_the_wind(twa)), Goal.GIVEN_ANGLE)

    def beats(self, tws: ArrayLike) -> Points:
        """Her state of best VMG to windward, in each wind."""
        return self._solved(tws, 0.0, Goal.BEST_BEAT)

    def runs(self, tws: ArrayLike) -> Points:
        """Her state of best VMG down wind, in each wind."""
        return self._solved(tws, 0.0, Goal.BEST_RUN)

    def course_speeds(self, tws: Sequence[float], twa: Sequence[float]) -> Floats:
        """Speed along each leg in each wind, tacking or gybing where that pays; NaN if she cannot get there."""
        winds, legs = np.array(tws)[:, None], np.radians(off_the_wind(twa))
        reaching = (legs > 0) & (legs < np.pi)
        goals = [Goal.BEST_BEAT, Goal.BEST_RUN] + [Goal.GIVEN_ANGLE] * int(reaching.sum())
        solved = self._solved(winds, [0.0, 0.0, *legs[reaching]], goals)  # in one call, for speed
        beat, run, reaches = np.s_[:, :1], np.s_[:, 1:2], np.s_[:, 2:]
        vmg, angle, cosine = solved.vmg, solved.records["twa"], np.abs(np.cos(legs))
        direct = np.full((len(winds), len(legs)), np.nan)
        direct[:, reaching] = solved["speed"][reaches]
        tacking = np.where(legs <= angle[beat], vmg[beat] / cosine, np.nan)
        gybing = np.where(legs >= angle[run], vmg[run] / cosine, np.nan)
        return np.fmax(direct, np.fmax(tacking, gybing))

    def course_times(self, tws: Sequence[float], twa: Sequence[float], miles: Sequence[float]) -> Floats:
        """Seconds for each leg in each wind."""
        return np.array(miles) * (NAUTICAL_MILE / KNOT) / self.course_speeds(tws, twa)

    def _solved(self, tws: ArrayLike, twa: ArrayLike, goal: ArrayLike) -> Points:
        """Here `twa` is in radians, and is read only where the goal is `Goal.GIVEN_ANGLE`."""
        knots, angles = np.broadcast_arrays(np.asarray(tws, float), np.asarray(twa, float))
        goals = np.full(knots.shape, goal, np.intp).ravel()
        records = np.zeros(knots.size, Point.dtype)
        records["tws"], records["twa"] = knots.ravel() * KNOT, angles.ravel()
        factors, factor_rows = np.ones((1, len(ANGLES))), np.zeros(knots.size, np.intp)
        if self.speed_factor is not None:
            winds, factor_rows = np.unique(knots.ravel(), return_inverse=True)
            factors = np.array(self.speed_factor(*np.meshgrid(winds, ANGLES, indexing="ij")), float, order="C")
        solve(self.yacht.array, self.sail_inventory.sets, records, goals, factors, factor_rows)
        if self.speed_factor is not None:
            self._keep_to_top_speed(records)
        return Points(records.reshape(knots.shape), (*self.sail_inventory.names, *_IN_A_GALE))

    def _keep_to_top_speed(self, records: RecordArray) -> None:
        """A correction does not speed her past a limit that her file sets, nor past her crew's in a gale.

        In less wind their limit is only our estimate, which her own log may rightly beat.
        """
        solved = records["solved"] > 0
        factor, speed, top_speed, tws = (
            records[name][solved] for name in ("speed_factor", "speed", "top_speed", "tws")
        )
        excess = np.maximum(factor - np.maximum(top_speed / speed, 1.0), 0.0)
        held = 1.0 if self.yacht.always_eases else np.interp(tws / KNOT, (VALIDATED_WIND, GALE), (0.0, 1.0))
        records["speed_factor"][solved] = factor - held * excess
