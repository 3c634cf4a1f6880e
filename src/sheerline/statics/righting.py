"""The GZ curve (righting arms) with free trim, and the angles and areas read from it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheerline.errors import DesignError
from sheerline.geometry.mesh import Floats
from sheerline.statics.attitude_table import HEEL_STEP, HEELS, AttitudeTable, inferred_table, solved_table
from sheerline.statics.equilibrium import ARM, COLUMNS, LEVEL, PIVOT_X, RISE, TRIM, Floating
from sheerline.statics.hydrostatics import peak
from sheerline.statics.immersion import Immersion, Plane, axes

_RADIANS = np.radians(HEELS)
_NEGLIGIBLE_ARM = 1e-9
"""Metres. A smaller arm is only rounding."""


@dataclass(frozen=True, eq=False)
class RightingCurve:
    """Angles are in degrees, toward one side. A positive arm rights her."""

    floating: Floating
    side: float
    """+1 if she is heeled to starboard, and -1 to port."""
    table: AttitudeTable
    held: tuple[float, ...] = ()
    """Heels past her capsize at which she would stand on end. Their arms are those with no trim."""

    @property
    def heels(self) -> Floats:
        return HEELS

    @cached_property
    def rows(self) -> Floats:
        """The solved attitude at each heel, in the columns of `equilibrium.py`. A verdict needs only a few of them."""
        if self.table.solved.all():
            return self.table.rows
        return righting_curve(self.floating, away=self.side != _side(self.floating)).rows

    @cached_property
    def arms(self) -> Floats:
        """GZ at each heel, m."""
        return self.side * self.rows[:, ARM]

    @cached_property
    def _solved(self) -> dict[float, Floats]:
        """The tabulated attitudes that have been solved so far, by heel."""
        return dict(zip(HEELS[self.table.solved].tolist(), self.table.rows[self.table.solved], strict=True))

    @cached_property
    def _radians(self) -> Floats:
        return self.side * _RADIANS

    def row_at(self, heel: float) -> Floats:
        if heel in self._solved:
            return self._solved[heel]
        radians = np.array([self.side * math.radians(heel)])
        if heel < 0:
            return self.floating.attitudes(radians)[0]
        row: Floats = self.floating.between(radians, self._radians, self.table.rows)[0]
        if heel % HEEL_STEP == 0:
            self._solved[heel] = row
        return row

    def arm_at(self, heel: float) -> float:
        return (self.side if heel >= 0 else -self.side) * float(self.row_at(heel)[ARM])

    def arms_at(self, heels: Floats) -> Floats:
        """Quicker than one by one."""
        wanted = heels.tolist()
        known = dict(zip(self.heels.tolist(), self.arms.tolist(), strict=True))
        if new := [heel for heel in wanted if heel > 0 and heel not in known]:
            rows = self.floating.between(self.side * np.radians(new), self._radians, self.rows)
            known.update(zip(new, (self.side * rows[:, ARM]).tolist(), strict=True))
        return np.array([known[heel] if heel in known else self.arm_at(heel) for heel in wanted])

    def plane_at(self, heel: float) -> Plane:
        row = self.row_at(heel)
        return Plane(self.side * math.radians(heel), float(row[TRIM]), float(row[LEVEL]))

    def positive_range(self) -> tuple[float, float]:
        """The angle at which she rests and the angle of vanishing stability (AVS); both 0 if she capsizes at once."""
        arms = self.side * self.table.rows[:, ARM]  # only their signs are used
        positive = np.flatnonzero(arms[:-1] > _NEGLIGIBLE_ARM)
        if not len(positive) or self.heels[positive[0]] > 90:
            return 0.0, 0.0
        first = int(positive[0])
        if arms[0] > _NEGLIGIBLE_ARM:  # heeled away from her list, she may fall through an angle of loll and recover
            recoveries = positive[1:][(np.diff(positive) > 1) & (self.heels[positive[1:]] <= 90)]
            first = int(recoveries[0]) if len(recoveries) else first
        upright = first <= 1 and arms[0] > -_NEGLIGIBLE_ARM
        rest = 0.0 if upright else self._zero_crossing(self.arm_at, first - 1)
        lost = np.flatnonzero(arms[first:] < -_NEGLIGIBLE_ARM)
        return rest, self._zero_crossing(self.arm_at, first + int(lost[0]) - 1) if len(lost) else 180.0

    def area(self, start: float, stop: float) -> float:
        """Under the curve, in metre-degrees: exactly the rise of G above B between the two angles."""
        return math.degrees(float(self.row_at(stop)[RISE] - self.row_at(start)[RISE])) if stop > start else 0.0

    def greatest(self, until: float = 180.0) -> tuple[float, float]:
        """The angle of the largest arm, and that arm."""
        arms = [-math.inf, *self.arms[self.heels <= until + 5].tolist(), -math.inf]
        # A deckhouse can give the curve a second hump.
        high = max(arms) - 0.02 * abs(max(arms))
        humps = [k for k in range(len(arms) - 2) if arms[k] < arms[k + 1] >= max(arms[k + 2], high)]
        return max(map(self._refined_maximum, humps), key=lambda point: point[1])

    def _refined_maximum(self, best: int) -> tuple[float, float]:
        near = slice(max(best - 1, 0), best + 2)
        found = dict(zip(self.heels[near].tolist(), self.arms[near].tolist(), strict=True))
        if len(found) == 3:
            # The top is seldom a parabola over ten degrees, so close in on it before fitting one.
            low, middle, high = found
            for _ in range(3):
                angle = (low + middle) / 2 if middle - low > high - middle else (middle + high) / 2
                found[angle] = self.arm_at(angle)
                first, second, third, fourth = sorted((low, middle, high, angle))
                low, middle, high = (first, second, third) if found[second] > found[third] else (second, third, fourth)
            angle, _ = peak(np.array([low, middle, high]), np.array([found[low], found[middle], found[high]]))
            found[angle] = self.arm_at(angle)
        return max(found.items(), key=lambda point: point[1])

    def _on_low_side(self, points: Floats) -> Floats:
        return np.column_stack([points[:, 0], self.side * np.abs(points[:, 1]), points[:, 2]])

    def least_height(self, points: Floats, heel: float) -> float:
        """Of these points above the water at this heel, each taken on the low side."""
        return float(self.plane_at(heel).height(self._on_low_side(points)).min())

    def immersion_angle(self, points: Floats) -> float:
        """The least heel at which one of these points, taken on the low side, reaches the water; else 180."""
        low_side = self._on_low_side(points)

        def clearance(heel: float) -> float:
            return float(self.plane_at(heel).height(low_side).min())

        heights = (low_side @ self._ups).min(axis=0) - self.table.rows[:, LEVEL]
        for row in np.flatnonzero(heights <= self.table.height_slack(low_side)).tolist():
            if clearance(float(HEELS[row])) <= 0:
                return self._zero_crossing(clearance, row - 1) if row else 0.0
        return 180.0

    @cached_property
    def _ups(self) -> Floats:
        """A column for each heel: the upward direction, in the boat's axes."""
        attitudes = zip(self._radians.tolist(), self.table.rows[:, TRIM].tolist(), strict=True)
        return np.transpose([axes(heel, trim)[2] for heel, trim in attitudes])

    def _zero_crossing(self, value: Callable[[float], float], after: int) -> float:
        """The zero between one tabulated heel and the next, by the Illinois form of false position.

        Each value costs a solved attitude, and this stops without paying for the last. It also spares every analysis
        the import of scipy.optimize.
        """
        old, new = float(self.heels[after]), float(self.heels[after + 1])
        at_old, at_new = value(old), value(new)
        if at_old * at_new >= 0:
            return old if abs(at_old) < abs(at_new) else new
        for _ in range(30):
            step = at_new * (old - new) / (at_new - at_old)
            if abs(step) < 1e-4:
                return new + step
            at_next = value(new + step)
            if not abs(at_next) > 0:
                return new + step
            old, at_old = (new, at_new) if at_next * at_new < 0 else (old, at_old / 2)
            new, at_new = new + step, at_next
        return new


def _side(floating: Floating, away: bool = False) -> float:
    """That on which G lies, or the other if `away`."""
    return -1.0 if (floating.gravity[1] < 0) != away else 1.0


def _swept(floating: Floating, rest: Immersion | None, heels: Floats, away: bool = False) -> tuple[float, Floats]:
    """The side on which G lies, or the other if `away`, and her attitudes as she heels that way."""
    start = np.zeros(COLUMNS)
    if rest is not None:
        start[TRIM], start[PIVOT_X:] = rest.plane.trim, rest.flotation
    side = _side(floating, away)
    return side, floating.attitudes(side * np.radians(heels), start)


def swept_arms(floating: Floating, rest: Immersion, heels: Floats) -> Floats | None:
    """The arms at heels that rise from upright in finer steps than the whole curve's, without that curve.

    None for any other list, or if she stands on end at one of them.
    """
    listed = heels.tolist()
    if not all(0 <= after - before < HEEL_STEP for before, after in zip([0.0, *listed], listed, strict=False)):
        return None
    side, rows = _swept(floating, rest, heels)
    return None if np.isnan(rows[:, ARM]).any() else side * rows[:, ARM]


def righting_curve(floating: Floating, rest: Immersion | None = None, away: bool = False) -> RightingCurve:
    """Toward the side on which G lies, or `away` from it. `rest`, where she floats upright, saves the search for it."""
    side, rows = _swept(floating, rest, HEELS, away)
    failed = np.isnan(rows[:, ARM])
    if failed.any():
        before = side * rows[: int(failed.argmax()), ARM]
        capsized = len(before) and before[-1] < -_NEGLIGIBLE_ARM
        if capsized:
            rows[failed] = floating.attitudes(side * np.radians(HEELS[failed]), free=False)
        if np.isnan(rows[:, ARM]).any():
            raise DesignError(
                "no equilibrium",
                f"at {HEELS[failed][0]:g} degrees of heel she stands on end, so she has no righting arm. "
                "Check loading.displacement, loading.lcg and loading.vcg.",
            )
    return RightingCurve(floating, side, solved_table(rows), tuple(HEELS[failed].tolist()))


def curve_near(
    floating: Floating, rest: Immersion | None, others: Sequence[RightingCurve], away: bool = False
) -> RightingCurve:
    """The same as `righting_curve`, for less work if one of her curves in `others`, of another loading, is like it."""
    side = _side(floating, away)
    for other in others:
        if other.side == side and not other.held and (table := inferred_table(floating, side * _RADIANS, other.table)):
            return RightingCurve(floating, side, table)
    return righting_curve(floating, rest, away)
