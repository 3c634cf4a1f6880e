"""The YD-41's polar, ours and python-vpp's, against a third program's: ``python validation/yd41.py``."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from plots import OURS, PEER, THEIRS, plot
from tables import print_table, reference_folder

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.sailing import velocity_predictor
from sheerline.constants import KNOT
from sheerline.examples import example_path

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
from peers import python_vpp_polar

ANGLES = (45, 60, 75, 90, 105, 120, 135)
FLAT, CREW = {"sailing.wave_height": 0}, {"loading.displacement": 5900, "loading.crew": 600, "loading.vcg": -0.26}
CONDITIONS = {
    "Sheerline": {},
    "... in flat water": FLAT,
    "... and her load as crew on the rail": FLAT | CREW,
    "... and an asymmetric spinnaker": FLAT | CREW | {"rig.spinnaker_area": 0, "rig.asymmetric_area": 150},
}
CERTIFIED = ((6, 52), (6, 90), (6, 135), (12, 52), (12, 90), (12, 135), (16, 90))


def beside_certificates(boat: sheerline.Boat, curves: dict[float, pd.DataFrame]) -> None:
    """A fourth opinion: the median of the ORC's boats of her length, weight and sail area."""
    fleet = pd.read_csv(reference_folder() / "fleet" / "orc_2026.csv")
    like = fleet.loa_m.between(12, 13) & fleet.displacement_kg.between(5300, 6800)
    fleet = fleet[like & (fleet.main_m2 + fleet.genoa_m2).between(88, 105)]
    theirs = np.array([fleet[f"v_{tws}_{twa}"].median() for tws, twa in CERTIFIED])
    known = [
        np.interp(tws * KNOT, list(curves), [np.interp(twa, c.twa_deg, c.speed_kn) for c in curves.values()])
        for tws, twa in CERTIFIED
    ]
    ours = velocity_predictor(Evaluation(boat)).points(*np.transpose(CERTIFIED))["speed"]
    speeds = {f"{len(fleet)} ORC certificates": theirs, "Sheerline": ours, "The reference": known}
    rows = [(name, *(f"{knots:.1f}" for knots in each)) for name, each in speeds.items()]
    print_table(("Knots", *(f"{tws} kn {twa}°" for tws, twa in CERTIFIED)), rows)


def draw(winds: list[float], known: np.ndarray, polars: dict[str, np.ndarray]) -> None:
    shown = (0, len(winds) // 2, len(winds) - 1)
    with plot("yd-41", len(shown)) as panels:
        for axes, row in zip(panels, shown, strict=True):
            axes.plot(ANGLES, known[row], "o", color=THEIRS, label="The reference")
            axes.plot(ANGLES, polars["Sheerline"][row], color=OURS, label="Sheerline")
            axes.plot(ANGLES, polars["python-vpp"][row], "--", color=PEER, label="python-vpp")
            axes.set(title=f"{winds[row]:.0f} kn of wind", xlabel="True wind angle, degrees", ylabel="Boat speed, kn")


def main() -> None:
    curves = dict(list(pd.read_csv(reference_folder() / "fleet" / "yd41_polar.csv").groupby("tws_m_s")))
    winds = [wind / KNOT for wind in curves]
    known = np.array([np.interp(ANGLES, curve.twa_deg, curve.speed_kn) for curve in curves.values()])
    boat = sheerline.load_boat(example_path("yd-41")).with_values({"sailing.tws": winds, "sailing.twa": ANGLES})
    polars = {
        name: np.array(sheerline.analyze(boat.with_values(values), only="sailing")["sailing.speed"], float)
        for name, values in CONDITIONS.items()
    }
    polars["python-vpp"] = python_vpp_polar(winds, ANGLES).store[..., 0].max(axis=2)
    draw(winds, known, polars)
    rows = []
    for name, speeds in polars.items():
        error = speeds / known - 1
        by_angle = (f"{e:+.1%}" for e in error.mean(axis=0))
        rows.append((name, f"{np.abs(error).mean():.1%}", f"{np.abs(error).max():.1%}", *by_angle))
    print(f"{known.size} points, in {winds[0]:.0f} to {winds[-1]:.0f} knots\n")
    print_table(("Program", "Mean error", "Worst", *(f"Bias at {angle}°" for angle in ANGLES)), rows)
    print()
    beside_certificates(boat, curves)


if __name__ == "__main__":
    main()
