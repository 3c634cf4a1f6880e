"""The shapes from which a new hull starts. All are ours, drawn by eye beside the styles of `statics/styles.py`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace


@dataclass(frozen=True, kw_only=True)
class HullForm:
    """A hull without her size."""

    bow_height: float
    """Of the stem head, over her mean freeboard."""
    stern_height: float
    """Of the sheer at the transom, over that at the stem."""
    transom_height: float
    """Of its foot above the water, in lengths on deck."""
    shape: Mapping[str, float]
    """The shape variables of ``[hull]`` that have no length in them."""

    def reshaped(self, **variables: float) -> "HullForm":
        return replace(self, shape={**self.shape, **variables})


DEVELOPABLE = {
    "chines": 3,
    "deadrise": 0.14,
    "deadrise_change_bow": -0.14,
    "deadrise_change_stern": 0.0,
    "flare": 0.24,
    "flare_change_bow": 0.0,
    "bilge_tightness": 0.72,
    "bilge_change_bow": -0.45,
    "forefoot": 0.05,
    "stem_curve": 0.0,
    "garboard": 0.0,
}
"""Sections whose panels twist so little toward the stem that plywood takes them, whatever her profile and plan."""

MODERN = HullForm(
    bow_height=1.17,
    stern_height=0.8,
    transom_height=0.012,
    shape={
        "bow_rake": 17,
        "transom_rake": -6,
        "sheer_height": 0.785,
        "sheer_position": 0.8,
        "transom_beam": 0.78,
        "beam_position": 0.6,
        "deadrise": 0.12,
        "flare": 0.08,
        "bilge_tightness": 0.78,
        "forefoot": 0.1,
        "bow_fullness": 0.55,
        "bow_rocker": 0.5,
        "stern_rocker": 0.45,
        "deadrise_change_bow": 0.3,
    },
)
SPORTING = replace(MODERN, bow_height=1.13, stern_height=0.84).reshaped(
    bow_rake=7, transom_rake=0, sheer_height=0.835, sheer_position=0.9, transom_beam=0.84, beam_position=0.64,
    deadrise=0.08, bow_fullness=0.52,
)  # fmt: skip
RACING = replace(SPORTING, bow_height=1.12, stern_height=0.83, transom_height=0.006).reshaped(
    bow_rake=2, sheer_height=0.83, sheer_position=1.0, transom_beam=0.88, beam_position=0.7, deadrise=0.05,
    flare=0.24, bilge_tightness=0.82, stern_rocker=0.42, flare_change_bow=-0.15,
)  # fmt: skip
SEAGOING = replace(MODERN, bow_height=1.22, stern_height=0.79, transom_height=0.02).reshaped(
    bow_rake=30, transom_rake=-14, sheer_height=0.745, sheer_position=0.7, transom_beam=0.64, beam_position=0.56,
    deadrise=0.2, bilge_tightness=0.85, stem_curve=0.15, stern_rocker=0.48, deadrise_change_stern=0.25,
)  # fmt: skip
DAYBOAT = replace(MODERN, bow_height=1.22, stern_height=0.77, transom_height=0.018).reshaped(
    bow_rake=24, transom_rake=-18, sheer_height=0.73, sheer_position=0.72, transom_beam=0.7, beam_position=0.56,
    stem_curve=0.25,
)  # fmt: skip
CLASSIC = replace(SEAGOING, bow_height=1.28, stern_height=0.76, transom_height=0.0).reshaped(
    bow_rake=38, transom_rake=-25, sheer_height=0.68, sheer_position=0.68, transom_beam=0.58, beam_position=0.54,
    deadrise=0.24, flare=0.05, forefoot=0.05, stem_curve=0.4, garboard=0.5, bow_rocker=0.45, stern_rocker=0.52,
    deadrise_change_stern=0.6,
)  # fmt: skip
