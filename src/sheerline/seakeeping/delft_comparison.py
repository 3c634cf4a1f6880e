"""The Delft regression for added resistance in waves, in the conditions of her strip theory."""

import math

import numpy as np

from sheerline.constants import GRAVITY, KNOT
from sheerline.geometry.mesh import Floats
from sheerline.sailing import wave_tables
from sheerline.sailing.resistance import Underbody
from sheerline.sailing.waves import WaveGrid
from sheerline.seakeeping.sea_conditions import Conditions
from sheerline.seakeeping.vessel import Vessel


def delft_added_resistance(found: Conditions, under: Underbody, boat: Vessel) -> tuple[Floats, list[str]]:
    """Newtons, by sea and angle; and the quantities that lie outside the regression's tables."""
    wave_speed, gyradius = math.sqrt(GRAVITY * boat.length), boat.gyradii[1] / boat.length
    headings, rows = 180.0 - np.abs(found.twa), []
    for sea, knots in zip(found.seas.spectra, found.speed, strict=True):
        grid = WaveGrid(knots * KNOT / wave_speed, headings)
        rows.append(
            sea.height**2 * grid.per_square_height(under.form, under.density, sea.mean_period, gyradius).diagonal()
        )
    periods = np.array([sea.mean_period * GRAVITY / wave_speed for sea in found.seas.spectra])
    tabulated = {
        "period": (periods, wave_tables.PERIODS),
        "speed": (found.speed * KNOT / wave_speed, wave_tables.FROUDES),
    }
    outside = [name for name, (used, known) in tabulated.items() if ((used < known[0]) | (used > known[-1])).any()]
    if headings.max() > wave_tables.HEADINGS[-1]:
        outside.append("heading")
    return np.array(rows), outside
