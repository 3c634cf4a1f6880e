"""A tiny case through the real OpenFOAM, in a folder whose name OpenFOAM itself could not take."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from sheerline.cfd import grid
from sheerline.cfd.installation import NoOpenFoam, find_openfoam
from sheerline.cfd.pilot.convergence import total_load
from sheerline.cfd.pilot.plan import read_plan, read_state
from sheerline.cfd.pilot.programs import ProgramError, Programs
from sheerline.cfd.waves import wave_pattern

FORCES = """FoamFile { version 2.0; format ascii; class dictionary; object forces; }
functions { forces { type forces; libs ("libforces.so"); patches (hull keel); CofR (0 0 0); } }"""


def test_a_tiny_case_is_meshed_run_and_resumed(cli, monkeypatch):
    try:
        found = find_openfoam()
    except NoOpenFoam as lack:
        pytest.skip(f"no working OpenFOAM: {lack}")
    monkeypatch.setitem(grid.MESHES, "coarse", grid.MeshResolution(along=14, chord=4, growth=1.9, layers=0))
    folder = Path('Bob\'s "cases" $HOME; x').absolute()
    arguments = ("--speeds", "6", "--mesh", "coarse", "--set", "rudder.kind=none", "--workers", "1", "--json")
    done = cli("cfd", "sharpie", "-o", folder, "--iterations", "6", *arguments)
    (row,) = done.json["cases"]
    assert (done.status, row["status"], row["resistance"]) == (1, "unconverged", None), done.err
    assert not (folder / "correction.toml").exists()

    case = folder / row["case"]
    first = read_state(case).history
    assert cli("cfd", folder, "--no-run", "--iterations", "24").status == 0
    bare = found.environment | {"PYTHON": sys.executable, "PYTHONPATH": ""}
    script = subprocess.run([case / "Allrun"], env=bare, capture_output=True, text=True, check=False)
    assert "unconverged at iteration 24" in script.stdout, script.stderr
    plan, state = read_plan(case), read_state(case)
    assert state.history[: len(first)] == first
    # Analytic: the water bears her weight.
    assert total_load(state.history[-1], "lift") == pytest.approx(plan.load, rel=0.15)
    assert 0.05 < state.air / (0.5 * 1.225 * plan.speed**2 * 2.5) < 1.2, "a drag coefficient, on her frontal area"
    assert 0.02 < np.nanmax(wave_pattern(case, plan, state.iteration).height) < plan.speed**2 / (2 * 9.81)

    (case / "system" / "forces").write_text(FORCES, encoding="ascii")
    try:
        Programs(case, found.environment).run("interFoam", "-postProcess", "-dict", "system/forces", "-latestTime")
    except ProgramError as error:
        pytest.skip(f"all else passed, but this build cannot run function objects to check our forces by: {error}")
    # A peer: OpenFOAM's own sum.
    table = next((case / "postProcessing").rglob("force.dat")).read_text(encoding="ascii")
    theirs = 2 * float(table.strip().splitlines()[-1].replace("(", " ").split()[1])
    assert total_load(state.history[-1], "pressure", "shear", "air") == pytest.approx(theirs, rel=0.005)
