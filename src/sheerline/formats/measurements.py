"""Tables of measured resistance or boat speed."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sheerline import limits
from sheerline.boat.attachment import read_bytes
from sheerline.errors import InputError
from sheerline.formats.grid import read_grids
from sheerline.formats.polar_file import read_polar
from sheerline.formats.table import Field, Table, find_table
from sheerline.units import ANGLE, FORCE, NUMBER, SPEED, System

FIELDS = (
    Field("speed", SPEED, ("boat speed", "v", "vs", "vm", "bsp", "stw", "model speed", "velocity"), 0, 100),
    Field("froude", NUMBER, ("fn", "fr", "froude number"), 0, 5),
    Field("resistance", FORCE, ("total resistance", "rt", "r", "rtm", "drag", "total drag", "total"), 0, 1e8),
    Field("heel", ANGLE, ("heel angle", "phi"), -60, 60),
    Field("side_force", FORCE, ("sf", "fy"), -1e8, 1e8),
    Field("tws", SPEED, ("true wind speed", "wind speed", "wind"), 0, 100),
    Field("twa", ANGLE, ("true wind angle", "wind angle"), -360, 360),
    Field("boat", None, ("boat file",)),
)
_NEEDS = (
    "A table of resistance needs columns for speed (or froude) and resistance; one of boat speeds, for tws, twa "
    "and speed."
)


@dataclass(frozen=True, eq=False)
class Measurements:
    kind: str
    columns: dict[str, np.ndarray]
    """In knots, degrees and newtons. Those of resistance have `speed` or else `froude`."""
    boats: list[str]
    """The boat file that each row names, if it does."""
    places: list[str]
    warnings: list[str]


def read_measurements(path: Path, system: System) -> Measurements:
    """A table with headers, or a polar file."""
    data, name = read_bytes(path, limits.SHEET_BYTES), str(path)
    try:
        table = find_table(read_grids(data, name, spaces=path.suffix.lower() in (".txt", ".dat")), FIELDS)
        kind, keys = _kind_of(table)
    except InputError as error:
        return _from_polar(data, name, error)
    if len(table) > limits.MEASUREMENTS:
        raise InputError(f"{name} has {len(table):,} rows, and the limit is {limits.MEASUREMENTS:,}. Average them.")
    for problem in table.overfull_rows().values():
        raise InputError(problem)
    for key in table.duplicate_headers.keys() & keys:
        raise InputError(
            f"{name} has two columns for {key}, {table.duplicate_headers[key].text} among them. Remove one."
        )
    extra = ("heel", "side_force") if kind == "resistance" else ()
    read = {key: table.quantities(key, system) for key in (*keys, *extra)}
    columns = {key: np.array(column.checked(), float) for key, column in read.items()}
    for key, values in columns.items():
        field = table.fields[key]
        for record in np.flatnonzero((values < field.low) | (values > field.high)).tolist():
            raise InputError(f"{table.place(record, key)} is out of range. Check the value and its unit.")
    columns |= {key: np.abs(np.nan_to_num(columns[key])) for key in extra}
    usable = np.all([np.isfinite(columns[key]) if key == "twa" else columns[key] > 0 for key in keys], axis=0)
    if not usable.any():
        raise InputError(f"{name} has no row with a figure above zero for each of {', '.join(keys)}. Fill them in.")
    warnings = [doubt for column in read.values() for doubt in list(column.doubts.values())[:3]]
    if not usable.all():
        first = table.place(int(usable.argmin()))
        warnings.append(f"{(~usable).sum():,} of the rows have a blank or a zero, and are left out, as {first} does.")
    records, boats = np.flatnonzero(usable).tolist(), table.texts("boat")
    kept = {key: values[usable] for key, values in columns.items()}
    return Measurements(kind, kept, [boats[k] for k in records], [table.place(k) for k in records], warnings)


def _kind_of(table: Table) -> tuple[str, tuple[str, ...]]:
    for kind, keys in (
        ("resistance", ("speed", "resistance")),
        ("resistance", ("froude", "resistance")),
        ("speed", ("tws", "twa", "speed")),
    ):
        if all(key in table for key in keys):
            return kind, keys
    raise InputError(f"{table.grid.name} has only {', '.join(table.headers)}.")


def _from_polar(data: bytes, name: str, as_table: InputError) -> Measurements:
    """Bare rows of numbers might be anything, so only a polar with its usual corner, or Expedition's, is taken."""
    try:
        if b"twa" not in data.replace(b"\0", b"").lower() and not name.lower().endswith((".pol", ".txt")):
            raise as_table
        curves = read_polar(data, name).curves
    except InputError:
        raise InputError(f"{as_table} {_NEEDS}") from None
    rows = [(tws, twa, speed) for tws, curve in curves.items() for twa, speed in curve if speed > 0]
    places = [f"{name}, {tws:g} knots at {twa:g} degrees" for tws, twa, _ in rows]
    columns = dict(zip(("tws", "twa", "speed"), np.array(rows).reshape(-1, 3).T, strict=True))
    return Measurements("speed", columns, [""] * len(rows), places, [])
