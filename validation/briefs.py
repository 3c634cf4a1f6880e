"""Designs a boat for each brief of `briefs.toml`, checks her afresh, and draws them all on one sheet.

    python validation/briefs.py FOLDER [--evaluations N] [--workers N] [--only 0,5,12] [--sheet docs/images/briefs.png]

A run that FOLDER holds already is only checked. The checks use no code of the designer's.
"""

import argparse
import html
import shutil
import time
import tomllib
from pathlib import Path

import numpy as np
from fit_real_boats import sheets
from tables import print_table

import sheerline
from sheerline.report.portrait import portrait
from sheerline.units import LENGTH, MASS, NUMBER, parse_quantity

LIMITS = {
    "max_length": ("hydrostatics.loa", LENGTH),
    "max_beam": ("hydrostatics.beam", LENGTH),
    "max_draft": ("hydrostatics.draft", LENGTH),
    "max_draft_raised": ("hydrostatics.draft_raised", LENGTH),
    "max_displacement": ("hydrostatics.displacement", MASS),
    "max_cost": ("cost.total", NUMBER),
    "min_headroom": ("accommodation.headroom", LENGTH),
}
RATIOS = {
    "length_beam": "hydrostatics.length_beam",
    "displacement_length": "ratios.displacement_length",
    "sail_area_displacement": "ratios.sail_area_displacement",
}
SECTIONS = ["hydrostatics", "ratios", "stability", "accommodation", "cost", "soundness", "brief"]
ON_HER_LINES = 0.003
"""Of her length, at either end."""
NEIGHBOURS = 80
"""The real boats nearest to her in length, which are taken to be of her size."""


def misses(brief: dict, analysis: sheerline.Analysis) -> list[str]:
    boat, missed = analysis.boat, []
    for key, (measure, dimension) in LIMITS.items():
        if key in brief:
            share = analysis[measure] / parse_quantity(brief[key], dimension, brief.get("units", "metric")) - 1
            missed += [key] if (share if key.startswith("max") else -share) > 1e-9 else []
    for key, has in (("material", boat.structure.material), ("keel", boat.keel.kind), ("rig", boat.rig.kind)):
        missed += [key] if has not in np.atleast_1d(brief.get(key, has)) else []
    checks = {
        "berths": analysis["accommodation.berths"] >= brief.get("berths", 0)
        and analysis["accommodation.fits"] is not False,
        "category": "category" not in brief or analysis["stability.sure_category"] <= brief["category"],
        "her file's brief": analysis["brief.met"],
        "soundness": analysis["soundness.sound"],
    }
    return missed + [name for name, met in checks.items() if not met]


def off_her_lines(analysis: sheerline.Analysis) -> float:
    """At the worse end, over her length."""
    by_trim = abs(np.tan(np.radians(analysis["hydrostatics.trim"]))) / 2
    return abs(analysis["hydrostatics.sinkage"]) / analysis["hydrostatics.loa"] + by_trim


def unlike_real_boats(analysis: sheerline.Analysis, real: list) -> list[str]:
    near = sorted(real, key=lambda boat: abs(np.log(boat.loa / analysis["hydrostatics.loa"])))[:NEIGHBOURS]
    spans = {ratio: [boat.ratios()[ratio] for boat in near] for ratio in RATIOS}
    return [ratio for ratio, key in RATIOS.items() if not min(spans[ratio]) <= analysis[key] <= max(spans[ratio])]


def draw_sheet(boats: dict[str, sheerline.Boat], path: Path) -> None:
    from playwright.sync_api import sync_playwright

    from sheerline.concept.answer import described

    style = "body{display:grid;grid-template-columns:repeat(6,290px);gap:10px;margin:14px;font:13px sans-serif;"
    style += "background:#fbfaf7;color:#1d2830}svg{width:290px;height:430px}"
    cards = (
        f"<div><b>{html.escape(name)}</b><br><small>{described(boat)}</small>{portrait(boat)}</div>"
        for name, boat in boats.items()
    )
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 1820, "height": 500})
        page.set_content(f"<style>{style}</style>{''.join(cards)}")
        page.screenshot(path=path, full_page=True)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("--briefs", type=Path, default=Path(__file__).with_suffix(".toml"))
    parser.add_argument("--evaluations", type=int)
    parser.add_argument("--workers", type=int)
    parser.add_argument("--only")
    parser.add_argument("--sheet", type=Path)
    options = parser.parse_args()
    briefs = tomllib.loads(options.briefs.read_text(encoding="utf-8"))["briefs"]
    real, rows, boats = sheets(), [], {}
    for number in map(int, options.only.split(",")) if options.only else range(len(briefs)):
        brief, folder, seconds = briefs[number], options.folder / f"{number:02}", ""
        if not (folder / "chosen.toml").exists():
            began = time.perf_counter()
            try:
                sheerline.design(brief, folder, evaluations=options.evaluations, workers=options.workers)
            except sheerline.InputError as error:
                rows.append((brief["name"], *[""] * 9, " ".join(str(error).split()), ""))
                continue
            seconds = f"{time.perf_counter() - began:.0f}"
        boats[brief["name"]] = sheerline.load_boat(folder / "chosen.toml")
        analysis = sheerline.analyze(boats[brief["name"]], SECTIONS)
        faults = misses(brief, analysis) + unlike_real_boats(analysis, real)
        faults += ["off her lines"] if off_her_lines(analysis) > ON_HER_LINES else []
        figures = (f"{analysis[key]:.3g}" for key in ("hydrostatics.loa", *RATIOS.values()))
        mass, sails = analysis["hydrostatics.displacement"], boats[brief["name"]].rig.sail_area
        category, off = analysis["stability.sure_category"] or "", f"{off_her_lines(analysis):.2%}"
        rows.append(
            (brief["name"], *figures, f"{mass:,.0f}", f"{sails:.1f}", category, off, ", ".join(faults), seconds)
        )
    header = ("Brief", "LOA, m", "L/B", "D/L", "SA/D", "Mass, kg", "Sail, m2", "Sure category", "Off her lines")
    print_table((*header, "Faults", "Seconds"), rows)
    if options.sheet:
        draw_sheet(boats, options.sheet)


if __name__ == "__main__":
    main()
