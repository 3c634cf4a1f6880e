"""STL, OBJ and PLY. The files are written by trimesh or spelt out here; the volumes are analytic."""

import json

import numpy as np
import pytest
import trimesh
from known_solids import Floated, boat_of, box, stl
from pytest import approx

import sheerline
from sheerline import InputError, limits
from sheerline.analysis.evaluation import forget
from sheerline.analysis.stages import hull_file

BARGE = trimesh.creation.box(bounds=[(0, -1.5, -0.5), (10, 1.5, 1)]).subdivide().subdivide()
TEXT_STL = BARGE.export(file_type="stl_ascii")
OBJ = BARGE.export(file_type="obj")
CORNERS = "".join(f"{x} {y} {z}\n" for x in (0, 10) for y in (-1.5, 1.5) for z in (-0.5, 1))
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def ply(form, body, faces=7):
    head = f"ply\nformat {form} 1.0\nelement vertex 8\n" + "".join(f"property float {axis}\n" for axis in "xyz")
    return f"{head}element face {faces}\nproperty list uchar int vertex_indices\nend_header\n".encode() + body


MIXED = [*QUADS[:2], (0, 4, 5), (0, 5, 1), *QUADS[3:]]
FILES = {
    "binary.stl": BARGE.export(file_type="stl"),
    "binary that says solid.STL": b"solid" + BARGE.export(file_type="stl")[5:],
    "no count.stl": b"\0" * 84 + BARGE.export(file_type="stl")[84:],
    "text.stl": TEXT_STL,
    "windows.stl": "\ufeff" + TEXT_STL.upper().replace("\n", "\r\n"),
    "commas.stl": TEXT_STL.replace(".", ","),
    "utf16.stl": TEXT_STL.encode("utf-16"),
    "two solids.stl": TEXT_STL.replace("endfacet\n", "endfacet\nendsolid a\nsolid vertex b\n", 1),
    "plain.obj": OBJ,
    "quads.obj": "".join(f"v {row} 1 0 0\n" for row in CORNERS.splitlines())
    + "vn 0 0 1\ng hull\n"
    + "".join("f " + " ".join(f"{k - 8}//1" for k in quad) + " # a face\n" for quad in QUADS),
    "binary.ply": BARGE.export(file_type="ply"),
    "text.ply": BARGE.export(file_type="ply", encoding="ascii"),
    "mixed.ply": ply("ascii", (CORNERS + "".join(f"{len(f)} {' '.join(map(str, f))}\n" for f in MIXED)).encode()),
    "big-endian.ply": ply(
        "binary_big_endian",
        np.array(CORNERS.split(), ">f4").tobytes()
        + b"".join(bytes([len(f)]) + np.array(f, ">i4").tobytes() for f in MIXED),
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_each_way_of_writing_a_mesh(name):
    found = Floated(FILES[name], name, file_units="m", bow="-x")
    assert (found.volume, found.wetted_area, found.said) == (approx(15), approx(43), "")


@pytest.mark.parametrize("name", ["binary.stl", "text.stl", "plain.obj", "binary.ply", "text.ply"])
@pytest.mark.parametrize("share", [0.3, 0.7])
def test_a_truncated_file_is_refused(name, share):
    with pytest.raises(InputError, match=rf"{name}: .*(cut short|not three numbers)"):
        Floated(FILES[name][: int(share * len(FILES[name]))], name)


@pytest.mark.parametrize("name", ["binary.stl", "text.stl", "plain.obj", "binary.ply"])
def test_too_many_triangles_are_refused(name, monkeypatch):
    monkeypatch.setattr(limits, "TRIANGLES", 100)
    with pytest.raises(InputError, match="192 triangles, and the limit is 100"):
        Floated(FILES[name], name)


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        (b"", "a.stl", "empty"),
        (b"hello\n" * 50, "a.stl", "not an STL"),
        (stl(box((0, 9), (0, 2), (0, 1)) * np.nan), "a.stl", "not numbers"),
        (stl(box((0, 9), (0, 2), (0, 0))), "a.stl", "flat"),
        (stl(box((0, 9), (0, 2), (0, 1)) / 1e4), "a.stl", "hull.file_units"),
        (b"anything", "a.dwg", r"\.stl"),
        (ply("ascii", CORNERS.encode(), 0), "a.ply", "no faces"),
    ],
    ids=range(7),
)
def test_a_refusal_names_its_cause(data, name, cause):
    with pytest.raises(InputError, match=cause):
        Floated(data, name)


def test_a_unit_and_axes_in_the_header_are_used():
    found = Floated("# Units: feet; bow: -x; up: +z\n" + OBJ, "a.obj")
    assert (found.loa, found.hull.frame.aft, found.said) == (approx(3.048), 1, "")


def test_a_file_is_read_once(monkeypatch):
    boat = boat_of(FILES["binary.stl"])
    sheerline.analyze(boat, "hydrostatics")
    monkeypatch.setattr(hull_file, "read_surface", None)
    forget()
    changed = boat.with_values({"loading.vcg": 0.2, "hull.stretch_length": 1.2, "hull.stretch_depth": 2})
    assert sheerline.analyze(changed, "hydrostatics")["hydrostatics.volume"] == approx(36)


def test_a_mesh_needs_no_boat_file(cli, tmp_path):
    (tmp_path / "barge.stl").write_bytes(FILES["binary.stl"])
    result = cli(
        "analyze", str(tmp_path / "barge.stl"), "--json", "--only", "hydrostatics", "--set", "hull.waterline=0.25"
    )
    assert json.loads(result.out)["hydrostatics"]["volume"] == approx(22.5)
    (tmp_path / "barge.stl").write_bytes(FILES["binary.stl"][:-9])
    result = cli("analyze", str(tmp_path / "barge.stl"), "--json")
    assert result.status == 2 and result.err.count("barge.stl") == 1


def test_a_concave_face_is_not_folded_over_itself():
    """A barge with a notch in her stern. A fan from the first corner would cover the notch twice."""
    plan = [(10, -1.5), (8, 0), (10, 1.5), (0, 1.5), (0, -1.5)]
    lines = [f"v {x} {y} {z}" for z in (-0.5, 1) for x, y in plan]
    lines += ["f 1 5 4 3 2", "f 6 7 8 9 10"]
    lines += [f"f {start} {start % 5 + 1} {start % 5 + 6} {start + 5}" for start in range(1, 6)]
    found = Floated("\n".join(lines).encode(), "notched.obj")
    bottom, perimeter = 30 - 3, 10 + 10 + 3 + 2 * 2.5
    assert (found.volume, found.wetted_area) == approx((0.5 * bottom, bottom + 0.5 * perimeter), rel=1e-4)
