"""``sheerline new``."""

import os
import re
import shlex
import tomllib
from pathlib import Path
from typing import Annotated

import typer

from sheerline.cli import console
from sheerline.cli.arguments import check_output
from sheerline.errors import InputError
from sheerline.examples import DEFAULT_BOAT, FOLDER, example_path, examples
from sheerline.formats.output import write_bytes, write_text

_BLANK, _SHEETS = "sheet", (".csv", ".xlsx")


def command(
    example: Annotated[
        str | None,
        typer.Argument(
            metavar="EXAMPLE",
            help="The example to copy, or sheet for a blank sheet of boats. With none, they are listed.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Where to write it. By default, EXAMPLE.toml here."),
    ] = None,
) -> None:
    """Write a commented boat or study to start from, or a blank sheet."""
    names_a_sheet = output is not None and output.suffix.lower() in _SHEETS
    if names_a_sheet if example is None else example.strip().casefold() == _BLANK:
        _write_sheet(output)
        return
    if example is None:
        if output is not None:
            raise InputError(f"name the example to copy, as in: sheerline new {DEFAULT_BOAT} -o {_typed(output)}")
        console.print_table(
            [*examples().items(), (_BLANK, "A blank sheet, for the figures of boats that you want to compare.")]
        )
        console.say(f"\nCopy one to edit, as in: sheerline new {DEFAULT_BOAT} -o my-boat.toml")
        return

    source = example_path(example)
    target = Path(source.name) if output is None else output / source.name if os.path.isdir(output) else output
    _check_new(target)
    companions = {target.parent / name: (FOLDER / name).read_bytes() for name in _named_files(source)}
    if str(target).casefold() in {str(path).casefold() for path in companions}:
        raise InputError(f"this example names a file {target.name} of its own. Give -o another name.")

    for path, data in companions.items():
        if not os.path.lexists(path):
            write_bytes(path, data)
            console.say(f"Wrote {path}, which the example names.")
        elif not path.is_file() or path.read_bytes() != data:
            console.warn(f"{path} exists already and differs from the example's. It is kept, and {target} will use it.")
    write_text(target, _text(source))
    verb = "explore" if "variables" in _parsed(source) else "analyze"
    console.say(f"Wrote {target}. Edit it, then run: sheerline {verb} {_typed(target)}")


def _check_new(target: Path, suffixes: tuple[str, ...] = ()) -> None:
    check_output(target, (), suffixes)
    if os.path.lexists(target):
        raise InputError(f"{target} exists already, and is left as it is. Give -o another name.")


def _write_sheet(output: Path | None) -> None:
    from sheerline.fleet.blank_sheet import write_blank_sheet

    target = Path("boats.csv") if output is None else output / "boats.csv" if os.path.isdir(output) else output
    _check_new(target, _SHEETS)
    write_blank_sheet(target)
    console.say(f'Wrote {target}. Give each boat a row, with figures as you find them: "34 ft 6 in", "5200 kg".')
    console.say(f"Then run: sheerline compare {_typed(target)} --stability -o boats.html")


def _typed(path: Path) -> str:
    """In double quotes if need be, which every shell understands."""
    return str(path) if shlex.quote(path.as_posix()) == path.as_posix() else f'"{path}"'


def _text(path: Path) -> str:
    """A study that starts from a built-in boat is given her file instead, which the user can edit."""
    return re.sub(r'^(boat = "[\w-]+)" {0,6}', r'\1.toml" ', path.read_text(encoding="utf-8"), flags=re.MULTILINE)


def _parsed(path: Path) -> dict[str, object]:
    return tomllib.loads(_text(path)) if path.suffix == ".toml" else {}


def _named_files(source: Path) -> list[str]:
    """The shipped files that an example names, and those that they name in turn."""
    shipped = {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.*")} - {source.name}
    found: list[str] = []
    waiting: list[object] = [_parsed(source)]
    while waiting:
        value = waiting.pop()
        if isinstance(value, dict | list):
            waiting += value.values() if isinstance(value, dict) else value
        elif isinstance(value, str) and value in shipped and value not in found:
            found.append(value)
            waiting.append(_parsed(FOLDER / value))
    return found
