"""``sheerline explore``."""

from sheerline.cli import studies
from sheerline.cli.arguments import SetOption


def command(
    study: studies.StudyArgument = None,
    output: studies.FolderOption = None,
    evaluations: studies.EvaluationsOption = None,
    seed: studies.SeedOption = None,
    workers: studies.WorkersOption = None,
    scheduler: studies.SchedulerOption = None,
    settings: SetOption = None,
) -> None:
    """Search a study's design space for the best boats."""
    from sheerline.study.file import with_budget_and_seed

    settled = with_budget_and_seed(studies.open_study(study, settings), evaluations, seed)
    studies.summarise(studies.run_with_progress(settled, "search", output, workers, scheduler))
