"""The rest of the analysis, a section at a time, as the report shows it."""

from contextlib import suppress

from sheerline.analysis.result import Analysis, naming, sections_of
from sheerline.analysis.sections import find_section, section_names
from sheerline.analysis.view import view_of
from sheerline.boat.model import Boat
from sheerline.errors import InputError
from sheerline.report.boat_report import section_part
from sheerline.report.page import blocks_html
from sheerline.units import System
from sheerline.workbench.design import analysed
from sheerline.workbench.fields import Json
from sheerline.workbench.live import figure

_ALWAYS = ("ratios", "weights", "structure", "accommodation", "seakeeping")
"""These have a tab even if she lacks what they need, so that it can say what that is."""


def section_view(boat: Boat, name: str, baseline: Boat | None, system: System) -> Json:
    """The section as HTML, with its single values and the baseline's, and the tabs that she has."""
    analysis = analysed(boat, [name], system)
    with naming(boat):
        blocks = section_part(analysis, sections_of(analysis)[0]).blocks
        sections = map(find_section, section_names())
        tabs = [(s.name, s.title) for s in sections if s.name in (*_ALWAYS, name) or view_of(analysis).has_section(s)]
    before: Json = {}
    if baseline is not None:
        with suppress(InputError):
            before = _figures(analysed(baseline, [name], system))
    return {"tabs": tabs, "html": blocks_html(blocks), "figures": _figures(analysis), "baseline": before}


def _figures(analysis: Analysis) -> Json:
    section = sections_of(analysis)[0]
    keys = (f"{section.name}.{m.name}" for m in section.measures if m.kind not in ("list", "table"))
    return {key: figure(key, analysis[key], analysis.boat.units) for key in keys}
