"""Reading a study's ``[set]`` and ``[variables]``, and the designs from which it starts."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from sheerline import limits
from sheerline.boat.attachment import Attachment
from sheerline.boat.keys import Key, Quantities, Quantity, Reading, Whole, folded
from sheerline.boat.model import Boat, declared_spelling, find_key
from sheerline.boat.table import KeyProblem
from sheerline.errors import InputError, suggestion
from sheerline.study.definition import Study, Tie, Variable, attachment_name, label, value_of
from sheerline.units import NUMBER, parse_quantity

_FORMS = 'Give [low, high], { range = [low, high], step = ... } or { choices = ["one", "other"] }.'
_PARTS = ("range", "step", "choices")
_RATIO = Quantity(NUMBER, "A ratio of two keys.", 1e-9)
_TRIAL_DESIGNS = 40
"""Random designs of which at least one must make a valid boat file."""


@contextmanager
def at_key(*place: str | int) -> Iterator[None]:
    """Point bad input at this key of the study file."""
    try:
        yield
    except KeyProblem as error:
        named = ".".join(map(str, error.place))
        raise KeyProblem(place, error.problem if folded(named) == folded(str(place[-1])) else str(error)) from None
    except InputError as error:
        raise KeyProblem(place, str(error)) from None


def dotted_entries(table: Any, leaves: tuple[str, ...] = (), prefix: str = "") -> Iterator[tuple[str, Any]]:
    """A table's entries. TOML nests a dotted key that has no quotes; a table with one of `leaves` is a value."""
    if not isinstance(table, Mapping):
        raise InputError("this must be a table of keys, each with its value.")
    for name, value in table.items():
        if isinstance(value, Mapping) and "." not in prefix + name and not {*map(folded, value)} & {*leaves}:
            yield from dotted_entries(value, leaves, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def comparable(name: str) -> str:
    """A key, or a ratio of two, without the differences of case, spacing and alias that people type."""
    return "/".join(folded(declared_spelling(key)) for key in name.replace(" ", "").split("/"))


def read_changes(table: Any, reading: Reading) -> dict[str, Any]:
    """The ``[set]`` table, read in the study's units and from its folder."""
    with at_key("set"):
        entries = list(dotted_entries(table))
    changes = {}
    for name, value in entries:
        with at_key("set", name):
            spelt, key = find_key(name)
            if key is None:
                raise InputError("this holds tables. Set one key at a time, or edit the boat's file.")
            changes[spelt] = key.read(value, reading)
    return changes


def read_variables(table: Any, boat: Boat, reading: Reading) -> tuple[tuple[Variable, ...], dict[str, Any]]:
    """The variables, and their entries under their proper names, with each choice as it was read."""
    with at_key("variables"):
        entries = list(dotted_entries(table, _PARTS))
        if not 0 < len(entries) <= limits.STUDY_ENTRIES:
            example = '"hull.length_on_deck" = ["9 m", "10 m"]'
            raise InputError(f"give from 1 to {limits.STUDY_ENTRIES} variables, such as {example}.")
    found: dict[str, Variable] = {}
    written: dict[str, tuple[int, Any]] = {}
    # Ratios are read last, since which key one sets depends on what else is varied.
    for order, (name, entry) in sorted(enumerate(entries), key=lambda pair: "/" in pair[1][0]):
        with at_key("variables", name):
            variable = _ratio(name, entry, found, boat, reading) if "/" in name else _plain(name, entry, reading)
            if variable.key in found:
                raise InputError(f"{variable.key} is varied twice. Remove one.")
        found[variable.key] = variable
        kept = {"choices": [as_written(variable, choice) for choice in variable.choices]} if variable.choices else entry
        written[variable.name] = order, kept
    names = sorted(written, key=lambda name: written[name][0])
    variables = tuple(sorted(found.values(), key=lambda variable: names.index(variable.name)))
    return variables, {name: written[name][1] for name in names}


def read_ties(table: Any, boat: Boat, variables: tuple[Variable, ...]) -> tuple[Tie, ...]:
    """The ``[tied]`` table: each key with the one that it follows."""
    with at_key("tied"):
        entries = list(dotted_entries(table or {}))
        if len(entries) > limits.STUDY_ENTRIES:
            raise InputError(f"give up to {limits.STUDY_ENTRIES} keys.")
    ties: list[Tie] = []
    for name, written in entries:
        with at_key("tied", name):
            if not isinstance(written, str):
                raise InputError('name the key that it follows, in quotes: "hull.length_on_deck".')
            (key, own), (leader, leaders) = _declared(name), _declared(written)
            if not (isinstance(own, Quantity) and isinstance(leaders, Quantity)) or key == leader:
                raise InputError("a tie needs two different keys that hold numbers.")
            if any(key in (each.key, each.other) for each in variables) or any(key == tie.key for tie in ties):
                raise InputError(f"{key} is varied or tied already. Remove one.")
            if any(key == tie.leader for tie in ties):
                raise InputError(f"an earlier key follows {key}. Put this one first.")
            value, led_by = value_of(boat, key), value_of(boat, leader)
            if not (isinstance(value, float) and isinstance(led_by, float) and led_by):
                raise InputError(f"the starting boat must give both {key} and {leader}, and the second must not be 0.")
            ties.append(Tie(key, leader, value / led_by))
    return tuple(ties)


def as_written(variable: Variable, choice: Any) -> Any:
    """A choice as a file could give it, whatever that file's units."""
    return f"{choice!r} {variable.dimension.unit}".strip() if isinstance(choice, float) else choice


def _declared(name: str) -> tuple[str, Key]:
    spelt, key = find_key(name.strip())
    if key is None or isinstance(key, Quantities):
        raise InputError(f"{spelt} holds more than one value, so it cannot be varied. Name a single key.")
    if "." not in spelt:
        raise InputError(f"{spelt} does not change the boat. Name a key of one of her tables.")
    return spelt, key


def _plain(name: str, entry: Any, reading: Reading) -> Variable:
    spelt, key = _declared(name)
    return _variable(spelt, key, entry, reading)


def _ratio(name: str, entry: Any, found: dict[str, Variable], boat: Boat, reading: Reading) -> Variable:
    """A ratio sets its first key; or its second, if the first is varied already."""
    over, _, under = name.partition("/")
    (over, top), (under, bottom) = _declared(over), _declared(under)
    if not (isinstance(top, Quantity) and isinstance(bottom, Quantity)) or over == under:
        raise InputError("a ratio needs two different keys that hold numbers.")
    if over in found and under in found:
        raise InputError("both of its keys are varied already. Remove one of them, or this ratio.")
    key, other = (under, over) if over in found else (over, under)
    if any(variable.other == key for variable in found.values()):
        raise InputError(f"an earlier ratio rests on {key}, which this one sets. Put this one first.")
    if other not in found and value_of(boat, other) is None:
        raise InputError(f"the starting boat does not give {other}. Give it there, or vary it too.")
    variable = _variable(f"{over} / {under}", _RATIO, entry, reading)
    if variable.choices:
        raise InputError("a ratio takes a range, not choices. Give [low, high].")
    return replace(variable, key=key, other=other, inverse=key == under)


def _variable(name: str, key: Key, entry: Any, reading: Reading) -> Variable:
    parts = {folded(part): value for part, value in entry.items()} if isinstance(entry, Mapping) else {"range": entry}
    dimension = key.dimension if isinstance(key, Quantity) else NUMBER
    for part in parts.keys() - {*_PARTS}:
        raise InputError(f"there is no key {part!r} here. {suggestion(part, _PARTS)} {_FORMS}")
    if "choices" in parts:
        listed = parts["choices"]
        if len(parts) > 1 or not isinstance(listed, list | tuple) or not 0 < len(listed) <= limits.LIST_LENGTH:
            raise InputError(f"choices must be a list of 1 to {limits.LIST_LENGTH} values, with no range or step.")
        choices = tuple(dict.fromkeys(key.read(choice, reading) for choice in listed))
        return Variable(name, name, dimension, 0.0, len(choices) - 1.0, 1.0, choices)
    if not isinstance(key, Quantity | Whole):
        raise InputError('this key is not a number, so it has no range. Give { choices = ["one", "other"] }.')
    ends = parts.get("range")
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise InputError(f"a range has two values. {_FORMS}")
    low, high = (float(key.read(end, reading)) for end in ends)
    if low > high:
        raise InputError(f"{ends[0]} is more than {ends[1]}. Give the lower end first.")
    whole = isinstance(key, Whole)
    step = parse_quantity(parts["step"], dimension, reading.system) if "step" in parts else float(whole)
    if "step" in parts and (not 1e-9 * (high - low) < step <= high - low or (whole and step % 1)):
        raise InputError("a step must be more than 0, no more than the range, and whole for a whole number.")
    return Variable(name, name, dimension, low, high, step, whole=whole)


def check_settable(study: Study) -> None:
    """Refuse variables that leave the starting boat's file wrong throughout their space."""
    unit = np.random.default_rng(0).random((_TRIAL_DESIGNS, len(study.variables)))
    problems = []
    for numbers in study.from_unit_cube(unit).tolist():
        try:
            boat = study.boat_with(numbers)
        except InputError as problem:
            problems.append(problem)
            continue
        for variable in study.variables:
            if value_of(boat, variable.key) is None:
                raise KeyProblem(("variables", variable.name), "another variable says the same thing. Remove one.")
        return
    raise KeyProblem("variables", f"these do not suit the starting boat: {problems[0]}")


def read_starts(tables: Any, variables: tuple[Variable, ...], reading: Reading) -> tuple[tuple[float, ...], ...]:
    """Each starting design's numbers, with NaN for a variable that it does not give."""
    if not isinstance(tables, list | tuple) or len(tables) > limits.LIST_LENGTH:
        raise KeyProblem("start", f"give up to {limits.LIST_LENGTH} designs, each headed [[start]].")
    by_name = {comparable(variable.name): variable for variable in variables}
    starts = []
    for index, table in enumerate(tables):
        numbers = dict.fromkeys(variables, math.nan)
        with at_key("start", index):
            for name, value in dotted_entries(table):
                variable = by_name.get(comparable(name))
                if variable is None:
                    raise InputError(f"{name} is not a variable. {suggestion(name, (v.name for v in variables))}")
                numbers[variable] = _start_number(variable, value, reading)
        starts.append(tuple(numbers.values()))
    return tuple(starts)


def _start_number(variable: Variable, value: Any, reading: Reading) -> float:
    if not variable.choices:
        return parse_quantity(value, variable.dimension, reading.system)
    if isinstance(variable.choices[0], float):
        number = parse_quantity(value, variable.dimension, reading.system)
        return float(np.abs(np.array(variable.choices) - number).argmin())
    if isinstance(variable.choices[0], Attachment):
        value = value.name if isinstance(value, Attachment) else value
        names = [(file.name, attachment_name(file)) for file in variable.choices]
        return next((float(at) for at, pair in enumerate(names) if value in pair), math.nan)
    words = [folded(label(choice)) for choice in variable.choices]
    return float(words.index(folded(label(value)))) if folded(label(value)) in words else math.nan
