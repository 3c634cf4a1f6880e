"""Closing the openings of a surface."""

import numpy as np

from sheerline.geometry.mesh import Floats, Indices, Mesh
from sheerline.geometry.polyline import girth_shares, points_at
from sheerline.geometry.repair.polygons import filled, zipped
from sheerline.geometry.repair.topology import Edges, Tangled, loops

_MOST_EDGES = 200_000


def lids(mesh: Mesh) -> Indices:
    """Faces that close every opening of a surface whose faces agree in their winding."""
    rim = Edges(mesh.faces).rim()
    if len(rim) > _MOST_EDGES:
        raise Tangled("it has too many holes")
    found = [_lid(mesh.vertices, np.array(loop[::-1])) for loop in loops(rim.tolist())]
    return np.concatenate([np.empty((0, 3), dtype=np.int64), *found])


def _lid(vertices: Floats, ring: Indices) -> Indices:
    points = vertices[ring] - vertices[ring].mean(axis=0)
    ruled = _ruled(ring, points) if len(ring) > 3 else None
    if ruled is not None:
        return ruled
    normal = np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0)
    return np.array(filled(vertices, ring.tolist(), normal), dtype=np.int64).reshape(-1, 3)


def _ruled(ring: Indices, points: Floats) -> Indices | None:
    """Straight lines athwartships, as a deck and a transom have, if the ring is alike to port and to starboard."""
    y = points[:, 1] - (points[:, 1].max() + points[:, 1].min()) / 2
    starboard = y > 0
    crossings = np.flatnonzero(starboard != np.roll(starboard, -1))
    if len(crossings) != 2:
        return None
    first, last = (k + (abs(y[(k + 1) % len(y)]) < abs(y[k])) for k in crossings)
    one, other = np.arange(first, last + 1) % len(y), np.arange(first + len(y), last - 1, -1) % len(y)
    if min(len(one), len(other)) < 2:
        return None
    sides = [points[chain][:, ::2] for chain in (one, other)]
    along = [girth_shares(side) for side in sides]
    at = np.linspace(0.0, 1.0, 21)
    seen = [points_at(side, places, at) for side, places in zip(sides, along, strict=True)]
    if np.abs(np.diff(seen, axis=0)).max() > 0.05 * np.ptp(points[:, ::2], axis=0).max():
        return None
    return zipped(ring[one], ring[other], *along)
