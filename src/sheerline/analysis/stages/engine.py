"""The power that she needs against wind and sea, and what her engine makes of it."""

from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.loading import mass_properties
from sheerline.analysis.stages.resistance import range_excess, underbody
from sheerline.analysis.stages.sailing_trim import air_drag
from sheerline.analysis.stages.weighing import sizing
from sheerline.boat.construction import ENERGY
from sheerline.constants import KNOT
from sheerline.construction import drives
from sheerline.construction.powering import propulsion
from sheerline.construction.under_power import Powering, grown_mean_period, powering_for, range_under_power, speed_at
from sheerline.construction.weights import PAYLOAD
from sheerline.errors import Unavailable
from sheerline.kinds.drives import INBOARD
from sheerline.ratios import power_from_speed
from sheerline.sailing.waves import USUAL_GYRADIUS, WaveGrid
from sheerline.units import FRACTION, LENGTH, POWER, SPEED, TIME, VOLUME, show

_FROUDES = np.linspace(0.0, 0.75, 76)
_HEAD_SEAS = WaveGrid(_FROUDES, np.array([180.0]))
_DESIGN_FROUDE, _CRUISING_FROUDE = 0.32, 0.28
"""Her speeds under power, where the boat file gives none."""
_USUAL_WIND, _USUAL_STEEPNESS = 15.0, 0.06
"""Knots; and the significant height over her waterline. Ours."""
_MORE = "Raise engine.power, or lower engine.speed."


def _weather(evaluation: Evaluation, lwl: float) -> tuple[float, float, float]:
    table, fill = evaluation.boat.engine, evaluation.notes.fill
    wind = fill("engine.wind", table.wind, _USUAL_WIND, "a moderate breeze", SPEED)
    height = fill("engine.wave_height", table.wave_height, _USUAL_STEEPNESS * lwl, "a chop, for her length", LENGTH)
    if not height:
        return wind, 0.0, 1.0
    usual = grown_mean_period(height)
    return wind, height, fill("engine.wave_period", table.wave_period, usual, "that of a fully grown sea", TIME)


@stage
def powering(evaluation: Evaluation) -> Powering:
    """Her resistance under power, and the power that it calls for."""
    under, table, notes, mass = (
        underbody(evaluation),
        evaluation.boat.engine,
        evaluation.notes,
        mass_properties(evaluation),
    )
    range_excess(evaluation)
    lwl, drive = under.form.lwl, sizing(evaluation).drive
    usual = _DESIGN_FROUDE * under.wave_speed / KNOT
    knots = notes.fill("engine.speed", table.speed, usual, f"a Froude number of {_DESIGN_FROUDE}", SPEED)
    if knots * KNOT > _FROUDES[-1] * under.wave_speed:
        top = _FROUDES[-1] * under.wave_speed / KNOT
        raise Unavailable(f"Her resistance is known only up to {top:.1f} knots. Lower engine.speed.")
    wind, height, period = _weather(evaluation, lwl)
    kind = drive.kind if drive else INBOARD
    efficiency = notes.fill("engine.efficiency", table.efficiency, kind.efficiency, "usual for an auxiliary", FRACTION)
    screw = propulsion(min(flotation(evaluation).canoe.block, 1.0), efficiency)

    speeds = np.append(_FROUDES * under.wave_speed, knots * KNOT)
    parts, area = under.upright(speeds), air_drag(evaluation).under_power
    gyradius = USUAL_GYRADIUS if mass.gyradii is None else mass.gyradii[1] / lwl
    waves = _HEAD_SEAS.per_square_height(under.form, under.density, period, gyradius)[:, 0] * height**2
    return powering_for(
        knots=knots,
        speeds=speeds,
        calm=parts.total,
        residuary=float(parts.hull_residuary[-1] + parts.keel_residuary[-1]),
        waves=waves,
        drag_area=area,
        wind=wind,
        screw=screw,
        kind=kind,
        margin=table.margin,
        mass=mass.mass,
    )


@stage
def gerr_powers(evaluation: Evaluation) -> list[float]:
    """The power for her design speed by Gerr's two formulas; NaN where one cannot reach it."""
    knots = np.array([powering(evaluation).design_speed])
    hull = {"displacement": mass_properties(evaluation).mass, "lwl": underbody(evaluation).form.lwl}
    return [np.asarray(power_from_speed(rule, knots, **hull)).item() for rule in ("gerr-a", "gerr-b")]


@dataclass(frozen=True)
class InstalledDrive:
    """What her own drive can do."""

    drive: str
    installed_power: float
    power_margin: float
    mass: float
    calm_speed: float | None
    rough_speed: float | None
    range_miles: float


@stage
def installed_drive(evaluation: Evaluation) -> InstalledDrive:
    """Set the drive that she has against the power that she needs."""
    drive, table, notes = sizing(evaluation).drive, evaluation.boat.engine, evaluation.notes
    if drive is None:
        raise Unavailable('She has no engine. Set engine.kind, such as "outboard".')
    need, kind, system = powering(evaluation), drive.kind, evaluation.keys.units
    notes.fill("engine.power", table.power, drive.power, f"{drives.RULE[1]:g} kW a tonne, whatever the sea", POWER)
    margin = drive.power / need.required_power - 1
    if margin < 0 and {"speed", "wind", "wave_height"} & table.model_fields_set:
        short = f"{show(drive.power, POWER, system, 3)} is less than the {show(need.required_power, POWER, system, 3)}"
        notes.warn("engine.power_margin", f"Her engine's {short} that she needs, with the margin. {_MORE}")
    full = drive.power * kind.transmission
    calm, rough = (speed_at(full, curve, need.speeds) for curve in (need.calm_curve, need.rough_curve))
    usual = need.speeds[-1] * _CRUISING_FROUDE / _FROUDES[-1]
    knots = notes.fill("engine.cruising_speed", table.cruising_speed, usual, "an easy speed for her length", SPEED)
    knots = min(knots, need.speeds[-1] if calm is None else calm)
    if kind.on_battery:
        notes.fill("engine.battery", table.battery, drive.battery, "usual for her power", ENERGY)
    else:
        notes.fill("engine.fuel", table.fuel, drive.fuel, "usual for her power", VOLUME)
    mass = sum(weight.mass for weight in drive.weights if weight.group != PAYLOAD)
    return InstalledDrive(kind.name, drive.power, margin, mass, calm, rough, range_under_power(drive, need, knots))
