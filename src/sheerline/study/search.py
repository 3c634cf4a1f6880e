"""A Latin hypercube, then NSGA-II under constraints.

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
"""Designs from which a drift is learnt."""
_GIVE_UP_AFTER = 200
"""Designs after which a study in which every one has failed is given up."""
_ATTEMPTS = 12
"""To fill a generation with untried designs: half of them by breeding, and the rest by sampling."""
_DISTRIBUTION_INDEX = 10
"""The distribution index of crossover and of mutation. A greater one keeps a child nearer her parents."""
_SCALING_DESIGNS = 100
"""The first designs, whose scatter sets each requirement's scale once and for all."""


class GeneticSearch:
    """Proposes each generation. Its whole state is `parents`, the rows of the survivors, best first."""

    def __init__(self, study: Study, designs: DesignTable, start: list[float], parents: list[int]) -> None:
        self.study, self.designs, self.start = study, designs, start
        self.parents = np.array(parents, dtype=int)
        self._seen: set[int] = set()
        self._noted = 0
        self._choices = np.array([bool(variable.choices) for variable in study.variables])

    def size(self, done: int) -> int:
        """Small generations climb fastest, and large ones fill a frontier, so they grow with the run."""
        return self.study.population or min(max(4 * round(done**0.5 / 3), 16), 200)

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
        sample = latin_hypercube(max(self.study.population, min(2 * width, 40), 16) - 1, width, random)
        return np.vstack([np.nan_to_num(known, nan=0.5), sample])

    def _offspring(self, count: int, random: np.random.Generator) -> np.ndarray:
        pool = self.study.to_unit_cube(self.designs.numbers[self.parents])
        size, width = pool.shape
        mothers = random.integers(size, size=(2, count)).min(axis=0)
        one, other = pool[random.integers(size, size=(2, count))]
        zeros, ones, each = np.zeros(width), np.ones(width), np.ones((count, 1))
        crossed = cross_sbx(
            np.stack([pool[mothers], one]),
            zeros,
            ones,
            _DISTRIBUTION_INDEX * each,
            0.5 * each,
            0.5 * each,
            random_state=random,
        )[0]
        # The difference of two parents follows a narrow feasible ridge, which crossover leaves.
        stepped = pool[mothers] + random.uniform(0.3, 0.9, (count, 1)) * (one - other)
        stepped += random.uniform(0, 3, (count, 1)) * self._drifts(count, random)
        stepped[:, self._choices] = crossed[:, self._choices]
        children = np.clip(np.where(random.random((count, 1)) < 0.5, crossed, stepped), 0, 1)
        rate = min(0.5, 1 / width)
        rates = rate * (random.random(count) < 0.5)
        children = mut_pm(children, zeros, ones, _DISTRIBUTION_INDEX * each[:, 0], rates, False, random_state=random)
        anew = self._choices & (random.random((count, width)) < rate / 2)
        return np.where(anew, random.random((count, width)), children)

    def _drifts(self, count: int, random: np.random.Generator) -> np.ndarray:
        """For each child, the mean step from worse recent designs to better, by her own weights of the objectives."""
        designs = self.designs
        rows = np.union1d(self.parents, np.arange(max(self._noted - _DRIFT_DESIGNS, 0), self._noted))
        rows = rows[designs.was_evaluated(rows)]
        places, costs = self.study.to_unit_cube(designs.numbers[rows]), normalized_costs(designs.costs(rows))
        weights = random.dirichlet(np.full(costs.shape[1], 0.4), count)
        if not designs.is_feasible(self.parents).any():
            weights[:] = 0.0  # until a design is feasible, only the requirements count
        drawn = random.integers(len(rows), size=(count, 8, 3))
        scores = np.einsum("ijkm,im->ijk", costs[drawn], weights) + 0.2 * constraint_violation(designs, rows)[drawn]
        ordered = np.take_along_axis(drawn, scores.argsort(axis=2, kind="stable"), axis=2)
        return (places[ordered[..., 0]] - places[ordered[..., -1]]).mean(axis=1)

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
        """Whether to stop after the generation from `before` to `done`. It is asked each time a run grows a fifth."""
        designs, patience = self.designs, self.study.patience
        if done >= _GIVE_UP_AFTER and not len(self.parents):
            return True
        grown_a_fifth = int(np.log(max(done, 1)) / 0.2) != int(np.log(max(before, 1)) / 0.2)
        if not patience or done < 2 * patience or not grown_a_fifth:
            return False
        if designs.feasible[:done].any():
            then, now = hypervolume_history(designs, [done // 2, done])
            return now - then < LEAST_GAIN * now
        rows = np.arange(done)
        misses = np.where(designs.was_evaluated(rows), constraint_violation(designs, rows), np.inf)
        return bool(misses.min() > (1 - LEAST_GAIN) * misses[: done // 2].min())


def best_by_pareto_rank(designs: DesignTable, rows: np.ndarray, size: int) -> np.ndarray:
    """The best, front by front; within a front its ends first, and then whichever design adds the most."""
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
        size = max(scatter, 0.01 * abs(requirement.limit)) or 1.0
        total += designs.shortfalls[rows, at] / size
    return total


def latin_hypercube(count: int, width: int, random: np.random.Generator) -> np.ndarray:
    """Points in the unit cube, one in each of `count` equal slices of every axis."""
    return (random.random((count, width)).argsort(axis=0) + random.random((count, width))) / count
