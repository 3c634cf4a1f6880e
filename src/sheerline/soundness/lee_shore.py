"""Whether she can claw off a lee shore, by the drag angles of air and water. The allowances are ours."""

import math

from sheerline.constants import AIR_DENSITY, GRAVITY, KNOT, SEA_WATER_DENSITY
from sheerline.sailing.windage import Windage
from sheerline.soundness.check import Check, Remedy, Setting
from sheerline.units import SPEED

WINDS = {"A": 37.0, "B": 30.0, "C": 24.0}
"""Knots in which a boat of each category must gain to windward: the middle of Beaufort 8, 7 and 6."""
_COURSE = math.radians(70)
"""From the apparent wind to her track. With little way on, she then still gains a little."""
_REEFED_ARM = 0.75
"""The heeling arm of her reefed sails, over that of her full sail."""
_SAILS_DRAG = 0.2
"""Over their lift."""
_FROUDE = 0.25
"""Her speed."""
_RESISTANCE = 0.01
"""At that speed in a head sea, over her weight."""
_EFFECTIVE_DRAFT = 0.8
"""Heeled, over her draft."""


def clawing_wind(moment: float, arm: float, weight: float, lwl: float, draft: float, windage: Windage) -> float:
    """The strongest wind, in knots, in which she holds that course, reefed to her righting `moment` (N m).

    The course is the sum of two drag angles (Lanchester). With F the side force and T the effective draft,

        tan(water's) = resistance / F + F / (pi q T^2);    tan(air's) = 0.2 + windage / F
    """
    force = moment / (_REEFED_ARM * arm)
    if force <= 0:
        return 0.0
    pressure = 0.5 * SEA_WATER_DENSITY * _FROUDE**2 * GRAVITY * lwl
    induced = force / (math.pi * pressure * (_EFFECTIVE_DRAFT * draft) ** 2)
    in_water = math.atan(_RESISTANCE * weight / force + induced)
    spare_drag = force * max(math.tan(_COURSE - in_water) - _SAILS_DRAG, 0.0)
    ahead, abeam = windage.hull_front + windage.rig_front, windage.hull_side + windage.rig_side
    drag_area = ahead * math.cos(_COURSE) ** 2 + abeam * math.sin(_COURSE) ** 2
    return math.sqrt(2 * spare_drag / (AIR_DENSITY * drag_area)) / KNOT


def lee_shore_check(wind: float, category: str) -> Check:
    """`wind` is her `clawing_wind`, and `category` one of `WINDS`."""

    def remedy() -> Remedy:
        advice = (
            "She could not claw off a lee shore. Lower her sides and deckhouses, or give her more stability or a "
            "deeper keel. As she is, she must keep to more sheltered water."
        )
        fit_for = next((name for name, least in WINDS.items() if wind >= least), "D")
        return Remedy(advice, (Setting("structure.category", fit_for),))

    return Check("lee_shore", "Strongest wind in which she gains to windward", wind, WINDS[category], SPEED, remedy)
