"""Everything but the ballast, sized and weighed for one loading."""

from dataclasses import dataclass
from typing import NamedTuple

from sheerline.boat.construction import EngineTable
from sheerline.constants import GRAVITY
from sheerline.construction.drives import RULE, Drive, drive_of
from sheerline.construction.keel_structure import KeelJoint, keel_loads, keel_structure, keel_weights
from sheerline.construction.members import Foils, Shell, sized_members
from sheerline.construction.rudder_stock import RudderMounting
from sheerline.construction.scantlings import Demand, Scantlings, Specification, demand_of, scantlings_for
from sheerline.construction.spars import MastDesign, Rope, Stepped, design_mast
from sheerline.construction.survey import Survey
from sheerline.construction.weight_list import WeightPlan
from sheerline.construction.weights import Place, Weight
from sheerline.kinds.drives import DriveKind

HEELS = (30.0, 45.0, 60.0)
"""At which her righting arms size the masts and the bottom."""

_HEEL_COSINES = (0.866, 0.707, 0.5)
_RAIL = 0.45
"""From the centreline to the crew on the rail, in beams; ours."""
_LEAST_ARM = 0.02
"""In beams. A boat with less stability than this still needs masts that stand up; ours."""
_USUAL_BALLAST = 0.4
"""The share of her mass that is taken for ballast before that is known, or if her keel is in her hull's file; ours."""


@dataclass(frozen=True, eq=False)
class Plans:
    """All that is known about a boat's construction before her mass is."""

    survey: Survey
    shell: Shell
    specification: Specification
    foils: Foils
    keel: KeelJoint | None
    """None if she has no keel, or it came in her hull's file. So with `rudder`."""
    rudder: RudderMounting | None
    keel_lever: float
    """From the keel's root down to the centre of its volume, m."""
    keel_room: float
    """The ballast that her keel can hold, kg."""
    keel_share: float
    """The most of the ballast that may go in the keel, from 0 to 1."""
    masts: list[Stepped]
    spar_material: str
    ropes: list[Rope]
    engine_kind: DriveKind
    engine: EngineTable
    engine_places: tuple[Place, Place]
    crew: float
    """The mass that is added to hers for sailing."""
    on_the_rail: float
    """The mass of all aboard, kg."""
    fixed: list[Weight]
    """The weights that do not depend on her mass."""


class Sized(NamedTuple):
    """Her structure, rig and drive, as sized for one loading."""

    mass: float
    """For which she is sized."""
    moment_at_30: float
    """Her righting moment at 30 degrees with the crew on the rail (RM30), N m."""
    greatest_moment: float
    demand: Demand
    scantlings: Scantlings
    masts: list[MastDesign]
    drive: Drive | None
    weights: list[Weight]


def righting_moments(mass: float, arms: list[float], on_the_rail: float, beam: float) -> tuple[float, float]:
    """That at 30 degrees and the greatest, in N m, from her arms at `HEELS` and the kilograms of crew on the rail."""
    hiking = on_the_rail * _RAIL * beam
    moments = [
        GRAVITY * (mass * max(arm, _LEAST_ARM * beam) + hiking * cosine)
        for arm, cosine in zip(arms, _HEEL_COSINES, strict=True)
    ]
    return moments[0], max(moments)


def sized_for(
    plans: Plans,
    mass: float,
    arms: list[float],
    least_demand: Demand | None = None,
    weight_plan: WeightPlan | None = None,
) -> Sized:
    """`arms` are her righting arms at `HEELS`. Everyone aboard is taken to sit on the rail.

    Her scantlings also meet `least_demand`. Her keel's floors and bolts carry the ballast that `weight_plan` expects.
    """
    spec, loaded = plans.specification, mass + plans.crew
    at_30, greatest = righting_moments(mass, arms, plans.on_the_rail, spec.beam)
    demand = demand_of(spec, loaded, greatest / (GRAVITY * loaded))
    demand = demand.or_greater(least_demand or demand)
    scantlings = scantlings_for(spec, demand)
    keel_mass = min(plans.keel_room, plans.keel_share * _USUAL_BALLAST * mass)
    weights = sized_members(plans.survey, plans.shell, spec, scantlings, plans.foils, 0.0 if plans.keel else keel_mass)
    after_members = len(weights)
    if plans.rudder is not None:
        weights.append(plans.rudder.weight(loaded))
    masts = []
    for stepped in plans.masts:
        design, parts = design_mast(stepped, plans.spar_material, at_30, greatest)
        masts.append(design)
        weights += parts
    drive, table = None, plans.engine
    if not plans.engine_kind.absent:
        power = table.power or RULE[1] * mass
        drive = drive_of(plans.engine_kind, power, table.fuel, table.battery, *plans.engine_places)
        weights += drive.weights
    if plans.keel is not None:
        if weight_plan is not None:
            ballast = weight_plan.expected_ballast(mass, sum(weight.mass for weight in weights + plans.fixed))
            keel_mass = min(plans.keel_room, plans.keel_share * ballast)
        loads = keel_loads(plans.keel.plan, keel_mass, plans.keel_lever, loaded, greatest, spec.loa)
        weights[after_members:after_members] = keel_weights(plans.keel, keel_structure(plans.keel, loads))
    return Sized(
        mass=mass,
        moment_at_30=at_30,
        greatest_moment=greatest,
        demand=demand,
        scantlings=scantlings,
        masts=masts,
        drive=drive,
        weights=weights + plans.fixed,
    )
