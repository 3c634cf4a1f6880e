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
from sheerline.formats.hulls.iges_ranges import shown_surfaces
from sheerline.formats.hulls.source import CUT_SHORT, DEFLECTION, EDGE_DEFLECTION, NO_SURFACES, named_unit
from sheerline.geometry.mesh import Mesh, joined
from sheerline.geometry.tessellation import straddling

_TURN = 0.3
"""Radians through which an edge may turn in one step. Within a face it is twice that, as Open CASCADE has it."""

_SHORTEST_EDGE = 1e-4
"""Over the diagonal. At a fold the normal turns however small the triangles are, and only this ends their halving."""

_MOST_SAG = 3e-4
"""The widest gap between a triangle and its surface that is made up for, over the diagonal. A wider one is a fold."""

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
    listed = shown_surfaces(path.read_bytes()) if is_iges else 0
    read = 0 if shape.IsNull() else sum(1 for _ in _faces(shape))
    if listed and not read:
        raise InputError(f"none of its {listed} surfaces can be read. Export it as STEP or STL.")
    if not read:
        raise InputError(NO_SURFACES)
    unread = max(listed - read, 0)
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, box, False, False)
    diagonal = box.SquareExtent() ** 0.5
    if not TopExp_Explorer(shape, TopAbs_SOLID).More():
        sewing = BRepBuilderAPI_Sewing(_SEAM * diagonal)
        sewing.Add(shape)
        sewing.Perform()
        shape = shape if sewing.SewedShape().IsNull() else sewing.SewedShape()
    BRepMesh_IncrementalMesh(shape, _meshing_parameters(diagonal))
    faces = [_mesh(face, _MOST_SAG * diagonal) for face in _faces(shape)]
    meshes = [face for face in faces if face is not None]
    if not meshes:
        raise InputError(NO_SURFACES)
    lost = unread + len(faces) - len(meshes)
    remark = f"{lost} of its {lost + len(meshes)} surfaces could not be meshed, and were left out." if lost else ""
    # Open CASCADE has turned the file's own unit into millimetres.
    millimetres = reader.IGESModel().GlobalSection().UnitValue() if is_iges else _step_unit(path)
    unit, size = named_unit(millimetres / 1000)
    mesh = joined(meshes)
    return Mesh(mesh.vertices / (1000 * size), mesh.faces), unit, remark


def _meshing_parameters(diagonal: float) -> Any:
    fineness = IMeshTools_Parameters()
    fineness.Deflection, fineness.DeflectionInterior = EDGE_DEFLECTION * diagonal, DEFLECTION * diagonal
    fineness.Angle, fineness.AngleInterior = _TURN, 2 * _TURN
    fineness.MinSize = _SHORTEST_EDGE * diagonal
    return fineness


def _step_unit(path: Path) -> float:
    """In millimetres. It matters only where hull.file_units overrules it."""
    text = b"".join(path.read_bytes().upper().split())
    known = {b"UNIT('INCH'": 25.4, b"UNIT('FOOT'": 304.8, b"(.MILLI.,.METRE.)": 1.0, b"(.CENTI.,.METRE.)": 10.0}
    return next((size for words, size in known.items() if words in text), 1000.0)


def _faces(shape: Any) -> Iterator[Any]:
    as_face = getattr(TopoDS, "Face", None) or TopoDS.Face_s
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        yield as_face(explorer.Current())
        explorer.Next()


def _mesh(face: Any, most_sag: float) -> Mesh | None:
    """None if the face could not be meshed."""
    location = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(face, location)
    if found is None or not found.NbTriangles():
        return None
    move, nodes = location.Transformation(), range(1, found.NbNodes() + 1)
    points = np.array([found.Node(node).Transformed(move).Coord() for node in nodes])
    faces = np.array([found.Triangle(k + 1).Get() for k in range(found.NbTriangles())], dtype=np.int64) - 1
    mesh = Mesh(points, faces[:, ::-1] if face.Orientation() == TopAbs_REVERSED else faces)
    surface = BRep_Tool.Surface_s(face)
    if surface is None or not found.HasUVNodes():
        return mesh
    places = np.array([found.UVNode(node).Coord() for node in nodes])[faces].mean(axis=1)
    return straddling(mesh, np.array([surface.Value(u, v).Coord() for u, v in places.tolist()]), most_sag)
