"""Her mass and G as her file states or implies them, before any list of weights."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.shape import body
from sheerline.statics.body import Loaded, design_mass, load
from sheerline.units import LENGTH, MASS


def floats_on_weights(evaluation: Evaluation) -> bool:
    """Whether her mass and G come from her list of weights, so that the weight loop is closed."""
    switch = evaluation.keys.loading.from_weights
    return evaluation.keys.loading.items is not None if switch is None else switch


def estimates_weights(evaluation: Evaluation) -> bool:
    """Whether her list of weights holds our estimates, beside any items of the user's."""
    asked = evaluation.keys.weights.estimates
    return evaluation.keys.loading.items is None if asked is None else asked


def stated_or_design_mass(evaluation: Evaluation) -> float:
    """Her displacement as given, or else that at her design waterline."""
    mass: float | None = evaluation.keys.loading.displacement
    if mass is None:
        mass = design_mass(body(evaluation), evaluation.keys.water.density)
        evaluation.notes.estimate("loading.displacement", mass, "floats her at the design waterline", MASS)
    return mass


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
    """Float her at the mass and G of her file; what it leaves out floats her level at her design waterline."""
    loaded, notes = floated_as_stated(evaluation, stated_or_design_mass(evaluation), None, 0.0, None), evaluation.notes
    frame, (x, _, z) = loaded.body.shape.hull.frame, loaded.gravity
    notes.fill("loading.lcg", evaluation.keys.loading.lcg, frame.x_out(x), "floats her level", LENGTH)
    if evaluation.keys.loading.gm is None:
        notes.fill("loading.vcg", evaluation.keys.loading.vcg, frame.z_out(z), "G is taken in the waterline", LENGTH)
    return loaded
