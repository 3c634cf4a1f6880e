import re

import pytest

import sheerline

FOOT = 0.3048


def test_formulas_are_sought_and_required_in_the_study_s_units(study_from, run_quickly):
    study = study_from().with_goals(
        minimize="Hydrostatics.wetted_area/hydrostatics.loa^2",
        maximize=["max(hydrostatics.gm, 0) - 0.1*hull.beam_on_deck"],
        require=["2 * hydrostatics.beam <= 16", "hydrostatics.loa >= 3.7 * hydrostatics.beam"],
    )
    assert study.units == "imperial"
    run = run_quickly(study)
    for row in run.designs:
        loa, beam, area, gm = (row[f"hydrostatics.{name}"] for name in ("loa", "beam", "wetted_area", "gm"))
        assert row["hydrostatics.wetted_area / hydrostatics.loa ** 2"] == pytest.approx(area / loa**2)
        stiff = row["max(hydrostatics.gm, 0) - 0.1 * hull.beam_on_deck"]
        assert stiff == pytest.approx((gm - 0.1 * row["hull.beam_on_deck"]) / FOOT)
        assert ("misses 2 * hydrostatics.beam" in row["reason"]) == (beam > 8 * FOOT)
        assert ("misses hydrostatics.loa - 3.7" in row["reason"]) == (loa < 3.7 * beam)
    assert run.chosen and sheerline.load_run(run.folder).designs == run.designs


@pytest.mark.parametrize(
    ("formula", "advice"),
    [
        ("hydrostatics.gm + len('a')", "more than arithmetic"),
        ("hydrostatics.gm + [1][0]", "more than arithmetic"),
        ("hydrostatics.gm * beam", "section.measure"),
        ("hydrostatics.gm / hydrostatics.baem", "hydrostatics.beam"),
        ("hydrostatics.gm + 2 ft", "bare numbers"),
        ("stability.category * 2", "not a number"),
        ("sqrt(hydrostatics.gm, 2)", "more than arithmetic"),
        ("hydrostatics.gm" + "+1" * 200, "300 characters"),
        ("function.mine", "with_goals"),
    ],
)
def test_a_bad_formula_is_refused_at_its_line(study_from, cheap, formula, advice):
    with pytest.raises(sheerline.InputError, match=rf"line 4.*{re.escape(advice)}"):
        study_from(cheap.replace('["hydrostatics.gm"]', f'["{formula}"]'))


@pytest.mark.parametrize("formula", ["1 / (0 * hydrostatics.gm)", "(-hydrostatics.gm) ^ 0.5", "9^9^9^hydrostatics.gm"])
def test_arithmetic_with_no_answer_has_no_value(study_from, formula):
    (parsed,) = study_from().with_goals(maximize=formula).formulas
    assert parsed.of({"hydrostatics.gm": 1.0}) is None


def test_functions_are_sought_required_and_refined_but_never_stored(study_from, in_process, tmp_path):
    def slender(design):
        return design["hydrostatics.loa"] / design["hydrostatics.beam"] if design.boat else "secret"

    study = study_from().with_goals(maximize=slender).with_goals(require=lambda design: design.boat.hull.flare > 0.4)
    run = sheerline.explore(study, tmp_path / "run", evaluations=40)
    assert all(row["hull.flare"] > 0.4 for row in run.frontier) and not all(row["feasible"] for row in run.designs)
    assert run.chosen["function.slender"] == pytest.approx(slender(sheerline.analyze(run.boat(), "hydrostatics")))
    assert sheerline.load_run(run.folder).designs == run.designs
    assert b"secret" not in (run.folder / "run.sqlite").read_bytes()
    assert sheerline.refine(run).functions == study.functions
    with pytest.raises(sheerline.InputError, match="differs in its Python functions"):
        sheerline.explore(study.with_goals(require=lambda design: design.boat.hull.flare > 0.5), run.folder)
    with pytest.raises(sheerline.InputError, match="does not keep"):
        sheerline.explore(sheerline.refine(sheerline.load_run(run.folder)), tmp_path / "next")


def test_a_faulty_function_fails_before_the_run_starts(study_from, in_process, tmp_path):
    with pytest.raises(sheerline.InputError, match="must return a number"):
        sheerline.explore(study_from().with_goals(maximize=lambda design: "fast"), tmp_path / "run")
    assert not (tmp_path / "run").exists()
