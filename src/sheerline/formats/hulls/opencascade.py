"""IGES and STEP surfaces as triangles, by Open CASCADE."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from sheerline.errors import InputError
from sheerline.formats.hulls.source import CUT_SHORT, DEFLECTION, NO_SURFACES, named_unit
from sheerline.geometry.mesh import Mesh, joined

_TURN = 0.3
"""Radians through which an edge may turn in one step. Within a face it is twice that, as Open CASCADE has it."""

_SHORTEST_EDGE = 1e-4
"""Over the diagonal. At a fold the normal turns however small the triangles are, and only this ends their halving."""

_SEAM = 1e-4
"""The widest gap between surfaces that is sewn, over the diagonal."""


def tessellate(path: Path) -> tuple[Mesh, str, str]:
    """The triangles, their unit, and anything that the user should be told."""
    is_iges = path.suffix in (".igs", ".iges")
    reader = IGESControl_Reader() if is_iges else STEPControl_Reader()
    if is_iges:
        reader.SetReadVisible(True)
    if reader.ReadFile(str(path)) != IFSelect_RetDone:
        raise InputError(f"it is damaged, and cannot be read. {CUT_SHORT}")
    reader.TransferRoots()
    shape = reader.OneShape()
    if shape.IsNull() or not TopExp_Explorer(shape, TopAbs_FACE).More():
        raise InputError(NO_SURFACES)
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, box, False, False)
    diagonal = box.SquareExtent() ** 0.5
    if not TopExp_Explorer(shape, TopAbs_SOLID).More():
        sewing = BRepBuilderAPI_Sewing(_SEAM * diagonal)
        sewing.Add(shape)
        sewing.Perform()
        shape = shape if sewing.SewedShape().IsNull() else sewing.SewedShape()
    BRepMesh_IncrementalMesh(shape, _meshing_parameters(diagonal))
    faces = list(_faces(shape))
    meshes = [face for face in faces if face is not None]
    if not meshes:
        raise InputError(NO_SURFACES)
    lost = len(faces) - len(meshes)
    remark = f"{lost} of its {len(faces)} surfaces could not be meshed, and were left out." if lost else ""
    # Open CASCADE has turned the file's own unit into millimetres.
    millimetres = reader.IGESModel().GlobalSection().UnitValue() if is_iges else _step_unit(path)
    unit, size = named_unit(millimetres / 1000)
    mesh = joined(meshes)
    return Mesh(mesh.vertices / (1000 * size), mesh.faces), unit, remark


def _meshing_parameters(diagonal: float) -> Any:
    fineness = IMeshTools_Parameters()
    fineness.Deflection = fineness.DeflectionInterior = DEFLECTION * diagonal
    fineness.Angle, fineness.AngleInterior = _TURN, 2 * _TURN
    fineness.MinSize = _SHORTEST_EDGE * diagonal
    return fineness


def _step_unit(path: Path) -> float:
    """In millimetres. It matters only where hull.file_units overrules it."""
    text = b"".join(path.read_bytes().upper().split())
    known = {b"UNIT('INCH'": 25.4, b"UNIT('FOOT'": 304.8, b"(.MILLI.,.METRE.)": 1.0, b"(.CENTI.,.METRE.)": 10.0}
    return next((size for words, size in known.items() if words in text), 1000.0)


def _faces(shape: Any) -> Iterator[Mesh | None]:
    as_face = getattr(TopoDS, "Face", None) or TopoDS.Face_s
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        face, location = as_face(explorer.Current()), TopLoc_Location()
        found = BRep_Tool.Triangulation_s(face, location)
        if found is None or not found.NbTriangles():
            yield None
        else:
            move = location.Transformation()
            points = np.array([found.Node(k + 1).Transformed(move).Coord() for k in range(found.NbNodes())])
            faces = np.array([found.Triangle(k + 1).Get() for k in range(found.NbTriangles())], dtype=np.int64) - 1
            yield Mesh(points, faces[:, ::-1] if face.Orientation() == TopAbs_REVERSED else faces)
        explorer.Next()
