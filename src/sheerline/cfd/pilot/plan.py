"""What a case asks for, and how far it has got. Both are JSON files in its folder."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from sheerline.cfd.pilot.foam_files import replace

PLAN, STATE = "plan.json", "state.json"
AIR = "air"
"""The folder, inside a case, of the case of her topsides."""
WAITING, UNFINISHED, FAILED = "not run", "unfinished", "failed"
CONVERGED, UNCONVERGED, DIVERGED = "converged", "unconverged", "diverged"


@dataclass(frozen=True)
class Plan:
    """In SI units and radians, and in the mesh's axes. Forces are on the whole boat."""

    parts: list[str]
    half: bool
    """Only the starboard side is meshed."""
    speed: float
    length: float
    density: float
    viscosity: float
    """Kinematic, as is the air's."""
    air_density: float
    air_viscosity: float
    acceleration: float
    """Of gravity."""
    load: float
    """The weight, with any downward pull of the sails."""
    gravity: list[float]
    """The point at which the load acts. She trims about it."""
    tow_height: float
    """Of the force that drives her."""
    stiffness: list[float]
    """Of the waterplane about that point: to sinkage, between sinkage and trim, and to trim."""
    box: list[float]
    """The least and greatest x, y and z of the boat, which moves as a rigid body within them."""
    step: float
    """Seconds in an iteration."""
    sample: int
    """Iterations between readings of the forces."""
    leg: int
    """Iterations between changes of attitude, and between the points from which a run can resume."""
    window: int
    """The iterations over which the result is averaged."""
    most: int
    """The iteration at which an unconverged run is given up."""
    tolerance: float
    """The share by which the mean drag may drift in a leg, once it has converged."""
    friction: float
    """A rough figure for the friction, which with the pressure drag is the scale of the tolerance."""


@dataclass
class State:
    """As at the end of the last whole leg."""

    status: str = WAITING
    reason: str = ""
    cells: int = 0
    """0 until it is meshed."""
    ranks: int = 1
    iteration: int = 0
    sinkage: float = 0.0
    """Beyond that at which she was meshed; and so the trim, which is positive bow up."""
    trim: float = 0.0
    moved: int = 0
    """The iteration at which her attitude last changed."""
    halvings: int = 0
    """How often the step has been halved, to get past a divergence."""
    air: float | None = None
    """The air's drag on her topsides."""
    cpu_seconds: float = 0.0
    history: list[dict[str, Any]] = field(default_factory=list)
    """The readings: iteration, sinkage, trim, and for each part its `walls.LOADS`."""


def read_plan(case: Path) -> Plan:
    return Plan(**json.loads((case / PLAN).read_bytes()))


def with_halved_step(plan: Plan, halvings: int) -> Plan:
    """The same spans of time, in shorter steps."""
    more = 2**halvings
    spans = {"step": plan.step / more, "leg": plan.leg * more, "window": plan.window * more, "most": plan.most * more}
    return Plan(**{**asdict(plan), **spans})


def read_state(case: Path) -> State:
    return State(**json.loads((case / STATE).read_bytes())) if (case / STATE).exists() else State()


def encoded(record: Plan | State) -> bytes:
    return json.dumps(asdict(record), indent=1 if isinstance(record, Plan) else None, allow_nan=False).encode("ascii")


def save(case: Path, record: Plan | State) -> None:
    replace(case / (PLAN if isinstance(record, Plan) else STATE), encoded(record))
