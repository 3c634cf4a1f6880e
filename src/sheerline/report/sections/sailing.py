"""The polar, the sail chart, target speeds, and the forces at each point."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections.sailing import RESISTANCES, SECTION
from sheerline.analysis.view import view_of
from sheerline.report import palette
from sheerline.report.blocks import Block, Cell, Column, Figure, table
from sheerline.report.charts import Json, axis, chart, line, points, polar_chart, polar_line, scaled
from sheerline.report.sections.resistance import stacked
from sheerline.sailing.polar import Points, off_the_wind
from sheerline.units import ANGLE, FORCE, FRACTION, NUMBER, SPEED, System

SHOWN = tuple(measure.name for measure in SECTION.measures if measure.kind != "number")

_ANGLES = np.arange(30.0, 181.0, 2.0)
_MOST_WINDS = 8
_FORCE_WIND = 12.0
_MOST_ROWS = 1000
_WIND_ANGLE = axis("True wind angle", ANGLE, dtick=30, range=[28, 182])


def blocks(analysis: Analysis) -> list[Block]:
    result, system = analysis["sailing"], analysis.boat.units
    boat = view_of(analysis).velocity_predictor
    winds = _drawn_winds(result["tws"])
    curves = boat.points(np.array(winds)[:, None], _ANGLES)
    return [
        _polar(analysis, winds, curves),
        _sail_chart(winds, curves),
        _by_angle("Heel", "heel", winds, curves, "She flattens and reefs for speed, and at her heel limit."),
        _by_angle("Rudder angle", "rudder", winds, curves, "Positive is weather helm. It is a guide to balance only."),
        _targets(result),
        _speeds(result),
        _forces(winds, curves, system),
        _legs(analysis),
        _every_point(result, system),
    ]


def _drawn_winds(asked: Sequence[float]) -> list[float]:
    winds = sorted(set(asked))
    chosen = np.linspace(0, len(winds) - 1, min(len(winds), _MOST_WINDS)).round().astype(int)
    return [winds[k] for k in chosen]


def _polar(analysis: Analysis, winds: list[float], curves: Points) -> Figure:
    result, traces = analysis["sailing"], []
    known = view_of(analysis).known_polar
    for wind, speeds, colour in zip(winds, curves["speed"], palette.ramp(len(winds)), strict=True):
        name, k = f"{wind:g} kn", result["tws"].index(wind)
        group = {"legendgroup": name}
        hover = [f"{name} at {angle:g}°: {speed:.2f} kn" for angle, speed in zip(_ANGLES, speeds, strict=True)]
        traces.append(polar_line(_ANGLES, speeds, name, colour, hover=hover) | group)
        angles, best = ([result[f"{leg}_{what}"][k] for leg in ("beat", "run")] for what in ("angle", "speed"))
        dots = {"mode": "markers", "marker": {"size": 7, "color": colour}}
        traces.append(polar_line(angles, best, "", colour) | group | dots)
        if known is not None:
            traces.append(polar_line(*known.in_wind(wind), "", colour, width=1.5, dash="dash") | group)
    caption = "Boat speed by true wind angle. Dots mark the best speed made good."
    return Figure("Polar", polar_chart(traces, "kn"), caption + (" Dashes are the known polar." if known else ""))


def _sail_chart(winds: list[float], curves: Points) -> Figure:
    every = slice(None, None, 3)
    names, reef = np.array(curves.sails, object)[:, every], curves["reef"][:, every]
    tws, twa = np.meshgrid(winds, _ANGLES[every], indexing="ij")
    traces = []
    for k, name in enumerate(curves.sail_names):
        for reefed in (False, True):
            here = (names == name) & ((reef < 0.98) == reefed)
            if here.any():
                hover = [f"{name}: {share**2:.0%} of its area" for share in reef[here]]
                label, symbol = (f"{name}, reduced", "square-open") if reefed else (name, "square")
                colour = palette.SERIES[k % len(palette.SERIES)]
                traces.append(points(twa[here], tws[here], label, colour, size=11, symbol=symbol, hover=hover))
    figure = chart(traces, _WIND_ANGLE, axis("True wind speed", SPEED), 520, showlegend=True)
    return Figure("Sail chart", figure, "The fastest sails at each point. Open squares are reefed, or a smaller sail.")


def _by_angle(title: str, field: str, winds: list[float], curves: Points, caption: str) -> Figure:
    family = zip(winds, curves[field], palette.ramp(len(winds)), strict=True)
    traces = [line(_ANGLES, values, f"{wind:g} kn", colour) for wind, values, colour in family]
    return Figure(title, chart(traces, _WIND_ANGLE, axis(title, ANGLE)), caption)


def _targets(result: dict[str, Any]) -> Block:
    fields = (("angle", "angle", ANGLE, 0), ("awa", "apparent", ANGLE, 0), ("speed", "speed", SPEED, 2))
    listed = [(leg, *field) for leg in ("beat", "run") for field in (*fields, ("vmg", "VMG", SPEED, 2))]
    listed.insert(4, ("beat", "heel", "heel", ANGLE, 0))
    listed.insert(4, ("beat", "vmg_error", "error", FRACTION, 3))
    listed.append(("run", "vmg_error", "error", FRACTION, 3))
    columns = [Column(f"{leg.title()} {label}", dimension, places) for leg, _, label, dimension, places in listed]
    rows = zip(result["tws"], *(result[f"{leg}_{name}"] for leg, name, *_ in listed), strict=True)
    caption = "Each error is the share of the VMG within which the truth lies, nine times in ten."
    return table("Target speeds", [Column("Wind", SPEED), *columns], rows, caption=caption, wide=True)


def _speeds(result: dict[str, Any]) -> Block:
    def cell(speed: float | None, error: float | None) -> Cell | None:
        return None if speed is None or error is None else Cell(f"{speed:.2f} ±\u00a0{speed * error:.1f}", speed)

    columns = [Column("Wind angle", ANGLE), *(Column(f"{wind:g} kn", NUMBER, 2) for wind in result["tws"])]
    by_wind = (map(cell, *each) for each in zip(result["speed"], result["speed_error"], strict=True))
    rows = zip(result["twa"], *by_wind, strict=True)
    caption = "The truth lies within the error nine times in ten."
    return table("Boat speed in knots", columns, rows, caption=caption, wide=True, folded=True)


def _forces(winds: list[float], curves: Points, system: System) -> Figure:
    k = int(np.abs(np.array(winds) - _FORCE_WIND).argmin())
    sailed = np.isfinite(curves["speed"][k])
    traces: list[Json] = []
    for (name, (label, _)), colour in zip(RESISTANCES.items(), palette.SERIES, strict=False):
        if (force := curves[name][k][sailed]).any():
            traces.append(stacked(_ANGLES[sailed].tolist(), scaled(force, FORCE, system), label, colour))
    figure = chart(traces, _WIND_ANGLE, axis("Resistance", FORCE, system))
    return Figure(f"Where the drive goes in {winds[k]:g} knots", figure, "The parts add up to the driving force.")


def _legs(analysis: Analysis) -> Block:
    course = analysis.boat.sailing
    names = [{0: "Beat", 180: "Run"}.get(angle, f"{angle:g}°") for angle in off_the_wind(course.regatta_twa).tolist()]
    minutes = np.array(analysis["sailing.leg_times"], float) / 60
    columns = [Column("Wind", SPEED), *(Column(name, NUMBER, 1) for name in (*names, "Course"))]
    rows = [(wind, *legs, legs.sum()) for wind, legs in zip(course.regatta_tws, minutes, strict=True)]
    return table("Minutes for each leg of the regatta", columns, rows, caption="She tacks or gybes where it pays.")


def _every_point(result: dict[str, Any], system: System) -> Block:
    measures = [m for m in SECTION.measures if m.kind == "table" and m.name != "leg_times"]
    columns = [Column("Wind", SPEED), Column("Wind angle", ANGLE)]
    columns += [Column(m.label, m.dimension, hint=m.meaning) for m in measures]
    places = [(i, j) for i in range(len(result["tws"])) for j in range(len(result["twa"]))]
    rows = [
        (result["tws"][i], result["twa"][j], *(result[m.name][i][j] for m in measures)) for i, j in places[:_MOST_ROWS]
    ]
    caption = f"The first {_MOST_ROWS:,} points; --json gives them all." if len(places) > _MOST_ROWS else ""
    return table("Every force at every point", columns, rows, system, caption=caption, wide=True, folded=True)
