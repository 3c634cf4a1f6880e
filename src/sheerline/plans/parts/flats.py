"""Every part that is cut from sheet, laid flat: panels, deckhouses, cockpit, trunk and bulkheads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from scipy.interpolate import LinearNDInterpolator
from shapely import Polygon

from sheerline.construction.scantlings import Scantlings
from sheerline.construction.trunk import Trunk
from sheerline.geometry.deck import DeckSolid
from sheerline.geometry.development import rim
from sheerline.geometry.mesh import Floats
from sheerline.geometry.panels import Panel
from sheerline.geometry.polyline import girths
from sheerline.geometry.shape import Shape
from sheerline.plans.parts.frames import Frame, Role
from sheerline.plans.parts.shapes import areas_of, enclosed

HULL_SKIN, DECK, HOUSES, COCKPIT = "Hull skin", "Deck", "Deckhouses", "Cockpit"
BULKHEADS, TRUNK = "Bulkheads", "Keel trunk"
"""The headings under which parts are listed and weighed."""


@dataclass(frozen=True, eq=False)
class Flat:
    name: str
    heading: str
    outline: shapely.Geometry
    """With any openings cut out of it."""
    thickness: float
    count: int = 1
    """2 for a pair, of which one is turned over."""
    panel: Panel | None = None
    """What it was developed from, if it is a panel of the hull."""
    openings: list[Polygon] = field(default_factory=list)

    @property
    def area(self) -> float:
        """Of both, if it is a pair."""
        return float(self.count * self.outline.area)


def hull_flats(panels: Sequence[Panel], shape: Shape, sizes: Scantlings) -> list[Flat]:
    """All strakes but the highest have the bottom's thickness."""
    strakes = [panel for panel in panels if panel.lengthwise and panel.name != DECK]
    flats = []
    for panel in panels:
        outline = enclosed(panel.outline)
        if panel.name == DECK:
            openings = [_on_deck(panel, solid) for solid in _deck_solids(shape)]
            left = shapely.MultiPolygon(areas_of(outline - shapely.union_all(openings)))
            flats.append(Flat(panel.name, DECK, left, sizes.deck.thickness, panel=panel, openings=openings))
        else:
            plate = sizes.bottom if panel in strakes[: max(len(strakes) - 1, 1)] else sizes.side
            flats.append(Flat(panel.name, HULL_SKIN, outline, plate.thickness, panel.count, panel))
    return [flat for flat in flats if flat.area]


def _deck_solids(shape: Shape) -> list[DeckSolid]:
    return [*shape.deckhouses, *([shape.cockpit] if shape.cockpit else [])]


def _on_deck(deck: Panel, solid: DeckSolid) -> Polygon:
    """The opening for a house or a cockpit, in the flat deck."""
    plan, flat, edge = deck.grid[..., :2].reshape(-1, 2), deck.flat.reshape(-1, 2), rim(solid.lower)[:, :2]
    points = LinearNDInterpolator(plan, flat)(edge)
    nearest = flat[np.linalg.norm(edge[:, None] - plan, axis=2).argmin(axis=1)]
    return enclosed(np.where(np.isnan(points), nearest, points))


def deck_flats(shape: Shape, sizes: Scantlings) -> list[Flat]:
    """The walls and roof of each house, and the walls and sole of the cockpit."""
    flats: list[Flat] = []
    for house in shape.deckhouses:
        flats += _box(house, house.name, HOUSES, sizes.deckhouse.thickness, ("roof", house.upper))
    if shape.cockpit is not None:
        flats += _box(shape.cockpit, COCKPIT, COCKPIT, sizes.deck.thickness, ("sole", shape.cockpit.lower))
    return [flat for flat in flats if flat.area]


def _box(solid: DeckSolid, name: str, heading: str, thickness: float, lid: tuple[str, Floats]) -> Iterator[Flat]:
    """Its walls are plumb, and so unroll exactly along their foot."""
    walls: dict[str, tuple[Any, int]] = {
        "side": (np.s_[:, -1], 2),
        "forward end": (np.s_[0], 1),
        "after end": (np.s_[-1], 1),
    }
    for wall, (edge, count) in walls.items():
        foot, head = solid.lower[edge], solid.upper[edge]
        along = -girths(foot[:, :2])
        outline = np.concatenate([np.column_stack([along, foot[:, 2]]), np.column_stack([along, head[:, 2]])[::-1]])
        yield Flat(f"{name}, {wall}", heading, enclosed(outline), thickness, count)
    word, grid = lid
    along, across = -girths(grid[:, grid.shape[1] // 2]), girths(grid)[:, -1] / 2
    outline = np.concatenate([np.column_stack([along, across]), np.column_stack([along, -across])[::-1]])
    yield Flat(f"{name}, {word}", heading, enclosed(outline), thickness)


def trunk_profile(trunk: Trunk, shape: Shape) -> Polygon:
    """The side of a trunk that stands on her bottom, with the bow to the right."""
    xs = np.linspace(trunk.fore, trunk.fore + trunk.length, 13)
    foot = np.array([shape.hull.bottom_height(x) for x in xs])
    top = max(foot[0] + trunk.height, foot.max() + trunk.height / 10)
    return enclosed(np.concatenate([np.column_stack([-xs, foot]), [(-xs[-1], top), (-xs[0], top)]]))


def bulkhead_flats(frames: Sequence[Frame], thickness: float) -> list[Flat]:
    """A partial bulkhead is a pair of wings, which its frame and beam join."""
    return [
        Flat(f"Bulkhead {frame.name}", BULKHEADS, frame.panel, thickness, 2 if frame.role is Role.PARTIAL else 1)
        for frame in frames
        if frame.is_bulkhead
    ]
