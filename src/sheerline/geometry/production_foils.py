"""The keel and rudder of a boat whose lines are not known, as production boats of her weight and draft have them.

Certificates' wetted areas show that real foils follow a boat's weight more closely than her sails. Her stated ballast
sizes nothing here, so that less of it can never deepen a bulb. See docs/methods/estimates.md.
"""

import math
from dataclasses import dataclass
from typing import Any

from sheerline.boat.foil import KeelTable, RudderTable
from sheerline.constants import SEA_WATER_DENSITY
from sheerline.geometry.fleet_fit import FLEET_FIT
from sheerline.geometry.foil_rules import longest_root
from sheerline.geometry.hull import Hull
from sheerline.geometry.planform import Bulb
from sheerline.geometry.proportions import BY_FLEET, usual_draft
from sheerline.kinds.foils import BULB_KEEL, BULB_KEYS, FIN_KEEL, KEELS, RUDDERS, SPADE_RUDDER, FoilKind, implied_kind
from sheerline.notes import Notes
from sheerline.units import LENGTH

_MIDDLING_SPAN = 1.5
"""Of a keel, in metres."""

# All ours.
_MOST_IN_KEEL = 0.55
"""Of her displacement."""
_PACKED_LEAD = 10_800.0
"""What a cubic metre of keel holds, kg."""
_SECTION_AREA = 0.075
"""That of a fin 12% thick, over its chord squared."""
_FIN_GROWTH = 1.3
"""A fin's chord grows to hold its ballast. One that would grow by more than this has a bulb instead."""
_LEAST_IN_BULB = 0.35
"""Of the keel's ballast, where it has a bulb."""
_BULB_SLENDERNESS, _DEEPEST_BULB = 5.5, 0.35
"""A bulb's length over its diameter, and the most of the span that its diameter takes."""
_BOARD_PLACES = (0.3, 0.4, 0.5)
"""Where the head of a board may lie, in lengths on deck."""
_LEAST_SPAN = 0.5
"""Of a keel whose draft is not given, over the hull's own draft."""
_RUDDER_AREA, _RUDDER_DEPTH = 0.4, 0.85
"""Its area over the fin's, and its greatest span over her draft."""
_DINGHY_MASS, _DINGHY_LENGTH = 12.0, 6.2
"""A dinghy weighs less than this many kilograms for each square metre of LOA squared, and is shorter than this."""

_CHORDS = frozenset({"root_chord", "tip_chord"})
_DEPTHS = frozenset({"span", "draft"})


def is_dinghy(loa: float, mass: float) -> bool:
    """Whether she is too light for her length to carry ballast, so that her crew keep her upright."""
    return loa < _DINGHY_LENGTH and mass < _DINGHY_MASS * loa**2


def keel_ballast_share(span: float) -> float:
    """The share of her displacement that a production keel of this span is built to hold."""
    depth = max(span, 0.0) / _MIDDLING_SPAN
    return float(min(FLEET_FIT.keel_ballast * depth**FLEET_FIT.keel_ballast_by_depth, _MOST_IN_KEEL))


@dataclass(frozen=True)
class ProductionFoils:
    """Completes the tables of her keel and rudder. What it leaves open, `foil_rules` sizes for her sails."""

    hull: Hull
    volume: float
    """That of the whole boat, m3."""
    notes: Notes

    @property
    def _fin_area(self) -> float:
        return float(FLEET_FIT.keel_area * self.volume ** (2 / 3))

    def keel(self, table: KeelTable) -> KeelTable:
        """With a draft, a root chord and any bulb, unless its chords are given."""
        given = table.model_fields_set
        if given & _CHORDS:
            return table
        sizes: dict[str, Any] = {}
        hull_draft = self.hull.canoe_draft
        draft = table.draft or hull_draft + (table.span or 0.0)
        if not given & _DEPTHS:
            draft = sizes["draft"] = max(usual_draft(self.hull.loa, self.volume), (1 + _LEAST_SPAN) * hull_draft)
        kind = table.traits or implied_kind(KEELS, given)
        if draft > hull_draft and not (kind and kind.full_length):
            sizes |= self._blade_and_bulb(table, kind, draft - hull_draft)
        return table.model_copy(update=self._noted("keel", sizes))

    def _blade_and_bulb(self, table: KeelTable, kind: FoilKind | None, span: float) -> dict[str, Any]:
        """Sizes at which they hold what such a keel usually does."""
        needed = keel_ballast_share(span) * self.volume * SEA_WATER_DENSITY / _PACKED_LEAD
        mean_chord = self._fin_area / span
        if kind and kind.pair:
            needed, mean_chord = needed / 2, mean_chord * kind.area_share / FIN_KEEL.area_share
        in_fin = _SECTION_AREA * mean_chord**2 * span
        growth = math.sqrt(max(needed / in_fin, 1.0))
        sizes: dict[str, Any] = {}
        if kind is None:
            kind = BULB_KEEL if growth > _FIN_GROWTH else FIN_KEEL
            sizes["kind"] = kind.name
        may_have_bulb = set(BULB_KEYS) <= set(kind.keys)
        if kind.has_bulb or (may_have_bulb and growth > _FIN_GROWTH):
            if table.model_fields_set.isdisjoint(BULB_KEYS):
                sizes |= _bulb_sizes(max(needed - in_fin, _LEAST_IN_BULB * needed), span)
        elif kind.ballast_share is None:
            mean_chord *= min(growth, _FIN_GROWTH)
        taper = table.taper if isinstance(table.taper, float) else kind.taper
        longest = longest_root(self.hull, span)
        if kind.swings:  # raised, it lies under her deck with its chord upright
            places = (share * self.hull.length for share in _BOARD_PLACES)
            longest = min(longest, *(self.hull.sheer_height(x) - self.hull.bottom_height(x) for x in places))
        return sizes | {"root_chord": min(2 * mean_chord / (1 + taper), longest)}

    def rudder(self, table: RudderTable, keel_draft: float) -> RudderTable:
        """With a span and a root chord, unless any size is given, or her keel sets its span."""
        kind = table.traits or implied_kind(RUDDERS, table.model_fields_set) or SPADE_RUDDER
        if table.model_fields_set & (_CHORDS | _DEPTHS) or kind.on_keel:
            return table
        area = _RUDDER_AREA * self._fin_area * kind.area_share / SPADE_RUDDER.area_share
        span = min(math.sqrt(kind.aspect * area), _RUDDER_DEPTH * keel_draft)
        if kind.on_transom:  # its span starts above the water
            span += max(float(self.hull.keel_line[-1, 1]), 0.0)
        root_chord = min(2 * area / span / (1 + kind.taper), span)
        return table.model_copy(update=self._noted("rudder", {"span": span, "root_chord": root_chord}))

    def _noted(self, table: str, sizes: dict[str, Any]) -> dict[str, Any]:
        for key, value in sizes.items():
            if isinstance(value, str):
                self.notes.estimate(f"{table}.{key}", value, "usual for her draft and weight")
            else:
                self.notes.estimate(f"{table}.{key}", value, BY_FLEET, LENGTH)
        return sizes


def _bulb_sizes(volume: float, span: float) -> dict[str, float]:
    """A bulb of this volume, or as near to it as the span allows."""
    diameter = min((volume / Bulb(_BULB_SLENDERNESS, 1.0).volume) ** (1 / 3), _DEEPEST_BULB * span)
    return {"bulb_length": _BULB_SLENDERNESS * diameter, "bulb_diameter": diameter}
