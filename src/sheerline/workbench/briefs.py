"""The form of a brief, and the answer that its run gives."""

from sheerline.boat.keys import Choice, Quantity
from sheerline.boat.table import key_of
from sheerline.concept.answer import answer_of
from sheerline.concept.brief import BriefTable
from sheerline.errors import InputError
from sheerline.report.charts import unit_text
from sheerline.report.page import blocks_html
from sheerline.report.run_answer import answer_parts
from sheerline.study.run import Run
from sheerline.workbench.fields import Json

_LABELS = {
    "use": "Use",
    "max_length": "Length, at most",
    "berths": "Berths",
    "people": "People aboard",
    "max_beam": "Beam, at most",
    "max_draft": "Draft, at most",
    "max_draft_raised": "Draft, raised",
    "max_displacement": "Weight, at most",
    "max_cost": "Cost, at most",
    "min_headroom": "Headroom",
    "category": "Category",
    "material": "Material",
    "keel": "Keel",
    "rig": "Rig",
    "name": "Name",
    "relatives": "Takes after",
    "priorities": "Matters most",
}
"""The keys that the form offers, in its order. A brief's file can say more."""


def form_fields() -> list[Json]:
    """Each with its choices, or with its unit in each system."""
    fields = []
    for name, label in _LABELS.items():
        key = key_of(BriefTable, name)
        assert key is not None
        field: Json = {
            "name": name,
            "label": label,
            "doc": key.doc,
            "needed": BriefTable.model_fields[name].is_required(),
        }
        if isinstance(key, Choice):
            field["options"] = key.options
        elif isinstance(key, Quantity):
            field["unit"] = {system: unit_text(key.dimension, system) for system in ("metric", "imperial")}
        fields.append(field)
    return fields


def answer_view(run: Run) -> Json:
    """The first part of her report, and the designs that it shows."""
    if (answer := answer_of(run)) is None:
        raise InputError(f"{run.folder.name} has no answer: it was not made from a brief, or has found no boat.")
    designs = [(answer.id, "your boat"), *((each.id, each.title.lower()) for each in answer.alternatives)]
    return {"html": blocks_html(answer_parts(answer)[0].blocks), "designs": designs}
