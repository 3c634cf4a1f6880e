"""Every check of her soundness, gathered from the stages that make them."""

from dataclasses import dataclass
from typing import Any

from sheerline.analysis.evaluation import Evaluation, Stage, stage
from sheerline.analysis.stages.afloat_checks import afloat_checks
from sheerline.analysis.stages.foil_checks import ballast_checks, keel_checks, steering_checks, stock_checks
from sheerline.analysis.stages.hull_checks import plating_checks, sail_carrying_checks
from sheerline.analysis.stages.hull_count import multihull
from sheerline.analysis.stages.rig_checks import rig_checks
from sheerline.errors import Unavailable
from sheerline.soundness.check import Check, total_shortfall
from sheerline.units import System

GROUPS: dict[str, Stage[tuple[Check, ...]]] = {
    "keel": keel_checks,
    "ballast": ballast_checks,
    "rudder stock": stock_checks,
    "steering": steering_checks,
    "rig": rig_checks,
    "power to carry sail": sail_carrying_checks,
    "plating": plating_checks,
    "flotation": afloat_checks,
}
"""The stage that checks each part of her. It gives no checks if she has no such part, and raises `Unavailable` if
she has one that cannot be checked."""


@dataclass(frozen=True, eq=False)
class Soundness:
    """Her checks, and the units in which their remedies are written."""

    checks: tuple[Check, ...]
    system: System

    @property
    def failed(self) -> list[Check]:
        """The worst first."""
        return sorted((check for check in self.checks if not check.passed), key=lambda check: check.margin)

    @property
    def shortfall(self) -> float:
        return total_shortfall(self.checks)

    def rows(self) -> list[dict[str, Any]]:
        """The checks as results give them."""
        return [
            {
                "name": check.name,
                "label": check.label,
                "value": check.value,
                "limit": check.limit,
                "unit": check.dimension.unit,
                "margin": check.margin,
                "passed": check.passed,
                "remedy": None if check.passed else check.remedy().text(self.system),
            }
            for check in self.checks
        ]


@stage
def soundness(evaluation: Evaluation) -> Soundness:
    """All the checks that apply to her, with a warning for each part that could not be checked."""
    checks: list[Check] = []
    for part, group in GROUPS.items():
        try:
            checks += group(evaluation)
        except Unavailable as lack:
            evaluation.notes.warn("soundness", f"Her {part} was not checked for soundness. {lack}")
    return Soundness(tuple(checks), evaluation.keys.units)


@stage
def is_sound(evaluation: Evaluation) -> bool:
    """Whether she passes every check, with a warning and its remedy for each that she fails."""
    found = soundness(evaluation)
    for check in found.failed:
        text = f"She is not sound. {check.finding(found.system)} {check.remedy().text(found.system)}"
        evaluation.notes.warn("soundness.sound", text)
    if not found.failed and multihull(evaluation):
        raise Unavailable("A multihull is never called sound, since her crossbeams are not checked.")
    return not found.failed
