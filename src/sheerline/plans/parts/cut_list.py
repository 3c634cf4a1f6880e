"""What is cut, in stock sizes, taken off the drawings and set beside what her list of weights allows for it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sheerline.construction.scantlings import Scantlings, Specification
from sheerline.construction.weights import Weight
from sheerline.geometry.polyline import girths
from sheerline.plans.parts import flats
from sheerline.plans.parts.frames import Frame, Role
from sheerline.plans.parts.longitudinals import Bar, Longitudinal


@dataclass(frozen=True, kw_only=True)
class Item:
    """One line of the list. Lengths are metres, and the mass is of them all."""

    heading: str
    name: str
    material: str
    mass: float
    count: int = 1
    layers: tuple[float, ...] = ()
    """The thicknesses of a part that has an area."""
    area: float = 0.0
    """Of them all."""
    bar: Bar | None = None
    length: float = 0.0
    """Of each bar."""
    drawn: bool = True
    """False for an allowance, which is taken from her weights."""


def heading_of(member: Weight) -> str:
    """Her weights part the skin by the way that it faces, and the cut list by strakes; so they are compared whole."""
    if member.name in ("Bottom", "Sides", "Transom"):
        return flats.HULL_SKIN
    return flats.BULKHEADS if "bulkhead" in member.name else member.name


def sheet_items(
    layered: Mapping[flats.Flat, tuple[float, ...]], letters: Mapping[flats.Flat, str], spec: Specification
) -> list[Item]:
    """From each flat part and its layers."""
    items = []
    for flat, layers in layered.items():
        stock = spec.build.bulkheads if flat.heading == flats.BULKHEADS else spec.build.skin
        density = stock.density if flat.heading == flats.BULKHEADS else spec.table.skin_density or stock.density
        items.append(
            Item(
                heading=flat.heading,
                name=f"{letters[flat]}. {flat.name}",
                material=stock.name,
                mass=flat.area * sum(layers) * density,
                count=flat.count,
                layers=layers,
                area=flat.area,
            )
        )
    return items


def bar_items(
    frames: Sequence[Frame], longitudinals: Sequence[Longitudinal], spec: Specification, sizes: Scantlings
) -> list[Item]:
    """A frame is listed by its girth from sheer to sheer, and a beam by its length over the camber."""
    stock = spec.build.framing

    def item(heading: str, name: str, bar: Bar, length: float, count: int = 1) -> Item:
        mass = count * length * bar.area * stock.density
        return Item(heading=heading, name=name, material=stock.name, mass=mass, count=count, bar=bar, length=length)

    items = []
    for heading, word, edge, size in (("Frames", "Frame", 0, sizes.frame), ("Deck beams", "Beam", 1, sizes.beam)):
        items += [
            item(heading, f"{word} {frame.name}", Bar.of(size), 2 * float(girths(frame.mould.edges[edge])[-1]))
            for frame in frames
            if frame.role is not Role.MOULD
        ]
    alike = defaultdict(list)
    for each in longitudinals:
        alike[each.name or each.member].append(each)
    for name, group in alike.items():
        for number, each in enumerate(group, 1):
            items.append(item(each.member, name + f" {number}" * (len(group) > 1), each.bar, each.length, each.count))
    return items


def with_allowances(drawn: Sequence[Item], members: Sequence[Weight]) -> list[Item]:
    """What was drawn, and then each member of her structure that was not."""
    headings = {item.heading for item in drawn}
    allowances = [
        Item(
            heading=heading_of(member),
            name=member.name,
            material=f"{member.stock} on {member.core}" if member.core else member.stock,
            mass=member.mass,
            layers=(member.thickness,) if member.thickness else (),
            area=0.0 if member.length else member.area,
            length=member.length,
            drawn=False,
        )
        for member in members
        if heading_of(member) not in headings
    ]
    return [*drawn, *allowances]


@dataclass(frozen=True)
class Comparison:
    """The kilograms under one heading."""

    heading: str
    cut: float
    weighed: float


def against_weights(items: Sequence[Item], members: Sequence[Weight]) -> list[Comparison]:
    """For each heading that was drawn. An allowance could not but agree, and is left out."""
    return [
        Comparison(
            heading,
            cut=sum(item.mass for item in items if item.heading == heading),
            weighed=sum(member.mass for member in members if heading_of(member) == heading),
        )
        for heading in dict.fromkeys(item.heading for item in items if item.drawn)
    ]
