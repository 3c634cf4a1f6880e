"""The measures of her looks."""

from dataclasses import asdict

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.looks import looks
from sheerline.statics.looks import Looks
from sheerline.statics.styles import STYLES, Style
from sheerline.units import NUMBER


def _distance(style: Style) -> Measure:
    meaning = f"Her farthest measure from that style's mean, in standard deviations. It is fitted to {style.boats}."
    return Measure(
        f"from_{style.name}", NUMBER, f"Distance from the {style.name} style", meaning, looks, style.distance
    )


def _departures(found: Looks) -> list[dict[str, str | float]]:
    by_style = {style.name: style.departures(found) for style in STYLES}
    return [
        {"measure": name, "value": value} | {style: each[name] for style, each in by_style.items()}
        for name, value in asdict(found).items()
    ]


def _is_a_drawn_sailing_boat(evaluation: Evaluation) -> bool:
    return bool(evaluation.boat.rig.model_fields_set) and not evaluation.keys.hull.source.shape_is_estimated


# fmt: off
SECTION = Section("looks", "Looks", (
    Measure("sheer_spring", NUMBER, "Spring of the sheer", "Its depth below the straight line between its ends, over "
            "LOA; negative for a reverse sheer.", looks),
    Measure("bow_rise", NUMBER, "Rise of the bow", "The stem head above the sheer's lowest point, over LOA.", looks),
    Measure("stern_rise", NUMBER, "Rise of the stern", "The sheer's after end above its lowest point, over LOA.",
            looks),
    Measure("rocker", NUMBER, "Rocker", "The bottom's depth below the straight line between points a tenth of her "
            "length from each end, over LOA.", looks),
    Measure("overhangs", NUMBER, "Overhangs", "LOA less LWL, over LOA.", looks),
    Measure("bow_overhang", NUMBER, "Bow overhang", "From her foremost point to the waterline, over LOA.", looks),
    Measure("freeboard", NUMBER, "Freeboard for her size", "Mean freeboard over LOA, as it would be if she were "
            "scaled to 10 m.", looks),
    Measure("deckhouse", NUMBER, "Deckhouse over freeboard", "The tallest house's height above the sheer, over her "
            "mean freeboard; 0 for a flush deck.", looks),
    *map(_distance, STYLES),
    Measure("departures", NUMBER, "Among real boats", "Each measure, and how many standard deviations it lies above "
            "the mean of each style.", looks, _departures, kind="table"),
), _is_a_drawn_sailing_boat)
# fmt: on
