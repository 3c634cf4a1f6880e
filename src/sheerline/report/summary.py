"""What leads a boat's report, her summary in a terminal, and her display in a notebook."""

from typing import Any

from sheerline.analysis.result import Analysis, sections_of
from sheerline.analysis.urgency import Attention, Urgency, attention
from sheerline.analysis.view import view_of
from sheerline.errors import InputError, Unavailable
from sheerline.report.blocks import Block, Card, Cards, Facts, Part, Points, Prose
from sheerline.report.measures import summary_facts, verdict_remarks, weights_remark

CONCEPT_ONLY = (
    "STIX, the design category and any scantlings are estimates for concept design. They are not certification: "
    "have a qualified person check a boat before she is built or goes to sea."
)


def counted(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def needs_caveat(analysis: Analysis) -> bool:
    return any(section in analysis for section in ("stability", "conditions", "structure"))


def verdicts(analysis: Analysis) -> list[Prose]:
    """Her sure category, whether she is sound, and whether she misses her brief: each if it was asked for."""
    found = verdict_remarks(analysis)
    if checks := _asked(analysis, "soundness.checks"):
        failed = sum(not check["passed"] for check in checks)
        if failed:
            found.append(Prose(f"She is not sound: she fails {failed} of {counted(len(checks), 'check')}.", "bad"))
        elif any(warning.key == "soundness" for warning in view_of(analysis).notes().warnings):
            found.append(Prose(f"Her soundness is only partly checked. She passes {counted(len(checks), 'check')}."))
        else:
            found.append(Prose(f"She passes all {len(checks)} checks of soundness.", "good"))
    if unmet := _asked(analysis, "brief.unmet"):
        found.append(Prose(f"She misses {counted(unmet, 'requirement')} of her brief.", "bad"))
    return found


def attention_of(analysis: Analysis, every_figure: bool = False) -> Attention:
    """Her warnings, for a reader of her headline figures, or else of every figure that was computed."""
    shown = [f"{s.name}.{m.name}" for s in sections_of(analysis) for m in s.measures if every_figure or m.headline]
    lacking_sections = {key.partition(".")[0] for key in shown if analysis[key] is None}
    return attention(view_of(analysis).notes().warnings, {*shown, *lacking_sections}.__contains__)


def summary_part(analysis: Analysis, rest_is_in: str = "The last part lists") -> Part:
    """Her picture beside the verdicts and what needs attention; then her headline figures."""
    found = attention_of(analysis, every_figure=len(sections_of(analysis)) == 1)
    lead: list[Block] = [*verdicts(analysis), *attention_blocks(found), Facts("", summary_facts(analysis), tiles=True)]
    if picture := picture_of(analysis):
        lead = [Cards("", [Card("", picture, lead)], beside=True)]
    listed = [counted(found.left_out, "more warning")] if found.left_out else []
    listed += [counted(len(analysis.estimated), "estimated value")] if analysis.estimated else []
    remarks = [f"{rest_is_in} {' and '.join(listed)}."] if listed else []
    remarks += [CONCEPT_ONLY] if needs_caveat(analysis) else []
    prose = [Prose(weights_remark(analysis), "estimate"), Prose(" ".join(remarks), "muted")]
    return Part("summary", "Summary", [*lead, *(each for each in prose if each.text)])


def attention_blocks(found: Attention) -> list[Block]:
    return [
        Points(urgency.heading, texts, "bad" if urgency is Urgency.SAFETY else "warning")
        for urgency in Urgency
        if (texts := [concern.text for concern in found.concerns if concern.urgency is urgency])
    ]


def picture_of(analysis: Analysis) -> str:
    """Her profile and plan as SVG; nothing, if the analysis did not float her."""
    if not any(section in analysis for section in ("hydrostatics", "stability", "sailing")):
        return ""
    from sheerline.report.portrait import portrait

    furnished = _asked(analysis, "accommodation.berths") is not None
    try:
        return portrait(analysis.boat, interior=furnished)
    except (Unavailable, InputError):
        return ""


def _asked(analysis: Analysis, key: str) -> Any:
    """A measure; None if it was not computed."""
    if key not in analysis:
        return None
    return analysis[key]
