"""A fair surface through sections or through chines."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicHermiteSpline, CubicSpline, PchipInterpolator

from sheerline.errors import InputError
from sheerline.geometry.hull import Net
from sheerline.geometry.mesh import Floats, Indices, Mesh, grid_faces, without_collapsed
from sheerline.geometry.polyline import girths

_STATIONS, _GIRTH, _DECK = 96, 48, 6
_MOST_STATIONS = 400


@dataclass(frozen=True, eq=False)
class Section:
    points: Floats
    """(n, 3), from the keel to the sheer, with y as the half-breadth."""
    corners: tuple[int, ...] | None = None
    """The points that are known to be chines; None to find them from the section's shape."""
    crown: float = 0.0
    """How far the deck's centreline stands above the sheer."""


def closed_sides(side: Floats, skin: Indices | None = None) -> Mesh:
    """The solid between a grid of points with y >= 0 and its mirror image, closed straight across.

    `skin` may give the grid's triangles, wound as `grid_faces` winds them.
    """
    rows, columns, _ = side.shape
    own = np.arange(rows * columns).reshape(rows, columns)
    points = side.reshape(-1, 3)
    twin = np.where(points[:, 1] > 0, own.ravel() + own.size, own.ravel())
    if skin is None:
        skin = grid_faces(own, (np.arange(rows - 1) >= rows // 2)[:, None])
    rim = np.concatenate([own[0, :-1], own[:-1, -1], own[-1, :0:-1], own[::-1, 0]])
    skin = skin[(points[skin, 1] > 0).any(axis=1)]
    faces = without_collapsed(np.concatenate([skin, twin[skin][:, ::-1], grid_faces(np.stack([twin[rim], rim]))]))
    mesh = Mesh(np.concatenate([points, points * (1.0, -1.0, 1.0)]), faces)
    a, b, c = mesh.vertices[faces].transpose(1, 0, 2) - points[0]
    inside_out = np.einsum("ij,ij->", a, np.cross(b, c)) < 0
    return Mesh(mesh.vertices, np.ascontiguousarray(faces[:, ::-1])) if inside_out else mesh


def through_sections(sections: list[Section]) -> Net:
    """One side of the hull, with its lengthwise lines sprung through the sections as a batten would lie."""
    sections = sorted(sections, key=lambda section: section.points[:, 0].mean())
    places = np.array([section.points[:, 0].mean() for section in sections])
    if len(places) < 2 or not (np.diff(places) > 0).all():
        raise InputError("a hull needs at least two stations, each at its own place. Check their positions.")
    corners = [_corners(each.points) if each.corners is None else each.corners for each in sections]
    # The sections at the very ends may be mere lines, which have no corners to match.
    broad = max(section.points[:, 1].max() for section in sections)
    counts = {
        len(found) for found, each in zip(corners, sections, strict=True) if each.points[:, 1].max() > 0.1 * broad
    }
    strakes = max(counts) + 1 if len(counts) == 1 and max(counts) < _GIRTH else 1
    steps = max(_GIRTH // strakes, 2)
    grid = np.array(
        [_sampled(each.points, found, strakes, steps) for each, found in zip(sections, corners, strict=True)]
    )
    for end, inner in ((0, 1), (-1, -2)):
        stem = sections[end].points
        if stem[:, 1].max() < 0.1 * broad and not corners[end] and (np.diff(stem[:, 2]) > 0).all():
            # A stem has no shape to space its points by. It takes its neighbour's, or the skin between would twist.
            heights = grid[inner, :, 2] - grid[inner, 0, 2]
            heights = stem[0, 2] + heights * np.ptp(stem[:, 2]) / max(heights.max(), 1e-300)
            grid[end] = np.column_stack([np.interp(heights, stem[:, 2], column) for column in stem.T])
    if len(places) > _MOST_STATIONS:
        at = np.linspace(places[0], places[-1], _MOST_STATIONS)
    else:
        parts = np.ceil(_STATIONS * (1 - 1e-9) * np.diff(places) / np.ptp(places)).astype(int)
        spans = zip(pairwise(places), parts, strict=True)
        at = np.concatenate([*(np.linspace(a, b, n, endpoint=False) for (a, b), n in spans), places[-1:]])
    side = _net(_batten(places, grid)(at), tuple(range(steps, strakes * steps, steps)))
    crowns = [section.crown for section in sections]
    return _decked(side, PchipInterpolator(places, crowns)(at)) if any(crowns) else side


def _batten(places: Floats, points: Floats) -> CubicHermiteSpline:
    """A cubic spline, held back where it would ripple: at a knuckle, a step or a straight run.

    A monotone curve would not ripple either, but it flattens each line at its widest or lowest station, and so puts
    a hard spot in a hull that has few. The limit on slopes is Hyman's, eased where the points curve one way.
    """
    monotone = PchipInterpolator(places, points)
    if len(places) < 4:
        return monotone
    ends = monotone(places[[0, -1]], 1)
    slopes = CubicSpline(places, points, bc_type=((1, ends[0]), (1, ends[1])))(places[1:-1], 1)
    steps = np.diff(places).reshape(-1, *[1] * (points.ndim - 1))
    secants = np.diff(points, axis=0) / steps
    before, after, spans = secants[:-1], secants[1:], steps[:-1] + steps[1:]
    bends = (after - before) / spans
    padded = np.concatenate([bends[:1], bends, bends[-1:]])
    near = np.stack([padded[:-2], bends, padded[2:]])
    ease = spans * (np.maximum(near.min(axis=0), 0) + np.maximum(-near.max(axis=0), 0))
    least, most = np.minimum(before, after), np.maximum(before, after)
    slopes = np.clip(slopes, 3 * np.minimum(most, 0) - ease, 3 * np.maximum(least, 0) + ease)
    return CubicHermiteSpline(places, points, np.concatenate([ends[:1], np.clip(slopes, least, most), ends[1:]]))


def _decked(side: Net, crowns: Floats) -> Net:
    """With a deck that rises as a parabola from the sheer to the centreline."""
    across = np.linspace(1.0, 0.0, _DECK + 1)[1:]
    deck = np.repeat(side.points[:, -1:], _DECK, axis=1)
    deck[..., 2] += np.outer(crowns * (deck[:, 0, 1] > 0), 1 - across**2)
    deck[..., 1] *= across
    return Net(np.concatenate([side.points, deck], axis=1), side.sheer, side.chines)


def through_chines(chines: list[Floats]) -> Net:
    """One side of a hull with straight sections between lengthwise curves, keel first."""
    curves = []
    for chine in chines:
        points = _spaced(chine if chine[0, 0] <= chine[-1, 0] else chine[::-1])
        if len(points) < 2:
            raise InputError("a chine has no length. Give each at least two different points.")
        # By x, the chines of one station stay abreast; a chine that doubles back goes by its length.
        along = points[:, 0] if (np.diff(points[:, 0]) > 0).all() else girths(points)
        curves.append(_batten(along, points)(np.linspace(along[0], along[-1], _STATIONS + 1)))
    between = np.linspace(0.0, 1.0, 4, endpoint=False)
    grid = [a + share * (b - a) for a, b in pairwise(curves) for share in between] + curves[-1:]
    return _net(np.stack(grid, axis=1), tuple(range(4, 4 * len(curves) - 4, 4)))


def _net(points: Floats, chines: tuple[int, ...]) -> Net:
    half = points[..., 1]
    half[half < 1e-4 * half.max()] = 0.0
    return Net(points, points.shape[1] - 1, chines)


def _spaced(points: Floats) -> Floats:
    """Without points that repeat the one before."""
    girth = girths(points)
    return points[np.diff(girth, prepend=-np.inf) > 1e-9 * girth[-1]]


def _corners(points: Floats) -> tuple[int, ...]:
    """Points that are given twice, or at which the section turns far more than at their neighbours."""
    steps = np.diff(points[:, 1] + 1j * points[:, 2])
    real = np.flatnonzero(np.abs(steps) > 1e-9 * np.abs(steps).sum())
    turns = np.degrees(np.abs(np.angle(steps[real[1:]] / steps[real[:-1]])))
    padded = np.pad(turns, 1)
    sharp = (turns > 55) | ((turns > 15) & (turns > 5 * np.maximum(padded[:-2], padded[2:]))) | (np.diff(real) > 1)
    return tuple(real[1:][sharp | (len(real) <= 3)].tolist())


def _sampled(points: Floats, corners: tuple[int, ...], strakes: int, steps: int) -> Floats:
    """A section as `steps` segments to each strake, with a point on every corner."""
    knots = [0, *corners, len(points) - 1]
    pieces = [_curve(points[start : stop + 1]) for start, stop in pairwise(knots)]
    if len(pieces) == strakes:
        return np.concatenate([pieces[0][:1], *(_evenly([piece], steps)[1:] for piece in pieces)])
    return _evenly(pieces, strakes * steps)


def _curve(points: Floats) -> Floats:
    points = _spaced(points)
    if len(points) < 3:
        return points[[0, -1]]
    girth = girths(points)
    return PchipInterpolator(girth, points)(np.union1d(np.linspace(0.0, girth[-1], 200), girth))


def _evenly(pieces: list[Floats], steps: int) -> Floats:
    """Breadth counts for more than depth, so that a keel on some sections does not drag at the others' bilges."""
    curve = np.concatenate(pieces)
    extent = np.ptp(curve, axis=0)
    along = girths(curve[:, 1:] * (1.0, 0.6) / np.maximum(extent[1:], 1e-3 * extent.max() + 1e-300))
    at = np.linspace(0.0, along[-1], steps + 1)
    for corner in along[np.cumsum([len(piece) for piece in pieces[:-1]], dtype=int)]:
        at[1 + np.argmin(np.abs(at[1:-1] - corner))] = corner
    return np.column_stack([np.interp(at, along, column) for column in curve.T])
