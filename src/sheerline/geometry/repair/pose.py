"""How a hull lies in its file: its axes, its bow, and whether only one side is there."""

from dataclasses import dataclass

import numpy as np

from sheerline.errors import DoubtfulGuess
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.repair.body import body_of
from sheerline.geometry.repair.outline import section_points
from sheerline.geometry.repair.rays import pierce
from sheerline.geometry.repair.topology import Edges, area_vectors, bounds, corners, selected, welded

_LAYOUTS = ("xyz", "xzy", "yxz", "zxy", "yzx", "zyx")
"""The axes of length, beam and height, likeliest first."""

_SYMMETRIC = 0.02
"""The lopsidedness under which she is alike on both sides."""
_LEAST_LENGTH_OVER_BEAM = 0.8
"""A trimaran may be wider than she is long."""
_USUAL_DEPTH_OVER_BEAM, _MOST_DEPTH_OVER_BEAM = 1.1, 1.5
"""Where symmetry leaves two readings, one deeper than the first is doubted, and one deeper than the second asked of."""
_LEAST_BODY_IN_HALF = 0.3
"""The share of a half hull's width that her body fills. With less, that width is a mast's height."""
_ON_AXIS = 0.02
"""How near to 0 a centreline lies if it was drawn there, over her beam."""

_OPEN_AT_Y_ZERO, _WHOLE, _HALF_AT_ZERO, _HALF_ELSEWHERE, _LOPSIDED = range(5)
"""How she looks across an axis, from the surest sign that it runs athwartships to the least sure."""


@dataclass(frozen=True)
class _Pose:
    """One reading of a file's axes, and the body that it gives her."""

    length_axis: str
    up_axis: str
    doubt: int
    length: float
    beam: float
    depth: float
    centreline: float

    @property
    def is_long(self) -> bool:
        return self.length >= max(_LEAST_LENGTH_OVER_BEAM * self.beam, self.depth / _MOST_DEPTH_OVER_BEAM)

    @property
    def is_shallow(self) -> bool:
        return self.depth <= _USUAL_DEPTH_OVER_BEAM * min(self.beam, self.length)

    @property
    def is_centred(self) -> bool:
        return abs(self.centreline) < _ON_AXIS * self.beam

    def __str__(self) -> str:
        return (
            f'hull.up = "+{self.up_axis}" makes her about {self.length:.3g} m long, {self.beam:.3g} m wide '
            f"and {self.depth:.3g} m deep"
        )


def direction(name: str) -> Floats:
    """The unit vector of a name such as "-x"."""
    return np.eye(3)["xyz".index(name[1])] * (1.0 if name[0] == "+" else -1.0)


def turning(length: str, up: str) -> Floats:
    """The rotation that takes the `length` axis to x, and the direction `up` to z."""
    x, z = direction(f"+{length}"), direction(up)
    return np.array([x, np.cross(z, x), z])


def likely_axes(mesh: Mesh, length: str | None, up: str | None) -> tuple[str, str]:
    """The axes of length and of height, where they are not given.

    They leave her alike on both sides, with a body that is longer than it is wide or deep. A mast is no part of it.
    """
    if length and up:
        return length, up
    lopsided = _lopsidedness(mesh)
    layouts = [each for each in _LAYOUTS if length in (None, each[0]) and up in (None, each[2])]
    poses = [_pose(mesh, layout, lopsided) for layout in layouts]
    poses = [pose for pose in poses if pose.is_long] or poses
    least_doubt = min(pose.doubt for pose in poses)
    poses = [pose for pose in poses if pose.doubt == least_doubt]
    extent = dict(zip("xyz", np.ptp(mesh.vertices, axis=0), strict=True))
    best = _upright([pose for pose in poses if extent[pose.length_axis] >= 0.999 * pose.beam] or poses)
    return best.length_axis, best.up_axis


def _pose(mesh: Mesh, layout: str, lopsided: Floats) -> _Pose:
    along, across, upward = map("xyz".index, layout)
    is_whole = lopsided[across] < _SYMMETRIC
    half = None if is_whole else _cut_side(mesh, across)
    if half is None:
        plane, doubt = None, _WHOLE if is_whole else _LOPSIDED
    else:
        plane, side, is_open = half
        doubt = _HALF_AT_ZERO if plane == 0 else _HALF_ELSEWHERE
        # Any other open side may be a missing deck, if the hull can be read as whole with that side up.
        if is_open and plane == 0 and side > 0 and layout == "xyz":
            doubt = _OPEN_AT_Y_ZERO
    body = body_of(mesh, across, plane)
    length, beam, depth = body.size[[along, across, upward]]
    if half is not None and beam / 2 < _LEAST_BODY_IN_HALF * np.ptp(mesh.vertices[:, across]):
        doubt = _LOPSIDED
    return _Pose(layout[0], layout[2], doubt, length, beam, depth, body.centreline)


def _upright(poses: list[_Pose]) -> _Pose:
    """Of readings that symmetry cannot tell apart, as of a box: the usual one, unless it lays her on her side."""
    usual = poses[0]
    rival = next((pose for pose in poses if pose.is_shallow), usual)
    if rival is usual or usual.is_centred != rival.is_centred:
        return rival if rival.is_centred else usual
    if usual.depth <= _MOST_DEPTH_OVER_BEAM * min(usual.beam, usual.length):
        return usual
    raise DoubtfulGuess(f"its shape does not show which way is up: {usual}; {rival}. Give hull.up.")


def _lopsidedness(mesh: Mesh) -> Floats:
    """For each axis, the largest moment of the surface that a mirror across that axis would cancel."""
    low, high = bounds(mesh)
    vectors = area_vectors(mesh)
    area = np.linalg.norm(vectors, axis=1)
    a, b, c = corners(Mesh((2 * mesh.vertices - low - high) / np.maximum(high - low, 1e-300), mesh.faces))
    middle = (a + b + c) / 3
    products = (sum((p.T * area) @ p for p in (a, b, c)) + 9 * (middle.T * area) @ middle) / 12
    np.fill_diagonal(products, area @ middle)
    facing = np.abs((np.abs(vectors) * middle).sum(axis=0))
    return np.maximum(np.abs(products).max(axis=0), facing) / max(area.sum(), 1e-300)


def _cut_side(mesh: Mesh, axis: int) -> tuple[float, float, bool] | None:
    """The plane at which a half hull ends, the side on which the hull lies, and whether it is open there."""
    low, high = bounds(mesh)
    width, long = high[axis] - low[axis], int(np.argmax(np.where(np.arange(3) == axis, 0.0, high - low)))
    edges, across = Edges(mesh.faces), mesh.vertices[:, axis]
    start, end = edges.start[edges.sharing == 1], edges.end[edges.sharing == 1]
    spans = np.abs(mesh.vertices[start, long] - mesh.vertices[end, long]) / (high - low)[long]
    facing = np.abs(area_vectors(mesh)[:, axis])
    ends = ((float(low[axis]), 1.0), (float(high[axis]), -1.0))
    at_zero = [(0.0, side) for plane, side in ends if abs(plane) < 0.12 * width]
    found = []
    for plane, side in (*at_zero, *ends):
        near = np.abs(across - plane) < 0.04 * width
        flat = facing[(np.abs(across - plane) < 1e-4 * width)[mesh.faces].all(axis=1)].sum() / max(facing.sum(), 1e-300)
        opening = spans[near[start] & near[end]].sum()
        if opening > 0.7 or (flat > 0.4 and plane == 0) or 0.48 < flat < 0.52:
            found.append((plane == 0, flat < 0.4, opening, plane, side))
    if not found:
        return None
    _, is_open, _, plane, side = max(found)
    return plane, side, bool(is_open)


def mirrored(mesh: Mesh) -> tuple[Mesh, float] | None:
    """The whole of a hull of which only one side was drawn, and the y of its centreline; None if it is whole."""
    half = None if _lopsidedness(mesh)[1] < _SYMMETRIC else _cut_side(mesh, 1)
    if half is None:
        return None
    plane, side, _ = half
    points = mesh.vertices.copy()
    out = (points[:, 1] - plane) * side
    points[:, 1] = out = np.where(out < 2e-4 * out.max(), 0.0, out)
    faces = mesh.faces[(out[mesh.faces] > 0).any(axis=1), :: int(side)]
    # A skin that ends at the side of a keel or a stem is carried straight in to the centreline.
    edges, count = Edges(faces), len(points)
    sided = (edges.sharing == 1) & (np.maximum(out[edges.start], out[edges.end]) < 0.04 * out.max())
    sided &= np.maximum(out[edges.start], out[edges.end]) > 0
    start, end = edges.start[sided], edges.end[sided]
    siding = [np.column_stack([end, start, start + count]), np.column_stack([end, start + count, end + count])]
    one = selected(Mesh(np.concatenate([points, points * (1.0, 0.0, 1.0)]), np.concatenate([faces, *siding])))
    both = np.concatenate([one.vertices, one.vertices * (1.0, -1.0, 1.0)]) + np.array([0.0, plane, 0.0])
    return welded(Mesh(both, np.concatenate([one.faces, one.faces[:, ::-1] + len(one.vertices)]))), plane


def seems_capsized(solid: Mesh) -> bool:
    """Whether, amidships, she is at her broadest near the bottom and narrows toward the top."""
    points = np.tile(np.mean(bounds(solid), axis=0), (9, 1))
    heights = section_points(solid, points[:1, 0])[1][:, 2]
    if not len(heights):
        return False
    points[:, 2] = heights.min() + np.ptp(heights) * np.linspace(0.15, 0.95, 9)
    breadths = pierce(solid, points, 1).chord
    return bool(breadths[0] > 0.97 * breadths.max() and breadths[-1] < 0.85 * breadths.max())


def bow_is_at_high_x(sheer: Floats) -> bool:
    """The bow is the finer and the higher end of the deck."""
    x = np.linspace(sheer[0, 0], sheer[-1, 0], 101)
    half, height = (np.interp(x, sheer[:, 0], sheer[:, k]) for k in (1, 2))
    finer = (half[:30].mean() - half[-30:].mean()) / max(half.max(), 1e-300)
    higher = (height[-10:].mean() - height[:10].mean()) / (x[-1] - x[0])
    return bool(finer + 3 * higher > -1e-4)
