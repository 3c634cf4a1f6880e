"""The skins and cores of sandwich panels. Stresses and moduli are in MPa, and densities in kg/m3."""

from dataclasses import dataclass

from sheerline.kinds import stocks
from sheerline.kinds.stocks import Laminate, Stock


@dataclass(frozen=True, kw_only=True)
class Skin:
    """A laminate of continuous fibre. Amounts of fibre are dry, in kg/m2."""

    stock: Stock
    laminate: Laminate
    fibre_factor: float
    """k5 of ISO 12215-5."""
    ocean_per_metre: float
    ocean_constant: float
    """The least outer skin of ABS's guide for offshore racing yachts (1994, table 7.8, read at second hand)."""
    lightest_outer: float
    lightest_inner: float
    """Against knocks, however small or sheltered the boat; ours."""


GLASS = Skin(
    stock=stocks.MULTIAXIAL_GLASS,
    laminate=stocks.MULTIAXIAL,
    fibre_factor=0.9,
    ocean_per_metre=0.105,
    ocean_constant=0.138,
    lightest_outer=0.4,
    lightest_inner=0.3,
)
CARBON = Skin(
    stock=stocks.CARBON_EPOXY,
    laminate=stocks.CARBON,
    fibre_factor=0.7,
    ocean_per_metre=0.0738,
    ocean_constant=0.1,
    lightest_outer=0.4,
    lightest_inner=0.2,
)


@dataclass(frozen=True, kw_only=True)
class CoreGrade:
    """One density of a core."""

    name: str
    density: float
    shear_strength: float
    shear_modulus: float
    compressive_modulus: float


@dataclass(frozen=True, kw_only=True)
class Core:
    """A core material."""

    name: str
    """What it is bought as, in the bill of materials."""
    grades: tuple[CoreGrade, ...]
    shear_share: float
    """The design stress in shear, over the strength (ISO 12215-5)."""
    soaked_resin: float
    """What its faces and cuts take up, in kg/m2; ours."""


FOAM = Core(
    name="foam",
    # Cross-linked PVC: the guaranteed minima of Divinycell H.
    grades=(
        CoreGrade(name="PVC 60", density=60, shear_strength=0.63, shear_modulus=16, compressive_modulus=60),
        CoreGrade(name="PVC 80", density=80, shear_strength=0.95, shear_modulus=23, compressive_modulus=80),
        CoreGrade(name="PVC 100", density=100, shear_strength=1.4, shear_modulus=28, compressive_modulus=115),
        CoreGrade(name="PVC 130", density=130, shear_strength=1.9, shear_modulus=40, compressive_modulus=145),
    ),
    shear_share=0.55,
    soaked_resin=0.6,
)
BALSA = Core(
    name="balsa",
    # Baltek SB.100. Its maker gives averages, so we count on two thirds of its shear strength of 3.0.
    grades=(CoreGrade(name="Balsa 153", density=153, shear_strength=2.0, shear_modulus=160, compressive_modulus=4005),),
    shear_share=0.5,
    soaked_resin=1.0,
)


@dataclass(frozen=True, kw_only=True)
class Sandwich:
    """Two skins on a core."""

    skin: Skin
    core: Core
