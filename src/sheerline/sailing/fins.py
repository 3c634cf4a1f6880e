"""From the geometry of a keel or rudder to the `Fin` that the water meets."""

import math

import numpy as np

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
_WINDWARD_HEEL = math.radians(20.0)
"""The heel at which twin keels' shares of the side force are found."""
_BIPLANE = 5.3
"""Two wings of span b, a gap G apart, interfere by sigma = 1 / (1 + 5.3 G/b) (Prandtl's approximation)."""
_LOAD_ON_KEEL = 1.4
"""A rudder on the keel is its flap, and loads it too. The factor on the blade's own lift; ours."""
_HINGE_DRAG = 0.1
"""What the gap behind a skeg or a sternpost adds to a rudder's friction; ours."""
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
    if plan.traits.heel_bearing:
        parts.append(DragBody(2 * blade_area, plan.mean_chord, _HINGE_DRAG))
    if plan.traits.full_length and (deadwood := _side_area(foil.blade) - plan.area) > 0:
        parts.append(DragBody(2 * deadwood, plan.root_chord, 1.0))
    working = 1.0 if plan.count == 1 else _twin_keels_working(plan, plane) if with_volume else _TWINS_WORKING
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
        working=working,
        flap_gain=_LOAD_ON_KEEL if plan.traits.on_keel else 1.0,
        helm_effect=_helm_effect(plan.skeg_share),
        end_plate=effective_span - span,
        hidden_area=span * plan.mean_chord - blade_area,
        parts=tuple(parts),
    )


def _side_area(blade: Mesh) -> float:
    """Seen from abeam. Under a hull with rocker, a long keel has more than its trapezoid: the deadwood at its ends."""
    a, b, c = blade.vertices[blade.faces[blade.exposed]].transpose(1, 0, 2)
    return float(np.abs(np.cross(b - a, c - a)[:, 1]).sum()) / 4


def _twin_keels_working(plan: Planform, plane: Plane) -> float:
    """What a pair of keels is worth to windward, in keels of the same size on the centreline; ours.

        (cos^2(phi - cant) + 0.75^2 immersed^2 cos^2(phi + cant)) / (cos^2 phi (1 + share sigma))

    The lee keel stands nearly upright. The weather one lies flatter, with its root at the surface or out of it.
    """
    heel, cant = _WINDWARD_HEEL, math.radians(plan.cant)
    root_height = (plan.root_z - plane.water_z(plan.x)) * math.cos(heel) + plan.y * math.sin(heel)
    immersed = clamp(1 - root_height / (plan.span * math.cos(heel + cant)), 0.0, 1.0)
    lee, weather = math.cos(heel - cant) ** 2, (_SURFACE_PIERCING * immersed * math.cos(heel + cant)) ** 2
    gap = 2 * plan.y + plan.span * math.sin(cant)
    interference = 1 / (1 + _BIPLANE * gap / (2 * plan.span))  # each is mirrored in the hull
    # A weather keel that does little disturbs little.
    share = 2 * math.sqrt(lee * weather) / (lee + weather)
    return (lee + weather) / math.cos(heel) ** 2 / (1 + share * interference)


def _helm_effect(skeg_share: float) -> float:
    """The lift from a degree of helm over that from a degree of leeway, by thin-aerofoil theory (Glauert).

    1 - (theta - sin theta) / pi, where the hinge lies (1 - cos theta) / 2 of the chord from the leading edge.
    """
    theta = math.acos(1 - 2 * skeg_share)
    return 1 - (theta - math.sin(theta)) / math.pi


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
