"""The owner's brief: its keys, and the limits and priorities that they stand for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from sheerline.boat.keys import Choice, Quantity, Reading, Text, Whole, folded
from sheerline.boat.model import check_format
from sheerline.boat.table import KeyProblem, Table
from sheerline.concept.precedent import Precedent, precedent_of
from sheerline.errors import InputError
from sheerline.formats.toml_file import locating_errors, parse_toml, read_toml_text
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.foils import KEELS
from sheerline.kinds.rigs import RIGS
from sheerline.kinds.uses import USES, Use
from sheerline.study.file import Texts
from sheerline.study.goals import GoalReader
from sheerline.study.variables import at_key
from sheerline.units import LENGTH, MASS, NUMBER, Dimension, System, show

FORMAT = 1
"""The newest format of brief that this version reads."""
SHORTEST, LONGEST = 3.6, 24.0
"""Metres. The rules of structure and stability end at the greater."""
_IMPERIAL_UNIT = re.compile(r"""[\d\s](ft|feet|foot|in|lb|pound)|['"’′″]""", re.IGNORECASE)
_METRIC_UNIT = re.compile(r"[\d\s](m|cm|kg|kilo|t\b|tonne)", re.IGNORECASE)
CATEGORIES = ("A", "B", "C", "D")


@dataclass(frozen=True)
class Priority:
    """Something that an owner may want, and the measure by which it is judged."""

    name: str
    measure: str
    more_is_better: bool
    step: float
    """The share of the measure that counts for as much as any other priority's step; ours."""
    better: str
    worse: str
    """How a change is told, after its percentage."""
    title: str
    """Of the alternative that has more of it."""

    def gain(self, value: Any, before: float) -> Any:
        """Of a value or an array of them, as a share; positive if it is for the better."""
        return (value / before - 1) * (1 if self.more_is_better else -1)


PRIORITIES = {
    each.name: each
    for each in (
        Priority("speed", "sailing.regatta_time", False, 0.04, "faster", "slower", "Faster"),
        Priority("cost", "cost.total", False, 0.2, "cheaper", "dearer", "Cheaper"),
        Priority("room", "accommodation.interior_volume", True, 0.25, "more room", "less room", "Roomier"),
        Priority("comfort", "ratios.comfort", True, 0.35, "easier motion", "quicker motion", "Easier at sea"),
        Priority("stability", "stability.stix", True, 0.2, "more STIX", "less STIX", "More stable"),
    )
}
DINGHY_STABILITY = Priority("stability", "stability.dellenbaugh_angle", False, 0.3, "stiffer", "more tender", "Stiffer")
"""For a boat that has no STIX."""


@dataclass(frozen=True)
class Limit:
    """One of the brief's limits on her as she floats."""

    key: str
    measure: str
    dimension: Dimension
    at_most: bool
    wording: str
    """The line of the brief, with a place for the figure."""
    noun: str
    steps: tuple[float, float]
    """By which it is eased to learn its cost: in metric and in imperial units, or as a share if it is no length."""
    variable: str = ""
    """The key of the boat file that it bounds, if it is no more than that."""


LIMITS = {
    each.key: each
    for each in (
        Limit("max_length", "hydrostatics.loa", LENGTH, True, "No longer than {}", "length", (0.3, 0.3048),
              "hull.length_on_deck"),
        Limit("max_beam", "hydrostatics.beam", LENGTH, True, "No wider than {}", "beam", (0.15, 0.1524),
              "hull.beam_on_deck"),
        Limit("max_draft", "hydrostatics.draft", LENGTH, True, "Draws no more than {}", "draft", (0.15, 0.1524),
              "keel.draft"),
        Limit("max_draft_raised", "hydrostatics.draft_raised", LENGTH, True, "Draws no more than {} with all raised",
              "draft with all raised", (0.05, 0.0508), "keel.draft_raised"),
        Limit("max_displacement", "hydrostatics.displacement", MASS, True, "No heavier than {}", "displacement",
              (0.05, 0.05)),
        Limit("max_cost", "cost.total", NUMBER, True, "Costs no more than {}", "cost", (0.05, 0.05)),
        Limit("min_headroom", "accommodation.headroom", LENGTH, False, "Headroom of {}", "headroom", (0.05, 0.0508)),
    )
}  # fmt: skip


@dataclass(frozen=True)
class Choices(Choice):
    """Some of the options, in order: a list, or one text with commas."""

    def read(self, value: Any, reading: Reading) -> Any:
        listed = value if isinstance(value, list | tuple) else [value]
        words = [word for item in listed for word in str(item).split(",") if word.strip()]
        return tuple(dict.fromkeys(Choice.read(self, word, reading) for word in words))


@dataclass(frozen=True)
class Money(Quantity):
    """A sum, with or without the sign of its currency and commas between its thousands."""

    def read(self, value: Any, reading: Reading) -> Any:
        if isinstance(value, str):
            value = re.sub(r",(?=\d{3}\b)", "", value.removesuffix("USD").strip("$€£¥ "))
        return super().read(value, reading)


_KEELS = tuple(name for name, keel in KEELS.items() if not keel.absent)


class BriefTable(Table):
    """The keys of a brief."""

    format: Annotated[int, Whole("The version of the file format.", 1, FORMAT)] = FORMAT
    name: Annotated[str | None, Text("The boat's name; by default, her length and use.")] = None
    units: Annotated[System, Choice("The units of bare numbers and of reports.", ("metric", "imperial"))] = "metric"
    use: Annotated[str, Choice("What she is for.", USES.names)]
    max_length: Annotated[float, Quantity(LENGTH, "Her greatest length overall, without spars.", SHORTEST, LONGEST)]
    max_beam: Annotated[float | None, Quantity(LENGTH, "Her greatest beam.", 0.5, 30)] = None
    max_draft: Annotated[float | None, Quantity(LENGTH, "Her greatest draft, with her keel down.", 0.05, 30)] = None
    max_draft_raised: Annotated[
        float | None, Quantity(LENGTH, "Her greatest draft with all that retracts drawn up.", 0.02, 30)
    ] = None
    max_displacement: Annotated[
        float | None, Quantity(MASS, "Her greatest weight, with stores but without crew.", 10, 1e7)
    ] = None
    max_cost: Annotated[
        float | None, Money(NUMBER, "The most for materials and labour, at the boat file's default prices.", 1, 1e12)
    ] = None
    min_headroom: Annotated[float | None, Quantity(LENGTH, "Her least headroom, at its best place.", 0, 4)] = None
    berths: Annotated[int | None, Whole("The fewest that she sleeps.", 0, 50)] = None
    people: Annotated[int | None, Whole("The fewest that she carries under sail.", 1, 100)] = None
    category: Annotated[
        str | None, Choice("The least design category that she must surely have: A is for oceans.", CATEGORIES)
    ] = None
    material: Annotated[tuple[str, ...], Choices("What she is built of, or several to choose from.", BUILDS.names)] = ()
    keel: Annotated[tuple[str, ...], Choices("Her keel, or several to choose from.", _KEELS)] = ()
    rig: Annotated[tuple[str, ...], Choices("Her rig, or several to choose from.", RIGS.names)] = ()
    priorities: Annotated[tuple[str, ...], Choices("What is wanted most, in order.", tuple(PRIORITIES))] = ()
    relatives: Annotated[
        tuple[str, ...], Texts("Boat files, examples or spec sheets, whose proportions and shape she takes after.")
    ] = ()
    require: Annotated[tuple[str, ...], Texts('More that she must meet, such as "stability.avs >= 120".')] = ()


@dataclass(frozen=True, eq=False)
class Brief:
    """A brief that has been read, with its relatives."""

    table: BriefTable
    precedent: Precedent
    words: Mapping[str, str]
    """Each limit that was typed with its unit, as it was typed."""

    @property
    def use(self) -> Use:
        return USES[self.table.use]

    @property
    def name(self) -> str:
        return self.table.name or f"{self.shown('max_length')} {self.table.use}"

    @property
    def limits(self) -> dict[Limit, float]:
        """Those that are given."""
        return {limit: value for limit in LIMITS.values() if (value := getattr(self.table, limit.key))}

    def shown(self, key: str) -> str:
        """A limit in the owner's own words, or else in her units."""
        return self.words.get(key) or show(getattr(self.table, key), LIMITS[key].dimension, self.table.units)

    def system_of(self, key: str) -> System:
        """That in which a limit was given."""
        return system_of(self.words.get(key, ""), self.table.units)

    def but(self, **changes: Any) -> "Brief":
        """The same brief with other values of some keys, in SI."""
        words = {key: text for key, text in self.words.items() if key not in changes}
        return replace(self, table=self.table.model_copy(update=changes), words=words)


def system_of(quantity: str, otherwise: System) -> System:
    """That of the unit with which a length or a mass is written."""
    if _IMPERIAL_UNIT.search(quantity):
        return "imperial"
    return "metric" if _METRIC_UNIT.search(quantity) else otherwise


def read_brief(path: Path | None, keys: Mapping[str, Any] | None = None, confine: Path | None = None) -> Brief:
    """A brief from its file, from `keys`, or from both: then `keys` count for more.

    No relative may lie outside `confine`.
    """
    over = {folded(str(key)): value for key, value in (keys or {}).items() if value is not None}
    if path is None:
        return _brief_from(over, confine or Path(), confine)
    text, name = read_toml_text(path), str(path)
    data = {key: value for key, value in parse_toml(text, name).items() if folded(key) not in over}
    for table, what, command in (("hull", "boat", "analyze"), ("variables", "study", "explore")):
        if table in map(folded, data):
            raise InputError(f"{name} is a {what}, not a brief. Give it to: sheerline {command}")
    try:
        return _brief_from(data | over, Path() if "relatives" in over else path.parent, confine)
    except KeyProblem as problem:
        if problem.place and folded(str(problem.place[0])) in over:
            raise
        with locating_errors(text, name):
            raise


def _brief_from(data: Mapping[str, Any], folder: Path, confine: Path | None) -> Brief:
    top = {folded(key): value for key, value in data.items()}
    check_format(top.get("format"), FORMAT)
    system: System = "imperial" if folded(str(top.get("units"))) == "imperial" else "metric"
    table = BriefTable.read(data, Reading(system))
    with at_key("require"):
        for text in table.require:
            GoalReader((), None, system).requirements(text)
    with at_key("relatives"):
        precedent = precedent_of(USES[table.use], table.relatives, folder, confine)
    typed = {key: " ".join(top[key].split()) for key in LIMITS if isinstance(top.get(key), str)}
    words = {key: text for key, text in typed.items() if not text[-1].isdecimal() and key != "max_cost"}
    return Brief(table, precedent, words)
