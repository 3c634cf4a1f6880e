"""The soundness of her keel, her ballast and her rudder."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.assumed_loading import floats_on_weights
from sheerline.analysis.stages.ballast_space import ballast_space
from sheerline.analysis.stages.construction_plans import construction_plans
from sheerline.analysis.stages.hull_checks import standing_windage
from sheerline.analysis.stages.part_masses import ballast_mass, keel_weight
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.sailing_trim import sailing_trim
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.stages.steering import authority, foils_in_water
from sheerline.analysis.stages.weighing import sizing
from sheerline.construction.keel_structure import KeelStructure, keel_loads, keel_structure
from sheerline.construction.trunk import trunk_of
from sheerline.errors import Unavailable
from sheerline.kinds.materials import BALLAST_MATERIALS, USUAL_BALLAST
from sheerline.soundness import keel as keel_rules
from sheerline.soundness import rudder as rudder_rules
from sheerline.soundness.bulb import bulb_checks
from sheerline.soundness.check import Check
from sheerline.soundness.sail_carrying import AMPLE_KEEL, plain_sail
from sheerline.units import LENGTH

_SIZED = "the least that carries its load: go up to the next stock size"


@stage
def sized_keel(evaluation: Evaluation) -> KeelStructure | None:
    """The loads at her keel's root, and the parts that hold it; None if her boat file adds no keel."""
    plans, sized = construction_plans(evaluation), sizing(evaluation)
    if plans.keel is None:
        return None
    plan, (mass, centre) = plans.keel.plan, keel_weight(evaluation)
    lever = plan.root_z - float(centre[2])
    loads = keel_loads(plan, mass, lever, sized.mass + plans.crew, sized.greatest_moment, plans.survey.hull.loa)
    return keel_structure(plans.keel, loads)


@stage
def keel_checks(evaluation: Evaluation) -> tuple[Check, ...]:
    """Her keel's root, the parts that hold it, and its trunk. A part that her file does not size is estimated."""
    outside = shape(evaluation)
    if outside.keel is None:
        if outside.hull.appendage is not None:
            raise Unavailable("Its root is not known. Give it in [keel], and not in her hull's file.")
        return ()
    plans, structure, table = construction_plans(evaluation), sized_keel(evaluation), evaluation.boat.keel
    joint, plan = plans.keel, outside.keel.planform
    assert joint is not None and structure is not None
    if structure.bolt_diameter is not None and table.bolts is None:
        evaluation.notes.estimate("keel.bolts", 2 * joint.pairs, "in pairs, to suit the root's length")
    for key, size in keel_rules.part_sizes(structure).items():
        if size is not None:
            evaluation.notes.fill(f"keel.{key}", getattr(table, key), size.needed, _SIZED, LENGTH)
        elif getattr(table, key) is not None:
            evaluation.notes.warn("keel.kind", f"A {plan.kind} keel makes no use of keel.{key}.")
    sails = sail_plan.optional(evaluation)
    ample_area = AMPLE_KEEL * plain_sail(sails) / plan.count if sails else 0.0
    checks = keel_rules.root_checks(plan, structure.loads, ample_area, plans.survey.hull.length)
    weak_fin = next((check for check in checks if not check.passed), None)
    ballast = BALLAST_MATERIALS[evaluation.keys.weights.ballast_material or USUAL_BALLAST.name]
    checks += keel_rules.part_checks(structure) + bulb_checks(plan, structure.loads, ballast.density, weak_fin)
    if trunk := trunk_of(plan):
        checks += keel_rules.trunk_checks(plan, trunk, plans.survey)
    if table.mass is not None:
        checks.append(keel_rules.keel_mass_check(table.mass, outside.keel.volume_and_centre[0] * USUAL_BALLAST.density))
    return tuple(checks)


@stage
def ballast_checks(evaluation: Evaluation) -> tuple[Check, ...]:
    """That there is room for her stated ballast. If she floats on her weights, they have stowed it or refused her."""
    if floats_on_weights(evaluation) or not (ballast := ballast_mass(evaluation)):
        return ()
    room = ballast_space(evaluation).most
    return (keel_rules.ballast_check(ballast, room),)


@stage
def stock_checks(evaluation: Evaluation) -> tuple[Check, ...]:
    """That her rudder's stock is strong enough, and fits in its blade."""
    plans = construction_plans(evaluation)
    if plans.rudder is None:
        return ()
    stock = plans.rudder.stock(sizing(evaluation).mass + plans.crew)
    evaluation.notes.fill("rudder.stock_diameter", plans.rudder.table.stock_diameter, stock.needed, _SIZED, LENGTH)
    if plans.rudder.table.stock_material is None:
        evaluation.notes.estimate("rudder.stock_material", plans.rudder.metal.name, "usual for a stock")
    return tuple(rudder_rules.stock_checks(plans.rudder, stock))


@stage
def steering_checks(evaluation: Evaluation) -> tuple[Check, ...]:
    """That her rudder can hold her course, upright, heeled and at low speed; and that her keel shelters it."""
    outside, is_placed = shape(evaluation), evaluation.keys.rudder.position is not None
    rudder = outside.rudder.planform if outside.rudder else None
    keel = outside.keel.planform if outside.keel and not evaluation.keys.keel.raised else None
    moments, yacht, under = authority(evaluation), foils_in_water(evaluation), sailing_trim(evaluation).underbody
    arm = under.rudder.x - yacht.keel_x if under.rudder else 0.0
    slow = rudder_rules.slow_moments(yacht.rudder_area, arm, standing_windage(evaluation).hull_side, under.form.lwl)
    checks = rudder_rules.authority_checks(moments, rudder, outside.hull, is_placed, keel, slow)
    if rudder and keel:
        checks += rudder_rules.depth_checks(rudder, keel)
    return tuple(checks)
