"""The listed spaces set into the real inside of the hull, and the room that she has whatever is listed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sheerline.boat.spaces import SpaceTable
from sheerline.constants import INCH
from sheerline.construction.interior import GANGWAY, clear_heights, clearance
from sheerline.construction.survey import COLUMNS, STATIONS, Survey
from sheerline.geometry.mesh import Floats

SOURCE = "Larsson and Eliasson, by way of Zanella 2020, Table 16"
STANDING, SEATED, SHOULDERS, FOOT_LENGTH = 71 * INCH, 55 * INCH, 22 * INCH, 10 * INCH
"""A person's height standing and seated, breadth of shoulder, and length of foot."""


class Size(NamedTuple):
    """The room that one kind of space needs."""

    length: float
    width: float
    height: float
    taper: float = 1.0
    """A berth's width at its foot, over that at its head."""
    fore: float = 0.0
    """Where one lies that has no position."""


# Table 16's four measurements, put together by us. A berth has room to turn over above its cushion.
_BERTH = Size(length=STANDING + 4 * INCH, width=SHOULDERS, height=SHOULDERS + 3 * INCH, taper=0.6)
SIZES = {
    "berth": _BERTH,
    "double-berth": _BERTH._replace(width=2 * SHOULDERS, taper=0.45),
    "seat": Size(length=SHOULDERS, width=SHOULDERS, height=SEATED),
    "galley": Size(length=SHOULDERS + FOOT_LENGTH, width=SHOULDERS, height=STANDING),
    "head": Size(length=SHOULDERS + FOOT_LENGTH, width=SHOULDERS, height=SEATED),
    "navigation": Size(length=SHOULDERS + FOOT_LENGTH, width=SHOULDERS, height=SEATED),
    "locker": Size(length=2 * FOOT_LENGTH, width=FOOT_LENGTH, height=SHOULDERS),
    "keel-trunk": Size(length=2 * SHOULDERS, width=6 * INCH, height=SHOULDERS),
    "cockpit": Size(length=3 * SHOULDERS, width=2 * SHOULDERS, height=FOOT_LENGTH),
}
_SLEEPERS = {"berth": 1, "double-berth": 2}
_SLACK = 0.002
"""Metres by which a space may fall short and still fit."""


@dataclass(frozen=True, eq=False)
class Inside:
    """The room within the planking, between frames and beams, and above the ballast."""

    survey: Survey
    floor: Floats
    roof: Floats
    side: float
    """The thickness of the sides."""

    def clear(self, fore: float, aft: float, inner: float, outer: float, end: float) -> tuple[float, float]:
        survey, first = self.survey, self.survey.x.item(0)
        patch = (fore - first, aft - first, inner, outer + self.side, end + self.side)
        return clearance(self.floor, self.roof, survey.half, survey.step, *patch)

    def heights(self, size: Size, inners: Sequence[float | None]) -> Floats:
        """For a space that starts at each station, the best clear height at any of these offsets; None is centred."""
        best = np.full(STATIONS, -np.inf)
        for inner in inners:
            start, width = (0.0, size.width / 2) if inner is None else (inner, size.width)
            edges = start, start + width + self.side, start + size.taper * width + self.side
            clear_heights(self.floor, self.roof, self.survey.half, self.survey.step, size.length, *edges, best)
        return best

    @property
    def volume(self) -> float:
        widths = np.maximum(self.survey.half - self.side, 0.0) * 2 / COLUMNS
        return float(np.maximum(self.roof - self.floor, 0.0).sum(axis=1) @ widths) * self.survey.step


def headroom(inside: Inside, beside: float | None = None) -> float:
    """The greatest clear height over a sole as wide as the shoulders and two feet long.

    The sole is on the centreline, or else `beside` it by so much, clear of a trunk.
    """
    offsets = [None] if beside is None else [None, beside]
    return max(float(inside.heights(Size(2 * FOOT_LENGTH, SHOULDERS, 0.0), offsets).max()), 0.0)


def berth_room(inside: Inside, fore: float, aft: float) -> int:
    """The most berths that fit in rows between two values of x, with one row's gap for a galley and a head."""
    survey = inside.survey

    def fits(size: Size, *inners: float | None) -> np.ndarray:
        return (inside.heights(size, inners) >= size.height) & (survey.x >= fore) & (survey.x + size.length <= aft)

    abreast = np.maximum(fits(_BERTH, None), 2 * fits(_BERTH, 0.0, GANGWAY, 2 * GANGWAY, 3 * GANGWAY))
    abreast = np.maximum(abreast, 4 * fits(SIZES["double-berth"]._replace(taper=0.8), GANGWAY)).tolist()
    row, gap = (math.ceil(size.length / survey.step) for size in (_BERTH, SIZES["galley"]))
    # From each station aft: the most with no gap, and the most with one.
    plain, gapped = [0] * (STATIONS + row + 1), [-STATIONS] * (STATIONS + row + 1)
    for k in range(STATIONS - 1, -1, -1):
        plain[k] = max(plain[k + 1], abreast[k] + plain[k + row])
        within = fore <= survey.x.item(k) <= aft - SIZES["galley"].length
        gapped[k] = max(gapped[k + 1], abreast[k] + gapped[k + row], plain[k + gap] if within else -STATIONS)
    return int(max(gapped[0], *abreast))


@dataclass
class Placed:
    """One space, in Sheerline's own axes. Its sides are at `inner` and `outer`, or `end` at its after end."""

    name: str
    kind: str
    side: str
    fore: float
    aft: float
    inner: float
    outer: float
    end: float
    floor: float
    height: float
    """That it needs, m."""
    clear_height: float
    """That the hull gives it, m."""
    shortfall: float
    """Metres by which it fails to fit, with its clashes."""
    clashes: list[str] = field(default_factory=list)

    @property
    def fits(self) -> bool:
        return self.shortfall <= _SLACK

    @property
    def sleepers(self) -> int:
        return _SLEEPERS.get(self.kind, 0)

    def across(self, x: float) -> tuple[float, float]:
        """Its least and greatest y at an x."""
        edge = self.outer + (self.end - self.outer) * (x - self.fore) / (self.aft - self.fore)
        return {"centre": (-edge, edge), "starboard": (self.inner, edge), "port": (-edge, -self.inner)}[self.side]


def arranged(
    inside: Inside, spaces: Sequence[SpaceTable], sizes: dict[str, Size], bulkheads: Sequence[float], well: Size | None
) -> list[Placed]:
    """Each space as low as it fits, and as near as it fits to leaving a gangway. Clashes count as shortfall.

    A cockpit must fit the `well` in her deck, if she has one.
    """
    hull = inside.survey.hull
    placed: list[Placed] = []
    for space in sorted(spaces, key=lambda each: each.side != "centre"):
        usual = sizes[space.kind]
        size = Size(space.length or usual.length, space.width or usual.width, space.height or usual.height, usual.taper)
        fore = usual.fore if space.position is None else space.position * hull.length
        floor = None if space.floor is None else hull.frame.z_in(space.floor)
        beside = (p for p in placed if p.kind == "keel-trunk" and p.fore < fore + size.length and p.aft > fore)
        least = max((trunk.outer for trunk in beside), default=0.0)
        if space.side == "centre" or space.offset is not None:
            offsets = [0.0 if space.side == "centre" else space.offset or 0.0]
        else:
            offsets = [least + share * max(GANGWAY - least, 0.0) for share in (1.0, 0.75, 0.5, 0.25, 0.0)]
        tries = []
        for inner in offsets:
            ways = (False, True) if size.taper < 1 else (False,)
            tries.append(
                max((_placed_at(inside, space, size, fore, inner, floor, way) for way in ways), key=_roominess)
            )
            if tries[-1].fits:
                break
        best = min(tries, key=lambda each: each.shortfall)
        if space.kind == "cockpit" and well is not None:
            beyond = (well.fore - best.fore, best.aft - well.fore - well.length, best.outer - well.width / 2)
            best.shortfall = sum(max(lack, 0.0) for lack in (*beyond, best.height - well.height))
            best.clear_height = well.height
        for side in ("port", "starboard") if space.side == "both" else (space.side,):
            name = f"{best.name}, {side}" if space.side == "both" else best.name
            placed.append(replace(best, name=name, side=side, clashes=[]))
    below = [each for each in placed if each.kind != "cockpit"]
    for one, other in combinations(below, 2):
        if (depth := _overlap(one, other)) > _SLACK:
            for each, name in ((one, other.name), (other, one.name)):
                each.shortfall += depth / 2
                each.clashes.append(name)
    for each in below:
        if (depth := max((min(x - each.fore, each.aft - x) for x in bulkheads), default=0.0)) > _SLACK:
            each.shortfall += depth
            each.clashes.append("a watertight bulkhead")
    return sorted(placed, key=lambda each: each.fore)


def _roominess(space: Placed) -> tuple[float, float]:
    return -max(space.shortfall, _SLACK), space.clear_height


def _placed_at(
    inside: Inside, space: SpaceTable, size: Size, fore: float, inner: float, floor: float | None, turned: bool
) -> Placed:
    width = size.width / 2 if space.side == "centre" else size.width
    outer, end = (inner + width, inner + size.taper * width)[:: -1 if turned else 1]
    aft, hull = fore + size.length, inside.survey.hull
    low, high = inside.clear(fore, aft, inner, outer, end)
    if space.kind == "cockpit":  # it is open above, and has the depth down from the sheer
        high = hull.sheer_height((fore + aft) / 2)
        floor = high - size.height if floor is None else floor
    if floor is None:
        floor = low if low < high else high - size.height  # one too wide for her hangs from the deck
    shortfall = max(low - floor, 0.0) + max(floor + size.height - high, 0.0)
    name = space.name or space.kind.replace("-", " ").capitalize()
    return Placed(
        name=name,
        kind=space.kind,
        side=space.side,
        fore=fore,
        aft=aft,
        inner=inner,
        outer=outer,
        end=end,
        floor=floor,
        height=size.height,
        clear_height=high - low,
        shortfall=shortfall,
    )


def _overlap(one: Placed, other: Placed) -> float:
    """The least move, along any axis, that would part two spaces."""
    fore, aft = max(one.fore, other.fore), min(one.aft, other.aft)
    if aft <= fore:
        return 0.0
    pairs = [(one.across(x), other.across(x)) for x in (fore, aft)]
    across = max(min(a[1] - b[0], b[1] - a[0]) for a, b in pairs)
    return min(aft - fore, across, one.floor + one.height - other.floor, other.floor + other.height - one.floor)
