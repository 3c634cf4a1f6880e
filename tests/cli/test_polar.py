import csv
import json
import re

import numpy as np
import pytest

from sheerline.cli.app import run
from sheerline.formats.polar_file import read_polar

SHEET = """name,loa_m,beam_m,draft_m,displacement_kg,sail_area_m2,hull type
Plain,10.5,3.4,1.9,5200,55,fin
Plain,9,3,1.7,3600,42,Long keel
Cat,11.5,6.5,1.15,7300,77,
No sails,10,3.3,1.8,5000,,
Garbled,ten,3.3,1.8,5000,50,
"""


def boats(capsys, *arguments):
    assert run(["polar", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["boats"]


def test_each_row_gets_a_polar_or_a_reason(tmp_path, capsys):
    (tmp_path / "fleet.csv").write_text(SHEET, encoding="utf-8")
    found = boats(capsys, tmp_path / "fleet.csv", "--tws", "12", "--twa", "60,120", "-o", tmp_path / "out.pol")
    plain, long_keeled, cat, bare, garbled = found
    assert 5.5 < long_keeled["sailing"]["speed"][0][0] < plain["sailing"]["speed"][0][0] < 7.5
    assert {"hull.lwl", "loading.vcg", "loading.crew", "rig.spinnaker_area"} <= set(plain["estimated"])
    assert 0.04 < plain["error_band"]["ninth_decile"] < 0.1
    assert "multihull" in cat["error"]
    assert "needs a sail area" in bare["error"]
    assert "row 6" in garbled["error"]
    assert sorted(file.name for file in tmp_path.glob("*.pol")) == ["out-plain-2.pol", "out-plain.pol"]
    written = read_polar((tmp_path / "out-plain.pol").read_bytes(), "x").curves[12]
    assert [speed for _, speed in written] == pytest.approx(plain["sailing"]["speed"][0], abs=0.005)


def test_a_polar_against_its_own_file_and_in_a_report(tmp_path, capsys):
    assert run(["polar", "cruiser", "-o", str(tmp_path / "ours.txt")]) == 0
    assert "Beat VMG" in capsys.readouterr().out
    (boat,) = boats(capsys, "cruiser", "--against", tmp_path / "ours.txt", "-o", tmp_path / "polar.html")
    assert boat["against"]["median"] < 0.001
    assert boat["error_band"] is None
    assert "Dashes are the known polar" in (tmp_path / "polar.html").read_text(encoding="utf-8")


def test_a_bare_hull_is_rigged_by_the_quick_estimate(tmp_path, capsys):
    (tmp_path / "bare.toml").write_text("[hull]\nlength_on_deck = 10\n", encoding="utf-8")
    (boat,) = boats(capsys, tmp_path / "bare.toml", "--tws", "12", "--twa", "90")
    assert {"rig.I", "loading.vcg"} <= set(boat["estimated"])
    assert 6 < boat["sailing"]["speed"][0][0] < 9


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--tws", "6,fast"], "fast"),
        (["--tws", "-5"], "at least"),
        (["-o", "out.pdf"], ".pol"),
        (["--format", "orc"], "-o"),
        (["--format", "orc", "-o", "x.csv", "--tws", "6.5"], "whole knots"),
        (["--against", "missing.pol"], "no such file"),
    ],
)
def test_bad_options_are_explained(arguments, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(["polar", "cruiser", *arguments]) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_sheet_is_not_written_over(tmp_path, capsys):
    (tmp_path / "fleet.csv").write_text(SHEET, encoding="utf-8")
    assert run(["polar", str(tmp_path / "fleet.csv"), "-o", str(tmp_path / "fleet.csv")]) == 2
    assert (tmp_path / "fleet.csv").read_text(encoding="utf-8") == SHEET


def test_speeds_are_near_published_certificates_of_sizes_left_out_of_the_fit(reference, tmp_path, capsys):
    with (reference / "fleet" / "orc_2026.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if float(row["loa_m"]) // 0.25 % 2][::15]
    given = [
        "loa_m",
        "beam_m",
        "draft_m",
        "displacement_kg",
        "crew_kg",
        "main_m2",
        "genoa_m2",
        "spinnaker_m2",
        "spinnaker_asym_m2",
    ]
    lines = [given, *([row[name] for name in given] for row in rows)]
    (tmp_path / "orc.csv").write_text("".join(",".join(line) + "\n" for line in lines), encoding="utf-8")
    found = boats(capsys, tmp_path / "orc.csv", "--tws", "6,12,20", "--twa", "52,90,135")
    theirs = [[[float(row[f"v_{w}_{a}"]) for a in (52, 90, 135)] for w in (6, 12, 20)] for row in rows]
    error = np.abs(np.array([boat["sailing"]["speed"] for boat in found]) / theirs - 1)
    assert np.median(error) < 0.022  # a sample of 76 boats scatters about the whole fleet's figure
    assert np.quantile(error, 0.9) < 0.065


def test_boats_unlike_the_fleet_get_a_sound_polar_and_no_band(tmp_path, capsys):
    rows = ["Heavy,9.75,8.4,3.35,1.52,8845,58", "Narrow cat,10.2,9.7,4.27,1.68,3630,47"]
    header = "name,loa_m,lwl_m,beam_m,draft_m,displacement_kg,sail_area_m2"
    (tmp_path / "odd.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    heavy, wide = boats(capsys, tmp_path / "odd.csv", "--tws", "8", "--twa", "52")
    assert heavy["sailing"]["heel"][0][0] < 20
    assert heavy["error_band"] is None and wide["error_band"] is None
    assert any("multihull" in warning for warning in wide["warnings"])


def test_a_storm_column_is_left_out_of_a_comparison(tmp_path, capsys):
    (ours,) = boats(capsys, "cruiser", "--tws", "8,12", "--twa", "60,120")
    rows = zip((60, 120), *ours["sailing"]["speed"], (0.5, 1.5), strict=True)
    known = tmp_path / "known.pol"
    known.write_text("TWA\\TWS\t8\t12\t60\n" + "\n".join("\t".join(map(str, row)) for row in rows), encoding="utf-8")
    for options, winds in (((), [8, 12]), (("--tws", "12,20"), [12])):
        (boat,) = boats(capsys, "cruiser", "--against", known, *options)
        assert boat["against"]["winds"] == winds and abs(boat["against"]["bias"]) < 1e-4
    (boat,) = boats(capsys, "cruiser", "--against", known, "--tws", "5")
    assert "against" not in boat and any("no point in common" in text for text in boat["warnings"])


def test_several_boats_share_a_plot(tmp_path, capsys):
    sheet, page = tmp_path / "fleet.csv", tmp_path / "all.html"
    sheet.write_text(SHEET, encoding="utf-8")
    found = boats(capsys, "cruiser", sheet, "--tws", "10", "-o", page)
    text = page.read_text(encoding="utf-8")
    for name, boat in zip((found[0]["name"], "Plain (2)", "Plain (3)"), found, strict=False):
        speed = boat["sailing"]["speed"][0][boat["sailing"]["twa"].index(90)]
        assert re.search(rf"{re.escape(name)} at 90[^:]+: {speed:.2f} kn", text)
    assert run(["polar", *[str(sheet)] * 3, "-o", str(page)]) == 2
    assert "no more than 8 boats" in capsys.readouterr().err
    assert page.read_text(encoding="utf-8") == text
