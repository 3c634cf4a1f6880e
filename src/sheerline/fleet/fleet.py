"""A fleet: boats from sheets and from boat files, with their ratios."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from sheerline.errors import InputError, suggestion
from sheerline.fleet.checks import check_ratios
from sheerline.formats.fleet_columns import FIELDS
from sheerline.formats.fleet_sheet import FleetSheet, Spec, fleet_sheet
from sheerline.formats.grid import load_grids
from sheerline.formats.hulls import kind_of, unknown_format
from sheerline.formats.sheet_row import sheet_and_row
from sheerline.formats.table import Field, find_table
from sheerline.ratios._table import FIGURES, FURTHER_RATIOS, MAIN_RATIOS, Floats, RatioTable, ratio_table
from sheerline.units import System

if TYPE_CHECKING:
    from sheerline.analysis.result import Analysis

Member = tuple[Spec, "Analysis | None"]
"""A row of a sheet; or a boat file, with her analysis."""


@dataclass(frozen=True, eq=False)
class Fleet:
    """Row by row, in the order given. `analyses` has the rows that came from boat files."""

    specs: list[Spec]
    table: RatioTable
    analyses: Mapping[int, "Analysis"]
    system: System

    def __len__(self) -> int:
        return len(self.specs)

    @cached_property
    def sound(self) -> NDArray[np.bool_]:
        """The boats whose figures can be trusted as a yardstick for others."""
        return np.array([not (spec.error or spec.suspect) for spec in self.specs], dtype=bool)

    @cached_property
    def multihull(self) -> NDArray[np.bool_]:
        return np.array([spec.multihull for spec in self.specs], dtype=bool)

    @cached_property
    def ratios(self) -> tuple[str, ...]:
        """The main ratios, and each further one that some boat has."""
        return (*MAIN_RATIOS, *(name for name in FURTHER_RATIOS if not np.isnan(self.table.values[name]).all()))

    def column(self, key: str) -> Floats:
        """A ratio or a figure of every boat."""
        return self.table.values[key] if key in self.table.values else self.table.figures[key]


def read_fleet(paths: Sequence[Path], system: System | None = None, chosen: Sequence[str] = ()) -> Fleet:
    """Sheets and boat files in any mix. With `chosen`, only the rows whose names hold one of its texts."""
    members: list[Member] = []
    systems: list[System] = []
    for path in paths:
        if path.suffix.lower() == ".toml" or kind_of(path.suffix) not in (None, "table") or sheet_and_row(path)[1]:
            from sheerline.analysis.result import analyze
            from sheerline.formats.boat_file import read_boat

            boat = read_boat(path)
            members.append(boat_member(analyze(boat, ["ratios"]), str(path)))
            systems.append(boat.units)
        else:
            sheet = _sheet(path, system)
            members += [(spec, None) for spec in sheet.specs]
            systems.append(sheet.system)
    return fleet_of(_chosen(members, chosen) if chosen else members, system or systems[0])


def _sheet(path: Path, system: System | None) -> FleetSheet:
    """A sheet may have any name. If a file fails as one, and has no sheet's name, say which formats are read."""
    try:
        return fleet_sheet(load_grids(path), system)
    except InputError as error:
        if kind_of(path.suffix) or path.suffix.lower() in ("", ".xls") or not path.is_file():
            raise
        raise InputError(f"{unknown_format(path.name)} Read as a sheet, it fails too: {error}") from None


def _chosen(members: list[Member], texts: Sequence[str]) -> list[Member]:
    """A text that is a boat's whole name chooses her alone."""
    names = [spec.name.casefold() for spec, _ in members]
    kept = {row for row, (_, analysis) in enumerate(members) if analysis is not None}
    for text in texts:
        wanted = text.strip().casefold()
        rows = [row for row, name in enumerate(names) if name == wanted]
        rows = rows or [row for row, name in enumerate(names) if wanted in name]
        if not rows:
            hint = suggestion(text, (spec.name[:60] for spec, _ in members[:5000]))
            raise InputError(f"--select {text}: no boat has that in her name. {hint}")
        kept.update(rows)
    return [members[row] for row in sorted(kept)]


def boat_member(analysis: "Analysis", place: str = "") -> Member:
    """A boat file as one of a fleet."""
    return Spec(analysis.boat.name, place, warnings=analysis.warnings), analysis


def fleet_of(members: Sequence[Member], system: System) -> Fleet:
    """The members with their ratios, and with a warning for each that is missing or in doubt."""
    specs = [spec for spec, _ in members]
    analyses = {row: analysis for row, (_, analysis) in enumerate(members) if analysis is not None}
    figures = _figures(specs)
    if analyses:
        from sheerline.analysis.result import evaluation_of
        from sheerline.analysis.stages.ratios import all_figures

        for row, analysis in analyses.items():
            for key, value in all_figures(evaluation_of(analysis)).items():
                figures[key][row] = np.nan if value is None else value
    fleet = Fleet(specs, ratio_table(figures), analyses, system)
    for name in ("displacement_length", "sail_area_displacement", "s_number", "comfort", "capsize_screening"):
        fleet.table.classes[name][fleet.multihull] = ""
    fleet.table.classes["bruce_number"][~fleet.multihull] = ""
    check_ratios(specs, fleet.table, explained=analyses.keys())
    return fleet


def _figures(specs: Sequence[Spec]) -> dict[str, Floats]:
    figures = {key: np.array([getattr(spec, key, None) for spec in specs], dtype=float) for key in FIGURES}
    unread = np.array([spec.error is not None for spec in specs], dtype=bool)
    return {key: np.where(unread, np.nan, values) for key, values in figures.items()}


@cache
def known_fleet() -> Fleet:
    """The boats of Sheerline's sources. Each one's `place` is her source."""
    grids = load_grids(Path(__file__).with_name("known.csv"))
    sources = find_table(grids, (*FIELDS, Field("source"))).texts("source")
    specs = fleet_sheet(grids, "metric").specs
    for spec, source in zip(specs, sources, strict=True):
        spec.place, spec.error = source, None  # some have only their ratios
    names = {name for spec in specs for name in spec.stated}
    stated: dict[str, Any] = {name: np.array([s.stated.get(name) for s in specs], dtype=float) for name in names}
    return Fleet(specs, ratio_table(_figures(specs), stated), {}, "metric")
