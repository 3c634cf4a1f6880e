"""Rhino's 3DM, through its optional library."""

import base64
from typing import Any

import numpy as np

from sheerline.errors import InputError
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.nurbs import NurbsSurface

_UNITS = {"mm": "Millimeters", "m": "Meters", "in": "Inches", "ft": "Feet"}
_VERSION = 6
"""Of Rhino: this one and all later ones open the file."""


def rhino_bytes(surfaces: list[NurbsSurface], meshes: list[tuple[str, Mesh]], unit: str, remark: str) -> bytes:
    """Each object goes on the layer that its name starts with."""
    try:
        import rhino3dm as rhino
    except ImportError:
        raise InputError(
            'writing 3DM needs an optional library. Install that with: pip install "sheerline[rhino]" '
            "or export IGES, which Rhino opens too."
        ) from None
    model = rhino.File3dm()
    model.ApplicationName, model.StartSectionComments = "Sheerline", remark
    model.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, _UNITS[unit])
    model.Settings.ModelAbsoluteTolerance = 1e-5 * max(float(np.ptp(each.control[..., 0])) for each in surfaces)
    layers: dict[str, int] = {}

    def attributes(title: str) -> Any:
        made, group = rhino.ObjectAttributes(), title.partition(",")[0]
        if group not in layers:
            layer = rhino.Layer()
            layer.Name = group
            layers[group] = model.Layers.Add(layer)
        made.Name, made.LayerIndex = title, layers[group]
        return made

    for surface in surfaces:
        counts = surface.control.shape[:2]
        nurbs = rhino.NurbsSurface.Create(3, False, *(degree + 1 for degree in surface.degrees), *counts)
        for place in np.ndindex(counts):
            nurbs.Points[place] = rhino.Point4d(*surface.control[place].tolist(), 1.0)
        for stored, knots in zip((nurbs.KnotsU, nurbs.KnotsV), surface.knots, strict=True):
            for k, knot in enumerate(knots[1:-1].tolist()):  # Rhino leaves out the first and the last
                stored[k] = knot
        model.Objects.AddSurface(nurbs, attributes(surface.name))
    for title, mesh in meshes:
        solid = rhino.Mesh()
        for vertex in mesh.vertices.tolist():
            solid.Vertices.Add(*vertex)
        for face in mesh.faces.tolist():
            solid.Faces.AddFace(*face)
        solid.Normals.ComputeNormals()
        model.Objects.AddMesh(solid, attributes(title))
    options = rhino.File3dmWriteOptions()
    options.Version = _VERSION
    return base64.b64decode(model.Encode(options))
