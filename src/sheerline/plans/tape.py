"""Figures as a builder reads them: millimetres, or feet, inches and fractions."""

from dataclasses import dataclass
from fractions import Fraction

from sheerline.constants import FOOT, INCH
from sheerline.units import AREA, MASS, Dimension, System, show

_LONGEST_IN_INCHES = 2 * FOOT


@dataclass(frozen=True)
class Tape:
    """Writes lengths that are given in metres."""

    system: System

    @property
    def imperial(self) -> bool:
        return self.system == "imperial"

    @property
    def units(self) -> str:
        return "feet and inches" if self.imperial else "millimetres"

    def either(self, millimetres: float, inches: float) -> float:
        """Whichever of two round sizes suits these units, in metres."""
        return inches * INCH if self.imperial else millimetres / 1000

    def figure(self, metres: float, fine: bool = False) -> str:
        """For a table: to a millimetre or 1/16 in; or if `fine`, to half a millimetre or 1/32 in."""
        if not self.imperial:
            parts = 2 if fine else 1
            return f"{round(1000 * metres * parts) / parts + 0.0:.10g}"
        parts = 32 if fine else 16
        length = Fraction(round(parts * abs(metres) / INCH), parts)
        feet, rest = divmod(length, 12) if abs(metres) >= _LONGEST_IN_INCHES else (0, length)
        inches, part = divmod(rest, 1)
        words = [f"{feet}'"] * bool(feet) + [str(inches)] * bool(inches or feet or not part) + [str(part)] * bool(part)
        return f'{"-" if metres < 0 < length else ""}{" ".join(words)}"'

    def length(self, metres: float, fine: bool = False) -> str:
        """For a sentence, with its unit."""
        return self.figure(metres, fine) + ("" if self.imperial else " mm")

    def thickness(self, metres: float) -> str:
        """Of stock, which may be sold in the other system's sizes or moulded to any."""
        if self.imperial and abs(32 * metres / INCH - round(32 * metres / INCH)) < 0.01:
            return self.figure(metres, fine=True)
        millimetres = f"{round(1000 * metres, 1):g} mm"
        return f'{metres / INCH:.3f}" ({millimetres})' if self.imperial else millimetres

    def quantity(self, value: float, dimension: Dimension, figures: int = 3) -> str:
        return (
            show(value, dimension, self.system, figures).replace("ft2", "ft²").replace("m2", "m²").replace("m3", "m³")
        )

    def mass(self, kilograms: float) -> str:
        return self.quantity(kilograms, MASS)

    def area(self, square_metres: float) -> str:
        return self.quantity(square_metres, AREA)
