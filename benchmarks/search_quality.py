"""The search beside the thesis's method and plain sampling: the hypervolume of what each truly finds."""

import argparse
import tempfile
from contextlib import closing
from pathlib import Path

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from timing import print_table

import sheerline
from sheerline.examples import example_path
from sheerline.processes import usable_cores
from sheerline.study import response_surfaces
from sheerline.study.designs import DesignTable
from sheerline.study.file import with_budget_and_seed
from sheerline.study.pareto import hypervolume, pareto_front
from sheerline.study.run import designs_of
from sheerline.study.runner import run_study
from sheerline.study.search import latin_hypercube
from sheerline.study.shortlist import reference_boats
from sheerline.study.workers import Workers

SAMPLES, WINNERS = 300, 100


def add(designs: DesignTable, unit: np.ndarray, workers: Workers) -> DesignTable:
    rows = designs.study.from_unit_cube(unit).tolist()
    for numbers, outcome in zip(rows, workers.evaluate(designs.study, rows, lambda count: None), strict=True):
        designs.add(0, numbers, outcome)
    return designs


def sampled(study: sheerline.Study, count: int, workers: Workers) -> DesignTable:
    return add(
        DesignTable(study), latin_hypercube(count, len(study.variables), np.random.default_rng(study.seed)), workers
    )


def thesis_method(study: sheerline.Study, workers: Workers) -> DesignTable:
    """Quadratic surfaces through a Latin hypercube, pymoo's NSGA-II on those, and its winners evaluated truly."""
    designs = sampled(study, SAMPLES, workers)
    values = {key: designs.column(key) for key in study.measures}
    fitted = response_surfaces.fit_surfaces(study, designs.numbers, values, 2, np.arange(SAMPLES))
    surface_of = {surface.measure: surface for surface in fitted}
    limits = [each for each in study.requirements if each.key in surface_of]

    class OnSurfaces(Problem):
        def _evaluate(self, unit: np.ndarray, out: dict[str, np.ndarray]) -> None:
            foretold = {key: surface.predict(study, study.from_unit_cube(unit)) for key, surface in surface_of.items()}
            out["F"] = np.column_stack([foretold[o.key] * (-1 if o.maximize else 1) for o in study.objectives])
            out["G"] = np.array([[r.shortfall(v) / (abs(r.limit) or 1) for v in foretold[r.key]] for r in limits]).T

    problem = OnSurfaces(n_var=len(study.variables), n_obj=len(study.objectives), n_ieq_constr=len(limits), xl=0, xu=1)
    winners = minimize(problem, NSGA2(WINNERS), ("n_gen", 100), seed=study.seed).pop.get("X")
    return add(designs, winners, workers)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--study", default="thesis-study", help="an example's name")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--evaluations", type=int, default=2000, help="for our search, and for plain sampling")
    options = parser.parse_args()
    given = sheerline.load_study(example_path(options.study))
    start = reference_boats(given, relatives=False)[0].values
    hers = [start[o.key] * (-1 if o.maximize else 1) for o in given.objectives]
    fronts, better = [], []
    with tempfile.TemporaryDirectory() as folder, closing(Workers(usable_cores())) as workers:
        for seed in range(options.seeds):
            ours = designs_of(
                run_study(with_budget_and_seed(given, options.evaluations, seed), Path(folder, str(seed)))
            )
            thesis, plain = thesis_method(ours.study, workers), sampled(ours.study, options.evaluations, workers)
            found = [(thesis, None), (ours, len(thesis)), (plain, None), (ours, None)]
            fronts.append([designs.costs(pareto_front(designs, count)) for designs, count in found])
            better.append(int((fronts[-1][-1] < hers).all(axis=1).sum()))
    every = np.vstack([front for row in fronts for front in row])
    box = every[moocore.is_nondominated(every)]
    small, large = SAMPLES + WINNERS, f"{options.evaluations:,}"
    names = [f"Thesis's method, {small}", f"Ours, first {small}", f"Plain sampling, {large}", f"Ours, {large}"]
    print_table(
        ["Seed", *names, "Ours that beat the starting boat in all"],
        [[seed, *(f"{hypervolume(front, box):.3f}" for front in row), better[seed]] for seed, row in enumerate(fronts)],
    )


if __name__ == "__main__":
    main()
