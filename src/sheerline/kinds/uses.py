"""What a boat is for. `norms` are fitted to real boats, as `geometry/real_boats.py` tells; the rest is ours."""

from dataclasses import dataclass
from typing import NamedTuple

from sheerline.kinds.catalogue import Catalogue, Kind
from sheerline.kinds.forms import CLASSIC, DAYBOAT, MODERN, RACING, SEAGOING, SPORTING, HullForm


class Norm(NamedTuple):
    """One ratio among real boats."""

    median: float
    """For a boat of 10 m."""
    spread: float
    """The standard deviation of its logarithm."""


class Norms(NamedTuple):
    """The ratios by which a boat's proportions are told."""

    length_beam: Norm
    displacement_length: Norm
    sail_area_displacement: Norm
    ballast_ratio: Norm
    draft_length: Norm


ByLength = tuple[tuple[float, str], ...]
"""Names, each after the length in metres from which it holds."""


def at_length(steps: ByLength, length: float) -> str:
    return [name for least, name in steps if length >= least][-1]


@dataclass(frozen=True, kw_only=True)
class Use(Kind):
    """A kind of sailing, and what a boat for it has where her owner's brief is silent."""

    plural: str
    norms: Norms
    form: HullForm
    priorities: tuple[str, ...]
    category: ByLength
    outfit: ByLength
    keels: tuple[str, ...]
    """This and the next two are those from which one is chosen. The first wins a tie."""
    rigs: tuple[str, ...]
    materials: tuple[str, ...]
    berths_per_metre: float
    """For each metre of her length beyond `BERTHLESS_LENGTH`."""
    crew_per_metre: float
    freeboard: float = 1.0
    """Over that of a cruiser of her length."""
    cockpit: float = 0.26
    """Its length over hers, at 10 m."""
    house: float = 0.4
    """The most of her length that the coachroof takes."""
    house_height: float = 0.42
    """Its usual height over her mean freeboard."""
    stands_from: float | None = 9.0
    """The length from which a person should stand up inside her; None if that is not looked for."""
    inboard_from: float = 8.0
    """The length from which her engine is an inboard."""
    gennaker: float = 1.3
    """Over her working sail area."""
    road_beam: float | None = None
    """The widest that may be towed, in metres, if she is to be."""
    may_be_dinghy: bool = False
    """Whether a small one goes without ballast."""
    protects_rudder: bool = False
    """Whether her rudder has a skeg."""
    hiking: float = 0.8
    """The share of her crew that sits on the rail."""


BERTHLESS_LENGTH = 3.0

USES = Catalogue(
    Use(
        name="daysailer",
        plural="daysailers",
        norms=Norms(Norm(3.43, 0.118), Norm(187, 0.445), Norm(19.1, 0.258), Norm(0.438, 0.191), Norm(0.164, 0.201)),
        form=DAYBOAT,
        priorities=("speed", "stability", "cost"),
        category=((0, "D"), (6, "C")),
        outfit=((0, "racing"), (9, "simple")),
        keels=("fin", "bulb"),
        rigs=("sloop",),
        materials=("fibreglass", "foam-glass", "plywood"),
        berths_per_metre=0.0,
        crew_per_metre=0.5,
        freeboard=0.76,
        cockpit=0.4,
        house=0.2,
        house_height=0.36,
        stands_from=None,
        inboard_from=9.0,
        gennaker=1.1,
        may_be_dinghy=True,
    ),
    Use(
        name="trailer-sailer",
        plural="trailer-sailers",
        norms=Norms(Norm(3.27, 0.059), Norm(213, 0.204), Norm(17.0, 0.156), Norm(0.405, 0.175), Norm(0.159, 0.203)),
        form=MODERN,
        priorities=("room", "speed", "cost", "stability"),
        category=((0, "D"), (5, "C")),
        outfit=((0, "simple"),),
        keels=("swing", "lifting"),
        rigs=("sloop",),
        materials=("fibreglass", "foam-glass", "plywood"),
        berths_per_metre=0.7,
        crew_per_metre=0.45,
        freeboard=0.95,
        stands_from=None,
        inboard_from=10.0,
        gennaker=1.1,
        road_beam=2.55,
    ),
    Use(
        name="coastal-cruiser",
        plural="coastal cruisers",
        norms=Norms(Norm(3.10, 0.064), Norm(229, 0.139), Norm(16.7, 0.108), Norm(0.399, 0.173), Norm(0.167, 0.125)),
        form=MODERN,
        priorities=("room", "comfort", "cost", "speed"),
        category=((0, "D"), (5, "C"), (8.5, "B")),
        outfit=((0, "simple"), (9, "cruising")),
        keels=("fin", "bulb", "winged"),
        rigs=("sloop",),
        materials=("fibreglass", "balsa-glass"),
        berths_per_metre=0.68,
        crew_per_metre=0.45,
        hiking=0.0,
    ),
    Use(
        name="ocean-cruiser",
        plural="ocean cruisers",
        norms=Norms(Norm(3.20, 0.065), Norm(299, 0.193), Norm(15.2, 0.098), Norm(0.406, 0.153), Norm(0.153, 0.134)),
        form=SEAGOING,
        priorities=("comfort", "stability", "room", "speed"),
        category=((0, "D"), (5, "C"), (7, "B"), (9, "A")),
        outfit=((0, "simple"), (6.5, "cruising"), (9, "ocean")),
        keels=("fin", "bulb"),
        rigs=("cutter", "sloop"),
        materials=("fibreglass", "aluminium"),
        berths_per_metre=0.5,
        crew_per_metre=0.3,
        cockpit=0.22,
        inboard_from=7.0,
        gennaker=1.2,
        protects_rudder=True,
        hiking=0.0,
    ),
    Use(
        name="cruiser-racer",
        plural="cruiser-racers",
        norms=Norms(Norm(3.06, 0.064), Norm(164, 0.142), Norm(20.6, 0.120), Norm(0.387, 0.180), Norm(0.178, 0.127)),
        form=SPORTING,
        priorities=("speed", "room", "cost"),
        category=((0, "D"), (5, "C"), (8.5, "B"), (11, "A")),
        outfit=((0, "simple"), (14, "cruising")),
        keels=("bulb", "fin"),
        rigs=("sloop",),
        materials=("balsa-glass", "foam-glass", "fibreglass"),
        berths_per_metre=0.68,
        crew_per_metre=0.6,
        freeboard=0.96,
        cockpit=0.28,
        house=0.38,
        house_height=0.36,
        stands_from=10.0,
        gennaker=1.5,
    ),
    Use(
        name="racer",
        plural="racers",
        norms=Norms(Norm(3.21, 0.095), Norm(95.9, 0.214), Norm(28.0, 0.146), Norm(0.433, 0.184), Norm(0.207, 0.126)),
        form=RACING,
        priorities=("speed", "cost"),
        category=((0, "D"), (6, "C"), (9.5, "B")),
        outfit=((0, "racing"),),
        keels=("bulb",),
        rigs=("sloop",),
        materials=("foam-glass", "foam-carbon"),
        berths_per_metre=0.0,
        crew_per_metre=0.65,
        freeboard=0.84,
        cockpit=0.38,
        house=0.24,
        house_height=0.3,
        stands_from=None,
        inboard_from=9.0,
        gennaker=1.7,
        may_be_dinghy=True,
    ),
)

LONG_KEELED_FORM = CLASSIC
"""That of a boat of any use that has a full-length keel."""
