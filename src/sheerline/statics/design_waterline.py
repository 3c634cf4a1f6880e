"""Where to take the waterline of a hull that has none of its own. Heights are metres, in Sheerline's own axes."""

import numpy as np

from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import joined
from sheerline.statics.equilibrium import Floating
from sheerline.statics.immersion import Plane, immersion
from sheerline.statics.solid import Solid, enclosed_volume, solid_of

USUAL_DRAFT = 0.3
"""Of the canoe body, over its depth at the sheer's lowest; ours."""
POSSIBLE_IMMERSION, USUAL_IMMERSION = (0.02, 0.95), (0.06, 0.8)
"""The share of her enclosed volume that a boat displaces, from the lightest racers to the deepest laden; ours."""
_MOST_IMMERSED = 0.99
"""The greatest share of her enclosed volume that she is floated at, so that she still has a waterplane."""


def untrimmed_plane(solid: Solid, volume: float) -> Plane:
    """The level plane under which a solid displaces this many cubic metres, or nearly all that it can."""
    return Floating(solid, min(volume, _MOST_IMMERSED * enclosed_volume(solid)), np.zeros(3)).plane(free=False)


def level_for_volume(hull: Hull, volume: float) -> float:
    """The height at which she displaces this volume, with any keel that came in her file."""
    bottom, top = -hull.canoe_draft, float(hull.bounds[1][2])
    solid = solid_of(hull.mesh if hull.appendage is None else joined([hull.mesh, hull.appendage]))
    return max(untrimmed_plane(solid, volume).level, bottom + 1e-3 * (top - bottom))


def hull_top(hull: Hull) -> float:
    """Her highest point, short of any mast that is in one piece with her."""
    return min(float(hull.bounds[1][2]), float(hull.sheer[:, 2].max()) + hull.beam / 2)


def immersed_share(hull: Hull) -> float:
    """The share of the canoe body's enclosed volume that lies below z = 0."""
    solid = solid_of(hull.mesh)
    return immersion(solid, Plane()).volume / enclosed_volume(solid)


def usual_level(hull: Hull) -> float:
    """`USUAL_DRAFT` of the way up to her sheer; or up to her top, if the sheer is too low to be believed."""
    bottom, top, deck = -hull.canoe_draft, hull_top(hull), float(hull.sheer[:, 2].min())
    return bottom + USUAL_DRAFT * ((deck if deck > bottom + 0.3 * (top - bottom) else top) - bottom)


def building_level(hull: Hull) -> float:
    """The waterline for which she is built: z = 0; or, if that misses her sides, a third of her depth."""
    low, deck = float(hull.bounds[0][2]), float(hull.sheer[:, 2].min())
    return 0.0 if low + 0.02 * (deck - low) < 0 < deck else low + (deck - low) / 3
