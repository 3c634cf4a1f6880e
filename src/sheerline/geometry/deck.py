"""Deckhouses, which stand on the deck, and the cockpit, which is sunk in it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise

import numpy as np

from sheerline.boat.deck import CockpitTable, DeckhouseTable
from sheerline.errors import DesignError
from sheerline.geometry.cuts import underside
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats, Indices, Mesh, grid_faces
from sheerline.notes import Notes
from sheerline.units import LENGTH

_ALONG, _ACROSS = 13, 9
"""Points in the grid of a deckhouse or cockpit."""
_FORE_TO_AFT, _PORT_TO_STARBOARD = np.linspace(0, 1, _ALONG), np.linspace(-1, 1, _ACROSS)
_USUAL_WIDTH = 0.6
_WIDEST = 0.98
"""Shares of the deck's breadth."""
_USUAL_COCKPIT_END = 0.96
"""Of the length on deck; ours."""


@dataclass(frozen=True, eq=False)
class DeckSolid:
    """A wall-sided solid between two surfaces, each a grid of points from forward to aft and from port to starboard."""

    name: str
    lower: Floats
    upper: Floats
    mesh: Mesh
    """Wound outward. The faces that lie in the deck are hidden."""
    watertight: bool = True

    @property
    def fore(self) -> float:
        return float(self.lower[0, 0, 0])

    @property
    def aft(self) -> float:
        return float(self.lower[-1, 0, 0])

    @property
    def volume(self) -> float:
        return self.mesh.volume_and_centre()[0]

    def half_width(self, x: float) -> float:
        return float(np.interp(x, self.lower[:, 0, 0], self.lower[:, -1, 1]))

    def top(self, x: float) -> float:
        """z of the roof, or of the deck that a cockpit takes away, on the centreline."""
        return float(np.interp(x, self.upper[:, 0, 0], self.upper[:, _ACROSS // 2, 2]))

    def bottom(self, x: float) -> float:
        """z of the deck under a house, or of a cockpit's sole, on the centreline."""
        return float(np.interp(x, self.lower[:, 0, 0], self.lower[:, _ACROSS // 2, 2]))


def deckhouse_solids(tables: Sequence[DeckhouseTable], hull: Hull, notes: Notes) -> tuple[DeckSolid, ...]:
    """Where two houses share a stretch of deck, the taller has it."""
    spans = [_span(f"deckhouses.{k + 1}", t.position, t.length, hull, notes) for k, t in enumerate(tables)]

    def owner(stretch: tuple[float, float]) -> int | None:
        there = [k for k, (fore, aft) in enumerate(spans) if fore <= stretch[0] and stretch[1] <= aft]
        return max(there, key=lambda k: tables[k].height, default=None)

    solids = []
    for k, run in groupby(pairwise(sorted({x for span in spans for x in span})), owner):
        stretches = list(run)
        if k is not None and stretches[-1][1] - stretches[0][0] > 1e-6 * hull.length:
            width = _width(f"deckhouses.{k + 1}", tables[k].width, spans[k], hull, notes)
            deck = _deck(hull, stretches[0][0], stretches[-1][1], width)
            roof = deck.copy()
            roof[..., 2] = np.maximum(deck[:, _ACROSS // 2, 2:] + tables[k].height, deck[..., 2])
            solids.append(replace(_solid(tables[k].name, deck, roof), watertight=tables[k].watertight))
    if sum(aft - fore for fore, aft in spans) - sum(each.aft - each.fore for each in solids) > 0.005 * hull.length:
        notes.warn("deckhouses", "Some deckhouses overlap. Where they do, only the tallest is counted.")
    return tuple(solids)


def cockpit_solid(table: CockpitTable, hull: Hull, notes: Notes) -> DeckSolid:
    """The part of the hull that the cockpit takes away. Its sole is level, and stops at the hull's skin."""
    usual = max(_USUAL_COCKPIT_END - table.length / hull.length, 0.0)
    position = notes.fill("cockpit.position", table.position, usual, "just ahead of the transom")
    fore, aft = _span("cockpit", position, table.length, hull, notes)
    deck = _deck(hull, fore, aft, _width("cockpit", table.width, (fore, aft), hull, notes))
    level, middle = hull.sheer_height((fore + aft) / 2) - table.depth, (fore + aft) / 2
    if level <= hull.bottom_height(middle):
        raise DesignError("cockpit too deep", "the cockpit's sole lies below the hull's bottom. Lessen cockpit.depth.")
    skin = underside(hull.mesh, deck[..., 0].ravel(), deck[..., 1].ravel()).reshape(_ALONG, _ACROSS)
    sole = deck.copy()
    sole[..., 2] = np.minimum(np.maximum(level, skin), deck[..., 2])
    return _solid("cockpit", sole, deck, sunk=True)


def _span(key: str, position: float, length: float, hull: Hull, notes: Notes) -> tuple[float, float]:
    fore, end = position * hull.length, hull.length
    if fore + length > 1.005 * end:
        notes.warn(key, f"{key} runs past the stern, and is cut short there. Check its position and length.")
    # Plumb lines at the very ends of the deck could miss it.
    return max(fore, 1e-7 * end), min(fore + length, (1 - 1e-7) * end)


def _stations(fore: float, aft: float) -> Floats:
    return fore * (1 - _FORE_TO_AFT) + aft * _FORE_TO_AFT


def _width(key: str, given: float | None, span: tuple[float, float], hull: Hull, notes: Notes) -> float:
    breadth = 2 * float(np.interp(_stations(*span), hull.sheer[:, 0], hull.sheer[:, 1]).max())
    if given is not None and given > breadth:
        notes.warn(key, f"{key} is wider than the deck, and is narrowed to fit it. Check its width.")
    return notes.fill(f"{key}.width", given, _USUAL_WIDTH * breadth, f"{_USUAL_WIDTH} of the deck's breadth", LENGTH)


def _deck(hull: Hull, fore: float, aft: float, width: float) -> Floats:
    x = _stations(fore, aft)
    half = np.minimum(width / 2, _WIDEST * np.interp(x, hull.sheer[:, 0], hull.sheer[:, 1]))
    points = np.empty((_ALONG, _ACROSS, 3))
    points[..., 0], points[..., 1] = x[:, None], half[:, None] * _PORT_TO_STARBOARD
    inverted = Mesh(hull.mesh.vertices * (1.0, -1.0, -1.0), hull.mesh.faces)
    z = -underside(inverted, points[..., 0].ravel(), -points[..., 1].ravel()).reshape(_ALONG, _ACROSS)
    points[..., 2] = np.where(np.isfinite(z), z, np.interp(x, hull.sheer[:, 0], hull.sheer[:, 2])[:, None])
    return points


def _solid(name: str, lower: Floats, upper: Floats, sunk: bool = False) -> DeckSolid:
    return DeckSolid(name, lower, upper, Mesh(np.concatenate([lower, upper]).reshape(-1, 3), *_faces(sunk)))


@cache
def _faces(sunk: bool) -> tuple[Indices, np.ndarray]:
    lower = np.arange(_ALONG * _ACROSS).reshape(_ALONG, _ACROSS)
    rim = np.concatenate([lower[0, :-1], lower[:-1, -1], lower[-1, :0:-1], lower[::-1, 0]])
    floor = grid_faces(lower, (np.arange(_ACROSS - 1) >= _ACROSS // 2)[None])
    faces = np.concatenate([floor, floor[:, ::-1] + lower.size, grid_faces(np.stack([rim + lower.size, rim]))])
    return faces, np.arange(len(faces)) // len(floor) == int(sunk)
