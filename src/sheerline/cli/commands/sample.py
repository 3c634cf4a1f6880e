"""``sheerline sample``."""

from sheerline.cli import console, studies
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
    """Sample a study's design space: what is feasible, and what depends on what."""
    from sheerline.study.advice import requirement_misses
    from sheerline.study.design_of_experiments import independent_rows
    from sheerline.study.file import with_budget_and_seed
    from sheerline.study.findings import findings
    from sheerline.study.run import designs_of
    from sheerline.study.tables import REPORT

    settled = with_budget_and_seed(studies.open_study(study, settings), evaluations, seed)
    run = studies.run_with_progress(settled, "sample", output, workers, scheduler)
    designs, found = designs_of(run), findings(run)
    fair = independent_rows(designs)
    feasible = designs.is_feasible(fair)
    console.say(
        f"{len(run):,} designs: {feasible.mean():.1%} of the space is feasible "
        f"({feasible.sum():,} of the {len(fair):,} that are independent)."
    )
    removed = [(tally.requirement.text, tally.missed) for tally in requirement_misses(designs, fair)]
    removed.append(("failure", int((~designs.was_evaluated(fair)).sum())))
    console.print_table([(f"  {text}", f"removes {count / len(fair):.1%}") for text, count in removed if count])
    for sentence in found.sentences.values():
        console.say(sentence)
    for caution in found.cautions:
        console.warn(caution)
    console.say(f"Report: {run.folder / REPORT}")
