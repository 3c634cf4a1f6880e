"""The parametric hull fitted to the published particulars of the 51 Delft hulls. Wetted area is not given to it."""

import csv

import numpy as np
from plots import parity, plot
from tables import print_table, reference_folder

import sheerline
from sheerline.boat.keys import Reading

# Our key, the published column, and whether the error is a ratio.
PARTICULARS = {
    "Volume": ("canoe_volume", "vol_m3", True),
    "LWL": ("lwl", "lwl_m", True),
    "BWL": ("bwl", "bwl_m", True),
    "Canoe draft": ("canoe_draft", "tc_m", True),
    "Waterplane area": ("waterplane_area", "aw_m2", True),
    "Prismatic": ("prismatic", "cp", False),
    "LCB / LWL": ("lcb", "lcb", False),
    "LCF / LWL": ("lcf", "lcf", False),
    "Wetted area (not given)": ("canoe_wetted_area", "sc_m2", True),
}


def errors(row: dict[str, float]) -> list[float]:
    row |= {name: 0.5 - row[f"{name}_m"] / row["lwl_m"] for name in ("lcb", "lcf")}
    given = {key: row[column] for key, column, _ in PARTICULARS.values() if key != "canoe_wetted_area"}
    boat = sheerline.Boat.read({"hull": given, "keel": {"kind": "none"}, "rudder": {"kind": "none"}}, Reading())
    found = sheerline.analyze(boat, only=["hydrostatics"])["hydrostatics"]
    found |= {name: found[f"{name}_fraction"] for name in ("lcb", "lcf")}
    return [(found[key] - row[column]) / (row[column] if ratio else 1) for key, column, ratio in PARTICULARS.values()]


def main() -> None:
    with (reference_folder() / "tank" / "hulls.csv").open(encoding="utf-8") as file:
        hulls = [{key: float(text) for key, text in row.items()} for row in csv.DictReader(file)]
    misses = np.array([errors(hull) for hull in hulls])
    rows = [
        (label, *(f"{each:.3%}" if ratio else f"{each:.5f}" for each in (np.abs(miss).mean(), np.abs(miss).max())))
        for (label, (_, _, ratio)), miss in zip(PARTICULARS.items(), misses.T, strict=True)
    ]
    print_table((f"Over {len(misses)} hulls", "Mean error", "Worst"), rows)
    published = np.array([hull["sc_m2"] for hull in hulls])
    with plot("fitted-wetted-area") as (axes,):
        parity(axes, published, published * (1 + misses[:, -1]), "Published, m²", "Fitted hull, m²")
        axes.set_title("Wetted area of the Delft models")


if __name__ == "__main__":
    main()
