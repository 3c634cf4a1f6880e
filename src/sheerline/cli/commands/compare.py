"""``sheerline compare``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from sheerline import limits
from sheerline.cli import console
from sheerline.cli.arguments import JsonOption, check_output, find_input, named_files
from sheerline.errors import InputError

if TYPE_CHECKING:
    from sheerline.fleet.fleet import Fleet
    from sheerline.fleet.stability import StabilityEstimate
    from sheerline.report.blocks import Block
    from sheerline.units import System

_PAGES = (".html", ".htm")
_ROWS_BESIDE_A_FILE = 20
_MOST_IN_INDENTED_JSON = 1000
_STARTING_BOAT = "The starting boat of a design space from relatives."


def command(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="Sheets (CSV, TSV or xlsx), boat files and examples' names, in any mix."
        ),
    ],
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Write a report (.html), a sheet (.csv or .xlsx), or a study whose ranges span these boats (.toml). "
            "May be repeated.",
        ),
    ] = None,
    as_json: JsonOption = False,
    select: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="Take from the sheets only the boats with this in their names. May be repeated."
        ),
    ] = None,
    units: Annotated[
        str | None,
        typer.Option(
            metavar="metric|imperial",
            help="The units of numbers for which a sheet gives none, and of the table and the report.",
        ),
    ] = None,
    scale: Annotated[
        str | None,
        typer.Option(
            metavar="SIZE",
            help='In the report, overlay the boat files at one length or displacement: "32 ft" or "3750 kg".',
        ),
    ] = None,
    stability: Annotated[
        bool,
        typer.Option(
            "--stability",
            help="Estimate each boat's sure category and range of stability, on every core. "
            f"A report of up to {limits.STABILITY_UNASKED} boats has it anyway, if one is a boat file.",
        ),
    ] = False,
) -> None:
    """Compare boats by their design ratios."""
    from sheerline.cli.fleet_text import print_fleet, print_stability, print_warnings
    from sheerline.fleet.fleet import read_fleet

    sources, outputs = [find_input(file) for file in files], outputs or []
    for output in outputs:
        check_output(output, sources, (*_PAGES, ".csv", ".xlsx", ".toml"))
    size = _size(scale, sources, outputs)
    fleet = read_fleet(sources, _system(units), select or ())
    sources += [file for analysis in fleet.analyses.values() for file in named_files(analysis.boat)]
    for output in outputs:
        check_output(output, sources)
    if all(spec.error for spec in fleet.specs):
        raise InputError(f"No boat could be read. {fleet.specs[0].error}")

    if fleet.analyses and len(fleet) <= limits.STABILITY_UNASKED:  # sheets alone load no kernels, and so stay quick
        stability = stability or any(each.suffix.lower() in _PAGES for each in outputs)
    if not as_json:
        print_fleet(fleet, _ROWS_BESIDE_A_FILE if outputs else None)
    estimates = _stability(fleet) if stability else []
    if estimates and not as_json:
        print_stability(fleet, estimates[: _ROWS_BESIDE_A_FILE if outputs else None])
    print_warnings(fleet)
    if not (outputs or as_json):
        return
    from sheerline.fleet.places import places
    from sheerline.fleet.results import fleet_data, fleet_rows
    from sheerline.formats.table_writer import write_table

    placed = places(fleet)
    for output in outputs:
        if output.suffix.lower() in _PAGES:
            from sheerline.report.fleet_report import write_fleet_report

            subtitle = f"From {', '.join(file.name for file in files[:8])}{', ...' if len(files) > 8 else ''}"
            write_fleet_report(output, fleet, placed, subtitle, _overlays(fleet, size), estimates)
            console.say(f"Report: {output}")
        elif output.suffix.lower() == ".toml":
            _write_study(fleet, output, sources)
        else:
            write_table(output, *fleet_rows(fleet, placed, estimates))
            console.say(f"Sheet: {output}")
    if as_json:
        console.print_json(fleet_data(fleet, placed, estimates), compact=len(fleet) > _MOST_IN_INDENTED_JSON)


def _stability(fleet: "Fleet") -> "list[StabilityEstimate]":
    from sheerline.fleet.stability import stability_of_fleet

    return stability_of_fleet(fleet)


def _system(units: str | None) -> "System | None":
    if units is not None and units.casefold() not in ("metric", "imperial"):
        raise InputError(f"--units {units}: give metric or imperial.")
    return None if units is None else "metric" if units.casefold() == "metric" else "imperial"


def _size(scale: str | None, sources: list[Path], outputs: list[Path]) -> tuple[str, float] | None:
    """Whether --scale gives a length or a displacement, and its value."""
    from sheerline.formats.cells import is_bare
    from sheerline.units import LENGTH, MASS, parse_quantity

    if scale is None:
        return None
    has_boat_file = any(path.suffix.lower() == ".toml" for path in sources)
    has_report = any(path.suffix.lower() in _PAGES for path in outputs)
    if not (has_boat_file and has_report):
        raise InputError("--scale changes how boat files are drawn in the report. Name boat files, and -o REPORT.html.")
    problem = "Give it a unit."
    plausible_sizes = (("loa", LENGTH, 0.3, 200), ("displacement", MASS, 1, 1e7))  # metres and kilograms
    for name, dimension, low, high in () if is_bare(scale) else plausible_sizes:
        try:
            if low <= (value := parse_quantity(scale, dimension)) <= high:
                return name, value
            problem = "No boat is of that size."
            break
        except InputError as error:
            problem = f"{str(error)[0].upper()}{str(error)[1:]}"
    raise InputError(f'--scale takes a length or a displacement, such as "32 ft" or "3750 kg". {problem}')


def _overlays(fleet: "Fleet", size: tuple[str, float] | None) -> "list[Block]":
    if not fleet.analyses:
        return []
    from sheerline.report.fleet_overlays import overlay_blocks

    return overlay_blocks(fleet, size)


def _write_study(fleet: "Fleet", path: Path, sources: list[Path]) -> None:
    from sheerline.fleet.space import design_space
    from sheerline.formats.boat_file import write_boat
    from sheerline.formats.output import write_text
    from sheerline.study.file import study_from
    from sheerline.study.writing import study_text

    space, beside = design_space(fleet), path.with_name(f"{path.stem}-boat.toml")
    check_output(beside, sources)
    if beside.exists() and _STARTING_BOAT.encode() not in beside.read_bytes()[:200]:
        raise InputError(f"{beside} exists, and the study's starting boat would replace it. Give -o another name.")
    study = study_from(space.study | {"boat": beside.name}, lambda _: space.boat, str(path))
    write_boat(space.boat, beside, _STARTING_BOAT)
    write_text(path, study_text(study, path.stem, space.comment))
    if space.left_out:
        console.warn(
            f"Boats left out of the design space, as multihulls, in doubt or short of figures: {space.left_out:,}."
        )
    console.say(f"Study: {path}, with its starting boat {beside.name}. Run it with: sheerline explore {path}")
