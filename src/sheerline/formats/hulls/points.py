"""Offsets as x, y, z points, and FREE!ship's surface and chine files."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from sheerline.errors import InputError
from sheerline.formats.cells import cell_text, is_error
from sheerline.formats.grid import Grid
from sheerline.formats.hulls.figures import FigureReader, looks_numeric, unit_named
from sheerline.formats.hulls.point_headers import Header, PointColumns, X, Y, Z, breadth_factor, point_columns
from sheerline.formats.hulls.source import CUT_SHORT, LENGTH_OVER_HALF_BEAM, Source
from sheerline.formats.subtotals import TOTAL
from sheerline.geometry.fairing import Section, through_chines, through_sections
from sheerline.geometry.hull import Net
from sheerline.geometry.mesh import Floats, Indices
from sheerline.geometry.offset_checks import misprints
from sheerline.geometry.polyline import girths
from sheerline.units import LENGTH, show

_SHARP = re.compile(r"(?i)chine|knuckle|corner")

_SAME_STATION = 1e-4
"""Points whose x differs by less than this share of her length lie on one station."""
_LEAST_ON_STATIONS = 0.9
"""The share of the points that must share their x with another, for the table to be one of stations."""
_LENGTHWISE_SPAN, _RAKED_SPAN = 0.3, 0.2
"""A curve that spans more than the first share of her length is a chine; less than the second, a raked section."""
_OFF_CENTRE = 0.01
"""A point that lies to port by more than this share of her half-beam belongs to the other side."""
_CHINE_OUTWARD_WEIGHT, _POINT_OUTWARD_WEIGHT = 0.3, 0.01
"""What half-breadth counts for beside height in ordering chines, and a station's points, from keel to sheer."""
_MOST_DETOUR = 1.05
"""A station's points are in no order if their girth as listed is more than this times their girth by height."""
_NUMBERING_STEPS = (0.5, 1.0)
"""Stations or waterlines that are so far apart, with no unit, are numbered and not measured."""
_LEAST_POINTS = 4
_MOST_MISPRINTS = 3
_MOST_LINES_CHECKED = 200
"""For misprints."""


@dataclass(frozen=True, eq=False)
class _Points:
    """A table's points, in metres, with the row of the grid that holds each."""

    grid: Grid
    rows: list[int]
    xyz: Floats
    labels: list[tuple[str, ...]]
    """What each one's other columns say."""

    def blocks(self) -> list[Indices]:
        """The runs of two points or more that blank rows part from each other."""
        numbers = np.array([self.grid.numbers[row] for row in self.rows])
        starts = (1 + np.flatnonzero(np.diff(numbers) > 1)).tolist()
        return [np.arange(start, stop) for start, stop in pairwise([0, *starts, len(numbers)]) if stop > start + 1]


def freeship_side(source: Source, grid: Grid) -> Net | None:
    """The hull in a file that starts with FREE!ship's flag for its unit; None for any other file."""
    flag = cell_text(grid.rows[0][0])
    starts_with_flag = len(grid.rows[0]) == 1 and flag in ("0", "1")
    if not starts_with_flag or len(grid.rows) < 2 or not looks_numeric(grid.rows[1][0]):
        return None
    end = next((row for row, cells in enumerate(grid.rows) if cell_text(cells[0]).upper() == "EOF"), None)
    if end is None:
        if len(grid.rows[-1]) < 3:
            raise source.error(f"it is cut short (truncated) in its last line. {CUT_SHORT}")
        source.warn(f"{source.name} does not end with EOF. Check that it is not cut short.")
    rows = list(range(1, end or len(grid.rows)))
    xyz = _coordinates(source, grid, rows, PointColumns(), "ft" if flag == "1" else "m")
    return _side(source, _Points(grid, rows, xyz, [()] * len(rows)))


def points_side(source: Source, grid: Grid, stated: str | None) -> Net | None:
    """The hull in a table of points; None for any other table."""
    layout = point_columns(source, grid)
    if layout is None:
        return None
    rows = [row for row in range(layout.row + 1, len(grid.rows)) if _holds_a_point(grid, row, layout.columns)]
    if layout.headers:
        stated = _unit_in_headers(grid, layout) or stated
        _check_row_lengths(grid, layout.row, rows)
    else:
        source.warn(f"{source.name} has no headers, so its columns were taken as x, half-breadth and height.")
    xyz = _coordinates(source, grid, rows, layout, stated)
    if layout.headers and xyz[:, Y].min() * xyz[:, Y].max() >= 0:  # figures of both signs are no breadths
        xyz[:, Y] *= breadth_factor(source, layout.headers[Y])
    others = [column for column in range(len(grid.rows[max(layout.row, 0)])) if column not in layout.columns]
    labels = [tuple(cell_text(grid.cell(row, column)) for column in others) for row in rows]
    return _side(source, _Points(grid, rows, xyz, labels))


def _holds_a_point(grid: Grid, row: int, columns: list[int]) -> bool:
    """And is no comment, no row of totals, and no label such as "Station, 3"."""
    cells = grid.rows[row]
    if cell_text(cells[0]).startswith("#") and not is_error(cells[0]):
        return False
    if any(isinstance(cell, str) and TOTAL.search(cell) for cell in cells):
        return False
    figures = sum(looks_numeric(grid.cell(row, column)) for column in columns)
    return figures >= (2 if len(cells) < 3 else 1)


def _unit_in_headers(grid: Grid, layout: PointColumns) -> str | None:
    """The unit that the headers name, or that a row below them does."""
    below = min(layout.row + 1, len(grid.rows) - 1)
    units = {
        unit_named(header.text) or unit_named(f"({cell_text(grid.cell(below, header.column))})")
        for header in layout.headers
    } - {None}
    if len(units) > 1:
        raise InputError(f"{grid.place(layout.row)}: x, y and z are in different units. Give all three in one.")
    return next(iter(units), None)


def _check_row_lengths(grid: Grid, header_row: int, rows: list[int]) -> None:
    for row in rows:
        if len(grid.rows[row]) > len(grid.rows[header_row]) > 1 and looks_numeric(grid.rows[row][-1]):
            raise InputError(f"{grid.place(row)} has more figures than there are headers. Check its decimal marks.")


def _coordinates(source: Source, grid: Grid, rows: list[int], layout: PointColumns, stated: str | None) -> Floats:
    """(points, 3), in metres, with z upward."""
    source.check_points(len(rows))
    if len(rows) < _LEAST_POINTS:
        raise source.error("it has too few points for a hull. Give at least two stations, from keel to sheer.")
    reader, figures, columns = FigureReader(source, grid), [], layout.columns
    for row in rows:
        for column in columns:
            if (figure := reader.at(row, column)) is None:
                raise InputError(f"{grid.place(row, column)} is blank. Give x, y and z for every point.")
            figures.append(figure)
    values = np.array([figure.value for figure in figures]).reshape(-1, 3)
    bare = np.array([figure.bare for figure in figures]).reshape(-1, 3)

    for header in layout.headers:
        if header.may_be_numbers and bare[:, header.axis].all():
            spacing = _spacing(source, header, values[:, header.axis])
            if spacing is not None:
                values[:, header.axis] *= spacing
                bare[:, header.axis] = False
    if (bare & (values != 0)).any():
        length = np.ptp(values[:, X]) if bare[:, X].any() else LENGTH_OVER_HALF_BEAM * np.abs(values[:, Y]).max()
        values = np.where(bare, values * source.unit(float(length), stated), values)
    if source.options.heights == "down":
        values[:, Z] *= -1
    return values


def _spacing(source: Source, header: Header, values: Floats) -> float | None:
    """The metres from each numbered station or waterline to the next; None if the figures are distances."""
    line = "station" if header.axis == X else "waterline"
    spacing = source.options.station_spacing if header.axis == X else source.options.waterline_spacing
    if header.axis == Y:
        raise source.error(f'"{header.text}" holds no half-breadths. Head their column y.')
    if spacing and not unit_named(header.text):
        return spacing
    step = np.diff(np.unique(values), append=np.inf).min()
    steps = _NUMBERING_STEPS if header.axis == X else _NUMBERING_STEPS[1:]
    if header.is_index or (step in steps and not unit_named(header.text)):
        raise source.error(f"its {line}s have numbers but no positions. Give hull.{line}_spacing, from {line} 0 to 1.")
    return None


def _side(source: Source, table: _Points) -> Net:
    """One side of the hull, from points that lie on stations, on raked sections or along chines."""
    points = table.xyz
    to_starboard = _fold_to_starboard(source, points)
    curves, are_lengthwise = _curves(source, table)
    if are_lengthwise:
        return through_chines(sorted((points[curve] for curve in curves), key=_height_amidships))
    halves = [np.sort(curve[to_starboard[curve]]) for curve in curves]
    stations = [_from_keel(points, half) for half in halves if len(half)]
    _point_out_misprints(source, table, stations)

    is_sharp = np.array([any(map(_SHARP.search, labels)) for labels in table.labels])
    sections = []
    for station in stations:
        corners = 1 + np.flatnonzero(is_sharp[station[1:-1]])
        sections.append(Section(points[station], tuple(corners.tolist()) if is_sharp.any() else None))
    return through_sections(sections)


def _fold_to_starboard(source: Source, points: Floats) -> np.ndarray:
    """Make each y a half-breadth, in place. Return whether each point belongs to the side that is used."""
    y = points[:, Y]
    if -y.min() > 2 * y.max():  # she is drawn to port
        y *= -1
    if not (np.ptp(points[:, X]) > 0 and y.max() > 0):
        raise source.error("its points have no length or no breadth. Give x along her, y across her and z up.")
    is_used = y >= -_OFF_CENTRE * y.max()
    points[:, Y] = np.abs(y)
    if is_used.all():
        return is_used
    # A point on the centreline may be given once with each side.
    used = np.flatnonzero(is_used)
    _, firsts = np.unique(points[used], axis=0, return_index=True)
    return np.isin(np.arange(len(points)), used[firsts])


def _curves(source: Source, table: _Points) -> tuple[list[Indices], bool]:
    """The points of each curve, and whether the curves run along her and not across."""
    x = table.xyz[:, X]
    length, order = np.ptp(x), np.argsort(x, kind="stable")
    stations = np.split(order, 1 + np.flatnonzero(np.diff(x[order]) > _SAME_STATION * length))
    blocks = table.blocks()
    spans = [np.ptp(x[block]) / length for block in blocks]
    if len(blocks) > 1 and min(spans) > _LENGTHWISE_SPAN:
        return blocks, True
    if sum(len(station) for station in stations if len(station) > 1) >= _LEAST_ON_STATIONS * len(x):
        are_raked = 1 < len(blocks) < len(stations) <= len(x) / 2 and max(spans) < _RAKED_SPAN
        return blocks if are_raked else stations, False

    # The points do not share their x: they lie on raked sections or along chines, each in a block or with a label.
    curves = blocks if len(blocks) > 1 else _labelled(table.labels)
    if len(curves) < 2:
        raise source.error(
            "its points do not lie on stations. Give the points of a station the same x, or part each curve "
            "from the next with a blank row."
        )
    return curves, bool(np.median([np.ptp(x[curve]) for curve in curves]) > _LENGTHWISE_SPAN * length)


def _labelled(labels: list[tuple[str, ...]]) -> list[Indices]:
    """The curves into which the first column that can do so groups the points."""
    for column in zip(*labels, strict=True):
        names, curve, counts = np.unique(column, return_inverse=True, return_counts=True)
        if len(names) > 1 and counts.min() > 1:
            return np.split(np.argsort(curve, kind="stable"), np.cumsum(counts)[:-1])
    return []


def _height_amidships(curve: Floats) -> float:
    """A key that orders chines from keel to sheer: mostly by height, and outward where they are level."""
    middle = curve[np.argmin(np.abs(curve[:, X] - curve[:, X].mean()))]
    return float(curve[:, Z].mean() + middle[Z] + _CHINE_OUTWARD_WEIGHT * middle[Y])


def _from_keel(points: Floats, section: Indices) -> Indices:
    """A station's points from keel to sheer: as they are listed, unless that is in no order."""
    y, z = points[section, Y], points[section, Z]
    listed = section if (z[0], y[0]) <= (z[-1], y[-1]) else section[::-1]
    by_height = section[np.argsort(z + _POINT_OUTWARD_WEIGHT * y, kind="stable")]
    is_in_order = girths(points[listed])[-1] <= _MOST_DETOUR * girths(points[by_height])[-1]
    ordered = listed if is_in_order else by_height
    # Zeros under the hull only say that it is not there.
    first_with_breadth = int(np.argmax(points[ordered, Y] > 0))
    return ordered[max(first_with_breadth - 1, 0) :]


def _point_out_misprints(source: Source, table: _Points, stations: list[Indices]) -> None:
    """Where every station has as many points, like points make lines along the hull."""
    if len({len(station) for station in stations}) > 1 or len(stations[0]) > _MOST_LINES_CHECKED:
        return
    points, lines = table.xyz, np.array(stations).T
    x = points[lines, X].mean(axis=0)
    if len(np.unique(x)) < len(x):
        return
    found = [
        (line[station], axis, fair)
        for line in lines
        for axis in (Y, Z)
        for station, fair in misprints(x, points[line, axis], points[:, Y].max())
    ]
    if len(found) > _MOST_MISPRINTS:
        return  # sections that were digitised one by one have no like points
    for point, axis, fair in found:
        source.warn(
            f"{table.grid.place(table.rows[point])}: {'xyz'[axis]} looks like a misprint. A fair line through its "
            f"neighbours passes near {show(fair, LENGTH, source.system)}. It was used as it stands."
        )
