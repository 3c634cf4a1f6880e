"""Her stability in each loading condition, and the highest G that keeps her category."""

import math
from collections.abc import Callable
from typing import Any

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.stability import shown_assessments, stix_verdict, vcg_margins
from sheerline.geometry.hull import Frame
from sheerline.statics.assessment import Assessment
from sheerline.statics.form_figures import freeboard
from sheerline.statics.stix import STIX
from sheerline.units import ANGLE, LENGTH, MASS, NUMBER, Dimension


def _frame(each: Assessment) -> Frame:
    return each.afloat.loaded.body.shape.hull.frame


@stage
def _rigged(evaluation: Evaluation) -> list[Assessment]:
    stix_verdict(evaluation)
    return shown_assessments(evaluation)


@stage
def _highest_vcg(evaluation: Evaluation) -> float:
    margin, first = min(vcg_margins(evaluation)), shown_assessments(evaluation)[0]
    return _frame(first).z_out(first.afloat.loaded.gravity[2] + margin)


def _each(
    name: str, unit: Dimension, label: str, meaning: str, take: Callable[[Assessment], Any], **other_names: Any
) -> Measure:
    source, source_stage = (STIX.source, _rigged) if name in ("stix", "category") else ("", shown_assessments)
    meaning = f"{meaning} in each loading condition."
    return Measure(
        name, unit, label, meaning, source_stage, lambda every: list(map(take, every)), source, "list", **other_names
    )


# fmt: off
SECTION = Section("conditions", "Loading conditions", (
    _each("name", NUMBER, "Condition", "The name used", lambda a: a.name),
    _each("displacement", MASS, "Displacement", "Her mass", lambda a: a.afloat.loaded.mass),
    _each("lcg", LENGTH, "LCG", "x of G", lambda a: _frame(a).x_out(a.afloat.loaded.gravity[0])),
    _each("tcg", LENGTH, "TCG", "y of G", lambda a: _frame(a).y_out(a.afloat.loaded.gravity[1])),
    _each("vcg", LENGTH, "VCG", "z of G", lambda a: _frame(a).z_out(a.afloat.loaded.gravity[2])),
    _each("draft", LENGTH, "Draft", "Her upright draft", lambda a: a.afloat.side.draft, aliases=("draught",)),
    _each("freeboard", LENGTH, "Freeboard", "Her least freeboard, upright,", lambda a: freeboard(a.afloat)),
    _each("trim", ANGLE, "Trim", "Her trim, bow up positive,", lambda a: math.degrees(a.afloat.plane.trim)),
    _each("list", ANGLE, "List", "Her list or loll, positive to starboard,",
          lambda a: a.righting.curve.side * a.righting.rest_angle if a.righting.vanishing_angle else None),
    _each("gm", LENGTH, "GM", "Her metacentric height", lambda a: a.afloat.loaded.gm),
    _each("greatest_gz", LENGTH, "Greatest GZ", "The top of the righting arm curve", lambda a: a.righting.greatest[1],
          aliases=("max_gz", "gz_max")),
    _each("vanishing_angle", ANGLE, "AVS", "The angle of vanishing stability",
          lambda a: a.righting.vanishing_angle, aliases=("avs", "lps")),
    _each("downflooding_angle", ANGLE, "Downflooding", "The heel at which water gets in",
          lambda a: a.downflooding_angle, aliases=("dfa",)),
    _each("downflooding_height", LENGTH, "Downflooding height", "The least height of her sheer and openings, at rest,",
          lambda a: a.downflooding_height),
    _each("stix", NUMBER, "STIX", "The stability index", lambda a: a.verdict and a.verdict.stix.value),
    _each("category", NUMBER, "Category", "The design category", lambda a: a.verdict and a.verdict.category),
    Measure("vcg_margin", LENGTH, "Margin on G", "How far G can rise, in every condition alike, before she loses her "
            "design category.", vcg_margins, min, STIX.source),
    Measure("highest_vcg", LENGTH, "Highest G", "The greatest z of G, as loaded, that keeps her design category.",
            _highest_vcg, float, STIX.source),
))
# fmt: on
