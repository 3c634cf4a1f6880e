"""A boat at one steady heel, made ready for waves: her strips, inertia, stiffness and fins.

Axes are level, with x aft, y to starboard and z up. Levers are taken from G. The five motions, in order, are sway,
heave, and right-handed roll, pitch and yaw: starboard up, bow up, and bow to port.
"""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from sheerline.compiled import kernel
from sheerline.constants import GRAVITY
from sheerline.errors import Unavailable
from sheerline.geometry.mesh import Floats
from sheerline.sailing.appendages import Fin
from sheerline.seakeeping.contours import Complexes, level_hull, wet_contours
from sheerline.seakeeping.section_flow import Ladder, SectionFlows, section_flows
from sheerline.statics import immersion as im
from sheerline.statics.body import Loaded
from sheerline.statics.equilibrium import LEVEL, TRIM
from sheerline.statics.immersion import Plane

SWAY, HEAVE, ROLL, PITCH, YAW, MOTIONS = range(6)
"""The motions, and their number."""

# The columns of `Strips.shapes`.
AREA = 0  # m2 under water
CENTRE_Y, CENTRE_Z = 1, 2  # m: its centre, with z from the water
DEPTH = 3  # m: the mean, which is the area over the breadth, and no more than the draft
BREADTH = 4  # m, at the waterline
BREADTH_Y, BREADTH_YY = 5, 6  # m2 and m3: the first and second moments of that breadth about G
DRAG = 7  # m4: the viscous moment in roll, over density, length and the square of the rate of roll
_PROPERTIES = 8

# The columns of `Vessel.fin_parts`. The last three are as in `FinParts`, when the part is wholly wet.
_PART_PLACE = slice(3)  # m: x, y and z in the boat's own axes
_PART_SPAN, _PART_LIFT, _PART_ADDED_MASS, _PART_AREA, _PART_COLUMNS = range(3, 8)

_MOMENT_Z = 3
"""The last entry of a volume with its moments in x, y and z."""

_SEPARATION = 0.025
"""How far ahead of her wet length's end the flow leaves the hull, as a share of that length."""
_FACE_DRAG, _SKIN_DRAG = 1.0, 0.01
"""On each wetted face, for flow square to it and along it. A plate has two faces. Both values are ours."""
_FIN_PLACES, _FIN_SHARES = (0.113, 0.5, 0.887), (5 / 18, 8 / 18, 5 / 18)
"""Gauss's three-point rule, along a fin's span."""


@dataclass(frozen=True)
class Resolution:
    """How finely her motions are solved."""

    stations: int
    panels: int
    ladder: Ladder
    frequencies: int
    """Across one spectrum."""


RESOLUTIONS = {
    "coarse": Resolution(stations=9, panels=12, ladder=(-42, -26, -14, -6, 1, 7, 13, 19, 26, 34), frequencies=32),
    "medium": Resolution(
        stations=13, panels=32, ladder=(-60, -44, -30, -19, -11, -4, 2, 7, 11, 15, 19, 23, 28, 35), frequencies=64
    ),
    "fine": Resolution(stations=31, panels=48, ladder=(*range(-70, -10, 6), *range(-10, 42, 2)), frequencies=192),
}


@dataclass(frozen=True, eq=False)
class Vessel:
    """A loaded boat, with what her motions need beyond her shape."""

    loaded: Loaded
    length: float
    """Of her upright waterline."""
    breadth: float
    """Her waterline beam, or twice her canoe draft if that is more."""
    gyradii: tuple[float, float, float]
    """In roll, pitch and yaw, about her own axes through G."""
    fins: tuple[Fin, ...] = ()
    roll_damping: float = 0.0
    """Beyond what is calculated, as a share of the critical."""

    def planes(self, heels: Floats) -> list[Plane]:
        """Where she floats at each heel in radians, with free trim."""
        order = np.argsort(heels)
        rows = self.loaded.floating.attitudes(heels[order])[np.argsort(order)].tolist()
        return [Plane(heel, row[TRIM], row[LEVEL]) for heel, row in zip(heels.tolist(), rows, strict=True)]

    @cached_property
    def fin_parts(self) -> Floats:
        """Keel and rudder, cut across their spans. Each row has a place and a span, then as in `FinParts`."""
        upright, density, rows = self.loaded.rest.plane, self.loaded.density, []
        for fin in self.fins:
            tip, slope = upright.water_z(fin.x) - fin.draft, density / 2 * fin.lift_slope * fin.working / fin.count
            # Equation 11: a flat plate's added mass for each unit of its area, lessened for its aspect ratio.
            plate = density * math.pi / 4 * fin.chord / math.hypot(1, 1 / fin.aspect)
            for place, share in zip(_FIN_PLACES, _FIN_SHARES, strict=True):
                area = share * fin.area * fin.count
                rows.append((fin.x, 0.0, tip + place * fin.span, share * fin.span, slope * area, plate * area, area))
        return np.array(rows).reshape(-1, _PART_COLUMNS)


class Strips(NamedTuple):
    """The hull's contours at Gauss's stations. The last station has no length: there the flow leaves her."""

    x: Floats
    """From G, m."""
    lengths: Floats
    """That each strip stands for, m."""
    shapes: Floats
    series: Floats
    """Each strip's share of the Legendre series of a quantity along the hull."""
    middle: float
    """x of the middle of her wet length, m."""
    half_length: float


class FinParts(NamedTuple):
    """Keel and rudder, cut across their spans."""

    places: Floats
    """From G, in level axes, m."""
    normal: Floats
    """The unit vector square to the fins."""
    lift: Floats
    """Force over speed and over the velocity across the part."""
    added_mass: Floats
    """kg."""
    area: Floats
    """m2."""


@dataclass(frozen=True, eq=False)
class Attitude:
    """A vessel in one waterplane, cut into strips, with the flow round each."""

    vessel: Vessel
    plane: Plane
    centre: Floats
    """G, in the plane's axes."""
    strips: Strips
    flows: SectionFlows
    fins: FinParts
    inertia: Floats
    """The mass matrix M of equation 12, in kg and kg m2."""
    stiffness: Floats
    """The restoring matrix C of equation 7."""
    missed_stiffness: Floats
    """What the strips leave out of it: the appendages, and the error of their quadrature."""
    missed_volume: Floats
    """Likewise her volume, and its moments in x, y and z."""
    roll_drag: float
    """The viscous moment, over the square of the rate of roll."""

    @property
    def height(self) -> float:
        """Of G above the water."""
        return self.flows.roll_height

    def lever(self, points: Floats) -> Floats:
        """From G to points given in the boat's own axes."""
        return points @ self.plane.axes.T - self.centre


@cache
def _gauss(count: int) -> tuple[Floats, Floats, Floats]:
    """Gauss-Legendre stations on -1 to 1, then that of separation; their weights; and `Strips.series`."""
    places, weights = legendre.leggauss(count)
    places, weights = np.append(places, 1 - 2 * _SEPARATION), np.append(weights, 0.0)
    return places, weights, weights[:, None] * legendre.legvander(places, count - 1) * (2 * np.arange(count) + 1)


@kernel
def _measure_sections(nodes: Complexes, roll_height: float, shapes: Floats) -> None:
    """Write each contour's row of `Strips.shapes`. Area and centre are by the shoelace formula."""
    for section in range(len(nodes)):
        area = moment_y = moment_z = drag = draft = 0.0
        for panel in range(nodes.shape[1] - 1):
            start, end = nodes[section, panel], nodes[section, panel + 1]
            part = (start.real * end.imag - end.real * start.imag) / 2
            area, draft = area + part, max(draft, -start.imag)
            moment_y += part * (start.real + end.real) / 3
            moment_z += part * (start.imag + end.imag) / 3
            length = abs(end - start)
            swept = ((start + end) * 0.5 - 1j * roll_height) * (end - start).conjugate() * (1 / length)
            drag += length * (_FACE_DRAG * abs(swept.real) ** 3 + _SKIN_DRAG * abs(swept.imag) ** 3) / 2
        port, starboard = nodes[section, 0].real, nodes[section, -1].real
        shapes[section, AREA], shapes[section, CENTRE_Y], shapes[section, CENTRE_Z] = (
            area,
            moment_y / area,
            moment_z / area,
        )
        shapes[section, DEPTH], shapes[section, DRAG] = min(draft, area / max(starboard - port, 1e-12)), drag
        shapes[section, BREADTH], shapes[section, BREADTH_Y] = starboard - port, (starboard**2 - port**2) / 2
        shapes[section, BREADTH_YY] = (starboard**3 - port**3) / 3


def attitude_at(vessel: Vessel, plane: Plane, resolution: Resolution) -> Attitude:
    """Cut her into strips as she floats on this plane, and solve the flow round them."""
    loaded = vessel.loaded
    centre, mesh = plane.axes @ loaded.gravity, loaded.body.shape.hull.mesh
    points = np.empty_like(mesh.vertices)
    fore, aft = level_hull(mesh.vertices, mesh.faces, plane.axes, (centre[0], centre[1], plane.level), points)
    if not fore < aft:
        raise Unavailable(
            f"Her hull does not float at {math.degrees(plane.heel):.0f} degrees of heel, so she has no motions."
        )
    places, weights, series = _gauss(resolution.stations)
    middle, half, height = (fore + aft) / 2, (aft - fore) / 2, float(centre[2] - plane.level)
    nodes, station = wet_contours(points, mesh.faces, middle + half * places, resolution.panels)
    shapes = np.empty((len(nodes), _PROPERTIES))
    _measure_sections(nodes, height, shapes)
    strips = Strips(
        x=middle + half * places[station],
        lengths=half * weights[station],
        shapes=shapes,
        series=half * series[station],
        middle=middle,
        half_length=half,
    )

    volume, waterplane = _hydrostatics(loaded, plane, centre)
    strip_volume, strip_waterplane = _strip_hydrostatics(strips, height)
    inertia, turned = np.diag(np.full(MOTIONS, loaded.mass)), plane.axes * vessel.gyradii
    inertia[ROLL:, ROLL:] = loaded.mass * turned @ turned.T
    fins = _wet_fins(vessel, plane, centre)
    arms = fins.places[:, 1] * fins.normal[2] - fins.places[:, 2] * fins.normal[1]
    return Attitude(
        vessel=vessel,
        plane=plane,
        centre=centre,
        strips=strips,
        flows=section_flows(nodes, height, vessel.breadth, resolution.ladder, vessel.length),
        fins=fins,
        inertia=inertia,
        stiffness=_stiffness(volume, waterplane, loaded.density),
        missed_stiffness=_stiffness(volume - strip_volume, waterplane - strip_waterplane, loaded.density),
        missed_volume=volume - strip_volume,
        roll_drag=loaded.density * float(strips.lengths @ shapes[:, DRAG] + _FACE_DRAG * fins.area @ np.abs(arms) ** 3),
    )


def _hydrostatics(loaded: Loaded, plane: Plane, centre: Floats) -> tuple[Floats, Floats]:
    """The whole boat's volume with its moments about G, and her waterplane's moments of 1, y and -x."""
    sums = np.empty(im.SUMS)
    im.immerse(*loaded.body.whole, plane.heel, plane.trim, plane.level, sums)
    values = sums.tolist()
    about_origin = [
        [values[im.AREA], values[im.AREA_ACROSS], values[im.AREA_ALONG]],
        [values[im.AREA_ACROSS], values[im.INERTIA_ACROSS], values[im.INERTIA_PRODUCT]],
        [values[im.AREA_ALONG], values[im.INERTIA_PRODUCT], values[im.INERTIA_ALONG]],
    ]
    shift = np.array([[1.0, 0.0, 0.0], [-centre[1], 1.0, 0.0], [centre[0], 0.0, -1.0]])
    volume = sums[im.VOLUME : im.UP + 1]
    volume[1:] -= values[im.VOLUME] * centre
    return volume, shift @ about_origin @ shift.T


def _strip_hydrostatics(strips: Strips, height: float) -> tuple[Floats, Floats]:
    """As `_hydrostatics`, but summed over the strips."""
    shapes, x = strips.shapes, strips.x
    whole, first, second = (strips.lengths * (x**0, x, x * x) @ shapes).tolist()
    y, z = (strips.lengths * shapes[:, AREA]) @ shapes[:, CENTRE_Y : CENTRE_Z + 1]
    waterplane = [
        [whole[BREADTH], whole[BREADTH_Y], -first[BREADTH]],
        [whole[BREADTH_Y], whole[BREADTH_YY], -first[BREADTH_Y]],
        [-first[BREADTH], -first[BREADTH_Y], second[BREADTH]],
    ]
    return np.array([whole[AREA], first[AREA], y, z - height * whole[AREA]]), np.array(waterplane)


def _stiffness(volume: Floats, waterplane: Floats, density: float) -> Floats:
    """The hydrostatic restoring matrix C: equation 7 of docs/methods/seakeeping.md."""
    matrix = np.zeros((MOTIONS, MOTIONS))
    matrix[HEAVE:YAW, HEAVE:YAW] = waterplane
    matrix[ROLL, ROLL] += volume[_MOMENT_Z]
    matrix[PITCH, PITCH] += volume[_MOMENT_Z]
    return density * GRAVITY * matrix


def _wet_fins(vessel: Vessel, plane: Plane, centre: Floats) -> FinParts:
    """The fins' parts from G, each counted by the share of its span that is under water."""
    table = vessel.fin_parts
    places = table[:, _PART_PLACE] @ plane.axes.T - centre
    wet = np.minimum(np.maximum(0.5 - (places[:, 2] + (centre[2] - plane.level)) / table[:, _PART_SPAN], 0.0), 1.0)
    return FinParts(
        places=places,
        normal=plane.axes[:, 1].copy(),
        lift=table[:, _PART_LIFT] * wet,
        added_mass=table[:, _PART_ADDED_MASS] * wet,
        area=table[:, _PART_AREA] * wet,
    )
