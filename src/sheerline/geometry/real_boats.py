"""The proportions of production boats of any length, and their spread. See docs/methods/design.md.

``validation/fit_real_boats.py`` fits them to the spec sheets of 825 ballasted monohulls of 3.8 to 23 m, from
sailboatdata.com. Each ratio is log-normal about a power of length. `kinds/uses.py` has the same for each use.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist

from sheerline.kinds.uses import Norm, Norms

ALL_BOATS = Norms(
    length_beam=Norm(3.12, 0.073),
    displacement_length=Norm(201.0, 0.357),
    sail_area_displacement=Norm(18.3, 0.207),
    ballast_ratio=Norm(0.398, 0.177),
    draft_length=Norm(0.172, 0.159),
)
POWERS = {
    "length_beam": (0.216, 0.343),
    "displacement_length": (-0.047, 2.713),
    "sail_area_displacement": (0.117, -1.648),
    "ballast_ratio": (-0.097, 1.243),
    "draft_length": (-0.166, -0.228),
}
"""The factors of the two `size_terms`, in the logarithm of each ratio."""

_COMMON_LENGTH, _SMALL_BOAT, _SHORTEST = 10.0, 7.5, 6.0
"""Metres. Under the second, boats are lighter and carry more sail. Under the third there are too few to tell."""


def size_terms(loa: float) -> tuple[float, float]:
    """The logarithm of her length over 10 m, and of the same over 7.5 m if she is shorter than that."""
    length = max(loa, _SHORTEST)
    return math.log(length / _COMMON_LENGTH), min(math.log(length / _SMALL_BOAT), 0.0)


def size_factor(ratio: str, loa: float) -> float:
    """A ratio at this length, over the same in a boat of 10 m."""
    return math.exp(sum(power * term for power, term in zip(POWERS[ratio], size_terms(loa), strict=True)))


@dataclass(frozen=True)
class RealBoats:
    """Boats of one kind and length. Each method takes the name of one of `Norms`."""

    loa: float
    norms: Norms = ALL_BOATS

    def value(self, ratio: str, spreads: float = 0.0) -> float:
        """The median, or the value that many standard deviations above it."""
        norm: Norm = getattr(self.norms, ratio)
        return norm.median * size_factor(ratio, self.loa) * math.exp(spreads * norm.spread)

    def share_below(self, ratio: str, value: float) -> float:
        """The share of such boats that have less, from 0 to 1."""
        spread = getattr(self.norms, ratio).spread
        return NormalDist(math.log(self.value(ratio)), spread).cdf(math.log(value)) if value > 0 else 0.0
