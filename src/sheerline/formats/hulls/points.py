"""Offsets as x, y, z points, and FREE!ship's surface and chine files."""

import re
from itertools import pairwise

import numpy as np

from sheerline.errors import InputError
from sheerline.formats.cells import cell_text, is_error
from sheerline.formats.grid import Grid
from sheerline.formats.hulls.figures import FigureReader, is_empty, looks_numeric, unit_named
from sheerline.formats.hulls.source import CUT_SHORT, LENGTH_OVER_HALF_BEAM, Source
from sheerline.geometry.fairing import Section, through_chines, through_sections
from sheerline.geometry.hull import Net
from sheerline.geometry.mesh import Floats
from sheerline.geometry.offset_checks import misprints
from sheerline.units import LENGTH, show

_HEADERS = (
    r"x|long\w*|length|position|distance",
    r"y|half[\W_]?(?:breadth|beam|width)|breadth|width|offset|trans\w*",
    r"z|height|vert\w*|waterline|wl",
)
"""Each starts with its axis, which is preferred to its other names."""

_SHARP = re.compile(r"(?i)chine|knuckle|corner")

_SAME_STATION = 1e-4
"""Points whose x differs by less than this share of her length lie on one station."""
_LEAST_ON_STATIONS = 0.9
"""The share of the points that must share their x with another, for the table to be one of stations."""
_LENGTHWISE_SPAN, _RAKED_SPAN = 0.3, 0.2
"""A curve that spans more than the first share of her length is a chine; less than the second, a raked section."""
_MOST_MISPRINTS = 3


def freeship_side(source: Source, grid: Grid) -> Net | None:
    """The hull in a file that starts with FREE!ship's flag for its unit; None for any other file."""
    flag = cell_text(grid.rows[0][0])
    if len(grid.rows[0]) != 1 or flag not in ("0", "1") or len(grid.rows) < 2 or not looks_numeric(grid.rows[1][0]):
        return None
    end = next((row for row, cells in enumerate(grid.rows) if cell_text(cells[0]).upper() == "EOF"), None)
    if end is None:
        if len(grid.rows[-1]) < 3:
            raise source.error(f"it is cut short (truncated) in its last line. {CUT_SHORT}")
        source.warn(f"{source.name} does not end with EOF. Check that it is not cut short.")
    rows = list(range(1, end or len(grid.rows)))
    points = _points(source, grid, rows, [0, 1, 2], "ft" if flag == "1" else "m")
    return _side(source, grid, rows, points, _blank_rows(grid, rows))


def points_side(source: Source, grid: Grid, stated: str | None) -> Net | None:
    """The hull in a table of points; None for any other table."""
    found = _columns(grid)
    if found is None:
        return None
    head, columns = found
    if head >= 0:
        below = [cell_text(cell) for cell in grid.rows[min(head + 1, len(grid.rows) - 1)]]
        units = {
            unit_named(cell_text(grid.cell(head, c))) or unit_named(f"({''.join(below[c : c + 1])})") for c in columns
        }
        if len(units - {None}) > 1:
            raise InputError(f"{grid.place(head)}: x, y and z are in different units. Give all three in one.")
        stated = next(iter(units - {None}), stated)
    rows = [
        row
        for row in range(head + 1, len(grid.rows))
        if sum(looks_numeric(grid.cell(row, column)) for column in columns) > (len(grid.rows[row]) < 3)
        and (is_error(grid.rows[row][0]) or not cell_text(grid.rows[row][0]).startswith("#"))
    ]
    for row in rows if head >= 0 else ():
        if len(grid.rows[row]) > len(grid.rows[head]) and looks_numeric(grid.rows[row][-1]):
            raise InputError(f"{grid.place(row)} has more figures than there are headers. Check its decimal marks.")
    points = _points(source, grid, rows, columns, stated)
    others = [column for column in range(len(grid.rows[max(head, 0)])) if column not in columns]
    labels = [tuple(cell_text(grid.cell(row, column)) for column in others) for row in rows]
    return _side(source, grid, rows, points, _blank_rows(grid, rows), labels)


def _columns(grid: Grid) -> tuple[int, list[int]] | None:
    """The row of headers, or -1, and the columns of x, y and z."""
    for row, cells in enumerate(grid.rows[:60]):
        names = [cell_text(cell).casefold().lstrip("# ") for cell in cells]
        found = [
            [
                k
                for pattern in (each[0], each)
                for k, name in enumerate(names)
                if re.match(rf"({pattern})(?![a-z])\D*$", name)
            ]
            for each in _HEADERS
        ]
        if not found[0]:
            found[0] = [k for k, name in enumerate(names) if name.startswith("sta") and len(names) <= 4]
        if all(found) and len(cells) < 10:
            return row, [each[0] for each in found]
    threes = sum(len(cells) == 3 and all(map(looks_numeric, cells)) for cells in grid.rows)
    return (-1, [0, 1, 2]) if threes >= max(6, 0.7 * len(grid.rows)) else None


def _points(source: Source, grid: Grid, rows: list[int], columns: list[int], stated: str | None) -> Floats:
    source.check_points(len(rows))
    if len(rows) < 4:
        raise source.error("it has too few points for a hull. Give at least two stations, from keel to sheer.")
    figures, found = FigureReader(source, grid), []
    for row in rows:
        for column in columns:
            if is_empty(grid.cell(row, column)):
                raise InputError(f"{grid.place(row, column)} is blank. Give x, y and z for every point.")
            found.append(figures.at(row, column))
    values = np.array([figure.value for figure in found if figure]).reshape(-1, 3)
    bare = np.array([figure.bare for figure in found if figure]).reshape(-1, 3)
    heads = [
        cell_text(cell).casefold() for cells in grid.rows[: rows[0]] for cell in cells[columns[0] : columns[0] + 1]
    ]
    numbered = any(re.fullmatch(r"sta\w*\.?( no\.?)?", head) for head in heads) and bare[:, 0].all()
    spacing = source.options.station_spacing
    if numbered and spacing:
        values[:, 0], bare[:, 0] = values[:, 0] * spacing, False
    elif numbered and np.diff(np.unique(values[:, 0]), append=np.inf).min() in (0.5, 1.0):
        raise source.error(
            "its stations have numbers but no positions. Give hull.station_spacing, from station 0 to 1."
        )
    if (bare & (values != 0)).any():
        length = np.ptp(values[:, 0]) if bare[:, 0].any() else LENGTH_OVER_HALF_BEAM * np.abs(values[:, 1]).max()
        values = np.where(bare, values * source.unit(float(length), stated), values)
    return values * (1.0, 1.0, -1.0 if source.options.heights == "down" else 1.0)


def _blank_rows(grid: Grid, rows: list[int]) -> list[int]:
    """The points that follow a gap in the file."""
    return [k for k in range(1, len(rows)) if grid.numbers[rows[k]] > grid.numbers[rows[k - 1]] + 1]


def _side(
    source: Source,
    grid: Grid,
    rows: list[int],
    points: Floats,
    gaps: list[int],
    labels: list[tuple[str, ...]] | None = None,
) -> Net:
    """One side of the hull, from points that lie on stations, on raked sections or along chines."""
    length, y = np.ptp(points[:, 0]), points[:, 1]
    y *= -1.0 if -y.min() > 2 * y.max() else 1.0
    one_side = y >= -0.01 * y.max()
    if not (length > 0 and y.max() > 0):
        raise source.error("its points have no length or no breadth. Give x along her, y across her and z up.")
    points[:, 1] = np.abs(y)
    if not one_side.all():  # a point on the centreline may be given with each side
        kept = np.flatnonzero(one_side)
        one_side = np.isin(np.arange(len(y)), kept[np.unique(points[kept], axis=0, return_index=True)[1]])
    order = np.argsort(points[:, 0], kind="stable")
    stations = np.split(order, 1 + np.flatnonzero(np.diff(points[order, 0]) > _SAME_STATION * length))
    curves = [np.arange(start, stop) for start, stop in pairwise([0, *gaps, len(points)]) if stop > start + 1]
    lengthwise = len(curves) > 1 and all(np.ptp(points[curve, 0]) > _LENGTHWISE_SPAN * length for curve in curves)
    if not lengthwise and sum(len(each) for each in stations if len(each) > 1) < _LEAST_ON_STATIONS * len(points):
        # The points do not share their x: they lie on raked sections, or along chines, each with its own label.
        curves = curves if len(curves) > 1 else _labelled(labels or [])
        if len(curves) < 2:
            raise source.error(
                "its points do not lie on stations. Give the points of a station the same x, or part each curve "
                "from the next with a blank row."
            )
        lengthwise = np.median([np.ptp(points[curve, 0]) for curve in curves]) > _LENGTHWISE_SPAN * length
        stations = curves
    elif not lengthwise and len(curves) > 1 and len(curves) < len(stations) <= len(points) / 2:
        stations = curves if max(np.ptp(points[curve, 0]) for curve in curves) < _RAKED_SPAN * length else stations
    if lengthwise:
        return through_chines(sorted((points[curve] for curve in curves), key=_height_amidships))
    ordered = [_from_keel(points, np.sort(each[one_side[each]])) for each in stations if one_side[each].any()]
    _point_out_misprints(source, grid, rows, points, ordered)
    marked = np.array([any(map(_SHARP.search, label)) for label in labels or [()] * len(points)])
    return through_sections(
        [
            Section(points[each], tuple((1 + np.flatnonzero(marked[each[1:-1]])).tolist()) if marked.any() else None)
            for each in ordered
        ]
    )


def _labelled(labels: list[tuple[str, ...]]) -> list[np.ndarray]:
    """The curves into which the first column that can do so groups the points."""
    for column in zip(*labels, strict=True):
        names, curve, counts = np.unique(column, return_inverse=True, return_counts=True)
        if len(names) > 1 and counts.min() > 1:
            return np.split(np.argsort(curve, kind="stable"), np.cumsum(counts)[:-1])
    return []


def _height_amidships(curve: Floats) -> float:
    """A key that orders chines from keel to sheer: mostly by height, and outward where they are level."""
    _, y, z = curve[np.argmin(np.abs(curve[:, 0] - curve[:, 0].mean()))]
    return float(curve[:, 2].mean() + z + 0.3 * y)


def _from_keel(points: Floats, section: np.ndarray) -> np.ndarray:
    """A station's points from keel to sheer: as they are listed, unless that is in no order."""
    y, z = points[section, 1], points[section, 2]
    listed = section if (z[0], y[0]) <= (z[-1], y[-1]) else section[::-1]
    risen = section[np.argsort(z + 0.01 * y, kind="stable")]
    girths = [np.linalg.norm(np.diff(points[each], axis=0), axis=1).sum() for each in (listed, risen)]
    ordered = listed if girths[0] <= 1.05 * girths[1] else risen
    # Zeros under the hull only say that it is not there.
    return ordered[max(int(np.argmax(points[ordered, 1] > 0)) - 1, 0) :]


def _point_out_misprints(
    source: Source, grid: Grid, rows: list[int], points: Floats, stations: list[np.ndarray]
) -> None:
    """Where every station has as many points, like points make lines along the hull."""
    if len({len(each) for each in stations}) > 1 or len(stations[0]) > 200:
        return
    lines = np.array(stations).T
    x = points[lines, 0].mean(axis=0)
    if len(np.unique(x)) < len(x):
        return
    found = [
        (line[station], axis, fair)
        for line in lines
        for axis in (1, 2)
        for station, fair in misprints(x, points[line, axis], points[:, 1].max())
    ]
    # Sections that were digitised one by one have no like points, and would seem full of misprints.
    for point, axis, fair in found if len(found) <= _MOST_MISPRINTS else ():
        source.warn(
            f"{grid.place(rows[point])}: {'xyz'[axis]} looks like a misprint. A fair line through its neighbours "
            f"passes near {show(fair, LENGTH, source.system)}. It was used as it stands."
        )
