"""Rudder authority: the yaw moment that her rudder can make, against that which would round her up or broach her.

Both are found by statics at one speed, so that the result limits the VPP without needing it. Moments are in N m about
the keel's centre of pressure. The allowances are all ours.
"""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.geometry.planform import Planform
from sheerline.geometry.sails import SailPlan
from sheerline.kinds.foils import RUDDER_SHARE
from sheerline.sailing.appendages import DragBody
from sheerline.sailing.curves import Floats
from sheerline.sailing.grids import FROUDES, HEELS
from sheerline.sailing.records import Yacht
from sheerline.sailing.resistance import Underbody
from sheerline.sailing.water_forces import LIFT_LOSS_WITH_HEEL, RUDDER_PRESSURE_RATIO
from sheerline.statics.righting import RightingCurve

STEERING_FROUDE = 0.4
"""Her speed when she is pressed, reaching or running."""
GUST = 1.5
"""A gust's force over the steady wind's: a fifth more speed. It comes before she can gather way."""
DRIVE_REACHING = 0.6
"""The sails' drive over their heeling force, on a beam reach."""
_WANDER = 0.03
"""How far the centre of effort moves fore and aft with trim and gusts, in waterline lengths."""
SLEW = math.radians(12)
"""The angle through which a following sea slews her."""
RESERVE = 2.0
"""On a run, the rudder must not only hold her but turn her back before the next sea."""
_DRIVE_RUNNING, _DRIVE_OFFSET = 0.03, 0.1
"""On a run: the least drive over her weight, and how far to one side it acts, in waterline lengths."""
_PRESSURE_RUNNING, _FULL_PRESSURE_LENGTH = 32.0, 10.0
"""Pascals on all her sail in a gust on a run, which is 14 knots of apparent wind; and the waterline length, in metres,
under which she is taken to be sailed in less, in proportion."""
_MOST_CARRY_OVER = 1.4
"""Hull and keel together, over the keel alone, near the stall. A stub of a keel does not make a wing of the hull."""
_MOST_LEEWAY = math.radians(25)
"""A shallow keel stalls late; but past this she only slides to leeward."""

_HEELS = np.array([0.0, 5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 55.0])
"""Degrees; all are solved points of her GZ curve."""
_RADIANS = np.radians(_HEELS)
_LEAST_HEEL_LIMIT = 5.0
"""Degrees. So lightly pressed, she can be steered by her sails and an oar."""
_OAR_DRAG = 2.0
"""That of an oar which does all the steering, over that of a usual rudder."""
_OAR_CHORD, _OAR_FORM_FACTOR = 0.05, 1.25
"""That rudder's chord in waterline lengths, and its viscous drag over a flat plate's."""


@dataclass(frozen=True, eq=False)
class Authority:
    """What her rudder can do and must do. The arrays are by heel, from upright, in steps of 5 degrees."""

    available: Floats
    """The rudder's moment at the stall."""
    reaching: Floats
    """The moment that would turn her in a gust, when she carries the sail that heels her so far."""
    running: float
    """That which would broach her, upright in a following sea."""

    def worst_up_to(self, heel: float) -> tuple[float, float] | None:
        """The available and the needed moment on a reach, where the first is the least share of the second.

        None if she carries no sail at such a heel.
        """
        within = (heel >= _HEELS) & (self.reaching > 0)
        if not within.any():
            return None
        available, needed = self.available[within], self.reaching[within]
        worst = int(np.argmin(available / needed))
        return float(available[worst]), float(needed[worst])

    @property
    def heel_held(self) -> float:
        """The heel in degrees past which she would round up; infinite if she never does."""
        spare = self.available - self.reaching
        lost = np.flatnonzero(spare < 0)
        if not len(lost):
            return math.inf
        first = int(lost[0])  # never 0: upright, she carries no sail
        return float(np.interp(0.0, spare[[first, first - 1]], _HEELS[[first, first - 1]]))

    @property
    def upright_share(self) -> float:
        """The share of the needed moment that she has on a run, up to 1."""
        return min(float(self.available[0]) / self.running, 1.0)


def immersed_blades(rudder: Planform, curve: RightingCurve) -> Floats:
    """The span of rudder that is under water at each heel, in spans of one blade. Twins add."""
    ends = []
    for side in (1.0, -1.0) if rudder.count == 2 else (1.0,):
        tip_y = rudder.y + rudder.span * math.sin(math.radians(rudder.cant))
        x = rudder.x + rudder.root_chord / 2
        ends += [(x, side * rudder.y, rudder.root_z), (x, side * tip_y, rudder.tip_z)]
    points = np.array(ends)
    heights = np.array([curve.plane_at(heel).height(points) for heel in _HEELS.tolist()])
    root, tip = heights[:, 0::2], heights[:, 1::2]
    low, high = np.minimum(root, tip), np.maximum(root, tip)
    shares: Floats = np.clip(-low / np.maximum(high - low, 1e-9), 0.0, 1.0).sum(axis=1)
    return shares


def lift_area_at_stall(yacht: Yacht) -> float:
    """The side force of hull and keel, upright, when the keel stalls or she slides; over q, in m2."""
    lift_slope = min(1 / yacht.attack_per_force_by_heel[0], _MOST_CARRY_OVER * yacht.keel_area * yacht.keel_lift_slope)
    return float(lift_slope * min(yacht.keel_stall / yacht.keel_lift_slope, _MOST_LEEWAY))


def _munk_volume(draft: float, lwl: float) -> float:
    return 0.5 * math.pi * draft**2 * lwl


def running_moment(pressure: float, draft: float, lwl: float, weight: float, sails: SailPlan | None) -> float:
    """That which she needs on a run: 2 (Munk moment at 12 degrees + the drive's). `draft` is her canoe body's."""
    of_drive = _DRIVE_RUNNING * weight * _DRIVE_OFFSET * lwl
    if sails is not None:
        sizes = sails.sizes
        area = sizes.main + sizes.mizzen + max(sizes.jib, sizes.spinnaker, sizes.asymmetric)
        area_moment = max(area * _DRIVE_OFFSET * lwl, sizes.main * sizes.E / 3)  # all her sail, or the main squared off
        of_drive = max(of_drive, _PRESSURE_RUNNING * min(lwl / _FULL_PRESSURE_LENGTH, 1.0) * area_moment)
    return RESERVE * (_munk_volume(draft, lwl) * pressure * SLEW + of_drive)


def rudder_authority(
    yacht: Yacht, underbody: Underbody, sails: SailPlan | None, righting_moments: Floats, immersed_area: Floats
) -> Authority:
    """`yacht` needs only its side force filled. The moments are at `HEELS`; the rudder's area is by 5 degrees.

        available = 0.81 q area carry-over CL_stall (1 - 0.382 phi) arm
        reaching  = 1.5 (|0.6 F h sin phi + Y (x of CE - x of keel) + Munk| + 0.03 L F)

    F is the heeling force that her righting moment balances, Y = F cos phi, and h the height of the centre of effort.
    """
    form, rudder = underbody.form, underbody.rudder
    pressure = 0.5 * underbody.density * (STEERING_FROUDE * underbody.wave_speed) ** 2
    munk_volume = _munk_volume(form.draft, form.lwl)
    available = np.zeros_like(_HEELS)
    if rudder is not None:
        carry_over = yacht.rudder_lifting_area / yacht.rudder_area if yacht.rudder_area else 1.0
        force = RUDDER_PRESSURE_RATIO * pressure * immersed_area * carry_over * rudder.stall
        available = force * (1 - LIFT_LOSS_WITH_HEEL * _RADIANS) * max(rudder.x - yacht.keel_x, 0.0)
    reaching = np.zeros_like(_HEELS)
    if sails is not None:
        effort_x, height = sails.centre
        moments = np.maximum(np.interp(_RADIANS, HEELS, righting_moments - righting_moments[0]), 0.0)
        heeling_force = moments / (height + yacht.clr_depth)
        munk_arm = munk_volume * np.interp(_RADIANS, HEELS, yacht.attack_per_force_by_heel)
        arm = DRIVE_REACHING * height * np.sin(_RADIANS) + (effort_x - yacht.keel_x + munk_arm) * np.cos(_RADIANS)
        reaching = GUST * heeling_force * (np.abs(arm) + _WANDER * form.lwl)
    running = running_moment(pressure, form.draft, form.lwl, underbody.weight, sails)
    return Authority(available=available, reaching=reaching, running=running)


def fill_steering(yacht: Yacht, authority: Authority, underbody: Underbody, sail_area: float) -> None:
    """Shorten sail at the heel at which she would round up; and charge an oar for the steering that she lacks upright.

    The oar is why a rudder that is too small saves no drag, even in the lightest air.
    """
    yacht.heel_limit = min(yacht.heel_limit, math.radians(max(authority.heel_held, _LEAST_HEEL_LIMIT)))
    if lack := 1 - authority.upright_share:
        usual = DragBody(2 * RUDDER_SHARE * sail_area, _OAR_CHORD * underbody.form.lwl, _OAR_FORM_FACTOR)
        drag_area = usual.drag_area(FROUDES * underbody.wave_speed, underbody.viscosity)
        yacht.appendage_drag_by_speed += lack * _OAR_DRAG * 0.5 * underbody.density * drag_area
