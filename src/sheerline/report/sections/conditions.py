"""Her loading conditions side by side."""

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections.conditions import SECTION
from sheerline.analysis.view import view_of
from sheerline.report.blocks import Block, Figure
from sheerline.report.charts import axis, chart, line, scaled
from sheerline.report.measures import lists_table
from sheerline.statics.load_cases import KEEL_UP
from sheerline.units import ANGLE, LENGTH

SHOWN = tuple(measure.name for measure in SECTION.measures if measure.kind == "list")


def blocks(analysis: Analysis) -> list[Block]:
    values, system = analysis["conditions"], analysis.boat.units
    names = [name for name in SHOWN if values[name] is not None]
    caption = "The worst governs her STIX and her category. Add more with [[conditions]] in the boat file."
    if analysis.boat.keel.locks_down and values["name"][-1].startswith(KEEL_UP):
        caption += " Her keel locks down, so the last row does not govern."
    listing = lists_table(analysis, "Each condition", "conditions", names, caption=caption, key="conditions-table")
    if len(values["name"]) == 1:
        return [listing]
    heels = np.arange(0.0, 181.0, 2.5)
    traces = [
        line(heels, scaled(each.righting.least_arms_at(heels), LENGTH, system), each.name)
        for each in view_of(analysis).assessments
    ]
    figure = chart(traces, axis("Heel", ANGLE, range=[0, 180], dtick=30), axis("GZ", LENGTH, system))
    caption = "Where she lists, each curve is that of her worse side at each heel."
    return [listing, Figure("Righting arms", figure, caption, wide=True, key="conditions-gz")]
