"""Fits the styles of `statics/styles.py` to real hulls and spec sheets, and places each hull with herself left out."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
from tables import print_table, reference_folder

import sheerline
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.start import evaluation_for
from sheerline.boat.keys import Reading
from sheerline.examples import example_path
from sheerline.formats.fleet_sheet import load_fleet
from sheerline.statics.looks import looks_of

HULLS = {
    "modern": ("freeship/jam40.fbm", "freeship/demo7opt.fbm", "freeship/waarschip570.fbm"),
    "classic": ("freeship/kirawan.fbm", "freeship/fahrtenketch.fbm", "hulls/traditional_keelboat_ft_in_8ths.csv"),
    "sharpie": ("sharpie", "egret", "north-carolina", "hulls/chapelle_sharpie.csv"),
}
KEYS = {"hulls/traditional_keelboat_ft_in_8ths.csv": {"heights": "both", "station_spacing": "1 ft"}}
NO_WATERLINE = "hulls/chapelle_sharpie.csv"
OF_SHAPE, OF_WATERLINE = (
    ("sheer_spring", "bow_rise", "stern_rise", "rocker"),
    ("overhangs", "bow_overhang", "freeboard"),
)
YEARS = {"modern": range(1990, 2100), "classic": range(1800, 1966)}
"""Of the spec sheets that give each style its overhangs."""

Measured = dict[str, dict[str, dict[str, float]]]
"""By style, hull and measure."""


def measured(folder: Path, name: str) -> dict[str, float]:
    if "/" in name:
        boat = sheerline.Boat.read({"hull": {"file": str(folder / name), **KEYS.get(name, {})}}, Reading())
    else:
        boat = sheerline.load_boat(example_path(name))
    looks = asdict(looks_of(flotation(evaluation_for(boat))))
    return {key: looks[key] for key in (OF_SHAPE if name == NO_WATERLINE else OF_SHAPE + OF_WATERLINE)}


def sheet_overhangs(folder: Path) -> dict[str, list[float]]:
    specs = [s for s in load_fleet(folder / "fleet" / "spec_sheets.csv") if not (s.error or s.suspect or s.multihull)]
    return {
        style: [1 - spec.lwl / spec.loa for spec in specs if spec.lwl and spec.loa and spec.year in years]
        for style, years in YEARS.items()
    }


def fitted(hulls: Measured, sheets: dict[str, list[float]]) -> dict[str, dict[str, tuple[float, float]]]:
    """Mean and spread. So few hulls say little of a spread, so half of each variance is the median of all styles'."""
    styles: dict[str, dict[str, tuple[float, float]]] = {style: {} for style in hulls}
    for key in OF_SHAPE + OF_WATERLINE:
        values = {style: [hull[key] for hull in each.values() if key in hull] for style, each in hulls.items()}
        typical = np.median([np.var(each, ddof=1) for each in values.values()])
        for style, each in values.items():
            styles[style][key] = (float(np.mean(each)), float(np.sqrt((np.var(each, ddof=1) + typical) / 2)))
    for style, each in sheets.items():
        styles[style]["overhangs"] = (float(np.mean(each)), float(np.std(each, ddof=1)))
    return styles


def farthest(hull: dict[str, float], style: dict[str, tuple[float, float]]) -> str:
    spreads, key = max((abs(value - style[key][0]) / style[key][1], key) for key, value in hull.items())
    return f"{spreads:.1f} ({key})"


def main() -> None:
    folder = reference_folder()
    hulls = {style: {name: measured(folder, name) for name in names} for style, names in HULLS.items()}
    sheets = sheet_overhangs(folder)
    styles = fitted(hulls, sheets)
    print("Spec sheets:", {style: len(each) for style, each in sheets.items()})
    rows = [(key, *(f"{s[key][0]:.4f}, {s[key][1]:.4f}" for s in styles.values())) for key in OF_SHAPE + OF_WATERLINE]
    print_table(("Measure", *styles), rows)
    rows = []
    for own, members in hulls.items():
        for name, hull in members.items():
            others = fitted(hulls | {own: {key: each for key, each in members.items() if key != name}}, sheets)
            rows.append((Path(name).stem, own, *(farthest(hull, style) for style in others.values())))
    rows.append(("hull-56", "turned down", *(farthest(measured(folder, "hull-56"), s) for s in styles.values())))
    print()
    print_table(("Hull, left out", "Style", *styles), rows)


if __name__ == "__main__":
    main()
