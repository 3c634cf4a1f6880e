"""Loading conditions, deckhouses, the cockpit and the curves, through `analyze`, against closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.shape import shape

L, B, T, D = 10.0, 3.0, 1.0, 2.0
MASS, KG = 1025 * L * B * T, 0.9
BM, GM = B**2 / (12 * T), T / 2 + B**2 / (12 * T) - KG


@pytest.fixture
def box(boat_from, tmp_path):
    """Analyses a box from a file, with x aft from its bow and z up from its bottom."""
    corners = [f"v {x} {y} {z}" for x in (0, L) for y in (-B / 2, B / 2) for z in (0, D)]
    quads = ["f 1 2 4 3", "f 5 7 8 6", "f 1 5 6 2", "f 3 4 8 7", "f 1 3 7 5", "f 2 6 8 4"]
    (tmp_path / "box.obj").write_text("\n".join(corners + quads), encoding="utf-8")
    boat = boat_from(
        f'[hull]\nfile = "box.obj"\nfile_units = "m"\nbow = "-x"\nup = "+z"\nwaterline = {T}\n'
        f"[loading]\ndisplacement = {MASS}\nvcg = {KG}\n"
    )
    return lambda only, values=None: sheerline.analyze(boat.with_values(values or {}), only=only)


def wall_sided(shift, gm, bm):
    return math.degrees(math.atan(brentq(lambda t: t * (gm + bm * t**2 / 2) - shift, 0, 1)))


def test_a_moved_weight_lists_and_trims_her(box):
    moves = [{"moves": [{"mass": 1500, "starboard": -1.2}]}, {"moves": [{"mass": 1500, "aft": 4}]}]
    found = box("conditions", {"conditions": moves})["conditions"]
    assert found["list"] == pytest.approx([0, -wall_sided(1500 * 1.2 / MASS, GM, BM), 0], abs=1e-3)
    long_bm = L**2 / (12 * T)
    assert found["trim"] == pytest.approx([0, 0, wall_sided(1500 * 4 / MASS, GM - BM + long_bm, long_bm)], abs=1e-6)


def test_added_weights_and_other_water(box):
    conditions = [{"items": [{"mass": MASS / 4, "x": 5, "z": 2}]}, {"density": 1000}, {"displacement": MASS / 2}]
    found = box("conditions,hydrostatics", {"conditions": conditions})
    assert found["conditions.draft"] == pytest.approx([1, 1.25, 1.025, 0.5])
    assert found["conditions.vcg"] == pytest.approx([KG, (KG + 0.5) / 1.25, KG, KG])
    assert found["hydrostatics.fresh_water_sinkage"] == pytest.approx(0.025)
    assert found["hydrostatics.moment_to_heel"] == pytest.approx(9.80665 * MASS * GM * math.sin(math.radians(1)))


def test_curves_of_form_of_a_box(box):
    found = box("curves", {"curves.drafts": [0.5, 1.5, 3]})
    assert any("curves.drafts" in warning for warning in found.warnings)
    for name, form in {
        "displacement": lambda t: 1025 * L * B * t,
        "wetted_area": lambda t: L * B + 2 * t * (L + B),
        "vcb": lambda t: t / 2,
        "km": lambda t: t / 2 + B**2 / (12 * t),
        "moment_to_trim": lambda t: 0.01 * 9.80665 * 1025 * B * L**2 / 12,
    }.items():
        assert found[f"curves.{name}"] == [pytest.approx(form(0.5)), pytest.approx(form(1.5)), None]


def test_cross_curves_and_heeled_form_of_a_box(box):
    found = box("curves", {"curves.displacements": [MASS, 1.2 * MASS, 3 * MASS]})["curves"]
    for arms, draft in zip(found["kn"], (1.0, 1.2), strict=False):
        heel, bm = math.radians(20), B**2 / (12 * draft)
        assert arms[2] == pytest.approx(math.sin(heel) * (draft / 2 + bm + bm * math.tan(heel) ** 2 / 2), abs=1e-6)
        assert arms[9] == pytest.approx(D / 2, abs=1e-6)
    assert set(found["kn"][2]) == {None}
    assert found["heeled_bwl"] == pytest.approx(B / np.cos(np.radians(found["heel"])))
    assert (found["lcf_shift"], found["lcb_shift"]) == pytest.approx((0, 0), abs=1e-9)


def test_the_shift_of_buoyancy_foretells_the_trim(example):
    found = sheerline.analyze(example("cruiser"), only="curves,hydrostatics")
    shift, trim = found["curves.heeled_lcb_shift"][2], found["curves.heeled_trim"][2]
    assert shift > 0
    assert math.radians(trim) == pytest.approx(-shift / found["hydrostatics.longitudinal_gm"], rel=0.06)


def test_the_entrance_of_a_parabolic_waterline(boat_from):
    """Wall-sided with a plumb stem, so the half-breadth is B/2 (1 - (1 - x/a)^2)."""
    sizes = "length_on_deck = 10\nbeam_on_deck = 3\nbeam_position = 0.5\ntransom_height = -0.2\nforefoot = 0.8\n"
    boat = boat_from(f"[hull]\n{sizes}bow_rake = 0\nflare = 0\ndeadrise = 0\nbilge_tightness = 0\n")
    angle = sheerline.analyze(boat, only="hydrostatics")["hydrostatics.entrance_angle"]
    assert angle == pytest.approx(math.degrees(math.atan(1.5 * (1 - 0.9**2) / 0.5)), abs=0.1)


def test_a_deckhouse_and_a_cockpit_change_the_arm_at_ninety_degrees(box):
    """On her side, every vertical prism of her is wet in the same proportion to its reach from the centreline."""
    house, well = {"position": 0.3, "length": 4, "width": 2, "height": 0.5}, {"length": 4, "width": 2, "depth": 0.6}

    def arm(area, height):
        """With the water a distance w past the centreline."""
        w = (L * B * T - L * D * B / 2 - area) / (L * D + area)
        return (L * D * (B / 2 + w) * D / 2 + area * (1 + w) * height) / (L * B * T) - KG

    found = box("stability", {"stability.heel": [20, 90], "deckhouses": [house]})["stability.gz"]
    upright = math.sin(math.radians(20)) * (GM + BM * math.tan(math.radians(20)) ** 2 / 2)
    assert found == pytest.approx([upright, arm(4 * 0.5, 2.25)], abs=1e-6)
    found = box("stability", {"stability.heel": [20, 90], "cockpit": well | {"position": 0.3}})["stability.gz"]
    assert found == pytest.approx([upright, arm(-4 * 0.6, 1.7)], abs=1e-6)


def test_overlapping_deckhouses_count_once(box):
    houses = [{"position": 0.2, "length": 5, "height": 0.3}, {"position": 0.4, "length": 1, "height": 0.8}]
    found = box("hydrostatics", {"deckhouses": [house | {"width": 2} for house in houses]})
    solids = shape(Evaluation(found.boat)).deckhouses
    assert all(solid.mesh.is_closed() for solid in solids)
    assert sum(solid.volume for solid in solids) == pytest.approx(2 * (4 * 0.3 + 0.8))
    assert any("overlap" in warning for warning in found.warnings)


def test_a_sole_below_the_water_floods(box):
    found = box("hydrostatics", {"cockpit": {"position": 0.4, "length": 2, "width": 1, "depth": 1.5}})
    assert found["hydrostatics.draft"] == pytest.approx((L * B * T - 2 * 0.5) / (L * B - 2))
    assert any("sole" in warning for warning in found.warnings)


def test_each_opening_has_its_angle(box):
    openings = [{"name": "port", "x": 5, "y": -1.5, "z": 1.6}, {"name": "hatch", "x": 5, "y": 0, "z": 2}]
    found = box("stability", {"stability.openings": openings})["stability"]
    assert [each["angle"] for each in found["openings"]] == pytest.approx([math.degrees(math.atan(0.4)), 90], abs=1e-3)
    assert found["downflooding_angle"] == found["openings"][0]["angle"]


@pytest.fixture(scope="module")
def lifter(example):
    keel = {"keel.kind": "lifting", "keel.draft_raised": 0.9, "keel.mass": 1600, "keel.locks_down": True}
    return example("cruiser").with_values(keel | {"rudder.kind": "none", "stability.standard_conditions": False})


def test_raising_the_keel_raises_g_and_the_worst_condition_governs(lifter):
    sections = "hydrostatics,stability,conditions"
    down, up = (sheerline.analyze(lifter.with_values({"keel.raised": flag}), sections) for flag in (False, True))
    both = sheerline.analyze(lifter.with_values({"conditions": [{"name": "Up", "keel_raised": True}]}), sections)
    assert np.diff(both["conditions.vcg"]) == pytest.approx([1600 * 1.1 / lifter.loading.displacement])
    assert up["hydrostatics.draft"] == pytest.approx(down["hydrostatics.draft_raised"], abs=0.015)
    assert both["conditions.stix"] == pytest.approx([down["stability.stix"], up["stability.stix"]])
    assert both["stability.stix"] == pytest.approx(up["stability.stix"], rel=1e-8)
    assert up["stability.stix"] < down["stability.stix"]
    assert (both["stability.governing_condition"], both["stability.category"]) == ("Up", up["stability.category"])
    assert [any("locked down" in w for w in each.warnings) for each in (down, both)] == [True, False]


@pytest.mark.parametrize("name", ["cruiser", "hull-56"])
def test_the_highest_g_is_where_the_category_is_lost(example, name):
    boat = example(name).with_values({"loading.vcg": -0.1})
    found = sheerline.analyze(boat, only="stability,conditions")
    highest = found["conditions.highest_vcg"]
    assert highest == pytest.approx(-0.1 + found["conditions.vcg_margin"])
    kept, lost = (
        sheerline.analyze(boat.with_values({"loading.vcg": z}), only="stability")["stability.category"]
        for z in (highest, highest + 0.001)
    )
    assert kept == found["stability.category"] != lost


@pytest.mark.parametrize("name", ["cruiser", "hull-56", "egret"])
def test_the_top_of_the_curve_is_found_between_the_listed_angles(example, name):
    heels = np.arange(20, 100, 0.1)
    found = sheerline.analyze(example(name).with_values({"stability.heel": heels}), only="stability")["stability"]
    assert found["greatest_gz"] == pytest.approx(max(found["gz"]), abs=2e-4)
    assert found["greatest_gz_angle"] == pytest.approx(heels[np.argmax(found["gz"])], abs=0.6)


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ({"name": "Full", "displacement": 1e6}, r"conditions\[1\], 'Full', she is too heavy"),
        ({"items": [{"mass": -1e6, "x": 5, "z": 1}]}, "more is taken ashore"),
        ({"name": "As loaded"}, "its own name"),
    ],
)
def test_a_bad_condition_is_named(box, condition, cause):
    with pytest.raises(sheerline.InputError, match=cause):
        box("conditions", {"conditions": [condition]})


def test_a_deckhouse_that_is_not_watertight_gives_no_buoyancy(box):
    house = {"position": 0.3, "length": 4, "height": 0.5, "watertight": False}
    assert box("stability", {"deckhouses": [house]})["stability.gz"] == box("stability")["stability.gz"]


def test_light_ship_leaves_the_payload_ashore(example):
    boat = example("cruiser").with_values({"conditions": [{"payload": 0}, {"payload": 0.5}]})
    full, light, half = sheerline.analyze(boat, only="conditions")["conditions.displacement"][:3]
    assert light < half == pytest.approx((full + light) / 2)
