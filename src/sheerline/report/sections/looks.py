"""Her looks, placed among boats of each style."""

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections import find_measure
from sheerline.report.blocks import Block, Column, table
from sheerline.statics.styles import STYLES

SHOWN = ("departures",)

_CAPTION = (
    "Standard deviations above each style's mean; within 2 is like such boats. Each style rests on only three or four "
    "hulls, so this is a guide for a study, and no judge of beauty. Look at her profile."
)


def blocks(analysis: Analysis) -> list[Block]:
    rows = [
        [find_measure(f"looks.{row['measure']}")[1].label, *(row[style.name] for style in STYLES)]
        for row in analysis["looks.departures"]
    ]
    columns: list[Column | str] = ["Measure", *(Column(style.name.capitalize(), decimals=1) for style in STYLES)]
    return [table("Among real boats", columns, rows, caption=_CAPTION, sortable=False)]
