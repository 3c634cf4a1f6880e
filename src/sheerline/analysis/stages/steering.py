"""Whether her rudder can hold her course."""

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.sailing_trim import heeled, sailing_trim
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.stages.stability import righting
from sheerline.errors import Unavailable
from sheerline.sailing.records import Yacht
from sheerline.sailing.steering import Authority, immersed_blades, rudder_authority
from sheerline.sailing.yacht import fill_side_force


@stage
def foils_in_water(evaluation: Evaluation) -> Yacht:
    """The solver's record of her, with only her side force filled."""
    trim, yacht = sailing_trim(evaluation), Yacht()
    fill_side_force(yacht, trim.underbody, trim.midship_x)
    return yacht


@stage
def authority(evaluation: Evaluation) -> Authority:
    """The yaw moments that her rudder can make and must meet, upright and heeled."""
    rudder = shape(evaluation).rudder
    if rudder is None and not evaluation.keys.rudder.absent:
        raise Unavailable("Her rudder's size is not known. Give it in [rudder], and not in her hull's file.")
    trim, moments, yacht = sailing_trim(evaluation), heeled(evaluation), foils_in_water(evaluation)
    area = np.zeros(1)
    if rudder is not None:
        area = rudder.planform.area * immersed_blades(rudder.planform, righting(evaluation).curve)
    righting_moments = moments.righting_moment + moments.crew_moment
    return rudder_authority(yacht, trim.underbody, sail_plan.optional(evaluation), righting_moments, area)
