"""The nearest points of a surface or of a curve."""

import numpy as np
from scipy.spatial import KDTree

from sheerline.geometry.mesh import Floats, Mesh

_CANDIDATES = 12
"""The triangles that are tried for each point: those whose middles are nearest."""


def nearest_on_surface(mesh: Mesh, points: Floats) -> Floats:
    """For each of (n, 3) points. The triangles must be of roughly one size."""
    triangles = mesh.vertices[mesh.faces]
    tried = KDTree(triangles.mean(axis=1)).query(points, range(1, min(_CANDIDATES, len(triangles)) + 1))[1]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    sides = np.roll(triangles, -1, axis=1) - triangles
    inward = np.cross(normals[:, None], sides)
    corners, normal, point = triangles[tried], normals[tried], points[:, None]
    within = (_dot(point[:, None] - corners, inward[tried]) > 0).all(axis=2)
    on_face = point - _dot(point - corners[:, :, 0], normal)[..., None] * normal
    on_sides = _on_segments(corners, sides[tried], point[:, None])
    choices = np.where(np.expand_dims(within, (2, 3)), on_face[:, :, None], on_sides)
    return _nearest_of(choices.reshape(len(points), -1, 3), points)


def nearest_on_segments(segments: Floats, points: Floats) -> Floats:
    """The segments are (m, 2, 3)."""
    return _nearest_of(_on_segments(segments[:, 0], segments[:, 1] - segments[:, 0], points[:, None]), points)


def nearest_on_curve(curve: Floats, points: Floats) -> Floats:
    return nearest_on_segments(np.stack([curve[:-1], curve[1:]], axis=1), points)


def _dot(one: Floats, other: Floats) -> Floats:
    return np.einsum("...k,...k->...", one, other)


def _on_segments(starts: Floats, spans: Floats, points: Floats) -> Floats:
    shares = _dot(points - starts, spans) / np.maximum(_dot(spans, spans), 1e-300)
    return starts + shares.clip(0.0, 1.0)[..., None] * spans


def _nearest_of(choices: Floats, points: Floats) -> Floats:
    gaps = choices - points[:, None]
    return choices[np.arange(len(points)), _dot(gaps, gaps).argmin(axis=1)]
