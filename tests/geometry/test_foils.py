"""Keels and rudders of every kind, against closed forms."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.shape import shape
from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.naca import NacaSection
from sheerline.geometry.planform import best_taper

KEELS = ("fin", "bulb", "winged", "long", "swing", "lifting")
RUDDERS = ("balanced", "swing", "transom-hung", "twin")
SECTION_AREA = 10 * (0.2969 * 2 / 3 - 0.1260 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5)
"""Of a 4-digit section, over thickness times chord."""


@pytest.fixture(scope="module")
def flat(example):
    """The cruiser with a bottom that is flat both ways, and a plain keel of known size."""
    hull = {"deadrise": 0, "bilge_tightness": 0, "forefoot": 1, "canoe_draft": 0.3, "transom_height": -0.3}
    keel = {"root_chord": 1.5, "tip_chord": 1.0, "span": 1.6, "sweep": 0, "section": "NACA 0012", "position": 0.4}
    values = {f"hull.{k}": v for k, v in hull.items()} | {f"keel.{k}": v for k, v in keel.items()}
    return lambda **more: shape(
        Evaluation(example("cruiser").with_values(values | {k.replace("__", "."): v for k, v in more.items()}))
    )


def areas(mesh):
    """Of each face, as a vector."""
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    return np.cross(b - a, c - a) / 2


def side_area(mesh):
    return areas(mesh)[:, 1].clip(min=0).sum()


def inside(mesh, points):
    """By the winding number."""
    a, b, c = (mesh.vertices[mesh.faces[:, k]][None] - points[:, None] for k in range(3))
    la, lb, lc = (np.linalg.norm(v, axis=2) for v in (a, b, c))
    below = la * lb * lc + (a * b).sum(2) * lc + (b * c).sum(2) * la + (c * a).sum(2) * lb
    return np.arctan2((a * np.cross(b, c)).sum(2), below).sum(1) > math.pi


def test_a_fin_is_a_frustum(flat):
    keel = flat().keel
    volume, centre = keel.volume_and_centre
    assert volume == pytest.approx(SECTION_AREA * 0.12 * 1.6 * (1.5**2 + 1.5 + 1) / 3, rel=0.006)
    assert centre[2] == pytest.approx(-0.3 - 1.6 * (1.5**2 + 2 * 1.5 + 3) / (4 * (1.5**2 + 1.5 + 1)), abs=1e-3)
    assert side_area(keel.mesh) == pytest.approx(2.0) == keel.planform.area


def test_an_elliptical_tip_is_half_an_ellipse(flat):
    keel = flat(keel__tip="elliptical").keel
    tip = 1.6 / 3
    assert keel.planform.area == pytest.approx((1.6 - tip) * 1.25 + math.pi / 4 * tip)
    assert side_area(keel.mesh) == pytest.approx(keel.planform.area, rel=0.002)
    expected = SECTION_AREA * 0.12 * ((1.6 - tip) * (1.5**2 + 1.5 + 1) / 3 + 2 / 3 * tip)
    assert keel.volume_and_centre[0] == pytest.approx(expected, rel=0.008)
    assert keel.mesh.vertices[:, 2].min() == pytest.approx(-1.9)


def test_a_bulb_is_a_solid_of_revolution_that_keeps_the_draft(flat):
    keel = flat(keel__kind="winged", keel__bulb_length=2, keel__bulb_diameter=0.4, keel__winglet_span=0.5).keel
    volume = 2 * math.pi * quad(lambda x: NacaSection("00", 0.4).half_thickness(np.array(x)) ** 2, 0, 1)[0]
    assert keel.planform.bulb.volume == pytest.approx(volume, rel=1e-3)
    assert keel.bulb.volume_and_centre()[0] == pytest.approx(volume, rel=0.015)
    assert np.linalg.norm(areas(keel.bulb), axis=1).sum() == pytest.approx(keel.planform.bulb.wetted_area, rel=0.01)
    assert keel.mesh.vertices[:, 2].min() == pytest.approx(-1.9, abs=5e-4)
    assert areas(keel.winglets)[:, 2].clip(min=0).sum() == pytest.approx(2 * 0.5 * 0.4, rel=0.04)
    assert keel.volume_and_centre[1][1] == pytest.approx(0, abs=1e-9)


def test_twins_are_canted_mirror_images(flat):
    sizes = {"rudder__root_chord": 0.4, "rudder__tip_chord": 0.4, "rudder__span": 1.0, "rudder__sweep": 0}
    rudder = flat(rudder__kind="twin", rudder__offset=0.8, rudder__cant=20, rudder__section="NACA 0012", **sizes).rudder
    assert rudder.volume_and_centre[0] == pytest.approx(2 * SECTION_AREA * 0.12 * 0.4**2, rel=0.006)
    half = rudder.mesh.vertices[rudder.mesh.vertices[:, 1] > 0]
    assert (half[:, 1].min() + half[:, 1].max()) / 2 == pytest.approx(0.8 + math.sin(math.radians(20)) / 2, abs=2e-3)
    assert rudder.planform.tip_z == pytest.approx(-0.3 - math.cos(math.radians(20)))


def test_a_lifted_keel_is_the_same_solid_moved_up(flat):
    keel = flat(keel__kind="lifting", keel__draft_raised=1.1, keel__sweep=20).keel
    assert keel.rise == pytest.approx((0, 0, 0.8))
    assert keel.raised.volume_and_centre[0] == pytest.approx(
        SECTION_AREA * 0.12 * 0.8 * (1.25**2 + 2.25) / 3, rel=0.006
    )
    (down,), (up,) = plane_curves(keel.mesh, (0, 0, 1), -1.5), plane_curves(keel.raised.mesh, (0, 0, 1), -0.7)
    assert (up[:, 0].min(), up[:, 0].max()) == pytest.approx((down[:, 0].min(), down[:, 0].max()))


def test_a_square_board_swings_through_a_right_angle(flat):
    keel = flat(keel__kind="swing", keel__tip_chord=1.5).keel
    aft = keel.volume_and_centre[1][0] - 4.4
    assert keel.raised is None
    assert keel.rise == pytest.approx((0.8 - aft, 0, 0.8 + aft))


def test_the_ideal_taper_follows_the_sweep(example):
    """Published: about 0.45 with no sweep; the thesis reads about 0.1 at 20 to 30 degrees from a graph."""
    plan = shape(Evaluation(example("cruiser").with_values({"keel.taper": "Ideal", "keel.sweep": 30}))).keel.planform
    assert plan.taper == pytest.approx(best_taper(30)) == pytest.approx(0.146, abs=1e-3)


@pytest.mark.parametrize("name", ["cruiser", "sharpie"])
@pytest.mark.parametrize(("keel", "rudder"), list(zip(KEELS, RUDDERS * 2, strict=False)))
def test_every_kind_works_unsized_and_with_the_keys_of_others(example, name, keel, rudder):
    others = {"keel.bulb_length": 1.8, "keel.winglet_span": 0.4, "keel.draft_raised": 1.2, "rudder.cant": 10}
    for more in ({}, others | {"keel.tip": "elliptical", "rudder.tip": "elliptical"}):
        built = shape(Evaluation(example(name).with_values({"keel.kind": keel, "rudder.kind": rudder} | more)))
        for foil in built.foils:
            for part in filter(None, (foil.blade, foil.bulb, foil.winglets)):
                assert part.is_closed()
                assert part.volume_and_centre()[0] > 0
        assert built.keel.mesh.vertices[:, 2].min() == pytest.approx(built.keel.planform.tip_z, abs=1e-3)


def test_no_part_lies_inside_another(example):
    values = {"hull.deadrise": 0.8, "keel.kind": "winged", "rudder.kind": "twin"}
    built = shape(Evaluation(example("cruiser").with_values(values)))
    keel, hull = built.keel, built.hull.mesh
    for part, base in (
        (keel.blade, hull),
        (keel.blade, keel.bulb),
        (keel.winglets, keel.bulb),
        (built.rudder.mesh, hull),
    ):
        faces = part.faces[part.hidden][::3]
        outward = areas(part)[part.hidden][::3]
        points = part.vertices[faces].mean(axis=1) - 0.004 * outward / np.linalg.norm(outward, axis=1, keepdims=True)
        assert not inside(base, points).any()


def test_an_unsized_keel_has_its_share_of_the_sails(example):
    for tip in ("square", "elliptical"):
        keel = shape(Evaluation(example("sharpie").with_values({"keel.tip": tip, "keel.kind": "fin"}))).keel
        assert keel.planform.area == pytest.approx(0.035 * 429 * 0.3048**2, rel=2e-3)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"keel.kind": "bulb", "keel.bulb_diameter": 2}, "keel.bulb_diameter"),
        ({"keel.kind": "lifting", "keel.draft_raised": 3}, "keel.draft_raised"),
        ({"rudder.kind": "twin", "rudder.offset": 3}, "rudder.offset"),
        ({"rudder.position": 0.5, "keel.position": 0.45}, "runs into the keel"),
    ],
)
def test_impossible_foils_are_refused(example, values, cause):
    with pytest.raises(sheerline.InputError, match=cause):
        shape(Evaluation(example("cruiser").with_values(values)))


def test_a_key_of_another_kind_is_pointed_out(example):
    analysis = sheerline.analyze(example("cruiser").with_values({"keel.bulb_length": 2}), only="hydrostatics")
    assert "A fin keel makes no use of keel.bulb_length." in analysis.warnings


@pytest.mark.parametrize("tip", ["square", "elliptical"])
@pytest.mark.parametrize("raised", [0.6, 0.9, 1.5])
def test_a_lifting_keel_rises_to_the_draft_that_is_given(boat_from, tip, raised):
    keel = f'kind = "lifting"\ntip = "{tip}"\ndraft = 2.2\ndraft_raised = {raised}\nraised = true'
    boat = boat_from(f'[hull]\nlength_on_deck = 10\n[keel]\n{keel}\n[rudder]\nkind = "none"')
    stub = shape(Evaluation(boat)).keel.raised.mesh
    assert stub.is_closed() and stub.volume_and_centre()[0] > 0
    down = sheerline.analyze(boat.with_values({"keel.raised": False}), only=["hydrostatics"])
    assert down["hydrostatics.draft_raised"] == pytest.approx(raised, abs=1e-3)
    assert sheerline.analyze(boat, only=["hydrostatics"])["hydrostatics.draft"] == pytest.approx(raised, abs=0.02)


def test_a_bulb_that_runs_into_the_rudder_is_refused(boat_from):
    keel = 'kind = "bulb"\nbulb_length = 6\ndraft = 1.2\nposition = 0.6'
    with pytest.raises(sheerline.InputError, match="runs into the keel's bulb"):
        shape(Evaluation(boat_from(f"[hull]\nlength_on_deck = 10\n[keel]\n{keel}\n[rudder]\ndraft = 1.5")))
