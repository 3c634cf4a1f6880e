"""Testing the unit that was guessed for a hull file against the size and weight of a boat. The limits are ours."""

from dataclasses import dataclass

from sheerline.errors import DoubtfulGuess
from sheerline.units import LENGTH, System, show, unit_size

_UNITS = ("m", "ft", "in", "cm", "mm")
_USUAL_LENGTHS = (2.0, 30.0)
"""Metres. Another unit is offered if it makes her so long."""
_BELIEVED_LENGTHS = (1.0, 150.0)
"""Metres, from a tank model to the longest ships under sail."""
_USUAL_SLENDERNESS, _BELIEVED_SLENDERNESS = (3.0, 10.0), (2.0, 13.5)
"""Length overall over the cube root of the displaced volume. A heavy cruiser has 4.5, and a racing catamaran 11."""


@dataclass(frozen=True)
class UnitGuess:
    """The unit in which a file that names none was read."""

    file: str
    unit: str
    sets_length: bool
    """False if her stations' spacing was given apart, so that another unit would change only her sections."""

    def tested(self, loa: float, volume: float | None, system: System) -> str:
        """The warning that goes with the guess; or an error, if another unit makes a likelier boat of her.

        `volume` is that of her stated displacement.
        """
        lengths = {unit: loa * unit_size(unit, LENGTH) / unit_size(self.unit, LENGTH) for unit in _UNITS}
        if volume is None:
            believed = _within(loa, _BELIEVED_LENGTHS)
            rivals = [unit for unit in _UNITS if _within(lengths[unit], _USUAL_LENGTHS)]
        else:
            believed = _within(loa / volume ** (1 / 3), _BELIEVED_SLENDERNESS)
            rivals = [unit for unit in _UNITS if _within(lengths[unit] / volume ** (1 / 3), _USUAL_SLENDERNESS)]
        others = " or ".join(
            f'{show(lengths[unit], LENGTH, system)} in "{unit}"'
            for unit in rivals
            if unit != self.unit and self.sets_length
        )
        length = show(loa, LENGTH, system)
        if others and not believed:
            doubt = "is an unlikely size for a boat" if volume is None else "does not suit her displacement"
            raise DoubtfulGuess(
                f'{self.file} does not give its unit. She is {length} long in "{self.unit}", which {doubt}; '
                f"or {others}. Give hull.file_units."
            )
        alternatives = f" She would be {others}." if others else ""
        return (
            f"{self.file} does not give its unit. It was guessed to be {self.unit}, which makes her {length} long."
            f"{alternatives} Give hull.file_units to confirm or change that."
        )


def _within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] * (1 - 1e-6) <= value <= limits[1] * (1 + 1e-6)
