"""Laying a curved panel flat with its edges at their true lengths, and what that asks of a sheet."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from sheerline.geometry.mesh import Floats, Indices, grid_faces, without_collapsed
from sheerline.geometry.nurbs import NurbsSurface, fit
from sheerline.geometry.polyline import girths

_EDGE_WEIGHT = 100.0
"""Of an edge's change of length, beside the strains within the panel; ours."""
_STEPS = 12
_IGNORED = 0.01
"""The share of a panel's area, at its worst, that is left out of its strain and bend: slivers at a pointed end."""


def rim(grid: np.ndarray) -> np.ndarray:
    """Once round a grid's edge, without coming back to the first point."""
    return np.concatenate([grid[:-1, 0], grid[-1, :-1], grid[:0:-1, -1], grid[0, :0:-1]])


def developed(grid: Floats) -> tuple[Floats, float]:
    """The flat place of each point of a grid (rows, columns, 3), and the greatest strain between the two shapes.

    The edges keep their lengths. Within them, the sum of squared strains is made least, by Gauss-Newton steps.
    """
    points = grid.reshape(-1, 3)
    size = float(np.ptp(points, axis=0).max())
    cells = np.round((points - points[0]) / (1e-7 * size)).astype(np.int64)
    _, first, same = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    index, points = same.reshape(grid.shape[:2]), points[first] / size
    flat = _unrolled(grid).reshape(-1, 2)[first] / size
    faces, slopes, areas = _triangles(points, without_collapsed(grid_faces(index)))
    edges = np.column_stack([rim(index), np.roll(rim(index), -1)])
    edges = edges[edges[:, 0] != edges[:, 1]]
    lengths = np.linalg.norm(points[edges[:, 1]] - points[edges[:, 0]], axis=1)
    weights = np.sqrt(areas / areas.sum())
    edge_weights = _EDGE_WEIGHT / np.sqrt(np.maximum(lengths, 1e-4) * lengths.sum())

    def rows(vertices: Indices, gradients: Floats) -> sparse.csr_array:
        columns = (2 * vertices[..., None] + np.arange(2)).reshape(len(vertices), -1)
        places = np.repeat(np.arange(len(columns)), columns.shape[1]), columns.ravel()
        return sparse.csr_array((gradients.ravel(), places), shape=(len(columns), flat.size))

    for _ in range(_STEPS):
        stretch = np.einsum("fva,fvk->fak", slopes, flat[faces])
        chords = flat[edges[:, 1]] - flat[edges[:, 0]]
        now = np.maximum(np.linalg.norm(chords, axis=1), 1e-300)
        pull = chords * (edge_weights / now)[:, None]
        blocks, misses = [rows(edges, np.stack([-pull, pull], axis=1))], [edge_weights * (now - lengths)]
        for a, b in ((0, 0), (1, 1), (0, 1)):
            weight = weights * (0.5 if a == b else 0.5**0.5)
            gradients = slopes[:, :, a, None] * stretch[:, None, b] + slopes[:, :, b, None] * stretch[:, None, a]
            blocks.append(rows(faces, weight[:, None, None] * gradients))
            misses.append(weight * (np.einsum("fk,fk->f", stretch[:, a], stretch[:, b]) - (a == b)))
        jacobian = sparse.vstack(blocks)
        # The small diagonal holds the panel still, as nothing else says where on the floor it lies.
        normal = jacobian.T @ jacobian + 1e-6 * sparse.eye_array(flat.size)
        step = spsolve(normal.tocsc(), -(jacobian.T @ np.concatenate(misses))).reshape(-1, 2)
        flat = flat + step
        if np.abs(step).max() < 1e-8:
            break
    principal = np.linalg.svd(np.einsum("fva,fvk->fak", slopes, flat[faces]), compute_uv=False)
    return size * flat[index], _nearly_greatest(np.abs(principal - 1).max(axis=1), areas)


def _nearly_greatest(values: Floats, areas: Floats) -> float:
    return float(np.quantile(values, 1 - _IGNORED, weights=areas, method="inverted_cdf"))


def _triangles(points: Floats, faces: Indices) -> tuple[Indices, Floats, Floats]:
    """The faces that have an area, the slope of each corner's hat function in the face's own plane, and the areas."""
    one, other = (points[faces[:, k]] - points[faces[:, 0]] for k in (1, 2))
    doubled = np.linalg.norm(np.cross(one, other), axis=1)
    real = doubled > 1e-4 * np.maximum((one**2).sum(axis=1), (other**2).sum(axis=1))
    base = np.linalg.norm(one[real], axis=1)
    foot, height = np.einsum("ij,ij->i", one[real], other[real]) / base, doubled[real] / base
    second = np.column_stack([1 / base, -foot / (base * height)])
    third = np.column_stack([np.zeros(len(base)), 1 / height])
    return faces[real], np.stack([-second - third, second, third], axis=1), doubled[real] / 2


def _unrolled(grid: Floats) -> Floats:
    """A first guess: triangles between the two long edges, laid down one after another."""
    chains = grid[:, 0], grid[:, -1]
    least = 1e-7 * float(np.ptp(grid.reshape(-1, 3), axis=0).max())
    flat = np.zeros((len(grid), 2), dtype=np.complex128)
    flat[0, 1] = 1j * np.linalg.norm(chains[1][0] - chains[0][0])

    def placed(point: Floats, low: int, high: int) -> complex:
        base, reach = chains[1][high] - chains[0][low], point - chains[0][low]
        width = float(np.linalg.norm(base))
        if width < least:
            return flat[low, 0] + np.linalg.norm(reach)
        way = (flat[high, 1] - flat[low, 0]) / abs(flat[high, 1] - flat[low, 0])
        return flat[low, 0] + way * (reach @ base - 1j * np.linalg.norm(np.cross(base, reach))) / width

    for k in range(1, len(grid)):
        flat[k, 0] = placed(chains[0][k], k - 1, k - 1)
        flat[k, 1] = placed(chains[1][k], k, k - 1)
    across = girths(grid)
    guess = flat[:, :1] + across / np.maximum(across[:, -1:], least) * (flat[:, 1:] - flat[:, :1])
    return np.stack([guess.real, guess.imag], axis=-1)


def tightest_bend(grid: Floats) -> float:
    """The greatest curvature, twist included, of a smooth surface through a grid."""
    tolerance = 2e-4 * float(np.ptp(grid.reshape(-1, 3), axis=0).max())
    (along, rows), (across, columns) = fit(grid, tolerance, 8), fit(grid.transpose(1, 0, 2), tolerance, 2)
    surface = NurbsSurface("", (along, across), np.einsum("ai,bj,ijk->abk", rows, columns, grid, optimize=True))
    u, v = (np.arange(100) + 0.5) / 100, (np.arange(8) + 0.5) / 8
    du, dv, duu, duv, dvv = (surface.grid(u, v, nu).reshape(-1, 3) for nu in ((1, 0), (0, 1), (2, 0), (1, 1), (0, 2)))
    normal = np.cross(du, dv)
    area = np.maximum(np.linalg.norm(normal, axis=1), 1e-30)
    # E, F, G and L, M, N are the first and second fundamental forms. With H the mean curvature and K the Gaussian,
    # the greater principal curvature is |H| + sqrt(H**2 - K).
    e, f, g = (np.einsum("ij,ij->i", a, b) for a, b in ((du, du), (du, dv), (dv, dv)))
    l, m, n = (np.einsum("ij,ij->i", each, normal) / area for each in (duu, duv, dvv))
    mean, gauss = (e * n - 2 * f * m + g * l) / (2 * area**2), (l * n - m * m) / area**2
    return _nearly_greatest(np.abs(mean) + np.sqrt((mean**2 - gauss).clip(0)), area)
