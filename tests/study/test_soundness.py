"""A study holds its winners to being sound."""

import pytest

import sheerline
from sheerline.study.advice import soundness_warning, why_none_feasible
from sheerline.study.run import designs_of

SMALLEST_RUDDER = """
boat = "cruiser-racer"
minimize = ["foils.rudder_area"]
evaluations = 40

[variables]
"rudder.span" = [0.3, 1.5]
"rudder.root_chord" = [0.15, 0.7]
"""


def shortfall(boat):
    return sheerline.analyze(boat, "soundness.shortfall")["soundness.shortfall"]


def test_the_winner_is_sound_and_the_tables_keep_their_columns(study_from, run_quickly):
    run = run_quickly(study_from(SMALLEST_RUDDER))
    assert shortfall(run.boat()) == 0
    assert soundness_warning(run.study, run.boat()) == ""
    assert "misses soundness" in {row["reason"] for row in run.designs}
    assert "soundness.shortfall" not in run.designs[0]
    assert sheerline.load_run(run.folder).designs == run.designs


def test_it_can_be_turned_off(study_from, run_quickly):
    run = run_quickly(study_from('sound = false\nrecord = ["soundness.shortfall"]' + SMALLEST_RUDDER))
    assert run.chosen["soundness.shortfall"] > 0
    assert "steering_upright" in soundness_warning(run.study, run.boat())


def test_an_unsound_starting_boat_sets_the_bar_with_a_warning(study_from, run_quickly):
    run = run_quickly(study_from(SMALLEST_RUDDER + '[set]\n"rudder.span" = 0.7\n"rudder.root_chord" = 0.3\n'))
    assert 0 < shortfall(run.boat()) <= shortfall(run.study.boat)
    assert "The starting boat is not sound" in soundness_warning(run.study, run.boat())


@pytest.mark.parametrize("word", ["steering_upright", "sound = false"])
def test_if_no_design_is_sound_the_advice_says_why(study_from, run_quickly, word):
    run = run_quickly(study_from(SMALLEST_RUDDER.replace("1.5]", "0.4]").replace("0.7]", "0.2]").replace("40", "6")))
    assert word in " ".join(why_none_feasible(designs_of(run)))
