"""The scaling laws of Larsson and Eliasson, by way of Zanella (2020, Figure 60). See docs/methods/fitting.md."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from sheerline.boat.keys import Quantity
from sheerline.boat.model import Boat
from sheerline.boat.table import Table, key_of
from sheerline.geometry.hull import Frame
from sheerline.methods import Method, Range
from sheerline.units import AREA, LENGTH, MASS

T = TypeVar("T", bound=Table)
Rule = Callable[[float], float]
BEAM_POWER = 0.70
"""Of beam, depth, freeboard, and every size of keel and rudder."""
SAIL_AREA_POWER = 1.85
SCALING_LAWS = Method(
    "the scaling laws",
    "Larsson and Eliasson, Principles of Yacht Design, by way of Zanella (2020)",
    (Range("the ratio of lengths", 0.5, 2.0),),  # the source gives no range; this one is ours
)


@dataclass(frozen=True)
class ScaleFactors:
    """The new boat's sizes over the old one's."""

    length: float
    beam: float
    """And depth, freeboard, and every size of keel and rudder."""
    mass: float

    @property
    def sail_area(self) -> float:
        return float(self.length**SAIL_AREA_POWER)


def scale_factors(longer: float | None, heavier: float | None, foil_share: float) -> ScaleFactors:
    """The factors that give a ratio of lengths, of masses, or both. `foil_share` is the foils' share of her volume.

    Her hull's volume grows as length times beam squared, and that of her foils as beam cubed. The beam follows the
    law, unless both ratios are given: then it is whatever gives that mass at that length.
    """

    def volume_ratio(length: float, beam: float) -> float:
        return (1 - foil_share) * length * beam**2 + foil_share * beam**3

    length = _root(lambda each: volume_ratio(each, each**BEAM_POWER), heavier or 1.0) if longer is None else longer
    beam = length**BEAM_POWER if heavier is None else _root(lambda each: volume_ratio(length, each), heavier)
    return ScaleFactors(length, beam, volume_ratio(length, beam))


def with_scaled_keys(boat: Boat, frame: Frame, factors: ScaleFactors) -> Boat:
    """The boat with each given size, mass and position scaled, but for those of ``[hull]``, which is stretched."""
    return _changed(boat, "", _rules(frame, factors))


def _root(rising: Rule, value: float) -> float:
    """Where a function that is nearly a power, from 2 to 3, has this value: by steps as if that power were 2.5."""
    guess = 1.0
    for _ in range(30):
        guess *= (value / rising(guess)) ** 0.4
    return guess


def _rules(frame: Frame, factors: ScaleFactors) -> Callable[[str, Quantity], Rule | None]:
    """What becomes of each key's value; None if it stays."""
    length, beam, mass = factors.length, factors.beam, factors.mass

    def times(factor: float) -> Rule:
        return lambda value: value * factor

    places: dict[str, Rule] = {
        **dict.fromkeys(("x", "lcg"), lambda x: frame.x_out(length * frame.x_in(x))),
        **dict.fromkeys(("y", "tcg"), lambda y: frame.y_out(beam * frame.y_in(y))),
        **dict.fromkeys(("z", "vcg"), lambda z: frame.z_out(beam * frame.z_in(z))),
        **dict.fromkeys(("length", "aft", "pitch_gyradius"), times(length)),
    }

    def rule(dotted: str, key: Quantity) -> Rule | None:
        table, name = dotted.split(".")[0], dotted.split(".")[-1]
        if table == "rig" and name != "boom_height":
            power = {LENGTH: 0.5, AREA: 1.0}.get(key.dimension)
            return times(length ** (SAIL_AREA_POWER * power)) if power else None
        of_her = table in ("keel", "rudder", "rig", "deckhouses", "cockpit", "loading", "conditions", "curves")
        of_her |= dotted.startswith(("stability.openings", "seakeeping.places")) or name.endswith("gyradius")
        if not of_her or name in ("crew", "vcg_rise"):
            return None
        return {MASS: times(mass), LENGTH: places.get(name, times(beam))}.get(key.dimension)

    return rule


def _changed(table: T, prefix: str, rule: Callable[[str, Quantity], Rule | None]) -> T:
    def new(name: str, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(new(name, each) for each in value)
        if isinstance(value, Table):
            return _changed(value, f"{prefix}{name}.", rule)
        key = key_of(type(table), name)
        change = rule(prefix + name, key) if isinstance(key, Quantity) and isinstance(value, float) else None
        return value if change is None else change(value)

    return table.model_copy(update={name: new(name, value) for name, value in table.given().items()})
