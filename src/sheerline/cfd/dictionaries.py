"""Writes a case's files from the templates. Only numbers and our own words enter them, never a user's text."""

import io
import math
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from sheerline.cfd.grid import Grid, air_grid
from sheerline.cfd.pilot.foam_files import header
from sheerline.cfd.pilot.plan import AIR, PLAN, Plan, encoded
from sheerline.cfd.tow import Tow
from sheerline.constants import AIR_DENSITY, GRAVITY
from sheerline.geometry.mesh import Mesh
from sheerline.sailing.friction import friction_line

_HERE = Path(__file__).parent
_CLASSES = {"U": "volVectorField", "g": "uniformDimensionedVectorField"}
_AIR_VISCOSITY = 1.48e-5
"""Kinematic, in m2/s."""
_TOLERANCE = 0.015
"""The convergence criterion: the share by which the mean drag may still drift in a leg."""
_SAMPLES = 10
"""Readings of the forces in a leg."""
_MOST_LEGS = 30
_COURANT, _WAVE_COURANT = 1.1, 0.52
"""The time step, over the time for the stream to pass a cell, and over sqrt(cell / g)."""
_PERIOD_STRETCH = 1.15
"""The mesh lengthens the drag's period of oscillation by this factor."""
_TURBULENCE_INTENSITY = 0.01
"""At the inlet."""


def render_templates(kind: str, **values: Any) -> dict[str, bytes]:
    """Every file of a folder of templates, by its path in the case."""
    top, files = _HERE / "templates" / kind, {}
    engine = jinja2.Environment(undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    for path in sorted(top.glob("*/*")):
        usual = "volScalarField" if path.parent.name.startswith("0") else "dictionary"
        body = engine.from_string(path.read_text(encoding="ascii")).render(values)
        files[path.relative_to(top).as_posix()] = (header(_CLASSES.get(path.name, usual), path.name) + body).encode()
    return files


def time_step(tow: Tow, grid: Grid) -> float:
    """The stream passes about one even cell in a step, and the shortest wave that the mesh holds stays stable."""
    return min(_COURANT * grid.size / tow.speed, _WAVE_COURANT * math.sqrt(grid.size / GRAVITY))


def plan_for(tow: Tow, grid: Grid) -> Plan:
    """The window holds whole swings of the drag, and lasts while the stream passes two lengths or more."""
    # A sudden start makes the drag swing with a period of 8 pi U / g.
    swing = _PERIOD_STRETCH * 8 * math.pi * tow.speed / GRAVITY
    window = swing * math.ceil(2 * tow.length / tow.speed / swing) / time_step(tow, grid)
    sample = max(round(window / 2 / _SAMPLES), 1)
    leg = sample * round(window / 2 / sample)
    points = np.concatenate([mesh.vertices for mesh in tow.parts.values()])
    line = float(friction_line(np.array(tow.speed * tow.length / tow.viscosity)))
    return Plan(
        parts=list(tow.parts),
        half=tow.half,
        speed=tow.speed,
        length=tow.length,
        density=tow.density,
        viscosity=tow.viscosity,
        air_density=AIR_DENSITY,
        air_viscosity=_AIR_VISCOSITY,
        acceleration=GRAVITY,
        load=tow.load,
        gravity=tow.gravity.tolist(),
        tow_height=tow.tow_height,
        stiffness=tow.stiffness,
        box=np.stack([points.min(axis=0), points.max(axis=0)], axis=1).ravel().tolist(),
        step=time_step(tow, grid),
        sample=sample,
        leg=leg,
        window=2 * leg,
        most=_MOST_LEGS * leg,
        tolerance=_TOLERANCE,
        friction=0.5 * tow.density * tow.speed**2 * tow.wetted_area * line,
    )


def case_files(tow: Tow, grid: Grid, plan: Plan) -> dict[str, bytes]:
    """The case in water, and inside it that of the topsides in air.

    The air has a case of its own because the traces of water that the solver smears into it weigh as much as it does.
    """
    sample = max(round(tow.length / grid.size / 10), 1)
    # The stream passes four lengths, at two cells a step, and the last of them is averaged.
    step, most = 2 * grid.size / tow.speed, 20 * sample
    dry = replace(plan, parts=["hull"], step=step, sample=sample, leg=most, window=most // 4, most=most)
    in_air = _files(tow, air_grid(grid, tow.parts["hull"], tow.length), dry)
    del in_air["system/setFieldsDict"]
    return _files(tow, grid, plan) | {f"{AIR}/{name}": data for name, data in in_air.items()}


def _files(tow: Tow, grid: Grid, plan: Plan) -> dict[str, bytes]:
    # The inlet's turbulent kinetic energy k = 3/2 (I U)^2, and its specific dissipation rate omega = 10 U / L.
    turbulence = 1.5 * (_TURBULENCE_INTENSITY * tow.speed) ** 2
    frequency = 10 * tow.speed / tow.length
    files = render_templates("tow", tow=tow, grid=grid, plan=plan, turbulence=turbulence, frequency=frequency)
    surfaces = {f"constant/triSurface/{name}.stl": _stl(tow.parts[name]) for name in plan.parts}
    return files | surfaces | {PLAN: encoded(plan)}


def script_files() -> dict[str, bytes]:
    """The run script, and the pilot as an archive that Python runs."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        sources = {f"sheerline/cfd/pilot/{path.name}": path.read_bytes() for path in (_HERE / "pilot").glob("*.py")}
        sources |= {"sheerline/__init__.py": b"", "sheerline/cfd/__init__.py": b""}
        sources["__main__.py"] = b"from sheerline.cfd.pilot.run import main\n\nmain()\n"
        for name, source in sorted(sources.items()):
            archive.writestr(zipfile.ZipInfo(name), source)
    script = (_HERE / "templates" / "Allrun").read_text(encoding="ascii")
    return {"Allrun": script.encode(), "pilot.pyz": packed.getvalue()}


def _stl(mesh: Mesh) -> bytes:
    import trimesh

    return bytes(trimesh.Trimesh(mesh.vertices, mesh.faces, process=False).export(file_type="stl"))
