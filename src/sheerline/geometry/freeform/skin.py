"""The skin of a control net: its subdivided faces that float, and what they displace as they are drawn."""

from dataclasses import dataclass

import numpy as np

from sheerline.geometry.freeform.net import ControlNet
from sheerline.geometry.freeform.subdivision import subdivision
from sheerline.geometry.mesh import Floats, Indices, Mesh
from sheerline.geometry.repair.topology import Edges, area_vectors, selected, welded

ON_CENTRELINE = 1e-4
"""Metres. A point that is no farther out lies on the centreline."""

_OVERSHOOT = 0.02
"""A side that crosses the centreline by less than this share of her half-beam was meant to end on it."""

_PLAINLY_REVERSED = 0.12
"""How much finer and higher the end at low x must be, in shares of half-beam and depth, to be her bow; ours."""


@dataclass(frozen=True)
class Buoyancy:
    volume: float
    """m3."""
    centre: float
    """x of its centre, m."""


def drawn_vertices(net: ControlNet) -> Floats:
    """Every vertex of the subdivided net, on the side that is drawn."""
    vertices = subdivision(net.topology, net.steps).vertices(net.points)
    out = vertices[:, 1]
    out[np.abs(out) <= ON_CENTRELINE] = 0.0
    if all(net.layers[layer].mirrored for layer in set(net.face_layers) if net.layers[layer].floats):
        out[(out < 0) & (out > -_OVERSHOOT * out.max())] = 0.0
    return vertices


def skin_triangles(net: ControlNet) -> tuple[Indices, Indices]:
    """The triangles that float: those that are to be mirrored, and those that are not."""
    divided = subdivision(net.topology, net.steps)
    layer = np.array(net.face_layers)[divided.parents]
    floats = np.array([each.floats for each in net.layers])[layer]
    mirrored = np.array([each.mirrored for each in net.layers])[layer]
    return divided.triangles[floats & mirrored], divided.triangles[floats & ~mirrored]


def skin_of(net: ControlNet) -> Mesh:
    """Both sides of her. It is open wherever the net is, as at a deck that was not drawn."""
    vertices, (half, whole) = drawn_vertices(net), skin_triangles(net)
    out = vertices[:, 1] != 0
    half = half[out[half].any(axis=1)]  # a face in the centreplane and its mirror image cancel
    twin = np.arange(len(vertices)) + out * len(vertices)
    both = np.concatenate([vertices, vertices * (1.0, -1.0, 1.0)])
    return selected(Mesh(both, np.concatenate([whole, half, twin[half][:, ::-1]])))


def turned_outward(skin: Mesh) -> Mesh:
    """With the faces of each connected piece pointing out of it, whichever way they were drawn."""
    piece, against, _ = Edges(skin.faces).patches()
    volumes = area_vectors(skin)[:, 1] * skin.vertices[skin.faces, 1].mean(axis=1)
    inside_out = np.bincount(piece, np.where(against, -volumes, volumes)) < 0
    return Mesh(skin.vertices, np.where((against != inside_out[piece])[:, None], skin.faces[:, ::-1], skin.faces))


def lowest_point(net: ControlNet) -> float:
    """z of the lowest point of the layers that float, from which FREE!ship measures her draft."""
    return float(drawn_vertices(net)[np.concatenate(skin_triangles(net)), 2].min())


def buoyancy(skin: Mesh, waterline: float) -> Buoyancy:
    """Under a level waterline, by the integral of y over the skin as seen from the side.

    An open deck or transom therefore counts as closed straight across.
    """
    corners = skin.vertices[skin.faces] - (0.0, 0.0, waterline)
    wet = corners[..., 2] < 0
    wet_corners = wet.sum(axis=1)
    cut = (wet_corners == 1) | (wet_corners == 2)
    # The waterline cuts a tip from such a triangle: all of it that is wet, or else all of it that is dry.
    lone = np.argmax(wet[cut] == (wet_corners[cut] == 1)[:, None], axis=1)
    turned = np.take_along_axis(corners[cut], (lone[:, None, None] + np.arange(3)[:, None]) % 3, axis=1)
    tip, others = turned[:, :1], turned[:, 1:]
    tips = np.concatenate([tip, tip + (others - tip) * tip[..., 2:] / (tip[..., 2:] - others[..., 2:])], axis=1)
    pieces = np.concatenate([corners[wet_corners >= 2], tips])
    signs = np.concatenate([np.ones(len(pieces) - len(tips)), np.where(wet_corners[cut] == 1, 1.0, -1.0)])
    side_areas = signs * np.cross(pieces[:, 1] - pieces[:, 0], pieces[:, 2] - pieces[:, 0])[:, 1] / 2
    x, y = pieces[..., 0], pieces[..., 1]
    volume = float(side_areas @ y.mean(axis=1))
    moment = float(side_areas @ ((x * y).sum(axis=1) + x.sum(axis=1) * y.sum(axis=1))) / 12
    return Buoyancy(abs(volume), moment / volume if volume else 0.0)


def lowest_opening(skin: Mesh) -> Floats | None:
    """The lowest point of the skin's free edges; None if it has none."""
    skin = welded(skin)
    edges = Edges(skin.faces)
    free = skin.vertices[edges.start[edges.sharing == 1]]
    free = free[free[:, 1] != 0]
    return free[free[:, 2].argmin()] if len(free) else None


def bow_is_plainly_at_low_x(skin: Mesh) -> bool:
    """Whether that end is so much the finer and higher that she cannot be drawn the usual way round."""
    x, y, z = skin.vertices.T
    if not len(x) or not np.ptp(x) > 0:
        return False
    slices = np.minimum((20 * (x - x.min()) / np.ptp(x)).astype(np.int64), 19)
    breadth, height = np.zeros(20), np.full(20, z.min())
    np.maximum.at(breadth, slices, np.abs(y))
    np.maximum.at(height, slices, z)
    finer = (breadth[-4:].mean() - breadth[:4].mean()) / max(breadth.max(), 1e-300)
    higher = (height[0] - height[-1]) / max(np.ptp(z), 1e-300)
    return bool(finer + higher > _PLAINLY_REVERSED and finer > -_PLAINLY_REVERSED / 4 and higher > -_PLAINLY_REVERSED)
