"""B-spline surfaces fitted to a hull: one for each strake, so that her chines stay sharp.

They are fitted by least squares to the faceted surface itself, and not through its vertices. They then pass as much
inside the facets as outside, and enclose the volume that was analysed.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, NdBSpline

from sheerline.errors import InputError
from sheerline.geometry.hull import Net
from sheerline.geometry.mesh import Floats, Mesh, grid_faces, joined
from sheerline.geometry.polyline import girths
from sheerline.geometry.repair.topology import Edges, members, selected, volume
from sheerline.geometry.strakes import corners, solid_net, strakes

_TOLERANCE = 4e-5
"""Of her length."""

_PART_WITHIN = 0.02
"""Of its own volume."""

_KNUCKLE = np.radians(20.0)
_STRAIGHT = np.array([0.0, 0.0, 1.0, 1.0])
_GAUSS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)


@dataclass(frozen=True, eq=False)
class NurbsSurface:
    """Clamped, on the unit square, with all its weights 1. Along u crossed with along v points out of the hull."""

    name: str
    knots: tuple[Floats, Floats]
    control: Floats
    """(in u, in v, 3)."""

    @property
    def degrees(self) -> tuple[int, int]:
        return len(self.knots[0]) - self.control.shape[0] - 1, len(self.knots[1]) - self.control.shape[1] - 1

    def grid(self, u: Floats, v: Floats, derivative: tuple[int, int] = (0, 0)) -> Floats:
        places = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)
        return NdBSpline(self.knots, np.ascontiguousarray(self.control), self.degrees)(places, nu=derivative)

    def mesh(self, steps: int = 8) -> Mesh:
        """With so many steps to each span."""
        u, v = (
            np.interp(np.arange(steps * (len(each) - 1) + 1) / steps, np.arange(len(each)), each)
            for each in map(np.unique, self.knots)
        )
        index = np.arange(len(u) * len(v)).reshape(len(u), len(v))
        crossed = np.indices((len(u) - 1, len(v) - 1)).sum(axis=0) % 2 == 0
        return Mesh(self.grid(u, v).reshape(-1, 3), np.ascontiguousarray(grid_faces(index, crossed)[:, ::-1]))

    def mirrored(self, name: str) -> "NurbsSurface":
        return NurbsSurface(name, (self.knots[0], 1 - self.knots[1][::-1]), self.control[:, ::-1] * (1.0, -1.0, 1.0))


def hull_surfaces(net: Net) -> list[NurbsSurface]:
    """Both sides, with the deck and any flat end. Neighbours have the same curve for their common edge."""
    length = float(np.ptp(net.points[..., 0]))
    tolerance, grids = _TOLERANCE * length, strakes(net)
    breaks = {0, len(net.points) - 1}
    for column in (0, *net.chines, net.sheer):
        breaks.update(corners(net.points[:, column], _KNUCKLE).tolist())
    for grid in grids.values():
        there = girths(grid)[:, -1] > 1e-9 * length
        breaks.update(k + int(there[k]) for k in np.flatnonzero(there[:-1] != there[1:]).tolist())
    blocks = [slice(start, stop + 1) for start, stop in pairwise(sorted(breaks))]
    lengthwise = [fit(net.points[block], tolerance) for block in blocks]

    found = []
    for name, grid in grids.items():
        across, fitting = fit(grid.transpose(1, 0, 2), tolerance)
        sections = np.einsum("aj,ijk->aik", fitting, grid)
        sections[..., 1] = sections[..., 1].clip(0)
        for block, (along, matrix) in zip(blocks, lengthwise, strict=True):
            control = np.einsum("bi,aik->abk", matrix, sections[:, block])
            control[..., 1] = control[..., 1].clip(0)
            found.append(NurbsSurface(name, (across, along), control))
        bow, stern = sections[:, 0], sections[:, -1]
        found.append(NurbsSurface("Bow", (across, _STRAIGHT), np.stack([bow * (1.0, 0.0, 1.0), bow], axis=1)))
        found.append(NurbsSurface("Transom", (across, _STRAIGHT), np.stack([stern, stern * (1.0, 0.0, 1.0)], axis=1)))
    real = [each for each in found if _area(each) > 1e-8 * length**2 and each.control[..., 1].max() > 1e-9 * length]
    return [
        side
        for each in real
        for side in (replace(each, name=f"{each.name}, starboard"), each.mirrored(f"{each.name}, port"))
    ]


def surfaces_mesh(surfaces: list[NurbsSurface]) -> Mesh:
    return joined(each.mesh() for each in surfaces)


def deepened(surfaces: list[NurbsSurface], share: float) -> list[NurbsSurface]:
    """With each control point under the water deeper by this share. Straight lines stay straight, and seams shut."""
    return [replace(each, control=each.control + share * each.control.clip(max=0) * (0, 0, 1)) for each in surfaces]


def part_surfaces(name: str, solid: Mesh) -> list[NurbsSurface] | None:
    """Of a keel, a rudder or a deckhouse; None if it lies off the centreline, or if they would not be true to it."""
    found = []
    for faces in members(Edges(solid.faces).patches()[0]):
        piece = selected(solid, faces)
        if volume(piece) < 1e-3 * volume(solid):
            continue
        try:
            fitted = hull_surfaces(solid_net(piece))
        except InputError:
            return None
        if not fitted or abs(volume(surfaces_mesh(fitted)) / volume(piece) - 1) > _PART_WITHIN:
            return None
        found += [replace(each, name=f"{name}, {each.name.rpartition(' ')[2]}") for each in fitted]
    return found


def _area(surface: NurbsSurface) -> float:
    points = surface.control
    return float(
        np.linalg.norm(np.cross(points[1:, 1:] - points[:-1, :-1], points[1:, :-1] - points[:-1, 1:]), axis=2).sum()
    )


def fit(curves: Floats, tolerance: float, most_spans: int = 60) -> tuple[Floats, Floats]:
    """Knots for curves (points, curves, 3) that share them, and the matrix that takes their points to control points.

    Spans are halved while they miss by more than the tolerance, but never so far that they could follow single facets.
    """
    along = girths(curves.transpose(1, 0, 2)).sum(axis=0)
    along = along + (1e-9 * along[-1] + 1e-300) * np.arange(len(along))
    at, flat = along / along[-1], curves.reshape(len(curves), -1)

    def misses(knots: Floats, matrix: Floats) -> Floats:
        fitted = BSpline(knots, matrix @ flat, len(knots) - len(matrix) - 1)(at)
        return np.linalg.norm((fitted - flat).reshape(curves.shape), axis=2).max(axis=1)

    ends = np.eye(len(at))[[0, -1]]
    if misses(_STRAIGHT, ends).max() <= tolerance / 10:
        return _STRAIGHT, ends
    joints = [0, len(at) - 1]
    while True:
        knots = np.pad(at[joints], 3, "edge")
        matrix = _projection(at, knots)
        miss = misses(knots, matrix)
        more = [
            a + int(np.abs(at[a : b + 1] - (at[a] + at[b]) / 2).argmin().clip(2, b - a - 2))
            for a, b in pairwise(joints)
            if b - a >= 4 and at[b] - at[a] > 1e-4 and miss[a : b + 1].max() > tolerance
        ]
        if not more or len(joints) + len(more) > most_spans + 1:
            return knots, matrix
        joints = sorted(joints + more)


def _projection(at: Floats, knots: Floats) -> Floats:
    """From the corners of a polyline to the cubic spline that lies nearest all of it, and has the same ends."""
    steps = np.diff(at)[:, None]
    places = (at[:-1, None] + steps * (1 + _GAUSS) / 2).ravel()
    weights = np.sqrt(steps * _GAUSS_WEIGHTS).reshape(-1, 1)
    polyline = BSpline.design_matrix(places, np.pad(at, 1, "edge"), 1).toarray() * weights
    basis = BSpline.design_matrix(places, knots, 3).toarray() * weights
    ends = np.eye(len(at))[[0, -1]]
    inner = np.linalg.lstsq(basis[:, 1:-1], polyline - basis[:, [0, -1]] @ ends)[0]
    return np.concatenate([ends[:1], inner, ends[1:]])
