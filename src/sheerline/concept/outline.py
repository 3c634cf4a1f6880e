"""The first drawing of a boat for a brief: every table of her file but her interior. The rules are ours.

Lengths are in metres and masses in kilograms.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat
from sheerline.concept.brief import Brief
from sheerline.constants import SEA_WATER_DENSITY
from sheerline.geometry.real_boats import ALL_BOATS, RealBoats
from sheerline.kinds.builds import BUILDS, Build
from sheerline.kinds.drives import INBOARD, NO_DRIVE, OUTBOARD
from sheerline.kinds.foils import KEEL_HUNG_RUDDER, KEELS, RUDDERS, SPADE_RUDDER, SWING_RUDDER, FoilKind
from sheerline.kinds.forms import DEVELOPABLE, HullForm
from sheerline.kinds.rigs import RIGS, RigKind
from sheerline.kinds.uses import BERTHLESS_LENGTH, LONG_KEELED_FORM, at_length
from sheerline.units import AREA, LENGTH, Dimension

PERSON = 80.0
STANDING_HEADROOM = 1.85
DECK_FOR_EACH = 1.39
"""Length times beam for each person aboard, in square metres: the US Coast Guard's rule of thumb, 15 square feet."""
DRAFT_IN_HAND = 0.0006
"""Between her keel's draft and the limit, in lengths, for what she may float below her lines."""

_LONGEST_DINGHY, _SHORTEST_WITH_ENGINE, _LONGEST_WITH_OUTBOARD_RUDDER, _SHORTEST_WITH_TWO_HOUSES = 5.5, 5.6, 7.6, 8.5
_SHORTEST_WITH_COUNTER, _COUNTER_HEIGHT = 9.0, 0.03
"""From this length a long keel ends under a counter, whose foot is that share of it above the water."""
_STOUTEST = 2.2
"""The least length over beam of any real boat."""
_STORES_ABOARD = 0.93
"""A spec sheet's ballast ratio is that of the empty boat. Hers, with stores aboard, is this share of it."""
_BOARD_DRAFT, _TWIN_DRAFT, _LONG_DRAFT = 1.2, 0.76, 0.92
"""Over the usual draft."""
_WINCHED, _BOARD_SHARES = 300.0, (0.3, 0.7)
"""A swing keel holds as much as a hand winch raises, but between these shares of her ballast."""
_USUAL_RUDDER, _DEEPEST_RUDDER = 0.125, 0.19
"""Its draft, in lengths."""
_RAISED = 0.38
"""A lifting keel's draft when up, over that when down."""
_TALLEST_USUAL_HOUSE, _TALLEST_HOUSE = 0.46, 0.62
"""In metres; and, where headroom calls for it, over her mean freeboard."""
_FORWARD_HOUSE, _FORWARD_HOUSE_HEIGHT = 0.45, 0.62
"""The lower, forward part of a coachroof: its shares of the length and of the height."""
_SEAT, _LONGEST_COCKPIT, _DEEPEST_COCKPIT = 0.5, 0.48, 0.6
"""The width of one person's seat, and the longest cockpit over her length; and its greatest depth."""
_HATCH_HALF_WIDTH = 0.3
_ROUND_BILGE_HOURS = 0.5
"""A build whose hours a round bilge raises by this share or more is given chines."""
_HULL_DEPTH = 2.45
"""A first guess at her canoe draft, over her volume divided by length and beam."""


@dataclass(frozen=True)
class Kinds:
    """What she is built of, and her keel and rig, by the keys of the brief."""

    material: str
    keel: str
    rig: str


KIND_KEYS = {"material": "structure.material", "keel": "keel.kind", "rig": "rig.kind"}
"""The key of the boat file for each."""


@dataclass(frozen=True)
class Outline:
    """All that decides a first drawing."""

    brief: Brief
    kinds: Kinds
    length: float
    category: str | None
    """That which she must surely have: the owner's, or else ours."""
    fullness: float = 0.0
    """From 0 to 1: how far she is made wider and higher than usual, to hold her berths."""

    @property
    def build(self) -> Build:
        return BUILDS[self.kinds.material]

    @property
    def keel(self) -> FoilKind:
        return KEELS[self.kinds.keel]

    @property
    def rig(self) -> RigKind:
        return RIGS[self.kinds.rig]

    @cached_property
    def like(self) -> RealBoats:
        """The boats that she takes after."""
        return RealBoats(self.length, self.brief.precedent.norms)

    @property
    def is_dinghy(self) -> bool:
        """Whether she has no ballast, and so no category."""
        table, small = self.brief.table, self.length < _LONGEST_DINGHY and self.brief.use.may_be_dinghy
        return small and self.keel.swings and not (table.category or table.berths or table.min_headroom)

    @property
    def is_for_speed(self) -> bool:
        """Whether her owner puts that first."""
        return self.brief.table.priorities[:1] == ("speed",)

    @property
    def people(self) -> int:
        usual = max(round(self.brief.use.crew_per_metre * self.length), 2)
        return self.brief.table.people or min(usual, self.brief.table.berths or usual) or usual

    @property
    def berths(self) -> int:
        """The owner's number, or else the usual."""
        usual = round(self.brief.use.berths_per_metre * (self.length - BERTHLESS_LENGTH))
        return min(usual, 8) if self.brief.table.berths is None else self.brief.table.berths

    @property
    def headroom(self) -> float | None:
        """The owner's, or else standing headroom where that is looked for and her relatives have the depth for it."""
        use, precedent = self.brief.use, self.brief.precedent
        stands = use.stands_from is not None and self.length >= use.stands_from
        usual = STANDING_HEADROOM if stands and precedent.freeboard > 0.9 * use.freeboard else None
        return self.brief.table.min_headroom or usual

    @property
    def widest(self) -> float:
        """The owner's limit on her beam, or else the road's; infinite if there is neither."""
        return self.brief.table.max_beam or self.brief.use.road_beam or math.inf

    @property
    def deepest(self) -> float:
        """The most that her keel may draw."""
        table = self.brief.table
        raised = None if self.keel.retracts else table.max_draft_raised
        return min(table.max_draft or math.inf, raised or math.inf) - DRAFT_IN_HAND * self.length

    @property
    def narrowest(self) -> float:
        """The beam that her owner's crew need."""
        return (self.brief.table.people or 0) * DECK_FOR_EACH / self.length

    @property
    def most_people(self) -> int:
        """That a boat of her length could carry, however wide she were made."""
        return math.floor(self.length * min(self.widest, self.length / _STOUTEST) / DECK_FOR_EACH)

    @cached_property
    def beam(self) -> float:
        usual = self.length / self.like.value("length_beam", -1.2 * self.fullness)
        return min(max(usual, self.narrowest), self.widest, self.length / _STOUTEST)

    @cached_property
    def freeboard(self) -> float:
        """Its mean. A boat whose use has no berths gets a cruiser's, nearly, if her owner wants to live in her."""
        use, table = self.brief.use, self.brief.table
        lived_in = not use.berths_per_metre and (table.min_headroom or (table.berths and self.length < 8))
        return self.brief.precedent.mean_freeboard(self.length) * (1 + 0.14 * self.fullness) * (1.1 if lived_in else 1)

    @cached_property
    def usual_draft(self) -> float:
        keel, factor = self.keel, 1.0
        if self.kinds.keel not in self.brief.precedent.keels:
            factor = _BOARD_DRAFT if keel.retracts else _TWIN_DRAFT if keel.pair else 1.0
            factor = _LONG_DRAFT if keel.full_length else factor
        return (
            min(factor * self.like.value("draft_length"), RealBoats(self.length).value("draft_length", 1.5))
            * self.length
        )

    @cached_property
    def usual_mass(self) -> float:
        """At the usual displacement-length ratio, on the usual waterline."""
        return self.like.value("displacement_length") * 1016 * (0.86 * self.length / 30.48) ** 3

    @property
    def ballast_ratio(self) -> float:
        return 0.0 if self.is_dinghy else _STORES_ABOARD * self.like.value("ballast_ratio")

    def sail_area(self, mass: float) -> float:
        ratio = min(self.like.value("sail_area_displacement"), self.most_sail_ratio / 1.03)
        return float(ratio * (mass / SEA_WATER_DENSITY) ** (2 / 3))

    @property
    def most_sail_ratio(self) -> float:
        """A search always wants more sail, since reefing costs it nothing. So this is kept near the usual."""
        usual = self.like.norms.sail_area_displacement
        spreads = 1.3 if self.is_for_speed else 0.6
        most = self.like.value("sail_area_displacement") * math.exp(spreads * min(usual.spread, 0.16))
        of_all = RealBoats(self.length, ALL_BOATS).value("sail_area_displacement", 2.3)
        return most if self.brief.precedent.count else min(most, of_all)

    @cached_property
    def form(self) -> HullForm:
        """Her relatives' or her use's, with chines if she is built of sheets."""
        form = self.brief.precedent.form or (LONG_KEELED_FORM if self.keel.full_length else self.brief.use.form)
        if form is LONG_KEELED_FORM and self.length >= _SHORTEST_WITH_COUNTER:
            form = replace(form, transom_height=_COUNTER_HEIGHT)
        shape = form.shape
        if self.build.round_bilge_hours < _ROUND_BILGE_HOURS or not shape["bilge_tightness"] or shape.get("chines"):
            return form
        if self.build.skin.in_sheets:
            return form.reshaped(**DEVELOPABLE, bow_rake=min(shape["bow_rake"], 24))
        return form.reshaped(chines=2 if self.length < 7 else 3, garboard=0.0)

    @property
    def rudder(self) -> FoilKind:
        if self.keel.retracts:
            return SWING_RUDDER
        if self.keel.full_length:
            return KEEL_HUNG_RUDDER
        if self.length < _LONGEST_WITH_OUTBOARD_RUDDER:
            return next(kind for kind in RUDDERS.values() if kind.on_transom)
        if self.brief.use.protects_rudder or self.keel.pair:
            return next(kind for kind in RUDDERS.values() if kind.skeg_share)
        return SPADE_RUDDER

    def rounded(self, value: float, dimension: Dimension = LENGTH, down: bool = False) -> float:
        """To four figures in the brief's units, so that her file reads well."""
        scale = dimension.scale(self.brief.table.units)
        return rounded_figures(value / scale, down) * scale

    def tables(self, mass: float | None = None, headroom_lacking: float = 0.0) -> dict[str, Any]:
        """Her boat file in SI, with sails for this mass and a coachroof raised by what she would lack."""
        use, mass = self.brief.use, mass or self.usual_mass
        sails = self.sail_area(mass)
        rig: dict[str, Any] = {"kind": self.rig.name, "sail_area": self.rounded(sails, AREA)}
        if not (self.rig.has_headsails or self.rig.has_second_mast):
            rig["gaff"] = True  # so that one sail is large enough without too tall a mast
        if self.rig.has_headsails and not self.is_dinghy:
            rig["asymmetric_area"] = self.rounded(use.gennaker * sails * self.rig.foretriangle_share / 0.5, AREA)
        drive = INBOARD if self.length >= use.inboard_from else OUTBOARD
        return {
            "name": self.brief.name,
            "hull": self._hull(mass),
            "keel": self._keel(),
            "rudder": self._rudder(),
            "rig": rig,
            "loading": {
                "from_weights": True,
                "ballast_ratio": round(self.ballast_ratio, 3),
                "crew": PERSON * self.people,
            },
            "sailing": {"hiking": use.hiking},
            "structure": {"material": self.build.name, "category": self.category or "D"},
            "engine": {"kind": (drive if self.length >= _SHORTEST_WITH_ENGINE else NO_DRIVE).name},
            "weights": self._weights(),
            **self._deck(headroom_lacking),
        }

    def boat(self, mass: float | None = None, headroom_lacking: float = 0.0) -> Boat:
        boat = Boat.read(self.tables(mass, headroom_lacking), Reading(), self.brief.name)
        return boat.with_values({"units": self.brief.table.units})

    @property
    def _bow_height(self) -> float:
        return self.form.bow_height * self.freeboard

    def _hull(self, mass: float) -> dict[str, Any]:
        form, length = self.form, self.length
        depth = _HULL_DEPTH * mass / SEA_WATER_DENSITY / (length * self.beam) * (1 + form.shape.get("garboard", 0) / 2)
        shape = {name: round(value) if name == "chines" else round(value, 3) for name, value in form.shape.items()}
        return {
            "length_on_deck": self.rounded(length, down=True),
            "beam_on_deck": self.rounded(self.beam, down=True),
            "deck_height_bow": self.rounded(self._bow_height),
            "deck_height_transom": self.rounded(form.stern_height * self._bow_height),
            "transom_height": self.rounded(form.transom_height * length),
            "canoe_draft": self.rounded(min(depth, 0.7 * self.deepest)),
            "draft_position": 0.5,
            **shape,
            "transom_rake": min(shape["transom_rake"], 0),  # a reversed transom would stand out beyond her deck
            "bow_rake": max(shape["bow_rake"], 0),
        }

    def _keel(self) -> dict[str, Any]:
        draft = min(self.usual_draft, self.deepest)
        table: dict[str, Any] = {"kind": self.keel.name, "draft": self.rounded(draft, down=True)}
        if self.keel.retracts and not self.is_dinghy:
            table["locks_down"] = True
        if self.keel.lifts:
            most = (self.brief.table.max_draft_raised or math.inf) - DRAFT_IN_HAND * self.length
            table["draft_raised"] = self.rounded(min(_RAISED * draft, most), down=True)
        return table

    def _rudder(self) -> dict[str, Any]:
        """Behind a fixed keel it is kept shallower than that. Behind a board, only the brief limits it."""
        table: dict[str, Any] = {"kind": self.rudder.name}
        if self.keel.retracts and self.deepest < _DEEPEST_RUDDER * self.length:
            table["draft"] = self.rounded(min(self.deepest, _USUAL_RUDDER * self.length), down=True)
        return table

    def _weights(self) -> dict[str, Any]:
        table: dict[str, Any] = {"outfit": at_length(self.brief.use.outfit, self.length)}
        if self.keel.swings and not self.is_dinghy:
            share = _WINCHED / (self.ballast_ratio * self.usual_mass)
            table["keel_share"] = round(min(max(share, _BOARD_SHARES[0]), _BOARD_SHARES[1]), 2)
        return table

    def _deck(self, headroom_lacking: float) -> dict[str, Any]:
        """Her cockpit, her coachroof ahead of it, and the companionway between them, by which she would flood."""
        use, length, stern = self.brief.use, self.length, self.form.stern_height * self._bow_height
        seats = _SEAT * math.ceil(self.people / 2) / length
        share = min(max(use.cockpit * (10 / length) ** 0.3, 0.8 * seats), _LONGEST_COCKPIT)
        lives_aboard = self.berths or self.headroom
        if lives_aboard:
            share = min(share, 0.36)
        afterdeck = 0.03 + 0.1 * max(0.75 - self.form.shape["transom_beam"], 0.0) * 2
        front = round(1 - afterdeck - share, 3)
        low_point = min(stern, self.form.shape["sheer_height"] * self._bow_height)
        cockpit = {
            "position": front,
            "length": self.rounded(share * length),
            "width": self.rounded((0.32 if use.berths_per_metre else 0.46) * self.beam),
            "depth": self.rounded(min(0.45 * low_point, _DEEPEST_COCKPIT)),
        }
        if length < _LONGEST_DINGHY and not lives_aboard:
            return {"cockpit": cockpit}

        usual = min(use.house_height * self.freeboard * (10 / length) ** 0.3, _TALLEST_USUAL_HOUSE)
        height = min(usual + headroom_lacking, max(_TALLEST_HOUSE * self.freeboard, usual))
        reach = min(max(use.house, 0.3 if lives_aboard else 0.0), front - 0.24)
        forward = _FORWARD_HOUSE * reach if length >= _SHORTEST_WITH_TWO_HOUSES and reach > 0.3 else 0.0
        houses = [
            ("Coachroof", front - reach, forward, _FORWARD_HOUSE_HEIGHT * height, 0.46),
            ("Doghouse" if forward else "Coachroof", front - reach + forward, reach - forward, height, 0.58),
        ]
        half_width = self.rounded(min(_HATCH_HALF_WIDTH, 0.12 * self.beam))
        hatch = {"name": "Companionway", "x": self.rounded(front * length), "y": half_width}
        return {
            "cockpit": cockpit,
            "deckhouses": [
                {
                    "name": name,
                    "position": round(start, 3),
                    "length": self.rounded((round(start + extent, 3) - round(start, 3)) * length),
                    "width": self.rounded(width * self.beam),
                    "height": self.rounded(tall),
                }
                for name, start, extent, tall, width in houses
                if extent
            ],
            "stability": {"openings": [hatch | {"z": self.rounded(low_point)}]},
        }


def rounded_figures(number: float, down: bool = False) -> float:
    """To four significant figures; toward zero, if `down`."""
    nearest = float(f"{number:.4g}")
    if down and abs(nearest) > abs(number) * (1 + 1e-12):
        return float(f"{nearest - math.copysign(10.0 ** (math.floor(math.log10(abs(number))) - 3), number):.4g}")
    return nearest
