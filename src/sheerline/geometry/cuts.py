"""Cutting a mesh: by planes, for lines and frames, and by plumb lines, for what hangs under a hull."""

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices, Mesh

_PROBES = 600
"""About the most faces that `overlap` tries."""


@kernel
def _lowest_hits(vertices: Floats, faces: Indices, xs: Floats, ys: Floats, heights: Floats) -> None:
    """Lower each of `heights` to the z at which the plumb line through (xs, ys) meets a face that looks down.

    The line meets the face abc if its barycentric weights on a, b and c are none of them negative.
    """
    x_low, x_high, y_low, y_high = np.inf, -np.inf, np.inf, -np.inf
    for line in range(len(xs)):
        x_low, x_high = min(x_low, xs[line]), max(x_high, xs[line])
        y_low, y_high = min(y_low, ys[line]), max(y_high, ys[line])
    for face in range(len(faces)):
        a, b, c = faces[face, 0], faces[face, 1], faces[face, 2]
        ax, bx, cx = vertices[a, 0], vertices[b, 0], vertices[c, 0]
        ay, by, cy = vertices[a, 1], vertices[b, 1], vertices[c, 1]
        if max(ax, bx, cx) < x_low or min(ax, bx, cx) > x_high or max(ay, by, cy) < y_low or min(ay, by, cy) > y_high:
            continue
        twice_area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)
        if twice_area >= 0.0:  # it does not face down
            continue
        for line in range(len(xs)):
            weight_b = ((xs[line] - ax) * (cy - ay) - (cx - ax) * (ys[line] - ay)) / twice_area
            weight_c = ((bx - ax) * (ys[line] - ay) - (xs[line] - ax) * (by - ay)) / twice_area
            if weight_b >= -1e-9 and weight_c >= -1e-9 and weight_b + weight_c <= 1 + 1e-9:
                z = (1 - weight_b - weight_c) * vertices[a, 2] + weight_b * vertices[b, 2] + weight_c * vertices[c, 2]
                heights[line] = min(heights[line], z)


def underside(mesh: Mesh, xs: Floats, ys: Floats) -> Floats:
    """z of the lowest surface above each point of the plan; infinity where there is none."""
    heights = np.full(len(xs), np.inf)
    _lowest_hits(mesh.vertices, mesh.faces, np.ascontiguousarray(xs), np.ascontiguousarray(ys), heights)
    return heights


def overlap(one: Mesh, other: Mesh) -> bool:
    """Whether some of either solid's faces lie within the other, by plumb lines. Solids that only touch do not."""
    slack = 1e-3 * min(float(np.ptp(mesh.vertices[:, 2])) for mesh in (one, other))
    for probe, solid in ((one, other), (other, one)):
        x, y, z = probe.vertices[probe.faces[:: 1 + len(probe.faces) // _PROBES]].mean(axis=1).T
        top = -underside(Mesh(solid.vertices * (1.0, -1.0, -1.0), solid.faces), x, -y)
        if ((underside(solid, x, y) + slack < z) & (z < top - slack)).any():
            return True
    return False


def plane_curves(mesh: Mesh, normal: tuple[float, float, float], offset: float) -> list[Floats]:
    """The curves, each (n, 3), in which the plane ``normal . p = offset`` cuts a mesh.

    On a closed mesh each is a loop whose last point repeats its first, anticlockwise seen from the normal.
    """
    height = mesh.vertices @ np.array(normal, dtype=float) - offset
    below = (height < 0)[mesh.faces]
    cut = below.any(axis=1) & ~below.all(axis=1)
    start, below = mesh.faces[cut], below[cut]
    end, end_below = np.roll(start, -1, axis=1), np.roll(below, -1, axis=1)
    down, up = ~below & end_below, below & ~end_below
    entering = zip(end[down].tolist(), start[down].tolist(), strict=True)
    following = dict(zip(entering, zip(start[up].tolist(), end[up].tolist(), strict=True), strict=True))

    curves = []
    for edge in [*following.keys() - set(following.values()), *following]:
        chain = [edge]
        while chain[-1] in following:
            chain.append(following.pop(chain[-1]))
        if len(chain) > 1:
            low, high = np.array(chain).T
            share = (height[low] / (height[low] - height[high]))[:, None]
            curves.append(mesh.vertices[low] + share * (mesh.vertices[high] - mesh.vertices[low]))
    return curves
