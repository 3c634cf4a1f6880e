"""Speed for her length, and weight for her length."""

import math

import numpy as np

from sheerline.constants import FOOT, GRAVITY, KNOT, LONG_TON, SEA_WATER_DENSITY
from sheerline.ratios._formula import BREWER, SPONBERG, Classes, Values, formula
from sheerline.units import FRACTION, SPEED

HULL_SPEED_RATIO = 1.34
PLANING_RATIO = 2.5

_REGIMES = ("displacement", "semi-displacement", "planing")
_FROUDE = KNOT / math.sqrt(GRAVITY * FOOT)
"""The Froude number at a speed-length ratio of 1."""


def volume_of(displacement: Values) -> Values:
    """Ratios are always taken in sea water, so that any two boats compare."""
    return displacement / SEA_WATER_DENSITY


@formula(
    "Speed-length ratio",
    "How fast she goes for her length. Like hulls at the same ratio have about the same drag for each tonne.",
    "It sets no limit for slender or very light hulls.",
    f"{SPONBERG}, chapter 4",
    classes=Classes(_REGIMES, (HULL_SPEED_RATIO, PLANING_RATIO)),
    zero=["speed"],
)
def speed_length_ratio(speed: Values, lwl: Values) -> Values:
    """Knots over the square root of LWL in feet."""
    return speed / np.sqrt(lwl / FOOT)


@formula(
    "Froude number",
    "The speed-length ratio without units. At 0.4 her wave is as long as her waterline.",
    "It governs waves, and says nothing of friction.",
    f"{SPONBERG}, chapter 4",
    classes=Classes(_REGIMES, (HULL_SPEED_RATIO * _FROUDE, PLANING_RATIO * _FROUDE)),
    zero=["speed"],
)
def froude_number(speed: Values, lwl: Values) -> Values:
    """Speed over the square root of g times LWL. The speed is given in knots."""
    return speed * KNOT / np.sqrt(GRAVITY * lwl)


@formula(
    "Hull speed",
    "The speed at which her drag climbs steeply. A cruiser averages about 70% of it.",
    "It is no limit for a light boat or a multihull, and no promise that she has the sail to reach it.",
    f"{SPONBERG}, chapter 4; {BREWER}",
    SPEED,
)
def hull_speed(lwl: Values) -> Values:
    """Knots: 1.34 times the square root of LWL in feet."""
    return HULL_SPEED_RATIO * np.sqrt(lwl / FOOT)


@formula(
    "Displacement-length ratio",
    "How heavy she is for her length. A light boat is lively and quick; a heavy one carries stores with ease.",
    "It makes a boat with long overhangs seem heavier than she sails, and says nothing of her strength.",
    f"{SPONBERG}, chapter 5; classes from {BREWER}",
    classes=Classes(
        (
            *("racing dinghy or multihull", "ultra-light racer", "very light racer", "light cruiser-racer"),
            *("light cruiser", "average cruiser", "heavy cruiser", "very heavy cruiser"),
        ),
        (55.0, 100.0, 150.0, 200.0, 250.0, 300.0, 350.0),
        author="Brewer",
    ),
)
def displacement_length(displacement: Values, lwl: Values) -> Values:
    """Long tons over the cube of a hundredth of LWL in feet."""
    return displacement / LONG_TON / (0.01 * lwl / FOOT) ** 3


@formula(
    "Length-displacement ratio",
    "How slender she is for her weight, without units. Higher is lighter.",
    "It tells nothing that the displacement-length ratio does not.",
    f"Larsson and Eliasson, through {SPONBERG}, chapter 5",
)
def length_displacement(lwl: Values, displacement: Values) -> Values:
    """LWL over the cube root of her volume in sea water."""
    return lwl / np.cbrt(volume_of(displacement))


@formula(
    "Ballast ratio",
    "The share of her weight that is ballast. Between like boats, more is stiffer.",
    "It does not say how deep the ballast lies, which matters as much.",
    "The customary definition",
    FRACTION,
    zero=["ballast"],
)
def ballast_ratio(ballast: Values, displacement: Values) -> Values:
    """Ballast over displacement, as a fraction."""
    return ballast / displacement
