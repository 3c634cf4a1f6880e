"""Unsound keels and rudders are found, charged for, and mended by their remedies."""

import numpy as np
import pytest
from following import checks_of, failed, follow

import sheerline
from sheerline.cli.arguments import with_settings
from sheerline.examples import example_path, examples
from sheerline.soundness.check import Check, Remedy, Setting
from sheerline.units import LENGTH

THIN_FIN = "keel.kind=bulb; keel.root_chord=0.45; keel.section=NACA 0007; keel.bulb_length=2.4; keel.bulb_diameter=0.48"
TAPERED_FIN = "keel.root_chord=1; keel.tip_chord=0.15; keel.bulb_length=2.4; keel.bulb_diameter=0.48; keel.kind=bulb"
TINY_RUDDER = "rudder.root_chord=0.18; rudder.span=0.35"


@pytest.fixture
def changed(example):
    return lambda text, name="cruiser-racer": with_settings(example(name), text.split("; ") if text else [])


def measure(boat, key):
    return sheerline.analyze(boat, key)[key]


@pytest.mark.parametrize("name", [name for name in examples() if "study" not in name])
def test_every_example_is_sound(name):
    assert not failed(sheerline.load_boat(example_path(name)))


@pytest.mark.parametrize(
    ("name", "settings", "check"),
    [
        ("cruiser-racer", THIN_FIN, "keel_root_knockdown"),
        ("cruiser-racer", TAPERED_FIN, "keel_root_knockdown"),
        ("cruiser", "keel.root_chord=0.3; keel.section=NACA 0004", "keel_root_grounding"),
        ("cruiser-racer", "keel.bolt_diameter=12 mm", "keel_bolts"),
        ("cruiser-racer", "keel.hull_thickness=5.5 mm", "keel_washers"),
        ("cruiser-racer", "keel.floor_depth=60 mm", "keel_floors"),
        ("sharpie", "keel.pivot_diameter=0.25 in", "keel_pivot"),
        ("egret", "keel.root_chord=6 ft", "trunk_height"),
        ("egret", "keel.span=19 ft; keel.root_chord=2 ft", "trunk_length"),
        ("egret", "keel.kind=lifting; keel.span=9 ft; keel.draft_raised=1 ft", "trunk_height"),
        ("egret", "keel.mass=4000 lb", "keel_mass"),
        ("yd-41", "weights.ballast_material=water; loading.ballast=3000", "ballast_room"),
        ("cruiser-racer", "rudder.kind=none", "steering_upright"),
        ("cruiser-racer", TINY_RUDDER, "steering_upright"),
        ("cruiser-racer", "rudder.root_chord=0.35; rudder.span=0.7", "steering_heeled"),
        ("cruiser-racer", "rudder.position=0.62; rudder.root_chord=0.4; rudder.span=0.8", "steering_upright"),
        ("sharpie", "rudder.root_chord=5 in; rudder.span=12 in", "steering_upright"),
        ("cruiser-racer", "rudder.stock_diameter=30 mm", "rudder_stock"),
        ("cruiser-racer", "rudder.section=NACA 0006", "rudder_stock_fit"),
        ("cruiser-racer", "rudder.root_chord=0.22; rudder.span=2", "rudder_stock_fit"),
    ],
)
def test_a_fault_is_found_and_its_remedy_mends_it(changed, name, settings, check):
    boat = changed(settings, name)
    found = checks_of(boat)[check]
    assert found["margin"] < 0 < measure(boat, "soundness.shortfall")
    assert check not in failed(follow(boat, found["remedy"]))


@pytest.mark.parametrize("settings", [THIN_FIN, TINY_RUDDER, "rudder.kind=none"])
def test_the_worst_remedy_leaves_her_wholly_sound(changed, settings):
    boat = changed(settings)
    worst = min(failed(boat).values(), key=lambda check: check["margin"])
    assert not failed(follow(boat, worst["remedy"]))


def test_the_summary_says_what_is_wrong_and_the_report_lists_the_checks(changed, tmp_path):
    from sheerline.report.boat_report import write_boat_report

    analysis = sheerline.analyze(changed(THIN_FIN), "soundness")
    assert analysis["soundness.sound"] is False
    assert any(
        "in a knockdown" in text and "at most 231 MPa" in text and "Set keel." in text for text in analysis.warnings
    )
    write_boat_report(tmp_path / "report.html", analysis)
    assert "Diameter of the keel bolts" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_sections_that_we_estimate_are_thick_enough(changed):
    boat = changed(
        "rudder.root_chord=0.42; rudder.span=1.7; " + THIN_FIN.replace("keel.section=NACA 0007", "keel.sweep=5")
    )
    boat = boat.with_values({"keel.section": None, "rudder.section": None, "keel.root_chord": 0.5})
    result = sheerline.analyze(boat, "soundness").to_dict()
    assert {check["name"] for check in result["soundness"]["checks"] if not check["passed"]} <= {"keel_stall"}
    assert all(int(result["estimates"][f"{foil}.section"]["value"][-2:]) > 12 for foil in ("keel", "rudder"))


def test_a_slender_fin_and_a_stout_stock_are_paid_for(changed):
    def metal(settings):
        lines = sheerline.analyze(changed(settings), "cost")["cost.materials"]
        return sum(line["cost"] for line in lines if line["item"].startswith("Keel and rudder metal"))

    bulb = "keel.kind=bulb; keel.bulb_length=2.4; keel.bulb_diameter=0.48; keel.section=NACA 0012; keel.root_chord="
    assert metal(bulb + "0.7") > 1.3 * metal(bulb + "1.3")
    assert metal("rudder.stock_diameter=90 mm") > metal("")


def test_no_rudder_or_a_tiny_one_is_never_faster(changed):
    def speeds(settings):
        boat = changed(settings).with_values({"sailing.tws": [4, 10, 20], "sailing.twa": [50, 90, 150]})
        return np.nan_to_num(np.array(measure(boat, "sailing.speed"), dtype=float))

    usual = speeds("")
    for settings in ("rudder.kind=none", TINY_RUDDER):
        assert (speeds(settings) < usual).all()


def test_she_shortens_sail_where_her_rudder_would_lose_her(changed):
    wind = "sailing.tws=20; sailing.twa=70"
    usual, small = (
        sheerline.analyze(changed(s), "sailing") for s in (wind, f"{wind}; rudder.root_chord=0.3; rudder.span=0.8")
    )
    assert small["sailing.heel"][0][0] < 20 < usual["sailing.heel"][0][0]
    power = [each["sailing.reef"][0][0] ** 2 * each["sailing.flat"][0][0] for each in (small, usual)]
    assert power[0] < 0.9 * power[1]
    assert any("round her up" in text for text in small.warnings)
    assert not any("round her up" in text for text in usual.warnings)


def test_the_trunk_takes_room_from_the_cabin(changed):
    board = "keel.root_chord=3 ft; keel.span=5 ft; keel.kind="
    volumes = [measure(changed(board + kind, "egret"), "accommodation.interior_volume") for kind in ("fin", "swing")]
    assert 0.05 < volumes[0] - volumes[1] < 0.5


def test_a_shortfall_starts_at_the_limit_and_grows_smoothly():
    def check(value):
        return Check("name", "Label", value, 2.0, LENGTH, lambda: Remedy(""), at_most=True)

    assert (check(2.0).passed, check(2.0).shortfall, check(2.00001).passed) == (True, 0, False)
    assert check(2.002).shortfall == pytest.approx(0.001, rel=1e-3)
    assert check(4.0).shortfall < check(40.0).shortfall


def test_a_remedy_rounds_to_the_safe_side():
    assert Setting("keel.span", 1.2341, LENGTH).text("metric") == 'keel.span = "1.24 m"'
    assert Setting("keel.span", 1.2399, LENGTH, at_most=True).text("imperial") == 'keel.span = "4.06 ft"'


def test_a_board_far_longer_than_her_hull_is_judged_without_a_fault_of_arithmetic(changed):
    board = {"kind": "swing", "root_chord": 54, "span": 0.37}
    assert failed(changed("rudder.kind=none", "cruiser").with_values({"keel": board}))


def test_a_shallow_fin_is_not_lengthened_past_her_hull_for_the_sake_of_area(changed):
    boat = changed("keel.kind=fin; keel.span=0.1 m; keel.root_chord=0.1 m; keel.section=NACA 0004")
    remedy = checks_of(boat)["keel_root_grounding"]["remedy"]
    assert follow(boat, remedy).keel.root_chord <= 0.51 * measure(boat, "hydrostatics.loa")


def test_a_long_keel_with_no_depth_is_refused_and_not_drawn_inside_out(changed):
    keel = {"kind": "long", "root_chord": 6, "tip_chord": 1, "span": 0.01, "position": 0.35}
    with pytest.raises(sheerline.InputError, match="hardly stands out of the hull"):
        checks_of(changed("rudder.kind=none", "cruiser").with_values({"keel": keel}))
