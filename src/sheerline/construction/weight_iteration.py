"""The weight spiral: the bounded search for a mass and a VCG that give themselves back.

Her structure and rig are sized for a mass and a VCG, and their weights add up to a new mass and VCG. Broyden's second
method (Mathematics of Computation 19, 1965) finds the fixed point, starting from plain substitution.

This is not `scipy.optimize.broyden2`: a step must be limited so that the mass stays positive, the last pass must be
the answer, and importing scipy.optimize takes longer than many designs do.
"""

from collections.abc import Callable
from typing import NamedTuple

from sheerline.construction.scantlings import Demand, Scantlings, Specification
from sheerline.kinds.stock_sizes import UNROUNDED

PASSES = 25
TOLERANCE = 1e-4
"""Of the mass, and of the beam."""

_GREATEST_LOSS = 0.7
"""The share of her mass that one step may take away; ours."""


_FREE_STEPS = 3
"""How often her stock sizes may change before she is taken to be going to and fro across a step."""


class StockSteps:
    """Watches the passes for steps: a change of stock size, or ISO's slamming factor ending at a mass of 5 LWL^3.

    At a step there may be no fixed point: the thicker sheet lowers the load that called for it, by leaving less for
    ballast, and the thinner one raises it. The thicker is then kept, by sizing her for the greater demand.
    """

    def __init__(self, spec: Specification) -> None:
        self._rounded = spec.stock_system != UNROUNDED or spec.build.sandwich is not None
        self.least_demand: Demand | None = None
        self.just_stepped = False
        self._count = 0
        self._last_demand: Demand | None = None
        self._last_sizes: list[object] = []

    def record(self, demand: Demand, scantlings: Scantlings) -> None:
        sizes = [demand.slamming > 1, *(scantlings.stock_sizes() if self._rounded else [])]
        self.just_stepped = self._last_demand is not None and sizes != self._last_sizes
        self._count += self.just_stepped
        if self._last_demand and self.just_stepped and self._count > _FREE_STEPS:
            self.least_demand = demand.or_greater(self._last_demand)
        self._last_demand, self._last_sizes = demand, sizes


class _Change(NamedTuple):
    """A change of mass over the first mass, and of VCG over the beam."""

    mass: float
    vcg: float


def converge_weights(
    one_pass: Callable[[float, float], tuple[float, float]],
    mass: float,
    vcg: float,
    beam: float,
    steps: StockSteps | None = None,
) -> bool:
    """Call `one_pass` with a mass (kg) and a VCG (m) until it returns what it was given; False if it never does.

    With r the residual and H the matrix that takes it to a step s = H r, each pass updates

        H += (s - H y) y' / (y' y),    y = the last residual - this one

    but for a pass in which `steps` saw a stock size change, since a jump says nothing of the slope.
    """
    first_mass = mass
    mass_by_mass, mass_by_vcg, vcg_by_mass, vcg_by_vcg = 1.0, 0.0, 0.0, 1.0  # H
    last_residual: _Change | None = None
    step = _Change(0.0, 0.0)
    for _ in range(PASSES):
        new_mass, new_vcg = one_pass(mass, vcg)
        residual = _Change(mass=(new_mass - mass) / first_mass, vcg=(new_vcg - vcg) / beam)
        if abs(new_mass - mass) <= TOLERANCE * mass and abs(residual.vcg) <= TOLERANCE:
            return True
        if last_residual is not None and not (steps and steps.just_stepped):
            fall = _Change(mass=last_residual.mass - residual.mass, vcg=last_residual.vcg - residual.vcg)
            if fall_squared := fall.mass * fall.mass + fall.vcg * fall.vcg:
                mass_error = (step.mass - mass_by_mass * fall.mass - mass_by_vcg * fall.vcg) / fall_squared
                vcg_error = (step.vcg - vcg_by_mass * fall.mass - vcg_by_vcg * fall.vcg) / fall_squared
                mass_by_mass += mass_error * fall.mass
                mass_by_vcg += mass_error * fall.vcg
                vcg_by_mass += vcg_error * fall.mass
                vcg_by_vcg += vcg_error * fall.vcg
        step = _Change(
            mass=max(mass_by_mass * residual.mass + mass_by_vcg * residual.vcg, -_GREATEST_LOSS * mass / first_mass),
            vcg=vcg_by_mass * residual.mass + vcg_by_vcg * residual.vcg,
        )
        last_residual = residual
        mass, vcg = mass + step.mass * first_mass, vcg + step.vcg * beam
    return False
