"""The measures of her motions in waves."""

import math
from operator import attrgetter

import numpy as np

from sheerline.analysis.evaluation import Stage
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages import comfort
from sheerline.analysis.stages.comfort import SeawayTable
from sheerline.analysis.stages.seaways import motions_in_seas, seas
from sheerline.analysis.stages.vessel import periods, raos
from sheerline.seakeeping.motions import STRIP_THEORY
from sheerline.seakeeping.places import USUAL_PLACES
from sheerline.seakeeping.seaway import Seaway
from sheerline.seakeeping.vessel import HEAVE, PITCH, ROLL
from sheerline.units import ANGLE, FORCE, FRACTION, LENGTH, NUMBER, SPEED, TIME, Dimension

ACCELERATION = Dimension("acceleration", "m/s2")
FREQUENCY = Dimension("frequency", "rad/s")
HOURLY = Dimension("rate", "1/h")
HEAVE_RAO = Dimension("heave for a wave's amplitude", "m/m")
ANGLE_RAO = Dimension("angle for a wave's amplitude", "deg/m")
FORCE_RAO = Dimension("force for the square of a wave's amplitude", "N/m2")

_DEGREES = 180 / math.pi


def _rao(motion: str, dimension: Dimension, sense: str) -> tuple[Measure, Measure]:
    of, title, source = attrgetter(motion), motion.title(), STRIP_THEORY.source
    size = "Response amplitude operator: the motion's amplitude over the wave's, by heading and wave length."
    lead = f"How far {sense} leads the crest at G."
    return (
        Measure(f"{motion}_rao", dimension, f"{title} RAO", size, raos, lambda r: np.abs(of(r)), source, "table"),
        Measure(
            f"{motion}_phase", ANGLE, f"{title} phase", lead, raos, lambda r: np.angle(of(r), True), source, "table"
        ),
    )


def _significant(motion: str, mode: int, dimension: Dimension, scale: float) -> tuple[Measure, ...]:
    def figure(seaway: Seaway) -> float:
        return scale * seaway.significant[mode]

    what = "The mean of the highest third of the amplitudes"
    return (
        Measure(f"significant_{motion}", dimension, f"Significant {motion}", f"{what}, averaged over the conditions.",
                motions_in_seas, lambda c: c.mean(c.table(figure)), headline=mode != HEAVE),
        Measure(f"greatest_{motion}", dimension, f"Greatest significant {motion}", "In the worst of the conditions.",
                motions_in_seas, lambda c: c.table(figure).max()),
        Measure(f"{motion}_by_condition", dimension, f"Significant {motion} by condition", f"{what}, by sea and angle.",
                motions_in_seas, lambda c: c.table(figure), kind="table"),
    )  # fmt: skip


def _averaged(
    name: str,
    dimension: Dimension,
    label: str,
    meaning: str,
    stage: Stage[SeawayTable],
    source: str = "",
    place: int = -1,
) -> tuple[Measure, Measure]:
    """A figure's mean and its table. One that is found at every place is taken at this `place`."""
    pick = (...,) if place < 0 else (..., place)
    return (
        Measure(name, dimension, label, f"{meaning} Averaged over the conditions.", stage,
                lambda t: np.asarray(t.mean)[pick], source),
        Measure(f"{name}_by_condition", dimension, f"{label} by condition", f"{meaning} By sea and angle.", stage,
                lambda t: t.table[pick], source, "table"),
    )  # fmt: skip


# fmt: off
SECTION = Section("seakeeping", "Seakeeping", (
    Measure("wave_lengths", LENGTH, "Wave length", "Of the RAOs' regular waves.", raos, kind="list"),
    Measure("headings", ANGLE, "Heading", "Of the RAOs: 180 is head seas, and 90 from port.", raos, kind="list"),
    Measure("encounter_frequency", FREQUENCY, "Encounter frequency", "Negative where she overtakes the wave.", raos,
            kind="table"),
    *_rao("heave", HEAVE_RAO, "her rise"),
    *_rao("pitch", ANGLE_RAO, "bow up"),
    *_rao("roll", ANGLE_RAO, "roll to starboard"),
    Measure("added_resistance_rao", FORCE_RAO, "Added resistance RAO",
            "Over the square of the amplitude. Waves from abaft the beam are not counted.", raos,
            "added_resistance", kind="table"),
    *(Measure(f"{motion}_period", TIME, f"Natural period of {motion}", "At rest, with the water that she moves.",
              periods, needs=f"she has no stiffness in {motion}") for motion in ("heave", "pitch", "roll")),
    Measure("tws", SPEED, "True wind speed", "Of each sea.", seas, kind="list"),
    Measure("wave_height", LENGTH, "Significant wave height", "Of each sea.", seas,
            lambda s: [sea.height for sea in s.spectra], kind="list", symbol="Hs", aliases=("hs",)),
    Measure("peak_period", TIME, "Peak period", "Of each sea.", seas,
            lambda s: [sea.peak_period for sea in s.spectra], kind="list", symbol="Tp", aliases=("tp",)),
    Measure("occurrence", FRACTION, "Occurrence", "Each sea's weight in the averages.", seas, kind="list"),
    Measure("twa", ANGLE, "Angle of wind and waves", "From her track; positive from port.", motions_in_seas,
            kind="list"),
    Measure("speed_by_condition", SPEED, "Speed by condition", "From the velocity prediction (VPP), and 0 where she "
            "cannot sail; as stated if she has no rig.", motions_in_seas, "speed", kind="table"),
    Measure("heel_by_condition", ANGLE, "Heel by condition", "From the VPP; as stated if she has no rig.",
            motions_in_seas,
            "heel", kind="table"),
    *_significant("heave", HEAVE, LENGTH, 1.0),
    *_significant("pitch", PITCH, ANGLE, _DEGREES),
    *_significant("roll", ROLL, ANGLE, _DEGREES),
    *(measure for k, name in enumerate(USUAL_PLACES) for measure in _averaged(
        f"{name}_acceleration", ACCELERATION, f"Acceleration at the {name}", "Vertical, as a root mean square.",
        comfort.accelerations, place=k)),
    *_averaged("seasickness", FRACTION, "Seasickness",
               "Motion sickness incidence (MSI): the share of people at the helm who are sick within two hours.",
               comfort.seasickness, "O'Hanlon and McCauley 1974", place=0),
    *_averaged("wetness_rate", HOURLY, "Deck wetness", "How often the sea rises over the stem head.", comfort.wetness),
    *_averaged("slamming_rate", HOURLY, "Slamming", "How often her forefoot leaves the water and comes down hard.",
               comfort.slamming, "Ochi's criterion"),
    *_averaged("added_resistance", FORCE, "Added resistance", "By strip theory, in waves from ahead of the beam.",
               comfort.strip_resistance, "Gerritsma and Beukelman's radiated energy"),
    *_averaged("delft_added_resistance", FORCE, "Delft added resistance", "By the regression that the VPP uses.",
               comfort.delft_resistance, "Gerritsma, Keuning and Versluis 1993"),
    Measure("places", NUMBER, "Places", "Helm, berth, bow, and any that are named.", comfort.places, "names",
            kind="list"),
    Measure("acceleration_by_place", ACCELERATION, "Vertical acceleration",
            "Its root mean square, averaged over the conditions.", comfort.accelerations, "mean", kind="list"),
    Measure("sideways_acceleration_by_place", ACCELERATION, "Sideways acceleration",
            "Likewise, with the share of gravity that rolling adds.", comfort.sideways_accelerations, "mean",
            kind="list"),
    Measure("seasickness_by_place", FRACTION, "Seasickness by place", "The share who are sick within two hours.",
            comfort.seasickness, "mean", kind="list"),
), one_hull_only=True)
# fmt: on
