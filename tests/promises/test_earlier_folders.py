"""Folders that the first release wrote. Its CFD case is cut down to its records, and its forces are made up."""

import csv
import shutil
from pathlib import Path

import pytest

import sheerline

STORED = Path(__file__).parent / "format-1"


@pytest.fixture
def stored(tmp_path):
    return Path(shutil.copytree(STORED, tmp_path / "stored"))


def test_a_cfd_folder_of_format_1_is_collected(cli, stored):
    assert cli("cfd", stored / "cfd", "--no-run").status == 0
    with (stored / "cfd" / "results.csv").open(encoding="utf-8-sig", newline="") as text:
        (row,) = csv.DictReader(text)
    assert (row["status"], float(row["pressure"])) == ("converged", pytest.approx(400))
    assert float(row["friction"]) == pytest.approx(224.4, rel=0.01)  # as the release collected it
    assert (stored / "cfd" / "correction.toml").is_file()


def test_an_earlier_run_is_picked_from_and_refined_but_not_mixed_with_new_designs(cli, stored):
    assert cli("pick", stored / "run", "-o", "picked.toml").status == 0
    assert sheerline.load_boat("picked.toml").hull == sheerline.load_boat(stored / "run" / "chosen.toml").hull
    refused = cli("explore", stored / "study.toml", "-o", stored / "run")
    assert refused.status == 2 and "sheerline refine" in refused.err
    assert "version of Sheerline" in refused.err and "soundness" not in refused.err


@pytest.mark.parametrize("locked", [False, True])
def test_a_study_with_no_winner_says_if_she_was_judged_keel_up(stored, locked):
    (stored / "strict.toml").write_text(
        'boat = "boat.toml"\nevaluations = 4\nminimize = ["hydrostatics.loa"]\nrequire = ["stability.stix >= 90"]\n'
        f'set = {{ "keel.locks_down" = {str(locked).lower()} }}\nvariables = {{ "hull.bow_rake" = [0, 20] }}\n'
    )
    with pytest.raises(sheerline.InputError, match="is feasible") as refusal:
        sheerline.explore(sheerline.load_study(stored / "strict.toml"), stored / "strict", workers=1)
    assert ("keel.locks_down" in str(refusal.value)) != locked
