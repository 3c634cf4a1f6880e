"""The boat made ready for waves, and her response to regular ones."""

import math
from dataclasses import dataclass

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.loading import mass_properties
from sheerline.analysis.stages.resistance import underbody
from sheerline.analysis.stages.rig_and_foils import has_rig
from sheerline.constants import GRAVITY, KNOT
from sheerline.sailing.waves import USUAL_GYRADIUS
from sheerline.seakeeping.gyradii import usual_roll_gyradius
from sheerline.seakeeping.motions import STRIP_THEORY, natural_periods
from sheerline.seakeeping.raos import Raos, raos_of
from sheerline.seakeeping.vessel import RESOLUTIONS, ROLL, Attitude, Vessel, attitude_at
from sheerline.units import LENGTH

_KEEL_IN_THE_HULL = 0.4
"""A midship coefficient below this shows a keel that is one with the hull."""
_LEAST_GM = 0.01
"""Over the beam. With less, roll is ruled by what a linear theory leaves out."""


@stage
def vessel(evaluation: Evaluation) -> Vessel:
    """The boat as strip theory needs her: loading, gyradii and fins."""
    loaded, canoe = flotation(evaluation).loaded, flotation(evaluation).canoe
    shape = loaded.body.shape
    fins = (underbody(evaluation).keel, underbody(evaluation).rudder) if shape.additions else ()
    if canoe.midship < _KEEL_IN_THE_HULL and evaluation.keys.hull.source.may_include_foils:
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
    usual = usual_roll_gyradius(hull, has_rig(evaluation))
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
    """Her sections and stiffness at the heel of the RAOs."""
    resolution = RESOLUTIONS[evaluation.keys.seakeeping.resolution or "medium"]
    boat, heel = vessel(evaluation), math.radians(evaluation.keys.seakeeping.heel)
    return attitude_at(boat, boat.loaded.floating.plane(heel) if heel else boat.loaded.rest.plane, resolution)


@stage
def raos(evaluation: Evaluation) -> Raos:
    """Her motions in regular waves, at each wave length and heading."""
    attitude, headings = stated_attitude(evaluation), evaluation.keys.seakeeping.headings
    asked, speed = evaluation.keys.seakeeping.wave_lengths, evaluation.keys.seakeeping.speed * KNOT
    found, count = raos_of(attitude, speed, headings, asked, evaluation.keys.seakeeping.steepness)
    check_theory(evaluation, speed, [attitude], "seakeeping.heave_rao")
    if count:
        evaluation.notes.warn(
            "seakeeping.heave_rao",
            f"She nearly keeps pace with {count} of the RAOs' waves. There the encounter frequency is near zero, "
            "and she may surf or broach, which the RAOs do not show.",
        )
    return found


@dataclass(frozen=True)
class Periods:
    heave_period: float | None
    roll_period: float | None
    pitch_period: float | None


@stage
def periods(evaluation: Evaluation) -> Periods:
    """Her natural periods of heave, roll and pitch, in seconds."""
    return Periods(*natural_periods(stated_attitude(evaluation)))
