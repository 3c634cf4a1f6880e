"""Views and tables set out on sheets, and the border, title block and scale bar that each sheet has."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sheerline import __version__
from sheerline.constants import FOOT, INCH
from sheerline.geometry.mesh import Floats
from sheerline.plans.canvas import PLAIN, SMALL, Canvas, paper_width
from sheerline.plans.paper import MARGIN, PADDING, TITLE_HEIGHT, Paper, scale_in_words
from sheerline.plans.tables import wrapped
from sheerline.plans.tape import Tape

CONCEPT = "CONCEPT DESIGN. Have a qualified person check her before she is built."

_GAP = 0.007
"""Between the blocks on a sheet, in metres of paper."""
_MOST_ENLARGED = 1.4
_TITLE_CELLS = (0.0, 0.34, 0.62, 0.89, 1.0)
"""Where the title block is divided, as shares of its width."""
_LONGEST_BAR = 0.058
_BAR_LENGTHS = {
    "metric": [(digit * 10.0**power, 4 if digit == 2 else 5) for power in range(-2, 3) for digit in (1, 2, 5)],
    "imperial": [(n * INCH, 4) for n in (2, 4, 8)] + [(n * FOOT, 4) for n in (1, 2, 4, 8, 12, 20, 40, 100, 200)],
}
"""Each length in metres, and the parts into which it is divided."""


@dataclass(frozen=True)
class Sheet:
    """One page. The origin of its drawing is the paper's lower left corner."""

    drawing: Canvas
    to_scale: bool
    """False if it holds only words."""
    remark: str = ""
    """What follows its title."""


@dataclass(frozen=True)
class TitleBlock:
    """What every sheet of a set says."""

    name: str
    paper: Paper
    tape: Tape
    caution: str
    """Why she is unsound; empty if she is not."""


class _Placed(NamedTuple):
    """A block's corners, measured right and down from the upper left corner of the room on a sheet."""

    block: Canvas
    corner: Floats
    end: Floats


def laid_out(title: str, blocks: Iterable[Canvas], paper: Paper, scale: float | None = None) -> list[Sheet]:
    """Set blocks out in order, each as high and then as far left as it fits. Views must all be at `scale`."""
    pages: list[list[_Placed]] = []
    for block in blocks:
        size = block.size_on_paper
        corner = _free_corner(size, pages[-1], paper) if pages else None
        if corner is None:
            pages.append([])
            corner = np.zeros(2)
        pages[-1].append(_Placed(block, corner, corner + size))
    return [_sheet(title, page, paper, scale) for page in pages]


def in_rows(title: str, blocks: Sequence[Canvas], paper: Paper, scale: float) -> list[Sheet]:
    """Set like blocks out in even columns, so that they read in order."""
    sizes = [block.size_on_paper for block in blocks]
    pitch = max(size[0] for size in sizes) + _GAP
    across = max(int((paper.room[0] + _GAP) / pitch), 1)
    pages: list[list[_Placed]] = []
    down = np.inf
    for first in range(0, len(blocks), across):
        row = range(first, min(first + across, len(blocks)))
        height = max(sizes[index][1] for index in row)
        if down + height > paper.room[1]:
            pages.append([])
            down = 0.0
        for column, index in enumerate(row):
            corner = np.array([column * pitch, down])
            pages[-1].append(_Placed(blocks[index], corner, corner + sizes[index]))
        down += height + _GAP
    return [_sheet(title, page, paper, scale) for page in pages]


def _sheet(title: str, placed: list[_Placed], paper: Paper, scale: float | None) -> Sheet:
    """What it holds is centred across it. If that is only words, they are enlarged into the room that is left."""
    used = np.max([each.end for each in placed], axis=0)
    to_scale = any(each.block.scale == scale for each in placed)
    enlarged = 1.0 if to_scale else min(_MOST_ENLARGED, *(paper.room / used))
    page = Canvas(scale if scale and to_scale else 1.0, title)
    start = np.array([(paper.width - enlarged * used[0]) / 2, paper.height - MARGIN - PADDING])
    for block, corner, _ in placed:
        left, top = (start + enlarged * corner * (1, -1)) * page.scale
        page.paste(block, left, top, enlarged)
    return Sheet(page, to_scale)


def _free_corner(size: Floats, placed: list[_Placed], paper: Paper) -> Floats | None:
    taken = np.array([(*each.corner, *(each.end + _GAP)) for each in placed])
    for down in sorted({0.0, *taken[:, 3]}):
        for right in sorted({0.0, *taken[:, 2]}):
            corner = np.array([right, down])
            meets = ((corner < taken[:, 2:]) & (corner + size + _GAP > taken[:, :2] + 1e-9)).all(axis=1)
            if (corner + size <= paper.room).all() and not meets.any():
                return corner
    return None


def add_title_block(sheet: Sheet, about: TitleBlock, number: int, count: int) -> None:
    paper, block = about.paper, Canvas()
    cells = MARGIN + (paper.width - 2 * MARGIN) * np.array(_TITLE_CELLS)
    lefts, rooms, top = cells[:-1] + 0.002, np.diff(cells) - 0.004, MARGIN + TITLE_HEIGHT
    block.box("title", MARGIN, MARGIN, paper.width - MARGIN, paper.height - MARGIN)
    block.curves("title", [[(cells[0], top), (cells[-1], top)], *([(x, MARGIN), (x, top)] for x in cells[1:-1])])

    def write(cell: int, down: float, words: str, size: float = PLAIN, layer: str = "title") -> None:
        """So many millimetres under the top of the block, and small enough for its cell."""
        size = min(size, rooms[cell] / max(paper_width(words, 1.0), 1e-9))
        block.write(words, lefts[cell], top - down / 1000, size=size, layer=layer)

    write(0, 7.5, about.name, 1.3)
    write(0, 15.0, ": ".join(filter(None, (sheet.drawing.title, sheet.remark))), 1.0)
    if sheet.to_scale:
        write(1, 4.2, scale_in_words(sheet.drawing.scale, about.tape.system))
        _scale_bar(block, lefts[1] + 0.001, top - 0.0085, sheet.drawing.scale, about.tape)
    write(1, 17.0 if sheet.to_scale else 10.5, f"Sizes in {about.tape.units}. Print at 100% on {paper.name}.")
    cautions = [(line, "title") for line in wrapped(CONCEPT, rooms[2])]
    cautions += [(line, "caution") for line in wrapped(about.caution, rooms[2])]
    for row, (line, layer) in enumerate(cautions):
        write(2, 4.2 + 3.3 * row, line, layer=layer)
    write(3, 7.5, f"Sheet {number} of {count}", 0.9)
    write(3, 15.0, f"Sheerline {__version__}")
    sheet.drawing.merge(block, np.zeros(2), sheet.drawing.scale)


def _scale_bar(block: Canvas, left: float, y: float, scale: float, tape: Tape) -> None:
    length, parts = max(bar for bar in _BAR_LENGTHS[tape.system] if bar[0] / scale <= _LONGEST_BAR)
    ticks = left + np.linspace(0.0, length / scale, parts + 1)
    block.box("title", left, y, ticks[-1], y + 0.0018)
    block.curves("title", [[(x, y), (x, y + 0.0018)] for x in ticks[1:-1]])
    if tape.imperial:
        words = f"{length / FOOT:g} ft" if length > 0.99 * FOOT else f"{length / INCH:g} in"
    else:
        words = f"{length:g} m" if length >= 1 else f"{1000 * length:g} mm"
    block.write("0", left, y - 0.0030, "middle", SMALL, "title")
    block.write(words, ticks[-1], y - 0.0030, "middle", SMALL, "title")
