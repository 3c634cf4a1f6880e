"""Logs of her instruments: NMEA 0183, and loggers' tables. Both are read a part at a time."""

from pathlib import Path

from sheerline import limits
from sheerline.errors import InputError
from sheerline.formats.logs.nmea import is_nmea, read_nmea
from sheerline.formats.logs.sheet import read_log_sheet
from sheerline.logbook.readings import Log

_HEAD_BYTES = 100_000


def read_log(path: Path, boat_is_known: bool = True) -> Log | None:
    """None for any other file, such as tank runs, a polar, a few chosen speeds, or one that cannot be opened.

    Unless the `boat_is_known`, a table whose rows name their boats is no log either.
    """
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        size = path.stat().st_size
    except OSError:
        return None
    if size > limits.LOG_BYTES:
        raise InputError(f"{path} is larger than the limit of {limits.LOG_BYTES / 1e9:g} GB for a log. Use part of it.")
    return read_nmea(path) if is_nmea(head) else read_log_sheet(path, head, boat_is_known)
