"""What she takes to build."""

from dataclasses import dataclass

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.ballast_space import ballast_space
from sheerline.analysis.stages.construction_plans import construction_plans
from sheerline.analysis.stages.specification import survey
from sheerline.analysis.stages.weighing import sizing, weighing
from sheerline.construction import cost as bills
from sheerline.construction.framing import HARD_CHINED
from sheerline.construction.plywood import twisted_strakes
from sheerline.construction.weights import BALLAST, Place, Weight


@dataclass(frozen=True, eq=False)
class Costing:
    """What she costs to build, with the bills of materials and labour."""

    prices: str
    currency: str
    total: float
    materials_cost: float
    labour_cost: float
    labour_hours: float
    plywood_sheets: float
    materials: list[bills.Line]
    jobs: list[bills.Line]
    panel_twist: float | None


@stage
def costing(evaluation: Evaluation) -> Costing:
    """Price our estimates, whatever the user's table puts in their place, and the ballast that she really has."""
    drawn, sized, prices = construction_plans(evaluation), sizing(evaluation), evaluation.boat.cost
    ballast = weighing(evaluation).ballast or evaluation.keys.loading.ballast or 0.0
    weights = [*sized.weights, Weight(BALLAST, BALLAST, ballast, Place(0.0, 0.0), "ballast")]
    materials = bills.materials(
        weights,
        prices,
        ballast=ballast_space(evaluation).material,
        spars=drawn.spar_material,
        drive=sized.drive,
        hull=survey(evaluation).hull,
        stock_system=drawn.specification.stock_system,
    )
    spec = drawn.specification
    in_panels = spec.build.skin.in_sheets and spec.framing.roundness <= HARD_CHINED  # a round bilge pays already
    strakes = twisted_strakes(survey(evaluation).hull) if in_panels else []
    twist = max((strake.twist for strake in strakes), default=None if spec.build.skin.in_sheets else 0.0)
    jobs = bills.labour(weights, spec, prices.labour, sum(strake.area_in_strips for strake in strakes))
    bought, paid = sum(line.cost for line in materials), sum(line.cost for line in jobs)
    sheets = sum((line.quantity for line in materials if line.unit == "sheets"), 0.0)
    own = len(prices.model_fields_set - {"currency"})
    basis = f"{own} given; the rest only illustrative" if own else "only illustrative"
    basis = "all given" if own == len(type(prices).model_fields) - 1 else basis
    return Costing(
        basis,
        prices.currency,
        bought + paid,
        bought,
        paid,
        sum(j.quantity for j in jobs),
        sheets,
        materials,
        jobs,
        twist,
    )
