"""Comfort, and the screening for capsize."""

import numpy as np

from sheerline.constants import FOOT, POUND
from sheerline.ratios._formula import BREWER, SPONBERG, Classes, Values, formula
from sheerline.ratios._speed import volume_of


@formula(
    "Motion comfort",
    "How slow and easy her motion is in a sea: about 5 for a daysailer, 30 to 35 for an ocean cruiser.",
    "It compares only monohulls of like size and type, and is no measure of safety.",
    f"{BREWER}; bands from {SPONBERG}, chapter 8",
    classes=Classes(
        ("lesser comfort", "average comfort", "greater comfort"),
        lambda loa: (0.626 * loa / FOOT, 0.835 * loa / FOOT),
        "loa",
        author="Sponberg",
    ),
)
def comfort(displacement: Values, loa: Values, lwl: Values, beam: Values) -> Values:
    """Pounds over 0.65 (0.7 LWL + 0.3 LOA) beam^1.333, in feet."""
    return displacement / POUND / (0.65 * (0.7 * lwl + 0.3 * loa) / FOOT * (beam / FOOT) ** 1.333)


@formula(
    "Capsize screening",
    "A first sieve for ocean monohulls: wide, light boats are more easily rolled. 2 or less passes.",
    "It knows nothing of ballast or hull shape, so a pass does not show that she is safe.",
    f"The Cruising Club of America, through {BREWER}",
    classes=Classes(("passes the screen", "fails the screen"), (2.0,), author="the Cruising Club of America"),
)
def capsize_screening(beam: Values, displacement: Values) -> Values:
    """Beam over the cube root of her volume in sea water."""
    return beam / np.cbrt(volume_of(displacement))
