"""A hull measured for the builder: her panels, her sections and the room inside. She is taken to be symmetric."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sheerline.construction import slicing as cut
from sheerline.construction.weights import Place
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats, Mesh

STATIONS, COLUMNS = 96, 24
"""Along her length, and across each half-breadth."""
EVERY = np.ones(STATIONS)
NONE = np.zeros(STATIONS)

_MIDDLE = slice(STATIONS // 3, 3 * STATIONS // 4)
_SECTION_SPREAD_Y, _SECTION_SPREAD_Z = 0.52, 0.27
"""A section's radii of gyration, over its half-breadth and its depth; ours. An ellipse has 0.5 and 0.25."""
_ROUND_GIRTH = 0.02
"""A round bilge's girth is at least this much longer than two straight lines by way of the bilge."""


class Patch(NamedTuple):
    """An area, a length or a volume, and where it lies."""

    size: float
    place: Place


@dataclass(frozen=True, eq=False)
class Survey:
    """A hull measured for building: its zones of plating, and its sections at even stations."""

    hull: Hull
    bottom: Patch
    sides: Patch
    transom: Patch
    deck: Patch
    """Less the openings for deckhouses and cockpit."""
    houses: Patch
    cockpit: Patch
    x: Floats
    """The stations, at the middles of equal parts of her length."""
    step: float
    """Between stations, m."""
    fields: Floats
    """A row along the stations for each of `slicing`'s fields."""
    bare: Floats
    """The same for the hull alone, up to her deck."""
    floor: Floats
    roof: Floats
    """(station, column): the moulded inside, up into the deckhouses and under the cockpit."""
    sheer_y: Floats
    sheer_z: Floats

    @property
    def half(self) -> Floats:
        """The half-breadth at each station, m."""
        return self.fields[cut.HALF]

    @property
    def volume(self) -> float:
        return float(self.fields[cut.AREA].sum()) * self.step

    def at(self, field: int, x: float) -> float:
        """One of `slicing`'s fields, interpolated at x."""
        k, share = self._between(x)
        return (1 - share) * self.fields.item(field, k) + share * self.fields.item(field, k + 1)

    def shares(self, places: Iterable[tuple[float, float]]) -> Floats:
        """The weights on the stations that stand for a share of a section at each x."""
        weights = [0.0] * STATIONS
        for x, amount in places:
            k, share = self._between(x)
            weights[k] += amount * (1 - share)
            weights[k + 1] += amount * share
        return np.array(weights)

    def stretch(self, fore: float, aft: float) -> Floats:
        """The length of each station's slice that lies between two values of x."""
        overlap = np.minimum(self.x + self.step / 2, aft) - np.maximum(self.x - self.step / 2, fore)
        return np.maximum(overlap, 0.0)

    def patch(self, shares: Floats, sizes: Floats, z: Floats, wide: Floats = NONE, tall: Floats = NONE) -> Patch:
        """The sum of `shares` times `sizes` over the stations, with its place: see `slicing.spread`."""
        size, *place = cut.spread(shares, sizes, self.x, z, wide, tall)
        return Patch(size, Place(*place))

    def slices(self, shares: Iterable[Floats], bare: bool = False) -> list[Patch]:
        """Sums of the sections' areas: a bulkhead from `shares`, or a volume from `stretch`."""
        fields = self.bare if bare else self.fields
        wide, tall = _SECTION_SPREAD_Y * fields[cut.HALF], _SECTION_SPREAD_Z * (fields[cut.HIGH] - fields[cut.LOW])
        return [self.patch(each, fields[cut.AREA], fields[cut.AREA_Z], wide, tall) for each in shares]

    def bar(self, y: Floats, z: Floats) -> Patch:
        """One line along the hull through these points, carried on to her ends."""
        runs = np.empty(STATIONS)
        runs[1:] = np.sqrt(self.step**2 + (y[1:] - y[:-1]) ** 2 + (z[1:] - z[:-1]) ** 2)
        runs[0] = self.step
        return self.patch(EVERY, runs, z, y)

    def spans(self) -> tuple[float, float, float]:
        """The longest run from keel to bilge and from bilge to sheer; and how round she is, from 0 to 1."""
        y, z, low, girth = (self.fields[each, _MIDDLE] for each in (cut.BILGE_Y, cut.BILGE_Z, cut.LOW, cut.GIRTH))
        bottom, side = np.hypot(y, z - low), np.hypot(self.sheer_y[_MIDDLE] - y, self.sheer_z[_MIDDLE] - z)
        excess = float(girth.sum() / (2 * (bottom + side).sum())) - 1
        return float(bottom.max()), float(side.max()), min(max(excess / _ROUND_GIRTH, 0.0), 1.0)

    def _between(self, x: float) -> tuple[int, float]:
        place = min(max((x - self.x.item(0)) / self.step, 0.0), STATIONS - 1.0)
        k = min(int(place), STATIONS - 2)
        return k, place - k


def _panels(mesh: Mesh) -> tuple[Floats, Floats]:
    zones, decks = np.zeros((cut.ZONES, cut.ZONE_COLUMNS)), np.empty(len(mesh.faces))
    cut.sum_panels(mesh.vertices, mesh.faces, zones, decks)
    return zones, decks


def _patch(sums: Floats) -> Patch:
    """From a row of `zones`."""
    area, x, _, z, xx, yy, zz = sums.tolist()
    if area <= 1e-12:
        return Patch(0.0, Place(0.0, 0.0))
    x, z = x / area, z / area
    return Patch(area, Place(x, z, max(xx / area - x * x, 0.0), max(yy / area, 0.0), max(zz / area - z * z, 0.0)))


def skin(mesh: Mesh) -> Patch:
    """A solid's whole surface."""
    return _patch(_panels(mesh)[0].sum(axis=0))


def survey_of(hull: Hull, deckhouses: Sequence[Mesh] = (), cockpit: Mesh | None = None) -> Survey:
    """Measure a hull, with her deckhouses and cockpit."""
    step = hull.loa / STATIONS
    first = float(hull.bounds[0][0]) + step / 2

    def columns(mesh: Mesh, stations: Floats, start: int) -> tuple[Floats, Floats, Floats]:
        zones, decks = _panels(mesh)
        floor, roof = np.full((STATIONS, COLUMNS), np.inf), np.full((STATIONS, COLUMNS), -np.inf)
        cut.cut_sections(mesh.vertices, mesh.faces, decks, first, step, start, stations, floor, roof)
        return zones, floor, roof

    stations = cut.blank_stations(STATIONS)
    zones, floor, roof = columns(hull.mesh, stations, 0)
    cut.close_sections(stations, floor, roof)
    bare = stations.T.copy()
    deck, houses, well = zones[cut.DECK], np.zeros(cut.ZONE_COLUMNS), np.zeros(cut.ZONE_COLUMNS)
    for mesh in deckhouses:
        parts, _, top = columns(mesh, stations.copy(), 1)
        roof = np.maximum(roof, top)
        deck, houses = deck - parts[cut.BOTTOM], houses + parts.sum(axis=0) - parts[cut.BOTTOM]
    if cockpit is not None:
        parts, sole, _ = columns(cockpit, stations.copy(), 1)
        roof = np.maximum(np.minimum(roof, sole), floor)
        deck, well = deck - parts[cut.DECK], parts.sum(axis=0) - parts[cut.DECK]
    cut.close_sections(stations, floor, roof)
    x = first + step * np.arange(STATIONS)
    return Survey(
        hull=hull,
        bottom=_patch(zones[cut.BOTTOM]),
        sides=_patch(zones[cut.SIDE]),
        transom=_patch(zones[cut.TRANSOM]),
        deck=_patch(deck),
        houses=_patch(houses),
        cockpit=_patch(well),
        x=x,
        step=step,
        fields=stations.T.copy(),
        bare=bare,
        floor=floor,
        roof=roof,
        sheer_y=np.interp(x, hull.sheer[:, 0], hull.sheer[:, 1]),
        sheer_z=np.interp(x, hull.sheer[:, 0], hull.sheer[:, 2]),
    )
