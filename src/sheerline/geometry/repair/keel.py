"""Telling the canoe body from a keel that is moulded in one piece with it.

Each section is followed down to where it becomes thin, and its bottom is carried on from there to the centreline.
"""

import numpy as np

from sheerline.geometry.fairing import closed_sides
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.repair.boolean import cut
from sheerline.geometry.repair.outline import greatest, section_points, stations
from sheerline.geometry.repair.rays import pierce
from sheerline.geometry.repair.topology import bounds, volume

_THIN = (0.12, 0.2, 0.3)
"""The breadths, over a section's greatest, that are tried in turn as the thickest that a keel can be."""

_LEAST_KEEL = 0.1
"""A keel stands below the canoe body by more than this share of that body's depth."""

_STATIONS, _LEVELS = 121, 240


def without_keel(solid: Mesh) -> tuple[Mesh, Mesh] | None:
    """The canoe body and what hangs from it; None if no keel does."""
    xs = stations(solid, _STATIONS)
    station, points = section_points(solid, xs)
    bottom, top = -greatest(station, -points[:, 2], len(xs)), greatest(station, points[:, 2], len(xs))
    zs = bottom[:, None] + np.outer(top - bottom, np.linspace(1e-5, 1 - 1e-5, _LEVELS))
    grid = np.column_stack([np.repeat(xs, _LEVELS), np.zeros(zs.size), zs.ravel()])
    breadths = pierce(solid, grid, 1).chord.reshape(zs.shape)
    widest = breadths.max(axis=1)
    body = widest > 0.5 * widest.max()
    if not body.any():
        return None

    deck = min(top[body].max(), np.median(top[body]) + widest.max() / 2)  # and not the head of a mast
    chosen = None
    for thin in _THIN:
        root = _canoe_bottom(solid, xs, zs, breadths, thin)
        depth = deck - root[body].min()
        # A thicker keel is believed only if it leaves a much shallower hull than a thinner one did.
        if root[body].min() > (bottom if chosen is None else chosen[body]).min() + _LEAST_KEEL * depth:
            chosen = root
    if chosen is None:
        return None
    depth = deck - chosen[body].min()
    hanging = (chosen - bottom > 0.01 * depth) & (widest > 0.15 * widest.max())
    beside = np.convolve(hanging, [1, 1, 1], "same") > 0
    # Away from the keel the cut passes clear below the hull; beside it, just below, however the profile bends.
    bend = np.pad(np.diff(chosen, 2).clip(0, 0.02 * depth), 1)
    level = np.where(hanging, chosen, np.minimum(chosen, bottom)) - bend / 4 - np.where(beside, 1e-4, 0.03) * depth
    both = cut(solid, _block_under(solid, xs, level))
    canoe, keel = both.first_only(), both.common()
    return (canoe, keel) if 0 < volume(keel) < volume(canoe) else None


def _canoe_bottom(solid: Mesh, xs: Floats, zs: Floats, breadths: Floats, thin: float) -> Floats:
    """z at which each section's bottom, carried on, meets the centreline.

    Its heights at 1, 1.5 and 2 times the `thin` breadth are extrapolated to no breadth, by a line and by a parabola.
    """
    inner, middle, outer = (_height_of(solid, xs, zs, breadths, thin * times) for times in (1.0, 1.5, 2.0))
    straight, curved = 3 * inner - 2 * middle, 6 * inner - 8 * middle + 3 * outer
    return np.clip(np.maximum(straight, curved), zs[:, 0], inner)


def _height_of(solid: Mesh, xs: Floats, zs: Floats, breadths: Floats, share: float) -> Floats:
    """Where each section, followed down from its widest, first narrows to this share of that."""
    rows, levels, wanted = np.arange(len(xs)), np.arange(_LEVELS), share * breadths.max(axis=1)
    narrow = (breadths < wanted[:, None]) & (levels < breadths.argmax(axis=1)[:, None])
    level = np.where(narrow, levels, -1).max(axis=1)
    low, high = zs[rows, np.maximum(level, 0)], zs[rows, level + 1]
    finer = low[:, None] + np.outer(high - low, np.linspace(0.0, 1.0, 32))
    grid = np.column_stack([np.repeat(xs, 32), np.zeros(finer.size), finer.ravel()])
    thinner = pierce(solid, grid, 1).chord.reshape(finer.shape) < wanted[:, None]
    return finer[rows, np.maximum(thinner.sum(axis=1) - 1, 0)]


def _block_under(solid: Mesh, xs: Floats, level: Floats) -> Mesh:
    """A solid wider than the hull, whose top is at `level` at each station."""
    low, high = bounds(solid)
    margin = 0.1 * (high - low)
    side = np.empty((len(xs) + 2, 2, 3))
    side[..., 0] = np.concatenate([[low[0] - margin[0]], xs, [high[0] + margin[0]]])[:, None]
    side[..., 1] = max(-low[1], high[1]) + margin[1]
    side[:, 0, 2], side[:, 1, 2] = low[2] - margin[2], np.pad(level, 1, "edge")
    return closed_sides(side)
