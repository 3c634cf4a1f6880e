"""The drag of a stopped propeller under sail."""

import math

DRAG_COEFFICIENTS = {"none": 0.0, "folding": 0.03, "feathering": 0.045, "fixed-2": 0.25, "fixed-3": 0.4}
"""Drag over q and the area of the disc, with shaft and strut; ours."""

_USUAL_DIAMETER = 0.042
"""In waterline lengths; ours."""


def usual_diameter(lwl: float) -> float:
    """In metres, for a boat that does not give hers."""
    return _USUAL_DIAMETER * lwl


def drag_area(kind: str, diameter: float) -> float:
    """Drag over q, in m2: CD pi D^2 / 4."""
    return DRAG_COEFFICIENTS[kind] * math.pi / 4 * diameter**2
