"""The kinds of rig, and of head on a mainsail or mizzen. Proportions are ours unless a source is given."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind

USUAL_OVERLAP = 1.2
"""LP over J: the median of 381 types with ORC certificates."""


@dataclass(frozen=True, kw_only=True)
class RigKind(Kind):
    """An arrangement of masts and sails."""

    foretriangle_share: float = 0.0
    """Of the sail area; 0 if she sets no headsail."""
    mizzen_share: float = 0.0
    """Of the sail area, on the lesser mast; 0 if she has one mast. The mainsail has the rest."""
    main_aspect: float
    """P over E."""
    first_mast: tuple[float, float]
    """The foremost and aftmost usual places of the forward mast, in lengths on deck from the stem."""
    second_mast: float = 0.0
    """The usual place of the after mast, in the same way."""
    lead: float
    """How far the sails' centre should lie ahead of the keel's centre of pressure, over LWL."""
    stayed: bool = True
    """Whether the masts have standing rigging. If not, they are free-standing."""
    main_is_aft: bool = False
    """Whether the lesser mast is a foremast, and its sail a foresail."""
    sets_staysail: bool = False
    """Whether she usually sets a staysail inside her jib."""
    overlap: float = USUAL_OVERLAP
    """LP over J."""
    may_be_fractional: bool = False
    """Whether a mainsail that is large beside the jib means that the forestay stops short of the masthead."""
    boom_clearance: float = 0.35
    boom_rise: float = 0.075
    """The main boom stands above the sheer by `boom_clearance` metres, plus this share of her length on deck."""

    @property
    def has_headsails(self) -> bool:
        return self.foretriangle_share > 0

    @property
    def has_second_mast(self) -> bool:
        return self.mizzen_share > 0

    @property
    def main_share(self) -> float:
        return 1 - self.foretriangle_share - self.mizzen_share


SLOOP = RigKind(
    name="sloop",
    words="sloop",
    foretriangle_share=0.50,
    main_aspect=2.9,
    first_mast=(0.34, 0.44),
    lead=0.05,
    may_be_fractional=True,
)

RIGS = Catalogue(
    SLOOP,
    RigKind(
        name="cutter",
        words="cutter",
        precedence=2,
        foretriangle_share=0.54,
        main_aspect=2.95,
        first_mast=(0.38, 0.46),
        lead=0.04,
        sets_staysail=True,
        overlap=0.85,
    ),
    RigKind(
        name="ketch",
        words="ketch",
        precedence=5,
        foretriangle_share=0.43,
        mizzen_share=0.17,
        main_aspect=3.0,
        first_mast=(0.30, 0.37),
        second_mast=0.78,
        lead=0.03,
    ),
    RigKind(
        name="yawl",
        words="yawl",
        precedence=4,
        foretriangle_share=0.46,
        mizzen_share=0.10,
        main_aspect=2.8,
        first_mast=(0.32, 0.39),
        second_mast=0.90,
        lead=0.04,
    ),
    RigKind(
        name="schooner",
        words="schooner",
        precedence=3,
        foretriangle_share=0.29,
        mizzen_share=0.26,
        main_aspect=2.6,
        first_mast=(0.20, 0.26),
        second_mast=0.58,
        lead=0.02,
        main_is_aft=True,
        sets_staysail=True,
        overlap=0.85,
    ),
    RigKind(
        name="cat",
        words=r"\bcat\b|catboat",
        precedence=1,
        main_aspect=2.0,
        first_mast=(0.12, 0.12),
        lead=0.02,
        stayed=False,
    ),
    RigKind(  # the sharpie of Zanella 2020, Table 21
        name="cat-ketch",
        words=r"cat[\W_]*(rigged\W*)?ketch",
        precedence=6,
        mizzen_share=153 / 429,
        main_aspect=1.9,
        first_mast=(0.115, 0.115),
        second_mast=0.706,
        lead=0.03,
        stayed=False,
        boom_clearance=0.0,
        boom_rise=0.05,
    ),
)


def rig_with(*, headsails: bool, second_mast: bool, staysail: bool) -> RigKind:
    """The first rig of the catalogue that sets these sails. A staysail decides only between single-masted rigs."""
    staysail = staysail and headsails and not second_mast
    wanted = (headsails, second_mast, staysail)
    return next(rig for rig in RIGS.values() if (rig.has_headsails, rig.has_second_mast, rig.sets_staysail) == wanted)


@dataclass(frozen=True, kw_only=True)
class SailHead(Kind):
    """The shape of the top of a mainsail or mizzen."""

    flag: str = ""
    """The key of [rig] that chooses it."""
    width: float = 0.0
    """From the luff aft to the peak, over the foot."""
    rise: float = 0.0
    """Of the peak above the top of the luff, over the foot."""
    fullness: float | None
    """The usual area of cloth over P E/2; None if a spar sets the outline, so that it has no roach."""
    foretriangle_factor: float = 1.0
    """How much of the rig's usual foretriangle its mast leaves room for."""
    aspect_factor: float = 1.0
    """P over E, against the rig's usual."""
    allows_backstay: bool = True
    """Whether a stay can stand from the masthead to the stern."""

    @property
    def triangular(self) -> bool:
        """Whether it is rated as the triangle P E/2, with its roach left out."""
        return self.width == 0


BERMUDAN = SailHead(name="bermudan", fullness=1.2)  # the median of 381 types with ORC certificates
HEADS = Catalogue(
    BERMUDAN,
    SailHead(name="square", flag="square_top", width=0.336, fullness=429 / 321),  # Zanella 2020, Table 21
    SailHead(
        name="gaff",
        words="gaff|gunter|lug|(?<!bow)sprit(?!.?boom)",
        flag="gaff",
        width=0.5,
        rise=0.45,
        fullness=None,
        foretriangle_factor=0.6,
        aspect_factor=0.9 / 2.3,
        allows_backstay=False,
    ),
)
