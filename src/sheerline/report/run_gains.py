"""The gains of a run's short list under every method, in words and as a table."""

from collections.abc import Sequence

from sheerline.report.blocks import Cell, Table, table
from sheerline.report.run_tables import entry_name
from sheerline.study.definition import Study
from sheerline.study.gains import RESOLUTION, Gain, look_alikes

GAIN_HEADINGS = ("", "Against the starting boat; range by method", "Holds", "Cannot be told from")


def _alike_text(gain: Gain, among: Sequence[Gain]) -> str:
    return ", ".join(map(str, look_alikes(gain, among)))


def gain_sentence(study: Study, gain: Gain, among: Sequence[Gain]) -> str:
    """The chosen design against the starting boat, and against the rest of the short list."""
    text = f"{study.columns[gain.key].label} against the starting boat: {gain.text} by method. {gain.verdict}"
    alike = _alike_text(gain, among)
    return f"{text} In this she cannot be told from design {alike}." if alike else text


def gain_rows(gains: Sequence[Gain]) -> list[list[str]]:
    """Under `GAIN_HEADINGS`."""
    return [
        [entry_name(gain.entry), gain.text, "yes" if gain.is_resolved else "no", _alike_text(gain, gains) or "none"]
        for gain in gains
    ]


def gains_table(study: Study, gains: Sequence[Gain]) -> Table:
    rows = []
    for gain, (name, text, holds, alike) in zip(gains, gain_rows(gains), strict=True):
        each = "\n".join(f"{method}: {share:+.1%}" for method, share in gain.by_method.items())
        rows.append([name, Cell(text, hint=each), Cell(holds, tone="good" if gain.is_resolved else "warning"), alike])
    caption = (
        f"{study.columns[gains[0].key].label}, found again with each of {', '.join(gains[0].by_method)}. Hover for "
        f"each. A difference holds if every method agrees on its sign, and it is at least {RESOLUTION:.1%}."
    )
    return table("Does the gain hold?", GAIN_HEADINGS, rows, caption=caption, wide=True, sortable=False)
