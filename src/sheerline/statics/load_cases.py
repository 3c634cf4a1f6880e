"""A loading condition: weights added, taken ashore and moved, summed as moments."""

import numpy as np

from sheerline.boat.conditions import ConditionTable
from sheerline.errors import DesignError
from sheerline.geometry.mesh import Floats
from sheerline.statics.body import Loaded


def mass_and_moment(
    base: Loaded, table: ConditionTable, full_payload: tuple[float, Floats] | None
) -> tuple[float, Floats]:
    """Her mass in kg, and its first moments about Sheerline's own origin in kg m, with the keel down.

    `full_payload` is the mass and centre of the payload in `base`, of which the condition may carry a share.
    """
    frame = base.body.shape.hull.frame

    def point(x: float | None, y: float | None, z: float | None, otherwise: Floats) -> Floats:
        given = zip((x, y, z), (frame.x_in, frame.y_in, frame.z_in), otherwise, strict=True)
        return np.array([usual if value is None else inward(value) for value, inward, usual in given])

    mass = table.displacement or base.mass
    moment = mass * point(table.lcg, table.tcg, table.vcg, base.gravity)
    if table.payload is not None and full_payload is not None:
        payload, centre = full_payload
        mass, moment = mass + (table.payload - 1) * payload, moment + (table.payload - 1) * payload * centre
    for item in table.items:
        mass, moment = mass + item.mass, moment + item.mass * point(item.x, item.y, item.z, np.zeros(3))
    if mass <= 0:
        raise DesignError("no mass left", "more is taken ashore than she weighs. Check the masses of its items.")
    for move in table.moves:
        moment = moment + move.mass * np.array([move.aft, move.starboard, move.up])
    return mass, moment
