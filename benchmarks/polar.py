"""The YD-41's polar beside python-vpp's, and a sheet of 300 boats: ``python benchmarks/polar.py``."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from peers import python_vpp_polar
from timing import median_seconds, print_table

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.fit import fitted_hull
from sheerline.examples import example_path

WINDS = np.array([6.0, 8, 10, 12, 14, 16, 20])
ANGLES = np.linspace(30, 180, 31)
BOATS = 300


def sheet_seconds() -> float:
    """The whole command, from its start, on boats of every usual size and weight."""
    rng = np.random.default_rng(1)
    loa = rng.uniform(6.5, 20, BOATS)
    beam, mass = loa**0.7 * rng.uniform(0.58, 0.7, BOATS), loa**2.8 * rng.uniform(4, 9, BOATS)
    columns = [loa, beam, loa * rng.uniform(0.15, 0.21, BOATS), mass, loa**2 * rng.uniform(0.45, 0.62, BOATS)]
    with tempfile.TemporaryDirectory() as folder:
        sheet = Path(folder, "fleet.csv")
        header = "loa_m,beam_m,draft_m,displacement_kg,sail_area_m2"
        np.savetxt(sheet, np.column_stack(columns), "%.2f", ",", header=header, comments="")
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "sheerline", "polar", sheet, "--json"], capture_output=True, check=True)
        return time.perf_counter() - start


def main() -> None:
    boat = sheerline.load_boat(example_path("yd-41")).with_values({"sailing.tws": WINDS, "sailing.twa": ANGLES})
    drawn = boat.with_values({"hull": vars(fitted_hull(Evaluation(boat)).lines)})
    points = WINDS.size * ANGLES.size
    theirs = median_seconds(lambda: python_vpp_polar(WINDS, ANGLES), 1, warm_up=False)
    rows = [("python-vpp", f"{theirs:.1f} s", f"{1e3 * theirs / points:.0f}", "1")]
    for name, each in (("from particulars, fitting her hull", boat), ("from shape variables", drawn)):
        ours = median_seconds(lambda each=each: sheerline.analyze(each, only="sailing"), 15)
        rows.append(
            (f"Sheerline, {name}", f"{1e3 * ours:.1f} ms", f"{1e3 * ours / points:.3f}", f"{theirs / ours:,.0f}")
        )
    print_table((f"YD-41, {points} points", "Time", "ms a point", "Times faster"), rows)
    print(f"\nA sheet of {BOATS} boats: {sheet_seconds():.0f} s")


if __name__ == "__main__":
    main()
