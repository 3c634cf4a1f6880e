"""A closed surface of triangles, wound so that their normals point out."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    """(n, 3), C-contiguous."""
    faces: Indices
    """(m, 3), C-contiguous."""
    hidden: NDArray[np.bool_] | None = None
    """Faces that only close a solid where it meets another. No water touches them."""

    @property
    def exposed(self) -> NDArray[np.bool_]:
        return np.ones(len(self.faces), dtype=np.bool_) if self.hidden is None else ~self.hidden

    def tetrahedron_volumes(self, apex: Floats | float = 0.0) -> Floats:
        """The signed volume between each face and a point. Wherever that lies, they sum to a closed mesh's volume."""
        (ax, bx, cx), (ay, by, cy), (az, bz, cz) = (self.vertices - apex).T.take(self.faces.T, axis=1)
        return (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6

    def volume_and_centre(self) -> tuple[float, Floats]:
        a, b, c = self.vertices.take(self.faces.T, axis=0)
        volumes = self.tetrahedron_volumes()
        volume = volumes.sum()
        return float(volume), volumes @ (a + b + c) / (4 * volume)

    def is_closed(self) -> bool:
        """Whether every edge is met once in each direction."""
        start, end = self.faces.ravel(), np.roll(self.faces, -1, axis=1).ravel()
        forward, backward = (
            np.sort(start * len(self.vertices) + end),
            np.sort(end * len(self.vertices) + start),
        )
        return bool((forward == backward).all() and (np.diff(forward) > 0).all())


def joined(meshes: Iterable[Mesh]) -> Mesh:
    """Several solids as one mesh. They must not overlap."""
    parts = list(meshes)
    starts = np.cumsum([0, *(len(part.vertices) for part in parts)])
    return Mesh(
        np.concatenate([part.vertices for part in parts]),
        np.concatenate([part.faces + start for part, start in zip(parts, starts, strict=False)]),
        ~np.concatenate([part.exposed for part in parts]),
    )


def grid_faces(index: Indices, flipped: NDArray[np.bool_] | bool = False) -> Indices:
    """Two triangles for each cell of a grid of vertex numbers; `flipped` cells take the other diagonal."""
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    other = np.broadcast_to(flipped, a.shape)[..., None]
    first = np.where(other, np.stack([a, b, d], -1), np.stack([a, b, c], -1))
    second = np.where(other, np.stack([b, c, d], -1), np.stack([a, c, d], -1))
    return np.concatenate([first.reshape(-1, 3), second.reshape(-1, 3)])


def without_collapsed(faces: Indices) -> Indices:
    """The faces that have three different vertices."""
    return np.ascontiguousarray(faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])
