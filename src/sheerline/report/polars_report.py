"""Several boats' polars, drawn over one another."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, Part, Prose, table
from sheerline.report.charts import axis, chart, line, polar_chart, polar_line
from sheerline.report.page import write_page
from sheerline.units import ANGLE, FRACTION, SPEED

MOST_BOATS = len(palette.SERIES)
"""One for each colour."""
_MOST_WINDS = 8
_ANGLES = np.arange(30.0, 181.0, 2.0)


def write_polars_report(path: Path, analyses: Sequence[Analysis]) -> None:
    """A plot for each wind of the first boat, with every boat on it."""
    names = [analysis.boat.name for analysis in analyses]
    names = [name if names.count(name) == 1 else f"{name} ({number})" for number, name in enumerate(names, 1)]
    boats = dict(zip(names, analyses, strict=True))
    asked = sorted(set(analyses[0]["sailing.tws"]))
    winds = [asked[k] for k in np.linspace(0, len(asked) - 1, min(len(asked), _MOST_WINDS)).round().astype(int)]
    notes = [Prose(f"{name}: {text}", "warning") for name, analysis in boats.items() for text in analysis.warnings]
    parts = [
        Part("polars", "Polars", [_polars(boats, wind) for wind in winds]),
        Part("targets", "Up and down wind", [_made_good(boats, "beat"), _made_good(boats, "run"), _targets(boats)]),
        Part("warnings", "Warnings", notes),
    ]
    write_page(path, "Polars compared", parts, ", ".join(names))


def _polars(boats: dict[str, Analysis], wind: float) -> Figure:
    traces = []
    for (name, analysis), colour in zip(boats.items(), palette.SERIES, strict=False):
        speeds = view_of(analysis).velocity_predictor.points(wind, _ANGLES)["speed"]
        hover = [f"{name} at {angle:g}°: {speed:.2f} kn" for angle, speed in zip(_ANGLES, speeds, strict=True)]
        traces.append(polar_line(_ANGLES, speeds, name, colour, hover=hover))
    known = view_of(next(iter(boats.values()))).known_polar
    if known is not None and (curve := known.in_wind(wind))[0]:
        traces.append(polar_line(*curve, "The known polar", palette.INK, width=1.5, dash="dash"))
    legend = {"x": 0, "xanchor": "left"}
    return Figure(f"In {wind:g} knots of wind", polar_chart(traces, "kn", legend=legend, showlegend=True))


def _made_good(boats: dict[str, Analysis], leg: str) -> Figure:
    traces = []
    for (name, analysis), colour in zip(boats.items(), palette.SERIES, strict=False):
        by_wind = dict(zip(analysis["sailing.tws"], analysis[f"sailing.{leg}_vmg"], strict=True))
        winds = sorted(by_wind)
        traces.append(line(winds, [by_wind[wind] for wind in winds], name, colour, mode="lines+markers"))
    return Figure(f"{leg.title()} VMG", chart(traces, axis("True wind speed", SPEED), axis("Speed made good", SPEED)))


def _targets(boats: dict[str, Analysis]) -> Block:
    fields = (("angle", "angle", ANGLE, 0), ("vmg", "VMG", SPEED, 2), ("vmg_error", "error", FRACTION, 3))
    columns: list[Column | str] = ["Boat", Column("Wind", SPEED)]
    keys = ["tws"]
    for leg in ("beat", "run"):
        columns += [Column(f"{leg.title()} {label}", dimension, places) for _, label, dimension, places in fields]
        keys += [f"{leg}_{key}" for key, *_ in fields]
    rows = [
        (name, *figures)
        for name, analysis in boats.items()
        for figures in zip(*(analysis[f"sailing.{key}"] for key in keys), strict=True)
    ]
    caption = "Each error is the share of the VMG within which the truth lies, nine times in ten."
    return table("Target speeds", columns, sorted(rows, key=lambda row: row[1]), caption=caption, wide=True)
