"""A row of a spec sheet is a boat file, and goes wherever one does."""

import json

import numpy as np
import pytest
from pytest import approx

import sheerline
from sheerline.cli.app import run
from sheerline.workbench.folder import Folder
from sheerline.workbench.opening import open_file, open_upload

HEADER = "name,hull type,loa_m,beam_m,draft_m,displacement_kg,ballast_kg,sail_area_m2\n"
ROWS = (
    "Tern 34,Fin w/bulb & spade rudder,10.3,3.4,1.95,5100,1750,56\n"
    "Tern 34/S,Keel/Cbrd.,10.3,3.4,2.2,5400,2050,56\n"
    "Petrel,Long Keel,9.4,2.9,1.5,5600,2300,44\n"
)
TERN = """
[hull]
loa = 10.3
beam = 3.4
[keel]
kind = "bulb"
draft = 1.95
[rig]
sail_area = 56
spinnaker_area = 90
[loading]
displacement = 5100
ballast = 1750
crew = 450
"""


@pytest.fixture
def sheet(tmp_path):
    path = tmp_path / "fleet.csv"
    path.write_text(HEADER + ROWS, encoding="utf-8")
    return path


def test_a_row_and_a_boat_file_with_the_same_figures_give_one_answer(sheet, boat_from, capsys):
    same = ["--set", "loading.crew=450", "--set", "rig.spinnaker_area=90", "--tws", "6,16", "--twa", "50,110,150"]
    assert run(["polar", str(sheet), "--json", *same]) == 0
    from_row = json.loads(capsys.readouterr().out)["boats"][0]["sailing"]["speed"]
    typed = boat_from(TERN).with_values({"sailing.tws": [6, 16], "sailing.twa": [50, 110, 150]})
    assert np.array(from_row) == approx(np.array(sheerline.analyze(typed, "sailing")["sailing.speed"]), rel=1e-9)
    row = sheerline.load_boat(f"{sheet}#Tern 34").with_values({"loading.crew": 450, "rig.spinnaker_area": 90})
    assert sheerline.analyze(row, "stability")["stability"] == sheerline.analyze(typed, "stability")["stability"]


def test_a_row_is_found_by_name_by_part_or_by_place(sheet):
    for wanted, name, keel in (
        ("tern 34/s", "Tern 34/S", "swing"),
        ("petr", "Petrel", "long"),
        ("1", "Tern 34", "bulb"),
    ):
        boat = sheerline.load_boat(f"{sheet}#{wanted}")
        assert (boat.name, boat.keel.kind) == (name, keel)
    for ending, words in (("", r"3 boats.*fleet.csv#Tern 34"), ("#tern", "2 boats with"), ("#Petral", "mean Petrel")):
        with pytest.raises(sheerline.InputError, match=words):
            sheerline.load_boat(f"{sheet}{ending}")


def test_what_a_sheet_assumes_is_an_estimate_until_it_is_given(sheet):
    boat = sheerline.load_boat(f"{sheet}#Petrel")
    assumed = {"loading.crew", "rig.spinnaker_area", "loading.vcg", "hull.lwl"}
    assert assumed <= set(sheerline.analyze(boat, "hydrostatics").estimated)
    assert "loading.crew" not in sheerline.analyze(boat.with_values({"loading.crew": 160}), "hydrostatics").estimated


def test_a_dinghy_has_one_sailor_and_no_ballast(tmp_path):
    path = tmp_path / "dinghy.csv"
    path.write_text(
        "name,hull type,rig,loa_m,beam_m,displacement_kg,sail_area_m2\nSolo,Centreboard,Cat,3.8,1.5,72,8.4\n"
    )
    estimates = sheerline.analyze(sheerline.load_boat(path), "hydrostatics").to_dict()["estimates"]
    assert (estimates["loading.crew"]["value"], estimates["loading.ballast"]["value"]) == (75, 0)


def test_a_row_is_exported_as_a_boat_file_and_never_over_her_sheet(sheet, tmp_path):
    row, written = f"{sheet}#Petrel", tmp_path / "petrel.toml"
    assert run(["export", row, "-o", str(written)]) == 0
    assert "# loading.crew is estimated" in written.read_text(encoding="utf-8")
    first, second = (sheerline.analyze(sheerline.load_boat(path), "stability") for path in (row, written))
    assert second["stability.stix_range"] == approx(first["stability.stix_range"])
    assert run(["export", row, "-o", str(sheet)]) == 2
    assert sheet.read_text(encoding="utf-8") == HEADER + ROWS


def test_a_row_starts_a_study_and_opens_in_the_workbench(sheet, tmp_path):
    study = tmp_path / "study.toml"
    goal = 'maximize = ["stability.least_vanishing_angle"]\n[variables]\n"keel.draft" = [1.4, 1.7]\n'
    study.write_text(f'boat = "fleet.csv#Petrel"\n{goal}', encoding="utf-8")
    assert sheerline.load_study(study).boat.loading.ballast == 2300
    assert "ballast = 2050" in open_file("fleet.csv#Tern 34/S", Folder(tmp_path))["text"]
    one = (HEADER + ROWS.splitlines()[2]).encode()
    assert "ballast = 2300" in open_upload("one.csv", one, Folder(tmp_path))["text"]
