"""Evaluating on a Dask cluster. Each of its threads keeps a worker process of ours, so designs fail as they do here."""

import hashlib
import logging
import math
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Any

from sheerline.errors import InputError
from sheerline.study.definition import Study
from sheerline.study.evaluation import Outcome
from sheerline.study.serialization import code_version
from sheerline.study.workers import Workers

CONNECT_SECONDS = 10
_TRIES = 5
"""Times that a batch is sent again after Dask has given it up."""

_kept = threading.local()


def evaluate_batch(wanted: str, job: bytes, rows: list[list[float]]) -> list[Outcome] | str:
    """Runs on a Dask worker. One that has another Sheerline answers with its version instead."""
    if code_version() != wanted:
        return code_version()
    if not hasattr(_kept, "workers"):
        _kept.workers, _kept.digest = Workers(1), b""
    if _kept.digest != (digest := hashlib.sha256(job).digest()):
        _kept.study, _kept.digest = pickle.loads(job), digest
    try:
        return _kept.workers.evaluate(_kept.study, rows, lambda count: None)
    except BaseException:
        _kept.workers.close()
        del _kept.workers
        raise


class Cluster:
    """An `Evaluator` that sends batches to a scheduler. The study travels with them, hull files and all."""

    def __init__(self, address: str, waiting: Callable[[str], None]) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('A scheduler needs Dask. Install it with: pip install "sheerline[cluster]"') from None
        if not isinstance(address, str) or not address.strip():
            raise InputError("The scheduler's address is empty. Give one such as tcp://127.0.0.1:8786.")
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # its errors reach us as exceptions too
        self._address, self._waiting = address, waiting
        self._job: tuple[Study | None, Any] = None, None
        try:
            self._client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`, "
                "and give the address that it prints."
            ) from None
        for worker, answer in self._client.run(code_version, on_error="return").items():
            if answer != code_version():
                self.close()
                raise _refusal(worker, answer)

    def evaluate(self, study: Study, rows: list[list[float]], tick: Callable[[int], None]) -> list[Outcome]:
        try:
            return self._evaluate(study, rows, tick)
        except (OSError, CancelledError) as error:
            raise OSError(
                f"The cluster at {self._address} has failed ({error}). "
                "Every finished generation is kept: give the same command to carry on"
            ) from None

    def _evaluate(self, study: Study, rows: list[list[float]], tick: Callable[[int], None]) -> list[Outcome]:
        from distributed import KilledWorker, wait

        size = math.ceil(len(rows) / (2 * max(self._threads(), 1)))
        pending = {self._submit(study, rows[at : at + size]): (at, 0) for at in range(0, len(rows), size)}
        outcomes: dict[int, list[Outcome]] = {}
        told = False
        while pending:
            with suppress(TimeoutError), self._client.as_current():
                wait([*pending], timeout=2, return_when="FIRST_COMPLETED")
            done = [future for future in pending if future.done()]
            if not done and not self._threads() and not told:
                told = True
                self._waiting(f"The cluster has no workers. Waiting for one: dask worker {self._address}")
            for future in done:
                at, tries = pending.pop(future)
                try:
                    answer = future.result()
                except KilledWorker:
                    if tries == _TRIES:
                        raise OSError("its workers keep dying") from None
                    self._job = None, None
                    pending[self._submit(study, rows[at : at + size])] = at, tries + 1
                    continue
                except (ImportError, AttributeError) as error:
                    answer = error
                if not isinstance(answer, list):
                    raise _refusal("that has just joined", answer)
                outcomes[at] = answer
                tick(len(answer))
        return [outcome for at in sorted(outcomes) for outcome in outcomes[at]]

    def _threads(self) -> int:
        if self._client.status != "running":
            raise OSError("the scheduler has gone")
        return sum(self._client.nthreads().values())

    def _submit(self, study: Study, rows: list[list[float]]) -> Any:
        if self._job[0] is not study:
            # As a task, and not scattered data, so that the scheduler can make it again when a worker is lost.
            self._job = study, self._client.submit(bytes, pickle.dumps(study), pure=False)
        return self._client.submit(evaluate_batch, code_version(), self._job[1], rows, pure=False)

    def close(self) -> None:
        self._job = None, None
        with suppress(OSError):
            self._client.close(timeout=2)


def _refusal(worker: str, answer: Any) -> InputError:
    has = f"has Sheerline {answer}" if isinstance(answer, str) else "cannot import this Sheerline"
    return InputError(
        f"The Dask worker {worker} {has}, and this machine has {code_version()}. "
        "Install the same on every worker and start them again, so that all designs are judged alike."
    )
