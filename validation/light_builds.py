"""Whether the spec sheets under D/L 150 can be built at their stated weight, with their stated ballast.

The sheets name no material, interior or mast. So each boat is built in every way that we offer of moulding a hull,
with each outfit and with aluminium or carbon spars. Her design category and engine stay as is usual for her length.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from fleet_weights import boat_of, consistent
from tables import print_table, reference_folder

import sheerline
from sheerline.formats.fleet_sheet import Spec, load_fleet

LIGHT = 150
"""The displacement-length ratio under which a boat counts as light."""
WITHIN = 0.10
GLASS = ("fibreglass", "balsa-glass", "foam-glass")
MATERIALS = (*GLASS, "foam-carbon")
OUTFITS = ("cruising", "simple", "racing")
SPARS = ("aluminium", "carbon")
RECALLED = {
    "ULTIMATE 20": ("foam-glass", "racing", "aluminium"),
    "MELGES 24": ("foam-glass", "racing", "carbon"),
    "FARR 25": ("foam-carbon", "racing", "carbon"),
    "SANTA CRUZ 40": ("balsa-glass", "simple", "aluminium"),
    "FARR 395": ("balsa-glass", "simple", "carbon"),
}
"""How some of them are built. These are model-labelled, from no source that we have opened."""


@dataclass(frozen=True)
class Built:
    """One boat, built in one way."""

    material: str
    outfit: str
    spars: str
    excess: float
    """Our lightship less ballast, less her stated displacement less ballast, in kg."""
    ballast_fits: bool


def ways_of_building(spec: Spec) -> list[Built]:
    boat, ways = boat_of(spec), []
    for material, outfit, spars in product(MATERIALS, OUTFITS, SPARS):
        choices = {"structure.material": material, "weights.outfit": outfit, "spars.material": spars}
        weights = sheerline.analyze(boat.with_values(choices), "weights")["weights"]
        excess = weights["lightship"] - weights["ballast"] - (spec.displacement - spec.ballast)
        ways.append(Built(material, outfit, spars, excess, weights["feasible"]))
    return ways


def nearest(ways: list[Built]) -> Built:
    return min(ways, key=lambda way: (not way.ballast_fits, abs(way.excess)))


def main() -> None:
    specs = [
        spec
        for spec in sorted(
            filter(consistent, load_fleet(reference_folder() / "fleet" / "spec_sheets.csv")), key=lambda spec: spec.loa
        )
        if sheerline.ratios.displacement_length(spec.displacement, spec.lwl) < LIGHT
    ]
    fleet = [ways_of_building(spec) for spec in specs]
    choices = {
        "Solid glass, cruising outfit, aluminium spars": lambda way: (
            (way.material, way.outfit, way.spars) == ("fibreglass", "cruising", "aluminium")
        ),
        "Foam and glass, simple outfit, aluminium spars": lambda way: (
            (way.material, way.outfit, way.spars) == ("foam-glass", "simple", "aluminium")
        ),
        "Foam and carbon, racing outfit, carbon spars": lambda way: (
            (way.material, way.outfit, way.spars) == ("foam-carbon", "racing", "carbon")
        ),
        "The nearest in solid glass": lambda way: way.material == "fibreglass",
        "The nearest with no carbon": lambda way: way.material in GLASS and way.spars == "aluminium",
        "The nearest of all": lambda way: True,
    }
    whole = np.array([spec.displacement for spec in specs])
    unballasted = whole - [spec.ballast for spec in specs]
    rows = []
    for name, allowed in choices.items():
        chosen = [nearest(list(filter(allowed, ways))) for ways in fleet]
        excess, fits = np.array([way.excess for way in chosen]), np.array([way.ballast_fits for way in chosen])
        met = [f"{np.sum(fits & (abs(excess) <= WITHIN * mass))} of {len(specs)}" for mass in (whole, unballasted)]
        rows.append([name, *met, f"{np.median(excess / unballasted):+.0%}"])
    print_table(["Built as", "Displacement within 10%", "Less ballast, within 10%", "Median bias, less ballast"], rows)

    print("\nThose that no build brings within 10% of their displacement:\n")
    missed = []
    for spec, way in zip(specs, map(nearest, fleet), strict=True):
        if abs(way.excess) > WITHIN * spec.displacement or not way.ballast_fits:
            ratio = sheerline.ratios.displacement_length(spec.displacement, spec.lwl)
            fits = "yes" if way.ballast_fits else "no"
            missed.append([spec.name, f"{ratio:.0f}", f"{way.excess / spec.displacement:+.0%}", fits])
    print_table(["Boat", "D/L", "Nearest", "Her ballast fits"], missed)

    print("\nBuilt as they are recalled to be:\n")
    recalled = [
        [spec.name, way.material, way.outfit, way.spars, f"{way.excess / spec.displacement:+.0%}"]
        for spec, ways in zip(specs, fleet, strict=True)
        for way in ways
        if (way.material, way.outfit, way.spars) == RECALLED.get(spec.name)
    ]
    print_table(["Boat", "Material", "Outfit", "Spars", "Error in displacement"], recalled)


if __name__ == "__main__":
    main()
