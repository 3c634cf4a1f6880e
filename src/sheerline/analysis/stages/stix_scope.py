"""The boats that STIX cannot judge, and what applies to them instead."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull_count import multihull
from sheerline.analysis.stages.loading import loading
from sheerline.analysis.stages.part_masses import ballast_mass
from sheerline.geometry.production_foils import is_dinghy

MULTIHULL_GZ = (
    "She is a multihull, and the hull drawn for her is a monohull's, so she gets no GZ curve. "
    "Give her particulars with hull.kind, or her real shape in hull.file; "
    "or, if she has one hull, set hull.multihull = false."
)
_MULTIHULL = (
    "A multihull gets no STIX or design category, since she does not right herself. ISO 12217-2 judges her instead by "
    "the wind in which she must reef, and by whether she floats, and her crew can escape, once she is inverted."
)
_DINGHY = (
    "An unballasted dinghy gets no STIX or design category, since her crew keep her upright. ISO 12217 (part 3, under "
    "6 m) gives her C or D by trials afloat: recovery from a capsize or a knockdown, or her stiffness in a wind. "
    "If she carries ballast, give loading.ballast."
)
_LONGEST_DINGHY, _HEAVIEST_DINGHY = 6.0, 300.0
"""Metres and kilograms. With no ballast, a boat under either is stood up by her crew; ours."""
_NO_BALLAST = 0.02
"""Less than this share of her displacement counts as none."""


@stage
def why_no_stix(evaluation: Evaluation) -> str | None:
    """What she is told, if STIX does not apply to her."""
    if multihull(evaluation):
        return _MULTIHULL
    loaded = loading(evaluation)
    length, mass = loaded.body.shape.hull.loa, loaded.mass
    if length >= _LONGEST_DINGHY and mass >= _HEAVIEST_DINGHY:
        return None
    ballast = evaluation.keys.keel.mass or ballast_mass(evaluation)
    unballasted = is_dinghy(length, mass) if ballast is None else ballast < _NO_BALLAST * mass
    return _DINGHY if unballasted else None
