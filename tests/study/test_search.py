"""The search on formulas whose frontiers are known in closed form."""

import numpy as np
import pytest

from sheerline.study.pareto import farthest_points, hypervolume, knee_point, pareto_front
from sheerline.study.search import GeneticSearch, latin_hypercube


def search(study, designs):
    return GeneticSearch(study, designs, [np.nan] * len(study.variables), [])


def dtlz2(objectives):
    """Its frontier is the unit sphere."""

    def formula(x):
        angles, radius = x[:, : objectives - 1] * np.pi / 2, 1 + ((x[:, objectives - 1 :] - 0.5) ** 2).sum(axis=1)
        ones = np.ones((len(x), 1))
        return radius[:, None] * np.hstack([ones, np.cos(angles).cumprod(axis=1)]) * np.hstack([np.sin(angles), ones])

    return formula


def test_a_latin_hypercube_has_one_point_in_each_slice():
    points = latin_hypercube(50, 4, np.random.default_rng(1))
    assert (np.sort((points * 50).astype(int), axis=0) == np.arange(50)[:, None]).all()


def test_one_objective_reaches_an_optimum_on_a_constraint(formula_study, drive):
    """The least sum of squares of five numbers whose sum is at least 2 is 0.8."""
    study = formula_study(5, 1, 'require = ["hydrostatics.depth_draft >= 2"]')
    designs = drive(search, study, lambda x: np.column_stack([(x**2).sum(axis=1), x.sum(axis=1)]), 1500)
    assert designs.costs(pareto_front(designs))[0, 0] == pytest.approx(0.8, rel=0.02)


@pytest.mark.parametrize(("objectives", "within"), [(2, 0.005), (3, 0.02), (5, 0.04)])
def test_the_frontier_of_dtlz2_is_found_from_end_to_end(formula_study, drive, objectives, within):
    designs = drive(search, formula_study(7, objectives), dtlz2(objectives), 2500)
    costs = designs.costs(pareto_front(designs))
    assert np.median(np.linalg.norm(costs, axis=1)) < 1 + within
    assert (costs.max(axis=0) > 0.97).all() and (costs.min(axis=0) < 0.01).all()


def test_a_feasible_speck_is_found_from_outside(formula_study, drive):
    """The ball holds 0.00006% of the space, so no sample of this size would hit it."""
    study = formula_study(6, 1, 'require = ["hydrostatics.depth_draft <= 0.07"]')
    designs = drive(search, study, lambda x: np.column_stack([x[:, 0], np.linalg.norm(x - 0.8, axis=1)]), 500)
    assert designs.feasible.any()


def test_the_frontier_is_every_feasible_design_that_no_other_beats(formula_study, drive):
    study = formula_study(4, 3, 'require = ["hull.forefoot <= 0.6"]')
    designs = drive(search, study, lambda x: dtlz2(3)(x).round(1), 300)
    rows = np.flatnonzero(designs.feasible)
    costs = designs.costs(rows)
    beaten = ((costs[:, None] <= costs).all(axis=2) & (costs[:, None] < costs).any(axis=2)).any(axis=0)
    assert pareto_front(designs).tolist() == rows[~beaten].tolist()
    assert len(np.unique(designs.numbers, axis=0)) == len(designs)


def test_knee_spread_and_hypervolume():
    """Analytic."""
    costs = np.array([[0, 100.0], [1, 20], [4, 10], [10, 0]])
    assert knee_point(costs) == 1
    assert farthest_points(np.arange(9.0)[:, None], 3, [0]) == [0, 8, 4]
    assert hypervolume(costs, costs) == pytest.approx((0.1 * 0.1 + 0.3 * 0.9 + 0.6 * 1.0 + 0.1 * 1.1) / 1.1**2)
