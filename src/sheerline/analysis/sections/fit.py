"""How closely a hull that is given by its particulars meets them."""

from typing import Any

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.fit import Fitted, dimension_of, fitted_hull
from sheerline.units import FRACTION, NUMBER


def _particulars(fitted: Fitted) -> list[dict[str, Any]]:
    return [
        {
            "key": f"hull.{name}",
            "unit": dimension_of(name).unit,
            "given": given,
            "fitted": fitted.found[name],
            "miss": fitted.found[name] / given - 1,
        }
        for name, given in fitted.given.items()
    ]


def _shape(fitted: Fitted) -> list[dict[str, Any]]:
    values = fitted.lines.in_use().items()
    return [{"key": f"hull.{name}", "unit": dimension_of(name).unit, "value": value} for name, value in values]


# fmt: off
SECTION = Section("fit", "Fit to the particulars", (
    Measure("largest_miss", FRACTION, "Largest miss", "The most by which the hull misses a given particular, over it.",
            fitted_hull, lambda fitted: max(abs(row["miss"]) for row in _particulars(fitted))),
    Measure("particulars", NUMBER, "Particulars", "Each given particular, beside that of the fitted hull.",
            fitted_hull, _particulars, kind="table"),
    Measure("shape_variables", NUMBER, "Shape variables", "The shape variables that make the fitted hull.",
            fitted_hull, _shape, kind="table"),
), applies=lambda evaluation: evaluation.keys.hull.source.shape_is_estimated)
# fmt: on
