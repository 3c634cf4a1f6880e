"""The whole assessment: both sides, downflooding height, the standard conditions, and the boats that get no STIX."""

import math

import numpy as np
import pytest
from pytest import approx

import sheerline
from sheerline.geometry.hull import Hull
from sheerline.geometry.hull_count import has_several_hulls, too_wide_for_one_hull
from sheerline.geometry.mesh import Mesh, joined
from sheerline.report.measures import summary_facts, verdict_remarks

RIG = "[rig]\nsail_area = 50\n"
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def corners(across, up):
    return [(x, y, z) for x in (0.0, 10.0) for y in across for z in up]


def judged(boat, values=None):
    return sheerline.analyze(boat.with_values(values or {}), only="stability,conditions.name,conditions.stix")


def said(analysis, words):
    return any(words in warning for warning in analysis.warnings)


@pytest.fixture
def box(boat_from, tmp_path):
    """10 by 3 by 2 m, floating at half her depth, with G 0.6 m above her bottom."""
    lines = [f"v {x} {y} {z}" for x, y, z in corners((-1.5, 1.5), (0, 2))]
    lines += ["f " + " ".join(str(k + 1) for k in quad) for quad in QUADS]
    (tmp_path / "box.obj").write_text("\n".join(lines), encoding="utf-8")
    hull = '[hull]\nfile = "box.obj"\nfile_units = "m"\nbow = "-x"\nup = "+z"\nwaterline = 1\n'
    return boat_from(f"{hull}[loading]\ndisplacement = 30750\nvcg = 0.6\n{RIG}")


@pytest.mark.parametrize("tcg", [0.05, -0.05])
def test_a_listed_boat_is_judged_by_her_worse_side(example, tcg):
    high = {"loading.vcg": 0.17, "stability.downflooding_angle": 120}
    centred, listed = judged(example("cruiser"), high), judged(example("cruiser"), high | {"loading.tcg": tcg})
    assert (centred["stability.vanishing_angle"], centred["stability.category"]) == (approx(116.9, abs=0.1), "B")
    assert (listed["stability.vanishing_angle"], listed["stability.category"]) == (approx(115.6, abs=0.1), "B")
    assert listed["stability.stix"] < centred["stability.stix"]


@pytest.mark.parametrize("vcg", [0.2, 0.9], ids=["away from her list", "toward it"])
def test_she_capsizes_where_her_centred_arm_just_holds_the_weight(example, vcg):
    """GZ = GZ0 - tcg cos(heel) toward G, and GZ0 + tcg cos(heel) away from it, but for a little change of trim."""
    boat = example("cruiser").with_values({"loading.vcg": vcg})
    angle = judged(boat, {"loading.tcg": 0.02})["stability.vanishing_angle"]
    (arm,) = judged(boat, {"stability.heel": [angle]})["stability.gz"]
    assert (angle > 90) == (vcg == 0.2)
    assert arm == approx(0.02 * abs(math.cos(math.radians(angle))), rel=0.02)


def test_falling_through_an_angle_of_loll_is_no_capsize(box):
    lolling = judged(box, {"loading.vcg": 1.27})["stability.vanishing_angle"]
    assert judged(box, {"loading.vcg": 1.27, "loading.tcg": 0.0005})["stability.vanishing_angle"] == approx(
        lolling, abs=0.5
    )


def test_downflooding_height_is_the_least_of_sheer_and_openings_as_she_lies(box):
    def height(values):
        return judged(box, values)["stability.downflooding_height"]

    assert height({}) == height({"stability.openings": [{"x": 5, "y": 0, "z": 2.3}]}) == approx(1)
    assert height({"stability.openings": [{"x": 5, "y": -1, "z": 1.45}]}) == approx(0.45)
    listed = judged(box, {"loading.tcg": -0.05})
    heel = math.radians(listed["stability.rest_angle"])
    assert listed["stability.downflooding_height"] == approx(math.cos(heel) - 1.5 * math.sin(heel), abs=1e-5)


def test_a_cockpit_that_cannot_drain_floods_her_at_its_edge(box):
    cockpit = {"position": 0.4, "length": 2, "width": 2}
    dry, wet = (judged(box, {"cockpit": cockpit | {"depth": depth}}) for depth in (0.9, 1.1))
    assert dry["stability.downflooding_angle"] == 90 and not said(dry, "cannot drain")
    assert wet["stability.downflooding_angle"] == approx(45, abs=2) and said(wet, "cannot drain")


def test_a_low_transom_fails_on_downflooding_height(example):
    found = judged(example("cruiser-racer"), {"hull.deck_height_transom": 0.25})
    failed = {each["quantity"] for each in found["stability.category_conditions"] if not each["met"]}
    assert (found["stability.category"], failed) == ("none", {"downflooding height, m"})
    assert said(found, "A needs downflooding height of 0.62 m")


def test_the_light_and_loaded_conditions_of_a_box(box):
    """A 10 m hull has a least crew of two, and 56 kg of safety gear; each of her six takes 40 kg of stores."""
    found = sheerline.analyze(box.with_values({"loading.crew": 450}), only="conditions")["conditions"]
    assert found["name"] == ["As loaded", "Minimum operating", "Fully loaded"]
    for k, (on_deck, stowed) in enumerate([(0, 0), (150, 56.25), (450, 296.25)]):
        mass = 30750 + on_deck + stowed
        assert found["displacement"][k] == approx(mass)
        assert found["vcg"][k] == approx((30750 * 0.6 + on_deck * 2 + stowed * 1.5) / mass)


def test_a_stated_g_with_no_crew_is_her_sailing_condition(box):
    assert judged(box)["conditions.name"] == ["As loaded"]
    assert len(judged(box, {"stability.standard_conditions": True})["conditions.name"]) == 3


def test_a_weighed_boat_is_light_without_her_stores(example):
    found = sheerline.analyze(example("ocean-cruiser"), only="stability,conditions")
    as_loaded, light, loaded = found["conditions.displacement"]
    assert light < as_loaded < loaded
    assert found["stability.stix"] == min(found["conditions.stix"])
    assert found["stability.governing_condition"] == "Minimum operating"


def test_a_ballasted_board_is_shown_up_and_governs_unless_it_locks(example):
    locked, loose = (judged(example("sharpie"), {"keel.locks_down": flag}) for flag in (True, False))
    assert locked["conditions.name"] == loose["conditions.name"] == ["As loaded", "Keel up"]
    down, up = locked["conditions.stix"]
    assert (locked["stability.stix"], loose["stability.stix"]) == (down, up) and up < down
    assert said(locked, "only with the keel locked down") and said(loose, "keel.locks_down")
    assert judged(example("sharpie"), {"keel.locks_down": False, "keel.mass": 0})["conditions.name"] == ["As loaded"]


def test_a_condition_may_take_a_standard_name(box):
    values = {"loading.crew": 150, "conditions": [{"name": "Fully loaded", "displacement": 32000}]}
    assert len(set(judged(box, values)["conditions.name"])) == 4


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"loading.vcg": 0.3}, "built for category A, but her stability rates only B"),
        ({"structure.category": "C"}, "rates category A, but she is built for C"),
    ],
)
def test_she_is_told_when_built_for_one_category_and_rating_another(example, values, words):
    assert said(judged(example("cruiser"), values), words)
    assert not said(judged(example("cruiser")), "built for")


def test_an_unballasted_dinghy_gets_her_curve_but_no_stix(boat_from):
    dinghy = boat_from("[hull]\nloa = 4.4\nbeam = 1.6\n[rig]\nsail_area = 9\n[loading]\ndisplacement = 95\n")
    found = judged(dinghy)
    assert found["stability.stix"] is found["stability.sure_category"] is None and found["stability.gz"]
    assert said(found, "recovery from a capsize")
    assert judged(dinghy, {"loading.displacement": 400, "loading.ballast": 180})["stability.stix"] > 0


@pytest.mark.parametrize(
    "start",
    ["[hull]\nbeam = 6.9\n", "[hull]\nbeam = 4.9\nmultihull = true\n", 'name = "A trimaran"\n[hull]\nbeam = 5\n'],
)
def test_a_multihull_by_particulars_gets_no_stix_and_no_monohulls_gz(boat_from, start):
    found = judged(boat_from(f"{start}loa = 12.2\n[loading]\ndisplacement = 8000\n{RIG}"))
    lacking = ("stix", "category", "sure_category", "orc_index")
    assert [found["stability"][name] for name in lacking] == [None] * len(lacking)
    assert said(found, "must reef") and found["stability.vanishing_angle"] < 100


def test_a_wide_hull_of_known_shape_is_a_monohull(boat_from):
    scow = boat_from(f"[hull]\nlength_on_deck = 8\nbeam_on_deck = 4.8\n[loading]\nvcg = 0\n{RIG}")
    assert judged(scow)["stability.stix"] > 0
    assert not too_wide_for_one_hull(2.36, 1.12, 35)
    assert too_wide_for_one_hull(5.05, 2.41, 145)


@pytest.mark.parametrize(
    ("blocks", "several"),
    [
        ([((-3, -2), (-0.4, 1)), ((2, 3), (-0.4, 1))], True),
        ([((-3, -2), (-0.4, 1)), ((2, 3), (-0.4, 1)), ((-2, 2), (0.6, 1))], True),
        ([((-0.8, 0.8), (-0.4, 1)), ((-4, -3.4), (0.1, 0.8)), ((3.4, 4), (0.1, 0.8))], True),
        ([((-3, 3), (-0.2, 1))], False),
        ([((-1.5, 1.5), (-0.4, 1)), ((-0.9, -0.7), (-1.2, -0.4)), ((0.7, 0.9), (-1.2, -0.4))], False),
        ([((-1, 1), (-0.4, 1)), ((-3, 3), (0.8, 1))], False),
    ],
    ids=["catamaran", "bridgedeck", "flying floats", "barge", "twin keels", "hiking wings"],
)
def test_hulls_are_counted_from_her_sections(blocks, several):
    faces = np.array([each for a, b, c, d in QUADS for each in ((a, b, c), (a, c, d))])
    mesh = joined([Mesh(np.array(corners(*block), float), faces) for block in blocks])
    assert has_several_hulls(Hull(mesh, np.zeros((2, 3)), np.zeros((2, 2))), 0.0) == several


def test_a_summary_leads_with_the_sure_category_and_marks_what_rests_on_estimated_weights(example):
    analysis = sheerline.analyze(example("cruiser-racer"), only="hydrostatics,stability")
    facts = summary_facts(analysis)
    marked = {fact.key for fact in facts if any(note.tone == "estimate" for note in fact.notes)}
    assert facts[0].key == "stability.sure_category"
    assert marked >= {"hydrostatics.gm", "stability.vanishing_angle", "stability.stix", "stability.sure_category"}
    assert "hydrostatics.beam" not in marked
    assert verdict_remarks(analysis)[0].text.startswith(f"Sure category {analysis['stability.sure_category']}")


def test_a_guessed_g_is_said_first(example):
    (remark,) = verdict_remarks(judged(example("egret")))
    assert remark.text.startswith("G is only a guess") and remark.tone == "warning"
