"""The library, as it is used from a script or a notebook."""

import ast
import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import sheerline
from sheerline.processes import in_parallel

NOTEBOOK = Path(__file__).parents[1] / "docs" / "tour.ipynb"


def test_the_notebook_runs_and_shows_its_results(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, shown = {"__name__": "__main__"}, []
    for cell in json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            *body, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(body, []), "cell", "exec"), names)
            shown.append(eval(compile(ast.Expression(last.value), "cell", "eval"), names))
    boat, analysis, speeds, figure, heights, run, frontier, _ = shown
    assert "<svg" in boat._repr_html_() and "Sure category" in analysis._repr_html_()
    assert len(analysis._repr_html_()) < 60_000 and f"{run.chosen['id']}, chosen" in run._repr_html_()
    assert speeds.loc[12, 90] == analysis["sailing.speed"][list(speeds.index).index(12)][list(speeds).index(90)]
    assert figure.data and list(heights["hydrostatics.gm"].diff()[1:]) == pytest.approx([-0.1] * 3, abs=2e-3)
    mine = sheerline.analyze(sheerline.load_boat("mine.toml"), "hydrostatics")
    stiffness = mine["hydrostatics.gm"] * mine["hydrostatics.displacement"]
    assert frontier.loc[run.chosen["id"], "function.stiffness"] == pytest.approx(stiffness)
    assert "Sure category" in Path("mine.html").read_text(encoding="utf-8")


def test_a_file_comes_before_an_example_of_its_name_and_a_boat_is_saved_whole(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sharpie = sheerline.load_boat("Sharpie").with_values({"name": "<b>Mine</b>", "loading.vcg": 0.1})
    sharpie.save("cruiser.toml")
    again = sheerline.load_boat("cruiser")
    assert again.name == sharpie.name and "<b>" not in again._repr_html_()
    before, after = (sheerline.analyze(each, "hydrostatics.gm")["hydrostatics.gm"] for each in (sharpie, again))
    assert after == pytest.approx(before)
    with pytest.raises(sheerline.InputError, match="Did you mean sharpie"):
        sheerline.load_boat("sharpy")
    with pytest.raises(sheerline.InputError, match=r"sheerline\.export"):
        sharpie.save("hull.stl")


def test_an_analysis_iterates_and_gives_tables(example, monkeypatch):
    analysis = sheerline.analyze(example("sharpie"), ["hydrostatics", "stability", "soundness.checks"])
    assert len(analysis) == len(dict(analysis)) and all(key in analysis for key in analysis)
    assert list(analysis.table().loc["hydrostatics.gm"]) == [analysis["hydrostatics.gm"], "m", "GM"]
    assert all(key.startswith("stability.") for key in analysis.table("stability").index)
    assert list(analysis.table("stability.heel", "stability.gz")["stability.gz"]) == analysis["stability.gz"]
    assert analysis.table("soundness.checks")["passed"].all()
    for wrong, advice in (("sailing", "not computed"), ("hydrostatics.gm", "one value")):
        with pytest.raises(sheerline.InputError, match=advice):
            analysis.table(wrong)
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(sheerline.InputError, match="pip install pandas"):
        analysis.table()


def test_a_pickled_analysis_keeps_her_results_notes_and_figures(example):
    analysis = sheerline.analyze(example("sharpie"), ["stability", "hydrostatics.gm"])
    copy = pickle.loads(pickle.dumps(analysis))
    assert copy.to_dict() == analysis.to_dict() and copy.warnings and list(copy) == list(analysis)
    assert copy.figures()["gz-curve"] == analysis.figures()["gz-curve"]


def test_many_boats_keep_their_order_and_a_bad_one_is_named(example):
    boats = [example("sharpie"), "no-such-boat", "cruiser"]
    first, error, last = sheerline.analyze_many(boats, "hydrostatics", keep_errors=True)
    assert first.to_dict() == sheerline.analyze(boats[0], "hydrostatics").to_dict() and last.boat == example("cruiser")
    assert isinstance(error, sheerline.InputError) and sheerline.analyze_many([]) == []
    with pytest.raises(sheerline.InputError, match=r"boats\[1\]"):
        sheerline.analyze_many(boats, "hydrostatics")
    for wrong in ({"only": "hydrostatic"}, {"workers": 0}):
        with pytest.raises(sheerline.InputError):
            sheerline.analyze_many(boats[:1], keep_errors=True, **wrong)


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    (tmp_path / "script.py").write_text(
        "import sheerline\n"
        "print('started')\n"
        "boats = [sheerline.load_boat('sharpie').with_values({'loading.vcg': k / 100}) for k in range(9)]\n"
        "found = sheerline.analyze_many(boats, ['hydrostatics.gm'], workers=2)\n"
        "print([each.boat for each in found] == boats)\n"
    )
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["started", "True"]


HELPED = """
import os, time
from pathlib import Path

def square(job):
    caller, mark, number, dies = job
    if os.getpid() != caller and number:
        Path(mark).touch()
        if dies:
            os._exit(1)
    while number and not Path(mark).exists():  # so that a helper is sure to get some of the work
        time.sleep(0.01)
    return number**2, os.getpid()
"""


@pytest.mark.parametrize("dies", [False, True])
def test_helpers_share_the_work_and_one_that_dies_loses_none(tmp_path, monkeypatch, dies):
    (tmp_path / "helped.py").write_text(HELPED)
    monkeypatch.syspath_prepend(tmp_path)
    from helped import square

    jobs = [(os.getpid(), str(tmp_path / "mark"), number, dies) for number in range(12)]
    squares, processes = zip(*in_parallel(square, jobs, workers=2), strict=True)
    assert list(squares) == [number**2 for number in range(12)] and len(set(processes)) == (1 if dies else 2)
