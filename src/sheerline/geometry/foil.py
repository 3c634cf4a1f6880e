"""A keel or a rudder as solids: a blade laid on the hull, a bulb laid on the blade, and winglets on the bulb."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sheerline.geometry.cuts import underside
from sheerline.geometry.hull import Hull
from sheerline.geometry.loft import CAP, RING, lofted, revolved, ring
from sheerline.geometry.mesh import Floats, Mesh, joined
from sheerline.geometry.naca import NacaSection
from sheerline.geometry.planform import WINGLET_SECTION, WINGLET_TAPER, Bulb, Planform, Winglets, best_taper
from sheerline.kinds.foils import FoilKind

__all__ = ["Foil", "Planform", "best_taper", "fitted_foil"]

_SPANWISE = np.linspace(0.0, 1.0, 4)[:, None]
_ROUNDING = np.linspace(0.0, math.pi / 2 - 0.01, 9)[1:, None]
_BULB_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
_WINGLET = FoilKind(name="winglet")
FIN_ON_BULB = 0.42
"""Where along the bulb the middle of the fin's tip lies."""


@dataclass(frozen=True, eq=False)
class Foil:
    planform: Planform
    blade: Mesh
    """Both of a twin pair."""
    bulb: Mesh | None = None
    winglets: Mesh | None = None
    raised: "Foil | None" = None
    """What still stands out of the hull when a foil that retracts is up."""

    @cached_property
    def mesh(self) -> Mesh:
        """All that lies outside the hull. No part overlaps another."""
        parts = [part for part in (self.blade, self.bulb, self.winglets) if part is not None]
        return joined(parts) if len(parts) > 1 else self.blade

    @cached_property
    def volume_and_centre(self) -> tuple[float, Floats]:
        return self.mesh.volume_and_centre()

    @property
    def rise(self) -> Floats:
        """How its centre moves when it is raised.

        One that swings turns aft about the top of its leading edge, until that edge lies level.
        """
        plan = self.planform
        if plan.travel is not None or not plan.retracts:
            return np.array([0.0, 0.0, plan.travel or 0.0])
        aft, _, up = self.volume_and_centre[1] - (plan.x, 0.0, plan.root_z)
        rake = plan.quarter_chord(plan.root_z - plan.straight_span) - plan.tip_chord / 4 - plan.x
        turn = math.atan2(plan.straight_span, rake)
        cos, sin = math.cos(turn), math.sin(turn)
        return np.array([aft * cos - up * sin - aft, 0.0, aft * sin + up * cos - up])


def fitted_foil(plan: Planform, hull: Hull) -> Foil:
    """Loft the foil, with its root laid on the hull's bottom so that no volume is counted twice."""
    rings = _rings(plan)
    raised = _lifted(plan, hull)
    if plan.traits.on_transom:
        blade = _transom_hung(plan, rings + np.array([0.0, plan.y, 0.0]), hull)
        return Foil(plan, blade if plan.count == 1 else _mirrored(blade))
    if plan.count == 2:
        return Foil(plan, _twins(plan, rings, hull), raised=raised)
    root = _across(rings[0])
    top = underside(hull.mesh, root[:, 0], root[:, 1])
    root[:, 2] = np.where(np.isfinite(top), top, np.interp(root[:, 0], hull.keel_line[:, 0], hull.keel_line[:, 1]))
    _hang(rings, root, plan)
    if plan.bulb is None:
        return Foil(plan, lofted(rings, root), raised=raised)

    nose = rings[-1, 0, 0] + plan.tip_chord / 2 - FIN_ON_BULB * plan.bulb.length
    axis = plan.tip_z + plan.bulb.diameter / 2
    bulb = revolved(nose + plan.bulb.length * _BULB_STATIONS, plan.bulb.radius(_BULB_STATIONS), axis)
    tip = _across(rings[-1])
    inverted = Mesh(bulb.vertices * (1.0, -1.0, -1.0), bulb.faces)
    tip[:, 2] = np.maximum(-underside(inverted, tip[:, 0], -tip[:, 1]), axis)
    rings[-1, :, 2] = tip[: len(RING), 2]
    winglets = None if plan.winglets is None else _winglets(plan.winglets, plan.bulb, bulb, nose, axis)
    return Foil(plan, lofted(rings, root, tip), _covered(bulb, rings[-1], axis), winglets, raised)


def _rings(plan: Planform) -> Floats:
    """(rings, points, 3): sections from a level root to the tip, as if the foil hung plumb on the centreline."""
    root, tip = ring(plan.root_section), ring(plan.tip_section)
    share, depth = _SPANWISE, _SPANWISE * plan.straight_span
    chord = plan.root_chord + share * (plan.tip_chord - plan.root_chord)
    if plan.elliptical:
        share = np.concatenate([share, np.ones_like(_ROUNDING)])
        depth = np.concatenate([depth, plan.straight_span + plan.rounding * np.sin(_ROUNDING) / np.sin(_ROUNDING[-1])])
        chord = np.concatenate([chord, plan.tip_chord * np.cos(_ROUNDING)])
    rings = np.empty((len(depth), len(RING), 3))
    rings[..., 0] = plan.x + plan.root_chord / 4 + depth * math.tan(math.radians(plan.sweep)) + chord * (RING - 0.25)
    rings[..., 1] = chord * (root + share * (tip - root))
    rings[..., 2] = plan.root_z - depth
    return rings


def _across(section: Floats) -> Floats:
    """A ring, and the points inside it that let its cap follow a curved surface."""
    return CAP @ section


def _hang(rings: Floats, root: Floats, plan: Planform) -> None:
    """Stretch the straight part of the blade up to a root that lies on the hull."""
    foot = plan.root_z - plan.straight_span
    # A narrow stern lets the root's sides reach far up the topsides; they stop a chord's width above the keel.
    root[:, 2] = np.clip(root[:, 2], foot + 1e-3 * plan.span, plan.root_z + plan.root_chord)
    top = root[: len(RING), 2]
    rings[: len(_SPANWISE), :, 2] = top + _SPANWISE * (foot - top)


def _mirrored(side: Mesh) -> Mesh:
    port = Mesh(side.vertices * (1.0, -1.0, 1.0), np.ascontiguousarray(side.faces[:, ::-1]), side.hidden)
    return joined([side, port])


def _twins(plan: Planform, rings: Floats, hull: Hull) -> Mesh:
    """Turn the hull until one blade hangs plumb, fit the blade, and turn it back."""
    cos, sin = math.cos(math.radians(plan.cant)), math.sin(math.radians(plan.cant))
    turn = np.array([[1.0, 0.0, 0.0], [0.0, cos, sin], [0.0, -sin, cos]])
    real, plumb = np.array([0.0, plan.y, plan.root_z]), np.array([0.0, 0.0, plan.root_z])
    root = _across(rings[0])
    top = underside(Mesh((hull.mesh.vertices - real) @ turn.T + plumb, hull.mesh.faces), root[:, 0], root[:, 1])
    root[:, 2] = np.where(np.isfinite(top), top, plan.root_z)
    _hang(rings, root, plan)
    blade = lofted(rings, root)
    return _mirrored(replace(blade, vertices=(blade.vertices - plumb) @ turn + real))


def _transom_hung(plan: Planform, rings: Floats, hull: Hull) -> Mesh:
    """The blade, with a head that runs up the transom to the sheer."""
    (x, z), (top_x, _, top_z) = hull.keel_line[-1], hull.sheer[-1]
    if top_z > z:
        head = (rings[0] - (plan.x, plan.y, 0.0)) * (0.4, 0.6, 0.0) + (plan.x + top_x - x, plan.y, top_z)
        rings = np.concatenate([head[None], rings])
    return replace(lofted(rings, _across(rings[0])), hidden=None)


def _lifted(plan: Planform, hull: Hull) -> Foil | None:
    """The part of a lifting keel that stays below the hull."""
    if plan.travel is None or plan.travel >= 0.999 * plan.blade_span:
        return None
    chord, root, tip = plan.chord(plan.travel), plan.root_section, plan.tip_section
    thickness = root.thickness + min(plan.travel / plan.straight_span, 1.0) * (tip.thickness - root.thickness)
    section = root if root == tip else NacaSection(root.family, thickness)
    stub = replace(plan, root_chord=chord, root_section=section, span=plan.span - plan.travel)
    if plan.elliptical and plan.travel >= plan.straight_span:
        # Only the end of the rounded tip is left, and it is taken as a smaller tip of the same kind.
        chord *= math.sqrt(1 - ((plan.travel - plan.straight_span) / plan.rounding) ** 2)
        stub = replace(stub, root_chord=chord, tip_chord=chord, rounding=0.9 * stub.span)
    stub = replace(stub, x=plan.quarter_chord(plan.root_z - plan.travel) - chord / 4)
    return fitted_foil(replace(stub, retracts=False, travel=None), hull)


def _covered(bulb: Mesh, tip: Floats, axis: float) -> Mesh:
    """The bulb, with the faces under the fin marked as dry."""
    x, y, z = bulb.vertices[bulb.faces].mean(axis=1).T
    side = tip[: len(RING) // 2 + 1]
    return replace(bulb, hidden=(z > axis) & (np.abs(y) < np.interp(x, side[:, 0], side[:, 1])))


def _winglets(winglets: Winglets, size: Bulb, bulb: Mesh, nose: float, axis: float) -> Mesh:
    """One is built as a small fin under the bulb, which is round, and then turned to the side."""
    chord = 2 * winglets.chord / (1 + WINGLET_TAPER)
    root_z = axis - float(size.radius(np.array(0.6)))
    x = nose + 0.6 * size.length - chord / 2
    plan = Planform(
        _WINGLET, chord, WINGLET_TAPER * chord, winglets.span, 15.0, WINGLET_SECTION, WINGLET_SECTION, x, root_z
    )
    rings = _rings(plan)
    root = _across(rings[0])
    root[:, 2] = np.minimum(underside(bulb, root[:, 0], root[:, 1]), axis)
    _hang(rings, root, plan)
    fin = lofted(rings, root)
    x, y, z = fin.vertices.T
    return _mirrored(replace(fin, vertices=np.column_stack([x, axis - z, axis + y])))
