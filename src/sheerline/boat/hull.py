"""The ``[hull]`` table, in its four forms: shape variables, particulars, a control net, or a file."""

from typing import Annotated, Self

from pydantic import model_validator

from sheerline.boat.attachment import Attachment
from sheerline.boat.keys import Aliases, Choice, File, Flag, Quantity, Text, Whole
from sheerline.boat.table import KeyProblem, Table
from sheerline.errors import InputError
from sheerline.kinds.hull_kinds import HULL_KINDS
from sheerline.kinds.hulls import HULL_SOURCES, HullSource
from sheerline.units import ANGLE, AREA, FRACTION, LENGTH, NUMBER, VOLUME

Number = float | None

STRETCHES = ("stretch_length", "stretch_beam", "stretch_depth")
OF_ANY_SOURCE = ("multihull", *STRETCHES)
_DIRECTIONS = ("+x", "-x", "+y", "-y", "+z", "-z")


def _stretch(doc: str) -> Quantity:
    return Quantity(NUMBER, doc, 0.001, 1000)


def _size(doc: str, high: float = 500.0) -> Quantity:
    return Quantity(LENGTH, doc, 0.001, high)


def _fraction(doc: str, low: float = 0.0, high: float = 1.0) -> Quantity:
    return Quantity(FRACTION, doc, low, high)


class HullTable(Table):
    """The canoe body: shape variables, particulars, a control net, or a file."""

    length_on_deck: Annotated[Number, _size("From the stem head to the top of the transom."), Aliases("lod")] = None
    beam_on_deck: Annotated[Number, _size("Greatest beam at the sheer.", 100)] = None
    deck_height_bow: Annotated[Number, _size("Stem head above the design waterline.", 50)] = None
    deck_height_transom: Annotated[Number, _size("Sheer at the transom, above the design waterline.", 50)] = None
    transom_height: Annotated[
        Number,
        Quantity(LENGTH, "Foot of the transom above the design waterline; negative if immersed.", -50, 50),
    ] = None
    canoe_draft: Annotated[
        Number, _size("Depth of the hull alone below the design waterline.", 50), Aliases("tc", "canoe_draught")
    ] = None
    bow_rake: Annotated[Number, Quantity(ANGLE, "Positive leans the stem's top forward.", -45, 75)] = None
    transom_rake: Annotated[Number, Quantity(ANGLE, "Negative leans the transom's top aft.", -75, 75)] = None
    sheer_height: Annotated[Number, _fraction("The sheer's lowest point, over deck_height_bow.", 0.05, 1.5)] = None
    sheer_position: Annotated[Number, _fraction("Where the sheer is lowest, from the stem.", 0.05, 1)] = None
    transom_beam: Annotated[Number, _fraction("Beam of the transom over beam_on_deck; 0 is a double-ender.")] = None
    beam_position: Annotated[Number, _fraction("Where the deck is widest, from the stem.", 0.05, 1)] = None
    draft_position: Annotated[Number, _fraction("Where the hull is deepest, from the stem.", 0.05, 0.95)] = None
    deadrise: Annotated[Number, _fraction("Rise of the bottom; 0 is flat, 1 lifts the chine to half depth.")] = None
    flare: Annotated[Number, _fraction("0 is wall-sided, 1 halves the chine's beam; negative is tumblehome.", -1)] = (
        None
    )
    bilge_tightness: Annotated[Number, _fraction("0 is a hard chine; 1 is one curve from keel to sheer.")] = None
    forefoot: Annotated[
        Number, _fraction("Depth of the stem's foot, over canoe_draft; negative if it is clear.", -2)
    ] = None
    bow_fullness: Annotated[Number, _fraction("Fullness of the forebody in plan; 0.5 is a parabola.")] = None
    stern_fullness: Annotated[Number, _fraction("Fullness of the afterbody in plan; 0.5 is a parabola.")] = None
    bow_rocker: Annotated[Number, _fraction("How far the keel line holds its depth forward; 0.5 is a parabola.")] = None
    stern_rocker: Annotated[Number, _fraction("How far the keel line holds its depth aft; 0.5 is a parabola.")] = None
    deck_camber: Annotated[Number, _fraction("Crown of the deck, over the beam at that place.", 0, 0.25)] = None

    stem_curve: Annotated[Number, _fraction("0 is a straight stem, 1 a full spoon; negative is a clipper bow.", -1)] = (
        None
    )
    bow_beam: Annotated[Number, _fraction("Beam of a flat bow over beam_on_deck, as in a pram; 0 is a stem.")] = None
    bow_roundness: Annotated[Number, _fraction("0 is a pointed bow in plan; 1 is round, as in a scow.")] = None
    deadrise_change_bow: Annotated[Number, _fraction("Added to deadrise at the stem.", -1, 1.6)] = None
    deadrise_change_stern: Annotated[Number, _fraction("Added to deadrise at the transom.", -1, 1.6)] = None
    flare_change_bow: Annotated[Number, _fraction("Added to flare at the stem.", -1)] = None
    flare_change_stern: Annotated[Number, _fraction("Added to flare at the transom.", -1)] = None
    bilge_change_bow: Annotated[Number, _fraction("Added to bilge_tightness at the stem.", -1)] = None
    bilge_change_stern: Annotated[Number, _fraction("Added to bilge_tightness at the transom.", -1)] = None
    chines: Annotated[int | None, Whole("Hard chines that take the place of the bilge; 0 leaves it round.", 0, 4)] = (
        None
    )
    topside_chine: Annotated[
        Number, _fraction("Depth of a flat topside over a chine, over the transom's depth; 0 is none.", 0, 0.9)
    ] = None
    topside_change_bow: Annotated[Number, _fraction("Added to topside_chine at the stem.", -0.9, 0.9)] = None
    topside_flare: Annotated[Number, _fraction("The flare of that topside; negative is tumblehome.", -0.5, 0.5)] = None
    garboard: Annotated[Number, _fraction("Hollow of the bottom beside the keel; 1 is a full wineglass.")] = None

    kind: Annotated[str | None, Choice("The kind of hull that is fitted to her particulars.", HULL_KINDS.names)] = None
    hull_beam: Annotated[Number, _size("Beam of one hull of a catamaran, or of a trimaran's main hull.", 100)] = None
    loa: Annotated[Number, _size("Length overall."), Aliases("length_overall")] = None
    lwl: Annotated[Number, _size("Length of the design waterline."), Aliases("waterline_length")] = None
    beam: Annotated[Number, _size("Greatest beam.", 100), Aliases("bmax")] = None
    bwl: Annotated[Number, _size("Beam of the design waterline.", 100), Aliases("waterline_beam")] = None
    canoe_volume: Annotated[Number, Quantity(VOLUME, "Volume of the hull alone, to that waterline.", 1e-7, 1e6)] = None
    prismatic: Annotated[Number, _fraction("Prismatic coefficient of the hull alone.", 0.3), Aliases("cp")] = None
    midship: Annotated[Number, _fraction("Largest section's area over bwl times canoe_draft.", 0.3), Aliases("cm")] = (
        None
    )
    waterplane_area: Annotated[Number, Quantity(AREA, "Area of the design waterplane.", 1e-5, 1e5), Aliases("awp")] = (
        None
    )
    canoe_wetted_area: Annotated[Number, Quantity(AREA, "Wetted area of the hull alone.", 1e-5, 1e5)] = None
    freeboard: Annotated[Number, _size("Mean height of the sheer above the design waterline.", 50)] = None
    lcb: Annotated[Number, _fraction("Centre of buoyancy, in LWL aft of its forward end.", 0.3, 0.7)] = None
    lcf: Annotated[Number, _fraction("Centre of flotation, in LWL aft of its forward end.", 0.3, 0.7)] = None

    net: Annotated[str | None, Text("A free-form hull: the points, faces and creases of a net.")] = None
    file: Annotated[Attachment | None, File("A mesh, a CAD surface, a FREE!ship file or a table of offsets.")] = None
    file_units: Annotated[str | None, Choice("The file's unit of length.", ("mm", "cm", "m", "in", "ft"))] = None
    bow: Annotated[str | None, Choice("Which way the bow points in the file or the net.", _DIRECTIONS)] = None
    up: Annotated[str | None, Choice("Which way is up in the file.", ("+z", "+y", "-z", "-y", "+x", "-x"))] = None
    waterline: Annotated[Number, Quantity(LENGTH, "Height of the design waterline in file or net.", -500, 500)] = None
    heights: Annotated[
        str | None,
        Choice(
            "How the heights of a table of offsets run: up from a base, down from one, "
            "or both ways from the waterline with no sign.",
            ("up", "down", "both"),
        ),
    ] = None
    station_spacing: Annotated[Number, _size("In a table of offsets, from station 0 to station 1.")] = None
    waterline_spacing: Annotated[Number, _size("In a table of offsets, from waterline 0 to waterline 1.")] = None
    buttock_spacing: Annotated[Number, _size("In a table of offsets, from the centreline to buttock 1.")] = None

    multihull: Annotated[
        bool | None,
        Flag("Whether she has several hulls. By default her shape tells, or her kind, name or proportions."),
    ] = None

    stretch_length: Annotated[Number, _stretch("Multiplies the length of a hull of any form.")] = None
    stretch_beam: Annotated[Number, _stretch("Multiplies its beam.")] = None
    stretch_depth: Annotated[Number, _stretch("Multiplies its draft and its freeboard.")] = None

    @property
    def source(self) -> HullSource:
        """The record of the way in which the hull is given. Ask it for a trait."""
        for source in HULL_SOURCES.values():
            for name in source.chosen_by:
                if getattr(self, name) is not None:
                    return source
        raise InputError("a hull needs a length. Give length_on_deck, loa or lwl, or name a file.")

    @property
    def form(self) -> str:
        """The name of that source."""
        return self.source.name

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        source = self.source
        for name in self.given():
            if name not in source.keys and name not in OF_ANY_SOURCE:
                raise KeyProblem(
                    name, f"this hull is given by its {source.name}, which leaves no room for it. Remove it."
                )
        return self
