"""FREE!ship's own files, ``.fbm`` and ``.ftm``, of versions 1.0 to 5.0. Each holds one control net.

A test of `version` is of the code from which a value is in the file. docs/methods/free-form.md has the layout.
"""

import re
from dataclasses import dataclass, replace

import numpy as np

from sheerline import limits
from sheerline.constants import FOOT, INCH, POUND
from sheerline.formats.hulls.freeship_values import (
    BINARY_START,
    SIGNATURE,
    VERSIONS,
    BinaryValues,
    CutShort,
    Malformed,
    TextValues,
    Values,
)
from sheerline.formats.hulls.net_checks import check_net
from sheerline.formats.hulls.source import CUT_SHORT, Source
from sheerline.geometry.freeform.net import MOST_STEPS, ControlNet, Face, Layer, Topology, edge_between

SMOOTH, CREASE, DART, CORNER = range(4)
"""The types of a control point."""

_VERSION_2_5 = VERSIONS.index("2.5")
_OTHER_PROGRAM = (
    "It may be from DELFTship, whose format is not published; export the hull from it as a mesh or as offsets."
)


@dataclass(frozen=True)
class FileUnits:
    """The size in SI of a file's units."""

    name: str
    length: float
    thickness: float
    density: float


METRIC = FileUnits("m", 1.0, 0.001, 1000.0)
IMPERIAL = FileUnits("ft", FOOT, INCH, POUND / FOOT**3)


@dataclass(frozen=True)
class Project:
    """What a file says about its hull, in SI. Its sizes were typed in by her designer, and may be wrong."""

    name: str = ""
    designer: str = ""
    comment: str = ""
    length: float = 1.0
    beam: float = 1.0
    draft: float | None = None
    """From the lowest point of the layers that float, keel and all; None if it was not set."""
    water_density: float = 1025.0
    units: FileUnits = METRIC

    @property
    def bow(self) -> str | None:
        """Our own files say which way it points."""
        stated = re.search(r"bow: ([-+]x)", self.comment)
        return stated[1] if stated else None


@dataclass(frozen=True, eq=False)
class FreeshipModel:
    project: Project
    net: ControlNet


def read_freeship(source: Source) -> FreeshipModel:
    """The form, binary or text, is told from the first bytes and not from the name."""
    source.check_is_there()
    binary = source.data.startswith(BINARY_START)
    start = source.data[:200].replace(b"\0", b"")
    if not binary and not re.match(rb"\W*FREE!ship[ \t]*[\r\n]", start):
        if b"delftship" in start.lower():
            raise source.error(
                "it is from DELFTship, whose format is not published. Export the hull from it as a mesh or as offsets."
            )
        raise source.error(f"this is not a FREE!ship 1.x-5.0 file. {_OTHER_PROGRAM}")
    problems = []
    # Some files that are marked 2.5 lack the first of the two things that came with it, or both.
    for lacking in range(3):
        values = BinaryValues(source.data) if binary else TextValues(source.data, source.name)
        version = None
        try:
            values.string()
            version = values.version()
            return _model(values, version, lacking, source)
        except CutShort:
            problems.append(f"it is cut short, or damaged near {values.place}. {CUT_SHORT}")
        except Malformed as why:
            problems.append(
                f"this is not a sound {SIGNATURE} 1.x-5.0 file: at {values.place}, {why}. "
                f"If it is damaged, save it again. {_OTHER_PROGRAM}"
            )
        if version != _VERSION_2_5:
            break
    raise source.error(problems[0])


def _model(values: Values, version: int, lacking: int, source: Source) -> FreeshipModel:
    if version >= len(VERSIONS):
        raise Malformed("its version is unknown")
    steps = values.below(MOST_STEPS, "the precision") + 1
    _skip_display(values, version, lacking)
    project = _project(values)
    _skip_settings(values, version, lacking)
    layers = tuple(_layer(values, version, project.units) for _ in range(_size(values, source, "layers"))) or (Layer(),)
    values.integer()  # the active layer

    points, types = [], []
    for _ in range(_size(values, source, "control points")):
        points.append(values.finite(3))
        types.append(values.below(4, "the type of a point"))
        values.skip(flags=1 + (version >= 13))
    creases = set()
    for _ in range(_size(values, source, "edges", 4)):
        edge = edge_between(values.below(len(points), "a point"), values.below(len(points), "a point"))
        if values.flag():
            creases.add(edge)
        values.flag()
    for _ in range(_size(values, source, "curves") if version >= 12 else 0):
        for _ in range(_size(values, source, "points on a curve")):
            values.integer()
        values.flag()
    faces, face_layers = [], []
    for _ in range(_size(values, source, "faces", 2)):
        faces.append(_face(values, len(points)))
        layer = values.integer()
        face_layers.append(layer if 0 <= layer < len(layers) else 0)
        values.flag()

    places = np.array(points).reshape(-1, 3)
    source.check_numbers(places)
    unit = source.unit(0.0, project.units.name)
    if project.draft is not None:
        project = replace(project, draft=project.draft * unit / project.units.length)
    topology = _typed(Topology(len(points), tuple(faces), frozenset(creases)), types, source)
    net = ControlNet(places * unit, topology, tuple(face_layers), layers, steps)
    check_net(net, source)
    return FreeshipModel(project, net)


def _size(values: Values, source: Source, things: str, per_point: int = 1) -> int:
    count, limit = values.count(), per_point * limits.NET_POINTS
    if count > limit:
        raise source.error(f"it has {count:,} {things}, and the limit is {limit:,}. Export the hull as a mesh.")
    return count


def _skip_display(values: Values, version: int, lacking: int) -> None:
    values.integer()
    values.skip(flags=10, reals=1)
    values.skip(flags=version >= 12, reals=version >= 16)
    values.skip(flags=6 * (version >= 17) + (version >= 20 and lacking < 1))


def _project(values: Values) -> Project:
    name, designer = values.string(), values.string()
    length, beam, draft = values.real(), values.real(), values.real()
    sizes_were_set, density = values.flag(), values.real()
    values.skip(reals=1)  # an allowance for appendages, which is no part of her shape
    values.flag()
    values.integer()
    units = (METRIC, IMPERIAL)[values.below(2, "the code of the units")]
    values.skip(flags=1, reals=1)
    values.flag()
    comment = values.string()
    values.string()
    known = sizes_were_set and draft > 0 and (length, beam, draft) != (1, 1, 1)
    return Project(
        name=name,
        designer=designer,
        comment=comment,
        length=length * units.length,
        beam=beam * units.length,
        draft=draft * units.length if known else None,
        water_density=density * units.density,
        units=units,
    )


def _skip_settings(values: Values, version: int, lacking: int) -> None:
    if version >= 16:
        values.integer()
        if values.flag():
            values.skip_picture()
    values.skip(flags=version >= 18)
    if version >= 20 and lacking < 2:
        values.skip(reals=4)
        values.skip(reals=_short_list(values) + 3)
        values.flag()
        values.skip(reals=_short_list(values))
        values.skip(reals=_short_list(values))
        values.skip(flags=1, reals=1)
    values.skip(flags=(version >= 37) + (version >= 39))
    if version >= 44:
        values.integer()


def _short_list(values: Values) -> int:
    return values.below(limits.NET_POINTS, "the length of a list")


def _layer(values: Values, version: int, units: FileUnits) -> Layer:
    name, _, colour = values.string(), values.integer(), values.integer()
    _, mirrored, developable = values.flag(), values.flag(), values.flag()
    _, floats = (values.flag(), values.flag()) if version >= 9 else (True, True)
    density, thickness = (values.real(), values.real()) if version >= 11 else (0.0, 0.0)
    values.skip(flags=version >= 15)
    if version >= 21:
        values.integer()
    return Layer(
        name=name,
        mirrored=mirrored,
        floats=floats,
        developable=developable,
        colour=colour & 0xFFFFFF,
        density=density * units.density,
        thickness=thickness * units.thickness,
    )


def _face(values: Values, point_count: int) -> Face:
    size = values.below(limits.NET_POINTS, "the number of a face's points")
    if size < 3:
        raise Malformed(f"a face has {size} points")
    return tuple(values.below(point_count, "a point") for _ in range(size))


def _typed(topology: Topology, types: list[int], source: Source) -> Topology:
    """With the points whose stored type is not the one that their creases would give them."""
    meeting = topology.creases_at_point
    used = {point for face in topology.faces for point in face}
    if faulty := sum(types[point] == CREASE and meeting[point] != 2 for point in used):
        source.warn(
            f"{source.name} has {faulty} crease points that do not lie on one crease. Each was given the type that "
            "its edges call for, so the surface there differs from the one that FREE!ship shows."
        )
    return replace(
        topology,
        corners=frozenset(point for point in used if types[point] == CORNER and meeting[point] < 3),
        rounded=frozenset(point for point in used if types[point] in (SMOOTH, DART) and meeting[point] > 1),
    )
