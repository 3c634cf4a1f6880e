"""Solids whose volumes are known in closed form, ways of damaging them, and writers that owe nothing to our readers."""

import numpy as np
import trimesh

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.hull import hull
from sheerline.boat.attachment import Attachment
from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat

LENGTH, BEAM, DRAFT, FREEBOARD = 10.0, 2.5, 0.6, 0.9
WIGLEY_VOLUME = 4 / 9 * LENGTH * BEAM * DRAFT


def box(x, y, z, divide=0):
    """Triangles, (n, 3, 3), wound outward."""
    mesh = trimesh.creation.box(bounds=np.array([x, y, z], dtype=float).T)
    for _ in range(divide):
        mesh = mesh.subdivide()
    return np.array(mesh.triangles)


def wigley_half_breadth(x, z):
    return BEAM / 2 * (1 - (2 * x / LENGTH - 1) ** 2) * (1 - (np.minimum(z, 0) / DRAFT) ** 2)


def sheet(points):
    a, b, c, d = points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]
    return np.concatenate([np.stack(each, axis=2).reshape(-1, 3, 3) for each in ((a, b, c), (a, c, d))])


def wigley_side(stations=40, levels=16, x=(0, LENGTH), z=(-DRAFT, FREEBOARD)):
    """Part of the starboard skin of a Wigley hull, which is wall-sided above the water."""
    zs = np.concatenate([np.linspace(z[0], min(z[1], 0), levels + 1), [z[1] / 2, z[1]] * (z[1] > 0)])
    xs, zs = np.meshgrid(np.linspace(*x, stations + 1), zs, indexing="ij")
    return sheet(np.stack([xs, wigley_half_breadth(xs, zs), zs], axis=-1))


def both_sides(side):
    return np.concatenate([side, side[:, ::-1] * (1, -1, 1)])


def wigley(stations=40, levels=16):
    xs = np.linspace(0, LENGTH, stations + 1)
    edge = np.stack([xs, wigley_half_breadth(xs, 0), np.full(len(xs), FREEBOARD)], axis=-1)
    return np.concatenate([both_sides(wigley_side(stations, levels)), sheet(np.stack([edge, edge * (1, -1, 1)], 1))])


def prism(half_section, length=LENGTH):
    """The open skin of a hull with one section throughout."""
    y, z = np.array(half_section, dtype=float).T
    return both_sides(sheet(np.stack([np.stack([np.full(len(y), x), y, z], -1) for x in np.linspace(0, length, 9)])))


def stl(*parts):
    triangles = np.concatenate(parts)
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    records["corners"] = triangles
    return b"\0" * 80 + len(triangles).to_bytes(4, "little") + records.tobytes()


def boat_of(data, name="hull.stl", tables=None, **keys):
    data = data.encode() if isinstance(data, str) else data
    return Boat.read({"hull": {"file": Attachment(name, data), **keys}, **(tables or {})}, Reading())


class Floated:
    """A hull file's hydrostatics, as attributes."""

    def __init__(self, data, name="hull.stl", tables=None, **keys):
        self.boat = boat_of(data, name, tables, **keys)
        analysis = sheerline.analyze(self.boat, only=["hydrostatics"])
        self.__dict__.update(analysis["hydrostatics"])
        self.said, self.estimated = " ".join(analysis.warnings), analysis.estimated
        self.hull = hull(Evaluation(self.boat))
        solids = [mesh for mesh in (self.hull.mesh, self.hull.appendage) if mesh]
        self.enclosed = sum(mesh.volume_and_centre()[0] for mesh in solids)
        self.closed = all(mesh.is_closed() for mesh in solids)


def floated(*parts, **keys):
    return Floated(stl(*parts), **({"file_units": "m", "bow": "-x"} | keys))
