"""A run from start to report: the one way in for the commands and for Python."""

from pathlib import Path

from sheerline.errors import InputError
from sheerline.study.advice import why_none_feasible
from sheerline.study.definition import Study
from sheerline.study.run import Run, designs_of, kind_of
from sheerline.study.runner import ProgressListener, default_folder, run_study
from sheerline.study.tables import REPORT


def reported_run(
    study: Study,
    kind: str,
    folder: Path | None,
    workers: int | None = None,
    scheduler: str | None = None,
    listener: ProgressListener | None = None,
) -> Run:
    """A search that finds no feasible design writes its tables and its report, and then raises `InputError`."""
    folder = default_folder(study, kind) if folder is None else folder
    run = run_study(study, folder, kind=kind, workers=workers, scheduler=scheduler, listener=listener, finish=_report)
    if kind == "search" and run.chosen is None:
        advice = "".join(f"\n  {line}" for line in why_none_feasible(designs_of(run)))
        raise InputError(f"{study.origin}: none of {len(run):,} designs is feasible.{advice}\nSee {folder / REPORT}")
    return run


def _report(run: Run) -> None:
    if kind_of(run) == "sample":
        from sheerline.report.run_sample import write_sample_report
        from sheerline.study.findings import write_findings

        write_findings(run)
        write_sample_report(run)
    else:
        from sheerline.report.run_report import write_run_report

        write_run_report(run)
