"""Slowing a boat that would sail faster than her crew allow: first by less sail, and then by warps astern."""

from sheerline.compiled import kernel
from sheerline.sailing.records import Point, SailSet, Yacht
from sheerline.sailing.trim import balance_heel, trim_sails

_HALVINGS = 30


@kernel
def ease_off(yacht: Yacht, sails: SailSet, point: Point) -> bool:
    """Balance the point at its top speed, by bisection on its reef. False if these sails cannot drive her so fast."""
    point.speed = point.top_speed
    trim_sails(yacht, sails, point)
    flat = point.flat
    if not (balance_heel(yacht, sails, point, point.heel, point.reef, flat) and point.surplus_drive > 0):
        return False
    too_much, too_little = point.reef, min(yacht.least_reef, point.reef)
    if balance_heel(yacht, sails, point, point.heel, too_little, flat) and point.surplus_drive > 0:
        point.warps, point.surplus_drive = point.surplus_drive, 0.0
        point.resistance += point.warps
        return True
    balanced = False
    for _ in range(_HALVINGS):
        reef = (too_much + too_little) / 2
        balanced = balance_heel(yacht, sails, point, point.heel, reef, flat)
        if point.surplus_drive > 0:
            too_much = reef
        else:
            too_little = reef
    return balanced
