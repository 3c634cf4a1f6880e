"""Filling cells up to a sloping plane, to a given amount and centre.

Of all the ways to stow a mass with its centre at a given x, this has the lowest centre. It is also how water
stands round a hull, so it serves both for ballast and for flooding.
"""

import math

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices

X, FOOT, TOP, ROOM, CELL = range(5)
"""A cell's x, the z of its foot and its top, and what it holds when full."""

_STEPS = 80


@kernel
def fill_to_plane(cells: Floats, amount: float, centre: float, steepest: float, plane: Floats, fills: Floats) -> float:
    """Fill the cells, and return the x that is reached. They must hold more than `amount`.

    `plane` is the height at `centre` and the slope, rising aft; it is the first guess too. `fills` gets each
    cell's share of its room.
    """
    height = reach = 0.0
    for k in range(len(cells)):
        height, reach = max(height, abs(cells[k, FOOT]), abs(cells[k, TOP])), max(reach, abs(cells[k, X] - centre))
    level, slope = plane[0], plane[1]
    gentle, steep, moment = -steepest, steepest, 0.0
    for _ in range(_STEPS):
        high = 1.001 * (height + abs(slope) * reach)
        low = -high
        area = first = second = 0.0
        for _step in range(_STEPS):
            held = moment = area = first = second = 0.0
            for k in range(len(cells)):
                arm, depth = cells[k, X] - centre, cells[k, TOP] - cells[k, FOOT]
                fill = level + slope * arm - cells[k, FOOT]
                if fill <= 0:
                    fills[k] = 0.0
                    continue
                fills[k] = 1.0
                if fill < depth:
                    rate = cells[k, ROOM] / depth
                    fills[k], area, first, second = (
                        fill / depth,
                        area + rate,
                        first + rate * arm,
                        second + rate * arm**2,
                    )
                held, moment = held + fills[k] * cells[k, ROOM], moment + fills[k] * cells[k, ROOM] * arm
            if abs(held - amount) <= 1e-9 * amount:
                break
            low, high = (level, high) if held < amount else (low, level)
            level += (amount - held) / area
            if not low < level < high:
                level = (low + high) / 2
        plane[0], plane[1] = level, slope
        gentle, steep = (slope, steep) if moment < 0 else (gentle, slope)
        if abs(moment) <= 1e-7 * amount * reach or steep - gentle < 1e-7 * steepest:
            break
        turn = -moment / (second - first * first / area)
        if not gentle < slope + turn < steep:
            turn = math.tan((math.atan(gentle) + math.atan(steep)) / 2) - slope
        slope += turn
        if area > 0:
            level -= turn * first / area
    return centre + moment / amount


@kernel
def prisms(vertices: Floats, faces: Indices, cells: Floats) -> None:
    """A cell for each face of a foil: the volume between it and the centreplane. Together they are its volume."""
    for f in range(len(faces)):
        a, b, c = faces[f, 0], faces[f, 1], faces[f, 2]
        ya, yb, yc = vertices[a, 1], vertices[b, 1], vertices[c, 1]
        za, zb, zc = vertices[a, 2], vertices[b, 2], vertices[c, 2]
        xa, xb, xc = vertices[a, 0], vertices[b, 0], vertices[c, 0]
        cells[f, X], cells[f, FOOT], cells[f, TOP] = (xa + xb + xc) / 3, min(za, zb, zc), max(za, zb, zc)
        cells[f, ROOM] = ((zb - za) * (xc - xa) - (xb - xa) * (zc - za)) * (ya + yb + yc) / 6
