"""What wide searches once got for nothing is charged, or is unsound with a remedy that works."""

import math
from pathlib import Path

import numpy as np
import pytest
from following import checks_of, failed, follow
from pytest import approx

import sheerline
from sheerline.analysis.view import view_of
from sheerline.sailing.steering import Authority, running_moment
from sheerline.study.advice import caveats

EXAMPLES = Path(sheerline.__file__).parent / "examples"


def example(name, **values):
    return sheerline.load_boat(EXAMPLES / f"{name}.toml").with_values(
        {key.replace("__", "."): value for key, value in values.items()}
    )


def masses(boat):
    return {weight.name: weight.mass for weight in view_of(boat).weighing.weights}


TALL_RIG = {"rig__I": 18.0, "rig__P": 17.5, "rig__E": 5.5}


@pytest.mark.parametrize(
    ("name", "values", "check"),
    [
        ("cruiser-racer", TALL_RIG, "sail_carrying"),
        ("sharpie", {"rig__sail_area": 58.0}, "sail_carrying"),
        ("sharpie", {"keel__root_chord": 0.25, "keel__span": 1.0}, "keel_stall"),
        ("cruiser-racer", {"hull__deck_height_bow": 0.85, "hull__sheer_height": 1.1}, "bow_freeboard"),
        ("ocean-cruiser", {"hull__sheer_height": 0.36, "hull__sheer_position": 0.5}, "waist_freeboard"),
        ("cruiser-racer", {"spars__chainplates": 1.4, "rig__LP": 6.0}, "jib_area"),
        ("cruiser-racer", {"hull__deck_camber": 0.2}, "deck_camber"),
        ("cruiser-racer", {"spars__chainplates": 1.5, "hull__deck_height_bow": 0.7}, "main_outriggers"),
        ("sharpie", {"structure__bottom_thickness": 0.006}, "bottom_plating"),
        ("cruiser-racer", {"structure__deck_thickness": 0.002}, "deck_plating"),
        (
            "cruiser-racer",
            {"rig__asymmetric_area": 160.0, "rudder__root_chord": 0.45, "rudder__span": 1.1},
            "steering_upright",
        ),
    ],
)
def test_a_fault_is_found_and_its_remedy_mends_it(name, values, check):
    boat = example(name, **values)
    assert check not in failed(follow(boat, failed(boat)[check]["remedy"]))


def test_the_reefing_wind_is_that_of_her_righting_arm():
    boat = example("cruiser-racer", loading__crew=0.0)
    found = sheerline.analyze(boat, "hydrostatics")
    view = view_of(boat)
    moment = 9.81 * found["hydrostatics.displacement"] * view.righting.curve.arm_at(20)
    area, arm = view.sail_plan.sizes.main + 13.6 * 4.0 / 2, view.sail_plan.centre[1] + 0.43 * 2.0
    assert checks_of(boat)["sail_carrying"]["value"] == approx(
        math.sqrt(2 * moment / 1.225 / area / arm) / 0.5144, rel=0.02
    )


@pytest.mark.parametrize(("category", "knots"), [("A", 17.5), ("B", 16), ("C", 12), (None, 12)])
def test_an_offshore_boat_must_stand_more_wind(category, knots):
    assert checks_of(example("cruiser-racer", structure__category=category))["sail_carrying"]["limit"] == knots


def test_a_run_asks_for_more_rudder_under_more_sail():
    sails = view_of(example("cruiser-racer", rig__asymmetric_area=150.0)).sail_plan
    assert running_moment(0.0, 0.5, 10.0, 60e3, sails) == approx(2 * 32 * (150 + sails.sizes.main) * 1.0)
    cat = view_of(example("sharpie", rig__kind="cat", rig__sail_area=60.0)).sail_plan
    assert running_moment(0.0, 0.5, 10.0, 0.0, cat) == approx(2 * 32 * cat.sizes.main * cat.sizes.E / 3)
    assert running_moment(0.0, 0.5, 10.0, 60e3, None) == approx(2 * 1800 * 1.0)


def test_a_boat_that_lolls_past_the_heel_has_no_reaching_moment_there():
    reaching = np.array([0.0] * 6 + [100.0] * 6)
    assert Authority(np.ones(12), reaching, 1.0).worst_up_to(20) is None


@pytest.mark.parametrize(
    "values",
    [
        {"hull__canoe_draft": 1.1, "rig__sail_area": 45.0, "loading__ballast_ratio": 0.5},
        {"hull__beam_on_deck": 5.0, "rig__sail_area": 40.0, "hull__canoe_draft": 0.6},
    ],
)
def test_an_estimated_rudder_grows_until_it_holds_her(values):
    boat = example("ocean-cruiser", **values)
    assert not {"steering_upright", "steering_heeled"} & set(failed(boat))
    assert view_of(boat).shape.rudder.planform.area > 1.1 * 0.014 * values["rig__sail_area"]


def test_an_estimated_lift_stays_within_its_trunk():
    boat = example("sharpie", keel__kind="lifting", keel__span=3.0, keel__root_chord=0.7)
    assert 0 <= checks_of(boat)["trunk_height"]["margin"] < 0.5
    assert sheerline.analyze(boat, "hydrostatics")["hydrostatics.draft_raised"] > 1


def test_runners_weigh_and_drag():
    plain, runners = example("cruiser-racer"), example("cruiser-racer", rig__running_backstays=True)
    assert "Running backstays" not in masses(plain)
    assert 15 < masses(runners)["Running backstays"] + masses(runners)["Runner winches"] < 40
    drags = [view_of(boat).velocity_predictor.yacht.rig_front_area for boat in (plain, runners)]
    assert drags[1] > 1.08 * drags[0]
    assert "Running backstays" in masses(example("cruiser-racer", rig__square_top=True))
    assert "Running backstays" in masses(example("cruiser-racer", rig__roach=0.45))


def test_a_tall_deckhouse_meets_the_wind():
    low, tall = (
        view_of(example("cruiser-racer", deckhouses__1__height=height, deckhouses__1__width=2.0)).velocity_predictor
        for height in (0.6, 1.0)
    )
    assert tall.yacht.hull_front_area - low.yacht.hull_front_area == approx(0.816 * 2.0 * 0.4, rel=0.1)


def test_a_great_roach_has_battens():
    assert "Main battens" not in masses(example("cruiser-racer", rig__roach=0.15))
    assert masses(example("cruiser-racer", rig__roach=0.6))["Main battens"] == approx(0.6 * 0.4 * 13.2 * 4.6 / 2)


def test_sheets_follow_a_round_bilge_with_more_chine_logs():
    plywood, moulded = (masses(example("cruiser-racer", structure__material=m)) for m in ("plywood", "cold-moulded"))
    assert 2.5 < plywood["Chine logs"] / moulded["Bilge stringers"] <= 4


def test_a_ballasted_board_has_a_hoist():
    assert masses(example("sharpie"))["Keel hoist"] > 10
    assert "Keel hoist" not in masses(example("cruiser-racer"))
    assert 30 < masses(example("cruiser-racer", keel__kind="lifting"))["Keel bearings"] < 90


def test_a_winner_that_floats_deep_says_so():
    said = " ".join(caveats(example("cruiser-racer", hull__canoe_draft=0.3)))
    assert "below her lines" in said and "more than her keel.draft" in said
    assert caveats(example("cruiser-racer")) == []
