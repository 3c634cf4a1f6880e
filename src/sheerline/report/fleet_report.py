"""The report on a fleet."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from sheerline import ratios
from sheerline.fleet.fleet import Fleet
from sheerline.fleet.places import RANKED, Places
from sheerline.fleet.results import PARTICULARS, SHORT, dimension_of, listed
from sheerline.report.blocks import Block, Cell, Column, Part, Prose, Table, table
from sheerline.report.fleet_charts import MOST_POINTS, main_charts, parametric_charts
from sheerline.report.fleet_listings import (
    NAME_LENGTH,
    Listing,
    boat_names,
    classes_listing,
    real_boats_listing,
    stability_listing,
)
from sheerline.report.page import ASSETS, write_page
from sheerline.units import MASS

if TYPE_CHECKING:
    from sheerline.fleet.stability import StabilityEstimate

WHOLE_ROWS, PAGE_ROWS = 500, 100
"""A table longer than the first is held as data, and the page's script shows the second of its rows at a time."""


def write_fleet_report(
    path: Path,
    fleet: Fleet,
    placed: Places,
    subtitle: str,
    overlays: Sequence[Block] = (),
    stability: Sequence["StabilityEstimate"] = (),
) -> None:
    """One page of a fleet's ratios, charts, places and warnings."""
    listings = [
        _ratios(fleet),
        real_boats_listing(fleet),
        _places(fleet, placed),
        classes_listing(fleet),
        _notes(fleet),
    ]
    figures, among_real, place, classes, notes = ([_table(each, fleet)] if len(each) else [] for each in listings)
    righting: Block = Prose("To have each boat's stability estimated, give compare --stability.", "muted")
    if stability:
        listings.append(stability_listing(boat_names(fleet), stability))
        righting = _table(listings[-1], fleet)
    sampled = f"Each chart shows a random {MOST_POINTS:,} of the boats. The tables have them all."
    parts = [
        Part("ratios", "Ratios", [*_summary(fleet), *figures]),
        Part("real-boats", "Among real boats of her length", among_real),
        Part("estimated-stability", "Estimated stability", [righting]),
        Part(
            "charts", "Charts", [*([Prose(sampled, "muted")] if len(fleet) > MOST_POINTS else []), *main_charts(fleet)]
        ),
        Part("place", "Place in the fleet", place),
        Part("classes", "Classes", classes),
        Part("overlays", "Stability, speed and lines", overlays),
        Part("parametric", "Parametric plots", parametric_charts(fleet)),
        Part("notes", "Warnings", notes),
        Part("guide", "What the ratios mean", [_guide(fleet)]),
    ]
    data = {"rows": PAGE_ROWS, "tables": {each.key: _data(each, fleet) for each in listings if len(each) > WHOLE_ROWS}}
    title = fleet.specs[0].name[:NAME_LENGTH] if len(fleet) == 1 else f"{len(fleet):,} boats compared"
    write_page(path, title, parts, subtitle, (ASSETS / "fleet.js").read_text(encoding="utf-8"), data)


def _summary(fleet: Fleet) -> list[Block]:
    unread, suspect = sum(bool(s.error) for s in fleet.specs), sum(s.suspect and not s.error for s in fleet.specs)
    texts = (
        f"Rows that could not be read: {unread:,}. They are listed under Warnings." if unread else "",
        f"Boats whose figures are in doubt: {suspect:,}. They are marked here, and explained under Warnings."
        if suspect
        else "",
    )
    return [Prose(text, "warning") for text in texts if text]


def _ratios(fleet: Fleet) -> Listing:
    shown = [name for name in fleet.ratios if name != "length_displacement"]
    columns = [
        Column(label, size, 0 if size is MASS else 1 + (label != "Sail area")) for label, size in PARTICULARS.values()
    ]
    columns += [Column(SHORT[n][0], dimension_of(n), SHORT[n][1], ratios.describe(n).tells) for n in shown]
    states = ["not read" if spec.error else "in doubt" if spec.suspect else "" for spec in fleet.specs]
    values = [listed(fleet.column(key)) for key in (*PARTICULARS, *shown)]
    kept = [k for k, column in enumerate(values) if any(value is not None for value in column)]
    return Listing(
        "fleet-ratios",
        [Column("Boat"), *([Column("Figures")] if any(states) else []), *(columns[k] for k in kept)],
        [boat_names(fleet), *([states] if any(states) else []), *(values[k] for k in kept)],
        "Click a heading to sort by it.",
    )


def _places(fleet: Fleet, placed: Places) -> Listing:
    among = "the other boats, the built-in fleet among them," if placed.with_known else "the other boats"
    relatives = ["; ".join(name[:40] for name in placed.relatives_of(row)) for row in range(len(fleet))]
    return Listing(
        "fleet-places",
        [Column("Boat"), *(Column(f"{SHORT[name][0]}, %", decimals=0) for name in RANKED), Column("Nearest relatives")],
        [boat_names(fleet), *(listed(100 * placed.shares[name]) for name in RANKED), relatives],
        f"The percentage of {among} that have less of each ratio. Her relatives are the nearest in length, beam, "
        "weight and sail. Boats whose figures are in doubt are not counted.",
    )


def _notes(fleet: Fleet) -> Listing:
    noted = sorted(
        (spec for spec in fleet.specs if spec.error or spec.warnings), key=lambda s: (not s.error, not s.suspect)
    )
    texts = [spec.error or " ".join(spec.warnings) for spec in noted]
    names = [spec.name[:NAME_LENGTH] for spec in noted]
    return Listing("fleet-notes", [Column("Boat"), Column("Warning")], [names, texts], "The gravest come first.")


def _guide(fleet: Fleet) -> Table:
    rows = [
        (f"{about.label} ({SHORT[about.name][0]})" if "/" in SHORT[about.name][0] else about.label, *_words(about))
        for about in map(ratios.describe, fleet.ratios)
    ]
    return table("", ("Ratio", "What it tells", "What it does not", "Source"), rows, wide=True, sortable=False)


def _words(about: ratios.Ratio) -> tuple[str, str, str]:
    return about.tells, about.does_not_tell, about.source


def _table(listing: Listing, fleet: Fleet) -> Table:
    """All of it, or its first page."""
    count = PAGE_ROWS if len(listing) > WHOLE_ROWS else WHOLE_ROWS
    rows = listing.first_rows(count)
    if listing.columns[1].label == "Figures":
        for row, spec in zip(rows, fleet.specs, strict=False):
            row[1] = Cell(row[1], tone="warning", hint=(spec.error or " ".join(spec.warnings)) if row[1] else "")
    return table("", listing.columns, rows, fleet.system, caption=listing.caption, wide=True, key=listing.key)


def _data(listing: Listing, fleet: Fleet) -> list[dict[str, Any]]:
    """Numbers as they are shown; and texts, which repeat, as places in a list of the different ones."""
    columns: list[dict[str, Any]] = []
    for column, values in zip(listing.columns, listing.values, strict=True):
        if column.decimals is None:
            words: dict[str, int] = {}
            places = [words.setdefault(text, len(words)) for text in values]
            columns.append({"values": places, "words": list(words)})
        else:
            numbers = np.array(values, dtype=float) / column.dimension.scale(fleet.system)
            columns.append({"values": listed(numbers.round(column.decimals)), "decimals": column.decimals})
    return columns
