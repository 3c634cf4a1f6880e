"""The quick estimate of a bare hull's weight, ballast, G and rig, from the 1991 Delft paper: see `series_1991`."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.constants import GRAVITY
from sheerline.errors import Unavailable
from sheerline.geometry.mesh import Mesh
from sheerline.sailing.series_1991 import LEAD, Sloop, hull_gravity, hull_mass, sloop_for
from sheerline.sailing.yacht import PRESSURE_DEPTH
from sheerline.statics.equilibrium import ARM, Floating
from sheerline.statics.hydrostatics import Upright
from sheerline.statics.immersion import immersion
from sheerline.statics.solid import enclosed_volume, solid_of


@dataclass(frozen=True)
class QuickEstimate:
    """A first guess at the weights, stability and rig of a bare hull."""

    hull_mass: float
    ballast: float
    vcg: float
    """In the user's axes."""
    gm: float
    righting_moment: float
    sloop: Sloop


def quick_estimate_of(afloat: Upright) -> QuickEstimate:
    """What her hull does not weigh is lead, and her rig is the sloop that the righting moment at 30 degrees carries."""
    loaded, canoe = afloat.loaded, afloat.canoe
    shape = loaded.body.shape
    hull, keel = shape.hull, shape.keel.mesh if shape.keel else shape.hull.appendage
    if keel is None:
        raise Unavailable("The quick estimate for a bare hull needs a keel to hold the ballast. Give keel.draft.")
    light = hull_mass(enclosed_volume(loaded.body.canoe), canoe.lwl / canoe.volume ** (1 / 3))
    ballast = loaded.mass - light
    if ballast <= 0:
        raise Unavailable("By the quick estimate, her hull alone outweighs her displacement. Make her deeper.")
    sheer = hull.sheer_height(hull.length / 2)
    moment = light * hull_gravity(-hull.canoe_draft, sheer) + _ballast_moment(keel, ballast, -hull.canoe_draft)
    gravity = np.array([loaded.gravity[0], 0.0, moment / loaded.mass])
    floating = Floating(loaded.body.whole, loaded.mass / loaded.density, gravity)
    at_30 = GRAVITY * loaded.mass * float(floating.attitudes(np.radians([0.0, 15.0, 30.0]))[-1, ARM])
    if not at_30 > 0:
        raise Unavailable("By the quick estimate, she has no stability at 30 degrees. Give her a deeper keel.")
    gm = loaded.gm + float(loaded.gravity[2] - gravity[2]) * math.cos(afloat.plane.trim)
    below_sheer = sheer - afloat.plane.water_z(hull.length / 2) + PRESSURE_DEPTH * afloat.side.draft
    vcg = hull.frame.z_out(float(gravity[2]))
    return QuickEstimate(light, ballast, vcg, gm, at_30, sloop_for(at_30, canoe.lwl, below_sheer))


def _ballast_moment(keel: Mesh, ballast: float, bilge: float) -> float:
    """Lead fills the keel from its tip. What will not go in lies in the bilge."""
    volume, centre = keel.volume_and_centre()
    if ballast >= 0.999 * LEAD * volume:
        return LEAD * volume * float(centre[2]) + (ballast - LEAD * volume) * bilge
    solid = solid_of(keel)
    top = Floating(solid, ballast / LEAD, centre).plane(free=False)
    return ballast * float(immersion(solid, top).buoyancy[2])
