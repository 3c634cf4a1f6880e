"""Plywood that twists is measured, and pays for being laid in strips."""

from pathlib import Path

import sheerline
from sheerline.analysis.view import view_of
from sheerline.geometry.panels import STRAIN_LIMIT, hull_panels
from sheerline.geometry.strakes import hull_net

EXAMPLES = Path(sheerline.__file__).parent / "examples"


def view(name, values):
    return view_of(sheerline.load_boat(EXAMPLES / f"{name}.toml").with_values(values))


def hours_in_strips(boat):
    return sum(job.quantity for job in boat.costing.jobs if "strips" in job.item)


def test_a_twisted_bottom_is_measured_and_charged():
    boat = view("cruiser-racer", {"hull.bilge_tightness": 0.0, "hull.deadrise": 0.4, "structure.material": "plywood"})
    developed = hull_panels(hull_net(boat.shape.hull))[0].strain / STRAIN_LIMIT
    assert 2 < developed / 1.5 < boat.costing.panel_twist < 1.5 * developed
    assert 100 < hours_in_strips(boat) < 300


def test_panels_that_develop_cost_nothing_more():
    boat = view("plywood-cruiser", {})
    assert boat.costing.panel_twist < 1
    assert hours_in_strips(boat) == 0


def test_a_moulded_hull_has_no_panels():
    assert sheerline.analyze(sheerline.load_boat(EXAMPLES / "cruiser-racer.toml"), "cost")["cost.panel_twist"] == 0
