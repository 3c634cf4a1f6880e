"""Worker processes on this machine.

Each is a fresh interpreter that imports only Sheerline, so a user's script needs no ``__main__`` guard and may be a
notebook. A design that kills or hangs its worker is recorded as failed, and the worker is replaced.
"""

import os
import pickle
import queue
import subprocess
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, Protocol

from sheerline.processes import ONE_THREAD, python_calling
from sheerline.study.definition import Study
from sheerline.study.evaluation import Outcome
from sheerline.study.worker import COMPILING, READY, serve

_LOADING_SECONDS = 900.0
"""Time allowed for starting and compiling, which are no design's fault."""


class Evaluator(Protocol):
    """Whatever evaluates a run's designs."""

    def evaluate(self, study: Study, rows: list[list[float]], tick: Callable[[int], None]) -> list[Outcome]:
        """Each design's outcome, in order. `tick` hears how many more are done."""

    def close(self) -> None: ...


class _Worker:
    def __init__(self, inbox: "queue.SimpleQueue[tuple[_Worker, Any]]") -> None:
        self.process = subprocess.Popen(
            python_calling(serve.__module__, "serve"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | ONE_THREAD,
            start_new_session=True,
        )
        self.study: Study | None = None
        self.ready = False
        self.owed: deque[int] = deque()
        """The designs that it has been sent and has not answered, in order."""
        self.deadline = 0.0
        threading.Thread(target=self._listen, args=(self.process.stdout, inbox), daemon=True).start()

    def _listen(self, pipe: IO[bytes], inbox: "queue.SimpleQueue[tuple[_Worker, Any]]") -> None:
        with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                inbox.put((self, pickle.load(pipe)))
        inbox.put((self, None))

    def send(self, order: Any) -> None:
        assert self.process.stdin is not None
        with suppress(OSError):  # its death is heard through the other pipe
            pickle.dump(pickle.dumps(order), self.process.stdin)
            self.process.stdin.flush()

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            assert self.process.stdin is not None
            self.process.stdin.close()


class Workers:
    """An `Evaluator` of several processes. They start at once, and import while their run gets ready."""

    def __init__(self, count: int) -> None:
        self._inbox: queue.SimpleQueue[tuple[_Worker, Any]] = queue.SimpleQueue()
        self._workers = [_Worker(self._inbox) for _ in range(count)]
        self._false_starts = 0

    def evaluate(self, study: Study, rows: list[list[float]], tick: Callable[[int], None]) -> list[Outcome]:
        waiting = deque(range(len(rows)))
        outcomes: dict[int, Outcome] = {}
        suspects: set[int] = set()
        while len(outcomes) < len(rows):
            for worker in self._workers:
                self._feed(worker, study, rows, waiting)
            worker, message = self._next()
            if isinstance(message, Outcome):
                outcomes[worker.owed.popleft()] = message
                worker.deadline = time.monotonic() + study.timeout
                tick(1)
            elif message == READY:
                worker.ready, self._false_starts = True, 0
            elif message == COMPILING:
                worker.deadline = time.monotonic() + _LOADING_SECONDS
            else:
                self._replace(worker)
                # The worker may have been killed or paused from outside, so only a second loss blames the design.
                if worker.owed and worker.owed[0] in suspects:
                    outcomes[worker.owed.popleft()] = _lost(study, hung=message is TimeoutError)
                    tick(1)
                elif worker.owed:
                    suspects.add(worker.owed[0])
                waiting.extendleft(reversed(worker.owed))
        return [outcomes[at] for at in range(len(rows))]

    def _feed(self, worker: _Worker, study: Study, rows: list[list[float]], waiting: deque[int]) -> None:
        """Keep a design in hand beyond the one at work, in batches that shrink so that all finish together."""
        if worker.study is not study:
            worker.study, worker.ready, worker.deadline = study, False, time.monotonic() + _LOADING_SECONDS
            worker.send(study)
        elif worker.ready and waiting and len(worker.owed) < (2 if len(waiting) >= len(self._workers) else 1):
            batch = [waiting.popleft() for _ in range(max(1, len(waiting) // (3 * len(self._workers))))]
            if not worker.owed:
                worker.deadline = time.monotonic() + study.timeout
            worker.owed.extend(batch)
            worker.send([rows[at] for at in batch])

    def _next(self) -> tuple[_Worker, Any]:
        """The next message of a living worker: None if it has died, and TimeoutError if it is overdue."""
        while True:
            if self._inbox.empty():
                for worker in self._workers:
                    if (worker.owed or not worker.ready) and time.monotonic() > worker.deadline:
                        return worker, TimeoutError
            with suppress(queue.Empty):
                worker, message = self._inbox.get(timeout=0.2)
                if worker in self._workers:
                    return worker, message

    def _replace(self, worker: _Worker) -> None:
        worker.end()
        self._false_starts += not worker.ready
        if self._false_starts > 2 * len(self._workers):
            raise OSError("The worker processes stop as soon as they start. If memory is short, use fewer workers.")
        self._workers[self._workers.index(worker)] = _Worker(self._inbox)

    def close(self) -> None:
        for worker in self._workers:
            worker.end()


def _lost(study: Study, hung: bool) -> Outcome:
    if hung:
        return Outcome(failure="timed out", detail=f"It took over {study.timeout:g} s, twice. See the key timeout.")
    return Outcome(failure="crashed", detail="It ended its worker process, twice.")
