"""A sail plan: the masts and sails of a rig, placed on the hull."""

from dataclasses import dataclass

from sheerline.geometry.booms import Boom
from sheerline.geometry.spinnakers import SpinnakerFit
from sheerline.kinds.booms import BoomKind
from sheerline.kinds.rigs import RigKind, SailHead
from sheerline.kinds.sails import SailKind

Point = tuple[float, float]
"""x aft of the stem head and z above the design waterline."""


@dataclass(frozen=True)
class Sail:
    """One sail, seen from abeam."""

    name: str
    traits: SailKind
    area: float
    """Of its cloth, in m2."""
    outline: tuple[Point, ...]
    centre: Point
    working: bool = True
    """Whether it is one of the plain sails that she sets to windward in light air."""

    @property
    def kind(self) -> str:
        """The name of its kind, for tables of coefficients and for results."""
        return self.traits.name

    @property
    def top(self) -> float:
        return max(z for _, z in self.outline)


@dataclass(frozen=True, kw_only=True)
class Mast:
    """A mast and its boom, seen from abeam."""

    name: str
    x: float
    foot: float
    """z of the sheer beside it."""
    top: float
    boom_height: float
    """z of its sail's tack, where a conventional boom is."""
    boom: Boom
    sail_centre_height: float
    """z of its sail's centre of area."""
    stayed: bool
    diameter: float
    """Its mean. It is only the usual one until the `masts` stages have sized it for her righting moment."""
    has_runners: bool = False
    """Whether running backstays hold it aft."""


@dataclass(frozen=True, kw_only=True)
class RigSizes:
    """A rig's dimensions (m) and areas of cloth (m2), named as in [rig] and complete. What she does not have is 0."""

    traits: RigKind
    head_shape: SailHead
    boom_kind: BoomKind
    """Of main and mizzen."""
    I: float
    J: float
    P: float
    E: float
    LP: float
    PY: float
    EY: float
    boom_height: float
    main: float
    mizzen: float
    jib: float
    staysail: float
    spinnaker: float
    asymmetric: float
    mizzen_staysail: float
    smaller_jibs: tuple[float, ...]
    area: float
    """Main, mizzen and foretriangle, or the area that the user stated."""
    measured_area: float
    """Main, mizzen and foretriangle, whatever area the user stated."""
    standing_backstay: bool
    """Whether one runs from the masthead to the stern."""
    running_backstays: bool
    """Whether she has these: by choice, or since her sail's head leaves no room for a standing one."""
    bowsprit: float | None
    """As the user stated it, ahead of the stem."""


@dataclass(frozen=True)
class SailPlan:
    """A rig placed on its hull."""

    sails: tuple[Sail, ...]
    masts: tuple[Mast, ...]
    """The main mast first."""
    area: float
    """The working sails: main, mizzen and foretriangle, or the area that the user stated."""
    centre: Point
    """The geometric centre of that area."""
    sizes: RigSizes
    spinnakers: tuple[SpinnakerFit, ...]
    bowsprit: float
    """How far it reaches ahead of the stem, in metres; 0 if she has none."""
    stem_height: float
    """z of the stem head."""

    def bowsprit_lines(self) -> list[list[tuple[float, float, float]]]:
        """Its centreline as x, y and z, if she has one."""
        return [[(0.0, 0.0, self.stem_height), (-self.bowsprit, 0.0, self.stem_height)]] if self.bowsprit else []

    @property
    def foremast(self) -> Mast:
        """The foremost of her masts."""
        return min(self.masts, key=lambda mast: mast.x)

    @property
    def traits(self) -> RigKind:
        return self.sizes.traits

    @property
    def kind(self) -> str:
        """The name of her rig, for results."""
        return self.traits.name

    @property
    def lead(self) -> float:
        """How far that centre should lie ahead of the keel's centre of pressure, as a fraction of LWL."""
        return self.traits.lead
