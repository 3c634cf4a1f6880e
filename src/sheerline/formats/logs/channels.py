"""What both readers of logs share: the choice of her speed, and the limit on a log's length."""

import numpy as np

from sheerline import limits
from sheerline.errors import InputError
from sheerline.logbook.readings import Floats

_MOVING = 2.0
"""Knots."""
_DISAGREEMENT = 0.08
"""Over a whole log, current seldom parts the speeds through the water and over the ground by a larger share."""


def boat_speed(name: str, through_water: Floats, over_ground: Floats) -> tuple[Floats, bool, list[str]]:
    """Her speed, whether it is that over the ground, and any warning. It is if the paddle wheel mostly stood still."""
    moving = over_ground > _MOVING
    turning = through_water > 0
    if turning.sum() < moving.sum() / 2 or not (np.isfinite(through_water).any() or np.isnan(over_ground).all()):
        return (
            over_ground,
            True,
            [
                f"{name} has little or no speed through the water, so SOG is used instead. Any current is then "
                "taken for her own speed: half a knot is 8% of six. Trust it only from still water, or over many tides."
            ],
        )
    both = moving & turning
    excess = float(np.median(through_water[both] / over_ground[both])) - 1 if both.any() else 0.0
    if abs(excess) > _DISAGREEMENT:
        return (
            through_water,
            False,
            [
                f"In {name} her speed through the water is {abs(excess):.0%} {'above' if excess > 0 else 'below'} that "
                "over the ground. Unless that was current, calibrate the paddle wheel, or the polar is as far out."
            ],
        )
    return through_water, False, []


def check_length(readings: int, name: str) -> None:
    if readings > limits.LOG_READINGS:
        raise InputError(f"{name}: that is more than the limit of {limits.LOG_READINGS:,} readings. Use fewer days.")
