"""The cruiser's bare hull at rest, upright and heeled, beside Capytaine. It takes a minute or so."""

import math

import numpy as np
from panel_method import panel_raos, quadrilaterals
from tables import print_table

import sheerline
from sheerline.analysis.result import evaluation_of
from sheerline.analysis.stages.vessel import stated_attitude
from sheerline.examples import example_path

HEADINGS = (180, 135, 90, 270)
RATIOS = np.array([0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 3.0, 5.0])


def listing_hull(heel: float) -> sheerline.Boat:
    """With G so far off the centreline that she lies at this heel, as a panel method needs; and without viscosity."""
    cruiser = sheerline.load_boat(example_path("cruiser"))
    bare = cruiser.with_values({"keel": {"kind": "none"}, "rudder": {"kind": "none"}, "loading": {"vcg": 0.0}})
    upright = sheerline.analyze(bare.with_values({"stability.heel": heel}), only=["hydrostatics", "stability"])
    waves = {"heel": heel, "headings": HEADINGS, "wave_lengths": RATIOS * upright["hydrostatics.lwl"], "steepness": 0}
    offset = upright["stability.gz"][0] / math.cos(math.radians(heel))
    return bare.with_values({"loading.tcg": offset, "seakeeping": waves})


def main() -> None:
    rows = []
    for heel in (0, 20):
        analysis = sheerline.analyze(listing_hull(heel), only=["seakeeping"])
        ours, attitude = analysis["seakeeping"], stated_attitude(evaluation_of(analysis))
        loaded, lengths = attitude.vessel.loaded, np.array(ours["wave_lengths"])
        side, level = loaded.body.shape.hull.net.points[::2], (0, 0, attitude.plane.level)
        mesh = quadrilaterals(*(half @ attitude.plane.axes.T - level for half in (side, side[::-1] * (1, -1, 1))))
        theirs = panel_raos(mesh, attitude.centre - level, attitude.inertia[2:, 2:] / loaded.mass, lengths, HEADINGS)
        for k, heading in enumerate(HEADINGS if heel else HEADINGS[:3]):
            cells = []
            for motion, scale in (("heave", 1.0), ("pitch", lengths / 360), ("roll", lengths / 360)):
                one, other = np.array(ours[f"{motion}_rao"][k]) * scale, theirs[motion][k] * scale
                difference = np.abs(one - other)
                cells.append(f"{difference.mean():.2f}, {difference.max():.2f} ({other.max():.2f})")
            rows.append([f"{heel}, {mesh.nb_faces} panels", heading, *cells])
    print_table(["Heel", "Heading", "Heave: mean, greatest difference (Capytaine's peak)", "Pitch", "Roll"], rows)


if __name__ == "__main__":
    main()
