"""Studies: one at a time runs in a process of its own, and any run folder can be read."""

import math
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from sheerline.analysis.measure import plain
from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat
from sheerline.concept.brief import read_brief
from sheerline.concept.files import concept_of, write_concept
from sheerline.concept.space import BOAT_FILE
from sheerline.errors import InputError
from sheerline.examples import example_path
from sheerline.processes import usable_cores
from sheerline.report.charts import unit_text
from sheerline.report.run_background import BackgroundRun
from sheerline.study import run as runs
from sheerline.study.definition import Study
from sheerline.study.file import read_study, study_from, with_budget_and_seed
from sheerline.study.run import Run
from sheerline.study.store import STORE
from sheerline.study.tables import DESIGNS, FRONTIER, REPORT
from sheerline.study.writing import write_study
from sheerline.units import System
from sheerline.workbench.briefs import answer_view
from sheerline.workbench.fields import Json
from sheerline.workbench.folder import Folder

FILES = (REPORT, FRONTIER, DESIGNS)
"""Those of a run that the page offers."""

_MOST_DOTS = 3_000
_MOST_ON_FRONTIER = 1_000


class Runs:
    """A run is named by its folder."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._lock = threading.RLock()
        self._process: BackgroundRun | None = None
        self._study: Study | None = None
        self._read: tuple[Run, int] | None = None

    def start(self, boat: Boat, data: Mapping[str, Any]) -> str:
        """Run the study that has these keys, from this boat. Gives the name of its folder."""
        reading = Reading(folder=self._folder.root, confine=self._folder.root)
        return self._begin(study_from({**data, "boat": "boat", "relatives": ()}, lambda _: boat, "The study", reading))

    def start_file(self, name: str, example: bool) -> str:
        if example:
            return self._begin(read_study(example_path(name)))
        return self._begin(read_study(self._folder.path(name), self._folder.root))

    def start_brief(self, keys: Mapping[str, Any]) -> Json:
        """Design a boat for the brief that has these keys. Gives its run, her starting boat's file, and remarks."""
        with self._lock:
            self._check_idle()
        concept = concept_of(read_brief(None, keys, self._folder.root))
        with self._lock:
            self._check_idle()
            path = self._folder.free(f"{concept.brief.name} run")
            self._launch(read_study(write_concept(concept, path)), path)
        return {"run": self._folder.name(path), "boat": self._folder.name(path / BOAT_FILE), "remarks": concept.remarks}

    def answer(self, name: str) -> Json:
        with self._lock:
            if (run := self._run(self._path(name))) is None:
                raise InputError(f"{name} holds no designs yet.")
            return answer_view(run)

    def _begin(self, study: Study) -> str:
        with self._lock:
            self._check_idle()
            path = self._folder.free(f"{study.name} run")
            write_study(study, path / "study.toml")
            self._launch(study, path)
        return self._folder.name(path)

    def resume(self, name: str) -> None:
        """Carry a stopped run on, or give a finished one half as many designs again."""
        with self._lock:
            self._check_idle()
            path = self._path(name)
            if (run := self._run(path)) is None:
                assert self._study is not None
                return self._launch(self._study, path)
            budget = runs.budget_of(run)
            return self._launch(
                with_budget_and_seed(run.study, budget if len(run) < budget else math.ceil(1.5 * budget)), path
            )

    def stop(self) -> None:
        with self._lock:
            if self._process is not None:
                self._process.stop()

    def _check_idle(self) -> None:
        if self._process is not None and self._process.running:
            raise InputError(f"{self._folder.name(self._process.folder)} is still running. Stop it first.")

    def _launch(self, study: Study, path: Path) -> None:
        self.stop()
        self._read = None
        self._process, self._study = BackgroundRun(study, path, max(usable_cores() - 1, 1)), study

    def _path(self, name: str) -> Path:
        """A run folder, none of whose files is a link that leads outside."""
        path = self._folder.path(name)
        for entry in path.iterdir() if path.is_dir() else ():
            self._folder.path(entry.relative_to(self._folder.root))
        return path

    def _ours(self, path: Path) -> BackgroundRun | None:
        return self._process if self._process is not None and self._process.folder == path else None

    def _run(self, path: Path) -> Run | None:
        """The run as it stands; None for ours until it has a store."""
        try:
            identity = (path / STORE).stat().st_ino if (path / STORE).is_file() else -1
            if self._read and (self._read[0].folder, self._read[1]) == (path, identity):
                runs.refresh(self._read[0])
            else:
                self._read = runs.load_run(path), identity
        except InputError:
            if self._ours(path) is None:
                raise
            return None
        return self._read[0]

    def boat(self, name: str, design: int) -> Boat:
        with self._lock:
            if (run := self._run(self._path(name))) is None:
                raise InputError(f"{name} holds no designs yet.")
            return run.boat(design)

    def file(self, name: str, file: str) -> Path:
        if file not in FILES:
            raise InputError(f"A run offers {', '.join(FILES)}.")
        return self._path(name) / file

    def view(self, name: str, axes: Sequence[str], system: System) -> Json:
        """Its progress and its designs. `axes` are the columns to plot; by default, the first objectives."""
        with self._lock:
            path = self._path(name)
            ours = self._ours(path)
            running = ours is not None and ours.running  # before the store is read, so that no last design is missed
            run = self._run(path)
            answer: Json = {"folder": name, "ours": running, "problem": ours.error if ours and not running else ""}
            if run is None:
                assert self._study is not None
                state = "running" if running else "stopped"
                begun = {"name": self._study.name, "count": 0, "budget": self._study.evaluations, "state": state}
                return answer | begun | {"resumable": not running, "files": []}
            state = "running" if running else runs.state_of(run)
            can_go_on = state == "stopped" or (state == "finished" and runs.ending_of(run) == "budget")
            return (
                answer
                | _designs(run, axes, system)
                | {
                    "name": run.study.name,
                    "count": len(run),
                    "budget": runs.budget_of(run),
                    "state": state,
                    "has_answer": state == "finished" and bool(run.study.use and run.chosen),
                    "resumable": can_go_on and runs.kind_of(run) == "search",
                    "files": [file for file in FILES if state == "finished" and (path / file).is_file()],
                }
            )


def _designs(run: Run, axes: Sequence[str], system: System) -> Json:
    """The frontier in every numeric column, and an even sample of all the designs in the two that are plotted."""
    study, designs = run.study, runs.designs_of(run)
    goals = {each.key: "max" if each.maximize else "min" for each in study.objectives}
    keys = [key for key in dict.fromkeys([*goals, *study.measures, *study.columns]) if study.columns[key].numeric]
    plotted = [*(key for key in axes if key in keys), *(key for key in keys if key not in axes), *keys][:2]
    front = runs.frontier_rows(run)
    chosen = (run.chosen or {}).get("id")
    listed = np.union1d(front[:: len(front) // _MOST_ON_FRONTIER + 1], [chosen - 1]) if chosen else front
    rows = np.arange(0, len(run), len(run) // _MOST_DOTS + 1)

    def column(key: str, at: np.ndarray) -> list[float | None]:
        return list(plain(designs.column(key)[at] / study.columns[key].dimension.scale(system)))

    return {
        "columns": [
            {"key": key, "label": each.label, "unit": unit_text(each.dimension, system), "goal": goals.get(key)}
            for key, each in zip(keys, map(study.columns.__getitem__, keys), strict=True)
        ],
        "axes": plotted,
        "feasible": int(designs.feasible.sum()),
        "frontier": {"size": len(front), "id": (listed + 1).tolist(), "values": {k: column(k, listed) for k in keys}},
        "dots": {
            "id": (rows + 1).tolist(),
            "feasible": designs.feasible[rows].tolist(),
            "values": {key: column(key, rows) for key in plotted},
        },
        "chosen": chosen,
        "chosen_as": "chosen" if study.choose else "knee",
    }
