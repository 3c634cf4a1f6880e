"""The present design among the boats of the user's sheets."""

import hashlib
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace

from sheerline import limits
from sheerline.boat.model import Boat
from sheerline.fleet.fleet import Fleet, Member, boat_member, fleet_of
from sheerline.fleet.results import PARTICULARS, SHORT, dimension_of
from sheerline.fleet.stability import StabilityEstimate, stability_of
from sheerline.formats.fleet_sheet import Spec, fleet_sheet
from sheerline.formats.grid import read_grids
from sheerline.ratios._table import MAIN_RATIOS
from sheerline.report.blocks import Block, Column, Prose, table
from sheerline.report.fleet_charts import main_charts, parametric_charts
from sheerline.report.fleet_listings import boat_names, classes_listing, real_boats_listing, stability_listing
from sheerline.report.page import blocks_html
from sheerline.units import System
from sheerline.workbench.design import analysed
from sheerline.workbench.fields import Json

_KEPT, _SMALL_KEPT, _SMALL = 8, 64, 10
"""How many sheets are held; and how many more, such as typed boats, that have no more than so many rows."""
_MOST_ROWS = 300


class Sheets:
    """The last few sheets that were dropped on the page. They are held in memory, and written nowhere."""

    def __init__(self) -> None:
        self._specs: dict[str, list[Spec]] = {}
        self._estimates: dict[tuple[str, int], StabilityEstimate] = {}

    def add(self, name: str, data: bytes) -> Json:
        specs = fleet_sheet(read_grids(data, name)).specs
        digest = hashlib.sha256(data).hexdigest()
        others = [pair for pair in self._specs.items() if pair[0] != digest]
        large = [pair for pair in others if len(pair[1]) > _SMALL]
        small = [pair for pair in others if len(pair[1]) <= _SMALL]
        self._specs = dict([*large[1 - _KEPT :], *small[-_SMALL_KEPT:], (digest, specs)])
        return {"id": digest, "name": name, "boats": len(specs)}

    def view(self, boat: Boat, ids: Sequence[str], system: System) -> Json:
        held = self._specs
        kept = [each for each in dict.fromkeys(ids) if each in held]
        members: list[Member] = [boat_member(analysed(boat, ["ratios"], system))]
        members += [(deepcopy(spec), None) for each in kept for spec in held[each]]  # a fleet adds to their warnings
        fleet = fleet_of(members, system)
        among_real = real_boats_listing(fleet).as_table("Among real boats of her length", _MOST_ROWS)
        classes = replace(classes_listing(fleet).as_table("Classes", _MOST_ROWS), folded=True)
        blocks: list[Block] = [among_real, *main_charts(fleet), classes]
        if kept:
            rows = [(each, row) for each in kept for row in range(len(held[each]))]
            stability = [self._stability(fleet, rows)] if len(fleet) <= limits.STABILITY_UNASKED else []
            blocks = [*_problems(fleet), _ratios(fleet), *stability, *blocks, *parametric_charts(fleet)]
        return {"html": blocks_html(blocks), "kept": kept}

    def _stability(self, fleet: Fleet, rows: list[tuple[str, int]]) -> Block:
        """The design's, and each row's, which is kept since it does not change as she does."""
        known = self._estimates
        pairs = zip(rows, fleet.specs[1:], strict=True)
        self._estimates = estimates = {row: known.get(row) or stability_of(spec, fleet.system) for row, spec in pairs}
        found = [stability_of(fleet.analyses[0].boat, fleet.system), *estimates.values()]
        return stability_listing(boat_names(fleet), found).as_table("Estimated stability", len(found))


def _ratios(fleet: Fleet) -> Block:
    keys = (*PARTICULARS, *MAIN_RATIOS)
    columns: list[Column | str] = ["Boat", *(Column(*each) for each in PARTICULARS.values())]
    columns += [Column(SHORT[key][0], dimension_of(key), SHORT[key][1]) for key in MAIN_RATIOS]
    rows = zip((spec.name[:80] for spec in fleet.specs[:_MOST_ROWS]), *map(fleet.column, keys), strict=False)
    caption = f"The first {_MOST_ROWS} boats. sheerline compare lists them all." if len(fleet) > _MOST_ROWS else ""
    return table("Ratios", columns, rows, fleet.system, caption=caption, wide=True, key="fleet-ratios")


def _problems(fleet: Fleet) -> list[Block]:
    specs = fleet.specs[1:]
    rows = [(spec.name[:80], text) for spec in specs for text in ([spec.error] if spec.error else spec.warnings)]
    unread, suspect = sum(bool(s.error) for s in specs), sum(s.suspect and not s.error for s in specs)
    counts = (("Rows that could not be read", unread), ("Boats whose figures are in doubt", suspect))
    blocks: list[Block] = [Prose(f"{words}: {number:,}.", "warning") for words, number in counts if number]
    title = f"Warnings about the sheets: {len(rows):,}"
    return [*blocks, table(title, ("Boat", "Warning"), rows[:_MOST_ROWS], wide=True, folded=True)] if rows else []
