"""The public functions, each a thin call into the packages below. ``sheerline.__all__`` lists what is public."""

import os
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import Any

from sheerline.analysis.result import Analysis as Analysis
from sheerline.analysis.result import analyze as analyze
from sheerline.analysis.result import detached_analysis, naming, wanted_sections
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.errors import DoubtfulGuess, InputError
from sheerline.examples import file_or_example
from sheerline.formats.boat_file import read_boat
from sheerline.processes import in_parallel
from sheerline.study.definition import Study
from sheerline.study.file import read_study, with_budget_and_seed
from sheerline.study.run import Run
from sheerline.study.run import load_run as load_run

_Path = str | os.PathLike[str]


def load_boat(path: _Path) -> Boat:
    """Read a boat file, and the hull file too if it names one; or take an example by its name."""
    boat = read_boat(file_or_example(Path(path)))
    if boat.hull.source.read_from_file:
        from sheerline.analysis.stages.hull import hull

        # A doubt waits for the analysis, since the program may yet settle it with `with_values`.
        with naming(boat), suppress(DoubtfulGuess):
            hull(evaluation_for(boat))
    return boat


def analyze_many(
    boats: Iterable[Boat | _Path],
    only: Iterable[str] | str | None = None,
    workers: int | None = None,
    *,
    keep_errors: bool = False,
) -> list[Any]:
    """`analyze` each of some boats, files or examples, on every core. Returns each one's `Analysis`, in order.

    A boat that cannot be analysed raises `InputError`; or, with `keep_errors`, has that error in her place.
    """
    if isinstance(boats, Boat | str | os.PathLike) or not isinstance(boats, Iterable):
        raise InputError("analyze_many takes a list of boats. For one boat, use sheerline.analyze.")
    listed, results = list(boats), []
    for place, boat in enumerate(listed):
        if not isinstance(boat, Boat | str | os.PathLike):
            raise InputError(f"boats[{place}] is a {type(boat).__name__}. Give a Boat, a file or an example's name.")
    with closing(in_parallel(partial(_analysed, only=wanted_sections(only)), listed, workers)) as found:
        for place, result in enumerate(found):
            if isinstance(result, InputError) and not keep_errors:
                result.add_note(f"She is boats[{place}]. To carry on past such boats, give keep_errors=True.")
                raise result
            results.append(result)
    return results


def _analysed(boat: Boat | _Path, only: list[str] | None) -> Analysis:
    return detached_analysis(boat if isinstance(boat, Boat) else load_boat(boat), only)


def export(
    boat: Boat,
    path: _Path,
    *,
    what: str | None = None,
    units: str | None = None,
    paper: str | None = None,
    full_size: bool = False,
) -> list[str]:
    """Write a boat as ``sheerline export`` does, in the format that the path's suffix names. Returns the warnings."""
    from sheerline.plans import export as exporting

    return exporting.export(boat, path, what, units, paper, full_size).warnings


def load_study(path: _Path) -> Study:
    """Read a study file, and the boats that it names; or take an example by its name."""
    return read_study(file_or_example(Path(path)))


def design(
    brief: _Path | Mapping[str, Any],
    out: _Path | None = None,
    *,
    evaluations: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Run:
    """Design a boat for an owner's brief, which is a file or a dict of its keys, and write the run folder `out`.

    If no boat can meet it, `InputError` says which limits conflict and what to change.
    """
    from sheerline.concept.brief import read_brief
    from sheerline.concept.files import concept_of, write_concept

    if not isinstance(brief, Mapping | str | os.PathLike):
        raise InputError('design takes the path of a brief, or its keys: {"use": "daysailer", "max_length": "6 m"}.')
    wanted = read_brief(None, brief) if isinstance(brief, Mapping) else read_brief(Path(brief))
    path = write_concept(concept_of(wanted), None if out is None else Path(out), evaluations, seed)
    return _run(read_study(path), "search", path.parent, workers, scheduler)


def explore(
    study: Study,
    out: _Path | None = None,
    *,
    evaluations: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Run:
    """Search a study's design space and write the run folder `out`, carrying on the run that it holds.

    If no design is feasible, the folder is written and `InputError` says what to change.
    """
    return _run(with_budget_and_seed(_checked(study), evaluations, seed), "search", out, workers, scheduler)


def sample(
    study: Study,
    out: _Path | None = None,
    *,
    evaluations: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Run:
    """Sample a study's design space, and write its sensitivities and response surfaces in the run folder `out`."""
    return _run(with_budget_and_seed(_checked(study), evaluations, seed), "sample", out, workers, scheduler)


def refine(run: Run) -> Study:
    """The next study after a run, for `explore`: a narrower or shifted space, begun from the run's best designs."""
    from sheerline.study.refinement import propose_refinement

    if not isinstance(run, Run):
        raise InputError("refine takes a Run. Read one with sheerline.load_run(folder).")
    return propose_refinement(run).study


def _checked(study: Study) -> Study:
    if not isinstance(study, Study):
        raise InputError("this takes a Study. Read one with sheerline.load_study(path).")
    return study


def _run(study: Study, kind: str, out: _Path | None, workers: int | None, scheduler: str | None) -> Run:
    from sheerline.report.runs import reported_run

    return reported_run(study, kind, None if out is None else Path(out), workers, scheduler)
