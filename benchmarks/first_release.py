"""The first release, to be timed beside this one. It is taken from the repository's history."""

import io
import os
import subprocess
import tarfile
from pathlib import Path

COMMIT = "ff383d1"
FIRST, NOW = "First release", "Now"
_REPOSITORY = Path(__file__).parents[1]


def environments(folder: str) -> dict[str, dict[str, str]]:
    """For each release, the environment in which Python imports it. The first is unpacked in this folder."""
    archive = subprocess.check_output(["git", "archive", COMMIT, "src"], cwd=_REPOSITORY)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    roots = {FIRST: Path(folder), NOW: _REPOSITORY}
    return {name: os.environ | {"PYTHONPATH": str(root / "src")} for name, root in roots.items()}
