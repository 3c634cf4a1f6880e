"""What lies under a water plane: volume, centre, wetted area and waterplane, exact on the mesh.

A plane is given by heel (to starboard), trim (bow up) and level, the water's height above the origin.
Its own axes are `along` (aft), `across` (to starboard) and `up`.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices
from sheerline.statics.solid import (
    BOX_AREA,
    BOX_MOMENT,
    BOX_VOLUME,
    CENTRE,
    CORNER_A,
    CORNER_B,
    CORNER_C,
    END_FACE,
    FACE_AREA,
    FACE_VOLUME,
    FIRST_FACE,
    HALF_SIZE,
    SUBTREE_SIZE,
    Solid,
)

# The entries of the `sums` that `immerse` writes. Moments are about the origin, in the plane's own axes.
VOLUME = 0  # m3 displaced
ALONG, ACROSS, UP = 1, 2, 3  # m4: its first moments. Over VOLUME they are the centre of buoyancy
WETTED = 4  # m2 of wetted surface
AREA = 5  # m2 of waterplane
AREA_ALONG, AREA_ACROSS = 6, 7  # m3: its first moments. Over AREA they are the centre of flotation
INERTIA_ALONG, INERTIA_ACROSS = 8, 9  # m4: its second moments, the integrals of along**2 and of across**2
INERTIA_PRODUCT = 10  # m4: the integral of along * across
FORE, AFT, PORT, STARBOARD = 11, 12, 13, 14  # m: the waterline's extremes
SUMS = 15  # the number of entries

_ONE, _TWO = np.uint64(1), np.uint64(2)  # an unsigned index needs no test for wrapping round

Vector = tuple[float, float, float]


@kernel
def axes(heel: float, trim: float) -> tuple[Vector, Vector, Vector]:
    """Along, across and up, in the boat's axes. Angles are in radians."""
    sin_heel, cos_heel, sin_trim, cos_trim = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return (
        (cos_trim, -sin_heel * sin_trim, cos_heel * sin_trim),
        (0.0, cos_heel, sin_heel),
        (-sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim),
    )


@kernel
def immerse(
    triangles: Floats, boxes: Floats, links: Indices, heel: float, trim: float, level: float, sums: Floats
) -> None:
    """Write to `sums` the hydrostatics of a `Solid` under a plane. Angles are in radians, and `level` in metres.

    The volume is a sum of tetrahedra from the origin to the wet faces (see `solid.py`), and of the cone from the origin
    to the waterplane, whose volume is area * level / 3.

    A face that the water crosses, with corner a alone on its side, is cut at p on ab and q on ac. The tip apq has the
    share (ap / ab) (aq / ac) of the face. The cut is an edge of the waterline, from (u1, v1) to (u2, v2) along and
    across. Green's theorem gives the waterplane from those edges, with cross = u1 v2 - u2 v1:

        area             = sum cross / 2
        integral of u    = sum cross (u1 + u2) / 6
        integral of u**2 = sum cross (u1**2 + u1 u2 + u2**2) / 12
        integral of u v  = sum cross (2 u1 v1 + u1 v2 + u2 v1 + 2 u2 v2) / 24
    """
    (along_x, along_y, along_z), (_, across_y, across_z), (up_x, up_y, up_z) = axes(heel, trim)
    volume = moment_x = moment_y = moment_z = wetted = area = area_along = area_across = inertia_along = (
        inertia_across
    ) = product = 0.0
    fore, aft, port, starboard = np.inf, -np.inf, np.inf, -np.inf
    box = 0
    while box < len(boxes):
        x, y, z = boxes[box, CENTRE], boxes[box, CENTRE + 1], boxes[box, CENTRE + 2]
        half_x, half_y, half_z = boxes[box, HALF_SIZE], boxes[box, HALF_SIZE + 1], boxes[box, HALF_SIZE + 2]
        height = up_x * x + up_y * y + up_z * z - level
        reach = abs(up_x) * half_x + abs(up_y) * half_y + abs(up_z) * half_z + 1e-10
        if abs(height) > reach:  # the box is wholly wet or wholly dry
            under = 1.0 * (height < 0)
            volume += under * boxes[box, BOX_VOLUME]
            moment_x += under * boxes[box, BOX_MOMENT]
            moment_y += under * boxes[box, BOX_MOMENT + 1]
            moment_z += under * boxes[box, BOX_MOMENT + 2]
            wetted += under * boxes[box, BOX_AREA]
            box += links[box, SUBTREE_SIZE]
            continue
        # Near the water no branch can be predicted, so this chooses by arithmetic where it can.
        is_leaf = links[box, SUBTREE_SIZE] == 1
        for face in range(np.uint64(links[box, FIRST_FACE]), np.uint64(links[box, END_FACE] if is_leaf else 0)):
            ax, ay, az = triangles[face, CORNER_A], triangles[face, CORNER_A + 1], triangles[face, CORNER_A + 2]
            bx, by, bz = triangles[face, CORNER_B], triangles[face, CORNER_B + 1], triangles[face, CORNER_B + 2]
            cx, cy, cz = triangles[face, CORNER_C], triangles[face, CORNER_C + 1], triangles[face, CORNER_C + 2]
            wet_a = int(up_x * ax + up_y * ay + up_z * az < level)
            wet_b = int(up_x * bx + up_y * by + up_z * bz < level)
            wet_c = int(up_x * cx + up_y * cy + up_z * cz < level)
            wet_corners, tetrahedron = wet_a + wet_b + wet_c, triangles[face, FACE_VOLUME]
            under = 1.0 * (wet_corners >> 1)  # 1 with two or three corners wet: count the whole face
            quarter = under * tetrahedron / 4
            volume += under * tetrahedron
            moment_x += quarter * (ax + bx + cx)
            moment_y += quarter * (ay + by + cy)
            moment_z += quarter * (az + bz + cz)
            wetted += under * triangles[face, FACE_AREA]
            if (wet_corners + 1) & 2 == 0:  # none or all are wet, so the water does not cut it
                continue
            # Turn the triangle so that corner a is alone on its side, then add or take off that tip.
            # The columns are those of a, b, c; or of b, c, a if b is alone; or of c, a, b if c is.
            b_alone, c_alone = wet_b ^ wet_corners >> 1, wet_c ^ wet_corners >> 1
            column_a, column_b = np.uint64(3 * b_alone + 6 * c_alone), np.uint64(3 + 3 * b_alone - 3 * c_alone)
            column_c = np.uint64(6 - 6 * b_alone - 3 * c_alone)
            ax, ay, az = triangles[face, column_a], triangles[face, column_a + _ONE], triangles[face, column_a + _TWO]
            bx, by, bz = triangles[face, column_b], triangles[face, column_b + _ONE], triangles[face, column_b + _TWO]
            cx, cy, cz = triangles[face, column_c], triangles[face, column_c + _ONE], triangles[face, column_c + _TWO]
            height_a = up_x * ax + up_y * ay + up_z * az - level
            height_b = up_x * bx + up_y * by + up_z * bz - level
            height_c = up_x * cx + up_y * cy + up_z * cz - level
            sign = 1 - 2 * under  # add a wet tip, and take off a dry one
            share_ab, share_ac = height_a / (height_a - height_b), height_a / (height_a - height_c)
            px, py, pz = ax + share_ab * (bx - ax), ay + share_ab * (by - ay), az + share_ab * (bz - az)
            qx, qy, qz = ax + share_ac * (cx - ax), ay + share_ac * (cy - ay), az + share_ac * (cz - az)
            tip = sign * share_ab * share_ac * tetrahedron
            volume += tip
            moment_x += tip * (ax + px + qx) / 4
            moment_y += tip * (ay + py + qy) / 4
            moment_z += tip * (az + pz + qz) / 4
            wetted += sign * share_ab * share_ac * triangles[face, FACE_AREA]
            u1, v1 = along_x * qx + along_y * qy + along_z * qz, across_y * qy + across_z * qz
            u2, v2 = along_x * px + along_y * py + along_z * pz, across_y * py + across_z * pz
            cross = sign * (u1 * v2 - u2 * v1)
            area += cross
            area_along += cross * (u1 + u2)
            area_across += cross * (v1 + v2)
            inertia_along += cross * (u1 * u1 + u1 * u2 + u2 * u2)
            inertia_across += cross * (v1 * v1 + v1 * v2 + v2 * v2)
            product += cross * (2 * u1 * v1 + u1 * v2 + u2 * v1 + 2 * u2 * v2)
            fore, aft = min(fore, u1, u2), max(aft, u1, u2)
            port, starboard = min(port, v1, v2), max(starboard, v1, v2)
        box += 1

    area, area_along, area_across = area / 2, area_along / 6, area_across / 6
    sums[VOLUME] = volume + area * level / 3
    sums[ALONG] = along_x * moment_x + along_y * moment_y + along_z * moment_z + area_along * level / 4
    sums[ACROSS] = across_y * moment_y + across_z * moment_z + area_across * level / 4
    sums[UP] = up_x * moment_x + up_y * moment_y + up_z * moment_z + area * level * level / 4
    sums[WETTED], sums[AREA], sums[AREA_ALONG], sums[AREA_ACROSS] = wetted, area, area_along, area_across
    sums[INERTIA_ALONG] = inertia_along / 12
    sums[INERTIA_ACROSS] = inertia_across / 12
    sums[INERTIA_PRODUCT] = product / 24
    sums[FORE], sums[AFT], sums[PORT], sums[STARBOARD] = fore, aft, port, starboard


@dataclass(frozen=True)
class Plane:
    """A water plane. Angles are in radians."""

    heel: float = 0.0
    """Positive to starboard."""
    trim: float = 0.0
    """Positive bow up."""
    level: float = 0.0
    """The water's height above the origin, m."""

    @cached_property
    def axes(self) -> Floats:
        """Rows along, across and up: ``axes @ p`` takes a point into the plane's axes."""
        return np.array(axes(self.heel, self.trim))

    def height(self, points: Floats) -> Floats:
        """Of points above the water."""
        return points @ self.axes[2] - self.level

    def water_z(self, x: float) -> float:
        """z of the water on the centreline at x."""
        return float((self.level - self.axes[2, 0] * x) / self.axes[2, 2])


@dataclass(frozen=True, eq=False)
class Immersion:
    """The part of a solid under a plane. Centres are in the boat's axes."""

    plane: Plane
    volume: float
    """Displaced, m3."""
    buoyancy: Floats
    """The centre of buoyancy B: x, y and z in m."""
    wetted_area: float
    waterplane_area: float
    flotation: Floats
    """The centre of flotation F, which is the waterplane's centroid."""
    roll_inertia: float
    """I_T, m4: the waterplane's second moment about the fore-and-aft axis through F."""
    pitch_inertia: float
    """I_L, m4: the same about the transverse axis through F."""
    fore: float
    """The waterline's forward end, along the plane."""
    length: float
    """Of the waterline, m."""
    beam: float
    """Of the waterline, m."""


def immersion(solid: Solid, plane: Plane) -> Immersion:
    """Centres and sizes are NaN if the plane does not cut the solid."""
    sums = np.empty(SUMS)
    immerse(*solid, plane.heel, plane.trim, plane.level, sums)
    values = sums.tolist()
    volume, area = values[VOLUME] or math.nan, values[AREA] or math.nan
    along, across = values[AREA_ALONG] / area, values[AREA_ACROSS] / area
    return Immersion(
        plane=plane,
        volume=values[VOLUME],
        buoyancy=sums[ALONG : UP + 1] / volume @ plane.axes,
        wetted_area=values[WETTED],
        waterplane_area=values[AREA],
        flotation=np.array([along, across, plane.level]) @ plane.axes,
        roll_inertia=values[INERTIA_ACROSS] - area * across**2,
        pitch_inertia=values[INERTIA_ALONG] - area * along**2,
        fore=values[FORE] if values[AREA] else math.nan,
        length=values[AFT] - values[FORE] if values[AREA] else math.nan,
        beam=values[STARBOARD] - values[PORT] if values[AREA] else math.nan,
    )
