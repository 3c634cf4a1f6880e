"""Fits `geometry/real_boats.py` to spec sheets, and measures its bands on the boats that each fit left out."""

import csv
import math
from dataclasses import dataclass

import numpy as np
from tables import print_table, reference_folder

from sheerline.formats.fleet_sheet import load_fleet
from sheerline.geometry.real_boats import size_terms
from sheerline.kinds.foils import KEELS, RUDDERS
from sheerline.kinds.rigs import RIGS
from sheerline.kinds.uses import USES

RATIOS = ("length_beam", "displacement_length", "sail_area_displacement", "ballast_ratio", "draft_length")
FOLDS, FOUR_IN_FIVE = 5, 1.2816
OUTLIER = 3.5
"""Spreads from the trend, beyond which a sheet is taken to be mistaken, or of a multihull."""


@dataclass(frozen=True)
class Sheet:
    """One production boat, in metres and kilograms."""

    name: str
    hull_type: str
    rig_type: str
    loa: float
    lwl: float
    beam: float
    draft: float
    mass: float
    ballast: float
    sail_area: float

    def ratios(self) -> dict[str, float]:
        return {
            "length_beam": self.loa / self.beam,
            "displacement_length": self.mass / 1016.047 / (self.lwl / 30.48) ** 3,
            "sail_area_displacement": self.sail_area / (self.mass / 1025) ** (2 / 3),
            "ballast_ratio": self.ballast / self.mass or math.nan,
            "draft_length": self.draft / self.loa or math.nan,
        }

    def uses(self) -> list[str]:
        """No sheet names a use, so these rules of ours do. The S number's classes are Sponberg's."""
        ratios = self.ratios()
        s_number = 3.972 * 10 ** (
            -ratios["displacement_length"] / 526
            + 0.691 * max(math.log10(ratios["sail_area_displacement"]) - 1, 0) ** 0.8
        )
        keel, rudder, rig = (
            KEELS.named_in(self.hull_type),
            RUDDERS.named_in(self.hull_type),
            RIGS.named_in(self.rig_type),
        )
        protected = bool(keel and keel.full_length) or bool(rudder and rudder.heel_bearing)
        divided_rig = bool(rig and (rig.has_second_mast or rig.sets_staysail))
        narrow_and_fractional = ratios["length_beam"] > 3.4 and "frac" in self.rig_type.lower()
        rules = {
            "daysailer": self.loa < 6.2 or (self.loa < 10.5 and narrow_and_fractional and s_number < 6),
            "trailer-sailer": 5 < self.loa < 8.3 and self.beam < 2.6 and self.mass < 2000 and s_number < 5,
            "coastal-cruiser": self.loa > 7 and 1.7 <= s_number < 3,
            "ocean-cruiser": self.loa > 9 and (protected or divided_rig) and s_number < 2.5,
            "cruiser-racer": self.loa > 7 and 3 <= s_number < 5,
            "racer": s_number >= 5,
        }
        return [use for use, holds in rules.items() if holds]


def sheets() -> list[Sheet]:
    """Each monohull with a whole sheet, once."""
    folder, found = reference_folder() / "fleet", {}
    with (folder / "orc_with_spec_sheets.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            columns = ("loa_m", "lwl_m", "beam_m", "draft_m", "displacement_kg", "ballast_kg", "sail_area_m2")
            figures = [float(row[f"spec_{column}"] or 0) for column in columns]
            found[row["spec_name"]] = Sheet(row["spec_name"], row["spec_hull_type"], row["spec_rig_type"], *figures)
    for spec in load_fleet(folder / "spec_sheets.csv"):
        if not (spec.error or spec.suspect or spec.multihull):
            given = (spec.loa, spec.lwl, spec.beam, spec.draft, spec.displacement, spec.ballast, spec.sail_area)
            found[spec.name] = Sheet(spec.name, spec.hull_type, spec.rig_type, *(each or 0.0 for each in given))
    return [each for each in found.values() if each.lwl and each.beam and each.mass and each.sail_area and each.loa]


def trend(terms: np.ndarray, logs: np.ndarray) -> tuple[np.ndarray, float, np.ndarray]:
    """The factors of the terms, the spread about them, and which boats were kept."""
    kept = np.isfinite(logs)
    for _ in range(3):
        factors = np.linalg.lstsq(terms[kept], logs[kept])[0]
        misses = logs - terms @ factors
        spread = float(misses[kept].std())
        kept = np.abs(np.nan_to_num(misses, nan=np.inf)) < OUTLIER * spread
    return factors, spread, kept


def main() -> None:
    boats = sorted((boat for boat in sheets() if boat.ballast), key=lambda boat: boat.loa)
    terms = np.array([(1.0, *size_terms(boat.loa)) for boat in boats])
    members = {use: np.array([use in boat.uses() for boat in boats]) for use in USES}
    counts = ", ".join(f"{use} {its.sum()}" for use, its in members.items())
    print(f"{len(boats)} boats of {boats[0].loa:.1f} to {boats[-1].loa:.1f} m: {counts}")
    rows = []
    for ratio in RATIOS:
        logs = np.log([boat.ratios()[ratio] for boat in boats])
        factors, spread, kept = trend(terms, logs)
        within = []
        for fold in range(FOLDS):
            left_out = np.arange(len(boats)) % FOLDS == fold
            its_factors, its_spread, _ = trend(terms[~left_out], logs[~left_out])
            misses = np.abs(logs - terms @ its_factors)[left_out]
            within += (misses[np.isfinite(misses)] < FOUR_IN_FIVE * its_spread).tolist()
        at_ten = logs - terms[:, 1:] @ factors[1:]
        of_uses = (at_ten[kept & members[use]] for use in USES)
        cells = (f"{math.exp(each.mean()):.3g}, {each.std():.3f}" for each in of_uses)
        powers = f"{factors[1]:.3f}, {factors[2]:.3f}"
        rows.append((ratio, powers, f"{math.exp(factors[0]):.3g}, {spread:.3f}", *cells, f"{np.mean(within):.0%}"))
    print_table(("Ratio", "Powers", "All", *USES, "Left out, within the band for 80%"), rows)


if __name__ == "__main__":
    main()
