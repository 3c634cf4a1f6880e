"""The curves of form, the cross curves, and hydrostatics at heel."""

import math
from collections.abc import Callable

from sheerline.analysis.evaluation import Stage
from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.sections.hydrostatics import IMMERSION, TRIMMING
from sheerline.analysis.stages.curves import (
    BALANCE_HEEL,
    Series,
    cross_curves,
    form_curves,
    heeled_form,
    heeled_shifts,
    heeled_shifts_over_lwl,
)
from sheerline.constants import GRAVITY
from sheerline.statics.curves import Attitude
from sheerline.units import ANGLE, AREA, LENGTH, MASS, NUMBER, VOLUME, Dimension

_BALANCE = "Sponberg, The Design Ratios"


def _lists(stage: Stage[Series], where: str) -> Callable[..., Measure]:
    def measure(
        name: str, unit: Dimension, label: str, meaning: str, take: Callable[[Attitude, Series], float]
    ) -> Measure:
        def values(series: Series) -> list[float | None]:
            return [None if each is None else take(each, series) for each in series.attitudes]

        return Measure(name, unit, label, f"{meaning}, {where}.", stage, values, kind="list")

    return measure


_level, _heeled = _lists(form_curves, "level at each draft"), _lists(heeled_form, "at each heel with free trim")

# fmt: off
SECTION = Section("curves", "Curves of form", (
    Measure("draft", LENGTH, "Canoe draft", "The depths of the hull alone at which the curves of form are listed.",
            form_curves, "at", kind="list"),
    _level("displacement", MASS, "Displacement", "Her mass", lambda a, s: s.density * a.whole.volume),
    _level("canoe_volume", VOLUME, "Canoe volume", "The volume of the hull alone", lambda a, s: a.canoe.volume),
    _level("lwl", LENGTH, "LWL", "The waterline's length", lambda a, s: a.canoe.lwl),
    _level("bwl", LENGTH, "BWL", "The waterline's beam", lambda a, s: a.canoe.bwl),
    _level("waterplane_area", AREA, "Waterplane", "The waterplane's area", lambda a, s: a.whole.waterplane_area),
    _level("wetted_area", AREA, "Wetted area", "The wetted area of hull and foils", lambda a, s: a.whole.wetted_area),
    _level("lcb", LENGTH, "LCB", "x of the centre of buoyancy", lambda a, s: s.frame.x_out(a.whole.buoyancy[0])),
    _level("lcf", LENGTH, "LCF", "x of the centre of flotation", lambda a, s: s.frame.x_out(a.whole.flotation[0])),
    _level("vcb", LENGTH, "VCB", "z of the centre of buoyancy", lambda a, s: s.frame.z_out(a.whole.buoyancy[2])),
    _level("bm", LENGTH, "BM", "The metacentre's height above the centre of buoyancy",
           lambda a, s: a.whole.roll_inertia / a.whole.volume),
    _level("km", LENGTH, "KM", "The metacentre's height above the hull's lowest point",
           lambda a, s: a.whole.roll_inertia / a.whole.volume + a.whole.buoyancy[2] - a.whole.plane.level
           + a.canoe.draft),
    _level("prismatic", NUMBER, "Prismatic", "The hull's prismatic coefficient", lambda a, s: a.canoe.prismatic),
    _level("block", NUMBER, "Block", "The hull's block coefficient", lambda a, s: a.canoe.block),
    _level("midship", NUMBER, "Midship", "The hull's midship coefficient", lambda a, s: a.canoe.midship),
    _level("mass_to_immerse", IMMERSION, "To immerse", "The mass that sinks her by a unit of depth",
           lambda a, s: 0.01 * s.density * a.whole.waterplane_area),
    _level("moment_to_trim", TRIMMING, "To trim", "The moment for a unit of trim over the waterline, with G at B",
           lambda a, s: 0.01 * GRAVITY * s.density * a.whole.pitch_inertia / a.canoe.lwl),

    Measure("kn_displacement", MASS, "Displacement", "The mass for each cross curve.", cross_curves, kind="list"),
    Measure("kn_heel", ANGLE, "Heel", "The angles along each cross curve.", cross_curves, kind="list"),
    Measure("kn", LENGTH, "KN", "The righting arm about the hull's lowest point, by displacement and then by heel, "
            "with free trim. GZ is KN less KG times the sine of the heel.", cross_curves, kind="list"),

    Measure("heel", ANGLE, "Heel", "The angles of the hydrostatics at heel.", heeled_form, "at", kind="list"),
    _heeled("heeled_trim", ANGLE, "Trim", "Her trim, bow up positive", lambda a, s: math.degrees(a.whole.plane.trim)),
    _heeled("heeled_lwl", LENGTH, "LWL", "The waterline's length", lambda a, s: a.canoe.lwl),
    _heeled("heeled_bwl", LENGTH, "BWL", "The waterline's beam", lambda a, s: a.canoe.bwl),
    _heeled("heeled_canoe_draft", LENGTH, "Canoe draft", "The depth of the hull alone", lambda a, s: a.canoe.draft),
    _heeled("heeled_canoe_wetted_area", AREA, "Canoe wetted area", "The wetted area of the hull alone",
            lambda a, s: a.canoe.afloat.wetted_area),
    _heeled("heeled_waterplane_area", AREA, "Waterplane", "The waterplane's area",
            lambda a, s: a.whole.waterplane_area),
    _heeled("heeled_prismatic", NUMBER, "Prismatic", "The hull's prismatic coefficient",
            lambda a, s: a.canoe.prismatic),
    _heeled("heeled_lcf", LENGTH, "LCF", "x of the centre of flotation",
            lambda a, s: s.frame.x_out(a.whole.flotation[0])),
    Measure("heeled_lcf_shift", LENGTH, "Shift of LCF", "How far aft the centre of flotation moves at each heel, "
            "with her trim held.", heeled_shifts, lambda shifts: shifts[0], _BALANCE, "list"),
    Measure("heeled_lcb_shift", LENGTH, "Shift of LCB", "How far aft the centre of buoyancy moves at each heel, "
            "with her trim held.", heeled_shifts, lambda shifts: shifts[1], _BALANCE, "list"),
    Measure("lcf_shift", NUMBER, "Shift of LCF / LWL", f"How far aft the centre of flotation moves at {BALANCE_HEEL:g} "
            "degrees of heel. A balanced hull has little.", heeled_shifts_over_lwl, lambda shifts: shifts[0], _BALANCE),
    Measure("lcb_shift", NUMBER, "Shift of LCB / LWL", f"How far aft the centre of buoyancy moves at {BALANCE_HEEL:g} "
            "degrees of heel with her trim held. Aft puts her bow down.", heeled_shifts_over_lwl,
            lambda shifts: shifts[1], _BALANCE),
))
# fmt: on
