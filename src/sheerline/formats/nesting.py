"""Refusing text that nests too deeply, before it reaches a parser whose time or stack grows with the depth."""

import json
import re
from contextlib import suppress
from typing import IO, Any
from xml.parsers import expat

from sheerline import limits
from sheerline.errors import InputError

# Each alternative also matches a text that is never closed, so that no character is scanned twice.
_TEXTS_AND_COMMENTS = re.compile(
    r'"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+",
    re.DOTALL,
)
_LONG_DOTTED_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{limits.NESTING}}}")
_BRACKET = re.compile(r"[\[\]{}]")


def check_nesting(text: str, name: str) -> None:
    """Refuse TOML or JSON whose dotted keys or brackets go deeper than the limit."""
    bare = _TEXTS_AND_COMMENTS.sub(lambda quoted: "x" + "\n" * quoted[0].count("\n"), text)

    def refusal(found: re.Match[str], problem: str) -> InputError:
        line = bare.count("\n", 0, found.start()) + 1
        place = f"{name}, line {line}" if "\n" in bare else name
        return InputError(f"{place}: {problem} Nothing in Sheerline needs so many: write it with fewer.")

    if key := _LONG_DOTTED_KEY.search(bare):
        raise refusal(key, f"a key is nested too deeply. The limit is {limits.NESTING} dotted parts.")
    depth = 0
    for bracket in _BRACKET.finditer(bare):
        depth = depth + 1 if bracket[0] in "[{" else max(depth - 1, 0)
        if depth > limits.NESTING:
            raise refusal(bracket, f"brackets are nested too deeply. The limit is {limits.NESTING} levels.")


def json_text(data: bytes) -> str:
    """The text that a JSON parser finds in these bytes."""
    return data.decode(json.detect_encoding(data), "replace")


def parse_json(text: str, name: str) -> Any:
    """As `json.loads`, within the limit."""
    check_nesting(text, name)
    return json.loads(text)


def check_xml_nesting(file: IO[bytes], name: str) -> None:
    """Refuse XML whose elements go deeper than the limit. Any other fault is left to the reader that follows."""
    depth = 0

    def opened(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > limits.XML_NESTING:
            raise InputError(
                f"{name}: its XML is nested too deeply. The limit is {limits.XML_NESTING} levels. Save it as CSV."
            )

    def closed(_: str) -> None:
        nonlocal depth
        depth -= 1

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    with suppress(expat.ExpatError):
        parser.ParseFile(file)
