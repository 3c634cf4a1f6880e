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
_LINE_NAME = re.compile(r"(?i)\b[ld]?w\.?l|water ?line|^z(?![a-z])|butt|sheer|chine|keel|deck|gunwale|bottom")
_UNIT_ALONE = re.compile(r"[(\[]?(mm|cm|m|ft|in|-)[)\]]?")
_OF_STATIONS = re.compile(r"$|x$|sta|from|aft|f(or)?w|[(\[]|(mm|cm|m|ft|in)$")
"""What follows "length" or "distance" in the label of the stations' positions, and not of one line's."""
_CORNER_OF_AXES = re.compile(r"^z\b|[\\/]\s*[a-z]")
"""A corner cell such as "z / x", which names no block."""
_DATUM_WORDS = re.compile(r"\b(above|below|out|off|base|[ld]?wl|cl)\b|[()\[\]]")

_LEAST_FILL_OF_FIGURES, _LEAST_FILL_OF_HEADERS = 0.3, 0.6
"""The shares of the fullest row's cells that such a row fills, where a title or a remark fills fewer."""
_MOST_WORDS_AMONG_FIGURES = 1 / 3
"""A column in which a greater share of the cells are words holds labels."""
_WIDEST_NUMBERING, _WIDEST_NAMED_NUMBERING = 1, 5
"""The greatest step between stations that are numbered, not measured: as bare figures, and if headed "station"."""
_LONGEST_LABEL = 80

_NO_TABLE = (
    "no table of offsets was found in it. Give columns x, y and z; or a column for each station, "
    "with a labelled row for each waterline, buttock, chine and sheer."
)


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
        found = [match[1] for label in self.labels if (match := _STATION.fullmatch(label))]
        return list(map(_station_number, found)) if len(found) == len(self.labels) else None


def _station_number(text: str) -> float:
    """From "2", "2,5" or "2 1/2"."""
    whole, _, fraction = text.replace(",", ".").partition(" ")
    numerator, _, denominator = fraction.partition("/")
    return float(whole) + (float(numerator) / max(float(denominator), 1.0) if fraction else 0.0)


def read_lines_table(source: Source, grid: Grid) -> LinesTable:
    """The stations may run across the grid or down it."""
    grid = _without_notes(grid)
    if _stations_run_down(grid):
        grid = _stations_first(grid.transposed())
    first = _first_column(grid)
    columns = [column for column in range(first, max(map(len, grid.rows))) if _holds_figures(grid, column)]
    head = next((row for row, cells in enumerate(grid.rows) if len(cells) > first + 1), None)
    if len(columns) < 2 or head is None:
        raise source.error(_NO_TABLE)
    table = LinesTable(grid, columns, [cell_text(grid.cell(head, column)) for column in columns], None)
    _read_rows(table, FigureReader(source, grid), head, first)
    if not table.lines:
        raise source.error(_NO_TABLE)
    for column in range(first, len(grid.rows[head])):
        below = [grid.cell(row, column) for row in range(head + 1, len(grid.rows))]
        if grid.cell(head, column) != "" and all(map(is_empty, below)):
            source.warn(f"{grid.place(head, column)}: this station has no offsets, and was left out.")
    return table


def _holds_figures(grid: Grid, column: int) -> bool:
    return sum(looks_numeric(grid.cell(row, column)) for row in range(len(grid.rows))) > 1


def _read_rows(table: LinesTable, figures: FigureReader, head: int, label_columns: int) -> None:
    """Fill in the table's positions and lines. A block runs from the row that names it to the next that names one."""
    grid, block = table.grid, None
    for row in range(len(grid.rows)):
        words = [_label(grid.cell(row, column)) for column in range(label_columns)]
        cells = [grid.cell(row, column) for column in table.columns]
        named_block, name = _block_in(words)
        repeats_stations = named_block != LENGTH and list(map(cell_text, cells)) == table.labels
        if row == head or repeats_stations:
            if row == head and _heads_positions(words, figures, table.labels):
                table.positions = list(map(figures.of, cells))
            if named_block not in (None, LENGTH) and not _CORNER_OF_AXES.search(" ".join(words)):
                block = named_block
        elif not any(map(looks_numeric, cells)):
            block_in_cells, _ = _block_in(list(map(_label, cells)))
            block = named_block or block_in_cells or block
        elif _places_stations(named_block, name):
            table.positions = _positions(table, figures, row)
        else:
            block = named_block or block
            values = [figures.at(row, column) for column in table.columns]
            table.lines.append(_line(row, name, block, values, figures))


def _places_stations(block: str | None, name: str) -> bool:
    """Whether a row so labelled holds the stations' positions."""
    if block is None:
        return name in ("station", "stations")
    return block == LENGTH and bool(_OF_STATIONS.match(name))


def _positions(table: LinesTable, figures: FigureReader, row: int) -> list[Figure]:
    positions = []
    for column in table.columns:
        if (position := figures.at(row, column)) is None:
            raise InputError(f"{table.grid.place(row, column)}: give this station's position.")
        positions.append(position)
    return positions


def _without_notes(grid: Grid) -> Grid:
    """Without titles above the table, and remarks in it and below it."""
    filled = [sum(cell != "" for cell in cells) for cells in grid.rows]
    fullest = max(filled)
    of_figures = [
        row
        for row, cells in enumerate(grid.rows)
        if sum(map(looks_numeric, cells)) >= 2 and filled[row] >= _LEAST_FILL_OF_FIGURES * fullest
    ]
    of_headers = [row for row, count in enumerate(filled) if count >= max(_LEAST_FILL_OF_HEADERS * fullest, 3)]
    with_any_figure = [row for row, cells in enumerate(grid.rows) if any(map(looks_numeric, cells[1:]))]
    first = min(of_headers + of_figures, default=0)
    last = max(of_figures + with_any_figure, default=len(filled) - 1)
    kept = [row for row in range(first, last + 1) if row == first or not _is_comment(grid.rows[row][0])]
    return Grid(grid.name, [grid.rows[row] for row in kept], [grid.numbers[row] for row in kept])


def _is_comment(cell: Cell) -> bool:
    return bool(re.match(r"#\s*\S", cell_text(cell)))


def _label(cell: Cell) -> str:
    """In lower case, without closing punctuation. Empty for a cell that gives only a unit."""
    text = cell_text(cell)[:_LONGEST_LABEL].replace("½", "half ")
    text = unicodedata.normalize("NFKC", text).casefold().strip(" :").rstrip(".")
    return "" if _UNIT_ALONE.fullmatch(text) else text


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
    return bool(_LINE_NAME.search(text))


def _stations_run_down(grid: Grid) -> bool:
    if len(grid.rows) < 2:
        return False
    across = [cell_text(cell) for cell in grid.rows[0][1:]]
    down = [cell_text(cell) for row in grid.rows[1:] for cell in row[:2]]
    lines_across, lines_down = sum(map(_names_a_line, across)), sum(map(_names_a_line, down))
    if lines_across or lines_down:
        return lines_across > lines_down
    # Bare numbers both ways: the corner says "station", or else the stations span more than the waterlines do.
    if re.match(r"[^a-z]*(sta|stn)", cell_text(grid.rows[0][0]).casefold()):
        return True
    return _span([cell_text(row[0]) for row in grid.rows[1:]]) > _span(across)


def _span(texts: list[str]) -> float:
    """Of those that are plain numbers."""
    numbers = [float(text.replace(",", ".")) for text in texts if re.fullmatch(r"[-+]?\d+([.,]\d*)?", text)]
    return float(np.ptp(numbers)) if numbers else 0.0


def _first_column(grid: Grid) -> int:
    """The first column of figures. Before it stand the labels of blocks and of lines."""
    for column in (1, 2):
        cells = [row[column] for row in grid.rows[1:] if len(row) > column and not is_empty(row[column])]
        words = sum(not looks_numeric(cell) or _names_a_line(cell_text(cell)) for cell in cells)
        if cells and words <= _MOST_WORDS_AMONG_FIGURES * len(cells):
            return column
    return 2 if any(looks_numeric(cell) for row in grid.rows for cell in row[2:3]) else 1


def _block_in(words: list[str]) -> tuple[str | None, str]:
    """The block that a row's labels name, and the line's own name, which is the last of them."""
    last = max((place for place, word in enumerate(words) if word), default=None)
    name = "" if last is None else words[last]
    for place, word in enumerate(words):
        if re.match(r"[yz]\W*\d", word):
            continue  # a buttock or a waterline, as "z = 0.2"
        for block, pattern in _BLOCKS.items():
            if not re.search(pattern, word):
                continue
            if place != last:
                return block, name
            if place == 0 and len(words) > 1:
                return block, ""  # it stands in the column of blocks, beside no name
            return block, re.sub(pattern, " ", name).strip(" _:,")
    return None, name


def _heads_positions(words: list[str], figures: FigureReader, labels: list[str]) -> bool:
    """Whether the stations are headed by their positions, and not by their numbers."""
    try:
        heads = [figures.of(label) for label in labels]
    except InputError:
        return False
    corner = " ".join(words)
    if not all(head.bare for head in heads) or re.search(r"(?<![a-z])x(?![a-z])|dist|pos|length", corner):
        return True
    are_wholes_or_halves = all((2 * head.value).is_integer() for head in heads)
    least_step = np.abs(np.diff([head.value for head in heads])).min()
    widest_step = _WIDEST_NAMED_NUMBERING if re.search(r"sta|stn|frame|#|no\b", corner) else _WIDEST_NUMBERING
    return not (are_wholes_or_halves and least_step <= widest_step)


def _line(row: int, name: str, block: str | None, values: list[Figure | None], figures: FigureReader) -> Line:
    """A diagonal, a waterline, a buttock or a named line, as its label says."""
    if (block == DIAGONAL and not _names_a_line(name)) or re.fullmatch(r"d\W*\d+", name):
        return Line(row, name, DIAGONAL, values)
    turned = _AFTER.fullmatch(name)  # "6 in WL" is read as "WL 6 in"
    label = f"{turned[2]} {turned[1]}" if turned and looks_numeric(turned[1]) else name
    from_waterline = False
    if waterline := _WATERLINE.fullmatch(label):
        cut, where = "waterline", waterline[2]
        is_design_waterline = waterline[1].startswith(("l", "d"))
        from_waterline = is_design_waterline or bool(re.search(r"^\+|above|below", where))
    elif buttock := _BUTTOCK.fullmatch(label):
        cut, where = "buttock", buttock[1]
    elif looks_numeric(label):
        cut, where = "buttock" if block == HEIGHT else "waterline", label
    else:
        return Line(row, name, block, values)
    block = HEIGHT if cut == "buttock" else BREADTH
    return Line(row, name, block, values, cut, _cut_position(where, figures), from_waterline)


def _cut_position(where: str, figures: FigureReader) -> Figure | None:
    """From the rest of a waterline's or a buttock's label, such as "6 in below" or "II"; None if it does not say."""
    sign = "-" if "below" in where else ""
    distance = _DATUM_WORDS.sub("", where).strip()
    distance = re.sub(r"^([-+−])\s+", r"\1", _ROMAN.get(distance, distance) or "0")
    try:
        return figures.of(sign + distance)
    except InputError:
        return None
