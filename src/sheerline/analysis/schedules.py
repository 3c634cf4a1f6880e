"""Her weights and her bill of materials as plain tables, in metric units, for CSV or xlsx."""

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.cost import costing
from sheerline.analysis.stages.weights import weight_schedule, weight_totals

Rows = tuple[list[str], list[list[object]]]


def weight_rows(evaluation: Evaluation) -> Rows:
    """The header, every item, and their total. The table reads back in as ``loading.items``."""
    lengths = ("lcg", "tcg", "vcg", "length", "width", "height")
    whole = weight_totals(evaluation)
    rows: list[list[object]] = [
        [item.name, item.group, round(item.mass, 6), *(round(getattr(item, key), 6) for key in lengths), item.source]
        for item in weight_schedule(evaluation).items
    ]
    rows.append(["Total", "", *(round(value, 6) for value in (whole.mass, whole.lcg, whole.tcg, whole.vcg))])
    return ["name", "group", "mass_kg", *(f"{key}_m" for key in lengths), "source"], rows


def material_rows(evaluation: Evaluation) -> Rows:
    """The header, the materials, the labour, and their total."""
    bill = costing(evaluation)
    rows: list[list[object]] = [
        [line.item, kind, round(line.quantity, 3), line.unit, round(line.price, 2), round(line.cost, 2), bill.currency]
        for kind, lines in (("material", bill.materials), ("labour", bill.jobs))
        for line in lines
    ]
    for row in rows:
        row.append("Sheets of 1.22 by 2.44 m." if row[3] == "sheets" else "")
    note = "Default prices are only illustrative."
    rows.append(["Total", "", None, "", None, round(bill.total, 2), bill.currency, note])
    return ["item", "kind", "quantity", "unit", "price", "cost", "currency", "note"], rows
