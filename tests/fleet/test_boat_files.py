"""The ratios of boat files, the design space of relatives, and the report."""

import numpy as np
import pytest
from pytest import approx

import sheerline
from sheerline import ratios
from sheerline.examples import example_path
from sheerline.fleet.fleet import read_fleet
from sheerline.ratios._table import MAIN_RATIOS
from sheerline.report.fleet_overlays import overlay_blocks

HEADER = "name,loa_m,lwl_m,beam_m,draft_m,displacement_kg,ballast_kg,sail_area_m2\n"
FAMILY = "=1+1,10,8.5,3.2,1.8,5000,2000,50\n<b>x,9,8,3.1,1.6,3600,1300,42\nThird,11,9.8,3.6,2,6400,2200,64\n"
PARTICULARS = (
    "[hull]\nloa = 10\nlwl = 8.5\nbeam = 3.2\n[loading]\ndisplacement = 5000\nballast = 2000\n[rig]\nsail_area = 50"
)


def test_a_boat_file_keeps_her_own_figures_as_a_sheet_does(cli, tmp_path):
    (tmp_path / "a.csv").write_text(HEADER + FAMILY)
    (tmp_path / "b.toml").write_text(PARTICULARS)
    row, *_, boat = (each["ratios"] for each in cli("compare", "a.csv", "b.toml", "--json").json["boats"])
    assert [boat[name] for name in MAIN_RATIOS] == [row[name] for name in MAIN_RATIOS]


def test_a_scaled_boat_has_the_ratios_of_her_new_size(boat_from):
    result = sheerline.analyze(boat_from(PARTICULARS).with_values({"scale.loa": 12}), only=["ratios", "hydrostatics"])
    sizes = result["hydrostatics"]
    assert result["ratios.hull_speed"] == approx(ratios.hull_speed(8.5 * 1.2))
    assert result["ratios.capsize_screening"] == approx(
        ratios.capsize_screening(sizes["beam"], sizes["displacement"]), rel=0.01
    )


def test_no_ratio_rests_on_a_guessed_beam_or_rig(boat_from):
    analysis = sheerline.analyze(boat_from("[hull]\nlwl = 8.5\n[loading]\ndisplacement = 5000"), only=["ratios"])
    assert analysis["ratios.displacement_length"] == ratios.displacement_length(5000, 8.5)
    assert analysis["ratios.comfort"] is analysis["ratios.s_number"] is analysis["ratios.capsize_screening"] is None
    assert any("capsize_screening" in text and "hull.beam" in text for text in analysis.warnings)


def test_a_shaped_hull_is_taken_as_she_floats(example):
    result = sheerline.analyze(example("cruiser"), only=["ratios", "hydrostatics", "stability"])
    found = result["ratios"]
    assert found["displacement_length"] == approx(ratios.displacement_length(6400, result["hydrostatics.lwl"]))
    assert found["sail_area_wetted"] == approx((14.2 * 4.2 + 13.6 * 4.7) / 2 / result["hydrostatics.wetted_area"])
    assert found["dellenbaugh_angle"] == approx(result["stability.dellenbaugh_angle"], rel=0.003)
    full, *parts = found["sail_combinations"]
    assert full["dellenbaugh_angle"] == approx(sum(each["dellenbaugh_angle"] for each in parts))
    assert found["heel"][0][1] == approx(ratios.heel_in_wind(full["dellenbaugh_angle"], found["wind"][1]))
    assert found["heel"][0][-1] is None


def test_the_ab_ratio_of_a_bare_hull_is_about_freeboard_over_draft(example):
    """Her profile is nearly a rectangle above the water, and a parabola below it."""
    result = sheerline.analyze(
        example("cruiser").with_values({"keel": {"kind": "none"}, "rudder.kind": "none"}), ["ratios", "hydrostatics"]
    )
    sizes = result["hydrostatics"]
    expected = sizes["loa"] * (sizes["freeboard"] + 0.07) / (2 / 3 * sizes["lwl"] * sizes["canoe_draft"])
    assert result["ratios.ab_ratio"] == approx(expected, rel=0.1)


def spans(study):
    return {variable.name: (variable.low, variable.high) for variable in study.variables}


def test_the_space_of_a_sheet_spans_its_boats_and_runs(cli, tmp_path):
    (tmp_path / "a.csv").write_text(HEADER + FAMILY + "Slip,10,8.5,3.2,1.8,500,2000,50")
    assert "design space" in cli("compare", "a.csv", "-o", "space.toml").err
    study = sheerline.load_study(tmp_path / "space.toml")
    assert spans(study)["hull.loa"] == (9, 11) and spans(study)["loading.displacement"] == (3600, 6400)
    assert spans(study)["hull.loa / hull.beam"] == approx((9 / 3.1, 10 / 3.2), abs=0.001)
    assert cli("explore", "space.toml", "-o", "run", "--evaluations", 4, "--workers", 1).status == 0
    assert (tmp_path / "run/chosen.toml").exists()


def test_the_space_of_cat_ketches_starts_from_a_cat_ketch(cli, tmp_path):
    rows = [HEADER.strip() + ",rig", *(row + ",Cat/Ketch" for row in FAMILY.splitlines())]
    (tmp_path / "a.csv").write_text("\n".join(rows))
    assert cli("compare", "a.csv", "-o", "space.toml").status == 0
    assert sheerline.load_study(tmp_path / "space.toml").boat.rig.kind == "cat-ketch"


def test_the_space_of_shaped_hulls_is_in_their_shape_variables(cli, tmp_path):
    (tmp_path / "mine-boat.toml").write_text("mine")
    assert cli("compare", "egret", "hull-56", "-o", "mine.toml").status == 2
    assert cli("compare", "egret", "hull-56", "north-carolina", "-o", "space.toml").status == 0
    found = spans(sheerline.load_study(tmp_path / "space.toml"))
    assert found["hull.length_on_deck / hull.beam_on_deck"] == approx((32.1 / 8.2, 31.1 / 7.3), abs=0.001)
    assert found["hull.transom_rake"] == (-39, -13.5) and "hull.deadrise" not in found


@pytest.mark.parametrize(("size", "column"), [(("loa", 9.0), 5), (("displacement", 5000.0), 7)])
def test_overlays_at_one_size(size, column):
    blocks = overlay_blocks(read_fleet([example_path("egret"), example_path("cruiser")], "metric"), size)
    drawn = {block.key: block for block in blocks if block.kind != "prose"}
    assert [row[column].order for row in drawn["overlaid"].rows] == approx([size[1]] * 2, rel=0.002)
    for key in ("gz", "polar-8", "profiles", "sections"):
        assert [trace["name"] for trace in drawn[f"fleet-{key}"].figure["data"]] == ["Egret", "Eleven-metre cruiser"]


def test_scale_takes_a_length_or_a_mass_with_its_unit(cli, tmp_path):
    for size in ("30", "30 kn", "3 tons", "9000 m"):
        assert cli("compare", "egret", "--scale", size, "-o", "a.html").status == 2
    assert cli("compare", "egret", "--scale", "5000 lb", "-o", "a.html").status == 0
    assert ">5,000<" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_names_stay_text_in_the_report_and_rows_sort(cli, tmp_path, open_page):
    (tmp_path / "a.csv").write_text(HEADER + FAMILY)
    cli("compare", "a.csv", "-o", "a.html")
    page = open_page(tmp_path / "a.html")
    page.locator("#fleet-ratios th", has_text="LOA").click()
    assert page.locator("#fleet-ratios td:first-child").all_inner_texts() == ["<b>x", "=1+1", "Third"]
    assert "<b>x" in page.locator("#fleet-performance .legendtext").all_text_contents()
    assert page.locator("b").count() == 0


def test_a_long_report_is_paged_sorted_and_searched_whole(cli, tmp_path, open_page):
    masses = np.random.default_rng(0).permutation(1100) + 4000
    (tmp_path / "a.csv").write_text("name,loa_m,displacement_kg\n" + "".join(f"<b>{m},10,{m}\n" for m in masses))
    cli("compare", "a.csv", "-o", "a.html")
    page = open_page(tmp_path / "a.html")
    names = page.locator("#fleet-ratios td:first-child")
    page.locator("#fleet-ratios th", has_text="Displacement").click()
    assert names.count() == 100 and names.first.inner_text() == "<b>4000"
    page.get_by_text("Next").first.click()
    assert names.first.inner_text() == "<b>4100"
    page.get_by_placeholder("Find a boat").first.fill("5099")
    assert names.all_inner_texts() == ["<b>5099"]


def test_a_rig_that_is_sized_for_a_ratio_has_its_ratios(boat_from):
    boat = boat_from("[hull]\nlength_on_deck = 10\n[loading]\ndisplacement = 4400\n[rig]\nsail_area_displacement = 20")
    found = sheerline.analyze(boat, only=["ratios"])["ratios"]
    assert found["sail_area_displacement"] == pytest.approx(20, rel=1e-3)
    assert found["s_number"] > 0 and found["dellenbaugh_angle"] > 0
