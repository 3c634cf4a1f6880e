"""The engine that is weighed is the engine whose propeller she drags."""

import pytest

import sheerline


def drag(boat, values):
    analysis = sheerline.analyze(boat.with_values({"sailing.tws": [10], "sailing.twa": [90], **values}))
    return analysis["sailing.propeller"][0][0]


def test_an_estimated_inboard_drags_as_a_stated_one_does(example):
    boat = example("cruiser")
    assert sheerline.analyze(boat)["engine.drive"] == "inboard"
    assert drag(boat, {}) == pytest.approx(drag(boat, {"engine.kind": "inboard"}))
    assert drag(boat, {}) > 10


@pytest.mark.parametrize(
    "values", [{"engine.kind": "outboard"}, {"engine.kind": "none"}, {"sailing.propeller": "none"}]
)
def test_she_drags_nothing_that_she_lacks_or_lifts(example, values):
    assert drag(example("cruiser"), values) == 0


def test_a_small_boat_is_taken_to_lift_her_outboard(boat_from):
    boat = boat_from("[hull]\nlength_on_deck = 7\nbeam_on_deck = 2.4\n[rig]\nsail_area = 22\n")
    assert drag(boat, {}) == 0
    assert drag(boat, {"engine.battery": 5}) > 0
