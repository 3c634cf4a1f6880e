"""The tables of a fleet that its report and the workbench share, by columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from sheerline.fleet.among_real_boats import BASIS, PLACED, shares_of_real_boats
from sheerline.fleet.fleet import Fleet
from sheerline.fleet.results import SHORT, class_author, listed
from sheerline.report.blocks import MISSING, Column, Table, table
from sheerline.units import span_text

if TYPE_CHECKING:
    from sheerline.fleet.stability import StabilityEstimate

NAME_LENGTH = 80


@dataclass(frozen=True)
class Listing:
    """A table by columns. Numbers are in SI."""

    key: str
    columns: list[Column]
    values: list[Sequence[Any]]
    caption: str

    def __len__(self) -> int:
        return len(self.values[0])

    def first_rows(self, count: int) -> list[list[Any]]:
        return [list(row) for row in zip(*(column[:count] for column in self.values), strict=True)]

    def as_table(self, title: str, count: int) -> Table:
        """Its first rows, in metric units."""
        return table(title, self.columns, self.first_rows(count), caption=self.caption, wide=True, key=self.key)


def boat_names(fleet: Fleet) -> list[str]:
    return [spec.name[:NAME_LENGTH] for spec in fleet.specs]


def real_boats_listing(fleet: Fleet) -> Listing:
    shares = shares_of_real_boats(fleet)
    columns = [Column("Boat"), *(Column(f"{words}, %", decimals=0) for words in PLACED.values())]
    return Listing("fleet-real", columns, [boat_names(fleet), *(listed(100 * shares[name]) for name in PLACED)], BASIS)


def classes_listing(fleet: Fleet) -> Listing:
    found = fleet.table
    shown = [name for name in found.classes if (found.classes[name] != "").any()]
    labels = ("Boat", *(f"{SHORT[name][0]}, by {class_author(name)}" for name in shown), "Sail for SA/D", "Sail for S#")
    words = (*(found.classes[name] for name in shown), found.sail_basis, found.s_number_basis)
    return Listing(
        "fleet-classes",
        [Column(label) for label in labels],
        [boat_names(fleet), *(each.tolist() for each in words)],
        "Each class is its author's name for a band of one ratio, and no verdict of ours on the boat. Boats have grown "
        "lighter since most were named, so a family cruiser of today may fall among their racing yachts.",
    )


def stability_listing(names: Sequence[str], estimates: Sequence["StabilityEstimate"]) -> Listing:
    labels = ("Boat", "Sure category", "If estimates hold", "Vanishing angle, deg", "STIX", "G from", "Warnings")
    rows = [
        (
            name,
            each.sure_category or MISSING,
            each.category or MISSING,
            span_text(each.vanishing_angle_range) if each.vanishing_angle_range else MISSING,
            span_text(each.stix_range) if each.stix_range else MISSING,
            each.gravity_source or MISSING,
            " ".join(each.warnings),
        )
        for name, each in zip(names, estimates, strict=True)
    ]
    return Listing(
        "fleet-stability",
        [Column(label) for label in labels],
        list(zip(*rows, strict=True)),
        "Estimates, and no certificate: a row's hull and centre of gravity are worked out from her few figures, and "
        "she is assumed not to flood before 90 degrees. Each range holds for four boats in five, and she keeps her "
        "sure category (A ocean, B offshore, C inshore, D sheltered) over all of it. It judges stability alone.",
    )
