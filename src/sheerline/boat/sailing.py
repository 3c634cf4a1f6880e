"""The ``[resistance]`` and ``[sailing]`` tables."""

from typing import Annotated, Self

from pydantic import model_validator

from sheerline import limits
from sheerline.boat.attachment import Attachment
from sheerline.boat.keys import Choice, File, Flag, Quantities, Quantity, Whole
from sheerline.boat.table import KeyProblem, Table
from sheerline.units import ANGLE, FRACTION, LENGTH, MASS, NUMBER, SPEED, TIME

Number = float | None
Numbers = tuple[float, ...]

METHODS = ("extended", "delft-2008", "delft-1998", "delft-1992", "delft-1991", "power-law", "thin-ship")
FOULING = {
    "smooth": 0.0,
    "antifouling": 0.15e-3,
    "light-slime": 0.3e-3,
    "heavy-slime": 0.6e-3,
    "weed": 1e-3,
    "barnacles": 3e-3,
    "heavy-barnacles": 10e-3,
}
"""The roughness of each state of a bottom, in metres from peak to trough (Schultz 2007)."""
SAIL_MODELS = ("orc", "hazen")
PROPELLERS = ("none", "folding", "feathering", "fixed-2", "fixed-3")

_WINDS = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 20.0)
_ANGLES = (32, 36, 40, 45, 52, 60, 70, 75, 80, 90, 100, 110, 120, 130, 135, 140, 150, 160, 170, 180)


def _coefficients(doc: str) -> Quantities:
    return Quantities(NUMBER, doc, -1e6, 1e6)


class Polynomial(Table):
    """One row of a table for equation 4 or 5 of the Delft paper of 1991."""

    froude: Annotated[float, Quantity(NUMBER, "The Froude number of this row.", 0.05, 1.5)]
    coefficients: Annotated[Numbers, _coefficients("A0 to A9 of equation 4, or C0 to C4 of equation 5.")]

    @model_validator(mode="after")
    def _whole_row(self) -> Self:
        if len(self.coefficients) not in (5, 10):
            raise KeyProblem("coefficients", f"that is {len(self.coefficients)}. Give A0 to A9, or C0 to C4.")
        return self


class ResistanceTable(Table):
    """How the hull's resistance is found."""

    rivals = (("measured", "polynomial"), ("roughness", "fouling"))

    method: Annotated[
        str,
        Choice("For the hull's residuary resistance. The default is Delft 2008, extended beyond its range.", METHODS),
    ] = "extended"
    speeds: Annotated[
        Numbers | None,
        Quantities(SPEED, "Speeds at which to list it; by default, from Fn 0.1 to 0.75 or the method's end.", 0, 100),
    ] = None
    form_factor: Annotated[
        float, Quantity(FRACTION, "Viscous drag beyond the hull's friction. The Delft methods assume none.", 0, 1)
    ] = 0.0
    roughness: Annotated[
        float, Quantity(LENGTH, "Height of the bottom's roughness: 0.15 mm for rolled antifouling.", 0, 0.05)
    ] = 0.0
    fouling: Annotated[str | None, Choice("The state of her bottom, in place of roughness.", tuple(FOULING))] = None
    factor: Annotated[float, Quantity(NUMBER, "Multiplies all resistance, to test a design's margin.", 0.2, 5)] = 1.0
    measured: Annotated[
        Attachment | None,
        File("A sheet of speed and total upright resistance at full size, used in place of the method."),
    ] = None
    polynomial: tuple[Polynomial, ...] = ()
    heeled_coefficients: Annotated[
        Numbers, _coefficients("C1 to C4 of the 1991 paper's equation 6, for the drag of heel and side force.")
    ] = ()
    leeway_coefficients: Annotated[Numbers, _coefficients("B0, B2 and B3 of its equation 7, for leeway.")] = ()
    stability_coefficients: Annotated[
        Numbers, _coefficients("D1 to D4 of its equations 8 and 9, for stability at speed.")
    ] = ()

    @property
    def roughness_height(self) -> float:
        """In metres, from whichever of `roughness` and `fouling` is given."""
        return FOULING[self.fouling] if self.fouling else self.roughness

    @model_validator(mode="after")
    def _whole_equations(self) -> Self:
        for kind, names in (("heeled", "C1, C2, C3, C4"), ("leeway", "B0, B2, B3"), ("stability", "D1, D2, D3, D4")):
            if len(getattr(self, f"{kind}_coefficients")) not in (0, names.count(",") + 1):
                raise KeyProblem(f"{kind}_coefficients", f"give exactly these: [{names}].")
        if self.heeled_coefficients and not 0 <= self.heeled_coefficients[3] < 1:
            raise KeyProblem("heeled_coefficients", "C4 must be from 0 to 1. The paper prints it times 1000.")
        if self.leeway_coefficients and not (self.leeway_coefficients[0] > 0 <= self.leeway_coefficients[1]):
            raise KeyProblem("leeway_coefficients", "B0 must be positive, and B2 not negative. Check their signs.")
        if len({row.froude for row in self.polynomial}) < len(self.polynomial):
            raise KeyProblem("polynomial", "two rows have the same Froude number. Remove one.")
        return self


class SailingTable(Table):
    """The winds, the sea, the crew's habits and the course of the speed prediction."""

    sails: Annotated[str, Choice("The model of the sails' forces.", SAIL_MODELS)] = "orc"
    tws: Annotated[Numbers, Quantities(SPEED, "True wind speeds of the polar, at 10 m.", 0, 100)] = _WINDS
    twa: Annotated[Numbers, Quantities(ANGLE, "True wind angles of the polar, from her track.", -360, 360)] = tuple(
        map(float, _ANGLES)
    )
    spinnakers: Annotated[bool, Flag("Whether she sets her spinnakers; false for white sails only.")] = True
    spinnaker_wind: Annotated[
        float, Quantity(SPEED, "The true wind above which a spinnaker must be smaller, in proportion.", 1, 100)
    ] = 25.0
    heel_limit: Annotated[float, Quantity(ANGLE, "She reefs rather than heel further.", 1, 55)] = 30.0
    reef: Annotated[
        Number,
        Quantity(FRACTION, "Holds the reef here, up to the heel limit. By default it is chosen for speed.", 0.05, 1),
    ] = None
    flat: Annotated[Number, Quantity(FRACTION, "Holds the flat here. By default it is chosen for speed.", 0.1, 1)] = (
        None
    )
    top_speed: Annotated[
        Number,
        Quantity(SPEED, "Her crew ease off at this, in any wind. By default they do so only in a strong one.", 1, 100),
    ] = None
    hiking: Annotated[
        float, Quantity(FRACTION, "The share of loading.crew that sits on the rail. In a dinghy, all do.", 0, 1)
    ] = 0.8
    hiking_reach: Annotated[
        Number, Quantity(LENGTH, "How far outboard of the rail they are centred: 0.25 m from toe straps.", 0, 3)
    ] = None
    trapezes: Annotated[int, Whole("How many of her crew, at 80 kg each, hang from a trapeze.", 0, 20)] = 0
    gear: Annotated[
        float,
        Quantity(
            MASS,
            "Gear and stores that come aboard with the crew, for sailing only. "
            "They are estimated for a hull that is given by its particulars.",
            0,
            1e6,
        ),
    ] = 0.0
    wind_gradient: Annotated[bool, Flag("Whether the wind weakens toward the water.")] = True
    propeller: Annotated[str | None, Choice("The propeller that she drags under sail.", PROPELLERS)] = None
    propeller_diameter: Annotated[Number, Quantity(LENGTH, "Its diameter.", 0.01, 5)] = None
    wave_height: Annotated[Number, Quantity(LENGTH, "Significant height of the sea; 0 is flat water.", 0, 15)] = None
    wave_period: Annotated[Number, Quantity(TIME, "Mean period of that sea.", 0.3, 25)] = None
    fleet_allowances: Annotated[
        bool, Flag("Whether a hull whose lines are guessed has its drag adjusted to that of boats with certificates.")
    ] = True
    known_polar: Annotated[Attachment | None, File("A polar file, which the report draws over hers.")] = None
    regatta_tws: Annotated[Numbers, Quantities(SPEED, "The course is sailed once in each of these.", 0.1, 100)] = (
        *(4.0, 8.0, 12.0, 16.0, 20.0),
    )
    regatta_twa: Annotated[
        Numbers, Quantities(ANGLE, "Each leg's angle to the true wind: 0 is a beat, 180 a run.", -360, 360)
    ] = (0.0, 90.0, 135.0, 180.0)
    regatta_miles: Annotated[
        Numbers, Quantities(NUMBER, "Each leg's length in nautical miles, or one length for all.", 1e-3, 1e5)
    ] = (1.0,)

    @model_validator(mode="after")
    def _one_length_a_leg(self) -> Self:
        lengths, legs = len(self.regatta_miles), len(self.regatta_twa)
        if lengths not in (1, legs):
            raise KeyProblem("regatta_miles", f"that is {lengths} lengths for {legs} legs. Give one for each leg.")
        for key, points in (("twa", len(self.tws) * len(self.twa)), ("regatta_twa", len(self.regatta_tws) * legs)):
            if points > limits.POLAR_POINTS:
                raise KeyProblem(
                    key, f"with the winds, that is {points:,} points. Give at most {limits.POLAR_POINTS:,}."
                )
        return self
