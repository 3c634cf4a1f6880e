"""Large-angle stability, and what the sails make of it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.assumed_loading import floats_on_weights
from sheerline.analysis.stages.flotation import NOTABLE_TRIM, flotation
from sheerline.analysis.stages.loading_conditions import AS_LOADED, as_loaded, loaded_conditions, retracting_keel
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.errors import DesignError, Unavailable
from sheerline.geometry.foil import Foil
from sheerline.geometry.mesh import Floats
from sheerline.statics.assessment import (
    Assessment,
    Righting,
    Stiffness,
    Verdict,
    righting_of,
    stiffness_of,
    vcg_margin,
    worst,
)
from sheerline.statics.form_figures import freeboard
from sheerline.statics.hydrostatics import upright
from sheerline.statics.righting import swept_arms
from sheerline.statics.stix import STIX
from sheerline.units import ANGLE

_OPENING_REACH = np.array([0.05, 0.05, 0.25])
"""How far an opening may stand out of her, in beams: a vent or a coaming rises above the deck."""


@stage
def righting(evaluation: Evaluation) -> Righting:
    """Her righting arm (GZ) curve as loaded, and its angle of vanishing stability (AVS)."""
    result = righting_of(as_loaded(evaluation))
    if result.vanishing_angle == 0:
        evaluation.notes.warn(
            "stability.vanishing_angle", "She has no positive stability: she capsizes. Lower loading.vcg."
        )
    if held := result.curve.held:
        span = f"{held[0]:g} to {held[-1]:g} degrees"
        evaluation.notes.warn("stability.gz", f"At {span} of heel she would stand on end, so GZ there is with no trim.")
    return result


@dataclass(frozen=True, eq=False)
class ListedArms:
    heel: Floats
    gz: Floats


@stage
def listed_arms(evaluation: Evaluation) -> ListedArms:
    """GZ at each angle of stability.heel."""
    heels = np.array(evaluation.keys.stability.heel)
    loaded = as_loaded(evaluation)
    arms = swept_arms(loaded.floating, loaded.rest, heels)
    return ListedArms(heels, righting(evaluation).curve.arms_at(heels) if arms is None else arms)


@stage
def downflooding_points(evaluation: Evaluation) -> float | Floats:
    """The downflooding angle as given or assumed, or else the openings in Sheerline's own axes."""
    table = evaluation.boat.stability
    if not table.openings:
        how = "no openings are given"
        return evaluation.notes.fill("stability.downflooding_angle", table.downflooding_angle, 90.0, how, ANGLE)
    shape = as_loaded(evaluation).body.shape
    hull, frame = shape.hull, shape.hull.frame
    points = np.array([(frame.x_in(o.x), frame.y_in(o.y), frame.z_in(o.z)) for o in table.openings])
    low, high = hull.bounds
    top = max([high[2], *(house.upper[..., 2].max() for house in shape.deckhouses)])
    reach = hull.beam * _OPENING_REACH
    outside = ((points < low - reach) | (points > np.array([high[0], high[1], top]) + reach)).any(axis=1)
    if outside.any():
        evaluation.notes.warn(
            "stability.downflooding_angle",
            f"The opening {table.openings[int(outside.argmax())].name!r} lies outside the boat. Check its x, y and z: "
            "they are in the hull's own axes.",
        )
    return points


@stage
def downflooding(evaluation: Evaluation) -> float:
    """The heel, in degrees, at which water first comes aboard."""
    points = downflooding_points(evaluation)
    if isinstance(points, float):
        return points
    angle = righting(evaluation).curve.immersion_angle(points)
    if angle == 0:
        evaluation.notes.warn("stability.downflooding_angle", "An opening is under water at rest. Check its z.")
    return angle


@dataclass(frozen=True)
class FloodedOpening:
    name: str
    angle: float


@stage
def openings(evaluation: Evaluation) -> list[FloodedOpening]:
    """The heel at which each listed opening goes under."""
    points = downflooding_points(evaluation)
    if isinstance(points, float):
        return []
    curve, named = righting(evaluation).curve, zip(evaluation.keys.stability.openings, points, strict=True)
    return [FloodedOpening(opening.name, curve.immersion_angle(point[None])) for opening, point in named]


@stage
def stiffness(evaluation: Evaluation) -> Stiffness:
    """How far her sails heel her, from her GM and their heeling arm."""
    sails = sail_plan(evaluation)
    return stiffness_of(flotation(evaluation), sails)


@stage
def assessments(evaluation: Evaluation) -> list[Assessment]:
    """Her stability in each loading condition, starting with that of ``[loading]``."""
    downflooding(evaluation)
    sails, edition = sail_plan.optional(evaluation), evaluation.keys.stability.edition
    found = [
        Assessment(
            AS_LOADED, flotation(evaluation), righting(evaluation), downflooding_points(evaluation), sails, edition
        )
    ]
    for name, loaded in loaded_conditions(evaluation)[1:] if evaluation.boat.conditions else ():
        try:
            each = replace(found[0], name=name, afloat=upright(loaded), righting=righting_of(loaded))
        except DesignError as error:
            raise DesignError(error.reason, f"in the condition {name!r}, {error}") from None
        if each.righting.vanishing_angle == 0:
            evaluation.notes.warn("stability.stix", f"In {name!r} she has no positive stability: she capsizes.")
        elif loaded.gm <= 0:
            evaluation.notes.warn("stability.stix", f"In {name!r} GM is not positive: she will not stay upright.")
        if abs(trim := math.degrees(each.afloat.plane.trim)) > NOTABLE_TRIM:
            end = "stern" if trim > 0 else "bow"
            advice = "Check its lcg, and the x of its items."
            evaluation.notes.warn(
                "stability.stix", f"In {name!r} she trims {abs(trim):.1f} degrees by the {end}. {advice}"
            )
        if freeboard(each.afloat) <= 0:
            evaluation.notes.warn("stability.stix", f"In {name!r} her deck edge is under water at rest.")
        if each.downflooding_angle <= each.righting.rest_angle:
            evaluation.notes.warn("stability.stix", f"In {name!r} she floods as she lies at rest.")
        found.append(each)
    return found


@stage
def stix_verdict(evaluation: Evaluation) -> Verdict:
    """STIX and the design category, of the worst of her loading conditions."""
    sail_plan(evaluation)
    every = assessments(evaluation)
    STIX.check(
        {"hull length in metres": every[0].afloat.loaded.body.shape.hull.loa}, evaluation.notes, "stability.stix"
    )
    keel = retracting_keel(evaluation)
    if (
        keel is not None
        and all(each.afloat.loaded.body.shape.keel is keel for each in every)
        and _ballasted(evaluation, keel)
    ):
        advice = "Add a condition with keel_raised = true to judge her with it up."
        evaluation.notes.warn(
            "stability.category", f"STIX and the category hold only with the keel locked down. {advice}"
        )
    return worst([each.verdict for each in every if each.verdict is not None])


def _ballasted(evaluation: Evaluation, keel: Foil) -> bool:
    stated = evaluation.keys.keel.mass or evaluation.keys.loading.ballast
    return bool(stated) or keel.planform.traits.always_ballasted or floats_on_weights(evaluation)


@stage
def vcg_margins(evaluation: Evaluation) -> list[float]:
    """How far G can rise in each condition before she loses the category that she has over all of them."""
    category = stix_verdict(evaluation).category
    if category == "none":
        raise Unavailable("She reaches no design category, so there is no highest G that keeps one.")
    return [vcg_margin(each, category) for each in assessments(evaluation)]
