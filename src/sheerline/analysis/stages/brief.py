"""The owner's brief, checked against the analysis."""

import re
from functools import lru_cache
from typing import Any

from sheerline.analysis.checks import Check, Checklist
from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.sections import find_measure, find_section, section_names
from sheerline.boat.brief import Bound, RequirementTable
from sheerline.boat.keys import File, Key, Quantities, Quantity, Whole, folded
from sheerline.boat.model import find_key
from sheerline.errors import DesignError, InputError, Unavailable
from sheerline.units import NUMBER, Dimension

_ROUNDING = 1e-9
"""A limit is met within this share of it, so that a change of unit fails nothing."""
_FLAGS = {"yes": "true", "no": "false"}


@stage
def checklist(evaluation: Evaluation) -> Checklist:
    """Check her against each requirement of her brief."""
    if not evaluation.boat.brief:
        raise Unavailable("She has no brief. Add a [[brief]] table for each of the owner's requirements.")
    found = []
    for number, wish in enumerate(evaluation.boat.brief, 1):
        try:
            found.append(_checked(evaluation, wish))
        except DesignError:
            raise
        except InputError as error:
            raise InputError(f"brief[{number}]: {error}") from None
    return Checklist([check for check, _ in found], [dimension for _, dimension in found])


@lru_cache(maxsize=256)
def _file_key(written: str) -> tuple[str, Key] | None:
    """The key of the boat file that is meant, if no measure is."""
    section, _, name = written.strip().casefold().partition(".")
    if section in section_names() and any(each.name.casefold() == name for each in find_section(section).measures):
        return None
    try:
        dotted, key = find_key(written)
    except InputError:
        return None
    return None if key is None or re.search(r"\.\d", dotted) or isinstance(key, Quantities | File) else (dotted, key)


def _reached(evaluation: Evaluation, written: str) -> tuple[str, Any, Dimension | None]:
    """A measure's or a key's proper spelling, its value, and its dimension if it is a number."""
    if found := _file_key(written):
        name, key = found
        table, _, inner = name.partition(".")
        value = getattr(evaluation.read(table), inner, None) if inner else evaluation.read(name)
        if isinstance(key, Quantity):
            return name, value, key.dimension
        return name, value, NUMBER if isinstance(key, Whole) else None
    section, measure = find_measure(written)
    if section == "brief" or measure.kind in ("list", "table"):
        raise InputError(f"{written} cannot decide a requirement. Name a single value of another section.")
    dimension = measure.dimension if measure.kind == "number" else None
    return f"{section}.{measure.name}", measure.value(evaluation, section), dimension


def _checked(evaluation: Evaluation, wish: RequirementTable) -> tuple[Check, Dimension]:
    if wish.measure is None:
        return Check(wish.name), NUMBER
    key, value, dimension = _reached(evaluation, wish.measure)
    limits = wish.at_least, wish.at_most
    if dimension is None:
        if any(limits) or not (wish.one_of or value is None or isinstance(value, bool)):
            raise InputError(f'{key} is a word, not a number. List those that will do: one_of = "A, B".')
        words = wish.one_of or "true"
        met = folded(str(value)) in {_FLAGS.get(folded(word), folded(word)) for word in words.split(",")}
        return Check(wish.name or key, key, None, None, words, value, met, float(not met)), NUMBER
    if wish.one_of or not any(limits):
        raise InputError(f"{key} is a number. Give at_least, at_most or both.")
    low, high = (Bound.value(limit, dimension) if limit else None for limit in limits)
    shortfall = 1.0
    if value is not None:
        gaps = ((limit, sign * (limit - value)) for limit, sign in ((low, 1), (high, -1)) if limit is not None)
        shortfall = sum(gap / (abs(limit) or 1.0) for limit, gap in gaps if gap > _ROUNDING * (abs(limit) or 1.0))
    return Check(wish.name or key, key, low, high, None, value, not shortfall, float(shortfall)), dimension
