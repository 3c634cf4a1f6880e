"""A net whose faces form one grid from stem to stern and from keel to sheer, as most do.

Its hull needs no repair, and has her sheer and chines exactly where the net's creases are.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sheerline.geometry.fairing import closed_sides
from sheerline.geometry.freeform.net import ControlNet, Topology, edge_between
from sheerline.geometry.freeform.skin import drawn_vertices
from sheerline.geometry.freeform.subdivision import subdivision
from sheerline.geometry.hull import Frame, Hull, Net
from sheerline.geometry.mesh import Floats, Indices
from sheerline.geometry.repair.topology import welded

_UPWARD = 0.8
"""What height counts for, beside breadth, in telling the sheer from the other creases."""

_HOLLOW = 0.05
"""Sections that hang below the run of their bottoms by more than this share of her depth may hold a keel."""


@dataclass(frozen=True, eq=False)
class _Grid:
    """The numbers of the subdivided vertices, in rows and columns."""

    vertices: Indices
    on_crease: np.ndarray
    """Whether each vertex, by its number, lies on a crease that is no boundary."""


def grid_hull(net: ControlNet, aft: float, waterline: float) -> Hull | None:
    """None if the net is no plain grid over one side of a hull. `aft` is +1 if x runs aft, and else -1."""
    plain = all(net.layers[layer].floats and net.layers[layer].mirrored for layer in set(net.face_layers))
    grid = _grid(net.topology, net.steps) if plain else None
    if grid is None:
        return None
    vertices = drawn_vertices(net) * (aft, 1.0, 1.0) - (0.0, 0.0, waterline)
    index = _from_stem_and_keel(grid.vertices, vertices)
    points, creased = vertices[index], grid.on_crease[index]
    seams = np.flatnonzero(creased[1:-1].mean(axis=0) > 0.5).tolist()
    sheer = points.shape[1] - 1
    if seams and not points[:, -1, 1].any():  # the net runs on over her deck
        sheer = max(seams, key=lambda column: float((points[:, column] @ (0.0, 1.0, _UPWARD)).mean()))
    if creased[1:-1].mean(axis=1).max() > 0.5 or not _is_one_side(points, sheer):
        return None

    stem = float(points[0, sheer, 0])
    points = points - (stem, 0.0, 0.0)
    mesh = welded(closed_sides(points, _skin(subdivision(net.topology, net.steps).triangles, index)))
    if not mesh.is_closed():
        return None
    if sheer == points.shape[1] - 1:
        points = np.concatenate([points, points[:, -1:] * (1.0, 0.0, 1.0)], axis=1)
    side = Net(points, sheer, tuple(seam for seam in seams if seam < sheer))
    return Hull(mesh, points[:, sheer], _keel_line(side), Frame(aft * stem, 0.0, waterline, aft), side)


@lru_cache(maxsize=4)
def _grid(topology: Topology, steps: int) -> _Grid | None:
    places = _rows_and_columns(topology)
    if places is None:
        return None
    # Subdivision keeps an even grid even, so it tells each new vertex its own row and column.
    ends = (places == 0) | (places == places.max(axis=0))
    even = Topology(len(places), topology.faces, corners=frozenset(np.flatnonzero(ends.all(axis=1)).tolist()))
    fine = np.rint(subdivision(even, steps).vertices((places * 2**steps).astype(np.float64))).astype(np.int64)
    vertices = np.zeros(fine.max(axis=0) + 1, dtype=np.int64)
    vertices[fine[:, 0], fine[:, 1]] = np.arange(len(fine))
    on_crease = np.zeros(len(fine), dtype=np.bool_)
    on_crease[subdivision(topology, steps).creases] = True
    on_crease[vertices[[0, -1]]] = on_crease[vertices[:, [0, -1]]] = False
    return _Grid(vertices, on_crease)


def _rows_and_columns(topology: Topology) -> Indices | None:
    """(points, 2): where each point stands in the grid; None if the faces form none."""
    if any(len(face) != 4 for face in topology.faces) or max(map(len, topology.faces_at_edge.values())) > 2:
        return None
    places = dict(zip(topology.faces[0], (0j, 1 + 0j, 1 + 1j, 1j), strict=True))
    waiting, seen = [0], {0}
    while waiting:
        face = topology.faces[waiting.pop()]
        for side in range(4):
            one, other = face[side - 1], face[side]
            outward = places[one] - places[face[side - 2]]
            for number in set(topology.faces_at_edge[edge_between(one, other)]) - seen:
                beyond = topology.faces[number]
                for near, along in ((one, other), (other, one)):
                    at = beyond.index(near)
                    far = beyond[at - 1] if beyond[at - 1] != along else beyond[at - 3]
                    if places.setdefault(far, places[near] + outward) != places[near] + outward:
                        return None
                seen.add(number)
                waiting.append(number)
    if len(set(places.values())) != topology.point_count or len(places) != topology.point_count:
        return None
    found = np.array([(places[point].real, places[point].imag) for point in range(len(places))], dtype=np.int64)
    found -= found.min(axis=0)
    return found if found.max(axis=0).prod() == len(seen) == len(topology.faces) else None


def _from_stem_and_keel(index: Indices, vertices: Floats) -> Indices:
    """The grid turned so that its rows follow one another aft, and its columns upward."""
    x, z = vertices[:, 0], vertices[:, 2]
    if abs((x[index[-1]] - x[index[0]]).mean()) < abs((x[index[:, -1]] - x[index[:, 0]]).mean()):
        index = index.T
    if x[index[0]].mean() > x[index[-1]].mean():
        index = index[::-1]
    return index if z[index[:, 0]].mean() < z[index[:, -1]].mean() else index[:, ::-1]


def _is_one_side(points: Floats, sheer: int) -> bool:
    """Whether the grid runs steadily aft, stays on its own side, and lies between its keel and its sheer."""
    x, y, z = np.moveaxis(points[:, : sheer + 1], -1, 0)
    runs_aft, on_her_side = (np.diff(x, axis=0) > 0).all(), (points[..., 1] >= 0).all() and y.any()
    under_sheer, over_keel = (z[1:-1, :-1] < z[1:-1, -1:]).all(), (z >= z[:, :1] - _HOLLOW * np.ptp(z)).all()
    return bool(runs_aft and on_her_side and under_sheer and over_keel)


def may_hold_a_keel(side: Net) -> bool:
    """A quick form of the test in `repair.keel`: each section's bottom is carried on to the centreline."""
    _, y, z = np.moveaxis(side.points[:, : side.sheer + 1], -1, 0)
    widest = y.max(axis=1)
    body = np.flatnonzero(widest > 0.5 * widest.max())
    shares = np.array([0.12, 0.18, 0.3, 0.45])
    heights = np.array([np.interp(shares * widest[row], np.maximum.accumulate(y[row]), z[row]) for row in body])
    roots = (3 * heights[:, ::2] - 2 * heights[:, 1::2]).min(axis=0)
    return bool(roots.max() > z[body].min() + _HOLLOW * np.ptp(z))


def _skin(triangles: Indices, index: Indices) -> Indices:
    """The triangles, numbered along the rows of the grid and all wound as `grid_faces` winds them."""
    faces = np.argsort(index.ravel())[triangles]
    row, column = np.divmod(faces, index.shape[1])
    row, column = row[:, 1:] - row[:, :1], column[:, 1:] - column[:, :1]
    return np.where((column[:, 0] * row[:, 1] > column[:, 1] * row[:, 0])[:, None], faces, faces[:, ::-1])


def _keel_line(side: Net) -> Floats:
    """Her keel, with as much of a stem or a sternpost as leans out beyond its ends."""
    stem, stern = side.points[0, : side.sheer + 1], side.points[-1, : side.sheer + 1]
    parts = [_leaning_out(stem, -1.0)[::-1], side.points[:, 0]]
    if not stern[:, 1].any():
        parts.append(_leaning_out(stern, 1.0))
    return np.ascontiguousarray(np.concatenate(parts)[:, ::2])


def _leaning_out(post: Floats, way: float) -> Floats:
    """The points of a post, from its foot up, that lie farther out than all below them."""
    return post[1:][np.diff(np.maximum.accumulate(way * post[:, 0])) > 1e-6]
