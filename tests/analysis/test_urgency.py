from pathlib import Path

import pytest

import sheerline
from sheerline.analysis.urgency import Urgency, attention
from sheerline.methods import Method, Range
from sheerline.notes import Caution, Notes


def told(*warnings, shown=()):
    found = attention(warnings, set(shown).__contains__)
    return [(concern.urgency, concern.text) for concern in found.concerns], found.left_out


def test_safety_comes_first_and_is_never_left_out():
    concerns, left_out = told(
        Caution("resistance", "Extrapolated."),
        Caution("seakeeping.heave_rao", "Not tabulated."),
        Caution("hull.bow", "Guessed."),
        Caution("seakeeping.significant_roll", "She may broach."),
        Caution("stability", "No STIX.", is_lack=True),
        Caution("soundness.sound", "Her keel is weak."),
        Caution("a.new_section", "Unheard of."),
    )
    texts = ["Her keel is weak.", "She may broach.", "Guessed.", "Unheard of.", "Extrapolated.", "No STIX."]
    assert [text for _, text in concerns] == texts and left_out == 1


def test_repeats_are_merged_but_each_action_stands_alone():
    lacks = [Caution(f"rig.{name}", f"rig.{name} has no value: she has no stays.", is_lack=True) for name in "abc"]
    speeds = [
        Caution("resistance", "Too full."),
        Caution("resistance.total", "Too fast."),
        Caution("sailing", "Too full."),
    ]
    actions = [Caution("hull.file", "Holed."), Caution("hull.file", "Cut short.")]
    assert told(*lacks, *speeds, *actions, shown=["rig.a", "rig.b"]) == (
        [
            (Urgency.CHECK, "Holed."),
            (Urgency.CHECK, "Cut short."),
            (Urgency.LESS_SURE, "Too full. Too fast."),
            (Urgency.MISSING, "rig.a has no value: she has no stays. Nor has rig.b."),
        ],
        1,
    )


@pytest.mark.parametrize(("value", "warned"), [(0.51896, False), (0.5186, False), (0.6004, False), (0.5184, True)])
def test_a_value_that_rounds_to_its_limit_is_not_outside_it(value, warned):
    notes = Notes()
    excess = Method("the series", "", (Range("Cp", 0.519, 0.6),)).check({"Cp": value}, notes, "resistance")
    assert bool(notes.warnings) == bool(excess) == warned


def test_the_built_in_boat_prints_few_warnings_and_a_figure_that_is_asked_for_keeps_its_own(cli):
    done = cli("analyze")
    printed = [line for line in done.err.splitlines() if line.startswith("Warning")]
    assert len(printed) <= 3 and "locked down" in printed[0] and "delft_added_resistance" not in done.err
    assert "Sure category" in done.out.splitlines()[1] and "checks of soundness" in done.out.splitlines()[2]
    assert "delft_added_resistance" in cli("analyze", "--only", "seakeeping").err


def test_a_boat_that_capsizes_says_so_before_all_else(example):
    first = sheerline.analyze(example("sharpie").with_values({"loading.vcg": 1.3}), ["resistance", "hydrostatics"])
    assert "will not stay upright" in first.warnings[0]


def test_a_bare_hull_is_told_once_of_each_thing_that_she_lacks(cli):
    Path("bare.toml").write_text('[hull]\nlength_on_deck = 8\n[keel]\nkind = "none"', encoding="utf-8")
    assert "ballast_ratio" not in cli("analyze", "bare.toml", "--only", "ratios.sail_area_displacement").err
    assert cli("analyze", "bare.toml", "--only", "ratios").err.count("they need rig.sail_area") == 1


def test_a_boat_that_is_only_partly_checked_is_not_said_to_pass_all(cli):
    cli("export", "cruiser", "-o", "hull.stl")
    assert "only partly checked" in cli("analyze", "hull.stl", "--only", "soundness").out
