"""The parametric hull: from shape variables to a closed surface. docs/hull.md defines each variable.

Three fair curves run the length of the boat: the sheer in profile, the deck edge in plan, and the keel line.
Each station is a section between them, from `hull_sections`. Those near a curved stem are bent to follow it.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from sheerline.errors import DesignError
from sheerline.geometry.hull import Hull, Net
from sheerline.geometry.hull_sections import even_steps, sections
from sheerline.geometry.mesh import Floats
from sheerline.geometry.net_closure import closed_mesh
from sheerline.geometry.shape_variables import Lines

__all__ = ["Lines", "falloff_power", "parametric_hull"]

_STATIONS, _DECK = 48, 3
"""The number of spaces between stations, and of segments across half the deck."""
_NEGLIGIBLE = 1e-6
_CLIPPER_DROP = 0.35
"""The slope of a hollow stem at its head, over that of its chord."""
_STEM_FADING = 4
"""The power of the distance from the stern by which a station follows the stem's curve."""


def parametric_hull(lines: Lines, refine: int = 1) -> Hull:
    """The closed hull. `refine` multiplies the number of stations and of points on each."""
    lines = _snapped(lines)
    net = _net(lines, refine)
    keel_line = np.ascontiguousarray(net.points[:, 0, ::2])
    if lines.stem_curve:
        stem = net.points[0, net.sheer : 0 : -1, ::2]
        ahead = stem[:, 0] < np.append(stem[1:, 0], keel_line[0, 0]) - _NEGLIGIBLE * lines.length_on_deck
        keel_line = np.concatenate([stem[ahead], keel_line])
    return Hull(closed_mesh(net), net.points[:, net.sheer], keel_line, net=net)


def _snapped(lines: Lines) -> Lines:
    """Round off features too small to hold a triangle."""
    small = ("deadrise", "transom_beam", "deck_camber", "bilge_tightness", "bow_beam", "topside_chine")
    changes: dict[str, Any] = {name: 0.0 for name in small if 0 < getattr(lines, name) < _NEGLIGIBLE}
    if 1 - _NEGLIGIBLE < lines.bilge_tightness < 1:
        changes["bilge_tightness"] = 1.0
    if lines.stem_curve and lines.bow_rake <= 0:  # the curve lies within the overhang, and she has none
        changes["stem_curve"] = 0.0
    return replace(lines, **changes) if changes else lines


def falloff_power(fullness: float) -> float:
    """The power of the distance by which a curve leaves its peak, for a fullness or a rocker."""
    return 2 * 1.6 ** (2 * fullness - 1)


def _falloff(along: Floats, peak: float, ends: tuple[float, float], fullness: tuple[float, float]) -> Floats:
    """A curve that is 0 at its peak and reaches `ends` at the bow and the stern, as a power of the distance."""
    fore = along <= peak
    distance = np.abs(along - peak) / np.where(fore, peak, max(1 - peak, _NEGLIGIBLE))
    powers = [falloff_power(each) for each in fullness]
    curve = np.where(fore, ends[0], ends[1]) * distance ** np.where(fore, powers[0], powers[1])
    # No station need fall on the peak: lift the nearest to it, so that beam and draft come out as asked.
    least = curve[1:-1].min() if ends[1] > 0 else 0.0
    curve[1:-1] -= least
    return curve


def _sheer(lines: Lines, along: Floats) -> Floats:
    """Two parabolas that meet at the stated point: level there, unless the sheer runs on down to the transom."""
    bow, stern, at = lines.deck_height_bow, lines.deck_height_transom, min(lines.sheer_position, 0.99)
    low = lines.sheer_height * bow
    fore, aft = (low - bow) / at, (stern - low) / (1 - at)
    slope = 2 * fore * aft / (fore + aft) if fore * aft > 0 else 0.0
    bend = np.where(along < at, (slope - fore) / at, (aft - slope) / (1 - at))
    return low + (along - at) * (slope + bend * (along - at))


def _keel(lines: Lines, along: Floats) -> tuple[Floats, Floats]:
    """x and z of the keel line, at fractions of the way from the foot of the stem to that of the transom."""
    draft, length = lines.canoe_draft, lines.length_on_deck
    if not -draft <= lines.transom_height < lines.deck_height_transom:
        raise DesignError(
            "transom height",
            "hull.transom_height must lie between the bottom of the hull and hull.deck_height_transom. Change one.",
        )
    if -lines.forefoot * draft >= lines.deck_height_bow:
        raise DesignError("forefoot too high", "the stem's foot is above its head. Increase hull.forefoot.")
    foot = math.tan(math.radians(lines.bow_rake)) * (lines.deck_height_bow + lines.forefoot * draft)
    heel = length + math.tan(math.radians(lines.transom_rake)) * (lines.deck_height_transom - lines.transom_height)
    deepest = lines.draft_position * length
    if not foot + 0.02 * length < deepest < heel - 0.02 * length:
        raise DesignError(
            "overhang too long",
            "an overhang reaches the hull's deepest point. "
            "Lessen hull.bow_rake or hull.transom_rake, or move hull.draft_position.",
        )
    ends = (draft * (1 - lines.forefoot), draft + lines.transom_height)
    rise = _falloff(along, (deepest - foot) / (heel - foot), ends, (lines.bow_rocker, lines.stern_rocker))
    return foot + along * (heel - foot), rise - draft


def _half_breadths(lines: Lines, along: Floats) -> Floats:
    """The deck edge in plan."""
    widest, fullness = min(lines.beam_position, 0.97), (lines.bow_fullness, lines.stern_fullness)
    share = 1 - _falloff(along, widest, (1.0, 1 - lines.transom_beam), fullness)
    if lines.bow_roundness or lines.bow_beam:
        # The square root of a parabola is an ellipse.
        rounded = share ** (1 / (1 + lines.bow_roundness))
        share = np.where(along <= widest, lines.bow_beam + (1 - lines.bow_beam) * rounded, share)
    return lines.beam_on_deck / 2 * share


def _stem_bulge(lines: Lines, keel_x: Floats, keel_z: Floats, height: Floats) -> Floats:
    """How far a curved stem stands ahead of its chord, at fractions of its height.

    The stem is a quadratic Bezier curve. That of a spoon bow leaves its foot along the keel line, with no knuckle.
    """
    overhang, curve = keel_x[0], lines.stem_curve
    # The middle control point, in fractions of the way from the foot to the head.
    if curve > 0:
        keel_slope = (keel_z[0] - keel_z[1]) / (keel_x[1] - keel_x[0])
        forward, up = curve, curve * min(max(keel_slope * overhang / (lines.deck_height_bow - keel_z[0]), 0.0), 1.0)
    else:
        forward, up = 1 + curve, 1 + _CLIPPER_DROP * curve
    # height = 2 t (1 - t) up + t**2, solved for t.
    t = height / np.maximum(up + np.sqrt((up**2 + (1 - 2 * up) * height).clip(0)), _NEGLIGIBLE)
    return overhang * 2 * t * (1 - t) * (forward - up)


def _net(lines: Lines, refine: int) -> Net:
    """The starboard side as a grid: each section, scaled to the keel line and the sheer."""
    along = even_steps(_STATIONS * refine)
    if lines.bow_roundness:  # a round bow needs its stations closer
        along = along - lines.bow_roundness * along * (1 - along) ** 2
    sheer_x, sheer_z = along * lines.length_on_deck, _sheer(lines, along)
    keel_x, keel_z = _keel(lines, along)
    if (sheer_z - keel_z).min() <= 0 or sheer_z.min() <= 0:
        raise DesignError(
            "sheer too low",
            "the sheer dips below the bottom. Raise hull.sheer_height or lower hull.transom_height.",
        )
    half = _half_breadths(lines, along)[:, None]
    section, chines = sections(lines, along, keel_z, sheer_z, refine)
    girth, below_sheer = section.shape[1], 1 - section[..., 1]
    across = 1 - even_steps(_DECK * refine)[1:]

    points = np.empty((len(along), girth + len(across), 3))
    side, deck = points[:, :girth], points[:, girth:]
    side[..., 0] = sheer_x[:, None] + (keel_x - sheer_x)[:, None] * below_sheer
    side[..., 1] = half * section[..., 0]
    side[..., 2] = sheer_z[:, None] + (keel_z - sheer_z)[:, None] * below_sheer
    if lines.stem_curve:
        side[..., 0] -= _stem_bulge(lines, keel_x, keel_z, section[..., 1]) * (1 - along[:, None]) ** _STEM_FADING
    deck[..., 0] = sheer_x[:, None]
    deck[..., 1] = half * across
    deck[..., 2] = sheer_z[:, None] + half * (2 * lines.deck_camber * (1 - across**2))
    return Net(points, girth - 1, chines)
