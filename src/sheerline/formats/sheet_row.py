"""Finding one boat in a spec sheet: ``fleet.csv`` if it has one row, or else ``fleet.csv#J/105``."""

import re
from pathlib import Path

from sheerline.boat.model import Boat
from sheerline.errors import InputError, suggestion
from sheerline.formats.fleet_sheet import FleetSheet, Spec, fleet_sheet
from sheerline.formats.grid import SUFFIXES, load_grids, read_grids

_ROW_NAMED = re.compile(f"(.+?(?:{'|'.join(map(re.escape, SUFFIXES))}))#(.*)", re.IGNORECASE | re.DOTALL)
_LARGEST_LOOKED_INTO = 2_000_000
"""Bytes. A larger table is taken for a hull's points, and not read twice, unless a row of it is named."""
_LONGEST_NAME, _MOST_NAMES = 60, 5000
"""Of those that a message offers."""


def sheet_and_row(path: Path) -> tuple[Path, str | None]:
    """The file and the boat's name in ``fleet.csv#J/105``. Any other path is returned with None."""
    match = _ROW_NAMED.fullmatch(str(path))
    if match is None or "\0" in match[1] or not Path(match[1]).is_file():
        return path, None
    return Path(match[1]), match[2].replace("\\", "/")


def read_row(path: Path) -> Boat | None:
    """The boat that this path names in a spec sheet; None if it is not of a spec sheet."""
    file, wanted = sheet_and_row(path)
    if wanted is not None:
        return _boat_in(fleet_sheet(load_grids(file)), str(file), wanted)
    try:
        if file.suffix.lower() not in SUFFIXES or not file.is_file() or file.stat().st_size > _LARGEST_LOOKED_INTO:
            return None
        data = file.read_bytes()
    except (OSError, ValueError):
        return None  # the reader of hulls says why
    return only_row(data, str(file))


def only_row(data: bytes, name: str) -> Boat | None:
    """The one boat of a spec sheet; None if this is some other file, such as the offsets of a hull."""
    if Path(name).suffix.lower() not in SUFFIXES or len(data) > _LARGEST_LOOKED_INTO:
        return None
    try:
        sheet = fleet_sheet(read_grids(data, name))
    except InputError:
        return None
    if not any((spec.loa or spec.lwl) and (spec.displacement or spec.sail_area or spec.error) for spec in sheet.specs):
        return None
    return _boat_in(sheet, name, "")


def _boat_in(sheet: FleetSheet, file: str, wanted: str) -> Boat:
    from sheerline.formats.sheet_boat import boat_of  # it loads the kernels

    specs = _named(sheet.specs, wanted.strip().casefold())
    if not specs:
        hint = suggestion(wanted, (spec.name[:_LONGEST_NAME] for spec in sheet.specs[:_MOST_NAMES]))
        raise InputError(f"{file} has no boat named {wanted!r}. {hint}")
    if len(specs) > 1:
        which, first = f" with {wanted!r} in their names" if wanted else "", specs[0]
        raise InputError(
            f"{file} holds {len(specs):,} boats{which}, and one is needed. Name her, or her place in the list: "
            f'"{file}#{first.name[:_LONGEST_NAME]}" or "{file}#{sheet.specs.index(first) + 1}". '
            f"To see them side by side, use sheerline compare."
        )
    return boat_of(specs[0], sheet.system)


def _named(specs: list[Spec], text: str) -> list[Spec]:
    """By the whole name, or else by the place counted from 1, or else by a part of the name."""
    if text and (whole := [spec for spec in specs if spec.name.casefold() == text]):
        return whole
    if re.fullmatch(r"[0-9]{1,9}", text) and 0 < int(text) <= len(specs):
        return [specs[int(text) - 1]]
    return [spec for spec in specs if text in spec.name.casefold()]
