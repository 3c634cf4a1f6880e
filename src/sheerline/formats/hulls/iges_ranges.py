"""Mending IGES B-splines whose writers left off their parameter ranges, and counting a file's surfaces.

The layout is that of IGES 5.3: section 2.2.4 for the records, and entities 126 and 128.
"""

import re
from collections import defaultdict
from contextlib import suppress

_CURVE, _SURFACE = 126, 128
_SURFACES = (114, 118, 120, 122, _SURFACE, 140, 143, 144)
"""Parametric spline, ruled, revolved, extruded, B-spline, offset, bounded and trimmed."""
_SECTION = 72
"""The column, counted from 0, of each record's section letter."""
_DATA = 64
"""Columns of data in a parameter record. The next 8 number its entity's directory record."""
_FIELD = 8
"""Columns in a field of a directory record."""


def _sections(data: bytes) -> dict[str, list[str]]:
    sections = defaultdict(list)
    for line in data.splitlines():
        record = line.decode("latin-1")
        sections[record[_SECTION : _SECTION + 1]].append(record)
    return sections


def shown_surfaces(data: bytes) -> int:
    """How many surfaces are neither hidden nor part of another entity. Planes, which may be endless, do not count."""
    kinds = {str(kind) for kind in _SURFACES}
    return sum(
        record[:_FIELD].strip() in kinds and not record[8 * _FIELD : 8 * _FIELD + 4].strip(" 0")
        for record in _sections(data)["D"][::2]
    )


def with_ranges(data: bytes) -> bytes:
    """The file with each missing range taken from its spline's knots; the same bytes if none is missing."""
    sections = _sections(data)
    marks = re.match(r"\s*(?:1H(.))?.\s*(?:1H(.))?", "".join(sections["G"][:1]))
    comma, stop = (marks[1] or ",", marks[2] or ";") if marks else (",", ";")
    entities: dict[str, list[str]] = defaultdict(list)
    for record in sections["P"]:
        entities[record[_DATA:_SECTION].strip(" ").lstrip("0")].append(record[:_DATA])

    is_mended = False
    for number, records in entities.items():
        with suppress(ValueError, IndexError):  # Open CASCADE judges whatever else is wrong
            if fields := _completed([field.strip() for field in "".join(records).split(stop)[0].split(comma)]):
                entities[number] = _wrapped([field + comma for field in fields[:-1]] + [fields[-1] + stop])
                is_mended = True
    return _rewritten(sections, entities) if is_mended else data


def _completed(fields: list[str]) -> list[str] | None:
    """A B-spline's fields with its whole range; None for one that has a range, and for any other entity."""
    if fields[0] not in (str(_CURVE), str(_SURFACE)):
        return None
    directions, at = (1, 7) if fields[0] == str(_CURVE) else (2, 10)
    ranges, points = [], 1
    for direction in range(directions):
        count, degree = int(fields[1 + direction]) + 1, int(fields[1 + directions + direction])
        ranges += [fields[at + degree], fields[at + count]]
        at, points = at + count + degree + 1, points * count
    at += 4 * points  # a weight and three coordinates each
    given = [float(field.upper().replace("D", "E") or 0) for field in fields[at : at + len(ranges)]]
    if len(fields) < at or (len(given) == len(ranges) and given[0] != given[1]):
        return None
    return fields[:at] + ranges + fields[at + len(ranges) :]


def _wrapped(fields: list[str]) -> list[str]:
    records = [""]
    for field in fields:
        if len(records[-1]) + len(field) > _DATA:
            records.append("")
        records[-1] += field
    return records


def _rewritten(sections: dict[str, list[str]], entities: dict[str, list[str]]) -> bytes:
    """Each directory entry points to its entity's first parameter record, and counts its records."""
    directory: list[str] = []
    parameters: list[str] = []
    for first, second in zip(sections["D"][::2], sections["D"][1::2], strict=False):
        number = len(directory) + 1
        records = entities[str(number)]
        directory.append(f"{first[:_FIELD]}{len(parameters) + 1:8}{first[2 * _FIELD :]}")
        directory.append(f"{second[: 3 * _FIELD]}{len(records):8}{second[4 * _FIELD :]}")
        for record in records:
            parameters.append(f"{record:{_DATA}}{number:8}P{len(parameters) + 1:7}")
    counts = f"S{len(sections['S']):7}G{len(sections['G']):7}D{len(directory):7}P{len(parameters):7}"
    lines = [*sections["S"], *sections["G"], *directory, *parameters, f"{counts:{_SECTION}}T{1:7}", ""]
    return "\n".join(lines).encode("latin-1")
