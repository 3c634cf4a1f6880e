"""Multihulls, from hull files and from particulars, against closed forms and the usual formula."""

import math

import pytest
import trimesh

import sheerline
from sheerline.errors import InputError
from sheerline.report.boat_report import analysis_parts

FOOT, POUND = 0.3048, 0.45359237
AXES = 'bow = "-x"\nfile_units = "m"\n'
HULLS = [((0, side * 2 - 0.2, -0.25), (8, side * 2 + 0.2, 0.75)) for side in (-1, 1)]
BRIDGEDECK = ((2, -1.9, 0.55), (7, 1.9, 0.9))
CRUISER = {"hull": {"loa": 12.5, "lwl": 12, "beam": 6.9}, "rig": {"sail_area": 85}, "loading": {"displacement": 8500}}


@pytest.fixture
def of_boxes(tmp_path):
    def make(boxes, tables="", fused=False):
        solids = [trimesh.creation.box(bounds=box) for box in boxes]
        (trimesh.boolean.union if fused else trimesh.util.concatenate)(solids).export(tmp_path / "hull.stl")
        (tmp_path / "boat.toml").write_text(f'[hull]\nfile = "hull.stl"\n{AXES}{tables}', encoding="utf-8")
        return sheerline.load_boat(tmp_path / "boat.toml")

    return make


def by_particulars(name="Boat", **changes):
    return sheerline.Boat.model_validate({"name": name} | CRUISER).with_values(changes)


@pytest.mark.parametrize("fused", [False, True])
def test_hulls_under_a_bridgedeck_are_hulls(of_boxes, fused):
    found = sheerline.analyze(of_boxes([*HULLS, BRIDGEDECK], fused=fused), only="hydrostatics")["hydrostatics"]
    sizes = [found[name] for name in ("loa", "beam", "canoe_volume", "canoe_draft")]
    assert sizes == pytest.approx([8, 4.4, 1.6, 0.25], rel=1e-4)
    assert found["bm"] == pytest.approx(2 * 3.2 * (2**2 + 0.4**2 / 12) / 1.6, rel=1e-4)


def test_a_trimarans_slender_floats_are_hulls(of_boxes):
    floats = [((1, side * 2.5 - 0.12, -0.05), (7, side * 2.5 + 0.12, 0.4)) for side in (-1, 1)]
    found = sheerline.analyze(of_boxes([((0, -0.6, -0.3), (8, 0.6, 1)), *floats]), only="hydrostatics,multihull")
    assert (found["hydrostatics.beam"], found["hydrostatics.canoe_volume"]) == pytest.approx(
        (5.24, 2.88 + 0.144), rel=1e-4
    )
    assert found["multihull.lifting_angle"] is None
    assert any("goes under before" in text for text in found.warnings)


def test_the_weather_hull_lifts_when_the_lee_one_carries_her(of_boxes):
    """The lee hull then draws 0.5 m on its centreline, 3.8 m from the inner edge of the other's bottom."""
    found = sheerline.analyze(of_boxes(HULLS, "[loading]\nvcg = 0.5\n"), only="hydrostatics,multihull")
    slope = 0.5 / 3.8
    heel, shift = math.atan(slope), 0.4**2 / 12 / 0.5 * slope
    assert found["multihull.lifting_angle"] == pytest.approx(math.degrees(heel), abs=0.01)
    # Her greatest arm comes a little sooner, as the outer edge of that bottom leaves the water.
    arm = (2 + shift) * math.cos(heel) - (0.5 - shift * slope / 2) * math.sin(heel)
    assert found["multihull.lifting_moment"] == pytest.approx(found["hydrostatics.displacement"] * 9.81 * arm, rel=5e-3)


def test_a_catamaran_from_a_file_has_a_report_and_foils_under_each_hull(of_boxes):
    analysis = sheerline.analyze(of_boxes(HULLS, '[keel]\ndraft = 1\n[rudder]\nkind = "transom-hung"\n'))
    assert "multihull" in [part.key for part in analysis_parts(analysis)]
    assert analysis["hydrostatics.draft"] == pytest.approx(1) and analysis["stability.rest_angle"] < 1e-3
    assert set(analysis["seakeeping"].values()) == {None}
    assert any("monohulls only" in text for text in analysis.warnings)


def test_a_catamaran_from_particulars_meets_them_and_the_usual_formula():
    found = sheerline.analyze(by_particulars(**{"hull.hull_beam": 1.9, "keel.draft": 1.2}))
    sizes = [found[f"hydrostatics.{name}"] for name in ("loa", "lwl", "beam", "draft")]
    assert sizes == pytest.approx([12.5, 12, 6.9, 1.2], rel=3e-3)
    assert not found["soundness.sound"] and found["sailing.speed"] is None
    assert found["stability.stix"] is None and 70 < found["stability.vanishing_angle"] < 90
    # Static stability in knots is 13.7 sqrt(weight x half the spacing / (sail area x its arm)), in pounds and feet.
    arm = found["stability.heeling_arm"] / FOOT
    cloth = found["ratios.sail_combinations"][0]["area"]
    usual = 13.7 * math.sqrt(8500 / POUND * 2.5 / FOOT / (cloth / FOOT**2 * arm))
    assert 0.88 * usual < found["multihull.lifting_wind"] < usual


def test_a_trimaran_flies_her_main_hull():
    changes = {"hull.loa": 9, "hull.lwl": 8.7, "hull.beam": 6.2, "loading.displacement": 1600, "rig.sail_area": 45}
    found = sheerline.analyze(by_particulars("A trimaran", **changes), only="hydrostatics,multihull")
    assert (found["hydrostatics.beam"], found["hydrostatics.lwl"]) == pytest.approx((6.2, 8.7), rel=3e-3)
    assert 10 < found["multihull.lifting_angle"] < 25


@pytest.mark.parametrize(
    "changes", [{"loading.ballast": 3000}, {"loading.displacement": 30000}, {"hull.multihull": False}]
)
def test_beam_alone_makes_no_multihull(changes):
    found = sheerline.analyze(by_particulars(**{"hull.beam": 7.1}, **changes), only="multihull,stability.stix")
    assert found["multihull.lifting_wind"] is None and found["stability.stix"] > 0


def test_a_proa_is_not_drawn_as_a_catamaran():
    assert sheerline.analyze(by_particulars("Pacific proa"), only="stability")["stability.gz"] is None


def test_a_whole_boats_waterline_beam_is_refused_for_one_hulls():
    with pytest.raises(InputError, match="those of one hull"):
        sheerline.analyze(by_particulars(**{"hull.bwl": 6.2}), only="hydrostatics")
