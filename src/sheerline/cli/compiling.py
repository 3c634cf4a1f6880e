"""The first run's compiling, side by side.

The sailing and the seakeeping kernels each take a third of the time. So while a command compiles those that float her,
a helper process compiles the first; and while it waits for that, another compiles the second. They meet in the cache.
"""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from sheerline.listeners import before_compile


def compile_sailing() -> None:
    """Solve no points for an empty boat, so that no other kernel is needed first."""
    import numpy as np

    from sheerline.sailing.aero import SailInventory
    from sheerline.sailing.polar import VelocityPredictor
    from sheerline.sailing.records import SailSet, Yacht

    VelocityPredictor(Yacht(), SailInventory((), np.zeros(0, SailSet.dtype))).points([], [])


def compile_seakeeping() -> None:
    from sheerline import analyze, load_boat
    from sheerline.examples import example_path

    analyze(load_boat(example_path("sharpie")), "seakeeping")


_JOBS = {"sailing": compile_sailing, "seakeeping": compile_seakeeping}
"""By package, in the order in which an analysis comes to them."""


class _Helpers:
    def __init__(self) -> None:
        self._started: dict[str, subprocess.Popen[bytes]] = {}

    def make_way_for(self, module: str) -> None:
        """Start on the package after this module's, and wait for any helper that has this module's in hand."""
        package, order = module.removeprefix("sheerline.").partition(".")[0], list(_JOBS)
        following = order.index(package) + 1 if package in order else 0
        if following < len(order) and order[following] not in self._started:
            self._start(order[following])
        if package in self._started:
            self._started[package].wait()  # whatever it failed to compile is then compiled here

    def _start(self, package: str) -> None:
        from sheerline.processes import ONE_THREAD, python_calling, usable_cores

        if usable_cores() > 1:
            command, nowhere = python_calling(__name__, _JOBS[package].__name__), subprocess.DEVNULL
            with suppress(OSError):  # the command then compiles it all
                self._started[package] = subprocess.Popen(
                    command, stdin=nowhere, stdout=nowhere, stderr=nowhere, env=os.environ | ONE_THREAD
                )

    def close(self) -> None:
        for process in self._started.values():
            process.kill()
            process.wait()


@contextmanager
def side_by_side() -> Iterator[None]:
    """For the length of a command. No process is started unless a kernel is missing from the cache."""
    helpers = _Helpers()
    before_compile.append(helpers.make_way_for)
    try:
        yield
    finally:
        before_compile.remove(helpers.make_way_for)
        helpers.close()
