"""``sheerline power``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from sheerline.cli import console
from sheerline.cli.arguments import JsonOption, open_boat
from sheerline.constants import HORSEPOWER
from sheerline.errors import InputError


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def command(
    boat: Annotated[
        Path | None,
        typer.Argument(metavar="[BOAT]", help="A boat file or an example, in place of the options for size."),
    ] = None,
    speed: Annotated[str | None, _option("KNOTS", "The speed to reach.")] = None,
    power: Annotated[str | None, _option("SIZE", 'The power that she has, as in "30 hp" or "22 kW".')] = None,
    displacement: Annotated[str | None, _option("SIZE", 'As in "17000 lb".')] = None,
    lwl: Annotated[str | None, _option("SIZE", 'Waterline length, as in "32 ft".')] = None,
    loa: Annotated[str | None, _option("SIZE", "Length overall, for Keith's formula of 1912.")] = None,
    beam: Annotated[str | None, _option("SIZE", "Greatest beam, for that formula too.")] = None,
    resistance: Annotated[
        str | None, _option("SIZE", 'Her drag at that speed, as in "900 N", for effective power.')
    ] = None,
    method: Annotated[
        str | None, _option("NAME", "Only one of gerr-a, gerr-b, wyman, crouch, keith, keith-1912 and effective.")
    ] = None,
    coefficient: Annotated[
        str | None, _option("NUMBER", "That method's coefficient, as found from a like boat.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Speed from power, or power from speed, by the rules of thumb. With both, each rule's coefficient."""
    from sheerline.ratios._estimates import power_estimates
    from sheerline.units import FORCE, LENGTH, MASS, NUMBER, POWER, SPEED

    options = {
        **{"speed": (speed, SPEED), "power": (power, POWER), "coefficient": (coefficient, NUMBER)},
        **{"displacement": (displacement, MASS), "resistance": (resistance, FORCE)},
        **{"lwl": (lwl, LENGTH), "loa": (loa, LENGTH), "beam": (beam, LENGTH)},
    }
    given = {name: _quantity(name, text, dimension) for name, (text, dimension) in options.items() if text is not None}
    if speed is None and power is None:
        raise InputError('Give --speed, --power or both, as in: sheerline power cruiser --power "30 hp".')
    if coefficient is not None and (method is None or (speed and power)):
        raise InputError("--coefficient needs --method, and only one of --speed and --power.")
    result = power_estimates(_figures(boat) | given, method and method.strip().casefold())
    if as_json:
        console.print_json(result)
    else:
        _print(result["methods"])
    for warning in result["warnings"]:
        console.warn(warning)


def _quantity(name: str, text: str, dimension: Any) -> float:
    from sheerline.formats.cells import is_bare
    from sheerline.units import parse_quantity

    try:
        if dimension.imperial and is_bare(text):
            raise InputError(f'give its unit, as in "{text} {dimension.unit}" or "{text} {dimension.imperial}".')
        value = parse_quantity(text, dimension)
        if not 1e-6 < value < 1e12:
            raise InputError("it must be more than 0, and of a boat's size.")
    except InputError as error:
        raise InputError(f"--{name} {text}: {error}") from None
    return value


def _figures(given: Path | None) -> dict[str, float]:
    if given is None:
        return {}
    from sheerline.analysis.result import naming
    from sheerline.analysis.view import view_of

    boat = open_boat(given)
    with naming(boat):
        figures = view_of(boat).spec_figures
    return {key: value for key in ("displacement", "lwl", "loa", "beam") if (value := figures[key])}


def _print(methods: list[dict[str, Any]]) -> None:
    def cell(value: float | None, size: float = 1.0, form: str = ",.1f") -> str:
        return "-" if value is None else f"{value / size:{form}}"

    rows = [
        (
            each["method"],
            cell(each["speed"], form=".2f"),
            cell(each["power"], 1000),
            cell(each["power"], HORSEPOWER),
            each["measured_at"],
            cell(each["coefficient"], form=".4g"),
            (each["regime"] or "") + ("" if each["in_range"] else " (see warning)"),
        )
        for each in methods
    ]
    console.print_table(rows, ("Method", "Knots", "kW", "hp", "At the", "Coefficient", "Regime"), right=[1, 2, 3, 5])
    console.say("These are rules of thumb for calm water. They are best with a coefficient from a like boat.")
