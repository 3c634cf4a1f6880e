"""A hull's lines: stations, waterlines, buttocks and diagonals, cut from the starboard side of its mesh."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from sheerline.constants import INCH
from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.edges import creases, face_normals
from sheerline.geometry.hull import Hull
from sheerline.geometry.hull_count import hull_offset
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.units import System

_ROUND_SIZES = {
    "metric": [digit * 10.0**power for power in range(-4, 2) for digit in (1, 1.5, 2, 2.5, 3, 4, 5)],
    "imperial": [INCH * n for n in (1 / 8, 1 / 4, 1 / 2, 1, 1.5, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 72, 120, 240)],
}
_DECK_FACING = 0.8
"""A face above the water is deck if its normal points up by more than this."""


@dataclass(frozen=True, eq=False)
class Cut:
    name: str
    at: float
    """x of a station, y of a buttock, z of a waterline, or z at which a diagonal leaves the centreline."""
    curves: list[Floats]
    """Each (n, 3). There are none where the plane misses the hull."""
    slope: float = 0.0
    """Of a diagonal, in radians below the level."""


@dataclass(frozen=True, eq=False)
class LinesPlan:
    """In Sheerline's own axes. The cuts stop at the sheer."""

    stations: list[Cut]
    waterlines: list[Cut]
    buttocks: list[Cut]
    diagonals: list[Cut]
    profile: list[Floats]
    """The cut on the centreline, with the crown of the deck."""
    edges: list[Floats]
    """The sheer, the chines and the edge of the transom."""
    bounds: tuple[Floats, Floats]
    widest: float
    """x of the greatest beam, which parts the forebody from the afterbody."""
    spacing: tuple[float, float, float]
    """Of stations, buttocks and waterlines."""


def lines_plan(hull: Hull, system: System = "metric", intervals: int = 10) -> LinesPlan:
    """Stations part the design waterline into `intervals`; the other cuts lie round sizes of that system apart."""
    skin, (low, high) = _without_deck(hull), hull.bounds
    fore, aft = hull.waterline_ends
    top = float(hull.sheer[:, 2].max())
    along = max(aft - fore, hull.loa / 4) / intervals
    out, up = _round_size(high[1] / 4, system), _round_size((top - low[2]) / 8, system)
    slack = 1e-6 * hull.loa

    def cut(name: str, axis: int, at: float) -> Cut:
        normal = (float(axis == 0), float(axis == 1), float(axis == 2))
        # A plane that lies in a flat end or bottom would find nothing there.
        return Cut(
            name, at, _starboard(plane_curves(skin, normal, min(max(at, low[axis] + slack), high[axis] - slack)))
        )

    def steps(start: float, stop: float, step: float) -> range:
        return range(math.ceil((start - slack) / step), math.floor((stop + slack) / step) + 1)

    widest = hull.sheer[hull.sheer[:, 1] >= hull.sheer[:, 1].max() - slack, 0]
    return LinesPlan(
        stations=[cut(str(k), 0, fore + k * along) for k in steps(low[0] - fore, high[0] - fore, along)],
        waterlines=[cut(f"WL {k:+}" if k else "DWL", 2, k * up) for k in steps(low[2] + up / 10, top - up / 10, up)],
        buttocks=[cut(f"B{k}", 1, k * out) for k in steps(out, high[1] - out / 10, out)],
        diagonals=_diagonals(hull, skin, up),
        profile=profile_curves(hull),
        edges=_edges(hull, skin),
        bounds=(low, high),
        widest=float(widest.mean()),
        spacing=(along, out, up),
    )


def profile_curves(hull: Hull) -> list[Floats]:
    """The cut on her centreline, and on that of a catamaran's hull."""
    planes = dict.fromkeys((hull_offset(hull), 0.0))
    return [curve for y in planes for curve in plane_curves(hull.mesh, (0.0, 1.0, 0.0), y + 1e-6 * hull.loa)]


def _round_size(size: float, system: System) -> float:
    return min(_ROUND_SIZES[system], key=lambda round_size: abs(math.log(round_size / size)))


def _without_deck(hull: Hull) -> Mesh:
    mesh = hull.mesh
    x, z = mesh.vertices[:, 0], mesh.vertices[:, 2]
    above = z >= np.interp(x, hull.sheer[:, 0], hull.sheer[:, 2]) - 1e-6 * hull.loa
    level = (face_normals(mesh)[:, 2] > _DECK_FACING) & (z[mesh.faces] > 0).all(axis=1)
    return Mesh(mesh.vertices, mesh.faces[~(above[mesh.faces].all(axis=1) | level)])


def _diagonals(hull: Hull, skin: Mesh, step: float) -> list[Cut]:
    """From one point of the centreline, on a waterline below the sheer, to the topsides, the bilge and the bottom."""
    bottom, half_beam, sheer = hull.bounds[0][2], hull.bounds[1][1], float(hull.sheer[:, 2].min())
    height = math.floor(sheer / step) * step
    if height < (bottom + sheer) / 2:
        height = sheer
    diagonals = []
    for name, (out, down) in zip("ABC", ((1.0, 0.5), (1.0, 1.0), (0.5, 1.0)), strict=True):
        slope = math.atan2(down * (height - bottom), out * half_beam)
        curves = plane_curves(skin, (0.0, math.sin(slope), math.cos(slope)), height * math.cos(slope))
        diagonals.append(Cut(f"D{name}", height, _starboard(curves), slope))
    return diagonals


def _edges(hull: Hull, skin: Mesh) -> list[Floats]:
    if hull.net is None:
        return [hull.sheer, *_starboard(creases(skin))]
    return [hull.sheer, *(hull.net.points[:, chine] for chine in hull.net.chines), hull.net.points[-1]]


def _starboard(curves: Iterable[Floats]) -> list[Floats]:
    return [piece for curve in curves for piece in kept_part(curve, curve[:, 1])]


def kept_part(curve: Floats, clearance: Floats) -> list[Floats]:
    """The pieces of a curve along which `clearance`, given at each point, is not negative."""
    kept = clearance >= 0
    before = np.flatnonzero(kept[:-1] != kept[1:])
    share = clearance[before] / (clearance[before] - clearance[before + 1])
    crossings = curve[before] + share[:, None] * (curve[before + 1] - curve[before])
    pieces = [
        np.concatenate([crossings[max(k - 1, 0) : k], run, crossings[k : k + 1]])
        for k, run in enumerate(np.split(curve, before + 1))
        if kept[0] == (k % 2 == 0)
    ]
    if len(pieces) > 1 and kept[0] and (curve[0] == curve[-1]).all():
        pieces = [np.concatenate([pieces[-1], pieces[0][1:]]), *pieces[1:-1]]
    return [piece for piece in pieces if np.ptp(piece, axis=0).any()]
