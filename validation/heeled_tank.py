"""Our own terms for heel and side force, against the Delft tank: ``python validation/heeled_tank.py``.

Equations 6 and 7 of the 1991 paper stand for its heeled runs, which they fit to about 1% and 0.3 degrees.
"""

import numpy as np
from plots import parity, plot
from tables import print_table

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.resistance import underbody
from sheerline.analysis.stages.sailing import towed
from sheerline.constants import KNOT
from sheerline.examples import example_path

FROUDE = 0.36
HEELS, SIDE_FORCES = (10, 20, 30), (0.015, 0.03, 0.035)
"""The side force is over the dynamic pressure and the hull's wetted area."""
AS_TESTED = {
    "keel": {"root_chord": 2.07, "tip_chord": 1.31, "span": 1.1, "sweep": 45, "section": "NACA 63-015"},
    "rudder": {"root_chord": 0.82, "tip_chord": 0.48, "span": 1.06, "section": "NACA 0012"},
}
"""Table 3, with the rudder's span that gives its wetted area. The paper does not print the keel's sweep."""
OUR_TERMS = {"resistance.heeled_coefficients": None, "resistance.leeway_coefficients": None}


def main() -> None:
    rows, our_runs, tank_runs = [], [], []
    for model in range(23, 29):
        boat = sheerline.load_boat(example_path(f"delft-{model}")).with_values(AS_TESTED)
        under = underbody(Evaluation(boat))
        speed = FROUDE * under.wave_speed
        sides = np.array(SIDE_FORCES) * under.density / 2 * speed**2 * under.form.wetted_area
        tank, ours = (
            towed(Evaluation(each), speed / KNOT, HEELS, sides) for each in (boat, boat.with_values(OUR_TERMS))
        )
        our_runs.append(ours)
        tank_runs.append(tank)
        drag = (f"{error:+.0%}" for error in ours["resistance"] / tank["resistance"] - 1)
        leeway = (f"{one:.1f} ({other:.1f})" for one, other in zip(ours["leeway"], tank["leeway"], strict=True))
        rows.append((model, f"{under.form.bwl / under.form.draft:.1f}", *drag, *leeway))
    heads = (*(f"Resistance at {heel}°" for heel in HEELS), *(f"Leeway at {heel}° (tank)" for heel in HEELS))
    print_table(("Model", "BWL/Tc", *heads), rows)
    with plot("heeled-tank", 2) as panels:
        for axes, (name, unit) in zip(panels, {"resistance": "N", "leeway": "degrees"}.items(), strict=True):
            theirs, found = (np.concatenate([run[name] for run in runs]) for runs in (tank_runs, our_runs))
            parity(axes, theirs, found, f"Fit to the tank, {unit}", f"Sheerline, {unit}")
            axes.set_title(f"{name.capitalize()} at 10, 20 and 30° of heel")


if __name__ == "__main__":
    main()
