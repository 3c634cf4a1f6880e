"""Sinkage and trim at a given heel, by Newton's method with the waterplane's moments as its Jacobian.

She floats when she displaces her volume V, and B lies under G lengthwise. Each step is the usual small-change
hydrostatics, with A_w the waterplane's area and I_L its second moment about the centre of flotation:

    sinkage = (V - displaced volume) / A_w
    change of trim = -(trimming moment of volume about G) / (V GM_L),    V GM_L = I_L - V BG
"""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices
from sheerline.statics import immersion as im
from sheerline.statics.immersion import Plane, axes, immerse
from sheerline.statics.solid import CENTRE, HALF_SIZE, SUBTREE_SIZE, Solid

# The columns of a solved attitude.
TRIM = 0  # radians, bow up
LEVEL = 1  # m: the water's height above the origin
ARM = 2  # m: GZ, the distance of B to starboard of G
RISE = 3  # m: BG, the height of G above B
PIVOT_X, PIVOT_Y, PIVOT_Z = 4, 5, 6  # m: the centre of flotation, about which the next water plane is turned
COLUMNS = 7

_TOLERANCE = 4e-8  # a step whose second-order effect is under this share of the waterplane's size ends the search
_TRIM_JUMP = 0.02  # radians: a second difference of trim beyond this is a jump, and no trend
_UNBRACKETED_STEPS = 10
"""Steps of trim that are taken before her volume is exact."""
_STEEPEST_TRIM = 1.5
"""Radians of trim. Near it she stands on end, and has no answer."""
_STEEPEST_GUESS = 1.4
"""Radians: no search starts from a greater trim."""
_LARGEST_TRIM_STEP = 0.2
"""Radians."""
_ROUGH_VOLUME, _EXACT_VOLUME = 0.2, 1e-7
"""The error allowed in her volume before a step of trim, as a share of it: in the unbracketed steps, and after."""
_MOST_TRIM_STEPS, _MOST_SINKAGE_STEPS = 100, 200


@kernel
def _solve_attitude(
    triangles: Floats,
    boxes: Floats,
    links: Indices,
    volume: float,
    gravity: Floats,
    heel: float,
    free_trim: bool,
    row: Floats,
    sums: Floats,
) -> bool:
    """Improve the trim and pivot in `row` until she floats, and fill in the rest of it. False if she does not.

    `volume` is in m3, `gravity` is G, and `heel` is in radians. `sums` is scratch for `immerse`.
    After a few plain Newton steps, bisection keeps the trim within a bracket.
    """
    reach = 0.0  # no point of her is farther from the origin
    box = 0
    while box < len(boxes):
        corner = 0.0
        for axis in range(3):
            corner += abs(boxes[box, CENTRE + axis]) + boxes[box, HALF_SIZE + axis]
        reach = max(reach, corner)
        box += links[box, SUBTREE_SIZE]
    trim, pivot_x, pivot_y, pivot_z = row[TRIM], row[PIVOT_X], row[PIVOT_Y], row[PIVOT_Z]
    bow_down, bow_up = -_STEEPEST_TRIM, _STEEPEST_TRIM
    for step in range(_MOST_TRIM_STEPS):
        (along_x, along_y, along_z), (_, across_y, across_z), (up_x, up_y, up_z) = axes(heel, trim)
        level, low, high = up_x * pivot_x + up_y * pivot_y + up_z * pivot_z, -reach, reach
        tolerance = (_ROUGH_VOLUME if step < _UNBRACKETED_STEPS else _EXACT_VOLUME) * volume
        shortfall = area = 0.0
        for _attempt in range(_MOST_SINKAGE_STEPS):
            immerse(triangles, boxes, links, heel, trim, level, sums)
            shortfall, area = volume - sums[im.VOLUME], sums[im.AREA]
            if abs(shortfall) <= tolerance and area > 0:
                break
            low, high = (level, high) if shortfall > 0 else (low, level)
            level += shortfall / area
            if not low < level < high:
                level = (low + high) / 2
        else:
            return False

        # The volume still lacking is added as a thin layer, at the centre of flotation.
        along, across = sums[im.AREA_ALONG] / area, sums[im.AREA_ACROSS] / area
        g_along = along_x * gravity[0] + along_y * gravity[1] + along_z * gravity[2]
        g_up = up_x * gravity[0] + up_y * gravity[1] + up_z * gravity[2]
        rise = g_up - (sums[im.UP] + level * shortfall) / volume
        inertia = sums[im.INERTIA_ALONG] - area * along * along
        moment = sums[im.ALONG] + along * shortfall - volume * g_along
        stiffness = inertia - volume * rise  # V GM_L
        trim_step = 0.0
        if free_trim and abs(moment) > 1e-12 * volume * reach:
            trim_step = -moment / stiffness if stiffness > 0 else -math.copysign(_LARGEST_TRIM_STEP, moment)
            trim_step = min(max(trim_step, -_LARGEST_TRIM_STEP), _LARGEST_TRIM_STEP)
            if step >= _UNBRACKETED_STEPS:
                bow_down, bow_up = (bow_down, trim) if moment > 0 else (trim, bow_up)
            if not bow_down <= trim + trim_step <= bow_up:
                trim_step = (bow_down + bow_up) / 2 - trim
        level += shortfall / area
        pivot_x = along * along_x + level * up_x
        pivot_y = along * along_y + across * across_y + level * up_y
        pivot_z = along * along_z + across * across_z + level * up_z
        trim += trim_step
        if max(shortfall * shortfall / area, trim_step * trim_step * abs(inertia)) <= _TOLERANCE * volume * math.sqrt(
            area
        ):
            moment_across = (
                sums[im.ACROSS] + across * shortfall + (sums[im.INERTIA_PRODUCT] - area * along * across) * trim_step
            )
            _, _, (up_x, up_y, up_z) = axes(heel, trim)
            row[TRIM], row[LEVEL], row[RISE] = trim, up_x * pivot_x + up_y * pivot_y + up_z * pivot_z, rise
            row[ARM] = moment_across / volume - across_y * gravity[1] - across_z * gravity[2]
            row[PIVOT_X], row[PIVOT_Y], row[PIVOT_Z] = pivot_x, pivot_y, pivot_z
            return abs(trim) < 0.99 * _STEEPEST_TRIM
    return False


@kernel
def _solve_in_sequence(
    triangles: Floats,
    boxes: Floats,
    links: Indices,
    volume: float,
    gravity: Floats,
    heels: Floats,
    free_trim: bool,
    start: Floats,
    rows: Floats,
    sums: Floats,
) -> None:
    """Solve each heel from the one before, carrying on the trend in trim and pivot."""
    for k in range(len(heels)):
        for column in range(COLUMNS):
            rows[k, column] = start[column]
        if k >= 2 and heels[k - 1] != heels[k - 2] and math.isfinite(rows[k - 1, ARM] + rows[k - 2, ARM]):
            trend = min(max((heels[k] - heels[k - 1]) / (heels[k - 1] - heels[k - 2]), 0.0), 2.0)
            # The plane rolls on the curve of flotation. If that is a circle, this pivot puts it on the next tangent.
            for column in range(PIVOT_X, COLUMNS):
                rows[k, column] += trend**2 / (2 * trend + 1) * (start[column] - rows[k - 2, column])
            trim_change = start[TRIM] - rows[k - 2, TRIM]
            if k >= 3 and abs(heels[k] - 3 * heels[k - 1] + 3 * heels[k - 2] - heels[k - 3]) + abs(trend - 1) < 1e-9:
                second_difference = trim_change - rows[k - 2, TRIM] + rows[k - 3, TRIM]
                trim_change += second_difference if abs(second_difference) < _TRIM_JUMP else 0.0
            rows[k, TRIM] += trend * trim_change
        rows[k, TRIM] = min(max(rows[k, TRIM], -_STEEPEST_GUESS), _STEEPEST_GUESS)
        solved = _solve_attitude(triangles, boxes, links, volume, gravity, heels[k], free_trim, rows[k], sums)
        for column in range(COLUMNS):
            if solved:
                start[column] = rows[k, column]
            else:
                rows[k, column] = np.nan


@kernel
def _solve_from_table(
    triangles: Floats,
    boxes: Floats,
    links: Indices,
    volume: float,
    gravity: Floats,
    heels: Floats,
    free_trim: bool,
    known_heels: Floats,
    table: Floats,
    rows: Floats,
    sums: Floats,
) -> None:
    """Solve each heel from Lagrange's cubic through the four nearest rows of a table."""
    for k in range(len(heels)):
        first = 0
        while first + 4 < len(known_heels) and abs(known_heels[first + 2]) < abs(heels[k]):
            first += 1
        nearest = first
        for node in range(first, first + 4):
            weight = 1.0
            for other in range(first, first + 4):
                weight *= (
                    (heels[k] - known_heels[other]) / (known_heels[node] - known_heels[other]) if node != other else 1.0
                )
            for column in range(COLUMNS):
                rows[k, column] += weight * table[node, column]
            if abs(known_heels[node] - heels[k]) < abs(known_heels[nearest] - heels[k]):
                nearest = node
        if not abs(rows[k, TRIM] - table[nearest, TRIM]) < _TRIM_JUMP:
            for column in range(COLUMNS):
                rows[k, column] = table[nearest, column]
        if not _solve_attitude(triangles, boxes, links, volume, gravity, heels[k], free_trim, rows[k], sums):
            rows[k, ARM] = np.nan


@dataclass(frozen=True, eq=False)
class Floating:
    """A solid that displaces a given volume, with its centre of gravity."""

    solid: Solid
    volume: float
    """m3."""
    gravity: Floats
    """The centre of gravity G: x, y and z in m."""

    def attitudes(self, heels: Floats, start: Floats | None = None, free: bool = True) -> Floats:
        """A row for each heel (radians, best in order); NaN where she finds no equilibrium.

        `start` is the row of a nearby attitude. Unless `free`, trim stays at that of the start.
        """
        rows = np.empty((len(heels), COLUMNS))
        guess = np.zeros(COLUMNS) if start is None else start.copy()
        _solve_in_sequence(*self.solid, self.volume, self.gravity, heels, free, guess, rows, np.empty(im.SUMS))
        return self._with_failures_searched(heels, rows) if free else rows

    def between(self, heels: Floats, known: Floats, table: Floats) -> Floats:
        """The same with free trim, for heels among those of a solved table, which runs outward from upright."""
        rows = np.zeros((len(heels), COLUMNS))
        _solve_from_table(*self.solid, self.volume, self.gravity, heels, True, known, table, rows, np.empty(im.SUMS))
        return self._with_failures_searched(heels, rows)

    def _with_failures_searched(self, heels: Floats, rows: Floats) -> Floats:
        for k, arm in enumerate(rows[:, ARM].tolist()):
            if math.isnan(arm):
                rows[k] = self._search_trim(heels[k : k + 1])
        return rows

    def _search_trim(self, heel: Floats) -> Floats:
        """The stable attitude nearest to level, for a heel at which Newton's steps passed over a narrow one."""

        def held(trim: float) -> Floats:
            start = np.zeros(COLUMNS)
            start[TRIM] = trim
            return self.attitudes(heel, start, free=False)[0]

        trims = np.linspace(-_STEEPEST_GUESS, _STEEPEST_GUESS, 161)
        rise = np.array([held(trim)[RISE] for trim in trims])
        stable = trims[1:-1][(rise[1:-1] < rise[:-2]) & (rise[1:-1] < rise[2:])]
        if not len(stable):
            return np.full(COLUMNS, np.nan)
        near = stable[np.abs(stable).argmin()] + (trims[1] - trims[0]) * np.linspace(-1, 1, 101)
        return min((held(trim) for trim in near), key=lambda row: row[RISE])

    def plane(self, heel: float = 0.0, free: bool = True) -> Plane:
        """Where she floats at one heel (radians); its trim and level are NaN if nowhere."""
        row = self.attitudes(np.array([heel, heel]), free=free)[-1]  # the second pass polishes the first
        return Plane(heel, float(row[TRIM]), float(row[LEVEL]))
