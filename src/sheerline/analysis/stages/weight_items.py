"""The weights that the user lists, in a sheet or in the boat file."""

import math

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.boat.attachment import Attachment
from sheerline.construction.mass_spread import even_block
from sheerline.construction.weights import GROUPS, Item, Weight, group_named
from sheerline.formats.weight_table import WeightTable, inline_weight_table, read_weight_table
from sheerline.units import LENGTH, show

_MOST_WARNINGS = 20


@stage
def weight_table(evaluation: Evaluation) -> WeightTable:
    """The user's table of weights as read, in the user's axes."""
    given = evaluation.keys.loading.items or ()
    system = evaluation.boat.units
    if isinstance(given, Attachment):
        name, table = given.name, given.parsed(system, lambda: read_weight_table(given.data, given.name, system))
    else:
        name, table = "loading.items", inline_weight_table(given, system)
    for text in table.warnings[:_MOST_WARNINGS]:
        evaluation.notes.warn("weights", text)
    if (more := len(table.warnings) - _MOST_WARNINGS) > 0:
        evaluation.notes.warn("weights", f"{name} has {more:,} more faults like these.")
    return table


@stage
def listed_items(evaluation: Evaluation) -> list[Item]:
    """The user's items, in Sheerline's own axes."""
    table, canoe = weight_table(evaluation), hull(evaluation)
    frame, items, strays = canoe.frame, [], []
    for row, where in zip(table.items, table.places, strict=True):
        blank = math.nan if row.mass else 0.0
        x = blank if row.lcg is None else row.lcg if table.from_stem else frame.x_in(row.lcg)
        z = blank if row.vcg is None else row.vcg if table.from_waterline else frame.z_in(row.vcg)
        y = 0.0 if row.tcg is None else frame.y_in(row.tcg)
        place = even_block((x, y, z), row.length, row.width, row.height)
        group = group_named(
            row.group or (row.name if row.name[:1].isalpha() and group_named(row.name) in GROUPS else "")
        )
        items.append(Item(Weight(row.name, group, row.mass, place, given=True), row.replaces, where))
        if abs(x - canoe.length / 2) > 0.8 * canoe.loa or abs(z) > 2.5 * canoe.loa:
            strays.append(where)
    if strays:
        evaluation.notes.warn(
            "weights",
            f"{len(strays):,} of the items lie far outside a hull "
            f"{show(canoe.loa, LENGTH, evaluation.boat.units)} long, "
            f"the first at {strays[0]}. Check their origin, and give their unit in the header: lcg (in).",
        )
    return items
