"""Tables and CFD results, each set beside the prediction that it is to correct."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from sheerline import limits
from sheerline.boat.model import Boat
from sheerline.cfd.fitting import Observation
from sheerline.cfd.prediction import boat_speed, froude_of, resistance_parts
from sheerline.cfd.results import CaseResult, by_state
from sheerline.errors import InputError
from sheerline.formats.boat_file import read_boat
from sheerline.formats.measurements import Measurements
from sheerline.sailing.polar import off_the_wind


def from_table(
    table: Measurements, folder: Path, boat: Boat | None, named: dict[Path, Boat], warn: Callable[[str], None]
) -> list[Observation]:
    """Rows are of `boat`, or else of the boat files that they name. `named` keeps those between tables."""
    rows: dict[str, list[int]] = {}
    for row, name in enumerate(table.boats):
        rows.setdefault("" if boat else name, []).append(row)
    if len(rows) > limits.CFD_CASES:
        raise InputError(f"{table.places[0]}: the table names {len(rows):,} boats. The limit is {limits.CFD_CASES}.")
    found = []
    for name, her_rows in rows.items():
        measured_boat = boat or _boat_named(name, folder, named, table.places[her_rows[0]])
        column = {key: values[her_rows] for key, values in table.columns.items()}
        if table.kind == "speed":
            at, measured = (column["tws"], off_the_wind(column["twa"])), column["speed"]
            predicted = boat_speed(measured_boat, *at)
        else:
            knots = column["speed"] if "speed" in column else column["froude"] / froude_of(measured_boat, np.ones(1))
            at, measured = (froude_of(measured_boat, knots), column["heel"]), column["resistance"]
            predicted = np.sum(
                [*resistance_parts(measured_boat, knots, column["heel"], column["side_force"]).values()], axis=0
            )
        figures = zip(her_rows, *(each.tolist() for each in (*at, measured, predicted)), strict=True)
        for row, first, second, measurement, prediction in figures:
            found.append(Observation(measured_boat, (first, second), measurement, prediction, table.places[row]))
    if lost := [each for each in found if not each.predicted > 0]:
        warn(f"The prediction has no value for {len(lost):,} of the rows, which are left out: see {lost[0].place}.")
    return [each for each in found if each.predicted > 0]


def _boat_named(name: str, folder: Path, named: dict[Path, Boat], place: str) -> Boat:
    if not name or "\0" in name:
        raise InputError(f"{place} names no boat. Give the boat that was measured with --boat.")
    path = (folder / name.replace("\\", "/")).resolve()
    if path not in named:
        try:
            named[path] = read_boat(path)
        except InputError as error:
            raise InputError(f"{place}: {error} Or give one boat for all rows with --boat.") from None
    return named[path]


def from_results(results: Sequence[CaseResult], kind: str) -> list[Observation]:
    """Converged cases only, and of each state only that on the finest mesh. Speeds need cases with a wind."""
    found = []
    for result, forces in (meshes[-1] for meshes in by_state(results)):
        case = result.case
        if kind == "resistance":
            at, measured, predicted = (result.froude, abs(case.heel)), forces.resistance, result.predicted_total
        elif case.tws is None or case.twa is None or not result.predicted:
            continue
        else:
            at, factor = (case.tws, case.twa), forces.resistance / result.predicted_total
            measured, predicted = (float(boat_speed(result.boat, case.tws, case.twa, each)) for each in (factor, None))
        if measured > 0 and predicted > 0:
            found.append(Observation(result.boat, at, measured, predicted, case.name))
    return found
