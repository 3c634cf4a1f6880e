"""The work behind the public classes' methods that need packages above their own: files, tables, figures, displays."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sheerline.analysis.result import Analysis, naming, sections_of
from sheerline.analysis.sections import find_measure, find_section
from sheerline.boat.model import Boat
from sheerline.errors import InputError, suggestion

if TYPE_CHECKING:
    from sheerline.study.definition import Study
    from sheerline.study.run import Run

_Path = str | os.PathLike[str]
_GRID_AXES = {"sailing": ("tws", "twa")}
"""The lists that number the rows and the columns of a section's grids."""
_ROWS_DISPLAYED = 8


def save_boat(boat: Boat, path: _Path) -> None:
    from sheerline.formats.boat_file import write_boat

    write_boat(boat, _named(path, (".toml",), "Other formats are written by sheerline.export."))


def write_report(analysis: Analysis, path: _Path) -> None:
    from sheerline.report.boat_report import write_boat_report

    write_boat_report(_named(path, (".html", ".htm"), "For a PDF, print that page from a browser."), analysis)


def _named(path: _Path, suffixes: Sequence[str], advice: str) -> Path:
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in suffixes:
        raise InputError(f"{path}: give a file name that ends in {suffixes[0]}. {advice}")
    return Path(path)


def _pandas() -> Any:
    try:
        import pandas
    except ImportError:
        raise InputError("A table needs pandas. Install it with: pip install pandas") from None
    return pandas


def analysis_table(analysis: Analysis, keys: Sequence[str]) -> Any:
    pandas = _pandas()
    if all("." not in key for key in keys):
        return _single_values(analysis, keys)
    found = {f"{section}.{measure.name}": analysis[key] for key in keys for section, measure in [find_measure(key)]}
    for key, value in found.items():
        if value is None:
            raise InputError(f"{key} has no value for this boat. Her warnings say why.")
        if not isinstance(value, list | dict):
            raise InputError(f"{key} is one value: take it as analysis[{key!r}], or name its section for a table.")
    if len(found) > 1:
        if len(set(map(len, found.values()))) > 1 or not all(isinstance(value, list) for value in found.values()):
            raise InputError(f"{', '.join(found)} are not lists of one length. Ask for each alone.")
        return pandas.DataFrame(found)
    ((key, value),) = found.items()
    if isinstance(value, dict):
        rows = {name: item if isinstance(item, dict) else {key: item} for name, item in value.items()}
        return pandas.DataFrame.from_dict(rows, orient="index")
    if not any(isinstance(item, list | dict) for item in value):
        return pandas.DataFrame(found)
    frame, section = pandas.DataFrame(value), key.partition(".")[0]
    axes = [f"{section}.{name}" for name in _GRID_AXES.get(section, ()) if f"{section}.{name}" in analysis]
    if isinstance(value[0], list) and frame.shape == tuple(len(analysis[axis]) for axis in axes):
        frame.index, frame.columns = (pandas.Index(analysis[axis], name=axis) for axis in axes)
    return frame


def _single_values(analysis: Analysis, names: Sequence[str]) -> Any:
    wanted = [_computed(analysis, name) for name in names]
    rows = {
        f"{section.name}.{measure.name}": (
            analysis[f"{section.name}.{measure.name}"],
            measure.dimension.unit,
            measure.title,
        )
        for section in sections_of(analysis)
        for measure in section.measures
        if measure.kind not in ("list", "table") and (section.name in wanted or not wanted)
    }
    return _pandas().DataFrame.from_dict(rows, orient="index", columns=["value", "unit", "label"]).rename_axis("key")


def _computed(analysis: Analysis, written: str) -> str:
    """A section's name, if the analysis holds it."""
    name = find_section(written).name
    if name not in analysis:
        raise InputError(f"{name} was not computed. Add {name!r} to the sections in `only`.")
    return name


def analysis_figures(analysis: Analysis, section: str | None) -> dict[str, Any]:
    from plotly.graph_objects import Figure as PlotlyFigure

    from sheerline.formats.output import file_stem
    from sheerline.report.blocks import Figure
    from sheerline.report.boat_report import drawing_parts, section_part

    wanted = None if section is None else _computed(analysis, section)
    with naming(analysis.boat):
        parts = drawing_parts(analysis) if wanted in (None, "hydrostatics") else []
        parts += [section_part(analysis, each) for each in sections_of(analysis) if wanted in (None, each.name)]
    figures = {}
    for part in parts:
        for block in part.blocks:
            if isinstance(block, Figure):
                name = block.key or f"{part.key}-{file_stem(block.title)}"
                figures[name] = PlotlyFigure(block.figure).update_layout(template="none")
    return figures


def run_table(run: "Run", rows: str) -> Any:
    if rows not in ("designs", "frontier"):
        raise InputError(f"A run has no table {rows!r}. {suggestion(str(rows), ('designs', 'frontier'))}")
    columns = ["id", "feasible", *run.study.columns, "generation", "reason"]
    return _pandas().DataFrame(getattr(run, rows), columns=columns).set_index("id")


def study_with_goals(study: "Study", goals: Mapping[str, Any]) -> "Study":
    from sheerline.study.python_goals import with_goals

    return with_goals(study, {place: given for place, given in goals.items() if given is not None})


def boat_html(boat: Boat) -> str:
    from sheerline.report.blocks import Block, Card, Cards, Facts, Prose
    from sheerline.report.measures import summary_facts
    from sheerline.report.page import fragment
    from sheerline.report.summary import picture_of

    try:
        analysis = Analysis(boat, ["hydrostatics"])
    except InputError as error:
        return fragment(boat.name, [Prose(str(error), "warning")])
    facts: list[Block] = [Facts("", summary_facts(analysis), tiles=True)]
    return fragment(boat.name, [Cards("", [Card("", picture_of(analysis), facts)], beside=True)])


def analysis_html(analysis: Analysis) -> str:
    from sheerline.report.page import fragment
    from sheerline.report.summary import summary_part

    return fragment(analysis.boat.name, summary_part(analysis, rest_is_in="Her report lists").blocks)


def run_html(run: "Run") -> str:
    from sheerline.report.blocks import Block, Cell, Prose, table
    from sheerline.report.page import fragment
    from sheerline.report.run_tables import heading

    study, frontier, chosen = run.study, run.frontier, run.chosen
    blocks: list[Block] = [Prose(f"{len(run):,} designs, {len(frontier):,} on the frontier, in {run.folder}.")]
    if chosen is not None:
        rows = [chosen, *(row for row in frontier if row != chosen)][:_ROWS_DISPLAYED]
        keys = [objective.key for objective in study.objectives]
        cells = [[Cell(f"{row['id']}{', chosen' * (row is chosen)}"), *(row[key] for key in keys)] for row in rows]
        blocks.append(table("", ["Design", *(heading(study.columns[key]) for key in keys)], cells, study.units))
    return fragment(study.name, blocks)
