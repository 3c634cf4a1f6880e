"""Where straight lines along an axis pierce a mesh."""

from typing import NamedTuple

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices, Mesh


class Pierced(NamedTuple):
    """For the line through each point."""

    winding: Floats
    """How many times a closed mesh wraps the point: 1 inside and 0 outside."""
    chord: Floats
    """The length of the line that lies inside a closed mesh."""
    first: Floats
    last: Floats
    """The least and the greatest coordinate at which it meets the mesh; infinite if it does not."""


_WINDING, _CHORD, _FIRST, _LAST = range(4)
"""The columns of `found`, as the fields of `Pierced`."""


@kernel
def _pierce(vertices: Floats, faces: Indices, points: Floats, starts: Indices, cells: int, found: Floats) -> None:
    """Lines run along the third coordinate. The first two are in cells, by which the points are sorted.

    A line meets the face abc where its three barycentric weights have one sign, which tells which way the face looks.
    """
    for face in range(len(faces)):
        a, b, c = faces[face, 0], faces[face, 1], faces[face, 2]
        au, bu, cu = vertices[a, 0], vertices[b, 0], vertices[c, 0]
        av, bv, cv = vertices[a, 1], vertices[b, 1], vertices[c, 1]
        low, high = int(max(min(av, bv, cv), 0.0)), int(min(max(av, bv, cv) + 1, cells))
        if low >= high:
            continue
        for row in range(int(max(min(au, bu, cu), 0.0)), int(min(max(au, bu, cu) + 1, cells))):
            for point in range(starts[row * cells + low], starts[row * cells + high]):
                u, v = points[point, 0], points[point, 1]
                weight_a = (bu - u) * (cv - v) - (cu - u) * (bv - v)
                weight_b = (cu - u) * (av - v) - (au - u) * (cv - v)
                weight_c = (au - u) * (bv - v) - (bu - u) * (av - v)
                if min(weight_a, weight_b, weight_c) > 0 or max(weight_a, weight_b, weight_c) < 0:
                    hit = (weight_a * vertices[a, 2] + weight_b * vertices[b, 2] + weight_c * vertices[c, 2]) / (
                        weight_a + weight_b + weight_c
                    )
                    sign = 1.0 if weight_a > 0 else -1.0
                    if hit > points[point, 2]:
                        found[point, _WINDING] += sign
                    found[point, _CHORD] += sign * hit
                    found[point, _FIRST] = min(found[point, _FIRST], hit)
                    found[point, _LAST] = max(found[point, _LAST], hit)


def pierce(mesh: Mesh, points: Floats, axis: int) -> Pierced:
    """Pass a line through each point, along this axis."""
    order = [(axis + 1) % 3, (axis + 2) % 3, axis]
    turned, cells = points[:, order], int(np.sqrt(len(points))) + 1
    extent = float(np.ptp(mesh.vertices))
    low = np.append(turned[:, :2].min(axis=0) - 1e-6 * extent, 0.0)
    scale = np.append(cells / (np.ptp(turned[:, :2], axis=0) + 2e-6 * extent), 1.0)
    # The nudge keeps lines off the edges of a mesh that was drawn in round figures.
    turned = (turned + np.array([1.37e-12, 0.71e-12, 0.0]) * extent - low) * scale
    cell = turned[:, :2].astype(np.int64) @ np.array([cells, 1])
    by_cell = np.argsort(cell)
    found = np.tile([0.0, 0.0, np.inf, -np.inf], (len(points), 1))
    _pierce(
        np.ascontiguousarray((mesh.vertices[:, order] - low) * scale),
        np.ascontiguousarray(mesh.faces),
        np.ascontiguousarray(turned[by_cell]),
        np.searchsorted(cell[by_cell], np.arange(cells**2 + 1)),
        cells,
        found,
    )
    return Pierced(*found[np.argsort(by_cell)].T)


def inside(solid: Mesh, points: Floats) -> np.ndarray:
    """Whether each point lies within a closed mesh, by its winding number."""
    return pierce(solid, points, 1).winding > 0.5


def sheltered(mesh: Mesh, points: Floats) -> np.ndarray:
    """Whether the surface hides each point from port, from starboard and from below, however it is wound."""
    across = pierce(mesh, points, 1)
    return (across.first < points[:, 1]) & (points[:, 1] < across.last) & (pierce(mesh, points, 2).first < points[:, 2])


def scattered(low: Floats, high: Floats, count: int) -> Floats:
    """Points spread evenly through a box, by the additive recurrence of the root of x^4 = x + 1."""
    steps = 1.2207440846057595 ** -np.arange(1.0, 4.0)
    return low + (high - low) * (np.outer(np.arange(1, count + 1), steps) % 1)
