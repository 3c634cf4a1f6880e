"""An alias is accepted wherever its key is, and results keep the key."""

import pytest

import sheerline
from sheerline.analysis.sections import all_measures, find_measure, find_section
from sheerline.boat.keys import folded
from sheerline.boat.table import declared_aliases, declared_keys
from sheerline.examples import example_path
from sheerline.report.measures import summary_facts
from sheerline.workbench.rewriting import BoatText

BY_ALIAS = "[hull]\nlength_overall = 10\nBmax = 3.2\nCp = 0.56\n\n[keel]\ndraught = 1.8\n"
BY_KEY = "[hull]\nloa = 10\nbeam = 3.2\nprismatic = 0.56\n\n[keel]\ndraft = 1.8\n"


def boat_from(folder, text):
    (folder / "boat.toml").write_text(text, encoding="utf-8")
    return sheerline.load_boat(folder / "boat.toml")


@pytest.fixture(scope="module")
def cruiser():
    return sheerline.load_boat(example_path("cruiser"))


def test_no_alias_hides_another_name():
    """A study or a brief may name a measure or a key in one place, so the two must not collide either."""
    aliases = [f"{key.partition('.')[0]}.{alias}" for key, m in all_measures().items() for alias in m.aliases]
    aliases += [alias for alias, _ in declared_aliases(sheerline.Boat)]
    names = {folded(key) for key in (*all_measures(), *dict(declared_keys(sheerline.Boat)))}
    assert aliases == [folded(alias) for alias in aliases]
    assert len(set(aliases)) == len(aliases)
    assert names.isdisjoint(aliases)


def test_results_keep_the_key(cruiser):
    analysis = sheerline.analyze(cruiser, only="stability.AVS,hydrostatics.cp")
    result = analysis.to_dict()
    assert result["stability"] == {"vanishing_angle": analysis["stability.avs"]}
    assert result["hydrostatics"] == {"prismatic": analysis["hydrostatics.cp"]}
    assert "stability.avs" in analysis
    assert "hydrostatics.cb" not in analysis


def test_a_report_shows_the_symbol(cruiser):
    facts = summary_facts(sheerline.analyze(cruiser, only="stability.avs,ratios.dlr"), everything=True)
    assert [fact.label for fact in facts] == ["Vanishing angle (AVS)", "Displacement-length ratio (DLR)"]


def test_a_file_and_with_values_take_aliases(tmp_path):
    boat = boat_from(tmp_path, BY_ALIAS)
    assert boat.given() == boat_from(tmp_path, BY_KEY).given()
    assert boat.with_values({"hull.cp": 0.6}).hull.prismatic == 0.6


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BY_ALIAS.replace("0.56", "5.6"), "line 4: hull.prismatic: .* out of range"),
        (BY_ALIAS.replace("Bmax = 3.2", "prismatic = 0.5"), "given twice, since cp is another name for prismatic"),
        (BY_ALIAS.replace("draught", "draugth"), "Did you mean draft"),
        (BY_KEY + "cp = 0.5", "Did you mean hull.prismatic"),
    ],
)
def test_bad_input_under_an_alias_is_placed(tmp_path, text, message):
    with pytest.raises(sheerline.InputError, match=message):
        boat_from(tmp_path, text)


def test_the_workbench_saves_a_value_on_its_aliased_line():
    text = BoatText(BY_ALIAS)
    text.put("hull.prismatic", 0.6)
    text.remove("keel.draft")
    assert str(text) == BY_ALIAS.replace("0.56", "0.6").replace("draught = 1.8\n", "")


def test_a_brief_takes_aliases(cruiser):
    wishes = [{"name": "Rights herself", "measure": "stability.avs", "at_least": 179}]
    wishes += [{"name": "Short", "measure": "hull.lod", "at_most": 30}]
    checks = sheerline.analyze(cruiser.with_values({"brief": wishes}), "brief")["brief.checks"]
    assert [(check["measure"], check["met"]) for check in checks] == [
        ("stability.vanishing_angle", False),
        ("hull.length_on_deck", True),
    ]


def test_a_study_takes_aliases(tmp_path):
    (tmp_path / "study.toml").write_text(
        """boat = "cruiser"
        maximize = ["stability.avs"]
        require = ["hydrostatics.cp >= 0.3", "keel.draught <= 3"]
        set = { "loading.disp" = 7000 }
        variables = { "keel.draught" = [1.7, 2.1], "hull.lod / hull.tc" = [17, 19] }
        start = [{ "keel.draught" = 1.75, "hull.lod/hull.tc" = 18 }]
        """,
        encoding="utf-8",
    )
    study = sheerline.load_study(tmp_path / "study.toml")
    assert [objective.key for objective in study.objectives] == ["stability.vanishing_angle"]
    assert [each.key for each in study.requirements[:2]] == ["hydrostatics.prismatic", "keel.draft"]
    assert [variable.key for variable in study.variables] == ["keel.draft", "hull.length_on_deck"]
    assert study.starts == ((1.75, 18),)


@pytest.mark.parametrize(
    ("written", "offered"),
    [
        ("stability.asv", "stability.vanishing_angle\\?"),
        ("stability.vanishing", "stability.vanishing_angle or"),
        ("stabilty.stix", "stability.stix\\?"),
        ("stability.gm", "hydrostatics.gm"),
        ("hydrostatics.prismatic_coefficient", "hydrostatics.prismatic\\?"),
        ("ratios.D/L", "ratios.displacement_length\\?"),
        ("sailing.vmg", "sailing.beat_vmg or sailing.run_vmg"),
    ],
)
def test_a_near_miss_is_offered_what_it_means(written, offered):
    with pytest.raises(sheerline.InputError, match=f"Did you mean {offered}"):
        find_measure(written)


def test_a_symbol_alone_is_offered_its_key_and_a_strange_one_is_not_guessed():
    with pytest.raises(sheerline.InputError, match=r"Did you mean hydrostatics\.prismatic"):
        find_section("Cp")
    with pytest.raises(sheerline.InputError, match=r"Choose from: .*stability\.heel"):
        find_measure("stability.xyz")
