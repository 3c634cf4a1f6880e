"""Runs a folder's cases, several at once where there are cores for it."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import contextmanager

from sheerline.cfd.cases import Case
from sheerline.cfd.folder import CaseFolder
from sheerline.cfd.installation import Installation, runs_in_parallel
from sheerline.cfd.pilot.plan import CONVERGED, DIVERGED, UNCONVERGED
from sheerline.cfd.pilot.run import CaseBusy, Pilot
from sheerline.errors import InputError

_CELL_ITERATIONS_A_SECOND = 150_000
_CELLS_MESHED_A_SECOND = 1_500
"""With the run in air."""
_USUAL_LEGS = 9
"""In which a case converges."""
_CELLS_A_RANK = 10_000
"""The fewest cells that are worth an MPI process of their own."""
_MOST_RANKS = 12
_SHARING = 0.75
"""A case on n cores runs n to this power as fast."""


def pending(folder: CaseFolder) -> list[Case]:
    """The cases that running could take further."""
    found = []
    for case in folder.cases:
        plan, state = folder.progress(case)
        spent = state.status == UNCONVERGED and state.iteration >= plan.most
        if state.status not in (CONVERGED, DIVERGED) and not spent:
            found.append(case)
    return found


def expected_iterations(folder: CaseFolder, case: Case) -> int:
    """The iteration at which a case is likely to end."""
    plan, state = folder.progress(case)
    return min(max(_USUAL_LEGS * plan.leg, state.iteration + 2 * plan.leg), max(plan.most, state.iteration))


def cpu_seconds(folder: CaseFolder, case: Case) -> float:
    """An estimate of what it still needs, on one core of a recent processor."""
    state = folder.progress(case)[1]
    meshing = 0.0 if state.cells else case.cells / _CELLS_MESHED_A_SECOND
    iterations = expected_iterations(folder, case) - state.iteration
    return meshing + (state.cells or case.cells) * iterations / _CELL_ITERATIONS_A_SECOND


def share_cores(cases: Sequence[Case], cores: int, found: Installation) -> tuple[int, int]:
    """How many cases to run at once, and on how many cores each. Separate cases waste nothing, so they come first."""
    jobs = min(cores, len(cases))
    most = min(cores // jobs, min(case.cells for case in cases) // _CELLS_A_RANK, _MOST_RANKS)
    # mpirun counts a core with two threads as one.
    return jobs, next((ranks for ranks in (most, most // 2) if ranks > 1 and runs_in_parallel(found, ranks)), 1)


def wall_seconds(seconds: Sequence[float], jobs: int, ranks: int) -> float:
    """The elapsed time for cases of these CPU times, when each in turn goes to the first job that is free."""
    lanes = [0.0] * jobs
    for each in seconds:
        lanes[lanes.index(min(lanes))] += each
    return float(max(lanes) / ranks**_SHARING)


def run_cases(
    folder: CaseFolder,
    cases: Sequence[Case],
    found: Installation,
    jobs: int,
    ranks: int,
    show: Callable[[float, str], None],
) -> None:
    """`show` is told the share of the work that is done, and what is going on. No program outlives this call."""
    stop, running, done = threading.Event(), dict[str, str](), dict[str, float]()
    first = {case.name: folder.progress(case)[1].iteration for case in cases}
    spans = {case.name: max(expected_iterations(folder, case) - first[case.name], 1) for case in cases}
    # Several mpiruns would otherwise all bind to the same first cores.
    environment = {"OMPI_MCA_hwloc_base_binding_policy": "none", **found.environment}

    def run(name: str) -> None:
        def report(iteration: int, doing: str) -> None:
            running[name] = f"{name} at iteration {iteration}" if doing == "solving" else f"{doing} {name}"
            done[name] = min(max(iteration - first[name], 0) / spans[name], 0.97)

        if not stop.is_set():
            Pilot(folder.path / name, environment, ranks, report, stop).run()
            running.pop(name, None)
            done[name] = 1.0

    with _ending_as_interrupt(), ThreadPoolExecutor(jobs) as pool:
        try:
            waiting = {pool.submit(run, case.name) for case in cases}
            while waiting:
                ended, waiting = wait(waiting, 0.5, FIRST_EXCEPTION)
                for future in ended:
                    future.result()
                show(sum(done.copy().values()) / len(cases), "; ".join(list(running.copy().values())[:2]))
        except CaseBusy as error:
            raise InputError(str(error)) from None
        finally:
            stop.set()


@contextmanager
def _ending_as_interrupt() -> Iterator[None]:
    """A kill, or a closed terminal, stops the solvers as Ctrl-C does."""
    main = threading.current_thread() is threading.main_thread()
    orders = [order for order in (signal.SIGTERM, signal.SIGHUP) if main and signal.getsignal(order) is signal.SIG_DFL]
    for order in orders:
        signal.signal(order, signal.default_int_handler)
    try:
        yield
    finally:
        for order in orders:
            signal.signal(order, signal.SIG_DFL)
