"""The kinds of auxiliary drive. The figures are ours, typical of small marine engines."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind


@dataclass(frozen=True, kw_only=True)
class DriveKind(Kind):
    """What is usual for one kind of drive."""

    absent: bool = False
    """Whether it stands for having none."""
    mass_of_one_kilowatt: float = 0.0
    mass_exponent: float = 0.0
    """With its sterngear it weighs `mass_of_one_kilowatt` kg, times its rated kilowatts to this power."""
    efficiency: float = 0.0
    """Of the propeller or jet, in open water."""
    transmission: float = 0.0
    """Delivered power over rated power."""
    on_battery: bool = False
    fuel_consumption: float = 0.0
    """Litres for each kilowatt hour."""
    fuel_density: float = 0.0
    """In kg/m3."""
    capacity: float = 0.0
    """The usual litres of fuel, or kilowatt hours of battery, for each rated kilowatt."""
    position: float = 0.0
    """In lengths on deck from the stem."""
    height: float = 0.22
    """Of its centre, as a share of the way from the bottom to the deck."""
    drags_propeller: bool = False
    """Whether its propeller stays in the water under sail."""
    price: float = 0.0
    """Of a kilogram; only illustrative."""


OUTBOARD = DriveKind(
    name="outboard",
    words="outboard",
    mass_of_one_kilowatt=11.0,
    mass_exponent=0.65,
    efficiency=0.55,
    transmission=1.0,
    fuel_consumption=0.42,
    fuel_density=740.0,
    capacity=3.0,
    position=1.02,  # it hangs on her transom
    height=0.9,
    price=85.0,
)
INBOARD = DriveKind(
    name="inboard",
    words="inboard|diesel|sail.?drive",
    mass_of_one_kilowatt=28.0,
    mass_exponent=0.62,
    efficiency=0.55,
    transmission=0.95,
    fuel_consumption=0.29,
    fuel_density=840.0,
    capacity=5.0,
    position=0.72,
    drags_propeller=True,
    price=75.0,
)
ELECTRIC = DriveKind(
    name="electric",
    words="electric",
    precedence=1,
    mass_of_one_kilowatt=9.0,
    mass_exponent=0.75,
    efficiency=0.55,
    transmission=0.95,
    on_battery=True,
    capacity=1.2,
    position=0.75,
    drags_propeller=True,
    price=140.0,
)
NO_DRIVE = DriveKind(name="none", absent=True)

DRIVES = Catalogue(
    OUTBOARD,
    INBOARD,
    ELECTRIC,
    DriveKind(
        name="jet",
        words=r"jet\b",
        precedence=1,
        mass_of_one_kilowatt=33.0,
        mass_exponent=0.62,
        efficiency=0.35,
        transmission=0.97,
        fuel_consumption=0.29,
        fuel_density=840.0,
        capacity=5.0,
        position=0.82,
        price=95.0,
    ),
    NO_DRIVE,
)
