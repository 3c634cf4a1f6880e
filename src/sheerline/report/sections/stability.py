"""The curve of righting arms, STIX's factors, and the conditions of the design categories."""

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections import find_measure
from sheerline.analysis.view import view_of
from sheerline.report import palette
from sheerline.report.blocks import Block, Cell, Column, Figure, Prose, Table, table
from sheerline.report.charts import axis, bars, chart, line, points, rule, scaled
from sheerline.units import ANGLE, LENGTH, show

SHOWN = ("heel", "gz", "category_conditions", "openings")

_FACTORS = ("fds", "fir", "fkr", "fdl", "fbd", "fwm", "fdf")
_WATERS = {"A": "ocean", "B": "offshore", "C": "inshore", "D": "sheltered"}


def blocks(analysis: Analysis) -> list[Block]:
    values, system = analysis["stability"], analysis.boat.units
    rows = zip(values["heel"], values["gz"], strict=True)
    arms = table("Righting arms", [Column("Heel", ANGLE), Column("GZ", LENGTH, 3)], rows, system, folded=True)
    flooded = [(each["name"], each["angle"]) for each in values["openings"]]
    openings = [table("Openings", ["Opening", Column("Floods at", ANGLE, 1)], flooded)] if flooded else []
    if values["stix"] is None:
        return [gz_figure(analysis), *openings, arms]
    caveat = Prose("STIX and the category are estimates for concept design, not certification to ISO 12217-2.", "muted")
    return [gz_figure(analysis), stix_figure(analysis), conditions_table(analysis), caveat, *openings, arms]


def gz_figure(analysis: Analysis) -> Figure:
    values, system, curve = analysis["stability"], analysis.boat.units, view_of(analysis).righting.curve
    vanishing, top = values["vanishing_angle"], (values["greatest_gz_angle"], values["greatest_gz"])
    heels = np.unique([*np.arange(0.0, 181.0, 2.5), vanishing, top[0], values["rest_angle"]])
    arms = curve.arms_at(heels)
    traces = [
        line(
            heels,
            scaled(part, LENGTH, system),
            width=0,
            fill="tozeroy",
            fillcolor=palette.wash(colour),
            hoverinfo="skip",
        )
        for part, colour in ((arms.clip(min=0), palette.BLUE), (arms.clip(max=0), palette.RED))
    ]
    traces.append(line(heels, scaled(arms, LENGTH, system), colour=palette.BLUE, hoverinfo="x+y"))
    if vanishing > 0:
        labels = [f"{show(top[1], LENGTH, system, 3)} at {top[0]:.0f}°", f"vanishes at {vanishing:.0f}°"]
        places = ["top center", "top right" if vanishing < 145 else "top left"]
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
    caption = "With free trim and a watertight hull and deck. In the blue she rights herself; in the red she rolls on."
    if curve.floating.gravity[1]:
        caption += " She is heeled toward the side on which G lies."
    return Figure("Righting arm", figure, caption, key="gz-curve")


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
    if analysis.boat.conditions:
        caption += f" These are of her worst condition, {analysis['stability.governing_condition']}."
    return Figure(f"STIX {analysis['stability.stix']:.1f}, by its factors", figure, caption, key="stix-factors")


def conditions_table(analysis: Analysis) -> Table:
    conditions = analysis["stability.category_conditions"]
    asked = {(each["quantity"], each["category"]): each for each in conditions}

    def figures(value: float) -> str:
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.1f}"

    def demand(quantity: str, category: str) -> Cell | None:
        if (condition := asked.get((quantity, category))) is None:
            return None
        needed, met = condition["needed"], condition["met"]
        return Cell(f"{figures(needed)} {'✓' if met else '✗'}", needed, "good" if met else "bad")

    rows = [
        [quantity[0].upper() + quantity[1:], Cell(figures(value), value), *(demand(quantity, name) for name in _WATERS)]
        for quantity, value in {each["quantity"]: each["value"] for each in conditions}.items()
    ]
    category = analysis["stability.category"]
    title = f"Category {category}, {_WATERS[category]}" if category in _WATERS else "No category is reached"
    columns = ["", "She has", *(f"{name}, {waters}" for name, waters in _WATERS.items())]
    caption = "The least that each category needs. She takes the best one whose every condition she meets."
    if analysis.boat.conditions:
        caption += " Each of her values is from the loading in which it is worst."
    return table(title, columns, rows, caption=caption, wide=True, sortable=False)
