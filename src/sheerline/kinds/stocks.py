"""What a hull's parts are cut from. Strengths are ISO 12215-5:2008's unless marked as ours; waste is ours."""

import math
from dataclasses import dataclass, replace

from sheerline.kinds import stock_sizes
from sheerline.kinds.stock_sizes import StockSizes

GLASS_SHARE = 0.35
"""Of the mass of a laminate of mat and woven roving."""

CONTINUOUS_FIBRE_SHARE = 0.5
"""Of the mass of a laminate of multiaxial glass, or of woven carbon."""

_GLASS_DENSITY, _CARBON_DENSITY, _RESIN_DENSITY = 2560, 1800, 1200
"""In kg/m3."""
_LAMINATE_STEP = 0.15
"""Stock mats and rovings of 300, 450 and 600 g/m2 add up to any multiple of this, in kg/m2: half an ounce a foot."""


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
    welded: bool = False
    """Whether it is bought as plates and bars, which are butted and welded."""
    spans_frames: bool = False
    """Whether all of its grain runs fore and aft, so that it must carry its load from frame to frame."""
    sizes: StockSizes | None = None
    """The thicknesses in which it is sold; None if it is moulded to size."""


def plywood_strength(gravity: float, plies: int, along: bool = True) -> float:
    """Flexural, in MPa, from the specific gravity, with the face grain along the panel's short side or across it."""
    return math.sqrt(gravity) * (68 - 2 * plies + 0.03 * plies**2 if along else 11 + 6.5 * plies - 0.28 * plies**2)


@dataclass(frozen=True, kw_only=True)
class Laminate:
    """Hand-laid fibre in resin. Strengths are ultimate; they and the modulus are in MPa."""

    flexural: float
    tensile: float
    compressive: float
    shear: float
    modulus: float
    density: float
    """In kg/m3."""
    thickness_per_fibre: float
    """Millimetres for each kg/m2 of dry fibre."""


def laminate(glass: float) -> Laminate:
    """E-glass in polyester, from the glass's share of the mass."""
    density = 1 / (glass / _GLASS_DENSITY + (1 - glass) / _RESIN_DENSITY)
    return Laminate(
        flexural=502 * glass**2 + 107,
        tensile=800 * glass**2 - 80 * glass + 37,
        compressive=150 * glass + 72,
        shear=80 * glass + 38,
        modulus=38000 * glass - 5000,
        density=density,
        thickness_per_fibre=1000 / (density * glass),
    )


_CARBON_EPOXY_DENSITY = 1 / (CONTINUOUS_FIBRE_SHARE / _CARBON_DENSITY + (1 - CONTINUOUS_FIBRE_SHARE) / _RESIN_DENSITY)
CARBON = Laminate(
    flexural=385.0,
    tensile=405.0,
    compressive=250.0,
    shear=51.0,
    modulus=41000.0,
    density=_CARBON_EPOXY_DENSITY,
    thickness_per_fibre=1000 / (_CARBON_EPOXY_DENSITY * CONTINUOUS_FIBRE_SHARE),
)
"""Standard-modulus carbon at 0 and 90 degrees, laid wet in epoxy. The figures are ours, and well under a prepreg's."""
MULTIAXIAL = laminate(CONTINUOUS_FIBRE_SHARE)

# Strengths, in MPa.
PLYWOOD_STRENGTH = plywood_strength(0.5, 7, along=False)
"""Across the face grain, since sheets are laid fore and aft and span between stringers."""
_OKOUME_GRAVITY = 0.45  # ours
OKOUME_STRENGTH = plywood_strength(_OKOUME_GRAVITY, 7, along=False)
CEDAR_STRENGTH = 52
_FIR_STRENGTH, _FIR_SHEAR, _KHAYA_STRENGTH = 74, 8.0, 67  # the shear strength is ours
VENEER_STRENGTH = 0.3 * _KHAYA_STRENGTH  # the share left to diagonal layers is ours
PLANK_STRENGTH = 0.5 * _FIR_STRENGTH  # the share left by seams and fastenings is ours
_ALLOY_ULTIMATE, _ALLOY_YIELD = 270, 125  # 5083, welded
_STEEL_ULTIMATE, STEEL_YIELD = 400, 235  # E24
LAMINATE = laminate(GLASS_SHARE)


def metal_plate_stress(ultimate: float, yield_strength: float) -> float:
    """The design stress of plating, from the strengths as welded."""
    return min(0.6 * ultimate, 0.9 * yield_strength)


def _moulded(name: str, made_of: Laminate) -> Stock:
    """A laminate as stiffeners and skins use it: in tension and compression."""
    return Stock(
        name=name,
        density=made_of.density,
        stress=min(made_of.tensile, made_of.compressive) / 2,
        shear=made_of.shear / 2,
        modulus=made_of.modulus,
        waste=1.12,
    )


PLYWOOD = Stock(
    name="plywood",
    density=500.0,
    stress=0.5 * PLYWOOD_STRENGTH,
    waste=1.4,  # with scarfs; the plans of the plywood examples nest on 1.28 to 1.44 times what stays in the boat
    wooden=True,
    in_sheets=True,
    sizes=stock_sizes.PLYWOOD_SHEETS,
)
OKOUME_PLYWOOD = replace(PLYWOOD, density=1000 * _OKOUME_GRAVITY, stress=0.5 * OKOUME_STRENGTH)
FIR = Stock(
    name="timber",
    density=520.0,
    stress=0.4 * _FIR_STRENGTH,
    shear=0.4 * _FIR_SHEAR,
    waste=1.5,
    wooden=True,
    sizes=stock_sizes.PLANED_TIMBER,
)
VENEERS = replace(FIR, stress=0.5 * VENEER_STRENGTH, shear=math.inf, sizes=stock_sizes.VENEER_LAYERS)
PLANKS = replace(FIR, stress=0.5 * PLANK_STRENGTH, shear=math.inf)
CEDAR_STRIPS = Stock(
    name="cedar",
    density=360.0,  # a specific gravity of 0.32, with 12% of moisture
    stress=0.4 * CEDAR_STRENGTH,  # the factor for solid stock, since a strip's flaws go right through the skin
    waste=1.7,
    wooden=True,
    spans_frames=True,
    sizes=stock_sizes.PLANED_TIMBER,
)
GLASS_FRAMING = _moulded("laminate", LAMINATE)
GLASS_SKIN = Stock(
    name=GLASS_FRAMING.name,
    density=LAMINATE.density,
    stress=LAMINATE.flexural / 2,
    waste=GLASS_FRAMING.waste,
    sizes=stock_sizes.in_plies(_LAMINATE_STEP * LAMINATE.thickness_per_fibre),
)
MULTIAXIAL_GLASS = _moulded("multiaxial glass", MULTIAXIAL)
CARBON_EPOXY = _moulded("carbon and epoxy", CARBON)
ALLOY_PLATE = Stock(
    name="aluminium",
    density=2660.0,
    stress=metal_plate_stress(_ALLOY_ULTIMATE, _ALLOY_YIELD),
    waste=1.2,
    welded=True,
    sizes=stock_sizes.METAL_PLATE,
)
ALLOY_BAR = replace(ALLOY_PLATE, stress=0.7 * _ALLOY_YIELD, shear=0.4 * _ALLOY_YIELD)
STEEL_PLATE = Stock(
    name="steel",
    density=7850.0,
    stress=metal_plate_stress(_STEEL_ULTIMATE, STEEL_YIELD),
    waste=1.2,
    welded=True,
    sizes=stock_sizes.METAL_PLATE,
)
STEEL_BAR = replace(STEEL_PLATE, stress=0.8 * STEEL_YIELD, shear=0.45 * STEEL_YIELD)
