"""A boat as her owner would picture her: profile under sail, and plan with her interior. SVG, to true scale."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from sheerline.analysis.view import BoatView, view_of
from sheerline.boat.model import Boat
from sheerline.geometry.deck import DeckSolid
from sheerline.geometry.edges import side_outline
from sheerline.geometry.mesh import Floats
from sheerline.geometry.sails import SailPlan
from sheerline.report import palette

_MARGIN, _GAP = 0.04, 0.05
"""Round the drawing, and between its two views, in her lengths."""
_PORTLIGHT, _PORTLIGHT_PITCH = 0.5, 0.85
"""The length of the windows that are sketched on a coachroof, and from one to the next, in metres."""


def _colour(name: str) -> str:
    return f"var(--{name},{palette.LIGHT[name]})"


class _Drawing:
    """Takes points in metres, with the second coordinate upward."""

    def __init__(self) -> None:
        self.paths: list[str] = []
        self._points: list[Floats] = []

    def add(
        self, curves: Iterable[Any], fill: str = "", stroke: str = "ink", opacity: float = 1, width: float = 1
    ) -> None:
        """Colours are names of the palette."""
        parts = []
        for curve in curves:
            points = np.asarray(curve, dtype=float) * (1, -1)
            self._points.append(points)
            parts.append("M" + " ".join(map(str, np.round(1000 * points).astype(int).ravel())) + ("Z" if fill else ""))
        paint = f"fill:{_colour(fill) if fill else 'none'};fill-opacity:{opacity};"
        paint += f"stroke:{_colour(stroke)};stroke-width:{width}" if stroke else ""
        self.paths.append(f'<path d="{"".join(parts)}" style="{paint}" vector-effect="non-scaling-stroke"/>')

    @property
    def box(self) -> tuple[Floats, Floats]:
        every = np.vstack(self._points)
        return every.min(axis=0), every.max(axis=0)


def portrait(boat: Boat, interior: bool = True) -> str:
    """She sails to the left, with her waterline level."""
    view, drawing = view_of(boat), _Drawing()
    hull = view.shape.hull
    if (sails := view.sized_sail_plan) is not None:
        _rig(drawing, sails, hull.sheer)
    _profile(drawing, view)
    _plan(drawing, view, -float(drawing.box[1][1]) - _GAP * hull.loa - hull.beam / 2, interior)
    low, high = drawing.box
    box = np.round(1000 * np.concatenate([low - _MARGIN * hull.loa / 2, high - low + _MARGIN * hull.loa])).astype(int)
    frame = f'viewBox="{" ".join(map(str, box))}" role="img" aria-label="Profile and plan" stroke-linejoin="round"'
    return f"<svg {frame}>{''.join(drawing.paths)}</svg>"


def _rig(drawing: _Drawing, plan: SailPlan, sheer: Floats) -> None:
    for sail in plan.sails:
        if sail.working:
            drawing.add([sail.outline], "gold", "muted", opacity=0.14, width=0.7)
    for mast in plan.masts:
        radius = mast.diameter / 2
        spar = [(-radius, mast.foot), (-radius / 2, mast.top), (radius / 2, mast.top), (radius, mast.foot)]
        drawing.add([[(mast.x + out, z) for out, z in spar]], "ink", width=0.5)
        drawing.add([(mast.boom.fore_end, mast.boom.clew)], width=1.6)
    if plan.sizes.standing_backstay:
        drawing.add([[(plan.masts[0].x, plan.masts[0].top), sheer[-1, ::2]]], stroke="faint", width=0.6)
    if plan.bowsprit:
        drawing.add([[sheer[0, ::2], sheer[0, ::2] - (plan.bowsprit, 0.0)]], width=1.6)


def _profile(drawing: _Drawing, view: BoatView) -> None:
    shape = view.shape
    hull, level = shape.hull, view.loading.rest.plane.water_z(shape.hull.length / 2)
    for foil in shape.foils:
        for part in (foil.blade, foil.bulb):
            if part is not None:
                drawing.add((loop[:, ::2] for loop in side_outline(part)), "muted", width=0.6)
    if hull.appendage is not None:
        drawing.add((loop[:, ::2] for loop in side_outline(hull.appendage)), "muted", width=0.6)
    for house in shape.deckhouses:
        drawing.add((loop[:, ::2] for loop in side_outline(house.mesh)), "panel", width=0.8)
        drawing.add(_portlights(house), "ink", "", opacity=0.75)
    drawing.add((loop[:, ::2] for loop in side_outline(hull.mesh)), "panel", width=0.6)
    outline = np.vstack([hull.sheer[::-1, ::2], hull.keel_line])
    drawing.add([outline], "blue", width=0.8)
    bottom = hull.keel_line[hull.keel_line[:, 1] < level]
    if len(bottom):
        fore, aft = hull.waterline_ends
        drawing.add([[(fore, level), *bottom, (aft, level)]], "red", width=0.6)
    chines = [] if hull.net is None else [hull.net.points[:, chine][:, ::2] for chine in hull.net.chines]
    if chines:
        drawing.add(chines, stroke="paper", width=0.4)
    drawing.add([[(-0.03 * hull.loa, level), (1.05 * hull.loa, level)]], stroke="teal", width=0.7)


def _portlights(house: DeckSolid) -> list[list[tuple[float, float]]]:
    count = max(int((house.aft - house.fore) / _PORTLIGHT_PITCH), 1)
    pitch = (house.aft - house.fore) / count
    half = min(_PORTLIGHT, 0.6 * pitch) / 2

    def point(x: float, share: float) -> tuple[float, float]:
        return x, house.bottom(x) + share * (house.top(x) - house.bottom(x))

    middles = house.fore + pitch * (np.arange(count) + 0.5)
    return [
        [point(x - half, 0.3), point(x - 0.85 * half, 0.66), point(x + half, 0.66), point(x + half, 0.3)]
        for x in middles
    ]


def _plan(drawing: _Drawing, view: BoatView, centreline: float, interior: bool) -> None:
    shape, shift = view.shape, np.array([0.0, centreline])

    def both_sides(edge: Floats) -> Floats:
        return np.vstack([edge[:, :2], edge[::-1, :2] * (1, -1)]) + shift

    drawing.add([both_sides(shape.hull.sheer)], "panel")
    for house in shape.deckhouses:
        drawing.add([both_sides(house.lower[:, -1])], "paper", "muted", width=0.6)
    for space in view.arrangement.spaces if interior else ():
        (port_fore, starboard_fore), (port_aft, starboard_aft) = space.across(space.fore), space.across(space.aft)
        corners = [
            (space.fore, port_fore),
            (space.aft, port_aft),
            (space.aft, starboard_aft),
            (space.fore, starboard_fore),
        ]
        colour = "blue" if space.sleepers else "muted" if space.side == "centre" else "orange"
        drawing.add([np.array(corners) + shift], colour, colour, opacity=0.25, width=0.5)
    if shape.cockpit is not None:
        drawing.add([both_sides(shape.cockpit.upper[:, -1])], "gold", "muted", opacity=0.3, width=0.6)
