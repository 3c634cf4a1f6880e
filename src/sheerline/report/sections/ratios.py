"""Her ratios in a buyer's words, among other boats; her heel in a breeze; and the rules of thumb for trim."""

from typing import Any

import numpy as np

from sheerline import ratios
from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.constants import FOOT, INCH, POUND
from sheerline.fleet.fleet import boat_member, fleet_of
from sheerline.fleet.results import SHORT, class_author
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, Prose, Table, table
from sheerline.report.charts import axis, chart, line
from sheerline.report.fleet_charts import design_charts
from sheerline.report.fleet_listings import real_boats_listing
from sheerline.statics.hydrostatics import Upright
from sheerline.statics.sail_carrying import GREATEST_HEEL
from sheerline.units import ANGLE, AREA, LENGTH, MASS, MOMENT, SPEED, System, show

SHOWN = ("classes", "sail_areas", "sail_combinations", "wind", "heel")

_QUESTIONS = {
    "displacement_length": "Is she heavy or light?",
    "sail_area_displacement": "Has she plenty of sail?",
    "s_number": "Is she quick?",
    "sail_area_wetted": "Will she move in light air?",
    "dellenbaugh_angle": "Does she stand up to a breeze?",
    "comfort": "Is her motion easy?",
    "capsize_screening": "Is she a boat for oceans?",
}
_ANSWERS = {
    "displacement_length": "For her length, she weighs about as much as a typical {}.",
    "sail_area_displacement": "For her weight, she has the sail of a typical {}.",
    "s_number": "Her weight and sail together make her a {}.",
    "sail_area_wetted": "Her sail, for her wetted surface, is {}.",
    "dellenbaugh_angle": "For her length she is {}.",
    "comfort": "She offers {} for her length.",
    "capsize_screening": "By beam and weight alone, she {} for ocean sailing.",
}


def blocks(analysis: Analysis) -> list[Block]:
    values, system = analysis["ratios"], analysis.boat.units
    upright = view_of(analysis).upright_if_fitted
    found: list[Block] = [*_in_words(analysis), *_among_real_boats(analysis), *design_charts(analysis)[:2]]
    if values["sail_combinations"]:
        found.append(_heel(values["sail_combinations"], system))
    if upright:
        found += [_prismatics(upright, values["classes"], system), _rules_of_thumb(upright, system)]
    return found


def _in_words(analysis: Analysis) -> list[Block]:
    values, system, figures = analysis["ratios"], analysis.boat.units, view_of(analysis).ratios
    rows = [
        (
            question,
            _ANSWERS[name].format(values["classes"][name]),
            class_author(name),
            f"{SHORT[name][0]} {figures.value(0, name):.{SHORT[name][1]}f}",
            ratios.describe(name).does_not_tell,
        )
        for name, question in _QUESTIONS.items()
        if name in values["classes"]
    ]
    if speed := values["hull_speed"]:
        answer = f"About {speed:.1f} knots in a good breeze, and {0.7 * speed:.1f} on an average passage."
        rows.append(
            ("How fast can she go?", answer, "", f"Hull speed {speed:.1f}", ratios.describe("hull_speed").does_not_tell)
        )
    areas = " ".join(
        f"{SHORT[name][0]} took {show(used['area'], AREA, system)} of sail: {used['basis']}."
        for name, used in values["sail_areas"].items()
    )
    if "loading.vcg" in analysis.estimated and "dellenbaugh_angle" in values["classes"]:
        areas += " Her stiffness rests on an estimated centre of gravity."
    if not rows:
        return [Prose("Give her length, beam, displacement and sail area to have her ratios put into words.", "muted")]
    columns = ("A buyer asks", "The ratios answer", "Classed by", "From", "But")
    return [table("", columns, rows, caption=areas, wide=True, sortable=False, key="ratios-in-words")]


def _among_real_boats(analysis: Analysis) -> list[Block]:
    fleet = fleet_of([boat_member(analysis)], analysis.boat.units)
    listing = real_boats_listing(fleet)
    placed = any(column[0] is not None for column in listing.values[1:])
    return [listing.as_table("Among real boats of her length", 1)] if placed else []


def _heel(combinations: list[dict[str, Any]], system: System) -> Figure:
    winds, traces = np.arange(0.0, 40.5, 0.5), []
    for each, colour in zip(combinations, palette.ramp(len(combinations))[::-1], strict=True):
        name = f"{each['sails']}, {show(each['area'], AREA, system, 3)}"
        traces.append(line(winds, ratios.heel_in_wind(each["dellenbaugh_angle"], winds), name, colour))
    legend = {"orientation": "v", "x": 0.01, "y": 0.99, "yanchor": "top", "bgcolor": "rgba(0,0,0,0)"}
    axes = axis("Wind on the sails", SPEED, range=[0, 40]), axis("Heel", ANGLE, range=[0, GREATEST_HEEL])
    about = ratios.describe("heel_in_wind")
    figure = chart(traces, *axes, 400, legend=legend, showlegend=True)
    return Figure(
        "Heel under each combination of sails", figure, f"{about.tells} {about.does_not_tell}", key="heel-wind"
    )


def _prismatics(upright: Upright, classes: dict[str, str], system: System) -> Table:
    lwl = upright.canoe.lwl
    speeds = np.array([0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.6, 2.0]) / ratios.speed_length_ratio(1.0, lwl)
    paces = ratios.speed_length_ratio(speeds, lwl)
    regimes = ratios.classify("speed_length_ratio", paces)
    rows = zip(
        speeds, paces, ratios.froude_number(speeds, lwl), regimes, ratios.best_prismatic(speeds, lwl), strict=True
    )
    columns: list[Column | str] = [
        Column("Speed", SPEED, 1),
        Column("Speed-length", decimals=1),
        Column("Froude", decimals=2),
        "Regime",
    ]
    caption = f"Her prismatic coefficient is {upright.canoe.prismatic:.3f}"
    caption += (
        f": {classes['prismatic_coefficient']}, in Brewer's classes."
        if "prismatic_coefficient" in classes
        else ", as estimated."
    )
    caption += f" Her entrance is {classes['entrance_angle']}." if "entrance_angle" in classes else ""
    columns.append(Column("Best prismatic", decimals=2))
    return table("The best fullness for each speed", columns, rows, system, caption=caption, sortable=False)


def _rules_of_thumb(upright: Upright, system: System) -> Table:
    step, word, mass, distance = (INCH, "inch", 100 * POUND, 10 * FOOT) if system == "imperial" else (0.01, "cm", 50, 3)
    bwl = upright.canoe.bwl
    area = ratios.estimated_waterplane_area(upright.canoe.lwl, bwl)
    moved = f"Trim from {show(mass, MASS, system)} moved {show(distance, LENGTH, system)}"
    rows = [
        ("Waterplane area", show(area, AREA, system, 3)),
        (f"Load to sink her 1 {word}", show(ratios.mass_to_immerse(area, step), MASS, system, 3)),
        (f"Moment to trim her 1 {word}", show(ratios.moment_to_trim(area, bwl, step), MOMENT, system, 3)),
        (moved, f"{ratios.trim_from_weight(mass, distance, area, bwl) / step:.1f} {word}"),
        ("Sinkage in fresh water", f"{ratios.fresh_water_sinkage(upright.loaded.mass, area) / step:.1f} {word}"),
    ]
    caption = "From her waterline's length and beam alone. The hydrostatics have the exact figures."
    return table("Brewer's quick estimates", ("Estimate", "Value"), rows, caption=caption, folded=True, wide=True)
