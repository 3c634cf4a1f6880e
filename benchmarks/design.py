"""One whole design evaluation, beside navaltoolbox's GZ curve plus python-vpp's 20 sailing points."""

import itertools

import numpy as np
from peers import navaltoolbox_gz, python_vpp_polar
from timing import median_seconds, print_table

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.result import measure_values
from sheerline.analysis.stages.loading import loading
from sheerline.examples import example_path

MEASURES = ("hydrostatics.loa", "stability.stix", "stability.dellenbaugh_angle", "sailing.regatta_time")


def evaluation_seconds(boat: sheerline.Boat, measures: tuple[str, ...] = MEASURES, repeats: int = 300) -> float:
    """From new shape variables to the measures, as a study does it."""
    beams = itertools.cycle(boat.hull.beam_on_deck * np.linspace(0.95, 1.0, repeats + 1))
    return median_seconds(
        lambda: measure_values(Evaluation(boat.with_values({"hull.beam_on_deck": next(beams)})), measures), repeats
    )


def main() -> None:
    boat = sheerline.load_boat(example_path("sharpie"))
    ours = evaluation_seconds(boat)
    loaded = loading(Evaluation(boat))
    curve = navaltoolbox_gz(loaded.body.shape.hull.mesh, loaded.mass, loaded.gravity, range(0, 181, 5))
    gz = median_seconds(curve, 3)
    vpp = median_seconds(lambda: python_vpp_polar([4, 8, 12, 16, 20], [45, 90, 135, 180]), 3, warm_up=False)
    print_table(
        ["Job", "Time"],
        [
            ["navaltoolbox: free-trim GZ at 37 angles", f"{gz:.2f} s"],
            ["python-vpp: 20 sailing points", f"{vpp:.2f} s"],
            ["Sheerline: hull, GZ, STIX and regatta", f"{ours * 1e3:.1f} ms"],
            ["Ratio", f"{(gz + vpp) / ours:,.0f}"],
        ],
    )


if __name__ == "__main__":
    main()
