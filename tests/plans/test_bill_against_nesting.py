"""The bill of materials nests nothing, yet must buy about what the plans cut."""

import pytest

from sheerline.construction.plywood import bend_radii


def test_the_bill_buys_the_sheets_that_are_nested(subject_of):
    sharpie = subject_of("sharpie")
    assert sharpie.view.costing.plywood_sheets == pytest.approx(len(sharpie.nests), rel=0.1)


def test_rough_bends_are_a_little_tighter_than_the_panels_own(subject_of):
    sharpie = subject_of("sharpie")
    drawn, rough = {panel.name: panel.radius for panel in sharpie.panels}, bend_radii(sharpie.hull)
    for member, panel in (("Bottom", "Bottom"), ("Sides", "Side"), ("Deck", "Deck")):
        assert 0.85 < rough[member] / drawn[panel] <= 1
