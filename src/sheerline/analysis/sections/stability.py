"""The measures of stability."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.stability import (
    assessments,
    downflooding,
    listed_arms,
    openings,
    righting,
    stiffness,
    stix_verdict,
)
from sheerline.analysis.stages.stability_range import (
    category_margin,
    orc_index,
    righting_range,
    stix_range,
    sure_category,
)
from sheerline.analysis.stages.uncertainty import gravity_source
from sheerline.constants import FOOT
from sheerline.statics.orc_index import ORC_INDEX
from sheerline.statics.stix import STIX
from sheerline.units import ANGLE, LENGTH, NUMBER, Dimension

ARM_AREA = Dimension("area under GZ", "m deg", "ft deg", {"mdeg": 1.0, "ftdeg": FOOT})

_FACTORS = {
    "fds": ("Dynamic stability", "The energy that it takes to capsize her."),
    "fir": ("Inversion recovery", "How readily she comes back from upside down."),
    "fkr": ("Knockdown recovery", "Her power to lift wet sails from the water."),
    "fdl": ("Displacement-length", "Weight for her length."),
    "fbd": ("Beam-displacement", "Penalises great beam or flare for her weight, and great narrowness."),
    "fwm": ("Wind moment", "The gust that floods her, if she floods before 90 degrees."),
    "fdf": ("Downflooding", "The downflooding angle over 90 degrees."),
}

# fmt: off
SECTION = Section("stability", "Stability", (
    Measure("sure_category", NUMBER, "Sure category", "The design category that she keeps over the whole range of "
            "her estimates.", sure_category, str, STIX.source, kind="text", headline=True),
    Measure("heel", ANGLE, "Heel", "The angles at which GZ is listed.", listed_arms, kind="list"),
    Measure("gz", LENGTH, "Righting arm", "GZ with free trim; positive rights her.", listed_arms, kind="list",
            symbol="GZ", aliases=("righting_arm",)),
    Measure("greatest_gz", LENGTH, "Greatest GZ", "The largest righting arm.", righting,
            lambda r: r.greatest[1], aliases=("max_gz", "gz_max")),
    Measure("greatest_gz_angle", ANGLE, "Greatest GZ at", "The heel of the largest righting arm.", righting,
            lambda r: r.greatest[0]),
    Measure("rest_angle", ANGLE, "List or loll", "The heel at which she lies at rest.", righting),
    Measure("vanishing_angle", ANGLE, "Vanishing angle", "The angle of vanishing stability, or limit of positive "
            "stability (LPS). Past this heel she capsizes; if she lists, it is that of her worse side.",
            righting, headline=True, symbol="AVS", aliases=("avs", "lps", "angle_of_vanishing_stability")),
    Measure("vanishing_angle_range", ANGLE, "Range of the vanishing angle", "Where the true angle lies for four boats "
            "in five, given what was estimated: the least, then the greatest.", righting_range, "vanishing_angles",
            kind="list"),
    Measure("least_vanishing_angle", ANGLE, "Least vanishing angle", "The low end of that range, for a study to "
            "require.", righting_range, "worse.vanishing_angle"),
    Measure("gravity_source", NUMBER, "Source of G", "Where the height of G came from: stated, from GM, from weights, "
            "from ballast, or guessed.", gravity_source, str, kind="text"),
    Measure("orc_index", NUMBER, "ORC stability index (estimate)", "Her limit of positive stability with a flush deck "
            "in measurement trim, with the capsize and size increments.", orc_index, float, ORC_INDEX.source,
            aliases=("stability_index",)),
    Measure("positive_area", ARM_AREA, "Area under GZ", "The area under the curve of GZ, to the vanishing angle.",
            righting),
    Measure("downflooding_angle", ANGLE, "Downflooding angle", "The heel at which water gets in.", downflooding, float,
            aliases=("dfa",)),
    Measure("downflooding_height", LENGTH, "Downflooding height", "The least height of her sheer, her cockpit's edge "
            "and her openings above the water, at rest, in her worst loading condition.", assessments,
            lambda every: min(each.downflooding_height for each in every)),
    Measure("openings", NUMBER, "Openings", "The heel in degrees at which each opening floods; 180 if it never does.",
            openings, list, kind="table"),
    Measure("lead", NUMBER, "Lead / LWL", "How far the centre of effort (CE) lies ahead of the centre of lateral "
            "resistance (CLR), both taken geometrically.", stiffness),
    Measure("effort_x", LENGTH, "Centre of effort, x", "x of the working sails' geometric centre.", stiffness,
            symbol="CE", aliases=("ce",)),
    Measure("effort_height", LENGTH, "Centre of effort, height", "The sails' centre above the water.",
            stiffness, "sail_height"),
    Measure("heeling_arm", LENGTH, "Heeling arm", "The height of the CE above the CLR.", stiffness),
    Measure("dellenbaugh_angle", ANGLE, "Dellenbaugh angle", "About her heel to windward in 16 knots; less is stiffer.",
            stiffness, source="Sponberg, The Design Ratios", needs="it needs a monohull with a positive GM",
            headline=True),
    Measure("stix", NUMBER, "STIX", "The ISO stability index in her worst loading condition: an estimate, not a "
            "certificate.", stix_verdict, "stix.value", STIX.source, headline=True),
    Measure("stix_range", NUMBER, "Range of STIX", "Where the true STIX lies for four boats in five, given what was "
            "estimated: the least, then the greatest.", stix_range, list, kind="list"),
    Measure("governing_condition", NUMBER, "Governing condition", "The loading condition with the least STIX, "
            "to which its factors belong.", stix_verdict, "name", kind="text"),
    Measure("base_length", LENGTH, "Base length", "STIX's length: (LOA + 2 LWL)/3.", stix_verdict, "stix.base_length"),
    *(Measure(name, NUMBER, f"{label} factor", meaning, stix_verdict, f"stix.{name}", STIX.source)
      for name, (label, meaning) in _FACTORS.items()),
    Measure("category", NUMBER, "Design category (estimate)",
            "The best that she meets in every loading condition: A ocean, B offshore, C inshore, D sheltered, or none. "
            "Cockpit size is not checked.",
            stix_verdict, source=STIX.source, kind="text", headline=True, aliases=("design_category",)),
    Measure("category_margin", NUMBER, "Margin on her category", "The least share by which she surely passes the "
            "conditions of structure.category; negative if she does not. A search can climb it, as it cannot a letter.",
            category_margin, float, STIX.source),
    Measure("category_conditions", NUMBER, "Category conditions", "What each category needs, and her worst value.",
            stix_verdict, "conditions", STIX.source, kind="table"),
))
# fmt: on
