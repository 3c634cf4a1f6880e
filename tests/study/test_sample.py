import csv
import json

import numpy as np
import pytest
from scipy import stats

import sheerline
from sheerline.study import response_surfaces
from sheerline.study.design_of_experiments import SaltelliSample, saltelli_blocks, sobol_points
from sheerline.study.sensitivity import sensitivities, sensitivity_sentence, sobol_indices

FIRST, TOTAL = [0.3139, 0.4424, 0.0], [0.5576, 0.4424, 0.2437]
"""Analytic, for Ishigami's function with a = 7 and b = 0.1."""


def ishigami(unit):
    x = (2 * unit - 1) * np.pi
    return np.sin(x[:, 0]) * (1 + 0.1 * x[:, 2] ** 4) + 7 * np.sin(x[:, 1]) ** 2


def test_sobol_indices_match_ishigamis(formula_study, drive):
    designs = drive(lambda study, designs: SaltelliSample(study), formula_study(3, 1), ishigami, 5 * 4096)
    (indices,) = sensitivities(designs).values()
    for found, known in ((indices.first, FIRST), (indices.total, TOTAL)):
        np.testing.assert_allclose(found[0], known, atol=0.01)
        assert (found[1] <= known).all() and (known <= found[2]).all() and (found[2] - found[1] < 0.1).all()
    assert sensitivity_sentence("Y", ["a", "b", "c"], indices).startswith("Y depends mostly on a (5")


def test_sobol_indices_equal_scipys_from_the_same_values():
    values = ishigami(saltelli_blocks(sobol_points(6, 256, 3))).reshape(-1, 5)
    peer = stats.sobol_indices(
        func={"f_A": values[None, :, 0].copy(), "f_B": values[None, :, 1].copy(), "f_AB": values.T[2:, None].copy()},
        n=256,
    )
    ours = sobol_indices(values)
    np.testing.assert_allclose(ours.first[0], peer.first_order.clip(0, 1), atol=1e-12)
    np.testing.assert_allclose(ours.total[0], peer.total_order, atol=1e-12)


def test_the_intervals_hold_the_truth_about_nineteen_times_in_twenty():
    held = []
    for seed in range(40):
        total = sobol_indices(
            ishigami(saltelli_blocks(np.random.default_rng(seed).random((400, 6)))).reshape(-1, 5)
        ).total
        held += [(total[1] <= TOTAL) & (total[2] >= TOTAL)]
    assert 0.88 < np.mean(held) < 0.995


def test_failed_blocks_are_left_out_and_a_constant_has_no_indices():
    values = ishigami(saltelli_blocks(sobol_points(6, 64, 0))).reshape(-1, 5)
    values[:5, 3] = np.nan
    assert (sobol_indices(values).blocks, sobol_indices(values).dropped) == (59, 5)
    assert sobol_indices(np.full((64, 5), 2.5)) is None
    assert sobol_indices(values[:12]) is None


def test_a_cubic_is_recovered_and_the_cross_validated_error_is_the_noise(formula_study):
    """Analytic: the best quadratic leaves u^3 - 0.6 u, whose RMS from -1 to 1 is the root of 4/175."""
    study, random = formula_study(3, 1), np.random.default_rng(0)
    x = random.random((3000, 3))
    u = 2 * x - 1
    values = {"exact": 2 + u[:, 0] ** 3 - 4 * u[:, 1] * u[:, 2], "noise": random.normal(0, 0.3, len(x))}
    quadratic, cubic = (
        response_surfaces.fit_surfaces(study, x, values, degree, np.arange(len(x))) for degree in (2, 3)
    )
    assert quadratic[0].error == pytest.approx((4 / 175) ** 0.5, rel=0.03)
    found = {term: round(c, 6) for term, c in zip(cubic[0].terms, cubic[0].coefficients, strict=True) if abs(c) > 1e-6}
    assert found == {(): 2, (0, 0, 0): 1, (1, 2): -4}
    few = response_surfaces.fit_surfaces(study, x[:40], {"noise": values["noise"][:40]}, 3, np.arange(40))[0]
    assert few.explained < 0, "a fit to noise must show as worthless"
    assert response_surfaces.fit_surfaces(study, x[:20], {"noise": values["noise"][:20]}, 3, np.arange(20)) == []


def test_sample_tells_what_depends_on_what_and_exports_surfaces(study_from, in_process, cli, tmp_path, open_page):
    study_from()
    done = cli("sample", "study.toml", "--evaluations", 420, "-o", "out")
    assert done.status == 0, done.err
    assert "Length overall depends mostly on hull.length_on_deck" in done.out
    assert "hydrostatics.beam <= 8 ft 6 in" in done.out
    with (tmp_path / "out/sensitivity.csv").open(encoding="utf-8") as file:
        total = {(row["measure"], row["variable"]): float(row["total"]) for row in csv.DictReader(file)}
    assert total["hydrostatics.loa", "hull.flare"] == 0 < total["hydrostatics.gm", "hull.flare"]

    model = json.loads((tmp_path / "out/surfaces.json").read_text(encoding="utf-8"))
    design = {"hull.length_on_deck": 9.3, "hull.beam_on_deck": 2.4, "hull.flare": 0.5, "keel.kind": "swing"}
    x = [
        design[i["variable"]] == i["choice"]
        if "choice" in i
        else (design[i["variable"]] - i["centre"]) / i["half_range"]
        for i in model["inputs"]
    ]
    (gm,) = (s for s in model["surfaces"] if (s["measure"], s["degree"]) == ("hydrostatics.gm", 3))
    foretold = sum(c * np.prod([x[i] for i in term]) for term, c in zip(gm["terms"], gm["coefficients"], strict=True))
    true = sheerline.analyze(study_from().boat.with_values(design), ["hydrostatics"])["hydrostatics.gm"]
    assert abs(foretold - true) < 3 * gm["error"] < 0.02

    page = open_page(tmp_path / "out/report.html")
    assert page.locator("#feasibility .barlayer .point").count() > 50
    assert page.locator("#sensitivity .errorbar").count() > 10
    assert cli("explore", "study.toml", "-o", "out").status == 2


def test_a_tiny_sample_says_what_it_lacks(study_from, in_process, cli):
    study_from()
    done = cli("sample", "study.toml", "--evaluations", 7)
    assert done.status == 0 and "at least 96 designs" in done.err
