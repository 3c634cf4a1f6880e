"""Sizes of paper, and the round scales at which plans are drawn. Lengths are metres."""

import re
from dataclasses import dataclass
from fractions import Fraction

from sheerline.constants import INCH
from sheerline.errors import InputError
from sheerline.units import System

MARGIN = 0.010
"""From the paper's edge to the border. A home printer cannot print on the outer 6 mm or so."""
PADDING = 0.004
"""From the border to what is drawn."""
TITLE_HEIGHT = 0.019

SCALES = {
    "metric": (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 250, 500, 1000, 2000),
    "imperial": (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 384, 768, 1536),
}
"""Those that are found on a metric scale rule, and on an architect's."""


@dataclass(frozen=True)
class Paper:
    """Lying on its long side."""

    name: str
    width: float
    height: float

    @property
    def room(self) -> tuple[float, float]:
        """The width and height that are left for drawing, inside the border and above the title block."""
        edges = 2 * (MARGIN + PADDING)
        return self.width - edges, self.height - edges - TITLE_HEIGHT


_PAPERS = (
    Paper("A4", 0.297, 0.210),
    Paper("A3", 0.420, 0.297),
    Paper("A2", 0.594, 0.420),
    Paper("A1", 0.841, 0.594),
    Paper("A0", 1.189, 0.841),
    Paper("ANSI A", 11 * INCH, 8.5 * INCH),
    Paper("ANSI B", 17 * INCH, 11 * INCH),
    Paper("ANSI C", 22 * INCH, 17 * INCH),
    Paper("ANSI D", 34 * INCH, 22 * INCH),
    Paper("ANSI E", 44 * INCH, 34 * INCH),
)
_OTHER_NAMES = {"letter": "ansia", "usletter": "ansia", "tabloid": "ansib", "ledger": "ansib"}
_USUAL = {"metric": "A3", "imperial": "ANSI B"}
_AT_HOME = {"metric": "A4", "imperial": "ANSI A"}


def _squeezed(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def chosen_paper(name: str | None, system: System, home_printer: bool = False) -> Paper:
    """The paper of this name; or with none, that which is usual where these units are."""
    wanted = _squeezed((_AT_HOME if home_printer else _USUAL)[system] if name is None else str(name))
    for paper in _PAPERS:
        if _squeezed(paper.name) == _OTHER_NAMES.get(wanted, wanted):
            return paper
    known = ", ".join(paper.name.replace(" ", "-") for paper in _PAPERS)
    raise InputError(f"{name} is no size of paper. Choose from: {known}, letter, tabloid.")


def scale_in_words(scale: float, system: System) -> str:
    if scale == 1:
        return "Scale 1:1, full size"
    if system == "metric":
        return f"Scale 1:{scale:g}"
    inches, part = divmod(Fraction(12, round(scale)), 1)
    return f"Scale 1:{scale:g} ({' '.join(str(each) for each in (inches, part) if each)} in to the foot)"
