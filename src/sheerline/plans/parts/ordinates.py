"""An outline as distances along and up from a baseline, by which it is marked out with a tape and a square."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from sheerline.geometry.mesh import Floats

_TOLERANCE = 0.0008
"""The most that the outline may lie from the straight line between two points, m. Rounding adds up to 1.1 mm."""
_FEW_CORNERS = 4
"""An edge with no more needs no points between them."""


@dataclass(frozen=True, eq=False)
class Ordinates:
    """Each edge is (n, 2), and runs from the outline's left end to its right."""

    lower: Floats
    upper: Floats


def ordinates_of(outline: Polygon, origin: Floats, step: float) -> Ordinates:
    """Points at each `step` along the baseline, at the corners, and between wherever the edge curves quickly."""
    ring = shapely.get_coordinates(shapely.orient_polygons(outline).exterior)[:-1] - origin
    ring = np.roll(ring, -int(ring[:, 0].argmin()), axis=0)
    right = int(ring[:, 0].argmax())
    lower, upper = ring[: right + 1], np.concatenate([ring[:1], ring[: right - 1 : -1]])
    return Ordinates(lower=_marked(lower, step), upper=_marked(upper, step))


def _marked(edge: Floats, step: float) -> Floats:
    corners = shapely.get_coordinates(shapely.LineString(edge).simplify(_TOLERANCE))
    if len(corners) <= _FEW_CORNERS:
        return corners
    runs = [[edge[0]]]
    for start, end in pairwise(edge):
        if end[0] > start[0]:
            for x in step * np.arange(np.floor(start[0] / step) + 1, np.floor(end[0] / step) + 1):
                crossing = start + (end - start) * (x - start[0]) / (end[0] - start[0])
                runs[-1].append(crossing)
                runs.append([crossing])
        runs[-1].append(end)
    kept = [shapely.get_coordinates(shapely.LineString(run).simplify(_TOLERANCE))[1:] for run in runs]
    points = np.concatenate([edge[:1], *kept])
    return points[np.linalg.norm(np.diff(points, axis=0, prepend=np.inf), axis=1) > _TOLERANCE / 4]
