"""Strong winds, and the crews of dinghies."""

from dataclasses import replace

import numpy as np
import pytest

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.sections.sailing import RESISTANCES
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.sailing import velocity_predictor
from sheerline.analysis.stages.sailing_trim import heeled, sailing_trim
from sheerline.boat.keys import Reading
from sheerline.constants import GRAVITY, KNOT

ANGLES = np.arange(60, 181, 15)


@pytest.fixture(scope="module")
def cruiser(example):
    return velocity_predictor(Evaluation(example("cruiser")))


def test_in_a_storm_a_cruiser_keeps_under_her_hull_speed(cruiser):
    hull_speed = 0.4 * cruiser.yacht.wave_speed / KNOT
    speeds = cruiser.points(np.arange(20, 81, 2.0)[:, None], ANGLES)["speed"]
    assert np.nanmax(speeds) < 1.35 * hull_speed
    assert np.nanmax(speeds[15:]) < hull_speed
    assert np.isfinite(speeds[:, -1]).all()


def test_she_makes_less_ground_to_windward_as_a_gale_rises(cruiser):
    made_good = np.nan_to_num(cruiser.beats([25, 30, 35, 40, 50, 60]).vmg)
    assert (np.diff(made_good) <= 0).all()
    assert 2 < made_good[3] < 0.65 * made_good[0]
    assert made_good[-1] < 2


def test_eased_she_is_still_in_balance(cruiser):
    points = cruiser.points(np.array([27, 40, 60])[:, None], ANGLES[2:])
    assert points["drive"] == pytest.approx(points["resistance"], rel=1e-4)
    assert sum(points[name] for name in RESISTANCES) == pytest.approx(points["resistance"])
    assert points["heeling_moment"] == pytest.approx(points["righting_moment"], rel=1e-4, abs=1e-2)
    assert not points["warps"][0].any()
    assert points["warps"][-1, -1] > 0


def test_she_comes_down_to_storm_sails_and_then_bare_poles(example, cruiser):
    points, plan = cruiser.points([20, 32, 45, 70], [150, 150, 80, 180]), sail_plan(Evaluation(example("cruiser")))
    assert points.sails == ["spinnaker", "jib", "storm sails", "bare poles"]
    assert points["reef"][2] ** 2 * plan.area <= 0.05 * plan.sizes.I**2 + 0.175 * plan.sizes.P * plan.sizes.E + 1e-6


def test_a_top_speed_of_her_own_holds_in_every_wind(example, cruiser):
    held = velocity_predictor(Evaluation(example("cruiser").with_values({"sailing.top_speed": 7})))
    winds = np.array([6, 16])[:, None]
    assert held.points(winds, ANGLES)["speed"] == pytest.approx(np.minimum(cruiser.points(winds, ANGLES)["speed"], 7))


@pytest.mark.parametrize(("wind", "warned"), [(20, False), (24, True)])
def test_a_polar_says_where_it_stops_being_a_prediction(example, wind, warned):
    analysis = sheerline.analyze(example("cruiser").with_values({"sailing.tws": [10, wind]}), only="sailing")
    assert any("no longer a prediction" in text for text in analysis.warnings) == warned


def dinghy(**sailing):
    tables = {"hull": {"loa": 4.7, "lwl": 4.4, "beam": 1.7}, "keel": {"kind": "swing", "draft": 1.0}}
    tables |= {"rig": {"sail_area": 12.7}, "loading": {"displacement": 120, "crew": 140}, "sailing": sailing}
    return Evaluation(sheerline.Boat.read(tables, Reading()))


def test_a_trapeze_adds_its_sailor_s_moment():
    on_rail, on_wire = (heeled(dinghy(hiking_reach=0, trapezes=count)).crew_moment[20] for count in (0, 1))
    assert on_wire - on_rail == pytest.approx(80 * GRAVITY * 1.0 * np.cos(np.radians(20)), rel=1e-3)


def test_a_dinghy_s_crew_hike_unless_told_not_to():
    sitting, hiking, trapezing = (
        velocity_predictor(dinghy(**keys)).beats(14).vmg for keys in ({"hiking_reach": 0}, {}, {"trapezes": 1})
    )
    assert 1.02 * sitting < hiking < trapezing / 1.02


def test_a_dinghy_s_crew_trim_her_to_plane():
    under, speeds = sailing_trim(dinghy()).underbody, np.array([3.0, 8.0])
    slow, fast = under.upright(speeds).total / replace(under, as_dinghy=0.0).upright(speeds).total
    assert slow == 1
    assert 0.7 < fast < 0.92
