"""The sizes of plating and stiffeners for one loading. Each zone is sized for its worst flat panel."""

from dataclasses import dataclass
from typing import NamedTuple

from sheerline.boat.construction import StructureTable
from sheerline.construction import gerr, iso
from sheerline.construction.framing import Framing
from sheerline.kinds.builds import Build

BULKHEAD_PANEL = 600.0
"""Millimetres between the stiffeners or furniture that hold a bulkhead; ours."""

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
    """Where `thickness` came from."""


class Stiffener(NamedTuple):
    """In SI. `modulus` is the section modulus that ISO asks for."""

    pressure: float
    spacing: float
    span: float
    modulus: float
    depth: float
    area: float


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


@dataclass(frozen=True, eq=False)
class Specification:
    """All that her scantlings depend on, but for her loading."""

    build: Build
    framing: Framing
    table: StructureTable
    category: str
    lwl: float
    beam: float
    freeboard: float
    bilge_height: float
    """Of the turn of the bilge above the water, amidships."""


def _plate(rule: str, pressure: float, by_iso: float, by_gerr: float | None, given: float | None) -> Plate:
    if given is not None:
        thickness, governs = 1000 * given, "given"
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


def stiffener(build: Build, pressure: float, spacing: float, span: float) -> Stiffener:
    """The least depth of the build's profile that has the modulus, web and stiffness; from kPa and mm."""
    stock, shape = build.framing, build.profile
    modulus = iso.section_modulus(pressure, spacing, span, stock.stress)
    depth = 0.01 * max(
        (modulus / shape.modulus) ** (1 / 3),
        (iso.web_area(pressure, spacing, span, stock.shear) / shape.web) ** 0.5,
        (iso.second_moment(pressure, spacing, span, stock.modulus) / shape.inertia) ** 0.25,
    )
    return Stiffener(
        pressure=1000 * pressure,
        spacing=spacing / 1000,
        span=span / 1000,
        modulus=modulus / 1e6,
        depth=depth,
        area=shape.area * depth**2,
    )


def scantlings_for(spec: Specification, mass: float, greatest_arm: float) -> Scantlings:
    """Size her plating and stiffeners for this mass and this greatest righting arm."""
    build, framing, table = spec.build, spec.framing, spec.table
    slamming = iso.slamming_factor(mass, spec.lwl, spec.category, greatest_arm)
    loads, least, stress = iso.loads(mass, spec.lwl, spec.category, slamming), build.least_thickness, build.skin.stress
    frames, stringers = 1000 * framing.frame_spacing, 1000 * (framing.stringer_spacing or framing.bottom_span)
    short, long = sorted((frames, stringers))
    reduction = iso.plate_area_factor(mass, short, long)
    aspect = 0.5 if build.framing.wooden else iso.aspect_factor(short, long)
    by_gerr = gerr.plating(build, framing.number) or (None, None, None)

    def plate(pressure: float, minimum: float, of_gerr: float | None, given: float | None) -> Plate:
        needed = max(iso.plate_thickness(pressure, short, stress, aspect), minimum)
        return _plate(table.rule, pressure, needed, of_gerr, given)

    # The side's lowest panel rules. Where that is under water it takes the bottom's pressure.
    height_factor = min(max(1 - (spec.bilge_height + short / 2000) / spec.freeboard, 0.0), 1.0)
    bottom = plate(
        loads.bottom(reduction), iso.least_hull_thickness(least, loads, bottom=True), by_gerr[0], table.bottom_thickness
    )
    side = plate(
        loads.side(reduction, height_factor),
        iso.least_hull_thickness(least, loads, bottom=False),
        by_gerr[1],
        table.side_thickness,
    )
    deck = plate(loads.deck(reduction), iso.least_deck_thickness(least, loads), by_gerr[2], table.deck_thickness)
    house = plate(
        loads.deckhouse(reduction, "front"), iso.least_deck_thickness(least, loads), by_gerr[2], table.deck_thickness
    )

    head = iso.bulkhead_pressure(2 / 3 * framing.depth)
    needed = iso.plate_thickness(head, min(BULKHEAD_PANEL, 1000 * framing.depth), build.bulkheads.stress)
    bulkhead = _plate("iso", head, needed, None, table.bulkhead_thickness)
    usual = _PLYWOOD_BULKHEAD * framing.number**0.3 if build.bulkheads.wooden else deck.thickness
    if table.bulkhead_thickness is None and usual > bulkhead.thickness:
        bulkhead = bulkhead._replace(thickness=usual, governs="ours")

    def under_hull(spacing: float, span: float) -> Stiffener:
        return stiffener(build, loads.bottom(iso.stiffener_area_factor(mass, spacing, span)), spacing, span)

    def under_deck(spacing: float, span: float) -> Stiffener:
        return stiffener(build, loads.deck(iso.stiffener_area_factor(mass, spacing, span)), spacing, span)

    span = 1000 * framing.side_span
    side_frame = stiffener(
        build, loads.side(iso.stiffener_area_factor(mass, frames, span), _SIDE_FRAME_HEIGHT_FACTOR), frames, span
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
        bulkhead=bulkhead,
        frame=frame,
        beam=beam,
        stringer=stringer,
        deck_stringer=deck_stringer,
    )
