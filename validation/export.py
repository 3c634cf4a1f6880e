"""Export then import, for every form of hull; and the edges of developed panels against the hull's own."""

import os
import tempfile
from pathlib import Path

from hull_files import ANSWERS
from tables import print_table

from sheerline import InputError
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.export import displaced, export
from sheerline.analysis.stages.hull import hull
from sheerline.boat.model import Boat
from sheerline.examples import example_path
from sheerline.formats.boat_file import read_boat
from sheerline.geometry.panels import hull_panels
from sheerline.geometry.strakes import hull_net

SUFFIXES = (".stl", ".obj", ".3dm", ".igs", ".csv")


def boats() -> dict[str, Boat]:
    found = {name: read_boat(example_path(name)) for name in ("sharpie", "cruiser", "yd-41")}
    found["V-bottomed sharpie"] = found["sharpie"].with_values({"hull.deadrise": 0.35, "hull.forefoot": 0.5})
    if folder := os.environ.get("SHEERLINE_REFERENCE"):
        for path in sorted(Path(folder, "hulls").iterdir()):
            if "published" not in path.name:
                found[path.name] = read_boat(path).with_values(ANSWERS.get(path.name, {}))
    return found


def under_water(boat: Boat) -> float:
    drawn = hull(Evaluation(boat))
    return sum(displaced(mesh) for mesh in (drawn.mesh, drawn.appendage) if mesh is not None)


def round_trip(boat: Boat, path: Path) -> str:
    export(boat, path)
    waterline = 0.0 if path.suffix == ".csv" else hull(Evaluation(boat)).frame.waterline
    try:
        back = under_water(read_boat(path).with_values({"hull.waterline": waterline} if waterline else {}))
    except InputError:
        return "not read"
    return f"{back / under_water(boat) - 1:+.2%}"


def worst_edge(boat: Boat) -> str:
    try:
        return f"{max(panel.edge_error for panel in hull_panels(hull_net(hull(Evaluation(boat))))):.4%}"
    except InputError:
        return "round bilge"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print_table(
            ("Hull", "STL", "OBJ", "3DM", "IGES", "Offsets", "Worst panel edge"),
            (
                (name, *(round_trip(boat, Path(scratch, f"hull{suffix}")) for suffix in SUFFIXES), worst_edge(boat))
                for name, boat in boats().items()
            ),
        )
