"""Sections from a table of heights and half-breadths."""

import re
from dataclasses import replace

import numpy as np

from sheerline.constants import FOOT, INCH
from sheerline.errors import InputError
from sheerline.formats.cells import cell_text
from sheerline.formats.hulls.lines_table import BREADTH, DIAGONAL, HEIGHT, LENGTH, Line, LinesTable
from sheerline.formats.hulls.source import LENGTH_OVER_HALF_BEAM, Source
from sheerline.geometry.fairing import Section
from sheerline.geometry.mesh import Floats
from sheerline.geometry.offset_checks import misprints, signed_heights
from sheerline.units import LENGTH as LENGTH_UNITS
from sheerline.units import show

_SHEER = re.compile(r"sheer|shear|gunwale|gunnel|deck|rail")
_KEEL = re.compile(r"keel|profile|bottom|fairbody|cent(re|er) ?line|^cl$|skeg|stem")
_ON_DECK = re.compile(r"coaming|cabin|house|crown|camber|bulwark|toe ?rail|deck.*(cent|\bcl\b)")
_SHARP = re.compile(r"chine|knuckle|bottom|skeg")

_LEAST_LENGTH_OVER_HALF_BEAM = 2.4
"""Bare stations are in inches if that makes her longer than this, and else in feet."""
_MOST_ABOVE_SHEER = 0.15
"""If a greater share of the heights exceed the sheer's, they may be measured downward."""
_OUTWARD_WEIGHT = 0.15
"""A section's points are ordered by height plus this times half-breadth, so that a flat bottom runs outward."""
_MOST_MISPRINTS = 10

Rows = dict[int, Floats]
"""Each line's offsets in metres, by its row, with NaN where it has none."""


def table_sections(source: Source, table: LinesTable, stated: str | None) -> tuple[list[Section], str | None]:
    """The sections, and the way the bow points if the stations' names tell."""
    lines = _usable_lines(source, table)
    unit, x = _unit_and_stations(source, table, lines, stated)
    rows = {line.row: np.array([np.nan if f is None else f.metres(unit) for f in line.figures]) for line in lines}
    for line in lines:
        if line.block == BREADTH and np.nanmin(rows[line.row]) < 0 < np.nanmax(rows[line.row]):
            place = table.grid.place(line.row, table.columns[int(np.nanargmin(rows[line.row]))])
            raise InputError(f"{place}: a half-breadth cannot be negative. Correct it.")
        rows[line.row] = np.abs(rows[line.row]) if line.block == BREADTH else rows[line.row]
    _require_missing_keys(source, table, lines, rows, x is not None)
    assert x is not None
    if len(np.unique(x)) < len(x):
        twice = next(k for k in range(len(x)) if x[k] in x[:k])
        raise source.error(f"station {table.labels[twice]} lies at the same place as another. Correct its position.")
    for line in (line for line in lines if line.block == HEIGHT):
        if source.options.heights == "both" and not _SHEER.search(line.name):
            rows[line.row] = signed_heights(x, rows[line.row])
    _point_out_misprints(source, table, lines, rows, x)
    sections = _sections(source, table, lines, rows, x, unit)
    return sections, _bow_direction(table.labels[int(np.argmin(x))], table.labels[int(np.argmax(x))])


def _bow_direction(at_least_x: str, at_greatest_x: str) -> str | None:
    """From the labels of the end stations, if they name the bow or the stern."""

    def forwardness(label: str) -> int:
        name = label.casefold()
        return bool(re.search(r"stem|bow|\bfp\b", name)) - bool(re.search(r"transom|stern|\bap\b", name))

    rise = forwardness(at_greatest_x) - forwardness(at_least_x)
    if rise == 0:
        return None
    return "+x" if rise > 0 else "-x"


def _usable_lines(source: Source, table: LinesTable) -> list[Line]:
    """The lines that place points of the hull. Unlabelled blocks follow the custom: heights first."""
    seen: set[str] = set()
    for line in table.lines:
        if line.cut is None and line.block != DIAGONAL:
            plain_name = line.name.replace(" edge", "").replace(" line", "")
            if _SHEER.fullmatch(plain_name) and _one_sheer(table, line):
                line.name = "sheer"
            line.block = line.block or (BREADTH if line.name in seen else HEIGHT)
            seen.add(line.name)
    heights = {line.name for line in table.lines if line.block == HEIGHT}
    breadths = {line.name for line in table.lines if line.block == BREADTH}

    def usable(line: Line) -> bool:
        if line.cut is not None:
            return True
        paired = line.name in heights and (line.name in breadths or bool(_KEEL.search(line.name)))
        return line.block != DIAGONAL and paired and not _ON_DECK.search(line.name)

    for line in table.lines:
        if line.cut is not None and line.position is None:
            raise InputError(
                f"{table.grid.place(line.row)}: {line.name} does not say where that {line.cut} lies. "
                f'Label it with its number or its distance, as in "{line.cut} 6 in".'
            )
        lone = line.cut is None and line.block in (HEIGHT, BREADTH) and not usable(line)
        if lone and re.search("chine|knuckle|^sheer$", line.name):
            raise InputError(f"{table.grid.place(line.row)}: {line.name} needs both heights and half-breadths.")
    unused = dict.fromkeys(e.name for e in table.lines if not (usable(e) or e.block == DIAGONAL or _is_crown(e)))
    if unused:
        source.warn(f"These rows of {source.name} were not used to shape the hull: {', '.join(list(unused)[:20])}.")
    lines = [line for line in table.lines if usable(line) and any(line.figures)]
    keys = [(line.name, line.block) for line in lines]
    for k, line in enumerate(lines):
        if keys[k] in keys[:k]:
            raise InputError(f"{table.grid.place(line.row)}: {line.name} is given twice. Remove or rename one.")
    for cut in ("waterline", "buttock"):
        places = [(line.position, line.from_waterline) for line in lines if line.cut == cut]
        if len(set(places)) < len(places):
            raise source.error(f"two of its {cut}s lie at the same place. Give those below the waterline a minus sign.")
    if not any(line.block == BREADTH for line in lines):
        raise source.error("it has no half-breadths. Label their rows, or their block, as half-breadths.")
    return lines


def _is_crown(line: Line) -> bool:
    return line.block == HEIGHT and bool(re.search(r"^crown|deck.*(crown|cent|\bcl\b)", line.name))


def _one_sheer(table: LinesTable, line: Line) -> bool:
    """Whether "sheer" among the heights and "deck" among the half-breadths can only be one line."""
    return sum(bool(_SHEER.search(other.name)) and not _ON_DECK.search(other.name) for other in table.lines) <= 2


def _unit_and_stations(
    source: Source, table: LinesTable, lines: list[Line], stated: str | None
) -> tuple[float, Floats | None]:
    """The size of the unit of bare figures, and the stations' x if that can be known."""
    spacing, numbers = source.options.station_spacing, table.numbers
    by_number = np.array(numbers) * spacing if spacing and numbers else None
    if spacing and by_number is None and table.positions is None:
        raise source.error("some stations have no number. Add a row labelled x, with each station's position.")
    positions = table.positions if by_number is None else None
    breadths = [figure for line in lines if line.block == BREADTH for figure in line.figures if figure]
    widest = max(breadths, key=lambda figure: abs(figure.value))
    span = float(np.ptp([figure.value for figure in positions])) if positions else 0.0
    if widest.bare:
        unit = source.unit(
            span if positions and positions[-1].bare else LENGTH_OVER_HALF_BEAM * abs(widest.value), stated
        )
    elif (
        positions and any(each.bare and each.value for each in positions) and not (stated or source.options.file_units)
    ):
        word, unit = ("in", INCH) if span * INCH > _LEAST_LENGTH_OVER_HALF_BEAM * abs(widest.value) else ("ft", FOOT)
        source.notes.estimate("hull.file_units", word, "suits her beam")
        source.notes.warn(
            "hull.file_units",
            f"The stations of {source.name} have no unit. It was guessed to be {word}, which makes her "
            f"{show(span * unit, LENGTH_UNITS, source.system)} long. Give hull.file_units to confirm or change that.",
        )
    else:
        unit = source.unit(span, stated or source.options.file_units or "in")
    return unit, np.array([figure.metres(unit) for figure in positions]) if positions else by_number


def _is_numbered(lines: list[Line], cut: str) -> bool:
    """Whether waterlines or buttocks are labelled 1, 2, 3, and not by their distances."""
    labels = [
        line.position for line in lines if line.cut == cut and line.position and not line.name.startswith(("z", "y"))
    ]
    values = sorted({figure.value for figure in labels})
    counted = all(figure.bare and figure.value.is_integer() for figure in labels) and any(values)
    named = any(line.cut == cut and re.search("[a-z]", line.name) for line in lines)
    return bool(counted and named and np.diff([0.0, *values] if len(values) == 1 else values).min() == 1)


def _require_missing_keys(source: Source, table: LinesTable, lines: list[Line], rows: Rows, placed: bool) -> None:
    """Refuse a table that needs keys of [hull] which were not given, and name them all at once."""
    options, needs = source.options, []
    if not placed:
        if table.numbers is None:
            raise source.error("it does not say where its stations lie. Add a row labelled x, with their positions.")
        needs.append("its stations have numbers but no positions: give hull.station_spacing, from station 0 to 1")
    for cut, given in (("waterline", options.waterline_spacing), ("buttock", options.buttock_spacing)):
        if given is None and _is_numbered(lines, cut):
            needs.append(f"its {cut}s have numbers but no positions: give hull.{cut}_spacing")
    heights = [line for line in lines if line.block == HEIGHT]
    sheer = next((rows[line.row] for line in heights if _SHEER.search(line.name)), None)
    if options.heights is None and heights:
        others = np.array([rows[line.row] for line in heights if not _SHEER.search(line.name)]).reshape(
            -1, len(table.columns)
        )
        over = float((others > sheer).sum() / max(np.isfinite(others).sum(), 1)) if sheer is not None else 0.0
        about_water = any(line.from_waterline for line in lines) and options.waterline is None
        if over > _MOST_ABOVE_SHEER or (about_water and not (others < 0).any()):
            needs.append(
                'it does not say which way its heights run: give hull.heights = "down" if from a line above her, '
                '"both" if both ways from the waterline with no sign, or "up" if from a base (and then give '
                "that of any LWL as hull.waterline)"
            )
    if needs:
        raise source.error("; and ".join(needs) + ".")


def _point_out_misprints(source: Source, table: LinesTable, lines: list[Line], rows: Rows, x: Floats) -> None:
    breadth = max(np.nanmax(rows[line.row]) for line in lines if line.block == BREADTH)
    breaks = np.array([bool(re.search(r"(?i)stem|stern|transom|bow", label)) for label in table.labels])
    runs = {line.row: np.where(breaks, np.nan, rows[line.row]) for line in lines}
    found = [(line, *each) for line in lines if line.block != LENGTH for each in misprints(x, runs[line.row], breadth)]
    for line, station, fair in found[:_MOST_MISPRINTS]:
        column = table.columns[station]
        figure, written = line.figures[station], cell_text(table.grid.cell(line.row, column))
        if figure and not figure.bare and written.count("-") >= 2:
            eighths = round(8 * abs(fair) / INCH)
            expected = f"{eighths // 96}-{eighths // 8 % 12}-{eighths % 8}"
        else:
            expected = show(fair, LENGTH_UNITS, source.system)
        source.warn(
            f"{table.grid.place(line.row, column)}: {written} looks like a misprint. A fair line through its "
            f"neighbours passes near {expected}. It was used as it stands."
        )


def _sections(
    source: Source, table: LinesTable, lines: list[Line], rows: Rows, x: Floats, unit: float
) -> list[Section]:
    options = source.options
    way = -1.0 if options.heights == "down" else 1.0
    about_water = any(line.from_waterline for line in lines)
    named = {(line.name, line.block): rows[line.row] for line in lines if line.cut is None}
    fair = any(line.cut for line in lines)
    curves, sharp, sheer = [], [], None
    for line in lines:
        if line.cut is not None and line.position is not None:
            spacing = options.waterline_spacing if line.cut == "waterline" else options.buttock_spacing
            at = line.position.value * spacing if spacing and line.position.bare else line.position.metres(unit)
            if line.cut == "waterline":
                from_water = line.from_waterline or (about_water and at < 0)
                curve = (
                    x,
                    rows[line.row],
                    np.full(len(x), (options.waterline or 0.0) + at if from_water else way * at),
                )
            else:
                curve = (x, np.full(len(x), abs(at)), way * rows[line.row])
        elif line.block == HEIGHT:
            half = named.get((line.name, BREADTH), np.zeros(len(x)))
            half = np.nan_to_num(half) if _KEEL.search(line.name) else half
            along = named.get((line.name, LENGTH), x)
            curve = (np.where(np.isnan(along), x, along), half, way * rows[line.row])
            sheer = curve[2] if line.name == "sheer" else sheer
        else:
            continue
        curves.append(np.column_stack(curve))
        sharp.append(line.cut is None and (not fair or bool(_SHARP.search(line.name))))
    points, is_sharp = np.stack(curves, axis=1), np.array(sharp)
    levels = np.unique([curve[0, 2] for curve in curves if np.ptp(curve[:, 2]) == 0])
    has_keel = any(block == HEIGHT and _KEEL.search(name) for name, block in named)
    crowns = next((line.figures for line in table.lines if _is_crown(line)), [None] * len(x))
    sections = []
    for k, station in enumerate(points):
        known = np.isfinite(station).all(axis=1) & ~(station[:, 2] > (np.inf if sheer is None else sheer[k] + 1e-9))
        if known.any():
            section = _section(station[known], is_sharp[known], None if has_keel else levels)
            rise = way * figure.metres(unit) - section.points[-1, 2] if (figure := crowns[k]) else 0.0
            sections.append(replace(section, crown=max(float(rise), 0.0)))
    return sections


def _section(points: Floats, sharp: np.ndarray, levels: Floats | None) -> Section:
    """Points in order from keel to sheer. With no keel line, `levels` tells where the section must have ended."""
    order = (
        np.argsort(points[:, 2] + _OUTWARD_WEIGHT * points[:, 1], kind="stable")
        if levels is None or sharp.any()
        else np.lexsort(points.T[1:])
    )
    points, sharp = points[order], sharp[order]
    if levels is not None and points[:, 1].any():
        first = max(int(np.argmax(points[:, 1] > 0)) - 1, 0)  # zeros under the hull only say that it is not there
        points, sharp = points[first:], sharp[first:]
        under = levels[levels < points[0, 2]]
        if len(under) and len(points) > 1 and points[0, 1] > 0 and not sharp[0]:
            (y0, z0), (y1, z1) = points[:2, 1:]
            # A bottom is flatter than the side above it: halfway between level and straight on.
            drop = 0.5 * y0 * (z1 - z0) / max(y1 - y0, 1e-9 * y0)
            points = np.concatenate([[(points[0, 0], 0.0, max(z0 - drop, (z0 + 3 * under.max()) / 4))], points])
            sharp = np.concatenate([[False], sharp])
    return Section(points, tuple((1 + np.flatnonzero(sharp[1:-1])).tolist()) if sharp.any() else None)
