"""A boom in its place on the mast: along the sail's foot, or as a sprit or wishbone across the sail."""

import math
from dataclasses import dataclass

from sheerline.kinds.booms import BoomKind

_HIGHEST_CLEW = 0.7
"""Over the height of the boom at the mast, so that it slopes down to the clew even on a squat sail; ours."""
_SEGMENTS = 12
"""In which a curved arm is drawn."""


@dataclass(frozen=True, kw_only=True)
class Boom:
    """Its ends are given as x aft of the stem head and z above the design waterline, in metres."""

    traits: BoomKind
    fore_end: tuple[float, float]
    run: float
    """From there aft to the clew."""
    drop: float
    """From there down to the clew."""

    @property
    def clew(self) -> tuple[float, float]:
        return self.fore_end[0] + self.run, self.fore_end[1] - self.drop

    @property
    def length(self) -> float:
        """From end to end."""
        return math.hypot(self.run, self.drop)

    @property
    def half_width(self) -> float:
        return self.traits.bow * self.length

    @property
    def arm_length(self) -> float:
        """Along the curve of one arm, which is a shallow parabola: L (1 + 8/3 (bow / L)^2)."""
        return self.length * (1 + 8 / 3 * self.traits.bow**2)

    def arms(self) -> list[list[tuple[float, float, float]]]:
        """The centreline of each arm as x, y and z, with the boom amidships."""
        fore_x, fore_z = self.fore_end
        segments = _SEGMENTS if self.traits.bow else 1
        shares = [step / segments for step in range(segments + 1)]
        return [
            [
                (
                    fore_x + share * self.run,
                    side * 4 * self.half_width * share * (1 - share),
                    fore_z - share * self.drop,
                )
                for share in shares
            ]
            for side in (1, -1)[: self.traits.arms]
        ]


def clew_rise(kind: BoomKind, luff: float, foot: float) -> float:
    """The height of the clew above the tack."""
    return min(kind.clew_rise * foot, _HIGHEST_CLEW * kind.mast_end * luff)


def placed_boom(kind: BoomKind, tack: tuple[float, float], luff: float, foot: float) -> Boom:
    """The boom of a sail with this tack, which is on the mast. `foot` is the clew's distance from the luff."""
    x, z = tack
    at_mast, at_clew = kind.mast_end * luff, clew_rise(kind, luff, foot)
    fore_end = (x - kind.overhang * foot, z + at_mast + kind.overhang * (at_mast - at_clew))
    reach = 1 + kind.overhang
    return Boom(traits=kind, fore_end=fore_end, run=reach * foot, drop=reach * (at_mast - at_clew))
