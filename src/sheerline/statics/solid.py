"""A closed mesh in a bounding volume hierarchy, so that only the triangles near a water plane need work.

Triangles are sorted along a space-filling (Morton) curve and grouped in a tree of boxes. Each box holds the volume,
moments and area of all its triangles, so one that lies wholly under water is added in one step.

By the divergence theorem a closed mesh is the sum of the signed tetrahedra from the origin to its faces. For a face
with corners a, b and c, and the normal n = (b - a) x (c - a):

    volume = a . n / 6        moment of volume = volume (a + b + c) / 4        area = |n| / 2
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices, Mesh

# The columns of `Solid.triangles`. A point or a vector takes three columns: x, y and z.
CORNER_A, CORNER_B, CORNER_C = 0, 3, 6  # m, anticlockwise seen from outside
FACE_VOLUME = 9  # m3, signed: of the tetrahedron from the origin to the face
FACE_AREA = 10  # m2 that can be wetted: zero for a face that another solid hides
_TRIANGLE_COLUMNS = 11

# The columns of `Solid.boxes`. Volume, moment and area are sums over the box's triangles.
CENTRE = 0  # m, three columns
HALF_SIZE = 3  # m, three columns
BOX_VOLUME = 6  # m3
BOX_MOMENT = 7  # m4, three columns: of the volume about the origin
BOX_AREA = 10  # m2
_BOX_COLUMNS = 11

# The columns of `Solid.links`.
SUBTREE_SIZE = 0  # the box and all within it: 1 for a leaf. Adding it to the box's row skips them all
FIRST_FACE = 1  # the box's first row in `Solid.triangles`
END_FACE = 2  # one past its last
_LINK_COLUMNS = 3

_LENGTHWISE_STRETCH = 3
"""Water planes lie nearly along the boat, so the Morton curve's cells are this many times as long as they are wide."""
_CELL_BITS = 10
_CELLS = 1 << _CELL_BITS
"""Of the Morton curve, along each axis."""
_STACK_ROWS = 256
"""Room for the ranges that wait to be split. The tree is no deeper than a key has bits."""
_LEAF_FACES = 8
"""The most triangles in a box that is not divided."""
_INDEX_BITS = 24
"""The low bits of a face's sorting key, which hold its number."""


class Solid(NamedTuple):
    """A closed mesh in a tree of boxes, so that a plane need visit only the triangles near it."""

    triangles: Floats
    """A row for each face, in Morton order. The columns are named above."""
    boxes: Floats
    """A row for each box, each parent before its children."""
    links: Indices
    """A row for each box: its place in the tree, and its range of triangles."""


def solid_of(mesh: Mesh) -> Solid:
    """Arrange a closed mesh for floating."""
    keys = np.empty(len(mesh.faces), dtype=np.int64)
    _sort_by_morton_code(
        mesh.vertices, mesh.faces, np.empty_like(keys), keys, np.zeros((3, _CELLS + 1), dtype=np.int64)
    )
    triangles = np.empty((len(keys), _TRIANGLE_COLUMNS))
    _fill_triangles(mesh.vertices, mesh.faces, mesh.exposed, keys, triangles)
    boxes = np.empty((2 * len(keys), _BOX_COLUMNS))
    links = np.empty((2 * len(keys), _LINK_COLUMNS), dtype=np.int64)
    count = _build_tree(triangles, keys, boxes, links, np.empty((_STACK_ROWS, 2), dtype=np.int64))
    return Solid(triangles, boxes[:count], links[:count])


def together(solids: Sequence[Solid]) -> Solid:
    """Several solids that do not overlap, as one."""
    if len(solids) == 1:
        return solids[0]
    starts = np.cumsum([0, *(len(solid.triangles) for solid in solids)])
    return Solid(
        np.concatenate([solid.triangles for solid in solids]),
        np.concatenate([solid.boxes for solid in solids]),
        np.concatenate([solid.links + np.array([0, at, at]) for solid, at in zip(solids, starts, strict=False)]),
    )


def enclosed_volume(solid: Solid) -> float:
    """The whole volume in m3: the sum over the root of each tree."""
    total, box = 0.0, 0
    while box < len(solid.boxes):
        total += float(solid.boxes[box, BOX_VOLUME])
        box += int(solid.links[box, SUBTREE_SIZE])
    return total


@kernel
def _sort_by_morton_code(vertices: Floats, faces: Indices, spare: Indices, keys: Indices, starts: Indices) -> None:
    """Write to `keys` each face's Morton code, with its number in the low bits, in order (a radix sort)."""
    reach = 1e-12
    for vertex in range(len(vertices)):
        reach = max(
            reach, abs(vertices[vertex, 0]) / _LENGTHWISE_STRETCH, abs(vertices[vertex, 1]), abs(vertices[vertex, 2])
        )
    scale = 1 / (3 * reach)
    for face in range(len(faces)):
        code = 0
        for axis in range(3):
            total = vertices[faces[face, 0], axis] + vertices[faces[face, 1], axis] + vertices[faces[face, 2], axis]
            cell = int((total * scale * (1 / _LENGTHWISE_STRETCH if axis == 0 else 1.0) + 1) * 511.9)  # < _CELLS
            # Spread the ten bits to every third place, so that the three axes interleave.
            cell = (cell | cell << 16) & 0x030000FF
            cell = (cell | cell << 8) & 0x0300F00F
            cell = (cell | cell << 4) & 0x030C30C3
            code |= ((cell | cell << 2) & 0x09249249) << axis
        spare[face] = code << _INDEX_BITS | face
        for digit in range(3):
            starts[digit, 1 + (code >> _CELL_BITS * digit & (_CELLS - 1))] += 1
    for digit in range(3):
        for cell in range(_CELLS):
            starts[digit, cell + 1] += starts[digit, cell]
        for face in range(len(faces)):
            cell = spare[face] >> _INDEX_BITS + _CELL_BITS * digit & (_CELLS - 1)
            keys[starts[digit, cell]] = spare[face]
            starts[digit, cell] += 1
        spare, keys = keys, spare


@kernel
def _fill_triangles(vertices: Floats, faces: Indices, exposed: np.ndarray, keys: Indices, triangles: Floats) -> None:
    """Write the rows of `Solid.triangles` in the order of `keys`, by the formulas at the head of this file."""
    for row in range(len(keys)):
        face = keys[row] & ((1 << _INDEX_BITS) - 1)
        for corner in range(3):
            for axis in range(3):
                triangles[row, 3 * corner + axis] = vertices[faces[face, corner], axis]
        x, y, z = triangles[row, CORNER_A], triangles[row, CORNER_A + 1], triangles[row, CORNER_A + 2]
        ux, uy, uz = triangles[row, CORNER_B] - x, triangles[row, CORNER_B + 1] - y, triangles[row, CORNER_B + 2] - z
        vx, vy, vz = triangles[row, CORNER_C] - x, triangles[row, CORNER_C + 1] - y, triangles[row, CORNER_C + 2] - z
        nx, ny, nz = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
        triangles[row, FACE_VOLUME] = (x * nx + y * ny + z * nz) / 6
        triangles[row, FACE_AREA] = np.sqrt(nx * nx + ny * ny + nz * nz) / 2 if exposed[face] else 0.0


@kernel
def _build_tree(triangles: Floats, keys: Indices, boxes: Floats, links: Indices, stack: Indices) -> int:
    """Split the sorted triangles where their codes first differ, then sum the boxes from the leaves up."""
    stack[0, 0], stack[0, 1] = 0, len(keys)
    depth, count = 1, 0
    while depth:
        depth -= 1
        start, stop = stack[depth, 0], stack[depth, 1]
        links[count, FIRST_FACE], links[count, END_FACE] = start, stop
        count += 1
        if stop - start > _LEAF_FACES:
            differing = keys[start] ^ keys[stop - 1]
            low, high = start, stop - 1
            while high - low > 1:
                middle = (low + high) // 2
                if (keys[middle] ^ keys[start]) < (keys[middle] ^ keys[stop - 1]) and differing:
                    low = middle
                else:
                    high = middle
            stack[depth, 0], stack[depth, 1] = high, stop
            stack[depth + 1, 0], stack[depth + 1, 1] = start, high
            depth += 2

    for box in range(count - 1, -1, -1):
        start, stop = links[box, FIRST_FACE], links[box, END_FACE]
        if stop - start > _LEAF_FACES:
            left = box + 1
            right = left + links[left, SUBTREE_SIZE]
            links[box, SUBTREE_SIZE] = 1 + links[left, SUBTREE_SIZE] + links[right, SUBTREE_SIZE]
            for axis in range(3):
                left_centre, left_half = boxes[left, CENTRE + axis], boxes[left, HALF_SIZE + axis]
                right_centre, right_half = boxes[right, CENTRE + axis], boxes[right, HALF_SIZE + axis]
                least = min(left_centre - left_half, right_centre - right_half)
                most = max(left_centre + left_half, right_centre + right_half)
                boxes[box, CENTRE + axis], boxes[box, HALF_SIZE + axis] = (most + least) / 2, (most - least) / 2
            for column in range(BOX_VOLUME, _BOX_COLUMNS):
                boxes[box, column] = boxes[left, column] + boxes[right, column]
            continue
        links[box, SUBTREE_SIZE] = 1
        volume = area = 0.0
        for face in range(start, stop):
            volume += triangles[face, FACE_VOLUME]
            area += triangles[face, FACE_AREA]
        boxes[box, BOX_VOLUME], boxes[box, BOX_AREA] = volume, area
        for axis in range(3):
            least, most, moment = np.inf, -np.inf, 0.0
            for face in range(start, stop):
                a, b, c = (
                    triangles[face, CORNER_A + axis],
                    triangles[face, CORNER_B + axis],
                    triangles[face, CORNER_C + axis],
                )
                least, most = min(least, a, b, c), max(most, a, b, c)
                moment += triangles[face, FACE_VOLUME] * (a + b + c) / 4
            boxes[box, CENTRE + axis], boxes[box, HALF_SIZE + axis] = (most + least) / 2, (most - least) / 2
            boxes[box, BOX_MOMENT + axis] = moment
    return count
