"""Each export, opened by another library or read back, against the boat that it came from."""

import csv
import io
import os
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import trimesh

import sheerline
from sheerline.analysis.export import export
from sheerline.examples import example_path
from sheerline.formats.export import KINDS
from sheerline.formats.export.offsets import eighths

FOOT = 0.3048
VEE = """[hull]
length_on_deck = 6
beam_on_deck = 2
bilge_tightness = 0
deadrise = 0.5
forefoot = 0.5
transom_rake = 15
"""


def floated(boat, key="canoe_volume"):
    """At her design waterline."""
    keys = {"loading.displacement": None, "loading.ballast": None, "loading.lcg": None, "weights.solve_ballast": None}
    return sheerline.analyze(boat.with_values(keys), "hydrostatics")[f"hydrostatics.{key}"]


@pytest.fixture
def any_boat(example, boat_from, tmp_path):
    def load(form):
        if form in (".stl", ".csv"):
            export(boat_from(VEE), tmp_path / f"source{form}")
            return sheerline.load_boat(tmp_path / f"source{form}")
        texts = {"vee": VEE, "particulars": "[hull]\nlwl = 8\nbwl = 2.5\ncanoe_volume = 3.6"}
        return boat_from(texts[form]) if form in texts else example(form)

    return load


@pytest.mark.parametrize("form", ["sharpie", "cruiser", "vee", "particulars", ".stl", ".csv"])
@pytest.mark.parametrize(("suffix", "within"), [(".stl", 1e-5), (".obj", 1e-5), (".csv", 0.01)])
def test_every_form_of_hull_reads_back_with_no_keys(any_boat, tmp_path, form, suffix, within):
    boat, path = any_boat(form), tmp_path / f"out{suffix}"
    export(boat, path)
    back = sheerline.load_boat(path)
    assert floated(back) == pytest.approx(floated(boat), rel=within)
    assert floated(back, "loa") == pytest.approx(floated(boat, "loa"), rel=1e-3)
    assert "hull.file_units" not in sheerline.analyze(back, "hydrostatics").estimated


@pytest.mark.parametrize(
    ("form", "suffix", "what"), [("vee", ".igs", "hull"), ("cruiser", ".3dm", "boat"), (".stl", ".3dm", "hull")]
)
def test_surfaces_keep_her_volume(any_boat, tmp_path, form, suffix, what):
    pytest.importorskip("OCP" if suffix == ".igs" else "rhino3dm")
    boat, path = any_boat(form), tmp_path / f"out{suffix}"
    export(boat, path, what, "in")
    wanted = floated(boat, "volume" if what == "boat" else "canoe_volume")
    assert floated(sheerline.load_boat(path), "volume") == pytest.approx(wanted, rel=0.002)


def test_a_chine_is_the_sharp_edge_of_two_surfaces(example, tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    export(example("sharpie"), tmp_path / "s.3dm")
    model = rhino.File3dm.Read(str(tmp_path / "s.3dm"))
    assert all(each.Geometry.IsValid for each in model.Objects)
    named = {each.Attributes.Name: each.Geometry for each in model.Objects}
    bottom, side = named["Bottom, starboard"], named["Side, starboard"]
    assert bottom.PointAt(1, 0.4).DistanceTo(side.PointAt(0, 0.4)) < 1e-9
    assert bottom.NormalAt(1, 0.4).Z < -0.99
    assert side.NormalAt(0, 0.4).Y > 0.9


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"keel.kind": "bulb", "rudder.kind": "twin"},
        {"keel.kind": "long", "rudder.kind": "transom-hung"},
    ],
)
def test_the_whole_boat_is_watertight_and_holds_what_was_analysed(example, tmp_path, keys):
    boat = example("sharpie").with_values(keys)
    assert not any("could not" in text for text in export(boat, tmp_path / "b.stl", "boat", "mm").warnings)
    mesh = trimesh.load(tmp_path / "b.stl")
    assert mesh.is_volume
    wet = trimesh.intersections.slice_faces_plane(mesh.vertices, mesh.faces, np.array([0, 0, -1.0]), np.zeros(3))
    a, b, c = wet[0][wet[1]].transpose(1, 0, 2) / 1000
    assert np.einsum("ij,ij->", a, np.cross(b, c)) / 6 == pytest.approx(floated(boat, "volume"), rel=5e-4)


def test_a_hull_from_a_file_keeps_its_origin_and_axes(boat_from, tmp_path):
    box = trimesh.creation.box(bounds=[(5, -1, 0), (11, 1, 1.5)])
    box.export(tmp_path / "box.stl")
    boat = boat_from('[hull]\nfile = "box.stl"\nfile_units = "m"\nbow = "+x"\nwaterline = 0.5')
    export(boat, tmp_path / "out.obj")
    assert trimesh.load(tmp_path / "out.obj").bounds == pytest.approx(box.bounds)
    export(boat, tmp_path / "out.csv")
    assert floated(sheerline.load_boat(tmp_path / "out.csv")) == pytest.approx(6.0, rel=1e-3)
    export(boat, tmp_path / "out.dxf", "panels", "m")
    outlines = ezdxf.readfile(tmp_path / "out.dxf").modelspace().query('LWPOLYLINE[layer=="PANELS"]')
    sizes = [np.ptp(each.get_points("xy"), axis=0) for each in outlines]
    assert np.array(sizes) == pytest.approx(np.array([(6, 2), (6, 1.5), (6, 2), (2, 1.5), (2, 1.5)]), rel=1e-3)


def test_the_lines_plan_is_to_scale(example, tmp_path):
    export(example("sharpie"), tmp_path / "l.dxf")
    document = ezdxf.readfile(tmp_path / "l.dxf")
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.IN
    for layer in ("STATIONS", "WATERLINES", "BUTTOCKS", "DIAGONALS", "OUTLINE"):
        curves = document.modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
        assert len(curves) >= 3
    assert max(np.ptp(each.get_points("x")) for each in curves) == pytest.approx(32.1 * 12)

    export(example("sharpie"), tmp_path / "l.svg")
    root = ElementTree.parse(tmp_path / "l.svg").getroot()
    assert root.get("width") == root.get("viewBox").split()[2] + "mm"
    assert "Scale 1:24 on paper" in "".join(root.itertext())
    curves = [
        np.array([p.split(",") for p in each.get("points").split()], float) for each in root.find("*[@id='outline']")
    ]
    assert max(np.ptp(curve[:, 0]) for curve in curves) == pytest.approx(1000 * 32.1 * FOOT / 24, abs=0.01)


def test_offsets_in_eighths_hold_the_heights_that_were_asked_for(example, tmp_path):
    assert [eighths(inches * 0.0254) for inches in (19.5, -0.01, -11.99, 8.82)] == [
        "1-7-4",
        "0-0-0",
        "-1-0-0",
        "0-8-6+",
    ]
    export(example("sharpie"), tmp_path / "o.csv")
    rows = {tuple(row[:2]): row[2:] for row in csv.reader(io.StringIO((tmp_path / "o.csv").read_text("utf-8")))}
    assert rows["Heights from DWL", "Sheer"][-1] == "3-0-0"
    assert rows["Heights from DWL", "Keel"][rows["", "Station"].index("Transom foot")] == "0-2-3"
    export(example("sharpie"), tmp_path / "o.xlsx")
    assert floated(sheerline.load_boat(tmp_path / "o.xlsx")) == floated(sheerline.load_boat(tmp_path / "o.csv"))


def test_a_name_stays_text(example, tmp_path):
    boat = example("cruiser").with_values({"name": "=1+1 <b>&Å\n%%d; (in ft), units: in"})
    for suffix in (".svg", ".dxf", ".csv", ".obj", ".igs"):
        export(boat, tmp_path / f"n{suffix}")
    assert "=1+1 <b>&Å" in "".join(ElementTree.parse(tmp_path / "n.svg").getroot().itertext())
    assert not any("%%" in each.dxf.text for each in ezdxf.readfile(tmp_path / "n.dxf").modelspace().query("TEXT"))
    assert "'=1+1" in (tmp_path / "n.csv").read_text("utf-8")
    assert {len(line) for line in (tmp_path / "n.igs").read_text("ascii").splitlines()} == {80}
    for suffix in (".csv", ".obj"):
        assert floated(sheerline.load_boat(tmp_path / f"n{suffix}")) == pytest.approx(floated(boat), rel=0.01)


def test_a_decimal_comma_locale_changes_nothing(example, tmp_path):
    if shutil.which("localedef") is None:
        pytest.skip("there is no localedef to make a German locale")
    made = subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], capture_output=True)
    if made.returncode:
        pytest.skip("the German locale's source is not installed")
    names = ["hull.stl", "hull.obj", "hull.igs", "lines.dxf", "lines.svg", "panels.dxf", "offsets.csv"]
    script = (
        "import locale, sys, sheerline; from sheerline.analysis.export import export\n"
        "locale.setlocale(locale.LC_ALL, ''); assert locale.localeconv()['decimal_point'] == ','\n"
        "for name in sys.argv[2:]: export(sheerline.load_boat(sys.argv[1]), 'de-' + name, name.split('.')[0], 'm')"
    )
    german = os.environ | {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE"}
    subprocess.run(
        [sys.executable, "-c", script, example_path("sharpie"), *names], cwd=tmp_path, env=german, check=True
    )
    for name in names:
        export(example("sharpie"), tmp_path / name, name.split(".")[0], "m")
        assert (tmp_path / name).read_bytes() == (tmp_path / f"de-{name}").read_bytes(), name


@pytest.mark.parametrize("what", ["weights", "materials"])
def test_the_command_writes_her_schedules(cli, tmp_path, what):
    done = cli("export", "sharpie", "-o", str(tmp_path / "t.csv"), "--what", what)
    assert done.status == 0
    assert KINDS[what].title in done.out
    assert (tmp_path / "t.csv").read_text("utf-8").splitlines()[-1].startswith("Total")


@pytest.mark.parametrize(
    ("name", "flags", "told"),
    [
        ("x.png", [], ".stl"),
        ("x.stl", ["--what", "panels"], ".dxf"),
        ("x.dxf", ["--what", "panel"], "Did you mean panels"),
        ("x.dxf", ["--what", "panels"], "round-bilged"),
        ("x.stl", ["--units", "yards"], "mm"),
        ("x.3dm", [], "sheerline[rhino]"),
    ],
)
def test_a_refusal_says_what_to_do_and_loses_nothing(cli, tmp_path, monkeypatch, name, flags, told):
    monkeypatch.setitem(sys.modules, "rhino3dm", None)
    (tmp_path / name).write_text("kept")
    done = cli("export", "cruiser", "-o", str(tmp_path / name), *flags)
    assert (done.status, (tmp_path / name).read_text()) == (2, "kept")
    assert told in done.err


def test_the_hull_file_is_never_overwritten(cli, example, tmp_path):
    export(example("cruiser"), tmp_path / "h.stl")
    assert cli("export", str(tmp_path / "h.stl"), "-o", str(tmp_path / "h.stl")).status == 2
