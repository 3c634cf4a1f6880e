"""The owner's brief as a checklist."""

from sheerline.analysis.checks import Check
from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.report.blocks import Block, Cell, table
from sheerline.report.cells import verdict, with_unit
from sheerline.units import Dimension, System

SHOWN = ("checks",)


def blocks(analysis: Analysis) -> list[Block]:
    found = view_of(analysis).checklist
    rows = [_row(*pair, analysis.boat.units) for pair in zip(found.checks, found.dimensions, strict=True)]
    columns = ("Requirement", "Decided by", "Asked", "Reached", "Result")
    return [table("Checklist", columns, rows, wide=True, sortable=False, key="brief-checklist")]


def _row(check: Check, dimension: Dimension, system: System) -> list[object]:
    if check.met is None:
        return [check.name, None, None, None, Cell("for the owner to judge", tone="muted")]
    limits = (("at least", check.at_least), ("at most", check.at_most))
    asked = [f"{words} {with_unit(limit, dimension, system)}" for words, limit in limits if limit is not None]
    reached = with_unit(check.value, dimension, system)
    return [check.name, check.measure, check.one_of or ", ".join(asked), reached, verdict(check.met, "met", "not met")]
