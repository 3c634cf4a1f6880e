"""The mass and centre of each member of the structure, from its real area or length."""

from dataclasses import dataclass

from sheerline.construction import sandwich
from sheerline.construction.scantlings import Plate, Scantlings, Specification, Stiffener
from sheerline.construction.survey import Patch, Survey
from sheerline.construction.weights import INSTALLATIONS, STRUCTURE, Place, Weight, total
from sheerline.kinds.sandwiches import GLASS
from sheerline.kinds.stock_sizes import whole_steps
from sheerline.kinds.stocks import CONTINUOUS_FIBRE_SHARE, Stock

KEEL_SKIN = "Keel skin"

# All ours.
_BACKBONE, _CHINE_LOG, _CLAMP = 9.0, 1.3, 1.8
"""Kilograms a metre in wood, at a scantling number of 1. They grow as its power 2/3."""
_TAPED_SEAM = 0.7
"""Kilograms a metre at a scantling number of 1: a fillet of 25 mm radius, and three 150 mm tapes of 600 g/m2."""
_SEAMS_OF_A_ROUND_BILGE = 4
"""The chines that each side needs for sheets to follow one."""
_UNDRAWN_HOUSE = 0.2
"""What a coachroof and cockpit add to the deck's area, when the file describes neither."""
_KEEL_FLOORS = 0.02
"""For a keel whose root is not known: their mass over that of its ballast, times 1 + 2 span / root chord."""
_TRUNK_AREA, _TRUNK_THICKNESS = 1.3, 1.5
"""A centreboard trunk's, over the area of the board's skin and the thickness of the bottom."""
_RUDDER_GEAR = 1.7
"""A rudder with its core, bearings and steering, over its skin."""


@dataclass(frozen=True)
class Foils:
    """The skins of her keel and rudder, and what the keel asks of the hull."""

    keel: Patch | None = None
    rudder: Patch | None = None
    root: Place = Place(0.0, 0.0)  # noqa: RUF009
    slenderness: float = 0.0
    """The keel's span over its root chord."""
    retracts: bool = False


def joined(patches: list[Patch]) -> Patch:
    return Patch(*total(Weight("", "", *patch) for patch in patches))


@dataclass(frozen=True, eq=False)
class Shell:
    """The areas that are stiffened, and that are coated."""

    hull: Patch
    deck: Patch
    house: Patch
    whole: Patch


def shell_of(survey: Survey, cabin: bool) -> Shell:
    house = survey.houses
    if cabin and not (survey.houses.size or survey.cockpit.size):
        house = Patch(_UNDRAWN_HOUSE * survey.deck.size, survey.deck.place)
    hull, deck = joined([survey.bottom, survey.sides, survey.transom]), joined([survey.deck, house, survey.cockpit])
    return Shell(hull, deck, house, joined([hull, deck]))


def sized_members(
    survey: Survey, shell: Shell, spec: Specification, sizes: Scantlings, foils: Foils, keel_mass: float
) -> list[Weight]:
    """The members whose sizes follow her mass. `keel_mass` is what floors that are not sized by statics carry."""
    build, framing = spec.build, spec.framing
    skin, bars = build.skin, build.framing
    core, density = build.sandwich.core.name if build.sandwich else "", spec.table.skin_density

    def sheet(name: str, patch: Patch, plate: Plate, stock: Stock, mass_per_area: float) -> Weight:
        mass, share = patch.size * mass_per_area, plate.layup.core_mass / plate.layup.mass if plate.layup else 0.0
        return Weight(
            name, STRUCTURE, mass, patch.place, stock.name, patch.size, plate.thickness, core=core, core_share=share
        )

    def panel(name: str, patch: Patch, plate: Plate) -> Weight:
        return sheet(name, patch, plate, skin, density * plate.thickness if density else plate.mass_per_area(skin))

    def bulkhead(name: str, patch: Patch, edge: float = 0.0) -> Weight:
        inside = Patch(patch.size - edge * sizes.side.thickness, patch.place)
        return sheet(name, inside, sizes.bulkhead, build.bulkheads, sizes.bulkhead.mass_per_area(build.bulkheads))

    def bar(name: str, length: float, place: Place, size: Stiffener) -> Weight:
        return Weight(name, STRUCTURE, length * size.area * bars.density, place, bars.name, size.area, 0.0, length)

    side, deck = sizes.side, sizes.deck
    members = [
        panel("Bottom", survey.bottom, sizes.bottom),
        panel("Sides", survey.sides, side),
        panel("Transom", survey.transom, side),
        panel("Deck", survey.deck, deck),
        panel("Deckhouses", shell.house, sizes.deckhouse),
        panel("Cockpit", survey.cockpit, deck),
        *(
            bulkhead(f"Watertight bulkhead {k}", *each)
            for k, each in enumerate(zip(framing.bulkheads, framing.bulkhead_edges, strict=True), 1)
        ),
        bulkhead("Partial bulkheads", framing.partials),
        bar("Frames", *framing.frames, sizes.frame),
        bar("Deck beams", *framing.beams, sizes.beam),
    ]
    for name, patch, size in (
        ("Stringers", shell.hull, sizes.stringer),
        ("Deck stringers", shell.deck, sizes.deck_stringer),
    ):
        if size is not None:
            members.append(bar(name, patch.size / size.spacing, patch.place, size))
    if foils.keel is not None:
        floors = _KEEL_FLOORS * keel_mass * (1 + 2 * foils.slenderness)
        members += [panel(KEEL_SKIN, foils.keel, side), Weight("Keel floors", STRUCTURE, floors, foils.root, bars.name)]
        if foils.retracts:
            place = foils.root._replace(z=foils.root.z + framing.depth / 4)
            trunk = Patch(_TRUNK_AREA * foils.keel.size, place)
            walls = panel("Keel trunk", trunk, sizes.bottom)
            thickness = _TRUNK_THICKNESS * walls.thickness
            if skin.sizes:
                thickness = skin.sizes.at_least(1000 * thickness, spec.stock_system) / 1000
            members.append(walls._replace(mass=walls.mass * thickness / walls.thickness, thickness=thickness))
    if foils.rudder is not None:
        blade = panel("Rudder and steering", foils.rudder, side)
        members.append(blade._replace(group=INSTALLATIONS, mass=_RUDDER_GEAR * blade.mass, stock="equipment"))
    return [member for member in members if member.mass > 0]


def planking_skins(spec: Specification) -> sandwich.Fibre:
    """The glass that holds strips together across their grain: the least of a sandwich's bottom, all over; ours."""
    least = sandwich.least_fibre(GLASS, sandwich.BOTTOM, spec.category, spec.lwl, spec.loa)
    return sandwich.Fibre(*(whole_steps(fibre, sandwich.FABRIC_STEP) for fibre in least))


def _chine_count(spec: Specification) -> float:
    """On both sides. Sheets do not wrap a round bilge: they follow it as narrow strakes, with a seam between each."""
    roundness = spec.framing.roundness if spec.build.skin.in_sheets else 0.0
    return 2 * (spec.framing.chines + (_SEAMS_OF_A_ROUND_BILGE - 1) * roundness)


def _taped_seams(spec: Specification) -> Weight:
    """Along her chines and round her watertight bulkheads."""
    framing = spec.framing
    length = _chine_count(spec) * framing.chine.size + sum(framing.bulkhead_edges)
    mass = length * _TAPED_SEAM * framing.number ** (2 / 3)
    return Weight("Taped seams", STRUCTURE, mass, framing.chine.place, "epoxy", length=length)


def fixed_members(shell: Shell, spec: Specification) -> list[Weight]:
    """The longitudinals and the coatings, which follow from her shape alone."""
    build, framing = spec.build, spec.framing
    scale, stock = build.backbone_factor * framing.number ** (2 / 3), build.framing
    chines = (
        "Chine logs" if framing.roundness < 0.5 or build.skin.in_sheets else "Bilge stringers",
        framing.chine,
        _chine_count(spec),
        _CHINE_LOG,
    )
    longitudinals = (
        ("Backbone", framing.backbone, 1, _BACKBONE),
        *([] if build.taped_seams else [chines]),
        ("Sheer clamps", framing.clamp, 2, _CLAMP),
    )
    members = [_taped_seams(spec)] if build.taped_seams else []
    for name, (run, place), count, usual in longitudinals:
        length, section = count * run, usual * scale / stock.density
        members.append(Weight(name, STRUCTURE, length * usual * scale, place, stock.name, section, 0.0, length))
    area, place = shell.whole
    glass = sandwich.LAPS * sum(planking_skins(spec)) if build.glassed_both_sides else 0.0
    resin = glass * (1 / CONTINUOUS_FIBRE_SHARE - 1)
    coats = (
        ("Sheathing", "cloth", build.cloth + glass),
        ("Epoxy", "epoxy", build.epoxy + resin),
        ("Finish", "paint", build.paint),
    )
    return members + [Weight(name, STRUCTURE, area * rate, place, kind, area) for name, kind, rate in coats if rate]
