import numpy as np
import pytest

import sheerline
from sheerline import InputError
from sheerline.formats.polar_file import FORMATS, polar_text, read_polar

# For each sample: a wind, an angle, and the speed that the file has there.
SAMPLES = {
    "opencpn_catalina36.pol": (20, 150, 8.1),
    "orc_site_style.csv": (20, 150, 7.32),
    "hrosailing_opencpn_comma.csv": (20, 150, 7.32),
    "expedition_catalina22.txt": (28, 180, 7.28),
}


@pytest.fixture(scope="module")
def sailing(example):
    asked = {"sailing.tws": [12, 6, 20], "sailing.twa": [10, 180, 52, -90, 90, 135]}
    return sheerline.analyze(example("cruiser").with_values(asked), only="sailing")["sailing"]


def test_every_sample_reads_with_any_line_ending(reference):
    files = sorted((reference / "polars").iterdir())
    assert len(files) >= 6
    for file in files:
        text = file.read_bytes().replace(b"\r\n", b"\n")
        plain = read_polar(text, file.name)
        for variant in (
            text.replace(b"\n", b"\r\n"),
            text.replace(b"\n", b"\r"),
            text.rstrip(),
            b"\xef\xbb\xbf" + text,
        ):
            assert read_polar(variant, file.name) == plain
        assert len(plain.curves) >= 7
        if file.name in SAMPLES:
            wind, *point = SAMPLES[file.name]
            assert plain.curves[wind][-1] == tuple(point)


@pytest.mark.parametrize("form", FORMATS)
def test_what_is_written_reads_back(sailing, form):
    curve = dict(read_polar(polar_text(sailing, form).encode(), "ours").curves[6])
    assert [curve[angle] for angle in (180, 52, 90, 135)] == pytest.approx(
        np.array(sailing["speed"][1])[[1, 2, 3, 5]], abs=0.005
    )
    assert 10 not in curve


def test_grids_are_as_the_routing_programs_need_them(sailing):
    lines = polar_text(sailing, "pol").split("\n")
    assert lines[:3] == ["TWA\\TWS\t6\t12\t20", "0\t0.0\t0.0\t0.0", "10\t0.0\t0.0\t0.0"]
    assert [line.partition("\t")[0] for line in lines[3:]] == ["52", "90", "135", "180", ""]
    assert polar_text(sailing, "csv") == "\n".join(lines).replace("\t", ";")
    assert polar_text(sailing, "orc").startswith("twa/tws;6;12;20\n0;0;0;0\n")


def test_expedition_rows_are_equally_long_and_hold_the_targets(sailing):
    rows = [[float(cell) for cell in line.split("\t")] for line in polar_text(sailing, "expedition").splitlines()[1:]]
    assert len({len(row) for row in rows}) == 1
    assert round(sailing["beat_angle"][1], 1) in rows[0][1::2]
    assert all((np.diff(row[1::2]) > 0).all() for row in rows)


def test_hrosailing_reads_the_same_numbers(sailing, tmp_path):
    from_csv = pytest.importorskip("hrosailing.polardiagram").from_csv
    (tmp_path / "ours.pol").write_text(polar_text(sailing, "pol"), encoding="utf-8")
    theirs = from_csv(str(tmp_path / "ours.pol"), fmt="array")
    assert list(theirs.wind_speeds) == [6, 12, 20]
    ours = np.array(sailing["speed"], float)[[1, 0, 2]][:, [2, 3, 5, 1]].T
    assert theirs.boat_speeds[2:] == pytest.approx(ours, abs=0.005)


@pytest.mark.parametrize(
    "text",
    [
        "My boat\nTWA\\TWS;6;8\n52;4,5;5,5\n90;;6\n",
        "twa 6 8\n52 4.5 5.5\n90 0 6\n",
        '"TWA/TWS","6","8",\n\n52,4.5,5.5,\n90,,6,\n',
        "TWA \\ TWS\t6 kn\t8 kn\n90\t\t6\n52\t4.5\t5.5\n",
        "Twa0 Bsp0\n6 52 4.5\n8 52 5.5 90 6\n",
    ],
)
def test_files_as_people_save_them(text):
    assert read_polar(text.encode(), "x").curves == {6: ((52, 4.5),), 8: ((52, 5.5), (90, 6))}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no polar"),
        ("TWA;6;8\n52;4;fast\n", "line 2: 'fast'"),
        ("TWA,6,8\n52,4,5,5,5\n", "one speed for each"),
        ("6 52\n", "pairs"),
    ],
)
def test_a_bad_file_names_its_fault(text, message):
    with pytest.raises(sheerline.InputError, match=message):
        read_polar(text.encode(), "x.pol")


def test_a_wind_between_two_is_interpolated():
    known = read_polar(b"TWA;6;10\n60;4;6\n90;5;7\n", "x")
    assert known.in_wind(7) == ([60, 90], [4.5, 5.5])
    assert known.in_wind(11) == ([], [])


@pytest.mark.parametrize("corner", ["TWS\\TWA", "tws/twa", "TWS", "TWA\\TWS", ""])
@pytest.mark.parametrize("separator", [";", ",", "\t"])
@pytest.mark.parametrize("winds_in_rows", [True, False])
def test_a_grid_is_read_either_way_about_whatever_its_corner_says(corner, separator, winds_in_rows):
    rows = [[corner, "45", "90", "140"], ["7", "4.4", "5.8", "4.6"], ["12", "5.9", "7.2", "6.7"]]
    text = "\n".join(separator.join(row) for row in (rows if winds_in_rows else zip(*rows, strict=True)))
    expected = {7: ((45, 4.4), (90, 5.8), (140, 4.6)), 12: ((45, 5.9), (90, 7.2), (140, 6.7))}
    assert read_polar(text.encode(), "x.csv").curves == expected


def test_speeds_are_never_taken_for_angles():
    with pytest.raises(InputError, match="layout was not understood"):
        read_polar(b"wind;45;90;120;140\n7;4.4;5.8;5.5;4.6\n12;5.9;7.2;7.1;6.7", "x.csv")
