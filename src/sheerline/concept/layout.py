"""An interior for a new boat: berths, a galley and a head, each tried against the real inside of her hull."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from sheerline.analysis.stages.accommodation import within_structure
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.boat.spaces import SpaceTable
from sheerline.construction.accommodation import SIZES, arranged
from sheerline.construction.cabin import space_sizes, trunk_in, with_trunk

SHORTENED = 0.94
"""Spaces are set far enough apart for her to be made this much shorter, if she has the room."""
_STEP = 0.01
"""Between the places tried, in lengths on deck."""
_FOREPEAK, _LAZARETTE = 0.07, 0.97
_SPARE = 0.025
"""Metres of width and height that each space keeps in hand, so that her shape can be varied."""
_STOOPING_HEIGHTS = (1.4, 1.15, 0.95, 0.8, 0.65)
"""For a galley or a head that cannot have its full height. The least is a stove or toilet that is pulled out."""
_SMALL_FITTING, _SHORTEST_WITH_FULL_FITTINGS = 0.5, 7.6
"""Metres: the length and the width of those in a small boat, and the length of boat from which they are full size."""
_AFT_CABIN_FROM = 9.5
"""Metres. A shorter boat gets two quarter berths rather than a double."""
_LOW_BERTH = 0.48
"""The height over a berth at its lowest, in metres, in a boat that has no room for the usual."""
_SINGLE, _DOUBLE = "berth", "double-berth"


@dataclass(frozen=True)
class _Space:
    name: str
    kind: str
    side: str
    position: float
    height: float | None = None
    size: float | None = None
    """Its length and width, if not the usual."""

    @property
    def sleepers(self) -> int:
        return {_SINGLE: 1, _DOUBLE: 2}.get(self.kind, 0) * (2 if self.side == "both" else 1)

    def table(self) -> dict[str, Any]:
        keys = {"name": self.name, "kind": self.kind, "position": round(self.position, 3), "side": self.side}
        sizes = {"length": self.size, "width": self.size and 0.9 * self.size, "height": self.height}
        return keys | {name: value for name, value in sizes.items() if value}


@dataclass(frozen=True)
class Layout:
    """Her spaces, as the tables of a boat file."""

    spaces: list[dict[str, Any]]
    berths: int
    has_galley: bool


def laid_out(boat: Boat, berths: int) -> Layout:
    """With that many berths, or as near as she holds. Her galley and head give way only to her berths."""
    if not berths or boat.cockpit is None:
        return Layout([], 0, False)
    best: list[_Space] = []

    def merit(plan: list[_Space]) -> tuple[int, bool, bool]:
        """Berths, then a galley, and then that the forward berth is the first thing abaft the stem."""
        first = min(plan, key=lambda space: space.position, default=None)
        in_bow = first is not None and first.side == "centre"
        return min(_sleepers(plan), berths), any(not space.sleepers for space in plan), in_bow

    for squeeze, height in ((SHORTENED, None), (SHORTENED, _LOW_BERTH), (1.0, _LOW_BERTH)):
        best = max([best, *_Planner(boat, squeeze, height).plans(berths)], key=merit)
        if merit(best) == (berths, True, True):
            break
    return Layout([space.table() for space in sorted(best, key=lambda s: s.position)], _sleepers(best), merit(best)[1])


def _sleepers(plan: list[_Space]) -> int:
    return sum(space.sleepers for space in plan)


class _Planner:
    """Positions are in lengths on deck."""

    def __init__(self, boat: Boat, squeeze: float, berth_height: float | None) -> None:
        evaluation = evaluation_for(boat)
        outside = shape(evaluation)
        self._inside, self._trunk, self._sizes = within_structure(evaluation), trunk_in(outside), space_sizes(outside)
        self._length, self._squeeze, self._berth_height = outside.hull.length, squeeze, berth_height
        self._spare = _SPARE if squeeze < 1 else _SPARE / 4
        assert boat.cockpit is not None and boat.cockpit.position is not None
        self._companionway = boat.cockpit.position
        self._berth = self._share(SIZES[_SINGLE].length)
        self._fitting = _SMALL_FITTING if self._length < _SHORTEST_WITH_FULL_FITTINGS else None
        self._service = self._share(self._fitting or SIZES["galley"].length)
        self._fits = cache(self._has_room_for)

    def _share(self, metres: float) -> float:
        return metres / (self._squeeze * self._length) + 0.002

    def _has_room_for(self, space: _Space) -> bool:
        usual, keys = SIZES[space.kind], space.table()
        keys["width"] = keys.get("width", usual.width) + self._spare
        keys["height"] = keys.get("height", usual.height) + self._spare
        tables = [SpaceTable.model_construct(**keys)]
        tables = with_trunk(tables, self._inside, self._trunk) if self._trunk else tables
        placed = arranged(self._inside, tables, self._sizes, (), None)
        return all(each.fits for each in placed if each.kind == space.kind)

    def _first(self, name: str, kind: str, side: str, start: float, end: float) -> _Space | None:
        """A berth at the first place where it fits, going from `start` to `end`, which may be ahead of it."""
        step = _STEP if end >= start else -_STEP
        places = (round(start + count * step, 3) for count in range(int((end - start) / step + 1e-6) + 1))
        return next(filter(self._fits, (_Space(name, kind, side, at, self._berth_height) for at in places)), None)

    def _upright(self, name: str, kind: str, side: str, position: float) -> list[_Space]:
        """A galley, a head or a chart table, as tall as it can be; none if it cannot be at all."""
        heights = (None, *(height for height in _STOOPING_HEIGHTS if height < SIZES[kind].height))
        tried = (_Space(name, kind, side, round(position, 3), height, self._fitting) for height in heights)
        return next(([space] for space in tried if self._fits(space)), [])

    def plans(self, berths: int) -> list[list[_Space]]:
        """With galley and head at the companionway, and then ever further forward; and last, without them."""
        reach = self._companionway - self._berth / 2
        bow = self._first("Forward berth", _DOUBLE, "centre", _FOREPEAK, max(reach - self._berth / 2, _FOREPEAK))
        bow = bow or self._first("Forward berth", _SINGLE, "centre", _FOREPEAK, max(reach - self._berth, _FOREPEAK))
        plans = []
        for forward in ([bow], []) if bow else ([],):
            clear = forward[0].position + self._berth if forward else _FOREPEAK
            position = self._companionway - self._service
            while position >= clear:
                galley = self._upright("Galley", "galley", "starboard", position)
                if galley and (head := self._upright("Head", "head", "port", position)):
                    plans.append(self._filled([*forward, *galley, *head], clear, position, self._service, berths))
                    if _sleepers(plans[-1]) >= berths:
                        break
                position -= 3 * _STEP
            for divide in (self._companionway, clear):
                plans.append(self._filled(forward, clear, divide, 0.0, berths))
            if any(_sleepers(plan) >= berths and not all(space.sleepers for space in plan) for plan in plans):
                break
        return plans

    def _filled(self, plan: list[_Space], clear: float, divide: float, gap: float, berths: int) -> list[_Space]:
        """Settees between `clear` and `divide`, and berths abaft the gap there, until there are enough."""
        plan, ahead = list(plan), divide
        if (last := ahead - self._berth) >= clear and (settees := self._first("Settee", _SINGLE, "both", last, clear)):
            plan.append(settees)
            ahead = settees.position
        plan += self._aft(max(divide + gap, self._companionway - self._berth / 2), berths - _sleepers(plan))
        while _sleepers(plan) < berths and (last := ahead - self._berth) >= clear:
            kinds = (_DOUBLE, _SINGLE) if berths - _sleepers(plan) > 2 else (_SINGLE,)
            found = (self._first("Midships berth", kind, "both", last, clear) for kind in kinds)
            if (cabin := next(filter(None, found), None)) is None:
                break
            plan.append(cabin)
            ahead = cabin.position
        if gap and not self._fitting and (position := ahead - self._service) >= clear:
            plan += self._upright("Chart table", "navigation", "port", position)
            plan += self._upright("Hanging locker", "locker", "starboard", position)
        return plan

    def _aft(self, start: float, wanted: int) -> list[_Space]:
        """One berth a side, or a double, as few as will sleep that many."""
        found: list[_Space] = []
        last = _LAZARETTE - self._berth
        for side in ("port", "starboard") if start <= last else ():
            lacking = wanted - _sleepers(found)
            wants_double = lacking > 2 or (lacking == 2 and (side == "starboard" or self._length > _AFT_CABIN_FROM))
            kinds = (_DOUBLE, _SINGLE) if wants_double else (_SINGLE,) if lacking > 0 else ()
            names = {_DOUBLE: f"Aft cabin, {side}", _SINGLE: f"Quarter berth, {side}"}
            tried = (self._first(names[kind], kind, side, start, last) for kind in kinds)
            if berth := next(filter(None, tried), None):
                found.append(berth)
        return found
