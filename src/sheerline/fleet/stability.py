"""The estimated stability of each boat of a fleet. A row of a sheet has a hull fitted to her figures for it."""

from dataclasses import dataclass, field
from functools import partial

from sheerline.analysis.result import Analysis
from sheerline.analysis.urgency import Urgency, attention
from sheerline.analysis.view import view_of
from sheerline.boat.model import Boat
from sheerline.errors import InputError
from sheerline.fleet.fleet import Fleet
from sheerline.formats.fleet_sheet import Spec
from sheerline.formats.sheet_boat import boat_of
from sheerline.processes import in_parallel
from sheerline.units import System

_MEASURES = ("sure_category", "category", "vanishing_angle_range", "stix_range", "gravity_source")


@dataclass(frozen=True)
class StabilityEstimate:
    """The measures of the same names, and what should be known of them."""

    sure_category: str | None = None
    category: str | None = None
    vanishing_angle_range: list[float] | None = None
    stix_range: list[float] | None = None
    gravity_source: str | None = None
    warnings: list[str] = field(default_factory=list)


def stability_of_fleet(fleet: Fleet) -> list[StabilityEstimate]:
    """Row by row, found on every core."""
    members = [fleet.analyses[row].boat if row in fleet.analyses else spec for row, spec in enumerate(fleet.specs)]
    return [
        found
        for found in in_parallel(partial(stability_of, system=fleet.system), members)
        if isinstance(found, StabilityEstimate)
    ]


def stability_of(member: Boat | Spec, system: System) -> StabilityEstimate:
    """If she cannot be analysed, its warning says why."""
    if isinstance(member, Spec) and member.suspect and not member.error:
        return StabilityEstimate(warnings=["Her figures are in doubt, so her stability is not estimated."])
    keys = [f"stability.{name}" for name in _MEASURES]
    try:
        analysis = Analysis(member if isinstance(member, Boat) else boat_of(member, system), keys)
    except InputError as error:
        return StabilityEstimate(warnings=[str(error)])
    concerns = attention(view_of(analysis).notes().warnings, {*keys, "stability"}.__contains__).concerns
    warnings = [each.text for each in concerns if each.urgency in (Urgency.SAFETY, Urgency.MISSING)]
    return StabilityEstimate(**analysis["stability"], warnings=warnings)
