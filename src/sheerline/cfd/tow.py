"""A boat placed in the stream: x aft along her track, y to starboard, z up from the still water."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.constants import GRAVITY
from sheerline.errors import InputError
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.statics.body import Loaded
from sheerline.statics.equilibrium import Floating
from sheerline.statics.immersion import immersion

_SQUAT = 0.05
"""A first guess at the sinkage, over the length and the square of the Froude number. The forces then correct it."""
_MOST_FROUDE_SQUARED = 0.2
"""Beyond this the guess sinks her no further."""
_BURIED_ROOT = 0.02
"""How far a foil's root is pushed into the hull, over its span."""


@dataclass(frozen=True)
class TowCondition:
    """How she is towed, in SI units and degrees. She heels and makes leeway to starboard."""

    speed: float
    heel: float = 0.0
    leeway: float = 0.0
    extra_mass: float = 0.0
    """Of the crew and their gear, and the downward pull of the sails."""
    drive_height: float | None = None
    """Above the water; by default she is towed at her centre of gravity."""


@dataclass(frozen=True, eq=False)
class Tow:
    """Her solids where they are to be meshed, and what balances her. `Plan` explains the fields."""

    parts: dict[str, Mesh]
    half: bool
    speed: float
    length: float
    density: float
    viscosity: float
    load: float
    gravity: Floats
    tow_height: float
    stiffness: list[float]
    sinkage: float
    """Below where she would float at rest."""
    wetted_area: float

    @property
    def froude(self) -> float:
        return self.speed / math.sqrt(GRAVITY * self.length)


def place_in_stream(loaded: Loaded, length: float, viscosity: float, condition: TowCondition) -> Tow:
    """She floats at the heel with her trim free, is turned to the leeway, and is sunk by a first guess."""
    shape, mass = loaded.body.shape, loaded.mass + condition.extra_mass
    plane = Floating(loaded.body.whole, mass / loaded.density, loaded.gravity).plane(math.radians(condition.heel))
    if math.isnan(plane.level):
        raise InputError(f"She finds no trim at which to float at {condition.heel:.0f} degrees of heel.")
    afloat = immersion(loaded.body.whole, plane)
    sinkage = _SQUAT * length * min(condition.speed**2 / (GRAVITY * length), _MOST_FROUDE_SQUARED)
    sine, cosine = math.sin(math.radians(condition.leeway)), math.cos(math.radians(condition.leeway))
    turn = np.array([[cosine, -sine, 0.0], [sine, cosine, 0.0], [0.0, 0.0, 1.0]])
    middle = np.array([afloat.fore + afloat.length / 2, 0.0, plane.level + sinkage])

    def moved(points: Floats) -> Floats:
        return (points @ plane.axes.T - middle) @ turn.T

    named = {"keel": shape.keel, "rudder": shape.rudder}
    solids = {"hull": shape.hull.mesh} | {name: _with_root_buried(foil.mesh) for name, foil in named.items() if foil}
    if shape.hull.appendage is not None:
        solids["appendage"] = _with_root_buried(shape.hull.appendage)
    parts = {name: Mesh(moved(mesh.vertices), mesh.faces) for name, mesh in solids.items()}
    # Her heel is held, so only the lengthwise place of the load matters: over the centre of buoyancy at rest.
    gravity = moved(loaded.gravity)
    gravity[0] = moved(afloat.buoyancy)[0]
    # The hydrostatic stiffness about G: rho g times the waterplane's area, its moment, and its inertia less V BG.
    specific_weight, arm = loaded.density * GRAVITY, moved(afloat.flotation)[0] - gravity[0]
    area, rise = afloat.waterplane_area, gravity[2] - moved(afloat.buoyancy)[2]
    turning = afloat.pitch_inertia + area * arm**2 - afloat.volume * rise
    half = condition.heel == 0 and condition.leeway == 0 and all(_is_symmetric(mesh, length) for mesh in parts.values())
    return Tow(
        parts=parts,
        half=half,
        speed=condition.speed,
        length=length,
        density=loaded.density,
        viscosity=viscosity,
        load=mass * GRAVITY,
        gravity=gravity,
        tow_height=float(gravity[2]) if condition.drive_height is None else condition.drive_height,
        stiffness=[float(specific_weight * term) for term in (area, area * arm, turning)],
        sinkage=sinkage,
        wetted_area=afloat.wetted_area,
    )


def _with_root_buried(foil: Mesh) -> Mesh:
    """With its root pushed a little into the hull, so that the mesher finds no crack between them."""
    vertices = foil.vertices.copy()
    vertices[np.unique(foil.faces[~foil.exposed]), 2] += _BURIED_ROOT * np.ptp(vertices[:, 2])
    return Mesh(vertices, foil.faces)


def _is_symmetric(mesh: Mesh, length: float) -> bool:
    """Whether a solid lies evenly about the centreplane."""
    y = mesh.vertices[:, 1]
    return bool(max(abs(y.min() + y.max()), abs(mesh.volume_and_centre()[1][1])) < 1e-3 * length)
