"""``sheerline pick``."""

from pathlib import Path
from typing import Annotated

import typer

from sheerline.cli import console, studies
from sheerline.cli.arguments import check_output
from sheerline.errors import InputError


def command(
    run: studies.RunArgument,
    id: Annotated[
        int | None, typer.Argument(metavar="ID", help="Her id in the run's tables; by default, the chosen design.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="BOAT.toml", help="The file to write; by default, design-ID.toml."),
    ] = None,
) -> None:
    """Write any design of a run as a boat file."""
    from sheerline.formats.boat_file import write_boat
    from sheerline.study.run import designs_of, infeasibility_reason, load_run

    found = load_run(run)
    if id is None and found.chosen is not None:
        id = found.chosen["id"]
    boat, path = found.boat(id), output or Path(f"design-{id}.toml")
    assert id is not None
    check_output(path, suffixes=(".toml",))
    if output is None and path.exists():
        raise InputError(f"{path} exists already. Name the file to write with -o.")
    write_boat(boat, path, f"Design {id} of {found.study.name}.")
    if why := infeasibility_reason(designs_of(found), id - 1):
        console.warn(f"Design {id} is not feasible: {why}.")
    console.say(f"Boat file: {path}")
