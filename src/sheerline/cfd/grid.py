"""The background mesh: even cells round the hull and through the waves, growing toward the far boundaries."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from sheerline.geometry.mesh import Floats, Mesh


@dataclass(frozen=True)
class MeshResolution:
    """One setting of --mesh."""

    along: int
    """Cells along the waterline."""
    chord: int
    """The least number of cells along a foil's chord."""
    growth: float
    """From each cell to the next, outside the even region."""
    layers: int


MESHES = {
    "coarse": MeshResolution(28, 8, 1.5, 2),
    "medium": MeshResolution(40, 12, 1.4, 2),
    "fine": MeshResolution(64, 32, 1.25, 3),
}

_AHEAD, _ASTERN, _ABEAM, _BELOW, _ABOVE = 1.5, 2.5, 2.0, 1.5, 0.9
"""From the boat to each boundary, in waterline lengths."""
_DEEPEST_LEVEL = 5
_CELL_ASPECT_RATIO = 7
"""The even cells' length over their height. The drag's error comes mostly from their height."""


@dataclass(frozen=True)
class GradedBlock:
    length: float
    cells: int
    expansion: float
    """The last cell's size over the first's."""


@dataclass(frozen=True)
class Axis:
    """The cells in one direction, from `low` up."""

    low: float
    stretches: tuple[GradedBlock, ...]

    @property
    def high(self) -> float:
        return self.low + sum(stretch.length for stretch in self.stretches)

    @property
    def cells(self) -> int:
        return sum(stretch.cells for stretch in self.stretches)

    @property
    def edges(self) -> Floats:
        sizes = [np.geomspace(1.0, stretch.expansion, stretch.cells) for stretch in self.stretches]
        scaled = [size * stretch.length / size.sum() for size, stretch in zip(sizes, self.stretches, strict=True)]
        return self.low + np.concatenate([[0.0], *scaled]).cumsum()


@dataclass(frozen=True)
class Grid:
    """What the templates of blockMesh and snappyHexMesh are filled from."""

    x: Axis
    y: Axis
    z: Axis
    size: float
    """Of the even cells, along the stream."""
    levels: dict[str, int]
    """How often the cells on each part are halved."""
    layers: int
    cells: int
    """An estimate of the finished mesh's count."""

    @property
    def in_fluid(self) -> list[float]:
        """A point well clear of the boat, and of every face."""
        corner = self.x.edges[:2], self.y.edges[-2:], self.z.edges[:2]
        return [float(0.63 * low + 0.37 * high) for low, high in corner]


def _growing(size: float, growth: float, reach: float) -> list[GradedBlock]:
    """Cells that grow from `size` until they span `reach`."""
    if reach <= 0:
        return []
    count = math.ceil(math.log(1 + reach * (growth - 1) / (size * growth)) / math.log(growth))
    return [GradedBlock(size * growth * (growth**count - 1) / (growth - 1), count, growth ** (count - 1))]


def _axis(low: float, high: float, size: float, before: list[GradedBlock], after: list[GradedBlock]) -> Axis:
    """Even cells that cover low to high and have a face at zero, between two runs of growing ones."""
    first, last = math.floor(low / size), math.ceil(high / size)
    shrinking = [GradedBlock(part.length, part.cells, 1 / part.expansion) for part in reversed(before)]
    even = GradedBlock((last - first) * size, last - first, 1.0)
    return Axis(first * size - sum(part.length for part in before), (*shrinking, even, *after))


def _graded_outward(size: float, gentle: float, near: float, growth: float, far: float) -> list[GradedBlock]:
    """Cells that grow gently as far as `near`, and then faster as far as `far`."""
    first = _growing(size, gentle, near)
    if first:
        size, far = size * gentle ** first[0].cells, far - first[0].length
    return first + _growing(size, growth, far)


def grid_for(parts: Mapping[str, Mesh], length: float, froude: float, half: bool, resolution: MeshResolution) -> Grid:
    """For a boat that is placed in the stream, with this waterline length."""
    hull, growth = parts["hull"].vertices, resolution.growth
    gentle, steep = 1 + (growth - 1) / 2.5, growth + 0.15
    dx = length / resolution.along
    # The waves' height grows with the square of the speed, until she begins to plane.
    wave = length * float(np.clip(0.15 * froude**2, 0.01, 0.04))
    wet = hull[hull[:, 2] < wave]
    (fore, port, bottom), (aft, starboard, _) = wet.min(axis=0), wet.max(axis=0)
    dy = min(0.75 * dx, (starboard - port) * 3 / resolution.along)
    dz = dx / _CELL_ASPECT_RATIO
    deepest = -min(mesh.vertices[:, 2].min() for mesh in parts.values())
    x = _axis(
        *(fore - 0.03 * length, aft + 0.05 * length, dx),
        _graded_outward(dx, gentle, 0.08 * length, steep, _AHEAD * length),
        _graded_outward(dx, gentle, 0.35 * length, steep, _ASTERN * length),
    )
    abeam = _graded_outward(dy, gentle, 0.2 * length, steep, _ABEAM * length)
    y = _axis(0.0 if half else port, starboard, dy, [] if half else abeam, abeam)
    z = _axis(
        *(-0.8 * wave, wave, dz),
        _graded_outward(dz, gentle, -bottom + 0.02 * length - 0.8 * wave, steep, _BELOW * length + deepest),
        _graded_outward(dz, growth, hull[:, 2].max() - wave, steep + 0.4, _ABOVE * length + hull[:, 2].max()),
    )
    levels = {
        name: 0 if name == "hull" else _refinement_level(mesh, dx, resolution.chord) for name, mesh in parts.items()
    }
    cells = x.cells * y.cells * z.cells
    for name, mesh in parts.items():
        if name != "hull":
            extent = np.ptp(mesh.vertices, axis=0)
            rows = np.ptp(
                np.interp([mesh.vertices[:, 2].min(), mesh.vertices[:, 2].max()], z.edges, range(z.cells + 1))
            )
            cells += int((3.5 if half else 7.0) * (extent[0] / dx + 0.5) * (rows + 0.5) * 4 ** levels[name])
    return Grid(x, y, z, dx, levels, resolution.layers, cells)


def air_grid(grid: Grid, hull: Mesh, length: float) -> Grid:
    """For the topsides alone, on a flat sea."""
    top = max(float(hull.vertices[:, 2].max()), 0.02 * length)
    dz = min(grid.size / 2, top / 6)
    z = _axis(0.0, top + dz, dz, [], _growing(dz, 1.6, _ABOVE * length))
    return Grid(grid.x, grid.y, z, grid.size, {"hull": 0}, 0, grid.x.cells * grid.y.cells * z.cells)


def _mean_chord(foil: Mesh) -> float:
    """Its area seen from the side, over its span."""
    a, b, c = foil.vertices[foil.faces].transpose(1, 0, 2)
    across = np.hypot(*np.cross(b - a, c - a)[:, 1:].T).sum() / 4
    return float(min(across / np.hypot(*np.ptp(foil.vertices[:, 1:], axis=0)), np.ptp(foil.vertices[:, 0])))


def _refinement_level(foil: Mesh, size: float, along_chord: int) -> int:
    return int(np.clip(math.ceil(math.log2(size * along_chord / _mean_chord(foil))), 1, _DEEPEST_LEVEL))
