"""The sizes of plating and stiffeners for one loading. Each zone is sized for its worst flat panel."""

from dataclasses import dataclass
from typing import NamedTuple

from sheerline.boat.construction import StructureTable
from sheerline.construction import gerr, iso, sandwich
from sheerline.construction.framing import Framing
from sheerline.construction.sandwich import Layup, Panel, Zone
from sheerline.kinds.builds import Build
from sheerline.kinds.stock_sizes import UNROUNDED
from sheerline.kinds.stocks import Stock

BULKHEAD_PANEL = 600.0
"""Millimetres between the stiffeners or furniture that hold a bulkhead; ours."""

_GIVEN = "given"
_PLYWOOD_BULKHEAD = 0.012
"""Its usual thickness in metres at a scantling number of 1, growing as that number's power 0.3; ours."""
_SIDE_FRAME_HEIGHT_FACTOR = 0.75
"""The height factor for the pressure on a side frame: 1 at the waterline and 0 at the sheer; ours."""


class Plate(NamedTuple):
    """Pascals and metres."""

    pressure: float
    iso: float
    """The thickness that ISO 12215-5 asks for."""
    gerr: float | None
    """That of Gerr's rule, if it has one for this build."""
    thickness: float
    governs: str
    """Where `thickness` came from, before it was rounded up to stock."""
    layup: Layup | None = None
    """Of a sandwich. Its `thickness` is over both skins, and `iso` is the least that would do with those skins."""

    def mass_per_area(self, stock: Stock) -> float:
        """In kg/m2, if it is of this stock."""
        return self.layup.mass if self.layup else self.thickness * stock.density


class Stiffener(NamedTuple):
    """In SI. `modulus` is the section modulus that ISO asks for."""

    pressure: float
    spacing: float
    span: float
    modulus: float
    depth: float
    area: float
    siding: float | None = None
    """The thickness of the timber or flat bar from which it is cut; None if it is moulded."""


class Scantlings(NamedTuple):
    """The plating of each zone, and each kind of stiffener."""

    bottom: Plate
    side: Plate
    deck: Plate
    deckhouse: Plate
    bulkhead: Plate
    frame: Stiffener
    beam: Stiffener
    stringer: Stiffener | None
    deck_stringer: Stiffener | None

    def stock_sizes(self) -> list[object]:
        """All that changes by a step when her loading passes what one size of stock can bear."""
        plates = (self.bottom, self.side, self.deck, self.deckhouse, self.bulkhead)
        stiffeners = (self.frame, self.beam, self.stringer, self.deck_stringer)
        sizes: list[object] = [(plate.thickness, plate.layup and plate.layup.mass) for plate in plates]
        return sizes + [each.siding for each in stiffeners if each]


class Demand(NamedTuple):
    """All of her loading that her scantlings depend on. They grow with each."""

    mass: float
    """Loaded, in kg."""
    slamming: float
    """kSLS."""

    def or_greater(self, other: "Demand") -> "Demand":
        return Demand(mass=max(self.mass, other.mass), slamming=max(self.slamming, other.slamming))


@dataclass(frozen=True, eq=False)
class Specification:
    """All that her scantlings depend on, but for her loading."""

    build: Build
    framing: Framing
    table: StructureTable
    category: str
    stock_system: str
    """One of `STOCK_SYSTEMS`."""
    loa: float
    lwl: float
    beam: float
    freeboard: float
    bilge_height: float
    """Of the turn of the bilge above the water, amidships."""


def _plate(rule: str, pressure: float, by_iso: float, by_gerr: float | None, given: float | None) -> Plate:
    if given is not None:
        thickness, governs = 1000 * given, _GIVEN
    elif by_gerr is None or rule == "iso" or (rule == "greater" and by_iso >= by_gerr):
        thickness, governs = by_iso, "ISO 12215-5"
    else:
        thickness, governs = by_gerr, "Gerr"
    return Plate(
        pressure=1000 * pressure,
        iso=by_iso / 1000,
        gerr=by_gerr and by_gerr / 1000,
        thickness=thickness / 1000,
        governs=governs,
    )


def _in_stock(plate: Plate, stock: Stock, system: str) -> Plate:
    if plate.governs == _GIVEN or stock.sizes is None:
        return plate
    return plate._replace(thickness=stock.sizes.at_least(1000 * plate.thickness, system) / 1000)


def _cored_plate(spec: Specification, zone: Zone, panel: Panel, given: float | None) -> Plate:
    """A thickness that the file gives keeps the rule's skins, and changes the core."""
    made_of = spec.build.sandwich
    assert made_of is not None
    least = sandwich.least_fibre(made_of.skin, zone, spec.category, spec.lwl, spec.loa)
    layup = sandwich.lightest_layup(made_of, zone, panel, least, spec.stock_system)
    plate = _plate("iso", panel.pressure, layup.skins + layup.least_core, None, given)
    if given is None:
        return plate._replace(thickness=(layup.skins + layup.core) / 1000, layup=layup)
    return plate._replace(layup=layup._replace(core=max(1000 * given - layup.skins, 0.0)))


def stiffener(build: Build, pressure: float, spacing: float, span: float, stock_system: str = UNROUNDED) -> Stiffener:
    """The least depth of the build's profile that has the modulus, web and stiffness; from kPa and mm.

    Timber and flat bar are cut to that depth from the next thickness of stock.
    """
    stock, shape = build.framing, build.profile
    modulus = iso.section_modulus(pressure, spacing, span, stock.stress)
    depth = 0.01 * max(
        (modulus / shape.modulus) ** (1 / 3),
        (iso.web_area(pressure, spacing, span, stock.shear) / shape.web) ** 0.5,
        (iso.second_moment(pressure, spacing, span, stock.modulus) / shape.inertia) ** 0.25,
    )
    siding = stock.sizes.at_least(1000 * shape.area * depth, stock_system) / 1000 if stock.sizes else None
    return Stiffener(
        pressure=1000 * pressure,
        spacing=spacing / 1000,
        span=span / 1000,
        modulus=modulus / 1e6,
        depth=depth,
        area=siding * depth if siding else shape.area * depth**2,
        siding=siding,
    )


def demand_of(spec: Specification, mass: float, greatest_arm: float) -> Demand:
    """From her loaded mass and her greatest righting arm."""
    return Demand(mass=mass, slamming=iso.slamming_factor(mass, spec.lwl, spec.category, greatest_arm))


def _shell(spec: Specification, loads: iso.Loads, mass: float, frames: float, stringers: float) -> list[Plate]:
    """Her bottom, sides, deck and deckhouses, between frames and stringers so many millimetres apart."""
    build, table = spec.build, spec.table
    short, long = sorted((frames, stringers))
    reduction = iso.plate_area_factor(mass, short, long)
    in_hull = max(reduction, sandwich.least_area_factor(spec.category)) if build.sandwich else reduction
    # The side's lowest panel rules. Where that is under water it takes the bottom's pressure.
    height_factor = min(max(1 - (spec.bilge_height + short / 2000) / spec.freeboard, 0.0), 1.0)
    pressures = (
        loads.bottom(in_hull),
        loads.side(in_hull, height_factor),
        loads.deck(reduction),
        loads.deckhouse(reduction, "front"),
    )
    given = (table.bottom_thickness, table.side_thickness, table.deck_thickness, table.deck_thickness)
    least = build.least_thickness
    if least is None:
        zones = (sandwich.BOTTOM, sandwich.SIDE, sandwich.DECK, sandwich.DECK)
        return [
            _cored_plate(spec, zone, Panel(pressure, short, long), thickness)
            for zone, pressure, thickness in zip(zones, pressures, given, strict=True)
        ]

    least_deck = iso.least_deck_thickness(least, loads)
    minima = (
        iso.least_hull_thickness(least, loads, bottom=True),
        iso.least_hull_thickness(least, loads, bottom=False),
        least_deck,
        least_deck,
    )
    by_gerr = gerr.plating(build, spec.framing.number)
    rules = (*by_gerr, by_gerr.deck) if by_gerr else (None,) * len(pressures)
    aspect = 0.5 if build.framing.wooden else iso.aspect_factor(short, long)
    span = frames if build.skin.spans_frames else short
    plates = []
    for pressure, minimum, of_gerr, thickness in zip(pressures, minima, rules, given, strict=True):
        needed = max(iso.plate_thickness(pressure, span, build.skin.stress, aspect), minimum)
        plate = _plate(table.rule, pressure, needed, of_gerr, thickness)
        plates.append(_in_stock(plate, build.skin, spec.stock_system))
    return plates


def _bulkhead(spec: Specification, deck: Plate) -> Plate:
    build, framing, given = spec.build, spec.framing, spec.table.bulkhead_thickness
    head = iso.bulkhead_pressure(2 / 3 * framing.depth)
    short = min(BULKHEAD_PANEL, 1000 * framing.depth)
    if build.sandwich:
        return _cored_plate(spec, sandwich.DECK, Panel(head, short, 1000 * framing.depth), given)
    plate = _plate("iso", head, iso.plate_thickness(head, short, build.bulkheads.stress), None, given)
    usual = _PLYWOOD_BULKHEAD * framing.number**0.3 if build.bulkheads.wooden else deck.thickness
    if given is None and usual > plate.thickness:
        plate = plate._replace(thickness=usual, governs="ours")
    return _in_stock(plate, build.bulkheads, spec.stock_system)


def scantlings_for(spec: Specification, demand: Demand) -> Scantlings:
    """Size her plating and stiffeners."""
    build, framing, mass = spec.build, spec.framing, demand.mass
    loads = iso.loads(mass, spec.lwl, spec.category, demand.slamming)
    frames, stringers = 1000 * framing.frame_spacing, 1000 * (framing.stringer_spacing or framing.bottom_span)
    bottom, side, deck, house = _shell(spec, loads, mass, frames, stringers)

    def sized(pressure: float, spacing: float, span: float) -> Stiffener:
        return stiffener(build, pressure, spacing, span, spec.stock_system)

    def under_hull(spacing: float, span: float) -> Stiffener:
        return sized(loads.bottom(iso.stiffener_area_factor(mass, spacing, span)), spacing, span)

    def under_deck(spacing: float, span: float) -> Stiffener:
        return sized(loads.deck(iso.stiffener_area_factor(mass, spacing, span)), spacing, span)

    span = 1000 * framing.side_span
    side_frame = sized(
        loads.side(iso.stiffener_area_factor(mass, frames, span), _SIDE_FRAME_HEIGHT_FACTOR), frames, span
    )
    frame = max(under_hull(frames, 1000 * framing.bottom_span), side_frame, key=lambda each: each.area)
    stringer = under_hull(stringers, frames) if framing.stringer_spacing else None
    deck_stringer = under_deck(stringers, frames) if framing.stringer_spacing else None
    beam = under_deck(frames, 500 * spec.beam)
    return Scantlings(
        bottom=bottom,
        side=side,
        deck=deck,
        deckhouse=house,
        bulkhead=_bulkhead(spec, deck),
        frame=frame,
        beam=beam,
        stringer=stringer,
        deck_stringer=deck_stringer,
    )
