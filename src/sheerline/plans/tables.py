"""Tables and paragraphs, set in pieces that each fit on a sheet. Lengths are metres of paper."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from sheerline.formats.export import one_line
from sheerline.plans.canvas import PLAIN, Canvas, Point, paper_width

COLUMN = 0.120
"""The usual width of a paragraph."""

_LINE = 0.0036
_ROW_PADDING, _CELL_PADDING = 0.0005, 0.0013
_BASELINE = 0.0030
"""Under the top of a row."""
_HEADING_SIZE, _HEADING_ROOM = 0.8, 0.006
_LONGEST_TEXT = 1200


def wrapped(words: str, width: float, size: float = PLAIN) -> list[str]:
    """Broken into lines at spaces; or anywhere, in a word that is too long for a line."""
    lines = [""]
    for word in one_line(words, _LONGEST_TEXT).split():
        if paper_width(joined := f"{lines[-1]} {word}".strip(), size) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and paper_width(lines[-1] + letter, size) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def notes(title: str, paragraphs: Sequence[str], width: float = COLUMN) -> Canvas:
    block, y = Canvas(), 0.0
    block.write(title, 0.0, 0.0015, size=_HEADING_SIZE)
    for paragraph in filter(None, paragraphs):
        for line in wrapped(paragraph, width):
            y -= _LINE
            block.write(line, 0.0, y)
        y -= _LINE / 3
    return block


def table(
    title: str,
    rows: Sequence[Sequence[str]],
    room: Point,
    worded: Collection[int] = (0,),
    repeated: int = 1,
    widest: float = 0.085,
) -> list[Canvas]:
    """A table whose first row is its header, cut into as many pieces as the room calls for.

    Columns that are `worded` stand to the left, and others to the right. So many leading columns are `repeated` in
    each piece. A cell wraps at the `widest`.
    """
    cells = [[wrapped(cell, widest) for cell in row] for row in rows]
    widths = [
        max(paper_width(line) for cell in column for line in cell) + 2 * _CELL_PADDING
        for column in zip(*cells, strict=True)
    ]
    heights = [max(map(len, row)) * _LINE + _ROW_PADDING for row in cells]
    pieces: list[Canvas] = []
    for across in _runs(widths, repeated, room[0] - 0.001):
        for down in _runs(heights, 1, room[1] - _HEADING_ROOM):
            piece = _ruled(
                [[cells[row][column] for column in across] for row in down],
                [widths[column] for column in across],
                [heights[row] for row in down],
                [column in worded for column in across],
            )
            piece.write(f"{title}, continued" if pieces and title else title, 0.0, 0.002, size=_HEADING_SIZE)
            pieces.append(piece)
    return pieces


def _runs(sizes: Sequence[float], repeated: int, room: float) -> list[list[int]]:
    """The indices of the rows or columns in each piece. Pieces are of much the same size."""
    heads, left = list(range(repeated)), room - sum(sizes[:repeated])
    whole = sum(sizes[repeated:])
    even = min(left, whole / max(math.ceil(whole / left), 1) + max(sizes))
    runs: list[list[int]] = [[]]
    for index in range(repeated, len(sizes)):
        if runs[-1] and sum(sizes[each] for each in runs[-1]) + sizes[index] > even:
            runs.append([])
        runs[-1].append(index)
    return [heads + run for run in runs]


def _ruled(cells: list[list[list[str]]], widths: list[float], heights: list[float], worded: list[bool]) -> Canvas:
    block = Canvas()
    xs, ys = np.cumsum([0.0, *widths]), -np.cumsum([0.0, *heights])
    block.curves("grid", [[(x, 0.0), (x, ys[-1])] for x in xs[1:-1]])
    block.curves("grid", [[(0.0, y), (xs[-1], y)] for y in ys[2:-1]])
    block.line("labels", [(0.0, ys[1]), (xs[-1], ys[1])])
    block.box("labels", 0.0, ys[-1], xs[-1], 0.0)
    for row, top in zip(cells, ys, strict=False):
        for column, lines in enumerate(row):
            for number, line in enumerate(lines):
                y = top - _BASELINE - number * _LINE
                if worded[column]:
                    block.write(line, xs[column] + _CELL_PADDING, y)
                else:
                    block.write(line, xs[column + 1] - _CELL_PADDING, y, "end")
    return block


def stacked(blocks: Sequence[Canvas], beside: bool = False, gap: float = 0.004) -> Canvas:
    """One under another, or `beside` another, at the scale of the first."""
    whole, along = Canvas(blocks[0].scale), 0.0
    for block in blocks:
        whole.paste(block, *((along, 0.0) if beside else (0.0, -along)))
        along += (block.size_on_paper[0 if beside else 1] + gap) * whole.scale
    return whole
