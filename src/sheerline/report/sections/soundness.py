"""Her checks of soundness, each with its margin and, if she fails it, its remedy."""

from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.report.blocks import Block, Cell, Prose, table
from sheerline.report.cells import verdict
from sheerline.soundness.check import Check
from sheerline.units import System

SHOWN = ("checks",)

_BASIS = (
    "These checks are statics with safety factors of our own, and no standard's. They find a boat that could not be "
    "built or sailed as drawn; they do not certify one that passes. A part that her file does not size is sized to "
    "its limit, and so shows little or no margin."
)


def blocks(analysis: Analysis) -> list[Block]:
    rows = [_row(check, analysis.boat.units) for check in view_of(analysis).soundness.checks]
    columns = ("Check", "She has", "Limit", "Margin", "Result", "Remedy")
    return [table("Checks", columns, rows, wide=True, sortable=False, key="soundness-checks"), Prose(_BASIS, "muted")]


def _row(check: Check, system: System) -> list[object]:
    margin = Cell(f"{round(100 * check.margin):+,d}%".replace("-", "−"), check.margin)
    result = verdict(check.passed, "passes", "fails")
    remedy = "" if check.passed else check.remedy().text(system)
    return [check.label, check.shown(check.value, system), check.limit_text(system), margin, result, remedy]
