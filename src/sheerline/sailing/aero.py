"""The sets of sails that a rig can carry, as tables of force against the apparent wind angle.

There are two models: that of the ORC VPP documentation, and that of Hazen 1980. `air_forces` reads the tables.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from sheerline.geometry.sails import Sail, SailPlan
from sheerline.kinds.sails import SAILS
from sheerline.sailing import sail_tables as tables
from sheerline.sailing.blending import smooth_step
from sheerline.sailing.curves import Floats, pchip
from sheerline.sailing.grids import ANGLES, FLATS
from sheerline.sailing.records import SailSet
from sheerline.sailing.structured import RecordArray


@dataclass(frozen=True)
class SailModel:
    """A published set of sail coefficients."""

    coefficients: Mapping[str, tables.Coefficients]
    stand_ins: Mapping[str, str]
    """For each kind of sail that it lacks, the kind whose coefficients are used."""
    least_flat: float
    """The furthest that its sails can be flattened."""


SAIL_MODELS = {
    "orc": SailModel(tables.ORC, tables.ORC_STAND_INS, 0.42),
    "hazen": SailModel(tables.HAZEN, tables.HAZEN_STAND_INS, 0.3),
}
"""The least flat of 0.42 is the ORC's of 2023; that of 0.3 is ours."""

_WORKING_CENTRE, _SPINNAKER_CENTRE = 0.39, 0.59
"""The height of a sail's centre of effort (CE), as a share of its own height (Hazen 1980)."""
_LEAST_FORCE = 1e-6
"""Added to the size of a force coefficient, which is divided by."""
_BLANKETED = np.clip((ANGLES - 135) / 45, 0, 1)
"""The share of a staysail, or of a jib's overlap, that the mainsail hides: none at 135 degrees, all at 180 (ORC)."""
_CENTRE_TO_LEEWARD = 0.7 * np.sin(np.radians(np.clip(ANGLES, 0, 100) * 0.8))
"""In mean chords: the CE swings on an arm of 0.7, at 0.8 of the apparent wind angle up to 100 degrees; ours."""
_CLOSE_HAULED = 1 - smooth_step(np.clip((ANGLES - 30) / 60, 0, 1))
"""Hazen counts the freeboard as span only close-hauled. Fading that out from 30 to 90 degrees is ours."""
_HAZEN_SPAN = 1.1
"""Effective span over the height of the rig (Hazen 1980)."""
_HAZEN_SPINNAKER = 1.15 / 1.5
"""Hazen's area of a spinnaker, 1.15 SL J, over its cloth, taken as 1.5 SL J."""
_ORC_TWIST, _ORC_FRACTIONAL_TWIST = 0.406, 0.902
"""Twist lowers the CE by (1 - flat) (0.406 + 0.902 (1 - fractionality)) (ORC 2023)."""
_MOST_ROACH, _MOST_OVERLAP = 0.5, 1.8
"""The limits to which they are held in the ORC's effective height; ours."""


@dataclass(frozen=True, eq=False)
class SailInventory:
    """The sets of sails among which the solver chooses."""

    names: tuple[str, ...]
    sets: RecordArray
    """One `SailSet` for each name; those with spinnakers come last."""


class _Coefficients(NamedTuple):
    """Of one kind of sail, at each of `ANGLES`."""

    lift: Floats
    drag: Floats
    viscous_due_to_lift: Floats
    resultant: Floats
    """sqrt(CL^2 + CD^2), which weights the sail's centre in that of its set (ORC)."""


@cache
def _coefficients(model: str, kind: str) -> Floats:
    """The rows of a `_Coefficients`, as one array."""
    source = SAIL_MODELS[model].coefficients[SAIL_MODELS[model].stand_ins.get(kind, kind)]
    lift, drag = (pchip(source.angles, values, ANGLES) for values in (source.lift, source.drag))
    if model == "orc" and (in_clear_air := SAILS[kind].sheltered_like):
        # The ORC's tables are for one mast. Hazen's say how much less a sail draws behind another.
        behind, ahead = (_Coefficients(*_coefficients("hazen", each)) for each in (kind, in_clear_air))
        shelter = np.minimum(behind.resultant / ahead.resultant, 1.0)
        lift, drag = lift * shelter, drag * shelter
    return np.array(_Coefficients(lift, drag, source.separation * lift**2, np.hypot(lift, drag) + _LEAST_FORCE))


@cache
def drag_factor_by_flat(model: str) -> Floats:
    """The ORC's fcdmult at each of `FLATS`. Hazen has none."""
    return pchip(*tables.ORC_FLAT_DRAG, FLATS) if model == "orc" else np.ones_like(FLATS)


@cache
def _orc_span_by_angle() -> Floats:
    """The ORC's kheff at each of `ANGLES`."""
    return pchip(*tables.ORC_SPAN, ANGLES)


def sail_inventory(plan: SailPlan, model: str, sinkage: float, spinnakers: bool = True) -> SailInventory:
    """Every set worth trying. `sinkage` is how far the water stands above the design waterline, in metres."""
    working = [sail for sail in plan.sails if sail.working]
    boomed = [sail for sail in working if sail.traits.boomed]
    staysails = [sail for sail in plan.sails if sail.traits.between_masts and spinnakers]
    sets = {"jib" if plan.sizes.jib else "working sails": working}
    for sail in plan.sails:
        if sail.traits.on_forestay and not sail.working:
            sets[sail.name] = [*boomed, sail]
    if staysails:
        sets["mizzen staysail"] = working + staysails
    for sail in plan.sails:
        if sail.traits.is_spinnaker and spinnakers:
            sets[sail.name] = [*boomed, sail]
            if staysails:
                sets[f"{sail.name} and mizzen staysail"] = [*boomed, sail, *staysails]
    records = np.zeros(len(sets), SailSet.dtype)
    for index, sails in enumerate(sets.values()):
        _fill(SailSet(records[index : index + 1]), sails, plan, model, sinkage)
    return SailInventory(tuple(sets), records)


def _fill(record: SailSet, sails: list[Sail], plan: SailPlan, model: str, sinkage: float) -> None:
    """Sum coefficient times area over the sails. Their induced drag area is (CL A)^2 / (pi span^2)."""
    total = np.zeros((len(_Coefficients._fields), len(ANGLES)))
    headsail_drag, height_moment, x_moment, chord_moment = np.zeros((4, len(ANGLES)))
    heights = [_centre_height(sail, plan) - sinkage for sail in sails]
    for sail, height in zip(sails, heights, strict=True):
        areas = _coefficients(model, sail.kind) * _reference_area(sail, plan, model)
        _, drag, _, resultant = areas
        total += areas
        height_moment += resultant * height
        x_moment += resultant * sail.centre[0]
        if not sail.traits.is_spinnaker:
            chord_moment += resultant * (sail.area / (sail.top - sail.outline[0][1]))
        if model == "orc" and not sail.traits.boomed:
            headsail_drag += drag
    whole = _Coefficients(*total)

    flying = any(sail.traits.light_weather for sail in sails)
    top, deck = max(sail.top for sail in sails) - sinkage, plan.masts[0].foot - sinkage
    fractionality = min(plan.sizes.I / (top - deck), 1.0) if plan.sizes.jib else 1.0
    span: float | Floats = top
    if model == "hazen":
        span = _HAZEN_SPAN * (top - deck * (1 - _CLOSE_HAULED))
    elif not flying:
        span = top * _orc_span_factor(plan, sails, fractionality) * _orc_span_by_angle()
        record.twist = _ORC_TWIST + _ORC_FRACTIONAL_TWIST * (1 - fractionality)

    area_moment = sum(sail.area * height for sail, height in zip(sails, heights, strict=True))
    record.flying, record.wind_height = flying, area_moment / sum(sail.area for sail in sails)
    record.lift_area, record.parasitic_drag_area, record.headsail_drag_area = whole.lift, whole.drag, headsail_drag
    record.induced_drag_area = whole.viscous_due_to_lift + (whole.lift / span) ** 2 / math.pi
    record.centre_height, record.centre_x = height_moment / whole.resultant, x_moment / whole.resultant
    record.centre_to_leeward = chord_moment / whole.resultant * _CENTRE_TO_LEEWARD


def _orc_span_factor(plan: SailPlan, sails: list[Sail], fractionality: float) -> float:
    """The effective height of the rig over its real one (ORC 2023).

    Roach is the mainsail's area beyond P E/2, as a share; fractionality is I over the height of the sails above the
    deck; overlap is LP/J, scaled to the jib that is set.
    """
    sizes = plan.sizes
    roach = min(2 * sizes.main / (sizes.P * sizes.E) - 1, _MOST_ROACH)
    jib_area = sum(sail.area for sail in sails if sail.traits.on_forestay)
    overlap = min(sizes.LP / sizes.J * jib_area / sizes.jib, _MOST_OVERLAP) if jib_area else 0.0
    return 1.1 + 0.08 * (roach - 0.2) + 0.5 * (0.68 + 0.31 * fractionality + 0.075 * overlap - 1.1)


def _centre_height(sail: Sail, plan: SailPlan) -> float:
    """Of a sail's CE above the design waterline: Hazen's, or a working sail's centre of area if that is higher."""
    if sail.traits.is_spinnaker:
        return plan.masts[0].foot + _SPINNAKER_CENTRE * (sail.top - plan.masts[0].foot)
    foot = min(z for _, z in sail.outline)
    return max(sail.centre[1], foot + _WORKING_CENTRE * (sail.top - foot))


def _reference_area(sail: Sail, plan: SailPlan, model: str) -> float | Floats:
    """The area in m2 to which the model's coefficients belong; at each of `ANGLES` if the sail can be blanketed."""
    sizes = plan.sizes
    if model == "hazen":
        if sail.traits.boomed and sizes.head_shape.triangular:
            luff, foot = (sizes.P, sizes.E) if sail.traits.on_main_mast else (sizes.PY, sizes.EY)
            return luff * foot / 2  # Hazen leaves out the roach
        return sail.area * (_HAZEN_SPINNAKER if sail.traits.is_spinnaker else 1.0)
    if sail.traits.on_forestay:
        return sail.area - max(sail.area - sizes.I * sizes.J / 2, 0.0) * _BLANKETED
    if sail.traits.on_inner_stay:
        return sail.area * (1 - _BLANKETED)
    return sail.area
