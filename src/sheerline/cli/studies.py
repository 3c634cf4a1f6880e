"""What the commands of a study share: their options, their progress bar and their summary."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from sheerline.cli import console, owner
from sheerline.cli.arguments import find_input, with_settings
from sheerline.errors import InputError
from sheerline.examples import DEFAULT_STUDY

if TYPE_CHECKING:
    from sheerline.study.definition import Study
    from sheerline.study.run import Run

StudyArgument = Annotated[
    Path | None,
    typer.Argument(metavar="STUDY", help="A study file, or an example's name. By default, the built-in sharpie study."),
]
RunArgument = Annotated[Path, typer.Argument(metavar="RUN", help="The folder of an earlier run.")]
FolderOption = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="DIR",
        help="The run's folder; by default, one named after the study. A run that it holds is carried on.",
    ),
]
EvaluationsOption = Annotated[
    int | None, typer.Option(metavar="N", help="How many designs to try in all; by default, as the study says.")
]
SeedOption = Annotated[int | None, typer.Option(metavar="N", help="The random seed; by default, the study's.")]
WorkersOption = Annotated[int | None, typer.Option(metavar="N", help="Worker processes; by default, one a core.")]
SchedulerOption = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Evaluate on the Dask cluster of this scheduler.")
]


def open_study(given: Path | None, settings: Sequence[str] | None) -> "Study":
    """The study of a STUDY argument, with each ``--set`` applied to its boats."""
    from sheerline.boat.model import find_key
    from sheerline.study.definition import value_of
    from sheerline.study.file import read_study

    study = read_study(find_input(given, DEFAULT_STUDY))
    boat = with_settings(study.boat, settings)
    keys = [find_key(setting.partition("=")[0].strip())[0] for setting in settings or ()]
    if varied := [variable.key for variable in study.variables if variable.key in keys]:
        raise InputError(f"--set {varied[0]}: the study varies this key. Change its range in {study.origin}.")
    changes = {key: value_of(boat, key) for key in keys}
    return replace(study, boat=boat, relatives=tuple(each.with_values(changes) for each in study.relatives))


def run_with_progress(
    study: "Study", kind: str, folder: Path | None, workers: int | None, scheduler: str | None
) -> "Run":
    """Run a study with a progress bar, and write its report."""
    from sheerline.report.runs import reported_run
    from sheerline.study.runner import ProgressListener

    class Bar(ProgressListener):
        done = 0
        update: Callable[[int], None]

        def began(self, folder: Path, done: int, budget: int) -> None:
            carried = f", carrying on after {done:,} designs" if done else ""
            console.note(f"{study.name}: {len(study.variables)} variables, in {folder}{carried}.")
            self.done, self.update = done, stack.enter_context(console.progress("Designs", budget))

        def evaluated(self, count: int) -> None:
            self.done += count
            self.update(self.done)

        def waiting(self, why: str) -> None:
            console.warn(why)

        def ended(self) -> None:
            stack.close()
            console.note("Writing the tables and the report...")

    try:
        with ExitStack() as stack:
            return reported_run(study, kind, folder, workers, scheduler, Bar())
    except KeyboardInterrupt:
        raise KeyboardInterrupt("Every finished generation is kept: give the same command to carry on.") from None


def summarise(run: "Run") -> None:
    """The answer for her owner, or else the chosen boat beside the starting boat; and where her files are."""
    from sheerline.concept.answer import answer_of
    from sheerline.study.advice import caveats, soundness_warning
    from sheerline.study.tables import CHOSEN, REPORT

    chosen = run.chosen
    assert chosen is not None
    if answer := answer_of(run):
        owner.tell(run, answer)
    else:
        _beside_the_start(run, chosen)
    if warning := soundness_warning(run.study, run.boat(chosen["id"])):
        console.warn(warning)
    for caveat in caveats(run.boat(chosen["id"])):
        console.say(caveat)
    console.say(f"Chosen: design {chosen['id']}, in {run.folder / CHOSEN}")
    console.say(f"Report: {run.folder / REPORT}")


def _beside_the_start(run: "Run", chosen: dict[str, Any]) -> None:
    from sheerline.report.run_gains import GAIN_HEADINGS, gain_rows
    from sheerline.report.run_tables import keys_in_order, value_text
    from sheerline.study.advice import bounds_of, ending_text
    from sheerline.study.gains import gains_of
    from sheerline.study.run import designs_of, ending_of, frontier_rows
    from sheerline.study.shortlist import reference_boats

    study, designs = run.study, designs_of(run)
    if ending_of(run) != "budget":
        console.say(ending_text(run))
    failed = f", {len(designs.failures):,} failed" if designs.failures else ""
    counts = f"{int(designs.feasible.sum()):,} feasible{failed}, {len(frontier_rows(run)):,} on the frontier"
    console.say(f"{len(run):,} designs: {counts}.")
    start, aims = reference_boats(study, relatives=False)[0].values, {objective.key for objective in study.objectives}
    rows = [
        [f"  {study.columns[key].label}", *(value_text(study, key, values[key]) for values in (chosen, start))]
        for key in keys_in_order(study)
        if key in aims or key in study.measures
    ]
    console.print_table(rows, ["", f"Design {chosen['id']}", "Starting boat"], right=[1, 2])
    if gains := gains_of(run):
        console.say(f"{study.columns[gains[0].key].label} of the short list, under every method:")
        console.print_table(([f"  {name}", *rest] for name, *rest in gain_rows(gains)), GAIN_HEADINGS)
    if bounds := bounds_of(designs, chosen["id"] - 1):
        console.say(f"On a bound: {', '.join(f'{name} ({end})' for name, end in bounds.items())}.")
