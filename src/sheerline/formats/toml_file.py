"""TOML in, with errors that name the line."""

import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sheerline import limits
from sheerline.boat.attachment import read_bytes
from sheerline.boat.keys import folded
from sheerline.boat.table import KeyProblem, Place
from sheerline.errors import InputError
from sheerline.formats.nesting import check_nesting
from sheerline.formats.text import decode

_ODD_SPACE = "[\xa0\u2000-\u200b\u202f\u3000]"


def read_toml_text(path: Path) -> str:
    """With plain spaces round each key, where a copy from a page has brought others that look the same."""
    text = decode(read_bytes(path, limits.TOML_BYTES), str(path))
    return re.sub(r"""(?m)^[^"'#\n]+""", lambda unquoted: re.sub(_ODD_SPACE, " ", unquoted[0]), text)


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """The text's tables, or an InputError with the line and its likely fix."""
    check_nesting(text, name)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        found = re.search(r" \(at line (\d+), column \d+\)", str(error))
        if found is None:
            raise InputError(f"{name} is not valid TOML: {error}. Close every quote and bracket.") from None
        line = text.split("\n")[int(found[1]) - 1].strip()
        problem = str(error).replace(found[0], "")
        raise InputError(f"{name}, line {found[1]}: {line[:100]}: {_advice(line, problem)}") from None


def _advice(line: str, problem: str) -> str:
    value = line.partition("=")[2].partition("#")[0].strip()
    if "overwrite" in problem or "twice" in problem:
        return "this is given twice. Remove one."
    if re.search("[“”‘’]", line):
        return 'curly quotes are not TOML. Use straight ones: "like this".'
    if re.search(_ODD_SPACE, line):
        return "it holds a special space, which TOML does not allow there. Type the line again."
    if re.fullmatch(r"-?\d+,\d+", value):
        return "a bare number takes a decimal point, and no commas. Write it like 1234.5."
    if value.lower() in ("true", "false"):
        return "write true and false in lower case."
    if "\\" in value:
        return "a backslash in double quotes is an escape. Write paths with / instead."
    if value.count('"') > 2 and not value.startswith("["):
        return 'an inch mark ends the text early. Write it like "32 ft 1 in".'
    if value and value[0] not in "\"'[{":
        spelt = re.sub(r"(?<=\d)'\s*", " ft ", value[:40]).replace('"', " in").strip()
        return f'text, and a number with its unit, need quotes: "{spelt}".'
    return f"this is not valid TOML ({problem}). Write key = value, and begin a comment with #."


def line_of(text: str, place: Place, respell: Callable[[str], str] = str) -> int | None:
    """The line that holds a key, or else the nearest table round it. `respell` turns a dotted alias into its key."""

    def steps(parts: list[str]) -> list[str]:
        return [folded(step) for step in respell(".".join(parts)).split(".")]

    wanted = steps([part for part in place if isinstance(part, str)])
    repeats = next((part for part in place if isinstance(part, int)), 0)
    table: list[str] = []
    matches: dict[int, list[int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        header = re.match(r"\s*\[+([^\[\]=,]+)\]+\s*(#|$)", line)
        if header is None and "=" not in line:
            continue
        parts = [folded(p.strip(" \"'")) for p in (header[1] if header else line.partition("=")[0]).split(".")]
        table = parts if header else table
        path = steps(parts if header else table + parts)
        if path == wanted[: len(path)]:
            matches.setdefault(len(path), []).append(number)
    if not matches:
        return None
    lines = matches[max(matches)]
    return lines[min(repeats, len(lines) - 1)]


@contextmanager
def locating_errors(text: str, name: str, respell: Callable[[str], str] = str) -> Iterator[None]:
    """Add the file and the line to a `KeyProblem` raised inside."""
    try:
        yield
    except KeyProblem as problem:
        line = line_of(text, problem.place, respell)
        raise InputError(f"{name}{f', line {line}' if line else ''}: {problem}") from None
