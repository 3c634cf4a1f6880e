"""From a brief to her boat, her files and her answer. The checks analyse her afresh."""

from types import SimpleNamespace

import pytest

import sheerline
from sheerline.analysis.view import view_of
from sheerline.cli.app import run
from sheerline.concept.answer import answer_of
from sheerline.concept.brief import read_brief
from sheerline.concept.conflict import _Search, impossible
from sheerline.concept.files import _lines_of
from sheerline.concept.start import Designer
from sheerline.errors import InputError
from sheerline.geometry.panels import STRAIN_LIMIT, hull_panels

BRIEF = {
    "name": '<b>Tern</b> "II"',
    "use": "cruiser-racer",
    "max_length": "29 ft",
    "max_draft": "1.3 m",
    "berths": 4,
    "category": "C",
    "material": "plywood",
    "keel": ["fin", "bulb"],
    "priorities": ["speed", "room"],
    "require": ["stability.avs >= 112"],
}


@pytest.fixture(scope="module")
def designed(tmp_path_factory):
    return sheerline.design(BRIEF, tmp_path_factory.mktemp("design") / "run", evaluations=12, workers=1)


def test_the_chosen_boat_is_sound_floats_on_her_lines_and_meets_the_brief(designed):
    boat = sheerline.load_boat(designed.folder / "chosen.toml")
    found = sheerline.analyze(boat, ["hydrostatics", "stability", "accommodation", "soundness", "brief"])
    assert found["soundness.sound"] and found["brief.met"] and found["accommodation.fits"]
    assert 8.2 < found["hydrostatics.loa"] <= 8.8392 and found["hydrostatics.draft"] <= 1.3
    assert found["stability.sure_category"] in "ABC" and found["stability.avs"] >= 112
    assert found["accommodation.berths"] >= 4 and {"galley", "head"} <= {space.kind for space in boat.spaces}
    assert abs(found["hydrostatics.sinkage"]) < 0.003 * 8.2 and abs(found["hydrostatics.trim"]) < 0.2
    assert boat.hull.chines and boat.structure.material == "plywood"


def test_her_plywood_panels_bend_from_flat_sheets(designed):
    panels = hull_panels(view_of(designed.boat()).hull.net)
    assert max(panel.strain for panel in panels) < STRAIN_LIMIT


def test_the_first_design_already_meets_it_and_the_search_betters_her(designed):
    first, chosen = designed.designs[0], designed.chosen
    assert first["feasible"]
    assert chosen["sailing.regatta_time"] < 0.995 * first["sailing.regatta_time"]


def test_our_bounds_move_and_the_owners_do_not(designed):
    text = (designed.folder / "study.toml").read_text(encoding="utf-8")
    variables = {each.name: each for each in designed.study.variables}
    assert "moved out where the best pressed on it" in text
    assert variables["keel.draft"].high <= 1.3 and variables["hull.length_on_deck"].high <= 8.8392
    assert set(variables["keel.kind"].choices) == {"fin", "bulb"}


def test_the_answer_tells_each_line_its_cost_and_other_boats(designed):
    answer = answer_of(designed)
    lines = {line.asked: line for line in answer.lines}
    assert len(lines) == 7 and all(line.met for line in answer.lines)
    assert lines["No longer than 29 ft"].reached.endswith(" ft")
    assert "15 cm more draft" in lines["Draws no more than 1.3 m"].cost
    assert "faster" in lines["Draws no more than 1.3 m"].cost
    assert len(answer.alternatives) >= 3
    for other in answer.alternatives:
        assert other.gains and other.id != answer.id and designed.designs[other.id - 1]["feasible"]


def test_the_report_leads_with_the_answer_and_keeps_her_name_as_text(designed):
    page = (designed.folder / "report.html").read_text(encoding="utf-8")
    assert page.index('<section id="answer">') < page.index('<section id="result">')
    assert "Among real cruiser-racers" in page and "<b>Tern" not in page


def test_the_folder_is_an_ordinary_run(designed, capsys):
    folder = designed.folder
    assert run(["explore", str(folder / "study.toml"), "-o", str(folder), "--workers", "1"]) == 0
    said = capsys.readouterr()
    assert "carrying on after 12 designs" in said.err and "Your boat: " in said.out
    refined = sheerline.refine(sheerline.load_run(folder))
    assert refined.on_lines and refined.ties == designed.study.ties


def test_edited_files_are_left_alone(tmp_path, capsys):
    command = [
        "design",
        "--use",
        "daysailer",
        "--max-length",
        "4.5",
        "--material",
        "plywood",
        "--no-run",
        "-o",
        str(tmp_path),
    ]
    (tmp_path / "boat.toml").write_text("# mine\n")
    assert run(command) == 2
    assert "has been left as it is" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["boat.toml"]


def test_sharpies_as_relatives_give_a_sharpie():
    keys = {"use": "trailer-sailer", "max_length": 8.5, "material": "plywood", "relatives": ["egret", "north-carolina"]}
    start = Designer().start(read_brief(None, keys))
    hull = start.boat.hull
    assert not start.misses
    assert (hull.deadrise, hull.bilge_tightness, start.boat.rig.kind, start.boat.keel.kind) == (
        0,
        0,
        "cat-ketch",
        "swing",
    )


def test_an_impossible_brief_gets_a_change_that_does():
    keys = {"use": "daysailer", "max_length": 4, "people": 7, "material": "plywood"}
    brief = read_brief(None, keys)
    error = impossible(brief, Designer().start(brief))
    assert isinstance(error, InputError)
    assert "people = 7, max_length = 4 m" in str(error)
    assert [list(change.keys) for change in error.changes] == [["people"], ["max_length"]]
    assert not Designer().start(read_brief(None, keys | error.changes[1].keys)).misses


def test_a_boat_shrunk_for_her_weight_blames_that_limit_and_keeps_a_berth():
    brief = read_brief(None, {"use": "trailer-sailer", "max_length": 7, "berths": 2, "max_displacement": 300})
    margins = {"max_length": 0.2, "max_displacement": -1.0, "berths": -0.5}
    nearest = SimpleNamespace(margins=margins, is_too_small=True, was_shrunk=True, layout=SimpleNamespace(berths=2))
    search = _Search(brief, nearest)
    assert search.suspects() == ["max_displacement", "berths"]
    assert search._lesser("berths") == [1]


def test_bare_imperial_figures_stay_imperial_in_her_file():
    keys = {"use": "racer", "units": "imperial", "max_length": 22, "max_displacement": 1900}
    lines = _lines_of(read_brief(None, keys | {"require": ["rig.area <= 300"]}))
    assert [line["at_most"] for line in lines] == ["22 ft", "1900 lb", "300 ft2"]


def test_several_hopeless_limits_are_eased_together_and_the_others_are_kept():
    keys = {"use": "daysailer", "max_length": 4, "material": "plywood", "rig": "sloop", "max_beam": 3}
    change = _Search(read_brief(None, keys | {"max_cost": 100, "max_draft": 0.05}), None).all_lifted()
    assert list(change.keys) == ["max_draft", "max_cost"]
