"""Write the reference pages from the declarations: ``python docs/reference/generate.py``."""

import ast
import inspect
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, get_origin

import typer

import sheerline
from sheerline import limits, ratios, units
from sheerline.analysis.sections import find_section, section_names
from sheerline.boat import keys
from sheerline.boat.table import Table, aliases_of, key_of, table_of
from sheerline.cli.app import build_app
from sheerline.concept.brief import BriefTable
from sheerline.study.file import StudyTable

MEMBERS = {
    "Boat": ("with_values", "save"),
    "Analysis": (
        "__getitem__",
        "to_dict",
        "warnings",
        "estimated",
        "__iter__",
        "__len__",
        "keys",
        "table",
        "figures",
        "report",
    ),
    "Study": ("with_goals",),
    "Run": ("designs", "frontier", "chosen", "boat", "table"),
}
"""The public members of the public classes. ``tests/public_surface.py`` holds us to the same list."""

_MADE = "<!-- Made by generate.py from the declarations in the source. Change those, then run it. -->"

_QUANTITIES = """\
A boat file is TOML. Keys match in any letter case, a misspelt one is an error that suggests the right one, and
paths are relative to the file. A name after "or" is an alias, accepted wherever its key is. A key with no
default is estimated or left out, and each estimate is listed with the results.

Any quantity may carry its unit: `"9.8 m"`, `"32 ft 1 in"`, `"32'1\\""`, `"10 1/2 in"`, `"8,267 lb"`, `"429 ft2"`. A
bare number is in the unit given below: the first if `units` is `"metric"`, the second if `"imperial"`. Ranges and
defaults are metric.

A hull that Sheerline shapes has x aft from the stem head, y to starboard and z up from the design waterline. A hull
from a file keeps that file's origin and axes, in metres and with z up.

`--set`, `with_values` and a study name a key with dots: `hull.beam_on_deck`, or `deckhouses.1.height` for the first
of a list."""

_RESULTS = """\
Results in JSON, CSV and Python are in the units given here, whatever the boat file's `units`. A value that cannot
be had is `null`, with a warning that says what it needs. Beside its sections, every result has `name`, `units` (by
key), `warnings`, `estimated` (the keys that were filled in) and `estimates` (their values, and how each was found).

`--only` names sections, or single measures. A study can use any measure that is a number or a flag.

A name after "or" is an alias. It is accepted wherever its key is, and results keep the key: `--only stability.avs`
gives `stability.vanishing_angle`. The [glossary](../glossary.md) explains the terms."""


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    names = list(header)
    lines = [names, ["---"] * len(names), *([" ".join(cell.split()).replace("|", "\\|") for cell in r] for r in rows)]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def spellings(name: str, aliases: Iterable[str]) -> str:
    return " or ".join(f"`{each}`" for each in (name, *aliases))


def accepted(key: keys.Key) -> str:
    if isinstance(key, keys.Quantity):
        dimension = key.dimension
        unit = " or ".join(filter(None, (dimension.unit, dimension.imperial)))
        span = f"{key.low:g} to {key.high:g}".replace("-inf to inf", "any number").replace("to inf", "up")
        return ("list, " if isinstance(key, keys.Quantities) else "") + ", ".join(filter(None, (unit, span)))
    if isinstance(key, keys.Whole):
        return f"whole, {key.low} to {key.high}"
    if isinstance(key, keys.Choice):
        return ", ".join(f"`{option}`" for option in key.options)
    return {keys.Flag: "true or false", keys.File: "file name", keys.Text: "text"}.get(type(key), "")


def default(value: Any) -> str:
    if isinstance(value, tuple):
        items = [default(item) for item in value]
        return ", ".join(items if len(items) < 9 else [*items[:3], "...", items[-1]])
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, int | float) else value if isinstance(value, str) else ""


def tables(kind: type[Table], path: str = "", listed: bool = False, seen: tuple[type, ...] = ()) -> Iterator[str]:
    fields = kind.model_fields
    if path:
        yield f"## {path}"
        heading = f"`[[{path}]]`, once for each" if listed else f"`[{path}]`"
        yield f"{heading}. {inspect.getdoc(kind)}".replace("``", "`")
    rows = [
        (
            spellings(name, aliases_of(kind, name)),
            key.doc,
            accepted(key),
            "needed" if field.is_required() else default(field.default),
        )
        for name, field in fields.items()
        if (key := key_of(kind, name))
    ]
    yield table(("Key", "Meaning", "Takes", "Default"), rows)
    for one, other in kind.rivals:
        yield f"Give `{one}` or `{other}`, not both."
    for name, field in fields.items():
        if (inner := table_of(kind, name)) and inner not in seen:
            yield from tables(inner, f"{path}.{name}".lstrip("."), get_origin(field.annotation) is tuple, (*seen, kind))


def boat_file() -> Iterator[str]:
    yield from ("# The boat file", _QUANTITIES, *tables(sheerline.Boat), "## Units")
    dimensions = [value for value in vars(units).values() if isinstance(value, units.Dimension) and value.sizes]
    spelt = [
        (d.name, ", ".join({size: f"`{name}`" for name, size in reversed(d.sizes.items())}.values()))
        for d in dimensions
    ]
    yield "Their usual longer spellings are read too."
    yield table(("Quantity", "Units"), spelt)


def study_file() -> Iterator[str]:
    yield "# The study file"
    yield "[Studies](../studies.md) shows how to write variables, requirements and measures of effectiveness."
    yield from tables(StudyTable)
    yield "## The brief"
    yield "[`sheerline design`](../design.md) makes a study from these keys. Each is an option of that command too."
    yield from tables(BriefTable)


def measures() -> Iterator[str]:
    yield from ("# Measures", _RESULTS)
    for section in map(find_section, section_names()):
        yield f"## {section.name}"
        rows = [
            (
                spellings(m.name, m.aliases) + ("" if m.kind == "number" else f" ({m.kind})"),
                m.dimension.unit,
                f"{m.title}. {m.meaning}" + (f" ({m.source})" if m.source else ""),
            )
            for m in section.measures
        ]
        yield table(("Measure", "Unit", "Meaning"), rows)


def commands(command: Any = None, name: str = "sheerline") -> Iterator[str]:
    if command is None:
        command = typer.main.get_command(build_app())
        yield "# Commands"
        yield (
            "The exit status is 0 when the job is done, 2 for bad input and 1 for anything else. With `--json`, "
            "standard output holds JSON and nothing else. Progress and warnings go to standard error."
        )
    if hasattr(command, "commands"):
        for inner in command.list_commands(None):
            yield from commands(command.commands[inner], f"{name} {inner}")
        return
    yield from (f"## {name}", inspect.cleandoc(command.help).replace("\b\n", ""))
    rows = [
        (f"`{', '.join(p.opts) if p.opts[0].startswith('-') else p.metavar or p.name.upper()}`", p.help or "")
        for p in command.params
        if not p.hidden
    ]
    yield table(("Argument", "Meaning"), rows)


def described(name: str, thing: Any) -> tuple[str, str]:
    """A call as it is written, and what it does."""
    summary = (inspect.getdoc(thing) or "").replace("``", "`")
    if not inspect.isfunction(inspect.unwrap(thing) if callable(thing) else thing):
        return f"`{name}`", summary
    signature = inspect.signature(thing)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"]
    return f"`{name}{signature.replace(parameters=bare, return_annotation=signature.empty)}`", summary


def python() -> Iterator[str]:
    yield "# The Python library"
    yield (
        "What this page lists is public, and keeps working in later releases. Every other name and module is internal. "
        "Bad input raises `sheerline.InputError`."
    )
    public = {name: getattr(sheerline, name) for name in sheerline.__all__}
    yield "## Functions"
    yield table(("Call", "Does"), [described(n, f) for n, f in public.items() if inspect.isfunction(f)])
    for name, members in MEMBERS.items():
        kind = public[name]
        yield from (f"## {name}", described(name, kind)[1])
        named = [member for member in members if not member.startswith("__")]  # the class's own text covers indexing
        yield table(("Member", "Meaning"), [described(member, getattr(kind, member)) for member in named])
    yield from ("## sheerline.ratios", (inspect.getdoc(ratios) or "").replace("``", "`"))
    yield table(("Call", "Gives"), [described(name, getattr(ratios, name)) for name in ratios.__all__])


def size_limits() -> Iterator[str]:
    yield from ("# Limits on size", "Past one of these, Sheerline refuses at once and names the limit.")
    body: list[Any] = ast.parse(inspect.getsource(limits)).body[1:]
    pairs = zip(body[::2], body[1::2], strict=True)
    yield table(("At most", "Of what"), [(f"{getattr(limits, a.targets[0].id):,}", b.value.value) for a, b in pairs])


def pages() -> dict[str, str]:
    makers = (boat_file, study_file, measures, commands, python, size_limits)
    return {
        f"{maker.__name__.replace('_', '-')}.md": re.sub(r" +\n", "\n", "\n\n".join([_MADE, *maker()]) + "\n")
        for maker in makers
    }


if __name__ == "__main__":
    for file_name, text in pages().items():
        Path(__file__).with_name(file_name).write_text(text, encoding="utf-8", newline="\n")
