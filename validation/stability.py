"""Estimated stability against ORC certificates: ``python validation/stability.py``. It takes a minute or two."""

import math
import sys
from collections.abc import Callable

import numpy as np
import pandas as pd
from plots import OURS, parity, plot
from rated_boats import Rated, certificated_types, inclined_boats, production_classes, righting_moment, wetted_area
from tables import print_table, reference_folder

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.stability import righting
from sheerline.analysis.stages.stability_range import orc_index, righting_range
from sheerline.formats.fleet_sheet import load_fleet
from sheerline.formats.sheet_boat import boat_of
from sheerline.kinds.foils import KEELS

WELL_KNOWN = 3
"""Certificates. A class with fewer may be one odd boat, or be joined to the wrong spec sheet."""


def compared(boat: Rated, changes: dict | None = None) -> dict:
    """Our figures beside her certificate's. Her true vanishing angle is ours, less the error of our index."""
    evaluation, certificate = Evaluation(boat_of(boat.spec).with_values(changes or {})), boat.certificate
    index, angle = orc_index(evaluation), righting(evaluation).vanishing_angle
    low, high = righting_range(evaluation).vanishing_angles
    true_angle = angle - (index - certificate.stability_index)
    found = {"theirs": certificate.stability_index, "ours": index, "angle": angle, "width": high - low}
    found |= {"below": true_angle < low, "above": true_angle > high, "left_out": not boat.is_fitted}
    found |= {"well_known": certificate.get("n_certificates", 0) >= WELL_KNOWN, "moment": righting_moment(evaluation)}
    if boat.spec.ballast is None and "displacement_sailing_kg" in certificate:
        found["wetted"] = wetted_area(evaluation, certificate) / certificate.wetted_surface_m2 - 1
    return found


def all_compared(boats: list[Rated], changes: Callable[[Rated], dict | None] = lambda _: None) -> pd.DataFrame:
    """Every boat must be analysed: one that is refused stops the run."""
    return pd.DataFrame([compared(boat, changes(boat)) for boat in boats])


def index_row(name: str, boats: pd.DataFrame) -> list[object]:
    error, held = boats.ours - boats.theirs, 1 - boats.below.mean() - boats.above.mean()
    figures = f"{error.abs().mean():.1f}", f"{error.mean():+.1f}"
    correlations = f"{boats.ours.corr(boats.theirs):.2f}", f"{boats.angle.corr(boats.theirs):.2f}"
    return [
        name,
        len(boats),
        *figures,
        *correlations,
        f"{boats.width.median():.0f}°",
        f"{held:.0%}",
        f"{boats.below.mean():.0%}",
    ]


def measured_gm(boat: Rated) -> dict:
    return {"loading.gm": boat.certificate.rm_kgm_per_deg / boat.spec.displacement / math.radians(1)}


def unrated_boats() -> None:
    """Spec sheets of every kind, which have no stability figure to check: what we make of them, by keel."""
    rows, refused = [], 0
    for spec in load_fleet(reference_folder() / "fleet" / "spec_sheets.csv"):
        if spec.error or spec.suspect or spec.multihull or not spec.ballast:
            continue
        try:
            found = sheerline.analyze(boat_of(spec), "stability.vanishing_angle,hydrostatics.gm")
        except sheerline.InputError as refusal:
            print(refusal, file=sys.stderr)
            refused += 1
            continue
        keel = KEELS.named_in(spec.hull_type)
        rows.append((keel.name if keel else "other", found["stability.vanishing_angle"], found["hydrostatics.gm"]))
    table = []
    for keel, boats in pd.DataFrame(rows, columns=["keel", "angle", "gm"]).groupby("keel"):
        angles = (f"{angle:.0f}°" for angle in boats.angle.quantile([0.1, 0.5, 0.9]))
        table.append([keel, len(boats), *angles, f"{boats.gm.median():.2f}"])
    print_table(["Keel", "Boats", "AVS, 10th percentile", "Median", "90th percentile", "Median GM, m"], table)
    print(f"\n{refused} were refused.")


def main() -> None:
    sheets, inclined = production_classes(), inclined_boats()
    classes, moments = all_compared(sheets), all_compared(inclined)
    unballasted = all_compared([boat for boat in sheets if not boat.is_fitted], lambda _: {"loading.ballast": None})
    types = all_compared([boat for boat in certificated_types() if not boat.is_fitted])
    known = classes[classes.well_known]
    sets = {
        f"Spec sheets, classes with {WELL_KNOWN} or more certificates, left out": known[known.left_out],
        "... with those of the fit": known,
        "Spec sheets, every class left out": classes[classes.left_out],
        "... with their ballast withheld": unballasted,
        "Certificates' own figures, with no ballast or keel, left out": types,
        "Inclined boats, likewise (in the fit)": moments,
        "... given their measured GM": all_compared(inclined, measured_gm),
    }
    header = ["From", "Boats", "Mean error", "Bias", "r, index", "r, AVS", "Range", "Truth within", "Truth below"]
    print_table(header, [index_row(name, boats) for name, boats in sets.items()])
    measured = np.array([boat.certificate.rm_kgm_per_deg for boat in inclined])
    for name, error in (("Righting moment", moments.moment / measured - 1), ("Wetted area", types.wetted)):
        print(f"\n{name}: median error {error.abs().median():.1%}, median bias {error.median():+.1%}\n")
    unrated_boats()

    with plot("stability-index", panels=2) as (index, moment):
        shown, others = (classes[classes.left_out & (classes.well_known == side)] for side in (True, False))
        parity(index, shown.theirs, shown.ours, "ORC stability index", "Ours, from the spec sheet")
        index.plot(
            others.theirs,
            others.ours,
            "o",
            color=OURS,
            alpha=0.35,
            fillstyle="none",
            markersize=3,
            label="One or two certificates",
        )
        parity(moment, measured, moments.moment, "Righting moment by inclining, kg m/deg", "Ours", log=True)


if __name__ == "__main__":
    main()
