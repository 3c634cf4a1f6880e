"""Arguments that several commands share, and their reading."""

import os
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from sheerline.cli import console
from sheerline.errors import InputError
from sheerline.examples import DEFAULT_BOAT, example_path, file_or_example

if TYPE_CHECKING:
    from sheerline.boat.model import Boat


def _reserve(wanted: bool) -> bool:
    if wanted:
        console.reserve_for_json()
    return wanted


BoatArgument = Annotated[
    Path | None,
    typer.Argument(
        metavar="BOAT",
        help="A boat file, a hull file such as an STL, a spec sheet (FILE#NAME for one row of many), "
        "or an example's name. By default, the built-in sharpie.",
    ),
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help='Change a key of the boat file for this run, as in --set "loading.vcg=4 in". '
        "Bare numbers are in the file's units, and no value removes the key. May be repeated.",
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", callback=_reserve, help="Print the result as JSON, in metric units.")
]


def find_input(given: Path | None, default: str = DEFAULT_BOAT) -> Path:
    """The file or the example that an argument names."""
    return example_path(default) if given is None else file_or_example(given)


def open_boat(given: Path | None, settings: Sequence[str] | None = None) -> "Boat":
    """The boat of a BOAT argument, with each ``--set`` applied."""
    from sheerline.formats.boat_file import read_boat

    return with_settings(read_boat(find_input(given)), settings)


def with_settings(boat: "Boat", settings: Sequence[str] | None) -> "Boat":
    from sheerline.boat.model import changed

    if not settings:
        return boat
    try:
        return changed(boat, dict(map(_setting, settings)), boat.units)
    except InputError as error:
        raise InputError(f"--set {error}") from None


def _setting(written: str) -> tuple[str, Any]:
    """A key and its value. Quotes round a text, and brackets round a list, may be left out."""
    from sheerline.boat.keys import File, Quantities
    from sheerline.boat.model import find_key
    from sheerline.formats.nesting import check_nesting

    dotted, equals, text = (part.strip() for part in written.partition("="))
    if not (dotted and equals):
        raise InputError(f'{written}: write KEY=VALUE, as in --set "hull.beam_on_deck=8 ft".')
    name, key = find_key(dotted)
    if not text:
        return name, None
    if isinstance(key, File) and os.path.isfile(text):
        return name, Path(text).absolute()  # as the shell completed it, and not relative to the boat file
    check_nesting(text, name)
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except ValueError:
        value = text
    if isinstance(key, Quantities) and isinstance(value, str):
        return name, listed(value.strip("[]"))
    # A number stays as typed, for the key's own reader; and outside quotes a # is no comment.
    return name, value if text[0] in "\"'[{" else text


def listed(text: str) -> list[str]:
    """The items of a list such as ``6,8,10``."""
    return [item.strip() for item in text.split(",") if item.strip()]


def boat_inputs(given: Path | None, boat: "Boat") -> list[Path]:
    """The boat's file and every file that it names, which no output may replace."""
    from sheerline.formats.sheet_row import sheet_and_row

    return [sheet_and_row(find_input(given))[0], *named_files(boat)]


def named_files(value: Any) -> Iterator[Path]:
    """The files named anywhere in a boat, or in one of her tables."""
    from sheerline.boat.attachment import Attachment
    from sheerline.boat.table import Table

    if isinstance(value, Attachment) and value.path is not None:
        yield value.path
    elif isinstance(value, Table | tuple):
        for item in value if isinstance(value, tuple) else value.given().values():
            yield from named_files(item)


def check_output(path: Path, inputs: Iterable[Path] = (), suffixes: Sequence[str] = ()) -> None:
    """Refuse, before any work is done, an output that is an input, a folder, or of the wrong kind."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name a file to write.")
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError(f"{path} is an input of this command, and would be lost. Give -o another name.")
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}. Name another place.") from None
    if suffixes and path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the name after -o must end in {' or '.join(suffixes)}.")
