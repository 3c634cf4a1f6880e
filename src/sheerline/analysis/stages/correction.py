"""The correction that a boat names, as it applies to her."""

import math
from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.flotation import flotation
from sheerline.constants import GRAVITY, KNOT
from sheerline.errors import Unavailable
from sheerline.formats.correction_file import read_correction
from sheerline.sailing.correction import FORM, Correction, Floats, form_of

_UNLIKE = 1.25
"""A hull is unlike those of the data if one of her proportions lies outside theirs by this factor."""


@dataclass(frozen=True, eq=False)
class Applied:
    fitted: Correction
    file: str
    design: dict[str, float]
    wave_knots: float
    """The speed at which her Froude number is 1."""
    strength: float
    """What is left of it, for a design that lies beyond its hulls."""

    def on_resistance(self, knots: Floats, heel: Floats) -> Floats:
        return self.fitted.factor(knots / self.wave_knots, heel, self.design)

    def share(self, knots: Floats, heel: Floats) -> Floats:
        """How much of a correction to resistance is left in these states."""
        at = self.fitted.places(knots / self.wave_knots, heel, self.design)
        return self.fitted.surface.strength(at.reshape(-1, at.shape[-1])).reshape(at.shape[:-1])

    def on_speed(self, tws: Floats, twa: Floats) -> Floats:
        return self.fitted.factor(tws, twa, self.design)


@stage
def correction(evaluation: Evaluation) -> Applied | None:
    file = evaluation.keys.correction.file
    if file is None:
        return None
    fitted: Correction = file.parsed("correction", lambda: read_correction(file.data, file.name))
    canoe, name, surface = flotation(evaluation).canoe, file.name.replace("\\", "/").rpartition("/")[2], fitted.surface

    def say(text: str) -> None:
        evaluation.notes.warn("resistance" if fitted.kind == "resistance" else "sailing", text)

    checked = "It has too few points to be checked"
    if fitted.error is not None:
        checked = f"Its cross-validated error is {fitted.error:.1%}"
    say(f"Her {fitted.kind} is corrected by {name}, from {fitted.source}: {coverage(fitted)}. {checked}.")
    design = {key: _given(evaluation, key) for key in fitted.variables}
    if lacking := [key for key, value in design.items() if math.isnan(value)]:
        say(f"{name} varies with {', '.join(lacking)}, which her file does not give. Its hulls' mean is taken.")
        design |= {key: float(surface.points[:, surface.axes.index(key)].mean()) for key in lacking}
    strength = float(surface.strength(fitted.places([0.0], 0.0, design), slice(2, None))[0])
    if strength < 0.95:
        say(f"She lies beyond the designs of {name}, so only {strength:.0%} of it is applied.")
    form = form_of(canoe.lwl, canoe.bwl, canoe.draft, canoe.volume)
    if (unlike := (form < fitted.forms[0] / _UNLIKE) | (form > fitted.forms[1] * _UNLIKE)).any():
        say(f"Her {FORM[int(unlike.argmax())]} is unlike that of any hull of {name}, which may not suit her.")
    if (method := evaluation.keys.resistance.method) != fitted.method:
        say(f"{name} was fitted to {fitted.method}, but she uses {method}. Fit it again.")
    return Applied(fitted, name, design, math.sqrt(GRAVITY * canoe.lwl) / KNOT, strength)


def _given(evaluation: Evaluation, key: str) -> float:
    try:
        value = evaluation.read(key)
    except AttributeError:  # a key of a table that she does not have
        value = None
    return math.nan if value is None else float(value)


def coverage(fitted: Correction) -> str:
    """Where its data lie, in words."""
    first, second = (
        " to ".join(dict.fromkeys(f"{value:.3g}" for value in (column.min(), column.max())))
        for column in np.round(fitted.surface.points.T[:2], 2)
    )
    if fitted.kind == "resistance":
        return f"Froude number {first} at {second} degrees of heel, fading beyond"
    return f"{first} knots of wind at {second} degrees, fading beyond"


def resistance_factor(evaluation: Evaluation, knots: Floats) -> Floats:
    """On her upright resistance; 1 if she names no correction of it."""
    applied = correction(evaluation)
    if applied is None or applied.fitted.kind != "resistance":
        return np.ones_like(knots)
    return applied.on_resistance(knots, np.zeros_like(knots))


@stage
def named_correction(evaluation: Evaluation) -> Applied:
    applied = correction(evaluation)
    if applied is None:
        raise Unavailable("She names no correction. Give correction.file.")
    return applied
