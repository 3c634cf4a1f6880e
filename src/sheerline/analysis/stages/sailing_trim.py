"""How she floats, heels and meets the air with her crew aboard."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.analysis.stages.resistance import underbody, underbody_at
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.stability import righting
from sheerline.constants import GRAVITY
from sheerline.sailing.curves import Floats, through
from sheerline.sailing.records import HEELS
from sheerline.sailing.resistance import Underbody
from sheerline.sailing.windage import Windage, windage
from sheerline.sailing.yacht import WAVE_RISE
from sheerline.statics import immersion as im
from sheerline.statics.equilibrium import LEVEL, PIVOT_Y, PIVOT_Z, TRIM
from sheerline.statics.hydrostatics import canoe_form
from sheerline.statics.immersion import Plane

_WETTED_AT = (0.0, 10.0, 20.0, 30.0, 45.0, 60.0)
_WETTED_HEELS = np.radians([-10.0, *_WETTED_AT])
_HIKED = GRAVITY * np.tanh(HEELS / math.radians(4)) * np.cos(HEELS)
"""The crew move out as she starts to heel."""
_RAIL = 0.47
"""Where they sit, in beams from the centreline."""
_SEATED = 0.1
"""Metres from the sheer up to the centre of a crew who sit on deck and in the cockpit."""


@dataclass(frozen=True, eq=False)
class SailingTrim:
    """How she floats upright with crew and gear aboard."""

    under: Underbody
    crew: float
    sinkage: float
    """Of the water above the design waterline, amidships."""
    middle: float
    """x of the middle of the waterline."""
    freeboard: float
    length_in_waves: float
    """Of a waterline as high as her own bow and stern waves."""


@stage
def sailing_trim(evaluation: Evaluation) -> SailingTrim:
    """Crew and gear sink her without changing her trim."""
    afloat, crew = flotation(evaluation), evaluation.keys.loading.crew or 0.0
    loaded, canoe = afloat.loaded, afloat.canoe
    if added := crew + evaluation.keys.sailing.gear:
        level = afloat.plane.level + added / loaded.density / loaded.rest.waterplane_area
        canoe = canoe_form(loaded.body.canoe, Plane(0.0, afloat.plane.trim, level))
    plane, middle = canoe.afloat.plane, afloat.x_at(canoe.afloat.fore + canoe.lwl / 2)
    freeboard = max(float(plane.height(loaded.body.shape.hull.sheer).mean()), 0.01 * canoe.lwl)
    sums = np.empty(im.SUMS)
    im.immerse(*loaded.body.canoe, 0.0, plane.trim, plane.level + min(WAVE_RISE * canoe.lwl, freeboard / 2), sums)
    in_waves = max(float(sums[im.AFT] - sums[im.FORE]), canoe.lwl)
    under = underbody_at(evaluation, canoe) if added else underbody(evaluation)
    return SailingTrim(under, crew, plane.water_z(middle), middle, freeboard, in_waves)


@dataclass(frozen=True, eq=False)
class Heeled:
    """What heel does to her, at each of `HEELS`."""

    righting_moment: Floats
    """Of the boat alone."""
    crew_moment: Floats
    """Of the crew and their gear."""
    wetted: Floats
    """The hull's wetted area, over that upright."""


@stage
def heeled(evaluation: Evaluation) -> Heeled:
    """From her own GZ curve and her own heeled hull."""
    curve, loaded, trim = righting(evaluation).curve, flotation(evaluation).loaded, sailing_trim(evaluation)
    near = (curve.heels <= 65) & (curve.heels != 0.5)
    degrees, rows = curve.heels[near], curve.rows[near]
    heels, crew_moment = np.radians(degrees), np.zeros_like(HEELS)
    if added := trim.crew + (gear := evaluation.keys.sailing.gear):
        # What their weight sinks is buoyed up at the centre of the heeled waterplane.
        height = trim.sinkage + (trim.crew * (trim.freeboard + _SEATED) + gear * trim.freeboard / 2) / added
        lever = curve.side * rows[:, PIVOT_Y] * np.cos(heels) + (rows[:, PIVOT_Z] - height) * np.sin(heels)
        rail = evaluation.keys.sailing.hiking * _RAIL * loaded.body.shape.hull.beam
        crew_moment = added * GRAVITY * through(heels, lever, HEELS) + trim.crew * rail * _HIKED
    sums, areas = np.empty(im.SUMS), []
    for heel, row in zip(degrees.tolist(), rows.tolist(), strict=True):
        if heel in _WETTED_AT:
            im.immerse(*loaded.body.canoe, curve.side * math.radians(heel), row[TRIM], row[LEVEL], sums)
            areas.append(sums[im.WETTED])
    wetted = through(_WETTED_HEELS, [areas[1], *areas], HEELS) / areas[0]
    return Heeled(GRAVITY * loaded.mass * through(heels, curve.arms[near], HEELS), crew_moment, wetted)


@stage
def air_drag(evaluation: Evaluation) -> Windage:
    """Of hull, crew and whatever masts she has."""
    hull, trim, plan = (
        flotation(evaluation).loaded.body.shape.hull,
        sailing_trim(evaluation),
        sail_plan.optional(evaluation),
    )
    masts = plan.masts if plan else ()
    return windage(hull.loa, hull.beam, trim.freeboard, masts, trim.crew, evaluation.keys.sailing.sails)
