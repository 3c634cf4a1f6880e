"""The sections of an analysis. Each module here declares one, as ``SECTION``, and is loaded when needed."""

import pkgutil
from functools import cache
from importlib import import_module

from sheerline.analysis.measure import Measure, Section
from sheerline.errors import InputError, nearest, suggestion

_ORDER = (
    *(
        "hydrostatics",
        "curves",
        "foils",
        "stability",
        "multihull",
        "conditions",
        "resistance",
        "sailing",
        "ratios",
        "weights",
    ),
    *("structure", "rig", "engine", "accommodation", "looks", "cost", "soundness", "seakeeping"),
)
_MOST_OFFERED = 3


@cache
def section_names() -> tuple[str, ...]:
    found = {module.name for module in pkgutil.iter_modules(__path__)}
    return (*(name for name in _ORDER if name in found), *sorted(found.difference(_ORDER)))


@cache
def find_section(name: str) -> Section:
    known = name.strip().casefold()
    if known not in section_names():
        misspelt = nearest(known, {each: (each,) for each in section_names()})
        meant = misspelt[:1] or _measures_like(known, "")
        offer = f"Did you mean {' or '.join(meant)}?" if meant else suggestion(name, section_names())
        raise InputError(f"There is no section {name!r}. {offer}")
    section: Section = import_module(f"{__name__}.{known}").SECTION
    return section


def all_measures() -> dict[str, Measure]:
    """Every measure, by its dotted key."""
    return {f"{name}.{m.name}": m for name in section_names() for m in find_section(name).measures}


@cache
def find_measure(key: str) -> tuple[str, Measure]:
    """The section's name and the measure for a dotted key or an alias of it, in any letter case."""
    section, _, name = key.strip().casefold().partition(".")
    if section in section_names():
        for measure in find_section(section).measures:
            if name == measure.name.casefold() or name in measure.aliases:
                return section, measure
    raise InputError(f"There is no measure {key!r}. {_offer(key)}")


def _offer(written: str) -> str:
    """A sentence that offers the measures that may be meant, or else lists what there is to choose from."""
    section, dot, name = written.strip().casefold().partition(".")
    if meant := _measures_like(name if dot else section, section):
        return f"Did you mean {' or '.join(meant)}?"
    if section in section_names():
        return suggestion("", (f"{section}.{measure.name}" for measure in find_section(section).measures))
    return f"Name one as section.measure. The sections are: {', '.join(section_names())}."


def _measures_like(name: str, section: str) -> list[str]:
    """The keys whose name, alias, symbol or label is most like `name`. Those of the section named are preferred."""
    words = {key: (m.name, *m.aliases, m.symbol, m.label) for key, m in all_measures().items()}
    meant = nearest(name, words)
    sections = nearest(section, {each: (each,) for each in section_names()})
    return ([key for key in meant if key.partition(".")[0] in sections] or meant)[:_MOST_OFFERED]
