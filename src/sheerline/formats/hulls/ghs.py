"""GHS geometry files: shapes of polygonal sections, placed as components of parts."""

import re
from collections.abc import Callable

import numpy as np

from sheerline.constants import FOOT
from sheerline.formats.hulls.source import CUT_SHORT, Source
from sheerline.formats.text import decode
from sheerline.geometry.mesh import Floats, Indices, Mesh, joined
from sheerline.geometry.polyline import girth_shares
from sheerline.geometry.repair.imported import FileSurface
from sheerline.geometry.repair.polygons import filled, triangulated, zipped
from sheerline.geometry.repair.topology import volume

Lines = list[tuple[int, str]]

_TELLING_TWIST = 1e-3
"""A share of her volume."""
_DISPLACING = 1
"""The class of a part that displaces water, as against a tank or a sail."""
_SHAPE, _COMPONENT, _PART, _END = "*", "**", "***", "****"
"""The lines that begin each kind of record."""


def read_ghs(source: Source) -> FileSurface:
    """The displacing parts of a GHS geometry file, with their sections joined by straight lines."""
    text = decode(source.data, source.name)
    source.check_points(text.count("\n"))
    records: list[tuple[str, Lines]] = [("", [])]
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if re.fullmatch(r"\*{1,4}", line):
            records.append((line, []))
        elif line or records[-1][0] == _PART:
            records[-1][1].append((number, line))
    if len(records) == 1:
        raise source.error("it is not a GHS geometry file: it has no shapes. Export it again.")
    if not any(mark == _END for mark, _ in records):
        raise source.error(f"it is cut short (truncated): it does not end with ****. {CUT_SHORT}")
    shapes = {lines[0][1]: _sections(source, lines) for mark, lines in records if mark == _SHAPE and lines}
    parts = [lines for mark, lines in records if mark == _PART and len(lines) > 6]
    wanted = {name for lines in parts if _numbers(source, lines, 2, 1)[0] == _DISPLACING for _, name in lines[6:]}
    solids: list[Mesh] = []
    components = [lines for mark, lines in records if mark == _COMPONENT and lines]
    for lines in components:
        if parts and lines[0][1] not in wanted:
            continue
        side = _numbers(source, lines, 1, 1)[0]
        effect = _numbers(source, lines, 2, 1)[0]
        shift = _numbers(source, lines, 3, 3)
        if len(lines) < 5 or lines[4][1] not in shapes:
            raise source.error("this component names no shape of the file. Export it again.", lines[0][0])
        if effect != 1:
            done = "left out, not deducted" if effect <= 0 else "counted in full"
            source.warn(f"Component {lines[0][1]} of {source.name} has an effectiveness of {effect:g}, but was {done}.")
        if effect > 0:
            source.check_points(sum(len(solid.vertices) for solid in solids) // 2)
            solid = _solid([_placed(section, side) for section in shapes[lines[4][1]]])
            solids.append(Mesh(solid.vertices + shift, solid.faces))
    if not solids:
        raise source.error("it has no displacing part. Export the hull.")
    mesh = joined(solids)
    if source.options.file_units is None and any(line.upper() == "P:M" for _, line in records[0][1]):
        source.warn(
            f"{source.name} was read in feet, as GHS files are written, which makes her "
            f"{FOOT * np.ptp(mesh.vertices[:, 0]):.4g} m long. "
            'If FREE!ship wrote it in metres, give hull.file_units = "m".'
        )
    size = source.unit(0.0, None if source.options.file_units else "ft")
    return FileSurface(Mesh(mesh.vertices * size, mesh.faces), bow="-x", up="+z", lofted=True)


def _numbers(source: Source, lines: Lines, row: int, count: int) -> Floats:
    if row >= len(lines):
        raise source.error(f"this record ends too soon. {CUT_SHORT}", lines[-1][0])
    try:
        values = np.array(re.split(r"[,\s]+", lines[row][1])[:count], dtype=np.float64).reshape(count)
    except ValueError:
        raise source.error(f"this line should start with {count} numbers. Correct it.", lines[row][0]) from None
    source.check_numbers(values)
    return values


def _sections(source: Source, lines: Lines) -> list[Floats]:
    sections, row = [], 2
    for _ in range(int(_numbers(source, lines, 1, 1)[0])):
        x, count = _numbers(source, lines, row, 2)
        if count < 1:
            raise source.error("a section needs at least one point. Correct it.", lines[row][0])
        sections.append(np.array([(x, *_numbers(source, lines, row + 1 + k, 2)) for k in range(int(count))]))
        row += 1 + int(count)
    if len(sections) < 2:
        raise source.error("a shape needs at least two sections. Correct it.", lines[0][0])
    return sorted(sections, key=lambda section: section[0, 0])


def _placed(section: Floats, side: float) -> Floats:
    """A section as a whole ring, anticlockwise with y to the right."""
    mirror = section[::-1] * (1.0, -1.0, 1.0)
    if side == 0:
        # Its mirror joins it across its innermost edge, wherever the list of points starts.
        inner = np.maximum(section[:, 1], np.roll(section[:, 1], 1))
        half = np.roll(section, -int(np.argmin(inner)) if inner.min() == 0 < inner[0] else 0, axis=0)
        ring = np.concatenate([half, half[::-1] * (1.0, -1.0, 1.0)])
    else:
        ring = section if side > 0 else mirror
    return ring if _area(ring) >= 0 else ring[::-1]


def _area(ring: Floats) -> float:
    return float(ring[:, 1] @ np.roll(ring[:, 2], -1) - ring[:, 2] @ np.roll(ring[:, 1], -1)) / 2


def _sides(ring: Floats) -> tuple[Floats, Floats]:
    """A ring's two sides, each from its lowest point on its own centreline to its highest."""
    middle = (ring[:, 1].max() + ring[:, 1].min()) / 2
    y, after = ring[:, 1] - middle, np.roll(ring, -1, axis=0)
    across = np.flatnonzero(y * np.roll(y, -1) < 0)
    share = (y[across] / (y[across] - np.roll(y, -1)[across]))[:, None]
    ring = np.insert(ring, across + 1, ring[across] + share * (after[across] - ring[across]), axis=0)
    central = np.flatnonzero(np.abs(ring[:, 1] - middle) <= 1e-3 * np.ptp(y) + 1e-12 * abs(middle))
    central = central if len(central) else np.arange(len(ring))
    keel, top = central[np.argmin(ring[central, 2])], central[np.argmax(ring[central, 2])]
    ring, top = np.roll(ring, -keel, axis=0), (top - keel) % len(ring)
    return ring[: top + 1], np.concatenate([ring[:1], ring[top:][::-1]])


def _solid(rings: list[Floats]) -> Mesh:
    """With plain triangles between the sections, unless the twist of her panels tells in her volume."""
    plain, twisted = _lofted(rings, zipped), _lofted(rings, _strip)
    return twisted if abs(volume(twisted) - volume(plain)) > _TELLING_TWIST * abs(volume(plain)) else plain


def _lofted(rings: list[Floats], strip_between: Callable[[Indices, Indices, Floats, Floats], Indices]) -> Mesh:
    """Straight lines from each section to the next, as GHS takes them, between points at like heights and girths."""
    sides = [_without_repeats(side) for ring in rings for side in _sides(ring)]
    vertices = np.concatenate(sides)
    numbers = np.split(np.arange(len(vertices)), np.cumsum([len(side) for side in sides])[:-1])
    along = [girth_shares(side * (0.0, 0.2, 1.0)) for side in sides]
    faces = []
    for fore, aft in zip(range(len(sides)), range(2, len(sides)), strict=False):
        strip = strip_between(numbers[fore], numbers[aft], along[fore], along[aft])
        faces.append(strip[:, ::-1] if fore % 2 else strip)  # every second side is to port
    for starboard, port, way in ((numbers[0], numbers[1], -1), (numbers[-2], numbers[-1], 1)):
        ring = [*starboard.tolist(), *port[-2:0:-1].tolist()][::way]
        faces.append(np.array(filled(vertices, ring, np.array([way, 0.0, 0.0])), dtype=np.int64).reshape(-1, 3))
    sizes = np.concatenate([np.full(len(polygons), polygons.shape[1]) for polygons in faces])
    return triangulated(vertices, np.concatenate(faces, axis=None), sizes)


def _without_repeats(side: Floats) -> Floats:
    """Its two ends are kept, even if they are one point."""
    is_new = np.diff(side, axis=0).any(axis=1)
    return side[np.concatenate([[True], is_new])] if is_new.any() else side


def _strip(fore: Indices, aft: Indices, along_fore: Floats, along_aft: Floats) -> Indices:
    """Quads, which may twist, between two sections whose points pair off; and triangles between any others."""
    if len(fore) == len(aft) and np.abs(along_fore - along_aft).max() < np.diff(along_fore).max(initial=0) / 2:
        return np.column_stack([fore[:-1], fore[1:], aft[1:], aft[:-1]])
    return zipped(fore, aft, along_fore, along_aft)
