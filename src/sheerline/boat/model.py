"""The boat: every table of a boat file."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr

from sheerline import limits
from sheerline.boat.brief import RequirementTable
from sheerline.boat.conditions import ConditionTable
from sheerline.boat.construction import CostTable, EngineTable, SparsTable, StructureTable
from sheerline.boat.correction import CorrectionTable
from sheerline.boat.deck import CockpitTable, DeckhouseTable
from sheerline.boat.deformation import DeformationTable
from sheerline.boat.foil import KeelTable, RudderTable
from sheerline.boat.hull import HullTable
from sheerline.boat.keys import Choice, Key, Reading, Text, Whole, folded
from sheerline.boat.loading import LoadingTable, WaterTable, WeightsTable
from sheerline.boat.rig import RigTable
from sheerline.boat.sailing import ResistanceTable, SailingTable
from sheerline.boat.scale import ScaleTable
from sheerline.boat.seakeeping import SeakeepingTable
from sheerline.boat.spaces import SpaceTable
from sheerline.boat.stability import CurvesTable, StabilityTable
from sheerline.boat.table import KeyProblem, Table, UnknownKey, key_of, table_of
from sheerline.errors import InputError
from sheerline.notes import Caution, Estimate, Notes
from sheerline.units import System
from sheerline.upward import members

FORMAT = 1
"""The newest format of boat file that this version reads, and the one that it writes."""

_UNITS = Choice("The units of bare numbers and of reports.", ("metric", "imperial"))


class Boat(Table):
    """A boat as its file describes it. Get one from `load_boat`, and vary it with `with_values`."""

    format: Annotated[int, Whole("The version of the file format.", 1, FORMAT)] = FORMAT
    name: Annotated[str, Text("The boat's name.")] = "Unnamed boat"
    units: Annotated[System, _UNITS] = "metric"
    hull: HullTable
    deformation: DeformationTable = DeformationTable.model_construct()
    keel: KeelTable = KeelTable.model_construct()
    rudder: RudderTable = RudderTable.model_construct()
    deckhouses: tuple[DeckhouseTable, ...] = Field((), max_length=limits.DECKHOUSES)
    cockpit: CockpitTable | None = None
    rig: RigTable = RigTable.model_construct()
    loading: LoadingTable = LoadingTable.model_construct()
    conditions: tuple[ConditionTable, ...] = Field((), max_length=limits.CONDITIONS)
    scale: ScaleTable | None = None
    water: WaterTable = WaterTable.model_construct()
    stability: StabilityTable = StabilityTable.model_construct()
    curves: CurvesTable = CurvesTable.model_construct()
    resistance: ResistanceTable = ResistanceTable.model_construct()
    sailing: SailingTable = SailingTable.model_construct()
    correction: CorrectionTable = CorrectionTable.model_construct()
    seakeeping: SeakeepingTable = SeakeepingTable.model_construct()
    weights: WeightsTable = WeightsTable.model_construct()
    structure: StructureTable = StructureTable.model_construct()
    spars: SparsTable = SparsTable.model_construct()
    engine: EngineTable = EngineTable.model_construct()
    spaces: tuple[SpaceTable, ...] = Field((), max_length=limits.SPACES)
    cost: CostTable = CostTable.model_construct()
    brief: tuple[RequirementTable, ...] = Field((), max_length=limits.LIST_LENGTH)

    _reading: Reading = PrivateAttr(default_factory=Reading)
    _origin: str = PrivateAttr(default="")
    _notes: tuple[Caution | Estimate, ...] = PrivateAttr(default=())

    def with_values(self, values: Mapping[str, Any]) -> "Boat":
        """A new boat with these dotted keys changed. Bare numbers are metric; None removes a key."""
        return changed(self, values, "metric")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write her as a boat file, in her own units, with a copy beside it of each file that she names."""
        members().save_boat(self, path)

    def _repr_html_(self) -> str:
        return str(members().boat_html(self))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(f"<Boat {self.name!r}>")

    @classmethod
    def read(cls, data: Mapping[str, Any], reading: Reading, origin: str = "") -> Self:
        """Validate a parsed boat file, whose own `units` says what its bare numbers mean."""
        top = {folded(key): value for key, value in data.items()}
        check_format(top.get("format"), FORMAT)
        try:
            system: Any = _UNITS.read(top.get("units", "metric"), reading)
        except InputError as error:
            raise KeyProblem("units", str(error)) from None
        boat = super().read(data, replace(reading, system=system))
        boat._reading, boat._origin = reading, origin
        return boat


def check_format(written: Any, newest: int) -> None:
    """Refuse a file from a newer Sheerline before its unknown keys are mistaken for misspellings."""
    if isinstance(written, int) and written > newest:
        raise KeyProblem(
            "format",
            f"this file has format {written}, and this Sheerline reads up to {newest}. Upgrade Sheerline.",
        )


def origin_of(boat: Boat) -> str:
    """The boat's file, or else her name, for messages."""
    return boat._origin or boat.name


def with_notes(boat: Boat, notes: Notes) -> Boat:
    """The boat, carrying what was assumed or doubted in making her from something other than a boat file."""
    new = boat.model_copy()
    new._notes = (*notes.warnings, *notes.estimates)
    return new


def notes_of(boat: Boat) -> Notes:
    """What she carries from `with_notes`."""
    carried = boat._notes
    return Notes([n for n in carried if isinstance(n, Caution)], [n for n in carried if isinstance(n, Estimate)])


@lru_cache(maxsize=1024)
def find_key(dotted: str) -> tuple[str, Key | None]:
    """A dotted key's declared spelling, and its declaration (None if it holds tables).

    One of a list of tables is named by its place, counted from 1: ``deckhouses.1.height``.
    """
    table: type[Table] | None = Boat
    names: list[str] = []
    key = None
    for written in re.sub(r"\[(\d+)\]", r".\1", dotted).split("."):
        if names and table is not None and re.fullmatch(r"[0-9]{1,6}", written) and not names[-1].isdecimal():
            names.append(written)
            continue
        if table is None:
            raise KeyProblem((*names, written), f"there is no such key. Did you mean {'.'.join(names)}?")
        try:
            names.append(table.key_named(written))
        except UnknownKey as error:
            raise error.seen_from(Boat, tuple(names)) from None
        key, table = key_of(table, names[-1]), table_of(table, names[-1])
    return ".".join(names), key


def declared_spelling(dotted: str) -> str:
    """A dotted key or alias as it is declared. Anything else is given back as it is."""
    try:
        return find_key(dotted)[0]
    except KeyProblem:
        return dotted


def changed(boat: Boat, values: Mapping[str, Any], system: System) -> Boat:
    """A new boat with dotted keys changed, whose bare numbers are in the given system."""
    own_reading, data = boat._reading, boat.given()
    reading = replace(own_reading, system="metric")
    for dotted, value in values.items():
        name, key = find_key(str(dotted))
        path = name.split(".")
        if key is not None and value is not None and system != "metric":
            try:
                value = key.read(value, replace(reading, system=system))
            except InputError as error:
                raise KeyProblem(tuple(path), str(error)) from None
        elif key is None and value is not None and system != "metric":
            raise KeyProblem(tuple(path), "this holds tables. Set one key at a time, or edit the file.")
        _put(Boat, data, path, value)
    new = super(Boat, Boat).read(data, reading)
    new._reading, new._origin = own_reading, boat._origin
    if carried := boat._notes:
        now_given = {find_key(str(dotted))[0] for dotted in values}
        new._notes = tuple(note for note in carried if note.key not in now_given)
    return new


def _put(table: type[Table], data: dict[str, Any], path: list[str], value: Any) -> None:
    name, *rest = path
    inner = table_of(table, name)
    if rest and inner is not None:
        old = data.get(name) or {}
        if rest[0].isdecimal():
            listed, place = list(old) if isinstance(old, tuple | list) else [], int(rest[0]) - 1
            if not 0 <= place < len(listed) or len(rest) == 1:
                raise KeyProblem(name, f"she has {len(listed)} of these. Name one from 1 up, then one of its keys.")
            data[name], listed[place] = listed, _opened(listed[place])
            _put(inner, listed[place], rest[1:], value)
        elif isinstance(old, Table | Mapping):
            data[name] = _opened(old)
            _put(inner, data[name], rest, value)
        else:
            raise KeyProblem(name, f"this is a list of tables. Name one by its place: {name}.1.{rest[0]}")
        return
    for pair in table.rivals:
        if name in pair and value is not None:
            data.pop(pair[1] if name == pair[0] else pair[0], None)
    data[name] = value


def _opened(table: Table | Mapping[str, Any]) -> dict[str, Any]:
    return table.given() if isinstance(table, Table) else dict(table)
