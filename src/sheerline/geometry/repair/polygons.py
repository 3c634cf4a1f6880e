"""Triangles that fill polygons. However tangled a polygon is, its triangles have exactly its edges as their rim."""

import numpy as np

from sheerline.geometry.mesh import Floats, Indices, Mesh, without_collapsed
from sheerline.geometry.repair.topology import area_vectors, runs

Triangle = tuple[int, int, int]

_MOST_EARS = 4000
"""A ring with more corners is filled without looking for ears, whose cost grows as the square of their number."""
_MOST_REFILLED = 20_000
"""Concave polygons that are triangulated one by one, which is slow."""
_FLAT = 2e-5
"""How far a flat polygon's corners may lie from its plane, over the size of the whole mesh."""


def triangulated(vertices: Floats, corners: Indices, sizes: Indices) -> Mesh:
    """Triangles from polygons, whose vertex numbers are laid end to end, whichever corner each starts at.

    A twisted polygon gets a vertex at its middle. Its triangles then hold the same volume as the ruled surface between
    a quad's edges does, where one diagonal would hold more and the other less.
    """
    starts = np.cumsum(sizes) - sizes
    polygon, step = runs(sizes - 2)
    first = starts[polygon]
    fans = corners[np.column_stack([first, first + step + 1, first + step + 2])]
    if sizes.max() == 3:
        return Mesh(vertices, fans)
    fan_normals = area_vectors(Mesh(vertices, fans))
    normals = np.add.reduceat(fan_normals, np.flatnonzero(step == 0))
    middles = np.add.reduceat(vertices[corners], starts) / sizes[:, None]
    owner, place = runs(sizes)
    following = corners[starts[owner] + (place + 1) % sizes[owner]]
    spokes = vertices[corners] - middles[owner]

    warp = np.maximum.reduceat(np.abs(_dot(spokes, normals[owner])), starts)
    twisted = warp > _FLAT * np.ptp(vertices, axis=0).max() * np.linalg.norm(normals, axis=1)
    facing = _dot(np.cross(spokes, vertices[following] - middles[owner]), normals[owner])
    centred = twisted & (np.minimum.reduceat(facing, starts) >= 0)
    hubs = len(vertices) + np.cumsum(centred) - 1
    wheels = np.column_stack([hubs[owner], corners, following])[centred[owner]]

    # A fan folds over itself on some polygons that are not convex.
    folded = np.bincount(polygon, _dot(fan_normals, normals[polygon]) < 0) > 0
    refilled = np.flatnonzero((folded | twisted) & ~centred)[:_MOST_REFILLED]
    ears = []
    for at in refilled:
        ring = corners[starts[at] :][: sizes[at]]
        ears += filled(vertices, np.roll(ring, -np.lexsort(vertices[ring].T)[0]).tolist(), normals[at])
    fans = fans[~(centred[polygon] | np.isin(polygon, refilled))]
    faces = np.concatenate([fans, wheels, np.array(ears, np.int64).reshape(-1, 3)])
    return Mesh(np.concatenate([vertices, middles[centred]]), faces)


def _dot(one: Floats, other: Floats) -> Floats:
    return np.einsum("ij,ij->i", one, other)


def zipped(one: Indices, other: Indices, along_one: Floats, along_other: Floats) -> Indices:
    """The strip between two chains of vertices, matched by their places `along`. Its rim runs up `one`."""
    from_one = np.argsort(np.concatenate([along_one[1:], along_other[1:]]), kind="stable") < len(one) - 1
    i, j = np.cumsum(from_one), np.cumsum(~from_one)
    return without_collapsed(np.stack([np.where(from_one, one[i - 1], other[j - 1]), one[i], other[j]], axis=1))


def filled(vertices: Floats, ring: list[int], normal: Floats) -> list[Triangle]:
    """Triangulate a ring of vertices that lies nearly in a plane, and runs anticlockwise about this normal."""
    if len(ring) == 3:
        return [(ring[0], ring[1], ring[2])]
    axis = int(np.argmax(np.abs(normal)))
    first_axis, second_axis = ((axis + 1) % 3, (axis + 2) % 3)[:: 1 if normal[axis] > 0 else -1]
    points = vertices[ring] - vertices[ring[0]]
    return _ears(ring, points[:, first_axis] + 1j * points[:, second_axis])


def _cross(one: np.ndarray | complex, other: np.ndarray | complex) -> np.ndarray:
    return (np.conj(one) * other).imag


def _ears(ring: list[int], points: np.ndarray) -> list[Triangle]:
    """Ear clipping: cut off corners that hold no other, passing over every second one so that triangles stay stout."""
    left, flat, triangles = list(range(len(ring))), points.tolist(), []
    here = failures = 0
    patience = 20 * len(ring) + 200 if len(ring) <= _MOST_EARS else 0
    while len(left) > 2:
        here %= len(left)
        i, j, k = left[here - 1], left[here], left[(here + 1) % len(left)]
        a, b, c = flat[i], flat[j], flat[k]
        ear = len(left) == 3 or failures > len(left) or patience <= 0
        if not ear and ((b - a).conjugate() * (c - b)).imag > 1e-12 * abs(b - a) * abs(c - b):
            rest = points[left]
            least = np.minimum(np.minimum(_cross(b - a, rest - a), _cross(c - b, rest - b)), _cross(a - c, rest - c))
            ear = not ((least >= -1e-14 * abs(a - c) ** 2) & (rest != a) & (rest != b) & (rest != c)).any()
        if ear:
            triangles.append((ring[i], ring[j], ring[k]))
            del left[here]
        here, failures, patience = here + 1, 0 if ear else failures + 1, patience - (len(left) > 200)
    return [triangle for triangle in triangles if len(set(triangle)) == 3]
