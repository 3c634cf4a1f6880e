"""Every rule of speed and power that a boat's figures allow, side by side."""

import math
from collections.abc import Mapping
from typing import Any

from sheerline.errors import InputError
from sheerline.ratios._formula import classify
from sheerline.ratios._power import RULES, power_coefficient, power_from_speed, rule_named, speed_from_power
from sheerline.ratios._speed import HULL_SPEED_RATIO, speed_length_ratio
from sheerline.ratios._table import listing

_ROUNDING = 1.005
"""A speed this little above hull speed is hull speed, typed to three figures."""
_UNITS = {"speed": "kn", "power": "W", "coefficient": "", "speed_length_ratio": ""}


def power_estimates(figures: Mapping[str, float], method: str | None = None) -> dict[str, Any]:
    """Solves for whichever of speed, power and coefficient `figures` lacks."""
    rules = {method: rule_named(method)} if method else RULES
    lacking = {name: [f"--{key}" for key in rule.inputs if key not in figures] for name, rule in rules.items()}
    if all(lacking.values()):
        raise InputError(f"Give {listing(next(iter(lacking.values())))}, or name a boat file that has them.")
    warnings: list[str] = []
    methods = [_estimate(name, figures, warnings) for name in rules if not lacking[name]]
    left_out = {name: f"It needs {listing(keys)}." for name, keys in lacking.items() if keys}
    if any((each["speed_length_ratio"] or 0) > _ROUNDING * HULL_SPEED_RATIO for each in methods):
        warnings.append("Some speeds are above her hull speed, which a heavy or round-sterned hull will not pass.")
    if "lwl" not in figures:
        warnings.append("Without --lwl, it cannot be checked that her speed suits these rules.")
    return {"methods": methods, "left_out": left_out, "units": _UNITS, "warnings": warnings}


def _estimate(method: str, figures: Mapping[str, float], warnings: list[str]) -> dict[str, Any]:
    rule = RULES[method]
    boat = {key: figures[key] for key in rule.inputs}
    speed, power, coefficient = (figures.get(key) for key in ("speed", "power", "coefficient"))
    count = len(warnings)
    try:
        if speed is None:
            speed = speed_from_power(method, power, coefficient=coefficient, **boat)
        elif power is None:
            power = power_from_speed(method, speed, coefficient=coefficient, **boat)
        coefficient = coefficient or float(f"{power_coefficient(method, speed, power, **boat):.12g}")
    except InputError as error:
        warnings.append(str(error))
    ratio = speed_length_ratio(speed, figures["lwl"]) if speed and "lwl" in figures else None
    low, high = rule.span
    if ratio and not low <= ratio <= high:
        meant = f"above {low:g}" if math.isinf(high) else f"up to {high:g}"
        warnings.append(f"{rule.label} is meant for a speed-length ratio {meant}, and hers is {ratio:.2f}.")
    return {
        "method": method,
        "speed": speed,
        "power": power,
        "measured_at": rule.power,
        "coefficient": coefficient,
        "usual_coefficient": rule.advice,
        "speed_length_ratio": ratio,
        "regime": ratio and classify("speed_length_ratio", ratio),
        "in_range": len(warnings) == count,
    }
