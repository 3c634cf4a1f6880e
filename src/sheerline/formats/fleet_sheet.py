"""A sheet of boats' particulars, as one record a boat."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path

from sheerline.errors import InputError
from sheerline.formats.cells import CONTRADICT, cell_text, is_bare, is_blank
from sheerline.formats.fleet_columns import FIELDS, FIGURES, STATED
from sheerline.formats.grid import Grid, load_grids
from sheerline.formats.table import Column, Table, find_table
from sheerline.units import LENGTH, MASS, Dimension, System, show

Number = float | None

MAIN_FIGURES = ("loa", "lwl", "beam", "displacement", "ballast", "sail_area")

_INCIDENTAL = ("draft", "draft_min", "crew", "ISP", "SPL", "stability_index", "year")
"""Where one of these cannot be read, the row goes on without it."""
_MAY_BE_ZERO = ("ballast", "crew", "jib_area", "mizzen_area", "spinnaker_area", "asymmetric_area", "I", "J", "PY", "EY")
_SMALLEST, _LARGEST = 1e-4, 1e9
_NEVER_MORE = (
    ("lwl", "loa", LENGTH),
    ("beam", "loa", LENGTH),
    ("bwl", "beam", LENGTH),
    ("draft", "loa", LENGTH),
    ("draft_min", "draft", LENGTH),
    ("canoe_draft", "draft", LENGTH),
    ("ballast", "displacement", MASS),
)
_ROUNDING = 1.002
_MULTIHULL = re.compile(r"catamaran|trimaran|multi(?!.?chine)|proa|outrigger|^(cat|tri)$", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand )?(totals?|sum|average|avg|mean|median|minimum|maximum)[.:]?", re.IGNORECASE)
_SUMMARY_ROWS = 5
_IMPERIAL = re.compile(r"""ft|feet|foot|lb|pound|\bin|\din|['"’′]""", re.IGNORECASE)
_SLENDERNESS: dict[System, tuple[float, float]] = {"metric": (1.2, 19.0), "imperial": (0.075, 1.2)}
"""Mass over the cube of length in a sheet's own numbers: kg/m3 and lb/ft3 for a D/L of about 35 to 530."""


@dataclass(slots=True)
class Spec:
    """One boat of a sheet, in SI. With an `error`, her figures must not be used."""

    name: str
    place: str
    error: str | None = None
    warnings: list[str] = field(default_factory=list)
    suspect: bool = False
    """Whether her figures contradict each other."""
    hull_type: str = ""
    rig_type: str = ""
    keel_type: str = ""
    stated: dict[str, float] = field(default_factory=dict)
    """Ratios that the sheet gives."""
    loa: Number = None
    lwl: Number = None
    beam: Number = None
    bwl: Number = None
    draft: Number = None
    draft_min: Number = None
    canoe_draft: Number = None
    freeboard: Number = None
    displacement: Number = None
    ballast: Number = None
    crew: Number = None
    sail_area: Number = None
    main_area: Number = None
    jib_area: Number = None
    mizzen_area: Number = None
    spinnaker_area: Number = None
    asymmetric_area: Number = None
    I: Number = None
    J: Number = None
    P: Number = None
    E: Number = None
    PY: Number = None
    EY: Number = None
    ISP: Number = None
    SPL: Number = None
    wetted_area: Number = None
    waterplane_area: Number = None
    prismatic: Number = None
    gm: Number = None
    heeling_arm: Number = None
    sailing_length: Number = None
    sailing_displacement: Number = None
    stability_index: Number = None
    year: Number = None

    @property
    def multihull(self) -> bool:
        return _MULTIHULL.search(self.hull_type) is not None

    def contradict(self, text: str) -> None:
        self.suspect = True
        self.warnings.append(text)


@dataclass(frozen=True)
class FleetSheet:
    specs: list[Spec]
    system: System
    """The units in which its lengths are written."""


def load_fleet(path: Path, system: System | None = None) -> list[Spec]:
    """The boats of a file, in order. `system` is that of numbers for which the sheet gives no unit."""
    return fleet_sheet(load_grids(path), system).specs


def fleet_sheet(grids: Sequence[Grid], system: System | None = None) -> FleetSheet:
    """A row that cannot be read keeps its place, with an `error`."""
    table = find_table(grids, FIELDS)
    if not any(key in table for key in MAIN_FIGURES):
        wanted = ", ".join(MAIN_FIGURES)
        raise InputError(f"{table.grid.name} has no column of a boat's figures. Head its columns with {wanted}.")
    if not len(table):
        raise InputError(f"{table.grid.name} has headers but no boats. Add a row for each boat.")
    specs = [Spec(name or _unnamed(table, row), table.place(row)) for row, name in enumerate(_names(table))]
    for row, message in table.overfull_rows().items():
        specs[row].error = message
    for spec in specs[1:][-_SUMMARY_ROWS:]:
        if _SUMMARY.fullmatch(spec.name):
            spec.error = f"{spec.place} sums up the other rows, so it was not taken for a boat."
    for key in ("hull_type", "rig_type", "keel_type"):
        for spec, text in zip(specs, table.texts(key), strict=True):
            setattr(spec, key, " ".join(text.split()))
    systems, inferred = _systems(table, system)
    for key in (each.key for each in FIGURES if each.key in table):
        _fill(specs, table, key, systems.get(key, "metric"))
    for key in (each.key for each in STATED if each.key in table):
        for spec, value in zip(specs, table.quantities(key).values, strict=True):
            if value:
                spec.stated[key] = value
    shown = _written_in(table, "loa") or _written_in(table, "lwl") or next(iter(systems.values()), "metric")
    unread = _misspelt(table)
    guessed = {row for key in systems if inferred for row, cell in enumerate(table.cells(key)) if is_bare(cell)}
    for row, spec in enumerate(specs):
        spec.warnings += (inferred if row in guessed else []) + unread
        if table.grid.doubt and not spec.name.isascii():
            spec.warnings.append(table.grid.doubt)
        _check(spec, shown)
    return FleetSheet(specs, shown)


def _unnamed(table: Table, row: int) -> str:
    return table.place(row).rpartition(", ")[2].capitalize()


def _names(table: Table) -> list[str]:
    """The column of names, or else the first column of words that has no known header."""
    if "name" in table:
        return table.texts("name")
    known = {header.column for header in (*table.headers.values(), *table.duplicate_headers.values())}
    for column in (column for column in range(min(len(table.labels), 8)) if column not in known):
        cells = [table.grid.cell(row, column) for row in table.rows]
        if 2 * sum(not (is_blank(cell) or is_bare(cell)) for cell in cells) >= len(cells):
            return [cell_text(cell) for cell in cells]
    return [""] * len(table)


def _misspelt(table: Table) -> list[str]:
    known = {header.column for header in table.headers.values()}
    unread = {
        re.split(r"[(\[]|_(?=\w{1,3}$)", label)[0].strip().casefold()[:40]: label
        for column, label in enumerate(table.labels)
        if column not in known
    }
    return [
        f"The column {unread[near][:40]!r} was not read. If it holds {key}, give it that header."
        for key in MAIN_FIGURES
        if key not in table
        for near in get_close_matches(key, unread, n=1, cutoff=0.8)
    ]


def _written_in(table: Table, key: str) -> System | None:
    """The system of the first unit that a column shows."""
    if key not in table:
        return None
    units = (cell for cell in table.cells(key) if not (is_blank(cell) or is_bare(cell)) and str(cell)[0].isdigit())
    unit = table.headers[key].unit or next(units, None)
    if unit is None:
        return None
    return "imperial" if _IMPERIAL.search(re.split(r"\D[/(]", f"{unit} ")[0] + str(unit)[-1]) else "metric"


def _systems(table: Table, given: System | None) -> tuple[dict[str, System], list[str]]:
    """The system of each column of bare numbers, and a warning if it had to be inferred."""
    sized = {each.key: each.dimension for each in FIGURES if each.dimension and each.dimension.unit}
    bare = [key for key in sized if table.lacks_unit(key)]
    if given or not bare:
        return dict.fromkeys(bare, given or "metric"), []
    shown = {key: system for key in sized if (system := _written_in(table, key))}
    systems: dict[str, System] = {}
    for key in bare:
        alike = [system for other, system in shown.items() if sized[other] is sized[key]]
        systems[key] = shown.get(key) or next(iter([*alike, *shown.values()]), None) or _by_slenderness(table)
    read = ", ".join(f"{key} in {sized[key].unit_in(system)}" for key, system in systems.items())
    return systems, [f"Numbers with no unit were read as {read}. To be sure, put units in the headers or give --units."]


def _by_slenderness(table: Table) -> System:
    """Feet and pounds, read as metres and kilograms, make a boat 16 times too light for her length."""
    lengths = table.quantities("lwl" if "lwl" in table else "loa").values
    pairs = zip(lengths[:1000], table.quantities("displacement").values, strict=False)
    found = [mass / length**3 for length, mass in pairs if length and mass and _SMALLEST < length < _LARGEST]
    for system, (low, high) in _SLENDERNESS.items():
        if found and low <= statistics.median(found) < high:
            return system
    raise InputError(
        f"{table.grid.name} gives no units, and its figures do not show them. "
        "Put units in the headers, as in LOA (ft), or give --units metric or --units imperial."
    )


def _fill(specs: list[Spec], table: Table, key: str, system: System) -> None:
    column, dimension = table.quantities(key, system), table.fields[key].dimension
    assert dimension is not None
    if key in table.duplicate_headers:
        _reconcile(column, table, key, system, dimension)
    for row, (spec, value) in enumerate(zip(specs, column.values, strict=True)):
        if value is None or _SMALLEST <= value <= _LARGEST or (value == 0 and key in _MAY_BE_ZERO):
            setattr(spec, key, value)
        elif value != 0:  # sheets write 0 for a figure that is not known
            column.errors[row] = f"{table.place(row, key)}: a boat cannot have {show(value, dimension)}. Correct it."
    for row, message in column.errors.items():
        if key in _INCIDENTAL:
            specs[row].warnings.append(f"{message} It was left out.")
        else:
            specs[row].error = specs[row].error or message
    for row, doubt in column.doubts.items():
        (specs[row].contradict if CONTRADICT in doubt else specs[row].warnings.append)(doubt)


def _reconcile(column: Column, table: Table, key: str, system: System, dimension: Dimension) -> None:
    """A second column for one figure, as in other units, fills the first one's gaps and must agree with it."""
    second = replace(table, headers=table.duplicate_headers)
    for row, (one, two) in enumerate(zip(column.values, second.quantities(key, system).values, strict=True)):
        if one is None and row not in column.errors:
            column.values[row] = two
        elif one and two and abs(two / one - 1) > 0.03:
            both = f"{show(one, dimension)} and {show(two, dimension)} under {table.duplicate_headers[key].text}"
            column.doubts[row] = f"{table.place(row, key)}: {both} {CONTRADICT}. The first was used."


def _check(spec: Spec, system: System) -> None:
    if spec.error is None and not any(getattr(spec, key) for key in MAIN_FIGURES):
        spec.error = f"{spec.place} has none of a boat's main figures. Fill it in, or remove it."
    for less, more, dimension in _NEVER_MORE:
        small, large = getattr(spec, less), getattr(spec, more)
        if small and large and small > _ROUNDING * large:
            sizes = show(small, dimension, system), show(large, dimension, system)
            spec.contradict(f"Her figures {CONTRADICT}: {less}, {sizes[0]}, is more than {more}, {sizes[1]}.")
