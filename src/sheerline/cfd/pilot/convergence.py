"""Convergence: whether a run's forces have become steady, or have diverged."""

from __future__ import annotations

import math
from typing import Any

from sheerline.cfd.pilot.plan import Plan, State

_SCATTER_TOLERANCES = 5
"""The drag may swing by this many tolerances, since the mean over whole swings leaves little of it."""


def total_load(reading: dict[str, Any], *names: str) -> float:
    """The sum of these loads over all parts."""
    return float(sum(part[name] for part in reading["parts"].values() for name in names))


def mean_load(readings: list[dict[str, Any]], *names: str) -> float:
    return sum(total_load(reading, *names) for reading in readings) / len(readings)


def recent_readings(state: State, iterations: int, before: int = 0) -> list[dict[str, Any]]:
    """The readings of so many iterations, which end `before` the latest."""
    end = state.iteration - before
    return [reading for reading in state.history if end - iterations < reading["iteration"] <= end]


def has_held_attitude(plan: Plan, state: State) -> bool:
    """Whether she has kept one attitude for a leg, in which transients decay, and for both windows compared."""
    return state.iteration - state.moved >= plan.window + 2 * plan.leg


def drift_and_scatter(plan: Plan, state: State) -> tuple[float, float]:
    """The change in the mean of the hull's pressure drag over the last leg, and its scatter, over her hull's drag."""
    window, earlier = (
        [reading["parts"]["hull"]["pressure"] for reading in recent_readings(state, plan.window, before)]
        for before in (0, plan.leg)
    )
    mean = sum(window) / len(window)
    scatter = math.sqrt(sum((drag - mean) ** 2 for drag in window) / len(window))
    scale = abs(mean) + plan.friction
    return abs(mean - sum(earlier) / len(earlier)) / scale, scatter / scale


def is_steady(plan: Plan, state: State) -> bool:
    if not has_held_attitude(plan, state):
        return False
    drift, scatter = drift_and_scatter(plan, state)
    return drift <= plan.tolerance and scatter <= _SCATTER_TOLERANCES * plan.tolerance


def has_diverged(plan: Plan, reading: dict[str, Any]) -> bool:
    """Whether the forces are beyond any that water could exert."""
    greatest_force = 10 * (plan.load + plan.density * plan.speed**2 * plan.length**2 / 10)
    limit = greatest_force * max(plan.length, 1)  # the loads include a moment
    return not all(abs(value) < limit for loads in reading["parts"].values() for value in loads.values())
