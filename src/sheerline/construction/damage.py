"""Whether she floats, upright, with any one compartment open to the sea: the method of lost buoyancy."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from sheerline.construction.filling import CELL, FOOT, ROOM, TOP, X, fill_to_plane
from sheerline.construction.slicing import AREA, HIGH
from sheerline.construction.survey import COLUMNS, Survey
from sheerline.geometry.mesh import Floats

PERMEABILITY = 0.95
"""The share of a compartment that water can fill; ours."""

_STEEPEST = 1.0
"""The greatest slope of her flooded waterline: a trim of 45 degrees."""


@dataclass(frozen=True)
class Compartment:
    """In Sheerline's own axes. All after its volume is with it flooded; the last three are None if she sinks."""

    fore: float
    aft: float
    volume: float
    reserve: float
    """The buoyancy left above her displacement, as a share of it."""
    floats: bool
    """Upright, and with her deck edge dry."""
    freeboard: float | None = None
    trim: float | None = None
    gm: float | None = None


def compartments(
    survey: Survey, bulkheads: Sequence[float], volume: float, gravity: Floats, foils: tuple[float, Floats]
) -> list[Compartment]:
    """She displaces `volume`, of which keel and rudder give the volume in `foils`, at their centre."""
    hull, width = survey.hull, 2 * survey.half / COLUMNS
    # Deckhouses keep nothing afloat: the sea is on deck before it reaches them.
    roof = np.maximum(np.minimum(survey.roof, survey.bare[HIGH][:, None]), survey.floor)
    depth = roof - survey.floor
    cells = np.empty((*depth.shape, CELL))
    cells[..., X], cells[..., FOOT], cells[..., TOP] = survey.x[:, None], survey.floor, roof
    sections = depth * width[:, None]
    offsets = (np.outer(width, np.arange(COLUMNS) + 0.5) / 2).ravel()
    lift, (foil_x, _, foil_z) = foils
    found = []
    for fore, aft in pairwise((float(hull.bounds[0][0]), *bulkheads, float(hull.bounds[1][0]))):
        inside = survey.stretch(fore, aft)
        cells[..., ROOM] = sections * (survey.step - PERMEABILITY * inside)[:, None]
        flat, held = cells.reshape(-1, CELL), float(survey.fields[AREA] @ inside)
        need = max(volume - lift, 1e-3 * volume)
        reserve = (float(flat[:, ROOM].sum()) + lift) / volume - 1
        sunk = Compartment(fore, aft, held, reserve, False)
        if flat[:, ROOM].sum() <= 1.001 * need:
            found.append(sunk)
            continue
        plane, fills, rise = np.zeros(2), np.empty(len(flat)), 0.0
        for _ in range(4):  # trimmed, B lies under G along the true vertical
            centre = (volume * (gravity[0] + plane[1] * rise) - lift * foil_x) / need
            reached = fill_to_plane(flat, need, centre, _STEEPEST, plane, fills)
            heights = flat[:, FOOT] + fills * depth.ravel() / 2
            rise = gravity[2] - (float(fills * flat[:, ROOM] @ heights) + lift * foil_z) / volume
        if abs(reached - centre) > 1e-4 * hull.loa:
            found.append(sunk)
            continue
        cut = (fills > 0) & (fills < 1)
        gm = float(flat[cut, ROOM] / depth.ravel()[cut] @ offsets[cut] ** 2) / volume - rise
        freeboard = float((hull.sheer[:, 2] - plane[0] - plane[1] * (hull.sheer[:, 0] - centre)).min())
        trim = float(np.degrees(np.arctan(plane[1])))
        found.append(Compartment(fore, aft, held, reserve, bool(freeboard > 0 and gm > 0), freeboard, trim, float(gm)))
    return found
