"""A bill of materials, hours of labour and a cost, from the list of weights. Wastage and hours are ours."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sheerline.boat.construction import CostTable
from sheerline.construction import plywood
from sheerline.construction.drives import Drive
from sheerline.construction.scantlings import Specification
from sheerline.construction.weights import STRUCTURE, Weight
from sheerline.geometry.hull import Hull
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.materials import BALLAST_MATERIALS, SPAR_MATERIALS
from sheerline.kinds.metals import ALL_METALS
from sheerline.kinds.sandwiches import BALSA, FOAM
from sheerline.kinds.stocks import (
    ALLOY_PLATE,
    CARBON_EPOXY,
    CEDAR_STRIPS,
    CONTINUOUS_FIBRE_SHARE,
    FIR,
    GLASS_SHARE,
    GLASS_SKIN,
    MULTIAXIAL_GLASS,
    PLYWOOD,
    STEEL_PLATE,
)

SHEET = 1.22 * 2.44
"""Square metres in a sheet of plywood, 4 ft by 8 ft."""
_PRICED_SHEET = 12
"""The thickness, in millimetres, of the sheet whose price is given. Others cost in proportion."""

_WASTE = {"cloth": 1.15, "epoxy": 1.2, FOAM.name: 1.2, BALSA.name: 1.2} | {
    stock.name: stock.waste for build in BUILDS.values() for stock in (build.skin, build.framing, build.bulkheads)
}
"""What is bought, over what stays in the boat."""
_HOURS = (
    ("Interior", ("joinery",), 1.0),
    ("Systems, engine and deck gear", ("equipment", "engine", "battery"), 0.35),
    ("Spars and rigging", ("spars", "rigging"), 0.4),
    ("Ballast", ("ballast",), 0.025),
)
"""Each job, the stocks that it fits, and its hours a kilogram."""
_HOURS_A_KILOGRAM = 0.08
"""Of structure, beyond the hours for its area."""
_HOURS_IN_STRIPS = 8.0
"""Added for each square metre of plywood that is spiled and laid as two diagonal layers of strips."""
_HOURS_A_METRE = 0.5
"""To fit stiffeners beyond her build's usual ones. Close framing saves weight, and must not do so for nothing."""


@dataclass(frozen=True)
class Line:
    """One line of a bill."""

    item: str
    quantity: float
    unit: str
    price: float
    cost: float


def _line(item: str, quantity: float, unit: str, price: float) -> Line:
    return Line(item, quantity, unit, price, quantity * price)


def _by_stock(weights: Sequence[Weight]) -> dict[str, float]:
    masses: dict[str, float] = defaultdict(float)
    for weight in weights:
        masses[weight.stock] += weight.mass * (1 - weight.core_share)
        masses[weight.core] += weight.mass * weight.core_share
    return masses


def _plywood(members: Sequence[Weight], prices: CostTable, hull: Hull, stock_system: str) -> list[Line]:
    """A line for each thickness of sheet, from the thickest."""
    radii = plywood.bend_radii(hull) if any(member.name == "Sides" for member in members) else {}
    sheets: dict[float, float] = defaultdict(float)
    parts: dict[float, list[str]] = defaultdict(list)
    for member in members:
        for layer in plywood.layers(member.thickness, radii.get(member.name, math.inf), PLYWOOD, stock_system):
            mm = round(1000 * layer, 6)
            parts[mm].append("bulkheads" if "bulkhead" in member.name else member.name.lower())
            sheets[mm] += PLYWOOD.waste * member.area / SHEET
    lines = []
    for mm, count in sorted(sheets.items(), reverse=True):
        uses = ", ".join(dict.fromkeys(parts[mm]))
        lines.append(_line(f"Plywood, {mm:.1f} mm: {uses}", count, "sheets", prices.plywood * mm / _PRICED_SHEET))
    return lines


def materials(
    weights: Sequence[Weight],
    prices: CostTable,
    ballast: str,
    spars: str,
    drive: Drive | None,
    hull: Hull,
    stock_system: str,
) -> list[Line]:
    """The bill of materials: what her weights are bought as, with waste."""
    bought = defaultdict(float, {stock: mass * _WASTE.get(stock, 1.0) for stock, mass in _by_stock(weights).items()})
    lines = _plywood([weight for weight in weights if weight.stock == PLYWOOD.name], prices, hull, stock_system)

    def either(given: float | None, usual: float) -> float:
        return usual if given is None else given

    spar_price = SPAR_MATERIALS[spars].price if spars else 0.0
    solid, multiaxial, carbon = (bought[stock.name] for stock in (GLASS_SKIN, MULTIAXIAL_GLASS, CARBON_EPOXY))
    glass = GLASS_SHARE * solid + CONTINUOUS_FIBRE_SHARE * multiaxial
    carbon_fabric = CONTINUOUS_FIBRE_SHARE * carbon
    lines += [
        _line("Timber", bought[FIR.name] / FIR.density, "m3", prices.timber),
        _line("Cedar strips", bought[CEDAR_STRIPS.name] / CEDAR_STRIPS.density, "m3", prices.timber),
        _line("Aluminium", bought[ALLOY_PLATE.name], "kg", prices.aluminium),
        _line("Steel", bought[STEEL_PLATE.name], "kg", prices.steel),
        _line("Cloth", bought["cloth"] + glass, "kg", prices.cloth),
        _line("Carbon fabric", carbon_fabric, "kg", prices.carbon),
        _line("Foam core", bought[FOAM.name], "kg", prices.foam),
        _line("Balsa core", bought[BALSA.name], "kg", prices.balsa),
        _line("Polyester resin", solid + multiaxial - glass, "kg", prices.resin),
        _line("Epoxy", bought["epoxy"] + carbon - carbon_fabric, "kg", prices.epoxy),
        _line("Paint and fastenings", bought["paint"], "kg", prices.paint),
        _line(f"Ballast, {ballast}", bought["ballast"], "kg", either(prices.ballast, BALLAST_MATERIALS[ballast].price)),
        *(_line(f"Keel and rudder metal, {each.name}", bought[each.stock], "kg", each.price) for each in ALL_METALS),
        _line(f"Spars, {spars}", bought["spars"], "kg", either(prices.spars, spar_price)),
        _line("Rigging", bought["rigging"], "kg", prices.rigging),
        _line("Sails", sum(weight.area for weight in weights if weight.stock == "sails"), "m2", prices.sails),
        _line("Interior", bought["joinery"], "kg", prices.joinery),
        _line("Systems and deck gear", bought["equipment"], "kg", prices.equipment),
    ]
    if drive is not None:
        name = f"Engine, {drive.kind.name}, {drive.power / 1000:.1f} kW"
        lines.append(_line(name, bought["engine"], "kg", either(prices.engine, drive.kind.price)))
        lines.append(_line("Drive battery", drive.battery, "kWh", prices.battery))
    return [line for line in lines if line.quantity > 0]


def labour(weights: Sequence[Weight], spec: Specification, rate: float, area_in_strips: float = 0.0) -> list[Line]:
    """The hours of each job, priced at `rate` an hour. `area_in_strips` twists too much to be laid in sheets."""
    build, masses = spec.build, _by_stock(weights)
    structure = [weight for weight in weights if weight.group == STRUCTURE]
    area = sum(weight.area for weight in structure if weight.thickness)
    hull = area * build.hours * (1 + build.round_bilge_hours * spec.framing.roundness)
    hull += _HOURS_A_METRE * spec.framing.extra_run * area
    hull += _HOURS_A_KILOGRAM * sum(weight.mass for weight in structure)
    jobs = [(f"Hull and deck, {build.name}", hull), ("Twisted panels, in strips", _HOURS_IN_STRIPS * area_in_strips)]
    jobs += [(job, hours * sum(masses[stock] for stock in stocks)) for job, stocks, hours in _HOURS]
    return [_line(job, hours, "h", rate) for job, hours in jobs if hours > 0]
