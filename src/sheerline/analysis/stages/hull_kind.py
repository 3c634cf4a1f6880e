"""The kind of hull that is fitted to her particulars."""

import re

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.geometry.hull_count import too_wide_for_one_hull
from sheerline.kinds.hull_kinds import CATAMARAN, HULL_KINDS, ROUND_BILGE, HullKind

_MULTIHULL_WORDS = re.compile(r"\b(catamaran|trimaran|multihull|proa)\b", re.IGNORECASE)
_LOPSIDED = re.compile(r"\b(proa|outrigger)\b", re.IGNORECASE)
_BALLASTED = 0.15
"""Of her displacement. With more ballast than this she has one hull, however wide she is."""
_WIDEST_MONOHULL = 0.56
"""Beam over length."""


def said_to_be_multihull(evaluation: Evaluation) -> bool:
    """By her file's word, or else by her name."""
    said = evaluation.keys.hull.multihull
    return _MULTIHULL_WORDS.search(evaluation.keys.name) is not None if said is None else said


@stage
def hull_kind(evaluation: Evaluation) -> HullKind:
    """As her file names it. Else she is a plain yacht, unless her words or her build make her a multihull."""
    keys, notes = evaluation.keys.hull, evaluation.notes
    if keys.kind is not None:
        return HULL_KINDS[keys.kind]
    if not keys.source.shape_is_estimated or keys.multihull is False:
        return ROUND_BILGE
    if said_to_be_multihull(evaluation) or keys.hull_beam is not None:
        if _LOPSIDED.search(evaluation.keys.name):
            return ROUND_BILGE  # no kind is like her, so she gets no GZ
        named = HULL_KINDS.named_in(evaluation.keys.name)
        kind = named if named is not None and named.hulls > 1 else CATAMARAN
        notes.estimate("hull.kind", kind.name, "from her name" if kind is named else "the usual multihull")
        return kind
    length, beam = keys.loa or keys.lwl, keys.beam
    if length and beam and _is_built_like_a_multihull(evaluation, length, beam):
        notes.estimate("hull.kind", CATAMARAN.name, "from her proportions")
        notes.warn(
            "hull.kind",
            "She is too wide, light and unballasted for one hull, and is drawn as a catamaran. "
            "Give hull.kind to confirm it, or set hull.multihull = false.",
        )
        return CATAMARAN
    if length and beam and beam > _WIDEST_MONOHULL * length:
        notes.warn("hull.kind", "She is very wide, but is drawn as one hull. If she has more, give hull.kind.")
    return ROUND_BILGE


def _is_built_like_a_multihull(evaluation: Evaluation, length: float, beam: float) -> bool:
    loading, volume = evaluation.keys.loading, evaluation.keys.hull.canoe_volume
    mass = volume * evaluation.keys.water.density if volume else loading.displacement
    if not mass or not too_wide_for_one_hull(length, beam, mass):
        return False
    return (loading.ballast_ratio or (loading.ballast or 0.0) / mass) < _BALLASTED
