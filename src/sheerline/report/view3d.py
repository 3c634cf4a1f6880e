"""The boat in three dimensions."""

from typing import Any

import numpy as np

from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.mesh import Floats, Mesh, without_collapsed
from sheerline.geometry.sails import Sail, SailPlan
from sheerline.geometry.shape import Shape
from sheerline.report import palette
from sheerline.report.blocks import Figure
from sheerline.report.charts import Json, figure, scaled
from sheerline.report.drawings import broken
from sheerline.statics.immersion import Plane

_MOST_FACES = 30_000
_HULL, _FOILS, _CLOTH = "#d5dde2", "#8794a0", "#d8c48c"
_LIGHT = {"ambient": 0.62, "diffuse": 0.42, "specular": 0.05, "roughness": 0.9, "fresnel": 0.0}


def view_figure(shape: Shape, sails: SailPlan | None, water: Plane) -> Figure:
    """She is turned so that the water lies level, whatever its heel and trim."""

    def afloat(points: Any) -> Floats:
        return np.asarray(points) @ water.axes.T - (0.0, 0.0, water.level)

    hull, skin = shape.hull, coarse(shape.hull.mesh)
    traces = [_surface(afloat(skin.vertices), skin.faces, _HULL)]
    traces += [_surface(afloat(mesh.vertices), mesh.faces, _FOILS) for mesh in map(coarse, shape.additions)]
    if shape.cockpit is not None:
        deck = shape.cockpit.upper
        rim = np.concatenate([deck[0], deck[:, -1], deck[-1, ::-1], deck[::-1, 0]])
        traces.append(_wire([afloat(rim + np.array([0.0, 0.0, 1e-3 * hull.loa]))], palette.MUTED, 3))
    waterline = plane_curves(hull.mesh, tuple(water.axes[2]), water.level)
    traces.append(_wire([afloat(hull.sheer * (1, side, 1)) for side in (1, -1)], palette.MUTED, 3))
    traces.append(_wire([afloat(curve) for curve in waterline], palette.BLUE, 5))
    if sails is not None:
        group = {"legendgroup": "rig", "name": "Rig"}
        for sail in (sail for sail in sails.sails if sail.working):
            corners = afloat(sheeted(sail))
            fan = np.array([(0, k, k + 1) for k in range(1, len(corners) - 1)])
            traces.append(_surface(corners, fan, _CLOTH) | group | {"opacity": 0.55, "lighting": {"ambient": 1.0}})
        spars = [[(m.x, 0.0, m.foot), (m.x, 0.0, m.top)] for m in sails.masts]
        spars += [arm for mast in sails.masts for arm in mast.boom.arms()] + sails.bowsprit_lines()
        traces.append(_wire([afloat(spar) for spar in spars], palette.MUTED, 5) | group | {"showlegend": True})
    caption = (
        "Drag to turn her. The blue line is her waterline. Click Rig to hide the sails."
        if sails
        else "Drag to turn her."
    )
    margin = dict.fromkeys("lrb", 0) | {"t": 30}
    return Figure(
        "In three dimensions",
        figure(traces, 640, scene=_scene(traces), margin=margin, meta={"aspect": 0.95}),
        caption,
        key="view-3d",
    )


def sheeted(sail: Sail) -> Floats:
    """A headsail is eased to port about its luff, so that it does not lie in the mainsail's plane."""
    corners = np.array([(x, 0.0, z) for x, z in sail.outline])
    if sail.traits.on_stay:
        corners[-1, 1] = -0.15 * (corners[-1, 0] - corners[0, 0])
    return corners


def _scene(traces: list[Json]) -> Json:
    """A cube round the whole boat, so that she keeps her proportions and fits the frame."""
    values = [[value for trace in traces for value in trace[name] if value is not None] for name in "xyz"]
    reach = 0.51 * max(max(each) - min(each) for each in values)
    middles = [(max(each) + min(each)) / 2 for each in values]
    axes = {
        f"{name}axis": {"visible": False, "range": [middle - reach, middle + reach]}
        for name, middle in zip("xyz", middles, strict=True)
    }
    camera = {"eye": {"x": -0.7, "y": 1.25, "z": 0.1}, "center": {"x": 0, "y": 0, "z": -0.05}}
    return {**axes, "aspectmode": "cube", "camera": camera, "dragmode": "turntable", "hovermode": False}


def _surface(vertices: Floats, faces: Any, colour: str) -> Json:
    corners = dict(zip("xyzijk", [*scaled(vertices.T.round(4)), *faces.T.tolist()], strict=True))
    # Plotly takes a face smaller than its epsilon to have no normal, and paints it dark.
    lighting = _LIGHT | {"facenormalsepsilon": 0, "vertexnormalsepsilon": 0}
    return {
        "type": "mesh3d",
        **corners,
        "color": colour,
        "flatshading": True,
        "lightposition": {"x": 20_000, "y": 60_000, "z": -100_000},
        "lighting": lighting,
        "hoverinfo": "skip",
    }


def _wire(curves: list[Floats], colour: str, width: float) -> Json:
    course = dict(zip("xyz", scaled(broken(curves, 3)), strict=True))
    pen = {"color": colour, "width": width}
    return {"type": "scatter3d", **course, "mode": "lines", "line": pen, "hoverinfo": "skip", "showlegend": False}


def coarse(mesh: Mesh) -> Mesh:
    """A mesh small enough for a page, by merging the vertices in each cell of a grid."""
    light, cells = mesh, 96
    low, span = mesh.vertices.min(axis=0), np.ptp(mesh.vertices, axis=0)
    while len(light.faces) > _MOST_FACES:
        place = ((mesh.vertices - low) / span * (cells - 1)).round().astype(np.int64)
        _, merged, count = np.unique(place @ (cells**2, cells, 1), return_inverse=True, return_counts=True)
        centres = np.stack([np.bincount(merged, column) / count for column in mesh.vertices.T], axis=1)
        light, cells = Mesh(centres, without_collapsed(merged[mesh.faces])), cells * 2 // 3
    return light
