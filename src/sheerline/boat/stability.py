"""The ``[stability]`` and ``[curves]`` tables."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from sheerline import limits
from sheerline.boat.keys import Choice, Flag, Quantities, Quantity, Text
from sheerline.boat.table import KeyProblem, Table
from sheerline.units import ANGLE, LENGTH, MASS, TIME


class Opening(Table):
    """A point at which water can flood the hull."""

    name: Annotated[str, Text("What the opening is.")] = "opening"
    x: Annotated[float, Quantity(LENGTH, "x of the opening.", -1e4, 1e4)]
    y: Annotated[float, Quantity(LENGTH, "y of the opening.", -1e4, 1e4)]
    z: Annotated[float, Quantity(LENGTH, "z of the opening.", -500, 500)]


class IncliningReading(Table):
    """One reading of an inclining test: a weight is set off the centreline, and her heel from rest is measured."""

    rivals = (("heel", "deflection"),)

    mass: Annotated[float, Quantity(MASS, "The weight that heels her.", 1e-3, 1e6)]
    distance: Annotated[float, Quantity(LENGTH, "How far it was moved across her; negative is to port.", -100, 100)]
    heel: Annotated[float | None, Quantity(ANGLE, "The change in her heel.", -15, 15)] = None
    deflection: Annotated[float | None, Quantity(LENGTH, "How far a pendulum's end moved, in its place.", -5, 5)] = None
    pendulum: Annotated[float | None, Quantity(LENGTH, "The length of that pendulum.", 0.1, 50)] = None
    z: Annotated[
        float | None,
        Quantity(LENGTH, "z of the weight, if it came aboard for the test and is no part of her mass.", -500, 500),
    ] = None

    @model_validator(mode="after")
    def _has_an_angle(self) -> Self:
        if self.heel is None and self.deflection is None:
            raise KeyProblem("heel", "this key is needed. Give her heel, or a pendulum and its deflection.")
        if self.deflection is not None and self.pendulum is None:
            raise KeyProblem("pendulum", "this key is needed with a deflection. Give the pendulum's length.")
        for name in ("distance", "heel", "deflection"):
            if getattr(self, name) == 0:
                raise KeyProblem(name, "this cannot be 0. List only the readings with the weight moved.")
        return self


class StabilityTable(Table):
    """Downflooding, the angles of the righting arm curve, and tests made on the real boat."""

    rivals = (("downflooding_angle", "openings"),)

    downflooding_angle: Annotated[float | None, Quantity(ANGLE, "Heel at which she floods.", 1, 180)] = None
    openings: tuple[Opening, ...] = ()
    heel: Annotated[tuple[float, ...], Quantities(ANGLE, "Angles at which GZ is listed.", -180, 180)] = tuple(
        float(angle) for angle in range(0, 181, 5)
    )
    edition: Annotated[str, Choice("The edition of ISO 12217-2 for STIX.", ("2013", "2002"))] = "2013"
    standard_conditions: Annotated[
        bool | None,
        Flag("Whether she is judged light and loaded too. By default she is, unless G is stated and no crew is."),
    ] = None
    inclining: tuple[IncliningReading, ...] = Field((), max_length=limits.LIST_LENGTH)
    roll_period: Annotated[
        float | None, Quantity(TIME, "Timed at her mooring, from port to starboard and back. It bears on G.", 0.3, 60)
    ] = None


class CurvesTable(Table):
    """Where the curves of form, the cross curves and the hydrostatics at heel are listed."""

    drafts: Annotated[
        tuple[float, ...] | None, Quantities(LENGTH, "Drafts of the hull alone, for the curves of form.", 1e-4, 500)
    ] = None
    displacements: Annotated[
        tuple[float, ...] | None, Quantities(MASS, "Displacements, for the cross curves.", 1e-3, 1e9)
    ] = None
    heel: Annotated[tuple[float, ...], Quantities(ANGLE, "Angles for the hydrostatics at heel.", 0, 60)] = tuple(
        float(angle) for angle in range(0, 31, 5)
    )
