"""Whether her stern and cockpit are clear of the water. See docs/methods/rig-and-flotation-checks.md."""

import math

import numpy as np

from sheerline.boat.deck import CockpitTable
from sheerline.boat.hull import HullTable
from sheerline.geometry.deck import DeckSolid
from sheerline.geometry.hull import Hull
from sheerline.soundness.check import Check, Remedy, Setting
from sheerline.statics.immersion import Plane
from sheerline.units import LENGTH

_STERN_FREEBOARD = {"A": 0.07, "B": 0.055, "C": 0.045, "D": 0.035}
"""The least, in lengths on deck, by design category."""
_LONGEST_THAT_COUNTS = 16.0
"""Metres. A longer boat meets no higher seas, so she needs no more freeboard."""
_SOLE_HEIGHT = {"A": 0.15, "B": 0.10, "C": 0.075, "D": 0.05}
"""The least height of a cockpit's sole above the water, in metres, by design category."""
_SOLE_HEIGHT_BY_LENGTH = 0.02
"""That height need not be more than this share of her length, which matters on a dinghy or a model."""
SAILING_HEEL = 30.0
"""Degrees, at which the sole's low side must still be out of the water, or her drains would let the sea in."""
_SPARE = 1.1
"""A remedy makes up this many times what is lacking, since she floats a little differently after it."""


def stern_check(hull: Hull, water: Plane, category: str, table: HullTable) -> Check:
    """`water` is her waterplane with her crew aboard."""
    height = float(water.height(hull.sheer[-1]))
    least = _STERN_FREEBOARD[category] * min(hull.length, _LONGEST_THAT_COUNTS)

    def remedy() -> Remedy:
        advice = f"Her stern is too low for the seas of category {category}. Raise it, or lighten her aft."
        rise = _SPARE * (least - height)
        if table.source.read_from_file:
            return Remedy(advice)
        if table.source.has_shape_variables or table.deck_height_transom is not None:
            given = table.deck_height_transom or float(hull.sheer[-1, 2])
            return Remedy(advice, (Setting("hull.deck_height_transom", given + rise, LENGTH),))
        stern = float(hull.sheer[-1, 2])
        return Remedy(advice, (Setting("hull.freeboard", hull.mean_freeboard * (stern + rise) / stern, LENGTH),))

    return Check("stern_freeboard", "Freeboard at the stern", height, least, LENGTH, remedy)


def cockpit_checks(
    cockpit: DeckSolid, hull: Hull, waters: tuple[Plane, Plane | None], category: str, table: CockpitTable
) -> list[Check]:
    """`waters` are her waterplanes with her crew aboard: upright, and at `SAILING_HEEL` if she can be heeled."""
    least = min(_SOLE_HEIGHT[category], _SOLE_HEIGHT_BY_LENGTH * hull.length)

    def check(name: str, label: str, water: Plane, limit: float, fault: str) -> Check:
        height = float(np.min(water.height(cockpit.lower)))

        def remedy() -> Remedy:
            depth = table.depth - _SPARE * (limit - height) / math.cos(water.heel)
            if depth <= _SOLE_HEIGHT_BY_LENGTH * hull.length:
                return Remedy(f"{fault} She needs more freeboard, or a narrower cockpit.")
            return Remedy(f"{fault} Raise the sole.", (Setting("cockpit.depth", depth, LENGTH, at_most=True),))

        return Check(name, label, height, limit, LENGTH, remedy, scale=least)

    upright, heeled = waters
    checks = [check("cockpit_sole", "Cockpit sole above the water", upright, least, "Her cockpit would not drain.")]
    if heeled is not None:
        label, fault = f"Cockpit sole at {SAILING_HEEL:g}° of heel", "Heeled, her cockpit fills through its drains."
        checks.append(check("cockpit_sole_heeled", label, heeled, 0.0, fault))
    return checks
