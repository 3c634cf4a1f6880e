"""Writing a control net as a FREE!ship file of version 2.0, the last that holds nothing but the hull and her cuts."""

import struct
from dataclasses import dataclass

from sheerline.formats.hulls.freeship import CORNER, CREASE, DART, SMOOTH, FreeshipModel
from sheerline.formats.hulls.freeship_values import SIGNATURE, VERSIONS
from sheerline.geometry.freeform.net import Topology

_UNDERWATER_COLOUR = 0x00F0F0F0


@dataclass(frozen=True)
class _Version:
    label: str


_Value = _Version | str | bool | int | float | tuple[float, ...]


def freeship_bytes(model: FreeshipModel, binary: bool) -> bytes:
    """A ``.fbm`` file if `binary`, and else a ``.ftm``."""
    values = _header(model) + _net(model)
    values += [0] * 5  # no stations, buttocks, waterlines, diagonals or markers
    if binary:
        return b"".join(map(_packed, values))
    return "".join(f"{_line(value)}\r\n" for value in values).encode(errors="replace")


def _header(model: FreeshipModel) -> list[_Value]:
    project, units = model.project, model.project.units
    sizes = [size / units.length for size in (project.length, project.beam, project.draft or 0.0)]
    values: list[_Value] = [SIGNATURE, _Version("2.0"), model.net.steps - 1]
    values += [0, True, False, True, True, True, True, True, True, True, True, 1.0, True]  # what is on show
    values += [project.name, project.designer, *sizes, project.draft is not None]
    values += [project.water_density / units.density, 1.0, True, _UNDERWATER_COLOUR, int(units.name == "ft")]
    return [*values, True, sizes[0] / 2, False, project.comment, "Sheerline"]


def _net(model: FreeshipModel) -> list[_Value]:
    net, topology, units = model.net, model.net.topology, model.project.units
    values: list[_Value] = [len(net.layers)]
    for number, layer in enumerate(net.layers):
        values += [layer.name, number, layer.colour, True, layer.mirrored, layer.developable, True, layer.floats]
        values += [layer.density / units.density, layer.thickness / units.thickness]
    values += [0, len(net.points)]
    for number, point in enumerate((net.points / units.length).tolist()):
        values += [tuple(point), _point_type(topology, number), False, False]
    values.append(len(topology.faces_at_edge))
    for edge in topology.faces_at_edge:
        values += [*edge, edge in topology.sharp_edges, False]
    values += [0, len(topology.faces)]
    for face, place in zip(topology.faces, net.face_layers, strict=True):
        values += [len(face), *face, place, False]
    return values


def _point_type(topology: Topology, point: int) -> int:
    if point in topology.fixed_points:
        return CORNER
    if point in topology.crease_points:
        return CREASE
    return DART if topology.creases_at_point[point] else SMOOTH


def _packed(value: _Value) -> bytes:
    if isinstance(value, _Version):
        return bytes([VERSIONS.index(value.label)])
    if isinstance(value, str):
        try:
            data = value.encode("cp1252")
        except UnicodeEncodeError:
            data = value.encode(errors="replace")
        return struct.pack("<i", len(data)) + data
    if isinstance(value, tuple):
        return struct.pack(f"<{len(value)}f", *value)
    return struct.pack("<?" if isinstance(value, bool) else "<i" if isinstance(value, int) else "<f", value)


def _line(value: _Value) -> str:
    if isinstance(value, _Version):
        return value.label
    if isinstance(value, str):
        return "\\n".join(value.replace("\\", "\\\\").splitlines())
    if isinstance(value, tuple):
        return " ".join(map(_line, value))
    return f"{value:.7f}" if isinstance(value, float) else str(int(value))
