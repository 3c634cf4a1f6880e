"""The parametric hull: from shape variables to a closed surface. docs/hull.md defines each variable.

Three fair curves run the length of the boat: the sheer in profile, the deck edge in plan, and the keel line.
Each station is a flat section between them: a bottom and a side, which meet at a chine or in a parabolic bilge.
"""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from sheerline.errors import DesignError
from sheerline.geometry.hull import Hull, Net
from sheerline.geometry.mesh import Floats, Indices, Mesh, grid_faces, without_collapsed

_STATIONS = 48


class _Segments(NamedTuple):
    """The number of segments across each part of a half section."""

    bottom: int
    bilge: int
    side: int
    deck: int


_CHINED = _Segments(bottom=2, bilge=0, side=6, deck=3)
_ROUND = _Segments(bottom=2, bilge=16, side=3, deck=3)
_NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class Lines:
    """Every shape variable, named as in the boat file. The defaults make a plain round-bilged yacht."""

    length_on_deck: float
    beam_on_deck: float
    deck_height_bow: float
    deck_height_transom: float
    transom_height: float
    canoe_draft: float
    bow_rake: float = 15.0
    transom_rake: float = 0.0
    sheer_height: float = 0.8
    sheer_position: float = 0.75
    transom_beam: float = 0.7
    beam_position: float = 0.58
    draft_position: float = 0.48
    deadrise: float = 0.1
    flare: float = 0.1
    bilge_tightness: float = 0.8
    forefoot: float = 0.0
    bow_fullness: float = 0.5
    stern_fullness: float = 0.5
    bow_rocker: float = 0.5
    stern_rocker: float = 0.5
    deck_camber: float = 0.04


def parametric_hull(lines: Lines, refine: int = 1) -> Hull:
    """The closed hull. `refine` multiplies the number of stations and of points on each."""
    lines = _snapped(lines)
    net = _net(lines, refine)
    kept, faces = _topology(
        refine,
        flat=lines.deadrise == 0,
        pointed=lines.transom_beam == 0,
        level_deck=lines.deck_camber == 0,
        chined=lines.bilge_tightness == 0,
        all_bilge=lines.bilge_tightness == 1,
    )
    keel_line = np.ascontiguousarray(net.points[:, 0, ::2])
    return Hull(Mesh(_all_points(net)[kept], faces), net.points[:, net.sheer], keel_line, net=net)


def _snapped(lines: Lines) -> Lines:
    """Round off features too small to hold a triangle."""
    small = ("deadrise", "transom_beam", "deck_camber", "bilge_tightness")
    changes = {name: 0.0 for name in small if 0 < getattr(lines, name) < _NEGLIGIBLE}
    if 1 - _NEGLIGIBLE < lines.bilge_tightness < 1:
        changes["bilge_tightness"] = 1.0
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


def _section(lines: Lines, refine: int) -> tuple[Floats, int]:
    """Points from keel to sheer, as fractions of the deck's half-breadth and of the depth; and the deck's count."""
    round_off = lines.bilge_tightness
    bottom, bilge, side, deck = (count * refine for count in (_ROUND if round_off else _CHINED))
    keel, chine, sheer = np.array([[0.0, 0.0], [1 - lines.flare / 2, lines.deadrise / 2], [1.0, 1.0]])
    start, end = chine * (1 - round_off), sheer + (chine - sheer) * (1 - round_off)
    t = _steps(bilge)[1:, None]
    parts = [
        keel + _steps(bottom)[:, None] * start,
        (1 - t) ** 2 * start + 2 * t * (1 - t) * chine + t**2 * end,  # the bilge: a quadratic Bezier curve
        sheer + (1 - _steps(side)[1:, None]) * (end - sheer),
    ]
    return np.concatenate(parts), deck


@cache
def _steps(count: int) -> Floats:
    return np.linspace(0.0, 1.0, count + 1)


def _net(lines: Lines, refine: int) -> Net:
    """The starboard side as a grid: one section, scaled at each station to the keel line and the sheer."""
    along = _steps(_STATIONS * refine)
    sheer_x, sheer_z = along * lines.length_on_deck, _sheer(lines, along)
    keel_x, keel_z = _keel(lines, along)
    if (sheer_z - keel_z).min() <= 0 or sheer_z.min() <= 0:
        raise DesignError(
            "sheer too low",
            "the sheer dips below the bottom. Raise hull.sheer_height or lower hull.transom_height.",
        )
    fullness = (lines.bow_fullness, lines.stern_fullness)
    narrowing = _falloff(along, min(lines.beam_position, 0.97), (1.0, 1 - lines.transom_beam), fullness)
    half = lines.beam_on_deck / 2 * (1 - narrowing)

    section, deck = _section(lines, refine)
    across = 1 - _steps(deck)[1:]
    breadth = np.concatenate([section[:, 0], across])
    height = np.concatenate([section[:, 1], np.ones(deck)])
    crown = np.concatenate([np.zeros(len(section)), 2 * lines.deck_camber * (1 - across**2)])
    points = np.empty((len(along), len(breadth), 3))
    points[..., 0] = sheer_x[:, None] + np.outer(keel_x - sheer_x, 1 - height)
    points[..., 1] = np.outer(half, breadth)
    points[..., 2] = sheer_z[:, None] + np.outer(keel_z - sheer_z, 1 - height) + np.outer(half, crown)
    return Net(points, len(section) - 1, () if lines.bilge_tightness else (_CHINED.bottom * refine,))


def _all_points(net: Net) -> Floats:
    """The starboard grid, its mirror, and the point from which the transom fans out."""
    starboard = net.points.reshape(-1, 3)
    return np.concatenate([starboard, starboard * (1.0, -1.0, 1.0), net.points[-1:, net.sheer] * (1.0, 0.0, 1.0)])


@cache
def _topology(
    refine: int, flat: bool, pointed: bool, level_deck: bool, chined: bool, all_bilge: bool
) -> tuple[Indices, Indices]:
    """Which points are kept, and the faces between them, found by welding one hull of the same kind."""
    sample = replace(
        Lines(
            length_on_deck=10.0,
            beam_on_deck=3.0,
            deck_height_bow=1.2,
            deck_height_transom=1.0,
            transom_height=0.1,
            canoe_draft=0.5,
        ),
        deadrise=0.0 if flat else 0.2,
        transom_beam=0.0 if pointed else 0.6,
        deck_camber=0.0 if level_deck else 0.04,
        bilge_tightness=0.0 if chined else 1.0 if all_bilge else 0.5,
    )
    net = _net(sample, refine)
    stations, girth, _ = net.points.shape
    points = _all_points(net)
    starboard = np.arange(stations * girth).reshape(stations, girth)
    # The diagonals run into the ends of the keel, so that no triangle there lies flat in the centreplane.
    skin = grid_faces(starboard, (np.arange(stations - 1) >= stations // 2)[:, None])
    edge = starboard[-1]
    transom = np.stack([np.full(girth - 1, len(points) - 1), edge[:-1], edge[1:]], axis=1)
    side = skin if pointed else np.concatenate([skin, transom])
    mirrored = np.where(side < starboard.size, side + starboard.size, side)[:, ::-1]
    _, first, same = np.unique(points.round(9) + 0.0, axis=0, return_index=True, return_inverse=True)
    faces = without_collapsed(first[same.ravel()][np.concatenate([side, mirrored])])
    kept, renumbered = np.unique(faces, return_inverse=True)
    return kept, np.ascontiguousarray(renumbered.reshape(-1, 3), dtype=np.int64)
