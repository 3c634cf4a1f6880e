"""Multi-objective search: a Latin hypercube, then a genetic algorithm after NSGA-II (Deb et al. 2002).

Constraints follow Deb's rule: a feasible design beats an infeasible one, and of two infeasible designs the one with
the smaller violation wins. Designs are bred in the unit cube. The operators' settings are our own.

A generation depends only on the seed, its own number and the designs before it: never on the budget, the workers or
an interruption. So a short run is the beginning of every longer one.
"""

import moocore
import numpy as np
from pymoo.operators.crossover.sbx import cross_sbx
from pymoo.operators.mutation.pm import mut_pm

from sheerline.study.definition import Study
from sheerline.study.designs import DesignTable
from sheerline.study.pareto import farthest_points, hypervolume_history, normalized_costs

LEAST_GAIN = 1e-4
"""The search has stalled when the later half of its designs has added less than this share."""
_DRIFT_DESIGNS = 300
"""The latest designs, from which the direction of improvement (the drift) is estimated."""
_GIVE_UP_AFTER = 200
"""Designs after which a study in which every one has failed is given up."""
_ATTEMPTS = 12
"""To fill a generation with untried designs: half of them by breeding, and the rest by sampling."""
_DISTRIBUTION_INDEX = 10
"""The distribution index of crossover and of mutation. A greater one keeps a child nearer her parents."""
_SCALING_DESIGNS = 100
"""The first designs, whose interquartile range sets each requirement's scale once and for all."""
_LEAST_SCALE = 0.01
"""A requirement's scale is at least this share of its limit."""

_SMALLEST_GENERATION, _LARGEST_GENERATION = 16, 200
_LARGEST_FIRST_SAMPLE = 40
"""The first generation has two designs for each variable, up to this many."""
_STALL_TEST_SPACING = 0.2
"""Convergence is tested each time that the logarithm of the count of designs grows by this: about a fifth."""

_CROSSOVER_SHARE = 0.5
"""Of the children, those bred by crossover. The rest take a differential step."""
_VARIABLE_CROSSOVER_RATE = _VARIABLE_SWAP_RATE = 0.5
_MUTATED_SHARE = 0.5
"""Of the children, those that are open to mutation."""
_DIFFERENTIAL_WEIGHT = (0.3, 0.9)
"""The range of F in differential evolution's step, mother + F (father - third parent) (Storn and Price 1997)."""
_DRIFT_WEIGHT = (0, 3)
"""The range of the multiple of the drift that is added to that step."""
_DRIFT_TOURNAMENTS, _TOURNAMENT_SIZE = 8, 3
_WEIGHT_CONCENTRATION = 0.4
"""Of the Dirichlet distribution of a child's weights. Below 1, most children favour one objective."""
_VIOLATION_PENALTY = 0.2
"""What a unit of constraint violation adds to a design's weighted, normalised cost."""


class GeneticSearch:
    """Proposes each generation. Its whole state is `parents`, the rows of the survivors, best first."""

    def __init__(self, study: Study, designs: DesignTable, start: list[float], parents: list[int]) -> None:
        self.study, self.designs, self.start = study, designs, start
        self.parents = np.array(parents, dtype=int)
        self._seen: set[int] = set()
        self._noted = 0
        """How many designs have been entered in `_seen`."""
        self._choices = np.array([bool(variable.choices) for variable in study.variables])

    def size(self, done: int) -> int:
        """Small generations climb fastest, and large ones fill a frontier, so they grow with the run."""
        grown = 4 * round(done**0.5 / 3)  # 4/3 of the square root, in fours
        return self.study.population or min(max(grown, _SMALLEST_GENERATION), _LARGEST_GENERATION)

    def propose(self, generation: int, done: int) -> np.ndarray:
        """The designs that follow the first `done`, none of them tried before; none, if the space is used up."""
        random = np.random.default_rng([self.study.seed, generation])
        self._seen.update(hash(tuple(row)) for row in self.designs.numbers[self._noted : done].tolist())
        self._noted = done
        width = len(self.study.variables)
        wanted = self.size(done)
        fresh: dict[int, list[float]] = {}
        for attempt in range(_ATTEMPTS):
            if done == 0 and attempt == 0:
                unit = self._first(random)
                wanted = len(unit)
            elif len(self.parents) and attempt < _ATTEMPTS // 2:
                unit = self._offspring(wanted + wanted // 4, random)
            else:
                unit = latin_hypercube(wanted * (attempt + 1), width, random)
            for row in self.study.from_unit_cube(unit).tolist():
                if (mark := hash(tuple(row))) not in self._seen:
                    fresh.setdefault(mark, row)
            if len(fresh) >= wanted:
                break
        return np.array([*fresh.values()][:wanted]).reshape(-1, width)

    def _first(self, random: np.random.Generator) -> np.ndarray:
        """The starting boat, the study's own starting designs, and a sample of the whole space."""
        width = len(self.study.variables)
        given = np.array([self.start, *self.study.starts])
        known = self.study.to_unit_cube(np.where(np.isnan(given), given[0], given))
        size = max(self.study.population, min(2 * width, _LARGEST_FIRST_SAMPLE), _SMALLEST_GENERATION)
        sample = latin_hypercube(size - 1, width, random)
        return np.vstack([np.nan_to_num(known, nan=0.5), sample])

    def _offspring(self, count: int, random: np.random.Generator) -> np.ndarray:
        """Children in the unit cube, each bred by crossover or by a differential step, and then mutated."""
        pool = self.study.to_unit_cube(self.designs.numbers[self.parents])
        # A binary tournament: the pool is sorted best first, so the lower of two indices wins.
        mothers = pool[random.integers(len(pool), size=(2, count)).min(axis=0)]
        fathers, third_parents = pool[random.integers(len(pool), size=(2, count))]
        crossed = _simulated_binary_crossover(mothers, fathers, random)

        # The difference of two parents follows a narrow feasible ridge, which crossover leaves.
        stepped = mothers + random.uniform(*_DIFFERENTIAL_WEIGHT, (count, 1)) * (fathers - third_parents)
        stepped += random.uniform(*_DRIFT_WEIGHT, (count, 1)) * self._drifts(count, random)
        stepped[:, self._choices] = crossed[:, self._choices]  # choices have no order to step along

        by_crossover = random.random((count, 1)) < _CROSSOVER_SHARE
        return self._mutated(np.clip(np.where(by_crossover, crossed, stepped), 0, 1), random)

    def _mutated(self, children: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """Polynomial mutation of about one variable in a child; and now and then a choice is drawn afresh."""
        count, width = children.shape
        rate = min(0.5, 1 / width)
        rates = rate * (random.random(count) < _MUTATED_SHARE)
        indices = np.full(count, float(_DISTRIBUTION_INDEX))
        children = mut_pm(children, np.zeros(width), np.ones(width), indices, rates, False, random_state=random)
        redrawn = self._choices & (random.random((count, width)) < rate / 2)
        return np.where(redrawn, random.random((count, width)), children)

    def _drifts(self, count: int, random: np.random.Generator) -> np.ndarray:
        """For each child, a direction of improvement under random weights of the objectives.

        It is the mean, over several tournaments of recent designs, of the step from the loser to the winner.
        """
        designs = self.designs
        rows = np.union1d(self.parents, np.arange(max(self._noted - _DRIFT_DESIGNS, 0), self._noted))
        rows = rows[designs.was_evaluated(rows)]
        places, costs = self.study.to_unit_cube(designs.numbers[rows]), normalized_costs(designs.costs(rows))
        weights = random.dirichlet(np.full(costs.shape[1], _WEIGHT_CONCENTRATION), count)
        if not designs.is_feasible(self.parents).any():
            weights[:] = 0.0  # until a design is feasible, only the requirements count
        drawn = random.integers(len(rows), size=(count, _DRIFT_TOURNAMENTS, _TOURNAMENT_SIZE))
        penalties = _VIOLATION_PENALTY * constraint_violation(designs, rows)
        scores = np.einsum("ijkm,im->ijk", costs[drawn], weights) + penalties[drawn]
        ordered = np.take_along_axis(drawn, scores.argsort(axis=2, kind="stable"), axis=2)
        winners, losers = ordered[..., 0], ordered[..., -1]
        return (places[winners] - places[losers]).mean(axis=1)

    def select_survivors(self, first: int) -> None:
        """Choose the survivors from the parents and the whole generation that begins at row `first`."""
        designs = self.designs
        rows = np.concatenate([self.parents, np.arange(first, len(designs))])
        rows = rows[designs.was_evaluated(rows)]
        size, feasible = self.size(len(designs)), designs.is_feasible(rows)
        kept = best_by_pareto_rank(designs, rows[feasible], size)
        others = rows[~feasible]
        others = others[np.argsort(constraint_violation(designs, others), kind="stable")]
        self.parents = np.concatenate([kept, others])[:size]

    def stalled(self, before: int, done: int) -> bool:
        """Whether the search has converged, or is hopeless, after the generation from `before` to `done`."""
        designs, patience = self.designs, self.study.patience
        if done >= _GIVE_UP_AFTER and not len(self.parents):
            return True
        test_before, test_now = (int(np.log(max(count, 1)) / _STALL_TEST_SPACING) for count in (before, done))
        if not patience or done < 2 * patience or test_now == test_before:
            return False
        if designs.feasible[:done].any():
            then, now = hypervolume_history(designs, [done // 2, done])
            return now - then < LEAST_GAIN * now
        rows = np.arange(done)
        misses = np.where(designs.was_evaluated(rows), constraint_violation(designs, rows), np.inf)
        return bool(misses.min() > (1 - LEAST_GAIN) * misses[: done // 2].min())


def _simulated_binary_crossover(mothers: np.ndarray, fathers: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """One child of each pair, within the unit cube (SBX: Deb and Agrawal 1995)."""
    count, width = mothers.shape
    for_each_pair = np.ones((count, 1))
    children = cross_sbx(
        np.stack([mothers, fathers]),
        np.zeros(width),
        np.ones(width),
        _DISTRIBUTION_INDEX * for_each_pair,
        _VARIABLE_CROSSOVER_RATE * for_each_pair,
        _VARIABLE_SWAP_RATE * for_each_pair,
        random_state=random,
    )
    return children[0]


def best_by_pareto_rank(designs: DesignTable, rows: np.ndarray, size: int) -> np.ndarray:
    """Up to `size` rows by non-dominated sorting. Within a front, its ends come first, and then the most distant."""
    if not len(rows):
        return rows
    costs = designs.costs(rows)
    if costs.shape[1] == 1:
        return rows[np.argsort(costs[:, 0], kind="stable")][:size]
    ranks, points = moocore.pareto_rank(costs), normalized_costs(costs)
    order: list[int] = []
    for rank in np.unique(ranks)[:size]:
        front = np.flatnonzero(ranks == rank)
        ends = points[front].argmin(axis=0).tolist()
        order += front[farthest_points(points[front], size - len(order), ends, gains_only=True)].tolist()
    return rows[order]


def constraint_violation(designs: DesignTable, rows: np.ndarray) -> np.ndarray:
    """How far each design is from feasible: the sum of her shortfalls, each over its measure's early scatter."""
    total = np.zeros(len(rows))
    for at, requirement in enumerate(designs.study.requirements):
        early = designs.column(requirement.key)[:_SCALING_DESIGNS]
        early = early[np.isfinite(early)]
        scatter = 1.0 if requirement.words or not len(early) else np.subtract(*np.percentile(early, [75, 25]))
        size = max(scatter, _LEAST_SCALE * abs(requirement.limit)) or 1.0
        total += designs.shortfalls[rows, at] / size
    return total


def latin_hypercube(count: int, width: int, random: np.random.Generator) -> np.ndarray:
    """Points in the unit cube, one in each of `count` equal slices of every axis.

    This is not `scipy.stats.qmc.LatinHypercube`, which draws other points from the same generator: with it, a study
    and its seed would no longer give the designs that they gave in earlier releases.
    """
    return (random.random((count, width)).argsort(axis=0) + random.random((count, width))) / count
