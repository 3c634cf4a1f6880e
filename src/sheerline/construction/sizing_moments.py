"""Her righting arms and LCB at each mass and G that the weight loop tries, from few floatings."""

import math
from collections.abc import Callable

import numpy as np

from sheerline.constants import GRAVITY
from sheerline.construction.estimate import HEELS
from sheerline.statics.body import Loaded
from sheerline.statics.equilibrium import ARM, Floating

_RADIANS = np.radians(HEELS)
_SINES = np.sin(_RADIANS).tolist()


def arms_by_vcg(loaded: Loaded) -> Callable[[float], list[float]]:
    """Her righting arms at `HEELS` in metres, for G on the centreline at any height: GZ = GZ0 - rise sin(heel)."""
    x, _, z = loaded.gravity.tolist()
    rows = Floating(loaded.body.whole, loaded.mass / loaded.density, np.array([x, 0.0, z])).attitudes(_RADIANS)
    arms = [arm if math.isfinite(arm) else 0.0 for arm in rows[:, ARM].tolist()]
    return lambda vcg: [arm - (vcg - z) * sine for arm, sine in zip(arms, _SINES, strict=True)]


def lcb_by_mass(level: Loaded) -> Callable[[float], float]:
    """The x of B at any mass near that of this level boat: what is added is buoyed up at the waterplane's centre."""
    buoyancy, flotation = float(level.rest.buoyancy[0]), float(level.rest.flotation[0])
    return lambda mass: flotation + (buoyancy - flotation) * level.mass / mass


class LevelFloats:
    """She is floated level at the first two masses that the loop tries. Those that follow are near the second."""

    def __init__(self, float_level: Callable[[float], Loaded]) -> None:
        self._float_level = float_level
        self._floats: list[tuple[float, Callable[[float], list[float]]]] = []

    def arms(self, mass: float, vcg: float) -> list[float]:
        """Her righting arms at `HEELS`, on a straight line in mass through those two."""
        if len(self._floats) < 2 and not any(abs(mass / known - 1) < 1e-3 for known, _ in self._floats):
            loaded = self._float_level(mass)
            self.centre = lcb_by_mass(loaded)
            self._floats.append((mass, arms_by_vcg(loaded)))
        (first, one), (second, other) = self._floats[0], self._floats[-1]
        share = 0.0 if first == second else (mass - second) / (first - second)
        return [near + share * (far - near) for near, far in zip(other(vcg), one(vcg), strict=True)]


def moment_gained_at_30(mass: float, drop: float) -> float:
    """Newton metres of righting moment at 30 degrees, for G lower by `drop` metres: g m drop sin(30)."""
    return GRAVITY * mass * drop / 2
