"""The design space that a fleet spans, as a starting boat and a study's keys (Zanella 2020, Tables 6 and 7)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sheerline.boat.hull import STRETCHES
from sheerline.boat.keys import Quantity, Reading
from sheerline.boat.model import Boat, find_key
from sheerline.errors import InputError
from sheerline.fleet.fleet import Fleet
from sheerline.fleet.places import Rows
from sheerline.geometry.usual_lines import completed_lines
from sheerline.kinds.rigs import RIGS, SLOOP
from sheerline.notes import Notes
from sheerline.ratios._table import Floats
from sheerline.units import NUMBER, Dimension, System, show

_SHAPE_RATIOS = {
    "beam_on_deck": ("length_on_deck", "beam_on_deck"),
    "deck_height_bow": ("length_on_deck", "deck_height_bow"),
    "deck_height_transom": ("deck_height_transom", "deck_height_bow"),
    "canoe_draft": ("length_on_deck", "canoe_draft"),
}
"""Sizes that vary as ratios, so that a design keeps the proportions of the family."""
_HELD = ("displacement_length", "sail_area_displacement")
_SLACK = 0.05
"""On the ratios that are required, since a hull seldom floats exactly where a sheet says."""
_MOST_STARTS = 12


@dataclass(frozen=True)
class Space:
    boat: Boat
    study: dict[str, Any]
    """Without `boat`."""
    comment: str
    left_out: int


def design_space(fleet: Fleet) -> Space:
    """Boats that all have shape variables give a space of those; any other mix gives one of particulars."""
    sized = ~np.isnan(fleet.column("beam") + fleet.column("displacement") + np.fmax(*map(fleet.column, ("loa", "lwl"))))
    rows = np.flatnonzero(fleet.sound & ~fleet.multihull & sized)
    if len(rows) < 2:
        raise InputError(
            f"A design space needs two or more monohulls with a length, a beam and a displacement that are not in "
            f"doubt, and these files have {len(rows)}. Add boats, or correct their figures."
        )
    boats = [fleet.analyses[row].boat for row in rows.tolist() if row in fleet.analyses]
    shaped = len(boats) == len(rows) and all(map(_is_plain_shape, boats))
    keys, ratios = _shapes(boats) if shaped else _particulars(fleet, rows)
    keys |= {
        "loading.displacement": fleet.column("displacement")[rows],
        "rig.sail_area": fleet.column("sail_area")[rows],
    }
    keys = {key: values for key, values in keys.items() if not np.isnan(values).all()}
    columns = _columns(keys, ratios)
    variables = {name: _span(values, _dimension(name), fleet.system) for name, values in columns.items()}
    if not variables:
        raise InputError("These boats are all alike, so they span no design space. Add one that differs.")
    usual = _most_usual(keys)
    start = {key: float(values[usual]) for key, values in keys.items() if not np.isnan(values[usual])}
    study = {
        "minimize": ["sailing.regatta_time", "hydrostatics.loa"],
        "maximize": ["stability.stix"],
        "require": _requirements(fleet, rows),
        "variables": variables,
        "start": _starts(columns, fleet.system),
    }
    boat = _starting_boat(boats[usual] if shaped else None, fleet, int(rows[usual]), start)
    return Space(boat, study, _comment(fleet, rows, keys), len(fleet) - len(rows))


def _is_plain_shape(boat: Boat) -> bool:
    """The shape variables of a scaled, stretched or deformed boat are not those with which she floats."""
    altered = boat.scale is not None or boat.hull.model_fields_set & {*STRETCHES} or boat.deformation.model_fields_set
    return boat.hull.source.has_shape_variables and not altered


def _shapes(boats: list[Boat]) -> tuple[dict[str, Floats], Mapping[str, tuple[str, str]]]:
    lines = [completed_lines(boat.hull, Notes()).in_use() for boat in boats]
    # The number of chines is no range to search; it stays that of the starting boat.
    names = dict.fromkeys(name for each in lines for name in each if name != "chines")
    return {f"hull.{name}": np.array([each.get(name, 0.0) for each in lines]) for name in names}, _SHAPE_RATIOS


def _particulars(fleet: Fleet, rows: Rows) -> tuple[dict[str, Floats], Mapping[str, tuple[str, str]]]:
    keys = {f"hull.{name}": fleet.column(name)[rows] for name in ("loa", "lwl", "beam")}
    length = "lwl" if np.isnan(keys["hull.loa"]).all() else "loa"
    ratios = {name: (length, name) for name in ("lwl", "beam") if name != length}
    keys["hull.lwl"] = np.where(keys["hull.lwl"] > keys["hull.loa"], keys["hull.loa"], keys["hull.lwl"])
    return keys | {"keel.draft": fleet.column("draft")[rows]}, ratios


def _columns(keys: Mapping[str, Floats], ratios: Mapping[str, tuple[str, str]]) -> dict[str, Floats]:
    """Each variable's value for each boat. A size is taken as a ratio where the size that it goes with varies."""
    columns = {}
    for key, values in keys.items():
        over, under = (f"hull.{name}" for name in ratios.get(key.removeprefix("hull."), ("", "")))
        partner = under if key == over else over
        if partner in keys and _varies(keys[partner]) and not np.isnan(keys[over] / keys[under]).all():
            columns[f"{over} / {under}"] = keys[over] / keys[under]
        elif _varies(values):
            columns[key] = values
    return columns


def _varies(values: Floats) -> bool:
    known = values[~np.isnan(values)]
    return len(known) > 1 and bool(np.ptp(known) > 1e-6 * np.abs(known).max())


def _dimension(name: str) -> Dimension:
    key = None if "/" in name else find_key(name)[1]
    return key.dimension if isinstance(key, Quantity) else NUMBER


def _written(value: float, dimension: Dimension, system: System, rounding: Any = round) -> float | str:
    """To four figures, with its unit."""
    number = value / dimension.scale(system)
    step = 10.0 ** (math.floor(math.log10(abs(number))) - 3) if number else 1.0
    short = float(f"{rounding(round(number / step, 6)) * step:.6g}")
    return f"{short:.10g} {dimension.unit_in(system)}" if dimension.imperial else short


def _span(values: Floats, dimension: Dimension, system: System) -> list[float | str]:
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    return [_written(low, dimension, system, math.floor), _written(high, dimension, system, math.ceil)]


def _requirements(fleet: Fleet, rows: Rows) -> list[str]:
    """Weight and sail vary by themselves, so these keep them in step with her length."""
    required = []
    for name in _HELD:
        values = fleet.column(name)[rows]
        if not np.isnan(values).all():
            low, high = np.nanmin(values) * (1 - _SLACK), np.nanmax(values) * (1 + _SLACK)
            required += [f"ratios.{name} >= {low:.4g}", f"ratios.{name} <= {high:.4g}"]
    return required


def _most_usual(keys: Mapping[str, Floats]) -> int:
    """Of the boats with the fewest gaps, the one nearest to the middle of the family."""
    table = np.array(list(keys.values()))
    spread = np.maximum(np.nanstd(table, axis=1, keepdims=True), 1e-9)
    distance = np.nansum(((table - np.nanmedian(table, axis=1, keepdims=True)) / spread) ** 2, axis=0)
    return int(np.lexsort([distance, np.isnan(table).sum(axis=0)])[0])


def _starts(columns: Mapping[str, Floats], system: System) -> list[dict[str, float | str]]:
    """The relatives themselves, or some of each size, so that the search begins from boats that work."""
    table = np.array(list(columns.values()))
    whole = np.flatnonzero(~np.isnan(table).any(axis=0))
    ordered = whole[np.argsort(table[0, whole], kind="stable")]
    taken = ordered[np.linspace(0, len(ordered) - 1, min(len(ordered), _MOST_STARTS)).round().astype(int)]
    return [{name: _written(float(v[row]), _dimension(name), system) for name, v in columns.items()} for row in taken]


def _starting_boat(boat: Boat | None, fleet: Fleet, row: int, values: dict[str, float]) -> Boat:
    """One of the family, with her rig and foils left to be sized anew for each design."""
    rig = RIGS.named_in(fleet.specs[row].rig_type) or SLOOP
    data: dict[str, Any] = {"rig": {"kind": rig.name}}
    if boat is not None:
        kept = {
            "rig": ("kind", "square_top", "gaff", "boom"),
            "keel": ("kind", "section"),
            "rudder": ("kind", "section"),
        }
        for name, wanted in kept.items():
            given = getattr(boat, name).given()
            data[name] = data.get(name, {}) | {key: given[key] for key in wanted if key in given}
    for dotted, value in values.items():
        name, key = dotted.split(".")
        data.setdefault(name, {})[key] = _written(value, _dimension(dotted), fleet.system)
    named = {"name": f"After {fleet.specs[row].name[:60]}", "units": fleet.system}
    return Boat.read(named | {name: table for name, table in data.items() if table}, Reading())


def _comment(fleet: Fleet, rows: Rows, keys: Mapping[str, Floats]) -> str:
    names = ", ".join(fleet.specs[row].name[:40] for row in rows[:6]) + (", ..." if len(rows) > 6 else "")
    spans = [
        f"  {key:26}{show(np.nanmin(values), _dimension(key), fleet.system)} to "
        f"{show(np.nanmax(values), _dimension(key), fleet.system)}"
        for key, values in keys.items()
        if _varies(values)
    ]
    advice = "The objectives are a start. Put your own brief in minimize, maximize and require."
    return "\n".join([f"The design space of {len(rows):,} relatives: {names}", "They span:", *spans, advice])
