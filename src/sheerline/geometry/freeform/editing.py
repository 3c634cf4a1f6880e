"""What a designer does to a control net: move points, add a row, crease a line, and hold her buoyancy meanwhile."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lsqr

from sheerline.errors import InputError
from sheerline.geometry.deformation import Warp
from sheerline.geometry.freeform.net import ControlNet, Edge, Face, Topology, edge_between, sides_of
from sheerline.geometry.freeform.skin import ON_CENTRELINE, buoyancy, drawn_vertices, skin_of, turned_outward
from sheerline.geometry.freeform.subdivision import subdivision
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.nearest import nearest_on_segments, nearest_on_surface

_SETTLING_STEPS = 5
_SLIDING = 0.02
"""What a vertex's movement along the surface counts for, beside its distance from it, in the sum of squares."""
_MOST_WIDENING = 0.5
"""The greatest share by which a point's half-breadth is changed, to hold her buoyancy."""


def moved(net: ControlNet, places: Mapping[int, Iterable[float]]) -> ControlNet:
    """With points at new places. One that lay on its own side of the centreline is stopped there."""
    points = net.points.copy()
    for point, place in places.items():
        points[point] = list(place)
        if net.points[point, 1] >= 0 and net.mirrored_points[point]:
            points[point, 1] = max(points[point, 1], 0.0)
    return net.with_points(points)


def following(net: ControlNet, warp: Warp) -> ControlNet:
    """The net of the same topology whose surface is nearest to that of this one, when space is warped."""
    influence, points = subdivision(net.topology, net.steps).influence(), warp(net.points)
    misses = warp(influence @ net.points) - influence @ points
    for axis in range(3):
        free = np.flatnonzero((axis != 1) | (np.abs(net.points[:, 1]) > ON_CENTRELINE))
        points[free, axis] += lsqr(influence[:, free], misses[:, axis], damp=0.01)[0]
    return moved(net, dict(enumerate(points)))


def with_buoyancy_held(before: ControlNet, after: ControlNet, waterline: float) -> ControlNet:
    """`after`, with the volume and LCB of `before`. The points that were moved stay where they were put.

    The others go in or out: y becomes y (1 + d (a + b x)), where d runs from 0 at her top to 1 at her bottom. That is
    fair, and keeps her profile. Volume and its moment are linear in y, so a and b follow from two trials.
    """
    skin = np.unique(np.concatenate(after.skin_faces))
    x, y, z = after.points.T
    free = np.zeros(len(x))
    free[skin] = (after.points == before.points).all(axis=1)[skin]
    depth_share = free * (z[skin].max() - z) / np.ptp(z[skin])
    modes = np.array([depth_share, depth_share * (x - x[skin].mean()) / np.ptp(x[skin])])

    def widened(shares: Floats) -> ControlNet:
        return after.with_points(np.column_stack([x, y * (1 + shares), z]))

    def volume_and_moment(net: ControlNet) -> Floats:
        found = buoyancy(turned_outward(skin_of(net)), waterline)
        return np.array([found.volume, found.volume * found.centre])

    now = volume_and_moment(after)
    slopes = np.column_stack([volume_and_moment(widened(0.1 * mode)) - now for mode in modes]) / 0.1
    wanted = volume_and_moment(before) - now
    amounts = np.linalg.lstsq(slopes, wanted)[0]
    if np.abs(amounts @ modes).max() > _MOST_WIDENING or abs((slopes @ amounts - wanted)[0]) > 1e-4 * now[0]:
        raise InputError("The other points cannot hold her displacement and LCB. Move fewer points, or less far.")
    return widened(amounts @ modes)


def line_through(topology: Topology, edge: Edge) -> list[int]:
    """The points of the line of edges that runs straight on from this one, both ways, to a corner or a fork."""
    line = list(edge)
    for _ in range(2):
        while (onward := _straight_on(topology, line[-2], line[-1])) is not None and onward not in line:
            line.append(onward)
        line.reverse()
    return line


def _straight_on(topology: Topology, before: int, point: int) -> int | None:
    """A crease follows itself. Another line leaves by the one edge that shares no face with that by which it came."""
    if point in topology.fixed_points:
        return None
    if edge_between(before, point) in topology.sharp_edges and point in topology.crease_points:
        ways = [other for other in topology.neighbours[point] if edge_between(point, other) in topology.sharp_edges]
        return next(other for other in ways if other != before)
    beside = {other for face in topology.faces_at_edge[edge_between(before, point)] for other in topology.faces[face]}
    ways = [other for other in topology.neighbours[point] if other not in beside]
    on_boundary = len(topology.faces_at_edge[edge_between(before, point)]) == 1
    return ways[0] if len(ways) == 1 and len(topology.neighbours[point]) == (3 if on_boundary else 4) else None


def fair_lines(topology: Topology) -> list[list[int]]:
    """Lines that between them cover every edge. Each ends where it meets a crease, so none has a kink."""
    lines, covered = [], set()
    for edge in topology.faces_at_edge:
        if edge not in covered:
            line = line_through(topology, edge)
            covered |= {edge_between(*pair) for pair in pairwise(line)}
            kinks = [
                place
                for place in range(1, len(line) - 1)
                if line[place] in topology.crease_points
                and edge_between(line[place], line[place + 1]) not in topology.sharp_edges
            ]
            lines += [line[start : end + 1] for start, end in pairwise([0, *kinks, len(line) - 1])]
    return lines


def with_crease(net: ControlNet, line: list[int], sharp: bool) -> ControlNet:
    """With the edges between these points made creases, or made smooth."""
    topology = net.topology
    edges = {edge_between(*pair) for pair in pairwise(line)}
    if all(len(topology.faces_at_edge[edge]) == 1 for edge in edges):
        raise InputError("The boundary of a net is always a crease. Choose an edge within it.")
    creases = topology.creases | edges if sharp else topology.creases - edges
    return replace(net, topology=replace(topology, creases=creases, rounded=topology.rounded - set(line)))


def with_corners(net: ControlNet, points: set[int], sharp: bool) -> ControlNet:
    """With the surface passing through these points, or rounding them."""
    topology = net.topology
    if not sharp and any(topology.creases_at_point[point] > 2 for point in points):
        raise InputError("A point at which three creases meet is always a corner. Smooth one of them first.")
    corners = topology.corners | points if sharp else topology.corners - points
    return replace(net, topology=replace(topology, corners=corners, rounded=topology.rounded - points))


def with_row(net: ControlNet, edge: Edge) -> ControlNet:
    """With a new row of points across this edge, and across those opposite it from one quad to the next.

    The new points come last. They and their neighbours are then settled, so that her shape changes little.
    """
    topology = net.topology
    middles, waiting, halved = {edge: len(net.points)}, [edge], {}
    while waiting:
        crossed = waiting.pop()
        for number in topology.faces_at_edge[crossed]:
            sides = sides_of(topology.faces[number])
            if len(sides) == 4 and number not in halved:
                halved[number] = crossed
                if (opposite := sides[sides.index(crossed) - 2]) not in middles:
                    middles[opposite] = len(net.points) + len(middles)
                    waiting.append(opposite)
    faces, face_layers = [], []
    for number, (face, layer) in enumerate(zip(topology.faces, net.face_layers, strict=True)):
        pieces = _pieces(face, middles, halved.get(number))
        faces += pieces
        face_layers += [layer] * len(pieces)
    halves = {edge_between(end, middles[each]) for each in topology.creases & middles.keys() for end in each}
    creases = frozenset(topology.creases - middles.keys() | halves)
    points = np.concatenate([net.points, net.points[list(middles)].mean(axis=1)])
    finer = replace(topology, point_count=len(points), faces=tuple(faces), creases=creases)
    near = {*middles.values(), *(end for each in middles for end in each)}
    near |= {other for point in near for other in finer.neighbours[point]}
    return _settled(replace(net, points=points, topology=finer, face_layers=tuple(face_layers)), net, near)


def _pieces(face: Face, middles: Mapping[Edge, int], crossed: Edge | None) -> list[Face]:
    """A face with the new points in its sides; in two, if the row runs on through it."""
    sides = sides_of(face)
    ring = [point for corner, side in zip(face, sides, strict=True) for point in (corner, middles.get(side))]
    if crossed is None:
        parts = [ring]
    else:
        at = 2 * (sides.index(crossed) % 2) + 1
        parts = [ring[: at + 1] + ring[at + 4 :], ring[at : at + 5]]
        if at == 3:  # both halves keep the diagonal of the whole
            parts[1] = [parts[1][-1], *parts[1][:-1]]
    return [tuple(point for point in part if point is not None) for part in parts]


def _closing_step(weights: sparse.csr_array, gaps: Floats) -> Floats:
    """The movement of some points that best closes these gaps. Sliding across a gap counts for little."""
    sizes = np.linalg.norm(gaps, axis=1)
    ways = gaps / np.maximum(sizes, 1e-300)[:, None]
    closing = sparse.hstack([sparse.diags_array(way) @ weights for way in ways.T])
    normal = closing.T @ closing + _SLIDING * sparse.block_diag([weights.T @ weights] * 3)
    return np.linalg.lstsq(normal.toarray(), closing.T @ sizes)[0].reshape(3, -1).T


def _settled(net: ControlNet, old: ControlNet, near: set[int]) -> ControlNet:
    """Move these points, by least squares, so that the creases lie on the old creases and the rest on the old skin."""
    was, now = subdivision(old.topology, old.steps), subdivision(net.topology, net.steps)
    vertices, points = drawn_vertices(old), net.points.copy()
    influence = now.influence().tocsc()
    on_creases, smooth = (
        near & net.topology.crease_points,
        near - net.topology.crease_points - net.topology.fixed_points,
    )
    for free, fitted, nearest in (
        (on_creases, np.unique(now.creases), partial(nearest_on_segments, vertices[was.creases])),
        (smooth, np.arange(influence.shape[0]), partial(nearest_on_surface, Mesh(vertices, was.triangles))),
    ):
        if not free:
            continue
        weights = influence[:, sorted(free)].tocsr()
        fitted = fitted[np.diff(weights.indptr)[fitted] > 0]
        weights = weights[fitted]
        for _ in range(_SETTLING_STEPS):
            found = now.vertices(points)[fitted]
            points[sorted(free)] += _closing_step(weights, nearest(found) - found)
    points[np.abs(net.points[:, 1]) <= ON_CENTRELINE, 1] = 0.0
    return moved(net, {point: points[point] for point in near})
