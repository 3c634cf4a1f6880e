"""``sheerline correct``."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from sheerline.cli import console
from sheerline.cli.arguments import JsonOption, SetOption, boat_inputs, check_output, open_boat
from sheerline.errors import InputError

if TYPE_CHECKING:
    from collections.abc import Callable

    from sheerline.boat.model import Boat
    from sheerline.cfd.fitting import Observation


class Kind(StrEnum):
    resistance = "resistance"
    speed = "speed"


def command(
    data: Annotated[
        list[Path],
        typer.Argument(
            metavar="DATA...",
            help="Tables of speed and resistance, or of tws, twa and speed; polar files; or folders of CFD cases.",
        ),
    ],
    boat: Annotated[
        Path | None,
        typer.Option(
            "--boat",
            metavar="BOAT",
            help="The boat that the tables are of, at the size that was measured. Or give them a column, boat.",
        ),
    ] = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE.toml", help="Its report goes beside it, as FILE.html.")
    ] = Path("correction.toml"),
    kind: Annotated[
        Kind | None,
        typer.Option(
            case_sensitive=False, help="What to correct. By default what the tables hold; from CFD, resistance."
        ),
    ] = None,
    as_json: JsonOption = False,
    settings: SetOption = None,
) -> None:
    """Fit a correction of the speed prediction to tank runs, logged speeds or CFD."""
    from sheerline.cfd.fitting import fit_correction
    from sheerline.formats.correction_file import correction_text, is_correction
    from sheerline.formats.output import write_text
    from sheerline.report.correction_report import correction_part, fit_summary
    from sheerline.report.page import is_report, write_page

    if settings and boat is None:
        raise InputError("--set changes the boat of --boat. Name one.")
    measured = None if boat is None else open_boat(boat, settings)
    report = output.with_suffix(".html") if output.suffix else output
    check_output(output, [*data, *(boat_inputs(boat, measured) if measured else ())], (".toml",))
    for path, ours in ((output, is_correction), (report, is_report)):
        if path.exists() and not ours(path):
            raise InputError(f"{path} exists, and would be lost. Give -o another name.")

    warnings: list[str] = []
    chosen, observations, source = _observations(data, measured, kind and str(kind), warnings.append)
    fitted = fit_correction(chosen, observations, source)
    write_text(output, correction_text(fitted.correction))
    write_page(report, observations[0].boat.name, [correction_part(fitted)], f"A correction from {source}")
    for warning in warnings:
        console.warn(warning)
    console.say(fit_summary(fitted))
    console.say(f"Correction: {output}. Name it in a boat file, as file under [correction].")
    console.say(f"Report: {report}")
    if as_json:
        figures = {key: getattr(fitted.correction, key) for key in ("kind", "variables", "error_before", "error")}
        console.print_json({"file": str(output), "points": len(observations), **figures, "warnings": warnings})


def _observations(
    data: list[Path], boat: "Boat | None", kind: str | None, warn: "Callable[[str], None]"
) -> "tuple[str, list[Observation], str]":
    """Their kind, the observations, and where they came from in words."""
    from sheerline import limits
    from sheerline.cfd.folder import holds_cases, open_folder
    from sheerline.cfd.observations import from_results, from_table
    from sheerline.cfd.results import collect_results, mesh_warnings
    from sheerline.cli.cfd import source_of
    from sheerline.formats.measurements import read_measurements

    found: list[Observation] = []
    sources, named = [], dict[Path, "Boat"]()
    for path in sorted(dict.fromkeys(data), key=holds_cases):
        if holds_cases(path):
            results, kind = collect_results(open_folder(path)), kind or "resistance"
            new, said = from_results(results, kind), [text for each in results for text in each.warnings]
            said += mesh_warnings(results)
            if not new:
                lack = "converged case" if kind == "resistance" else "converged case with a wind (--tws)"
                raise InputError(f"{path} has no {lack}. Run some with: sheerline cfd")
            sources.append(source_of(results))
        else:
            table = read_measurements(path, boat.units if boat else "metric")
            if table.kind != (kind := kind or table.kind):
                raise InputError(f"{path} holds {table.kind}, and this correction is to {kind}. Fit it by itself.")
            new, said = from_table(table, path.parent, boat, named, warn), table.warnings
            sources.append(path.name)
        found += new
        for text in said:
            warn(text)
        if len(found) > limits.MEASUREMENTS:
            raise InputError(f"That is more than the limit of {limits.MEASUREMENTS:,} measurements. Average them.")
    if not (found and kind):
        raise InputError("The prediction has no value for any of the rows. Check their units, and the boat.")
    sources = list(dict.fromkeys(sources))
    return kind, found, ", ".join(sources[:3]) + (f" and {len(sources) - 3} more" if len(sources) > 3 else "")
