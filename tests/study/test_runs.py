"""Runs are durable: however one is cut off, the same command ends with the same tables."""

import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress

import pytest

import sheerline
from sheerline import InputError
from sheerline.report.run_background import BackgroundRun
from sheerline.study import runner
from sheerline.study.file import with_budget_and_seed
from sheerline.study.run import ending_of, load_run, refresh, state_of
from sheerline.study.store import STORE, exclusive_lock


def wait_for_designs(folder, alive):
    while alive():
        with suppress(InputError):
            if len(run := load_run(folder)):
                return run
        time.sleep(0.02)
    raise AssertionError("the run ended before it had a design")


def test_a_larger_budget_extends_a_run_even_from_within_a_generation(study_from, run_quickly, tables, expected):
    for budget in (1, 5, 37):
        assert len(run_quickly(with_budget_and_seed(study_from(), budget))) == budget
    run = run_quickly(study_from())
    assert tables(run.folder) == expected
    assert tables(run_quickly(with_budget_and_seed(study_from(), 50)).folder) == expected, (
        "a smaller budget loses nothing"
    )
    assert load_run(run.folder).designs == run.designs


def test_another_seed_gives_other_designs(study_from, run_quickly, tables, expected):
    assert tables(run_quickly(with_budget_and_seed(study_from(), seed=1)).folder)[0] != expected[0]


@pytest.mark.skipif(sys.platform == "win32", reason="sends signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_run_carries_on_after_ctrl_c_and_kill(study_from, run_quickly, tmp_path, name):
    study, folder = study_from(), tmp_path / "run"
    command = [sys.executable, "-m", "sheerline", "explore", "study.toml", "-o", "run", "--workers", "1"]
    with subprocess.Popen(
        [*command, "--evaluations", "9000"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            run = wait_for_designs(folder, lambda: process.poll() is None)
            assert state_of(run) == "running"
        finally:
            process.send_signal(getattr(signal, name))
        said = process.stderr.read()  # ends only when the worker, which shares the pipe, has gone too
    assert "Traceback" not in said
    assert name == "SIGKILL" or (process.returncode == 1 and "same command" in said)
    refresh(run)
    assert state_of(run) == "stopped"
    longer = with_budget_and_seed(study, len(run) + 40)
    assert run_quickly(longer).designs == run_quickly(longer, "straight").designs


def test_a_full_disk_loses_no_finished_generation(study_from, run_quickly, monkeypatch, tables, expected, tmp_path):
    run_quickly(with_budget_and_seed(study_from(), 20))
    connect = sqlite3.connect

    def cramped(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute(f"PRAGMA max_page_count = {(tmp_path / 'run' / STORE).stat().st_size // 4096}")
        return connection

    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"full.*same command"):
        patch.setattr(sqlite3, "connect", lambda path, **o: (cramped if path.name == STORE else connect)(path, **o))
        run_quickly(study_from())
    assert 20 <= len(load_run(tmp_path / "run")) < 120
    assert tables(run_quickly(study_from()).folder) == expected


@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        ("17 in", "16 in", "requirements"),
        ('"33 ft"', '"34 ft"', "variables"),
        ('"hydrostatics.gm"', '"hydrostatics.bm"', "objectives"),
        ('"north-carolina"', '"egret"', "starting boat"),
        ("evaluations", "seed = 4\nevaluations", "seed"),
    ],
)
def test_a_changed_study_leaves_a_run_alone(study_from, run_quickly, cheap, old, new, part):
    folder = run_quickly(with_budget_and_seed(study_from(), 3)).folder
    before = {file: file.read_bytes() for file in folder.iterdir()}
    with pytest.raises(InputError, match=f"differs in its {part},"):
        run_quickly(study_from(cheap.replace(old, new)))
    assert {file: file.read_bytes() for file in folder.iterdir()} == before


def test_comments_names_and_relatives_do_not_make_another_study(study_from, run_quickly, cheap):
    run_quickly(with_budget_and_seed(study_from(), 3))
    run = run_quickly(with_budget_and_seed(study_from(f'# mine\nname = "New"\nrelatives = ["egret"]\n{cheap}'), 6))
    assert (len(run), len(load_run(run.folder).study.relatives)) == (6, 1)


def test_with_no_folder_named_a_changed_study_gets_its_own(study_from, run_quickly, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    run_quickly(with_budget_and_seed(study_from(), 3), "study-run")
    assert runner.default_folder(study_from()).name == "study-run"
    assert runner.default_folder(with_budget_and_seed(study_from(), seed=2)).name == "study-run-2"


def test_a_second_run_is_kept_out(study_from, run_quickly, tmp_path):
    with exclusive_lock(tmp_path / "run"), pytest.raises(InputError, match="in use by another run"):
        run_quickly(study_from())


def test_other_files_and_other_stores_are_refused(study_from, run_quickly, tmp_path):
    study = with_budget_and_seed(study_from(), 2)
    for name, file, said in (("a", "chosen.toml", "not of a run"), ("b", STORE, "damaged")):
        (tmp_path / name).mkdir()
        (tmp_path / name / file).write_text("mine " * 50)
        with pytest.raises(InputError, match=said):
            run_quickly(study, name)
        assert (tmp_path / name / file).read_text() == "mine " * 50
    with pytest.raises(InputError, match="cannot be made into a run folder"):
        run_quickly(study, "study.toml")
    with closing(sqlite3.connect(run_quickly(study).folder / STORE)) as store:
        store.execute("PRAGMA user_version = 2")
    with pytest.raises(InputError, match="Upgrade"):
        sheerline.load_run(tmp_path / "run")


def test_a_search_stops_when_it_stalls_and_goes_on_when_told(study_from, run_quickly):
    text = 'boat = "north-carolina"\nminimize = "hydrostatics.loa"\nevaluations = 400\n'
    text += '[variables]\n"hull.length_on_deck" = [28, 33]'
    run = run_quickly(study_from("patience = 60\n" + text))
    assert ending_of(run) == "stalled" and 120 <= len(run) < 400
    assert len(run_quickly(study_from("patience = 60\n" + text))) == len(run)
    assert len(run_quickly(study_from("patience = 0\n" + text))) == 400


def test_a_small_space_is_tried_once_through(study_from, run_quickly):
    variables = '"keel.kind" = { choices = ["fin", "swing"] }\n"hull.flare" = { range = [0, 0.6], step = 0.1 }'
    goal = 'sound = false\nmaximize = "hydrostatics.gm"'
    run = run_quickly(study_from(f'boat = "north-carolina"\n{goal}\n[variables]\n{variables}'))
    assert (ending_of(run), len(run), run.chosen["hull.flare"]) == ("exhausted", 14, 0)


def test_a_run_in_the_background_can_be_read_stopped_and_carried_on(study_from, run_quickly, tmp_path):
    background = BackgroundRun(with_budget_and_seed(study_from(), 9000), tmp_path / "run", 1)
    try:
        run = wait_for_designs(background.folder, lambda: background.running)
    finally:
        background.stop()
    refresh(run)
    assert (background.running, background.error, state_of(run)) == (False, "", "stopped")
    assert run.boat().name == f"study, design {run.chosen['id']}"
