"""The room inside her, and the listed spaces set into it."""

from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.loading import from_weights, sizing, weighing
from sheerline.analysis.stages.plans import specification, survey
from sheerline.analysis.stages.shape import shape
from sheerline.construction import accommodation as room
from sheerline.construction.ballast import ballast_tops

_FOREPEAK, _LAZARETTE, _UNDRAWN_COCKPIT = 0.08, 0.95, 0.8
"""Berths are counted between these shares of her length, the last if the file describes no cockpit; ours."""


@stage
def inside(evaluation: Evaluation) -> room.Inside:
    measured, sizes = survey(evaluation), sizing(evaluation).scantlings
    floor = measured.floor + (sizes.bottom.thickness + sizes.frame.depth)
    if from_weights(evaluation) and (stowage := weighing(evaluation).stowage) is not None:
        floor = np.maximum(floor, ballast_tops(measured, stowage))
    roof = measured.roof - (sizes.deck.thickness + sizes.beam.depth)
    return room.Inside(measured, floor, roof, sizes.side.thickness)


@stage
def headroom(evaluation: Evaluation) -> float:
    if not evaluation.boat.deckhouses:
        evaluation.notes.estimate(
            "deckhouses", "none", "her room is that under the deck as drawn, with no coachroof added"
        )
    return room.headroom(inside(evaluation))


@stage
def berth_room(evaluation: Evaluation) -> int:
    length, aft = shape(evaluation).hull.length, _LAZARETTE if shape(evaluation).cockpit else _UNDRAWN_COCKPIT
    return room.berth_room(inside(evaluation), _FOREPEAK * length, aft * length)


@dataclass(frozen=True, eq=False)
class Arrangement:
    """Her spaces, as they were placed."""

    spaces: list[room.Placed]
    shortfall: float
    fits: bool


def _sizes(evaluation: Evaluation) -> dict[str, room.Size]:
    """The usual size of each kind of space, with a trunk that houses her own keel, and her own cockpit."""
    outside, sizes = shape(evaluation), dict(room.SIZES)
    length, well = outside.hull.length, outside.cockpit
    sizes["keel-trunk"] = sizes["keel-trunk"]._replace(fore=0.4 * length)
    if outside.keel is not None and (plan := outside.keel.planform).retracts:
        along, up = (plan.span, plan.root_chord) if plan.kind == "swing" else (plan.root_chord, plan.span)
        sizes["keel-trunk"] = room.Size(1.05 * along, 1.5 * plan.thickness * plan.root_chord, up, fore=plan.x)
    sizes["cockpit"] = sizes["cockpit"]._replace(fore=0.9 * length - sizes["cockpit"].length)
    if well is not None:
        middle = (well.fore + well.aft) / 2
        depth = outside.hull.sheer_height(middle) - well.bottom(middle)
        sizes["cockpit"] = room.Size(well.aft - well.fore, 2 * well.half_width(middle), depth, fore=well.fore)
    return sizes


@stage
def arrangement(evaluation: Evaluation) -> Arrangement:
    """Place each space inside her, and warn of those that do not fit."""
    # Bulkheads that we only guessed at must not turn a berth out.
    bulkheads = specification(evaluation).framing.bulkhead_places if evaluation.keys.structure.bulkheads else ()
    sizes = _sizes(evaluation)
    well = sizes["cockpit"] if shape(evaluation).cockpit else None
    placed = room.arranged(inside(evaluation), evaluation.boat.spaces, sizes, bulkheads, well)
    if misfits := [each.name for each in placed if not each.fits]:
        more = f" and {len(misfits) - 6} more" if len(misfits) > 6 else ""
        evaluation.notes.warn("accommodation.fits", f"These spaces do not fit: {'; '.join(misfits[:6])}{more}.")
    return Arrangement(placed, sum((each.shortfall for each in placed if not each.fits), 0.0), not misfits)


@stage
def berths(evaluation: Evaluation) -> int:
    if not any("berth" in space.kind for space in evaluation.boat.spaces):
        evaluation.notes.estimate("spaces", "no berths", "this many could be packed in, and a real layout holds fewer")
        return berth_room(evaluation)
    return sum(each.sleepers for each in arrangement(evaluation).spaces if each.fits)


@stage
def listed_spaces(evaluation: Evaluation) -> list[dict[str, object]]:
    """In the user's axes."""
    frame = shape(evaluation).hull.frame
    return [
        {"name": each.name, "kind": each.kind, "side": each.side}
        | {"fore": frame.x_out(each.fore), "aft": frame.x_out(each.aft), "floor": frame.z_out(each.floor)}
        | {"height": each.height, "clear_height": max(each.clear_height, 0.0), "shortfall": each.shortfall}
        | {"fits": each.fits, "clashes": each.clashes}
        for each in arrangement(evaluation).spaces
    ]
