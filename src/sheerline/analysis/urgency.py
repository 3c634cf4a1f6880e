"""Warnings ranked by what the user should do about them. A warning's key, which says what it concerns, decides."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum

from sheerline.notes import Caution


class Urgency(IntEnum):
    SAFETY = 0
    CHECK = 1
    LESS_SURE = 2
    MISSING = 3

    @property
    def heading(self) -> str:
        return ("For her safety", "To check or change", "Figures that are less sure", "Figures that are missing")[self]


_OF_SAFETY = {
    *("soundness", "stability", "conditions", "multihull", "structure"),
    *("hydrostatics.gm", "hydrostatics.freeboard", "rig.moment_at_30", "seakeeping.significant_roll"),
}
"""Sections and measures whose warnings come first, and are never left out."""
_OF_METHODS = {"resistance", "sailing", "seakeeping", "curves", "ratios", "looks", "bare_hull", "correction"}
"""Sections whose warnings say how far a method can be trusted. All others ask for a look at her file or her design."""
_SHARED_BY_MANY = ("resistance", "sailing")
"""A doubt about one of their measures is a doubt about every speed, so it is shown whichever was asked for."""
_NO_VALUE = re.compile(r"([\w.]+(?:(?:, | and )[\w.]+)*) ha(?:s|ve) no value: (.+)", re.DOTALL)


@dataclass(frozen=True)
class Concern:
    """One warning, or several that say the same thing or follow from one another."""

    urgency: Urgency
    text: str


@dataclass(frozen=True)
class Attention:
    concerns: list[Concern]
    """The most urgent first."""
    left_out: int
    """How many more warnings concern only figures that are not shown."""


def _is_of_safety(warning: Caution) -> bool:
    return bool({warning.key, warning.key.partition(".")[0]} & _OF_SAFETY)


def urgency_of(warning: Caution) -> Urgency:
    if warning.is_lack:
        return Urgency.MISSING
    if _is_of_safety(warning):
        return Urgency.SAFETY
    return Urgency.LESS_SURE if warning.key.partition(".")[0] in _OF_METHODS else Urgency.CHECK


def ranked(warnings: Iterable[Caution]) -> list[Caution]:
    """The most urgent first, and a failed check of soundness first of all."""
    return sorted(warnings, key=lambda each: (urgency_of(each), not each.key.startswith("soundness")))


def attention(warnings: Iterable[Caution], is_shown: Callable[[str], bool]) -> Attention:
    """What to tell a reader, who is shown the measures and sections for which `is_shown` is true."""
    texts: dict[str, Caution] = {}
    unasked = set()
    for warning in ranked(warnings):
        if _may_be_left_out(warning) and not any(map(is_shown, _keys_named(warning.text) or [warning.key])):
            unasked.add(warning.text)
        else:
            texts.setdefault(warning.text, warning)
    groups: dict[tuple[Urgency, str], list[str]] = {}
    for warning in texts.values():
        groups.setdefault((urgency_of(warning), _subject(warning)), []).append(warning.text)
    concerns = [Concern(urgency, _merged(group)) for (urgency, _), group in groups.items()]
    return Attention(concerns, len(unasked - texts.keys()))


def _may_be_left_out(warning: Caution) -> bool:
    section, dot, _ = warning.key.partition(".")
    if warning.is_lack:
        return bool(dot) or not _is_of_safety(warning)
    return urgency_of(warning) is Urgency.LESS_SURE and bool(dot) and section not in _SHARED_BY_MANY


def _subject(warning: Caution) -> str:
    """Warnings of one urgency and subject are merged. Each that asks for an action stands alone."""
    if lack := _NO_VALUE.fullmatch(warning.text):
        return lack[2].replace("it needs", "they need")
    return warning.key.partition(".")[0] if urgency_of(warning) is Urgency.LESS_SURE else warning.text


def _keys_named(text: str) -> list[str]:
    """The measures of which a warning says that they have no value."""
    lack = _NO_VALUE.fullmatch(text)
    return re.split(", | and ", lack[1]) if lack else []


def _merged(texts: list[str]) -> str:
    """Of values that are missing for one reason, the reason is given once."""
    first, *rest = texts
    if not rest or not all(map(_keys_named, texts)):
        return " ".join(texts)
    *others, last = (key for text in rest for key in _keys_named(text))
    return f"{first} Nor have {', '.join(others)} and {last}." if others else f"{first} Nor has {last}."
