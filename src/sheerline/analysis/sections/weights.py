"""The measures of her weights."""

from operator import itemgetter

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.plans import worth_developing
from sheerline.analysis.stages.weights import ballast, gyradii, schedule, totals
from sheerline.units import FRACTION, LENGTH, MASS, NUMBER

# fmt: off
SECTION = Section("weights", "Weights", (
    Measure("mass", MASS, "Mass by weights", "The sum of every item, with margin and ballast.", totals),
    Measure("lcg", LENGTH, "LCG", "Longitudinal centre of gravity: its x.", totals),
    Measure("tcg", LENGTH, "TCG", "Transverse centre of gravity: its y.", totals),
    Measure("vcg", LENGTH, "VCG", "Vertical centre of gravity: its z, with the keel down.", totals),
    Measure("ballast", MASS, "Ballast", "The whole of the ballast group.", ballast, itemgetter(0)),
    Measure("ballast_ratio", FRACTION, "Ballast ratio", "That ballast over the mass.", ballast, itemgetter(1)),
    Measure("lightship", MASS, "Lightship", "All but the payload.", totals),
    Measure("payload", MASS, "Payload", "Water, fuel and stores; people only as weights.people gives them.", totals),
    Measure("margin_mass", MASS, "Margin", "The allowance for what was forgotten.", totals),
    *(Measure(f"{name}_gyradius", LENGTH, f"Gyradius in {name}", "Radius of gyration about G, with no added mass.",
              gyradii, itemgetter(k))
      for k, name in enumerate(("roll", "pitch", "yaw"))),
    Measure("feasible", NUMBER, "Ballast is feasible", "It is not negative, and it fits.", totals,
            kind="flag"),
    Measure("groups", NUMBER, "Groups", "The mass and centre of each group.", schedule,
            source="Larsson and Eliasson, by way of Zanella 2020, Table 22", kind="table"),
    Measure("items", NUMBER, "Items", "Every weight, listed or estimated.", schedule, kind="table"),
    Measure("subtotals", NUMBER, "Subtotal rows", "Those of the weight table, beside what their items come to.",
            schedule, kind="table"),
), lambda evaluation: evaluation.boat.loading.items is not None or worth_developing(evaluation),
needs="Her weights need loading.items, or a [structure] or [weights] table from which to estimate them.")
# fmt: on
