"""How long and how low a boom can be. See docs/methods/rig-and-flotation-checks.md."""

from collections.abc import Sequence
from dataclasses import dataclass

from sheerline.geometry.deck import DeckSolid
from sheerline.geometry.hull import Hull
from sheerline.geometry.rig_rules import BoomLimits
from sheerline.geometry.sails import Mast, SailPlan

MAST_CLEARANCE = 1.05
"""The least distance between two masts, over the forward one's boom."""
_MOST_OVERHANG = 0.2
"""Of a boom beyond the stern where no backstay is in its way, in lengths on deck: as on a catboat or a yawl."""
_ABOVE_SHEER, _ABOVE_DECKHOUSE = 0.04, 0.01
"""The least height of a sail's foot, in lengths on deck."""
_ROUNDOFF = 1e-9
SPARE = 0.02
"""A boom that we size keeps this share in hand, since the rest of the rig moves with it."""


@dataclass(frozen=True)
class BoomRoom:
    """The foot of a boomed sail and the longest that would swing clear, in metres."""

    foot: float
    longest: float
    fault: str
    """What a longer one does, as the end of a sentence."""
    at_backstay: bool = False


def boom_room(plan: SailPlan, mast: Mast, hull: Hull) -> BoomRoom:
    """A forward boom must pass the after mast. Any other must pass her backstay, or end where it can be sheeted."""
    clew_x, clew_z = mast.boom.clew
    foot = clew_x - mast.x
    for other in plan.masts:
        if other is not mast and (other.x, other.name) > (mast.x, mast.name):
            return BoomRoom(foot, (other.boom.fore_end[0] - mast.x) / MAST_CLEARANCE, "strikes her after mast")
    to_stern = hull.length - mast.x
    if not plan.sizes.standing_backstay:
        return BoomRoom(foot, to_stern + _MOST_OVERHANG * hull.length, "ends too far astern to be sheeted")
    stern_z = hull.sheer_height(hull.length)
    below_masthead = (mast.top - clew_z) / max(mast.top - stern_z, mast.top - clew_z)
    return BoomRoom(foot, to_stern * below_masthead, "strikes her backstay", at_backstay=True)


def least_boom_height(mast: Mast, hull: Hull, deckhouses: Sequence[DeckSolid]) -> float:
    """The lowest tack, above the sheer at the mast, at which the sail's foot clears her deck and deckhouses."""
    clew_x, clew_z = mast.boom.clew
    slope = (clew_z - mast.boom_height) / (clew_x - mast.x)
    to_clear = [(x, hull.sheer_height(x) + _ABOVE_SHEER * hull.length) for x in (mast.x, clew_x)]
    for house in deckhouses:
        fore, aft = max(house.fore, mast.x), min(house.aft, clew_x)
        if fore < aft:
            to_clear += [(x, house.top(x) + _ABOVE_DECKHOUSE * hull.length) for x in (fore, (fore + aft) / 2, aft)]
    return max(z - slope * (x - mast.x) for x, z in to_clear) - mast.foot


def tighter_limits(limits: BoomLimits, plan: SailPlan, hull: Hull, deckhouses: Sequence[DeckSolid]) -> BoomLimits:
    """These limits, drawn in wherever a boom of this plan is too low or too long."""
    height, feet = limits.least_height, [limits.main_foot, limits.mizzen_foot]
    for mast in plan.masts:
        if (least := least_boom_height(mast, hull, deckhouses)) > mast.boom_height - mast.foot:
            height = max(height, (1 + SPARE) * least)
    rooms = [boom_room(plan, mast, hull) for mast in plan.masts]
    excess = sum(max(room.foot - room.longest, 0.0) for room in rooms)
    if excess > _ROUNDOFF:
        # A forward boom with no room to spare has pushed the after mast astern, so it gives up its share too.
        tight = {index: room.foot for index, room in enumerate(rooms) if room.foot > room.longest - _ROUNDOFF}
        kept = max(1 - excess / sum(tight.values()), SPARE) * (1 - SPARE)
        for index, foot in tight.items():
            feet[index] = min(feet[index], kept * foot)
    return BoomLimits(least_height=height, main_foot=feet[0], mizzen_foot=feet[1])
