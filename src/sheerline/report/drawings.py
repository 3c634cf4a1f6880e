"""The lines plan and the sail plan, to true scale and with the bow to the right."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from sheerline.constants import INCH
from sheerline.geometry.edges import side_outline
from sheerline.geometry.hull import Hull
from sheerline.geometry.lines import lines_plan, profile_curves
from sheerline.geometry.lines_sheet import Layer, lines_sheet
from sheerline.geometry.mesh import Floats
from sheerline.geometry.sails import SailPlan
from sheerline.report import palette
from sheerline.report.blocks import Figure
from sheerline.report.charts import Json, axis, drawing, line, points, unit_text
from sheerline.statics.assessment import stiffness_of
from sheerline.statics.hydrostatics import Upright
from sheerline.units import AREA, LENGTH, System, show

_PENS: dict[Layer, tuple[str, float]] = {
    "grid": (palette.GRID, 1.0),
    "diagonals": (palette.PURPLE, 1.0),
    "buttocks": (palette.ORANGE, 1.0),
    "waterlines": (palette.TEAL, 1.0),
    "stations": (palette.MUTED, 1.0),
    "design waterline": (palette.BLUE, 1.4),
    "outline": (palette.INK, 1.4),
}
_PLACES = {"top": "top center", "bottom": "bottom center", "left": "middle left", "right": "middle right"}
_MOST_POINTS = 400
"""In one curve of a finely meshed hull. More would not show."""


def broken(curves: Iterable[Floats], width: int = 2) -> Floats:
    """Curves as the columns of one trace, with a gap after each."""
    gap = np.full((1, width), np.nan)
    return np.concatenate([*(part for curve in curves for part in (_thinned(curve), gap)), gap]).T


def _thinned(curve: Floats) -> Floats:
    """Without the points that lie within a short step of the last one kept."""
    if len(curve) <= _MOST_POINTS:
        return curve
    run = np.concatenate([[0.0], np.linalg.norm(np.diff(curve, axis=0), axis=1).cumsum()])
    step = np.floor(run / (run[-1] or 1.0) * _MOST_POINTS)
    return curve[(np.diff(step, prepend=-1) > 0) | (np.diff(step, append=np.inf) > 1)]


def lines_figure(hull: Hull, system: System) -> Figure:
    """Her lines plan, to true scale."""
    plan, size = lines_plan(hull, system), LENGTH.scale(system)
    sheet, traces = lines_sheet(plan), []
    for layer, (colour, width) in _PENS.items():
        strokes = [stroke for stroke in sheet.strokes if stroke.layer == layer]
        named = layer not in ("grid", "outline")
        for k, name in enumerate(dict.fromkeys(stroke.name for stroke in strokes) if named else [""]):
            x, y = broken(stroke.points for stroke in strokes if not named or stroke.name == name) / size
            listing: Json = {"legendgroup": layer, "showlegend": named and k == 0}
            hover: Json = {"hovertemplate": f"{name}<extra></extra>"} if named else {"hoverinfo": "skip"}
            traces.append(line(x, y, layer.capitalize(), colour, width=width, **listing, **hover))
    x, y = np.array([(label.x, label.y) for label in sheet.labels]).T / size
    places = [_PLACES[label.side] for label in sheet.labels]
    traces.append(_lettering(x, y, [label.text for label in sheet.labels], places))
    traces += _scale_bar(x.max(), min(stroke.points[:, 1].min() for stroke in sheet.strokes) / size, hull, system)
    _, out, up = (f"{step / INCH:g} in" if system == "imperial" else show(step, LENGTH) for step in plan.spacing)
    caption = (
        "To true scale. Profile and body plan (forebody on the right); below, half-breadths and diagonals. "
        f"Stations are {show(plan.spacing[0], LENGTH, system)} apart, waterlines {up} and buttocks {out}. "
        "DWL is the design waterline; the sail plan shows where she really floats."
    )
    return Figure("Lines plan", drawing(traces, height=760), caption, wide=True, key="lines-plan")


def _lettering(x: Any, y: Any, texts: list[str], places: Any, colour: str = palette.MUTED) -> Json:
    font = {"size": 10, "color": colour}
    return points(
        x, y, labels=texts, mode="text", textposition=places, textfont=font, hoverinfo="skip", cliponaxis=False
    )


def _scale_bar(right: float, y: float, hull: Hull, system: System) -> list[Json]:
    length = float(f"{hull.loa / LENGTH.scale(system) / 6:.1g}")
    x = [right - length, right - length / 2, right]
    ticks = {"symbol": "line-ns-open", "size": 7, "color": palette.MUTED}
    bar = line(x, [y] * 3, "", palette.MUTED, width=1, mode="lines+markers", marker=ticks, hoverinfo="skip")
    return [bar, _lettering(x[1:2], [y + length / 20], [f"{length:g} {LENGTH.unit_in(system)}"], "top center")]


class _SideView:
    """Draws in the hull's own axes and the user's units, from points in Sheerline's."""

    def __init__(self, hull: Hull, system: System) -> None:
        self.frame, self.size = hull.frame, LENGTH.scale(system)
        self.traces: list[Json] = []

    def place(self, x: Any, z: Any) -> tuple[Any, Any]:
        return self.frame.x_out(x) / self.size, self.frame.z_out(z) / self.size

    def curves(self, curves: Iterable[Any], colour: str, name: str = "", fill: str = "", **style: Any) -> None:
        x, z = self.place(*broken(np.array(curve) for curve in curves))
        filled: Json = {"fill": "toself", "fillcolor": fill} if fill else {}
        self.traces.append(line(x, z, name, colour, **{"width": 1.2, "hoverinfo": "skip", **filled, **style}))

    def centre(self, label: str, meaning: str, point: Any, colour: str, symbol: str, side: str) -> None:
        x, z = self.place(*point)
        hover, font = [f"{meaning}\nx {x:.2f}, z {z:.2f}"], {"color": colour, "size": 11}
        mark = points([x], [z], "", colour, size=8, symbol=symbol, hover=hover, labels=[label], textfont=font)
        self.traces.append(mark | {"textposition": side})


def sail_plan_figure(afloat: Upright, sails: SailPlan | None, system: System) -> Figure:
    """Her profile as she floats, with foils, sails and centres."""
    shape = afloat.loaded.body.shape
    hull, view = shape.hull, _SideView(shape.hull, system)
    if sails is not None:
        _rig(view, sails, system)
    parts = [part for foil in shape.foils for part in (foil.blade, foil.bulb, foil.winglets) if part is not None]
    for mesh in parts if hull.appendage is None else [hull.appendage, *parts]:
        loops = [loop[:, ::2] for loop in side_outline(mesh)]
        view.curves(loops, palette.INK, fill=palette.wash(palette.MUTED, 0.25))
    if shape.rudder is not None and shape.rudder.planform.skeg_share:
        view.curves([shape.rudder.planform.hinge], palette.INK, width=0.8)
    for house in shape.deckhouses:
        view.curves((loop[:, ::2] for loop in side_outline(house.mesh)), palette.INK, fill=palette.PANEL)
    profile = profile_curves(hull)
    view.curves((loop[:, ::2] for loop in profile), palette.INK, fill=palette.PANEL)
    chines = [] if hull.net is None else [hull.net.points[:, chine] for chine in hull.net.chines]
    view.curves((edge[:, ::2] for edge in [hull.sheer, *chines]), palette.INK, width=0.8)
    ends = (hull.bounds[0][0] - 0.06 * hull.loa, hull.bounds[1][0] + 0.06 * hull.loa)
    view.curves([[(x, afloat.plane.water_z(x)) for x in ends]], palette.BLUE)

    if shape.cockpit is not None:
        view.curves((loop[:, ::2] for loop in side_outline(shape.cockpit.mesh)), palette.MUTED, dash="dash", width=1)

    loaded, lateral = afloat.loaded, afloat.lateral_centre
    view.centre("CLP", "Centre of the lateral plane", lateral[::2], palette.TEAL, "diamond", "bottom center")
    view.centre("B", "Centre of buoyancy", loaded.rest.buoyancy[::2], palette.BLUE, "circle-open", "middle right")
    view.centre("G", "Centre of gravity", loaded.gravity[::2], palette.RED, "circle", "top center")
    caption = "To true scale, at the waterline where she floats. G is her centre of gravity, B of buoyancy, CLP of the "
    if sails is None:
        caption += "lateral plane."
    else:
        view.centre(
            "CE", "Centre of the working sails", sails.centre, palette.ORANGE, "circle-cross-open", "middle left"
        )
        lead = stiffness_of(afloat, sails).lead
        caption += (
            f"whole lateral plane and CE of the working sails. CE is {abs(lead):.1%} of the waterline "
            f"{'ahead of' if lead >= 0 else 'abaft'} CLP."
        )
    plain: Json = {
        "zeroline": False,
        "showgrid": False,
        "showline": True,
        "ticks": "outside",
        "tickcolor": palette.FAINT,
    }
    x_axis = axis("x", LENGTH, system, **plain, autorange="reversed" if hull.frame.aft > 0 else False)
    figure = drawing(view.traces, x_axis, axis("z", LENGTH, system, **plain), height=640)
    return Figure("Profile" if sails is None else "Sail plan", figure, caption, key="sail-plan")


def _rig(view: _SideView, plan: SailPlan, system: System) -> None:
    for sail in sorted(plan.sails, key=lambda sail: sail.working):
        outline = [(*sail.outline, sail.outline[0])]
        area = show(sail.area, AREA, system, 3).split()[0]
        text = f"{sail.name.replace('_', ' ').capitalize()}\n{area} {unit_text(AREA, system)}"
        if sail.working:
            view.curves(outline, palette.MUTED, fill=palette.wash(palette.GOLD, 0.13), width=1)
            # Low in the sail, where it is widest and clear of the mark of CE; but above a boom that crosses it.
            boom = plan.masts[0 if sail.traits.on_main_mast else -1].boom
            ends = (boom.fore_end, boom.clew) if sail.traits.boomed else (sail.outline[0], sail.outline[-1])
            foot = np.mean(ends, axis=0)
            x, z = view.place(*(np.array(sail.centre) + foot) / 2)
            view.traces.append(_lettering([x], [z], [text], "middle center"))
        else:
            view.curves(outline, palette.MUTED, text.replace("\n", ", "), width=0.8, dash="dot")
    for mast in plan.masts:
        radius = mast.diameter / 2
        spar = [(-radius, mast.foot), (-radius / 2, mast.top), (radius / 2, mast.top), (radius, mast.foot)]
        view.curves([[(mast.x + out, z) for out, z in spar]], palette.INK, fill=palette.INK, width=0.6)
        view.curves([[mast.boom.fore_end, mast.boom.clew]], palette.INK, width=2)
    for bowsprit in plan.bowsprit_lines():
        view.curves([[(x, z) for x, _, z in bowsprit]], palette.INK, width=2)
