"""Where the panels of a net will not develop: a quick, local form of the test that `geometry.panels` makes."""

import numpy as np

from sheerline.geometry.mesh import Floats, Indices, Mesh
from sheerline.geometry.repair.topology import areas, groups, members


def sheet_strains(mesh: Mesh, creases: Indices) -> Floats:
    """For each triangle, the strain that a flat sheet needs to take the shape of its panel there.

    A strip of width w, on a surface of Gaussian curvature K, is longer along its middle than along its edges by the
    share K w**2 / 8. K is the angle missing round a vertex, over the vertex's area. A panel lies between creases, and
    w is its area over its length.
    """
    count, faces, area = len(mesh.vertices), mesh.faces, areas(mesh)
    corners = mesh.vertices[faces]
    onward, back = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    angles = np.arctan2(2 * area[:, None], np.einsum("fck,fck->fc", onward, back))
    missing = 2 * np.pi - np.bincount(faces.ravel(), angles.ravel(), count)
    curvature = missing / np.maximum(np.bincount(faces.ravel(), np.repeat(area / 3, 3), count), 1e-300)

    within = np.ones(count, dtype=np.bool_)
    within[creases] = False
    face, corner = np.nonzero(within[faces])
    panel = groups(len(faces) + count, face, len(faces) + faces[face, corner])[: len(faces)]
    width = np.zeros(len(faces))
    for own in members(np.unique(panel, return_inverse=True)[1]):
        width[own] = area[own].sum() / max(np.linalg.norm(np.ptp(corners[own], axis=(0, 1))), 1e-300)
    mean = (curvature * within)[faces].sum(axis=1) / np.maximum(within[faces].sum(axis=1), 1)
    return np.abs(mean) * width**2 / 8
