"""Where her looks stand among boats of three styles. `validation/looks.py` fits them; see docs/looks.md."""

from dataclasses import dataclass
from typing import NamedTuple

from sheerline.statics.looks import Looks


class Usual(NamedTuple):
    """One measure of `Looks`, among the boats of a style."""

    mean: float
    spread: float
    """Its standard deviation."""


TALLEST_DECKHOUSE = Usual(0.71, 0.1)
"""That of the Albemarle Sound Sharpie, which her owner liked (Zanella 2020); the spread is ours. Lower is no fault."""


@dataclass(frozen=True)
class Style:
    name: str
    boats: str
    """To which it is fitted."""
    usual: dict[str, Usual]
    """By the name of each measure but the deckhouse."""

    def departures(self, looks: Looks) -> dict[str, float]:
        """How far each measure lies above the style's mean, in spreads."""
        found = {name: (getattr(looks, name) - mean) / spread for name, (mean, spread) in self.usual.items()}
        return found | {"deckhouse": max(looks.deckhouse - TALLEST_DECKHOUSE.mean, 0.0) / TALLEST_DECKHOUSE.spread}

    def distance(self, looks: Looks) -> float:
        """The greatest departure, either way."""
        return max(map(abs, self.departures(looks).values()))


STYLES = (
    Style(
        "modern",
        "three fin-keeled yachts among FREE!ship's samples, and for overhangs 57 spec sheets from 1990 on",
        {
            "sheer_spring": Usual(0.0098, 0.0038),
            "bow_rise": Usual(0.0275, 0.0103),
            "stern_rise": Usual(0.0007, 0.0016),
            "rocker": Usual(0.0308, 0.0052),
            "overhangs": Usual(0.1460, 0.0431),
            "bow_overhang": Usual(0.0705, 0.0206),
            "freeboard": Usual(0.0968, 0.0150),
        },
    ),
    Style(
        "classic",
        "Rhodes's Kirawan and two other long-keeled yachts, and for overhangs 27 spec sheets from before 1966",
        {
            "sheer_spring": Usual(0.0173, 0.0043),
            "bow_rise": Usual(0.0374, 0.0101),
            "stern_rise": Usual(0.0066, 0.0021),
            "rocker": Usual(0.0791, 0.0234),
            "overhangs": Usual(0.2552, 0.0733),
            "bow_overhang": Usual(0.0635, 0.0391),
            "freeboard": Usual(0.0832, 0.0223),
        },
    ),
    Style(
        "sharpie",
        "Egret, the North Carolina and Albemarle Sound sharpies of Zanella 2020, and a skiff of Chapelle's",
        {
            "sheer_spring": Usual(0.0419, 0.0075),
            "bow_rise": Usual(0.0536, 0.0089),
            "stern_rise": Usual(0.0285, 0.0069),
            "rocker": Usual(0.0322, 0.0040),
            "overhangs": Usual(0.1403, 0.0399),
            "bow_overhang": Usual(0.0125, 0.0217),
            "freeboard": Usual(0.0653, 0.0195),
        },
    ),
)
