"""Which columns of a table of points hold x, y and z. Only a table with no headers is read by position."""

import re
from dataclasses import dataclass
from enum import IntEnum

from sheerline.errors import InputError
from sheerline.formats.cells import cell_text
from sheerline.formats.grid import Grid
from sheerline.formats.hulls.figures import looks_numeric
from sheerline.formats.hulls.source import Source

X, Y, Z = range(3)
_MEANINGS = ("the distance along her (x)", "the half-breadth (y)", "the height (z)")

_PLAIN_WORDS = {
    X: r"long\w*|lengths?|along",
    Y: r"(half)?(breadth|beam|width)s?|hb|trans(v\w*)?|athwart\w*|lateral|(from|off) (the )?(cl|cent(re|er)\w*)",
    Z: r"heights?|hts?|vert|vertical\w*|elevations?|above",
}
"""Words that settle the axis, even against its letter: "y (height)" is a height."""
_LOOSE_WORDS = {X: r"positions?|distances?", Y: r"offsets?", Z: r"water ?lines?|wl"}
_STATION = r"sta|stn|stations?|stat|frames?|sections?"
_INDEX = r"index|idx|ind|id|no|nr|num|number|label|name"
_NAMED_LINE = r"sheer|chine|keel|deck|gunwale|knuckle|butt(ock)?s?"
_DATUM = re.compile(r"\b(above|below|from) (?!(the )?(cl|cent))[a-z ]*")
_RATIO = r"[xyz] ?(/|over) ?(l|lwl|lpp|loa|length|b|bwl|(half )?beam|t|d|draft|draught)"
_UNIT = re.compile(r"(?i)[(\[]\w*[)\]]|mm|cm|m|ft|in|")
_QUALIFIERS = ("half", "full", "total")

_ROWS_SEARCHED, _MOST_COLUMNS = 60, 30
"""For the row of headers."""
_LEAST_POINTS, _LEAST_SHARE_OF_TRIPLES = 6, 0.7
"""A table is one of bare points if so many of its rows, and this share of them, are three numbers."""


class _Sureness(IntEnum):
    """Of several columns that may hold one axis, the one with the least of these is taken."""

    LETTER = 0
    PLAIN_WORD = 1
    LOOSE_WORD = 2
    STATION = 3
    INDEX = 4


@dataclass(frozen=True)
class Header:
    """A header that names an axis."""

    text: str
    column: int
    axis: int
    sureness: _Sureness

    @property
    def may_be_numbers(self) -> bool:
        """Whether its column may number the stations or the waterlines, and not place them."""
        return self.sureness >= _Sureness.STATION or bool(re.fullmatch(_LOOSE_WORDS[Z], _words(self.text)))

    @property
    def is_index(self) -> bool:
        return self.sureness is _Sureness.INDEX

    def says(self, pattern: str) -> bool:
        return _has(pattern, _words(self.text))


@dataclass(frozen=True)
class PointColumns:
    """Where a table keeps its points."""

    row: int = -1
    """Of the headers, if it has any."""
    headers: tuple[Header, ...] = ()
    """Of x, y and z."""

    @property
    def columns(self) -> list[int]:
        return [header.column for header in self.headers] or [X, Y, Z]


def point_columns(source: Source, grid: Grid) -> PointColumns | None:
    """None if the table is not one of points; an InputError if it is, and its headers are not understood."""
    figures = [row for row, cells in enumerate(grid.rows) if sum(map(looks_numeric, cells)) >= 3]
    width = len(grid.rows[figures[len(figures) // 2]]) if figures else 3
    texts = {row: _header_texts(grid, row, width) for row in range(min(len(grid.rows), _ROWS_SEARCHED))}
    named = {row: _headers(cells) for row, cells in texts.items()}
    whole = [row for row, headers in named.items() if _has_each_axis(headers) and not _heads_blocks(grid, row)]
    if whole:
        row = min(whole, key=lambda row: max(_surest(named[row], axis)[0].sureness for axis in (X, Y, Z)))
        return PointColumns(row, tuple(_chosen(source, grid, row, named[row], axis) for axis in (X, Y, Z)))

    triples = sum(len(grid.rows[row]) == 3 for row in figures)
    is_triples = triples >= max(_LEAST_POINTS, _LEAST_SHARE_OF_TRIPLES * len(grid.rows))
    above = [row for row in texts if figures and row < figures[0] and _is_header(grid, row, texts[row], width)]
    if not above:
        return PointColumns() if is_triples else None
    row = above[-1]
    if _names_lines(texts[row]) or not (is_triples or _stations_repeat(grid, figures, named[row])):
        return None
    raise _not_understood(grid, row, texts[row], named[row])


def breadth_factor(source: Source, header: Header) -> float:
    """What turns the figures under this header into half-breadths. The user is told wherever that is a guess."""
    if header.says(r"half\w*|hb") or not header.says(r"(breadth|beam|width)s?"):
        return 1.0
    is_full = header.says(r"full|total|whole|overall|beams?")
    taken, other = ("whole breadths, and halved", "half-breadth") if is_full else ("half-breadths", "full breadth")
    source.warn(
        f'The figures under "{header.text}" in {source.name} were taken as {taken}. '
        f'If they are not, head that column "{other}".'
    )
    return 0.5 if is_full else 1.0


def _words(text: str) -> str:
    """In lower case, with spaces between the words of station_x, StationX or half-breadth."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub("1/2|½", "half ", text[:80]))
    return " ".join(re.sub(r"[^\w/]|_", " ", re.sub(r"(?<=\w) ?#", " no", text)).casefold().split())


def _has(pattern: str, words: str) -> bool:
    return bool(re.search(rf"\b({pattern})\b", words))


def _header_texts(grid: Grid, row: int, width: int) -> list[str]:
    """A row's cells if they may be headers, joined again where spaces have split "x (m)" or "half breadth"."""
    cells = [cell_text(cell) for cell in grid.rows[row]]
    if len(cells) > _MOST_COLUMNS or any(looks_numeric(cell) and not cell.startswith("1/2") for cell in cells):
        return []
    if len(cells) == width:
        return cells
    joined: list[str] = []
    for word in cells[0].split() if len(cells) == 1 else cells:
        if joined and word and (_UNIT.fullmatch(word) or joined[-1].casefold() in _QUALIFIERS):
            joined[-1] += f" {word}"
        elif joined or word not in ("#", "%", "//", "!"):
            joined.append(word)
    return joined if len(joined) == width else cells


def _headers(texts: list[str]) -> list[Header]:
    return [header for column, text in enumerate(texts) if (header := _header(text, column))]


def _header(text: str, column: int) -> Header | None:
    words = _DATUM.sub(r"\1 ", _words(text))
    if re.search(r"\d", words) or _has(_NAMED_LINE, words):
        return None  # one waterline or one chine, in a table of lines
    letters = [axis for axis, letter in enumerate("xyz") if _has(letter, words)]
    plain = [axis for axis, pattern in _PLAIN_WORDS.items() if _has(pattern, words)]
    loose = [axis for axis, pattern in _LOOSE_WORDS.items() if _has(pattern, words)]
    if len(letters) > 1 or (_has("depths?|below|down", words) and not letters):
        return None
    if len(plain) == 1 or letters:
        axis = plain[0] if len(plain) == 1 else letters[0]
        sureness = _Sureness.LETTER if letters else _Sureness.PLAIN_WORD
    elif loose and not plain:
        axis, sureness = loose[-1], _Sureness.LOOSE_WORD
    elif _has(_STATION, words):
        axis, sureness = X, _Sureness.STATION
    else:
        return None
    return Header(text, column, axis, _Sureness.INDEX if _has(_INDEX, words) else sureness)


def _has_each_axis(headers: list[Header]) -> bool:
    return {header.axis for header in headers} == {X, Y, Z}


def _surest(headers: list[Header], axis: int) -> list[Header]:
    best = min(header.sureness for header in headers if header.axis == axis)
    return [header for header in headers if header.axis == axis and header.sureness == best]


def _chosen(source: Source, grid: Grid, row: int, headers: list[Header], axis: int) -> Header:
    first, *others = _surest(headers, axis)
    if first.says(_RATIO):
        raise InputError(f'{grid.place(row, first.column)}: "{first.text}" is a ratio. Give x, y and z as lengths.')
    if others:
        source.warn(
            f'{grid.place(row)}: both "{first.text}" and "{others[0].text}" may hold {_MEANINGS[axis]}. '
            "The first was used."
        )
    return first


def _names_lines(texts: list[str]) -> bool:
    """Whether these head a table that has a column for each waterline, or for each named line."""
    return sum(_has(rf"{_NAMED_LINE}|[ld]wl|(z|wl|water ?line) ?\d+|\d+ ?\w* wl", _words(text)) for text in texts) > 1


def _heads_blocks(grid: Grid, row: int) -> bool:
    """Whether "heights" and "half-breadths" each stand over several lines, which the next row names."""
    below = [cell_text(cell) for cells in grid.rows[row + 1 : row + 2] for cell in cells]
    return _names_lines(below)


def _is_header(grid: Grid, row: int, texts: list[str], width: int) -> bool:
    """And not a title, a comment or a row of units."""
    axes = {header.axis for header in _headers(texts)}
    if all(map(_UNIT.fullmatch, texts)) or (cell_text(grid.rows[row][0]).startswith("#") and not axes):
        return False
    return len(texts) == width or len(axes) > 1


def _stations_repeat(grid: Grid, rows: list[int], headers: list[Header]) -> bool:
    """In a table of points each station fills several rows, and in a table of lines only one."""
    column = next((header.column for header in headers if header.axis == X), 0)
    stations = [grid.cell(row, column) for row in rows]
    return all(map(looks_numeric, stations)) and len(set(stations)) <= len(stations) / 2


def _not_understood(grid: Grid, row: int, texts: list[str], headers: list[Header]) -> InputError:
    known = {header.column for header in headers}
    strange = ", ".join(f'"{text[:40]}"' for column, text in enumerate(texts) if text and column not in known)
    missing = " or ".join(_MEANINGS[axis] for axis in (X, Y, Z) if all(header.axis != axis for header in headers))
    unread = f"{strange} was not understood, and " if strange else ""
    return InputError(
        f"{grid.place(row)}: {unread}no header names {missing}. Head the columns x, y and z, in any order. "
        'For depths, give hull.heights = "down" too.'
    )
