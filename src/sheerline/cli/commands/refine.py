"""``sheerline refine``."""

from typing import TYPE_CHECKING, Annotated

import typer

from sheerline.cli import console, studies

if TYPE_CHECKING:
    from sheerline.study.definition import Study, Variable


def command(
    run: studies.RunArgument,
    output: studies.FolderOption = None,
    evaluations: studies.EvaluationsOption = None,
    seed: studies.SeedOption = None,
    workers: studies.WorkersOption = None,
    scheduler: studies.SchedulerOption = None,
    no_run: Annotated[bool, typer.Option("--no-run", help="Only write the next study, to be edited first.")] = False,
) -> None:
    """Narrow or shift a run's design space, and search again from its best designs."""
    from sheerline.study.file import with_budget_and_seed
    from sheerline.study.refinement import STUDY, write_refinement
    from sheerline.study.run import load_run

    old = load_run(run)
    proposal, folder = write_refinement(old, output)
    new = proposal.study
    rows = [
        (f"  {was.name}", _span(old.study, was), _span(new, now), proposal.changes[was.name])
        for was, now in zip(old.study.variables, new.variables, strict=True)
    ]
    console.print_table(rows, ["", "Was", "Now", ""])
    console.say(f"Study: {folder / STUDY}")
    if no_run:
        console.say(f'Run it with: sheerline explore "{folder / STUDY}" -o "{folder}"')
    else:
        study = with_budget_and_seed(new, evaluations, seed)
        studies.summarise(studies.run_with_progress(study, "search", folder, workers, scheduler))


def _span(study: "Study", variable: "Variable") -> str:
    from sheerline.study.definition import label

    ends = (study.columns[variable.name].shown(end, study.units) for end in (variable.low, variable.high))
    return ", ".join(map(label, variable.choices)) or " to ".join(ends)
