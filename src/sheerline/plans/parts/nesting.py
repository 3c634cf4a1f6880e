"""Pieces nested on stock sheets.

The largest go first. Each is dropped, whichever way round lies lowest, on to the skyline of the first sheet that has
room. Skylines are kept in narrow columns, and are never lower than the pieces under them, so none can overlap.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.lib.stride_tricks import sliding_window_view
from shapely import Polygon, affinity

from sheerline.geometry.mesh import Floats
from sheerline.plans.parts.pieces import Piece, StockSheet, turns_that_fit

KERF = 0.008
"""The least gap between pieces, m: a cutter of 6 mm or 1/4 in, and a little to spare."""

_COLUMNS = 200
"""Along a sheet. Each must be wider than the kerf."""
_SLACK = 2e-6


@dataclass(frozen=True, eq=False)
class Nested:
    """A piece as it lies on its sheet, whose lower left corner is the origin."""

    piece: Piece
    outline: Polygon
    joints: shapely.Geometry


@dataclass(eq=False)
class Nest:
    """One stock sheet, and what is cut from it."""

    sheet: StockSheet
    thickness: float
    pieces: list[Nested] = field(default_factory=list)
    skyline: Floats = field(default_factory=lambda: np.zeros(_COLUMNS))
    """For each column, the height above which the sheet is free."""

    @property
    def used_share(self) -> float:
        return sum(nested.outline.area for nested in self.pieces) / (self.sheet.length * self.sheet.width)


@dataclass(frozen=True, eq=False)
class _Pose:
    """One way of laying a piece, with the lower left corner of its bounds at the origin."""

    nested: Nested
    low: Floats
    high: Floats
    """Its least and greatest height in each column that it covers."""


def nest(pieces: Iterable[Piece], sheet: StockSheet) -> list[Nest]:
    """The sheets, from the thickest."""
    nests: list[Nest] = []
    for piece in sorted(pieces, key=lambda piece: (-round(piece.thickness, 6), -round(piece.outline.area, 6))):
        poses = list(_poses(piece, sheet))
        alike = (each for each in nests if math.isclose(each.thickness, piece.thickness, abs_tol=1e-6))
        if not any(_drop(poses, each) for each in alike):
            nests.append(Nest(sheet, piece.thickness))
            dropped = _drop(poses, nests[-1])
            assert dropped, "each piece was divided so as to fit an empty sheet"
    return nests


def _poses(piece: Piece, sheet: StockSheet) -> Iterator[_Pose]:
    for turn in turns_that_fit(piece.outline, sheet, bent=piece.flat.panel is not None):
        for angle in (turn, turn + math.pi):
            cos, sin, hand = math.cos(angle), math.sin(angle), -1 if piece.turned_over else 1
            matrix = [cos, -sin, hand * sin, hand * cos]
            left, bottom, _, _ = affinity.affine_transform(piece.outline, [*matrix, 0.0, 0.0]).bounds
            outline, joints = (
                affinity.affine_transform(each, [*matrix, -left, -bottom]) for each in (piece.outline, piece.joints)
            )
            yield _Pose(Nested(piece, outline, joints), *_heights(outline, sheet.length / _COLUMNS))


def _heights(outline: Polygon, step: float) -> tuple[Floats, Floats]:
    """The least and greatest y in each column: at a corner within it, or where an edge crosses its sides."""
    ring = shapely.get_coordinates(outline.exterior)
    count = max(math.ceil((ring[:, 0].max() - _SLACK) / step), 1)
    start, end, sides = ring[:-1], ring[1:], step * np.arange(1, count)
    edge, side = np.nonzero((start[:, :1] < sides) != (end[:, :1] < sides))
    run, rise = (end[edge] - start[edge]).T
    crossings = start[edge, 1] + rise * (sides[side] - start[edge, 0]) / run
    columns = np.concatenate([(ring[:, 0] / step).astype(int).clip(0, count - 1), side, side + 1])
    heights = np.concatenate([ring[:, 1], crossings, crossings])
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, columns, heights)
    np.maximum.at(high, columns, heights)
    return low, high


def _drop(poses: list[_Pose], onto: Nest) -> bool:
    """Lay a piece where it leaves the least waste under it and lies lowest; or say that there is no room."""
    choices = []
    for pose in poses:
        under = sliding_window_view(onto.skyline, len(pose.low))
        lifts = np.maximum((under - pose.low).max(axis=1), 0.0)
        fitting = np.flatnonzero(lifts + pose.high.max() <= onto.sheet.width + _SLACK)
        if len(fitting):
            # What is lost under it counts with how high it reaches; a tie goes to the left.
            raised = (lifts[fitting, None] + pose.high - under[fitting]).sum(axis=1) / _COLUMNS
            cost = (raised + (lifts[fitting] + pose.high.max()) / 10).round(4)
            column = int(fitting[cost.argmin()])
            choices.append((cost.min(), column, lifts[column], pose))
    if not choices:
        return False
    _, column, lift, pose = min(choices, key=lambda choice: choice[:2])
    covered = np.arange(column, column + len(pose.high))
    for beside in (-1, 0, 1):
        np.maximum.at(onto.skyline, (covered + beside).clip(0, _COLUMNS - 1), pose.high + lift + KERF)
    outline, joints = (
        affinity.translate(each, column * onto.sheet.length / _COLUMNS, lift)
        for each in (pose.nested.outline, pose.nested.joints)
    )
    onto.pieces.append(Nested(pose.nested.piece, outline, joints))
    return True
