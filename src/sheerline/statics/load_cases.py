"""A loading condition: weights added, taken ashore and moved, summed as moments."""

import numpy as np

from sheerline.boat.conditions import AddedWeight, ConditionTable
from sheerline.errors import DesignError
from sheerline.geometry.mesh import Floats
from sheerline.statics.body import Loaded

LIGHT, LOADED, KEEL_UP = "Minimum operating", "Fully loaded", "Keel up"
"""The names of the standard conditions."""

_PERSON = 75.0
"""Kilograms. This, the least crew and the safety gear follow ISO 12217-2 as we recall it; we have not seen it."""
_STORES_PER_PERSON = 40.0
"""Kilograms of water, food and kit; ours."""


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
        more = (table.payload - 1) * payload
        mass, moment = mass + more, moment + more * centre
    for item in table.items:
        mass, moment = mass + item.mass, moment + item.mass * point(item.x, item.y, item.z, np.zeros(3))
    if mass <= 0:
        raise DesignError("no mass left", "more is taken ashore than she weighs. Check the masses of its items.")
    for move in table.moves:
        moment = moment + move.mass * np.array([move.aft, move.starboard, move.up])
    return mass, moment


def least_crew(length: float) -> float:
    """The mass of the fewest people who would sail a hull of this length: one to 8 m, two to 16 m, and then three."""
    return _PERSON * (1 if length <= 8 else 2 if length <= 16 else 3)


def safety_gear(length: float) -> float:
    """Its mass in kg, for a hull of this length in metres."""
    return max(length - 2.5, 0.0) ** 2


def stores_for(crew: float) -> float:
    """The mass of water, food and kit for a crew of this mass."""
    return _STORES_PER_PERSON * crew / _PERSON


def added_aboard(base: Loaded, on_deck: float, stowed: float) -> tuple[AddedWeight, ...]:
    """People at the height of her sheer amidships, and gear halfway down from there to the water. Neither trims her."""
    hull, along = base.body.shape.hull, float(base.gravity[0])
    sheer = hull.sheer_height(hull.length / 2)
    halfway = (sheer + base.rest.plane.water_z(hull.length / 2)) / 2
    return tuple(
        AddedWeight.model_construct(mass=mass, x=hull.frame.x_out(along), z=hull.frame.z_out(height))
        for mass, height in ((on_deck, sheer), (stowed, halfway))
    )
