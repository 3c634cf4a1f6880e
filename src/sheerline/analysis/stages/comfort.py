"""What her motions in a sea do to the crew, to the bow and to her speed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.resistance import underbody
from sheerline.analysis.stages.seaways import motions_in_seas
from sheerline.analysis.stages.vessel import vessel
from sheerline.geometry.mesh import Floats
from sheerline.seakeeping.delft_comparison import delft_added_resistance
from sheerline.seakeeping.places import slam_point, usual_places
from sheerline.seakeeping.sea_conditions import Conditions
from sheerline.seakeeping.seaway import Seaway


@dataclass(frozen=True, eq=False)
class Places:
    """The points aboard at which accelerations are found."""

    names: list[str]
    """The usual ones come first."""
    points: Floats
    """In Sheerline's own axes."""


@stage
def places(evaluation: Evaluation) -> Places:
    """The usual places aboard, and those that the boat file names."""
    afloat, given = flotation(evaluation), evaluation.keys.seakeeping.places
    hull = afloat.loaded.body.shape.hull
    frame, found = hull.frame, {name: (name, point) for name, point in usual_places(afloat).items()}
    if not {"helm", "berth"} <= {place.name.casefold() for place in given}:
        evaluation.notes.estimate("seakeeping.places", "usual places", "helm at 85% of her length, berth amidships")
    for place in given:
        x, y = frame.x_in(place.x), 0.0 if place.y is None else frame.y_in(place.y)
        z = hull.sheer_height(x) if place.z is None else frame.z_in(place.z)
        found[place.name.casefold()] = place.name, (x, y, z)
        if not -0.3 * hull.length < x < 1.3 * hull.length or abs(y) > hull.beam:
            evaluation.notes.warn(
                "seakeeping.places", f"The place {place.name!r} lies outside the boat. Check its x and y."
            )
    names, points = zip(*found.values(), strict=True)
    return Places(list(names), np.array(points))


@dataclass(frozen=True, eq=False)
class SeawayTable:
    """A figure by sea and by angle, and perhaps by place."""

    conditions: Conditions
    table: Floats

    @property
    def mean(self) -> Floats:
        return self.conditions.mean(self.table)


def _at_places(evaluation: Evaluation, figure: Callable[[Seaway, Floats], Floats]) -> SeawayTable:
    found, points = motions_in_seas(evaluation), places(evaluation).points
    return SeawayTable(found, found.table(lambda seaway: figure(seaway, points), (len(points),)))


@stage
def accelerations(evaluation: Evaluation) -> SeawayTable:
    """The vertical acceleration at each place aboard."""
    return _at_places(evaluation, Seaway.accelerations)


@stage
def sideways_accelerations(evaluation: Evaluation) -> SeawayTable:
    """The sideways acceleration at each place aboard."""
    return _at_places(evaluation, Seaway.sideways_accelerations)


@stage
def seasickness(evaluation: Evaluation) -> SeawayTable:
    """The motion sickness incidence at each place aboard."""
    return _at_places(evaluation, Seaway.seasickness)


@stage
def wetness(evaluation: Evaluation) -> SeawayTable:
    """How often her stem head goes under."""
    found, stem_head = motions_in_seas(evaluation), flotation(evaluation).loaded.body.shape.hull.sheer[:1] * (1, 0, 1)
    return SeawayTable(found, found.table(lambda seaway: seaway.wettings(stem_head)))


@stage
def slamming(evaluation: Evaluation) -> SeawayTable:
    """How often her forefoot slams."""
    found, afloat = motions_in_seas(evaluation), flotation(evaluation)
    forefoot = slam_point(afloat)
    return SeawayTable(found, found.table(lambda seaway: seaway.slams(forefoot)))


@stage
def strip_resistance(evaluation: Evaluation) -> SeawayTable:
    """Her added resistance in waves, by strip theory."""
    return SeawayTable(motions_in_seas(evaluation), motions_in_seas(evaluation).table(Seaway.added_resistance))


@stage
def delft_resistance(evaluation: Evaluation) -> SeawayTable:
    """The regression that the VPP uses, in the same conditions."""
    found, under, boat = motions_in_seas(evaluation), underbody(evaluation), vessel(evaluation)
    table, outside = delft_added_resistance(found, under, boat)
    if outside:
        evaluation.notes.warn(
            "seakeeping.delft_added_resistance",
            f"seakeeping.delft_added_resistance, given only for comparison, is not tabulated for the "
            f"{' or '.join(outside)} of some of her conditions, so the nearest stands in.",
        )
    return SeawayTable(found, table)
