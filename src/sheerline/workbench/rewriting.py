"""Changing values in the text of a boat file, and nothing else in it."""

import re
import secrets
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from sheerline.boat.keys import Quantity, folded
from sheerline.boat.model import declared_spelling
from sheerline.constants import FOOT, INCH
from sheerline.errors import InputError
from sheerline.formats.boat_file import in_lines
from sheerline.units import LENGTH, System, unit_size

_ESTIMATED = "estimated: "
"""Begins the comment on a value that Sheerline chose. It goes when the value is changed."""
_BARE = re.compile(r"[-+\d.,/ eE]+")
_ONE_UNIT = re.compile(r"[-+]?[\d.,/ ]*[\d.](?P<gap>\s*)(?P<unit>[^\d\s.,/]\D*[23]?(/s)?)")
_FEET_AND_INCHES = re.compile(r"\d+(?P<feet>\s*(ft|feet|foot|')\.?[\s,-]*)[\d./ ]*\d(?P<inches>\D*)", re.IGNORECASE)


def is_bare(typed: str) -> bool:
    return bool(_BARE.fullmatch(typed))


def in_the_manner_of(old: Any, value: float, key: Quantity, system: System, figures: int = 9) -> Any:
    """A quantity in the unit in which the old one was written; or else bare, in the file's system."""

    def rounded(number: float) -> float | int:
        number = float(f"{number:.{figures}g}")
        return int(number) if number.is_integer() else number

    pair = isinstance(old, str) and key.dimension == LENGTH and _FEET_AND_INCHES.fullmatch(old.strip())
    if pair and value >= 0:
        feet, inches = divmod(round(value / INCH, 7), round(FOOT / INCH))
        return f"{feet:.0f}{pair['feet']}{rounded(round(inches, 7))}{pair['inches']}"
    if isinstance(old, str) and (single := _ONE_UNIT.fullmatch(old.strip())):
        try:
            number = str(rounded(value / unit_size(single["unit"], key.dimension)))
        except InputError:
            pass
        else:  # "3.125 kg" would be refused, since it may mean 3125
            return f"{number}{'0' * bool(re.search(r'[.][0-9]{3}$', number))}{single['gap']}{single['unit']}"
    return rounded(value / key.dimension.scale(system))


class BoatText:
    """A boat file's text, whose keys are found however their case is spelt, and under any alias."""

    def __init__(self, text: str) -> None:
        self._document = tomlkit.parse(text)
        self._struck: dict[str, str] = {}

    def _find(self, dotted: str, make: bool = False) -> tuple[Any, str]:
        """The table that holds a key, and the key as it is spelt there."""
        holder: Any = self._document
        *path, last = dotted.split(".")
        for step in path:
            if step.isdecimal():
                holder = holder[int(step) - 1]
                continue
            if (name := _spelt(holder, step)) not in holder:
                if not make:
                    return {}, last
                holder[name] = tomlkit.table()
            holder = holder[name]
        aliased = (name for name in holder if declared_spelling(".".join([*path, name])) == dotted)
        return holder, next(aliased, _spelt(holder, last))

    def get(self, dotted: str) -> Any:
        holder, name = self._find(dotted)
        return holder.get(name)

    def put(self, dotted: str, value: Any, estimated: str = "") -> None:
        holder, name = self._find(dotted, make=True)
        old, new = _item(holder, name), tomlkit.item(in_lines(value))
        holder[name] = new
        if estimated:
            new.trivia.comment_ws, new.trivia.comment = "  ", f"# {_ESTIMATED}{estimated}"
        elif old is not None and _is_ours(old):
            new.trivia.comment_ws = new.trivia.comment = ""
        elif old is not None and len(gap := old.trivia.comment_ws) > 1:  # the comments stand in a column
            new.trivia.comment_ws = " " * max(len(gap) + len(old.as_string()) - len(new.as_string()), 1)

    def remove(self, dotted: str) -> None:
        """A line with a comment of the user's becomes a comment itself."""
        holder, name = self._find(dotted)
        if (old := _item(holder, name)) is None:
            return
        if old.trivia.comment and not _is_ours(old) and not isinstance(holder, InlineTable):
            holder[name] = mark = secrets.token_hex(8)
            self._struck[mark] = old.as_string().replace("\n", "\n# ")
        else:
            del holder[name]

    def __str__(self) -> str:
        lines = self._document.as_string().split("\n")
        for mark, old in self._struck.items():
            lines = ["# " + line.replace(f'"{mark}"', old) if mark in line else line for line in lines]
        return "\n".join(lines)


@lru_cache(maxsize=4)
def marked_estimates(text: str) -> dict[str, str]:
    """The keys whose comments say that they were estimated, and how."""
    return dict(_marked(text)) if _ESTIMATED in text else {}


def _marked(text: str) -> Iterator[tuple[str, str]]:
    table = ""
    for line in text.split("\n"):
        if header := re.match(r"\[+([\w.]+)\]", line):
            table = header[1]
        elif entry := re.match(rf"(\w+) = [^#]*# {_ESTIMATED}(.*)", line):
            yield declared_spelling(f"{table}.{entry[1]}"), entry[2]


def _spelt(table: Mapping[str, Any], name: str) -> str:
    return next((written for written in table if folded(written) == folded(name)), name)


def _item(holder: Any, name: str) -> Any:
    """An entry with its comment, which a plain look-up drops from true and false."""
    if name not in holder:
        return None
    return holder.item(name) if hasattr(holder, "item") else tomlkit.item(holder[name])


def _is_ours(item: Any) -> bool:
    return bool(item.trivia.comment.startswith(f"# {_ESTIMATED}"))
