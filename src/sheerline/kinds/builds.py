"""The ways of building a hull.

Least thicknesses are from ISO 12215-5:2008, and the rules in the scantling number from Gerr, The Elements of Boat
Strength, as quoted by a public implementation. The rest is ours.
"""

import math
from dataclasses import dataclass, replace

from sheerline.kinds import sandwiches, stocks
from sheerline.kinds.catalogue import Catalogue, Kind
from sheerline.kinds.sandwiches import Sandwich
from sheerline.kinds.stocks import Stock


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A stiffener's shape: its properties over powers of its depth."""

    name: str
    area: float
    """Over the depth squared."""
    modulus: float
    """The section modulus, over the depth cubed."""
    web: float
    """The area that carries shear, over the depth squared."""
    inertia: float
    """The second moment of area, over the depth to the fourth power."""


_TIMBER = Profile(name="twice as deep as wide", area=0.5, modulus=1 / 12, web=0.5, inertia=1 / 24)
_FLAT_BAR = Profile(name="flat bar, a tenth as thick as deep", area=0.1, modulus=0.03, web=0.1, inertia=0.025)
_TOP_HAT = Profile(
    name="square top hat, with walls a fifteenth of its depth", area=0.25, modulus=0.095, web=0.133, inertia=0.07
)


@dataclass(frozen=True, kw_only=True)
class LeastThickness:
    """ISO's least plating, in mm, for a speed V in knots, a loaded mass m in kg and LWL in metres.

    Hull: scale (constant + per_knot V + per_size m^0.33). Deck: deck_constant + deck_per_metre LWL.
    """

    scale: float
    constant: float
    per_knot: float
    per_size: float
    deck_constant: float
    deck_per_metre: float


def _least_wood(flexural: float) -> LeastThickness:
    return LeastThickness(
        scale=math.sqrt(30 / flexural),
        constant=3.0,
        per_knot=0.05,
        per_size=0.3,
        deck_constant=3.8,
        deck_per_metre=0.17,
    )


@dataclass(frozen=True, kw_only=True)
class GerrRule:
    """A size in mm from the scantling number Sn: times x factor x Sn^exponent, and no less than `least`."""

    factor: float
    exponent: float
    times: float = 1.0
    least: float = 0.0
    added: tuple[tuple[float, float], ...] = ()
    """Pairs of a scantling number and the millimetres added from that number up, in rising order."""


@dataclass(frozen=True, kw_only=True)
class GerrPlating:
    """Gerr's rules for one material, at a sailing boat's speeds."""

    bottom: GerrRule
    side: GerrRule
    deck: GerrRule
    least_number: float = 0.0
    """The scantling number at which they start."""


@dataclass(frozen=True, kw_only=True)
class Build(Kind):
    """A way of building: the stock of each part, its framing, and the least plating that it allows."""

    skin: Stock
    framing: Stock
    bulkheads: Stock
    profile: Profile
    sandwich: Sandwich | None = None
    """What her shell and bulkheads are, if they are cored. `skin` and `bulkheads` are then its laminate."""
    least_thickness: LeastThickness | None
    """None for a sandwich, which has a least fibre instead."""
    gerr_plating: GerrPlating | None
    """None where the book has no rule."""
    frame_spacing: GerrRule | None
    """None if her only frames are Gerr's number of bulkheads and ring frames."""
    stringer_spacing: GerrRule | None = None
    stringers_a_side: int = 0
    """Spread evenly round the girth, where no rule spaces them. With neither, she has no stringers."""
    backbone_factor: float
    """The mass of backbone, chine logs and clamps over that of wooden ones."""
    taped_seams: bool = False
    """Whether fillets and glass tape join her panels, in place of chine logs."""
    glassed_both_sides: bool = False
    """Whether her planking needs structural skins of glass, which are weighed besides `cloth` and `epoxy`."""
    cloth: float = 0.0
    epoxy: float = 0.0
    paint: float
    """Each in kg for a square metre of shell. Paint includes gelcoat, fastenings and weld metal."""
    hours: float
    """To build a square metre of shell or bulkhead, with its framing and finish."""
    round_bilge_hours: float
    """What a round bilge adds, as a share of those hours."""


PLANKING = GerrRule(factor=18.79, exponent=0.4)
_PLANKED_DECK = replace(PLANKING, times=0.75)
_MOULDED_SHELL = GerrRule(factor=13.97, exponent=0.38)
_GLASS_SHELL = GerrRule(factor=6.35, exponent=1 / 3)
_STEEL_SHELL = GerrRule(factor=3.05, exponent=0.25)
_THINNEST_ALLOY = 4.75
_PLANKED_FRAMES = GerrRule(factor=257.5, exponent=0.27)
_MOULDED_FRAMES = replace(_PLANKED_FRAMES, times=2.5)
_SHEET_STRINGERS = replace(_PLANKED_FRAMES, times=1.5)
"""Under plywood and metal. This, and their frames' being as far apart as a cold-moulded hull's, is ours."""

PLYWOOD = Build(
    name="plywood",
    words=r"\bply",
    precedence=2,
    skin=stocks.PLYWOOD,
    framing=stocks.FIR,
    bulkheads=stocks.PLYWOOD,
    profile=_TIMBER,
    least_thickness=_least_wood(stocks.PLYWOOD_STRENGTH),
    gerr_plating=None,
    frame_spacing=_MOULDED_FRAMES,
    stringer_spacing=_SHEET_STRINGERS,
    backbone_factor=1.0,
    cloth=0.4,
    epoxy=1.5,
    paint=0.5,
    hours=7.0,
    round_bilge_hours=0.8,
)
FIBREGLASS = Build(
    name="fibreglass",
    words=r"fib(re|er).?glass|\b(grp|frp|fg)\b",
    skin=stocks.GLASS_SKIN,
    framing=stocks.GLASS_FRAMING,
    bulkheads=stocks.PLYWOOD,
    profile=_TOP_HAT,
    least_thickness=LeastThickness(
        scale=0.43 * stocks.LAMINATE.thickness_per_fibre,
        constant=1.5,
        per_knot=0.03,
        per_size=0.15,
        deck_constant=1.45,
        deck_per_metre=0.14,
    ),
    gerr_plating=GerrPlating(
        bottom=replace(_GLASS_SHELL, times=1.15), side=_GLASS_SHELL, deck=replace(_GLASS_SHELL, times=0.85)
    ),
    frame_spacing=None,
    stringers_a_side=5,
    backbone_factor=0.8,
    paint=0.9,
    hours=9.0,
    round_bilge_hours=0.1,
)


def _cored(*, name: str, words: str, precedence: int, sandwich: Sandwich, paint: float, hours: float) -> Build:
    """A sandwich spans wide panels: she has Gerr's ring frames, and one stringer a side."""
    stock, solid = sandwich.skin.stock, FIBREGLASS.framing
    as_strong = (stock.density / stock.stress) / (solid.density / solid.stress)
    return Build(
        name=name,
        words=words,
        precedence=precedence,
        skin=stock,
        framing=stock,
        bulkheads=stock,
        profile=_TOP_HAT,
        sandwich=sandwich,
        least_thickness=None,
        gerr_plating=None,
        frame_spacing=None,
        stringers_a_side=1,
        backbone_factor=FIBREGLASS.backbone_factor * as_strong,
        paint=paint,
        hours=hours,
        round_bilge_hours=FIBREGLASS.round_bilge_hours,
    )


_LIGHT_BUILDS = (
    _cored(
        name="foam-glass",
        words=r"foam|sandwich|\bcored?\b|airex|divinycell",
        precedence=3,
        sandwich=Sandwich(skin=sandwiches.GLASS, core=sandwiches.FOAM),
        paint=FIBREGLASS.paint,
        hours=11.5,
    ),
    _cored(
        name="balsa-glass",
        words="balsa",
        precedence=4,
        sandwich=Sandwich(skin=sandwiches.GLASS, core=sandwiches.BALSA),
        paint=FIBREGLASS.paint,
        hours=11.0,
    ),
    _cored(
        name="foam-carbon",
        words="carbon(?! steel)",
        precedence=5,
        sandwich=Sandwich(skin=sandwiches.CARBON, core=sandwiches.FOAM),
        paint=0.6,
        hours=17.0,
    ),
    _cored(
        name="balsa-carbon",
        words="carbon.*balsa|balsa.*carbon",
        precedence=6,
        sandwich=Sandwich(skin=sandwiches.CARBON, core=sandwiches.BALSA),
        paint=0.6,
        hours=16.5,
    ),
    Build(
        name="strip-plank",
        words=r"\bstrip",
        precedence=3,
        skin=stocks.CEDAR_STRIPS,
        framing=stocks.FIR,
        bulkheads=stocks.OKOUME_PLYWOOD,
        profile=_TIMBER,
        least_thickness=_least_wood(stocks.CEDAR_STRENGTH),
        gerr_plating=None,
        frame_spacing=replace(_PLANKED_FRAMES, times=3.0),
        backbone_factor=0.8,
        glassed_both_sides=True,
        epoxy=0.8,
        paint=0.5,
        hours=11.0,
        round_bilge_hours=0.1,
    ),
    replace(
        PLYWOOD,
        name="stitch-and-glue",
        words=r"stitch|taped.seam",
        precedence=3,
        skin=stocks.OKOUME_PLYWOOD,
        bulkheads=stocks.OKOUME_PLYWOOD,
        least_thickness=_least_wood(stocks.OKOUME_STRENGTH),
        backbone_factor=0.6,
        taped_seams=True,
        hours=6.0,
        round_bilge_hours=1.5,
    ),
)

BUILDS = Catalogue(
    PLYWOOD,
    Build(
        name="cold-moulded",
        words="cold.?mou?ld",
        precedence=2,
        skin=stocks.VENEERS,
        framing=stocks.FIR,
        bulkheads=stocks.PLYWOOD,
        profile=_TIMBER,
        least_thickness=_least_wood(stocks.VENEER_STRENGTH),
        gerr_plating=GerrPlating(bottom=_MOULDED_SHELL, side=_MOULDED_SHELL, deck=_PLANKED_DECK),
        frame_spacing=_MOULDED_FRAMES,
        stringer_spacing=GerrRule(factor=279.4, exponent=0.38),
        backbone_factor=1.0,
        cloth=0.3,
        epoxy=2.2,
        paint=0.5,
        hours=13.0,
        round_bilge_hours=0.1,
    ),
    Build(
        name="planked",
        words="plank|carvel",
        precedence=1,
        skin=stocks.PLANKS,
        framing=stocks.FIR,
        bulkheads=stocks.PLYWOOD,
        profile=_TIMBER,
        least_thickness=_least_wood(stocks.PLANK_STRENGTH),
        gerr_plating=GerrPlating(bottom=PLANKING, side=PLANKING, deck=_PLANKED_DECK),
        frame_spacing=_PLANKED_FRAMES,
        backbone_factor=1.5,
        paint=1.4,
        hours=11.0,
        round_bilge_hours=0.3,
    ),
    FIBREGLASS,
    Build(
        name="aluminium",
        words="alumin",
        skin=stocks.ALLOY_PLATE,
        framing=stocks.ALLOY_BAR,
        bulkheads=stocks.ALLOY_PLATE,
        profile=_FLAT_BAR,
        least_thickness=LeastThickness(
            scale=1.0, constant=1.0, per_knot=0.02, per_size=0.1, deck_constant=1.35, deck_per_metre=0.06
        ),
        gerr_plating=GerrPlating(
            bottom=GerrRule(factor=5.08, exponent=0.21, least=_THINNEST_ALLOY),
            side=GerrRule(factor=3.55, exponent=0.26, least=_THINNEST_ALLOY),
            deck=GerrRule(factor=3.55, exponent=0.2, least=_THINNEST_ALLOY),
            least_number=0.5,
        ),
        frame_spacing=_MOULDED_FRAMES,
        stringer_spacing=_SHEET_STRINGERS,
        backbone_factor=0.6,
        paint=0.8,
        hours=8.0,
        round_bilge_hours=0.5,
    ),
    Build(
        name="steel",
        words="steel",
        skin=stocks.STEEL_PLATE,
        framing=stocks.STEEL_BAR,
        bulkheads=stocks.STEEL_PLATE,
        profile=_FLAT_BAR,
        least_thickness=LeastThickness(
            scale=math.sqrt(240 / stocks.STEEL_YIELD),
            constant=1.0,
            per_knot=0.015,
            per_size=0.08,
            deck_constant=1.5,
            deck_per_metre=0.07,
        ),
        gerr_plating=GerrPlating(
            bottom=replace(_STEEL_SHELL, added=((3.0, 1.6), (math.nextafter(12.0, math.inf), 3.2))),
            side=_STEEL_SHELL,
            deck=GerrRule(factor=2.79, exponent=0.23),
            least_number=1.0,
        ),
        frame_spacing=_MOULDED_FRAMES,
        stringer_spacing=_SHEET_STRINGERS,
        backbone_factor=1.2,
        paint=1.8,
        hours=8.0,
        round_bilge_hours=0.5,
    ),
    *_LIGHT_BUILDS,
)
