"""A catamaran or a trimaran, put together from one hull that is fitted to her particulars.

The proportions are ours: see docs/multihulls.md. Where real boats vary, we take the end that gives less stability.
"""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from sheerline.errors import DesignError
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats, Mesh, joined
from sheerline.geometry.parametric import Lines, parametric_hull
from sheerline.geometry.particulars import Particulars
from sheerline.kinds.hull_kinds import HullKind

_WATERLINE = 0.97
"""LWL over LOA."""
_BEAM_TO_DRAFT = {2: 2.0, 3: 2.6}
"""Of one hull's waterline, by the number of hulls."""
_DECK_BEAM = {2: 1.55, 3: 1.7}
"""One hull's greatest beam over that of its waterline."""
_LEAST_DECK_BEAM, _LEAST_FREEBOARD = 0.075, 0.075
"""In lengths overall: a beach catamaran is drawn to carry a crew who weigh more than she does."""
_FREEBOARD = 1.15
"""Over one hull's waterline beam."""
_WIDEST_HULL = {2: 0.4, 3: 0.5}
"""Over her whole beam."""
_DIVIDED = ("canoe_volume", "waterplane_area", "canoe_wetted_area")
"""The particulars that the hulls share."""

FLOATS_AT_REST = 0.06
"""The share of a trimaran's displacement that her two floats carry upright."""
FLOAT_BUOYANCY = 1.2
"""The whole volume of one float, over her displacement."""
_FLOAT_LENGTH, _FLOAT_START = 0.88, 0.06
"""In lengths on deck."""
_FLOAT_DRAFT, _FLOAT_DEPTH, _FLOAT_FULLNESS = 0.15, 1.3, 0.5
"""Its draft over its freeboard; its depth over its beam; its volume over that of the box round it."""

_BRIDGEDECK_FREEBOARD = 0.9
"""Metres. A catamaran with less has crossbeams and no bridgedeck."""
_BRIDGEDECK = (0.32, 0.88)
_CROSSBEAMS = ((0.4, 0.425), (0.8, 0.825))
"""From and to, in lengths on deck."""
_BRIDGEDECK_FOOT, _CROSSBEAM_FOOT, _SPAN_TOP = 0.55, 0.7, 0.98
"""Heights above the water, over the least freeboard."""
_BOX_FACES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])


def share_of_one_hull(kind: HullKind) -> float:
    """The share of her volume that the fitted hull carries."""
    return {1: 1.0, 2: 0.5, 3: 1 - FLOATS_AT_REST}[kind.hulls]


def one_hull_particulars(kind: HullKind, whole: Particulars, hull_beam: float | None) -> dict[str, float]:
    """Those of a catamaran's hull, or a trimaran's main one. `whole` has her length, beam and canoe volume."""
    one = {name: size * share_of_one_hull(kind) if name in _DIVIDED else size for name, size in whole.items()}
    loa = one.setdefault("loa", one.get("lwl", 0.0) / _WATERLINE)
    lwl = one.setdefault("lwl", _WATERLINE * loa)
    usual = {**kind.particulars, **one}
    section = one["canoe_volume"] / (usual["prismatic"] * usual["midship"] * lwl)  # BWL times canoe draft
    bwl = section / one["canoe_draft"] if "canoe_draft" in one else math.sqrt(_BEAM_TO_DRAFT[kind.hulls] * section)
    widest = _WIDEST_HULL[kind.hulls] * whole["beam"]
    bwl = one.setdefault("bwl", min(bwl, 0.9 * (hull_beam or widest)))
    one["beam"] = hull_beam or min(max(_DECK_BEAM[kind.hulls] * bwl, _LEAST_DECK_BEAM * loa), widest)
    if not bwl <= one["beam"] <= widest:
        raise DesignError(
            "hulls too wide",
            f"a {kind.name}'s hull.bwl and hull.hull_beam are those of one hull. The first must be the less, and the "
            f"second no more than {_WIDEST_HULL[kind.hulls]:g} of hull.beam. Lessen them.",
        )
    one.setdefault("freeboard", max(_FREEBOARD * bwl, _LEAST_FREEBOARD * loa))
    return one


def whole_particulars(kind: HullKind, one: Particulars, beam: float) -> dict[str, float]:
    """Those of the fitted hull, as a boat file gives them for the whole boat."""
    return {**one, "beam": beam} | {name: one[name] / share_of_one_hull(kind) for name in _DIVIDED}


def assembled(kind: HullKind, one: Hull, beam: float, volume: float) -> Hull:
    """The whole boat, of this beam, from her fitted hull, which displaces `volume`."""
    from sheerline.geometry.repair.boolean import cut  # it brings in libraries that a monohull does without

    outer = one if kind.hulls == 2 else _float(one, volume / share_of_one_hull(kind), beam)
    start = 0.0 if kind.hulls == 2 else _FLOAT_START * one.length
    offset = (beam - outer.beam) / 2
    hulls = [Mesh(outer.mesh.vertices + np.array([start, y, 0.0]), outer.mesh.faces) for y in (offset, -offset)]
    freeboard = float(min(each.sheer[:, 2].min() for each in (one, outer)))
    decked = kind.hulls == 2 and freeboard > _BRIDGEDECK_FREEBOARD
    heights = freeboard * np.array([_BRIDGEDECK_FOOT if decked else _CROSSBEAM_FOOT, _SPAN_TOP])
    spans = [_box(one.length * np.array(ends), offset, heights) for ends in ([_BRIDGEDECK] if decked else _CROSSBEAMS)]
    mesh = cut(joined(hulls if kind.hulls == 2 else [one.mesh, *hulls]), joined(spans)).union()
    sheer = one.sheer + np.array([0.0, offset if kind.hulls == 2 else 0.0, 0.0])
    return replace(one, mesh=Mesh(mesh.vertices, mesh.faces), sheer=sheer, net=None)


def _float(main: Hull, volume: float, beam: float) -> Hull:
    """A trimaran's float, for a boat that displaces `volume`."""
    length = _FLOAT_LENGTH * main.length
    section = FLOAT_BUOYANCY * volume / (_FLOAT_FULLNESS * length)
    width = min(math.sqrt(section / _FLOAT_DEPTH), 0.4 * (beam - main.beam))
    height = section / width / (1 + _FLOAT_DRAFT)
    sizes = (length, width, height, height, 0.3 * height, _FLOAT_DRAFT * height)
    drawn = parametric_hull(Lines(*sizes, bow_rake=5, sheer_height=1, transom_beam=0.3, deadrise=0.3, forefoot=-1))
    return drawn.moved((1.0, 1.0, FLOAT_BUOYANCY * volume / drawn.mesh.volume_and_centre()[0]))


def _box(xs: Floats, half_width: float, zs: Floats) -> Mesh:
    corners = np.array(list(product(xs, (-half_width, half_width), zs)))
    return Mesh(corners, np.concatenate([_BOX_FACES[:, [0, 1, 2]], _BOX_FACES[:, [0, 2, 3]]]))
