"""Any table of offsets."""

import re

from sheerline.errors import InputError
from sheerline.formats.cells import cell_text
from sheerline.formats.fleet_columns import FIELDS
from sheerline.formats.grid import Grid, read_grids
from sheerline.formats.hulls.figures import looks_numeric, unit_named
from sheerline.formats.hulls.lines_table import read_lines_table
from sheerline.formats.hulls.lofting import table_sections
from sheerline.formats.hulls.points import freeship_side, points_side
from sheerline.formats.hulls.source import Source
from sheerline.formats.table import find_table
from sheerline.geometry.fairing import closed_sides, through_sections
from sheerline.geometry.repair.imported import FileSurface


def read_offsets(source: Source) -> FileSurface:
    """A closed surface from points, a FREE!ship export or a table of lines, told apart by their contents."""
    if re.search(rb"(?im)^\[hull\]", source.data[:100_000]):
        raise source.error("it is a boat file, not a table of offsets. Rename it to end in .toml.")
    grids = read_grids(source.data, source.name, spaces=True)
    grid = max(grids, key=lambda each: sum(looks_numeric(cell) for row in each.rows[:200] for cell in row))
    source.check_points(sum(map(len, grid.rows)) // 5)
    if _lists_boats(grid):
        raise source.error("it is a sheet of boats' figures, not of offsets. Give it to sheerline compare or polar.")
    if len(grids) > 1:
        source.warn(f"Of the sheets in the workbook, only {grid.name} was read.")
    side = freeship_side(source, grid)
    bow = None if side is None else "+x"
    if side is None:
        stated = _stated_unit(grid)
        side = points_side(source, grid, stated)
        if side is None:
            sections, bow = table_sections(source, read_lines_table(source, grid), stated)
            side = through_sections(sections)
    if not side.points[..., 1].any():
        raise InputError("its half-breadths are all zero. Check them.")
    return FileSurface(closed_sides(side.points), bow, "+z", lofted=True, side=side)


def _lists_boats(grid: Grid) -> bool:
    """Whether it has a boat's main figures as its headers, and none of the words of a table of offsets."""
    try:
        table = find_table([grid], FIELDS, ("loa", "beam", "displacement"))
    except InputError:
        return False
    words = " ".join(cell_text(cell) for row in table.grid.rows[:100] for cell in row[:20])
    return not re.search(r"(?i)\bsta(tion|\b)|\bstn|\bsheer\b|half.?breadth|\bx\b.{1,8}\by\b", words)


def _stated_unit(grid: Grid) -> str | None:
    """The unit that the table's title, notes or first labels name, if they name just one."""
    rows = grid.rows[:20] + grid.rows[-10:]
    texts = [" ".join(cell_text(cell) for cell in row[:2] if not looks_numeric(cell)) for row in rows]
    units = set(map(unit_named, texts)) - {None}
    return units.pop() if len(units) == 1 else None
