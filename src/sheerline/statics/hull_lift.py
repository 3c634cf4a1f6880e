"""The wind that lifts a multihull's weather hull, by statics in flat water. See docs/multihulls.md."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.constants import FOOT, GRAVITY, POUND
from sheerline.geometry.hull_count import hull_offset
from sheerline.geometry.mesh import Floats
from sheerline.geometry.sails import SailPlan
from sheerline.statics.hydrostatics import Upright
from sheerline.statics.righting import RightingCurve
from sheerline.units import SPEED

GUST = 1.4
"""A gust's speed over the mean wind's, as in the stability factor of Practical Sailor, February 2021."""
_MARTIN = 0.004 * POUND * GRAVITY / FOOT**2 / SPEED.sizes["mph"] ** 2
"""The wind's pressure on sails, in pascals for each knot squared (Martin's formula, by way of Sponberg)."""
_MAIN_HULL = 0.27
"""A trimaran's main hull lies within this share of her beam from the centreline."""
_MOST_HEEL = 45.0
"""Degrees. A hull that is still wet at this heel never flies: the lee one has gone under first."""


@dataclass(frozen=True, kw_only=True)
class HullLift:
    """The moment that she can bear before she stands on her lee hull alone."""

    angle: float | None
    """Degrees; None if the lee hull goes under first."""
    moment: float
    """The greatest righting moment up to that heel, N m."""
    lee_hull_buries: bool
    """Whether her righting arm has passed its peak well before then."""


def hull_lift(curve: RightingCurve, afloat: Upright) -> HullLift:
    """Toward the side to which this curve heels her."""
    hull = afloat.loaded.body.shape.hull
    points = hull.mesh.vertices
    weather = points[curve.side * points[:, 1] < (0.0 if hull_offset(hull) else _MAIN_HULL * hull.beam)]
    angle = _first_dry(curve, weather)
    peak_angle, peak = curve.greatest(_MOST_HEEL)
    arm = peak if angle is None or peak_angle < angle else curve.arm_at(angle)
    buries = angle is None or curve.arm_at(angle) < 0.9 * arm
    return HullLift(angle=angle, moment=afloat.loaded.mass * GRAVITY * max(arm, 0.0), lee_hull_buries=buries)


def _first_dry(curve: RightingCurve, points: Floats) -> float | None:
    """The least heel at which all these points are out of the water, by bisection."""

    def dry(heel: float) -> bool:
        return bool(curve.plane_at(heel).height(points).min() >= 0)

    high = next((heel for heel in curve.heels[curve.heels <= _MOST_HEEL].tolist() if dry(heel)), None)
    if high is None:
        return None
    low = float(curve.heels[curve.heels < high].max(initial=0.0))
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (low, middle) if dry(middle) else (middle, high)
    return high


def lifting_wind(moment: float, sails: SailPlan, afloat: Upright) -> float:
    """The apparent wind, in knots, whose pressure on her working sails, sheeted flat, makes this moment.

    The pressure is Martin's, 0.004 V^2 lb/ft2 for V in mph, and the arm runs from their centre to that of her
    lateral plane. No relief is taken for heel, since the wind then gets under her deck.
    """
    working = [sail for sail in sails.sails if sail.working]
    heights = afloat.plane.height(np.array([(sail.centre[0], 0.0, sail.centre[1]) for sail in working]))
    area_moment = float(np.array([sail.area for sail in working]) @ (heights + afloat.side.lateral_depth))
    return math.sqrt(moment / (_MARTIN * area_moment))
