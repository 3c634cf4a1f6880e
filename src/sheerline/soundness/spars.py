"""Whether her booms swing clear and her masts stand. See docs/methods/rig-and-flotation-checks.md."""

import math
from collections.abc import Sequence

import numpy as np

from sheerline.boat.construction import MOST_SPREADERS, WIDEST_CHAINPLATES
from sheerline.boat.rig import RigTable
from sheerline.construction.spars import LEAST_SHROUD_ANGLE, MastSection, Stepped, least_spreaders, shroud_load
from sheerline.geometry.boom_clearance import SPARE, boom_room, least_boom_height
from sheerline.geometry.deck import DeckSolid
from sheerline.geometry.hull import Hull
from sheerline.geometry.sails import Mast, SailPlan
from sheerline.soundness.check import Check, Remedy, Setting
from sheerline.statics.immersion import Plane
from sheerline.units import ANGLE, AREA, FORCE, FRACTION, LENGTH

_MOST_CHAINPLATE_LOAD = 2.0
"""On one side, over her weight with crew. Beyond it, knees no longer do: she needs a frame that we do not size."""
_STIFFENING = 0.1
"""Kept in hand by a remedy: a wider staying base lightens her mast, and so adds to her righting moment."""


def boom_checks(plan: SailPlan, hull: Hull, deckhouses: Sequence[DeckSolid], table: RigTable) -> list[Check]:
    lengths = [_boom_length(mast, plan, hull, table) for mast in plan.masts]
    return lengths + [_boom_height(mast, hull, deckhouses) for mast in plan.masts]


def _boom_length(mast: Mast, plan: SailPlan, hull: Hull, table: RigTable) -> Check:
    room = boom_room(plan, mast, hull)
    foot_key, luff_key, area_key = ("E", "P", "main_area") if mast is plan.masts[0] else ("EY", "PY", "mizzen_area")

    def remedy() -> Remedy:
        advice, foot = f"Her {mast.name} boom {room.fault}. Shorten it, or move her mast.", (1 - SPARE) * room.longest
        if room.at_backstay:
            advice += " If she has only runners, say so with rig.running_backstays."
        if foot <= 0:
            return Remedy(advice, (Setting("rig.mast_position", plan.traits.first_mast[0], FRACTION, at_most=True),))
        settings = [Setting(f"rig.{foot_key}", foot, LENGTH, at_most=True)]
        if getattr(table, luff_key) and (area := getattr(table, area_key)):
            settings.append(Setting(f"rig.{area_key}", area * foot / room.foot, AREA, at_most=True))
        return Remedy(advice, tuple(settings))

    name, label = f"{mast.name}_boom_length", f"Length of the {mast.name} boom"
    scale = max(room.longest, 0.1 * hull.length)
    return Check(name, label, room.foot, room.longest, LENGTH, remedy, at_most=True, scale=scale)


def _boom_height(mast: Mast, hull: Hull, deckhouses: Sequence[DeckSolid]) -> Check:
    least = least_boom_height(mast, hull, deckhouses)

    def remedy() -> Remedy:
        advice = f"Her {mast.name} boom does not clear her deck or deckhouse. Raise it, or lower the house."
        return Remedy(advice, (Setting("rig.boom_height", least, LENGTH),))

    name, label = f"{mast.name}_boom_height", f"Height of the {mast.name} boom"
    return Check(name, label, mast.boom_height - mast.foot, least, LENGTH, remedy)


def mast_checks(
    masts: Sequence[Stepped], sections: Sequence[MastSection], moment_at_30: float, weight: float
) -> list[Check]:
    """`weight` is hers with her crew, in newtons. Only a stated diameter can be too small."""
    checks = []
    for stepped, section in zip(masts, sections, strict=True):
        if stepped.stated_diameter is not None:
            checks.append(_diameter(stepped.stated_diameter, section))
        if stepped.mast.stayed:
            checks += [_shroud_angle(stepped), _chainplate_load(stepped, moment_at_30, weight)]
    return checks


def _diameter(stated: float, section: MastSection) -> Check:
    def remedy() -> Remedy:
        advice = (
            "Her mast is too thin for any wall to save it. Her weight and speed are those with one that will stand."
        )
        return Remedy(advice, (Setting("rig.mast_diameter", section.diameter, LENGTH),))

    return Check("mast_diameter", "Diameter of the main mast", stated, section.least_diameter, LENGTH, remedy)


def _wider_chainplates(advice: str, stepped: Stepped, half_beam: float) -> Remedy:
    share = (1 + SPARE) * half_beam / stepped.deck_half_beam
    if share > 1:
        advice += " Her deck is narrow there: more beam, or a mast nearer amidships, would spare her outriggers."
    return Remedy(advice, (Setting("spars.chainplates", share, FRACTION),) if share <= WIDEST_CHAINPLATES else ())


def _shroud_angle(stepped: Stepped) -> Check:
    name, panel = stepped.mast.name, stepped.height / (stepped.spreaders + 1)

    def remedy() -> Remedy:
        advice = f"The shrouds lie too close to her {name} mast to hold it up."
        if (pairs := least_spreaders(stepped.height, stepped.half_beam)) <= MOST_SPREADERS:
            return Remedy(advice, (Setting("spars.spreaders", pairs),))
        return _wider_chainplates(advice, stepped, panel * math.tan(math.radians(LEAST_SHROUD_ANGLE)))

    angle = math.degrees(math.atan2(stepped.half_beam, panel))
    return Check(f"{name}_shroud_angle", f"Angle of the {name} shrouds", angle, LEAST_SHROUD_ANGLE, ANGLE, remedy)


def _chainplate_load(stepped: Stepped, moment_at_30: float, weight: float) -> Check:
    name, most = stepped.mast.name, _MOST_CHAINPLATE_LOAD * weight
    load = shroud_load(stepped.share * moment_at_30, stepped.half_beam)

    def remedy() -> Remedy:
        advice = f"The {name} shrouds pull harder than her hull is framed for. Move them outboard."
        return _wider_chainplates(advice, stepped, (1 + _STIFFENING) * stepped.half_beam * load / most)

    return Check(f"{name}_chainplates", f"Load on the {name} chainplates", load, most, FORCE, remedy, at_most=True)


def outrigger_check(stepped: Stepped, water: Plane) -> Check:
    """That chainplates outside her deck stay out of `water`, her waterplane as she heels under sail."""
    mast = stepped.mast
    dry = float(water.height(np.array([mast.x, 0.0, mast.foot]))) / math.sin(water.heel)
    widest = max(dry, stepped.deck_half_beam)

    def remedy() -> Remedy:
        share = max((1 - _STIFFENING) * widest / stepped.deck_half_beam, 1.0)
        shorter = Setting("spars.chainplates", share, FRACTION, at_most=True)
        return Remedy("They would drag in the sea as she heels. Shorten them.", (shorter,))

    label = f"Reach of the {mast.name} outriggers from the centreline"
    return Check(f"{mast.name}_outriggers", label, stepped.half_beam, widest, LENGTH, remedy, at_most=True)
