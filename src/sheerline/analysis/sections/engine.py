"""The measures of her engine."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.construction_plans import construction_plans, covers_construction
from sheerline.analysis.stages.engine import gerr_powers, installed_drive, powering
from sheerline.construction.powering import SOURCE
from sheerline.units import FORCE, FRACTION, MASS, NUMBER, POWER, SPEED, Dimension

MILES = Dimension("distance", "nmi", "", {"nmi": 1.0, "nm": 1.0, "km": 1 / 1.852})

_RULE = "Larsson and Eliasson, by way of Zanella 2020, section 3.4.4"
_GERR = "Gerr, through Sponberg, The Design Ratios"
_TOO_FAST = "that is beyond a Froude number of 0.75, where the resistance is not known"

# fmt: off
SECTION = Section("engine", "Engine", (
    Measure("required_power", POWER, "Required power",
            "At the engine, with the margin, to hold the design speed against the wind and sea.", powering),
    Measure("design_speed", SPEED, "Design speed", "At which that power and the next figures hold.", powering),
    Measure("friction", FORCE, "Viscous resistance", "Of hull, keel and rudder.", powering),
    Measure("residuary", FORCE, "Residuary resistance", "Of hull and keel.", powering),
    Measure("calm_resistance", FORCE, "Calm-water resistance", "The sum of those two.", powering),
    Measure("air_resistance", FORCE, "Windage", "Of hull and bare rig, in the apparent wind.", powering, source=SOURCE),
    Measure("wave_resistance", FORCE, "Added in waves", "35 degrees off head seas, the nearest that was tested.",
            powering, source=SOURCE),
    Measure("resistance", FORCE, "Total resistance", "Calm water, windage and waves.", powering),
    Measure("effective_power", POWER, "Effective power", "That resistance times her speed.", powering, source=SOURCE,
            symbol="PE"),
    Measure("wake", FRACTION, "Wake fraction", "From her block coefficient.", powering, "drive.wake", SOURCE,
            symbol="w"),
    Measure("thrust_deduction", FRACTION, "Thrust deduction", "From the wake.", powering, "drive.thrust_deduction",
            SOURCE, symbol="t"),
    Measure("thrust", FORCE, "Thrust", "What the propeller must give.", powering, source=SOURCE),
    Measure("delivered_power", POWER, "Delivered power", "At the propeller, with no margin.", powering, source=SOURCE,
            symbol="PD"),
    Measure("rule_power_low", POWER, "By 3 kW a tonne", "The least that is usual in a sailing yacht.", powering,
            lambda p: p.rule_power[0], _RULE),
    Measure("rule_power_high", POWER, "By 4 kW a tonne", "The most; a motor sailer has 5 to 6.", powering,
            lambda p: p.rule_power[1], _RULE),
    Measure("gerr_a_power", POWER, "By Gerr's first formula", "At the shaft, in a calm.", gerr_powers,
            lambda powers: powers[0], _GERR),
    Measure("gerr_b_power", POWER, "By Gerr's second formula", "At the shaft, in a calm.", gerr_powers,
            lambda powers: powers[1], _GERR, needs="the formula cannot reach this speed"),
    Measure("drive", NUMBER, "Drive", "The type of engine.", installed_drive, kind="text"),
    Measure("installed_power", POWER, "Installed power", "Her engine's rating: as given, or else 4 kW a tonne.",
            installed_drive),
    Measure("power_margin", FRACTION, "Power to spare", "Installed over required, less 1.", installed_drive),
    Measure("mass", MASS, "Mass of the engine", "With sterngear, and its tank or battery.", installed_drive),
    Measure("calm_speed", SPEED, "Top speed in a calm", "At full power.", installed_drive, needs=_TOO_FAST),
    Measure("rough_speed", SPEED, "Top speed against the sea", "At full power.", installed_drive, needs=_TOO_FAST),
    Measure("range_miles", MILES, "Range", "At cruising speed in a calm, clean, from full, with a reserve.",
            installed_drive),
), lambda evaluation: covers_construction(evaluation) and not construction_plans(evaluation).engine_kind.absent,
   one_hull_only=True)
# fmt: on
