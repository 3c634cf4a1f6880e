"""The hoist, and the pole or bowsprit, that a spinnaker needs. See docs/methods/rig-and-flotation-checks.md.

A sail's area is luff (foot + 4 half-height width) / 6. PHRF's handicap rules allow a foot and width of 1.8 times the
distance from mast to tack, and a luff in proportion to the diagonal from tack to hoist. So

    area = 1.5 luff_ratio reach sqrt(hoist^2 + reach^2)
"""

import math
from dataclasses import dataclass

from sheerline.kinds.sails import SailKind

_FULL_WIDTH = 1.8 * 5 / 6
"""Area over luff times reach."""
_LUFF_ON_POLE, _LUFF_ON_BOWSPRIT = 0.95, 1.03
"""Over the diagonal (PHRF San Diego)."""
LONGEST_ESTIMATED_SPRIT = 0.25
"""How far ahead of the stem we will put a spinnaker's tack, in lengths on deck; ours, as on a sportsboat."""


@dataclass(frozen=True, kw_only=True)
class SpinnakerFit:
    """How one spinnaker is set. Lengths are in metres."""

    traits: SailKind
    area: float
    hoist: float
    """Of its head, above the sheer."""
    reach: float
    """From the mast to its tack."""
    largest_area: float
    """That she could set, from the masthead and with the longest reach."""


def _fullness(kind: SailKind) -> float:
    return _FULL_WIDTH * (_LUFF_ON_POLE if kind.on_pole else _LUFF_ON_BOWSPRIT)


def spinnaker_area(kind: SailKind, hoist: float, reach: float) -> float:
    """Of the largest sail that this hoist and reach set, in m2."""
    return _fullness(kind) * reach * math.hypot(hoist, reach)


def fitted_spinnaker(
    kind: SailKind, area: float, hoists: tuple[float, float], reaches: tuple[float, float]
) -> SpinnakerFit:
    """Within the least and greatest of each. The head goes up to the masthead before the tack goes forward."""
    product = area / _fullness(kind)
    needed_hoist = math.sqrt(max((product / reaches[0]) ** 2 - reaches[0] ** 2, 0.0))
    hoist = min(max(needed_hoist, hoists[0]), hoists[1])
    needed_reach = math.sqrt((math.hypot(hoist**2, 2 * product) - hoist**2) / 2)
    reach = min(needed_reach, reaches[1]) if needed_hoist > hoists[1] else reaches[0]
    largest = spinnaker_area(kind, hoists[1], reaches[1])
    return SpinnakerFit(traits=kind, area=area, hoist=hoist, reach=reach, largest_area=largest)
