"""The ``[structure]``, ``[spars]``, ``[engine]`` and ``[cost]`` tables."""

from typing import Annotated

from sheerline.boat.keys import Choice, Quantities, Quantity, Text, Whole
from sheerline.boat.table import Table
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.drives import DRIVES, DriveKind
from sheerline.kinds.materials import SPAR_MATERIALS
from sheerline.kinds.stock_sizes import STOCK_SYSTEMS
from sheerline.units import DENSITY, FRACTION, LENGTH, NUMBER, POWER, SPEED, TIME, VOLUME, Dimension

Number = float | None

ENERGY = Dimension("energy", "kWh", "", {"kwh": 1.0, "wh": 1e-3, "mj": 1 / 3.6})
MATERIALS = BUILDS.names
MOST_SPREADERS, WIDEST_CHAINPLATES = 6, 1.5


def _thickness(what: str) -> Quantity:
    return Quantity(LENGTH, f"Thickness of {what}, in place of the rule's.", 0.0005, 0.2)


class StructureTable(Table):
    """What the hull is built of, and to which rule."""

    material: Annotated[str | None, Choice("The building method.", MATERIALS)] = None
    rule: Annotated[
        str, Choice("Whose plating: ISO 12215-5's, Gerr's, or the greater of the two.", ("greater", "iso", "gerr"))
    ] = "greater"
    stock: Annotated[
        str | None,
        Choice(
            "The stock to which thicknesses are rounded up; by default, that of the file's units. "
            "A thickness that you give is kept, and a sandwich is always of stock cores and fabrics.",
            STOCK_SYSTEMS,
        ),
    ] = None
    category: Annotated[str | None, Choice("The design category of the ISO pressures.", ("A", "B", "C", "D"))] = None
    bulkheads: Annotated[
        tuple[float, ...] | None,
        Quantities(FRACTION, "Watertight bulkheads, in lengths on deck from the stem.", 0.02, 0.98),
    ] = None
    frame_spacing: Annotated[Number, Quantity(LENGTH, "Greatest distance between frames.", 0.05, 5)] = None
    stringer_spacing: Annotated[Number, Quantity(LENGTH, "Distance between stringers.", 0.05, 5)] = None
    bottom_thickness: Annotated[Number, _thickness("the bottom")] = None
    side_thickness: Annotated[Number, _thickness("the sides and transom")] = None
    deck_thickness: Annotated[Number, _thickness("the deck")] = None
    bulkhead_thickness: Annotated[Number, _thickness("the bulkheads")] = None
    skin_density: Annotated[
        Number, Quantity(DENSITY, "Density of the planking or plating; of a sandwich, its mean.", 100, 10_000)
    ] = None


class SparsTable(Table):
    """How the masts are made and held up."""

    material: Annotated[str | None, Choice("What masts and booms are made of.", SPAR_MATERIALS.names)] = None
    step: Annotated[str | None, Choice("Where a stayed mast stands. Others stand on the keel.", ("deck", "keel"))] = (
        None
    )
    spreaders: Annotated[int | None, Whole("Pairs of spreaders on a stayed mast.", 0, MOST_SPREADERS)] = None
    chainplates: Annotated[
        float,
        Quantity(
            FRACTION,
            "The chainplates' distance from the centreline, over the deck's half-breadth.",
            0.2,
            WIDEST_CHAINPLATES,
        ),
    ] = 1.0


class EngineTable(Table):
    """The auxiliary, and the weather against which it should drive her."""

    kind: Annotated[str | None, Choice("The type of drive.", DRIVES.names)] = None
    power: Annotated[Number, Quantity(POWER, "Rated power of the engine.", 100, 5e6)] = None
    position: Annotated[Number, Quantity(FRACTION, "The engine, in lengths on deck from the stem.", 0, 1.1)] = None
    fuel: Annotated[
        Number, Quantity(VOLUME, "Capacity of the fuel tanks. Her weights have them half full.", 0, 100)
    ] = None
    battery: Annotated[Number, Quantity(ENERGY, "Capacity of an electric drive's battery.", 0, 1e4)] = None
    speed: Annotated[Number, Quantity(SPEED, "The speed that she should hold against wind and sea.", 0.5, 40)] = None
    cruising_speed: Annotated[Number, Quantity(SPEED, "The speed, in a calm, of her range.", 0.5, 40)] = None
    wind: Annotated[Number, Quantity(SPEED, "True wind from ahead.", 0, 80)] = None
    wave_height: Annotated[Number, Quantity(LENGTH, "Significant height of the head sea.", 0, 15)] = None
    wave_period: Annotated[Number, Quantity(TIME, "Mean period of that sea.", 0.3, 25)] = None
    efficiency: Annotated[Number, Quantity(FRACTION, "Open-water efficiency of propeller or jet.", 0.05, 0.85)] = None
    margin: Annotated[float, Quantity(FRACTION, "Added to the delivered power.", 0, 2)] = 0.25

    @property
    def traits(self) -> DriveKind | None:
        """The record of the kind that the file names, if it names one."""
        return DRIVES[self.kind] if self.kind else None


def _price(of: str) -> Quantity:
    return Quantity(NUMBER, f"Price of {of}.", 0, 1e12)


class CostTable(Table):
    """Prices, by metric measure whatever the file's units. The defaults are only illustrative."""

    currency: Annotated[str, Text("The name of the money. Changing it converts nothing.")] = "USD"
    labour: Annotated[float, _price("an hour's work; 0 if you build her yourself")] = 45.0
    plywood: Annotated[float, _price("a 1.22 by 2.44 m sheet of marine plywood 12 mm thick; others pro rata")] = 150.0
    timber: Annotated[float, _price("a cubic metre of timber or veneer")] = 3200.0
    cloth: Annotated[float, _price("a kilogram of glass or sheathing cloth")] = 8.0
    epoxy: Annotated[float, _price("a kilogram of epoxy")] = 24.0
    resin: Annotated[float, _price("a kilogram of polyester resin")] = 6.0
    carbon: Annotated[float, _price("a kilogram of carbon fabric")] = 90.0
    foam: Annotated[float, _price("a kilogram of structural foam core")] = 45.0
    balsa: Annotated[float, _price("a kilogram of end-grain balsa core")] = 16.0
    aluminium: Annotated[float, _price("a kilogram of aluminium plate")] = 8.0
    steel: Annotated[float, _price("a kilogram of steel plate")] = 1.8
    paint: Annotated[float, _price("a kilogram of paint, gelcoat or fastenings")] = 25.0
    ballast: Annotated[Number, _price("a kilogram of ballast; by default, one to suit its material")] = None
    spars: Annotated[Number, _price("a kilogram of mast or boom; by default, one to suit its material")] = None
    rigging: Annotated[float, _price("a kilogram of wire and rope, with its fittings")] = 60.0
    sails: Annotated[float, _price("a square metre of sail")] = 65.0
    engine: Annotated[Number, _price("a kilogram of engine and drive; by default, one to suit its kind")] = None
    battery: Annotated[float, _price("a kilowatt hour of battery")] = 550.0
    joinery: Annotated[float, _price("a kilogram of the interior")] = 14.0
    equipment: Annotated[float, _price("a kilogram of systems and deck gear")] = 40.0
