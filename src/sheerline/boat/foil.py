"""The ``[keel]`` and ``[rudder]`` tables."""

import re
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from sheerline.boat.keys import Aliases, Choice, Flag, Key, Quantity, Reading, Whole, folded
from sheerline.boat.table import Table
from sheerline.errors import InputError
from sheerline.kinds.foils import KEELS, RUDDERS, FoilKind
from sheerline.kinds.metals import METALS
from sheerline.units import ANGLE, FRACTION, LENGTH, MASS

Number = float | None


@dataclass(frozen=True)
class SectionName(Key):
    """A symmetric NACA section, respelt as ``NACA 0012`` or ``NACA 63-012``."""

    doc: str

    def read(self, value: Any, reading: Reading) -> str:
        match = re.fullmatch(r"(?:naca)?[ -]*(?:00|(6[35])(?:\(\d\)|\d)?[ -]*0)(\d\d)", str(value).strip().lower())
        if match is None or not 2 <= int(match[2]) <= 30:
            raise InputError(
                f"{value!r} is not a section that Sheerline knows. Give a symmetric one, 2 to 30% thick, "
                'such as "NACA 0012", "NACA 63-012" or "NACA 65-015".'
            )
        return f"NACA {match[1]}-0{match[2]}" if match[1] else f"NACA 00{match[2]}"


@dataclass(frozen=True)
class Taper(Quantity):
    """A ratio, or the word ``ideal``."""

    def read(self, value: Any, reading: Reading) -> Any:
        return "ideal" if folded(str(value)) == "ideal" else super().read(value, reading)


class FoilTable(Table):
    """What a keel and a rudder have in common."""

    rivals = (("span", "draft"), ("tip_chord", "taper"))

    root_chord: Annotated[Number, Quantity(LENGTH, "Chord at the hull.", 0.001, 100)] = None
    tip_chord: Annotated[Number, Quantity(LENGTH, "Chord at the tip, above any rounding or bulb.", 0.001, 100)] = None
    taper: Annotated[
        float | Literal["ideal"] | None,
        Taper(FRACTION, 'Tip chord over root chord; or "ideal", for the taper that suits the sweep.', 0.02, 2),
    ] = None
    tip: Annotated[str, Choice("The tip's outline from the side.", ("square", "elliptical"))] = "square"
    span: Annotated[Number, Quantity(LENGTH, "Depth below the hull, at the middle of the root.", 0.001, 50)] = None
    draft: Annotated[
        Number, Quantity(LENGTH, "Depth of the tip below the design waterline.", 0.001, 50), Aliases("draught")
    ] = None
    sweep: Annotated[Number, Quantity(ANGLE, "Sweep of the quarter-chord line, positive aft.", -30, 70)] = None
    section: Annotated[str | None, SectionName("NACA section at the root.")] = None
    tip_section: Annotated[str | None, SectionName("NACA section at the tip, if it differs.")] = None
    position: Annotated[
        Number, Quantity(FRACTION, "The root's leading edge, in lengths on deck from the stem.", 0, 1.1)
    ] = None


def _size(doc: str) -> Quantity:
    return Quantity(LENGTH, doc, 0.001, 50)


class KeelTable(FoilTable):
    """The keel or centreboard."""

    kind: Annotated[str | None, Choice("The type of keel.", KEELS.names)] = None
    bulb_length: Annotated[Number, _size("Length of the bulb of a bulb, winged or lifting keel.")] = None
    bulb_diameter: Annotated[Number, _size("Greatest diameter of that bulb.")] = None
    winglet_span: Annotated[Number, _size("Reach of each winglet from the bulb of a winged or lifting keel.")] = None
    winglet_chord: Annotated[Number, _size("Mean chord of each winglet.")] = None
    draft_raised: Annotated[
        Number, _size("Depth of a lifting keel's tip below the design waterline, when up."), Aliases("draught_raised")
    ] = None
    offset: Annotated[Number, _size("Distance of each twin keel's root from the centreline.")] = None
    cant: Annotated[Number, Quantity(ANGLE, "Outward lean of each twin keel's tip.", 0, 45)] = None
    raised: Annotated[bool, Flag("Whether a swing or lifting keel is up for the analysis.")] = False
    locks_down: Annotated[
        bool, Flag("Whether a swing or lifting keel is locked down at sea. If not, her category is that with it up.")
    ] = False
    mass: Annotated[
        Number, Quantity(MASS, "Mass that rises with a swing or lifting keel; it is part of her displacement.", 0, 1e9)
    ] = None
    bolts: Annotated[int | None, Whole("How many bolts hold a fixed keel. They are taken in pairs.", 4, 200)] = None
    bolt_diameter: Annotated[Number, _size("Nominal diameter of each keel bolt.")] = None
    bolt_material: Annotated[
        str | None, Choice("The metal of the keel bolts, or of a board's pivot; by default, stainless.", METALS.names)
    ] = None
    hull_thickness: Annotated[Number, _size("Thickness of solid hull under the keel bolts' washers.")] = None
    floor_depth: Annotated[Number, _size("Depth of each floor that carries the keel or its trunk.")] = None
    pivot_diameter: Annotated[Number, _size("Diameter of a swing keel's pivot.")] = None

    @property
    def traits(self) -> FoilKind | None:
        """The record of the kind that the file names, if it names one."""
        return KEELS[self.kind] if self.kind else None

    @property
    def absent(self) -> bool:
        """Whether the file says that she has no keel."""
        return self.traits is not None and self.traits.absent


class RudderTable(FoilTable):
    """The rudder."""

    kind: Annotated[str | None, Choice("The type of rudder.", RUDDERS.names)] = None
    offset: Annotated[Number, _size("Distance of each twin rudder's root from the centreline.")] = None
    cant: Annotated[Number, Quantity(ANGLE, "Outward lean of each twin rudder's tip.", 0, 45)] = None
    skeg_share: Annotated[
        Number, Quantity(FRACTION, "The share of the chord that is skeg, for a rudder on one.", 0.1, 0.7)
    ] = None
    retracts: Annotated[bool | None, Flag("Whether a rudder of any kind can be raised; a swing rudder always can.")] = (
        None
    )
    stock_diameter: Annotated[Number, _size("Diameter of the solid stock, at the hull.")] = None
    stock_material: Annotated[str | None, Choice("The metal of the stock.", METALS.names)] = None

    @property
    def traits(self) -> FoilKind | None:
        """The record of the kind that the file names, if it names one."""
        return RUDDERS[self.kind] if self.kind else None

    @property
    def absent(self) -> bool:
        """Whether the file says that she has no rudder."""
        return self.traits is not None and self.traits.absent
