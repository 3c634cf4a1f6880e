"""Upright resistance against the Delft towing tank: ``python validation/tank.py``."""

import numpy as np
import pandas as pd
from delft_1991_tables import TABLE_4
from plots import error_band, parity, plot
from tables import print_table, reference_folder

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.resistance import underbody
from sheerline.boat.keys import Reading
from sheerline.constants import KNOT
from sheerline.examples import example_path
from sheerline.sailing.residuary import METHODS, HullForm


def fresh_water(celsius: float) -> dict[str, float]:
    """The ITTC's fit for viscosity."""
    warmer = celsius - 12
    return {
        "density": 1000 - 0.0065 * (celsius - 4) ** 2,
        "viscosity": ((0.585e-3 * warmer - 0.03361) * warmer + 1.235) * 1e-6,
    }


def bare_hull_errors() -> pd.DataFrame:
    """Each run's error in total resistance, with the hull fitted to its particulars as a user's would be."""
    folder = reference_folder() / "tank"
    hulls, runs = pd.read_csv(folder / "hulls.csv", index_col="sysser"), pd.read_csv(folder / "bare_hull_runs.csv")
    found = []
    for (number, celsius), tested in runs[runs.fn.between(0.145, 0.605)].groupby(["sysser", "water_temp_c"]):
        h = hulls.loc[number]
        hull = {"lwl": h.lwl_m, "bwl": h.bwl_m, "canoe_draft": h.tc_m, "canoe_volume": h.vol_m3, "prismatic": h.cp}
        hull |= {"waterplane_area": h.aw_m2, "canoe_wetted_area": h.sc_m2}
        hull |= {"lcb": 0.5 - h.lcb_m / h.lwl_m, "lcf": 0.5 - h.lcf_m / h.lwl_m}
        bare = {"keel": {"kind": "none"}, "rudder": {"kind": "none"}, "water": fresh_water(celsius)}
        boat = sheerline.Boat.read({"hull": hull, **bare}, Reading())
        errors = {"hull": number, "fn": tested.fn, "measured": tested.rt_n}
        for method in ("delft-2008", "delft-1998"):
            asked = {"resistance.method": method, "resistance.speeds": list(tested.v_m_s / KNOT)}
            total = sheerline.analyze(boat.with_values(asked), only="resistance")["resistance.total"]
            errors[method] = np.array(total) / tested.rt_n - 1
        found.append(pd.DataFrame(errors))
    return pd.concat(found)


def series_1_errors(method: str) -> np.ndarray:
    """In 1000 R/W. The data give only the ratios that equation 4 needs, so the formula is called directly."""
    errors = []
    for _, runs in pd.read_csv(reference_folder() / "tank" / "series1_with_appendages.csv").groupby("hull_block"):
        h = runs.iloc[0]
        bwl, volume, lcb = 10 / h.length_beam, (10 / h.length_displacement) ** 3, 0.5 - h.lcb_pct / 100
        form = HullForm(10, bwl, bwl / h.beam_draught, volume, 8 * bwl, 6.9 * bwl, h.cp, 0.65, lcb, lcb)
        errors += list(1000 * METHODS[method].per_weight(form, runs.fn.to_numpy()) - runs.rr_per_weight_x1000)
    return np.array(errors)


def table_4_errors(method: str, slowest: float, fastest: float) -> np.ndarray:
    errors = []
    for model, measured in TABLE_4.items():
        form = underbody(Evaluation(sheerline.load_boat(example_path(f"delft-{model}")))).form
        froudes = [froude for froude in measured if slowest <= froude <= fastest]
        errors += list(1000 * METHODS[method].per_weight(form, np.array(froudes)) - [measured[f] for f in froudes])
    return np.array(errors)


def draw(runs: pd.DataFrame) -> None:
    error = runs["delft-2008"]
    with plot("tank", 2) as (totals, by_speed):
        parity(totals, runs.measured, runs.measured * (1 + error), "Tank, N", "Sheerline, N", log=True)
        totals.set_title("Total resistance of the bare models")
        froudes, errors = zip(*error.groupby((20 * runs.fn).round().to_numpy() / 20), strict=True)
        error_band(by_speed, froudes, errors, "Froude number")


def main() -> None:
    errors = bare_hull_errors()
    draw(errors)
    print(f"{errors.hull.nunique()} bare hulls, {len(errors)} runs: error in total resistance\n")
    bands = [
        ("0.15 to 0.60", 0, 1),
        ("0.15 to 0.25", 0, 0.275),
        ("0.30 to 0.45", 0.275, 0.475),
        ("0.50 to 0.60", 0.475, 1),
    ]
    rows = []
    for method in ("delft-2008", "delft-1998"):
        for name, low, high in bands:
            e = errors[method][errors.fn.between(low, high)]
            rows.append((method, name, f"{e.abs().mean():.1%}", f"{e.abs().quantile(0.95):.1%}", f"{e.mean():+.1%}"))
    print_table(("Method", "Fn", "Mean", "95th percentile", "Bias"), rows)
    print("\nWith keel and rudder: error in 1000 R/W\n")
    rows = []
    for method in ("delft-1991", "delft-1992"):
        sets = {"Series 1, Fn to 0.45": series_1_errors(method), "Table 4, Fn to 0.45": table_4_errors(method, 0, 0.45)}
        sets |= {"Table 4, Fn 0.475 to 0.60": table_4_errors(method, 0.46, 0.6)}
        sets |= {"Table 4, Fn 0.625 to 0.75": table_4_errors(method, 0.61, 0.75)}
        rows += [
            (method, name, len(e), f"{np.sqrt(np.mean(e**2)):.2f}", f"{e.mean():+.2f}") for name, e in sets.items()
        ]
    print_table(("Method", "Data", "Runs", "RMS", "Bias"), rows)


if __name__ == "__main__":
    main()
