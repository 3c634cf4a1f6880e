"""Long bulbs, small or deep rudders, high sides and heavy keels: the statics, and remedies that work."""

import math
from pathlib import Path

import numpy as np
import pytest
from following import checks_of, failed, follow
from pytest import approx

import sheerline
from sheerline.analysis.view import view_of
from sheerline.geometry.planform import Bulb
from sheerline.sailing.windage import Windage
from sheerline.soundness.bulb import tail_stress
from sheerline.soundness.lee_shore import clawing_wind
from sheerline.soundness.rudder import slow_moments

EXAMPLES = Path(sheerline.__file__).parent / "examples"
HIGH_SIDES = {"hull.deck_height_bow": 2.8, "hull.deck_height_transom": 2.6}
SMALL_RUDDER = {"rudder.root_chord": 0.25, "rudder.span": 0.7}


def example(name, values):
    return sheerline.load_boat(EXAMPLES / f"{name}.toml").with_values(values)


@pytest.mark.parametrize(
    ("name", "values", "check"),
    [
        ("chined-racer", {"keel.bulb_length": 4.5, "keel.bulb_diameter": 0.3}, "bulb_bending"),
        ("chined-racer", {"keel.tip_chord": 0.29, "keel.root_chord": 1.1, "keel.bulb_length": 3.0}, "bulb_twist"),
        ("cruiser-racer", {"rudder.span": 2.3}, "rudder_depth"),
        ("twin-keeler", {"rudder.span": 1.4}, "rudder_depth"),
        ("cruiser-racer", SMALL_RUDDER, "steering_slow"),
        ("cruiser-racer", HIGH_SIDES, "lee_shore"),
    ],
)
def test_a_fault_is_found_and_its_remedy_mends_it(name, values, check):
    boat = example(name, values)
    assert check not in failed(follow(boat, failed(boat)[check]["remedy"]))


def test_a_larger_rudder_stays_in_the_shelter_of_a_shoal_keel():
    boat = example("twin-keeler", {"rudder.root_chord": 0.25, "rudder.span": 0.8})
    mended = failed(follow(boat, failed(boat)["steering_upright"]["remedy"]))
    assert not {"rudder_depth", "steering_upright"} & set(mended)


def test_a_rudder_that_kicks_up_may_be_deep():
    assert "rudder_depth" not in checks_of(example("cruiser-racer", {"rudder.span": 2.3, "rudder.retracts": True}))


def test_a_tail_is_a_cantilever():
    class Cone(Bulb):
        def radius(self, along):
            return self.diameter * (1 - np.asarray(along))

    overhang = 0.58 * 4.0 - 0.5
    radius = 0.4 * overhang / 4.0
    moment = 4 * 9.81 * 11000 * (math.pi * radius**2 * overhang / 3) * overhang / 4
    assert tail_stress(Cone(4.0, 0.4), 1.0, 11000) == approx(moment / (math.pi * radius**3 / 4), rel=0.01)
    assert tail_stress(Bulb(1.0, 0.2), 1.2, 11000) == 0


def test_the_moments_at_two_knots():
    assert slow_moments(0.5, 4.0, 10.0, 10.0) == approx((542.5 * 0.5 * 4.0, 52.5 * 10.0 * 1.0), rel=0.005)


def test_the_clawing_wind_closes_the_drag_angles():
    wind = clawing_wind(15e3, 8.0, 60e3, 10.0, 2.0, Windage(10.0, 10.0, 0.0, 2.0, 2.0, 0.0)) * 0.5144
    force = 15e3 / 6.0
    in_water = math.atan(600 / force + force / (math.pi * 3141 * 1.6**2))
    in_air = math.atan(0.2 + 0.5 * 1.225 * wind**2 * 12.0 / force)
    assert math.degrees(in_water + in_air) == approx(70, abs=0.1)


@pytest.mark.parametrize("ratio", [0.15, 0.5])
def test_her_bolts_are_weighed_for_her_own_ballast(ratio):
    view = view_of(example("chined-racer", {"loading.ballast_ratio": ratio}))
    bolts = next(weight.mass for weight in view.weighing.weights if weight.name == "Keel bolts")
    joint, diameter = view.plans.keel, view.keel_structure.bolt_diameter.needed
    assert bolts == approx(joint.metal.density * 2 * joint.pairs * math.pi / 4 * 14 * diameter**3, rel=0.15)
