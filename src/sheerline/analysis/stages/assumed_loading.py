"""Her mass and G as her file states or implies them, before any list of weights."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.gravity import can_be_weighed, mass_spread, stated_or_design_mass
from sheerline.analysis.stages.measured_g import as_inclined
from sheerline.analysis.stages.shape import body
from sheerline.statics.body import Loaded, load
from sheerline.units import LENGTH


def floats_on_weights(evaluation: Evaluation) -> bool:
    """Whether her mass and G come from her list of weights, so that the weight loop is closed."""
    switch = evaluation.keys.loading.from_weights
    return evaluation.keys.loading.items is not None if switch is None else switch


def floated(
    evaluation: Evaluation,
    mass: float,
    lcg: float | None = None,
    tcg: float = 0.0,
    vcg: float | None = None,
    gm: float | None = None,
) -> Loaded:
    """Float her at this mass and G, in Sheerline's own axes."""
    return load(body(evaluation), evaluation.keys.water.density, mass, lcg, tcg, vcg, gm, evaluation.keys.units)


def floated_as_stated(evaluation: Evaluation, mass: float, lcg: float | None, tcg: float, vcg: float | None) -> Loaded:
    """Floated with the G that the file states, and otherwise with this one."""
    frame = body(evaluation).shape.hull.frame
    keys = evaluation.keys.loading
    x, y, z, gm = keys.lcg, keys.tcg, keys.vcg, keys.gm
    lcg, tcg = lcg if x is None else frame.x_in(x), tcg if y is None else frame.y_in(y)
    return floated(evaluation, mass, lcg, tcg, vcg if z is None else frame.z_in(z), gm)


@stage
def assumed_loading(evaluation: Evaluation) -> Loaded:
    """Float her at the mass and G of her file. With no LCG she floats level, and with no VCG that is estimated."""
    keys, notes = evaluation.keys.loading, evaluation.notes
    is_open = keys.vcg is None and keys.gm is None
    vcg = mass_spread(evaluation).vcg if is_open and can_be_weighed(evaluation) else None
    loaded = floated_as_stated(evaluation, stated_or_design_mass(evaluation), None, 0.0, vcg)
    frame, (x, _, z) = loaded.body.shape.hull.frame, loaded.gravity
    notes.fill("loading.lcg", keys.lcg, frame.x_out(x), "floats her level", LENGTH)
    if is_open and not evaluation.keys.stability.inclining:
        how = "G is taken in the waterline" if vcg is None else "from her ballast and her estimated weights"
        notes.estimate("loading.vcg", frame.z_out(z), how, LENGTH)
    return as_inclined(evaluation, loaded)
