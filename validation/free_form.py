"""Free-form hulls: real FREE!ship files, nets fitted to the Delft hulls, a study of one, and damaged files."""

import csv
import random
import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from plots import OURS, plot
from tables import print_table, reference_folder

import sheerline
from sheerline.analysis.view import view_of
from sheerline.boat.hull import STRETCHES
from sheerline.formats.boat_file import read_boat, write_boat
from sheerline.formats.hulls.reader import read_surface
from sheerline.formats.hulls.source import Source
from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.lines import kept_part, lines_plan
from sheerline.geometry.nearest import nearest_on_surface
from sheerline.geometry.polyline import girths, points_at

MUTATIONS = 40
"""Of each sample."""
RANGES = {"prismatic": 0.03, "lcb": 0.02, "rocker": 0.2, "sheer": 0.1, "flare": 0.08, "stern_width": 0.2}
RANGES |= {"fore_fullness": 0.2, "aft_fullness": 0.2}


OBJECTIVES = """sound = false
minimize = ["sailing.regatta_time"]
maximize = ["stability.greatest_gz"]
"""


def volume_of(boat: sheerline.Boat) -> float:
    return sheerline.analyze(boat, "hydrostatics")["hydrostatics.volume"]


def samples(folder: Path, scratch: Path) -> None:
    rows = []
    with (folder / "samples.csv").open(encoding="utf-8") as file:
        listed = list(csv.DictReader(file))
    for sample in listed:
        boat = read_boat(folder / sample["file"])
        found = sheerline.analyze(boat, "hydrostatics")
        volume, back = found["hydrostatics.volume"], []
        for suffix in (".fbm", ".ftm"):
            sheerline.export(boat, scratch / f"copy{suffix}")
            back.append(abs(volume_of(read_boat(scratch / f"copy{suffix}")) / volume - 1))
        sound = sample["closed_under_water"] == "yes"
        miss = f"{volume / float(sample['volume_own_level_m3']) - 1:+.3%}" if sound else "warned of"
        rows.append((sample["file"], sample["kind"], sample["version"], f"{volume:.4g}", miss, f"{max(back):.4%}"))
    print_table(("File", "Kind", "Version", "Volume, m3", "From that listed", "Change when written and read"), rows)


def delft_hulls(reference: Path, scratch: Path) -> dict[str, tuple[sheerline.Boat, np.ndarray]]:
    """Each boat, and her offsets in the axes of her file. Those of hull 1 are the vertices of her mesh."""
    with (reference / "tank" / "dsyhs_parent_offsets.csv").open(encoding="utf-8") as file:
        table = list(csv.DictReader(file))
    path = reference / "hulls" / "sysser01_z0wl.stl"
    hulls = {"1": (read_boat(path), read_surface(Source(path.name, path.read_bytes())).mesh.vertices)}
    for number in ("25", "44"):
        rows = [(row["x_m"], row["half_breadth_m"], row["z_m"]) for row in table if row["sysser"] == number]
        (path := scratch / f"delft-{number}.csv").write_text("\n".join(["x,y,z", *map(",".join, rows)]))
        boat = read_boat(path).with_values({"hull.file_units": "m", "hull.bow": "+x"})
        hulls[number] = boat, np.array(rows, dtype=float)
    return hulls


def as_net(boat: sheerline.Boat) -> sheerline.Boat:
    keys, _ = view_of(boat).free_form_keys()
    return boat.with_values(keys)


def fits(hulls: dict[str, tuple[sheerline.Boat, np.ndarray]]) -> None:
    rows = []
    for number, (boat, offsets) in hulls.items():
        net = as_net(boat)
        hull = view_of(net).hull
        frame = hull.frame
        ours = np.column_stack([frame.x_in(offsets[:, 0]), frame.y_in(offsets[:, 1]), frame.z_in(offsets[:, 2])])
        gaps = np.linalg.norm(nearest_on_surface(hull.mesh, ours) - ours, axis=1) / np.ptp(hull.waterline_ends)
        miss = volume_of(net) / volume_of(boat) - 1
        points = net.hull.net.count("point ")
        rows.append((number, len(offsets), points, f"{gaps.mean():.3%}", f"{gaps.max():.3%}", f"{miss:+.2%}"))
    print_table(("Delft hull", "Offsets", "Control points", "Mean distance, of LWL", "Greatest", "Volume"), rows)


def fairness(boat: sheerline.Boat) -> tuple[int, float]:
    """Over three waterlines and three stations: the most inflections, and the sharpest hollow in degrees."""
    hull = view_of(boat).hull
    cuts = [((0.0, 0.0, 1.0), share * hull.canoe_draft, [0, 1]) for share in (-0.5, 0.0, 1.0)]
    cuts += [((1.0, 0.0, 0.0), share * hull.length, [1, 2]) for share in (0.25, 0.5, 0.75)]
    inflections, hollow = 0, 0.0
    for normal, at, plane in cuts:
        loop = plane_curves(hull.mesh, normal, at)[0]
        curve = max(kept_part(loop, loop[:, 1] - 0.01 * hull.beam), key=len)
        below_sheer = np.interp(curve[:, 0], hull.sheer[:, 0], hull.sheer[:, 2]) - 0.02 * hull.beam - curve[:, 2]
        curve = max(kept_part(curve, below_sheer), key=len)[:, plane]
        along = girths(curve)
        steps = np.diff(points_at(curve, along, np.linspace(0.0, along[-1], 17)) @ (1, 1j))
        bends = np.angle(steps[1:] / steps[:-1])
        bends *= np.sign(bends.sum())
        inflections = max(inflections, int((np.diff(np.sign(bends[np.abs(bends) > np.radians(0.25)])) != 0).sum()))
        hollow = max(hollow, -np.degrees(bends.min()))
    return inflections, hollow


def draw(boats: dict[str, sheerline.Boat]) -> None:
    """Each one's body plan, over that of the first."""
    plans = [lines_plan(view_of(boat).hull) for boat in boats.values()]
    with plot("deformed-delft", len(boats)) as panels:
        for axes, name, plan in zip(panels, boats, plans, strict=True):
            for drawn, colour in ((plans[0], "#bbbbbb"), (plan, OURS)):
                for cut in drawn.stations:
                    for curve in cut.curves:
                        side = 1 if cut.at < plans[0].widest else -1
                        axes.plot(side * curve[:, 1], curve[:, 2], color=colour, linewidth=0.8)
            axes.set(title=name, aspect="equal", xlabel="Half-breadth, m")


def study(boat: sheerline.Boat, scratch: Path) -> None:
    full_size = boat.with_values(dict.fromkeys((f"hull.{name}" for name in STRETCHES), 6.25))
    fittings = {"keel.kind": "fin", "rudder.kind": "balanced", "rig.sail_area": 80, "loading.ballast": 4000}
    start = as_net(full_size).with_values(fittings)
    write_boat(start, scratch / "delft.toml")
    variables = "\n".join(f'"deformation.{name}" = [{-most}, {most}]' for name, most in RANGES.items())
    (scratch / "study.toml").write_text(
        f'boat = "delft.toml"\nevaluations = 300\n{OBJECTIVES}\n[variables]\n{variables}\n'
    )
    run = sheerline.explore(sheerline.load_study(scratch / "study.toml"), out=scratch / "run", workers=1)
    frontier = [run.boat(row["id"]) for row in sorted(run.frontier, key=lambda row: row["sailing.regatta_time"])]
    rng = random.Random(1)
    corners = [{f"deformation.{k}": rng.choice((-v, v)) for k, v in RANGES.items()} for _ in range(64)]
    groups = {
        "The fitted net": [start],
        "The study's frontier": frontier,
        "Corners of its space": [start.with_values(values) for values in corners],
    }
    draw({"Delft hull 1, as a net": start, "The fastest": frontier[0], "The stiffest": frontier[-1]})
    rows = []
    for name, boats in groups.items():
        inflections, hollows = zip(*map(fairness, boats), strict=True)
        rows.append((name, len(boats), max(inflections), f"{max(hollows):.1f}"))
    print_table(("Hulls", "Number", "Most inflections in a line", "Sharpest hollow, degrees in 1/16 of a line"), rows)


def damaged(folder: Path, scratch: Path) -> None:
    rng, outcomes, slowest = random.Random(18), Counter(), Counter()
    for path in sorted(folder.glob("*.f?m")):
        sheerline.export(read_boat(path), scratch / f"plain{path.suffix}")
        originals = path.read_bytes(), (scratch / f"plain{path.suffix}").read_bytes()
        for trial in range(MUTATIONS):
            data = bytearray(originals[trial % 2])
            at = rng.randrange(len(data))
            how = rng.choice(("cut", "change", "change", "drop", "add"))
            end = {"cut": len(data), "change": at + 1, "drop": at + rng.randint(1, 8), "add": at}[how]
            data[at:end] = rng.randbytes(1) if how in ("change", "add") else b""
            (spoilt := scratch / f"spoilt{path.suffix}").write_bytes(data)
            began = time.process_time()
            try:
                sheerline.load_boat(spoilt)
                outcome = "Opened"
            except sheerline.InputError as error:
                outcome = "Refused, naming the file" if spoilt.name in str(error) else f"Refused: {error}"
            outcomes[outcome] += 1
            slowest[outcome] = max(slowest[outcome], time.process_time() - began)
    print_table(("Damaged files", "Number", "Slowest, s"), [(k, n, f"{slowest[k]:.2f}") for k, n in outcomes.items()])


if __name__ == "__main__":
    with TemporaryDirectory() as passing:
        reference = reference_folder()
        samples(reference / "freeship", Path(passing))
        delft = delft_hulls(reference, Path(passing))
        fits(delft)
        study(delft["1"][0], Path(passing))
        damaged(reference / "freeship", Path(passing))
