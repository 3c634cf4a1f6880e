"""The ways to start a design. Each ends as the text of a boat file."""

import secrets
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from sheerline import limits
from sheerline.boat.attachment import Attachment, read_bytes
from sheerline.boat.keys import Quantity, Reading
from sheerline.boat.model import Boat, notes_of, with_notes
from sheerline.boat.table import KeyProblem
from sheerline.errors import InputError
from sheerline.examples import example_path
from sheerline.formats.boat_file import boat_text, naming_formats, parse_boat, read_boat
from sheerline.formats.hulls import kind_of, unknown_format
from sheerline.formats.output import file_stem
from sheerline.formats.sheet_row import only_row, read_row, sheet_and_row
from sheerline.formats.text import decode
from sheerline.notes import Notes
from sheerline.units import AREA, LENGTH, MASS, System
from sheerline.workbench.design import given_keys
from sheerline.workbench.folder import Folder
from sheerline.workbench.rewriting import BoatText, in_the_manner_of
from sheerline.workbench.saving import stamp_of

Opened = dict[str, Any]
"""A `Source`; with the `path` and `stamp` of her file, if she has one."""

SPEC_SHEET = {
    "loa": ("hull.loa", Quantity(LENGTH, "Length overall", 1, 100)),
    "beam": ("hull.beam", Quantity(LENGTH, "Beam", 0.3, 30)),
    "draft": ("keel.draft", Quantity(LENGTH, "Draft, keel down", 0.05, 15)),
    "displacement": ("loading.displacement", Quantity(MASS, "Displacement", 10, 1e7)),
    "sail_area": ("rig.sail_area", Quantity(AREA, "Sail area", 0.5, 10_000)),
}
"""The five numbers, each with the key of the boat file that it becomes."""


def _opened(name: str, text: str, **more: Any) -> Opened:
    return {"id": secrets.token_hex(8), "name": name, "text": text, "folder": ".", "path": None, "stamp": None} | more


def open_example(name: str, folder: Folder) -> Opened:
    path = example_path(name)
    boat = read_boat(path)
    if any(isinstance(value, Attachment) for _, _, value in given_keys(boat)):
        return open_boat(boat, folder)
    return _opened(path.name, path.read_text(encoding="utf-8"))


def open_file(name: str, folder: Folder) -> Opened:
    """A boat file, or a hull file or a row of a spec sheet that then stands for a boat."""
    path = folder.path(name)
    folder.path(sheet_and_row(path)[0])  # which refuses a sheet that is a link out of the folder
    if (row := read_row(path)) is not None:
        return open_row(row)
    if kind_of(path.suffix):
        return open_boat(read_boat(path, folder.root), folder)
    if path.exists() and not path.is_file():
        raise InputError(f"{name} is not a file. Name a boat file or a hull file.")
    home = folder.path(Path(name).parent)
    with naming_formats(path):
        data = read_bytes(path, limits.TOML_BYTES)
        text = decode(data, name)
        parse_boat(text, name, home, folder.root)
    return _opened(name, text, folder=folder.name(home), path=name, stamp=stamp_of(data))


def open_upload(name: str, data: bytes, folder: Folder) -> Opened:
    """A hull is copied into the folder, where the saved boat will look for it."""
    given = PureWindowsPath(name)
    if given.suffix.lower() == ".toml":
        if len(data) > limits.TOML_BYTES:
            raise InputError(
                f"{given.name} is larger than the limit of {limits.TOML_BYTES / 1e6:g} MB for a boat file."
            )
        text = decode(data, given.name)
        parse_boat(text, given.name, folder.root, folder.root)
        return _opened(given.name, text)
    if (row := only_row(data, given.name)) is not None:
        return open_row(row)
    if not kind_of(given.suffix):
        raise InputError(unknown_format(given.name))
    return open_boat(Boat.read({"name": given.stem, "hull": {"file": Attachment(given.name, data)}}, Reading()), folder)


def open_boat(boat: Boat, folder: Folder) -> Opened:
    """A boat that has no text yet. Files that she carries are put in the folder."""

    def placed(file: Attachment) -> str:
        here = file.path is not None and folder.holds(file.path)
        return folder.name(folder.path(file.path) if file.path and here else folder.keep(file.name, file.data))

    return _opened(f"{file_stem(boat.name)}.toml", boat_text(boat, file_name=placed))


def open_spec_sheet(name: str, typed: Mapping[str, str], system: System) -> Opened:
    """The five numbers as a boat file, with the crew and spinnaker that a sheet assumes marked as estimates."""
    from sheerline.formats.fleet_sheet import Spec
    from sheerline.formats.sheet_boat import boat_of

    numbers = {}
    for field, (_, key) in SPEC_SHEET.items():
        try:
            numbers[field] = key.read(typed.get(field, ""), Reading(system))
        except InputError as error:
            raise KeyProblem(field, str(error) if typed.get(field, "").strip() else "this is needed.") from None
    return open_row(boat_of(Spec(name.strip() or "New boat", "The spec sheet", **numbers), system))


def open_row(boat: Boat) -> Opened:
    """A boat from a spec sheet. What was assumed for her is marked in the text."""
    notes = notes_of(boat)
    text, how = (
        BoatText(boat_text(with_notes(boat, Notes()))),
        {estimate.key: estimate.how for estimate in notes.estimates},
    )
    for dotted, declared, value in given_keys(boat):
        if isinstance(declared, Quantity) and isinstance(value, float):
            why = how.get(dotted, "")
            text.put(dotted, in_the_manner_of(None, value, declared, boat.units, 4 if why else 9), why)
    notice = " ".join(warning.text for warning in notes.warnings)
    return _opened(f"{file_stem(boat.name)}.toml", str(text), notice=notice)
