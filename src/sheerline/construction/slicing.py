"""The compiled walks over a mesh: its panels by the way that they face, and its sections as columns."""

import math

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices

BOTTOM, SIDE, TRANSOM, DECK, ZONES = range(5)
"""The zones of plating, which are the rows of `zones`; and their number."""

# The columns of `zones`. Moments are about the origin, and take three columns each: x, y and z.
ZONE_AREA = 0  # m2
ZONE_MOMENT = 1  # m3
ZONE_SECOND_MOMENT = 4  # m4
ZONE_COLUMNS = 7

# The columns of `stations`: what is known of a section.
HALF = 0  # m: the greatest half-breadth
LOW, HIGH = 1, 2  # m: z of the lowest and the highest point
GIRTH = 3  # m, from sheer to sheer by way of the keel
GIRTH_MOMENT = 4  # m2: of that girth about z = 0
GIRTH_Z = 5  # m: z of its centre
DECK_WIDTH = 6  # m, along the camber
BILGE_Y, BILGE_Z = 7, 8  # m: the turn of the bilge, or the chine
BILGE_SCORE = 9  # how near that point is to the lower outer corner of the section's box: 1 in the corner
AREA = 10  # m2, of both sides
AREA_Z = 11  # m: z of its centre
FIELDS = 12

# A face passes from one zone to the next as a component of its unit normal goes between two values. All are ours.
_FACES_AFT = (0.4, 0.55)
_NOT_SIDEWAYS = (-0.6, -0.4)
"""Of minus the size of the sideways component. A transom faces aft, and not sideways."""
_FACES_UP_OR_DOWN = (0.65, 0.8)


@kernel
def _ramp(value: float, ends: tuple[float, float]) -> float:
    """0 up to the first end, 1 from the second, and straight between."""
    low, high = ends
    return min(max((value - low) / (high - low), 0.0), 1.0)


@kernel
def sum_panels(vertices: Floats, faces: Indices, zones: Floats, decks: Floats) -> None:
    """Add each face's area, and its first and second moments, to the zones; `decks` gets its share of deck.

    A face near the border of two zones is shared between them, so that no area jumps as a hull changes.
    Over a triangle whose corners have the coordinates p, q and r along an axis, that coordinate's mean is
    (p + q + r) / 3, and its mean square is (p**2 + q**2 + r**2 + p q + q r + r p) / 6.
    """
    for face in range(len(faces)):
        a, b, c = faces[face, 0], faces[face, 1], faces[face, 2]
        ux, uy, uz = vertices[b, 0] - vertices[a, 0], vertices[b, 1] - vertices[a, 1], vertices[b, 2] - vertices[a, 2]
        vx, vy, vz = vertices[c, 0] - vertices[a, 0], vertices[c, 1] - vertices[a, 1], vertices[c, 2] - vertices[a, 2]
        nx, ny, nz = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
        twice_area = math.sqrt(nx * nx + ny * ny + nz * nz)
        decks[face] = 0.0
        if twice_area == 0:
            continue
        transom = _ramp(nx / twice_area, _FACES_AFT) * _ramp(-abs(ny) / twice_area, _NOT_SIDEWAYS)
        bottom = (1 - transom) * _ramp(-nz / twice_area, _FACES_UP_OR_DOWN)
        deck = (1 - transom) * _ramp(nz / twice_area, _FACES_UP_OR_DOWN)
        decks[face] = deck
        shares = (bottom, 1 - bottom - transom - deck, transom, deck)
        for zone in range(ZONES):
            area = shares[zone] * twice_area / 2
            if area > 0:
                zones[zone, ZONE_AREA] += area
                for axis in range(3):
                    p, q, r = vertices[a, axis], vertices[b, axis], vertices[c, axis]
                    zones[zone, ZONE_MOMENT + axis] += area * (p + q + r) / 3
                    zones[zone, ZONE_SECOND_MOMENT + axis] += area * (p * p + q * q + r * r + p * q + q * r + r * p) / 6


@kernel
def cut_sections(
    vertices: Floats,
    faces: Indices,
    decks: Floats,
    first: float,
    step: float,
    start: int,
    stations: Floats,
    floor: Floats,
    roof: Floats,
) -> None:
    """Cut the starboard side at each station. Sweep 0 finds a section's size, and sweep 1 its columns.

    The columns stand at the middles of equal parts of the half-breadth. With a `start` of 1 the half-breadths
    are taken as they stand in `stations`, which puts a deckhouse on the hull's own columns.
    """
    count, across = floor.shape
    for sweep in range(start, 2):
        for face in range(len(faces)):
            a, b, c = faces[face, 0], faces[face, 1], faces[face, 2]
            if max(vertices[a, 1], vertices[b, 1], vertices[c, 1]) <= 0:
                continue
            if vertices[a, 0] > vertices[b, 0]:
                a, b = b, a
            if vertices[b, 0] > vertices[c, 0]:
                b, c = c, b
            if vertices[a, 0] > vertices[b, 0]:
                a, b = b, a
            xa, xb, xc = vertices[a, 0], vertices[b, 0], vertices[c, 0]
            for station in range(max(0, int((xa - first) / step)), min(count, int((xc - first) / step) + 1)):
                x = first + station * step
                if not xa <= x < xc:
                    continue
                # The corners are in order of x. The station cuts the long edge ac, and one of the two short ones.
                short_from, short_to = (a, b) if x < xb else (b, c)
                long_share = (x - xa) / (xc - xa)
                short_share = (x - vertices[short_from, 0]) / (vertices[short_to, 0] - vertices[short_from, 0])
                y0 = vertices[a, 1] + long_share * (vertices[c, 1] - vertices[a, 1])
                z0 = vertices[a, 2] + long_share * (vertices[c, 2] - vertices[a, 2])
                y1 = vertices[short_from, 1] + short_share * (vertices[short_to, 1] - vertices[short_from, 1])
                z1 = vertices[short_from, 2] + short_share * (vertices[short_to, 2] - vertices[short_from, 2])
                if y0 > y1:
                    y0, z0, y1, z1 = y1, z1, y0, z0
                if y1 <= 0:
                    continue
                if y0 < 0:
                    y0, z0 = 0.0, z0 - y0 * (z1 - z0) / (y1 - y0)
                half = stations[station, HALF]
                if sweep == 0:
                    both_sides = 2 * math.sqrt((y1 - y0) ** 2 + (z1 - z0) ** 2)
                    stations[station, HALF] = max(half, y1)
                    stations[station, LOW] = min(stations[station, LOW], z0, z1)
                    stations[station, HIGH] = max(stations[station, HIGH], z0, z1)
                    stations[station, GIRTH] += both_sides * (1 - decks[face])
                    stations[station, GIRTH_MOMENT] += both_sides * (1 - decks[face]) * (z0 + z1) / 2
                    stations[station, DECK_WIDTH] += both_sides * decks[face]
                    continue
                if half <= 0:
                    continue
                # The turn of the bilge lies farthest toward the lower corner of the section's box.
                for y, z in ((y0, z0), (y1, z1)):
                    score = y / half - (z - stations[station, LOW]) / (stations[station, HIGH] - stations[station, LOW])
                    if score > stations[station, BILGE_SCORE]:
                        stations[station, BILGE_SCORE] = score
                        stations[station, BILGE_Y], stations[station, BILGE_Z] = y, z
                for column in range(int(y0 / half * across + 0.5), min(across, int(y1 / half * across + 0.5))):
                    z = z0 + ((column + 0.5) * half / across - y0) * (z1 - z0) / (y1 - y0)
                    floor[station, column] = min(floor[station, column], z)
                    roof[station, column] = max(roof[station, column], z)


@kernel
def close_sections(stations: Floats, floor: Floats, roof: Floats) -> None:
    """Sum each section's area and height, and shut any column or station that met nothing."""
    count, across = floor.shape
    for station in range(count):
        if not stations[station, HIGH] >= stations[station, LOW]:
            stations[station, LOW] = stations[station, HIGH] = 0.0
        area = moment = 0.0
        for column in range(across):
            if not roof[station, column] >= floor[station, column]:
                floor[station, column] = roof[station, column] = stations[station, HIGH]
            area += roof[station, column] - floor[station, column]
            moment += (roof[station, column] ** 2 - floor[station, column] ** 2) / 2
        stations[station, AREA] = area * 2 * stations[station, HALF] / across
        stations[station, AREA_Z] = moment / area if area > 0 else stations[station, HIGH]
        stations[station, GIRTH_Z] = (
            stations[station, GIRTH_MOMENT] / stations[station, GIRTH] if stations[station, GIRTH] > 0 else 0.0
        )


@kernel
def spread(
    shares: Floats, sizes: Floats, x: Floats, z: Floats, wide: Floats, tall: Floats
) -> tuple[float, float, float, float, float, float]:
    """The sum of shares times sizes, its x and z, and its variance along each axis.

    `wide` and `tall` are each part's own root-mean-square reach about the centreline and about its z.
    """
    total = moment_x = moment_z = second_x = second_y = second_z = 0.0
    for part in range(len(shares)):
        size = shares[part] * sizes[part]
        total += size
        moment_x += size * x[part]
        moment_z += size * z[part]
        second_x += size * x[part] ** 2
        second_y += size * wide[part] ** 2
        second_z += size * (z[part] ** 2 + tall[part] ** 2)
    if not total > 0:
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    centre_x, centre_z = moment_x / total, moment_z / total
    variance_x = max(second_x / total - centre_x * centre_x, 0.0)
    variance_z = max(second_z / total - centre_z * centre_z, 0.0)
    return total, centre_x, centre_z, variance_x, second_y / total, variance_z


def blank_stations(count: int) -> Floats:
    """The `stations` that `cut_sections` starts from."""
    stations = np.zeros((count, FIELDS))
    stations[:, LOW], stations[:, HIGH], stations[:, BILGE_SCORE] = np.inf, -np.inf, -np.inf
    return stations
