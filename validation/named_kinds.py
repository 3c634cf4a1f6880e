"""Whether drawing a boat as the kind that her sheet names brings her nearer to her ORC certificate."""

import csv

import numpy as np
from tables import print_table, reference_folder

import sheerline
from sheerline.formats.fleet_sheet import Spec
from sheerline.formats.sheet_boat import boat_of

WORDS = {"Long keel": "long", "Skeg": "skeg", "Transom-hung rudder": "transom hung", "Twin rudders": "twin rudders"}
WINDS, ANGLES = (8, 14), (52, 90, 135)
COLUMNS = {
    **{name: f"{name}_m" for name in ("loa", "beam", "draft")},
    **{"displacement": "displacement_kg", "crew": "crew_kg", "ballast": "spec_ballast_kg", "lwl": "spec_lwl_m"},
    **{"main_area": "main_m2", "jib_area": "genoa_m2"},
    **{"spinnaker_area": "spinnaker_m2", "asymmetric_area": "spinnaker_asym_m2"},
}
PLAIN = {"hull.kind": "round-bilge", "rudder.kind": "balanced"}


def figure(row: dict[str, str], column: str) -> float:
    return float(row[column] or "nan")


def errors(row: dict[str, str], changes: dict[str, str]) -> tuple[float, float, float]:
    """Ours less the certificate's: her mean speed and her wetted area as shares, and her stability index."""
    sizes = {name: float(row[column]) for name, column in COLUMNS.items() if row[column]}
    boat = boat_of(Spec(name=row["type"], place=row["type"], hull_type=row["spec_hull_type"], **sizes))
    boat = boat.with_values({"sailing.tws": WINDS, "sailing.twa": ANGLES} | changes)
    found = sheerline.analyze(boat, only=["sailing.speed", "hydrostatics.wetted_area", "stability.orc_index"])
    rated = [[figure(row, f"v_{wind}_{angle}") for angle in ANGLES] for wind in WINDS]
    return (
        float(np.nanmean(np.array(found["sailing.speed"], dtype=float) / rated)) - 1,
        found["hydrostatics.wetted_area"] / figure(row, "wetted_surface_m2") - 1,
        found["stability.orc_index"] - figure(row, "stability_index"),
    )


def main() -> None:
    with (reference_folder() / "fleet" / "orc_with_spec_sheets.csv").open(encoding="utf-8") as file:
        fleet = list(csv.DictReader(file))
    table = []
    for title, word in WORDS.items():
        rows = [row for row in fleet if word in row["spec_hull_type"].casefold()]
        named, plain = (np.nanmedian([errors(row, changes) for row in rows], axis=0) for changes in ({}, PLAIN))
        cells = (f"{named[k]:{form}} ({plain[k]:{form}})" for k, form in enumerate(("+.1%", "+.1%", "+.1f")))
        table.append((title, len(rows), *cells))
    print_table(("Her sheet names", "Boats", "Speed", "Wetted area", "Stability index"), table)


if __name__ == "__main__":
    main()
