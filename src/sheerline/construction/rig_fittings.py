"""Chainplates, bowsprit and spinnaker pole, sized and weighed. Ours; see docs/methods/rig-and-engine.md."""

import math

from sheerline.construction.booms import strut_mass, tube_section
from sheerline.construction.weights import RIG, Place, Weight
from sheerline.geometry.hull import Hull
from sheerline.geometry.sails import SailPlan
from sheerline.kinds.materials import SparMaterial

CHAINPLATE_MARGIN = 1.25
"""A chainplate's breaking load over that of its wires, so that a wire goes first."""
_STEEL_STRENGTH, _STEEL_DENSITY = 520e6, 8000.0
"""Of 316 stainless steel: ultimate, in Pa; and in kg/m3."""
_GROSS_SECTION = 2.0
"""A strap's section over what its pin holes leave."""
_STRAP_LENGTH = 16.0
"""Over the square root of its section: a strap four times as wide as thick, and eight times as long as wide."""
_KNEES_AND_BOLTS = 3.0
"""The mass of a strap with what spreads its load into the hull, over that without."""

SAIL_PRESSURE = 65.0
"""Pascals on a headsail or spinnaker at its limit: 20 knots of apparent wind, with a force coefficient of 1."""
_TACK_SHARE = 0.5
"""Of a gennaker's force, which lifts the end of the bowsprit."""
_POLE_THRUST = 1.5
"""Over the spinnaker's force, on a reach, when the guy leads at a fine angle to the pole."""
_STAY_SAG = 0.02
"""Of a forestay, over its length. Its tension is the jib's force / (8 sag)."""
_HOUSED = 1.5
"""The whole length of a bowsprit, over that outboard."""


def chainplate_section(breaking_load: float) -> float:
    """In m2, net of holes, for wires that together break at this load in newtons."""
    return CHAINPLATE_MARGIN * breaking_load / _STEEL_STRENGTH


def chainplate_mass(breaking_load: float) -> float:
    """Of one, with its knee and bolts, in kg."""
    section = _GROSS_SECTION * chainplate_section(breaking_load)
    return _KNEES_AND_BOLTS * _STEEL_DENSITY * section * _STRAP_LENGTH * math.sqrt(section)


def cantilever_mass(load: float, outboard: float, material: SparMaterial, inboard: float) -> float:
    """Of the least round tube that bears a load in newtons across its end, `outboard` metres from its support.

    It runs on `inboard` metres beyond that.
    """
    area, inertia = tube_section(1.0, material)
    diameter = (material.safety * load * outboard / (material.strength * 2 * inertia)) ** (1 / 3)
    return float((outboard + inboard) * area * diameter**2 * material.density)


def head_spars(plan: SailPlan, hull: Hull, material: SparMaterial) -> list[Weight]:
    """Her bowsprit and her spinnaker pole, if she has them."""
    weights, mast = [], plan.foremast
    if plan.bowsprit:
        place = Place(plan.bowsprit * (_HOUSED / 2 - 1), hull.sheer_height(0.0), (_HOUSED * plan.bowsprit) ** 2 / 12)
        weights.append(Weight("Bowsprit", RIG, _bowsprit_mass(plan, hull, material), place, "spars"))
    for fit in plan.spinnakers:
        if fit.traits.on_pole:
            mass = strut_mass(_POLE_THRUST * SAIL_PRESSURE * fit.area, fit.reach, material)
            place = Place(mast.x - fit.reach / 2, mast.foot, fit.reach**2 / 12)
            weights.append(Weight("Spinnaker pole", RIG, mass, place, "spars"))
    return weights


def _bowsprit_mass(plan: SailPlan, hull: Hull, material: SparMaterial) -> float:
    """The heavier of a cantilever for the gennaker, and a strut for the forestay with a bobstay to the waterline."""
    sizes, length = plan.sizes, plan.bowsprit
    tension = SAIL_PRESSURE * sizes.jib / (8 * _STAY_SAG) if plan.foremast.x < sizes.J else 0.0
    stem_height = max(hull.sheer_height(0.0), 0.05 * hull.length)
    stay_angle = math.atan2(sizes.J, sizes.I)
    thrust = tension * (math.sin(stay_angle) + math.cos(stay_angle) * length / stem_height)
    for_gennaker = cantilever_mass(
        _TACK_SHARE * SAIL_PRESSURE * sizes.asymmetric, length, material, (_HOUSED - 1) * length
    )
    return max(for_gennaker, _HOUSED * strut_mass(thrust, length, material))
