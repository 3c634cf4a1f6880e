"""Hulls from their particulars, and the scaling laws."""

import csv

import numpy as np
import pytest
from known_solids import boat_of, box, stl
from pytest import approx

import sheerline
from sheerline.analysis.stages import fit
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.start import evaluation_for
from sheerline.boat.keys import Reading


def analysed(hull, only=("hydrostatics", "fit"), **tables):
    return sheerline.analyze(sheerline.Boat.read({"hull": hull, **tables}, Reading()), only)


def test_the_delft_hulls_are_met(reference):
    """Published particulars; every fifth hull here, and all in validation/fit.py."""
    with (reference / "tank" / "hulls.csv").open(encoding="utf-8") as file:
        rows = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)][::5]
    for row in rows:
        names = {"lwl": "lwl_m", "bwl": "bwl_m", "canoe_draft": "tc_m", "canoe_volume": "vol_m3", "prismatic": "cp"}
        given = {key: row[name] for key, name in (names | {"waterplane_area": "aw_m2"}).items()}
        centres = {name: 0.5 - row[f"{name}_m"] / row["lwl_m"] for name in ("lcb", "lcf")}
        found = analysed(given | centres, keel={"kind": "none"}, rudder={"kind": "none"})["hydrostatics"]
        assert {key: found[key] for key in given} == approx(given, rel=1e-3)
        assert (found["lcb_fraction"], found["lcf_fraction"]) == approx(tuple(centres.values()), abs=2e-4)
        assert found["canoe_wetted_area"] == approx(row["sc_m2"], rel=0.05)


@pytest.mark.parametrize(
    ("loa", "lwl", "beam", "mass"),
    [(10, 8.5, 3.2, 5000), (21.4, 14, 3.6, 26000), (6.5, 6.5, 3, 900), (4.2, 3.8, 1.4, 140), (1, 0.98, 0.2, 4)],
)
def test_a_spec_sheet_floats_on_her_waterline(loa, lwl, beam, mass):
    found = analysed({"loa": loa, "lwl": lwl, "beam": beam}, loading={"displacement": mass})
    sizes = [found[f"hydrostatics.{name}"] for name in ("loa", "lwl", "beam")]
    assert sizes == approx([loa, lwl, beam], rel=3e-3)
    assert 0.52 < found["hydrostatics.prismatic"] < 0.59 and found["fit.largest_miss"] < 2e-3
    assert {"hull.bwl", "hull.canoe_volume", "hull.prismatic"} <= set(found.estimated)
    assert "hull.beam" not in found.estimated


@pytest.mark.parametrize("hull", [{"loa": 9}, {"lwl": 120}, {"lwl": 2, "canoe_draft": 0.1}, {"loa": 12, "bwl": 3}])
def test_a_length_is_enough(hull):
    found = analysed(hull)["hydrostatics"]
    assert {key: found[key] for key in hull} == approx(hull, rel=2e-3)
    assert 0.7 < found["lwl"] / found["loa"] < 1 and 2 < found["beam_draft"] < 12


def test_shape_variables_that_are_given_are_held():
    held = {"bilge_tightness": 0, "deadrise": 0, "bow_rake": 10, "transom_height": 0.2}
    found = analysed({"loa": 9, "lwl": 8, "beam": 2.4, "canoe_volume": 2.5} | held)
    shape = {row["key"][5:]: row["value"] for row in found["fit.shape_variables"]}
    assert {key: shape[key] for key in held} == held and found["fit.largest_miss"] < 2e-3
    assert analysed(shape, ["hydrostatics"])["hydrostatics.canoe_volume"] == approx(2.5, rel=1e-3)


def test_the_fit_is_smooth():
    areas = [
        analysed({"lwl": 9, "beam": 3.3, "canoe_volume": v})["hydrostatics.canoe_wetted_area"]
        for v in np.linspace(4, 5, 6)
    ]
    assert np.abs(np.diff(areas, 2)).max() < 0.1 * np.diff(areas).min()


def test_particulars_that_disagree_are_told():
    given = {"lwl": 9, "bwl": 3, "canoe_draft": 0.5, "prismatic": 0.55, "midship": 0.7}
    assert any("nearest hull" in text for text in analysed(given | {"canoe_volume": 5.5}).warnings)
    for hull, tables, cause in (
        (given | {"canoe_volume": 50}, {}, "no hull has these"),
        ({"loa": 9, "lwl": 10}, {}, "hull.lwl is greater"),
        ({"loa": 9, "beam": 3}, {"loading": {"displacement": 4.5}}, "loading.displacement is far too small"),
    ):
        with pytest.raises(sheerline.InputError, match=cause):
            analysed(hull, **tables)


def test_moving_g_does_not_fit_again(monkeypatch):
    first = analysed({"loa": 10.5}, loading={"displacement": 5000, "vcg": 0})
    monkeypatch.setattr(fit, "Fit", None)
    moved = sheerline.analyze(first.boat.with_values({"loading.vcg": -0.2}), "hydrostatics")
    assert moved["hydrostatics.gm"] == approx(first["hydrostatics.gm"] + 0.2, abs=1e-3)


def test_the_scaling_laws_give_the_published_derived_powers(example):
    """Figure 60 of the thesis: hull volume 2.4, sections 1.4, lateral waterplane inertia 3.1, sails 1.85."""
    boat = example("cruiser").with_values({"keel.kind": "none", "rudder.kind": "none"})
    base = sheerline.analyze(boat, "hydrostatics")
    large = sheerline.analyze(boat.with_values({"scale.loa": 1.5 * base["hydrostatics.loa"]}), "hydrostatics")
    powers = {"lwl": 1, "beam": 0.7, "freeboard": 0.7, "volume": 2.4, "section_area": 1.4, "bm": 3.1 - 2.4, "gm": 0.7}
    for key, power in powers.items():
        assert large["hydrostatics"][key] / base["hydrostatics"][key] == approx(1.5**power, rel=1e-5), key
    assert sail_plan(evaluation_for(large.boat)).area / sail_plan(evaluation_for(boat)).area == approx(1.5**1.85)
    assert any("scaled" in text for text in large.warnings)


@pytest.mark.parametrize("scale", [{"displacement": 9000}, {"displacement": 3750, "loa": 9.75}])
@pytest.mark.parametrize("form", ["shape", "particulars", "file", "items"])
def test_any_boat_scales_to_a_displacement(example, scale, form):
    barge, item = stl(box((20, 30), (-1.5, 1.5), (0, 1.5))), {"mass": 6000, "lcg": 25, "vcg": 0.5}
    boat = {
        "shape": lambda: example("cruiser"),
        "particulars": lambda: analysed({"loa": 10, "beam": 3.3}, loading={"displacement": 5000}).boat,
        "file": lambda: boat_of(barge, waterline=0.2),
        "items": lambda: boat_of(barge, tables={"loading": {"items": [item]}}, waterline=0.2),
    }[form]()
    base = sheerline.analyze(boat, "hydrostatics")["hydrostatics"]
    found = sheerline.analyze(boat.with_values({"scale": scale}), "hydrostatics")["hydrostatics"]
    assert {key: found[key] for key in scale} == approx(scale)
    assert (found["depth_draft"], found["trim"]) == approx((base["depth_draft"], 0), rel=0.01, abs=1e-3)
