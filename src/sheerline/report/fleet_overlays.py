"""Boat files laid over one another: righting arms, polars and lines."""

import numpy as np

from sheerline.analysis.result import naming
from sheerline.analysis.view import BoatView, view_of
from sheerline.errors import DesignError, Unavailable
from sheerline.fleet.fleet import Fleet
from sheerline.geometry.lines import LinesPlan, lines_plan
from sheerline.geometry.mesh import Floats
from sheerline.report import palette
from sheerline.report.blocks import Block, Cell, Column, Figure, Prose, Tone, table
from sheerline.report.charts import Json, axis, chart, drawing, line, polar_chart, polar_line, scaled
from sheerline.report.drawings import broken
from sheerline.report.fleet_charts import boat_colours
from sheerline.report.verdict import span_text
from sheerline.units import ANGLE, LENGTH, MASS, System

MOST_BOATS = len(palette.SERIES)

_HEELS = np.arange(0.0, 181.0, 2.5)
_ANGLES = np.arange(36.0, 181.0, 4.0)
_WINDS = (8.0, 16.0)
_VIEWS = ("Profiles", "Half-breadths", "Sections")


def overlay_blocks(fleet: Fleet, size: tuple[str, float] | None = None) -> list[Block]:
    """The fleet's boat files. `size` is a key of ``[scale]`` and its value, to which every boat is scaled."""
    traces: dict[object, list[Json]] = {key: [] for key in ("gz", *_WINDS, *_VIEWS)}
    rows, notes = [], []
    boats, system, own = [analysis.boat for analysis in fleet.analyses.values()], fleet.system, boat_colours(fleet)
    for boat, colour in zip(boats, [own[row] for row in fleet.analyses] if own else palette.SERIES, strict=False):
        boat_view, name = view_of(boat.with_values({"scale": dict([size])}) if size else boat), boat.name[:40]
        try:
            with naming(boat):
                afloat, stability = boat_view.upright, boat_view.righting
                hull = afloat.loaded.body.shape.hull
                sizes = hull.loa, hull.beam, afloat.loaded.mass, afloat.loaded.gm, stability.vanishing_angle
                rows.append((name, *_verdict_cells(boat_view), *sizes))
                arms = scaled(stability.least_arms_at(_HEELS), LENGTH, system)
                traces["gz"].append(line(_HEELS, arms, name, colour))
                for view, curves in zip(_VIEWS, _views(lines_plan(hull, system)), strict=True):
                    x, y = broken(curves) / LENGTH.scale(system)
                    traces[view].append(line(x, y, name, colour, width=1.3, hoverinfo="name"))
                speeds = boat_view.velocity_predictor.points(np.array(_WINDS)[:, None], _ANGLES)["speed"]
                for wind, speed in zip(_WINDS, speeds, strict=True):
                    traces[wind].append(polar_line(_ANGLES, speed, name, colour))
        except (Unavailable, DesignError) as lack:
            notes.append(f"{name} is left out of some of these. {lack}")
        found = boat_view.notes()
        notes += [f"{name}: {warning.text}" for warning in found.warnings]
        if any(estimate.key == "loading.vcg" for estimate in found.estimates):
            notes.append(f"{name}: her centre of gravity is not given, so her stability rests on an estimate.")
    if len(boats) > MOST_BOATS:
        notes.append(f"Only the first {MOST_BOATS} of {len(boats)} boat files are drawn.")
    columns: list[Column | str] = [
        *("Boat", "Sure category", "Vanishing angle, range", "STIX, range", "Height of G"),
        Column("LOA", LENGTH),
        Column("Beam", LENGTH),
        Column("Displacement", MASS),
        Column("GM", LENGTH),
    ]
    columns.append(Column("Vanishing angle", ANGLE, 0))
    caption = "Each range holds for four boats in five. Unless G is stated, GM and the vanishing angle are estimates."
    drawn = table("As drawn here", columns, rows, system, caption=caption, wide=True, key="overlaid")
    return [*(_figures(traces, drawn, system) if rows else []), *(Prose(text, "warning") for text in notes)]


def _verdict_cells(view: BoatView) -> list[Cell | None]:
    """Her sure category, her two ranges, and where her G came from. Those that rest on estimates are marked."""
    names = ("sure_category", "vanishing_angle_range", "stix_range", "gravity_source")
    sure, angles, stix, source = view.measures(f"stability.{name}" for name in names).values()
    tone: Tone = "estimate" if view.uncertainty.remedies else ""
    ranges = [ends and Cell(span_text(ends), ends[0], tone) for ends in (angles, stix)]
    return [sure and Cell(sure, tone=tone), *ranges, Cell(source, tone=tone)]


def _views(plan: LinesPlan) -> tuple[list[Floats], ...]:
    """Profile, plan and body plan, with the stem heads together and the design waterlines level."""
    waterline = [curve for cut in plan.waterlines if cut.name == "DWL" for curve in cut.curves]
    sections = [
        curve[:, 1:] * (1 if cut.at <= plan.widest else -1, 1)
        for cut in plan.stations
        if cut.name in ("1", "3", "5", "7", "9")
        for curve in cut.curves
    ]
    profile = [curve[:, ::2] for curve in (*plan.profile, *plan.edges)]
    return profile, [curve[:, :2] for curve in (plan.edges[0], *waterline)], sections


def _figures(traces: dict[object, list[Json]], drawn: Block, system: System) -> list[Block]:
    gz = chart(traces["gz"], axis("Heel", ANGLE, range=[0, 180], dtick=30), axis("GZ", LENGTH, system), showlegend=True)
    blocks: list[Block] = [drawn, Figure("Righting arms", gz, "With free trim.", key="fleet-gz")]
    for wind in (wind for wind in _WINDS if traces[wind]):
        polar = polar_chart(traces[wind], "kn", height=440, showlegend=True)
        blocks.append(Figure(f"Speed in {wind:g} knots of wind", polar, key=f"fleet-polar-{wind:g}"))
    captions = (
        "To true scale, with the stem heads together and the design waterlines level.",
        "The sheer and the design waterline.",
        "Stations 1, 3, 5, 7 and 9 of ten along each waterline; the forebody is on the right.",
    )
    for view, caption in zip(_VIEWS, captions, strict=True):
        lengthwise = view != "Sections"
        x = axis("Aft of the stem", LENGTH, system, autorange="reversed") if lengthwise else axis("y", LENGTH, system)
        y = axis("y" if view == "Half-breadths" else "z", LENGTH, system)
        figure = drawing(traces[view], x, y, 460, showlegend=True)
        blocks.append(Figure(view, figure, caption, wide=True, key=f"fleet-{view.lower()}"))
    return blocks
