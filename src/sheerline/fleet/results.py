"""A fleet's results, as data for JSON and as rows for a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from sheerline.fleet.among_real_boats import shares_of_real_boats
from sheerline.fleet.fleet import Fleet
from sheerline.fleet.places import RANKED, Places
from sheerline.ratios._formula import FORMULAS
from sheerline.ratios._table import MAIN_RATIOS, Floats
from sheerline.units import AREA, LENGTH, MASS, Dimension

if TYPE_CHECKING:
    from sheerline.fleet.stability import StabilityEstimate

PARTICULARS = {
    "loa": ("LOA", LENGTH),
    "lwl": ("LWL", LENGTH),
    "beam": ("Beam", LENGTH),
    "draft": ("Draft", LENGTH),
    "displacement": ("Displacement", MASS),
    "ballast": ("Ballast", MASS),
    "sail_area": ("Sail area", AREA),
}

SHORT = {
    "displacement_length": ("D/L", 0),
    "length_displacement": ("L/D", 2),
    "sail_area_displacement": ("SA/D", 1),
    "s_number": ("S#", 2),
    "bruce_number": ("Bruce", 2),
    "ballast_ratio": ("Ballast ratio", 2),
    "comfort": ("Comfort", 1),
    "capsize_screening": ("Capsize", 2),
    "hull_speed": ("Hull speed", 1),
    "sail_area_wetted": ("SA/WS", 2),
    "dellenbaugh_angle": ("Dellenbaugh", 1),
}
"""Each ratio's heading in a table, and the decimals that are worth reading."""


def dimension_of(key: str) -> Dimension:
    return PARTICULARS[key][1] if key in PARTICULARS else FORMULAS[key].dimension


def class_author(name: str) -> str:
    """Who named a ratio's classes."""
    classes = FORMULAS[name].classes
    return classes.author if classes else ""


def listed(values: Floats) -> list[float | None]:
    return [None if value != value else value for value in values.tolist()]


def fleet_data(fleet: Fleet, placed: Places, stability: Sequence["StabilityEstimate"] = ()) -> dict[str, Any]:
    """What ``--json`` prints."""
    columns = {key: listed(fleet.column(key)) for key in (*PARTICULARS, *fleet.ratios)}
    shares = {name: listed(placed.shares[name].round(4)) for name in RANKED}
    among_real = {name: listed(each.round(2)) for name, each in shares_of_real_boats(fleet).items()}
    boats: list[dict[str, Any]] = []
    for row, spec in enumerate(fleet.specs):
        if spec.error:
            boats.append({"name": spec.name, "error": spec.error, "warnings": []})
            continue
        analysis = fleet.analyses.get(row)
        ratios: dict[str, Any] = {
            name: columns[name][row] for name in fleet.ratios if name in MAIN_RATIOS or columns[name][row] is not None
        }
        ratios |= {"classes": fleet.table.classes_of(row), "sail_areas": fleet.table.sail_areas(row)}
        boats.append(
            {
                "name": spec.name,
                "warnings": spec.warnings,
                "suspect": spec.suspect,
                "estimated": analysis.estimated if analysis else [],
                "particulars": {key: columns[key][row] for key in PARTICULARS},
                "ratios": analysis["ratios"] if analysis else ratios,
                "place": {name: shares[name][row] for name in RANKED},
                "relatives": placed.relatives_of(row),
                "among_real_boats": {name: each[row] for name, each in among_real.items()},
            }
        )
        if stability:
            boats[-1]["stability"] = asdict(stability[row])
    units = {f"{'particulars' if key in PARTICULARS else 'ratios'}.{key}": dimension_of(key).unit for key in columns}
    return {"boats": boats, "units": units, "class_authors": {name: class_author(name) for name in fleet.table.classes}}


def fleet_rows(
    fleet: Fleet, placed: Places, stability: Sequence["StabilityEstimate"] = ()
) -> tuple[list[str], Iterator[tuple[object, ...]]]:
    """A header, and a row for each boat, in SI. `compare` reads this sheet back."""
    table, rows = fleet.table, range(len(fleet))

    def short(values: Floats) -> list[float | None]:
        return [None if value != value else float(f"{value:.7g}") for value in values.tolist()]

    columns: dict[str, Any] = {"name": [spec.name for spec in fleet.specs]}
    columns |= {f"{key}_{dimension.unit}": short(fleet.column(key)) for key, (_, dimension) in PARTICULARS.items()}
    columns |= {f"{key}_m": short(fleet.column(key)) for key in "IJPE"}
    columns["hull_type"] = [spec.hull_type for spec in fleet.specs]
    columns |= {name: short(fleet.column(name)) for name in fleet.ratios}
    columns |= {"sail_area_basis": table.sail_basis, "s_number_basis": table.s_number_basis}
    columns |= {f"{name}_class": table.classes[name] for name in fleet.ratios if name in table.classes}
    columns |= {f"{name}_place": listed(placed.shares[name].round(4)) for name in RANKED}
    columns["relatives"] = ["; ".join(placed.relatives_of(row)) for row in rows]
    columns["suspect"] = [spec.suspect for spec in fleet.specs]
    columns["warnings"] = [" ".join(spec.warnings) for spec in fleet.specs]
    columns["error"] = [spec.error for spec in fleet.specs]
    columns |= {f"{name}_among_real_boats": listed(each.round(2)) for name, each in shares_of_real_boats(fleet).items()}
    if stability:
        columns["sure_category"] = [each.sure_category for each in stability]
        for name in ("vanishing_angle", "stix"):
            spans = [getattr(each, f"{name}_range") or (None, None) for each in stability]
            columns[f"{name}_low"], columns[f"{name}_high"] = zip(*spans, strict=True)
        columns["stability_warnings"] = [" ".join(each.warnings) for each in stability]
    return list(columns), zip(*columns.values(), strict=True)
