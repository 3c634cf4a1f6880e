"""The report of a sample: what is feasible, what each measure depends on, and the response surfaces."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, Part, Prose, table
from sheerline.report.charts import Json, axis, bars, figure, merged, points, rule, scaled
from sheerline.report.page import write_page
from sheerline.report.run_tables import toll_blocks, value_text
from sheerline.study.advice import why_none_feasible
from sheerline.study.definition import Study, label
from sheerline.study.design_of_experiments import independent_rows
from sheerline.study.designs import DesignTable
from sheerline.study.findings import SampleFindings, findings
from sheerline.study.run import Run, designs_of
from sheerline.study.tables import REPORT, SENSITIVITY, SURFACES

_ACROSS = 4
_PANELS = 40
"""The most in one figure."""
_POINTS = 300
"""The most in one scatter plot."""
_KINDS = (("Feasible", palette.TEAL), ("Not feasible", palette.FAINT))


@dataclass(frozen=True)
class _Panel:
    traces: Sequence[Json]
    x: Json
    y: Json
    shapes: Sequence[Json] = ()


def write_sample_report(run: Run) -> None:
    study, designs, found = run.study, designs_of(run), findings(run)
    fair = independent_rows(designs)
    feasible = int(designs.is_feasible(fair).sum())
    sound = fair[designs.was_evaluated(fair)]
    summary: list[Block] = [
        Prose(
            f"{feasible / len(fair):.1%} of the space is feasible: {feasible:,} of {len(fair):,} independent designs."
        ),
        *map(Prose, found.sentences.values()),
        *(
            Prose(text, "warning")
            for text in [*([] if designs.feasible.any() else why_none_feasible(designs)), *found.cautions]
        ),
    ]
    measures = [key for key in study.measures if study.columns[key].numeric]
    histograms = [
        *_grid("By variable", [_histogram(designs, fair, v.name) for v in study.variables], "Counts of designs."),
        *_grid("By measure", [_histogram(designs, sound, key) for key in measures], "A dotted line is a requirement."),
    ]
    parts = [
        Part("summary", "Summary", summary),
        Part("feasibility", "Feasibility", [*toll_blocks(designs, fair), *histograms]),
        Part("sensitivity", "Sensitivity", _sensitivity(study, found)),
        Part("scatter", "Scatter", _scatter(designs, sound[:_POINTS], found)),
        Part("surfaces", "Response surfaces", _surfaces(study, found)),
    ]
    write_page(run.folder / REPORT, study.name, parts, f"A design of experiments, of {len(run):,} designs")


def _grid(title: str, panels: Sequence[_Panel], caption: str, across: int = _ACROSS, tall: int = 190) -> list[Block]:
    """Small charts in one figure, which a browser draws much faster than many."""
    if len(panels) > _PANELS:
        panels, caption = panels[:_PANELS], f"{caption} Only the first {_PANELS} are drawn."
    if not panels:
        return []
    down, traces, shapes = -(-len(panels) // across), [], []
    layout: Json = {}
    for at, panel in enumerate(panels):
        mark = str(at + 1) if at else ""
        on = {"xaxis": f"x{mark}", "yaxis": f"y{mark}"}
        traces += [each | on | {"legendgroup": each["name"], "showlegend": at == 0} for each in panel.traces]
        shapes += [shape | {"xref": f"x{mark}", "yref": f"y{mark} domain"} for shape in panel.shapes]
        small = {"title": {"font": {"size": 11}, "standoff": 4}, "tickfont": {"size": 10}}
        layout |= {f"xaxis{mark}": merged(panel.x, small), f"yaxis{mark}": merged(panel.y, small)}
    gaps = {"xgap": 0.28 if across == _ACROSS else 0.45, "ygap": 62 / tall}
    grid = {"rows": down, "columns": across, "pattern": "independent", **gaps}
    drawn = figure(traces, tall * down + 60, grid=grid, shapes=shapes, bargap=0.1, barmode="stack", **layout)
    return [Figure(title, drawn, caption, wide=True)]


def _along(designs: DesignTable, rows: np.ndarray, key: str) -> tuple[np.ndarray, Json]:
    """A column in the study's units, and its axis. Choices are their indices."""
    study, column, values = designs.study, designs.study.columns[key], designs.column(key)[rows]
    if column.numeric:
        return values / column.dimension.scale(study.units), axis(column.label, column.dimension, study.units)
    choices = next(variable.choices for variable in study.variables if variable.name == key)
    return values, axis(column.label, tickvals=[*range(len(choices))], ticktext=scaled([*map(label, choices)]))


def _histogram(designs: DesignTable, rows: np.ndarray, key: str) -> _Panel:
    study, (values, x) = designs.study, _along(designs, rows, key)
    known = np.isfinite(values)
    values, good = values[known], designs.is_feasible(rows[known])
    middles = np.unique(values.round(9))
    if len(middles) > 12 and study.columns[key].numeric:
        edges = np.linspace(middles[0], middles[-1], 13)
        middles = (edges[1:] + edges[:-1]) / 2
    bins = np.searchsorted((middles[1:] + middles[:-1]) / 2, values)
    traces = [
        bars(middles, np.bincount(bins[good == wanted], minlength=len(middles)), name, colour)
        for wanted, (name, colour) in zip((True, False), _KINDS, strict=True)
    ]
    scale = study.columns[key].dimension.scale(study.units)
    limits = [rule(x=r.limit / scale, colour=palette.RED) for r in study.requirements if r.key == key and not r.words]
    return _Panel(traces, x, axis(), limits)


def _sensitivity(study: Study, found: SampleFindings) -> list[Block]:
    panels = []
    for key, indices in found.indices.items():
        order = np.argsort(-indices.total[0], kind="stable")[:8][::-1]
        traces = []
        for name, shares, colour in (("Alone", indices.first, palette.ORANGE), ("In all", indices.total, palette.BLUE)):
            middle, low, high = 100 * shares[:, order]
            error = {"array": scaled(high - middle), "arrayminus": scaled(middle - low), "thickness": 1, "width": 0}
            at = np.arange(len(order)) + (0.15 if name == "In all" else -0.15)
            traces.append(points(middle, at, name, colour, size=6, error_x=error))
        names = scaled([study.variables[at].name for at in order])
        y = axis(tickvals=[*range(len(order))], ticktext=names, zeroline=False)
        panels.append(_Panel(traces, axis(f"{study.columns[key].label}: share of the variance (%)"), y))
    caption = (
        "Sobol indices of the variables that matter most, with 95% intervals: each alone, and in all, with its "
        f"interactions. {SENSITIVITY} has every one. More evaluations narrow the intervals."
    )
    return _grid("What each measure depends on", panels, caption, across=2, tall=250)


def _scatter(designs: DesignTable, rows: np.ndarray, found: SampleFindings) -> list[Block]:
    study, good = designs.study, designs.is_feasible(rows)
    names, aims = [variable.name for variable in study.variables], [each.key for each in study.objectives]

    def panel(across: str, up: str) -> _Panel:
        (xs, x), (ys, y) = _along(designs, rows, across), _along(designs, rows, up)
        kinds = zip((good, ~good), _KINDS, strict=True)
        return _Panel([points(xs[which], ys[which], *kind, size=4) for which, kind in kinds][::-1], x, y)

    def strongest(key: str) -> list[str]:
        order = np.argsort(-found.indices[key].total[0], kind="stable") if key in found.indices else range(len(names))
        return [names[at] for at in order][: _ACROSS if key in aims else 2]

    keys = [key for key in study.measures if study.columns[key].numeric]
    against = [panel(name, key) for key in keys for name in strongest(key)]
    pairs = [panel(one, other) for at, one in enumerate(aims) for other in aims[at + 1 :]]
    caption = f"The first {len(rows):,} independent designs."
    return [
        *_grid("Each measure against the variables that move it most", against, caption, tall=210),
        *_grid("The objectives against each other", pairs, caption, tall=260),
    ]


def _surfaces(study: Study, found: SampleFindings) -> list[Block]:
    rows = [
        (
            study.columns[each.measure].label,
            "quadratic" if each.degree == 2 else "cubic",
            len(each.terms),
            value_text(study, each.measure, each.error),
            100 * each.explained,
        )
        for each in sorted(found.surfaces, key=lambda each: study.measures.index(each.measure))
    ]
    caption = (
        f"Errors are on designs left out of the fit, in five folds. The coefficients are in {SURFACES}. "
        "A surface is for insight: a search never uses one."
    )
    names = ("Measure", "Surface", "Terms", "RMS error", Column("Variance explained (%)", decimals=1))
    return [table("", names, rows, caption=caption, wide=True)] if rows else []
