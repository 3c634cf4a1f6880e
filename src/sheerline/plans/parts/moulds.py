"""Sections of the hull less her planking, with their bevels: the shapes of frames, bulkheads and moulds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from sheerline.geometry.edges import face_normals
from sheerline.geometry.hull import Hull, Net
from sheerline.geometry.mesh import Floats
from sheerline.geometry.offsets import has_straight_sections
from sheerline.geometry.polyline import girths, points_at, turns
from sheerline.geometry.strakes import half_section
from sheerline.plans.parts.shapes import enclosed, largest

TAPER = 0.15
"""Metres above the design waterline, over which a round bilge's planking thins from the bottom's to the sides'."""

BATTEN = 0.0015
"""The most that the curve may lie from the straight line between two of a mould's points, m."""
_LEAST_COSINE = 0.1
"""Of a bevel. A surface that faces more nearly fore or aft than this is an end of the hull."""
_CORNER = np.radians(10)
_STEP = 0.02
"""The longest stretch of a section that is taken to be of one thickness, m."""
_PORT = np.array([-1.0, 1.0])


class Planking(NamedTuple):
    """Thicknesses, square to the skin, in metres."""

    bottom: float
    side: float
    deck: float


class Mark(NamedTuple):
    """A point of a mould's starboard edge."""

    half_breadth: float
    height: float
    """Above the design waterline."""
    bevel_before: float
    bevel_after: float
    """Of the edge toward the last point and toward the next, in degrees from square. It is positive where she grows
    toward the stern, so that it is planed from the forward face."""


@dataclass(frozen=True, eq=False)
class Mould:
    """A section as seen from astern: y to the right, z up."""

    x: float
    outside: Polygon
    inside: Polygon
    """Less the planking and the deck."""
    sheer: Floats
    """The inner corner of deck and side, to starboard."""
    marks: list[Mark]
    """From the keel up to the sheer, and in to the crown of the deck."""

    @property
    def edges(self) -> tuple[Floats, Floats]:
        """The starboard edge from keel to sheer, and on from there to the crown."""
        edge = _starboard_edge(self.inside)
        corner = int(np.linalg.norm(edge - self.sheer, axis=1).argmin())
        return edge[: corner + 1], edge[corner:]

    def within(self, frame_depth: float, beam_depth: float) -> Polygon:
        """The opening inside a frame and its beam."""
        side, top = self.edges
        opening = self.inside
        for edge, depth in ((side, frame_depth), (top, beam_depth)):
            if len(edge) > 1:
                opening -= shapely.MultiLineString([edge, edge * _PORT]).buffer(depth)
        return largest(opening.simplify(1e-5))


def mould_at(hull: Hull, net: Net, x: float, planking: Planking) -> Mould | None:
    """None where there is no room inside her planking.

    A plank of thickness t that crosses the section at a bevel b takes t / cos b from it.
    """
    if (found := half_section(hull, x)) is None:
        return None
    curve, sheer = found[0][:, 1:], found[1]
    if has_straight_sections(net):
        curve, sheer = _straightened(curve, sheer, [_chine_in(curve, net, chine, x) for chine in net.chines])
    along = girths(curve)
    at = np.union1d(along, np.arange(0.0, along[-1], _STEP))
    at = at[np.diff(at, prepend=-1.0) > 1e-7]
    points, middles = points_at(curve, along, at), (at[:-1] + at[1:]) / 2
    if len(points) < 3:
        return None
    stretches = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1))
    bevels = _bevels(hull, x, points_at(curve, along, middles))
    thickness = np.where(middles > along[sheer], planking.deck, _skin(net, x, curve, middles, planking))
    deductions = thickness / np.maximum(np.cos(bevels), _LEAST_COSINE)
    taken = shapely.union_all(shapely.buffer(stretches, deductions))
    half = largest((enclosed(curve) - taken).simplify(2e-5))
    if half.is_empty or half.bounds[0] > 1e-6:
        return None

    def bevel_near(point: Floats) -> float:
        """That of the stretch whose inner face is nearest."""
        return float(np.degrees(bevels[(shapely.distance(stretches, shapely.Point(point)) - deductions).argmin()]))

    inside = _both_sides(half)
    edge = _starboard_edge(inside)
    corner = int(np.linalg.norm(edge - curve[sheer], axis=1).argmin())
    marks = _marks(edge, corner)
    nudge = 0.1 * np.diff(marks, axis=0)
    after, before = [bevel_near(each) for each in marks[:-1] + nudge], [bevel_near(each) for each in marks[1:] - nudge]
    listed = map(Mark, marks[:, 0], marks[:, 1], [after[0], *before], [*after, before[-1]])
    return Mould(x=x, outside=_both_sides(enclosed(curve)), inside=inside, sheer=edge[corner], marks=list(listed))


def _skin(net: Net, x: float, curve: Floats, girth: Floats, planking: Planking) -> Floats:
    """The thickness at these girths. The bottom's goes up to her highest chine, or with none to the waterline."""
    along = girths(curve)
    if not net.chines:
        return np.interp(points_at(curve, along, girth)[:, 1], (0.0, TAPER), (planking.bottom, planking.side))
    return np.where(girth < along[_chine_in(curve, net, net.chines[-1], x)], planking.bottom, planking.side)


def _chine_in(curve: Floats, net: Net, chine: int, x: float) -> int:
    """Which point of the section at x is on this chine."""
    line = net.points[:, chine]
    place = points_at(line[:, 1:], np.maximum.accumulate(line[:, 0]), np.array([x]))
    return int(np.linalg.norm(curve - place, axis=1).argmin())


def _straightened(curve: Floats, sheer: int, chines: list[int]) -> tuple[Floats, int]:
    """A section that is straight between corners, and its sheer. Her mesh has a kink across each twisted facet."""
    kept = turns(curve) > _CORNER
    kept[[0, *chines]] = kept[sheer:] = True
    return curve[kept], int(kept[:sheer].sum())


def _bevels(hull: Hull, x: float, points: Floats) -> Floats:
    """At points of a section, in radians: from the normal of the face on which each lies."""
    mesh = hull.mesh
    corners = mesh.vertices[mesh.faces]
    ahead = corners[..., 0] < x
    cut = ahead.any(axis=1) & ~ahead.all(axis=1)
    start, end = corners[cut], np.roll(corners[cut], -1, axis=1)
    crossing = ahead[cut] != np.roll(ahead[cut], -1, axis=1)
    start, end = start[crossing], end[crossing]
    ends = start + (end - start) * ((x - start[:, 0]) / (end[:, 0] - start[:, 0]))[:, None]
    faces = shapely.STRtree(shapely.linestrings(ends[:, 1:].reshape(-1, 2, 2)))
    return np.arcsin(-face_normals(mesh)[cut][faces.nearest(shapely.points(points)), 0].clip(-1, 1))


def _both_sides(half: Polygon) -> Polygon:
    starboard = shapely.transform(half, lambda points: np.where(np.abs(points) < (1e-7, 0.0), 0.0, points))
    return largest(shapely.union(starboard, shapely.transform(starboard, lambda points: points * _PORT)))


def _starboard_edge(section: Polygon) -> Floats:
    """From the keel round to the crown of the deck."""
    ring = shapely.get_coordinates(shapely.orient_polygons(section).exterior)[:-1]
    on_centreline = np.flatnonzero(np.abs(ring[:, 0]) < 1e-7)
    keel, crown = (on_centreline[pick(ring[on_centreline, 1])] for pick in (np.argmin, np.argmax))
    return np.roll(ring, -keel, axis=0)[: (crown - keel) % len(ring) + 1]


def _marks(edge: Floats, sheer: int) -> Floats:
    """The fewest points that give the edge, with the sheer among them."""
    parts = [part for part in (edge[: sheer + 1], edge[sheer:]) if len(part) > 1]
    kept = [shapely.get_coordinates(shapely.LineString(part).simplify(BATTEN)) for part in parts]
    return np.concatenate([kept[0], *(part[1:] for part in kept[1:])])
