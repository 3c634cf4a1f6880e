"""The scaling laws of Larsson and Eliasson, by way of Zanella (2020, Figure 60). See docs/methods/fitting.md."""

from collections.abc import Callable
from typing import Any, TypeVar

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.fit import fitted_hull
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.plans import weight_table
from sheerline.boat.hull import STRETCHES
from sheerline.boat.keys import Quantity
from sheerline.boat.model import Boat
from sheerline.boat.table import Table, key_of
from sheerline.geometry.hull import Frame
from sheerline.methods import Method, Range
from sheerline.notes import Notes
from sheerline.units import AREA, LENGTH, MASS

T = TypeVar("T", bound=Table)
Rule = Callable[[float], float]

BEAM_POWER = 0.70
"""Of beam, depth, freeboard, and every size of keel and rudder."""

SAIL_AREA_POWER = 1.85

_LAWS = Method(
    "the scaling laws",
    "Larsson and Eliasson, Principles of Yacht Design, by way of Zanella (2020)",
    (Range("the ratio of lengths", 0.5, 2.0),),  # the source gives no range; this one is ours
)


def scaled(boat: Boat, notes: Notes) -> Boat:
    """The boat that her ``[scale]`` asks for, with no ``[scale]`` of her own."""
    wanted, boat = boat.scale, boat.model_copy(update={"scale": None})
    if wanted is None or not wanted.model_fields_set:
        return boat
    evaluation = Evaluation(boat)
    afloat = flotation(evaluation)
    hull, mass = afloat.loaded.body.shape.hull, afloat.loaded.mass
    foils = sum(foil.volume_and_centre[0] for foil in afloat.loaded.body.shape.foils) / afloat.loaded.rest.volume

    def growth(length: float, beam: float) -> float:
        return (1 - foils) * length * beam**2 + foils * beam**3

    heavier = None if wanted.displacement is None else wanted.displacement / mass
    if wanted.loa is None:
        length = _root(lambda each: growth(each, each**BEAM_POWER), heavier or 1.0)
    else:
        length = wanted.loa / hull.loa
    beam = length**BEAM_POWER if heavier is None else _root(lambda each: growth(length, each), heavier)
    _LAWS.check({"the ratio of lengths": length}, notes, "scale")
    notes.warn(
        "scale",
        f"She is scaled from her file: lengths by {length:.4g}, beam, depth and foils by {beam:.4g}, sail areas by "
        f"{length**SAIL_AREA_POWER:.4g} and masses by {growth(length, beam):.4g}. "
        "Crew, engine, scantlings and spaces are as they were given.",
    )

    if boat.loading.items is not None:  # the rows of a sheet are scaled like those of the boat file
        sheet = weight_table(evaluation)
        boat = boat.model_copy(update={"loading": boat.loading.model_copy(update={"items": tuple(sheet.items)})})
        for text in sheet.warnings[:10]:
            notes.warn("weights", text)
    boat = _changed(boat, "", _rules(hull.frame, length, beam, growth(length, beam)))
    factors = zip(STRETCHES, (length, beam, beam), strict=True)
    form = {name: (getattr(boat.hull, name) or 1.0) * factor for name, factor in factors}
    if boat.hull.form == "particulars" and "canoe_volume" in (given := fitted_hull(evaluation).given):
        form["canoe_volume"] = given["canoe_volume"]  # or her new displacement would be fitted, and then stretched
    changes: dict[str, Any] = {"hull": boat.hull.model_copy(update=form)}
    if wanted.displacement is not None and boat.loading.displacement is None and boat.loading.items is None:
        stated = wanted.displacement / boat.loading.mass_factor
        changes["loading"] = boat.loading.model_copy(update={"displacement": stated})
    if boat.correction.model_fields_set or boat.sailing.known_polar is not None:
        notes.warn("scale", "Her [correction] and sailing.known_polar belong to her own size, and are left out.")
        changes["correction"] = type(boat.correction).model_construct()
        changes["sailing"] = boat.sailing.model_copy(update={"known_polar": None})
    return boat.model_copy(update=changes)


def _root(rising: Rule, value: float) -> float:
    """Where a function that is nearly a power, from 2 to 3, has this value."""
    x = 1.0
    for _ in range(30):
        x *= (value / rising(x)) ** 0.4
    return x


def _rules(frame: Frame, length: float, beam: float, mass: float) -> Callable[[str, Quantity], Rule | None]:
    """What becomes of each key's value; None if it stays."""

    def times(factor: float) -> Rule:
        return lambda value: value * factor

    places: dict[str, Rule] = {
        **dict.fromkeys(("x", "lcg"), lambda x: frame.x_out(length * frame.x_in(x))),
        **dict.fromkeys(("y", "tcg"), lambda y: frame.y_out(beam * frame.y_in(y))),
        **dict.fromkeys(("z", "vcg"), lambda z: frame.z_out(beam * frame.z_in(z))),
        **dict.fromkeys(("length", "aft", "pitch_gyradius"), times(length)),
    }

    def rule(dotted: str, key: Quantity) -> Rule | None:
        table, name = dotted.split(".")[0], dotted.split(".")[-1]
        if table == "rig" and name != "boom_height":
            power = {LENGTH: 0.5, AREA: 1.0}.get(key.dimension)
            return times(length ** (SAIL_AREA_POWER * power)) if power else None
        of_her = table in ("keel", "rudder", "rig", "deckhouses", "cockpit", "loading", "conditions", "curves")
        of_her |= dotted.startswith(("stability.openings", "seakeeping.places")) or name.endswith("gyradius")
        if not of_her or name in ("crew", "vcg_rise"):
            return None
        return {MASS: times(mass), LENGTH: places.get(name, times(beam))}.get(key.dimension)

    return rule


def _changed(table: T, prefix: str, rule: Callable[[str, Quantity], Rule | None]) -> T:
    def new(name: str, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(new(name, each) for each in value)
        if isinstance(value, Table):
            return _changed(value, f"{prefix}{name}.", rule)
        key = key_of(type(table), name)
        change = rule(prefix + name, key) if isinstance(key, Quantity) and isinstance(value, float) else None
        return value if change is None else change(value)

    return table.model_copy(update={name: new(name, value) for name, value in table.given().items()})
