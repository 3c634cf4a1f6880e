"""A folder of cases, with the boats that they are of."""

import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path

from pydantic import TypeAdapter

from sheerline import limits
from sheerline.boat.model import Boat
from sheerline.cfd.cases import Case, PreparedCase
from sheerline.cfd.dictionaries import case_files, script_files
from sheerline.cfd.pilot import plan as plans
from sheerline.errors import InputError
from sheerline.formats.boat_file import boat_text, read_boat, write_boat
from sheerline.formats.nesting import json_text, parse_json
from sheerline.formats.output import naming_failure, write_text

INDEX, RESULTS, REPORT, CORRECTION = "cfd.json", "results.csv", "report.html", "correction.toml"
FORMAT = 1

_NAME = re.compile(r"[a-z0-9][a-z0-9.+-]*")


@dataclass
class CaseFolder:
    """The cases that its index names. Each has a folder of its own inside it."""

    path: Path
    cases: list[Case] = field(default_factory=list)
    study: str = ""
    """The study whose designs these are, if any."""

    @cached_property
    def boats(self) -> dict[str, Boat]:
        labels = dict.fromkeys(case.boat for case in self.cases)
        return {label: read_boat(self._boat_file(label), confine=self.path) for label in labels}

    def _boat_file(self, label: str) -> Path:
        return self.path / "boats" / f"{label}.toml"

    def progress(self, case: Case) -> tuple[plans.Plan, plans.State]:
        with _reading(self.path / case.name):
            plan = TypeAdapter(plans.Plan).validate_python(asdict(plans.read_plan(self.path / case.name)))
            state = TypeAdapter(plans.State).validate_python(asdict(plans.read_state(self.path / case.name)))
        return plans.with_halved_step(plan, state.halvings), state

    def add(self, boats: Mapping[str, Boat], prepared_cases: Sequence[PreparedCase]) -> None:
        """Write the cases that it does not have yet. Those that it has are left as they are."""
        for label, boat in boats.items():
            if label in self.boats and _identity(boat) != _identity(self.boats[label]):
                raise InputError(f"{self.path} holds the cases of another boat. Name a new folder with -o.")
        known = {case.name for case in self.cases if (self.path / case.name).exists()}
        new = {prepared.case.name: prepared for prepared in prepared_cases if prepared.case.name not in known}
        check_count(len(known) + len(new))
        self._write_index()
        for label in boats.keys() - self.boats.keys():
            write_boat(boats[label].with_values({"correction.file": None}), self._boat_file(label))
        del self.boats
        for prepared in new.values():
            self._write_case(prepared)
            self.cases = [*(case for case in self.cases if case.name != prepared.case.name), prepared.case]
            self._write_index()

    def allow(self, case: Case, iterations: int) -> None:
        """Change the iteration at which a case gives up."""
        path = self.path / case.name
        with _reading(path):
            plans.save(path, replace(plans.read_plan(path), most=iterations))

    def _write_index(self) -> None:
        index = {"format": FORMAT, "study": self.study, "cases": [asdict(case) for case in self.cases]}
        write_text(self.path / INDEX, json.dumps(index, indent=1) + "\n")

    def _write_case(self, prepared: PreparedCase) -> None:
        target = self.path / prepared.case.name
        with naming_failure(target), tempfile.TemporaryDirectory(dir=self.path, prefix=".writing-") as top:
            case = Path(top) / "case"
            for name, data in (case_files(prepared.tow, prepared.grid, prepared.plan) | script_files()).items():
                (case / name).parent.mkdir(parents=True, exist_ok=True)
                (case / name).write_bytes(data)
            (case / "Allrun").chmod(0o755)
            (case / "case.foam").touch()  # what ParaView opens
            if (target / plans.PLAN).exists() and not (target / plans.STATE).exists():
                shutil.rmtree(target)  # written, but cut off before the index named it
            case.rename(target)


def check_count(cases: int) -> None:
    if cases > limits.CFD_CASES:
        raise InputError(f"That makes {cases:,} cases, and the limit is {limits.CFD_CASES} in a folder. Ask for fewer.")


def holds_cases(path: Path) -> bool:
    return os.path.isfile(path / INDEX)


def open_folder(path: Path) -> CaseFolder:
    """A folder of cases, or a place for a new one."""
    if not holds_cases(path):
        if os.path.exists(path) and (not path.is_dir() or any(path.iterdir())):
            raise InputError(f"{path} exists, and is not a folder of CFD cases. Name a new folder with -o.")
        return CaseFolder(path)
    with _reading(path / INDEX):
        index = parse_json(json_text((path / INDEX).read_bytes()), str(path / INDEX))
        newer = index["format"] > FORMAT
        cases = [] if newer else TypeAdapter(list[Case]).validate_python(index["cases"])
        if not all(_NAME.fullmatch(case.name) and _NAME.fullmatch(case.boat) for case in cases):
            raise ValueError
    if newer:
        raise InputError(f"{path} was written by a newer Sheerline. Upgrade Sheerline.")
    # Deleting a case's folder is the way to drop it.
    return CaseFolder(path, [case for case in cases if (path / case.name).is_dir()], str(index.get("study", "")))


def _identity(boat: Boat) -> str:
    """All of her that a case can depend on."""
    plain = boat.with_values({"name": None, "format": None, "correction": None, "units": "metric"})
    text = boat_text(plain, file_name=lambda file: file.digest)
    return re.sub(r"\d+\.\d{9,}", lambda number: f"{float(number[0]):.9g}", text)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        raise InputError(f"{path} is damaged. Copy it again, or delete it and write the cases afresh.") from None
