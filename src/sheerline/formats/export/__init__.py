"""Writers of what leaves for CAD or the loft floor, and the list of what can be written."""

from dataclasses import dataclass
from pathlib import Path

from sheerline.constants import FOOT, INCH
from sheerline.errors import InputError, suggestion
from sheerline.formats.hulls import SUFFIXES
from sheerline.units import System


@dataclass(frozen=True)
class ExportKind:
    title: str
    suffixes: tuple[str, ...]
    in_plans: bool = False
    """Whether every file of it is drawn from the plan set. Any PDF is."""
    has_patterns: bool = False
    """Whether it can be printed at full size, in tiles."""


_SOLIDS = (".stl", ".obj", ".3dm", ".igs", ".iges")
_SHEETS = (".pdf", ".dxf", ".svg")

KINDS = {
    "hull": ExportKind("Bare hull", (*_SOLIDS, *SUFFIXES["net"])),
    "boat": ExportKind("Whole boat", _SOLIDS),
    "plans": ExportKind("Plan set", (".pdf",), in_plans=True, has_patterns=True),
    "lines": ExportKind("Lines plan", (".dxf", ".svg", ".pdf")),
    "offsets": ExportKind("Table of offsets", (".csv", ".xlsx", ".pdf")),
    "sails": ExportKind("Sail plan", _SHEETS, in_plans=True),
    "arrangement": ExportKind("General arrangement", _SHEETS, in_plans=True),
    "construction": ExportKind("Construction plan", _SHEETS, in_plans=True),
    "frames": ExportKind("Frames and moulds", _SHEETS, in_plans=True, has_patterns=True),
    "foils": ExportKind("Keel and rudder", _SHEETS, in_plans=True, has_patterns=True),
    "panels": ExportKind("Developed panels", (".dxf", ".svg", ".pdf"), has_patterns=True),
    "nesting": ExportKind("Nested sheets", _SHEETS, in_plans=True),
    "cut-list": ExportKind("Cut list", (".pdf", ".csv", ".xlsx"), in_plans=True),
    "weights": ExportKind("Weights", (".csv", ".xlsx")),
    "materials": ExportKind("Bill of materials", (".csv", ".xlsx")),
    "file": ExportKind("Boat file", (".toml",)),
}
"""A suffix stands for the first kind that has it."""

UNITS = {"mm": 0.001, "m": 1.0, "in": INCH, "ft": FOOT}
"""In metres."""


def chosen_kind(path: Path, what: str | None) -> str:
    """What to write in a file of this name."""
    suffix = path.suffix.lower()
    if what is None:
        found = next((name for name, kind in KINDS.items() if suffix in kind.suffixes), None)
        if found is None:
            known = dict.fromkeys(each for kind in KINDS.values() for each in kind.suffixes)
            raise InputError(f"{path}: this kind of file cannot be written. End its name in {', '.join(known)}.")
        return found
    name = str(what).strip().casefold()
    if name not in KINDS:
        raise InputError(f"there is no {what} to export. {suggestion(name, KINDS)}")
    if suffix not in KINDS[name].suffixes:
        raise InputError(f"{path}: to export the {name}, end its name in {' or '.join(KINDS[name].suffixes)}.")
    return name


def chosen_unit(units: str | None) -> str | None:
    if units is None:
        return None
    name = str(units).strip().casefold()
    name = {"metric": "mm", "imperial": "ft"}.get(name, name)
    if name not in UNITS:
        raise InputError(f"{units} is no unit for an export. Choose from: {', '.join(UNITS)}.")
    return name


def system_of(unit: str | None, usual: System) -> System:
    """That of one of `UNITS`."""
    if unit is None:
        return usual
    return "metric" if unit in ("mm", "m") else "imperial"


def one_line(text: str, most: int = 80) -> str:
    """A user's text, fit for a title."""
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())[:most]
