"""A first guess at the weights and rig of a hull that has neither. It changes no other result."""

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.bare_hull import quick_estimate
from sheerline.units import AREA, LENGTH, MASS, MOMENT, Dimension


def _m(name: str, dimension: Dimension, label: str, meaning: str, take: str | None = None) -> Measure:
    return Measure(name, dimension, label, meaning, quick_estimate, take, "Gerritsma, Keuning and Onnink 1991")


def _is_bare(evaluation: Evaluation) -> bool:
    loading = evaluation.boat.loading.model_fields_set
    if evaluation.boat.rig.model_fields_set or loading - {"displacement", "lcg", "crew"} or evaluation.keys.keel.absent:
        return False
    return bool(evaluation.boat.keel.model_fields_set) or not evaluation.keys.hull.source.may_include_foils


# fmt: off
SECTION = Section("bare_hull", "Quick estimate for a bare hull", (
    _m("hull_mass", MASS, "Hull, fit-out and rig", "From the hull's volume to the deck."),
    _m("ballast", MASS, "Ballast", "The rest of her displacement, as lead in the keel."),
    _m("vcg", LENGTH, "VCG", "z of the centre of gravity, for loading.vcg."),
    _m("gm", LENGTH, "GM", "With that centre of gravity."),
    _m("righting_moment", MOMENT, "Righting moment", "At 30 degrees of heel."),
    _m("sail_area", AREA, "Sail area", "Of the masthead sloop that this moment can carry.", "sloop.area"),
    _m("I", LENGTH, "I", "Its foretriangle's height.", "sloop.I"),
    _m("J", LENGTH, "J", "Its foretriangle's base.", "sloop.J"),
    _m("P", LENGTH, "P", "Its mainsail's luff.", "sloop.P"),
    _m("E", LENGTH, "E", "Its mainsail's foot.", "sloop.E"),
    _m("boom_height", LENGTH, "Boom height", "Above the sheer.", "sloop.boom_height"),
), applies=_is_bare)
# fmt: on
