"""A control net: the points, faces and creases from which a free-form hull is subdivided."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sheerline.geometry.mesh import Floats

Edge = tuple[int, int]
"""Two points by their numbers, the lower first."""

Face = tuple[int, ...]

MOST_STEPS = 4


def edge_between(one: int, other: int) -> Edge:
    return (one, other) if one < other else (other, one)


def sides_of(face: Face) -> list[Edge]:
    """Side k runs from corner k to the next."""
    return [edge_between(one, other) for one, other in zip(face, (*face[1:], face[0]), strict=True)]


def reversed_face(face: Face) -> Face:
    """It keeps its first corner, and so the diagonal on which it is cut into triangles."""
    return (face[0], *face[:0:-1])


@dataclass(frozen=True)
class Layer:
    """A named group of faces."""

    name: str = "Hull"
    mirrored: bool = True
    """Whether it is one side of her, to be mirrored in y = 0."""
    floats: bool = True
    """Whether it is part of her skin, and no sail, spar or furniture."""
    developable: bool = False
    """Whether it is meant to be built from sheets."""
    colour: int = 0x00A0A0A0
    """With red in the low byte."""
    density: float = 0.0
    """Of its material, kg/m3. It and the thickness are only carried from one file to the next."""
    thickness: float = 0.0
    """m."""


@dataclass(frozen=True)
class Topology:
    """How a net's points are joined. It is all that subdivision depends on, so its work is kept while points move."""

    point_count: int
    faces: tuple[Face, ...]
    creases: frozenset[Edge] = frozenset()
    """An edge with a face on one side only is a crease too, whether or not it is listed."""
    corners: frozenset[int] = frozenset()
    """Points that the surface passes through, though fewer than three creases meet there."""
    rounded: frozenset[int] = frozenset()
    """Points at which the surface is smooth, though two or more creases meet there."""

    @cached_property
    def faces_at_edge(self) -> dict[Edge, list[int]]:
        """Every edge, with the numbers of the faces that meet at it."""
        found: dict[Edge, list[int]] = {}
        for number, face in enumerate(self.faces):
            for edge in sides_of(face):
                found.setdefault(edge, []).append(number)
        return found

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """For each point, those to which an edge joins it."""
        found: list[list[int]] = [[] for _ in range(self.point_count)]
        for one, other in self.faces_at_edge:
            found[one].append(other)
            found[other].append(one)
        return found

    @cached_property
    def sharp_edges(self) -> frozenset[Edge]:
        """The creases and the boundary."""
        return frozenset(edge for edge, faces in self.faces_at_edge.items() if len(faces) == 1 or edge in self.creases)

    @cached_property
    def creases_at_point(self) -> Counter[int]:
        return Counter(point for edge in self.sharp_edges for point in edge)

    @cached_property
    def fixed_points(self) -> frozenset[int]:
        """Every corner: those that are named, and those where three or more creases meet."""
        meetings = {point for point, count in self.creases_at_point.items() if count > 2}
        return self.corners | (meetings - self.rounded)

    @cached_property
    def crease_points(self) -> frozenset[int]:
        """Those through which one crease runs on fairly."""
        passed = frozenset(point for point, count in self.creases_at_point.items() if count == 2)
        return passed - self.corners - self.rounded


@dataclass(frozen=True, eq=False)
class ControlNet:
    """In metres and in the user's axes: x along her, y out from the centreline, z up."""

    points: Floats
    """(n, 3)."""
    topology: Topology
    face_layers: tuple[int, ...]
    """The place in `layers` of each face's layer."""
    layers: tuple[Layer, ...] = (Layer(),)
    steps: int = 3
    """Of subdivision. The mesh after the last step is the hull."""

    def with_points(self, points: Floats) -> "ControlNet":
        return replace(self, points=points)

    def end_for_end(self, about: float) -> "ControlNet":
        """Mirrored in the station x = `about`, with its faces still pointing the same way, in or out."""
        faces = tuple(map(reversed_face, self.topology.faces))
        points = self.points * (-1.0, 1.0, 1.0) + (2 * about, 0.0, 0.0)
        return replace(self, points=points, topology=replace(self.topology, faces=faces))

    @cached_property
    def skin_faces(self) -> list[Face]:
        """The faces of the layers that float."""
        layered = zip(self.topology.faces, self.face_layers, strict=True)
        return [face for face, layer in layered if self.layers[layer].floats]

    @cached_property
    def mirrored_points(self) -> list[bool]:
        """Whether each point belongs to mirrored layers only."""
        layered = zip(self.topology.faces, self.face_layers, strict=True)
        whole = {point for face, layer in layered if not self.layers[layer].mirrored for point in face}
        return [point not in whole for point in range(len(self.points))]


def joined_nets(nets: Iterable[ControlNet]) -> ControlNet:
    """Several nets as one, each with its own layers. It takes the steps of the first."""
    whole, *others = nets
    for net in others:
        first, old, new = len(whole.points), whole.topology, net.topology
        topology = Topology(
            first + len(net.points),
            old.faces + tuple(tuple(first + point for point in face) for face in new.faces),
            old.creases | {(first + one, first + other) for one, other in new.creases},
            old.corners | {first + point for point in new.corners},
            old.rounded | {first + point for point in new.rounded},
        )
        face_layers = whole.face_layers + tuple(len(whole.layers) + layer for layer in net.face_layers)
        points = np.concatenate([whole.points, net.points])
        whole = ControlNet(points, topology, face_layers, whole.layers + net.layers, whole.steps)
    return whole
