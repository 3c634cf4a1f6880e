"""Triangles that fill polygons. However tangled a polygon is, its triangles have exactly its edges as their rim."""

import numpy as np

from sheerline.geometry.mesh import Floats, Indices, without_collapsed

Triangle = tuple[int, int, int]

_MOST_EARS = 4000
"""A ring with more corners is filled without looking for ears, whose cost grows as the square of their number."""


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
