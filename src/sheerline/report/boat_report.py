"""The report on one boat, as parts that any page can hold."""

from pathlib import Path

from sheerline.analysis.measure import Section
from sheerline.analysis.result import Analysis, naming, sections_of
from sheerline.analysis.sections import find_section
from sheerline.analysis.view import view_of
from sheerline.errors import Unavailable
from sheerline.notes import Estimate
from sheerline.report.blocks import Block, Facts, Figure, Part, Prose, table
from sheerline.report.measures import (
    estimate_value,
    gravest_first,
    measure_blocks,
    section_notes,
    summary_facts,
    verdict_remarks,
    weights_remark,
)
from sheerline.report.page import write_page
from sheerline.report.sections import section_module
from sheerline.units import System

CONCEPT_ONLY = (
    "STIX, the design category and any scantlings are estimates for concept design. They are not certification: "
    "have a qualified person check a boat before she is built or goes to sea."
)


def write_boat_report(path: Path, analysis: Analysis, subtitle: str = "") -> None:
    write_page(path, analysis.boat.name, analysis_parts(analysis), subtitle)


def analysis_parts(analysis: Analysis) -> list[Part]:
    """The summary, her drawings, each section, and every warning and estimate."""
    with naming(analysis.boat):
        body = [*drawing_parts(analysis), *(section_part(analysis, section) for section in sections_of(analysis))]
    # Last, since a figure may have run stages with notes of their own.
    return [summary_part(analysis), *body, notes_part(analysis)]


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
        f"Estimated in {'this drawing' if len(figures) == 1 else 'these drawings'}: {_count(len(estimates), 'value')}"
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


def summary_part(analysis: Analysis) -> Part:
    warnings, estimates = len(analysis.warnings), len(analysis.estimated)
    count = f"She has {_count(warnings, 'warning')} and {_count(estimates, 'estimated value')}, listed at the end. "
    facts = Facts("", summary_facts(analysis), tiles=True)
    remarks = (count if warnings or estimates else "") + (CONCEPT_ONLY if needs_caveat(analysis) else "")
    prose = [Prose(weights_remark(analysis), "estimate"), Prose(remarks, "muted")]
    return Part("summary", "Summary", [*verdict_remarks(analysis), facts, *(each for each in prose if each.text)])


def needs_caveat(analysis: Analysis) -> bool:
    return any(section in analysis for section in ("stability", "conditions", "structure"))


def notes_part(analysis: Analysis) -> Part:
    estimates = _estimates_table("Estimated values", view_of(analysis).notes().estimates, analysis.boat.units)
    warnings = [Prose(text, "warning") for text in analysis.warnings]
    return Part("notes", "Warnings and estimates", [*warnings, *estimates])


def _estimates_table(title: str, estimates: list[Estimate], system: System, folded: bool = False) -> list[Block]:
    rows = [(estimate.key, estimate_value(estimate, system), estimate.how) for estimate in gravest_first(estimates)]
    caption = "The boat file does not give these. Set any of them there to replace the estimate."
    columns = ("Key", "Value used", "How it was found")
    return [table(title, columns, rows, caption=caption, wide=True, folded=folded)] if rows else []


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"
