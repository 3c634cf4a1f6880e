"""What every formula shares: its description, its classes, and the checking of its arguments."""

import inspect
import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeAlias

import numpy as np

from sheerline.errors import InputError, suggestion
from sheerline.units import NUMBER, Dimension

Values: TypeAlias = Any
"""A number, or a list or an array of numbers."""

P = ParamSpec("P")

SPONBERG = "Sponberg 2011, The Design Ratios"
BREWER = "Brewer 1999, Brewer By The Numbers"


@dataclass(frozen=True)
class Ratio:
    """What a formula is. `classes` run from its lowest values to its highest."""

    name: str
    label: str
    unit: str
    tells: str
    does_not_tell: str
    source: str
    inputs: tuple[str, ...]
    classes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Classes:
    """Named bands of a ratio. `limits` part them: fixed numbers, or a function of the length called `by`."""

    names: tuple[str, ...]
    limits: tuple[float, ...] | Callable[[Values], tuple[Values, ...]]
    by: str = ""
    span: tuple[float, float] = (0.0, math.inf)
    """The lengths for which the limits hold."""
    author: str = ""
    """Who named the bands. It is shown with each class, which is that writer's word and not ours."""


@dataclass(frozen=True)
class Formula:
    about: Ratio
    dimension: Dimension
    function: Callable[..., Values]
    """Unchecked, for arrays in which NaN stands for a missing figure."""
    classes: Classes | None


FORMULAS: dict[str, Formula] = {}


def checked_arguments(
    given: Mapping[str, Values], zero: Collection[str] = (), signed: Collection[str] = ()
) -> dict[str, Values]:
    """The arguments as arrays. An impossible number is refused if it stands alone, and becomes NaN in an array."""
    arrays = {}
    for name, value in given.items():
        try:
            if value is None or isinstance(value, str | bytes | bool):
                raise TypeError
            array = np.asarray(value, dtype=float)
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"{name} must be a number in SI or an array of them, not {str(value)[:40]!r}.") from None
        possible = np.isfinite(array) & (name in signed or (array >= 0 if name in zero else array > 0))
        if array.ndim == 0 and not possible:
            wanted = "finite" if name in signed else "0 or more" if name in zero else "more than 0"
            raise InputError(f"{name} is {value}. It must be {wanted}.")
        arrays[name] = np.where(possible, array, np.nan)
    try:
        np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(f"These arrays do not match in shape: {shapes}.") from None
    return arrays


def checked_result(result: Values, undefined: str) -> Values:
    """A float for numbers, which must be defined; an array for arrays."""
    if np.ndim(result):
        return np.where(np.isfinite(result), result, np.nan)
    if not math.isfinite(result):
        raise InputError(undefined)
    return float(result)


def formula(
    label: str,
    tells: str,
    does_not_tell: str,
    source: str,
    dimension: Dimension = NUMBER,
    classes: Classes | None = None,
    *,
    zero: Collection[str] = (),
    signed: Collection[str] = (),
    undefined: str = "these figures are too large or too small",
) -> Callable[[Callable[P, Values]], Callable[P, Values]]:
    """Declare a public formula. Its arguments must be positive, but for those in `zero` and `signed`."""

    def declare(function: Callable[P, Values]) -> Callable[P, Values]:
        signature, name = inspect.signature(function), function.__name__
        inputs = tuple(key for key, each in signature.parameters.items() if each.default is each.empty)
        about = Ratio(
            name, label, dimension.unit, tells, does_not_tell, source, inputs, classes.names if classes else ()
        )
        FORMULAS[name] = Formula(about, dimension, function, classes)

        @wraps(function)
        def public(*args: P.args, **kwargs: P.kwargs) -> Values:
            arrays = checked_arguments(signature.bind(*args, **kwargs).arguments, zero, signed)
            with np.errstate(all="ignore"):
                return checked_result(FORMULAS[name].function(**arrays), f"{label} has no value: {undefined}.")

        public.__doc__ = f"{function.__doc__}\n\n{tells} {does_not_tell}\n\nSource: {source}."
        return public

    return declare


def _named(name: str) -> Formula:
    if name not in FORMULAS:
        raise InputError(f"There is no ratio {name!r}. {suggestion(str(name), FORMULAS)}")
    return FORMULAS[name]


def describe(name: str) -> Ratio:
    """A formula's label, unit, inputs, classes and source, with what it tells and what it does not."""
    return _named(name).about


def class_limits(name: str, length: Values = None) -> tuple[Values, ...]:
    """The values that part a ratio's classes.

    Those of `comfort` need the length overall. Those of `sail_area_wetted` (Skene's limits) and of
    `dellenbaugh_angle` need the waterline length.
    """
    classes = _named(name).classes
    if classes is None:
        raise InputError(f"{name} has no classes.")
    if isinstance(classes.limits, tuple):
        return classes.limits
    if length is None:
        raise InputError(f"The classes of {name} depend on her size. Give her {classes.by} as the length.")
    size, (low, high) = checked_arguments({"length": length})["length"], classes.span
    size = np.where((size >= low * (1 - 1e-9)) & (size <= high * (1 + 1e-9)), size, np.nan)
    outside = f"The classes of {name} hold for an {classes.by} of {low:.3g} to {high:.3g} m."
    return tuple(checked_result(limit, outside) for limit in classes.limits(size))


def classify(name: str, value: Values, length: Values = None) -> Any:
    """The class of a ratio's value, or an array of classes with "" where there is none. See `class_limits`."""
    limits = class_limits(name, length)
    arrays = checked_arguments({"value": value, "length": limits[0]}, zero=["value"])
    # A value on a limit takes the class above it, but a capsize screening value of exactly 2 passes.
    above = np.greater if name == "capsize_screening" else np.greater_equal
    index = sum(above(arrays["value"], limit).astype(int) for limit in limits)
    names = np.array([*describe(name).classes, ""], dtype=object)
    return names[np.where(np.isnan(arrays["value"] + arrays["length"]), -1, index)]
