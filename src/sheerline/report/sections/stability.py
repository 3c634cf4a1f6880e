"""The curve of righting arms, STIX's factors, and the conditions of the design categories."""

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections import find_measure
from sheerline.analysis.view import view_of
from sheerline.geometry.mesh import Floats
from sheerline.report import palette
from sheerline.report.blocks import Block, Cell, Column, Figure, Prose, Table, table
from sheerline.report.charts import Json, axis, bars, chart, line, points, rule, scaled
from sheerline.report.verdict import WATERS, verdict_of
from sheerline.statics.stix import figure_of
from sheerline.units import ANGLE, LENGTH, show, span_text

SHOWN = ("heel", "gz", "vanishing_angle_range", "stix_range", "category_conditions", "openings")

_FACTORS = ("fds", "fir", "fkr", "fdl", "fbd", "fwm", "fdf")
_HEELS = np.arange(0.0, 181.0, 2.5)


def blocks(analysis: Analysis) -> list[Block]:
    values, system = analysis["stability"], analysis.boat.units
    if values["gz"] is None:
        return []
    verdict = verdict_of(view_of(analysis))
    rows = zip(values["heel"], values["gz"], strict=True)
    arms = table("Righting arms", [Column("Heel", ANGLE), Column("GZ", LENGTH, 3)], rows, system, folded=True)
    flooded = [(each["name"], each["angle"]) for each in values["openings"]]
    openings = [table("Openings", ["Opening", Column("Floods at", ANGLE, 1)], flooded)] if flooded else []
    if values["stix"] is None:
        return [*verdict, gz_figure(analysis), *openings, arms]
    caveat = Prose("STIX and the category are estimates for concept design, not certification to ISO 12217-2.", "muted")
    figures = [gz_figure(analysis), stix_figure(analysis)]
    return [*verdict, *figures, conditions_table(analysis), caveat, *openings, arms]


def gz_figure(analysis: Analysis) -> Figure:
    values, system, righting = analysis["stability"], analysis.boat.units, view_of(analysis).righting
    vanishing, top = values["vanishing_angle"], (values["greatest_gz_angle"], values["greatest_gz"])
    heels = np.unique([*_HEELS, vanishing, top[0], values["rest_angle"]])
    arms, band = righting.least_arms_at(heels), _band(analysis)
    caption = "With free trim and a watertight hull and deck. "
    if band:
        traces = band
        caption += "The band is the range that her estimates allow: it holds for four boats in five."
    else:
        traces = [_lobe(heels, scaled(arms.clip(min=0), LENGTH, system), palette.BLUE)]
        traces.append(_lobe(heels, scaled(arms.clip(max=0), LENGTH, system), palette.RED))
        caption += "In the blue she rights herself; in the red she rolls on."
    if righting.sides:
        better = np.max([side.curve.arms_at(heels) for side in righting.sides], axis=0)
        traces.append(line(heels, scaled(better, LENGTH, system), colour=palette.MUTED, width=1, dash="dash"))
        caption += " She lists. The solid curve is her worse side at each heel, and the dashed one her better."
    traces.append(line(heels, scaled(arms, LENGTH, system), colour=palette.BLUE, hoverinfo="x+y"))
    if vanishing > 0:
        ends = values["vanishing_angle_range"]
        labels = [f"{show(top[1], LENGTH, system, 3)} at {top[0]:.0f}°", f"vanishes at {span_text(ends)}°"]
        places = [
            "bottom center" if band or righting.sides else "top center",
            "top right" if vanishing < 140 else "top left",
        ]
        heights = scaled([top[1], 0.0], LENGTH, system)
        traces.append(
            points([top[0], vanishing], heights, "", palette.INK, labels=labels, textposition=places, hoverinfo="skip")
        )
    flooding = values["downflooding_angle"]
    figure = chart(
        traces,
        axis("Heel", ANGLE, range=[0, 180], dtick=30),
        axis("GZ", LENGTH, system),
        shapes=[rule(x=flooding, label="downflooding")] if flooding is not None and flooding < 180 else [],
    )
    return Figure("Righting arm", figure, caption, key="gz-curve")


def _lobe(heels: Floats, arms: object, colour: str) -> Json:
    return line(heels, arms, width=0, fill="tozeroy", fillcolor=palette.wash(colour), hoverinfo="skip")


def _band(analysis: Analysis) -> list[Json]:
    """The worse and the better end of her range, shaded between; nothing if the range is closed."""
    ends = view_of(analysis).righting_range
    if ends.worse is ends.better:
        return []
    worse, better = (
        scaled(end.least_arms_at(_HEELS), LENGTH, analysis.boat.units) for end in (ends.worse, ends.better)
    )
    shade = {"fill": "tonexty", "fillcolor": palette.wash(palette.BLUE)}
    return [
        line(_HEELS, worse, colour=palette.ORANGE, width=1.2, hoverinfo="x+y"),
        line(_HEELS, better, colour=palette.BLUE, width=0.5, hoverinfo="x+y", **shade),
    ]


def stix_figure(analysis: Analysis) -> Figure:
    measures = [find_measure(f"stability.{name}")[1] for name in _FACTORS]
    factors = [analysis[f"stability.{name}"] for name in _FACTORS]
    trace = bars(
        [factor - 1 for factor in factors],
        [f"{measure.label.removesuffix(' factor')}, {measure.name.upper()} " for measure in measures],
        colour=[palette.BLUE if factor >= 1 else palette.ORANGE for factor in factors],
        hover=[measure.meaning for measure in measures],
        base=1,
        orientation="h",
        width=0.55,
        text=[f"{factor:.2f}" for factor in factors],
        textposition="outside",
    )
    figure = chart([trace], axis("Factor", range=[0.3, 1.65]), axis(autorange="reversed"), shapes=[rule(x=1)])
    caption = "STIX is a term for her length times the square root of the factors' product. Each below 1 lowers it."
    if len(view_of(analysis).assessments) > 1:
        caption += f" These are of her worst condition: {analysis['stability.governing_condition']}."
    return Figure(f"STIX {analysis['stability.stix']:.1f}, by its factors", figure, caption, key="stix-factors")


def conditions_table(analysis: Analysis) -> Table:
    conditions = analysis["stability.category_conditions"]
    asked = {(each["quantity"], each["category"]): each for each in conditions}

    def demand(quantity: str, category: str) -> Cell | None:
        if (condition := asked.get((quantity, category))) is None:
            return None
        needed, met = condition["needed"], condition["met"]
        return Cell(f"{figure_of(quantity, needed)} {'✓' if met else '✗'}", needed, "good" if met else "bad")

    rows = [
        [
            quantity[0].upper() + quantity[1:],
            Cell(figure_of(quantity, value), value),
            *(demand(quantity, name) for name in WATERS),
        ]
        for quantity, value in {each["quantity"]: each["value"] for each in conditions}.items()
    ]
    category = analysis["stability.category"]
    title = f"Category {category}, {WATERS[category]}" if category in WATERS else "No category is reached"
    columns = ["", "She has", *(f"{name}, {waters}" for name, waters in WATERS.items())]
    caption = "The least that each category needs. She takes the best one whose every condition she meets."
    caption += " Each of her values is from the side and the loading in which it is worst."
    if (sure := analysis["stability.sure_category"]) != category:
        title = f"Sure category {sure}; {category} if her estimates are right"
        caption += " They are for her central estimates, not the worse end of her range."
    return table(title, columns, rows, caption=caption, wide=True, sortable=False)
