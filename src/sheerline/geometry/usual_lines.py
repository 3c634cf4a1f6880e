"""The shape variables of a plain yacht, for those that a boat file leaves out."""

from dataclasses import MISSING, fields
from typing import Any

from sheerline.boat.hull import HullTable
from sheerline.geometry.parametric import Lines
from sheerline.kinds.hulls import FEATURES
from sheerline.notes import Notes
from sheerline.units import ANGLE, LENGTH, NUMBER

_PROPORTIONS = {
    "beam_on_deck": 0.31,
    "deck_height_bow": 0.12,
    "deck_height_transom": 0.1,
    "transom_height": 0.015,
    "canoe_draft": 0.045,
}
"""Of a plain cruising yacht, in lengths on deck; ours."""


def completed_lines(table: HullTable, notes: Notes) -> Lines:
    """The shape variables, with those of a plain yacht where the table is silent."""
    values: dict[str, Any] = {}
    for field in fields(Lines):
        given, key = getattr(table, field.name), f"hull.{field.name}"
        if given is not None:
            values[field.name] = given
        elif field.default is MISSING:
            share = _PROPORTIONS[field.name]
            values[field.name] = notes.fill(
                key, None, share * values["length_on_deck"], f"{share} of the length", LENGTH
            )
        elif field.name not in FEATURES:
            dimension = ANGLE if field.name.endswith("rake") else NUMBER
            values[field.name] = notes.fill(key, None, field.default, "that of a plain yacht", dimension)
    lines = Lines(**values)
    if (
        table.sheer_height is not None
        and lines.deck_height_transom < min(lines.sheer_height, 1) * lines.deck_height_bow
    ):
        notes.warn(
            "hull.sheer_height",
            "The transom is lower than hull.sheer_height, so the sheer runs on down through that point.",
        )
    _warn_of_idle_features(lines, notes)
    return lines


def _warn_of_idle_features(lines: Lines, notes: Notes) -> None:
    if lines.stem_curve and lines.bow_rake <= 0:
        notes.warn("hull.stem_curve", "The stem curves within its overhang, and she has none. Increase hull.bow_rake.")
    if lines.chines > 1 and not lines.bilge_tightness:
        notes.warn("hull.chines", "Her chines share the bilge, and she has none. Increase hull.bilge_tightness.")
    if (lines.topside_flare or lines.topside_change_bow) and not lines.topside_chine:
        notes.warn("hull.topside_chine", "She has no topside chine to shape. Give hull.topside_chine.")
