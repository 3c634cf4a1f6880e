"""One design's evaluation. A failure is a result, with a reason."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from sheerline.analysis.result import measure_values, naming
from sheerline.analysis.stages.assumed_loading import floats_on_weights
from sheerline.analysis.stages.gravity import estimates_weights
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.errors import DesignError, InputError
from sheerline.study.definition import SOUNDNESS, Requirement, Study, Variable, value_of
from sheerline.study.formulas import Design
from sheerline.study.on_lines import on_her_lines

_REGRESSIONS = {
    "resistance.range_excess": ("resistance", "sailing", "engine"),
    "structure.range_excess": ("structure", "cost"),
}
"""Each measure of how far a hull lies outside a method's range, and the sections that rest on that method."""


@dataclass(frozen=True)
class Outcome:
    """A design's measures, in the study's order; or why she has none."""

    values: tuple[Any, ...] = ()
    failure: str = ""
    """A few words, by which failures are counted."""
    detail: str = ""


def boat_of_design(study: Study, numbers: Sequence[float]) -> Boat:
    """The starting boat with a design's variables, and drawn to her waterline if the study asks for that."""
    boat = study.boat_with(numbers)
    if study.on_lines:
        with suppress(InputError):  # her analysis then says why she cannot be
            return on_her_lines(boat)
    return boat


def evaluate(study: Study, numbers: Sequence[float]) -> Outcome:
    try:
        boat = boat_of_design(study, numbers)
    except InputError as error:
        return Outcome(failure="its keys do not agree", detail=str(error))
    except Exception as error:  # one design's fault must not end a run of thousands
        return Outcome(failure="crashed", detail=f"{type(error).__name__}: {error}")
    return evaluate_boat(study, boat, {v.name: v.value(n) for v, n in zip(study.variables, numbers, strict=True)})


def evaluate_boat(study: Study, boat: Boat, variables: Mapping[str, Any]) -> Outcome:
    """Any boat by the study's measures. `variables` holds her value of each of its variables."""
    evaluation = evaluation_for(boat)
    try:
        values = {**variables, **measure_values(evaluation, _analysis_measures(study))}
        values |= {function.key: function.of(Design(boat)) for function in study.functions}
    except DesignError as error:
        return Outcome(failure=error.reason, detail=str(error))
    except InputError as error:
        return Outcome(failure="its keys do not agree", detail=str(error))
    except Exception as error:  # one design's fault must not end a run of thousands
        return Outcome(failure="crashed", detail=f"{type(error).__name__}: {error}")
    for derived in study.derived:
        values[derived.key] = derived.of(values)
    found = tuple(values[key] for key in study.stored_measures)
    for key in (*(each.key for each in study.objectives), *(each.key for each in study.requirements)):
        if values[key] is None:
            about = (key, key.partition(".")[0])
            said = [warning.text for warning in evaluation.all_notes().warnings if warning.key in about]
            return Outcome(found, f"no value for {key}", said[-1] if said else "")
    return Outcome(found)


def _analysis_measures(study: Study) -> list[str]:
    return [key for key in study.stored_measures if key not in study.own_keys]


def variables_of(study: Study, boat: Boat) -> dict[str, Any]:
    """A boat's own value of each variable, whether she gives it or has it estimated; None if she has none."""
    evaluation = evaluation_for(boat)
    with suppress(InputError):
        measure_values(evaluation, _analysis_measures(study))
    estimates = {estimate.key: estimate.value for estimate in evaluation.all_notes().estimates}

    def own(key: str) -> Any:
        given = value_of(boat, key)
        return estimates.get(key) if given is None else given

    def of(variable: Variable) -> Any:
        if not variable.other:
            return own(variable.key)
        over, under = (own(key) for key in variable.name.split(" / "))
        return over / under if over is not None and under else None

    return {variable.name: of(variable) for variable in study.variables}


def starting_numbers(study: Study) -> list[float]:
    """The starting boat as a design: NaN for a variable of which she has no value."""
    values = variables_of(study, study.boat)

    def number(variable: Variable, value: Any) -> float:
        if variable.choices:
            return float(variable.choices.index(value)) if value in variable.choices else math.nan
        return float(value) if isinstance(value, int | float) else math.nan

    return [number(variable, values[variable.name]) for variable in study.variables]


def range_limits(study: Study) -> dict[str, float]:
    """How far outside each regression in use a design may lie, and how unsound she may be: as the starting boat.

    This analyses her, so bad input that no design could mend is raised here, and the kernels get compiled.
    """
    sections = {key.partition(".")[0] for key in study.measures}
    evaluation = evaluation_for(study.boat)
    with suppress(DesignError):
        sections.update(name for function in study.functions for name in function.sections_read(study.boat))
    if floats_on_weights(evaluation) and estimates_weights(evaluation):
        sections.add("structure")
    own = {requirement.key for requirement in study.requirements}
    keys = [key for key, users in _REGRESSIONS.items() if sections.intersection(users) and key not in own]
    keys = [] if study.extrapolate else keys
    if study.sound and SOUNDNESS not in own:
        keys.append(SOUNDNESS)
    try:
        with naming(study.boat):
            values = measure_values(evaluation, [*keys, *_analysis_measures(study)])
    except DesignError:
        values = {}
    return {key: values.get(key) or 0.0 for key in keys}


def _limit_text(key: str, most: float) -> str:
    return "soundness" if key == SOUNDNESS and not most else f"{key} <= {most:.4g}"


def with_range_limits(study: Study, limits: Mapping[str, float]) -> Study:
    """The study with those limits, and no others of ours, among its requirements."""
    added = (Requirement(key, "<=", most, text=_limit_text(key, most), automatic=True) for key, most in limits.items())
    return replace(study, requirements=(*(each for each in study.requirements if not each.automatic), *added))
