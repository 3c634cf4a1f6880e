"""The visible surfaces and meshes of a Rhino file, as triangles."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import rhino3dm as rhino

from sheerline.errors import InputError
from sheerline.formats.hulls.source import CUT_SHORT, DEFLECTION, EDGE_DEFLECTION, NO_SURFACES, named_unit
from sheerline.geometry.mesh import Floats, Mesh, joined, without_collapsed
from sheerline.geometry.repair.polygons import triangulated
from sheerline.geometry.tessellation import Patch, sampled_curve

_SUBDIVISIONS = 4
"""Of a SubD's control net, each of which makes four faces of one."""

_DEEPEST_BLOCK = 8
"""Blocks within blocks. It ends the opening of one that holds itself."""

_SOLID = (rhino.Brep, rhino.Surface, rhino.Mesh, rhino.SubD)


def tessellate(path: Path) -> tuple[Mesh, str, str]:
    """The triangles, their unit, and anything that the user should be told."""
    model = rhino.File3dm.Read(str(path))
    if model is None:
        raise InputError(f"it is damaged, and cannot be read. {CUT_SHORT}")
    drawn = [each for each in model.Objects if not each.Attributes.IsInstanceDefinitionObject]
    shown = [each for each in drawn if _is_shown(model, each.Attributes)]
    placed = [pair for each in shown for pair in _placed(model, each.Geometry, np.eye(4), 0)]
    if not placed:
        raise InputError(NO_SURFACES if len(shown) == len(drawn) else "its surfaces are all hidden. Show the hull.")
    boxes = [geometry.GetBoundingBox() for geometry, _ in placed]
    tolerance = DEFLECTION * max(box.Min.DistanceTo(box.Max) for box in boxes)
    meshes = [
        Mesh(mesh.vertices @ move[:3, :3].T + move[:3, 3], mesh.faces)
        for geometry, move in placed
        for mesh in _meshes(geometry, tolerance)
    ]
    hidden = sum(isinstance(each.Geometry, _SOLID) and not _is_shown(model, each.Attributes) for each in drawn)
    remark = f"{hidden} hidden {'object was' if hidden == 1 else 'objects were'} left out." if hidden else ""
    mesh, system = joined(meshes), model.Settings.ModelUnitSystem
    if system.name in ("None", "Unset", "CustomUnits"):
        return mesh, "", remark
    metres = rhino.UnitSystem.UnitScale(system, rhino.UnitSystem.Meters)
    unit, size = named_unit(metres)
    return Mesh(mesh.vertices * (metres / size), mesh.faces), unit, remark


def _is_shown(model: Any, attributes: Any) -> bool:
    layer = model.Layers.FindIndex(attributes.LayerIndex) if 0 <= attributes.LayerIndex < len(model.Layers) else None
    return bool(attributes.Visible and (layer is None or layer.Visible))


def _placed(model: Any, geometry: Any, move: Floats, depth: int) -> Iterator[tuple[Any, Floats]]:
    """Each piece of geometry, with blocks opened, and the matrix that puts it in place."""
    if isinstance(geometry, _SOLID):
        yield geometry, move
    elif isinstance(geometry, rhino.InstanceReference) and depth < _DEEPEST_BLOCK:
        matrix = np.array([[getattr(geometry.Xform, f"M{i}{j}") for j in range(4)] for i in range(4)])
        for member in model.InstanceDefinitions.FindId(geometry.ParentIdefId).GetObjectIds():
            yield from _placed(model, model.Objects.FindId(member).Geometry, move @ matrix, depth + 1)


def _meshes(geometry: Any, tolerance: float) -> Iterator[Mesh]:
    if isinstance(geometry, rhino.SubD):
        geometry.Subdivide(_SUBDIVISIONS if geometry.FaceCount < 1000 else 2)
        geometry = rhino.Mesh.CreateFromSubDControlNet(geometry, False)
    elif isinstance(geometry, rhino.Extrusion):
        geometry = geometry.ToBrep(True)
    if isinstance(geometry, rhino.Mesh):
        yield _mesh(geometry)
    elif isinstance(geometry, rhino.Brep):
        edges = [_edge(edge, tolerance * EDGE_DEFLECTION / DEFLECTION) for edge in geometry.Edges]
        for face in geometry.Faces:
            yield _face(face, edges, tolerance)
    else:
        yield _patch(geometry, tolerance).whole()


def _xyz(point: Any) -> tuple[float, float, float]:
    return point.X, point.Y, point.Z


def _mesh(mesh: Any) -> Mesh:
    quads = np.array([mesh.Faces[k] for k in range(len(mesh.Faces))], dtype=np.int64).reshape(-1, 4)
    points = np.array([_xyz(mesh.Vertices[k]) for k in range(len(mesh.Vertices))]).reshape(-1, 3)
    if not len(quads):
        return Mesh(points, quads[:, :3])
    split = triangulated(points, quads.ravel(), np.full(len(quads), 4))  # a triangle repeats its last corner
    return Mesh(split.vertices, without_collapsed(split.faces))


def _edge(edge: Any, tolerance: float) -> Floats:
    curve = edge.ToNurbsCurve()
    knots = np.unique(np.clip(list(curve.Knots), curve.Domain.T0, curve.Domain.T1))
    return sampled_curve(lambda at: np.array([_xyz(curve.PointAt(t)) for t in at.tolist()]), knots, tolerance)


def _patch(surface: Any, tolerance: float) -> Patch:
    nurbs = surface.ToNurbsSurface()
    net = nurbs.Points
    rows = [[net.GetControlPoint(u, v) for v in range(net.CountV)] for u in range(net.CountU)]
    control = np.array([[(*_xyz(point), point.W) for point in row] for row in rows])
    # Rhino leaves out the first and the last knot, which have no effect.
    knots = [np.pad(list(each), 1, "edge") for each in (nurbs.KnotsU, nurbs.KnotsV)]
    return Patch(knots, control, (nurbs.OrderU - 1, nurbs.OrderV - 1), tolerance)


def _face(face: Any, edges: list[Floats], tolerance: float) -> Mesh:
    rings = [
        [edges[trim.EdgeIndex][:: -1 if trim.IsReversed else 1] for trim in loop.Trims if trim.EdgeIndex >= 0]
        for loop in face.Loops
    ]
    patch = _patch(face.UnderlyingSurface(), tolerance)
    # Rhino knows when nothing is trimmed away. Finding that out from the edges fails on a thin or folded surface.
    untrimmed = face.DuplicateFace(False).IsSurface
    mesh = patch.whole() if untrimmed else patch.trimmed([ring for ring in rings if ring])
    if mesh is None and (saved := face.GetMesh(rhino.MeshType.Any)) is not None:
        mesh = _mesh(saved)
    if mesh is None:
        raise InputError("one of its trimmed surfaces cannot be meshed. Save it with render meshes, or export STEP.")
    return Mesh(mesh.vertices, mesh.faces[:, ::-1]) if face.OrientationIsReversed else mesh
