"""Subdividing a control net, by the quad/triangle scheme of Stam and Loop (2003) in the form that FREE!ship uses.

On quads it is Catmull and Clark's scheme, and on triangles Loop's. A crease is a cubic B-spline of its own points.
Each step splits every face and then averages every point. Both are linear, so a step is a sparse matrix.
"""

from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np
from scipy import sparse

from sheerline.geometry.freeform.net import Topology
from sheerline.geometry.mesh import Floats, Indices

_SMOOTH, _CREASE, _CORNER = 0, 1, 2
_QUAD_OFFERS = 3 * np.full((4, 4), 1 / 4)
"""What a quad offers each corner (row) from each corner (column): their mean, with a weight of 3."""
_TRIANGLE_OFFERS = 2 * (np.full((3, 3), 3 / 8) - np.eye(3) / 8)
"""A quarter of the corner itself and three eighths of each other, with a weight of 2."""


@dataclass(frozen=True, eq=False)
class Subdivision:
    """The mesh into which a net of some topology is divided, wherever its points lie."""

    matrices: tuple[sparse.csr_array, ...]
    triangles: Indices
    """(m, 3). Each quad is cut from its first vertex."""
    parents: Indices
    """The face of the net from which each triangle came."""
    creases: Indices
    """(k, 2): the edges that lie along creases and boundaries."""
    splittings: tuple[tuple[int, Indices], ...]
    """For each step: the number of points before it, and the names of the edges that it halved."""

    def influence(self) -> sparse.csr_array:
        """(vertices, points): the weight of each of the net's points in each vertex."""
        return reduce(lambda so_far, step: step @ so_far, self.matrices)

    def along(self, line: list[int]) -> Indices:
        """The vertices into which a line of the net's edges is divided."""
        chain = np.array(line, dtype=np.int64)
        for count, edges in self.splittings:
            middles = count + np.searchsorted(edges, _edge_names(chain[:-1], chain[1:], count))
            chain = np.insert(chain, np.arange(1, len(chain)), middles)
        return chain

    def vertices(self, points: Floats) -> Floats:
        """The net's own points come first, each at the place on the surface that it governs most."""
        for matrix in self.matrices:
            points = matrix @ points
        return points


@dataclass(frozen=True, eq=False)
class _Level:
    """The mesh between two steps."""

    corners: Indices
    """The points of every face, one face after another."""
    sizes: Indices
    """The number of corners of each face."""
    parents: Indices
    creases: Indices
    rules: Indices
    """For each point: `_SMOOTH`, `_CREASE` or `_CORNER`."""

    def faces_with(self, size: int) -> Indices:
        return self.corners[np.repeat(self.sizes == size, self.sizes)].reshape(-1, size)


def triangle_count(topology: Topology, steps: int) -> int:
    """Of the subdivided net, without subdividing it."""
    return sum(4 if len(face) == 3 else 2 * len(face) for face in topology.faces) * 4 ** (steps - 1)


@lru_cache(maxsize=4)
def subdivision(topology: Topology, steps: int) -> Subdivision:
    """Take this many steps, from 1 up."""
    rules = np.full(topology.point_count, _SMOOTH)
    rules[list(topology.crease_points)], rules[list(topology.fixed_points)] = _CREASE, _CORNER
    level = _Level(
        corners=np.array([point for face in topology.faces for point in face], dtype=np.int64),
        sizes=np.array([len(face) for face in topology.faces], dtype=np.int64),
        parents=np.arange(len(topology.faces)),
        creases=np.array(sorted(topology.sharp_edges), dtype=np.int64).reshape(-1, 2),
        rules=rules,
    )
    matrices, splittings = [], []
    for _ in range(steps):
        count = len(level.rules)
        level, splitting, edges = _split(level)
        splittings.append((count, edges))
        matrices += [splitting, _averaging(level)]
    quads, of_quads = level.faces_with(4), level.parents[level.sizes == 4]
    triangles = np.concatenate([level.faces_with(3), quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])
    parents = np.concatenate([level.parents[level.sizes == 3], of_quads, of_quads])
    return Subdivision(tuple(matrices), triangles, parents, level.creases, tuple(splittings))


def _edge_names(one: Indices, other: Indices, point_count: int) -> Indices:
    return np.minimum(one, other) * point_count + np.maximum(one, other)


def _split(level: _Level) -> tuple[_Level, sparse.csr_array, Indices]:
    """A triangle becomes four triangles; any other face, a quad at each corner.

    With the finer mesh come the matrix that gives its points, and the names of the edges that were halved.
    """
    count, corners, sizes = len(level.rules), level.corners, level.sizes
    face = np.repeat(np.arange(len(sizes)), sizes)
    first = (np.cumsum(sizes) - sizes)[face]
    place = np.arange(len(corners)) - first
    following, preceding = first + (place + 1) % sizes[face], first + (place - 1) % sizes[face]

    edges, edge_of_side = np.unique(_edge_names(corners, corners[following], count), return_inverse=True)
    middle = count + edge_of_side
    centre = count + len(edges) + np.cumsum(sizes > 3)[face] - 1
    total = count + len(edges) + int((sizes > 3).sum())

    wide = sizes[face] > 3
    old, middles = np.arange(count), count + np.arange(len(edges))
    rows = np.concatenate([old, middles, middles, centre[wide]])
    columns = np.concatenate([old, edges // count, edges % count, corners[wide]])
    weights = np.concatenate([np.ones(count), np.full(2 * len(edges), 0.5), 1 / sizes[face[wide]]])

    # Each quad starts as many places earlier as its corner's number, so all keep their parent's diagonal.
    quads = np.column_stack([corners, middle, centre, middle[preceding]])[wide]
    quads = np.take_along_axis(quads, (np.arange(4) - place[wide, None]) % 4, axis=1)
    tips = np.column_stack([corners, middle, middle[preceding]])[~wide]
    triangles = np.concatenate([tips, middle[~wide].reshape(-1, 3)])

    starts, ends = level.creases.T
    on_creases = count + np.searchsorted(edges, _edge_names(starts, ends, count))
    rules = np.concatenate([level.rules, np.full(total - count, _SMOOTH)])
    rules[on_creases] = _CREASE
    finer = _Level(
        corners=np.concatenate([quads.ravel(), triangles.ravel()]),
        sizes=np.repeat([4, 3], [len(quads), len(triangles)]),
        parents=np.concatenate([level.parents[face[wide]], level.parents[face[~wide]], level.parents[sizes == 3]]),
        creases=np.column_stack([np.concatenate([starts, ends]), np.tile(on_creases, 2)]),
        rules=rules,
    )
    return finer, sparse.csr_array((weights, (rows, columns)), shape=(total, count)), edges


def _averaging(level: _Level) -> sparse.csr_array:
    """A corner stays. A crease point keeps half of itself, and takes a quarter of each neighbour on its crease.

    A smooth point p, among q quads and t triangles, goes to p + k (c - p), where c is the weighted mean of what its
    faces offer. k = 12 / (3 q + 2 t); among triangles alone, k = 5/3 - 8/3 (3/8 + cos(2 pi / t) / 4)**2.
    """
    count, quads, triangles = len(level.rules), level.faces_with(4), level.faces_with(3)
    quads_at, triangles_at = (np.bincount(faces.ravel(), minlength=count) for faces in (quads, triangles))
    weight = np.maximum(3 * quads_at + 2 * triangles_at, 1)
    among_triangles = 5 / 3 - 8 / 3 * (3 / 8 + np.cos(2 * np.pi / np.maximum(triangles_at, 1)) / 4) ** 2
    smooth = (level.rules == _SMOOTH) & (quads_at + triangles_at > 0)
    pull = np.where(quads_at > 0, 12 / weight, among_triangles) * smooth
    on_crease = level.rules == _CREASE

    both_ways = np.concatenate([level.creases, level.creases[:, ::-1]])
    rows, columns = [np.arange(count), both_ways[:, 0]], [np.arange(count), both_ways[:, 1]]
    weights = [1 - pull - on_crease / 2, on_crease[both_ways[:, 0]] / 4]
    for faces, offers in ((quads, _QUAD_OFFERS), (triangles, _TRIANGLE_OFFERS)):
        rows.append(np.repeat(faces, len(offers), axis=1).ravel())
        columns.append(np.tile(faces, len(offers)).ravel())
        weights.append(((pull / weight)[faces][:, :, None] * offers).ravel())
    places = np.concatenate(rows), np.concatenate(columns)
    return sparse.csr_array((np.concatenate(weights), places), shape=(count, count))
