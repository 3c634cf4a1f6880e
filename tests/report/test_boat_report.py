import json

import numpy as np
import pytest

import sheerline
from sheerline.analysis.evaluation import stage
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.result import sections_of
from sheerline.geometry.parametric import Lines, parametric_hull
from sheerline.geometry.shape import Shape
from sheerline.report.blocks import Column, as_data, table
from sheerline.report.boat_report import analysis_parts, section_part
from sheerline.report.view3d import view_figure
from sheerline.statics.immersion import Plane
from sheerline.units import LENGTH


def blocks_of(analysis, kind):
    return [block for part in analysis_parts(analysis) for block in part.blocks if block.kind == kind]


def facts_of(analysis):
    return {fact.key: fact for block in blocks_of(analysis, "facts") if not block.tiles for fact in block.facts}


def test_every_single_measure_is_shown_in_the_boat_s_units(example):
    analysis = sheerline.analyze(example("sharpie"))
    facts = facts_of(analysis)
    for section in sections_of(analysis):
        for measure in section.measures:
            key = f"{section.name}.{measure.name}"
            assert key in facts or measure.kind in ("list", "table") or analysis[key] is None
    assert (facts["hydrostatics.beam"].value, facts["hydrostatics.beam"].unit) == ("8.500", "ft")


def test_every_figure_is_valid_plotly(example):
    from plotly.graph_objects import Figure

    figures = blocks_of(sheerline.analyze(example("cruiser")), "figure")
    assert {"lines-plan", "sail-plan", "view-3d", "gz-curve", "stix-factors"} <= {figure.key for figure in figures}
    for figure in figures:
        assert Figure(json.loads(json.dumps(as_data(figure), allow_nan=False))["figure"]).data


def test_notes_stand_beside_what_they_concern(example):
    facts = facts_of(sheerline.analyze(example("sharpie").with_values({"loading.vcg": 1.3, "loading.lcg": None})))
    assert [note.tone for note in facts["hydrostatics.gm"].notes] == ["warning"]
    assert "loading.lcg" in facts["hydrostatics.trim"].notes[0].text
    assert facts["stability.dellenbaugh_angle"].value == "–"
    assert not facts["hydrostatics.beam"].notes


def test_a_bare_hull_gets_a_report_that_says_what_she_lacks(boat_from):
    analysis = sheerline.analyze(boat_from('[hull]\nlength_on_deck = 8\n[keel]\nkind = "none"'))
    stability = next(part for part in analysis_parts(analysis) if part.key == "stability")
    assert "[rig]" in stability.blocks[0].text
    assert [block.key for block in stability.blocks if block.kind == "figure"] == ["gz-curve"]


def test_a_section_with_no_module_of_its_own_shows_lists_and_tables(example, monkeypatch):
    found = stage(
        lambda evaluation: {"row": [0.3048, None], "grid": [[0.6096], [0.9144]], "parts": [{"name": "a", "n": 2}]}
    )
    measures = tuple(
        Measure(name, LENGTH, name, "", found, lambda values, name=name: values[name], kind=kind)
        for name, kind in (("row", "list"), ("grid", "list"), ("parts", "table"))
    )
    section = Section("novel", "Novel", measures)
    monkeypatch.setattr("sheerline.analysis.result.find_section", lambda name: section)
    blocks = section_part(sheerline.analyze(example("sharpie"), ["novel"]), section).blocks
    shown = {block.title: [[cell.text for cell in row] for row in block.rows] for block in blocks}
    assert shown == {"row (ft)": [["1", "–"]], "grid (ft)": [["2"], ["3"]], "parts": [["a", "2"]]}


def test_a_column_shares_its_decimals_and_shows_no_nan():
    shown = table("", [Column("Span", LENGTH)], [[12.3456], [-0.0001], [np.nan], [np.float64(-2)]])
    assert [cell.text for (cell,) in shown.rows] == ["12.35", "0.00", "–", "−2.00"]


def test_a_fine_mesh_is_thinned_for_the_page():
    hull = parametric_hull(Lines(10, 3, 1.3, 1.1, 0.1, 0.5), refine=5)
    surface = view_figure(Shape(hull), None, Plane()).figure["data"][0]
    assert len(surface["i"]) <= 30_000 < len(hull.mesh.faces)
    assert np.ptp(surface["y"]) == pytest.approx(3, rel=0.02)
