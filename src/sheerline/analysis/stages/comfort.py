"""What her motions in a sea do to the crew, to the bow and to her speed."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.resistance import underbody
from sheerline.analysis.stages.seaways import conditions
from sheerline.analysis.stages.vessel import vessel
from sheerline.constants import GRAVITY, KNOT
from sheerline.geometry.mesh import Floats
from sheerline.sailing import wave_tables
from sheerline.sailing.waves import WaveGrid
from sheerline.seakeeping.sea_conditions import Conditions
from sheerline.seakeeping.seaway import Seaway

USUAL_PLACES = {"helm": (0.85, 1.0), "berth": (0.5, 0.25), "bow": (0.1, 1.0)}
"""Their distances from the stem over her length, and their heights over that of the sheer."""

_SLAM_STATION = 0.15
"""Of the waterline, from its forward end."""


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
    frame, found = hull.frame, {}
    for name, (along, up) in USUAL_PLACES.items():
        x = along * hull.length
        found[name] = name, (x, 0.0, up * hull.sheer_height(x) + (1 - up) * afloat.plane.water_z(x))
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
class Tabled:
    """A figure by sea and by angle, and perhaps by place."""

    conditions: Conditions
    table: Floats

    @property
    def mean(self) -> Floats:
        return self.conditions.mean(self.table)


def _at_places(evaluation: Evaluation, figure: Callable[[Seaway, Floats], Floats]) -> Tabled:
    found, points = conditions(evaluation), places(evaluation).points
    return Tabled(found, found.table(lambda seaway: figure(seaway, points), (len(points),)))


@stage
def accelerations(evaluation: Evaluation) -> Tabled:
    return _at_places(evaluation, Seaway.accelerations)


@stage
def sideways_accelerations(evaluation: Evaluation) -> Tabled:
    return _at_places(evaluation, Seaway.sideways_accelerations)


@stage
def seasickness(evaluation: Evaluation) -> Tabled:
    return _at_places(evaluation, Seaway.seasickness)


@stage
def wetness(evaluation: Evaluation) -> Tabled:
    found, stem_head = conditions(evaluation), flotation(evaluation).loaded.body.shape.hull.sheer[:1] * (1, 0, 1)
    return Tabled(found, found.table(lambda seaway: seaway.wettings(stem_head)))


@stage
def slamming(evaluation: Evaluation) -> Tabled:
    found, afloat = conditions(evaluation), flotation(evaluation)
    x = afloat.x_at(afloat.canoe.afloat.fore + _SLAM_STATION * afloat.canoe.lwl)
    forefoot = np.array([[x, 0.0, afloat.loaded.body.shape.hull.bottom_height(x)]])
    return Tabled(found, found.table(lambda seaway: seaway.slams(forefoot)))


@stage
def strip_resistance(evaluation: Evaluation) -> Tabled:
    return Tabled(conditions(evaluation), conditions(evaluation).table(Seaway.added_resistance))


@stage
def delft_resistance(evaluation: Evaluation) -> Tabled:
    """The regression that the VPP uses, in the same conditions."""
    found, under, boat = conditions(evaluation), underbody(evaluation), vessel(evaluation)
    wave_speed, gyradius = math.sqrt(GRAVITY * boat.length), boat.gyradii[1] / boat.length
    headings, rows = 180.0 - np.abs(found.twa), []
    for sea, knots in zip(found.seas.spectra, found.speed, strict=True):
        grid = WaveGrid(knots * KNOT / wave_speed, headings)
        rows.append(
            sea.height**2 * grid.per_square_height(under.form, under.density, sea.mean_period, gyradius).diagonal()
        )
    periods = np.array([sea.mean_period * GRAVITY / wave_speed for sea in found.seas.spectra])
    tabulated = {
        "period": (periods, wave_tables.PERIODS),
        "speed": (found.speed * KNOT / wave_speed, wave_tables.FROUDES),
    }
    outside = [name for name, (used, known) in tabulated.items() if ((used < known[0]) | (used > known[-1])).any()]
    if headings.max() > wave_tables.HEADINGS[-1]:
        outside.append("heading")
    if outside:
        evaluation.notes.warn(
            "seakeeping.delft_added_resistance",
            f"seakeeping.delft_added_resistance, given only for comparison, is not tabulated for the "
            f"{' or '.join(outside)} of some of her conditions, so the nearest stands in.",
        )
    return Tabled(found, np.array(rows))
