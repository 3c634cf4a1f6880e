"""``sheerline design``."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from sheerline.cli import console, owner, studies
from sheerline.errors import InputError


def _option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, show_default=False)


def command(
    brief: Annotated[
        Path | None,
        typer.Argument(metavar="BRIEF", help="A brief file. Each of its keys is an option too, which counts for more."),
    ] = None,
    use: Annotated[
        str | None,
        _option("USE", "daysailer, trailer-sailer, coastal-cruiser, ocean-cruiser, cruiser-racer or racer."),
    ] = None,
    max_length: Annotated[str | None, _option("LENGTH", 'Her greatest length overall, such as "24 ft".')] = None,
    max_beam: Annotated[str | None, _option("LENGTH", "Her greatest beam.")] = None,
    max_draft: Annotated[str | None, _option("LENGTH", "Her greatest draft, with her keel down.")] = None,
    max_draft_raised: Annotated[str | None, _option("LENGTH", "Her greatest draft with all drawn up.")] = None,
    max_displacement: Annotated[str | None, _option("MASS", "Her greatest weight, without crew.")] = None,
    max_cost: Annotated[str | None, _option("SUM", "The most for materials and labour.")] = None,
    min_headroom: Annotated[str | None, _option("LENGTH", "Her least headroom.")] = None,
    berths: Annotated[str | None, _option("N", "The fewest that she sleeps.")] = None,
    people: Annotated[str | None, _option("N", "The fewest that she carries under sail.")] = None,
    category: Annotated[str | None, _option("LETTER", "The least design category: A (ocean) to D (sheltered).")] = None,
    material: Annotated[list[str] | None, _option("KINDS", "Such as plywood; or several, with commas.")] = None,
    keel: Annotated[list[str] | None, _option("KINDS", "Such as swing; or several, with commas.")] = None,
    rig: Annotated[list[str] | None, _option("KINDS", "Such as sloop; or several, with commas.")] = None,
    priorities: Annotated[
        list[str] | None, _option("LIST", "Some of speed, cost, room, comfort and stability, the most wanted first.")
    ] = None,
    relatives: Annotated[
        list[str] | None, _option("FILES", "Boat files, examples or spec sheets that she takes after. May be repeated.")
    ] = None,
    require: Annotated[
        list[str] | None, _option("TEXT", 'More that she must meet, such as "stability.avs >= 120". May be repeated.')
    ] = None,
    name: Annotated[str | None, _option("TEXT", "Her name.")] = None,
    units: Annotated[str | None, _option("SYSTEM", "Of bare numbers and of reports: metric or imperial.")] = None,
    format: Annotated[str | None, _option("N", "The version of the brief's format.")] = None,
    output: studies.FolderOption = None,
    evaluations: studies.EvaluationsOption = None,
    seed: studies.SeedOption = None,
    workers: studies.WorkersOption = None,
    scheduler: studies.SchedulerOption = None,
    no_run: Annotated[
        bool, typer.Option("--no-run", help="Only write her boat and study, to be edited first.")
    ] = False,
) -> None:
    """Design a boat for an owner's brief. With no brief, in a terminal, it asks a few questions."""
    keys = {
        **{"use": use, "name": name, "units": units, "format": format, "category": category},
        **{
            "max_length": max_length,
            "max_beam": max_beam,
            "max_draft": max_draft,
            "max_draft_raised": max_draft_raised,
        },
        **{"max_displacement": max_displacement, "max_cost": max_cost, "min_headroom": min_headroom},
        **{"berths": berths, "people": people, "material": material, "keel": keel, "rig": rig},
        **{"priorities": priorities, "relatives": _each_file(relatives or []), "require": require},
    }
    given = {key: value for key, value in keys.items() if value not in (None, [])}
    if brief is None and not given:
        if not sys.stdin.isatty():
            raise InputError(
                'say what is wanted, in a brief file or like this: sheerline design --use daysailer --max-length "6 m"'
            )
        given = owner.asked_brief()

    from sheerline.boat.table import KeyProblem
    from sheerline.concept.brief import read_brief
    from sheerline.concept.files import concept_of, write_concept
    from sheerline.study.file import read_study

    try:
        wanted = read_brief(brief, given)
    except KeyProblem as error:
        problem = error.problem.replace("this key is needed", "this option is needed")
        raise InputError(f"--{str(error.place[0]).replace('_', '-')}: {problem}") from None
    console.note(f"{wanted.name}: drawing a first boat, and scouting round her...")
    concept = concept_of(wanted)
    path = write_concept(concept, output, evaluations, seed)
    for remark in concept.remarks:
        console.warn(remark)
    if no_run:
        console.say(f"Starting boat: {path.with_name('boat.toml')}\nStudy: {path}")
        console.say(f'Run it with: sheerline explore "{path}" -o "{path.parent}"')
    else:
        studies.summarise(studies.run_with_progress(read_study(path), "search", path.parent, workers, scheduler))


def _each_file(written: list[str]) -> list[str]:
    """Commas part names, unless they are in a file's own."""
    whole = {text for text in written if "\0" in text or Path(text.partition("#")[0][:250]).is_file()}
    return [name.strip() for text in written for name in ([text] if text in whole else text.split(",")) if name.strip()]
