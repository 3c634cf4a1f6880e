"""Polars against ORC certificates, on sizes left out of the fit: ``python validation/fleet.py [EVERY]``.

With a number, only every so-manyth boat is used, and the plot is not redrawn.
"""

import sys
from collections.abc import Callable

import numpy as np
import pandas as pd
from certificates import COURSES, WINDS, certificates, errors, spec_of
from plots import error_band, plot
from tables import print_table

from sheerline.analysis.evaluation import Evaluation
from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat
from sheerline.errors import InputError, Unavailable
from sheerline.formats.fleet_sheet import Spec
from sheerline.formats.sheet_boat import boat_of


def published_spec(row: pd.Series) -> Spec:
    """The five figures of the type's own spec sheet, which may be of another keel or rig than the certificate's."""
    sizes = {"loa": row.spec_loa_m, "beam": row.spec_beam_m, "draft": row.spec_draft_m}
    return Spec(row.type, row.type, displacement=row.spec_displacement_kg, sail_area=row.spec_sail_area_m2, **sizes)


def boat_file(row: pd.Series) -> Boat:
    """The certificate's figures as a boat file, which takes the plain defaults and none of the sheet's rules."""
    spec = spec_of(row)
    rig = {name: getattr(spec, name) for name in ("main_area", "jib_area", "spinnaker_area", "asymmetric_area")}
    tables = {"hull": {"loa": spec.loa, "beam": spec.beam}, "keel": {"draft": spec.draft}, "rig": rig}
    return Boat.read(tables | {"loading": {"displacement": spec.displacement, "crew": spec.crew}}, Reading())


def all_errors(fleet: pd.DataFrame, boat: Callable[[pd.Series], Boat]) -> np.ndarray:
    """By boat, wind and course. A boat that is refused counts as wrong by 100%."""
    found = np.full((len(fleet), len(WINDS), len(COURSES)), -1.0)
    for k, (_, row) in enumerate(fleet.iterrows()):
        try:
            found[k] = errors(Evaluation(boat(row)), row)
        except (InputError, Unavailable) as refusal:
            print(f"{row.type}: {refusal}", file=sys.stderr)
    return found


def figures(error: np.ndarray) -> tuple[str, ...]:
    return f"{np.median(np.abs(error)):.2%}", f"{np.quantile(np.abs(error), 0.9):.2%}", f"{np.median(error):+.1%}"


def draw(error: np.ndarray) -> None:
    with plot("orc-certificates", 2) as (by_wind, by_course):
        error_band(by_wind, WINDS, list(error.swapaxes(0, 1)), "True wind speed, kn")
        by_wind.set_title("Our speed against the certificate's")
        courses = [course.replace(" ", "\n") for course in COURSES]
        error_band(by_course, courses, list(error.swapaxes(0, 2)), "True wind angle")
        by_course.tick_params("x", labelsize=8)


def main() -> None:
    every = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    fleet = certificates(fitted=False).iloc[::every]
    sheets = certificates(fitted=False, name="orc_with_spec_sheets").iloc[::every]
    sheets = sheets.dropna(
        subset=[f"spec_{n}" for n in ("loa_m", "beam_m", "draft_m", "displacement_kg", "sail_area_m2")]
    )
    error = all_errors(fleet, lambda row: boat_of(spec_of(row)))
    if every == 1:
        draw(error)
    rows = [("All, from the certificate's own figures", len(fleet), *figures(error))]
    rows += [(f"... in {wind} knots", "", *figures(error[:, k])) for k, wind in enumerate(WINDS)]
    rows += [(f"... at {course}", "", *figures(error[:, :, k])) for k, course in enumerate(COURSES)]
    ratio = (fleet.displacement_kg / 1016.05 / (fleet.ims_length_m / 30.48) ** 3).to_numpy()
    for low, high in ((0, 100), (100, 150), (150, 200), (200, 250), (250, 1000)):
        within = (low <= ratio) & (ratio < high)
        rows.append((f"... displacement-length {low} to {high}", within.sum(), *figures(error[within])))
    error = all_errors(fleet.iloc[::4], boat_file)
    rows.append(("The same figures in a boat file", len(error), *figures(error)))
    error = all_errors(sheets, lambda row: boat_of(published_spec(row)))
    rows.append(("From the five figures of a published spec sheet", len(error), *figures(error)))
    print_table(("Points", "Boats", "Median error", "90th percentile", "Median bias"), rows)


if __name__ == "__main__":
    main()
