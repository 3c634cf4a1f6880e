"""The ``[loading]``, ``[weights]`` and ``[water]`` tables."""

from dataclasses import dataclass
from typing import Annotated, Any

from sheerline import limits
from sheerline.boat.attachment import Attachment
from sheerline.boat.keys import Aliases, Choice, File, Flag, Quantity, Reading, Text
from sheerline.boat.table import KeyProblem, Table
from sheerline.constants import SEA_WATER_DENSITY, SEA_WATER_VISCOSITY
from sheerline.errors import InputError
from sheerline.kinds.materials import BALLAST_MATERIALS
from sheerline.units import DENSITY, FRACTION, LENGTH, MASS, NUMBER, VISCOSITY, VOLUME

Number = float | None

OUTFITS = ("racing", "simple", "cruising", "ocean")
BALLASTS = BALLAST_MATERIALS.names

_OTHER_WORDS = {"item": "name", "weight": "mass", "x": "lcg", "y": "tcg", "z": "vcg"}
"""A sheet's commonest headers, which a row in the boat file may use too."""


def _position(doc: str) -> Quantity:
    return Quantity(LENGTH, doc, -1e4, 1e4)


def _extent(way: str) -> Quantity:
    return Quantity(LENGTH, f"How far its mass is spread {way}, for the gyradii.", 0, 1e3)


class WeightItem(Table):
    """One row of a weight table. An item that replaces an estimate may leave out its position."""

    name: Annotated[str, Text("What it is. It replaces the estimate of that name, if there is one.")] = "item"
    group: Annotated[str, Text("One of the 14 groups, by name or number, or a group of your own.")] = ""
    mass: Annotated[float, Quantity(MASS, "Its mass; negative for a deduction.", -1e9, 1e9)]
    lcg: Annotated[Number, _position("x of its centre.")] = None
    tcg: Annotated[Number, _position("y of its centre; by default, on the centreline.")] = None
    vcg: Annotated[Number, _position("z of its centre.")] = None
    length: Annotated[float, _extent("fore and aft")] = 0.0
    width: Annotated[float, _extent("athwartships")] = 0.0
    height: Annotated[float, _extent("up and down")] = 0.0
    replaces: Annotated[str, Text("The name of an estimate, or of a whole group, that it replaces.")] = ""


def _reworded(row: Any) -> Any:
    if not isinstance(row, dict):
        return row
    reworded = {_OTHER_WORDS.get(str(key).casefold(), key): value for key, value in row.items()}
    return reworded if len(reworded) == len(row) else row


@dataclass(frozen=True)
class _Items(File):
    """A sheet's name, or the rows themselves."""

    def read(self, value: Any, reading: Reading) -> Any:
        if not isinstance(value, list | tuple):
            return super().read(value, reading)
        if not 0 < len(value) <= limits.LIST_LENGTH:
            raise InputError(f"the list has {len(value)} items. Give from 1 to {limits.LIST_LENGTH}, or name a sheet.")
        items = []
        for number, row in enumerate(value):
            try:
                items.append(WeightItem.read(_reworded(row), reading))
            except KeyProblem as error:
                raise KeyProblem((number, *error.place), error.problem) from None
        return tuple(items)


class LoadingTable(Table):
    """The boat's mass and centre of gravity: assumed, or from her weights."""

    rivals = (("vcg", "gm"), ("ballast", "ballast_ratio"))

    from_weights: Annotated[
        bool | None, Flag("Whether mass, G and gyradii come from the weights. By default, only if items are given.")
    ] = None
    displacement: Annotated[Number, Quantity(MASS, "Mass of the whole boat.", 1e-3, 1e9), Aliases("disp")] = None
    ballast: Annotated[Number, Quantity(MASS, "The part of that mass which is ballast.", 0, 1e9)] = None
    ballast_ratio: Annotated[Number, Quantity(FRACTION, "Ballast over the whole mass, in its place.", 0, 0.85)] = None
    lcg: Annotated[Number, _position("x of the centre of gravity.")] = None
    tcg: Annotated[Number, _position("y of the centre of gravity.")] = None
    vcg: Annotated[Number, Quantity(LENGTH, "z of the centre of gravity.", -500, 500)] = None
    gm: Annotated[Number, Quantity(LENGTH, "Metacentric height, in place of vcg.", -50, 500), Aliases("gmt")] = None
    vcg_in_waterline: Annotated[
        bool, Flag("Whether G is taken in the waterline, and not estimated, when neither vcg nor gm is given.")
    ] = False
    crew: Annotated[Number, Quantity(MASS, "Mass of the crew, added for sailing only.", 0, 1e5)] = None
    items: Annotated[
        Attachment | tuple[WeightItem, ...] | None,
        _Items("A weight table: a CSV or xlsx sheet, or [[loading.items]]. It is the whole boat; but see [weights]."),
    ] = None
    mass_factor: Annotated[
        float, Quantity(NUMBER, "Multiplies the mass last of all, to try her as if built overweight.", 0.5, 2)
    ] = 1.0
    vcg_rise: Annotated[float, Quantity(LENGTH, "Raises G last of all, to try her margin of stability.", -10, 10)] = 0.0


class WeightsTable(Table):
    """What is added to the weight table, and how the estimates are made."""

    estimates: Annotated[
        bool | None, Flag("Whether structure, rig, engine and outfit are estimated. By default, only with no items.")
    ] = None
    solve_ballast: Annotated[
        bool | None,
        Flag("Whether ballast makes up the displacement. By default, with estimates and no ballast given."),
    ] = None
    margin: Annotated[
        float, Quantity(FRACTION, "Added to all but the ballast, at its centre, for what was forgotten.", 0, 1)
    ] = 0.0
    outfit: Annotated[str | None, Choice("How fully she is fitted out and stored.", OUTFITS)] = None
    ballast_material: Annotated[str | None, Choice("What the ballast is; concrete has scrap iron in it.", BALLASTS)] = (
        None
    )
    keel_share: Annotated[
        Number, Quantity(FRACTION, "The most of the ballast that the keel may hold. The rest lies in the bilge.", 0, 1)
    ] = None
    water: Annotated[Number, Quantity(VOLUME, "Fresh water aboard.", 0, 1e3)] = None
    stores: Annotated[Number, Quantity(MASS, "Food, clothes and loose gear aboard.", 0, 1e6)] = None
    people: Annotated[
        float, Quantity(MASS, "People counted in her displacement. Do not count loading.crew again.", 0, 1e5)
    ] = 0.0


class WaterTable(Table):
    """The water in which she floats."""

    density: Annotated[float, Quantity(DENSITY, "Density.", 900, 1300)] = SEA_WATER_DENSITY
    viscosity: Annotated[float, Quantity(VISCOSITY, "Kinematic viscosity.", 2e-7, 1e-5)] = SEA_WATER_VISCOSITY
