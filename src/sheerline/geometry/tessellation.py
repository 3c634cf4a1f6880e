"""Triangles on a NURBS surface, whole or trimmed by curves that are known only in space."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.interpolate import NdBSpline
from scipy.spatial import Delaunay, KDTree, QhullError

from sheerline.geometry.mesh import Floats, Indices, Mesh, grid_faces
from sheerline.geometry.repair.topology import Edges, area_vectors

_MOST_STEPS = 300
_NARROW_GRID, _NARROW_FINER = 4, 8
"""A grid of so few rows, as a flat panel has, is nearly all rim and cannot straddle its surface. It is made finer."""
_MEAN_SAG = 0.75
"""The mean gap between a flat triangle and a quadratic surface through its corners, over the gap at its centroid."""


def straddling(mesh: Mesh, middles: Floats, most_sag: float) -> Mesh:
    """The mesh of one surface, moved so that its triangles lie as much outside the surface as inside.

    Triangles whose corners are on a convex surface all lie inside it, and lose volume. `middles` are the surface's own
    points over their centroids. The rim stays where it is, to meet the next surface.
    """
    vectors = area_vectors(mesh)
    areas = np.linalg.norm(vectors, axis=1)
    normals = vectors / np.maximum(areas, 1e-300)[:, None]
    sags = np.einsum("ij,ij->i", middles - mesh.vertices[mesh.faces].mean(axis=1), normals)
    edges = Edges(mesh.faces)
    is_free = ~np.isin(np.arange(len(mesh.vertices)), edges.start[edges.sharing == 1])
    # The free corners of a triangle make up for those on the rim.
    free_corners = np.maximum(is_free[mesh.faces].sum(axis=1), 1)
    lost = vectors * (_MEAN_SAG * sags.clip(-most_sag, most_sag) * 3 / free_corners)[:, None]
    moves, weights = np.zeros(mesh.vertices.shape), np.full(len(mesh.vertices), 1e-300)
    for corner in mesh.faces.T:
        np.add.at(moves, corner, lost)
        np.add.at(weights, corner, areas)
    return Mesh(mesh.vertices + moves * (is_free / weights)[:, None], mesh.faces)


def _divided(points_at: Callable[[Floats], Floats], knots: Floats, tolerance: float, longest: float) -> Floats:
    """Parameters, the knots among them, between which chords stay near their curves. `points_at` gives (n, ..., 3)."""
    at = knots
    for _ in range(10):
        ends = points_at(at)
        chords, sag = np.diff(ends, axis=0), np.zeros(len(at) - 1)
        lengths = np.linalg.norm(chords, axis=-1)
        for share in (0.3, 0.6):
            offsets = points_at(at[:-1] + share * np.diff(at)) - ends[:-1] - share * chords
            sag = np.maximum(sag, np.linalg.norm(offsets, axis=-1).reshape(len(sag), -1).max(axis=1))
        coarse = (sag > tolerance) | (lengths.reshape(len(sag), -1).max(axis=1) > longest)
        if not coarse.any() or len(at) > _MOST_STEPS:
            break
        at = np.union1d(at, (at[:-1] + at[1:])[coarse] / 2)
    return at


def sampled_curve(points_at: Callable[[Floats], Floats], knots: Floats, tolerance: float) -> Floats:
    return points_at(_divided(points_at, knots, tolerance, 400 * tolerance))


class Patch:
    """A surface, from its knots in u and v and its control points (wx, wy, wz, w)."""

    def __init__(self, knots: Sequence[Floats], control: Floats, degrees: tuple[int, int], tolerance: float) -> None:
        self._spline, self._tolerance = NdBSpline(tuple(knots), control, degrees), tolerance
        u, v = (np.unique(each[degree:-degree]) for each, degree in zip(knots, degrees, strict=True))
        across_u, across_v = (np.linspace(each[0], each[-1], 15) for each in (u, v))

        def steps(sag: float) -> tuple[Floats, Floats]:
            return (
                _divided(lambda at: self._on_grid(at, across_v), u, sag, 1000 * tolerance),
                _divided(lambda at: self._on_grid(across_u, at).transpose(1, 0, 2), v, sag, 1000 * tolerance),
            )

        self._steps = steps(tolerance)
        if min(map(len, self._steps)) <= _NARROW_GRID:
            self._steps = steps(tolerance / _NARROW_FINER)
        self._grid = self._on_grid(*self._steps)
        self._last = np.array(self._grid.shape[:2]) - 1.0

    def _on_grid(self, u: Floats, v: Floats) -> Floats:
        weighted = self._spline(np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1))
        return weighted[..., :3] / weighted[..., 3:]

    def _at(self, places: Floats) -> Floats:
        """The points at places that count the steps of the grid."""
        uv = [np.interp(at, np.arange(len(steps)), steps) for at, steps in zip(places.T, self._steps, strict=True)]
        weighted = self._spline(np.column_stack(uv))
        return weighted[:, :3] / weighted[:, 3:]

    def whole(self) -> Mesh:
        rows, columns, _ = self._grid.shape
        faces = grid_faces(np.arange(rows * columns).reshape(rows, columns))[:, ::-1]
        return self._mesh(self._grid.reshape(-1, 3), np.indices((rows, columns)).reshape(2, -1).T, faces)

    def _mesh(self, points: Floats, places: np.ndarray, faces: Indices) -> Mesh:
        return straddling(Mesh(points, faces), self._at(places[faces].mean(axis=1)), 2 * self._tolerance)

    def trimmed(self, rings: list[list[Floats]]) -> Mesh | None:
        """The part inside rings of edges; None if they do not lie on the surface as rings."""
        if not rings:
            return self.whole()
        rims = [np.concatenate([edge[:-1] for edge in ring]) for ring in rings]
        rim = np.concatenate(rims)
        places = self._places(rim)
        if np.linalg.norm(self._at(places) - rim, axis=1).max() > 100 * self._tolerance:
            return None
        if len(rings) == 1 and self._follows_border(places, rim):
            return self.whole()
        loops = np.split(places, np.cumsum([len(each) for each in rims])[:-1])
        start, end = np.concatenate(loops), np.concatenate([np.roll(loop, -1, axis=0) for loop in loops])
        seamed = np.linalg.norm(self._at((start + end) / 2) - self._at(start), axis=1) > 2000 * self._tolerance
        if seamed.any():
            return None
        nodes = np.indices(self._grid.shape[:2]).reshape(2, -1).T.astype(np.float64)
        # Nodes keep clear of the rim, so that each of its steps becomes an edge.
        marks = np.concatenate([start + share * (end - start) for share in (0.1, 0.3, 0.5, 0.7, 0.9)])
        nodes = nodes[_enclosed(start, end, nodes) & (KDTree(marks).query(nodes)[0] > 0.5)]
        flat = np.concatenate([places, nodes])
        try:
            faces = Delaunay(flat).simplices.astype(np.int64)
        except QhullError:
            return None
        a, b, c = flat[faces].transpose(1, 2, 0)
        stout = (b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0] > 1e-7
        faces = faces[stout & _enclosed(start, end, flat[faces].mean(axis=1))]
        return self._mesh(np.concatenate([rim, self._at(nodes)]), flat, faces)

    def _follows_border(self, places: Floats, rim: Floats) -> bool:
        """Whether a ring trims nothing away."""
        nearest = np.full(len(places), np.inf)
        for axis in range(2):
            for side in (0.0, self._last[axis]):
                moved = np.where(np.arange(2) == axis, side, places)
                nearest = np.minimum(nearest, np.linalg.norm(self._at(moved) - rim, axis=1))
        return bool(nearest.max() < self._tolerance)

    def _places(self, points: Floats) -> Floats:
        """Where on the surface each point lies, by Gauss-Newton steps from the nearest middle of a cell."""
        middles: np.ndarray = np.indices(self._last.astype(int)).reshape(2, -1).T + 0.5
        places = middles[KDTree(self._at(middles)).query(points)[1]]
        for _ in range(25):
            here = self._at(places)
            nudges = np.where(places < self._last / 2, 1e-4, -1e-4)
            slopes = (
                np.stack([(self._at(places + nudges * axis) - here) for axis in np.eye(2)], axis=2) / nudges[:, None]
            )
            step = (np.linalg.pinv(slopes, 1e-7) @ (points - here)[..., None])[..., 0]
            places = np.clip(places + np.clip(step, -2, 2), 0.0, self._last)
            if np.abs(step).max() < 1e-7:
                break
        return places


def _enclosed(start: Floats, end: Floats, points: Floats) -> np.ndarray:
    """Whether a line from each point crosses the edges an odd number of times."""
    odd = np.zeros(len(points), dtype=np.bool_)
    order = np.argsort(points[:, 0])
    u, v = points[order].T
    for (au, av), (bu, bv) in zip(start.tolist(), end.tolist(), strict=True):
        span = slice(*np.searchsorted(u, sorted((au, bu))))
        odd[order[span]] ^= v[span] < av + (u[span] - au) * (bv - av) / ((bu - au) or 1.0)
    return odd
