"""From the geometry of a keel or rudder to the `Fin` that the water meets."""

import math

from sheerline.geometry.foil import Foil
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.planform import Planform, best_taper
from sheerline.sailing.appendages import DragBody, Fin
from sheerline.sailing.curves import clamp
from sheerline.statics.hydrostatics import Upright
from sheerline.statics.immersion import Plane

_PRESSURE_SPAN = 0.43
"""Where the lift is centred, as a share of the span from the root; an elliptical loading has 0.42."""
_BULB_LOSS = 0.4
"""A bulb sheds the tip vortex above its own bottom, by this share of its diameter; ours."""
_WINGLET_FORM_FACTOR = 1.35
"""With its junction; ours."""
_END_PLATE, _LARGEST_END_PLATE = 1.9, 0.4
"""End plates of height h multiply the aspect ratio by 1 + 1.9 h/span, up to about h/span = 0.4 (Hoerner)."""
_SURFACE_PIERCING = 0.75
"""The factor on the effective span of a blade that has the surface at its root, and no hull to mirror it; ours."""
_TWINS_WORKING = 1.3
"""The lee rudder does all its share, and the other a part as it lifts; ours."""
_UNSWEPT_BEST_TAPER, _MOST_TAPER = 0.357, 1.5
"""The taper at which Nita and Scholz's polynomial is least, and the limit to which we hold its argument."""

_SECTION_FULLNESS = 0.66
"""A foil section's area, over its chord times its thickness."""
_FILE_SWEEP, _FILE_THICKNESS = 15.0, (0.04, 0.25)
"""For a keel that is only a mesh: its sweep in degrees, and the limits of its t/c; ours."""
_PRESSURE_LEAD = 6
"""Its centre of pressure lies a sixth of the chord ahead of its centre of volume, so near the quarter chord."""


def fin_of(foil: Foil, plane: Plane, with_volume: bool) -> Fin | None:
    """The part that is under water; None if there is none. Only a keel's volume makes waves that count."""
    plan = foil.planform
    x = plan.quarter_chord(plan.root_z - _PRESSURE_SPAN * plan.span)
    draft = plane.water_z(x) - plan.tip_z
    span = min(plan.span, draft / math.cos(math.radians(plan.cant)))
    if span <= 0:
        return None
    volume = volume_depth = 0.0
    if with_volume:
        volume, centre = foil.volume_and_centre
        volume_depth = plane.water_z(centre[0]) - centre[2]
    effective_span, blade_area, parts = span * math.sqrt(_span_efficiency(plan)), span * plan.mean_chord, []
    if bulb := plan.bulb:
        parts.append(DragBody(bulb.wetted_area, bulb.length, _bulb_form_factor(bulb.diameter / bulb.length)))
        effective_span -= _BULB_LOSS * min(bulb.diameter, span)
        blade_area = max(blade_area - bulb.diameter * plan.tip_chord, 0.0)
    if winglets := plan.winglets:
        parts.append(DragBody(winglets.wetted_area, winglets.chord, _WINGLET_FORM_FACTOR))
        effective_span *= math.sqrt(1 + _END_PLATE * min(winglets.span / span, _LARGEST_END_PLATE))
    if plan.traits.on_transom:
        effective_span *= _SURFACE_PIERCING
    return Fin(
        span=span,
        chord=plan.mean_chord,
        sweep=plan.sweep,
        thickness=plan.thickness,
        family=plan.root_section.family,
        x=x,
        draft=draft,
        volume=volume,
        volume_depth=volume_depth,
        count=plan.count,
        working=_TWINS_WORKING if plan.count == 2 else 1.0,
        end_plate=effective_span - span,
        hidden_area=span * plan.mean_chord - blade_area,
        parts=tuple(parts),
    )


def _bulb_form_factor(diameter_to_length: float) -> float:
    """Of a streamlined body of revolution: 1 + 1.5 (d/l)^1.5 + 7 (d/l)^3 (Hoerner)."""
    return 1 + 1.5 * diameter_to_length**1.5 + 7 * diameter_to_length**3


def _span_efficiency(plan: Planform) -> float:
    """The Oswald factor 1 / (1 + f(taper) AR) (Nita and Scholz 2012). That an elliptical tip halves f is ours."""
    taper = min(plan.taper - best_taper(plan.sweep) + _UNSWEPT_BEST_TAPER, _MOST_TAPER)
    loss = 0.0524 * taper**4 - 0.15 * taper**3 + 0.1659 * taper**2 - 0.0706 * taper + 0.0119
    return 1 / (1 + loss * 2 * plan.span / plan.mean_chord * (0.5 if plan.elliptical else 1.0))


def fin_in_file(mesh: Mesh, afloat: Upright, plane: Plane) -> Fin | None:
    """One fin with the depth, side area and volume of whatever stands out of a hull from a file."""
    whole, canoe = afloat.side, afloat.canoe.side
    rudder = afloat.loaded.body.shape.rudder
    area = whole.lateral_area - canoe.lateral_area - (rudder.planform.area if rudder else 0.0)
    if area <= 0:
        return None
    volume, centre = mesh.volume_and_centre()
    draft = float(-plane.height(mesh.vertices).min())
    span = max(draft - canoe.draft, area / afloat.canoe.lwl)
    chord = area / span
    return Fin(
        span=span,
        chord=chord,
        sweep=_FILE_SWEEP,
        thickness=clamp(volume / (_SECTION_FULLNESS * area * chord), *_FILE_THICKNESS),
        family="00",
        x=centre[0] - chord / _PRESSURE_LEAD,
        draft=draft,
        volume=volume,
        volume_depth=float(-plane.height(centre)),
    )
