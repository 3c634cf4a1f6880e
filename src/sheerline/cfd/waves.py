"""The wave pattern, from a case's last fields."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sheerline.cfd.pilot.foam_files import PolyMesh, read_field, read_points
from sheerline.cfd.pilot.plan import Plan
from sheerline.geometry.mesh import Floats

_ALONG, _ACROSS = np.linspace(-0.8, 1.4, 133), np.linspace(-0.7, 0.7, 85)
"""The picture's points, in waterline lengths from the middle of the waterline."""
_FREE_SURFACE = 0.5
"""The volume fraction of water at which the free surface is taken to lie."""


@dataclass(frozen=True, eq=False)
class WavePattern:
    """The water's surface round her, on an even grid."""

    x: Floats
    y: Floats
    height: Floats
    """(y, x), above the still water."""
    outline: Floats
    """(n, 2): round the wet part of the hull, seen from above."""


def wave_pattern(case: Path, plan: Plan, iteration: int) -> WavePattern | None:
    """None if the fields are not there, as when only the small files came back from a cluster."""
    from scipy.interpolate import griddata
    from scipy.spatial import ConvexHull

    try:
        mesh = PolyMesh(case / "constant" / "polyMesh")
        points = np.reshape(read_points(case / "constant" / "polyMesh" / "points"), (-1, 3))
        water = np.array(read_field(case / str(iteration) / "alpha.water", mesh.cells))
    except (OSError, ValueError):
        return None
    starts, owner, neighbour = np.array(mesh.starts), np.array(mesh.owner), np.array(mesh.neighbour)
    faces = np.add.reduceat(points[np.array(mesh.corners)], starts[:-1]) / np.diff(starts)[:, None]
    cells, sides = np.concatenate([owner, neighbour]), np.concatenate([faces, faces[: len(neighbour)]])
    centres = np.stack([np.bincount(cells, column) for column in sides.T], axis=1) / np.bincount(cells)[:, None]

    # The surface crosses the line between the centres of each wet cell and its dry neighbour.
    one = owner[: len(neighbour)]
    cut = (water[one] < _FREE_SURFACE) != (water[neighbour] < _FREE_SURFACE)
    one, other = one[cut], neighbour[cut]
    share = (_FREE_SURFACE - water[one]) / (water[other] - water[one])
    surface = centres[one] + share[:, None] * (centres[other] - centres[one])
    wet = [corner for face in mesh.patches["hull"] if water[owner[face]] > _FREE_SURFACE for corner in mesh.face(face)]
    hull = points[wet]
    if len(surface) < 4 or len(hull) < 4:
        return None
    if plan.half:
        surface, hull = (np.concatenate([half, half * [1, -1, 1]]) for half in (surface, hull))
    round_her = ConvexHull(hull[:, :2])
    # Air that is dragged under the hull is no part of the pattern.
    surface = surface[(surface[:, :2] @ round_her.equations[:, :2].T + round_her.equations[:, 2]).max(axis=1) > 0]
    x, y = plan.length * _ALONG, plan.length * _ACROSS
    height = griddata(surface[:, :2], surface[:, 2], tuple(np.meshgrid(x, y)))
    return WavePattern(x, y, height, hull[np.append(round_her.vertices, round_her.vertices[0]), :2])
