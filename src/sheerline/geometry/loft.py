"""Closed meshes through a stack of foil sections, and about an axis."""

from functools import cache

import numpy as np

from sheerline.geometry.mesh import Floats, Indices, Mesh, grid_faces, without_collapsed
from sheerline.geometry.naca import NacaSection

_CHORDWISE = (1 - np.cos(np.linspace(0, np.pi, 19))) / 2
"""Fractions of the chord, in cosine spacing: closer at both edges."""
_HALF = len(_CHORDWISE)
_AROUND = 32
"""Points round a bulb."""

RING = np.concatenate([_CHORDWISE, _CHORDWISE[-2:0:-1]])
"""The points of a section, as fractions of the chord: aft along the starboard side, and forward along the port."""

_SAME = np.eye(len(RING))
CAP = np.concatenate([_SAME, (_SAME[1 : _HALF - 1] + _SAME[: _HALF - 1 : -1]) / 2])
"""Takes a ring to the points of its cap: the ring itself, then its chord line between the two edges."""


@cache
def ring(section: NacaSection) -> Floats:
    """y over the chord, at each point of `RING`."""
    return section.half_thickness(RING) * np.concatenate([[0.0], np.ones(_HALF - 2), [0.0], -np.ones(_HALF - 2)])


def lofted(rings: Floats, root: Floats, tip: Floats | None = None) -> Mesh:
    """A solid through rings that run downward. `root`, and `tip` if given, are caps that lie on another solid."""
    vertices = [rings.reshape(-1, 3), root[len(RING) :], (CAP @ rings[-1] if tip is None else tip)[len(RING) :]]
    return Mesh(np.concatenate(vertices), *_faces(len(rings), tip is not None))


@cache
def _faces(count: int, tip_hidden: bool) -> tuple[Indices, np.ndarray]:
    index = np.arange(count * len(RING)).reshape(count, -1)
    starboard, port = index[:, :_HALF], np.roll(index[:, ::-1], 1, axis=1)[:, :_HALF]
    inner = index.size + np.arange(2 * (_HALF - 2)).reshape(2, -1)
    middle = np.column_stack([starboard[[0, -1], 0], inner, starboard[[0, -1], -1]])

    def cap(end: int) -> Indices:
        halves = [grid_faces(np.stack([middle[end], side[end]])) for side in (starboard, port)]
        return without_collapsed(np.concatenate([halves[0], halves[1][:, ::-1]]))

    root, tip = cap(0), cap(-1)[:, ::-1]
    faces = np.concatenate([root, tip, grid_faces(starboard), grid_faces(port)[:, ::-1]])
    return faces, np.arange(len(faces)) < len(root) + tip_hidden * len(tip)


def revolved(x: Floats, radius: Floats, z: float) -> Mesh:
    """A body about a fore-and-aft axis at height z on the centreline. It comes to a point at each end."""
    turn = np.linspace(0.0, 2 * np.pi, _AROUND, endpoint=False)
    points = np.empty((len(x) - 2, _AROUND, 3))
    points[..., 0] = x[1:-1, None]
    points[..., 1] = np.outer(radius[1:-1], np.sin(turn))
    points[..., 2] = z + np.outer(radius[1:-1], np.cos(turn))
    return Mesh(np.concatenate([[(x[0], 0.0, z)], points.reshape(-1, 3), [(x[-1], 0.0, z)]]), _round_faces(len(x)))


@cache
def _round_faces(stations: int) -> Indices:
    index = np.arange(-_AROUND, (stations - 1) * _AROUND).reshape(stations, _AROUND) + 1
    index[0], index[-1] = 0, index[-1, 0]
    faces = grid_faces(np.column_stack([index, index[:, 0]]), (np.arange(_AROUND) >= _AROUND // 2)[None])
    return without_collapsed(faces[:, ::-1])
