"""Fair deformations of any hull. docs/free-form.md defines each, and docs/methods/free-form.md gives the formulas.

Each is a smooth, one-to-one mapping of the space round her, of low degree. So a closed surface stays closed, a chine
stays a chine, and no crease or bump is added. All is in Sheerline's own axes, in metres.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import Polynomial

from sheerline.errors import DesignError
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats, Mesh

Warp = Callable[[Floats], Floats]
"""Takes points, (..., 3), to their new places."""

FormMeasure = Callable[[Mesh], tuple[float, float]]
"""Gives a canoe body's prismatic coefficient, and its LCB as a share of LWL aft of the waterline's forward end."""

_LONGEST_EDGE = 0.08
"""Fore and aft, over her length. A mesh with longer edges is divided first, or it could not bend."""
_MOST_FACES = 40_000
_SETTLED = 2e-5
"""Of the prismatic coefficient and of LCB."""
_MOST_TRIALS = 12
_TRIAL_SHIFT = 0.02
_LEAST_SPACING = 0.2
"""Stations may close up to this share of their spacing."""


@dataclass(frozen=True)
class Deformation:
    """Each change is named as in the boat file, and leaves her as she is at 0."""

    prismatic: float = 0.0
    lcb: float = 0.0
    fore_fullness: float = 0.0
    aft_fullness: float = 0.0
    flare: float = 0.0
    rocker: float = 0.0
    sheer: float = 0.0
    stern_width: float = 0.0


def deformed(hull: Hull, changes: Deformation, measure: FormMeasure) -> tuple[Hull, Warp]:
    """The new hull, and the mapping that made it. Her stations are shifted last, so those two changes are exact."""
    if changes == Deformation():
        return hull, np.copy
    reshaping = _reshaping(hull, changes)
    hull = _warped(_divided(hull), reshaping)
    if not (changes.prismatic or changes.lcb):
        return hull, reshaping
    shifting = _lackenby(hull, changes, measure)
    return _warped(hull, shifting), lambda points: shifting(reshaping(points))


def _warped(hull: Hull, warp: Warp) -> Hull:
    def solid(mesh: Mesh) -> Mesh:
        return replace(mesh, vertices=warp(mesh.vertices))

    return replace(
        hull,
        mesh=solid(hull.mesh),
        sheer=warp(hull.sheer),
        keel_line=_with_x_rising(warp(np.insert(hull.keel_line, 1, 0.0, axis=1))[:, ::2]),
        net=hull.net and replace(hull.net, points=warp(hull.net.points)),
        appendage=hull.appendage and solid(hull.appendage),
    )


def _with_x_rising(line: Floats) -> Floats:
    """A plumb stem may be left leaning aft by a hair."""
    return np.column_stack([np.maximum.accumulate(line[:, 0]), line[:, 1]])


def _reshaping(hull: Hull, changes: Deformation) -> Warp:
    """Every change but the shifts of her stations."""
    length, draft, (fore, aft) = hull.length, hull.canoe_draft, hull.waterline_ends
    middle = (fore + aft) / 2
    # A cubic stands for her sheer, so that the steps of a mesh's edge are not printed on her sides.
    along = np.linspace(0.0, length, 21)
    sheer = Polynomial.fit(along, np.interp(along, hull.sheer[:, 0], hull.sheer[:, 2]), 3)
    least_freeboard = 0.1 * float(hull.bounds[1][2] + draft)

    def warp(points: Floats) -> Floats:
        x, y, z = np.moveaxis(points, -1, 0)
        freeboard = np.maximum(sheer(x), least_freeboard)
        height = np.maximum(z, -draft)  # a keel below the hull goes with its root
        depth_share = (freeboard - height) / (freeboard + draft)  # 0 at the sheer, and 1 at her deepest
        to_bow, to_stern = np.maximum(1 - x / middle, 0.0), np.maximum((x - middle) / (length - middle), 0.0)

        fullness = changes.fore_fullness * to_bow**2 + changes.aft_fullness * to_stern**2
        breadth = np.exp(fullness * depth_share + np.log1p(changes.flare) * height / freeboard)
        breadth *= 1 + changes.stern_width * to_stern**2

        rocker = changes.rocker * draft * depth_share * (2 * (x - middle) / length) ** 2
        above = np.maximum(z, 0.0)
        spring = changes.sheer * (2 * x / length - 1) ** 2 * 2 * above**2 / (above + freeboard)
        return np.stack([x, y * breadth, z + rocker + spring], axis=-1)

    return warp


def _lackenby(hull: Hull, changes: Deformation, measure: FormMeasure) -> Warp:
    """The shift of her stations that changes prismatic and LCB by what is asked, found by Broyden's method."""
    shifting = _station_shifts(hull)

    def form(shifts: Floats) -> Floats:
        return np.array(measure(replace(hull.mesh, vertices=shifting(shifts)(hull.mesh.vertices))))

    shifts, found = np.zeros(2), np.array(measure(hull.mesh))
    wanted = found + np.array([changes.prismatic, changes.lcb])
    slopes = np.column_stack([form(trial) - found for trial in _TRIAL_SHIFT * np.eye(2)]) / _TRIAL_SHIFT
    for _ in range(_MOST_TRIALS):
        if np.abs(wanted - found).max() < _SETTLED:
            return shifting(shifts)
        step = np.linalg.lstsq(slopes, wanted - found)[0]
        shifts = shifts + step
        swing, spread = shifts
        # The stations' spacing is least at the ends, or else near the middle.
        if not max(abs(swing) + spread / 2, -spread / 4 + abs(swing) / 2) < 1 - _LEAST_SPACING or not step.any():
            break
        before, found = found, form(shifts)
        slopes += np.outer(found - before - slopes @ step, step) / (step @ step)
    raise DesignError(
        "stations cannot be shifted",
        "no fair shift of her stations gives so great a change. Bring deformation.prismatic and deformation.lcb "
        "nearer to 0.",
    )


def _station_shifts(hull: Hull) -> Callable[[Floats], Warp]:
    """After Lackenby (1950): at a share s of LWL, a station moves aft by LWL s (1 - s) (swing + spread (s - 1/2)).

    One cubic takes the place of his two parabolas, so that her lines have no kink amidships. It runs on straight into
    the overhangs, and they are then raked back so that her deck keeps its ends.
    """
    fore, aft = hull.waterline_ends
    deck_ends = hull.sheer[[0, -1]]
    least_freeboard = 0.1 * float(hull.bounds[1][2] + hull.canoe_draft)

    def shifting(shifts: Floats) -> Warp:
        swing, spread = shifts

        def shift(x: Floats) -> Floats:
            share = (x - fore) / (aft - fore)
            within = share.clip(0.0, 1.0)
            strength = swing + spread * (within - 0.5)
            return (aft - fore) * strength * (within * (1 - within) - np.abs(share - within))

        rakes = shift(deck_ends[:, 0]) / np.maximum(deck_ends[:, 2], least_freeboard)

        def warp(points: Floats) -> Floats:
            x, z = points[..., 0], points[..., 2]
            moved = points.copy()
            moved[..., 0] += shift(x) - z * (rakes[0] + (rakes[1] - rakes[0]) * x / hull.length)
            return moved

        return warp

    return shifting


def _divided(hull: Hull) -> Hull:
    """With each triangle cut in four, until none is too long to follow a curve."""
    mesh, appendage = hull.mesh, hull.appendage
    while 4 * len(mesh.faces) <= _MOST_FACES:
        x = mesh.vertices[:, 0][mesh.faces.T]
        if np.abs(x - np.roll(x, 1, axis=0)).max() <= _LONGEST_EDGE * hull.loa:
            break
        mesh, appendage = _quartered(mesh), appendage and _quartered(appendage)
    return replace(hull, mesh=mesh, appendage=appendage)


def _quartered(mesh: Mesh) -> Mesh:
    sides = np.sort(np.stack([mesh.faces, np.roll(mesh.faces, -1, axis=1)], axis=-1), axis=-1)
    edges, edge_of_side = np.unique(sides.reshape(-1, 2), axis=0, return_inverse=True)
    middles = len(mesh.vertices) + edge_of_side.reshape(-1, 3)
    tips = np.stack([mesh.faces, middles, np.roll(middles, 1, axis=1)], axis=-1)
    faces = np.concatenate([tips, middles[:, None]], axis=1).reshape(-1, 3)
    vertices = np.concatenate([mesh.vertices, mesh.vertices[edges].mean(axis=1)])
    return Mesh(vertices, faces, None if mesh.hidden is None else np.repeat(mesh.hidden, 4))
