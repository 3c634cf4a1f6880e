"""Sail for her weight, her skin and her stiffness."""

import numpy as np

from sheerline.constants import FOOT, POUND
from sheerline.ratios._formula import BREWER, SPONBERG, Classes, Values, formula
from sheerline.ratios._speed import volume_of
from sheerline.units import ANGLE, AREA, SPEED

_SKENE_LENGTHS = (25 * FOOT, 80 * FOOT)
_WIND_PRESSURE = POUND / FOOT**2
"""Dellenbaugh's pound on each square foot, in kilograms on each square metre."""


def _skene_limits(lwl: Values) -> tuple[Values, Values]:
    return np.interp(lwl, _SKENE_LENGTHS, (1.9, 2.88)), np.interp(lwl, _SKENE_LENGTHS, (2.35, 3.28))


def _stiff_and_tender(lwl: Values) -> tuple[Values, Values]:
    """The source gives 13 to 19 degrees at 10 m, and that width at every length.

    That the middle falls as 1/LWL is ours: it is how the angle goes between geometrically similar boats.
    """
    middle = 16 * 10 / lwl
    return middle - 3, middle + 3


@formula(
    "Sail area of the two triangles",
    "Main and foretriangle as plain triangles, which is how tables of S# count sail.",
    "It leaves out roach, overlap and any mizzen.",
    "Gerritsma, Keuning and Onnink 1991, Table 10",
    AREA,
    zero=["I", "J"],
)
def triangle_area(I: Values, J: Values, P: Values, E: Values) -> Values:
    """(I J + P E)/2."""
    return (I * J + P * E) / 2


@formula(
    "Sail area to displacement",
    "Her power for her weight: how briskly she gathers way and sails in a moderate breeze.",
    "It does not say whether she can carry that sail, and a builder who counts a large genoa flatters it.",
    f"{SPONBERG}, chapter 6",
    classes=Classes(
        (
            "motorsailer",
            "slow auxiliary",
            "offshore cruiser",
            "coastal cruiser",
            "racing yacht",
            "light racer or daysailer",
        ),
        (14.0, 15.0, 16.0, 17.0, 20.0),
        author="Sponberg",
    ),
)
def sail_area_displacement(sail_area: Values, displacement: Values) -> Values:
    """Sail area over her volume in sea water to the power 2/3."""
    return sail_area / volume_of(displacement) ** (2 / 3)


@formula(
    "Sail area to wetted surface",
    "Her pace in light air, when friction is most of her drag. Under 2 is poor; 2.2 to 2.4 is good.",
    "It says little once the wind gets up.",
    f"{BREWER}; Skene's limits through {SPONBERG}, chapter 6",
    classes=Classes(
        ("below Skene's limits", "within Skene's limits", "above Skene's limits"),
        _skene_limits,
        "lwl",
        _SKENE_LENGTHS,
        author="Skene",
    ),
)
def sail_area_wetted(sail_area: Values, wetted_area: Values) -> Values:
    """Sail area over the wetted area of hull, keel and rudder."""
    return sail_area / wetted_area


@formula(
    "S#",
    "Her likely performance on a scale of about 1 to 10, from her weight, waterline and sail.",
    "It is no handicap, and compares only boats of like size.",
    f"Brooks 1988, through {SPONBERG}, chapter 7",
    classes=Classes(("lead sled", "cruiser", "racer-cruiser", "racing machine"), (2.0, 3.0, 5.0), author="Brooks"),
    undefined="it is not defined for a sail area to displacement below 10",
)
def s_number(displacement_length: Values, sail_area_displacement: Values) -> Values:
    """3.972 x 10^(-DLR/526 + 0.691 (log SAD - 1)^0.8)."""
    return 3.972 * 10 ** (-displacement_length / 526 + 0.691 * (np.log10(sail_area_displacement) - 1) ** 0.8)


@formula(
    "Bruce number",
    "Power for weight, as multihull sailors reckon it. Above 1 she may at times outsail the wind.",
    "It ignores the spacing and slenderness of her hulls, which matter as much.",
    f"Bruce and Morss 1976, through {SPONBERG}, chapter 10",
    classes=Classes(("slower than the wind", "may outsail the wind"), (1.0,), author="Bruce and Morss"),
)
def bruce_number(sail_area: Values, displacement: Values) -> Values:
    """The square root of sail area in square feet, over the cube root of displacement in pounds."""
    return np.sqrt(sail_area) / FOOT / np.cbrt(displacement / POUND)


@formula(
    "Dellenbaugh angle",
    "About how far she heels to windward in a moderate breeze. Less is stiffer.",
    "It says nothing of her stability at large angles.",
    f"{SPONBERG}, chapter 9; bands after Zanella 2020, section 2.3.4.3",
    ANGLE,
    Classes(("stiff", "average", "tender"), _stiff_and_tender, "lwl", (6.0, 16.0), author="Zanella"),
)
def dellenbaugh_angle(sail_area: Values, heeling_arm: Values, displacement: Values, gm: Values) -> Values:
    """Degrees of heel under a pound of wind on each square foot of sail.

    The arm runs from the sails' centre to that of the lateral plane.
    """
    return np.degrees(_WIND_PRESSURE * sail_area * heeling_arm / (displacement * gm))


@formula(
    "Heel in a wind",
    "Her heel with the sails sheeted flat, which shows when to shorten sail.",
    "It takes GZ as a straight line, so it is sound to about 12 degrees and only a guide beyond.",
    f"Martin's formula, through {SPONBERG}, chapter 9",
    ANGLE,
    zero=["wind_speed"],
)
def heel_in_wind(dellenbaugh_angle: Values, wind_speed: Values) -> Values:
    """Degrees, from the Dellenbaugh angle of the sails that are set and the wind on them in knots."""
    return dellenbaugh_angle * 0.004 * (wind_speed / SPEED.sizes["mph"]) ** 2
