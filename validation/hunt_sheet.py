"""A sheet of boats as they float: profile and rig, deck plan, and sections. ``hunt.py`` draws its winners so."""

import re
from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from plots import OURS, THEIRS, save

from sheerline.analysis.view import view_of
from sheerline.boat.model import Boat
from sheerline.report.run_sketch import sketch

_COLUMNS, _PANEL_INCHES = 5, (3.6, 4.4)
_CAPTION = (
    "hydrostatics.displacement",
    "weights.ballast_ratio",
    "rig.area",
    "stability.dellenbaugh_angle",
    "foils.keel_area",
    "foils.rudder_area",
    "stability.stix",
)


def _curves(path: str) -> list[np.ndarray]:
    """The curves of one of a sketch's SVG paths, in metres, with z or y upward."""
    steps = (np.array(re.findall(r"-?\d+", part), dtype=float).reshape(-1, 2) for part in path.split("M")[1:])
    return [each.cumsum(axis=0) * (1e-3, -1e-3) for each in steps]


def _draw(axes: Axes, title: str, boat: Boat) -> None:
    drawn, view = sketch(boat), view_of(boat)
    assert drawn is not None
    _, low, aft, _, half_beam = (each / 1000 for each in drawn["box"])
    places = dict.fromkeys(("profile", "chines", "foils", "rig"), (0.0, 0.0))
    places |= dict.fromkeys(("deck", "waterline"), (0.0, low - half_beam - 0.3))
    places["sections"] = (aft + 0.5, 0.6 * aft)
    for part, place in places.items():
        for curve in _curves(drawn[part]):
            axes.plot(*(curve + place).T, color=OURS if part in ("rig", "waterline") else THEIRS, linewidth=0.7)
    axes.plot((-0.5, aft + 0.5), (0, 0), color=OURS, linewidth=0.5)
    axes.set(aspect="equal", xlim=(-0.2 * aft, 1.3 * aft), ylim=(-0.75 * aft, 1.95 * aft))
    axes.axis("off")
    mass, ballast, sails, angle, keel, rudder, stix = view.measures(_CAPTION).values()
    caption = (
        f"{title}\n{mass / 1000:.1f} t, {ballast:.0%} ballast, {boat.structure.material}, STIX {stix:.0f}\n"
        f"{sails:.0f} m² of sail, Dellenbaugh {angle:.0f}°\nkeel {keel:.2f} m², rudder {rudder:.2f} m²"
    )
    axes.set_title(caption, fontsize=8)


def draw_winners(boats: Mapping[str, Boat], name: str) -> None:
    """Saved as ``NAME.png`` among the validation's images."""
    rows, (width, height) = -(-len(boats) // _COLUMNS), _PANEL_INCHES
    figure = Figure((0.8 * width * _COLUMNS, 1.1 * height * rows), dpi=110)
    figure.subplots_adjust(left=0, right=1, bottom=0, top=1 - 0.14 / rows, wspace=0, hspace=0.16)
    for at, (title, boat) in enumerate(boats.items(), 1):
        _draw(figure.add_subplot(rows, _COLUMNS, at), title.replace(":", ", for "), boat)
    save(figure, name)
