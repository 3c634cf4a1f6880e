"""Boat files, in and out."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sheerline import limits
from sheerline.boat.attachment import Attachment
from sheerline.boat.keys import Key, Reading, folded
from sheerline.boat.model import FORMAT, Boat, declared_spelling, notes_of
from sheerline.boat.table import KeyProblem, Table, key_of
from sheerline.errors import InputError
from sheerline.formats.hulls import kind_of, unknown_format
from sheerline.formats.output import file_stem, write_bytes, write_text
from sheerline.formats.sheet_row import read_row, sheet_and_row
from sheerline.formats.toml_file import locating_errors, parse_toml, read_toml_text
from sheerline.units import System

_OUR_TABLES = re.compile(
    rb"(?im)^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[ \t]*(\[ *(hull|keel|rig|loading|variables) *\]|hull\.)"
)


def read_boat(path: Path, confine: Path | None = None) -> Boat:
    """Read a boat file and the bytes of each file that it names, none of which may lie outside `confine`.

    A hull file, or a row of a spec sheet, stands for a boat too.
    """
    sheet, wanted = sheet_and_row(path)
    may_be_read = confine is None or "\0" in str(sheet) or sheet.resolve().is_relative_to(confine.resolve())
    if wanted is not None and not may_be_read:
        raise InputError(f"{sheet.name} lies outside the folder {confine}. Copy it there.")
    if may_be_read and (row := read_row(path)) is not None:
        return row
    if kind_of(path.suffix):  # a hull file alone stands for a boat that has nothing else
        reading = Reading(folder=path.parent.absolute(), confine=confine)
        try:
            return Boat.read({"name": path.stem, "hull": {"file": path.name}}, reading, str(path))
        except KeyProblem as error:
            raise InputError(error.problem) from None
    with naming_formats(path):
        return parse_boat(read_toml_text(path), str(path), path.parent, confine)


@contextmanager
def naming_formats(path: Path) -> Iterator[None]:
    """If a file fails as a boat file, and has neither the name nor the look of one, say which formats are read."""
    try:
        yield
    except InputError:
        if path.suffix.lower() == ".toml" or _may_be_toml(path):
            raise
        raise InputError(unknown_format(path.name)) from None


def _may_be_toml(path: Path) -> bool:
    """Also true of a file that cannot be opened, which has its own message."""
    try:
        if not path.is_file():
            return True
        with path.open("rb") as file:
            head = file.read(limits.TOML_BYTES).replace(b"\0", b"")
    except (OSError, ValueError):
        return True
    return not head.strip() or bool(_OUR_TABLES.search(head))


def parse_boat(text: str, name: str, folder: Path, confine: Path | None = None) -> Boat:
    data = parse_toml(text, name)
    keys = {folded(key) for key in data}
    if "variables" in keys and "hull" not in keys:
        raise InputError(f"{name} is a study, not a boat. Run it with: sheerline explore")
    if not keys:
        raise InputError(f"{name} is empty. To start from an example, run: sheerline new")
    if "name" not in keys:
        data["name"] = Path(name).stem
    with locating_errors(text, name, declared_spelling):
        return Boat.read(data, Reading(folder=folder.absolute(), confine=confine), name)


def boat_text(boat: Boat, comment: str = "", file_name: Callable[[Attachment], str] = lambda file: file.name) -> str:
    """A boat file that holds what the user gave, in her own units."""
    import tomlkit

    data = {"format": FORMAT} | _written(boat, None, boat.units, file_name)
    comment = "\n".join([*comment.splitlines(), *_assumptions(boat)])
    heading = "".join(f"# {''.join(filter(str.isprintable, line))}\n" for line in comment.splitlines())
    return heading + tomlkit.dumps(data)


def _assumptions(boat: Boat) -> list[str]:
    """What a boat from a spec sheet holds that the sheet did not say."""
    return [f"{estimate.key} is estimated: {estimate.how}." for estimate in notes_of(boat).estimates]


def write_boat(boat: Boat, path: Path, comment: str = "") -> None:
    """Write a boat file, with a copy beside it of each file that it names and that lies elsewhere."""

    def beside(file: Attachment) -> str:
        folder = path.parent.absolute()
        if file.path is not None and file.path.resolve().is_relative_to(folder.resolve()) and file.path.exists():
            return Path(os.path.relpath(file.path.resolve(), folder.resolve())).as_posix()
        name = f"{file_stem(Path(file.name).stem)}-{file.digest[:8]}{file.suffix}"
        write_bytes(folder / name, file.data)
        return name

    write_text(path, boat_text(boat, comment, beside))


def _written(value: Any, key: Key | None, system: System, file_name: Callable[[Attachment], str]) -> Any:
    if isinstance(value, Table):
        given = value.given().items()
        return {name: _written(item, key_of(type(value), name), system, file_name) for name, item in given}
    if isinstance(value, tuple):
        return [_written(item, key, system, file_name) for item in value]
    if isinstance(value, Attachment):
        return file_name(value)
    return value if key is None else in_lines(key.written(value, system))


def in_lines(value: Any) -> Any:
    """Text of several lines, such as a control net, is written in as many. Any other value is left as it is."""
    import tomlkit

    if not isinstance(value, str) or "\n" not in value or "\r" in value:
        return value
    # It starts on a line of its own, for TOML drops a line break that follows the opening quotes.
    quoted = tomlkit.string(f"x{value}", multiline=True).as_string()
    return tomlkit.value(quoted.replace('"""x', '"""\n', 1))
