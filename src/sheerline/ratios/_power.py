"""Speed from power, power from speed, and a formula's coefficient from a known boat."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from sheerline.constants import FOOT, HORSEPOWER, KNOT, POUND
from sheerline.errors import InputError, suggestion
from sheerline.ratios._formula import SPONBERG, Values, checked_arguments, checked_result, formula
from sheerline.ratios._speed import PLANING_RATIO
from sheerline.units import POWER, SPEED

Figures = Mapping[str, Values]

_GERR_CEILING = 2.3
"""The speed-length ratio that Gerr's second formula approaches with unlimited power."""
_WYMAN_TOP = 10.4
"""The greatest speed-length ratio for which Wyman's coefficient is given."""
_WYMAN_AT_REST, _WYMAN_AT_TOP = 0.7, 2.5
_WYMAN_SLOPE = (_WYMAN_AT_TOP - _WYMAN_AT_REST) / _WYMAN_TOP


@dataclass(frozen=True)
class PowerRule:
    """A rule of the form knots = coefficient x `scale`(boat) x horsepower^`exponent`."""

    label: str
    power: str
    """Where its power is measured."""
    inputs: tuple[str, ...]
    scale: Callable[[Figures], Values]
    exponent: float
    usual: float
    """The coefficient, unless the user gives one."""
    advice: str
    """On its coefficient."""
    span: tuple[float, float] = (0.0, math.inf)
    """The speed-length ratios for which it is meant."""

    def speed(self, boat: Figures, hp: Values, coefficient: Values) -> Values:
        return (self.usual if coefficient is None else coefficient) * self.scale(boat) * hp**self.exponent

    def horsepower(self, boat: Figures, speed: Values, coefficient: Values) -> Values:
        return (speed / self.speed(boat, 1.0, coefficient)) ** (1 / self.exponent)

    def coefficient(self, boat: Figures, speed: Values, hp: Values) -> Values:
        return speed / (self.scale(boat) * hp**self.exponent)


def _root_length(boat: Figures) -> Values:
    return np.sqrt(boat["lwl"] / FOOT)


def _cube_law(boat: Figures) -> Values:
    """The square root of LWL in feet, over the cube root of displacement in pounds."""
    return _root_length(boat) / np.cbrt(boat["displacement"] / POUND)


class _GerrB(PowerRule):
    """Speed-length ratio = 2.3 - (lb/hp)^(1/3)/coefficient."""

    def speed(self, boat: Figures, hp: Values, coefficient: Values) -> Values:
        divisor = self.usual if coefficient is None else coefficient
        return _root_length(boat) * (_GERR_CEILING - np.cbrt(self.scale(boat) / hp) / divisor)

    def horsepower(self, boat: Figures, speed: Values, coefficient: Values) -> Values:
        divisor = self.usual if coefficient is None else coefficient
        return self.scale(boat) / (divisor * (_GERR_CEILING - speed / _root_length(boat))) ** 3

    def coefficient(self, boat: Figures, speed: Values, hp: Values) -> Values:
        return np.cbrt(self.scale(boat) / hp) / (_GERR_CEILING - speed / _root_length(boat))


class _Wyman(PowerRule):
    """Unless one is given, its coefficient rises in a straight line with the speed-length ratio."""

    def speed(self, boat: Figures, hp: Values, coefficient: Values) -> Values:
        if coefficient is None:
            coefficient = _WYMAN_AT_REST / (1 - _WYMAN_SLOPE * super().speed(boat, hp, 1.0) / _root_length(boat))
        return super().speed(boat, hp, coefficient)

    def horsepower(self, boat: Figures, speed: Values, coefficient: Values) -> Values:
        if coefficient is None:
            coefficient = _WYMAN_AT_REST + _WYMAN_SLOPE * speed / _root_length(boat)
        return super().horsepower(boat, speed, coefficient)


_HULL = ("displacement", "lwl")

RULES = {
    "gerr-a": PowerRule(
        label="Gerr A (1989)",
        power="shaft",
        inputs=_HULL,
        scale=_cube_law,
        exponent=1 / 3,
        usual=10.665,
        advice="10.665, or a sister's.",
        span=(0.0, 2.9),
    ),
    "gerr-b": _GerrB(
        label="Gerr B (2008)",
        power="shaft",
        inputs=_HULL,
        scale=lambda boat: boat["displacement"] / POUND,
        exponent=1 / 3,
        usual=8.11,
        advice="8.11 for any hull.",
        span=(0.0, 2.0),
    ),
    "wyman": _Wyman(
        label="Wyman",
        power="shaft",
        inputs=_HULL,
        scale=lambda boat: 10 * _cube_law(boat),
        exponent=1 / 3,
        usual=math.nan,
        advice="From 0.7 at rest to 2.5 at a speed-length ratio of 10.4.",
        span=(0.0, _WYMAN_TOP),
    ),
    "crouch": PowerRule(
        label="Crouch",
        power="shaft",
        inputs=("displacement",),
        scale=lambda boat: (boat["displacement"] / POUND) ** -0.5,
        exponent=1 / 2,
        usual=150.0,
        advice="150 for cruisers and runabouts, 190 for fast ones, 210 for racers, 220 for hydroplanes, 230 for racing "
        "catamarans.",
        span=(PLANING_RATIO, math.inf),
    ),
    "keith": PowerRule(
        label="Keith",
        power="engine",
        inputs=_HULL,
        scale=lambda boat: 10 * _cube_law(boat) * SPEED.sizes["mph"],
        exponent=1 / 3,
        usual=1.4,
        advice="1.3 to 1.5, for miles an hour.",
    ),
    "keith-1912": PowerRule(
        label="Keith (1912)",
        power="engine",
        inputs=("loa", "beam"),
        scale=lambda boat: np.cbrt(boat["loa"] / FOOT) / (boat["beam"] / FOOT),
        exponent=1 / 3,
        usual=8.75,
        advice="For knots: 8 to 9.5 for cruisers, 7 to 8.5 for runabouts, 7 to 8 at high speed.",
    ),
    "effective": PowerRule(
        label="Effective power",
        power="shaft",
        inputs=("resistance",),
        scale=lambda boat: HORSEPOWER / (boat["resistance"] * KNOT),
        exponent=1.0,
        usual=0.55,
        advice="The propeller's efficiency: 0.5 to 0.6.",
    ),
}


def rule_named(method: str) -> PowerRule:
    if method not in RULES:
        raise InputError(f"There is no method {method!r}. {suggestion(str(method), RULES)}")
    return RULES[method]


def _solved(method: str, wanted: str, given: Figures, boat: Figures) -> Values:
    rule = rule_named(method)
    if missing := [name for name in rule.inputs if boat[name] is None]:
        raise InputError(f"The method {method} needs {' and '.join(missing)}.")
    optional = {name: value for name, value in given.items() if name != "coefficient" or value is not None}
    figures = checked_arguments(optional | {name: boat[name] for name in rule.inputs})
    speed, coefficient = figures.get("speed"), figures.get("coefficient")
    hp = figures.get("power", math.nan) / HORSEPOWER
    with np.errstate(all="ignore"):
        if wanted == "speed":
            result = rule.speed(figures, hp, coefficient)
        elif wanted == "power":
            result = rule.horsepower(figures, speed, coefficient) * HORSEPOWER
        else:
            result = rule.coefficient(figures, speed, hp)
    beyond = f"{rule.label} gives no {wanted} for these figures, which lie far outside its range."
    return checked_result(np.where(result > 0, result, np.nan), beyond)


def speed_from_power(
    method: str,
    power: Values,
    *,
    displacement: Values = None,
    lwl: Values = None,
    loa: Values = None,
    beam: Values = None,
    resistance: Values = None,
    coefficient: Values = None,
) -> Values:
    """Knots from watts, by a rule of thumb. It sizes an engine roughly, and knows nothing of wind or sea.

    "gerr-a", "gerr-b", "wyman" and "keith" need displacement and lwl; "crouch" needs displacement; "keith-1912"
    needs loa and beam; "effective" needs resistance. Keith's power is the engine's, and the others' is at the
    shaft. A coefficient has its published form, and is best found from a like boat with `power_coefficient`.

    Source: Sponberg 2011, The Design Ratios, chapters 11 and 12.
    """
    boat = {"displacement": displacement, "lwl": lwl, "loa": loa, "beam": beam, "resistance": resistance}
    return _solved(method, "speed", {"power": power, "coefficient": coefficient}, boat)


def power_from_speed(
    method: str,
    speed: Values,
    *,
    displacement: Values = None,
    lwl: Values = None,
    loa: Values = None,
    beam: Values = None,
    resistance: Values = None,
    coefficient: Values = None,
) -> Values:
    """Watts from knots: the inverse of `speed_from_power`."""
    boat = {"displacement": displacement, "lwl": lwl, "loa": loa, "beam": beam, "resistance": resistance}
    return _solved(method, "power", {"speed": speed, "coefficient": coefficient}, boat)


def power_coefficient(
    method: str,
    speed: Values,
    power: Values,
    *,
    displacement: Values = None,
    lwl: Values = None,
    loa: Values = None,
    beam: Values = None,
    resistance: Values = None,
) -> Values:
    """The coefficient with which `speed_from_power` gives a known boat's knots from her watts."""
    boat = {"displacement": displacement, "lwl": lwl, "loa": loa, "beam": beam, "resistance": resistance}
    return _solved(method, "coefficient", {"speed": speed, "power": power}, boat)


@formula(
    "Effective power",
    "The power that it would take to tow her at this speed.",
    "It is not the engine's: a propeller wastes nearly half of what it is given.",
    f"{SPONBERG}, chapter 11",
    POWER,
    zero=["resistance", "speed"],
)
def effective_power(resistance: Values, speed: Values) -> Values:
    """Watts, from newtons and knots."""
    return resistance * speed * KNOT
