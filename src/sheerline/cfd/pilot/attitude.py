"""Sinkage and trim: the change that would balance the forces, and the mesh deformed to make it."""

from __future__ import annotations

import math
from array import array
from typing import Any

from sheerline.cfd.pilot.convergence import mean_load
from sheerline.cfd.pilot.plan import Plan, State

_FADE = 0.8
"""The distance from the boat, in lengths, over which the mesh's movement dies away."""


def imbalance(plan: Plan, state: State, readings: list[dict[str, Any]]) -> tuple[float, float]:
    """The further sinkage and bow-up trim at which her waterplane would balance these forces."""
    lift, drag = mean_load(readings, "lift"), mean_load(readings, "pressure", "shear", "air")
    moment = mean_load(readings, "pitch") + plan.gravity[0] * lift - (plan.tow_height - state.sinkage) * drag
    # Cramer's rule on: stiffness matrix x (sinkage, trim) = (unsupported weight, bow-up moment).
    heave, coupling, pitch = plan.stiffness
    unsupported = plan.load - lift
    determinant = heave * pitch - coupling * coupling
    sinkage = (unsupported * pitch - moment * coupling) / determinant
    trim = (moment * heave - unsupported * coupling) / determinant
    return sinkage, trim


def deformed_points(points: array[Any], plan: Plan, sinkage: float, trim: float) -> array[Any]:
    """The points with the boat sunk and trimmed. The mesh moves with her nearby, and not at all far away."""
    moved = array("d", points)
    x0, x1, y0, y1, z0, z1 = plan.box
    gx, _, gz = plan.gravity
    sine, versine, reach = math.sin(trim), math.cos(trim) - 1, _FADE * plan.length
    for at in range(0, len(points), 3):
        x, y, z = points[at : at + 3]
        away = math.hypot(max(x0 - x, x - x1, 0.0), max(y0 - y, y - y1, 0.0), max(z0 - z, z - z1, 0.0)) / reach
        if away < 1:
            # A smooth step, written out because this package runs without the rest of Sheerline.
            share = 1 - away * away * (3 - 2 * away)
            moved[at] += share * (versine * (x - gx) + sine * (z - gz))
            moved[at + 2] += share * (versine * (z - gz) - sine * (x - gx) - sinkage)
    return moved
