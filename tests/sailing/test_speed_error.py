"""The error of a speed, and the allowances for a boat whose lines are guessed."""

import numpy as np
import pytest

import sheerline
from sheerline.boat.keys import Reading
from sheerline.sailing.speed_error import speed_error

FEW_POINTS = {"sailing.tws": [12, 20, 35], "sailing.twa": [10, 90]}
SHEET = {
    "hull": {"loa": 10.5, "beam": 3.4},
    "keel": {"draft": 1.9},
    "rig": {"sail_area": 55},
    "loading": {"displacement": 5200, "crew": 500},
}


def sailing(boat, **values):
    return sheerline.analyze(boat.with_values(FEW_POINTS | values), only="sailing")["sailing"]


def test_disagreement_adds_to_the_validated_error():
    tws, speeds = np.array([14.0]), np.array([10.0])
    assert speed_error(0.04, tws, 90, speeds, []) == pytest.approx(0.04, rel=0.03)
    both = np.hypot(speed_error(0.04, tws, 90, speeds, []), 1.645 * 0.02)
    assert speed_error(0.04, tws, 90, speeds, [speeds + 0.2, speeds - 0.2]) == pytest.approx(both)


def test_every_speed_has_an_error_which_grows_beyond_the_validation(example):
    result = sailing(example("cruiser"))
    head_to_wind, reaching = zip(*result["speed_error"], strict=True)
    assert head_to_wind == (None, None, None)
    assert 0.03 < reaching[0] < reaching[1] < 0.1 < reaching[2]
    assert 0.03 < result["regatta_time_error"] < 0.1
    assert sailing(example("sharpie"))["speed_error"][0][1] > 1.5 * reaching[0]


def test_a_spec_sheet_is_less_sure_than_measured_sails():
    sheet = sheerline.Boat.read(SHEET, Reading())
    measured = sailing(sheet, rig={"main_area": 33, "jib_area": 31})
    assert sailing(sheet)["speed_error"][0][1] > 1.3 * measured["speed_error"][0][1]


def test_only_a_hull_whose_lines_are_guessed_has_allowances(example):
    off, sheet = {"sailing.fleet_allowances": False}, sheerline.Boat.read(SHEET, Reading())
    assert sailing(sheet)["speed"] != sailing(sheet, **off)["speed"]
    for known in (example("cruiser"), sheet.with_values({"hull.bwl": 2.8})):
        assert sailing(known)["speed"] == sailing(known, **off)["speed"]
