"""Flat shapes, as shapely holds them, made from her curves and solids."""

import numpy as np
import shapely
from shapely import Polygon

from sheerline.geometry.mesh import Floats, Mesh

_SPECK = 1e-6
"""An area, in m2, that is too small to be a part or a hole in one."""


def areas_of(geometry: shapely.Geometry) -> list[Polygon]:
    """Its separate areas, the largest first."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    areas = [
        Polygon(part.exterior, [hole for hole in part.interiors if Polygon(hole).area > _SPECK])
        for part in parts
        if isinstance(part, Polygon) and part.area > _SPECK
    ]
    return sorted(areas, key=lambda area: -area.area)


def largest(geometry: shapely.Geometry) -> Polygon:
    """Its largest area, which is empty if it has none."""
    return next(iter(areas_of(geometry)), Polygon())


def enclosed(outline: Floats) -> Polygon:
    """The area within a curve, which may touch itself at a pointed end."""
    return largest(shapely.make_valid(Polygon(outline))) if len(outline) > 2 else Polygon()


def silhouette(triangles: Floats) -> shapely.Geometry:
    """The area that some triangles, (n, 3, 2), cover."""
    faces = shapely.polygons(triangles)
    whole = shapely.union_all(faces[shapely.area(faces) > 1e-12], grid_size=1e-6)
    return shapely.MultiPolygon(areas_of(shapely.set_precision(whole, 0.0)))


def from_abeam(points: Floats) -> Floats:
    """Points in her axes as a profile shows them, with the bow to the right."""
    return np.asarray(points)[..., ::2] * (-1, 1)


def from_above(points: Floats) -> Floats:
    """As a plan shows them, with the bow to the right and so the port side up."""
    return -np.asarray(points)[..., :2]


def profile_of(solid: Mesh) -> shapely.Geometry:
    return silhouette(from_abeam(solid.vertices[solid.faces]))
