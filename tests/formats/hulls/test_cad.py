"""IGES, STEP and Rhino files, written by their own libraries. The volumes are analytic, or published."""

import math

import numpy as np
import pytest
from known_solids import Floated
from pytest import approx

from sheerline import InputError
from sheerline.formats.export.iges import iges_bytes
from sheerline.formats.export.rhino import rhino_bytes
from sheerline.formats.hulls import cad
from sheerline.geometry.nurbs import NurbsSurface
from sheerline.geometry.repair.topology import areas
from sheerline.geometry.tessellation import Patch


def flat_topped_log():
    """In millimetres: a cylinder with its top cut flat."""
    pytest.importorskip("OCP")
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    log = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(0, 0, 0), gp_Dir(1, 0, 0)), 1000, 8000).Shape()
    return BRepAlgoAPI_Cut(log, BRepPrimAPI_MakeBox(gp_Pnt(-1, -2000, 500), 9000, 4000, 2000).Shape()).Shape()


@pytest.mark.parametrize("name", ["log.step", "log.igs"])
def test_trimmed_surfaces(name, tmp_path):
    shape, path = flat_topped_log(), str(tmp_path / name)
    if name.endswith("step"):
        from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

        writer = STEPControl_Writer()
        writer.Transfer(shape, STEPControl_AsIs)
    else:
        from OCP.IGESControl import IGESControl_Writer

        writer = IGESControl_Writer("IN", 0)
        writer.AddShape(shape)
    writer.Write(path)
    data = (tmp_path / name).read_bytes()
    found = Floated(data, name, bow="+x")
    assert (found.volume, found.waterplane_area, found.freeboard) == approx((4 * math.pi, 16, 0.5), rel=5e-4)
    assert name not in found.said
    with pytest.raises(InputError, match="cut short"):
        Floated(data[: len(data) // 2], name)


def test_rhino_solids_trims_and_hidden_objects(tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Feet
    log = rhino.Cylinder(rhino.Circle(rhino.Point3d(0, 0, 0), 3), 24).ToBrep(True, True)
    log.Rotate(math.pi / 2, rhino.Vector3d(0, 1, 0), rhino.Point3d(0, 0, 0))
    model.Objects.AddBrep(log)
    model.Objects.AddBrep(rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(9, -0.1, -6, 13, 0.1, 0)))
    hidden = rhino.ObjectAttributes()
    hidden.Visible = False
    model.Objects.AddSphere(rhino.Sphere(rhino.Point3d(0, 0, 0), 9), hidden)
    model.Objects.AddLine(rhino.Point3d(0, 0, 0), rhino.Point3d(99, 0, 0))
    model.Write(str(tmp_path / "log.3dm"), 7)
    data = (tmp_path / "log.3dm").read_bytes()
    found = Floated(data, "log.3dm", bow="+x")
    assert np.array([found.canoe_volume, found.volume]) / 0.3048**3 == approx(
        108 * math.pi + np.array([0, 2.4]), rel=5e-4
    )
    assert "1 hidden object" in found.said and "new skin" not in found.said
    with pytest.raises(InputError, match="cut short"):
        Floated(data[:-500], "log.3dm")


def test_a_curved_surface_trimmed_by_a_ring_with_a_hole():
    """On z = x^2, the area over a disc of radius r is the integral of 2 sqrt(r^2 - x^2) sqrt(1 + 4 x^2)."""
    control = np.array([[(x, y, z, 1.0) for y in (-1, 1)] for x, z in ((-1, 1), (0, -1), (1, 1))])
    patch = Patch([np.repeat([0.0, 1.0], 3), np.repeat([0.0, 1.0], 2)], control, (2, 1), 1e-4)
    turn = np.linspace(0, 2 * np.pi, 400)
    rings = [[np.column_stack([r * np.cos(turn), r * np.sin(turn), (r * np.cos(turn)) ** 2])] for r in (0.9, 0.3)]
    discs = [np.trapezoid(r**2 * np.sin(turn) ** 2 * np.hypot(1, 2 * r * np.cos(turn)), turn) for r in (0.9, 0.3)]
    assert areas(patch.trimmed(rings)).sum() == approx(discs[0] - discs[1], rel=5e-4)


def test_a_missing_library_gives_the_install_command(monkeypatch):
    monkeypatch.setattr(cad, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r'pip install "sheerline\[cad\]"'):
        Floated("ISO-10303-21;\nEND-ISO-10303-21;\n", "hull.stp")


@pytest.mark.parametrize(("name", "waterline"), [("sysser01_z0wl.stl", 0), ("sysser01_surface.igs", 0.12704)])
def test_delft_hull_1_against_its_published_hydrostatics(reference, name, waterline):
    if name.endswith("igs"):
        pytest.importorskip("OCP")
    found = Floated((reference / "hulls" / name).read_bytes(), name, waterline=waterline)
    assert (found.volume, found.waterplane_area) == approx((0.0376136, 0.558566), rel=5e-3)
    assert found.closed


def test_rhino_meshes_blocks_and_extrusions(tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    from sheerline.formats.hulls.rhino import tessellate

    model, mesh = rhino.File3dm(), rhino.Mesh()
    for x, y in ((0, 0), (2, 0), (2, 3), (0, 3)):
        mesh.Vertices.Add(x, y, 0)
    mesh.Faces.AddFace(0, 1, 2, 3)
    block = model.InstanceDefinitions.Add(
        "plate", "", "", "", rhino.Point3d(0, 0, 0), (mesh,), (rhino.ObjectAttributes(),)
    )
    twice = rhino.Transform.Scale(rhino.Point3d(0, 0, 0), 2)
    model.Objects.AddInstanceObject(rhino.InstanceReference(model.InstanceDefinitions[block].Id, twice))
    corners = [rhino.Point3d(x, y, 5) for x, y in ((0, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3), (0, 0))]
    model.Objects.AddExtrusion(rhino.Extrusion.Create(rhino.PolylineCurve(corners), 2, True))
    model.Write(str(tmp_path / "parts.3dm"), 7)
    assert areas(tessellate(tmp_path / "parts.3dm")[0]).sum() == approx(24 + 2 * 6 + 14 * 2)


def ragged_sliver(rows, width):
    """A surface like one fitted to the edge of a thin skeg: 2 m long, very narrow, and folded over on itself."""
    control = np.zeros((rows, 4, 3))
    control[..., 0] = np.linspace(0, 2, rows)[:, None]
    control[..., 1:] = np.random.default_rng(1).uniform(0, 1, (rows, 4, 2)) * (width / 10, width)
    return NurbsSurface("Skeg", tuple(np.pad(np.linspace(0, 1, count - 2), 3, "edge") for count in (rows, 4)), control)


def test_a_folded_surface_is_not_divided_without_end(tmp_path):
    """A regression value: with no shortest edge it takes 133,000 triangles, and a wider one takes minutes."""
    pytest.importorskip("OCP")
    from sheerline.formats.hulls.opencascade import tessellate

    (tmp_path / "skeg.igs").write_bytes(iges_bytes([ragged_sliver(6, 0.001)], "Skeg", "m", ""))
    mesh = tessellate(tmp_path / "skeg.igs")[0]
    assert len(mesh.faces) < 40_000
    assert np.ptp(mesh.vertices[:, 0]) == approx(2)


@pytest.mark.parametrize(("rows", "width"), [(10, 0.01), (19, 0.1)])
def test_an_untrimmed_rhino_face_is_its_whole_surface(rows, width, tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    from sheerline.formats.hulls.rhino import tessellate

    bare, face = tmp_path / "surface.3dm", tmp_path / "face.3dm"
    bare.write_bytes(rhino_bytes([ragged_sliver(rows, width)], [], "m", ""))
    drawn, model = rhino.File3dm.Read(str(bare)), rhino.File3dm()
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Meters
    model.Objects.AddBrep(rhino.Brep.CreateFromSurface(drawn.Objects[0].Geometry))
    model.Write(str(face), 7)
    assert areas(tessellate(face)[0]).sum() == approx(areas(tessellate(bare)[0]).sum(), rel=1e-4)
