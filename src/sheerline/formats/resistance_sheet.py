"""A measured resistance curve: a sheet with a column of speeds and one of total resistance."""

import numpy as np
from numpy.typing import NDArray

from sheerline import limits
from sheerline.boat.attachment import Attachment
from sheerline.errors import InputError
from sheerline.formats.grid import read_grids
from sheerline.formats.table import Field, find_table
from sheerline.units import FORCE, SPEED, System

_FIELDS = (
    Field("speed", SPEED, ("boat speed", "velocity", "v", "vs", "u"), 0, 100),
    Field("resistance", FORCE, ("total resistance", "total", "drag", "force", "rt", "r")),
)


def read_resistance(file: Attachment, system: System) -> tuple[NDArray[np.float64], NDArray[np.float64], list[str]]:
    """Rising speeds in knots, newtons (the mean of repeated runs), and any doubts about how a cell was read."""
    return file.parsed(("resistance", system), lambda: _curve(file, system))


def _curve(file: Attachment, system: System) -> tuple[NDArray[np.float64], NDArray[np.float64], list[str]]:
    table = find_table(read_grids(file.data, file.name, spaces=True), _FIELDS, required=("speed", "resistance"))
    if len(table) > limits.LIST_LENGTH:
        raise InputError(f"{file.name} has {len(table)} rows. Give at most {limits.LIST_LENGTH}.")
    for message in table.overfull_rows().values():
        raise InputError(message)
    speeds, forces = (table.quantities(field.key, system) for field in _FIELDS)
    runs: dict[float, list[float]] = {}
    for record, (speed, force) in enumerate(zip(speeds.checked(), forces.checked(), strict=True)):
        if (speed is None) != (force is None) or (speed or 0) < 0 or (speed and not (force or 0) > 0):
            raise InputError(f"{table.place(record)} needs a speed and a resistance, both above 0. Mend or remove it.")
        if speed and force:
            runs.setdefault(speed, []).append(force)
    if len(runs) < 3:
        raise InputError(f"{file.name} has {len(runs)} speeds above 0. A curve needs at least 3.")
    knots = sorted(runs)
    doubts = [*speeds.doubts.values(), *forces.doubts.values()]
    return np.array(knots), np.array([np.mean(runs[speed]) for speed in knots]), doubts
