"""Each deformation does what its key says, to a hull of any source, and leaves her fair."""

import numpy as np
import pytest
from drawn_nets import PRISM, boat_of, dinghy

import sheerline
from sheerline.analysis.view import view_of
from sheerline.boat.deformation import DeformationTable
from sheerline.examples import example_path
from sheerline.formats.boat_file import read_boat, write_boat
from sheerline.geometry.polyline import turns
from sheerline.statics.form_figures import particulars_of

NAMES = list(DeformationTable.model_fields)


@pytest.fixture(scope="module", params=["shape", "net", "file"])
def boat(request, tmp_path_factory):
    if request.param == "net":
        return boat_of(dinghy(chine=True))
    drawn = read_boat(example_path("cruiser-racer"))
    if request.param == "shape":
        return drawn
    sheerline.export(drawn, path := tmp_path_factory.mktemp("deformed") / "hull.stl")
    return read_boat(path)


def hull_of(boat, **changes):
    return view_of(boat.with_values({f"deformation.{name}": value for name, value in changes.items()})).hull


def test_zero_changes_nothing(boat):
    assert (hull_of(boat, **dict.fromkeys(NAMES, 0)).mesh.vertices == hull_of(boat).mesh.vertices).all()


@pytest.mark.parametrize(("prismatic", "lcb"), [(0.03, 0), (0, 0.02), (-0.02, -0.015)])
def test_lackenbys_shifts_are_exact_and_keep_her_dimensions(boat, prismatic, lcb):
    before, after = particulars_of(hull_of(boat)), particulars_of(hull_of(boat, prismatic=prismatic, lcb=lcb))
    assert after["prismatic"] - before["prismatic"] == pytest.approx(prismatic, abs=5e-5)
    assert after["lcb"] - before["lcb"] == pytest.approx(lcb, abs=5e-5)
    assert hull_of(boat, prismatic=prismatic, lcb=lcb).length == pytest.approx(hull_of(boat).length)
    assert after["loa"] == pytest.approx(before["loa"], rel=0.015)  # the foot of a transom goes with the counter
    for name in ("lwl", "beam", "bwl", "canoe_draft", "midship"):
        assert after[name] == pytest.approx(before[name], rel=0.004), name


def test_each_other_change_moves_what_it_names_and_keeps_the_rest(boat):
    plain = hull_of(boat)
    before = particulars_of(plain)

    def ratio(hull, name):
        return particulars_of(hull)[name] / before[name]

    flared, sprung, wide = hull_of(boat, flare=0.1), hull_of(boat, sheer=0.2), hull_of(boat, stern_width=0.2)
    assert (ratio(flared, "beam"), ratio(flared, "waterplane_area")) == pytest.approx((1.1, 1), abs=0.003)
    assert (sprung.sheer[0, 2] / plain.sheer[0, 2], ratio(sprung, "canoe_volume")) == pytest.approx((1.2, 1), abs=0.003)
    assert wide.sheer[-1, 1] / plain.sheer[-1, 1] == pytest.approx(1.2)
    assert (wide.sheer[:10] == plain.sheer[:10]).all()
    assert (
        ratio(hull_of(boat, fore_fullness=0.3), "lcb") < 0.999 < 1.001 < ratio(hull_of(boat, aft_fullness=0.3), "lcb")
    )
    rockered = hull_of(boat, rocker=0.3)
    assert ratio(rockered, "lwl") < 0.99 and ratio(rockered, "canoe_draft") == pytest.approx(1, abs=0.005)
    assert rockered.sheer == pytest.approx(plain.sheer, abs=0.002)


def test_a_chine_stays_a_chine_and_no_line_gains_a_kink():
    boat, rng = boat_of(dinghy(chine=True)), np.random.default_rng(4)
    plain = hull_of(boat).net
    for _ in range(8):
        changes = dict(zip(NAMES, rng.choice([-1, 1], 8) * [0.02, 0.015, 0.2, 0.2, 0.1, 0.2, 0.1, 0.2], strict=True))
        hull = hull_of(boat, **changes)
        assert hull.mesh.is_closed() and hull.net.chines == plain.chines
        assert turns(hull.net.points[16, : plain.sheer + 1]).argmax() == plain.chines[0]
        for column in range(plain.sheer + 1):
            assert np.abs(turns(hull.net.points[:, column]) - turns(plain.points[:, column])).max() < np.radians(2)


def test_a_mesh_of_few_faces_is_divided_so_that_it_can_bend():
    sprung = hull_of(boat_of("steps 1" + PRISM), stern_width=0.3)
    assert sprung.mesh.is_closed()
    assert particulars_of(sprung)["canoe_volume"] == pytest.approx(3 * (1 + 0.3 / 6), rel=0.002)


def test_a_shift_that_her_stations_cannot_give_is_refused():
    with pytest.raises(sheerline.InputError, match=r"deformation\.prismatic"):
        hull_of(boat_of(PRISM), prismatic=0.03)


def test_a_study_searches_round_a_net_and_its_run_folder_keeps_her(tmp_path):
    write_boat(boat_of(dinghy()), tmp_path / "drawn.toml")
    (tmp_path / "study.toml").write_text(
        'boat = "drawn.toml"\nevaluations = 24\nsound = false\nmaximize = ["hydrostatics.prismatic"]\n'
        '[variables]\n"deformation.prismatic" = [-0.02, 0.02]\n'
    )
    sheerline.explore(sheerline.load_study(tmp_path / "study.toml"), out=tmp_path / "run", workers=1)
    (tmp_path / "drawn.toml").unlink()
    winner = sheerline.load_run(tmp_path / "run").boat()
    assert winner.hull.net == dinghy() and winner.deformation.prismatic > 0.015
