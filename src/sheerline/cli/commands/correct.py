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
    from sheerline.cfd.logs import ScreenedLogs


class Kind(StrEnum):
    resistance = "resistance"
    speed = "speed"


def command(
    data: Annotated[
        list[Path],
        typer.Argument(
            metavar="DATA...",
            help="Her logs, as NMEA 0183 or CSV; tables of speed and resistance; polar files; or folders of CFD cases.",
        ),
    ],
    boat: Annotated[
        Path | None,
        typer.Option(
            "--boat",
            metavar="BOAT",
            help="The boat that was measured, at that size: a boat file, or a spec sheet's row. "
            "Or give the tables a column, boat.",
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
    vane_height: Annotated[
        str | None,
        typer.Option(
            metavar="HEIGHT",
            help="Of a log's wind sensor above the water. By default her masthead; 10 m leaves the wind as it stands.",
        ),
    ] = None,
    add_leeway: Annotated[
        bool,
        typer.Option("--add-leeway", help="Add her predicted leeway to a log's wind angles, which are from her bow."),
    ] = False,
    as_json: JsonOption = False,
    settings: SetOption = None,
) -> None:
    """Fit a correction of the speed prediction to her own log, to tank runs or to CFD."""
    from sheerline.cfd.fitting import fit_correction
    from sheerline.formats.correction_file import correction_text, is_correction
    from sheerline.formats.output import write_text
    from sheerline.report.correction_report import correction_part, fit_summary
    from sheerline.report.log_report import log_part, why_nothing
    from sheerline.report.page import is_report, write_page

    if settings and boat is None:
        raise InputError("--set changes the boat of --boat. Name one.")
    measured = None if boat is None else open_boat(boat, settings)
    report = output.with_suffix(".html") if output.suffix else output
    check_output(output, [*data, *(boat_inputs(boat, measured) if measured else ())], (".toml",))
    for path, ours in ((output, is_correction), (report, is_report)):
        if path.exists() and not ours(path):
            raise InputError(f"{path} exists, and would be lost. Give -o another name.")

    logs, others = _screened(data, measured, kind, vane_height, add_leeway)
    warnings = list(logs.warnings) if logs else []
    if logs:
        _show(logs)
    if logs and not logs.observations:
        if not others:
            for warning in warnings:
                console.warn(warning)
            if not output.exists():  # or else the report there is that of an earlier correction
                write_page(report, logs.boat.name, [log_part(logs)], "Nothing was learnt from her log")
                console.say(f"Report: {report}")
            raise InputError(why_nothing(logs))
        warnings.append("No steady sailing was found in the logs, so the correction rests on the other data alone.")
    chosen, observations, source = _observations(others, logs, measured, kind and str(kind), warnings.append)
    fitted = fit_correction(chosen, observations, source)
    write_text(output, correction_text(fitted.correction))
    parts = [correction_part(fitted), *([log_part(logs)] if logs else [])]
    write_page(report, observations[0].boat.name, parts, f"A correction from {source}")
    for warning in warnings:
        console.warn(warning)
    console.say(fit_summary(fitted))
    console.say(
        f"Correction: {output}. Name it in a boat file, as file under [correction], "
        f"or give --set correction.file={output}"
    )
    console.say(f"Report: {report}")
    if as_json:
        figures = {key: getattr(fitted.correction, key) for key in ("kind", "variables", "error_before", "error")}
        figures |= {"log": _log_figures(logs)} if logs else {}
        console.print_json({"file": str(output), "points": len(observations), **figures, "warnings": warnings})


def _screened(
    data: list[Path], boat: "Boat | None", kind: Kind | None, vane_height: str | None, add_leeway: bool
) -> "tuple[ScreenedLogs | None, list[Path]]":
    """The logs among the data, judged together; and the other data."""
    from sheerline.cfd.logs import screen_logs
    from sheerline.formats.logs import read_log
    from sheerline.formats.logs.channels import check_length

    height = None if vane_height is None else _height(vane_height, boat)
    logs, others = [], []
    for path in dict.fromkeys(data):
        if (log := read_log(path, boat is not None)) is None:
            others.append(path)
            continue
        if boat is None:
            raise InputError(f"{path} names no boat. Give her boat file or her spec sheet with --boat.")
        if kind is Kind.resistance:
            raise InputError(f"{path} holds speed, and this correction is to resistance. Fit it by itself.")
        logs.append(log)
        check_length(sum(map(len, logs)), str(path))
    if logs and boat is not None:
        return screen_logs(logs, boat, height, add_leeway), others
    if (height or add_leeway) and all(path.exists() for path in others):
        raise InputError("--vane-height and --add-leeway apply to a log, and none of the data is one. Leave them out.")
    return None, others


def _height(text: str, boat: "Boat | None") -> float:
    from sheerline.boat.keys import Quantity, Reading
    from sheerline.units import LENGTH

    try:
        return float(Quantity(LENGTH, "", 1, 100).read(text, Reading(boat.units if boat else "metric")))
    except InputError as error:
        raise InputError(f"--vane-height: {error}") from None


def _show(logs: "ScreenedLogs") -> None:
    from sheerline.report.log_report import allowances, tallies

    rows = [
        (
            each.reason.title,
            f"{each.readings:,}",
            f"{each.share:.0%}",
            each.reason.why + (f" ({each.where})" if each.reason else ""),
        )
        for each in tallies(logs.screening)
    ]
    console.print_table(rows, ("Her log", "Readings", "Share", "Why, and where"), right=(1, 2))
    console.say("\n".join(["", *allowances(logs), ""]))


def _log_figures(logs: "ScreenedLogs") -> dict[str, object]:
    readings = {reason.name.lower(): count for reason, count in logs.screening.counts().items()}
    return {"readings": readings, "vane_heights": logs.vane_heights, "vane_offset": logs.screening.offset}


def _observations(
    data: list[Path], logs: "ScreenedLogs | None", boat: "Boat | None", kind: str | None, warn: "Callable[[str], None]"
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
    if logs and logs.observations:
        found, kind = list(logs.observations), "speed"
        sources += [Path(track.log.name).name for track in logs.screening.tracks]
    for path in sorted(data, key=holds_cases):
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
