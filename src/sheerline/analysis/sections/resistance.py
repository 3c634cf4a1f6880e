"""The measures of resistance: upright, in calm water, without the sailing crew."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.resistance import range_excess, upright_resistance
from sheerline.units import FORCE, NUMBER, SPEED

COMPONENTS = {
    "friction": ("Hull friction", "The ITTC 1957 line, at 0.7 of the waterline length."),
    "allowance": ("Form and roughness", "From resistance.form_factor and resistance.roughness or fouling."),
    "keel_viscous": ("Keel, viscous", "Friction and form drag of the keel, with any bulb and winglets."),
    "rudder_viscous": ("Rudder, viscous", "Friction and form drag of the rudder."),
    "hull_residuary": ("Hull residuary", "Mostly wave-making. The 1991 and 1992 methods include the keel's."),
    "transom": ("Transom", "The drag of a transom that is under water at rest."),
    "keel_residuary": ("Keel residuary", "The waves that the keel's volume makes."),
}

# fmt: off
SECTION = Section("resistance", "Resistance", (
    Measure("speed", SPEED, "Speed", "The speeds at which resistance is listed.", upright_resistance, "knots",
            kind="list"),
    Measure("froude", NUMBER, "Froude number", "On the waterline length.", upright_resistance, "parts.froude",
            kind="list", symbol="Fn", aliases=("fn",)),
    *(Measure(name, FORCE, label, meaning, upright_resistance, f"parts.{name}", kind="list")
      for name, (label, meaning) in COMPONENTS.items()),
    Measure("total", FORCE, "Total resistance", "Upright, in calm water, without propeller or windage.",
            upright_resistance, "parts.total", kind="list", symbol="Rt", aliases=("rt",)),
    Measure("range_excess", NUMBER, "Outside the Delft range",
            "How far her furthest ratio, with crew, lies outside the tested hulls, in widths of their range; 0 inside.",
            range_excess, float),
))
# fmt: on
