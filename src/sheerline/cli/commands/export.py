"""``sheerline export``."""

from pathlib import Path
from typing import Annotated

import typer

from sheerline.cli import console
from sheerline.cli.arguments import BoatArgument, SetOption, boat_inputs, check_output, open_boat


def command(
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="The file to write: .pdf for the plan set, "
            ".stl or .obj for a closed mesh, .3dm or .igs for NURBS surfaces, "
            ".fbm or .ftm for a FREE!ship control net, "
            ".dxf or .svg for the lines plan, .csv or .xlsx for a table of offsets, "
            ".toml for a boat file, as from a row of a spec sheet.",
        ),
    ],
    boat: BoatArgument = None,
    what: Annotated[
        str | None,
        typer.Option(
            metavar="KIND",
            help="hull (bare) or boat (with keel, rudder, houses and cockpit); plans (the whole set); "
            "lines, sails, arrangement, construction, frames, foils, panels or nesting; "
            "offsets, weights, materials or cut-list; file. By default, the first of these that OUT can hold.",
        ),
    ] = None,
    units: Annotated[
        str | None,
        typer.Option(
            metavar="UNIT",
            help="mm, m, in or ft; offsets in ft are feet-inches-eighths. By default, meshes and surfaces are in m, "
            "and drawings and offsets follow the boat file's units.",
        ),
    ] = None,
    paper: Annotated[
        str | None,
        typer.Option(
            metavar="SIZE",
            help="For plans: A4 to A0, or ANSI-A (letter) to ANSI-E. By default A3, or ANSI-B (tabloid) if she is "
            "in feet; with --full-size, A4 or letter.",
        ),
    ] = None,
    full_size: Annotated[
        bool,
        typer.Option(
            "--full-size", help="Write her frames, foils or panels at full size, as a PDF of tiles with register marks."
        ),
    ] = False,
    settings: SetOption = None,
) -> None:
    """Write plans to build from, a hull for CAD, or her weights or materials."""
    from sheerline.formats.export import KINDS, chosen_kind, chosen_unit

    kind, unit = chosen_kind(output, what), chosen_unit(units)
    found = open_boat(boat, settings)
    check_output(output, boat_inputs(boat, found))

    from sheerline.plans.export import export

    done = export(found, output, kind, unit, paper, full_size)
    for text in done.warnings:
        console.warn(text)
    console.say(f"{KINDS[kind].title}: {output}")
    for text in done.summary:
        console.say(f"  {text}")
