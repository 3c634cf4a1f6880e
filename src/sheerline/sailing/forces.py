"""The force balance of the velocity prediction program.

A boat sails steadily when four things balance:

    surge   drive = resistance                             `speed` finds the speed
    roll    heeling moment = righting moment               `trim` finds the heel
    sway    heeling force = keel force + rudder force      `water_forces` finds the leeway
    yaw     air's moment + Munk moment = rudder's moment   `water_forces` finds the rudder angle

Sway and yaw are linear in their unknowns, so they are met exactly at every call. Surge and roll are left over.
"""

import math

from sheerline.compiled import kernel
from sheerline.sailing.air_forces import air_forces
from sheerline.sailing.records import Point, SailSet, Yacht
from sheerline.sailing.water_forces import water_forces


@kernel
def forces(yacht: Yacht, sails: SailSet, point: Point, speed: float, heel: float, reef: float, flat: float) -> None:
    """Write into the point every force in this state, and the drive and heeling moment that are left over."""
    sin_heel, cos_heel = math.sin(heel), math.cos(heel)
    yaw_moment = air_forces(yacht, sails, point, speed, sin_heel, cos_heel, reef, flat)
    water_forces(yacht, point, speed, heel, cos_heel, yaw_moment)
    point.surplus_drive = point.drive - point.resistance
    point.surplus_moment = point.heeling_moment - point.righting_moment
