"""G from what is known, the range that the estimates allow, and the ORC's index."""

import numpy as np
import pytest
from pytest import approx

import sheerline
from sheerline.construction.ballast import BallastSpace
from sheerline.construction.gravity_estimate import spread_mass
from sheerline.construction.weights import Place, Weight
from sheerline.statics.orc_index import capsize_increment, size_increment

SPEC_SHEET = """
[hull]
loa = 11.1
lwl = 9.6
beam = 3.6
[keel]
kind = "fin"
draft = 2.0
[rig]
sail_area = 62
[loading]
displacement = 6200
ballast = 2300
"""


def stability(boat, changes=None):
    return sheerline.analyze(boat.with_values(changes or {}), "stability")["stability"]


def width(found):
    return found["vanishing_angle_range"][1] - found["vanishing_angle_range"][0]


@pytest.mark.parametrize(
    ("ballast", "evenly", "moment"),
    [(500, False, 500 * -1.75), (500, True, 500 * -1.5), (1400, False, 1000 * -1.5 + 400 * -0.45)],
)
def test_ballast_fills_the_keel_from_the_bottom_and_then_the_bilge(ballast, evenly, moment):
    """A square keel from 2 m to 1 m down holds 1,000 kg; the bilge, from 0.5 m down to the waterline, 2,000."""
    cells = np.array([[0.0, -2.0, -1.0, 1000.0], [0.0, -0.5, 0.0, 2000.0]])
    space = BallastSpace(cells, 1, 1000.0, 2000.0, np.zeros(2), 1.0, "lead")
    estimates = [Weight("Hull", "Structure", 300, Place(0, 0.2)), Weight("Deck", "Structure", 100, Place(0, 1.0))]
    people = [Weight("People", "Payload", 150, Place(0, 1.2))]
    spread = spread_mass(3000, ballast, space=space, evenly=evenly, known=people, estimates=estimates, margin=0.1)
    assert spread.vcg == approx((moment + 150 * 1.2 + (2850 - ballast) * 0.5) / 3000, abs=1e-3)


def test_her_stability_follows_her_ballast(boat_from):
    found = [stability(boat_from(SPEC_SHEET), {"loading.ballast": mass}) for mass in (0, 800, 1600, 2300, 3200)]
    angles = [each["vanishing_angle"] for each in found]
    assert angles == sorted(angles) and angles[0] < 90 < 115 < angles[3]
    assert found[0]["category"] not in "AB" and found[3]["category"] in "AB"
    assert stability(boat_from(SPEC_SHEET), {"loading.ballast_ratio": 2300 / 6200})["stix"] == approx(found[3]["stix"])
    with pytest.raises(sheerline.InputError, match="more than her whole displacement"):
        stability(boat_from(SPEC_SHEET), {"loading.ballast": 6300})


def test_where_the_ballast_lies_counts(boat_from):
    boat = boat_from(SPEC_SHEET)
    bulb, fin, board = (stability(boat, {"keel.kind": kind})["vanishing_angle"] for kind in ("bulb", "fin", "swing"))
    assert bulb > fin > board
    assert stability(boat, {"weights.ballast_material": "concrete"})["vanishing_angle"] < fin - 3


def test_g_is_a_guess_only_with_nothing_to_weigh_her_by(example):
    drawn = example("cruiser").with_values({"loading": None, "structure": None, "weights": None})
    sources = {
        "guessed": {},
        "from ballast": {"loading.displacement": 6400},
        "from weights": {"loading.from_weights": True},
        "stated": {"loading.vcg": 0.1},
        "from GM": {"loading.gm": 1.3},
    }
    for source, changes in sources.items():
        assert stability(drawn, changes)["gravity_source"] == source
    guessed = sheerline.analyze(drawn, "hydrostatics").to_dict()["estimates"]["loading.vcg"]
    assert guessed["value"] == approx(0, abs=1e-6) and "waterline" in guessed["how"]


def test_the_range_narrows_with_each_figure_and_closes(boat_from):
    boat, widths = boat_from(SPEC_SHEET).with_values({"loading.ballast": None}), []
    estimates = sheerline.analyze(boat, "hydrostatics").to_dict()["estimates"]
    for key in ("loading.ballast", "hull.freeboard", "hull.bwl", "keel.root_chord", "loading.vcg"):
        found = stability(boat)
        assert found["vanishing_angle_range"][0] < found["vanishing_angle"] < found["vanishing_angle_range"][1]
        assert found["stix_range"][0] < found["stix"] < found["stix_range"][1]
        assert found["sure_category"] >= found["category"]
        widths.append(width(found))
        boat = boat.with_values({key: estimates[key]["value"]})
    assert widths == sorted(widths, reverse=True) and widths[0] > 15
    closed = stability(boat)
    assert width(closed) == 0 and closed["stix_range"] == [closed["stix"]] * 2


def test_the_ends_of_the_range_are_those_of_a_higher_and_a_lower_g(boat_from):
    from sheerline.analysis.stages.uncertainty import uncertainty
    from sheerline.analysis.start import evaluation_for

    # In the standard conditions the whole G is raised, crew and all, which loading.vcg_rise does not do.
    boat = boat_from(SPEC_SHEET).with_values({"stability.standard_conditions": False})
    found, high = stability(boat), stability(boat, {"loading.vcg_rise": uncertainty(evaluation_for(boat)).above})
    assert found["least_vanishing_angle"] == approx(high["vanishing_angle"], abs=0.01)
    assert (found["stix_range"][0], found["sure_category"]) == (approx(high["stix"], rel=1e-3), high["category"])


def test_weighing_her_for_g_adds_no_notes_on_her_construction(boat_from):
    assert "spars.material" not in sheerline.analyze(boat_from(SPEC_SHEET), "hydrostatics").estimated
    assert "spars.material" in sheerline.analyze(boat_from(SPEC_SHEET), "hydrostatics,weights").estimated


def test_the_orc_index_is_that_of_her_hull_with_a_flat_deck(example):
    flat = example("cruiser").with_values({"hull.deck_camber": 0})
    plain = sheerline.analyze(flat, "hydrostatics,stability")
    length = plain["hydrostatics.lwl"] + 0.15 * (plain["hydrostatics.loa"] - plain["hydrostatics.lwl"])
    increments = capsize_increment(3.65, 6400) + size_increment(length, 6400)
    assert plain["stability.orc_index"] == approx(plain["stability.vanishing_angle"] + increments, abs=0.05)
    housed = stability(flat, {"hull.deck_camber": 0.08, "deckhouses": [{"position": 0.3, "length": 4, "height": 0.5}]})
    assert housed["orc_index"] == approx(plain["stability.orc_index"], abs=0.05)
    assert housed["vanishing_angle"] > plain["stability.vanishing_angle"] + 5
    # An X-41 and a J/70, by hand.
    assert (capsize_increment(3.646, 6964), size_increment(11.143, 6964)) == approx((1.4, 2.3), abs=0.06)
    assert (capsize_increment(2.26, 810), size_increment(6.725, 810)) == approx((-5, -3.5), abs=0.06)


@pytest.mark.parametrize("hull", ["loa = 45\nlwl = 39\nbeam = 9.3", "length_on_deck = 45\nbeam_on_deck = 9.3"])
def test_a_large_shoal_yacht_gets_a_keel_like_real_ones_at_her_draft(boat_from, hull):
    loading = "[loading]\ndisplacement = 280000\n" if "loa" in hull else ""
    boat = boat_from(f"[hull]\n{hull}\n[keel]\ndraft = 3.6\n[rig]\nsail_area = 1000\n{loading}")
    found = sheerline.analyze(boat, "hydrostatics,foils")
    assert found["hydrostatics.draft"] == approx(3.6, abs=0.005)
    assert found["foils.keel_volume"] < 0.04 * found["hydrostatics.volume"]


def test_weights_that_miss_her_stated_displacement_say_so_and_gain_her_nothing(boat_from):
    light = boat_from(SPEC_SHEET).with_values({"loading.displacement": 3900, "loading.ballast": 1750})
    stated, weighed = (
        stability(light),
        sheerline.analyze(light.with_values({"loading.from_weights": True}), "stability"),
    )
    assert any("3,900 kg of loading.displacement" in text for text in weighed.warnings)
    assert weighed["stability.stix"] <= stated["stix"] + 1e-9
    assert weighed["stability.category"] >= stated["category"]
    assert weighed["stability.sure_category"] >= stated["sure_category"]
    met = sheerline.analyze(boat_from(SPEC_SHEET).with_values({"loading.from_weights": True, "loading.ballast": None}))
    assert not any("loading.displacement" in text for text in met.warnings)


def test_a_small_keelboat_is_ballasted_and_a_dinghy_is_not(boat_from):
    small = boat_from("[hull]\nloa = 6\nbeam = 1.6\n[rig]\nsail_area = 14\n[loading]\ndisplacement = 320\n")
    for kind, least, most in (("fin", 100, 200), ("swing", 0, 0)):
        estimates = sheerline.analyze(small.with_values({"keel.kind": kind}), "hydrostatics").to_dict()["estimates"]
        assert least <= estimates["loading.ballast"]["value"] <= most


def test_a_measured_gm_closes_the_range_only_on_a_known_waterplane(boat_from):
    boat = boat_from(SPEC_SHEET)
    before = sheerline.analyze(boat, "hydrostatics,stability")
    gm, bwl, freeboard = (before["hydrostatics"][key] for key in ("gm", "bwl", "freeboard"))
    inclined = stability(boat, {"loading.gm": gm})
    measured = stability(boat, {"loading.gm": gm, "hull.bwl": bwl, "hull.freeboard": freeboard})
    assert width(before["stability"]) > width(inclined) > 2 * width(measured) > 0
    # A GM that her ballast cannot explain is more likely a wide waterline than a low G.
    stiff = stability(boat, {"loading.gm": gm + 0.4})
    assert stiff["least_vanishing_angle"] < before["stability.vanishing_angle"] < stiff["vanishing_angle"] - 12
