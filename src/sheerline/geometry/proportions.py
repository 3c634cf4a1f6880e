"""What is usual in a boat of a length, beam and weight: waterline, freeboard, draft. See docs/methods/estimates.md.

Lengths are in metres and volumes in cubic metres. Each rule is fitted to ORC certificates of 2026.
"""

import math
from dataclasses import dataclass

from sheerline.geometry.fleet_fit import FLEET_FIT

BY_FLEET = "usual for her size and proportions, among ORC certificates"
"""How an estimate from these rules was found."""

LENGTH_RULE = (2.143, 0.605, 3.097, -2.94)
"""The log-odds of ORC's sailing length over LOA: a constant, then a factor on each of `proportions`."""
LENGTH_RULE_WITH_SAILS = (2.273, 0.556, 1.971, -0.648, 0.316, 0.739, 0.922)
"""The same where her sails are measured. They date her: a modern boat has a large main and short overhangs."""
OVERHANG_IN_LENGTH = 0.15
"""The share of her overhangs that ORC's sailing length takes in."""

_MIDDLING_LOA = 11.0
_MIDDLING_BEAM, _MIDDLING_HEFT, _MIDDLING_DRAFT, _MIDDLING_CLOTH = 0.32, 0.16, 0.19, 0.62
"""In LOA: her beam, the cube root of her volume, her draft; and main and jib together, in LOA squared."""
_MIDDLING_MAIN_OVER_JIB = 1.15
_FLEET_SPANS = (1.1, 0.7, 0.5, 0.6, 0.7, 1.2)
"""How far each of `proportions` runs in the fleet, either way."""
_YACHT_LENGTHS = (6.0, 25.0)
"""A tank model or a ship takes the proportions of the nearest yacht."""

_MIDDLING_IMMERSION = 0.044
"""Canoe volume over LWL times beam squared."""
_WATERLINE_BEAMS = (0.64, 0.93)
"""The least and greatest BWL over beam."""
_LEAST_FREEBOARD, _GREATEST_FREEBOARD = 0.07, 0.125
"""In LOA; ours."""


@dataclass(frozen=True, kw_only=True)
class MeasuredSails:
    """What a certificate says of her besides length, beam and weight."""

    draft: float
    main_area: float
    jib_area: float
    mizzen_area: float = 0.0


def proportions(loa: float, beam: float, volume: float, sails: MeasuredSails | None = None) -> list[float]:
    """Her length, beam and volume, then her draft, sail area and main over jib, as ln(hers / a middling boat's)."""
    ratios = [
        min(max(loa, _YACHT_LENGTHS[0]), _YACHT_LENGTHS[1]) / _MIDDLING_LOA,
        beam / loa / _MIDDLING_BEAM,
        volume ** (1 / 3) / loa / _MIDDLING_HEFT,
    ]
    if sails is not None:
        ratios += [
            sails.draft / loa / _MIDDLING_DRAFT,
            (sails.main_area + sails.jib_area + sails.mizzen_area) / loa**2 / _MIDDLING_CLOTH,
            sails.main_area / sails.jib_area / _MIDDLING_MAIN_OVER_JIB,
        ]
    return [min(max(math.log(ratio), -span), span) for ratio, span in zip(ratios, _FLEET_SPANS, strict=False)]


def sailing_length_share(terms: list[float], rule: tuple[float, ...]) -> float:
    """ORC's sailing length over LOA."""
    log_odds = rule[0] + sum(factor * term for factor, term in zip(rule[1:], terms, strict=True))
    return 1 / (1 + math.exp(-log_odds))


def waterline_share(sailing_share: float) -> float:
    """LWL over LOA, from the sailing length over LOA."""
    return min((sailing_share - OVERHANG_IN_LENGTH) / (1 - OVERHANG_IN_LENGTH), 0.99)


def usual_waterline_share(loa: float, beam: float, volume: float, sails: MeasuredSails | None = None) -> float:
    """LWL over LOA. `volume` is that of the whole boat."""
    rule = LENGTH_RULE if sails is None else LENGTH_RULE_WITH_SAILS
    return waterline_share(sailing_length_share(proportions(loa, beam, volume, sails), rule))


def usual_waterline_beam(lwl: float, beam: float, canoe_volume: float) -> float:
    """BWL. The deeper she floats for her beam, the nearer the water comes to her greatest breadth."""
    immersion = canoe_volume / (lwl * beam**2) / _MIDDLING_IMMERSION
    share = FLEET_FIT.waterline_beam * immersion**FLEET_FIT.flare
    return float(beam * min(max(share, _WATERLINE_BEAMS[0]), _WATERLINE_BEAMS[1]))


def usual_freeboard(loa: float, canoe_volume: float) -> float:
    """The mean height of the sheer. It follows her bulk, but grows slowly once there is standing headroom."""
    greatest = min(_GREATEST_FREEBOARD * loa, 0.36 * loa**0.55)  # 1.35 m at 11 m, 1.9 m at 20 m, 3.4 m at 60 m; ours
    return float(min(max(FLEET_FIT.freeboard * canoe_volume ** (1 / 3), _LEAST_FREEBOARD * loa), greatest))


def usual_draft(loa: float, volume: float) -> float:
    """With her keel down. Light and small boats draw more for their length."""
    heft = volume ** (1 / 3) / loa / _MIDDLING_HEFT
    return float(loa * min(0.184 * (loa / _MIDDLING_LOA) ** -0.21 * heft**-0.74, 0.27))
