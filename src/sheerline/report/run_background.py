"""A run in a process of its own, for an interface that must stay free. Read its progress with `load_run`."""

import os
import pickle
import subprocess
import threading
from contextlib import suppress
from pathlib import Path

from sheerline.errors import InputError
from sheerline.processes import private_pipes, python_calling
from sheerline.study.definition import Study
from sheerline.study.runner import check_folder


class BackgroundRun:
    """Starts a search, or carries on the one in `folder`. It ends with the process that made it."""

    def __init__(self, study: Study, folder: Path, workers: int | None = None) -> None:
        check_folder(study, folder, "search")
        self.folder = folder
        self._error = ""
        self._process = subprocess.Popen(
            python_calling(__name__, "serve"), stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
        )
        assert self._process.stdin is not None
        pickle.dump((study, folder.absolute(), workers), self._process.stdin)
        self._process.stdin.flush()

    @property
    def running(self) -> bool:
        return self._process.poll() is None

    @property
    def error(self) -> str:
        """Once it has ended, what went wrong, such as that no design is feasible; else ""."""
        if not self.running:
            self.stop()
        return self._error

    def stop(self) -> None:
        """End it now. Every finished generation is kept."""
        process = self._process
        assert process.stdin is not None and process.stdout is not None
        process.kill()
        process.wait()
        if not process.stdout.closed:
            with process.stdout, suppress(OSError), process.stdin:
                self._error = process.stdout.read().decode("utf-8", "replace")


def serve() -> None:
    from sheerline.report.runs import reported_run

    if hasattr(os, "nice"):
        os.nice(10)  # the workers inherit it, so the interface stays quick
    pipe, said = private_pipes()

    def end_with_parent() -> None:
        os.read(pipe.fileno(), 1)
        os._exit(0)

    study, folder, workers = pickle.load(pipe)
    threading.Thread(target=end_with_parent, daemon=True).start()
    try:
        reported_run(study, "search", folder, workers)
    except Exception as error:
        text = str(error) if isinstance(error, InputError | OSError) else f"{type(error).__name__}: {error}"
        said.write(text.encode("utf-8", "replace")[:4000])  # within a pipe's buffer, which is read only at the end
        said.flush()
