"""The measures of the keel and the rudder."""

from sheerline.analysis.evaluation import Stage
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.foil_sizes import FoilSizes, keel_sizes, rudder_sizes
from sheerline.analysis.stages.shape import shape
from sheerline.geometry.planform import best_taper
from sheerline.units import AREA, LENGTH, NUMBER, VOLUME


def _measures(name: str, stage: Stage[FoilSizes], parts: str) -> tuple[Measure, ...]:
    label = name.capitalize()
    # fmt: off
    return (
        Measure(f"{name}_area", AREA, f"{label} area", f"The area of one {name} blade, from the side.", stage,
                "planform.area"),
        Measure(f"{name}_span", LENGTH, f"{label} span", f"From the {name}'s root to its very tip.", stage,
                "planform.span"),
        Measure(f"{name}_aspect", NUMBER, f"{label} aspect ratio", f"The {name}'s span over its mean chord.", stage,
                lambda f: f.planform.span / f.planform.mean_chord),
        Measure(f"{name}_taper", NUMBER, f"{label} taper", f"The {name}'s tip chord over its root chord.", stage,
                "planform.taper"),
        Measure(f"{name}_ideal_taper", NUMBER, f"{label} taper, ideal",
                f"The taper that gives the least induced drag at the {name}'s sweep.", stage,
                lambda f: best_taper(f.planform.sweep), "Nita and Scholz 2012"),
        Measure(f"{name}_volume", VOLUME, f"{label} volume", f"The volume of {parts}, outside the hull.", stage,
                "volume"),
        Measure(f"{name}_wetted_area", AREA, f"{label} wetted area", f"The wetted area of {parts}, when down.", stage,
                "wetted_area"),
        Measure(f"{name}_x", LENGTH, f"{label} centre, x", f"x of the centre of the {name}'s volume.", stage, "x"),
        Measure(f"{name}_z", LENGTH, f"{label} centre, z", f"z of the centre of the {name}'s volume.", stage, "z"),
    )
    # fmt: on


SECTION = Section(
    "foils",
    "Keel and rudder",
    (
        *_measures("keel", keel_sizes, "the keel with any bulb and winglets"),
        *_measures("rudder", rudder_sizes, "the rudder, or of both twins"),
    ),
    applies=lambda evaluation: bool(shape(evaluation).foils),
)
