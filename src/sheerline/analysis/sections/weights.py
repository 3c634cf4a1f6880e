"""The measures of her weights."""

from operator import itemgetter

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.construction_plans import covers_construction
from sheerline.analysis.stages.weights import ballast, gyradii, weight_schedule, weight_totals
from sheerline.units import FRACTION, LENGTH, MASS, NUMBER

# fmt: off
SECTION = Section("weights", "Weights", (
    Measure("mass", MASS, "Mass by weights", "The sum of every item, with margin and ballast.", weight_totals),
    Measure("lcg", LENGTH, "LCG", "Longitudinal centre of gravity: its x.", weight_totals),
    Measure("tcg", LENGTH, "TCG", "Transverse centre of gravity: its y.", weight_totals),
    Measure("vcg", LENGTH, "VCG", "Vertical centre of gravity: its z, with the keel down.", weight_totals),
    Measure("ballast", MASS, "Ballast", "The whole of the ballast group.", ballast, itemgetter(0)),
    Measure("ballast_ratio", FRACTION, "Ballast ratio", "That ballast over the mass.", ballast, itemgetter(1)),
    Measure("lightship", MASS, "Lightship", "All but the payload.", weight_totals),
    Measure("payload", MASS, "Payload", "Water, fuel and stores; people only as weights.people gives them.",
            weight_totals),
    Measure("margin_mass", MASS, "Margin", "The allowance for what was forgotten.", weight_totals),
    *(Measure(f"{name}_gyradius", LENGTH, f"Gyradius in {name}", "Radius of gyration about G, with no added mass.",
              gyradii, itemgetter(k))
      for k, name in enumerate(("roll", "pitch", "yaw"))),
    Measure("feasible", NUMBER, "Ballast is feasible", "It is not negative, and it fits.", weight_totals,
            kind="flag"),
    Measure("groups", NUMBER, "Groups", "The mass and centre of each group.", weight_schedule,
            source="Larsson and Eliasson, by way of Zanella 2020, Table 22", kind="table"),
    Measure("items", NUMBER, "Items", "Every weight, listed or estimated.", weight_schedule, kind="table"),
    Measure("subtotals", NUMBER, "Subtotal rows", "Those of the weight table, beside what their items come to.",
            weight_schedule, kind="table"),
), lambda evaluation: evaluation.boat.loading.items is not None or covers_construction(evaluation),
needs="Her weights need loading.items, or a [structure] or [weights] table from which to estimate them.")
# fmt: on
