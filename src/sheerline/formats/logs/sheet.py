"""A logger's table: a row for each reading, under the headers that common loggers write."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from sheerline.errors import InputError
from sheerline.formats.grid import Cell, load_grids, read_grids
from sheerline.formats.logs.channels import boat_speed, check_length
from sheerline.formats.measurements import FIELDS as MEASURED
from sheerline.formats.table import Field, Table, find_table
from sheerline.logbook.readings import Floats, Log
from sheerline.units import ANGLE, SPEED, TIME, unit_size

FEWEST_ROWS = 30
"""A shorter table of true wind and speed holds chosen points, and is fitted as it stands."""

_SIGNAL_K = {
    "speed": "navigation.speedThroughWater",
    "sog": "navigation.speedOverGround",
    "tws": "environment.wind.speedTrue",
    "twa": "environment.wind.angleTrueWater",
    "aws": "environment.wind.speedApparent",
    "awa": "environment.wind.angleApparent",
}
"""Its paths, whose values are in metres a second and radians."""
_MORE_NAMES = {
    # A bare "speed" is often the GPS's, so it comes again here to rank last.
    "speed": (
        "speed through water",
        "speed through the water",
        "water speed",
        "boat spd",
        "bs",
        "log speed",
        "spd",
        "speed",
    ),
    "tws": ("wind speed true", "true wind"),
    "twa": ("wind angle true",),
}
_TIMES = ("utc", "timestamp", "date time", "time utc", "utc time", "iso date time utc", "date time utc", "local time")
_OWN_FIELDS = (
    Field("time", TIME, (*_TIMES, "gps time", "epoch", "unix time", "elapsed", "seconds", "t", "date")),
    Field("sog", SPEED, ("speed over ground", "speed over the ground", "ground speed", "gps speed"), 0, 100),
    Field("aws", SPEED, ("apparent wind speed", "wind speed apparent", "app wind speed", "apparent wind"), 0, 100),
    Field("awa", ANGLE, ("apparent wind angle", "wind angle apparent", "app wind angle"), -360, 360),
    Field("twd", ANGLE, ("true wind direction", "wind direction"), -360, 360),
    Field("heading", ANGLE, ("hdg", "hdt", "true heading", "heading true"), -360, 360),
    Field("engine", None, ("rpm", "engine rpm", "eng rpm", "revs", "engine on", "motor", "motoring", "engine running")),
)
_FIELDS = tuple(
    replace(each, synonyms=(*each.synonyms, *_MORE_NAMES.get(each.key, ()), *filter(None, [_SIGNAL_K.get(each.key)])))
    for each in (*MEASURED, *_OWN_FIELDS)
)
_WINDS = (("tws", "twa"), ("aws", "awa"), ("tws", "twd", "heading"))
_QUANTITIES = ("speed", "sog", "tws", "twa", "aws", "awa", "twd", "heading")

_BLOCK_CHARACTERS = 1_000_000
_TIME_OF_DAY = re.compile(r"(?<!\d)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?", re.IGNORECASE)
_SIDED = re.compile(r"(?:([PS])\s*([\d.,]+)°?|([\d.,]+)°?\s*(P|S|L|R|port|stbd|starboard))", re.IGNORECASE)
_RUNNING = frozenset(("on", "yes", "y", "true", "running", "started", "x"))
_SPREADSHEET_DAYS = (25_000, 80_000)
"""A time in this range that moves by little is in days since 1900, as Expedition and spreadsheets write it."""
_MILLISECONDS_FROM = 1e11
_HELD_ROWS = 10
"""Some loggers fill only the cells that changed. In a column that is largely blank, a value holds for so many rows."""


def read_log_sheet(path: Path, head: bytes, boat_is_known: bool) -> Log | None:
    """None if the table is no log. `head` is the start of the file."""
    tables, name = _tables(path, head), str(path)
    try:
        first = next(tables)
    except (InputError, StopIteration):
        return None
    if not _is_log(first, boat_is_known):
        return None
    for key in first.duplicate_headers.keys() & _QUANTITIES:
        raise InputError(
            f"{name} has two columns for {key}, {first.duplicate_headers[key].text} among them. Remove one."
        )
    parts, count = [_columns(first)], len(first)
    for table in tables:
        parts.append(_columns(table))
        check_length(count := count + len(table), name)
    column = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    column["time"] = _seconds(column["time"], first)
    steps = np.diff(column["time"])
    if np.sum(steps < 0) > np.sum(steps > 0):  # the newest row is first
        column = {key: values[::-1] for key, values in column.items()}
    if "time" in first:
        column |= {key: _held(column[key]) for key in (*_QUANTITIES, "engine")}
    return _log(name, first, column)


def _is_log(table: Table, boat_is_known: bool) -> bool:
    has_wind = any(all(key in table for key in keys) for keys in _WINDS)
    tank_runs = "resistance" in table and "time" not in table
    if tank_runs or not (has_wind and len(table) and ("speed" in table or "sog" in table)):
        return False
    plain = all(key in table for key in ("tws", "twa", "speed"))
    return not (plain and (len(table) < FEWEST_ROWS or ("boat" in table and not boat_is_known)))


def _log(name: str, table: Table, column: dict[str, Floats]) -> Log:
    """The true wind is used, unless the log holds the apparent wind far more often."""
    counts = [np.isfinite(sum(column[key] for key in keys)).sum() for keys in _WINDS]
    wind, angle, *heading = next(keys for keys, count in zip(_WINDS, counts, strict=True) if 3 * count >= max(counts))
    angles = (column[angle] - column["heading"]) % 360 if heading else column[angle]
    known = np.abs(angles[np.isfinite(angles)])
    if len(known) >= FEWEST_ROWS and 0 < known.max() <= 2 * math.pi + 0.01 and not _unit_of(table, angle):
        raise InputError(f'{name}: its wind angles are all under 7. If they are radians, head them "{angle} (rad)".')
    speed, over_ground, warnings = boat_speed(name, column["speed"], column["sog"])
    return Log(
        name=name,
        place_word="column" if table.grid.is_transposed else "row",
        places=column["row"].astype(np.intp),
        times=column["time"],
        wind_speed=column[wind],
        wind_angle=angles,
        apparent=wind == "aws",
        speed=speed,
        over_ground=over_ground,
        engine_running=column["engine"] > 0,
        from_instruments=False,
        wind_unit_stated=_unit_of(table, wind) is not None,
        warnings=tuple(warnings),
    )


def _tables(path: Path, head: bytes) -> Iterator[Table]:
    """The table in parts. Each part of a long text is read under the first part's headers."""
    if path.stat().st_size <= _BLOCK_CHARACTERS or head.startswith(b"PK"):
        yield find_table(load_grids(path, spaces=_has_spaces(path)), _FIELDS)
        return
    wide = head[:2] in (b"\xff\xfe", b"\xfe\xff")
    top: list[str] = []
    skipped = 0
    with path.open(encoding="utf-16" if wide else "latin-1", errors="replace") as file:  # Latin-1 keeps each byte
        while block := file.read(_BLOCK_CHARACTERS) + file.readline(_BLOCK_CHARACTERS):
            data = ("".join(top) + block).replace("\0", "").encode("utf-8" if wide else "latin-1")
            (grid,) = read_grids(data, str(path), spaces=_has_spaces(path))
            table = find_table([replace(grid, numbers=[number + skipped for number in grid.numbers])], _FIELDS)
            yield table
            skipped += block.count("\n")
            if not top and len(table):
                top = [f"{line}\n" for line in block.split("\n")[: grid.numbers[table.rows[0]] - 1]]
                skipped -= len(top)


def _has_spaces(path: Path) -> bool:
    return path.suffix.lower() in (".txt", ".dat", ".log")


def _unit_of(table: Table, key: str) -> str | None:
    header = table.headers.get(key)
    if header is not None and header.unit is None and header.text == _SIGNAL_K.get(key):
        return "rad" if table.fields[key].dimension is ANGLE else "m/s"
    return header.unit if header else None


def _columns(table: Table) -> dict[str, Floats]:
    """NaN for a cell that cannot be read, and for a row whose cells may have shifted."""
    columns = {key: _quantities(table, key) for key in _QUANTITIES}
    for values in columns.values():
        values[list(table.overfull_rows())] = math.nan
    rows = [row + 1 if table.grid.is_transposed else table.grid.numbers[row] for row in table.rows]
    return columns | {
        "row": np.array(rows, float),
        "time": np.array([_time(cell) for cell in table.cells("time")], float),
        "engine": np.array([_engine(cell) for cell in table.cells("engine")], float),
    }


def _quantities(table: Table, key: str) -> Floats:
    if key not in table:
        return np.full(len(table), math.nan)
    cells, unit, dimension = table.cells(key), _unit_of(table, key), table.fields[key].dimension
    assert dimension is not None
    try:
        size = unit_size(unit, dimension) if unit else 1.0
    except InputError as error:
        raise InputError(f"{table.grid.name}, column {table.headers[key].text}: {error}") from None
    values = size * np.array([_plain(cell) for cell in cells], float)
    if any(cells[record] != "" for record in np.flatnonzero(np.isnan(values))):  # such as "6 kn", or "45 P"
        values = np.where(np.isnan(values), np.array(table.quantities(key, unit=unit).values, float), values)
        for record in np.flatnonzero(np.isnan(values)) if dimension is ANGLE else ():
            if sided := _SIDED.fullmatch(str(cells[record])):
                to_port = (sided[1] or sided[4])[0] in "PpLl"
                values[record] = _plain(sided[2] or sided[3]) * (-1 if to_port else 1)
    return values


def _plain(cell: Cell) -> float:
    """A bare number, or NaN. No speed or angle reaches a thousand, so a comma is a decimal mark."""
    with suppress(ValueError):
        value = float(cell.replace(",", ".") if isinstance(cell, str) else cell)
        return value if math.isfinite(value) else math.nan
    return math.nan


def _time(cell: Cell) -> float:
    """A number as it stands, or the seconds since midnight. The date is not needed, so its order cannot mislead."""
    found = _TIME_OF_DAY.search(cell) if isinstance(cell, str) else None
    if found is None:
        return _plain(cell)
    hours = int(found[1]) % 12 + 12 * (found[4].lower() == "pm") if found[4] else int(found[1])
    return 3600 * hours + 60 * int(found[2]) + _plain(found[3] or "0")


def _seconds(times: Floats, table: Table) -> Floats:
    known = times[np.isfinite(times)]
    steps = np.abs(np.diff(known))
    if not steps.any():
        return np.full(len(times), math.nan)
    if any(":" in text for text in table.texts("time")):
        return times
    if _SPREADSHEET_DAYS[0] < np.median(known) < _SPREADSHEET_DAYS[1] and np.median(steps[steps > 0]) < 0.02:
        return np.round(times * 86_400, 1)
    if np.median(known) > _MILLISECONDS_FROM:
        return times / 1000
    with suppress(InputError):
        return times * unit_size(table.headers["time"].unit or "s", TIME)
    return np.full(len(times), math.nan)


def _engine(cell: Cell) -> float:
    """Above 0 if it is running; NaN for a blank."""
    if cell == "":
        return math.nan
    number = _plain(cell)
    return float(str(cell).casefold() in _RUNNING) if math.isnan(number) else abs(number)


def _held(values: Floats) -> Floats:
    known = np.isfinite(values)
    if known.mean() > 2 / 3:
        return values
    rows = np.arange(len(values))
    latest = np.maximum.accumulate(np.where(known, rows, 0))
    return np.where(rows - latest <= _HELD_ROWS, values[latest], math.nan)
