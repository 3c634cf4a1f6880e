"""Telling the subtotals of a weight table from its items, and checking each against what it sums."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate

from sheerline.boat.loading import WeightItem
from sheerline.construction.weights import GROUPS, group_named

TOTAL = re.compile(r"^\W*(grand |sub-? ?)?(totals?|sum)\b|\b(sub-?)?(totals?|sum)\W*(\(.*\))?$", re.IGNORECASE)
_WHOLE_BOAT = re.compile(r"(light ?ship|.*displacement|all up.*)?", re.IGNORECASE)
_MASS_TOLERANCE, _PLACE_TOLERANCE = 0.002, 0.001
"""For rounding: shares of a subtotal's mass, and of the table's greatest position."""
_STALE_MASS, _STALE_PLACE = 0.25, 0.04
"""The same shares, by which a subtotal that was not kept up to date may be out."""


@dataclass(frozen=True)
class Subtotal:
    """A row that sums others, and what those others come to. Positions are in the user's axes."""

    name: str
    mass: float
    lcg: float | None
    vcg: float | None
    items_mass: float
    items_lcg: float | None
    items_vcg: float | None
    agrees: bool


def names_a_group(text: str) -> bool:
    return group_named(text) in GROUPS or re.match(r"(?i)group\W*\d", text) is not None


@dataclass(frozen=True)
class CheckedSubtotal:
    """A subtotal, and for each figure that is out: its key, what it says, and what its items give."""

    record: Subtotal
    faults: list[tuple[str, float, float]]


@dataclass
class _RunningTotal:
    """The sums of a run of items."""

    count: int = 0
    mass: float = 0.0
    longitudinal_moment: float = 0.0
    vertical_moment: float = 0.0
    places: set[float | None] = field(default_factory=set)
    groups: set[str] = field(default_factory=set)

    def add(self, row: WeightItem) -> None:
        self.count += 1
        self.mass += row.mass
        self.longitudinal_moment += row.mass * (row.lcg or 0.0)
        self.vertical_moment += row.mass * (row.vcg or 0.0)
        self.places.add(row.lcg)
        self.groups.add(row.group)

    def lies_near(self, row: WeightItem, slack: float) -> bool:
        pairs = ((self.longitudinal_moment, row.lcg), (self.vertical_moment, row.vcg))
        return all(at is None or abs(moment - self.mass * at) <= slack * abs(self.mass) for moment, at in pairs)

    def centred_on(self, row: WeightItem, slack: float) -> bool:
        if len(self.places) < 2 or not self.mass or row.lcg is None or row.vcg is None:
            return False
        return self.lies_near(row, slack)


class SubtotalFinder:
    """Finds the rows that are subtotals. It keeps cumulative sums of the items, so any run's sum is a difference."""

    def __init__(self, rows: list[WeightItem]) -> None:
        self.rows = rows
        self.marked = [bool(TOTAL.search(row.name) or (not row.name and TOTAL.search(row.group))) for row in rows]
        self.slack = _PLACE_TOLERANCE * max((abs(row.lcg or 0.0) for row in rows), default=0.0)
        self.doubtful: set[int] = set()
        self._mark_unlabelled()
        masses = [0.0 if marked else row.mass for row, marked in zip(rows, self.marked, strict=True)]
        self.counts = [0, *accumulate(not marked for marked in self.marked)]
        self.sums = {"mass": [0.0, *accumulate(masses)]}
        for key in ("lcg", "vcg"):
            self.sums[key] = [0.0, *accumulate(m * (getattr(r, key) or 0.0) for m, r in zip(masses, rows, strict=True))]

    def _mark_unlabelled(self) -> None:
        """Find the subtotals that do not say so, by their figures.

        The mass alone decides for a row with no name, or that of its own group or of the whole boat. One named for some
        other group must lie near the centre, as ballast that weighs as much as the rest does not. Any other must have
        the very centre, of items that do not all lie in one place.
        """
        groups: dict[str, _RunningTotal] = defaultdict(_RunningTotal)
        for row, marked in zip(self.rows, self.marked, strict=True):
            if not marked:
                groups[row.group].add(row)
        named, run, whole = any(row.name for row in self.rows), _RunningTotal(), _RunningTotal()
        for k, row in enumerate(self.rows):
            of_boat = bool(named and _WHOLE_BOAT.fullmatch(row.name))
            masses = [each.mass for each in (run, whole) if of_boat and each.count > 1]
            if of_boat and row.name and whole.count > 1 and _same_mass(row.mass, whole.mass, _STALE_MASS):
                masses.append(row.mass)
            if run.count > 1 and _same_mass(row.mass, run.mass) and names_a_group(row.name):
                own = {group_named(group) for group in run.groups} == {group_named(row.name)}
                if own or run.lies_near(row, self.slack * _STALE_PLACE / _PLACE_TOLERANCE):
                    masses.append(run.mass)
                else:
                    self.doubtful.add(k)
            if row.name and groups[row.group].count > 2 and group_named(row.name) == group_named(row.group):
                masses.append(groups[row.group].mass - row.mass)
            masses += [each.mass for each in (run, whole) if each.centred_on(row, self.slack)]
            if self.marked[k] or any(_same_mass(row.mass, mass) for mass in masses):
                self.marked[k], run = True, _RunningTotal()
            else:
                run.add(row)
                whole.add(row)

    def separated(self) -> tuple[list[int], dict[int, CheckedSubtotal]]:
        """The rows to count, and each subtotal by its row."""
        end = len(self.rows)
        marks = [-1, *(k for k in range(end) if self.marked[k]), end]
        kept, subtotals = [k for k in range(end) if not self.marked[k]], {}
        starts, stops = {self.rows[k].group: k for k in kept[::-1]}, {self.rows[k].group: k + 1 for k in kept}
        for before, k, after in zip(marks, marks[1:], marks[2:], strict=False):
            row = self.rows[k]
            group = (starts.get(row.group, k), stops.get(row.group, k))
            # What it may sum: the rows since the last subtotal, its group, all above, those to the next, or all.
            runs = [(before + 1, k), group, (0, k), (k + 1, after), (0, end)]
            matching = [run for run in runs if _same_mass(row.mass, self._between("mass", *run))]
            stale = [
                run
                for run in ((before + 1, k), (0, k))
                if _same_mass(row.mass, self._between("mass", *run), _STALE_MASS)
            ]
            matching = matching or sorted(stale, key=lambda run: abs(row.mass - self._between("mass", *run)))
            of_all = not TOTAL.sub("", row.name).strip() or "grand" in row.name.casefold()
            if matching:
                subtotals[k] = self._checked(row, *matching[0])
            elif self.counts[k] > self.counts[before + 1] and "grand" not in row.name.casefold():
                subtotals[k] = self._checked(row, *runs[0])
            elif (of_all or after == end == k + 1) and kept:
                subtotals[k] = self._checked(row, 0, end)
            elif after > k + 1 and row.group and self.rows[k + 1].group == row.group:
                subtotals[k] = self._checked(row, *group)
        return [k for k in range(end) if k not in subtotals], subtotals

    def _between(self, key: str, start: int, stop: int) -> float:
        return self.sums[key][stop] - self.sums[key][start]

    def _checked(self, row: WeightItem, start: int, stop: int) -> CheckedSubtotal:
        mass = self._between("mass", start, stop)
        lcg, vcg = (self._between(key, start, stop) / mass if mass else None for key in ("lcg", "vcg"))
        faults = [] if _same_mass(row.mass, mass) else [("mass", row.mass, mass)]
        for key, given, true in (("lcg", row.lcg, lcg), ("vcg", row.vcg, vcg)):
            if given is not None and true is not None and abs(given - true) > self.slack + 1e-9:
                faults.append((key, given, true))
        return CheckedSubtotal(
            Subtotal(row.name or row.group, row.mass, row.lcg, row.vcg, mass, lcg, vcg, not faults), faults
        )


def _same_mass(one: float, other: float, tolerance: float = _MASS_TOLERANCE) -> bool:
    return abs(one - other) <= tolerance * abs(other) + 1e-9
