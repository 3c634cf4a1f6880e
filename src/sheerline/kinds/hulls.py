"""The sources of a hull: the ways in which a boat file may give it."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind

SIZES = ("length_on_deck", "beam_on_deck")
_PROPORTIONS = (
    *("deck_height_bow", "deck_height_transom", "transom_height", "canoe_draft", "bow_rake", "transom_rake"),
    *("sheer_height", "sheer_position", "transom_beam", "beam_position", "draft_position", "deadrise", "flare"),
    *("bilge_tightness", "forefoot", "bow_fullness", "stern_fullness", "bow_rocker", "stern_rocker", "deck_camber"),
)
FEATURES = (
    *("stem_curve", "bow_beam", "bow_roundness", "deadrise_change_bow", "deadrise_change_stern", "flare_change_bow"),
    *("flare_change_stern", "bilge_change_bow", "bilge_change_stern", "chines", "topside_chine", "topside_change_bow"),
    *("topside_flare", "garboard"),
)
"""The shape variables that add something to a plain hull. Each is 0 unless it is given, which is no estimate."""
PARTICULARS = (
    *("loa", "lwl", "beam", "bwl", "canoe_volume", "prismatic", "midship"),
    *("waterplane_area", "canoe_wetted_area", "freeboard", "lcb", "lcf"),
)
_OF_A_FILE = (
    *("file", "file_units", "bow", "up", "waterline"),
    *("heights", "station_spacing", "waterline_spacing", "buttock_spacing"),
)


@dataclass(frozen=True, kw_only=True)
class HullSource(Kind):
    """One way of giving a hull."""

    chosen_by: tuple[str, ...]
    """Any of these keys of [hull] chooses it. If several sources are chosen, the first in the catalogue counts."""
    keys: tuple[str, ...]
    """The keys of [hull] that it takes, besides the stretches, in the order in which the workbench shows them."""
    read_from_file: bool = False
    """Whether the surface is read, from a file or a net, and so may be faulty or have any shape, a multihull's too."""
    may_include_foils: bool = False
    """Whether keel and rudder may be part of the surface, so that none is added unless the boat file asks."""
    shape_is_estimated: bool = False
    """Whether the surface is only a guess, fitted to figures that are more to be trusted than it is."""
    has_shape_variables: bool = False
    """Whether the shape variables of [hull] describe the surface wholly."""
    seakeeping_resolution: str = "coarse"
    """The usual one: a surface that may have any detail needs more strips."""


HULL_SOURCES = Catalogue(
    HullSource(
        name="file",
        chosen_by=("file",),
        keys=_OF_A_FILE,
        read_from_file=True,
        may_include_foils=True,
        seakeeping_resolution="medium",
    ),
    HullSource(
        name="net",
        chosen_by=("net",),
        keys=("net", "bow", "waterline"),
        read_from_file=True,
        may_include_foils=True,
        seakeeping_resolution="medium",
    ),
    HullSource(
        name="shape", chosen_by=("length_on_deck",), keys=(*SIZES, *_PROPORTIONS, *FEATURES), has_shape_variables=True
    ),
    HullSource(
        name="particulars",
        chosen_by=("loa", "lwl"),
        keys=("kind", *PARTICULARS, "hull_beam", *_PROPORTIONS, *FEATURES),
        shape_is_estimated=True,
    ),
)
