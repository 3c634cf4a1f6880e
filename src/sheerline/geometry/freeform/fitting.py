"""Turning any hull into a control net.

Over a grid of quads whose chines are creases, subdivision works along rows and along columns separately. So the control
points that best give a grid of surface points follow from two small least-squares problems. Each surface point is then
sent to its nearest place on the hull, and the net is fitted again. Nets are tried from coarse to fine.
"""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from sheerline.geometry.freeform.net import ControlNet, Layer, Topology, edge_between, sides_of
from sheerline.geometry.hull import Frame, Net
from sheerline.geometry.mesh import Floats, Mesh, grid_faces
from sheerline.geometry.nearest import nearest_on_curve, nearest_on_surface
from sheerline.geometry.polyline import girths, points_at

CLOSE, HANDY = 4e-4, 2e-3
"""How far a net's surface may lie from the hull, over her length: to stand for her, and to have few points to drag."""

_SIZES = ((6, 4), (8, 5), (11, 7), (15, 9), (20, 12), (28, 16))
"""Spaces between control points: from stem to stern, and from keel to sheer."""
_MOST_SPACES_FOR_THREE_STEPS = 8
_CROWDING = (0.0, 0.3, 0.55, 0.75)
"""The shares by which the rows may close up at an end."""
_REFITS = 4
_WORTH_MORE_POINTS = 0.9
"""A finer net is kept only if it brings the distance down to this share."""


@dataclass(frozen=True, eq=False)
class FittedNet:
    net: ControlNet
    distance: float
    """The greatest from the surface to which it was fitted, m."""


def fitted_net(side: Net, frame: Frame, tolerance: float, layer: Layer) -> FittedNet:
    """The coarsest net that lies within this many metres of one side of a solid; or else the nearest."""
    points = side.points
    seams = [0, *side.chines, side.sheer]
    if np.ptp(points[:, side.sheer :, 2], axis=1).max() > 0.02 * tolerance:  # a flat deck is left open
        seams.append(points.shape[1] - 1)
    strakes = [points[:, low : high + 1] for low, high in pairwise(seams)]
    best: tuple[float, Floats, list[int], int] | None = None
    for along, across in _SIZES:
        steps = 3 if along <= _MOST_SPACES_FOR_THREE_STEPS else 2
        spaces = _spaces(strakes, len(side.chines) + 1, across, tolerance)
        stations = _stations(points[:, : side.sheer + 1], along, steps)
        fits = [_fitted_strake(each, stations, count, steps) for each, count in zip(strakes, spaces, strict=True)]
        distance = max(gap for _, gap in fits)
        if best is None or distance < _WORTH_MORE_POINTS * best[0]:
            control = np.concatenate([fits[0][0], *(grid[:, 1:] for grid, _ in fits[1:])], axis=1)
            best = distance, control, np.cumsum(spaces)[:-1].tolist(), steps
        if best[0] < tolerance:
            break
    assert best is not None
    distance, control, creases, steps = best
    control[..., 1] = control[..., 1].clip(min=0)
    placed = control * (frame.aft, 1.0, 1.0) + (frame.stem, 0.0, frame.waterline)
    return FittedNet(grid_net(placed if frame.aft > 0 else placed[::-1], creases, steps, layer), distance)


def grid_net(points: Floats, creases: list[int], steps: int, layer: Layer) -> ControlNet:
    """From (rows, columns, 3) points whose rows run toward +x and whose columns run up, with some columns creased."""
    index = np.arange(points[..., 0].size).reshape(points.shape[:2])
    faces = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], axis=-1)
    # The diagonals run into the ends of the keel, so that no triangle there lies flat in the centreplane.
    faces[len(faces) // 2 :] = np.roll(faces[len(faces) // 2 :], 1, axis=-1)
    topology = Topology(
        index.size,
        tuple(map(tuple, faces.reshape(-1, 4).tolist())),
        frozenset(edge_between(*pair) for column in creases for pair in pairwise(index[:, column].tolist())),
        frozenset(index[[0, 0, -1, -1], [0, -1, 0, -1]].tolist()),
    )
    return ControlNet(points.reshape(-1, 3), topology, (0,) * len(topology.faces), (layer,), steps)


def faceted_net(mesh: Mesh, frame: Frame, name: str) -> ControlNet:
    """A net whose surface is a closed mesh itself, for every edge is a crease."""
    faces = tuple(map(tuple, mesh.faces.tolist()))
    topology = Topology(len(mesh.vertices), faces, frozenset(edge for face in faces for edge in sides_of(face)))
    points = mesh.vertices * (frame.aft, frame.aft, 1.0) + (frame.stem, 0.0, frame.waterline)
    return ControlNet(points, topology, (0,) * len(faces), (Layer(name, mirrored=False),), steps=1)


def _spaces(strakes: list[Floats], of_skin: int, total: int, tolerance: float) -> list[int]:
    """For each strake: one if its sections are straight, and else its share of the total, by girth."""
    widths = np.array([girths(strake)[:, -1] for strake in strakes])
    chords = np.array([girths(strake[:, [0, -1]])[:, -1] for strake in strakes])
    bulges = np.sqrt(3 / 8 * chords * np.abs(widths - chords)).max(axis=1)  # of a shallow arc, from its chord
    shares = widths.sum(axis=1) / widths[:of_skin].sum()
    shares[of_skin:] = 0.3  # a deck's crown is a simple curve
    return np.where(bulges < tolerance / 2, 1, np.maximum(np.rint(total * shares), 2)).astype(int).tolist()


def _fitted_strake(strake: Floats, stations: Floats, across: int, steps: int) -> tuple[Floats, float]:
    """Its control points, and the greatest distance between the two surfaces.

    Each edge is fitted to its own curve alone, so two strakes agree where they meet.
    """
    (rows, fit_rows), (columns, fit_columns) = _spline(len(stations) // 2**steps, steps), _spline(across, steps)
    even = _resampled(strake, np.linspace(0.0, 1.0, len(strake)), max(len(columns), 2 * strake.shape[1]))
    wanted, target = _resampled(strake, stations, len(columns)), _mesh(even)
    edges = (np.s_[0], np.s_[-1], np.s_[:, 0], np.s_[:, -1])
    for _ in range(_REFITS + 1):
        control = np.einsum("ai,bj,ijk->abk", fit_rows, fit_columns, wanted, optimize=True)
        surface = np.einsum("ia,jb,abk->ijk", rows, columns, control, optimize=True)
        wanted = nearest_on_surface(target, surface.reshape(-1, 3)).reshape(surface.shape)
        for edge in edges:
            wanted[edge] = nearest_on_curve(strake[edge], surface[edge])
    hers = even.reshape(-1, 3)
    gaps = np.concatenate([(wanted - surface).reshape(-1, 3), nearest_on_surface(_mesh(surface), hers) - hers])
    return control, float(np.linalg.norm(gaps, axis=1).max())


def _mesh(grid: Floats) -> Mesh:
    return Mesh(grid.reshape(-1, 3), grid_faces(np.arange(grid[..., 0].size).reshape(grid.shape[:2])))


def _resampled(strake: Floats, stations: Floats, columns: int) -> Floats:
    """Another grid on the same surface, with rows at these shares of the old ones, and columns even in mean girth."""
    girth = girths(strake).mean(axis=0)
    by_column = strake.transpose(1, 0, 2).reshape(len(girth), -1)
    across = points_at(by_column, girth, np.linspace(0.0, girth[-1], columns)).reshape(columns, -1, 3)
    by_row = across.transpose(1, 0, 2).reshape(len(strake), -1)
    return points_at(by_row, np.linspace(0.0, 1.0, len(strake)), stations).reshape(-1, columns, 3)


def _stations(side: Floats, along: int, steps: int) -> Floats:
    """Of some smooth spacings that crowd the rows toward one end or both, the one that fits her lines best."""
    rows, fit_rows = _spline(along, steps)
    even, lines = np.linspace(0.0, 1.0, len(rows)), side[:, :: 1 + side.shape[1] // 12].reshape(len(side), -1)

    def misfit(stations: Floats) -> float:
        wanted = points_at(lines, np.linspace(0.0, 1.0, len(side)), stations)
        return float(np.abs((rows @ (fit_rows @ wanted) - wanted).reshape(len(rows), -1, 3)[..., 1:]).max())

    # Cubics from 0 to 1, whose slope at each end is the spacing there.
    spacings = [even + even * (1 - even) * (aft * even - fore * (1 - even)) for fore in _CROWDING for aft in _CROWDING]
    return min(spacings, key=misfit)


@cache
def _spline(spaces: int, steps: int) -> tuple[Floats, Floats]:
    """The matrix that subdivides a crease with a corner at each end; and the one that fits it, through its ends."""
    weights = np.eye(spaces + 1)
    for _ in range(steps):
        split = np.repeat(weights, 2, axis=0)
        weights = (split[:-1] + split[1:]) / 2
        weights[1:-1] = weights[1:-1] / 2 + (weights[:-2] + weights[2:]) / 4
    fitting = np.zeros(weights.T.shape)
    fitting[0, 0] = fitting[-1, -1] = 1.0
    fitting[1:-1] = np.linalg.pinv(weights[:, 1:-1]) @ (np.eye(len(weights)) - weights @ fitting)
    return weights, fitting
