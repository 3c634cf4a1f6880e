"""Applying a boat's ``[scale]``: float her as she is, then scale her by `geometry.scaling_laws`."""

from typing import Any

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.fit import fitted_hull
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.weight_items import weight_table
from sheerline.boat.hull import STRETCHES
from sheerline.boat.model import Boat
from sheerline.geometry.scaling_laws import SCALING_LAWS, scale_factors, with_scaled_keys
from sheerline.notes import Notes


def scaled(boat: Boat, notes: Notes) -> Boat:
    """The boat that her ``[scale]`` asks for, with no ``[scale]`` of her own."""
    wanted, boat = boat.scale, boat.model_copy(update={"scale": None})
    if wanted is None or not wanted.model_fields_set:
        return boat
    evaluation = Evaluation(boat)
    afloat = flotation(evaluation)
    hull, mass = afloat.loaded.body.shape.hull, afloat.loaded.mass
    foils = sum(foil.volume_and_centre[0] for foil in afloat.loaded.body.shape.foils) / afloat.loaded.rest.volume

    longer = None if wanted.loa is None else wanted.loa / hull.loa
    heavier = None if wanted.displacement is None else wanted.displacement / mass
    factors = scale_factors(longer, heavier, foils)
    length, beam = factors.length, factors.beam
    SCALING_LAWS.check({"the ratio of lengths": length}, notes, "scale")
    notes.warn(
        "scale",
        f"She is scaled from her file: lengths by {length:.4g}, beam, depth and foils by {beam:.4g}, sail areas by "
        f"{factors.sail_area:.4g} and masses by {factors.mass:.4g}. "
        "Crew, engine, scantlings and spaces are as they were given.",
    )

    if boat.loading.items is not None:  # the rows of a sheet are scaled like those of the boat file
        sheet = weight_table(evaluation)
        boat = boat.model_copy(update={"loading": boat.loading.model_copy(update={"items": tuple(sheet.items)})})
        for text in sheet.warnings[:10]:
            notes.warn("weights", text)
    if boat.hull.source.shape_is_estimated:  # or the rules would find these afresh, from sails of another size
        estimates = evaluation.all_notes().estimates
        boat = boat.with_values({each.key: each.value for each in estimates if each.key in ("hull.lwl", "keel.draft")})
    boat = with_scaled_keys(boat, hull.frame, factors)
    stretches = zip(STRETCHES, (length, beam, beam), strict=True)
    form = {name: (getattr(boat.hull, name) or 1.0) * factor for name, factor in stretches}
    if boat.hull.source.shape_is_estimated and "canoe_volume" in (given := fitted_hull(evaluation).given):
        form["canoe_volume"] = given["canoe_volume"]  # or her new displacement would be fitted, and then stretched
    changes: dict[str, Any] = {"hull": boat.hull.model_copy(update=form)}
    if wanted.displacement is not None and boat.loading.displacement is None and boat.loading.items is None:
        stated = wanted.displacement / boat.loading.mass_factor
        changes["loading"] = boat.loading.model_copy(update={"displacement": stated})
    if boat.correction.model_fields_set or boat.sailing.known_polar is not None:
        notes.warn("scale", "Her [correction] and sailing.known_polar belong to her own size, and are left out.")
        changes["correction"] = type(boat.correction).model_construct()
        changes["sailing"] = boat.sailing.model_copy(update={"known_polar": None})
    if boat.stability.inclining or boat.stability.roll_period:
        notes.warn("scale", "Her inclining test and her roll period belong to her own size, and are left out.")
        changes["stability"] = boat.stability.model_copy(update={"inclining": (), "roll_period": None})
    return boat.model_copy(update=changes)
