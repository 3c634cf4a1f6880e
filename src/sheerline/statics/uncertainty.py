"""How far her estimates may be out, as the rise of G that would change her stability as much.

Each error is the half-width within which four boats in five lie, in beams, and they add as squares. Their common size
is set by ``validation/stability.py``; how it is shared among the causes is ours. See docs/methods/estimates.md.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum


class GravitySource(StrEnum):
    """Where the height of G came from."""

    STATED = "stated"
    """The file gives the height of G."""
    METACENTRE = "from GM"
    """The file gives or measures GM, so that G is as sure as her waterplane."""
    WEIGHTS = "from weights"
    """The sum of her weights, listed or estimated."""
    BALLAST = "from ballast"
    """Her ballast in keel and bilge, and the rest of her displacement spread as her estimated weights lie."""
    GUESS = "guessed"
    """Taken in the waterline."""


GUESSED_G = 0.1
ESTIMATED_WEIGHTS = 0.06
"""If all of her displacement were estimated weights. Ballast and listed items lessen it in proportion."""
LISTED_WEIGHTS = 0.012
"""Likewise, if all were listed."""
BALLAST_MASS = 0.03
KEEL_SIZES = 0.018
FREEBOARD = 0.016
WATERLINE_BEAM = 0.005
SECTIONS = 0.008
"""The shape of a fitted hull, where her BWL or her freeboard is not known either."""
METACENTRE_BY_WATERLINE_BEAM = 0.08
METACENTRE_BY_WATERPLANE = 0.015
"""Where G is found from GM, it takes the whole error of the metacentre, which goes as the cube of BWL."""


@dataclass(frozen=True)
class Uncertainty:
    """The error of her stability, as metres by which G may lie higher or lower."""

    source: GravitySource
    errors: Mapping[str, float]
    """Metres for each cause, by what the user could give to remove it."""
    bias: float = 0.0
    """How much higher G is expected to lie than where she is floated."""

    @property
    def spread(self) -> float:
        return math.hypot(*self.errors.values())

    @property
    def above(self) -> float:
        """The rise of G at the worse end of the range."""
        return max(self.bias + self.spread, 0.0)

    @property
    def below(self) -> float:
        """The drop of G at the better end."""
        return max(self.spread - self.bias, 0.0)

    def tempered_by(self, other: "Uncertainty", gap: float) -> "Uncertainty":
        """With a second, independent estimate that puts G `gap` metres higher: each counts as 1 / spread^2."""
        share = other.spread**2 / (self.spread**2 + other.spread**2)
        errors = {cause: error * math.sqrt(share) for cause, error in self.errors.items()}
        return Uncertainty(self.source, errors, share * self.bias + (1 - share) * (gap + other.bias))

    @property
    def remedies(self) -> list[str]:
        """What would narrow the range, the most useful first."""
        return sorted((cause for cause, error in self.errors.items() if error), key=lambda cause: -self.errors[cause])
