"""Her shape as compact data, which the page draws for itself. All is in Sheerline's own axes, in metres."""

from base64 import b64encode
from collections.abc import Iterable
from typing import Any

import numpy as np

from sheerline.analysis.view import view_of
from sheerline.boat.model import Boat
from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.hull import Hull
from sheerline.geometry.lines import lines_plan
from sheerline.geometry.lines_sheet import lines_sheet
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.sails import SailPlan
from sheerline.report.drawings import broken
from sheerline.report.view3d import coarse, sheeted
from sheerline.units import LENGTH, System
from sheerline.workbench.fields import Json

_drawn: dict[tuple[Hull, System], Json] = {}
"""The last hull that was drawn. Most sliders leave it as it is."""


def pictures(boat: Boat, system: System) -> Json:
    """Her solids, lines, largest section and rig. None depends on her heel."""
    global _drawn
    view = view_of(boat)
    afloat, key = view.upright, (view.hull, system)
    shape = afloat.loaded.body.shape
    canoe = _drawn.get(key) or _canoe(*key)
    _drawn = {key: canoe}
    foils = [foil.mesh for foil in shape.foils] + ([shape.hull.appendage] if shape.hull.appendage else [])
    solids = [canoe["solid"], *(_solid("foil", mesh) for mesh in foils)]
    solids += [_solid("house", house.mesh) for house in shape.deckhouses]
    x = afloat.x_at(afloat.canoe.section_place)
    cut = [shape.hull.mesh, *(house.mesh for house in shape.deckhouses)]
    wells = [] if shape.cockpit is None else [shape.cockpit.upper]
    return {
        "solids": solids,
        "edges": canoe["edges"],
        "stations": canoe["stations"],
        "lines": canoe["lines"],
        "cockpit": packed_curves(np.concatenate([top[0], top[:, -1], top[-1, ::-1], top[::-1, 0]]) for top in wells),
        "section": packed_curves(curve for mesh in cut for curve in plane_curves(mesh, (1.0, 0.0, 0.0), x)),
        "rig": _rig(view.sail_plan),
    }


def _canoe(canoe: Hull, system: System) -> Json:
    plan = lines_plan(canoe, system)
    sheet = lines_sheet(plan)
    layers = dict.fromkeys(stroke.layer for stroke in sheet.strokes)
    bar = float(f"{canoe.loa / LENGTH.scale(system) / 6:.1g}")
    return {
        "solid": _solid("hull", canoe.mesh),
        "edges": packed_curves(plan.edges),
        "stations": packed_curves(curve for cut in plan.stations for curve in cut.curves),
        "lines": {
            "layers": {name: packed_curves((s.points for s in sheet.strokes if s.layer == name), 2) for name in layers},
            "labels": [(label.text, label.x, label.y, label.side) for label in sheet.labels],
            "bar": (bar * LENGTH.scale(system), f"{bar:g} {LENGTH.unit_in(system)}"),
        },
    }


def _rig(plan: SailPlan | None) -> Json | None:
    if plan is None:
        return None
    return {
        "sails": [sheeted(sail).tolist() for sail in plan.sails if sail.working],
        "masts": [[(m.x, 0, m.foot), (m.x, 0, m.top)] for m in plan.masts],
        "booms": [arm for mast in plan.masts for arm in mast.boom.arms()] + plan.bowsprit_lines(),
        "centre": (plan.centre[0], 0, plan.centre[1]),
    }


def _solid(kind: str, mesh: Mesh) -> Json:
    light = coarse(mesh)
    return {"kind": kind, "vertices": packed(light.vertices, "<f4"), "faces": packed(light.faces, "<u4")}


def packed_curves(curves: Iterable[Floats], width: int = 3) -> str:
    """Points in a row, with one of NaN after each curve."""
    return packed(broken(curves, width).T, "<f4")


def packed(array: Any, kind: str) -> str:
    return b64encode(np.ascontiguousarray(array, dtype=kind).tobytes()).decode("ascii")
