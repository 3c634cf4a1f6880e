"""The ``[rig]`` table."""

from typing import Annotated, Self

from pydantic import model_validator

from sheerline.boat.keys import Aliases, Choice, Flag, Quantities, Quantity
from sheerline.boat.table import KeyProblem, Table
from sheerline.kinds.booms import BOOMS, CONVENTIONAL
from sheerline.kinds.rigs import BERMUDAN, HEADS, RIGS, RigKind, SailHead
from sheerline.units import AREA, FRACTION, LENGTH, NUMBER

Number = float | None

KINDS = RIGS.names
_MOST_JIBS = 8


def _length(doc: str) -> Quantity:
    return Quantity(LENGTH, doc, 0, 120)


def _area(doc: str) -> Quantity:
    return Quantity(AREA, doc, 0, 10_000)


class RigTable(Table):
    """Masts and sails, by dimensions, by areas, or by one total area."""

    rivals = (("sail_area", "sail_area_displacement"), ("sail_area", "sail_area_wetted"))

    kind: Annotated[str | None, Choice("The type of rig.", KINDS)] = None
    square_top: Annotated[bool, Flag("Whether main and mizzen have square heads.")] = False
    gaff: Annotated[bool, Flag("Whether main and mizzen are gaff sails; P and PY then end at the throat.")] = False
    boom: Annotated[
        str,
        Choice(
            "The booms of main and mizzen. With a sprit or wishbone, boom_height is that of the tack, "
            "and E and EY are square to the luff.",
            BOOMS.names,
        ),
    ] = CONVENTIONAL.name
    I: Annotated[Number, _length("Height of the foretriangle above the sheer.")] = None
    J: Annotated[Number, _length("Base of the foretriangle.")] = None
    P: Annotated[Number, _length("Luff of the mainsail.")] = None
    E: Annotated[Number, _length("Foot of the mainsail.")] = None
    LP: Annotated[Number, _length("The jib's clew from its luff.")] = None
    SL: Annotated[Number, _length("Luff of the symmetric spinnaker; 0 for none.")] = None
    PY: Annotated[Number, _length("Luff of the mizzen, or of a schooner's foresail.")] = None
    EY: Annotated[Number, _length("Foot of the mizzen, or of a schooner's foresail.")] = None
    boom_height: Annotated[Number, _length("Main boom above the sheer.")] = None
    main_area: Annotated[Number, _area("Area of the mainsail.")] = None
    jib_area: Annotated[Number, _area("Area of the largest headsail."), Aliases("genoa_area")] = None
    mizzen_area: Annotated[Number, _area("Area of the mizzen, or of a schooner's foresail.")] = None
    spinnaker_area: Annotated[Number, _area("Area of the symmetric spinnaker; 0 for none.")] = None
    asymmetric_area: Annotated[Number, _area("Area of the asymmetric spinnaker; 0 for none.")] = None
    sail_area: Annotated[Number, _area("Area of main, mizzen and foretriangle together, as on a spec sheet.")] = None
    sail_area_displacement: Annotated[
        Number,
        Quantity(NUMBER, "Sizes the sails: area over her volume to the power 2/3; 15 to 22 is usual.", 3, 80),
        Aliases("sad"),
    ] = None
    sail_area_wetted: Annotated[
        Number,
        Quantity(NUMBER, "Sizes the sails: area over wetted area; 2 to 2.5 is usual. The larger counts.", 0.5, 6),
    ] = None
    staysail_area: Annotated[Number, _area("Area of an inner headsail, set with the jib.")] = None
    mizzen_staysail_area: Annotated[Number, _area("Area of the mizzen staysail; 0 for none.")] = None
    smaller_jibs: Annotated[
        tuple[float, ...], Quantities(AREA, "Areas of other headsails, each set in place of the largest.", 0.01, 10_000)
    ] = ()
    roach: Annotated[Number, Quantity(FRACTION, "Area of main and mizzen beyond their triangles.", -0.2, 1)] = None
    mast_position: Annotated[
        Number, Quantity(FRACTION, "The foremost mast, in lengths on deck from the stem.", 0, 0.9)
    ] = None
    mast_diameter: Annotated[
        Number, Quantity(LENGTH, "Mean diameter of the main mast, for its strength, weight and windage.", 0.001, 3)
    ] = None
    bowsprit: Annotated[
        Number, _length("How far it reaches ahead of the stem; 0 for none. By default, what her sails need.")
    ] = None
    running_backstays: Annotated[
        bool, Flag("Whether she has these, and no standing backstay for her boom to clear.")
    ] = False

    @property
    def traits(self) -> RigKind | None:
        """The record of the kind that the file names, if it names one."""
        return RIGS[self.kind] if self.kind else None

    @property
    def head(self) -> SailHead:
        """Of main and mizzen."""
        return next((head for head in HEADS.values() if head.flag and getattr(self, head.flag)), BERMUDAN)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.gaff and self.square_top:
            raise KeyProblem("gaff", "square_top is true too. A sail has one head or the other.")
        for name in ("P", "E", "main_area", "sail_area"):
            if getattr(self, name) == 0:
                raise KeyProblem(name, "this cannot be 0. Give its size, or leave it out to have it estimated.")
        if len(self.smaller_jibs) > _MOST_JIBS:
            raise KeyProblem("smaller_jibs", f"that is {len(self.smaller_jibs)} sails. Give at most {_MOST_JIBS}.")
        if self.traits and not self.traits.has_headsails:
            self._refuse(("I", "J", "LP", "jib_area", "staysail_area", "smaller_jibs"), "headsail", "sloop")
        if self.traits and not self.traits.has_second_mast:
            self._refuse(("PY", "EY", "mizzen_area", "mizzen_staysail_area"), "mizzen", "ketch")
        return self

    def _refuse(self, names: tuple[str, ...], sail: str, kind: str) -> None:
        for name in names:
            if getattr(self, name):
                raise KeyProblem(name, f'a {self.kind} has no {sail}. Remove this key, or set a kind such as "{kind}".')
