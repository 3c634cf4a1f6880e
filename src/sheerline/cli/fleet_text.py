"""A fleet in the terminal: as many columns as the screen has room for, and the gravest warnings."""

import math
import shutil
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich.cells import cell_len, set_cell_size

from sheerline.cli import console
from sheerline.fleet.fleet import Fleet
from sheerline.fleet.results import PARTICULARS, SHORT, dimension_of
from sheerline.units import MASS, span_text

if TYPE_CHECKING:
    from sheerline.fleet.stability import StabilityEstimate

_BY_IMPORTANCE = (
    *("displacement_length", "sail_area_displacement", "loa", "comfort", "capsize_screening", "s_number"),
    *("displacement", "ballast_ratio", "hull_speed", "lwl", "beam", "sail_area", "bruce_number", "draft"),
    *("sail_area_wetted", "dellenbaugh_angle"),
)
_HEADINGS = {"displacement": "Displ.", "sail_area": "Sail", "ballast_ratio": "Bal.", "hull_speed": "Speed"}
_LEAST_NAME_WIDTH, _MOST_NAME_WIDTH = 20, 40
_PIPE_WIDTH = 160
_MOST_WARNINGS = 25
_MOST_ON_SCREEN = 500


def print_fleet(fleet: Fleet, most: int | None = None) -> None:
    count = min(len(fleet), most or (_MOST_ON_SCREEN if sys.stdout.isatty() else len(fleet)))
    specs, width = fleet.specs[:count], shutil.get_terminal_size((_PIPE_WIDTH, 24)).columns - 1
    names = ["Boat", "", *(console.printable(" ".join(spec.name[:80].split())) for spec in specs)]
    marks = [" ", " ", *("x" if spec.error else "!" if spec.suspect else " " for spec in specs)]
    longest = max(map(cell_len, names))
    room, columns = width - 2 - min(longest, _LEAST_NAME_WIDTH), {}
    for key in _BY_IMPORTANCE:
        cells = _cells(fleet, key, count)
        if cells and len(cells[0]) <= room:
            columns[key], room = cells, room - len(cells[0])
    name_width = max(min(longest, _MOST_NAME_WIDTH, _LEAST_NAME_WIDTH + room), 4)
    ordered = [columns[key] for key in (*PARTICULARS, *SHORT) if key in columns]
    lines = (
        f"{_fitted(name, name_width)} {''.join(cells)}".rstrip()
        for name, *cells in zip(names, marks, *ordered, strict=True)
    )
    console.say("\n".join(lines))
    if count < len(fleet):
        console.say(f"... and {len(fleet) - count:,} more.{'' if most else ' Write them all with -o.'}")
    if "!" in marks or "x" in marks:
        console.say("! her figures are in doubt; x her row could not be read.")


def print_stability(fleet: Fleet, estimates: Sequence["StabilityEstimate"]) -> None:
    """Those of the fleet's first boats."""
    rows = []
    for spec, each in zip(fleet.specs, estimates, strict=False):
        spans = (span_text(ends) if ends else "-" for ends in (each.vanishing_angle_range, each.stix_range))
        rows.append((spec.name[:_MOST_NAME_WIDTH], each.sure_category or "-", *spans))
    console.say("\nEstimated stability, and no certificate. Each range holds for four boats in five.")
    console.print_table(rows, ("Boat", "Sure category", "Vanishing angle", "STIX"))
    for spec, each in zip(fleet.specs, estimates, strict=False):
        if each.warnings and not spec.error:
            console.warn(f"{spec.name[:_MOST_NAME_WIDTH]}: {' '.join(each.warnings)}")


def _fitted(name: str, width: int) -> str:
    return set_cell_size(name, width) if cell_len(name) <= width else set_cell_size(name, width - 2) + ".."


def _number_text(value: float, decimals: int) -> str:
    if math.isnan(value):
        return "-"
    return f"{value:.{decimals}f}" if value < 1e7 else f"{value:.0e}"


def _cells(fleet: Fleet, key: str, count: int) -> list[str]:
    """A column's heading, unit and values, all of one width; or nothing, if no boat has it."""
    dimension = dimension_of(key)
    label, decimals = SHORT.get(key) or (PARTICULARS[key][0], 0 if dimension is MASS else 1)
    values = (fleet.column(key)[:count] / dimension.scale(fleet.system)).tolist()
    texts = [_number_text(value, decimals) for value in values]
    cells = [_HEADINGS.get(key, label), dimension.unit_in(fleet.system), *texts]
    width = max(map(len, cells)) + 1
    return [cell.rjust(width + (width < 7)) for cell in cells] if set(texts) != {"-"} else []


def print_warnings(fleet: Fleet) -> None:
    """Each warning once, with the boats that it concerns. Unread rows come first, and then figures in doubt."""
    boats: dict[str, list[str]] = {}
    for spec in sorted(fleet.specs, key=lambda spec: (not spec.error, not spec.suspect)):
        for text in [spec.error] if spec.error else spec.warnings:
            boats.setdefault(text, []).append(spec.name[:40])
    for text, names in list(boats.items())[:_MOST_WARNINGS]:
        console.warn(f"{names[0]}{f' and {len(names) - 1:,} more' if len(names) > 1 else ''}: {text}")
    if len(boats) > _MOST_WARNINGS:
        console.note(f"There are {len(boats) - _MOST_WARNINGS:,} more warnings. --json and -o give them all.")
