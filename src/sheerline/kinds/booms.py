"""The kinds of boom on a mainsail or mizzen."""

from dataclasses import dataclass, replace

from sheerline.kinds.catalogue import Catalogue, Kind


@dataclass(frozen=True, kw_only=True)
class BoomKind(Kind):
    """The spar that holds a sail's clew out from the mast."""

    title: str
    """What the list of weights calls it."""
    mast_end: float = 0.0
    """Where it crosses the mast, above the tack, over the luff."""
    clew_rise: float = 0.0
    """Of the clew above the tack, over the clew's distance from the luff."""
    overhang: float = 0.0
    """How far it reaches ahead of the mast, in the same way."""
    arms: int = 1
    """2 if it passes on both sides of the sail."""
    bow: float = 0.0
    """How far the middle of each arm stands out from the straight line, over that line's length."""
    spoils_one_tack: bool = False
    """Whether the sail is pressed against it on one tack."""

    @property
    def is_strut(self) -> bool:
        """Whether it thrusts down and aft on the clew from part way up the mast, so that it needs no vang."""
        return self.mast_end > 0


CONVENTIONAL = BoomKind(name="conventional", title="boom")

# Proportions are worked from the sides of the two sails in Zanella 2020, Table 21, taking their heads as level,
# and from the lengths of their booms in section 3.4.6.
_SPRIT = BoomKind(
    name="sprit",
    words="(?<!bow)sprit.?boom",
    title="sprit boom",
    mast_end=0.28,
    clew_rise=0.2,
    overhang=0.08,
    spoils_one_tack=True,
)

BOOMS = Catalogue(
    CONVENTIONAL,
    _SPRIT,
    replace(
        _SPRIT,
        name="wishbone",
        words="wishbone(?!.?ketch)",  # a wishbone ketch has its spar aloft, between the masts
        title="wishbone",
        arms=2,
        bow=0.12,  # ours: enough to clear the sail's camber
        spoils_one_tack=False,
    ),
)
