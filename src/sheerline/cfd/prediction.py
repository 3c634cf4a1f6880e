"""What the uncorrected speed prediction says of a measured state."""

from numpy.typing import ArrayLike

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.result import naming
from sheerline.analysis.stages.resistance import underbody
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.sailing import towed, uncorrected_predictor, without_overhangs
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.constants import KNOT
from sheerline.sailing.correction import Floats
from sheerline.sailing.polar import Points

PARTS = ("friction", "residuary", "appendages", "induced")
"""The hull's friction; the waves of hull and keel, with what heel adds; the foils' section drag; the side force's."""


def _uncorrected(boat: Boat, **values: object) -> Evaluation:
    """Without the margin of resistance.factor, which a correction must not cancel."""
    return evaluation_for(boat.with_values({"resistance.factor": None, "correction.file": None, **values}))


def froude_of(boat: Boat, knots: Floats) -> Floats:
    with naming(boat):
        return knots * KNOT / underbody(_uncorrected(boat)).wave_speed


def resistance_parts(
    boat: Boat, knots: Floats, heel: Floats, side_force: Floats, crew: bool = False, smooth: bool = False
) -> dict[str, Floats]:
    """In calm water and without a propeller, by `PARTS`."""
    evaluation = _uncorrected(
        boat,
        **({} if crew else {"loading.crew": None, "sailing.gear": None}),
        **({"resistance.roughness": 0} if smooth else {}),
    )
    with naming(boat):
        upright = underbody(evaluation).upright(knots * KNOT)
        friction, foils = upright.friction + upright.allowance, upright.keel_viscous + upright.rudder_viscous
        parts = dict(zip(PARTS, (friction, upright.total - friction - foils, foils, 0 * foils), strict=True))
        sailing = (heel != 0) | (side_force != 0) | crew
        if sailing.any():
            points = towed(evaluation, knots[sailing], heel[sailing], side_force[sailing])
            others = {name: points[name] for name in PARTS if name != "residuary"}
            total = points["resistance"] * without_overhangs(evaluation, knots[sailing])  # as the upright states are
            for name, forces in (others | {"residuary": total - sum(others.values())}).items():
                parts[name][sailing] = forces
    return parts


def masthead_height(boat: Boat) -> float:
    """Of her tallest mast, in metres above the water."""
    with naming(boat):
        return max(mast.top for mast in sail_plan(_uncorrected(boat)).masts)


def boat_speed(boat: Boat, tws: ArrayLike, twa: ArrayLike, resistance_factor: float | None = None) -> Floats:
    """NaN where she cannot sail."""
    return sailing_points(boat, tws, twa, resistance_factor)["speed"]


def sailing_points(boat: Boat, tws: ArrayLike, twa: ArrayLike, resistance_factor: float | None = None) -> Points:
    """Her states under sail. The factor is on the resistance that `resistance_parts` gives."""
    evaluation = _uncorrected(boat)
    with naming(boat):
        velocity_predictor = uncorrected_predictor(evaluation)
    if resistance_factor is not None:
        velocity_predictor = velocity_predictor.corrected(
            resistance=lambda knots, _: resistance_factor * without_overhangs(evaluation, knots)
        )
    return velocity_predictor.points(tws, twa)
