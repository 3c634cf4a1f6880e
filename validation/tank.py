"""Upright resistance against towing tanks: ``python validation/tank.py``."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from delft_1991_tables import TABLE_4
from fit_tank import power_law_table, thin_ship_table
from plots import OURS, PEER, THEIRS, error_band, parity, plot
from tables import print_table, reference_folder
from tank_hulls import TankHull, athena, delft_hulls, npl_hulls, wigley

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.resistance import underbody
from sheerline.examples import example_path
from sheerline.sailing.extended import METHODS, general_methods, power_law
from sheerline.sailing.residuary import HullForm, Regression
from sheerline.sailing.thin_ship import thin_ship

COMPARED = ("extended", "delft-2008", "delft-1998", "power-law", "thin-ship")
BANDS = (
    ("Delft", 0.15, 0.6),
    ("Delft", 0.15, 0.25),
    ("Delft", 0.3, 0.45),
    ("Delft", 0.5, 0.6),
    ("Delft", 0.65, 0.75),
    ("Delft", 0.8, 1.15),
    ("NPL", 0.2, 1.0),
    ("Athena", 0.28, 0.9),
    ("Wigley", 0.4, 0.9),
)


def error_of(hull: TankHull, regression: Regression) -> np.ndarray:
    return replace(hull.underbody, regression=regression).upright(hull.speeds).total / hull.measured - 1


def bare_hull_errors(fitted: Sequence[TankHull], unseen: Sequence[TankHull] = ()) -> pd.DataFrame:
    """Each run's error in total resistance. Our methods are fitted again without each of the `fitted` hulls."""
    found = []
    for hull in (*fitted, *unseen):
        methods = {name: METHODS[name] for name in COMPARED}
        if hull in fitted:
            others = [other for other in fitted if other.name != hull.name]
            by_law = power_law(power_law_table(others))
            methods |= general_methods(by_law, thin_ship(by_law.method, thin_ship_table(others)))
        runs = {"series": hull.series, "hull": hull.name, "fn": hull.froudes, "measured": hull.measured}
        found.append(pd.DataFrame(runs | {name: error_of(hull, each) for name, each in methods.items()}))
    return pd.concat(found, ignore_index=True)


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


def draw(errors: pd.DataFrame) -> None:
    runs = errors[(errors.series == "Delft") & (errors.fn < 0.605)]
    with plot("tank", 2) as (totals, by_speed):
        parity(totals, runs.measured, runs.measured * (1 + runs.extended), "Tank, N", "Sheerline, N", log=True)
        totals.set_title("Total resistance of the bare Delft models")
        froudes, bands = zip(*runs.extended.groupby((20 * runs.fn).round().to_numpy() / 20), strict=True)
        error_band(by_speed, froudes, bands, "Froude number")
    with plot("tank-beyond", 3) as panels:
        for axes, series in zip(panels, ("NPL", "Athena", "Wigley"), strict=True):
            runs = errors[errors.series == series]
            axes.axhline(0, color=THEIRS, linewidth=0.8)
            for method, colour in (("extended", OURS), ("delft-2008", PEER)):
                axes.plot(runs.fn, 100 * runs[method], ".", color=colour, label=method)
            axes.set(title=series, xlabel="Froude number", ylabel="Error in total resistance, %")


def main() -> None:
    errors = bare_hull_errors([*delft_hulls(), *npl_hulls()], [athena(), wigley()])
    draw(errors)
    print("Bare hulls: mean error in total resistance\n")
    rows = []
    for series, low, high in BANDS:
        runs = errors[(errors.series == series) & errors.fn.between(low - 0.005, high + 0.005)]
        default = (f"{runs.extended.abs().quantile(0.95):.1%}", f"{runs.extended.mean():+.1%}")
        means = [f"{runs[method].abs().mean():.2%}" for method in COMPARED]
        rows.append(
            (series, f"{low:.2f} to {high:.2f}", runs.hull.nunique(), len(runs), means[0], *default, *means[1:])
        )
    print_table(("Series", "Fn", "Hulls", "Runs", COMPARED[0], "Its 95th percentile", "Its bias", *COMPARED[1:]), rows)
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
