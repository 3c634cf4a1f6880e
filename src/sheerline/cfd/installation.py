"""Finds the user's OpenFOAM, and proves it on a flow whose answer is known."""

import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from sheerline.cfd.dictionaries import render_templates
from sheerline.cfd.pilot.foam_files import read_field
from sheerline.cfd.pilot.programs import ProgramError, Programs

VARIABLE = "SHEERLINE_OPENFOAM"
PROGRAMS = ("blockMesh", "surfaceFeatureExtract", "snappyHexMesh", "renumberMesh", "setFields", "potentialFoam")
ADVICE = (
    "On Debian 12, run scripts/setup-openfoam.sh from Sheerline's source. Elsewhere install OpenCFD's OpenFOAM, "
    f"v1912 or later, and source its etc/bashrc or name its folder in {VARIABLE}; on Windows, do that in WSL. "
    "With --no-run the cases are only written, to be run on another machine."
)

_DUCT_ANGLE = math.radians(30)
_DUCT_CELLS = 12 * 6 * 4
_ALLOWED_ERROR = 1e-4


class NoOpenFoam(Exception):
    """No working OpenFOAM can be found. The message says what was tried, and what to do."""


@dataclass(frozen=True)
class Installation:
    place: Path
    environment: dict[str, str]
    version: str = ""
    error: float = math.nan
    """The greatest error of velocity in the duct, over the speed of the stream."""


def find_openfoam() -> Installation:
    """The first installation that passes the duct check."""
    faults = []
    for place in dict.fromkeys(_places()):
        try:
            return verify_installation(Installation(place, _environment(place)))
        except ProgramError as fault:
            faults.append(f"The OpenFOAM in {place} cannot be used. {fault}")
    raise NoOpenFoam(" ".join([*(faults or ["OpenFOAM was not found."]), ADVICE]))


def _places() -> Iterator[Path]:
    if sys.platform == "win32":
        return
    if named := os.environ.get(VARIABLE):
        yield Path(named).expanduser().absolute()
        return
    if solver := shutil.which("interFoam"):
        yield Path(solver).parent
    ours = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "sheerline" / "openfoam"
    if ours.is_dir():
        yield ours
    for top in (Path("/usr/lib/openfoam"), Path("/opt"), Path.home() / "OpenFOAM"):
        yield from (script.parents[1] for script in sorted(top.glob("[Oo]pen[Ff]*/etc/bashrc"), reverse=True))


def _environment(place: Path) -> dict[str, str]:
    """What its programs need: from unpacked Debian packages, from its own bashrc, or from a folder of programs."""
    environment = dict(os.environ)

    def put_first(name: str, *folders: Path) -> None:
        environment[name] = os.pathsep.join(filter(None, [*map(str, folders), environment.get(name)]))

    if (place / "usr" / "bin" / "interFoam").exists():
        libraries = place / "usr" / "lib"
        environment["WM_PROJECT_DIR"] = str(place / "usr" / "share" / "openfoam")
        put_first("PATH", place / "usr" / "bin")
        put_first("LD_LIBRARY_PATH", libraries / "openmpi-system", libraries, *libraries.glob("*-linux-gnu"))
    elif (place / "etc" / "bashrc").exists():
        return _sourced(place / "etc" / "bashrc")
    elif (place / "interFoam").exists():
        put_first("PATH", place)
        if (place.parent / "share" / "openfoam" / "etc").is_dir():
            environment.setdefault("WM_PROJECT_DIR", str(place.parent / "share" / "openfoam"))
    else:
        raise ProgramError("It has no interFoam and no etc/bashrc.")
    return environment


def _sourced(script: Path) -> dict[str, str]:
    # The path is an argument, so the shell never parses it. The script would take any arguments left as settings.
    command = ["bash", "-c", 'script=$1; shift; . "$script" >/dev/null 2>&1; exec env -0', "bash", str(script)]
    try:
        listed = subprocess.run(command, capture_output=True, check=True, timeout=60, stdin=subprocess.DEVNULL).stdout
    except (OSError, subprocess.SubprocessError):
        raise ProgramError("Its etc/bashrc cannot be sourced.") from None
    return dict(os.fsdecode(entry).partition("=")[::2] for entry in listed.split(b"\0") if entry)


def verify_installation(found: Installation, ranks: int = 1) -> Installation:
    """Solve the flow in a duct that is turned 30 degrees. It is uniform, but a miscompiled build says otherwise."""
    path = found.environment.get("PATH")
    if missing := [name for name in (*PROGRAMS, "interFoam") if not shutil.which(name, path=path)]:
        raise ProgramError(f"It has no {', '.join(missing)}.")
    along, across = (
        np.array([math.cos(_DUCT_ANGLE), math.sin(_DUCT_ANGLE), 0]),
        np.array([-math.sin(_DUCT_ANGLE), math.cos(_DUCT_ANGLE), 0]),
    )
    floor = [0 * along, 3 * along, 3 * along + across, across]
    corners = [[*corner[:2].tolist(), z] for z in (0, 1) for corner in floor]
    with tempfile.TemporaryDirectory(prefix="sheerline-") as folder:
        case = Path(folder) / "duct"
        for name, data in render_templates("duct", corners=corners, stream=along.tolist()).items():
            (case / name).parent.mkdir(parents=True, exist_ok=True)
            (case / name).write_bytes(data)
        programs = Programs(case, found.environment)
        try:
            programs.run("blockMesh")
            if ranks > 1:
                programs.decompose(ranks)
            programs.run("potentialFoam", ranks=ranks)
            if ranks > 1:
                programs.run("reconstructPar", "-withZero")
            velocity = np.reshape(read_field(case / "0" / "U", _DUCT_CELLS, 3), (-1, 3))
        except (ProgramError, OSError, ValueError) as fault:
            raise ProgramError(f"It fails the duct check: {str(fault).partition(' See log.')[0]}") from None
        version = re.search(r"OPENFOAM=(\d+)", (case / "log.blockMesh").read_text("utf-8", "replace"))
    error = float(np.abs(velocity - along).max())
    if not error <= _ALLOWED_ERROR:
        raise ProgramError(
            f"It gives wrong answers, as Debian 12's own build does: uniform flow in a turned duct is out by "
            f"{error:.0%} of its speed."
        )
    return replace(found, version=f"v{version[1]}" if version else "of unknown version", error=error)


def runs_in_parallel(found: Installation, ranks: int) -> bool:
    """Whether one case can be shared between cores. mpirun may be missing, and it refuses to run as root."""
    try:
        return bool(shutil.which("mpirun", path=found.environment.get("PATH")) and verify_installation(found, ranks))
    except ProgramError:
        return False
