"""The boat made ready for waves, and her response to regular ones."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.loading import mass_properties
from sheerline.analysis.stages.resistance import underbody
from sheerline.boat.seakeeping import WAVE_COUNT
from sheerline.constants import GRAVITY, KNOT
from sheerline.geometry.mesh import Floats
from sheerline.sailing.waves import USUAL_GYRADIUS
from sheerline.seakeeping.motions import STRIP_THEORY, natural_periods, solve_motions, waves_met
from sheerline.seakeeping.seaway import riding
from sheerline.seakeeping.vessel import HEAVE, PITCH, RESOLUTIONS, ROLL, Attitude, Vessel, attitude_at
from sheerline.units import LENGTH

_HULL_GYRADIUS = 0.35
"""In roll, over the beam."""
_RIG_MASS, _RIG_HEIGHT = 0.025, 1.3
"""A usual rig's share of her mass, and its height over her length."""
_KEEL_IN_THE_HULL = 0.4
"""A midship coefficient below this shows a keel that is one with the hull."""
_LEAST_GM = 0.01
"""Over the beam. With less, roll is ruled by what a linear theory leaves out."""


def rigged(evaluation: Evaluation) -> bool:
    return bool(evaluation.boat.rig.model_fields_set)


@stage
def vessel(evaluation: Evaluation) -> Vessel:
    """The boat as strip theory needs her: loading, gyradii and fins."""
    loaded, canoe = flotation(evaluation).loaded, flotation(evaluation).canoe
    shape = loaded.body.shape
    fins = (underbody(evaluation).keel, underbody(evaluation).rudder) if shape.additions else ()
    if canoe.midship < _KEEL_IN_THE_HULL and evaluation.keys.hull.form == "file":
        evaluation.notes.warn(
            "seakeeping.significant_roll",
            "Her keel is one with her hull, so most of its lift is left out, and her roll under way is overstated.",
        )
    breadth, damping = max(canoe.bwl, 2 * canoe.draft), evaluation.keys.seakeeping.roll_damping
    return Vessel(loaded, canoe.lwl, breadth, _gyradii(evaluation), tuple(fin for fin in fins if fin), damping)


def _gyradii(evaluation: Evaluation) -> tuple[float, float, float]:
    """As they are given; or else from her weights; or else as is usual."""
    afloat, notes, weighed = flotation(evaluation), evaluation.notes, mass_properties(evaluation).gyradii
    hull = afloat.loaded.body.shape.hull
    roll, pitch = evaluation.keys.seakeeping.roll_gyradius, evaluation.keys.seakeeping.pitch_gyradius
    if pitch and not hull.loa / 10 < pitch < hull.loa / 2:
        notes.warn(
            "seakeeping",
            f"seakeeping.pitch_gyradius is {pitch / hull.loa:.2g} of her length, where about a quarter is usual. "
            "It is a length, not a fraction.",
        )
    if weighed:
        return roll or weighed[0], pitch or weighed[1], pitch or weighed[2]
    rig = _RIG_MASS * (_RIG_HEIGHT * hull.loa) ** 2 / 3 if rigged(evaluation) else 0.0
    usual = math.sqrt((_HULL_GYRADIUS * hull.beam) ** 2 + rig)
    roll = notes.fill("seakeeping.roll_gyradius", roll, usual, "usual for her beam and rig", LENGTH)
    usual = USUAL_GYRADIUS * afloat.canoe.lwl
    pitch = notes.fill("seakeeping.pitch_gyradius", pitch, usual, "a quarter of her waterline", LENGTH)
    return roll, pitch, pitch


def check_theory(evaluation: Evaluation, speed: float, attitudes: list[Attitude], key: str) -> None:
    """Warn where she is too fast, too beamy or too tender for the theory. The speed is in m/s."""
    boat, beam = vessel(evaluation), flotation(evaluation).canoe.bwl
    froude = round(speed / math.sqrt(GRAVITY * boat.length), 3)
    STRIP_THEORY.check(
        {"Froude number": froude, "waterline length over beam": boat.length / beam}, evaluation.notes, key
    )
    if min(each.stiffness[ROLL, ROLL] for each in attitudes) < _LEAST_GM * beam * boat.loaded.mass * GRAVITY:
        evaluation.notes.warn(
            key, "She has little or no stiffness in roll, so her roll is not to be trusted. Check loading.vcg."
        )


@stage
def stated_attitude(evaluation: Evaluation) -> Attitude:
    """At the heel of the RAOs."""
    resolution = RESOLUTIONS[evaluation.keys.seakeeping.resolution or "medium"]
    boat, heel = vessel(evaluation), math.radians(evaluation.keys.seakeeping.heel)
    return attitude_at(boat, boat.loaded.floating.plane(heel) if heel else boat.loaded.rest.plane, resolution)


@dataclass(frozen=True, eq=False)
class Raos:
    """Each table has a row for each heading, and a column for each wave length."""

    wave_lengths: Floats
    headings: tuple[float, ...]
    encounter_frequency: Floats
    heave: np.ndarray
    pitch: np.ndarray
    """Complex, in degrees, bow up."""
    roll: np.ndarray
    """Complex, in degrees, to starboard."""
    added_resistance: Floats


@stage
def raos(evaluation: Evaluation) -> Raos:
    """Her motions in regular waves, at each wave length and heading."""
    attitude, headings = stated_attitude(evaluation), evaluation.keys.seakeeping.headings
    asked, speed = evaluation.keys.seakeeping.wave_lengths, evaluation.keys.seakeeping.speed * KNOT
    lengths = np.array(asked) if asked else attitude.vessel.length * np.geomspace(0.4, 12, WAVE_COUNT)
    waves = waves_met(speed, np.sqrt(2 * math.pi * GRAVITY / lengths), headings)
    amplitudes = evaluation.keys.seakeeping.steepness * math.pi / waves.number
    response = solve_motions(attitude, waves).in_regular_waves(amplitudes)
    check_theory(evaluation, speed, [attitude], "seakeeping.heave_rao")
    if count := int(riding(response).sum()):
        evaluation.notes.warn(
            "seakeeping.heave_rao",
            f"She nearly keeps pace with {count} of the RAOs' waves. There the encounter frequency is near zero, "
            "and she may surf or broach, which the RAOs do not show.",
        )
    shape, degrees = (len(headings), len(lengths)), 180 / math.pi
    motions, added = response.motions.T.reshape(5, *shape), response.added_resistance().reshape(shape)
    pitch, roll = degrees * motions[PITCH], -degrees * motions[ROLL]
    return Raos(lengths, headings, waves.encounter.reshape(shape), motions[HEAVE], pitch, roll, added)


@dataclass(frozen=True)
class Periods:
    heave_period: float | None
    roll_period: float | None
    pitch_period: float | None


@stage
def periods(evaluation: Evaluation) -> Periods:
    return Periods(*natural_periods(stated_attitude(evaluation)))
