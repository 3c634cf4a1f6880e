"""Her loading conditions side by side."""

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections.conditions import SECTION
from sheerline.analysis.view import view_of
from sheerline.report.blocks import Block, Figure
from sheerline.report.charts import axis, chart, line, scaled
from sheerline.report.measures import lists_table
from sheerline.units import ANGLE, LENGTH

SHOWN = tuple(measure.name for measure in SECTION.measures if measure.kind == "list")


def blocks(analysis: Analysis) -> list[Block]:
    values, system = analysis["conditions"], analysis.boat.units
    names = [name for name in SHOWN if values[name] is not None]
    caption = "The worst governs her STIX and her category. Add more with [[conditions]] in the boat file."
    listing = lists_table(analysis, "Each condition", "conditions", names, caption=caption, key="conditions-table")
    if not analysis.boat.conditions:
        return [listing]
    heels = np.arange(0.0, 181.0, 2.5)
    traces = [
        line(heels, scaled(each.righting.curve.arms_at(heels), LENGTH, system), each.name)
        for each in view_of(analysis).assessments
    ]
    figure = chart(traces, axis("Heel", ANGLE, range=[0, 180], dtick=30), axis("GZ", LENGTH, system))
    caption = "Each is heeled toward the side on which G lies."
    return [listing, Figure("Righting arms", figure, caption, wide=True, key="conditions-gz")]
