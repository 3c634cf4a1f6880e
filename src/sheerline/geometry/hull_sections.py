"""The sections of the parametric hull, as fractions of each station's half-breadth on deck and of its depth.

A section is a bottom and a side. They meet at a chine, in a parabolic bilge, or in several chines that are tangent to
that parabola. Under them may hang a hollow garboard, and over them may stand a flat topside.
"""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sheerline.geometry.mesh import Floats
from sheerline.geometry.shape_variables import Lines

# Segments across each part of a half section.
_BOTTOM, _BILGE, _ROUND_SIDE, _CHINED_SIDE, _STRAKE, _TOPSIDE = 2, 16, 3, 6, 2, 2
_HOLLOW_BOTTOM, _HOLLOW_BILGE = 10, 22
_TOWARD_KEEL = 1.5
"""The power that crowds the points of a hollow section toward the keel."""

_GARBOARD_DEPTH, _GARBOARD_BREADTH, _GARBOARD_POWER = 0.6, 0.7, 5
"""At garboard = 1: the share of the keel line's rocker that is hollow, the share of the half-breadth over which the
hollow dies away, and the power by which it does."""
_STEEPEST_END = 1.6
"""The most deadrise at the stem or the transom."""
_DEEPEST_TOPSIDE = 0.95
"""Over the section's depth."""

_SHEER = np.ones(2)


class Sections(NamedTuple):
    """The starboard side, from keel to sheer."""

    points: Floats
    """(stations, girth, 2): breadth and height. There is one station if all are alike."""
    chines: tuple[int, ...]
    """The girth indices of hard chines."""


@cache
def even_steps(count: int) -> Floats:
    """From 0 to 1."""
    return np.linspace(0.0, 1.0, count + 1)


def sections(lines: Lines, along: Floats, keel_z: Floats, sheer_z: Floats, refine: int) -> Sections:
    """At stations that lie at these fractions of her length, and reach between these heights."""
    points, chines = _bottom_and_side(lines, along, refine)
    if not (lines.garboard or lines.topside_chine):
        return Sections(points, chines)
    points = np.broadcast_to(points, (len(along), *points.shape[1:])).copy()
    depth = sheer_z - keel_z
    topside = _topside_depth(lines, along, depth) if lines.topside_chine else np.zeros(len(along))
    if lines.garboard:
        rocker = keel_z[0] + along * (keel_z[-1] - keel_z[0]) - keel_z
        hollow = lines.garboard * _GARBOARD_DEPTH * (rocker / (depth - topside)).clip(0, 1)[:, None]
        fading = (1 - points[..., 0] / _GARBOARD_BREADTH).clip(0) ** _GARBOARD_POWER
        points[..., 1] += hollow * (1 - points[..., 1]) * (1 - fading)
    if not lines.topside_chine:
        return Sections(points, chines)
    chine = np.column_stack([np.full(len(along), 1 - lines.topside_flare / 2), 1 - topside / depth])[:, None]
    above = _straight(chine, _SHEER, _TOPSIDE * refine)
    return Sections(np.concatenate([points * chine, above], axis=1), (*chines, points.shape[1] - 1))


def _topside_depth(lines: Lines, along: Floats, depth: Floats) -> Floats:
    """Metres from the sheer down to the topside chine. It changes evenly, so the chine is as fair as the sheer."""
    bow = max(lines.topside_chine + lines.topside_change_bow, 0.0) * depth[0]
    return np.minimum(bow + along * (lines.topside_chine * depth[-1] - bow), _DEEPEST_TOPSIDE * depth)


def _varied(along: Floats, middle: float, changes: tuple[float, ...], low: float, high: float) -> Floats | float:
    """A variable of the section at each station, as (stations, 1, 1): a parabola from amidships to each end."""
    if not any(changes):
        return middle
    bow, stern = (min(max(middle + change, low), high) for change in changes)
    share = (2 * along - 1) ** 2
    return (middle * (1 - share) + np.where(along < 0.5, bow, stern) * share)[:, None, None]


def _straight(start: Floats, end: Floats, segments: int) -> Floats:
    """Points along a line, without its start."""
    return end + (1 - even_steps(segments)[1:, None]) * (start - end)


def _blossom(s: Floats, t: Floats) -> tuple[Floats, Floats, Floats]:
    """The weights on a parabola's three control points, for the point where its tangents at s and t cross."""
    return (1 - s) * (1 - t), s * (1 - t) + t * (1 - s), s * t


@cache
def _spacing(refine: int, hollow: bool) -> tuple[Floats, tuple[Floats, Floats, Floats]]:
    """The places of the points along the bottom, and the weights of those round the bilge."""
    bottom, bilge = even_steps(_BOTTOM * refine), even_steps(_BILGE * refine)
    if hollow:
        bottom, bilge = (even_steps(count * refine) ** _TOWARD_KEEL for count in (_HOLLOW_BOTTOM, _HOLLOW_BILGE))
    return bottom[:, None], _blossom(bilge[1:, None], bilge[1:, None])


def _bottom_and_side(lines: Lines, along: Floats, refine: int) -> Sections:
    changes = (
        *(lines.deadrise_change_bow, lines.deadrise_change_stern),
        *(lines.flare_change_bow, lines.flare_change_stern),
        *(lines.bilge_change_bow, lines.bilge_change_stern),
    )
    deadrise = _varied(along, lines.deadrise, changes[:2], 0.0, _STEEPEST_END)
    flare = _varied(along, lines.flare, changes[2:4], -1.0, 1.0)
    round_off = _varied(along, lines.bilge_tightness, changes[4:], 0.0, 1.0)
    rounded = max(lines.bilge_tightness, lines.bilge_change_bow, lines.bilge_change_stern) > 0
    corner = np.empty((len(along) if any(changes) else 1, 1, 2))
    corner[..., :1], corner[..., 1:] = 1 - flare / 2, deadrise / 2
    start, end = corner * (1 - round_off), _SHEER + (corner - _SHEER) * (1 - round_off)

    def bilge(weights: tuple[Floats, Floats, Floats]) -> Floats:
        return weights[0] * start + weights[1] * corner + weights[2] * end

    bottom, round_bilge = _spacing(refine, hollow=lines.garboard > 0)
    if rounded and not lines.chines:
        parts = [bottom * start, bilge(round_bilge), _straight(end, _SHEER, _ROUND_SIDE * refine)]
        return Sections(np.concatenate(parts, axis=1), ())

    several = rounded and lines.chines > 1
    chines = [bilge(_blossom(s, t)) for s, t in pairwise(even_steps(lines.chines))] if several else [corner]
    parts = [
        bottom * chines[0],
        *(_straight(lower, upper, _STRAKE * refine) for lower, upper in pairwise(chines)),
        _straight(chines[-1], _SHEER, _CHINED_SIDE * refine),
    ]
    seams = np.cumsum([part.shape[1] for part in parts[:-1]]) - 1
    return Sections(np.concatenate(parts, axis=1), tuple(seams.tolist()))
