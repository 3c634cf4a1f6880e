"""A weight table from a sheet. Subtotal rows are recognised, checked against their items, and not counted."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sheerline.boat.loading import WeightItem
from sheerline.errors import InputError
from sheerline.formats.cells import cell_text, is_blank
from sheerline.formats.grid import read_grids
from sheerline.formats.subtotals import TOTAL, Subtotal, SubtotalFinder, names_a_group
from sheerline.formats.table import Field, Header, Table, find_table
from sheerline.units import LENGTH, MASS, NUMBER, Dimension, System, show, unit_size


def _centre(key: str, axis: str, way: str, *datums: str) -> Field:
    words = ("", "cg", "arm", "position", "centre", "center", "centre of gravity", "center of gravity")
    names = [f"{start} {word}" for start in (axis, way, re.sub("itudinal|verse|ical", "", way)) for word in words]
    measured = [f"{start} {datum}" for start in (key, axis) for datum in datums]
    return Field(key, LENGTH, (*names, f"{axis}g", f"cg{axis}", f"cog{axis}", f"{key[0]} arm", *measured))


_FIELDS = (
    Field("name", None, ("item", "item name", "items", "component", "part")),
    Field("description", None, ("item description", "designation")),
    Field("group", None, ("category", "weight group", "group name")),
    Field("total mass", MASS, ("total weight", "total")),
    Field("mass", MASS, ("weight", "w", "wt", "wgt")),
    Field("unit mass", MASS, ("unit weight", "mass each", "weight each", "each")),
    Field("quantity", NUMBER, ("qty", "count")),
    _centre("lcg", "x", "longitudinal", "from bow", "from stem", "aft of bow", "aft of stem"),
    _centre("tcg", "y", "transverse", "from cl", "from centreline", "from centerline"),
    _centre("vcg", "z", "vertical", *(f"{way} {z}" for way in ("above", "from") for z in ("dwl", "wl", "waterline"))),
    *(Field(name, LENGTH) for name in ("length", "width", "height")),
    Field("replaces"),
)
_LENGTHS = ("lcg", "tcg", "vcg", "length", "width", "height")
_TOTAL_TOLERANCE = 0.05
"""A row's total is taken for its mass times its quantity if within this share of it."""
_RULED = re.compile(r"[-=_]{3,}")
_FIGURE = re.compile(r"[-+−–(]?\s*[.,]?\d")


@dataclass(frozen=True)
class WeightTable:
    """The items to count, where each stands in its file, and the subtotals that were set aside."""

    items: list[WeightItem]
    places: list[str]
    subtotals: list[Subtotal]
    warnings: list[str]
    from_stem: bool = False
    from_waterline: bool = False
    """Whether a header says that its positions are so measured, whatever the origin of the hull's file."""


def inline_weight_table(rows: Sequence[WeightItem], system: System) -> WeightTable:
    """From the rows of a boat file."""

    def shown(value: float, key: str) -> str:
        return show(value, MASS if key == "mass" else LENGTH, system)

    return _without_subtotals(list(rows), lambda k: f"loading.items[{k + 1}]", shown, [])


def read_weight_table(data: bytes, name: str, system: System) -> WeightTable:
    """Bare numbers are in the unit of their header, or else of a title such as "(lb, in)", or else of `system`."""
    table = find_table(read_grids(data, name), _FIELDS)
    mass_key = next((key for key in ("total mass", "mass", "unit mass") if key in table), None)
    if mass_key is None:
        raise InputError(f"{name} has no column of masses. Head one mass or weight, with its unit: mass (kg).")
    for key, duplicate in table.duplicate_headers.items():
        if key in (mass_key, "lcg", "tcg", "vcg"):
            raise InputError(
                f"{name} has two columns for {key}: {table.headers[key].text}, {duplicate.text}. Keep one."
            )
    _refuse_other_datums(table, name)
    warnings: list[str] = []
    if mass_key == "total mass" and not _total_is_mass(table, system):
        mass_key = "mass" if "mass" in table else "unit mass"
        warnings.append(f"{name}: the column {table.headers['total mass'].text} is not their mass, and was not used.")
        table = replace(table, headers={key: each for key, each in table.headers.items() if key != "total mass"})
    units = _units_of_bare_numbers(table, name, system, warnings)
    table, groups = _figures_only(_with_names(table), mass_key, warnings)
    for message in table.overfull_rows().values():
        raise InputError(message)
    columns = {}
    for key in (mass_key, "quantity", *_LENGTHS):
        column = table.quantities(key, system, units.get(table.fields[key].dimension))
        columns[key] = column.checked()
        warnings += column.doubts.values()
    counted = mass_key != "total mass" and any(count not in (None, 1) for count in columns["quantity"])
    if counted and mass_key == "mass":
        warnings.append(f"{name}: each mass was multiplied by its quantity. If they are totals, head them total mass.")

    rows, names, replaces = [], table.texts("name"), table.texts("replaces")
    for k, mass in enumerate(columns[mass_key]):
        if mass is None and not TOTAL.search(names[k]):
            raise InputError(f"{table.place(k, mass_key)}: this item has no mass. Give one, or remove the row.")
        count = columns["quantity"][k] if counted and not TOTAL.search(names[k]) else None
        given: dict[str, Any] = {key: value for key in _LENGTHS if (value := columns[key][k]) is not None}
        given |= {"name": names[k], "group": groups[k], "replaces": replaces[k]}
        rows.append(WeightItem.model_construct(mass=(mass or 0.0) * (1 if count is None else count), **given))

    def shown(value: float, key: str) -> str:
        key = mass_key if key == "mass" else key
        dimension = table.fields[key].dimension or NUMBER
        unit = table.headers[key].unit or units.get(dimension) or dimension.unit_in(system)
        return f"{value / unit_size(unit, dimension):z,.2f} {unit}"

    found = _without_subtotals(rows, table.place, shown, warnings)
    if not found.items:
        raise InputError(f"{name} lists no weights. Give a row for each item: its name, mass, lcg and vcg.")
    along, up = (table.headers[key].text.casefold() if key in table else "" for key in ("lcg", "vcg"))
    return replace(found, from_stem="bow" in along or "stem" in along, from_waterline="wl" in up or "water" in up)


def _without_subtotals(
    rows: list[WeightItem], place: Callable[[int], str], shown: Callable[[float, str], str], warnings: list[str]
) -> WeightTable:
    sums = SubtotalFinder(rows)
    kept, subtotals = sums.separated()
    for k, subtotal in subtotals.items():
        if faults := [
            f"{'mass' if key == 'mass' else key.upper()} {shown(given, key)} where its items give {shown(true, key)}"
            for key, given, true in subtotal.faults
        ]:
            title = subtotal.record.name or "this subtotal"
            warnings.append(f"{place(k)}: {title} has {', and '.join(faults)}. The items were used.")
    for k in kept:
        if TOTAL.search(rows[k].name):
            warnings.append(f"{place(k)}: {rows[k].name} has no items to sum, so it was counted as an item.")
        elif k in sums.doubtful:
            warnings.append(
                f"{place(k)}: {rows[k].name} weighs as much as the rows above it, but lies elsewhere, "
                "so it was counted as an item. If it is their sum, put Total in its name."
            )
    records = [each.record for each in subtotals.values()]
    return WeightTable([rows[k] for k in kept], [place(k) for k in kept], records, warnings)


def _refuse_other_datums(table: Table, name: str) -> None:
    for key in ("lcg", "vcg"):
        for label in table.labels if key not in table else ():
            if label.casefold().startswith(key) and "mom" not in label.casefold():
                raise InputError(
                    f"{name}: the header {label} may name another origin. Measure {key} in the hull's own axes, "
                    f"and head it with only its unit: {key} (m)."
                )


def _total_is_mass(table: Table, system: System) -> bool:
    """A column headed only Total, beside one of masses, may hold prices, moments or a running sum."""
    header, each = table.headers["total mass"], next((key for key in ("mass", "unit mass") if key in table), None)
    if each is None or re.search(r"(?i)mass|weight", header.text):
        return True
    unit = table.headers[each].unit or header.unit
    columns = [table.quantities(key, system, unit).values for key in ("total mass", each)]
    if all(total is None for total in columns[0]):
        return False
    rows = zip(*columns, table.quantities("quantity").values, strict=True)
    agree = [
        abs((total or 0.0) - mass * (1 if count is None else count)) <= _TOTAL_TOLERANCE * abs(total or 0.0)
        for total, mass, count in rows
        if mass
    ]
    return not agree or 2 * sum(agree) > len(agree)


def _units_of_bare_numbers(table: Table, name: str, system: System, warnings: list[str]) -> dict[Dimension | None, str]:
    """Those of the title; or else that of the one column of masses, or of positions, that names its own."""
    units = _units_in_title(table)
    for dimension, keys in ((MASS, ("total mass", "mass", "unit mass")), (LENGTH, ("lcg", "tcg", "vcg"))):
        named = {table.headers[key].unit for key in keys if key in table} - {None}
        bare = [table.headers[key].text for key in keys if table.lacks_unit(key)]
        if dimension not in units and bare and len(named) == 1 and (unit := named.pop()):
            units[dimension] = unit
            if unit != dimension.unit_in(system):
                warnings.append(f"{name}: {' and '.join(bare)} took the unit of the next column, {unit}.")
    return units


def _units_in_title(table: Table) -> dict[Dimension | None, str]:
    units: dict[Dimension | None, str] = {}
    above = table.grid.rows[: table.rows[0]] if table.rows else []
    for bracketed in re.findall(r"[(\[]([^()\[\]]{1,40})[)\]]", " ".join(_titles(table, above))):
        for word in re.split(r"\s*(?:[,;/&]|\band\b)\s*", bracketed):
            for dimension in (MASS, LENGTH):
                if word.strip(" .").casefold() in dimension.sizes:
                    units.setdefault(dimension, word.strip(" ."))
    return units


def _titles(table: Table, rows: list[list[str | float]]) -> list[str]:
    headers = {header.text for header in table.headers.values()}
    return [cell for row in rows for cell in row if isinstance(cell, str) and cell not in headers]


def _with_names(table: Table) -> Table:
    """Names are the descriptions, if items are only numbered; or in the first column that is nothing else."""
    if "description" in table and not any(re.search(r"[^\W\d]{3}", text) for text in table.texts("name")):
        return replace(table, headers=table.headers | {"name": table.headers["description"]})
    taken = {header.column for header in table.headers.values()}
    first = next(column for column in range(len(taken) + 1) if column not in taken)
    if "name" in table or first >= len(table.labels):
        return table
    return replace(table, headers=table.headers | {"name": Header(first, "name", None)})


def _figures_only(table: Table, mass_key: str, warnings: list[str]) -> tuple[Table, list[str]]:
    """The table without its headings and repeated headers, and the group of each row that is left."""
    grid, headers = table.grid, table.headers
    figures = [headers[key].column for key in (mass_key, "lcg", "vcg") if key in table]
    body, rows, groups, group = set(table.rows), [], [], ""
    for row in range(len(grid.rows)):
        cells = [cell_text(grid.cell(row, column)) for column in figures]
        name, own = (
            cell_text(grid.cell(row, headers[key].column)) if key in table else "" for key in ("name", "group")
        )
        numbers = sum(bool(_FIGURE.match(cell)) for cell in cells)
        if cells[0] == headers[mass_key].text or _RULED.fullmatch(cells[0]):
            continue
        if numbers > (0 if row in body else 1) or (row in body and not _is_heading(own or name, cells)):
            is_total = TOTAL.search(own) and not name
            group = group if is_total or not own else own
            rows.append(row)
            groups.append(own if is_total else group)
            group = "" if is_total or TOTAL.search(name) else group
        elif title := re.sub(r"(?i)\s+items?$", "", "" if is_blank(own or name) else own or name):
            if names_a_group(title):
                group = title
            elif own and name and row in body:
                warnings.append(f"{grid.place(row)}: {name} has no mass, and was left out.")
            elif row in body and not TOTAL.search(title):
                warnings.append(f"{grid.place(row)}: {title} has no figures, and was taken as a heading.")
                group = title if "group" not in table or own else group
    return replace(table, rows=rows), groups


def _is_heading(title: str, figures: list[str]) -> bool:
    return all(map(is_blank, figures)) or names_a_group(title)
