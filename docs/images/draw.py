"""Draws hull-variables.png, beside this script: ``python docs/images/draw.py``."""

from dataclasses import fields, replace
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from sheerline.geometry.hull import Hull
from sheerline.geometry.parametric import Lines, parametric_hull
from sheerline.report import palette

BASE = Lines(10.0, 3.0, 1.5, 1.25, 0.2, 0.7, deadrise=0.15, flare=0.3, bilge_tightness=0.0, forefoot=0.15)

# Each variable, the view that shows it, and a low and a high value.
PANELS = (
    ("length_on_deck", "profile", 8.5, 10.5),
    ("deck_height_bow", "profile", 1.1, 1.9),
    ("deck_height_transom", "profile", 1.2, 1.8),
    ("sheer_height", "profile", 0.5, 0.83),
    ("sheer_position", "sprung", 0.35, 0.75),
    ("transom_height", "profile", -0.15, 0.6),
    ("canoe_draft", "profile", 0.4, 1.0),
    ("draft_position", "profile", 0.35, 0.65),
    ("forefoot", "profile", 0.0, 0.8),
    ("bow_rocker", "profile", 0.0, 1.0),
    ("stern_rocker", "profile", 0.0, 1.0),
    ("bow_rake", "profile", 0, 45),
    ("transom_rake", "profile", -40, 35),
    ("stem_curve", "raked", -0.7, 0.7),
    ("topside_chine", "chine", 0.3, 0.7),
    ("topside_change_bow", "chine", -0.3, 0.3),
    ("beam_on_deck", "plan", 2.3, 3.2),
    ("beam_position", "plan", 0.4, 0.75),
    ("transom_beam", "plan", 0.0, 0.9),
    ("bow_fullness", "plan", 0.0, 1.0),
    ("stern_fullness", "plan", 0.0, 1.0),
    ("bow_beam", "plan", 0.0, 0.5),
    ("bow_roundness", "plan", 0.0, 1.0),
    ("deadrise", "section", 0.0, 0.7),
    ("flare", "section", -0.25, 0.7),
    ("bilge_tightness", "section", 0.0, 1.0),
    ("deck_camber", "section", 0.0, 0.15),
    ("chines", "round", 2, 3),
    ("garboard", "round", 0.0, 1.0),
    ("topside_flare", "topside", -0.2, 0.1),
    ("deadrise_change_bow", "bow", 0.0, 1.0),
    ("flare_change_bow", "bow", -0.3, 0.7),
    ("bilge_change_bow", "bow", 0.0, 1.0),
    ("deadrise_change_stern", "stern", 0, 1),
    ("flare_change_stern", "stern", -0.6, 0.5),
    ("bilge_change_stern", "stern", 0.0, 1.0),
)

# What a view changes in the hull, so that its variable shows.
SETTINGS = {
    "sprung": {"sheer_height": 0.55},
    "raked": {"bow_rake": 45},
    "chine": {"topside_chine": 0.5},
    "round": {"bilge_tightness": 0.9},
    "topside": {"bilge_tightness": 0.9, "topside_chine": 0.5, "flare": 0.5},
}
# The views that are sections, and how far aft each lies.
SECTIONS = {"section": 0.5, "round": 0.5, "topside": 0.5, "bow": 0.15, "stern": 1.0}


def outline(hull: Hull, view: str) -> np.ndarray:
    """With the bow to the right."""
    if view == "plan":
        side = hull.sheer[:, :2]
        return np.concatenate([side, side[::-1] * (1, -1)]) * (-1, 1)
    if view in SECTIONS:
        side = hull.net.points[round(SECTIONS[view] * (len(hull.net.points) - 1)), :, 1:]
        return np.concatenate([side, side[::-1] * (-1, 1)])
    profile = np.concatenate([hull.sheer[:, ::2], hull.keel_line[::-1], hull.sheer[:1, ::2]])
    if view == "chine":
        profile = np.concatenate([profile, [(np.nan, np.nan)], hull.net.points[:, hull.net.chines[-1], ::2]])
    return profile * (-1, 1)


def panel(axes: Axes, name: str, view: str, low: float, high: float) -> None:
    base = replace(BASE, **SETTINGS.get(view, {}))
    axes.axhline(0, color=palette.FAINT, linewidth=0.6)
    for value, colour, dash in ((low, palette.BLUE, "-"), (high, palette.ORANGE, (0, (4, 1.5)))):
        shape = outline(parametric_hull(replace(base, **{name: value}), refine=2), view)
        axes.plot(*shape.T, color=colour, linestyle=dash, linewidth=1.3, label=f"{value:g}")
    limits = {"plan": (-10.8, 0.3, -1.75, 1.75)} | dict.fromkeys(SECTIONS, (-2.9, 2.9, -0.85, 1.85))
    axes.axis(limits.get(view, (-10.8, 0.3, -1.1, 2.0)))
    axes.set_aspect("equal")
    axes.set_axis_off()
    axes.set_title(name, loc="left", family="monospace", fontsize=10, color=palette.INK, pad=4)
    key = {"handlelength": 1.4, "handletextpad": 0.4, "columnspacing": 0.9, "borderpad": 0, "borderaxespad": 0.2}
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, fontsize=8.5, **key)


def main() -> None:
    if missing := {field.name for field in fields(Lines)} - {name for name, *_ in PANELS}:
        raise SystemExit(f"Add a panel for: {', '.join(sorted(missing))}")
    long = [each for each in PANELS if each[1] not in SECTIONS]
    sections = [each for each in PANELS if each[1] in SECTIONS]
    rows = -(-len(long) // 3)
    figure = plt.figure(figsize=(13, 1.5 * rows + 6.3), layout="constrained", facecolor="white")
    figure.get_layout_engine().set(w_pad=0.25, h_pad=0.06)
    upper, lower = figure.subfigures(2, height_ratios=(1.5 * rows, 6.0))
    for k, each in enumerate(long, 1):
        panel(upper.add_subplot(rows, 3, k), *each)
    for k, each in enumerate(sections, 1):
        panel(lower.add_subplot(-(-len(sections) // 4), 4, k), *each)
    caption = "Metres, degrees and fractions, on a 10 m hull, bow to the right. Sections are amidships or at an end."
    figure.supxlabel(caption, fontsize=9, color=palette.MUTED)
    figure.savefig(Path(__file__).with_name("hull-variables.png"), dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    main()
