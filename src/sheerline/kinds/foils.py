"""The kinds of keel and rudder. Proportions are ours unless a source is given."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind

KEEL_SHARE = 0.035
RUDDER_SHARE = 0.014
"""Foil area over sail area (Larsson and Eliasson, by way of Zanella 2020, section 3.4.5)."""

BULB_KEYS = ("bulb_length", "bulb_diameter")
WINGLET_KEYS = ("winglet_span", "winglet_chord")


@dataclass(frozen=True, kw_only=True)
class Pair:
    """The usual place of foils that come one a side."""

    offset: float
    """Of each root from the centreline, over the deck's half-breadth there."""
    cant: float
    """Outward lean of each tip, in degrees."""


@dataclass(frozen=True, kw_only=True)
class FoilKind(Kind):
    """A kind of keel or rudder."""

    absent: bool = False
    """Whether it stands for having none."""
    area_share: float = 0.0
    """Side area of one blade, over the sail area."""
    aspect: float = 0.0
    """Span squared over side area."""
    taper: float = 0.0
    """Tip chord over root chord."""
    sweep: float | None = None
    """Of the quarter-chord line, in degrees; None for whatever makes the trailing edge plumb."""
    section: str = "NACA 0012"
    keys: tuple[str, ...] = ()
    """The keys that it uses, of those that only some kinds use. With a bulb's or winglets' keys, it may have them."""
    implied_by: tuple[str, ...] = ()
    """Keys that choose it when no kind is given. If several kinds are implied, the last in the catalogue counts."""
    has_bulb: bool = False
    has_winglets: bool = False
    swings: bool = False
    """Whether it pivots aft and up."""
    lifts: bool = False
    """Whether it slides straight up."""
    pair: Pair | None = None
    """None for one blade on the centreline."""
    on_transom: bool = False
    """Whether it hangs abaft the hull, and so pierces the surface."""
    on_keel: bool = False
    """Whether it hangs on the keel's trailing edge."""
    skeg_share: float = 0.0
    """The usual share of its chord that is a fixed skeg."""
    full_length: bool = False
    """Whether it runs along much of the waterline, unlike the fins of the tank tests and the rated fleet."""
    ballasted_evenly: bool = False
    """Whether its ballast is taken to be centred in it, as one that has far more room than ballast is not filled."""
    always_ballasted: bool = False
    """Whether raising it must raise G, even if the file gives no ballast."""
    ballast_share: float | None = None
    """The most of her ballast that it usually holds; None if only its volume limits that."""

    @property
    def retracts(self) -> bool:
        return self.swings or self.lifts

    @property
    def heel_bearing(self) -> bool:
        """Whether a rudder is held at its foot too, so that its stock is no cantilever."""
        return self.on_keel or self.skeg_share > 0


_LAMINAR = "NACA 63-012"

FIN_KEEL = FoilKind(
    name="fin", words=r"\bfin\b", area_share=KEEL_SHARE, aspect=1.5, taper=0.65, sweep=15.0, section=_LAMINAR
)
LONG_KEEL = FoilKind(
    name="long",
    words=r"\b(long|full)\b",
    precedence=5,
    area_share=0.075,
    aspect=0.25,
    taper=0.65,
    sweep=None,
    section="NACA 0007",
    full_length=True,
    ballasted_evenly=True,
)
KEELS = Catalogue(
    FIN_KEEL,
    FoilKind(
        name="bulb",
        words="bulb",
        precedence=1,
        area_share=KEEL_SHARE,
        aspect=1.5,
        taper=0.75,
        sweep=8.0,
        section=_LAMINAR,
        keys=BULB_KEYS,
        implied_by=BULB_KEYS,
        has_bulb=True,
    ),
    FoilKind(
        name="winged",
        words=r"\bwing",
        precedence=2,
        area_share=KEEL_SHARE,
        aspect=1.0,
        taper=0.75,
        sweep=8.0,
        section=_LAMINAR,
        keys=(*BULB_KEYS, *WINGLET_KEYS),
        implied_by=WINGLET_KEYS,
        has_bulb=True,
        has_winglets=True,
    ),
    LONG_KEEL,
    FoilKind(
        name="swing",
        words=r"swing|cent(re|er).?board|\bcb(rd)?\b",
        precedence=3,
        area_share=KEEL_SHARE,
        aspect=2.2,
        taper=0.45,
        sweep=15.0,
        section=_LAMINAR,
        keys=("raised", "mass"),
        swings=True,
        ballasted_evenly=True,
        ballast_share=0.2,  # what a winch can raise; Zanella 2020, Appendix B, has 0.18
    ),
    FoilKind(
        name="lifting",
        words=r"lifting|dagger|\bdbrd\b",
        precedence=4,
        area_share=KEEL_SHARE,
        aspect=2.2,
        taper=1.0,
        sweep=0.0,
        section=_LAMINAR,
        keys=(*BULB_KEYS, *WINGLET_KEYS, "draft_raised", "raised", "mass"),
        lifts=True,
        always_ballasted=True,
    ),
    FoilKind(
        name="twin",
        words=r"(twin|bilge|triple)\W*keel",
        precedence=6,
        area_share=0.7 * KEEL_SHARE,  # the lee one does most of the work, so each is more than half of one
        aspect=0.7,
        taper=0.7,
        sweep=25.0,
        section=_LAMINAR,
        keys=("offset", "cant"),
        implied_by=("offset", "cant"),
        pair=Pair(offset=0.42, cant=12.0),
    ),
    FoilKind(name="none", absent=True),
)

KEEL_HUNG_RUDDER = FoilKind(
    name="keel-hung",
    words=r"keel.?hung|(attached|keel.?mounted) rudder|rudder on (the )?keel",
    precedence=2,
    area_share=1.3 * RUDDER_SHARE,  # it works in the keel's wake, and nearer the keel's centre of pressure
    aspect=2.5,
    taper=1.1,
    sweep=0.0,
    section="NACA 0009",
    on_keel=True,
)
BULB_KEEL, SWING_KEEL = KEELS["bulb"], KEELS["swing"]

SPADE_RUDDER = FoilKind(name="balanced", words="spade", area_share=RUDDER_SHARE, aspect=3.0, taper=0.55, sweep=8.0)
SWING_RUDDER = FoilKind(
    name="swing", words="kick.?up", area_share=RUDDER_SHARE, aspect=2.6, taper=0.55, sweep=8.0, swings=True
)
RUDDERS = Catalogue(
    SPADE_RUDDER,
    FoilKind(
        name="transom-hung",
        words=r"trans(om)?\W*hung|outboard rudder",
        area_share=RUDDER_SHARE,
        aspect=2.6,
        taper=0.8,
        sweep=0.0,
        on_transom=True,
    ),
    FoilKind(
        name="twin",
        words="(twin|dual) rudder",
        precedence=1,
        area_share=0.7 * RUDDER_SHARE,  # the lee one does most of the work, so each is more than half of one
        aspect=3.0,
        taper=0.55,
        sweep=5.0,
        keys=("offset", "cant"),
        implied_by=("offset", "cant"),
        pair=Pair(offset=0.5, cant=15.0),
    ),
    SWING_RUDDER,
    FoilKind(
        name="skeg",
        words="skeg",
        precedence=1,
        area_share=1.25 * RUDDER_SHARE,  # with the skeg
        aspect=2.2,
        taper=0.7,
        sweep=10.0,
        keys=("skeg_share",),
        implied_by=("skeg_share",),
        skeg_share=0.3,
    ),
    KEEL_HUNG_RUDDER,
    FoilKind(name="none", absent=True),
)

SPECIAL_KEYS = frozenset(key for kind in (*KEELS.values(), *RUDDERS.values()) for key in kind.keys)
"""The keys that only some kinds use."""


def implied_kind(kinds: Catalogue[FoilKind], given: set[str]) -> FoilKind | None:
    """The kind that these keys of a table call for, if any."""
    implied = [kind for kind in kinds.values() if not given.isdisjoint(kind.implied_by)]
    return implied[-1] if implied else None
