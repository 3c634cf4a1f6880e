"""Ballast, stowed as low as it will go in the real keel and bilge, with its centre where it is wanted."""

from dataclasses import dataclass

import numpy as np

from sheerline.construction.filling import CELL, FOOT, ROOM, TOP, X, fill_to_plane, prisms
from sheerline.construction.slicing import spread
from sheerline.construction.survey import COLUMNS, STATIONS, Survey
from sheerline.construction.weights import BALLAST, Place, Weight
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.kinds.materials import BALLAST_MATERIALS
from sheerline.statics.immersion import Immersion

"""kg/m3."""
IN_KEEL, IN_BILGE = "Ballast in the keel", "Ballast in the bilge"

# All ours.
_KEEL_PACKING, _BILGE_PACKING = 0.95, 0.7
"""The share of the room that skin, bolts, frames and gaps leave."""
_BILGE_ENDS = (0.12, 0.88)
"""Inside ballast lies within this part of the waterline, and the inner half of the breadth."""
_LAYER = 0.6
"""It is no deeper than this share of the hull's draft, and stays under the waterline."""
_STEEPEST = 3.0
"""The greatest fore-and-aft slope of the ballast's top."""
_LEVEL = 1e-6
_STRIPS = slice(1, COLUMNS // 2, 3)
"""The survey's columns that stand for the bilge: every third, over the inner half of the breadth."""


@dataclass(frozen=True, eq=False)
class BallastSpace:
    """The room for ballast, as cells that hold kilograms: the keel's first."""

    cells: Floats
    """In the columns of `filling.py`."""
    in_keel: int
    """The number of cells that are in the keel."""
    keel_room: float
    """kg."""
    bilge_room: float
    """kg."""
    offsets: Floats
    """Of each cell from the centreline."""
    keel_share: float
    """The most of the ballast that may go in the keel, from 0 to 1."""
    material: str

    @property
    def most(self) -> float:
        """What she can hold, with no more than its share in the keel."""
        both = self.keel_room + self.bilge_room
        return both if self.keel_share >= 1 else min(both, self.bilge_room / (1 - self.keel_share))


@dataclass(frozen=True, eq=False)
class Stowage:
    """Where the ballast lies, and how near its centre comes to that wanted."""

    weights: list[Weight]
    cells: Floats
    in_keel: int
    fills: Floats
    """Each cell's share of its room."""
    plane: Floats
    centre: float
    """The x at which it was wanted, where `plane` gives the height of its top."""
    miss: float
    """How far aft of that its centre lies."""


def ballast_space_of(
    survey: Survey,
    keel: Mesh | None,
    afloat: Immersion,
    material: str,
    keel_share: float,
    keel_mass: float | None,
    keel_offset: float = 0.0,
) -> BallastSpace:
    """`afloat` is the hull at her waterline. The keel holds no more than `keel_mass`, if that is given.

    Twin keels have their ballast `keel_offset` from the centreline.
    """
    level, fore, lwl = afloat.plane.level, afloat.fore, afloat.length
    density, aftmost = BALLAST_MATERIALS[material].density, fore + _BILGE_ENDS[1] * lwl
    in_keel = np.empty((0 if keel is None else len(keel.faces), CELL))
    if keel is not None:
        prisms(keel.vertices, keel.faces, in_keel)
        # What stands out of a hull from a file may hold her rudder too.
        in_keel = in_keel[(in_keel[:, ROOM] != 0) & (in_keel[:, X] < aftmost)]
        if in_keel[:, ROOM].sum() <= 0:  # the prisms are signed, and the cut may leave more of a top than of a bottom
            in_keel = in_keel[:0]
        in_keel[:, ROOM] *= _KEEL_PACKING * density
        if keel_mass is not None and keel_mass < (room := in_keel[:, ROOM].sum()):
            in_keel[:, ROOM] *= keel_mass / room
    foot = survey.floor[:, _STRIPS]
    bilge = np.empty((*foot.shape, CELL))
    bilge[..., X], bilge[..., FOOT] = survey.x[:, None], foot
    ceiling = np.minimum(survey.roof[:, _STRIPS], level)
    bilge[..., TOP] = np.minimum(foot + _LAYER * (level + survey.hull.canoe_draft), ceiling)
    plan = survey.stretch(fore + _BILGE_ENDS[0] * lwl, aftmost) * survey.half * (2 * _STRIPS.step / COLUMNS)
    bilge[..., ROOM] = (bilge[..., TOP] - foot) * (plan * (_BILGE_PACKING * density))[:, None]
    used = (bilge[..., ROOM] > 0) & (bilge[..., TOP] > foot)
    offsets = np.outer(survey.half, (np.arange(COLUMNS)[_STRIPS] + 0.5) / COLUMNS)[used]
    cells, count = np.concatenate([in_keel, bilge[used]]), len(in_keel)
    return BallastSpace(
        cells=cells,
        in_keel=count,
        keel_room=float(cells[:count, ROOM].sum()),
        bilge_room=float(cells[count:, ROOM].sum()),
        offsets=np.concatenate([np.full(count, keel_offset), offsets]),
        keel_share=keel_share,
        material=material,
    )


def stowed(
    ballast_space: BallastSpace, mass: float, centre: float, near: Stowage | None = None, steepest: float = _STEEPEST
) -> Stowage:
    """This much ballast, which must be less than `ballast_space.most`. `near` only speeds the search."""
    cells, count = ballast_space.cells, ballast_space.in_keel
    if ballast_space.keel_share < 1 and ballast_space.keel_room > ballast_space.keel_share * mass:
        # A keel that takes only its share is ballasted evenly, as a board is.
        cells = cells.copy()
        cells[:count, ROOM] *= ballast_space.keel_share * mass / ballast_space.keel_room
    plane, fills = np.zeros(2) if near is None else near.plane.copy(), np.empty(len(cells))
    reached = fill_to_plane(cells, mass, centre, steepest, plane, fills)
    x, foot, top, room = np.ascontiguousarray(cells.T)
    depth = fills * (top - foot)
    # An even layer's root-mean-square reach about its middle is its depth over the root of 12.
    columns = (fills, room, x, foot + depth / 2, ballast_space.offsets, depth * 12**-0.5)
    weights = []
    for name, part in ((IN_KEEL, slice(count)), (IN_BILGE, slice(count, None))):
        held, *place = spread(*(column[part] for column in columns))
        if held > 0:
            weights.append(Weight(name, BALLAST, held, Place(*place), "ballast"))
    return Stowage(
        weights=weights, cells=cells, in_keel=count, fills=fills, plane=plane, centre=centre, miss=reached - centre
    )


def level_centre(ballast_space: BallastSpace, mass: float) -> float:
    """The x of the centre of this much ballast, when its top is level."""
    return stowed(ballast_space, mass, 0.0, steepest=_LEVEL).miss


def ballast_tops(survey: Survey, stowage: Stowage) -> Floats:
    """The top of the inside ballast on each of the survey's columns; far below where there is none."""
    cells, fills = stowage.cells[stowage.in_keel :], stowage.fills[stowage.in_keel :]
    cells, fills = cells[fills > 0], fills[fills > 0]
    tops = np.full((STATIONS, COLUMNS), -1e30)
    stations = np.rint((cells[:, X] - survey.x[0]) / survey.step).astype(np.int64)
    np.maximum.at(tops[:, 0], stations, cells[:, FOOT] + fills * (cells[:, TOP] - cells[:, FOOT]))
    tops[:, 1 : COLUMNS // 2] = tops[:, :1]
    return tops
