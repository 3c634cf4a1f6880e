"""What a hull's parts are cut from. Strengths are ISO 12215-5:2008's unless marked as ours; waste is ours."""

import math
from dataclasses import dataclass, replace

GLASS_SHARE = 0.35
"""Of the mass of a laminate of mat and woven roving."""

_GLASS_DENSITY, _POLYESTER_DENSITY = 2560, 1200
"""In kg/m3."""


@dataclass(frozen=True, kw_only=True)
class Stock:
    """A structural material."""

    name: str
    """What it is bought as, in the bill of materials."""
    density: float
    """In kg/m3."""
    stress: float
    """The design stress in bending, in MPa."""
    shear: float = math.inf
    """The design stress in shear, in MPa; infinite where the standard does not check it."""
    modulus: float = math.inf
    """Young's, in MPa; infinite where the standard does not check stiffness."""
    waste: float
    """What is bought, over what stays in the boat."""
    wooden: bool = False
    in_sheets: bool = False
    """Whether it is bought by the standard sheet, which bends only one way."""


def plywood_strength(gravity: float, plies: int, along: bool = True) -> float:
    """Flexural, in MPa, from the specific gravity, with the face grain along the panel's short side or across it."""
    return math.sqrt(gravity) * (68 - 2 * plies + 0.03 * plies**2 if along else 11 + 6.5 * plies - 0.28 * plies**2)


@dataclass(frozen=True, kw_only=True)
class Laminate:
    """Hand-laid E-glass in polyester. Strengths are ultimate; they and the modulus are in MPa."""

    flexural: float
    tensile: float
    compressive: float
    shear: float
    modulus: float
    density: float
    """In kg/m3."""
    thickness_per_glass: float
    """Millimetres for each kg/m2 of dry glass."""


def laminate(glass: float) -> Laminate:
    """From the glass's share of the mass."""
    density = 1 / (glass / _GLASS_DENSITY + (1 - glass) / _POLYESTER_DENSITY)
    return Laminate(
        flexural=502 * glass**2 + 107,
        tensile=800 * glass**2 - 80 * glass + 37,
        compressive=150 * glass + 72,
        shear=80 * glass + 38,
        modulus=38000 * glass - 5000,
        density=density,
        thickness_per_glass=1000 / (density * glass),
    )


# Strengths, in MPa.
PLYWOOD_STRENGTH = plywood_strength(0.5, 7, along=False)
"""Across the face grain, since sheets are laid fore and aft and span between stringers."""
_FIR_STRENGTH, _FIR_SHEAR, _KHAYA_STRENGTH = 74, 8.0, 67  # the shear strength is ours
VENEER_STRENGTH = 0.3 * _KHAYA_STRENGTH  # the share left to diagonal layers is ours
PLANK_STRENGTH = 0.5 * _FIR_STRENGTH  # the share left by seams and fastenings is ours
_ALLOY_ULTIMATE, _ALLOY_YIELD = 270, 125  # 5083, welded
_STEEL_ULTIMATE, STEEL_YIELD = 400, 235  # E24
LAMINATE = laminate(GLASS_SHARE)

PLYWOOD = Stock(name="plywood", density=500.0, stress=0.5 * PLYWOOD_STRENGTH, waste=1.3, wooden=True, in_sheets=True)
FIR = Stock(name="timber", density=520.0, stress=0.4 * _FIR_STRENGTH, shear=0.4 * _FIR_SHEAR, waste=1.5, wooden=True)
VENEERS = replace(FIR, stress=0.5 * VENEER_STRENGTH, shear=math.inf)
PLANKS = replace(FIR, stress=0.5 * PLANK_STRENGTH, shear=math.inf)
GLASS_SKIN = Stock(name="laminate", density=LAMINATE.density, stress=LAMINATE.flexural / 2, waste=1.12)
GLASS_FRAMING = replace(
    GLASS_SKIN,
    stress=min(LAMINATE.tensile, LAMINATE.compressive) / 2,
    shear=LAMINATE.shear / 2,
    modulus=LAMINATE.modulus,
)
ALLOY_PLATE = Stock(name="aluminium", density=2660.0, stress=min(0.6 * _ALLOY_ULTIMATE, 0.9 * _ALLOY_YIELD), waste=1.2)
ALLOY_BAR = replace(ALLOY_PLATE, stress=0.7 * _ALLOY_YIELD, shear=0.4 * _ALLOY_YIELD)
STEEL_PLATE = Stock(name="steel", density=7850.0, stress=min(0.6 * _STEEL_ULTIMATE, 0.9 * STEEL_YIELD), waste=1.2)
STEEL_BAR = replace(STEEL_PLATE, stress=0.8 * STEEL_YIELD, shear=0.45 * STEEL_YIELD)
