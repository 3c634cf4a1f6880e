"""The metals of fins, keel bolts, pivots and rudder stocks. Strengths are typical minima, and prices illustrative."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind


@dataclass(frozen=True, kw_only=True)
class Metal(Kind):
    """What a highly loaded part is made of."""

    density: float
    """In kg/m3."""
    yield_strength: float
    """In Pa."""
    ultimate_strength: float
    """In Pa."""
    price: float
    """Of a kilogram, machined."""

    @property
    def strength(self) -> float:
        """The stress from which allowed stresses are found: the yield, or half the ultimate if that is less; Pa."""
        return min(self.yield_strength, self.ultimate_strength / 2)

    @property
    def stock(self) -> str:
        """What it is bought as, in the bill of materials."""
        return f"machined {self.name}"


STAINLESS = Metal(name="stainless", density=8000.0, yield_strength=220e6, ultimate_strength=520e6, price=18.0)  # 316
DUPLEX = Metal(name="duplex", density=7800.0, yield_strength=450e6, ultimate_strength=620e6, price=26.0)  # 2205
METALS = Catalogue(
    Metal(name="aluminium", density=2700.0, yield_strength=250e6, ultimate_strength=290e6, price=30.0),  # 6082-T6
    STAINLESS,
    DUPLEX,
    Metal(name="17-4ph", density=7800.0, yield_strength=725e6, ultimate_strength=930e6, price=60.0),  # aged to H1150
)
"""Those that a boat file may choose."""

FIN_STEEL = Metal(name="fin steel", density=7850.0, yield_strength=690e6, ultimate_strength=770e6, price=15.0)  # S690
ALL_METALS = (*METALS.values(), FIN_STEEL)
