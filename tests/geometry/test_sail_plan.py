import numpy as np
import pytest

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.boat.rig import KINDS


def plan_of(example, **rig):
    return sail_plan(Evaluation(example("cruiser").with_values({"rig": rig})))


def drawn_area(sail):
    x, z = np.array(sail.outline).T
    return abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2


@pytest.mark.parametrize("head", [{}, {"gaff": True}, {"square_top": True}])
@pytest.mark.parametrize("kind", KINDS)
def test_a_rig_from_one_area_adds_up_and_is_drawn_to_size(example, kind, head):
    plan = plan_of(example, kind=kind, sail_area=60, **head)
    sizes = plan.sizes
    boomed = sizes.main + sizes.mizzen if head else (sizes.P * sizes.E + sizes.PY * sizes.EY) / 2
    assert boomed + sizes.I * sizes.J / 2 == pytest.approx(60)
    assert [drawn_area(sail) for sail in plan.sails] == pytest.approx([sail.area for sail in plan.sails])
    assert all(0 < mast.x < 11 for mast in plan.masts)


def test_given_sizes_are_kept(example):
    plan = plan_of(example, I=14, J=4, P=13, E=4.5, LP=6, roach=0.1)
    assert plan.area == pytest.approx(14 * 4 / 2 + 13 * 4.5 / 2)
    assert [sail.area for sail in plan.sails] == pytest.approx([1.1 * 13 * 4.5 / 2, 3 * np.hypot(14, 4)])
    assert [sail.area for sail in plan_of(example, main_area=40, jib_area=25).sails] == [40, 25]


def test_the_kind_follows_from_the_sails(example):
    assert plan_of(example, main_area=30, mizzen_area=10).kind == "ketch"
    assert plan_of(example, main_area=30, jib_area=0).kind == "cat"
