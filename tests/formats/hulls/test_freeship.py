"""FREE!ship's files: real ones against their listed volumes, our own there and back, and damaged ones."""

import csv
import random
import struct
from dataclasses import replace

import pytest
from drawn_nets import PRISM, boat_of, dinghy, net_of

import sheerline
from sheerline.examples import example_path
from sheerline.formats.boat_file import read_boat
from sheerline.formats.hulls.freeship import read_freeship
from sheerline.formats.hulls.source import Source
from sheerline.geometry.freeform.skin import skin_of
from sheerline.geometry.repair.topology import area_vectors

QUICK_SAMPLES = ["lynx.fbm", "demo7opt.fbm", "waarschip570.fbm", "vesper.fbm", "board.fbm", "board_foil.ftm"]


def floated(path):
    return sheerline.analyze(read_boat(path), "hydrostatics")


def written(tmp_path, suffix, text=PRISM, **keys):
    sheerline.export(boat_of(text).with_values(keys), path := tmp_path / f"drawn{suffix}")
    return path


@pytest.mark.parametrize("name", [*QUICK_SAMPLES, "motorboat.ftm"])
def test_a_real_file_opens_at_her_own_draft_with_her_listed_volume(reference, name):
    with (reference / "freeship" / "samples.csv").open(encoding="utf-8") as file:
        listed = next(row for row in csv.DictReader(file) if row["file"] == name)
    found = floated(reference / "freeship" / name)
    assert found["hydrostatics.volume"] == pytest.approx(float(listed["volume_own_level_m3"]), rel=2e-4)
    assert any("hull.bow" in text for text in found.warnings) == (name == "vesper.fbm")


def test_the_defective_file_is_warned_of(reference):
    said = " ".join(floated(reference / "freeship" / "racing_catamaran.fbm").warnings)
    assert "open under water" in said and "no design draft" in said


def test_a_part_that_is_inside_out_still_floats_and_the_difference_is_told():
    """FREE!ship takes such a keel's 0.1 m3 away."""
    corners = [(x, y, z) for x in (2, 3) for y, z in ((0, -1.6), (0.05, -1.6), (0.05, -0.6), (0, -0.6))]
    box = "".join(f"point {x} {y} {z} corner\n" for x, y, z in corners)
    box += "face 7 11 12 8\nface 8 12 13 9\nface 9 13 14 10\nface 7 8 9 10\nface 11 14 13 12\n"
    box += "crease 7 8 9 10\ncrease 11 12 13 14\ncrease 8 12\ncrease 9 13\n"
    found = sheerline.analyze(boat_of(PRISM + box), "hydrostatics")
    assert found["hydrostatics.volume"] == pytest.approx(3.1)
    assert any("2.9 m" in text and "3.1 m" in text for text in found.warnings)


@pytest.mark.parametrize("suffix", [".fbm", ".ftm"])
@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_what_is_written_reads_back_the_same(tmp_path, suffix, units):
    text = 'layer "Rumpf \\\\ ü" developable colour=ff8000 density=600 thickness=0.009\n' + dinghy(True, True)
    text += 'point 2 0 1\npoint 2 0 5\npoint 0 0.2 1\nlayer "Sail" whole outfit\nface 22 23 24\n'
    path = written(tmp_path, suffix, text, units=units, name="Ёлка", **{"hull.waterline": 0.03})
    model, net = read_freeship(Source(path.name, path.read_bytes())), net_of(text)
    assert model.net.points == pytest.approx(net.points, abs=1e-6)
    assert (model.net.topology.faces, model.net.face_layers) == (net.topology.faces, net.face_layers)
    assert model.net.topology.sharp_edges == net.topology.sharp_edges
    assert model.net.topology.fixed_points == net.topology.fixed_points
    for found, given in zip(model.net.layers, net.layers, strict=True):
        assert (found.density, found.thickness) == pytest.approx((given.density, given.thickness), rel=1e-6)
        assert replace(found, density=given.density, thickness=given.thickness) == given
    assert model.project.name == "Ёлка"
    wanted = sheerline.analyze(boat_of(text, waterline=0.03), "hydrostatics")["hydrostatics.volume"]
    assert floated(path)["hydrostatics.volume"] == pytest.approx(wanted, rel=1e-5)


def test_any_hull_is_written_with_her_bow_toward_x_and_her_faces_outward(tmp_path):
    boat = read_boat(example_path("sharpie"))
    assert not [text for text in sheerline.export(boat, tmp_path / "s.fbm") if "net" in text]
    sheerline.export(boat, tmp_path / "s.stl")
    assert floated(tmp_path / "s.fbm")["hydrostatics.volume"] == pytest.approx(
        floated(tmp_path / "s.stl")["hydrostatics.volume"], rel=0.002
    )
    skin = skin_of(read_freeship(Source("s.fbm", (tmp_path / "s.fbm").read_bytes())).net)
    assert area_vectors(skin)[:, 1] @ skin.vertices[skin.faces, 1].mean(axis=1) > 0
    assert skin.vertices[skin.vertices[:, 0].argmax(), 1] == 0 < abs(skin.vertices[skin.vertices[:, 0] < 0.5, 1]).max()


def test_the_form_is_told_from_the_bytes_and_text_is_read_as_people_save_it(tmp_path):
    text = written(tmp_path, ".ftm").read_bytes().decode()
    commas = text.replace(".", ",").replace("2,0\r\n", "2.0\r\n", 1)
    for data in (commas.encode(), text.replace("\r", "").encode("utf-8-sig"), text.encode("utf-16")):
        (path := tmp_path / "SAVED.FBM").write_bytes(data)
        assert floated(path)["hydrostatics.volume"] == pytest.approx(3)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "it is empty"),
        (lambda data: data[:-60], "cut short"),
        (lambda data: b"\x09\0\0\0DELFTship" + data[13:], "it is from DELFTship"),
        (lambda data: b"solid hull\n", "not a FREE!ship 1.x-5.0 file"),
        (lambda data: data[:13] + b"\x63" + data[14:], "byte 14, its version is unknown"),
        (lambda data: data[:14] + struct.pack("<i", 7) + data[18:], "precision is 7"),
        (lambda data: data.replace(struct.pack("<3f", 6, 1, 1), b"\xff" * 12), "not finite"),
    ],
)
def test_a_refusal_names_the_file_and_the_cause(tmp_path, spoil, message):
    path = written(tmp_path, ".fbm")
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(sheerline.InputError, match=f"drawn.fbm.*{message}"):
        sheerline.load_boat(path)


@pytest.mark.parametrize("suffix", [".fbm", ".ftm"])
def test_a_damaged_file_opens_or_is_refused_clearly(tmp_path, suffix):
    path = written(tmp_path, suffix, "steps 1\n" + dinghy(chine=True))
    sound, rng, refused = path.read_bytes(), random.Random(18), []
    for _ in range(150):
        data, at = bytearray(sound), rng.randrange(len(sound))
        data[at : at + rng.choice([0, 1, 1, 1, 4, len(sound)])] = rng.choice([b"", b"1", b"-", rng.randbytes(1)])
        path.write_bytes(data)
        try:
            sheerline.load_boat(path)
        except sheerline.InputError as error:
            refused.append(str(error))
    assert 50 < len(refused) < 150 and all(path.name in text for text in refused)
