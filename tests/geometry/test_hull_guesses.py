"""The pose, unit and waterline of a hull file are guesses. Every expected figure is analytic."""

import itertools

import numpy as np
import pytest
from known_solids import (
    DRAFT,
    FREEBOARD,
    LENGTH,
    WIGLEY_VOLUME,
    Floated,
    both_sides,
    box,
    floated,
    prism,
    stl,
    wigley,
    wigley_side,
)
from pytest import approx

import sheerline
from sheerline import InputError
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.hull import hull
from sheerline.construction.bilge import hard_chines
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.repair.boolean import cut
from sheerline.geometry.repair.topology import welded

HULL = wigley(20, 8)
VOLUME = approx(WIGLEY_VOLUME, rel=0.01)
PUNT = box((0, 7), (-1.2, 1.2), (-0.25, 0.55))
MAST = box((3, 3.15), (-0.07, 0.07), (0.3, 26))
ORDERS = list(itertools.permutations(range(3)))


def fused(*parts):
    whole = floated(parts[0]).hull.mesh
    for part in parts[1:]:
        whole = cut(whole, welded(Mesh(part.reshape(-1, 3), np.arange(3 * len(part)).reshape(-1, 3)))).union()
    return whole.vertices[whole.faces]


def lying(triangles, order):
    """With her length, beam and height along the axes that `order` numbers."""
    return stl(triangles[..., np.argsort(order)])


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("rig", ["fused", "apart", "boom out", "no deck"])
def test_a_mast_is_not_her_length(order, rig):
    parts = {
        "fused": [fused(HULL, MAST)] if rig == "fused" else [],
        "apart": [HULL, MAST, box((3, 3.1), (-1.1, 1.1), (12, 12.05))],
        "no deck": [both_sides(wigley_side(20, 8)), MAST],
        "boom out": [HULL, MAST, box((3, 3.1), (0, 5), (2, 2.1))],
    }
    found = Floated(lying(np.concatenate(parts[rig]), order))
    assert found.loa == approx(LENGTH) and found.volume == VOLUME
    assert "makes her 10 m long" in found.said
    assert {"hull.up", "hull.bow", "hull.file_units", "hull.waterline"} <= set(found.estimated)


@pytest.mark.parametrize("order", ORDERS)
def test_a_box_lies_on_her_bottom(order):
    assert Floated(lying(PUNT, order)).volume == approx(7 * 2.4 * 0.25)


def test_a_deep_box_is_asked_about_unless_her_centreline_is_at_zero():
    deep = box((0, 8), (-0.5, 0.5), (-1.5, 0.9))
    assert Floated(stl(deep)).volume == approx(12)
    moved = stl(deep + np.array([0, 0.5, 0]))
    with pytest.raises(InputError, match=r'"\+z" makes her .* 1 m wide.*"\+y" makes her .* 2.4 m wide.*Give hull.up'):
        Floated(moved)
    assert Floated(moved, up="+z").volume == approx(12)


def test_a_keelboat_with_y_downward_is_asked_about():
    data = lying(np.concatenate([HULL, MAST, box((4, 6), (-0.1, 0.1), (-2, 0))]) * (1, 1, -1), (2, 0, 1))
    with pytest.raises(InputError, match=r'hull.up = "-y"'):
        Floated(data)
    assert Floated(data, up="-y").canoe_volume == VOLUME


def test_a_keel_is_found_under_a_mast_in_the_same_piece():
    found = floated(fused(HULL, MAST, box((4, 6), (-0.05, 0.05), (-2, 0))))
    assert found.canoe_draft == approx(DRAFT, rel=0.05) and found.draft == approx(2, abs=1e-3)


@pytest.mark.parametrize(("unit", "scale"), [("in", 1 / 0.0254), ("cm", 80), ("in", 0.5 / 0.0254)])
def test_a_size_that_no_boat_has_is_asked_about(unit, scale):
    with pytest.raises(InputError, match=rf'unlikely size.* m in "{unit}".*hull.file_units'):
        Floated(stl(HULL * scale))


def test_a_displacement_tests_the_unit():
    in_feet, model = stl(HULL / 0.3048), stl(HULL * 65)
    assert '10 m in "ft"' in Floated(in_feet).said
    with pytest.raises(InputError, match=r'does not suit her displacement; or 10 m in "ft"'):
        Floated(in_feet, tables={"loading": {"displacement": 6800}})
    assert Floated(model, tables={"loading": {"displacement": 1.9}}).loa == approx(0.65)


@pytest.mark.parametrize("rise", [DRAFT - 0.03, DRAFT - 0.12, 0.02 - FREEBOARD], ids=["dips", "dips more", "deck"])
@pytest.mark.parametrize("scale", [0.3, 2])
def test_a_baseline_or_a_deck_is_no_waterline(rise, scale):
    raised = scale * (HULL + np.array([0, 0, rise]))
    guessed = floated(raised)
    assert "0 is not her waterline" in guessed.said and guessed.draft == approx(0.45 * scale)
    weighed = floated(raised, tables={"loading": {"displacement": 1025 * WIGLEY_VOLUME * scale**3}})
    assert weighed.draft == approx(DRAFT * scale, rel=0.01) and weighed.sinkage == approx(0, abs=1e-5)
    assert floated(raised, waterline=0).draft == approx(scale * (DRAFT - rise))


def test_a_very_light_waterline_is_kept_and_doubted():
    light = box((0, 7), (-1, 1), (-0.04, 0.96))
    assert floated(light).volume == approx(0.56) and "0 may not be her waterline" in floated(light).said
    assert "waterline" not in floated(light, tables={"loading": {"displacement": 600}}).said


def test_a_mast_does_not_raise_a_guessed_waterline():
    assert floated(fused(PUNT, MAST) + np.array([0, 0, 1])).draft == approx(0.3 * 0.8)


@pytest.mark.parametrize("gap", [-0.1, 0, 0.01])
def test_what_hangs_from_a_deep_fin_is_kept(gap):
    fin = box((3, 3.5), (-0.03, 0.03), (-3, 0))
    bulb = box((2.5, 4.5), (-0.15, 0.15), (-3.4, -3 - gap))
    shoe = box((4, 4.4), (-0.6, 0.6), (-3.45, -3.39))
    found = floated(PUNT, fin, bulb, shoe, box((0, 0.5), (-0.1, 0.1), (-5, -4.8)))
    added = 0.03 * 2.75 + 0.6 * (0.4 - gap) + 0.03 * min(gap, 0) + 0.48 * 0.06 - 0.12 * 0.01
    assert (found.volume, found.draft) == approx((4.2 + added, 3.45), rel=1e-4)
    assert "1 separate part lying clear" in found.said


@pytest.mark.parametrize("suffix", ["obj", "ply"])
def test_twisted_quads_hold_one_volume_from_any_corner(suffix):
    """The bottom is the saddle z = -0.2 - 0.1 x y, under a deck 6 m by 1 m."""
    corners = [(0, 0), (6, 0), (6, 1), (0, 1)]
    points = [f"{x} {y} {-0.2 - 0.1 * x * y}" for x, y in corners] + [f"{x} {y} 0.5" for x, y in corners]
    quads = np.array([[3, 2, 1, 0], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6]])
    for start in range(4):
        faces = [" ".join(map(str, quad + (suffix == "obj"))) for quad in np.roll(quads, start, axis=1)]
        if suffix == "obj":
            lines = [f"v {point}" for point in points] + [f"f {face}" for face in faces]
        else:
            lines = ["ply", "format ascii 1.0", "element vertex 8", *(f"property float {axis}" for axis in "xyz")]
            lines += ["element face 4", "property list uchar int vertex_indices", "end_header"]
            lines += points + [f"4 {face}" for face in faces]
        found = Floated("\n".join([*lines, ""]), f"hull.{suffix}", up="+z", bow="-x")
        assert found.volume == approx(2 * (6 * 0.2 + 0.1 * 18 * 0.5))


@pytest.mark.parametrize(
    "section",
    [
        [(0, -0.4), (0.7, -0.25), (1.15, 0.2), (1.25, 0.8)],
        [(0, -0.4), (0.4, -0.4), (0.8, -0.25), (1.1, 0), (1.25, 0.4), (1.2, 0.9)],
        [(0, -0.3), (1, -0.3), (1.2, 0.7)],
    ],
)
def test_chines_are_no_round_bilge(section):
    assert hard_chines(floated(prism(section)).hull) == len(section) - 2


@pytest.mark.parametrize("tightness", [0.2, 0.8])
def test_a_round_bilge_is_no_chine(example, tightness):
    assert not hard_chines(hull(Evaluation(example("cruiser").with_values({"hull.bilge_tightness": tightness}))))


@pytest.mark.parametrize(("name", "is_round"), [("plywood-cruiser", False), ("classic", True)])
def test_only_a_round_bilge_is_said_to_refuse_sheets(example, name, is_round):
    boat = example(name).with_values({"structure.material": "plywood"})
    assert ("round bilge" in " ".join(sheerline.analyze(boat, "structure").warnings)) == is_round


def test_a_question_waits_until_a_program_has_had_its_say(tmp_path):
    (tmp_path / "hull.stl").write_bytes(stl(HULL * (1, -1, -1) / 0.0254))
    boat = sheerline.load_boat(tmp_path / "hull.stl")
    for key, answer in (("hull.up", "-z"), ("hull.file_units", "in")):
        with pytest.raises(InputError, match=key):
            sheerline.analyze(boat, "hydrostatics")
        boat = boat.with_values({key: answer})
    assert sheerline.analyze(boat, "hydrostatics")["hydrostatics.volume"] == VOLUME
