"""The measures of a boat at rest. Waterline sizes and form coefficients are of the hull alone."""

import math
from collections.abc import Callable
from typing import Any

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.flotation import entrance_angle, flotation, fresh_water_sinkage
from sheerline.constants import FOOT, GRAVITY, INCH, POUND, POUND_FORCE
from sheerline.geometry.hull import Hull
from sheerline.statics.form_figures import freeboard
from sheerline.statics.hydrostatics import Upright
from sheerline.units import ANGLE, AREA, LENGTH, MASS, MOMENT, NUMBER, VOLUME, Dimension

IMMERSION = Dimension("mass to immerse", "kg/cm", "lb/in", {"lb/in": POUND * 0.01 / INCH})
TRIMMING = Dimension("moment to trim", "N m/cm", "lbf ft/in", {"lbfft/in": POUND_FORCE * FOOT * 0.01 / INCH})


def _hull(u: Upright) -> Hull:
    return u.loaded.body.shape.hull


def _depth(u: Upright) -> float:
    return float(_hull(u).sheer[:, 2].max() - _hull(u).bounds[0][2])


def _m(
    name: str,
    dimension: Dimension,
    label: str,
    meaning: str,
    take: str | Callable[[Upright], Any],
    top: bool = False,
    **other_names: Any,
) -> Measure:
    return Measure(name, dimension, label, meaning, flotation, take, headline=top, **other_names)


# fmt: off
SECTION = Section("hydrostatics", "Hydrostatics", (
    _m("displacement", MASS, "Displacement", "Her mass, without the sailing crew.", "loaded.mass", True,
       aliases=("disp",)),
    _m("volume", VOLUME, "Volume", "The volume that hull, keel and rudder displace.", "loaded.rest.volume"),
    _m("canoe_volume", VOLUME, "Canoe volume", "The volume that the hull alone displaces.", "canoe.volume"),
    _m("loa", LENGTH, "Length overall", "The hull's length, without spars or rudder.", lambda u: _hull(u).loa, True,
       symbol="LOA", aliases=("length_overall",)),
    _m("beam", LENGTH, "Beam", "The hull's greatest breadth.", lambda u: _hull(u).beam, True, aliases=("bmax",)),
    _m("depth", LENGTH, "Depth", "The height from the hull's lowest point to the sheer's highest.", _depth),
    _m("freeboard", LENGTH, "Least freeboard", "The sheer's least height above the water.", freeboard),
    _m("sheer_forward", LENGTH, "Sheer forward", "The height of the stem head above the sheer's lowest point.",
       lambda u: float(_hull(u).sheer[0, 2] - _hull(u).sheer[:, 2].min())),
    _m("sheer_aft", LENGTH, "Sheer aft", "The height of the sheer's after end above its lowest point.",
       lambda u: float(_hull(u).sheer[-1, 2] - _hull(u).sheer[:, 2].min())),
    _m("lwl", LENGTH, "Waterline length", "The length of the waterline at which she really floats.", "canoe.lwl", True,
       symbol="LWL", aliases=("waterline_length",)),
    _m("bwl", LENGTH, "Waterline beam", "The beam of the waterline at which she really floats.", "canoe.bwl",
       symbol="BWL", aliases=("waterline_beam",)),
    _m("canoe_draft", LENGTH, "Canoe draft", "The depth of the hull alone below the water.", "canoe.draft",
       symbol="Tc", aliases=("tc", "canoe_draught")),
    _m("draft", LENGTH, "Draft", "The depth of her deepest point, with the keel down unless keel.raised.",
       "side.draft", True, aliases=("draught",)),
    _m("draft_raised", LENGTH, "Draft, raised", "Her draft with all that retracts drawn up.",
       "draft_raised", True, aliases=("draught_raised",)),
    _m("sinkage", LENGTH, "Sinkage", "The depth of her centre of flotation below the design waterline.",
       lambda u: u.loaded.rest.flotation[2]),
    _m("trim", ANGLE, "Trim", "Her angle fore and aft; bow up is positive.", lambda u: math.degrees(u.plane.trim)),
    _m("wetted_area", AREA, "Wetted area", "The wet surface of hull, keel and rudder.", "loaded.rest.wetted_area",
       symbol="WSA", aliases=("wsa", "wetted_surface")),
    _m("canoe_wetted_area", AREA, "Canoe wetted area", "The wet surface of the hull alone.",
       "canoe.afloat.wetted_area", symbol="Sc"),
    _m("waterplane_area", AREA, "Waterplane area", "The area inside the waterline.",
       "loaded.rest.waterplane_area", symbol="Awp", aliases=("awp",)),
    _m("section_area", AREA, "Largest section", "The hull's greatest area of immersed section.", "canoe.section_area",
       symbol="Ax"),
    _m("section_position", LENGTH, "Largest section at", "x of the hull's largest immersed section.",
       lambda u: _hull(u).frame.x_out(u.x_at(u.canoe.section_place))),
    _m("lcb", LENGTH, "LCB", "Longitudinal centre of buoyancy: its x.",
       lambda u: _hull(u).frame.x_out(u.loaded.rest.buoyancy[0])),
    _m("tcb", LENGTH, "TCB", "Transverse centre of buoyancy: its y, upright.",
       lambda u: round(_hull(u).frame.y_out(u.loaded.rest.buoyancy[1]), 12)),
    _m("vcb", LENGTH, "VCB", "Vertical centre of buoyancy: its z.",
       lambda u: _hull(u).frame.z_out(u.loaded.rest.buoyancy[2])),
    _m("lcf", LENGTH, "LCF", "Longitudinal centre of flotation: x of the waterplane's centre.",
       lambda u: _hull(u).frame.x_out(u.loaded.rest.flotation[0])),
    _m("tcf", LENGTH, "TCF", "Transverse centre of flotation: y of the waterplane's centre.",
       lambda u: round(_hull(u).frame.y_out(u.loaded.rest.flotation[1]), 12)),
    _m("lcb_fraction", NUMBER, "LCB / LWL", "The hull's LCB, aft of the waterline's forward end.", "canoe.lcb"),
    _m("lcf_fraction", NUMBER, "LCF / LWL", "The hull's LCF, aft of the waterline's forward end.", "canoe.lcf"),
    _m("prismatic", NUMBER, "Prismatic coefficient", "Canoe volume / (largest section × LWL): how full her ends are.",
       "canoe.prismatic", True, symbol="Cp", aliases=("cp",)),
    _m("block", NUMBER, "Block coefficient", "Canoe volume / (LWL × BWL × canoe draft).", "canoe.block",
       symbol="Cb", aliases=("cb",)),
    _m("midship", NUMBER, "Midship coefficient", "Largest section / (BWL × canoe draft).", "canoe.midship",
       symbol="Cm", aliases=("cm",)),
    _m("waterplane", NUMBER, "Waterplane coefficient", "Waterplane area / (LWL × BWL).",
       lambda u: u.canoe.afloat.waterplane_area / (u.canoe.lwl * u.canoe.bwl), symbol="Cwp", aliases=("cwp",)),
    _m("vertical_prismatic", NUMBER, "Vertical prismatic", "Canoe volume / (waterplane area × canoe draft).",
       lambda u: u.canoe.volume / (u.canoe.afloat.waterplane_area * u.canoe.draft), symbol="Cvp", aliases=("cvp",)),
    _m("wetted_coefficient", NUMBER, "Wetted area coefficient", "Wetted area / √(volume × LWL).",
       lambda u: u.loaded.rest.wetted_area / math.sqrt(u.loaded.rest.volume * u.canoe.lwl)),
    _m("length_beam", NUMBER, "LOA / beam", "Length over beam: her slenderness on deck.",
       lambda u: _hull(u).loa / _hull(u).beam),
    _m("beam_depth", NUMBER, "Beam / depth", "The hull's beam over its depth.", lambda u: _hull(u).beam / _depth(u)),
    _m("depth_draft", NUMBER, "Depth / canoe draft", "The hull's depth over its draft.",
       lambda u: _depth(u) / u.canoe.draft),
    _m("waterline_length_beam", NUMBER, "LWL / BWL", "The waterline's length over its beam.",
       lambda u: u.canoe.lwl / u.canoe.bwl),
    _m("beam_draft", NUMBER, "BWL / canoe draft", "Waterline beam over the hull's draft.",
       lambda u: u.canoe.bwl / u.canoe.draft),
    _m("mass_to_immerse", IMMERSION, "Mass to immerse", "The mass that sinks her by a centimetre or an inch.",
       lambda u: 0.01 * u.loaded.density * u.loaded.rest.waterplane_area),
    _m("moment_to_trim", TRIMMING, "Moment to trim", "The moment for a centimetre or an inch of trim over LWL.",
       lambda u: 0.01 * GRAVITY * u.loaded.mass * u.longitudinal_gm / u.canoe.lwl),
    _m("moment_to_heel", MOMENT, "Moment to heel 1 degree", "The righting moment at one degree, from GM.",
       lambda u: GRAVITY * u.loaded.mass * u.loaded.gm * math.sin(math.radians(1)), symbol="RM1", aliases=("rm1",)),
    Measure("fresh_water_sinkage", LENGTH, "Sinkage in fresh water", "How much deeper she floats in water of "
            "1,000 kg/m3.", fresh_water_sinkage, float, needs="she would sink in fresh water"),
    Measure("entrance_angle", ANGLE, "Half angle of entrance", "The waterline's angle to the centreline, over the "
            "first twentieth of its length.", entrance_angle, float),
    _m("lateral_area", AREA, "Lateral plane", "The side area of hull, keel and rudder under water.",
       "side.lateral_area"),
    _m("lateral_x", LENGTH, "Centre of lateral resistance, x", "x of the geometric centre of the lateral plane.",
       lambda u: _hull(u).frame.x_out(u.lateral_centre[0]), symbol="CLR", aliases=("clr",)),
    _m("lateral_depth", LENGTH, "Centre of lateral resistance, depth", "That centre's depth below the water.",
       "side.lateral_depth"),
    Measure("stations", LENGTH, "Stations", "x of each point on the sectional area curve.", flotation,
            lambda u: [_hull(u).frame.x_out(u.x_at(along)) for along in u.canoe.side.stations.tolist()], kind="list"),
    Measure("section_areas", AREA, "Sectional areas", "The hull's immersed area at each station.", flotation,
            "canoe.side.section_areas", kind="list"),
    _m("bm", LENGTH, "BM", "Metacentric radius: the metacentre's height above the centre of buoyancy.", "bm"),
    _m("gm", LENGTH, "GM", "Metacentric height: the metacentre's height above G, and so her stiffness at small angles.",
       "loaded.gm", True, aliases=("gmt",)),
    _m("longitudinal_gm", LENGTH, "Longitudinal GM", "Her metacentric height in pitch: her stiffness in trim.",
       "longitudinal_gm", symbol="GML", aliases=("gml",)),
))
# fmt: on
