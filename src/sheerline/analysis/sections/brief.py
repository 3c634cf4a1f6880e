"""The measures of the owner's brief."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.brief import checklist
from sheerline.units import NUMBER

# fmt: off
SECTION = Section("brief", "The owner's brief", (
    Measure("met", NUMBER, "Brief met", "Whether every requirement that has a measure is met.", checklist,
            lambda c: not c.unmet, kind="flag", headline=True),
    Measure("unmet", NUMBER, "Requirements not met", "How many.", checklist),
    Measure("shortfall", NUMBER, "Shortfall on the brief", "The sum of the misses, each as a share of its limit.",
            checklist, lambda c: sum(check.shortfall for check in c.checks)),
    Measure("checks", NUMBER, "Checklist", "Each requirement, the value reached, and whether it is met.", checklist,
            kind="table"),
), lambda evaluation: bool(evaluation.boat.brief))
# fmt: on
