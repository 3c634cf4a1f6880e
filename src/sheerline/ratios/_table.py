"""The ratios of many boats at once, from whichever of their figures are known."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sheerline.ratios._formula import FORMULAS, classify

Floats = NDArray[np.float64]

MAIN_RATIOS = (
    *("displacement_length", "length_displacement", "sail_area_displacement", "s_number", "bruce_number"),
    *("ballast_ratio", "comfort", "capsize_screening", "hull_speed"),
)
"""Those that a spec sheet's usual figures give."""

FURTHER_RATIOS = {"sail_area_wetted": "wetted_area", "dellenbaugh_angle": "heeling_arm"}
"""Each with the figure that few sheets have."""

BELIEVABLE = {"displacement_length": (25.0, 800.0), "sail_area_displacement": (4.0, 60.0), "ballast_ratio": (0.0, 0.9)}
"""Ours. A slip of a digit or a unit usually lands outside; so do a few racing dinghies and beach catamarans."""

FIGURES = (
    *("loa", "lwl", "beam", "draft", "displacement", "ballast", "sail_area", "main_area", "jib_area", "mizzen_area"),
    *("I", "J", "P", "E", "PY", "EY", "wetted_area", "heeling_arm", "gm", "plan_area"),
)
"""`plan_area` is that of a boat file's sail plan."""

STATED, TRIANGLES, SAILS = "as stated", "(I J + P E)/2", "the sum of the sails"
_WITH_MIZZEN = "(I J + P E + PY EY)/2"
_S_NUMBER_NEEDS = ("displacement", "lwl", "sail_area")


@dataclass(frozen=True)
class RatioTable:
    """An entry for each boat in every array: NaN or "" where she has none."""

    figures: dict[str, Floats]
    """Here `sail_area` is the area that the ratios used, however it was found."""
    values: dict[str, Floats]
    sail_basis: NDArray[Any]
    s_number_area: Floats
    s_number_basis: NDArray[Any]

    @cached_property
    def classes(self) -> dict[str, NDArray[Any]]:
        return {
            name: classify(name, value, self.figures.get(bands.by))
            for name, value in self.values.items()
            if (bands := FORMULAS[name].classes)
        }

    def value(self, row: int, name: str) -> float | None:
        return None if np.isnan(value := self.values[name][row]) else float(value)

    def classes_of(self, row: int) -> dict[str, str]:
        return {name: classes[row] for name, classes in self.classes.items() if classes[row]}

    def sail_areas(self, row: int) -> dict[str, dict[str, Any]]:
        """Which sail area the ratios took."""
        used = (
            ("sail_area_displacement", self.figures["sail_area"], self.sail_basis),
            ("s_number", self.s_number_area, self.s_number_basis),
        )
        return {name: {"area": float(area[row]), "basis": basis[row]} for name, area, basis in used if basis[row]}

    def lacks(self, row: int, name: str) -> list[str]:
        """The figures that a ratio needs and this boat does not have."""
        inputs = _S_NUMBER_NEEDS if name == "s_number" else FORMULAS[name].about.inputs
        return [key for key in inputs if np.isnan(self.figures[key][row])]

    def reason(self, row: int, name: str) -> str:
        """Why this boat has no value of a ratio."""
        if lacking := self.lacks(row, name):
            return f"it needs {listing(lacking)}"
        return "it is not defined for a sail area to displacement below 10"


def listing(words: Sequence[str]) -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"


def _first_known(choices: Mapping[str, Floats]) -> tuple[Floats, NDArray[Any]]:
    """For each boat, the first of these areas that she has, and its name."""
    areas, names = np.array(list(choices.values())), np.array(list(choices), dtype=object)
    first = np.isnan(areas).argmin(axis=0)
    area = areas[first, np.arange(len(first))]
    return area, np.where(np.isnan(area), "", names[first])


def ratio_table(given: Mapping[str, Floats], stated: Mapping[str, Floats] | None = None) -> RatioTable:
    """Every ratio, from an array for each of `FIGURES`. A ratio in `stated` stands in where the figures give none."""
    triangles = FORMULAS["triangle_area"].function(*(given[key] for key in "IJPE"))
    mizzen = given["PY"] * given["EY"] / 2
    areas = {
        STATED: given["sail_area"],
        "from her sail plan": given["plan_area"],
        _WITH_MIZZEN: triangles + np.where(mizzen > 0, mizzen, np.nan),
        TRIANGLES: triangles,
        SAILS: given["main_area"] + given["jib_area"] + np.nan_to_num(given["mizzen_area"]),
    }
    area, basis = _first_known(areas)
    s_area, s_basis = _first_known({TRIANGLES: triangles} | areas)
    figures = {**given, "sail_area": area}
    values: dict[str, Floats] = {}

    def find(name: str, known: Mapping[str, Floats]) -> Floats:
        value = FORMULAS[name].function(*(known[key] for key in FORMULAS[name].about.inputs))
        return np.where(np.isnan(value), stated[name], value) if stated and name in stated else value

    with np.errstate(all="ignore"):
        for name in (*MAIN_RATIOS, *FURTHER_RATIOS):
            if name == "s_number":
                power = find("sail_area_displacement", figures | {"sail_area": s_area})
                values[name] = find(name, values | {"sail_area_displacement": power})
            else:
                values[name] = find(name, figures)
    return RatioTable(figures, values, basis, s_area, s_basis)
