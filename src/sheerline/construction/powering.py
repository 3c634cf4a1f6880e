"""From resistance to delivered power: Zanella 2020, equations 93 to 99."""

from typing import NamedTuple, TypeVar

from sheerline.constants import AIR_DENSITY
from sheerline.geometry.mesh import Floats

Value = TypeVar("Value", float, Floats)

SOURCE = "Zanella 2020, equations 87 to 99, with the misprinted powers put right"


class Propulsion(NamedTuple):
    """How a propeller works behind her hull."""

    wake: float
    """The wake fraction w: the water reaches the propeller at (1 - w) times her speed."""
    thrust_deduction: float
    """t: the resistance is (1 - t) times the thrust."""
    efficiency: float
    """In open water."""

    def thrust(self, resistance: Value) -> Value:
        return resistance / (1 - self.thrust_deduction)

    def delivered(self, resistance: Value, speed: Value) -> Value:
        """Watts, from newtons and m/s."""
        return self.thrust(resistance) * speed * (1 - self.wake) / self.efficiency


def propulsion(block: float, efficiency: float) -> Propulsion:
    """Behind a hull of this block coefficient.

    Equation 94 is printed without the fifth power, which both powers of Table 18 need.
    """
    wake = 2 * block**5 * (1 - block) + 0.04
    return Propulsion(wake, 0.7 * wake + 0.06, efficiency)


def air_resistance(drag_area: float, apparent_wind: Value) -> Value:
    """Newtons, from a drag coefficient times an area in m2, and a wind in m/s."""
    return AIR_DENSITY / 2 * drag_area * apparent_wind**2
