"""CFD against the Delft tank and the thesis: ``python validation/cfd.py``.

It prints from cfd_runs.csv, which holds our own runs. ``python validation/cfd.py FOLDER`` first runs them all in
that folder, or carries them on, and writes that table afresh. That takes about 20 minutes of one core.
"""

import math
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from plots import OURS, PEER, THEIRS, plot
from tables import print_table, reference_folder

import sheerline
from sheerline.cfd.fitting import Observation, fit_correction
from sheerline.cfd.prediction import resistance_parts
from sheerline.cli.app import run
from sheerline.constants import POUND_FORCE
from sheerline.examples import example_path
from sheerline.report.correction_report import polars

RUNS = Path(__file__).with_name("cfd_runs.csv")
DELFT = """name = "Delft hull 1"
hull = {{ file = '{file}', file_units = "mm", bow = "+x" }}
loading = {{ displacement = 37.565 }}
water = {{ density = 998.7, viscosity = 1.073e-6 }}
"""
TANK_SPEEDS = "1.189 m/s,1.387 m/s,1.585 m/s"
THESIS = {"Thesis, Table 13": (87.8, 10.4, 98.2), "Thesis, Table 18, CFD": (111.4, 8.9, 120.3)}
"""Water, air and total, in lbf. Table 13's water is its total less its air."""
BY_HAND = 118.1
"""Table 18's calm-water resistance by the method of Principles of Yacht Design."""


def run_all(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    model, hull = folder / "delft.toml", reference_folder().resolve() / "hulls" / "sysser01_z0wl.stl"
    model.write_text(DELFT.format(file=hull.as_posix()), encoding="utf-8")
    for mesh in ("coarse", "medium"):
        run(["cfd", str(model), "-o", str(folder / "delft"), "--mesh", mesh, "--speeds", TANK_SPEEDS])
        run(["cfd", "sharpie", "-o", str(folder / "sharpie"), "--mesh", mesh, "--speeds", "6"])
    run(["cfd", "sharpie", "-o", str(folder / "sharpie"), "--mesh", "coarse", "--tws", "12", "--twa", "60"])
    tables = [pd.read_csv(folder / name / "results.csv") for name in ("delft", "sharpie")]
    pd.concat(tables).to_csv(RUNS, index=False, float_format="%.5g")


def delft(runs: pd.DataFrame) -> None:
    tank, rows = pd.read_csv(reference_folder() / "tank" / "bare_hull_runs.csv").query("sysser == 1"), []
    for case in runs.sort_values(["speed", "cells"]).itertuples():
        towed = tank.loc[(tank.fn - case.froude).abs().idxmin()]
        rows.append(
            [
                *(f"{towed.fn:.2f}", case.mesh, f"{case.cells:,.0f}", f"{case.cpu_time / 60:.1f}"),
                *(f"{case.resistance:.2f}", f"{towed.rt_n:.2f}", f"{case.resistance / towed.rt_n - 1:+.1%}"),
                *(f"{1000 * case.sinkage:.1f} ({-towed.sinkage_mm:.1f})", f"{case.trim:.2f} ({-towed.trim_deg:.2f})"),
            ]
        )
    head = ["Fn", "Mesh", "Cells", "CPU minutes", "CFD, N", "Tank, N", "Error", "Sinkage, mm (tank)", "Trim (tank)"]
    print_table(head, rows)
    with plot("cfd") as (axes,):
        near = tank[tank.fn.between(0.24, 0.41)]
        axes.plot(near.fn, near.rt_n, "o-", color=THEIRS, markersize=4, linewidth=0.8, label="Tank")
        for (mesh, cases), marker, colour in zip(runs.groupby("mesh"), "x+", (PEER, OURS), strict=True):
            axes.plot(cases.froude, cases.resistance, marker, color=colour, markersize=9, label=f"CFD, {mesh} mesh")
        axes.set(title="Delft hull 1, bare", xlabel="Froude number", ylabel="Total resistance, N")


def sharpie_upright(runs: pd.DataFrame) -> None:
    rows = []
    for case in runs[runs.tws.isna()].itertuples():
        forces = case.pressure + case.friction, case.resistance, case.air, case.resistance + case.air
        rows.append([f"CFD, {case.mesh}", *(f"{force / POUND_FORCE:.1f}" for force in forces)])
    parts = resistance_parts(sheerline.load_boat(example_path("sharpie")), np.array([6.0]), np.zeros(1), np.zeros(1))
    water = sum(parts.values())[0] / POUND_FORCE
    rows.append(["Our VPP", f"{water - parts['appendages'][0] / POUND_FORCE:.1f}", f"{water:.1f}", "", ""])
    rows += [[name, "", *figures] for name, figures in THESIS.items()]
    rows.append(["Thesis, Table 18, by hand", "", BY_HAND, "", ""])
    print_table(["The sharpie at 6 knots, lbf", "Hull alone", "Water", "Air", "Total"], rows)


def sharpie_heeled(runs: pd.DataFrame) -> None:
    """The correction is fitted to the runs on the heeled case's mesh."""
    boat, heeled = sheerline.load_boat(example_path("sharpie")), runs[runs.tws.notna()].iloc[0]
    print(
        f"In {heeled.tws:g} knots at {heeled.twa:g} degrees ({heeled.speed:.2f} knots, heel {heeled.heel:.1f}, leeway "
        f"{heeled.leeway:.1f}; {heeled.cells:,.0f} cells, {heeled.cpu_time / 60:.1f} CPU minutes): resistance "
        f"{heeled.resistance:.0f} N for the VPP's {heeled.vpp_resistance:.0f}, side force {heeled.side_force:.0f} N "
        f"for its {heeled.vpp_side_force:.0f}.\n"
    )
    seen = [
        Observation(boat, (case.froude, case.heel), case.resistance, case.vpp_resistance, case.case)
        for case in runs[runs.mesh == heeled.mesh].itertuples()
    ]
    winds, angles = (6.0, 12.0, 20.0), np.array([45.0, 60.0, 90.0, 135.0])
    before, after = polars(fit_correction("resistance", seen, "CFD"), boat, winds, angles)
    rows = [
        [f"{wind:g} knots", *("" if math.isnan(a) else f"{a:.2f} to {b:.2f}" for a, b in zip(old, new, strict=True))]
        for wind, old, new in zip(winds, before, after, strict=True)
    ]
    print_table(["Corrected speed, knots", *(f"{angle:g}°" for angle in angles)], rows)


def main() -> None:
    if len(sys.argv) > 1:
        run_all(Path(sys.argv[1]))
    every = pd.read_csv(RUNS)
    runs = every.query("status == 'converged'")
    print(f"{len(runs)} of the {len(every)} runs converged.\n")
    of_delft = runs.name == "Delft hull 1"
    for show, rows in ((delft, of_delft), (sharpie_upright, ~of_delft), (sharpie_heeled, ~of_delft)):
        show(runs[rows])
        print()


if __name__ == "__main__":
    main()
