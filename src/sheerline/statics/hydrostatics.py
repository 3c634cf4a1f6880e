"""The upright particulars of a floating boat."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheerline.compiled import kernel
from sheerline.errors import DesignError
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.statics.body import Loaded
from sheerline.statics.immersion import Immersion, Plane, axes, immersion
from sheerline.statics.solid import FACE_AREA, Solid

_STATIONS = 80
"""On the curve of sectional areas."""
_ROUNDING = 1e-6
"""Of their spacing. A face that ends this near to a station is tried against it."""

# The scratch `polygon` of `_side_view`. Its columns are a point's place in the plane's axes, with height from the
# water. Its first rows take the wet part of a face, which has at most four corners; the face's own three follow.
_ALONG, _ACROSS, _UP = range(3)
_CORNERS = 4


@kernel
def _side_view(
    triangles: Floats,
    heel: float,
    trim: float,
    level: float,
    first_station: float,
    step: float,
    areas: Floats,
    polygon: Floats,
) -> tuple[float, float, float, float]:
    """Add each wet face to the areas of the sections that it crosses, and to the lateral plane.

    Returns that plane's area, its moments along and up from the water, and the lowest point.
    """
    lateral = moment_along = moment_up = lowest = 0.0
    (along_x, along_y, along_z), (_, across_y, across_z), (up_x, up_y, up_z) = axes(heel, trim)
    for face in range(len(triangles)):
        wet_corners = 0
        for corner in range(3):
            x, y, z = triangles[face, 3 * corner], triangles[face, 3 * corner + 1], triangles[face, 3 * corner + 2]
            height = up_x * x + up_y * y + up_z * z - level
            polygon[_CORNERS + corner, _UP] = height
            wet_corners += height < 0
        if wet_corners == 0:
            continue
        for corner in range(3):
            x, y, z = triangles[face, 3 * corner], triangles[face, 3 * corner + 1], triangles[face, 3 * corner + 2]
            polygon[_CORNERS + corner, _ALONG] = along_x * x + along_y * y + along_z * z
            polygon[_CORNERS + corner, _ACROSS] = across_y * y + across_z * z
        # Clip the face to the water (Sutherland-Hodgman).
        count = 0
        for corner in range(3):
            this, following = _CORNERS + corner, _CORNERS + (corner + 1) % 3
            lowest = min(lowest, polygon[this, _UP])
            if polygon[this, _UP] < 0:
                polygon[count, _ALONG], polygon[count, _ACROSS], polygon[count, _UP] = (
                    polygon[this, _ALONG],
                    polygon[this, _ACROSS],
                    polygon[this, _UP],
                )
                count += 1
            if (polygon[this, _UP] < 0) != (polygon[following, _UP] < 0):
                share = polygon[this, _UP] / (polygon[this, _UP] - polygon[following, _UP])
                for axis in range(3):
                    polygon[count, axis] = polygon[this, axis] + share * (
                        polygon[following, axis] - polygon[this, axis]
                    )
                count += 1

        # Its area and moments from the side, by the shoelace formula. Only one side of her counts.
        area = along = up = 0.0
        start, stop = np.inf, -np.inf
        for this in range(count):
            following = this + 1 if this + 1 < count else 0
            cross = (
                polygon[this, _UP] * polygon[following, _ALONG] - polygon[following, _UP] * polygon[this, _ALONG]
            ) / 2
            area += cross
            along += cross * (polygon[this, _ALONG] + polygon[following, _ALONG]) / 3
            up += cross * (polygon[this, _UP] + polygon[following, _UP]) / 3
            start, stop = min(start, polygon[this, _ALONG]), max(stop, polygon[this, _ALONG])
        if area > 0 and triangles[face, FACE_AREA] > 0:
            lateral, moment_along, moment_up = lateral + area, moment_along + along, moment_up + up

        # Where it crosses a station, it adds the trapezium between that cut and the water.
        first = math.ceil((start - first_station) / step - _ROUNDING)
        last = math.floor((stop - first_station) / step + _ROUNDING)
        for station in range(max(0, first), min(len(areas), last + 1)):
            station_x = first_station + station * step
            width = depth = 0.0
            for this in range(count):
                following = this + 1 if this + 1 < count else 0
                if (polygon[this, _ALONG] < station_x) != (polygon[following, _ALONG] < station_x):
                    share = (station_x - polygon[this, _ALONG]) / (polygon[following, _ALONG] - polygon[this, _ALONG])
                    y = polygon[this, _ACROSS] + share * (polygon[following, _ACROSS] - polygon[this, _ACROSS])
                    width += y if polygon[this, _ALONG] < station_x else -y
                    depth -= (polygon[this, _UP] + share * (polygon[following, _UP] - polygon[this, _UP])) / 2
            areas[station] += width * depth
    return lateral, moment_along, moment_up, lowest


@dataclass(frozen=True, eq=False)
class SideView:
    """The wet body from the side. Lengthwise positions are along the water plane."""

    stations: Floats
    section_areas: Floats
    """m2, at each station."""
    lateral_area: float
    """Of the underwater profile, m2."""
    lateral_centre: float
    """The centre of lateral resistance (CLR), taken as that profile's centroid, m."""
    lateral_depth: float
    """Of the lateral plane's centre below the water."""
    draft: float


def side_view(solid: Solid, afloat: Immersion, stations: int = _STATIONS) -> SideView:
    """Sections at the middles of equal parts of the waterline, and the lateral plane."""
    step = afloat.length / max(stations, 1)
    areas = np.zeros(stations)
    first, plane = afloat.fore + step / 2, afloat.plane
    area, along, up, lowest = _side_view(
        solid.triangles, plane.heel, plane.trim, plane.level, first, step, areas, np.empty((_CORNERS + 3, 3))
    )
    return SideView(first + step * np.arange(stations), areas, area, along / area, -up / area, -lowest)


def peak(x: Floats, y: Floats) -> tuple[float, float]:
    """Where a smooth curve is greatest, and its value there, by a parabola through its three highest points."""
    top = int(np.argmax(y))
    if not 0 < top < len(y) - 1:
        return float(x[top]), float(y[top])
    (x0, x1, x2), (y0, y1, y2) = x[top - 1 : top + 2].tolist(), y[top - 1 : top + 2].tolist()
    before, after = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    curvature = (after - before) / (x2 - x0)
    # Beside a flat top, as on a parallel middle body, a parabola would overshoot.
    if not curvature < 0 or (top + 2 < len(y) and y1 - y[top + 2] <= 1e-9 * abs(y1)):
        return x1, y1
    slope = before + curvature * (x1 - x0)
    return x1 - slope / (2 * curvature), y1 - slope**2 / (4 * curvature)


@dataclass(frozen=True, eq=False)
class CanoeForm:
    """The hull alone under a water plane: what the resistance regressions ask for."""

    solid: Solid
    afloat: Immersion

    @cached_property
    def side(self) -> SideView:
        return side_view(self.solid, self.afloat)

    @cached_property
    def _largest_section(self) -> tuple[float, float]:
        return peak(self.side.stations, self.side.section_areas)

    @property
    def section_area(self) -> float:
        """A_X, of the largest section, m2."""
        return self._largest_section[1]

    @property
    def section_place(self) -> float:
        """Of the largest section, along the water plane."""
        return self._largest_section[0]

    @property
    def lwl(self) -> float:
        return self.afloat.length

    @property
    def bwl(self) -> float:
        return self.afloat.beam

    @property
    def draft(self) -> float:
        return self.side.draft

    @property
    def volume(self) -> float:
        return self.afloat.volume

    @property
    def prismatic(self) -> float:
        """C_P = volume / (A_X LWL)."""
        return self.volume / (self.section_area * self.lwl)

    @property
    def midship(self) -> float:
        """C_M = A_X / (BWL T_c), with T_c the canoe body's draft."""
        return self.section_area / (self.bwl * self.draft)

    @property
    def block(self) -> float:
        """C_B = volume / (LWL BWL T_c)."""
        return self.volume / (self.lwl * self.bwl * self.draft)

    @property
    def lcb(self) -> float:
        """The longitudinal centre of buoyancy, as a fraction of LWL aft of its forward end."""
        return self._fraction(self.afloat.buoyancy)

    @property
    def lcf(self) -> float:
        """The longitudinal centre of flotation, likewise."""
        return self._fraction(self.afloat.flotation)

    def _fraction(self, point: Floats) -> float:
        return (float(point @ self.afloat.plane.axes[0]) - self.afloat.fore) / self.lwl


def canoe_form(canoe: Solid, plane: Plane) -> CanoeForm:
    """The canoe body under this waterplane, with its greatest section."""
    afloat = immersion(canoe, plane)
    if not (afloat.volume > 0 and afloat.waterplane_area > 0):
        raise DesignError(
            "hull clear of the water",
            "she is so light that her keel and rudder float the hull clear of the water. "
            "Raise loading.displacement, or check its unit.",
        )
    return CanoeForm(canoe, afloat)


@dataclass(frozen=True, eq=False)
class Upright:
    """A loaded boat's hydrostatics. Positions are in Sheerline's own axes."""

    loaded: Loaded
    canoe: CanoeForm
    side: SideView
    """Of the whole body, without sections."""

    @cached_property
    def draft_raised(self) -> float:
        """With all that retracts up, m."""
        return max([self.canoe.draft, *(_depth(mesh, self.plane) for mesh in self.loaded.body.shape.additions_raised)])

    @property
    def plane(self) -> Plane:
        return self.loaded.rest.plane

    @property
    def bm(self) -> float:
        """The transverse metacentric radius, BM = I_T / volume, m."""
        return self.loaded.rest.roll_inertia / self.loaded.rest.volume

    @property
    def longitudinal_bm(self) -> float:
        """BM_L = I_L / volume, m."""
        return self.loaded.rest.pitch_inertia / self.loaded.rest.volume

    @property
    def longitudinal_gm(self) -> float:
        """GM_L = BM_L - BG, m."""
        return self.loaded.gm - self.bm + self.longitudinal_bm

    @property
    def lateral_centre(self) -> Floats:
        """The centre of the lateral plane, as a point."""
        return np.array([self.side.lateral_centre, 0.0, self.plane.level - self.side.lateral_depth]) @ self.plane.axes

    def x_at(self, along: float) -> float:
        """x of the point in the waterline that lies this far along it."""
        return along * math.cos(self.plane.trim) - self.plane.level * math.sin(self.plane.trim)


def upright(loaded: Loaded) -> Upright:
    """Her hydrostatics at rest."""
    canoe = canoe_form(loaded.body.canoe, loaded.rest.plane)
    whole = canoe.side if loaded.body.whole is loaded.body.canoe else side_view(loaded.body.whole, loaded.rest, 0)
    return Upright(loaded, canoe, whole)


def _depth(mesh: Mesh, plane: Plane) -> float:
    return float(-plane.height(mesh.vertices).min())
