"""What can be settled about her construction before her mass is known, with estimates where the file is silent."""

import math

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.shape import canoe_solid, shape
from sheerline.boat.attachment import Attachment
from sheerline.construction import outfit, spars
from sheerline.construction import slicing as cut
from sheerline.construction.ballast import BallastSpace, ballast_space_of
from sheerline.construction.builds import BUILDS
from sheerline.construction.drives import KINDS
from sheerline.construction.estimate import Plans
from sheerline.construction.framing import HARD_CHINED, framing_of
from sheerline.construction.iso import ISO
from sheerline.construction.members import Foils, fixed_members, shell_of
from sheerline.construction.scantlings import Specification
from sheerline.construction.survey import Patch, Survey, skin, survey_of
from sheerline.construction.weights import GROUPS, Item, Place, Weight, group_named
from sheerline.formats.weight_table import WeightTable, inline_weight_table, read_weight_table
from sheerline.geometry.mesh import Mesh
from sheerline.statics.immersion import Immersion, Plane, immersion
from sheerline.units import LENGTH, MASS, VOLUME, show

_USUAL_BULKHEADS = (0.1, 0.86)
"""Shares of her length: one abaft the forepeak and one before the lazarette."""
_OPEN_BOAT = 5.0
"""Metres. A shorter boat is taken to have no cabin and no engine."""
_SWING_SHARE = 0.2
"""Of the ballast, in a keel that must be winched up (Zanella 2020, Appendix B, has 0.18)."""
_USUAL_CREW = 25.0
"""Kilograms for each metre of her length; ours. On a light boat they are much of the righting moment."""
_MOST_WARNINGS = 20


def _usual_category(loa: float) -> str:
    if loa > 10:
        return "A"
    return "B" if loa > 6 else "C"


def _chosen(evaluation: Evaluation, key: str, usual: str, how: str) -> str:
    given: str | None = evaluation.read(key)
    if given is None:
        evaluation.notes.estimate(key, usual, how)
    return given or usual


@stage
def survey(evaluation: Evaluation) -> Survey:
    outside = shape(evaluation)
    houses = [house.mesh for house in outside.deckhouses]
    return survey_of(outside.hull, houses, outside.cockpit.mesh if outside.cockpit else None)


@stage
def waterline(evaluation: Evaluation) -> Immersion:
    """The hull at her design waterline; or, if a file's origin puts that elsewhere, at a third of her depth."""
    low, deck = float(hull(evaluation).bounds[0][2]), float(hull(evaluation).sheer[:, 2].min())
    level = 0.0 if low + 0.02 * (deck - low) < 0 < deck else low + (deck - low) / 3
    return immersion(canoe_solid(evaluation), Plane(level=level))


@stage
def specification(evaluation: Evaluation) -> Specification:
    """Her material, design category and framing: as given, or else as is usual for such a hull."""
    measured, afloat, table = survey(evaluation), waterline(evaluation), evaluation.boat.structure
    canoe, level = measured.hull, afloat.plane.level
    chined = table.material is None and measured.spans()[2] < HARD_CHINED
    usual = ("plywood", "usual for a hard chine") if chined else ("fibreglass", "usual for a round bilge")
    build = BUILDS[_chosen(evaluation, "structure.material", *usual)]
    category = _chosen(evaluation, "structure.category", _usual_category(canoe.loa), "usual for her length")
    if table.bulkheads is None:
        evaluation.notes.estimate(
            "structure.bulkheads", "0.1, 0.86", "one abaft the forepeak and one before the lazarette"
        )
    places = tuple(share * canoe.length for share in sorted(set(table.bulkheads or _USUAL_BULKHEADS)))
    framing = framing_of(
        measured, build, afloat.length, afloat.beam, places, table.frame_spacing, table.stringer_spacing
    )
    middle = afloat.fore + afloat.length / 2
    freeboard = max(canoe.sheer_height(middle) - level, 1e-3 * canoe.loa)
    bilge = measured.at(cut.BILGE_Z, middle) - level
    return Specification(build, framing, table, category, afloat.length, canoe.beam, freeboard, bilge)


def _keel_mesh(evaluation: Evaluation) -> Mesh | None:
    outside = shape(evaluation)
    return outside.keel.mesh if outside.keel else outside.hull.appendage


def keel_share(evaluation: Evaluation) -> float:
    given, keel = evaluation.keys.weights.keel_share, shape(evaluation).keel
    if keel is None or keel.planform.kind != "swing" or evaluation.keys.keel.mass is not None:
        return 1.0 if given is None else given
    return evaluation.notes.fill("weights.keel_share", given, _SWING_SHARE, "what a winch can raise")


@stage
def ballast_space(evaluation: Evaluation) -> BallastSpace:
    material = _chosen(evaluation, "weights.ballast_material", "lead", "the usual ballast")
    return ballast_space_of(
        survey(evaluation),
        _keel_mesh(evaluation),
        waterline(evaluation),
        material,
        keel_share(evaluation),
        evaluation.keys.keel.mass,
    )


def _foils(evaluation: Evaluation) -> Foils:
    outside, mesh = shape(evaluation), _keel_mesh(evaluation)
    rudder = skin(outside.rudder.mesh) if outside.rudder else None
    if mesh is None:
        return Foils(rudder=rudder)
    keel = skin(mesh)
    if outside.keel is None:
        x, slenderness = keel.place.x, math.sqrt(keel.place.zz / max(keel.place.xx, keel.place.zz / 9, 1e-12))
        return Foils(keel, rudder, Place(x, outside.hull.bottom_height(x), keel.place.xx), slenderness)
    plan = outside.keel.planform
    root = Place(plan.x + plan.root_chord / 2, plan.root_z, plan.root_chord**2 / 12)
    return Foils(keel, rudder, root, plan.span / plan.root_chord, plan.retracts)


def _stepped(evaluation: Evaluation) -> list[spars.Stepped]:
    plan, measured, table = sail_plan(evaluation), survey(evaluation), evaluation.boat.spars
    step, spreaders = "keel", 0
    if plan.masts[0].stayed:
        step = _chosen(evaluation, "spars.step", "deck", "usual for a stayed mast")
        usual = 1 + (plan.masts[0].top - plan.masts[0].foot > 11)
        spreaders = int(evaluation.notes.fill("spars.spreaders", table.spreaders, usual, "usual for the mast's height"))
        if "chainplates" not in table.model_fields_set:
            evaluation.notes.estimate(
                "spars.chainplates", 1.0, "at the deck's edge; farther inboard, the rig's loads rise"
            )
    masts = []
    for mast, share in zip(plan.masts, spars.moment_shares(plan), strict=True):
        heel = measured.at(cut.LOW if step == "keel" else cut.HIGH, mast.x)
        half_beam = table.chainplates * max(measured.at(cut.HALF, mast.x), 0.05 * measured.hull.beam)
        masts.append(spars.Stepped(mast, min(heel, mast.boom_height), half_beam, share, spreaders, step))
    return masts


def _engine(evaluation: Evaluation) -> tuple[str, tuple[Place, Place]]:
    measured, table = survey(evaluation), evaluation.boat.engine
    length = measured.hull.length
    usual = "inboard" if length > 8 else "outboard" if length > _OPEN_BOAT or table.model_fields_set else "none"
    usual = "electric" if table.battery is not None else usual
    kind = _chosen(evaluation, "engine.kind", usual, "usual for her length")
    if kind == "none":
        return kind, (Place(0.0, 0.0), Place(0.0, 0.0))
    x = length * evaluation.notes.fill("engine.position", table.position, KINDS[kind].position, "usual for her drive")
    engine = outfit.low_in_hull(measured, x, 0.7 if kind == "outboard" else 0.22)
    return kind, (engine, outfit.low_in_hull(measured, min(x, 0.8 * length), 0.25))


def _allowances(evaluation: Evaluation, deck: Patch, sail_area: float) -> list[Weight]:
    measured, table, notes = survey(evaluation), evaluation.boat.weights, evaluation.notes
    usual = "racing" if measured.hull.loa <= _OPEN_BOAT else "cruising"
    name = _chosen(evaluation, "weights.outfit", usual, "usual for her length")
    rates, volume, why = outfit.OUTFITS[name], measured.volume, f"usual for the {name} outfit"
    water = notes.fill("weights.water", table.water, rates.water * volume / 1000, why, VOLUME)
    stores = notes.fill("weights.stores", table.stores, rates.stores * volume, why, MASS)
    fitted = outfit.fitted_out(
        measured, deck, rates, evaluation.boat.spaces, specification(evaluation).framing.number, sail_area
    )
    return fitted + outfit.payload(measured, 1000 * water, stores, table.people)


def _crew(evaluation: Evaluation) -> float:
    """Who sails her, beyond those in her displacement. Only a model is sized for nobody unless the file says so."""
    given, loa = evaluation.keys.loading.crew, hull(evaluation).loa
    if evaluation.keys.weights.people or loa < ISO.ranges[0].low:
        return given or 0.0
    return evaluation.notes.fill("loading.crew", given, _USUAL_CREW * loa, "only to size her masts and plating", MASS)


@stage
def plans(evaluation: Evaluation) -> Plans:
    """All that can be settled about her construction before her mass is known."""
    measured, spec, sails, room = (
        survey(evaluation),
        specification(evaluation),
        sail_plan.optional(evaluation),
        ballast_space(evaluation),
    )
    shell = shell_of(measured, measured.hull.loa > _OPEN_BOAT)
    fixed = fixed_members(shell, spec) + _allowances(evaluation, shell.deck, sails.area if sails else 0.0)
    masts, material = [], ""
    ropes: list[spars.Rope] = []
    if sails is not None:
        masts, material = _stepped(evaluation), _chosen(evaluation, "spars.material", "aluminium", "the usual spars")
        ropes, canvas = spars.sails_and_ropes(sails, measured.at(cut.AREA_Z, sails.masts[0].x))
        fixed += canvas
    (kind, places), crew = _engine(evaluation), _crew(evaluation)
    return Plans(
        *(measured, shell, spec, _foils(evaluation), room.keel_room, room.keel_share, masts, material, ropes),
        engine_kind=kind,
        engine=evaluation.boat.engine,
        engine_places=places,
        crew=crew,
        on_the_rail=crew + evaluation.keys.weights.people,
        fixed=[weight for weight in fixed if weight.mass > 0],
    )


@stage
def weight_table(evaluation: Evaluation) -> WeightTable:
    """In the user's axes."""
    given = evaluation.keys.loading.items or ()
    system = evaluation.boat.units
    if isinstance(given, Attachment):
        name, table = given.name, given.parsed(system, lambda: read_weight_table(given.data, given.name, system))
    else:
        name, table = "loading.items", inline_weight_table(given, system)
    for text in table.warnings[:_MOST_WARNINGS]:
        evaluation.notes.warn("weights", text)
    if (more := len(table.warnings) - _MOST_WARNINGS) > 0:
        evaluation.notes.warn("weights", f"{name} has {more:,} more faults like these.")
    return table


@stage
def listed(evaluation: Evaluation) -> list[Item]:
    """The user's items, in Sheerline's own axes."""
    table, canoe = weight_table(evaluation), hull(evaluation)
    frame, items, strays = canoe.frame, [], []
    for row, where in zip(table.items, table.places, strict=True):
        blank = math.nan if row.mass else 0.0
        x = blank if row.lcg is None else row.lcg if table.from_stem else frame.x_in(row.lcg)
        z = blank if row.vcg is None else row.vcg if table.from_waterline else frame.z_in(row.vcg)
        y = 0.0 if row.tcg is None else frame.y_in(row.tcg)
        place = Place(x, z, row.length**2 / 12, row.width**2 / 12, row.height**2 / 12, y)
        group = group_named(
            row.group or (row.name if row.name[:1].isalpha() and group_named(row.name) in GROUPS else "")
        )
        items.append(Item(Weight(row.name, group, row.mass, place, given=True), row.replaces, where))
        if abs(x - canoe.length / 2) > 0.8 * canoe.loa or abs(z) > 2.5 * canoe.loa:
            strays.append(where)
    if strays:
        evaluation.notes.warn(
            "weights",
            f"{len(strays):,} of the items lie far outside a hull "
            f"{show(canoe.loa, LENGTH, evaluation.boat.units)} long, "
            f"the first at {strays[0]}. Check their origin, and give their unit in the header: lcg (in).",
        )
    return items


def worth_developing(evaluation: Evaluation) -> bool:
    """Whether a full analysis covers her construction: if the file speaks of it, or she is a rigged small craft."""
    boat = evaluation.boat
    if (
        boat.spaces
        or boat.loading.from_weights
        or any(table.model_fields_set for table in (boat.weights, boat.structure))
    ):
        return True
    if any(table.model_fields_set for table in (boat.spars, boat.engine, boat.cost)):
        return True
    return bool(boat.rig.model_fields_set) and not ISO.ranges[0].excess(hull(evaluation).loa)
