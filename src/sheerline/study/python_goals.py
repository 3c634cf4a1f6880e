"""A study's objectives and requirements, as they are given from Python."""

import re
from collections.abc import Mapping
from typing import Any

from sheerline.errors import InputError
from sheerline.study.definition import Study
from sheerline.study.file import study_from
from sheerline.study.formulas import FUNCTION, KEY, Function
from sheerline.study.serialization import boats_of

_PLACES = ("minimize", "maximize", "require")


def with_goals(study: Study, goals: Mapping[str, Any]) -> Study:
    """The study with these of its lists replaced. Each holds texts and functions, or is one alone."""
    data = dict(study.data)
    still_named = {key for place in _PLACES if place not in goals for key in KEY.findall(" ".join(data.get(place, ())))}
    functions = {function.key: function for function in study.functions if function.key in still_named}
    for place, given in goals.items():
        data[place] = []
        for goal in given if isinstance(given, list | tuple) else [given]:
            if isinstance(goal, str):
                data[place].append(goal)
            elif callable(goal):
                key = _free_key(goal, functions)
                functions[key] = Function.wrapping(goal, key)
                data[place].append(f"{key} >= 0" if place == "require" else key)
            else:
                raise InputError(f"{place}: give texts or functions, and not {str(goal)[:60]!r}.")
    return study_from(data, boats_of(study).__getitem__, study.origin, functions=tuple(functions.values()))


def _free_key(function: Any, taken: Mapping[str, Function]) -> str:
    """A key from the function's name, numbered if that is taken."""
    name = re.sub(r"[^a-z0-9_]", "", getattr(function, "__name__", "").lower())[:60] or "goal"
    key, number = FUNCTION + name, 1
    while key in taken:
        number += 1
        key = f"{FUNCTION}{name}_{number}"
    return key
