"""The curve of areas."""

from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, table
from sheerline.report.charts import axis, chart, line, rule, scaled
from sheerline.units import AREA, LENGTH

SHOWN = ("stations", "section_areas")


def blocks(analysis: Analysis) -> list[Block]:
    canoe, system = view_of(analysis).upright.canoe, analysis.boat.units
    places = 100 * (canoe.side.stations - canoe.afloat.fore) / canoe.lwl
    areas = scaled(canoe.side.section_areas, AREA, system)
    curve = line(places, areas, colour=palette.BLUE, fill="tozeroy", fillcolor=palette.wash(palette.BLUE))
    along = axis("Aft of the waterline's forward end (% of LWL)", range=[100, 0], dtick=10)
    figure = chart(
        [curve],
        along,
        axis("Section", AREA, system, range=[0, 1.2 * max(areas)]),
        220,
        shapes=[rule(x=100 * canoe.lcb, label="LCB")],
    )
    rows = zip(analysis["hydrostatics.stations"], analysis["hydrostatics.section_areas"], strict=True)
    return [
        Figure("Immersed sections of the hull alone", figure, wide=True, key="curve-of-areas"),
        table("Sectional areas", [Column("x", LENGTH), Column("Area", AREA)], rows, system, wide=True, folded=True),
    ]
