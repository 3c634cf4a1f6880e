"""Our estimate of everything but ballast, beside the spec sheets' displacement less ballast."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from plots import OURS, parity, plot
from tables import print_table, reference_folder

import sheerline
from sheerline.boat.keys import Reading
from sheerline.formats.fleet_sheet import Spec, load_fleet

FIBREGLASS_FROM = 1965
"""The sheets name no material. Nearly every production boat first built since then is of fibreglass."""
RIGS = ("ketch", "yawl", "cutter", "schooner")


def consistent(spec: Spec) -> bool:
    given = (spec.loa, spec.lwl, spec.beam, spec.draft, spec.displacement, spec.ballast, spec.sail_area)
    sound = all(given) and not (spec.error or spec.suspect or spec.multihull)
    return bool(sound and (spec.year or 0) >= FIBREGLASS_FROM)


def boat_of(spec: Spec) -> sheerline.Boat:
    """As a user would type her in: the sheet's figures, and no word on her construction but the material."""
    tables = {
        "name": spec.name,
        "hull": {"loa": spec.loa, "lwl": spec.lwl, "beam": spec.beam},
        "keel": {"kind": "long" if "long" in spec.hull_type.casefold() else "fin", "draft": spec.draft},
        "rig": {"kind": next((k for k in RIGS if k in spec.rig_type.casefold()), "sloop"), "sail_area": spec.sail_area},
        "loading": {"displacement": spec.displacement, "ballast": spec.ballast},
        "structure": {"material": "fibreglass"},
    }
    return sheerline.Boat.read(tables, Reading())


def estimates(folder: Path, every: int = 1) -> Iterator[tuple[Spec, float | None]]:
    """Each boat, from the shortest, with our lightship less ballast; None if no hull could be made for her."""
    specs = sorted(filter(consistent, load_fleet(folder / "fleet" / "spec_sheets.csv")), key=lambda spec: spec.loa)
    for spec in specs[::every]:
        try:
            weights = sheerline.analyze(boat_of(spec), "weights")["weights"]
        except sheerline.InputError:
            yield spec, None
        else:
            yield spec, weights["lightship"] - weights["ballast"]


def main() -> None:
    found = list(estimates(reference_folder()))
    left_out = np.array([k % 2 == 1 for k, (_, ours) in enumerate(found) if ours])
    specs = [spec for spec, ours in found if ours]
    errors = np.array([ours / (spec.displacement - spec.ballast) - 1 for spec, ours in found if ours])
    loa = np.array([spec.loa for spec in specs])
    heft = np.array([sheerline.ratios.displacement_length(spec.displacement, spec.lwl) for spec in specs])
    stated = np.array([spec.displacement - spec.ballast for spec in specs])
    with plot("weights", 2) as (masses, by_ratio):
        parity(masses, stated, stated * (1 + errors), "Spec sheet, kg", "Sheerline, kg", log=True)
        masses.set_title("Displacement less ballast")
        by_ratio.plot(heft, 100 * errors, ".", color=OURS, markersize=4)
        by_ratio.set(xlabel="Displacement-length ratio", ylabel="Error, %")
    parts = {
        "All": loa > 0,
        "Left out of the fit": left_out,
        "Under 7 m": loa < 7,
        "7 to 10 m": (loa >= 7) & (loa < 10),
        "10 to 13 m": (loa >= 10) & (loa < 13),
        "13 m and over": loa >= 13,
        "D/L under 150": heft < 150,
        "D/L 150 to 300": (heft >= 150) & (heft < 300),
        "D/L 300 and over": heft >= 300,
    }
    rows = [
        [name, len(e), f"{np.median(abs(e)):.1%}", f"{np.percentile(abs(e), 90):.0%}", f"{np.median(e):+.1%}"]
        for name, e in ((name, errors[chosen]) for name, chosen in parts.items())
    ]
    print_table(["Boats", "Count", "Median error", "90th percentile", "Median bias"], rows)
    print(f"\nNo hull or keel could be made for {len(found) - len(specs)} more.")


if __name__ == "__main__":
    main()
