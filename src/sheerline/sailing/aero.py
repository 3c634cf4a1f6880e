"""The sets of sails that a rig can carry, as tables of force against the apparent wind angle."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from sheerline.geometry.sails import Sail, SailPlan
from sheerline.sailing import sail_tables as tables
from sheerline.sailing.curves import Floats, through
from sheerline.sailing.records import ANGLES, FLATS, SAIL_SET, Record

LEAST_FLAT = {"orc": 0.42, "hazen": 0.3}

_STANDS_FOR = {
    "orc": {"mizzen": "main", "staysail": "jib", "mizzen_staysail": "asymmetric"},
    "hazen": {"staysail": "jib", "asymmetric": "spinnaker"},
}
_FLYING = ("spinnaker", "asymmetric")
_CENTRE = 0.39
"""A working sail's centre of effort, as a share of its height (Hazen 1980)."""
_SPINNAKER_CENTRE = 0.59
_RUNNING = np.clip((ANGLES - 135) / 45, 0, 1)
_EASED = 0.7 * np.sin(np.radians(np.clip(ANGLES, 0, 100) * 0.8))
"""How far to leeward a sail's centre swings as its sheet is eased, in mean chords; ours."""
_FREED = np.clip((ANGLES - 30) / 60, 0, 1)
_CLOSE_HAULED = 1 - _FREED**2 * (3 - 2 * _FREED)


@dataclass(frozen=True, eq=False)
class SailInventory:
    """The sets of sails among which the solver chooses."""

    names: tuple[str, ...]
    sets: Record
    """One `SAIL_SET` for each name; those with spinnakers come last."""


@cache
def _coefficients(model: str, kind: str) -> Floats:
    """Rows of lift, drag, viscous drag due to lift, and the size of the whole force."""
    source = (tables.ORC if model == "orc" else tables.HAZEN)[_STANDS_FOR[model].get(kind, kind)]
    lift, drag = (through(source.angles, values, ANGLES) for values in (source.lift, source.drag))
    if model == "orc" and kind in ("mizzen", "mizzen_staysail"):
        # The ORC's tables are for one mast. Hazen's say how much less a sail draws behind another.
        ahead, behind = ("main", "mizzen") if kind == "mizzen" else ("spinnaker", "mizzen_staysail")
        shelter = np.minimum(_coefficients("hazen", behind)[3] / _coefficients("hazen", ahead)[3], 1.0)
        lift, drag = lift * shelter, drag * shelter
    return np.array([lift, drag, source.separation * lift**2, np.hypot(lift, drag) + 1e-6])


@cache
def flat_drag(model: str) -> Floats:
    return through(*tables.ORC_FLAT_DRAG, FLATS) if model == "orc" else np.ones_like(FLATS)


@cache
def _span_by_angle() -> Floats:
    return through(*tables.ORC_SPAN, ANGLES)


def sail_inventory(plan: SailPlan, model: str, sinkage: float, spinnakers: bool = True) -> SailInventory:
    """Every set worth trying. `sinkage` is how far the water stands above the design waterline."""
    working = [sail for sail in plan.sails if sail.working]
    boomed = [sail for sail in working if sail.kind in ("main", "mizzen")]
    staysails = [sail for sail in plan.sails if sail.kind == "mizzen_staysail" and spinnakers]
    sets = {"jib" if plan.sizes.jib else "working sails": working}
    for sail in plan.sails:
        if sail.kind == "jib" and not sail.working:
            sets[sail.name] = [*boomed, sail]
    if staysails:
        sets["mizzen staysail"] = working + staysails
    for sail in plan.sails:
        if sail.kind in _FLYING and spinnakers:
            sets[sail.name] = [*boomed, sail]
            if staysails:
                sets[f"{sail.name} and mizzen staysail"] = [*boomed, sail, *staysails]
    records = np.zeros(len(sets), SAIL_SET)
    for record, sails in zip(records, sets.values(), strict=True):
        _fill(record, sails, plan, model, sinkage)
    return SailInventory(tuple(sets), records)


def _fill(record: Record, sails: list[Sail], plan: SailPlan, model: str, sinkage: float) -> None:
    total, headsails, height, x, offset = np.zeros((4, len(ANGLES))), 0.0, 0.0, 0.0, 0.0
    centres = [_centre_height(sail, plan) - sinkage for sail in sails]
    for sail, centre in zip(sails, centres, strict=True):
        forces = _coefficients(model, sail.kind) * _drawing_area(sail, plan, model)
        total += forces
        height, x = height + forces[3] * centre, x + forces[3] * sail.centre[0]
        if sail.kind not in _FLYING:
            offset = offset + forces[3] * (sail.area / (sail.top - sail.outline[0][1]))
        if model == "orc" and sail.kind not in ("main", "mizzen"):
            headsails = headsails + forces[1]
    lift, drag, separation, size = total
    flying = any(sail.kind in (*_FLYING, "mizzen_staysail") for sail in sails)
    top, deck = max(sail.top for sail in sails) - sinkage, plan.masts[0].foot - sinkage
    fraction = min(plan.sizes.I / (top - deck), 1.0) if plan.sizes.jib else 1.0
    span: float | Floats
    if model == "hazen":
        span = 1.1 * (top - deck * (1 - _CLOSE_HAULED))
    else:
        span = top if flying else top * _span_factor(plan, sails, fraction) * _span_by_angle()
    record["flying"] = flying
    record["twist"] = 0.406 + 0.902 * (1 - fraction) if model == "orc" and not flying else 0.0
    record["wind_height"] = sum(s.area * z for s, z in zip(sails, centres, strict=True)) / sum(s.area for s in sails)
    record["lift"], record["drag"], record["headsail_drag"] = lift, drag, headsails
    record["induced"] = separation + (lift / span) ** 2 / math.pi
    record["height"], record["x"], record["offset"] = height / size, x / size, offset / size * _EASED


def _span_factor(plan: SailPlan, sails: list[Sail], fraction: float) -> float:
    """The ORC's effective height of the rig over its real one, for roach, hoist and overlap."""
    sizes = plan.sizes
    roach = min(2 * sizes.main / (sizes.P * sizes.E) - 1, 0.5)
    jib = sum(sail.area for sail in sails if sail.kind == "jib")
    overlap = min(sizes.LP / sizes.J * jib / sizes.jib, 1.8) if jib else 0.0
    return 1.1 + 0.08 * (roach - 0.2) + 0.5 * (0.68 + 0.31 * fraction + 0.075 * overlap - 1.1)


def _centre_height(sail: Sail, plan: SailPlan) -> float:
    foot = min(z for _, z in sail.outline)
    if sail.kind in _FLYING:
        return plan.masts[0].foot + _SPINNAKER_CENTRE * (sail.top - plan.masts[0].foot)
    return max(sail.centre[1], foot + _CENTRE * (sail.top - foot))


def _drawing_area(sail: Sail, plan: SailPlan, model: str) -> float | Floats:
    """The area to which the model's coefficients belong."""
    sizes = plan.sizes
    if model == "hazen":
        # Hazen leaves out a Bermudan sail's roach, and takes a spinnaker as 1.15 SL J, three quarters of its cloth.
        triangles = {"main": sizes.P * sizes.E / 2, "mizzen": sizes.PY * sizes.EY / 2}
        if sail.kind in triangles and sizes.head == "bermudan":
            return triangles[sail.kind]
        return sail.area * (1.15 / 1.5 if sail.kind in _FLYING else 1.0)
    if sail.kind == "jib":
        return sail.area - max(sail.area - sizes.I * sizes.J / 2, 0.0) * _RUNNING
    if sail.kind == "staysail":
        return sail.area * (1 - _RUNNING)
    return sail.area
