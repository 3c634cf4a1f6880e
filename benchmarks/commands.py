"""Whole commands, as a user waits for them, beside the first release: a study, a report, the help, and compiling."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from typing import NamedTuple

import psutil
from first_release import FIRST, NOW, environments
from timing import print_table


class Cost(NamedTuple):
    seconds: float
    gigabytes: float
    """The most that the command and its workers held together."""

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.gigabytes:.2f} GB"


def run(command: str, folder: str, environment: dict[str, str]) -> Cost:
    environment = environment | {"SHEERLINE_CACHE": os.path.join(folder, "cache")}
    start, peak = time.perf_counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = psutil.Popen([sys.executable, "-m", "sheerline", *command.split()], cwd=folder, env=environment, **quiet)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        with suppress(psutil.TimeoutExpired):
            if process.wait(0.2):
                sys.exit(f"sheerline {command} failed.")
            return Cost(time.perf_counter() - start, peak / 1e9)


def costs(environment: dict[str, str], evaluations: int) -> dict[str, Cost]:
    """Of one release, starting from an empty cache."""
    explore = f"explore --evaluations {evaluations}"
    with tempfile.TemporaryDirectory() as folder:
        return {
            "The first `sheerline analyze`, which compiles": run("analyze", folder, environment),
            "`sheerline analyze`": min(run("analyze", folder, environment) for _ in range(2)),
            "`sheerline --help`": run("--help", folder, environment),
            f"`sheerline {explore}`": run(explore, folder, environment),
        }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--evaluations", type=int, default=1000, help="designs in the study; the whole of it has 5000")
    evaluations = parser.parse_args().evaluations
    with tempfile.TemporaryDirectory() as folder:
        found = {name: costs(environment, evaluations) for name, environment in environments(folder).items()}
    rows = [
        (command, str(first), str(now), f"{now.seconds / first.seconds:.2f}")
        for (command, first), now in zip(found[FIRST].items(), found[NOW].values(), strict=True)
    ]
    print_table(("Command", FIRST, NOW, "Share of the time"), rows)


if __name__ == "__main__":
    main()
