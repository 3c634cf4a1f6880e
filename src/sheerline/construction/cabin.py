"""The room that her structure leaves inside her, and the sizes of the spaces that depend on her shape. In metres."""

import numpy as np

from sheerline.construction import accommodation as room
from sheerline.construction.ballast import Stowage, ballast_tops
from sheerline.construction.scantlings import Scantlings
from sheerline.construction.survey import Survey
from sheerline.geometry.shape import Shape

_FOREPEAK, _LAZARETTE, _UNDRAWN_COCKPIT = 0.08, 0.95, 0.8
"""Berths are counted between these shares of her length, the last if the file describes no cockpit; ours."""


def room_inside(measured: Survey, sizes: Scantlings, stowage: Stowage | None) -> room.Inside:
    """Her moulded shape, less plating, frames and beams, and less any ballast that is stowed in the bilge."""
    floor = measured.floor + (sizes.bottom.thickness + sizes.frame.depth)
    if stowage is not None:
        floor = np.maximum(floor, ballast_tops(measured, stowage))
    roof = measured.roof - (sizes.deck.thickness + sizes.beam.depth)
    return room.Inside(measured, floor, roof, sizes.side.thickness)


def berth_limits(outside: Shape) -> tuple[float, float]:
    """The x of the forepeak's bulkhead, and that of the lazarette or cockpit: berths are counted between them."""
    length = outside.hull.length
    return _FOREPEAK * length, (_LAZARETTE if outside.cockpit else _UNDRAWN_COCKPIT) * length


def space_sizes(outside: Shape) -> dict[str, room.Size]:
    """The usual size of each kind of space, with a trunk that houses her own keel, and her own cockpit."""
    sizes = dict(room.SIZES)
    length, well = outside.hull.length, outside.cockpit
    sizes["keel-trunk"] = sizes["keel-trunk"]._replace(fore=0.4 * length)
    if outside.keel is not None and (plan := outside.keel.planform).retracts:
        along, up = (plan.span, plan.root_chord) if plan.traits.swings else (plan.root_chord, plan.span)
        sizes["keel-trunk"] = room.Size(1.05 * along, 1.5 * plan.thickness * plan.root_chord, up, fore=plan.x)
    sizes["cockpit"] = sizes["cockpit"]._replace(fore=0.9 * length - sizes["cockpit"].length)
    if well is not None:
        middle = (well.fore + well.aft) / 2
        depth = outside.hull.sheer_height(middle) - well.bottom(middle)
        sizes["cockpit"] = room.Size(well.aft - well.fore, 2 * well.half_width(middle), depth, fore=well.fore)
    return sizes
