"""IGES files as careless programs write them, and the fineness of the mesh. The volumes are analytic."""

import math
import textwrap

import pytest
from pytest import approx

from sheerline import InputError
from sheerline.geometry.repair.topology import areas, volume

pytest.importorskip("OCP")
from sheerline.formats.hulls.iges_ranges import with_ranges
from sheerline.formats.hulls.opencascade import tessellate


def plate(height, ending, knots=(2.0, 2.0, 7.5, 7.5)):
    """The fields of a flat B-spline surface, 4 in by 3 in."""
    corners = [each for y in (0.0, 3.0) for x in (0.0, 4.0) for each in (x, y, float(height))]
    return [128, 1, 1, 1, 1, 0, 0, 1, 0, 0, *knots, *knots, 1.0, 1.0, 1.0, 1.0, *corners, *ending]


def iges(entities, comma=",", stop=";", newline="\n"):
    directory, parameters = [], []
    for fields in entities:
        records = [each.replace(" ", "") for each in textwrap.wrap(f"{comma} ".join(map(str, fields)) + stop, 64)]
        directory.append(f"{128:8}{len(parameters) + 1:8}" + f"{0:8}" * 6 + "00000000")
        directory.append(f"{128:8}{0:8}{0:8}{len(records):8}{0:8}")
        parameters += [f"{record:64}{len(directory) - 1:8}" for record in records]
    settings = [f"1H{comma}", f"1H{stop}", *["1Ha"] * 4, 32, 38, 6, 308, 15, "", 1.0, 1, "2HIN"]
    sections = {"S": ["plates"], "G": [comma.join(map(str, settings)) + stop], "D": directory, "P": parameters}
    sections["T"] = ["".join(f"{letter}{len(records):7}" for letter, records in sections.items())]
    lines = [f"{line:72}{letter}{k:7}" for letter, records in sections.items() for k, line in enumerate(records, 1)]
    return newline.join([*lines, ""]).encode()


def meshed(data, folder):
    (folder / "plates.igs").write_bytes(with_ranges(data))
    return tessellate(folder / "plates.igs")


@pytest.mark.parametrize("ending", [(), (0, 0), (0.0, 0.0, 0.0, 0.0)], ids=["none", "pointers", "zeros"])
@pytest.mark.parametrize("manner", [{}, {"comma": "/", "stop": "#", "newline": "\r\n"}], ids=["usual", "own marks"])
def test_missing_ranges_are_taken_from_the_knots(ending, manner, tmp_path):
    whole = (2.0, 7.5, 2.0, 7.5)
    mesh, unit, remark = meshed(iges([plate(0, ending), plate(1, whole), plate(2, ending)], **manner), tmp_path)
    assert (areas(mesh).sum(), unit, remark) == (approx(36), "in", "")
    sound = iges([plate(0, whole)], **manner)
    assert with_ranges(sound) is sound


def test_surfaces_that_cannot_be_read_are_counted(tmp_path):
    broken = plate(1, (), knots=(1.0, 1.0, 1.0, 1.0))
    assert meshed(iges([plate(0, ()), broken]), tmp_path)[2].startswith("1 of its 2 surfaces")
    with pytest.raises(InputError, match="none of its 2 surfaces can be read"):
        meshed(iges([broken, broken]), tmp_path)


def test_a_coarse_mesh_keeps_the_volume_of_a_doubly_curved_surface(tmp_path):
    """With every corner on the surface, it would lose several times the tolerance."""
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    writer = STEPControl_Writer()
    writer.Transfer(BRepPrimAPI_MakeSphere(1000).Shape(), STEPControl_AsIs)
    writer.Write(str(tmp_path / "ball.step"))
    mesh = tessellate(tmp_path / "ball.step")[0]
    assert len(mesh.faces) < 30_000
    assert volume(mesh) == approx(4 / 3 * math.pi * 1e9, rel=5e-5)
