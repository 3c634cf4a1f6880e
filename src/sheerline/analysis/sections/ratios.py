"""The design ratios. The coefficients of form are among the hydrostatics."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages import ratios as stages
from sheerline.ratios._formula import FORMULAS
from sheerline.ratios._table import FURTHER_RATIOS, MAIN_RATIOS
from sheerline.statics.sail_carrying import GREATEST_HEEL
from sheerline.units import ANGLE, NUMBER, SPEED

_HEADLINES = ("displacement_length", "sail_area_displacement", "comfort")
_SYMBOLS = {
    "displacement_length": "DLR",
    "length_displacement": "LDR",
    "sail_area_displacement": "SA/D",
    "sail_area_wetted": "SA/WS",
    "comfort": "MCR",
    "capsize_screening": "CSF",
}
_ALIASES = {
    "displacement_length": ("dlr",),
    "length_displacement": ("ldr",),
    "sail_area_displacement": ("sad",),
    "comfort": ("mcr",),
    "capsize_screening": ("csf",),
}


def _ratio(name: str) -> Measure:
    about = FORMULAS[name].about
    return Measure(
        name,
        FORMULAS[name].dimension,
        about.label,
        about.tells,
        stages.ratio(name),
        float,
        about.source,
        headline=name in _HEADLINES,
        symbol=_SYMBOLS.get(name, ""),
        aliases=_ALIASES.get(name, ()),
    )


_AB, _HEEL = FORMULAS["ab_ratio"].about, FORMULAS["heel_in_wind"].about

# fmt: off
SECTION = Section("ratios", "Design ratios", (
    *map(_ratio, (*MAIN_RATIOS, *FURTHER_RATIOS)),
    Measure("ab_ratio", NUMBER, _AB.label, f"{_AB.tells} {_AB.does_not_tell}", stages.ab_ratio, float, _AB.source),
    Measure("classes", NUMBER, "Classes", "The class into which each ratio puts her.", stages.ratio_classes, dict,
            kind="table"),
    Measure("sail_areas", NUMBER, "Sail areas used", "The area that each ratio took, in m2, and how it was found.",
            stages.main_ratios, lambda table: table.sail_areas(0), kind="table"),
    Measure("sail_combinations", NUMBER, "Sail combinations", "Each one's area of cloth and Dellenbaugh angle.",
            stages.sail_combinations, lambda sets: sets, kind="table"),
    Measure("wind", SPEED, "Wind on the sails", "The speeds at which heel is listed.", stages.main_ratios,
            lambda _: stages.WINDS, kind="list"),
    Measure("heel", ANGLE, _HEEL.label, f"By sail combination and wind; null past {GREATEST_HEEL:g} degrees.",
            stages.sail_combinations, stages.heels, _HEEL.source, kind="table"),
))
# fmt: on
