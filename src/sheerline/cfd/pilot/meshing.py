"""Meshing a case, and the short run that finds the air's drag."""

from __future__ import annotations

import math
import shutil

from sheerline.cfd.pilot.plan import read_plan
from sheerline.cfd.pilot.programs import ProgramError, Programs
from sheerline.cfd.pilot.walls import LOADS, WallPatches


def mesh_case(programs: Programs) -> WallPatches:
    """Mesh a case from nothing, and give it its first fields."""
    case, plan = programs.case, read_plan(programs.case)
    for old in (*(time for time in case.iterdir() if time.name.isdecimal()), case / "constant" / "polyMesh"):
        shutil.rmtree(old, ignore_errors=True)
    programs.run("surfaceFeatureExtract")
    programs.run("blockMesh")
    programs.run("snappyHexMesh", "-overwrite")
    shutil.rmtree(case / "0", ignore_errors=True)
    shutil.copytree(case / "0.orig", case / "0")
    programs.run("renumberMesh", "-overwrite")
    walls = WallPatches(case, plan)
    missed = [part for part in plan.parts if part not in walls.faces]
    if missed:
        raise ProgramError(f"The mesh missed the {' and the '.join(missed)}. Use a finer mesh.")
    return walls


def air_drag(programs: Programs) -> float | None:
    """None if the run fails, which is no reason to give up on the water."""
    try:
        walls = mesh_case(programs)
        programs.run("interFoam")
        plan = walls.plan
        times = range(plan.most - plan.window + plan.sample, plan.most + 1, plan.sample)
        readings = [dict(zip(LOADS, walls.loads(time)["hull"])) for time in times]
    except (ProgramError, OSError, ValueError):
        return None
    for time in range(plan.sample, plan.most, plan.sample):
        shutil.rmtree(programs.case / str(time))
    drag = sum(each["pressure"] + each["shear"] + each["air"] for each in readings) / len(readings)
    return drag if 0 < drag < math.inf else None
