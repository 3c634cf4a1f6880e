"""The commands, from a study to a boat."""

import csv

import numpy as np
import pytest
import trimesh

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.hull import hull
from sheerline.constants import FOOT, POUND
from sheerline.examples import example_path
from sheerline.study import evaluation, runner
from sheerline.study.file import with_budget_and_seed
from sheerline.study.shortlist import reference_boats, robustness, short_list

SAILING = """
boat = "cruiser"
minimize = "sailing.regatta_time"
evaluations = 32
[variables]
"hull.beam_on_deck" = [3.0, 3.7]
"hull.draft_position" = [0.2, 0.8]
"""


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def assert_is_her_row(boat_file, row, measures):
    analysis = sheerline.analyze(sheerline.load_boat(boat_file), {key.partition(".")[0] for key in measures})
    assert {key: float(row[key]) for key in measures} == {key: float(analysis[key]) for key in measures}


def test_the_built_in_study_ends_with_a_boat_that_analyses_to_her_row(cli, in_process, tmp_path):
    done = cli("explore", "--evaluations", 60)
    assert done.status == 0, done.err
    run = sheerline.load_run(tmp_path / "sharpie-study-run")
    assert done.out.splitlines()[-2].startswith(f"Chosen: design {run.chosen['id']}, in sharpie-study-run")
    assert "G is assumed" not in done.out
    assert done.out.splitlines()[-1].endswith("report.html")
    designs, frontier = (rows_of(run.folder / name) for name in ("designs.csv", "frontier.csv"))
    assert [row["id"] for row in designs] == [str(n + 1) for n in range(60)]
    assert {row["feasible"] for row in designs} == {"true", "false"}
    assert all(bool(row["reason"]) == (row["feasible"] == "false") for row in designs)
    (row,) = (row for row in frontier if row["id"] == str(run.chosen["id"]))
    numeric = [key for key in run.study.measures if run.study.columns[key].numeric]
    assert_is_her_row(run.folder / "chosen.toml", row, numeric)

    assert cli("pick", run.folder, 7).status == 0
    assert_is_her_row(tmp_path / "design-7.toml", designs[6], numeric)
    assert "exists already" in cli("pick", run.folder, 7).err
    assert "from 1 to 60" in cli("pick", run.folder, 61).err
    assert "not a run folder" in cli("pick", tmp_path).err


def test_a_study_that_nothing_satisfies_is_told_what_to_change(cli, in_process, study_from, cheap, tmp_path):
    study_from(cheap.replace("17 in", "3 in"))
    done = cli("explore", "study.toml", "-o", "out")
    best = min(
        float(row["hydrostatics.canoe_draft"])
        for row in rows_of(tmp_path / "out/designs.csv")
        if "beam" not in row["reason"] and "soundness" not in row["reason"]
    )
    assert done.status == 2
    assert "hydrostatics.canoe_draft <= 3 in is met by none" in done.err and f"{best / FOOT:.4g} ft" in done.err
    assert rows_of(tmp_path / "out/frontier.csv") == [] and not (tmp_path / "out/chosen.toml").exists()
    assert "No design is feasible" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_set_changes_every_design_and_so_makes_another_run(cli, in_process, study_from, tmp_path):
    study_from()
    assert (
        cli("sample", "study.toml", "-o", "out", "--evaluations", 2, "--set", "loading.displacement=7000").status == 0
    )
    assert sheerline.load_run(tmp_path / "out").boat(2).loading.displacement == pytest.approx(7000 * POUND)
    assert "differs in its starting boat" in cli("sample", "study.toml", "-o", "out").err
    assert "varies this key" in cli("explore", "study.toml", "--set", "hull.flare=0.3").err


def test_boats_that_sink_are_counted_and_the_run_goes_on(study_from, run_quickly, cheap):
    run = run_quickly(with_budget_and_seed(study_from(cheap + '"loading.displacement" = ["3 t", "30 t"]'), 32))
    sunk = [row for row in run.designs if row["hydrostatics.gm"] is None]
    assert sunk and run.chosen and not any(row["feasible"] for row in sunk)
    assert all(row["reason"] for row in sunk)


def test_a_study_in_which_all_sink_gives_up_and_says_why(cli, in_process, study_from, cheap):
    study_from(cheap + '"loading.displacement" = ["80 t", "90 t"]')
    done = cli("explore", "study.toml", "--evaluations", 5000)
    assert done.status == 2 and "loading.displacement" in done.err
    assert len(sheerline.load_run("study-run")) < 250


def test_a_fault_in_the_physics_fails_one_design(study_from, monkeypatch):
    monkeypatch.setattr(evaluation, "measure_values", lambda evaluation, keys: 1 / 0)
    outcome = evaluation.evaluate(study_from(), [9, 2.5, 0.5, 0])
    assert (outcome.failure, outcome.detail) == ("crashed", "ZeroDivisionError: division by zero")


def test_designs_stay_as_near_a_regressions_range_as_the_starting_boat(study_from, run_quickly):
    study = study_from("sound = false" + SAILING)
    limit = sheerline.analyze(study.boat, ["resistance"])["resistance.range_excess"]
    sound = [row for row in run_quickly(study).designs if row["sailing.regatta_time"]]
    assert {row["feasible"] for row in sound} == {True, False}
    assert all(row["feasible"] == (row["resistance.range_excess"] <= limit * (1 + 1e-9)) for row in sound)
    free = run_quickly(study_from("sound = false\nextrapolate = true" + SAILING), "free")
    assert all(row["feasible"] for row in free.designs if row["sailing.regatta_time"])


def test_robustness_moves_g_mass_and_resistance(study_from, run_quickly):
    """Analytic for G: GM falls by just what G rises."""
    text = 'record = ["hydrostatics.gm", "hydrostatics.displacement", "hydrostatics.loa"]' + SAILING
    run = run_quickly(with_budget_and_seed(study_from(text), 2))
    entry = short_list(run)[0]
    was, cases = entry.values, {case.role: case.values for case in robustness(run.study, entry)}
    rise = 0.005 * was["hydrostatics.loa"]
    assert cases["G higher"]["hydrostatics.gm"] == pytest.approx(was["hydrostatics.gm"] - rise, abs=1e-6)
    assert cases["heavier"]["hydrostatics.displacement"] == pytest.approx(1.05 * was["hydrostatics.displacement"])
    times = [each["sailing.regatta_time"] for each in (cases["less resistance"], was, cases["more resistance"])]
    assert times[0] < times[1] < times[2]


def test_the_short_list_is_distinct_and_begins_with_the_knee(study_from, run_quickly, cheap):
    run = run_quickly(study_from('relatives = ["egret"]' + cheap))
    listed = short_list(run)
    assert listed[0].id == run.chosen["id"] and 4 <= len({entry.id for entry in listed}) == len(listed) <= 6
    assert {entry.id for entry in listed} <= {row["id"] for row in run.frontier}
    start, egret = reference_boats(run.study)
    assert start.values == {key: run.designs[0][key] for key in start.values}
    assert egret.values["hull.beam_on_deck"] == pytest.approx(8.1 * FOOT)


def test_refine_shifts_and_narrows_the_space_and_starts_from_the_best(cli, in_process, study_from, tmp_path):
    variables = '"hull.beam_on_deck" = [7, 8]\n"hull.length_on_deck" = [28, 33]\n"hull.flare" = [0, 0.8]'
    goal = 'sound = false\nmaximize = "hydrostatics.bm"\nrequire = "hydrostatics.loa <= 30"'
    old = sheerline.explore(
        study_from(f'boat = "north-carolina"\n{goal}\n[variables]\n{variables}'), tmp_path / "old", evaluations=250
    )
    assert "shifted up" in cli("refine", "old", "-o", "new", "--no-run").out
    assert not (tmp_path / "new/designs.csv").exists()
    done = cli("refine", "old", "-o", "new", "--evaluations", 80)
    assert done.status == 0 and "G is assumed in the waterline" in done.out
    new = sheerline.load_run(tmp_path / "new")
    beam, length, flare = new.study.variables
    assert (beam.low > 7 * FOOT, beam.high) == (True, pytest.approx(8.25 * FOOT))
    assert length.low < 30 * FOOT < length.high < 32 * FOOT
    assert flare.low == 0 and flare.high < 0.4, "a bound never crosses zero"
    assert new.designs[1]["hydrostatics.bm"] == old.chosen["hydrostatics.bm"] < new.chosen["hydrostatics.bm"]
    assert sheerline.refine(old).variables == new.study.variables

    with (tmp_path / "new/study.toml").open("a") as file:
        file.write("# mine\n")
    assert "left as it is" in cli("refine", "old", "-o", "new").err
    assert cli("refine", "old", "-o", "old").status == 2


def test_the_reports_views_are_linked_and_names_stay_text(study_from, in_process, cheap, tmp_path, open_page):
    name = "<img src=x></script>"
    (tmp_path / "kin.toml").write_text(f'name = "{name}"\n[hull]\nlength_on_deck = 9')
    run = sheerline.explore(study_from(f'name = "{name}"\nrelatives = "kin.toml"' + cheap), tmp_path / "run")
    page = open_page(run.folder / "report.html")
    page.wait_for_selector("html[data-linked]")
    title, rows = page.locator("#picked h3"), page.locator("#designs tbody tr:visible")
    assert page.locator("h1").inner_text() == name and page.locator("img").count() == 0
    assert title.inner_text().startswith(f"Design {run.chosen['id']} ")
    assert rows.count() == page.locator("#parallel .design").count() == max(len(run.frontier), 30)

    deck = page.locator("#picked svg g:nth-child(2) path").first
    shortest = min(run.frontier, key=lambda row: row["hydrostatics.gm"])
    page.locator(f"#designs tr[data-key='{shortest['id']}']").click()
    assert title.inner_text().startswith(f"Design {shortest['id']}")
    assert deck.evaluate("e => e.getBBox().height") == pytest.approx(1000 * shortest["hydrostatics.beam"], abs=8)

    point = page.locator("#plot .scatterlayer .trace:nth-child(3) .point").last
    point.scroll_into_view_if_needed()
    box = point.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=50)
    page.wait_for_function(f"document.querySelector('#designs .selected')?.dataset.key != {shortest['id']}")

    grip = page.locator("#parallel .grip").first
    grip.scroll_into_view_if_needed()
    box = grip.bounding_box()
    page.mouse.move(box["x"] + 8, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 8, box["y"] + box["height"])
    page.mouse.up()
    areas = np.array(page.evaluate("Sheerline.data.boats.filter(boat => boat.id).map(boat => boat.values[0])"))
    assert abs(rows.count() - (areas < (areas.min() + areas.max()) / 2).sum()) <= 1


def test_a_hull_from_a_file_is_stretched_and_travels_with_its_run(cli, study_from, example, tmp_path):
    mesh = hull(Evaluation(example("cruiser"))).mesh
    trimesh.Trimesh(mesh.vertices, mesh.faces).export(tmp_path / "drawn.stl")
    (tmp_path / "boat.toml").write_text('[hull]\nfile = "drawn.stl"\nfile_units = "m"\nbow = "-x"\nup = "+z"')
    stretches = "\n".join(f'"hull.stretch_{way}" = [0.9, 1.1]' for way in ("length", "beam", "depth"))
    study = study_from(f'boat = "boat.toml"\nmaximize = "hydrostatics.loa"\n[variables]\n{stretches}')
    (tmp_path / "drawn.stl").unlink()
    run = runner.run_study(with_budget_and_seed(study, 8), tmp_path / "run", workers=1)
    assert run.designs[0]["hull.stretch_length"] == 1
    for row in run.designs:
        assert row["hydrostatics.loa"] == pytest.approx(run.designs[0]["hydrostatics.loa"] * row["hull.stretch_length"])
    assert_is_her_row(run.folder / "chosen.toml", run.chosen, study.measures)
    assert cli("pick", "run", 3, "-o", "far/three.toml").status == 0
    assert_is_her_row(tmp_path / "far/three.toml", run.designs[2], study.measures)
    assert cli("refine", "run", "--no-run").status == 0


def test_materials_whole_numbers_and_a_brief_in_feet(study_from, run_quickly, tmp_path):
    brief = '[[brief]]\nmeasure = "hydrostatics.loa"\nat_most = 30'
    (tmp_path / "boat.toml").write_text(
        f'units = "imperial"\n[hull]\nlength_on_deck = 33\n[rig]\nsail_area = 450\n{brief}'
    )
    variables = '"spars.spreaders" = [1, 3]\n"structure.material" = { choices = ["steel", "plywood"] }'
    text = f'boat = "boat.toml"\nminimize = "structure.mass"\nrecord = "brief.met"\n[variables]\n{variables}'
    run = sheerline.load_run(run_quickly(study_from(text)).folder)
    assert sorted(row["spars.spreaders"] for row in run.designs) == [1, 1, 2, 2, 3, 3]
    assert run.chosen["structure.material"] == "plywood"
    assert run.chosen["brief.met"] is sheerline.analyze(run.boat(), ["brief"])["brief.met"] is False


def test_a_bare_relative_is_fitted_out_like_the_starting_boat():
    study = sheerline.load_study(example_path("sharpie-study"))
    start, relative = (entry.boat for entry in reference_boats(study)[:2])
    assert relative.hull == study.relatives[0].hull != start.hull
    assert relative.deckhouses == start.deckhouses != study.relatives[0].deckhouses


def test_relatives_sail_the_starting_boats_course(study_from, tmp_path):
    """Analytic: legs twice as long take twice the time."""
    egret = example_path("egret").read_text("utf-8")
    (tmp_path / "boat.toml").write_text(egret.replace("[sailing]\n", "[sailing]\nregatta_miles = 2\n"))
    text = 'relatives = "cruiser"' + SAILING
    usual = reference_boats(study_from(text))[1].values["sailing.regatta_time"]
    longer = reference_boats(study_from(text.replace('boat = "cruiser"', 'boat = "boat.toml"')))[1]
    assert longer.values["sailing.regatta_time"] == pytest.approx(2 * usual)
