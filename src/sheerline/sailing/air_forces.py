"""The aerodynamic side of the force balance: sails and windage. The model is that of the ORC VPP documentation."""

import math

from sheerline.compiled import inline_kernel
from sheerline.constants import AIR_DENSITY
from sheerline.sailing.grids import angle_index, flat_index
from sheerline.sailing.lookup import lookup
from sheerline.sailing.records import Point, SailSet, Yacht

_ROUGHNESS_LENGTH = 0.005
"""z0 of the sea's surface, in metres (ORC)."""
_LOG_AT_10_M = math.log(10 / _ROUGHNESS_LENGTH)
_LOWEST_HEIGHT = 0.05
"""Metres. The wind is held below it, where the logarithm would fall away."""
_DECK_ROUNDING = 1e-3
"""|sin phi| is taken as sin^2 phi / sqrt(sin^2 phi + this), which rounds its corner over about two degrees."""
_CALM, _NO_FORCE = 1e-12, 1e-9
"""A speed in m/s and a force in N, added to what is divided by."""


@inline_kernel
def wind_ratio(height: float, gradient: bool) -> float:
    """The true wind at a height z in metres, over that at 10 m: ln(z/z0) / ln(10/z0), or 1 with no gradient (ORC)."""
    return 1 + gradient * (math.log(max(height, _LOWEST_HEIGHT) / _ROUGHNESS_LENGTH) / _LOG_AT_10_M - 1)


@inline_kernel
def _apparent_wind(point: Point, ratio: float, speed: float, cos_heel: float) -> tuple[float, float]:
    """The wind from ahead and from abeam in m/s, in the plane square to the mast (the effective angle theory).

    ahead = Vt cos(twa) + U;  abeam = Vt sin(twa) cos(phi),  where Vt is `ratio` times the true wind at 10 m.
    """
    return ratio * point.wind_along + speed, ratio * point.wind_across * cos_heel


@inline_kernel
def _lift_and_drag(
    yacht: Yacht, sails: SailSet, angle: float, aws: float, reef: float, flat: float
) -> tuple[float, float]:
    """The sails' forces in N, at the apparent wind angle whose index is `angle` (ORC; Hazen 1980).

        lift = qa r^2 f (CL A)
        drag = qa r^2 [(CD0 A) + (CD0 A of headsails) (f k - 1) + (CDi A) f^2 k]

    qa is the apparent wind's dynamic pressure, r reef, f flat, and k the drag factor at that flat.
    """
    pressure = 0.5 * AIR_DENSITY * aws * aws * reef * reef
    drag_factor = lookup(yacht.drag_factor_by_flat, flat_index(flat))
    parasitic = lookup(sails.parasitic_drag_area, angle)
    flattening = lookup(sails.headsail_drag_area, angle) * (flat * drag_factor - 1)
    induced = lookup(sails.induced_drag_area, angle) * flat * flat * drag_factor
    return pressure * flat * lookup(sails.lift_area, angle), pressure * (parasitic + flattening + induced)


@inline_kernel
def _windage(ahead: float, abeam: float, front_area: float, side_area: float) -> tuple[float, float]:
    """The force astern and to leeward in N, on a body with these drag areas in this apparent wind of speed Va.

        astern = rho/2 ahead Va front;   to leeward = rho/2 abeam (Va front + |abeam| (side - front))

    The second is the ORC's, whose area turns from front to side with the sine of the wind's angle. The first is ours:
    what the side adds to that area pushes square to her, as the flow across a long body does, and so not astern.
    """
    wind = math.sqrt(ahead * ahead + abeam * abeam)
    astern = wind * ahead * front_area
    to_leeward = abeam * (wind * front_area + abs(abeam) * (side_area - front_area))
    return 0.5 * AIR_DENSITY * astern, 0.5 * AIR_DENSITY * to_leeward


@inline_kernel
def _hull_windage(yacht: Yacht, point: Point, speed: float, sin_heel: float, cos_heel: float) -> tuple[float, float]:
    """Of hull and crew. Heel shows the wind her deck or her bottom, in proportion to |sin phi| (ORC)."""
    ahead, abeam = _apparent_wind(point, yacht.hull_wind_ratio, speed, cos_heel)
    deck = yacht.deck_area * sin_heel * sin_heel / math.sqrt(sin_heel * sin_heel + _DECK_ROUNDING)
    return _windage(ahead, abeam, yacht.hull_front_area, yacht.hull_side_area + deck)


@inline_kernel
def _rig_windage(yacht: Yacht, point: Point, speed: float, cos_heel: float, hoist: float) -> tuple[float, float]:
    """Of masts and rigging. The mast above the `hoist` has no sail behind it, and drags more (ORC)."""
    ahead, abeam = _apparent_wind(point, yacht.rig_wind_ratio, speed, cos_heel)
    bare = yacht.bare_mast_area * (1 - hoist)
    return _windage(ahead, abeam, yacht.rig_front_area + bare, yacht.rig_side_area + bare)


@inline_kernel
def air_forces(
    yacht: Yacht, sails: SailSet, point: Point, speed: float, sin_heel: float, cos_heel: float, reef: float, flat: float
) -> float:
    """Set the point's apparent wind, drive, heeling force and heeling moment.

    Returns the wind's yaw moment about the keel in N m, which is positive if it turns her into the wind.
    """
    deck = yacht.deck_height
    hoist = 1.0 if sails.flying else reef  # the sails' height above the deck, over that at full size
    ratio = wind_ratio(deck + hoist * (sails.wind_height - deck), yacht.wind_gradient)
    ahead, abeam = _apparent_wind(point, ratio, speed, cos_heel)
    aws = math.sqrt(ahead * ahead + abeam * abeam) + _CALM
    point.aws, point.awa = aws, math.atan2(abeam, ahead)
    angle = angle_index(point.awa)

    lift, drag = _lift_and_drag(yacht, sails, angle, aws, reef, flat)
    sail_drive = (lift * abeam - drag * ahead) / aws  # lift sin(awa) - drag cos(awa)
    sail_side = (lift * ahead + drag * abeam) / aws  # lift cos(awa) + drag sin(awa)
    hull_astern, hull_side = _hull_windage(yacht, point, speed, sin_heel, cos_heel)
    rig_astern, rig_side = _rig_windage(yacht, point, speed, cos_heel, hoist)
    point.lift, point.drag = lift, drag
    point.windage = hull_astern + rig_astern
    point.drive = sail_drive - point.windage
    point.heeling_force = sail_side + hull_side + rig_side
    point.force_scale = abs(lift) + drag + abs(point.windage) + hull_side + _NO_FORCE

    # Roll: each side force at its height above the water, and the water's equal reaction at its depth below.
    twisted = 1 - sails.twist * (1 - flat)
    point.centre_height = deck + (lookup(sails.centre_height, angle) - deck) * hoist * twisted
    point.centre_x = lookup(sails.centre_x, angle)
    above_water = sail_side * point.centre_height + hull_side * yacht.hull_height + rig_side * yacht.rig_height
    point.heeling_moment = above_water + point.heeling_force * yacht.clr_depth

    # Yaw: side forces aft of the keel luff her. So does the drive, which eased sheets and heel carry to leeward.
    from_side_forces = (
        sail_side * (point.centre_x - yacht.keel_x)
        + hull_side * (yacht.hull_x - yacht.keel_x)
        + rig_side * (yacht.rig_x - yacht.keel_x)
    )
    from_eased_sheets = sail_drive * reef * lookup(sails.centre_to_leeward, angle)
    from_heel = (sail_drive * point.centre_height - rig_astern * yacht.rig_height) * sin_heel
    return (from_side_forces + from_eased_sheets) * cos_heel + from_heel
