"""The shape variables that add a feature to the plain hull."""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh

import sheerline
from sheerline.errors import DesignError
from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.nurbs import hull_surfaces, surfaces_mesh
from sheerline.geometry.offsets import has_straight_sections
from sheerline.geometry.panels import hull_panels
from sheerline.geometry.parametric import Lines, parametric_hull
from sheerline.geometry.polyline import turns
from sheerline.geometry.strakes import hull_net
from sheerline.kinds.hulls import FEATURES

YACHT = Lines(10, 3.2, 1.3, 1.1, 0.12, 0.5)
BOX = replace(YACHT, deck_height_transom=1.3, sheer_height=1, transom_height=-0.5, forefoot=1, bow_rake=0)
BOX = replace(BOX, transom_beam=1, deadrise=0, flare=0, bilge_tightness=0, deck_camber=0)
KINDS = {
    "classic": {"bow_rake": 45, "stem_curve": 0.5, "garboard": 0.8, "deadrise_change_bow": 0.6},
    "clipper": {"bow_rake": 40, "stem_curve": -0.6, "forefoot": 0.4, "flare_change_bow": 0.6},
    "scow": {"bow_roundness": 1, "forefoot": -0.5, "stem_curve": 0.8, "deadrise": 0},
    "pram": {"bow_beam": 0.5, "forefoot": -0.5, "stem_curve": 0.5, "deadrise": 0, "bilge_tightness": 0},
    "racer": {"topside_chine": 0.5, "flare": 0.4, "topside_change_bow": -0.1, "topside_flare": -0.05},
    "four chines": {"chines": 4, "deadrise_change_bow": 0.4},
}

# The volume, its centre's x and z, and the number of faces, as the first release gave them.
RELEASED = [
    ({}, (31.030104108418946, 5.563031590971496, 0.481253456043579, 4650)),
    (
        {"deadrise": 0, "bilge_tightness": 0, "flare": 0.6, "transom_rake": -40},
        (29.43539352843849, 5.3396111071050685, 0.4614500098959453, 2124),
    ),
    (
        {"transom_beam": 0, "bilge_tightness": 1, "forefoot": 0.5},
        (26.279245231409632, 5.129531714627694, 0.4867503010361158, 3636),
    ),
    (
        {"flare": -0.4, "deck_camber": 0, "bow_rake": -10},
        (33.77013600712863, 5.415050870372239, 0.4122368363445471, 4648),
    ),
]


def volume(lines, refine=1):
    return parametric_hull(lines, refine).mesh.volume_and_centre()[0]


def midsection(lines):
    net = parametric_hull(lines).net
    return net.points[len(net.points) // 2, : net.sheer + 1]


@pytest.mark.parametrize(("changes", "released"), RELEASED)
def test_a_hull_without_features_is_that_of_the_first_release(changes, released):
    mesh = parametric_hull(replace(YACHT, **changes)).mesh
    size, (x, _, z) = mesh.volume_and_centre()
    assert (size, x, z, len(mesh.faces)) == pytest.approx(released, rel=1e-13)


def test_any_mixture_of_features_is_one_closed_solid():
    random, built = np.random.default_rng(1), 0
    for _ in range(150):
        names = [*FEATURES, "deadrise", "bilge_tightness", "transom_beam", "forefoot"]
        values = {name: random.choice([0, 0, 1, random.random()]) for name in names}
        for name in names:
            if "change" in name or name in ("stem_curve", "topside_flare", "forefoot"):
                values[name] *= random.choice([-1, 1])
        values |= {"chines": int(random.integers(5)), "topside_flare": values["topside_flare"] / 2}
        values |= {"topside_chine": 0.9 * values["topside_chine"], "bow_rake": random.uniform(-5, 50)}
        try:
            hull = parametric_hull(replace(YACHT, **values))
        except DesignError:
            continue
        built += 1
        size, centre = hull.mesh.volume_and_centre()
        assert hull.mesh.is_closed() and size > 5 and abs(centre[1]) < 1e-9, values
        assert (np.diff(hull.keel_line[:, 0]) > 0).all() and hull.canoe_draft == pytest.approx(0.5), values
    assert built > 120


@pytest.mark.parametrize("name", [name for name in FEATURES if name != "chines"])
def test_a_little_of_a_feature_changes_her_little(name):
    """A search must find no step at 0."""
    base = replace(YACHT, topside_chine=0.4) if name in ("topside_flare", "topside_change_bow") else YACHT
    assert volume(replace(base, **{name: 1e-4})) == pytest.approx(volume(base), rel=5e-4)
    assert volume(replace(base, **{name: 0.3})) != pytest.approx(volume(base), rel=5e-4)


def test_a_bow_as_wide_as_her_beam_makes_a_box():
    assert volume(replace(BOX, bow_beam=1)) == pytest.approx(10 * 3.2 * 1.8)


def test_a_round_bow_is_half_an_ellipse():
    plan_area = 3.2 * (5.8 * math.pi / 4 + 4.2)
    assert volume(replace(BOX, bow_roundness=1)) == pytest.approx(1.8 * plan_area, rel=5e-4)


@pytest.mark.parametrize("count", [2, 3, 4])
def test_chines_enclose_their_parabola(count):
    """By Archimedes, n tangent triangles round a parabola add 1/(3 n**2) of its control triangle."""
    lines = replace(BOX, bow_beam=1, bilge_tightness=1, chines=count)
    assert volume(lines) == pytest.approx(10 * 3.2 * 1.8 * (5 / 6 + 1 / (6 * count**2)))
    net = parametric_hull(replace(YACHT, chines=count)).net
    assert len(net.chines) == count and has_straight_sections(net)
    assert len(hull_panels(net)) == count + 3  # with deck and transom


def test_a_spoon_bow_has_no_knuckle_and_a_longer_waterline():
    straight, spoon = (parametric_hull(replace(YACHT, bow_rake=45, forefoot=0.3, stem_curve=s), 3) for s in (0, 0.6))
    assert np.degrees(turns(spoon.keel_line).max()) < 4
    assert spoon.waterline_ends[0] < straight.waterline_ends[0] - 0.1
    cut = plane_curves(spoon.mesh, (0, 0, 1), 0.0)[0]
    assert spoon.waterline_ends[0] == pytest.approx(cut[:, 0].min())


def test_a_topside_chine_stands_over_a_round_bottom():
    lines = replace(YACHT, **KINDS["racer"])
    net, angles = parametric_hull(lines).net, np.degrees(turns(midsection(lines)))
    (chine,) = net.chines
    assert angles.argmax() == chine and angles[chine] > 15 and angles[chine + 1 :].max() < 1e-3
    assert net.points[-1, chine, 2] == pytest.approx((1.1 + 0.12) / 2)


def test_a_garboard_is_hollow_and_steep_at_the_keel():
    _, out, up = np.diff(midsection(replace(YACHT, canoe_draft=0.9, garboard=1)), axis=0).T
    slopes = np.degrees(np.arctan2(up, out))
    assert slopes[0] > 65 and slopes.min() < 30 and slopes[-1] > 80


@pytest.mark.parametrize("changes", KINDS.values(), ids=KINDS)
def test_each_kind_keeps_its_volume_as_surfaces(changes):
    hull = parametric_hull(replace(YACHT, **changes))
    peer = trimesh.Trimesh(hull.mesh.vertices, hull.mesh.faces)
    assert peer.is_volume and peer.area_faces.min() > 0
    fitted = surfaces_mesh(hull_surfaces(hull_net(hull)))
    assert fitted.volume_and_centre()[0] == pytest.approx(peer.volume, rel=1e-3)


def test_the_fit_to_particulars_keeps_her_features():
    hull = {"loa": 9, "lwl": 7, "beam": 2.7, "stem_curve": 0.5, "garboard": 0.7, "chines": 0}
    analysis = sheerline.analyze(sheerline.Boat.model_validate({"hull": hull, "loading": {"displacement": 4000}}))
    assert analysis["hydrostatics.lwl"] == pytest.approx(7, rel=3e-3)
    assert {row["key"]: row["value"] for row in analysis["fit.shape_variables"]}["hull.garboard"] == 0.7
