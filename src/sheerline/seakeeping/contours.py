"""The wet contours of a hull's sections, each divided into the same number of panels.

A point of a section is the complex number y + iz, with z up from the water. A contour runs from the port
waterline, under the hull, to the starboard one. Its nodes move continuously as the hull's shape changes.
"""

import math

import numpy as np
from numpy.typing import NDArray

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices

Complexes = NDArray[np.complex128]

_BINS = 64
"""Equal parts of a girth, over which the density of panels is set."""
_BLUR_PASSES = 6
"""They spread each turn over the bins beside it, so that panels change size gradually."""
_BEND_DENSITY = 0.16
"""The share of a girth's panels that one radian of turning attracts."""
_WATERLINE_DENSITY = 3.5
"""How much denser the panels are at the waterline, where short waves live."""
_SOFT_CHINE, _HARD_CHINE = math.radians(15), math.radians(35)
"""A corner starts to attract a node at the first of these turns, and holds one from the second; ours."""
_MOST_CONTOURS = 4
"""At one station."""


@kernel
def level_hull(
    vertices: Floats, faces: Indices, axes: Floats, origin: tuple[float, float, float], points: Floats
) -> tuple[float, float]:
    """Write a mesh's vertices in level axes. Returns the least and greatest x of what then lies below z = 0."""
    for vertex in range(len(vertices)):
        x, y, z = vertices[vertex, 0], vertices[vertex, 1], vertices[vertex, 2]
        for axis in range(3):
            points[vertex, axis] = axes[axis, 0] * x + axes[axis, 1] * y + axes[axis, 2] * z - origin[axis]
    fore, aft = np.inf, -np.inf
    for face in range(len(faces)):
        for corner in range(3):
            a, b = faces[face, corner], faces[face, corner - 1]
            if points[a, 2] < 0:
                x = points[a, 0]
                fore, aft = min(fore, x), max(aft, x)
                if points[b, 2] >= 0:
                    x += (points[b, 0] - x) * points[a, 2] / (points[a, 2] - points[b, 2])
                    fore, aft = min(fore, x), max(aft, x)
    return fore, aft


@kernel
def _cut_stations(points: Floats, faces: Indices, stations: Floats, segments: Complexes, counts: Indices) -> None:
    """The wet part of each face's crossing of each station. `counts` runs on past the room in `segments`."""
    for face in range(len(faces)):
        i, j, k = faces[face, 0], faces[face, 1], faces[face, 2]
        if min(points[i, 2], points[j, 2], points[k, 2]) >= 0:
            continue
        fore, aft = min(points[i, 0], points[j, 0], points[k, 0]), max(points[i, 0], points[j, 0], points[k, 0])
        for station in range(len(stations)):
            x = stations[station]
            if not fore < x <= aft:
                continue
            start = end = 0j
            for corner in range(3):
                a, b = faces[face, corner - 1], faces[face, corner]
                if (points[a, 0] < x) != (points[b, 0] < x):
                    one, other = complex(points[a, 1], points[a, 2]), complex(points[b, 1], points[b, 2])
                    crossing = one + (other - one) * ((x - points[a, 0]) / (points[b, 0] - points[a, 0]))
                    start, end = (start, crossing) if points[a, 0] < x else (crossing, end)
            if start.imag >= 0 and end.imag >= 0:
                continue
            if start.imag > 0 or end.imag > 0:
                at_waterline = complex(start.real + (end.real - start.real) * start.imag / (start.imag - end.imag), 0.0)
                start, end = (at_waterline, end) if start.imag > 0 else (start, at_waterline)
            if counts[station] < segments.shape[1]:
                segments[station, counts[station], 0], segments[station, counts[station], 1] = start, end
            counts[station] += 1


@kernel
def _take_contour(segments: Complexes, count: int, tolerance: float, line: Complexes) -> tuple[int, int]:
    """Take one contour out of the first `count` segments. Returns its number of points, and the segments left."""
    pick = 0
    for segment in range(count):
        if segments[segment, 0].imag > segments[pick, 0].imag:
            pick = segment
    line[0], size = segments[pick, 0], 1
    while pick >= 0:
        end = segments[pick, 1]
        count -= 1
        segments[pick, 0], segments[pick, 1] = segments[count, 0], segments[count, 1]
        if abs(end - line[size - 1]) > tolerance:
            line[size] = end
            size += 1
        pick, nearest = -1, tolerance * tolerance
        for segment in range(count if end.imag < 0 else 0):
            gap = segments[segment, 0] - end
            if gap.real**2 + gap.imag**2 < nearest:
                pick, nearest = segment, gap.real**2 + gap.imag**2
    return size, count


@kernel
def divide(line: Complexes, size: int, nodes: Complexes) -> None:
    """Place nodes on the first `size` points of a line: closer at the waterline and in the bilges, one on each chine.

    The nodes are evenly spaced in a measure of girth. That measure jumps by almost one space at a chine, so that a
    node rests there, and hands over to its neighbour without a jolt as the section changes.
    """
    panels = len(nodes) - 1
    girth, jump, bend, measure = np.zeros(size), np.zeros(size), np.zeros(_BINS + 1), np.zeros(_BINS + 1)
    for point in range(1, size):
        girth[point] = girth[point - 1] + abs(line[point] - line[point - 1])
    per_length, jumps = _BINS / girth[size - 1], 0.0
    for point in range(1, size - 1):
        turned = (line[point + 1] - line[point]) * (line[point] - line[point - 1]).conjugate()
        angle, place = math.atan2(turned.imag, turned.real), min(girth[point] * per_length, _BINS - 1e-9)
        # A corner that is just entering the water must not take a node at a stroke.
        entered = min(place, _BINS - place, 1.0)
        bend[int(place)] += entered * angle * (1 - place % 1)
        bend[int(place) + 1] += entered * angle * (place % 1)
        jump[point] = 0.99 * entered * min(max((abs(angle) - _SOFT_CHINE) / (_HARD_CHINE - _SOFT_CHINE), 0.0), 1.0)
        jumps += jump[point]
    for _ in range(_BLUR_PASSES):
        before = bend[0]
        for part in range(_BINS + 1):
            before, bend[part] = bend[part], (before + 2 * bend[part] + bend[min(part + 1, _BINS)]) / 4
    for part in range(_BINS):
        outboard = ((2 * part + 1) / _BINS - 1) ** 2
        measure[part + 1] = (
            measure[part]
            + (1 + _WATERLINE_DENSITY * outboard**3) / _BINS
            + _BEND_DENSITY * abs(bend[part] + bend[part + 1]) / 2
        )
    share = min(1.0, panels / (3 * jumps + 1e-12))
    per_measure = (panels - share * jumps) / measure[_BINS]

    node, part, jumped = 1, 0, 0.0
    for point in range(1, size):
        place = min(girth[point] * per_length, _BINS - 1e-9)
        reached = measure[int(place)] + (place % 1) * (measure[int(place) + 1] - measure[int(place)])
        while node < panels and node <= reached * per_measure + jumped + share * jump[point]:
            wanted = min((node - jumped) / per_measure, reached)
            while part < _BINS - 1 and measure[part + 1] < wanted:
                part += 1
            along = (part + (wanted - measure[part]) / (measure[part + 1] - measure[part])) / per_length
            nodes[node] = line[point] + (line[point - 1] - line[point]) * (
                (girth[point] - along) / (girth[point] - girth[point - 1])
            )
            node += 1
        jumped += share * jump[point]
    nodes[0], nodes[panels] = line[0], line[size - 1]


@kernel
def _panel_contours(
    segments: Complexes, counts: Indices, tolerance: float, nodes: Complexes, station_of: Indices
) -> int:
    """Chain each station's segments into contours, and divide each into panels. Returns the number of contours."""
    line, found = np.empty(segments.shape[1] + 1, np.complex128), 0
    for station in range(len(counts)):
        left, room = counts[station], found + _MOST_CONTOURS
        while left and found < room:
            size, left = _take_contour(segments[station], left, tolerance, line)
            area = 0.0
            for point in range(1, size):
                area -= (line[point].real - line[point - 1].real) * (line[point].imag + line[point - 1].imag) / 2
            if area > 100 * tolerance * tolerance:  # a cockpit's well runs the other way round
                divide(line, size, nodes[found])
                station_of[found] = station
                found += 1
    return found


def wet_contours(points: Floats, faces: Indices, stations: Floats, panels: int) -> tuple[Complexes, Indices]:
    """The nodes of every contour below z = 0, and the number of each one's station. A station may have none."""
    room = 256
    while True:
        segments, counts = np.empty((len(stations), room, 2), complex), np.zeros(len(stations), np.int64)
        _cut_stations(points, faces, stations, segments, counts)
        if counts.max() <= room:
            break
        room = int(counts.max())
    nodes = np.empty((_MOST_CONTOURS * len(stations), panels + 1), complex)
    station_of = np.empty(len(nodes), np.int64)
    found = _panel_contours(segments, counts, 1e-8 * float(stations.max() - stations.min()), nodes, station_of)
    return nodes[:found], station_of[:found]
