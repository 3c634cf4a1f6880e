"""The report on one boat, as parts that any page can hold."""

from dataclasses import replace
from pathlib import Path

from sheerline.analysis.measure import Section
from sheerline.analysis.result import Analysis, naming, sections_of
from sheerline.analysis.sections import find_section
from sheerline.analysis.view import view_of
from sheerline.errors import Unavailable
from sheerline.notes import Estimate
from sheerline.report.blocks import Block, Fact, Facts, Figure, Part, Prose, Table, table
from sheerline.report.measures import estimate_value, gravest_first, measure_blocks, section_notes, summary_facts
from sheerline.report.page import write_page
from sheerline.report.sections import section_module
from sheerline.report.summary import counted, summary_part
from sheerline.units import System

_MOST_OPEN = 2
"""A report of no more sections than this, such as a polar's, is not folded."""
_FACTS_IN_A_GIST = 3


def write_boat_report(path: Path, analysis: Analysis, subtitle: str = "") -> None:
    write_page(path, analysis.boat.name, analysis_parts(analysis), subtitle)


def analysis_parts(analysis: Analysis) -> list[Part]:
    """The summary, her drawings, each section, and every warning and estimate."""
    with naming(analysis.boat):
        body = [*drawing_parts(analysis), *(section_part(analysis, section) for section in sections_of(analysis))]
    # Last, since a figure may have run stages with notes of their own.
    summary, rest = summary_part(analysis), [*body, notes_part(analysis)]
    if len(sections_of(analysis)) > _MOST_OPEN:
        headlines = summary_facts(analysis)
        rest = [replace(part, folded=True, gist=_gist(part, headlines)) for part in rest]
    return [summary, *rest]


def _gist(part: Part, headlines: list[Fact]) -> str:
    """How many warnings a part holds; and its headline figures, or else what it shows."""
    notes = [block for block in part.blocks if isinstance(block, Prose)]
    notes += [note for block in part.blocks if isinstance(block, Facts) for each in block.facts for note in each.notes]
    warnings = len({note.text for note in notes if note.tone == "warning"})
    own = [each for each in headlines if each.key.startswith(f"{part.key}.")]
    opened = (b for b in part.blocks if isinstance(b, Figure) or (isinstance(b, Table) and not b.folded))
    titles = [block.title for block in opened if block.title]
    if not own and not titles:
        own = [each for block in part.blocks if isinstance(block, Facts) for each in block.facts]
    shown = [f"{each.label} {each.value} {each.unit}".strip() for each in own] or titles
    return " · ".join([*([counted(warnings, "warning")] if warnings else []), *shown[:_FACTS_IN_A_GIST]])


def drawing_parts(analysis: Analysis) -> list[Part]:
    """Her lines and her profile. They come with the hydrostatics, which find where she floats."""
    if "hydrostatics" not in analysis:
        return []
    from sheerline.report.drawings import lines_figure, sail_plan_figure
    from sheerline.report.view3d import view_figure

    view, system = view_of(analysis), analysis.boat.units
    try:
        afloat = view.upright
    except Unavailable:
        return []
    shape, sails = afloat.loaded.body.shape, view.sized_sail_plan
    views = [sail_plan_figure(afloat, sails, system), view_figure(shape, sails, afloat.plane)]
    return [
        Part("lines", "Lines", _with_notes(analysis, ("hull",), [lines_figure(shape.hull, system)])),
        Part("profile", "Rig and foils", _with_notes(analysis, ("rig", "keel", "rudder"), views)),
    ]


def _with_notes(analysis: Analysis, tables: tuple[str, ...], figures: list[Figure]) -> list[Block]:
    """Drawings between the warnings and the estimates that concern these tables of the boat file."""
    notes = view_of(analysis).notes()
    warnings = [Prose(each.text, "warning") for each in notes.warnings if each.key.partition(".")[0] in tables]
    estimates = [each for each in notes.estimates if each.key.partition(".")[0] in tables]
    title = (
        f"Estimated in {'this drawing' if len(figures) == 1 else 'these drawings'}: {counted(len(estimates), 'value')}"
    )
    return [*warnings, *figures, *_estimates_table(title, estimates, analysis.boat.units, folded=True)]


def section_part(analysis: Analysis, section: Section) -> Part:
    module = section_module(section.name)
    if module is not None and section is not find_section(section.name):
        module = None  # it draws from every measure, and only some were asked for
    own: list[Block] = []
    if module is not None and any(value is not None for value in analysis[section.name].values()):
        try:
            own = module.blocks(analysis)
        except Unavailable as lack:
            module, own = None, [Prose(str(lack), "warning")]
    notes = [note for note in section_notes(analysis, section) if note not in own]
    warnings, estimates = ([note for note in notes if note.tone == tone] for tone in ("warning", "estimate"))
    measures = measure_blocks(analysis, section, getattr(module, "SHOWN", ()))
    return Part(section.name, section.title, [*warnings, *own, *measures, *estimates])


def notes_part(analysis: Analysis) -> Part:
    estimates = _estimates_table("Estimated values", view_of(analysis).notes().estimates, analysis.boat.units)
    warnings = [Prose(text, "warning") for text in analysis.warnings]
    return Part("notes", "Warnings and estimates", [*warnings, *estimates])


def _estimates_table(title: str, estimates: list[Estimate], system: System, folded: bool = False) -> list[Block]:
    rows = [(estimate.key, estimate_value(estimate, system), estimate.how) for estimate in gravest_first(estimates)]
    caption = "The boat file does not give these. Set any of them there to replace the estimate."
    columns = ("Key", "Value used", "How it was found")
    return [table(title, columns, rows, caption=caption, wide=True, folded=folded)] if rows else []
