"""She floats on her lines, with her stern and cockpit clear of the water; or she is told how to."""

import pytest
from following import checks_of, failed, follow
from pytest import approx

import sheerline

BY_PARTICULARS = """
[hull]
loa = 10
lwl = 8.6
beam = 3.3
[rig]
sail_area = 50
[loading]
displacement = 5000
"""
OVERLOADED = """
units = "imperial"
[hull]
length_on_deck = 23
beam_on_deck = 7
canoe_draft = 0.65
bilge_tightness = 0
deadrise = 0.5
[keel]
kind = "swing"
draft = 5
[rig]
sail_area = 220
[loading]
displacement = "1400 kg"
"""


@pytest.mark.parametrize(
    ("name", "values", "check"),
    [
        ("cruiser", {"loading.displacement": 11000}, "sinkage"),
        ("cruiser", {"loading.displacement": 4000, "loading.ballast": 1200}, "sinkage"),
        ("cruiser-racer", {"hull.canoe_draft": 0.25}, "sinkage"),
        ("cruiser", {"loading.lcg": 6.6}, "trim"),
        ("cruiser-racer", {"hull.draft_position": 0.3, "loading.ballast_ratio": 0}, "trim"),
        ("cruiser-racer", {"hull.deck_height_transom": 0.5}, "stern_freeboard"),
        ("cruiser-racer", {"cockpit.depth": 0.95}, "cockpit_sole"),
        ("cruiser-racer", {"cockpit.depth": 0.8, "cockpit.width": 2.6}, "cockpit_sole_heeled"),
    ],
    ids=str,
)
def test_a_fault_is_named_and_its_remedy_mends_it(example, name, values, check):
    boat = example(name).with_values(values)
    assert check not in failed(follow(boat, failed(boat)[check]["remedy"]))


@pytest.mark.parametrize(
    ("values", "check"),
    [
        ({"hull.freeboard": 0.5}, "stern_freeboard"),
        ({"hull.canoe_volume": 2.8}, "sinkage"),
        ({"loading.from_weights": True, "loading.ballast": 0, "engine.position": 0.95}, "trim"),
    ],
    ids=str,
)
def test_a_hull_by_particulars_is_mended_by_her_own_keys(boat_from, values, check):
    boat = boat_from(BY_PARTICULARS).with_values(values)
    assert check not in failed(follow(boat, failed(boat)[check]["remedy"]))


def test_an_overloaded_boat_is_told_how_deep_she_floats_and_what_she_draws(boat_from):
    boat = boat_from(OVERLOADED)
    afloat = sheerline.analyze(boat, "hydrostatics")
    feet = afloat["hydrostatics.sinkage"] / 0.3048
    assert feet > 0.3
    assert any(f"floats {feet:.3f} ft below her lines" in text for text in afloat.warnings)
    assert any("more than her keel.draft of 5" in text for text in afloat.warnings)
    mended = sheerline.analyze(follow(boat, failed(boat)["sinkage"]["remedy"]), "hydrostatics")
    assert mended["hydrostatics.draft"] == approx(5 * 0.3048, abs=0.01)
    assert not mended.warnings


def test_a_file_is_held_only_to_a_waterline_that_is_stated(boat_from, tmp_path):
    corners = [(x, y, z) for x in (0, 6) for y in (-1, 1) for z in (0, 1.2)]
    faces = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"]
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + [f"f {face}" for face in faces]
    (tmp_path / "box.obj").write_text("\n".join(lines))
    boat = boat_from('[hull]\nfile = "box.obj"\nbow = "-x"\nfile_units = "m"\n[loading]\ndisplacement = 4920\n')
    assert "sinkage" not in checks_of(boat)
    drawn = boat.with_values({"hull.waterline": 0.25})
    assert checks_of(drawn)["sinkage"]["value"] == approx(0.15)
    assert checks_of(follow(drawn, failed(drawn)["sinkage"]["remedy"]))["sinkage"]["value"] < 0.002


@pytest.mark.parametrize(
    ("category", "stern", "sole"), [("A", 0.07, 0.15), ("B", 0.055, 0.1), ("C", 0.045, 0.075), ("D", 0.035, 0.05)]
)
def test_each_limit_is_where_the_manual_puts_it(example, category, stern, sole):
    checks = checks_of(example("cruiser-racer").with_values({"structure.category": category}))
    names = ("sinkage", "trim", "stern_freeboard", "cockpit_sole", "cockpit_sole_heeled")
    assert [checks[name]["limit"] for name in names] == approx([0.084, 1, stern * 10.5, sole, 0])


def test_her_crew_take_freeboard(example):
    boat = example("cruiser")
    empty, crewed = (checks_of(boat.with_values({"loading.crew": kg}))["stern_freeboard"]["value"] for kg in (0, 500))
    assert empty - crewed == approx(5 / sheerline.analyze(boat)["hydrostatics.mass_to_immerse"])
