"""G from an inclining test and from a roll period."""

import math

import pytest
from pytest import approx

import sheerline
from sheerline.analysis.stages.measured_g import g_by_roll
from sheerline.analysis.start import evaluation_for
from sheerline.analysis.view import view_of
from sheerline.statics.inclining import MeasuredG, rolled_g

KEYS = ("hydrostatics.gm", "conditions.vcg", "stability.vanishing_angle_range")


@pytest.fixture(scope="module")
def unmeasured(example):
    return example("cruiser").with_values({"loading.vcg": None})


def found(boat, values=None):
    return sheerline.analyze(boat.with_values(values or {}), only=KEYS)


def vcg(analysis):
    return analysis["conditions.vcg"][0]


def width(analysis):
    low, high = analysis["stability.vanishing_angle_range"]
    return high - low


def heel_under(boat, condition):
    """With her true G 0.12 m above the waterline."""
    real = boat.with_values({"loading.vcg": 0.12, "conditions": [condition]})
    return sheerline.analyze(real, only="conditions.list")["conditions.list"][1]


def test_a_moved_weight_gives_back_her_g_and_all_but_closes_the_range(unmeasured):
    heels = {side: heel_under(unmeasured, {"moves": [{"mass": 250, "starboard": side}]}) for side in (1.7, -1.7)}
    readings = [{"mass": 250, "distance": side, "heel": heel} for side, heel in heels.items()]
    inclined = found(unmeasured, {"stability.inclining": readings})
    assert vcg(inclined) == approx(0.12, abs=1e-3)
    assert inclined["hydrostatics.gm"] == approx(250 * 1.7 / 6400 / math.tan(math.radians(heels[1.7])), rel=0.01)
    assert "loading.vcg" not in inclined.estimated and not inclined.warnings

    by_pendulum = [
        {"mass": 250, "distance": side, "pendulum": 2, "deflection": 2 * math.tan(math.radians(heel))}
        for side, heel in heels.items()
    ]
    finer = found(unmeasured, {"stability.inclining": by_pendulum * 2})
    assert vcg(finer) == approx(0.12, abs=1e-3)
    assert 0 < width(finer) < width(inclined) < width(found(unmeasured)) / 2


def test_a_weight_brought_aboard_is_taken_out_again(unmeasured):
    lcg = sheerline.analyze(unmeasured, only="conditions.lcg")["conditions.lcg"][0]
    heel = heel_under(unmeasured, {"items": [{"mass": 250, "x": lcg, "y": 1.7, "z": 1.4}]})
    reading = {"mass": 250, "distance": 1.7, "heel": heel, "z": 1.4}
    assert vcg(found(unmeasured, {"stability.inclining": [reading]})) == approx(0.12, abs=1e-3)


def test_the_test_overrules_her_weights(example):
    readings = [{"mass": 250, "distance": 1.6, "heel": 3}]
    inclined = found(example("cruiser-racer"), {"stability.inclining": readings})
    mass = view_of(inclined).loading.mass
    assert inclined["hydrostatics.gm"] == approx(400 / mass / math.tan(math.radians(3)), rel=0.01)
    assert any("Weigh her" in warning for warning in inclined.warnings)


def test_readings_that_disagree_widen_the_range_and_are_warned_of(unmeasured):
    steady, scattered = (
        found(unmeasured, {"stability.inclining": [{"mass": 250, "distance": 1.7, "heel": heel} for heel in heels]})
        for heels in ((2.5, 2.5), (2.2, 2.8))
    )
    assert width(scattered) > 2 * width(steady)
    assert any("repeat them" in warning for warning in scattered.warnings)


@pytest.mark.parametrize(
    ("reading", "cause"),
    [
        ({}, "pendulum and its deflection"),
        ({"deflection": 0.1}, "pendulum's length"),
        ({"heel": 0}, "cannot be 0"),
        ({"heel": 0.05}, "below her keel"),
    ],
)
def test_a_bad_reading_is_named(unmeasured, reading, cause):
    with pytest.raises(sheerline.InputError, match=cause):
        found(unmeasured, {"stability.inclining": [{"mass": 250, "distance": 1.7} | reading]})


def test_a_pendulum_of_her_gyradius(unmeasured):
    """With GM equal to k she swings as a pendulum k long, and one of 0.994 m beats seconds."""
    loaded = view_of(unmeasured).loading
    assert loaded.gravity[2] + loaded.gm - rolled_g(loaded, 2.0, 0.9936).vcg == approx(0.9936, rel=1e-3)
    both = MeasuredG(0.0, 0.3).combined_with(MeasuredG(1.0, 0.4))
    assert (both.vcg, both.error) == approx((0.36, 0.24))


@pytest.mark.parametrize("name", ["cruiser", "ocean-cruiser", "sharpie"])
def test_strip_theorys_period_gives_back_her_g_within_the_stated_error(example, name):
    analysis = sheerline.analyze(example(name), only="seakeeping.roll_period")
    loaded = view_of(analysis).loading
    timed = g_by_roll(evaluation_for(example(name)), loaded, analysis["seakeeping.roll_period"])
    assert abs(timed.vcg - loaded.gravity[2]) < timed.error


def test_a_roll_period_narrows_the_range_but_does_not_close_it(unmeasured):
    guessed = unmeasured.with_values({"loading.vcg_in_waterline": True})
    before, timed = found(guessed), found(guessed, {"stability.roll_period": 3.7})
    assert 0.5 * width(before) < width(timed) < 0.9 * width(before)
    assert vcg(timed) > vcg(before) and "loading.vcg" in timed.estimated


def test_a_slow_roll_counts_against_her_and_a_doubtful_quick_one_gains_nothing(unmeasured):
    before, slow, halved = (found(unmeasured, {"stability.roll_period": period}) for period in (None, 6.0, 1.8))
    assert slow["stability.vanishing_angle_range"][0] < before["stability.vanishing_angle_range"][0] - 15
    assert halved["stability.vanishing_angle_range"] == before["stability.vanishing_angle_range"]
    assert all(any("roll period puts G" in warning for warning in each.warnings) for each in (slow, halved))
