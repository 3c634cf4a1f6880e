"""What real boats do that a hull guessed from a few figures does not: allowances fitted to ORC certificates.

They stand for what her figures hint at but do not say, such as the shape of her stern. So a hull whose lines are
known has none. Their constants are in `calibration`.
"""

import math
from dataclasses import dataclass

from sheerline.geometry.proportions import MeasuredSails, proportions
from sheerline.geometry.sails import SailPlan
from sheerline.sailing.blending import ramp
from sheerline.sailing.calibration import FITTED
from sheerline.sailing.curves import clamp
from sheerline.sailing.records import Yacht
from sheerline.sailing.structured import RecordArray

SHORTEST_OF_FLEET = (4.0, 6.0)
"""LOA in metres, from a dinghy, which gets no allowance, to the smallest boats with certificates; ours."""
_FLEET_SPAN = 0.4
"""Nearly all the fleet's beams, drafts and sail areas lie within this of the middling boat's, as logarithms."""
_LEAST_FACTOR = 0.2
"""So that no drag vanishes; ours."""
_USUAL_SPINNAKER = 1.3
"""Over her working sails."""


@dataclass(frozen=True, kw_only=True)
class Allowances:
    """Factors on her model. The defaults change nothing."""

    length: float = 1.0
    """On her sailing length."""
    foil_drag: float = 1.0
    """On the viscous drag of keel and rudder at zero lift."""
    heel_drag: float = 1.0
    chop: float = 1.0
    """On its height."""
    spinnaker_height: float = 1.0
    """On that of the centre of effort under a spinnaker."""


def allowances_for(
    *, loa: float, beam: float, volume: float, draft: float, plan: SailPlan, from_sheet: bool, has_fin: bool
) -> Allowances:
    """`volume` is that of the whole boat. `from_sheet` says that neither waterline nor sails are measured."""
    sails = MeasuredSails(draft=draft, main_area=plan.area / 2, jib_area=plan.area / 2)
    size, *ratios = proportions(loa, beam, volume, sails)
    breadth, _, depth, cloth, _ = (clamp(each, -_FLEET_SPAN, _FLEET_SPAN) for each in ratios)
    largest = max((sail.area for sail in plan.sails if sail.traits.is_spinnaker), default=plan.area)
    spinnaker = clamp(math.log(largest / plan.area / _USUAL_SPINNAKER), -_FLEET_SPAN, _FLEET_SPAN)
    strength = ramp(loa, *SHORTEST_OF_FLEET)

    def factor(change: float) -> float:
        return max(1 + strength * change, _LEAST_FACTOR)

    return Allowances(
        length=factor(FITTED.length + FITTED.length_by_size * size + FITTED.length_from_sheet * from_sheet),
        foil_drag=factor(has_fin * (FITTED.foil_drag + FITTED.foil_drag_by_draft * depth)),
        heel_drag=factor(FITTED.heel_drag_by_beam * breadth + FITTED.heel_drag_by_sail * cloth),
        chop=factor(FITTED.chop_by_beam * breadth),
        spinnaker_height=factor(FITTED.spinnaker_height_by_size * spinnaker),
    )


def apply_allowances(yacht: Yacht, sets: RecordArray, allowances: Allowances) -> None:
    """To her filled tables and her sets of sails. That for length is already in her resistance."""
    yacht.appendage_drag_by_speed *= allowances.foil_drag
    yacht.hull_heel_drag_by_speed *= allowances.heel_drag
    yacht.keel_heel_drag_by_speed *= allowances.heel_drag
    yacht.chop_per_wind *= allowances.chop
    sets["centre_height"][sets["flying"] > 0] *= allowances.spinnaker_height
