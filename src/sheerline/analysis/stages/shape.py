"""The hull with her keel, rudder, deckhouses and cockpit, ready to float."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.boat.foil import KeelTable, RudderTable
from sheerline.errors import DesignError
from sheerline.geometry.cuts import overlap
from sheerline.geometry.deck import cockpit_solid, deckhouse_solids
from sheerline.geometry.foil import Foil, fitted_foil
from sheerline.geometry.foil_rules import keel_planform, rudder_planform
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.rig_rules import USUAL_SAIL_AREA_DISPLACEMENT
from sheerline.geometry.shape import Shape
from sheerline.statics.body import Body, body_of
from sheerline.statics.immersion import Plane, immersion
from sheerline.statics.solid import Solid, solid_of


@stage
def canoe_solid(evaluation: Evaluation) -> Solid:
    return solid_of(hull(evaluation).mesh)


@stage
def foils(evaluation: Evaluation) -> tuple[Foil | None, Foil | None]:
    """Her keel, which is down, and her rudder."""
    canoe = hull(evaluation)

    def fitted(table: KeelTable | RudderTable) -> bool:
        return table.kind != "none" and (bool(table.model_fields_set) or evaluation.keys.hull.form != "file")

    keel_table, rudder_table = evaluation.boat.keel, evaluation.boat.rudder
    if not (fitted(keel_table) or fitted(rudder_table)):
        return None, None
    sails = sail_plan.optional(evaluation)
    if sails is None:
        sail_area = USUAL_SAIL_AREA_DISPLACEMENT * immersion(canoe_solid(evaluation), Plane()).volume ** (2 / 3)
    else:
        sail_area = sails.area
    keel = keel_planform(keel_table, canoe, sails, sail_area, evaluation.notes) if fitted(keel_table) else None
    rudder = rudder_planform(rudder_table, canoe, keel, sail_area, evaluation.notes) if fitted(rudder_table) else None
    made = (fitted_foil(keel, canoe) if keel else None, fitted_foil(rudder, canoe) if rudder else None)
    _check_bulb(*made)
    if canoe.appendage is not None:
        _check_against_file(evaluation, canoe.appendage, *made)
    return made


def _check_bulb(keel: Foil | None, rudder: Foil | None) -> None:
    if keel is None or keel.bulb is None or rudder is None:
        return
    if keel.bulb.vertices[:, 0].max() > rudder.mesh.vertices[:, 0].min() and overlap(keel.bulb, rudder.mesh):
        raise DesignError(
            "rudder meets the keel", "the rudder runs into the keel's bulb. Lessen keel.bulb_length, or move one."
        )


def _check_against_file(evaluation: Evaluation, drawn: Mesh, keel: Foil | None, rudder: Foil | None) -> None:
    for name, foil in (("keel", keel), ("rudder", rudder)):
        if foil is not None and overlap(foil.mesh, drawn):
            raise DesignError(
                f"{name} meets one in the hull's file",
                f"the hull's file has a keel or rudder already, and [{name}] runs into it. Remove [{name}] to use "
                f"the one in the file, or export the bare hull. If she has both, move it with {name}.position.",
            )
    if keel is not None:
        evaluation.notes.warn(
            "hydrostatics.volume",
            "The hull's file has a keel or rudder already, and [keel] adds another. Both displace water, but only "
            "that of [keel] has drag and lift. Remove [keel] unless she has both.",
        )


@stage
def shape(evaluation: Evaluation) -> Shape:
    canoe, houses, cockpit = hull(evaluation), evaluation.boat.deckhouses, evaluation.boat.cockpit
    solids = deckhouse_solids(houses, canoe, evaluation.notes) if houses else ()
    return Shape(
        canoe, *foils(evaluation), solids, None if cockpit is None else cockpit_solid(cockpit, canoe, evaluation.notes)
    )


@stage
def body(evaluation: Evaluation) -> Body:
    return body_of(shape(evaluation), canoe_solid(evaluation))
