"""The height of G from the inclining test or the roll period in her file."""

import math
from functools import partial

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.rig_and_foils import has_rig
from sheerline.errors import InputError
from sheerline.seakeeping.gyradii import usual_roll_gyradius
from sheerline.statics.body import Loaded, load
from sheerline.statics.inclining import MeasuredG, heel_of, inclined_g, rolled_g, vcg_by_reading, wet_gyradius
from sheerline.units import LENGTH, show

_LEAST_HEEL, _GREATEST_HEEL = 1, 6
"""Degrees. Less is hard to read, and more shifts whatever is loose aboard."""
_NOTABLE_SCATTER = 0.1
"""Of GM, between the highest and the lowest reading."""


def with_vcg(evaluation: Evaluation, loaded: Loaded, vcg: float) -> Loaded:
    """The same boat with G at another height."""
    x, y, _ = loaded.gravity.tolist()
    return load(loaded.body, loaded.density, loaded.mass, x, y, vcg, system=evaluation.keys.units)


def as_inclined(evaluation: Evaluation, loaded: Loaded) -> Loaded:
    """With G where her inclining test puts it, if she has had one."""
    readings = evaluation.keys.stability.inclining
    if not readings:
        return loaded
    vcg, (bottom, top) = inclined_g(loaded, readings).vcg, loaded.body.shape.hull.bounds
    deepest = min([bottom[2], *(mesh.vertices[:, 2].min() for mesh in loaded.body.shape.additions)])
    if not deepest < vcg < top[2] + loaded.body.shape.hull.beam:
        where = "below her keel" if vcg <= deepest else "far above her deck"
        raise InputError(f"stability.inclining: these readings put G {where}. Check their units, and her displacement.")
    inclined = with_vcg(evaluation, loaded, vcg)
    _warn_of_a_poor_test(evaluation, inclined)
    return inclined


def _warn_of_a_poor_test(evaluation: Evaluation, inclined: Loaded) -> None:
    readings, keys = evaluation.keys.stability.inclining, evaluation.keys.loading
    warn = partial(evaluation.notes.warn, "hydrostatics.gm")
    if keys.vcg is not None or keys.gm is not None:
        warn("The inclining test sets the height of G, so loading.vcg and loading.gm are not used.")
    if keys.displacement is None:
        warn("An inclining test needs her true mass. Weigh her, and give loading.displacement.")
    if any(not _LEAST_HEEL <= math.degrees(heel_of(reading)) <= _GREATEST_HEEL for reading in readings):
        warn(f"An inclining reading lies outside {_LEAST_HEEL} to {_GREATEST_HEEL} degrees of heel. Change the weight.")
    heights = [vcg_by_reading(inclined, reading) for reading in readings]
    if (scatter := max(heights) - min(heights)) > _NOTABLE_SCATTER * abs(inclined.gm):
        warn(
            f"The inclining readings differ by {show(scatter, LENGTH, evaluation.keys.units, 2)} in the height of G. "
            "Look for a taut line, wind, or water in the bilge, and repeat them."
        )


def g_by_roll(evaluation: Evaluation, loaded: Loaded, period: float) -> MeasuredG:
    """Where her roll period alone would put G."""
    dry = evaluation.keys.seakeeping.roll_gyradius or usual_roll_gyradius(loaded.body.shape.hull, has_rig(evaluation))
    return rolled_g(loaded, period, wet_gyradius(loaded, dry))
