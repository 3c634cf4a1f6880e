"""What stands across the hull: her frames and bulkheads, and the temporary moulds that she needs besides."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import shapely
from scipy.optimize import brentq
from shapely import Polygon

from sheerline.construction.framing import PARTIAL_SHARE, Framing
from sheerline.construction.scantlings import Scantlings
from sheerline.errors import InputError
from sheerline.geometry.hull import Hull, Net
from sheerline.geometry.lines import Cut
from sheerline.limits import PLAN_FRAMES
from sheerline.plans.parts.moulds import Mould, Planking, mould_at
from sheerline.plans.parts.shapes import largest

_CLEAR = 0.005
"""No mould stands within this share of her length from an end or from a frame."""


class Role(Enum):
    FRAME = "Frame"
    BULKHEAD = "Watertight bulkhead"
    PARTIAL = "Partial bulkhead"
    MOULD = "Temporary mould"


@dataclass(frozen=True, eq=False)
class Frame:
    name: str
    """F and a number from the bow; or for a temporary mould, M and the number of its station."""
    role: Role
    mould: Mould
    opening: Polygon
    """Inside the frame and beam. A bulkhead is edged by them too. It is empty for a temporary mould."""
    passage: float
    """The width of the way through a partial bulkhead; 0 for any other."""

    @property
    def x(self) -> float:
        return self.mould.x

    @property
    def is_bulkhead(self) -> bool:
        return self.role in (Role.BULKHEAD, Role.PARTIAL)

    @property
    def doorway(self) -> Polygon:
        """The passage, between frame and beam."""
        _, bottom, _, top = self.mould.inside.bounds
        return largest(self.opening & shapely.box(-self.passage / 2, bottom, self.passage / 2, top))

    @property
    def outline(self) -> Polygon:
        """Of the whole, as it stands."""
        return largest(self.mould.inside - (self.opening if self.role is Role.FRAME else self.doorway))

    @property
    def panel(self) -> Polygon:
        """What is cut from sheet for a bulkhead: all of it, or the starboard wing of a partial one."""
        _, bottom, widest, top = self.mould.inside.bounds
        start = self.passage / 2 if self.passage else -widest
        return largest(self.mould.inside & shapely.box(start, bottom, widest, top))


class _Place(NamedTuple):
    x: float
    role: Role
    name: str


def frames_of(hull: Hull, net: Net, framing: Framing, sizes: Scantlings, stations: list[Cut]) -> list[Frame]:
    """From the bow aft, with a temporary mould at each of these `stations` of her lines."""
    fore, aft = float(hull.bounds[0][0]), float(hull.bounds[1][0])
    roles = dict.fromkeys(framing.frame_places, Role.FRAME)
    roles |= dict.fromkeys(framing.partial_places((fore, aft)), Role.PARTIAL)
    roles |= dict.fromkeys(framing.bulkhead_places, Role.BULKHEAD)
    if len(roles) > PLAN_FRAMES:
        raise InputError(
            f"she has {len(roles):,} frames, and at most {PLAN_FRAMES} are drawn. Widen structure.frame_spacing."
        )
    places = [_Place(x, roles[x], f"F{number}") for number, x in enumerate(sorted(roles), 1)]
    stations = [cut for cut in stations if min(abs(cut.at - x) for x in (fore, aft, *roles)) > _CLEAR * hull.loa]
    places += [_Place(cut.at, Role.MOULD, f"M{cut.name}") for cut in stations]
    frames = []
    for place in sorted(places, key=lambda place: place.x):
        if mould := mould_at(hull, net, place.x, planking_of(sizes)):
            opening = Polygon() if place.role is Role.MOULD else mould.within(sizes.frame.depth, sizes.beam.depth)
            passage = _passage_width(mould.inside) if place.role is Role.PARTIAL else 0.0
            frames.append(Frame(name=place.name, role=place.role, mould=mould, opening=opening, passage=passage))
    return frames


def planking_of(sizes: Scantlings) -> Planking:
    return Planking(bottom=sizes.bottom.thickness, side=sizes.side.thickness, deck=sizes.deck.thickness)


def _passage_width(section: Polygon) -> float:
    """That which leaves the share of the section that is weighed."""
    _, bottom, widest, top = section.bounds

    def surplus(width: float) -> float:
        return float(2 * (section & shapely.box(width / 2, bottom, widest, top)).area - PARTIAL_SHARE * section.area)

    return float(brentq(surplus, 0.0, 2 * widest, xtol=1e-4))
