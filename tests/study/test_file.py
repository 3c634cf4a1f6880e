import json

import numpy as np
import pytest

import sheerline
from sheerline import InputError
from sheerline.constants import FOOT, INCH
from sheerline.examples import example_path, examples
from sheerline.study.evaluation import evaluate
from sheerline.study.serialization import deserialize_study, serialize_study, study_fingerprint
from sheerline.study.writing import write_study

HEAD = 'boat = "sharpie"\nminimize = ["hydrostatics.loa"]\n'
LENGTH = '[variables]\n"hull.length_on_deck" = [28, 33]\n'
RICH = """
boat = "sharpie"
relatives = ["egret"]
maximize = "effectiveness.overall"
minimize = ["hull.length_on_deck"]
require = ["0.5 <= hydrostatics.prismatic <= 0.7", "stability.category in B, C", "keel.kind != fin"]
record = ["hydrostatics.lwl"]

[variables]
"hull.length_on_deck / hull.beam_on_deck" = [3.5, 4.5]
hull.length_on_deck = { range = ["28 ft", "33 ft"], step = "6 in" }
"Keel.Kind" = { choices = ["Swing", "fin"] }
"hull.canoe_draft" = { choices = ["14 in", 1.25] }
"rig.square_top" = { choices = [true, false] }

[effectiveness.overall]
"stability.stix" = { weight = 3, worst = 20, best = 40 }
hydrostatics.beam = { worst = "10 ft", best = "6 ft" }

[[start]]
"hull.length_on_deck" = 30
"keel.kind" = "fin"
"hull.canoe_draft" = 1.25
"""


@pytest.mark.parametrize("name", [name for name in examples() if name.endswith("-study")])
def test_every_shipped_study_loads(name):
    assert len(sheerline.load_study(example_path(name)).objectives) >= 2


def test_bare_numbers_follow_the_boat_unless_the_study_has_units(study_from):
    assert study_from(HEAD + LENGTH).variables[0].low == 28 * FOOT
    assert study_from('units = "metric"\n' + HEAD + LENGTH).variables[0].low == 28


def test_set_changes_the_starting_boat_and_her_relatives(study_from):
    study = study_from('relatives = "cruiser"\n' + HEAD + LENGTH + '[set]\nloading.vcg = 1\n"keel.kind" = "bulb"')
    assert {(boat.loading.vcg, boat.keel.kind) for boat in (study.boat, *study.relatives)} == {(FOOT, "bulb")}


def test_each_kind_of_variable_sets_its_key(study_from):
    study = study_from(RICH)
    numbers = study.from_unit_cube(np.array([[0.5, 0.3, 0.9, 0.1, 0.9]]))[0].tolist()
    boat = study.boat_with(numbers)
    assert boat.hull.length_on_deck == pytest.approx(29.5 * FOOT)
    assert boat.hull.beam_on_deck == pytest.approx(29.5 * FOOT / 4)
    assert (boat.keel.kind, boat.rig.square_top) == ("fin", False)
    assert boat.hull.canoe_draft == pytest.approx(14 * INCH)
    np.testing.assert_allclose(study.starts, [[np.nan, 30 * FOOT, 1, 1, np.nan]])


def test_a_ratio_sets_its_first_key_when_that_is_not_varied(study_from):
    study = study_from(HEAD + '[variables]\n"hull.canoe_draft / hull.beam_on_deck" = [0.1, 0.2]')
    assert study.boat_with([0.2]).hull.canoe_draft == pytest.approx(0.2 * 8.5 * FOOT)


def test_steps_are_equally_likely_and_reach_both_ends(study_from):
    length = study_from(RICH).variables[1]
    values, counts = np.unique(length.from_unit(np.linspace(0, 1, 1100), "imperial"), return_counts=True)
    np.testing.assert_allclose(values / FOOT, np.arange(28, 33.1, 0.5))
    assert set(counts) == {100}
    assert (length.from_unit(length.to_unit(values), "imperial") == values).all()


def test_effectiveness_is_the_weighted_mean_of_worths(study_from):
    """Analytic."""
    study = study_from(RICH)
    values = dict(zip(study.measures, evaluate(study, [4.0, 32 * FOOT, 0, 0, 0]).values, strict=True))
    assert values["effectiveness.overall"] == pytest.approx((3 * (values["stability.stix"] - 20) / 20 + 0.5) / 4)
    assert study.effectiveness[0].of({"stability.stix": 50, "hydrostatics.beam": 9}) == 0.75


@pytest.mark.parametrize(
    ("text", "good", "bad"),
    [
        ("hydrostatics.beam <= 8 ft 6 in", 8.5 * FOOT * (1 + 1e-15), 8.501 * FOOT),
        ("8'6\\\" ≥ hydrostatics.beam", 8.5 * FOOT, 8.501 * FOOT),
        ("hydrostatics.displacement>8,267 lb", 3750, 3749),
        ("stability.stix < 23", 22.9, 23),
        ("stability.stix = 23", 23, 23.1),
        ("stability.category in [A, B]", "B", "C"),
        ("stability.category != none", "D", "none"),
    ],
)
def test_requirements(study_from, text, good, bad):
    (requirement,) = study_from(f'require = ["{text}"]\n' + HEAD + LENGTH).requirements
    assert requirement.shortfall(good) == 0 < requirement.shortfall(bad)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (HEAD + LENGTH + '"hull.beam_on_dek" = [7, 8]', "line 5.*Did you mean beam_on_deck"),
        (HEAD + LENGTH + '"hull.beam_on_deck" = ["7 kg", 8]', "line 5.*a mass, not a length"),
        (HEAD + LENGTH + '"hull.flare" = [0.7, 0.4]', "lower end first"),
        (HEAD + LENGTH + '"hull.flare" = [0, 4]', "out of range"),
        (HEAD + LENGTH + '"hull.flare" = 0.4', "a range has two values"),
        (HEAD + LENGTH + '"hull.flare" = { range = [0, 1], stepp = 1 }', "Did you mean step"),
        (HEAD + LENGTH + '"hull.flare" = { range = [0, 1], step = 0 }', "a step must be"),
        (HEAD + LENGTH + '"keel.kind" = ["fin", "swing"]', "Give { choices"),
        (HEAD + LENGTH + '"keel.kind" = { choices = ["finn"] }', "Did you mean fin"),
        (HEAD + LENGTH + '"stability.heel" = [0, 9]', "cannot be varied"),
        (HEAD + LENGTH + '"HULL.length_on_deck" = [7, 8]', "varied twice"),
        (HEAD + LENGTH + '"hull.lwl" = [7, 8]', "do not suit the starting boat"),
        (HEAD + LENGTH + '"loading.vcg" = [0, 1]\n"loading.gm" = [1, 2]', "says the same thing"),
        (HEAD + LENGTH + '"keel.span / keel.root_chord" = [1, 2]', "does not give keel.root_chord"),
        (HEAD + LENGTH + '[[start]]\n"hull.flare" = 1', "not a variable"),
        (HEAD + LENGTH + '[effectiveness.all]\n"stability.stix" = { weight = 1 }', "line 6.*worst"),
        (HEAD + LENGTH + '[set]\n"loading.vgc" = 1', "line 6.*Did you mean vcg"),
        (HEAD + "[variables]", "give from 1 to"),
        (HEAD, "variables: this key is needed"),
        (HEAD + 'maximise = ["stability.stix"]\n' + LENGTH, "line 3.*Did you mean maximize"),
        (HEAD + 'maximize = ["stability.stiks"]\n' + LENGTH, "line 3.*Did you mean stability.stix"),
        (HEAD + 'maximize = ["stability.gz"]\n' + LENGTH, "whole list"),
        (HEAD + 'maximize = ["stability.category"]\n' + LENGTH, "not a number"),
        (HEAD + 'maximize = ["hydrostatics.loa"]\n' + LENGTH, "objective twice"),
        (HEAD + f"maximize = {[f'stability.f{n}' for n in ('ds', 'ir', 'kr', 'dl', 'bd')]}\n" + LENGTH, "limit is 5"),
        (HEAD + 'require = ["stability.stix 23"]\n' + LENGTH, "compare it with a limit"),
        (HEAD + 'require = ["stability.category >= B"]\n' + LENGTH, "in A, B"),
        (HEAD + 'require = ["hydrostatics.beam < 3 kg"]\n' + LENGTH, "a mass, not a length"),
        (HEAD + 'require = ["keel.kind == fn"]\n' + LENGTH + '"keel.kind" = { choices = ["fin"] }', "Did you mean fin"),
        (HEAD + "evaluations = 2000000\n" + LENGTH, "from 1 to 1000000"),
        (HEAD + "format = 2\nnovelty = 1\n" + LENGTH, "Upgrade"),
        ('boat = "sharpie"\n' + LENGTH, "needs an objective"),
        (HEAD.replace("sharpie", "lost.toml") + LENGTH, "line 1.*no such file"),
        ("[hull]\nloa = 9", "is a boat, not a study"),
    ],
)
def test_bad_input_names_the_place_and_the_fix(study_from, text, said):
    with pytest.raises(InputError, match=f"study.toml.*{said}"):
        study_from(text)


def test_a_stored_study_reads_no_file_from_disk(study_from, tmp_path):
    (tmp_path / "mine.stl").write_text("solid")
    data, files = serialize_study(study_from(HEAD + LENGTH))
    data["boats"]["sharpie"]["hull"] = {"file": str(tmp_path / "mine.stl")}
    with pytest.raises(InputError, match="lies outside"):
        deserialize_study(data, files)


def test_a_study_survives_its_store_and_its_own_file(study_from, tmp_path):
    study = study_from(RICH)
    data, files = serialize_study(study)
    write_study(study, tmp_path / "elsewhere" / "copy.toml")
    for copy in (
        deserialize_study(json.loads(json.dumps(data)), files),
        sheerline.load_study(tmp_path / "elsewhere/copy.toml"),
    ):
        assert study_fingerprint(copy, "search") == study_fingerprint(study, "search")
        assert [boat.hull for boat in copy.relatives] == [boat.hull for boat in study.relatives]
