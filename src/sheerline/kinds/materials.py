"""The materials of spars and ballast. The figures are ours, and the prices only illustrative."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind


@dataclass(frozen=True, kw_only=True)
class SparMaterial(Kind):
    """What masts and booms are made of."""

    density: float
    """In kg/m3."""
    modulus: float
    """Young's, in Pa."""
    strength: float
    """In bending, in Pa."""
    safety: float
    """The factor on that strength, in a free-standing mast."""
    wall: float
    """Its thickness, over the section's greatest size."""
    price: float
    """Of a kilogram of finished spar."""


USUAL_SPARS = SparMaterial(
    name="aluminium",
    words="alumin|alloy",
    density=2700.0,
    modulus=70e9,
    strength=240e6,
    safety=2.5,
    wall=1 / 45,
    price=55.0,
)
SPAR_MATERIALS = Catalogue(
    USUAL_SPARS,
    SparMaterial(
        name="carbon",
        words="carbon",
        density=1600.0,
        modulus=90e9,
        strength=450e6,
        safety=3.0,
        wall=1 / 45,
        price=330.0,
    ),
    SparMaterial(
        name="wood", words="wood|spruce", density=430.0, modulus=10e9, strength=53e6, safety=3.0, wall=1 / 6, price=25.0
    ),
)


@dataclass(frozen=True, kw_only=True)
class BallastMaterial(Kind):
    """What ballast is made of."""

    density: float
    """In kg/m3."""
    price: float
    """Of a kilogram."""


USUAL_BALLAST = BallastMaterial(name="lead", words="lead", density=11340.0, price=5.0)
BALLAST_MATERIALS = Catalogue(
    USUAL_BALLAST,
    BallastMaterial(name="iron", words="iron", density=7200.0, price=2.5),
    BallastMaterial(name="concrete", words="concrete|cement", precedence=1, density=3500.0, price=0.6),  # with scrap
    BallastMaterial(name="water", words="water", density=1000.0, price=0.3),
)
