"""Her resistance, power, speed and range under engine. See docs/methods/rig-and-engine.md."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.constants import KNOT
from sheerline.construction import drives
from sheerline.construction.powering import Propulsion, air_resistance
from sheerline.geometry.mesh import Floats
from sheerline.kinds.drives import DriveKind


@dataclass(frozen=True, eq=False)
class Powering:
    """At her design speed, but for the curves. Speeds are in knots, forces in newtons, and powers in watts."""

    design_speed: float
    friction: float
    residuary: float
    calm_resistance: float
    air_resistance: float
    wave_resistance: float
    resistance: float
    effective_power: float
    drive: Propulsion
    thrust: float
    delivered_power: float
    required_power: float
    rule_power: tuple[float, float]
    speeds: Floats
    calm_curve: Floats
    rough_curve: Floats
    """Delivered power, with no margin."""


def speed_at(power: float, curve: Floats, speeds: Floats) -> float | None:
    """The speed at which a curve of delivered power first reaches `power`; None if that lies past its end."""
    rising = np.maximum.accumulate(curve)
    return float(np.interp(power, rising, speeds)) if power <= rising[-1] else None


def grown_mean_period(height: float) -> float:
    """Seconds: the mean period of a fully grown (Pierson-Moskowitz) sea of this significant height in metres."""
    return 3.86 * math.sqrt(height)


def powering_for(
    *,
    knots: float,
    speeds: Floats,
    calm: Floats,
    residuary: float,
    waves: Floats,
    drag_area: float,
    wind: float,
    screw: Propulsion,
    kind: DriveKind,
    margin: float,
    mass: float,
) -> Powering:
    """Sum her resistance in calm water, head wind and head seas, and find the power that it calls for.

    `speeds` are those of the curves, in m/s, and last her design speed, which is `knots`. `calm` is her resistance in
    newtons at each, and `residuary` that part of the last. `waves` is her added resistance at the curves' speeds alone.
    `drag_area` is in square metres, `wind` in knots and `mass` in kg; `margin` is a share of the power.
    """
    waves = np.append(waves, np.interp(speeds[-1], speeds[:-1], waves))
    air = air_resistance(drag_area, speeds + wind * KNOT)
    still, rough = screw.delivered(calm + air_resistance(drag_area, speeds), speeds), calm + air + waves
    delivered = screw.delivered(rough, speeds)
    return Powering(
        design_speed=knots,
        friction=calm[-1] - residuary,
        residuary=residuary,
        calm_resistance=calm[-1],
        air_resistance=air[-1],
        wave_resistance=waves[-1],
        resistance=rough[-1],
        effective_power=rough[-1] * speeds[-1],
        drive=screw,
        thrust=screw.thrust(rough[-1]),
        delivered_power=delivered[-1],
        required_power=delivered[-1] * (1 + margin) / kind.transmission,
        rule_power=(drives.RULE[0] * mass, drives.RULE[1] * mass),
        speeds=speeds[:-1] / KNOT,
        calm_curve=still[:-1],
        rough_curve=delivered[:-1],
    )


def range_under_power(drive: drives.Drive, need: Powering, knots: float) -> float:
    """Nautical miles in calm water at this speed, on the usable part of her fuel or battery."""
    kilowatts = float(np.interp(knots, need.speeds, need.calm_curve)) / drive.kind.transmission / 1000
    if drive.kind.on_battery:
        hours = drives.USABLE_BATTERY * drive.battery * drives.MOTOR_EFFICIENCY / kilowatts
    else:
        litres_an_hour = drive.kind.fuel_consumption * (kilowatts + drives.IDLING * drive.power / 1000)
        hours = drives.USABLE_FUEL * 1000 * drive.fuel / litres_an_hour
    return hours * knots
