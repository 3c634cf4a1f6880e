"""The kinds of hull that a boat known by her particulars may be drawn as. All the proportions are ours."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sheerline.kinds.catalogue import Catalogue, Kind


@dataclass(frozen=True, kw_only=True)
class HullKind(Kind):
    """A kind of hull."""

    variables: Mapping[str, float] = field(default_factory=dict)
    """Shape variables that the fit holds, unless her file gives them. For a multihull, those of one hull."""
    particulars: Mapping[str, float] = field(default_factory=dict)
    """Particulars that are usual for it, in place of a plain yacht's."""
    hulls: int = 1


_SLENDER = {"prismatic": 0.58, "midship": 0.76}

ROUND_BILGE = HullKind(name="round-bilge")
CLASSIC = HullKind(
    name="classic",
    words="wine.?glass",
    variables={"stem_curve": 0.35, "garboard": 0.4, "deadrise_change_bow": 0.3, "deadrise_change_stern": 0.4},
    particulars={"midship": 0.63},
)
CATAMARAN = HullKind(name="catamaran", words=r"catamaran|^\s*cat\s*$", precedence=3, particulars=_SLENDER, hulls=2)
HULL_KINDS = Catalogue(
    ROUND_BILGE,
    CLASSIC,
    HullKind(name="hard-chine", words="chine|v.?bottom", variables={"bilge_tightness": 0.0}),
    HullKind(name="multi-chine", words=r"(multi|double|triple)\W*chine", precedence=1, variables={"chines": 3}),
    HullKind(
        name="flat-bottom",
        words="sharpie|flat.?bottom|dory",
        precedence=1,
        variables={"bilge_tightness": 0.0, "deadrise": 0.0},
        particulars={"midship": 0.93},
    ),
    HullKind(
        name="pram",
        words=r"\bpram\b",
        precedence=2,
        variables={"bow_beam": 0.5, "forefoot": -0.6, "bilge_tightness": 0.0},
        particulars={"midship": 0.85, "prismatic": 0.6},
    ),
    HullKind(
        name="scow",
        words=r"\bscow\b",
        precedence=2,
        variables={"bow_roundness": 1.0, "forefoot": -0.6, "stem_curve": 0.8},
        particulars={"midship": 0.8, "prismatic": 0.6},
    ),
    CATAMARAN,
    HullKind(name="trimaran", words=r"trimaran|^\s*tri\s*$", precedence=3, particulars=_SLENDER, hulls=3),
)
