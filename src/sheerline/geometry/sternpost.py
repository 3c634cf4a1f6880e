"""A keel that runs aft to a sternpost, and the place on it for a rudder. The proportions are ours."""

import math
from dataclasses import dataclass
from typing import Any

from sheerline.boat.foil import KeelTable
from sheerline.errors import DesignError
from sheerline.geometry.hull import Hull
from sheerline.geometry.planform import Planform
from sheerline.notes import Notes
from sheerline.units import ANGLE, FRACTION, LENGTH

_ROOT, _SPAN = 0.72, 0.11
"""The keel's root chord and its span, in waterline lengths."""
_TAPER = 0.38
_VOLUME_SHARE = 0.07
"""That of the keel without its deadwood, over her whole volume: nearly twice what lead ballast would fill."""
_SECTION_FULLNESS, _THINNEST, _THICKEST = 0.685, 2, 7
"""A four-digit section's area over chord times thickness; and the limits of its thickness, in per cent."""
_USUAL_RAKE, _MOST_RAKE, _MOST_SWEEP = 30.0, 45.0, 70.0
"""Degrees: of the post, whose heel lies ahead of its head; and of the keel's quarter-chord line."""
_SHORT_COUNTER = 0.05
"""In lengths on deck. If the hull ends this near the waterline's end, the post runs up the transom."""
_AT_TRANSOM = 0.015
"""In lengths on deck. A keel that ends this near the transom carries an outboard rudder."""
_GAP = 0.001
"""Between the post and the rudder, in lengths on deck."""

_DIMENSIONS = {"root_chord": LENGTH, "span": LENGTH, "sweep": ANGLE}


@dataclass(frozen=True, kw_only=True)
class Sternpost:
    """The line on which a keel-hung rudder's leading edge lies."""

    x: float
    z: float
    """Of its head, on the hull's bottom."""
    slope: float
    """How far it runs aft for each metre down; negative if its heel lies ahead."""
    at_transom: bool


def sternpost_of(keel: Planform | None, hull: Hull) -> Sternpost:
    """Just abaft the keel's trailing edge."""
    if keel is None or keel.count > 1 or keel.retracts or keel.bulb is not None:
        raise DesignError(
            "no keel for the rudder",
            'a keel-hung rudder needs one fixed keel with no bulb. Set keel.kind = "long", or rudder.kind = "skeg".',
        )
    head, end = keel.x + keel.root_chord, float(hull.keel_line[-1, 0])
    heel = keel.quarter_chord(keel.tip_z) + 0.75 * keel.tip_chord
    z = hull.bottom_height(head)
    if head > end + _AT_TRANSOM * hull.length or z <= keel.tip_z:
        raise DesignError(
            "sternpost off the hull",
            "the keel must end under the hull to carry a rudder. Lessen keel.root_chord or keel.position.",
        )
    return Sternpost(
        x=head + _GAP * hull.length,
        z=z,
        slope=(heel - head) / (z - keel.tip_z),
        at_transom=head > end - _AT_TRANSOM * hull.length,
    )


def keel_to_sternpost(table: KeelTable, hull: Hull, volume: float, notes: Notes) -> KeelTable:
    """The table of a long keel, completed so that it ends in a raked post at the after end of her waterline.

    `volume` is that which she displaces.
    """
    (fore, aft), (transom_x, transom_z) = hull.waterline_ends, hull.keel_line[-1].tolist()
    head, rake = min(aft, transom_x), _USUAL_RAKE
    if transom_x - aft < _SHORT_COUNTER * hull.length:
        top_x, _, top_z = hull.sheer[-1].tolist()
        head, rake = transom_x, min(max(math.degrees(math.atan2(top_x - transom_x, top_z - transom_z)), 0), _MOST_RAKE)
    root = table.root_chord or _ROOT * (aft - fore)
    if table.root_chord is None and table.position is not None:
        root = max(head - table.position * hull.length, 0.1 * root)
    x = max(head - root, 0.0) if table.position is None else table.position * hull.length
    root_z = hull.bottom_height(x + root / 2)
    span = table.span or _SPAN * (aft - fore) if table.draft is None else table.draft + root_z
    sizes: dict[str, Any] = {"root_chord": root, "position": x / hull.length}
    if table.draft is None:
        sizes["span"] = span
    if table.tip_chord is None:
        sizes["taper"] = _TAPER
    if table.taper != "ideal" and span > 0:
        tip = table.tip_chord or root * (table.taper or _TAPER)
        thickness = _VOLUME_SHARE * volume / (_SECTION_FULLNESS * span * (root**2 + root * tip + tip**2) / 3)
        sizes["section"] = f"NACA 00{min(max(round(100 * thickness), _THINNEST), _THICKEST):02}"
        forward = math.tan(math.radians(rake)) * (hull.bottom_height(x + root) - root_z + span)
        sizes["sweep"] = min(math.degrees(math.atan2(0.75 * (root - tip) - forward, span)), _MOST_SWEEP)
    sizes = {key: size for key, size in sizes.items() if getattr(table, key) is None}
    for key, size in sizes.items():
        notes.estimate(f"keel.{key}", size, "for a long keel that carries her rudder", _DIMENSIONS.get(key, FRACTION))
    return table.model_copy(update=sizes)
