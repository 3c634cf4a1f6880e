"""The measures of her looks, against hulls whose proportions are known, and her place among the styles."""

import sys
from pathlib import Path

import pytest
from pytest import approx

import sheerline
from sheerline.statics.styles import STYLES

PARABOLAS = """
[hull]
length_on_deck = 10
beam_on_deck = 3
deck_height_bow = 1.2
deck_height_transom = 1.2
sheer_height = 0.75
sheer_position = 0.5
canoe_draft = 0.5
transom_height = 0
draft_position = 0.5
bow_rake = 0
deck_camber = 0
[keel]
kind = "none"
[rudder]
kind = "none"
"""


def looks(boat, values=None):
    return sheerline.analyze(boat.with_values(values or {}), "looks")["looks"]


def test_a_hull_of_parabolas(boat_from):
    found = looks(boat_from(PARABOLAS + "[[deckhouses]]\nposition = 0.4\nlength = 2\nheight = 0.5\n"))
    expected = {"sheer_spring": 0.03, "bow_rise": 0.03, "stern_rise": 0.03, "rocker": 0.05 * 0.8**2, "freeboard": 0.1}
    assert {name: found[name] for name in expected} == approx(expected, rel=0.01)
    assert found["deckhouse"] == approx(0.5, rel=0.01)
    assert found["overhangs"] == approx(0, abs=0.002)


def test_a_raked_stem_is_an_overhang_and_a_hump_is_a_reverse_sheer(boat_from):
    found = looks(boat_from(PARABOLAS), {"hull.bow_rake": 45, "hull.sheer_height": 1.1})
    assert (found["bow_overhang"], found["overhangs"]) == approx((0.12, 0.12), abs=0.002)
    assert found["sheer_spring"] == approx(-0.012, rel=0.02)


def test_freeboard_is_the_same_for_a_boat_scaled_by_the_usual_law(boat_from):
    height = 1.2 * 2**0.7
    larger = {"hull.length_on_deck": 20, "hull.deck_height_bow": height, "hull.deck_height_transom": height}
    assert looks(boat_from(PARABOLAS), larger)["freeboard"] == approx(0.1, rel=0.01)


@pytest.mark.parametrize(("name", "style"), [("sharpie", "sharpie"), ("cruiser", "modern"), ("yd-41", "modern")])
def test_a_boat_is_nearest_to_her_own_style(example, name, style):
    found = looks(example(name))
    assert min(STYLES, key=lambda each: found[f"from_{each.name}"]).name == style


@pytest.mark.parametrize(
    "values",
    [
        {"hull.deck_height_bow": 1.6, "hull.sheer_height": 0.43},
        {"hull.deck_height_transom": 1.45},
        {"hull.sheer_height": 0.87},
        {"hull.canoe_draft": 0.6},
        {"deckhouses.2.height": 0.9},
    ],
    ids=["gondola", "junk", "flat sheer", "arched bottom", "tall house"],
)
def test_an_odd_sharpie_is_far_from_her_kind(example, values):
    assert looks(example("sharpie"))["from_sharpie"] < 1.5 < 2 < looks(example("sharpie"), values)["from_sharpie"]


def test_a_guessed_profile_is_left_out_unless_asked_for_and_then_warned_of(boat_from):
    boat = boat_from("[hull]\nloa = 10\nbeam = 3.2\n[rig]\nsail_area = 50\n[loading]\ndisplacement = 5000\n")
    assert "looks" not in sheerline.analyze(boat).to_dict()
    assert any("only our guess" in text for text in sheerline.analyze(boat, "looks").warnings)


def test_the_styles_are_those_of_their_data(reference, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "validation")
    fit = __import__("looks")
    hulls = {style: {name: fit.measured(reference, name) for name in names} for style, names in fit.HULLS.items()}
    fitted = fit.fitted(hulls, fit.sheet_overhangs(reference))
    del sys.modules["looks"]
    for style in STYLES:
        for name, usual in style.usual.items():
            assert usual == approx(fitted[style.name][name], abs=0.25 * usual.spread), (style.name, name)
