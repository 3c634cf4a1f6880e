"""On seeded random boats: less ballast, a higher G, a list, or a lower opening never improves her category."""

import numpy as np
import pytest

import sheerline

RANK = {"none": 0, "D": 1, "C": 2, "B": 3, "A": 4}
KEYS = ("stability.category", "stability.sure_category")


@pytest.fixture(params=range(10))
def drawn(request, boat_from):
    """A boat of 6.5 to 15 m, some with a board, and the generator that drew her."""
    random = np.random.default_rng(request.param)
    length = random.uniform(6.5, 15)
    mass = random.uniform(4, 7) * length**3
    boat = boat_from(
        f"[hull]\nloa = {length}\nbeam = {random.uniform(0.55, 0.7) * length**0.72}\n"
        f'[keel]\nkind = "{random.choice(["fin", "bulb", "swing", "lifting"])}"\n'
        f"[rig]\nsail_area = {random.uniform(15, 21) * (mass / 1025) ** (2 / 3)}\n"
        f"[loading]\ndisplacement = {mass}\nballast = {0.4 * mass}\n"
        f'[stability]\nedition = "{random.choice(["2013", "2013", "2002"])}"\n'
    )
    return boat, random


def ranks_along(boat, steps):
    """A row for each step, of her category and her sure category."""
    results = [sheerline.analyze(boat.with_values(step), only=KEYS) for step in steps]
    ranks = np.array([[RANK[result[key]] for key in KEYS] for result in results])
    assert (ranks[:, 1] <= ranks[:, 0]).all()
    return ranks


def assert_never_improves(ranks):
    assert (np.diff(ranks, axis=0) <= 0).all(), ranks.T
    assert ranks[-1, 0] < ranks[0, 0], "the steps must cost her a category, or they prove nothing"


def test_less_ballast(drawn):
    boat, random = drawn
    shares = [0.45, *sorted(random.uniform(0, 0.45, 4), reverse=True), 0]
    assert_never_improves(ranks_along(boat, [{"loading.ballast": k * boat.loading.displacement} for k in shares]))


def test_a_higher_g(drawn):
    boat, random = drawn
    rises = boat.hull.beam * np.array([0, *sorted(random.uniform(0, 0.15, 6)), 0.3])
    assert_never_improves(ranks_along(boat, [{"loading.vcg_rise": rise} for rise in rises]))


def test_a_list(drawn):
    """With G first raised until she is just under a category's limit, where a degree gained would show."""
    boat, random = drawn
    margin = sheerline.analyze(boat, only="conditions.vcg_margin")["conditions.vcg_margin"]
    boat = boat.with_values({"loading.vcg_rise": margin + 0.001})
    offsets = random.choice([-1, 1]) * boat.hull.beam * np.array([0, *sorted(random.uniform(0, 0.04, 4))])
    ranks = ranks_along(boat, [{"loading.tcg": offset} for offset in offsets])
    assert (np.diff(ranks, axis=0) <= 0).all(), ranks.T


def test_a_lower_opening(drawn):
    boat, random = drawn
    place = {"x": random.uniform(0.3, 0.8) * boat.hull.loa, "y": random.uniform(-0.3, 0.3) * boat.hull.beam}
    heights = boat.hull.beam * np.array([0.5, *sorted(random.uniform(0, 0.5, 6), reverse=True), 0.03])
    assert_never_improves(ranks_along(boat, [{"stability.openings": [place | {"z": z}]} for z in heights]))
