"""The seas that a boat meets, and her motions in each at each angle to the wind."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sheerline.geometry.mesh import Floats
from sheerline.seakeeping.seaway import Seaway
from sheerline.seakeeping.spectra import Spectrum


@dataclass(frozen=True, eq=False)
class Seas:
    """The seas that she meets: the wind, spectrum and share of her time in each."""

    tws: list[float]
    spectra: list[Spectrum]
    occurrence: Floats
    """Sums to 1."""


@dataclass(frozen=True, eq=False)
class Conditions:
    """Each table has a row for each sea, and a column for each angle. One that is left out holds NaN or None."""

    seas: Seas
    twa: Sequence[float]
    speed: Floats
    heel: Floats
    seaways: list[list[Seaway | None]]
    unsailed: tuple[tuple[int, int], ...] = ()
    """The row and column of each condition in which she cannot sail."""

    def table(self, figure: Callable[[Seaway], ArrayLike], shape: tuple[int, ...] = ()) -> Floats:
        lacking = np.full(shape, np.nan)
        return np.array([[lacking if one is None else figure(one) for one in row] for row in self.seaways], float)

    def mean(self, table: Floats) -> Floats:
        """Over the angles alike, and over the seas by how often they occur."""
        met = self.seas.occurrence > 0
        return self.seas.occurrence[met] @ table[met].mean(axis=1)
