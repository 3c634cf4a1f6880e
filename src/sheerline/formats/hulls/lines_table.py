"""Tables with a column (or a row) for each station: the traditional form, and stations by waterlines."""

import re
import unicodedata
from dataclasses import dataclass, field, replace

import numpy as np

from sheerline.errors import InputError
from sheerline.formats.cells import cell_text
from sheerline.formats.grid import Cell, Grid
from sheerline.formats.hulls.figures import Figure, FigureReader, is_empty, looks_numeric
from sheerline.formats.hulls.source import Source

HEIGHT, BREADTH, LENGTH, DIAGONAL = "height", "breadth", "length", "diagonal"

_BLOCKS = {
    DIAGONAL: r"diag\w*",
    BREADTH: r"(?:half|1/2|½)[- _]?(?:breadth|width|beam|w\b|b\b)s?|breadths?|widths?|\bplan\b|\bhb\b|^y\b",
    HEIGHT: r"heights?|\bhts?\b|elevations?|^z\b",
    LENGTH: r"lengths?|distances?|positions?|^x(?![a-z])",
}
_WATERLINE = re.compile(r"([ld]\.?w\.?l\.?|w\.?l\.?|water ?lines?|z)(?![a-z])[\s_=:.#]*(.*)")
_BUTTOCK = re.compile(r"(?:buttocks?|butt|btk|b|y)(?![a-z])[\s_=:.#]*(.+)")
_AFTER = re.compile(r"(.*?[\d\"'a-z])\s*\b(w\.?l\.?|waterline|buttock|butt)\.?")
_STATION = re.compile(r"(?i)(?:stations?|sta|stn|st|frames?|fr|sections?|no|#)?[\s._#]*(-?\d+(?:[.,]\d+)?|-?\d+ \d/\d)")
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5", "vi": "6"}


@dataclass
class Line:
    """One row of offsets: a named line of the hull, a waterline or a buttock."""

    row: int
    name: str
    block: str | None
    figures: list[Figure | None]
    cut: str | None = None
    """Either waterline or buttock, or None for a named line."""
    position: Figure | None = None
    from_waterline: bool = False
    """Whether a waterline's position is from the design waterline, and not from the base."""


@dataclass
class LinesTable:
    """A table as it was written: its stations, and a `Line` for each row of offsets."""

    grid: Grid
    columns: list[int]
    labels: list[str]
    """Of the stations, as they head the table."""
    positions: list[Figure] | None
    lines: list[Line] = field(default_factory=list)

    @property
    def numbers(self) -> list[float] | None:
        """The stations' numbers, if each has one."""
        found = [_STATION.fullmatch(label) for label in self.labels]
        if not all(found):
            return None
        parts = [re.split(r"[ /]", each[1].replace(",", ".")) for each in found if each]
        return [float(p[0]) + (float(p[1]) / max(float(p[2]), 1.0) if len(p) > 1 else 0.0) for p in parts]


def read_lines_table(source: Source, grid: Grid) -> LinesTable:
    """The stations may run across the grid or down it."""
    grid = _without_notes(grid)
    if _stations_run_down(grid):
        grid = _stations_first(grid.transposed())
    figures = FigureReader(source, grid)
    first = _first_column(grid)
    columns = list(range(first, max(map(len, grid.rows))))
    columns = [c for c in columns if sum(looks_numeric(grid.cell(r, c)) for r in range(len(grid.rows))) > 1]
    head = next((row for row in range(len(grid.rows)) if len(grid.rows[row]) > first + 1), None)
    if len(columns) < 2 or head is None:
        raise source.error(_NO_TABLE)
    table = LinesTable(grid, columns, [cell_text(grid.cell(head, column)) for column in columns], None)
    block = None
    for row in range(len(grid.rows)):
        words = [_label(grid.cell(row, column)) for column in range(first)]
        cells = [grid.cell(row, column) for column in columns]
        named, name = _block_in(words)
        if row == head or (named != LENGTH and [cell_text(cell) for cell in cells] == table.labels):
            if row == head and _heads_positions(words, figures, table.labels):
                table.positions = [figures.of(grid.cell(row, column)) for column in columns]
            block = block if named == LENGTH or re.search(r"^z\b|[\\/]\s*[a-z]", " ".join(words)) else named or block
        elif not any(map(looks_numeric, cells)):
            block = named or _block_in([_label(cell) for cell in cells])[0] or block
        else:
            values = [figures.at(row, column) for column in columns]
            of_stations = not name or name == "x" or re.match(r"sta|from|aft|f(or)?w|[(\[]|(mm|cm|m|ft|in)$", name)
            if (named == LENGTH and of_stations) or (named is None and re.fullmatch(r"stations?", name)):
                if None in values:
                    raise InputError(f"{grid.place(row, columns[values.index(None)])}: give this station's position.")
                table.positions = [value for value in values if value]
                continue
            block = named or block
            table.lines.append(_line(row, name, block, values, figures))
    if not table.lines:
        raise source.error(_NO_TABLE)
    return table


_NO_TABLE = (
    "no table of offsets was found in it. Give columns x, y and z; or a column for each station, "
    "with a labelled row for each waterline, buttock, chine and sheer."
)


def _without_notes(grid: Grid) -> Grid:
    """Without titles above the table, and remarks below it."""
    filled = [sum(cell != "" for cell in row) for row in grid.rows]
    numeric = [sum(map(looks_numeric, row)) for row in grid.rows]
    body = [row for row, count in enumerate(numeric) if count >= 2 and filled[row] >= 0.3 * max(filled)]
    sparse = [row for row, cells in enumerate(grid.rows) if any(map(looks_numeric, cells[1:]))]
    wide = [row for row, count in enumerate(filled) if count >= max(0.6 * max(filled), 3)]
    rows = range(min(wide[:1] + body[:1], default=0), max(body + sparse, default=len(filled) - 1) + 1)
    kept = [row for row in rows if not re.match(r"#\s*[^\s]", cell_text(grid.rows[row][0])) or row == rows[0]]
    return Grid(grid.name, [grid.rows[row] for row in kept], [grid.numbers[row] for row in kept])


def _label(cell: Cell) -> str:
    """Empty for a cell that gives only a unit."""
    text = unicodedata.normalize("NFKC", cell_text(cell)[:80].replace("½", "half ")).casefold().strip(" :").rstrip(".")
    return "" if re.fullmatch(r"[(\[]?(mm|cm|m|ft|in|-)[)\]]?", text) else text


def _stations_first(grid: Grid) -> Grid:
    """A turned table, with the row of stations first if it stood last."""
    names = [_label(row[0]) if row else "" for row in grid.rows]
    if not _names_a_line(names[0]) or re.search(r"[\\/]", names[0]):
        return grid
    found = next((row for row, name in enumerate(names) if re.match(r"x(?![a-z])|sta|dist|pos", name)), None)
    if found is None:
        raise InputError(f"{grid.name} has no column of stations. Add one, headed x, with their positions.")
    return replace(grid, rows=[grid.rows[found], *grid.rows[1:found], grid.rows[0], *grid.rows[found + 1 :]])


def _names_a_line(text: str) -> bool:
    return bool(re.search(r"(?i)\b[ld]?w\.?l|water ?line|^z(?![a-z])|butt|sheer|chine|keel|deck|gunwale|bottom", text))


def _stations_run_down(grid: Grid) -> bool:
    if len(grid.rows) < 2:
        return False
    across = [cell_text(cell) for cell in grid.rows[0][1:]]
    down = [cell_text(cell) for row in grid.rows[1:] for cell in row[:2]]
    along, beside = sum(map(_names_a_line, across)), sum(map(_names_a_line, down))
    if along or beside:
        return along > beside
    corner = re.findall(r"[a-z]+", cell_text(grid.rows[0][0]).casefold())
    # Bare numbers both ways: the stations span more than the waterlines do, or else the corner says "x \ z".
    spans = []
    for cells in (across, [cell_text(row[0]) for row in grid.rows[1:]]):
        numbers = [float(text.replace(",", ".")) for text in cells if re.fullmatch(r"[-+]?\d+([.,]\d*)?", text)]
        spans.append(float(np.ptp(numbers)) if numbers else 0.0)
    if corner and corner[0].startswith(("sta", "stn")):
        return True
    return spans[1] > spans[0]


def _first_column(grid: Grid) -> int:
    """The first column of figures. Before it stand the labels of blocks and of lines."""
    for column in (1, 2):
        cells = [row[column] for row in grid.rows[1:] if len(row) > column and not is_empty(row[column])]
        if cells and sum(not looks_numeric(cell) or _names_a_line(cell_text(cell)) for cell in cells) <= len(cells) / 3:
            return column
    return 2 if any(looks_numeric(cell) for row in grid.rows for cell in row[2:3]) else 1


def _block_in(words: list[str]) -> tuple[str | None, str]:
    """The block that a row's labels name, and the line's own name."""
    name = next((word for word in reversed(words) if word), "")
    for word in words:
        for block, pattern in _BLOCKS.items():
            if re.search(pattern, word) and not re.match(r"[yz]\W*\d", word):
                alone = word is name and len(words) > 1 and word is words[0]
                return block, "" if alone else re.sub(pattern, " ", name).strip(" _:,") if word is name else name
    return None, name


def _heads_positions(words: list[str], figures: FigureReader, labels: list[str]) -> bool:
    """Whether the stations are headed by their positions, and not by their numbers."""
    try:
        values = [figures.of(label) for label in labels]
    except InputError:
        return False
    if not all(value.bare for value in values) or re.search(r"(?<![a-z])x(?![a-z])|dist|pos|length", " ".join(words)):
        return True
    numbered = all((2 * value.value).is_integer() for value in values)
    steps = np.abs(np.diff([value.value for value in values]))
    called = re.search(r"sta|stn|frame|#|no\b", " ".join(words))
    return not (numbered and steps.min() <= (5 if called else 1))


def _line(row: int, name: str, block: str | None, values: list[Figure | None], figures: FigureReader) -> Line:
    line = Line(row, name, block, values)
    if (block == DIAGONAL and not _names_a_line(name)) or re.fullmatch(r"d\W*\d+", name):
        line.block = DIAGONAL
        return line
    turned = _AFTER.fullmatch(name)
    label = f"{turned[2]} {turned[1]}" if turned and looks_numeric(turned[1]) else name
    waterline, buttock = _WATERLINE.fullmatch(label), _BUTTOCK.fullmatch(label)
    if waterline:
        line.cut, rest = "waterline", waterline[2]
        line.from_waterline = waterline[1][0] in "ld" or rest.startswith("+") or bool(re.search("above|below", rest))
    elif buttock:
        line.cut, rest = "buttock", buttock[1]
    elif looks_numeric(label):
        line.cut, rest = "buttock" if block == HEIGHT else "waterline", label
    else:
        return line
    line.block = HEIGHT if line.cut == "buttock" else BREADTH
    sign = "-" if "below" in rest else ""
    rest = re.sub(r"\b(above|below|out|off|base|[ld]?wl|cl)\b|[()\[\]]", "", rest).strip()
    try:
        line.position = figures.of(sign + re.sub(r"^([-+−])\s+", r"\1", _ROMAN.get(rest, rest) or "0"))
    except InputError:
        line.position = None
    return line
