"""Meshes damaged as real exports are. Every expected volume is analytic, or that of the same mesh undamaged."""

import numpy as np
import pytest
import trimesh
from known_solids import (
    DRAFT,
    FREEBOARD,
    WIGLEY_VOLUME,
    Floated,
    both_sides,
    box,
    floated,
    prism,
    sheet,
    stl,
    wigley,
    wigley_side,
)
from pytest import approx

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.shape import shape
from sheerline.geometry.mesh import Mesh, joined
from sheerline.geometry.repair.boolean import cut
from sheerline.geometry.repair.outline import sheer_line
from sheerline.geometry.repair.topology import Tangled, areas, volume, welded
from sheerline.statics.immersion import Plane, immersion
from sheerline.statics.solid import solid_of

BARGE = box((0, 10), (-1.5, 1.5), (-0.5, 1))
FIN = box((4, 6), (-0.1, 0.1), (-2, 0.2))


def triangles(mesh):
    return mesh.vertices[mesh.faces]


def facing(part, axis, way):
    normals = np.cross(part[:, 1] - part[:, 0], part[:, 2] - part[:, 0])
    return way * normals[:, axis] > 0.9 * np.linalg.norm(normals, axis=1)


@pytest.fixture(scope="module", params=["cruiser", "sharpie"])
def yacht(request, example):
    """One of our own boats: her shape, her hull's triangles, and what they displace."""
    own = shape(Evaluation(example(request.param)))
    return own, triangles(own.hull.mesh), floated(triangles(own.hull.mesh))


def test_a_clean_mesh_is_left_alone():
    barge = floated(BARGE)
    assert (barge.volume, barge.waterplane_area, barge.wetted_area, barge.lcb) == approx((15, 30, 43, 5))
    assert (barge.said, len(barge.hull.mesh.faces), barge.hull.appendage) == ("", 12, None)
    assert barge.freeboard == approx(1)
    assert floated(wigley()).volume == approx(WIGLEY_VOLUME, rel=2e-3)


def test_the_sheer_and_stem_of_a_mesh_are_those_it_was_drawn_with(yacht):
    own, _, clean = yacht
    assert clean.hull.length == approx(own.hull.length, rel=5e-3)
    for x in np.linspace(0.02, 0.97, 9) * own.hull.length:
        assert clean.hull.sheer_height(x) == approx(own.hull.sheer_height(x), abs=0.01)
    assert clean.hull.waterline_ends == approx(own.hull.waterline_ends, abs=0.02)


DAMAGE = {
    "inside out": lambda t, rng: t[:, ::-1],
    "mixed faces": lambda t, rng: np.where(rng.random(len(t))[:, None, None] < 0.5, t, t[:, ::-1]),
    "every face twice": lambda t, rng: np.concatenate([t, t]),
    "two-sided": lambda t, rng: np.concatenate([t, t[:, ::-1]]),
    "vertices that do not quite meet": lambda t, rng: t + rng.normal(0, 2e-5, t.shape),
    "collapsed faces": lambda t, rng: np.concatenate([t, t[::7][:, [0, 0, 1]]]),
    "missing faces": lambda t, rng: t[rng.random(len(t)) > 0.01],
    "no deck": lambda t, rng: t[~facing(t, 2, 1)],
    "no transom": lambda t, rng: t[~facing(t, 0, 1)],
    "neither": lambda t, rng: t[~facing(t, 0, 1) & ~facing(t, 2, 1)],
    "starboard half": lambda t, rng: t[t[..., 1].mean(axis=1) > 0],
    "bare port half": lambda t, rng: t[(t[..., 1].mean(axis=1) < 0) & ~facing(t, 0, 1) & ~facing(t, 2, 1)],
    "halves apart": lambda t, rng: t + np.sign(t[..., 1].mean(axis=1))[:, None, None] * (0, 2e-5, 0),
    "a water surface": lambda t, rng: np.concatenate([t, box((-9, 30), (-9, 12), (0, 0))]),
    "a mast": lambda t, rng: np.concatenate([t, box((4, 4.1), (-0.05, 0.05), (0, 14))]),
    "a boom to one side": lambda t, rng: np.concatenate([t, box((4, 12), (2, 2.1), (2, 2.1))]),
    "an engine": lambda t, rng: np.concatenate([t, box((5, 6), (-0.3, 0.3), (-0.1, 0.4))]),
    "a second copy": lambda t, rng: np.concatenate([t, t + np.array([1e-4, 0, 0])]),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_damage_changes_nothing_under_water(yacht, damage):
    _, whole, clean = yacht
    found = floated(DAMAGE[damage](whole, np.random.default_rng(1)))
    for measure in ("volume", "waterplane_area", "wetted_area", "lcb", "bm", "loa", "beam"):
        assert getattr(found, measure) == approx(getattr(clean, measure), rel=5e-4), measure
    assert found.closed and "new skin" not in found.said


def test_each_repair_is_told():
    open_half = BARGE[~facing(BARGE, 1, -1) & ~facing(BARGE, 2, 1) & ~facing(BARGE, 0, 1)] * (1, 0.5, 1) + (0, 0.75, 0)
    found = floated(open_half[:, ::-1])
    assert (found.volume, found.enclosed) == approx((15, 45))
    assert all(word in found.said for word in ("mirrored", "pointed inward", "deck", "transom"))


def test_a_half_hull_closed_at_the_centreplane_is_mirrored():
    side = wigley_side()
    found = floated(side, side[:, ::-1] * (1, 0, 1))
    assert found.volume == approx(floated(wigley()).volume) and "mirrored" in found.said


def test_a_half_hull_that_stops_at_the_side_of_its_keel():
    found = floated(wigley_side() + np.array([0, 0.02, 0]))
    assert found.volume == approx(floated(wigley()).volume + 0.04 * 10 * DRAFT, rel=1e-5)


def test_surfaces_meshed_one_by_one_are_sewn():
    panels = [
        wigley_side(23, 7, (0, 4), (-DRAFT, -0.3)),
        wigley_side(31, 9, (4, 10), (-DRAFT, -0.3)),
        wigley_side(47, 8, (0, 10), (-0.3, FREEBOARD)),
    ]
    found = floated(both_sides(np.concatenate(panels)))
    assert found.volume == approx(WIGLEY_VOLUME, rel=2e-3)
    assert "cracks" in found.said and "new skin" not in found.said and found.closed


def test_surfaces_that_do_not_meet_get_a_new_skin_and_a_warning():
    strakes = [wigley_side(40, 6, z=z) for z in ((-DRAFT, -0.41), (-0.35, -0.2), (-0.15, FREEBOARD))]
    found = floated(both_sides(np.concatenate(strakes)))
    assert found.volume == approx(WIGLEY_VOLUME, rel=0.01) and "new skin" in found.said


def test_a_hole_under_water_is_patched_with_a_warning_and_no_bottom_is_refused():
    whole = wigley()
    middle = whole.mean(axis=1)
    holed = floated(whole[np.linalg.norm(middle - (5, 1, -0.25), axis=1) > 0.4])
    assert "holes below the waterline" in holed.said
    with pytest.raises(sheerline.InputError, match=r"bottom is missing|nothing like a hull"):
        floated(BARGE[~facing(BARGE, 2, -1)], up="+z")


@pytest.mark.parametrize(
    ("keel", "added"),
    [
        (FIN, 0.6),
        (FIN[:, ::-1], 0.6),
        (FIN[~facing(FIN, 2, 1)], 0.6),
        (box((4, 6), (-0.1, 0.1), (-2, -0.5)), 0.6),
        (box((4, 6), (-0.1, 0.1), (-2, 0.2), divide=3), 0.6),
        (box((4, 6), (-0.1, 0.1), (-2, -0.6)), 0.56),
        (np.concatenate([FIN, box((3.5, 6.5), (-0.2, 0.2), (-2.2, -1.8))]), 0.6 + 0.48 - 0.08),
        (np.concatenate([FIN + np.array([0, y, 0]) for y in (-1, 1)]), 1.2),
    ],
    ids=["overlapping", "inside out", "open", "flush", "fine", "clear", "with a bulb", "twin"],
)
def test_a_separate_keel_is_counted_once(keel, added):
    found = floated(BARGE, keel)
    assert (found.volume, found.canoe_volume, found.canoe_draft) == approx((15 + added, 15, 0.5), rel=1e-5)
    assert found.closed


def test_no_water_touches_the_joint_of_keel_and_hull():
    assert floated(BARGE, FIN).wetted_area == approx(43 + 4.4 * 1.5, rel=1e-5)


def test_a_keel_through_a_curved_bottom():
    """The overlap is the integral over the keel's plan of the hull's depth."""
    x, y = np.meshgrid(4 + (np.arange(200) + 0.5) / 100, (np.arange(200) + 0.5) / 2000)
    overlap = 0.4 * (DRAFT * np.sqrt(1 - y / (1.25 * (1 - (x / 5 - 1) ** 2)))).mean()
    found, bare = floated(wigley(80, 40), FIN), floated(wigley(80, 40))
    assert found.volume - bare.volume == approx(0.8 - overlap, rel=2e-4)


def test_a_rudder_hung_on_the_transom_is_no_part_of_her_length():
    found = floated(BARGE, box((9.9, 10.5), (-0.03, 0.03), (-1.2, 1.3)))
    assert (found.loa, found.lwl, found.draft) == approx((10, 10, 1.2), rel=1e-5)
    assert found.volume == approx(15 + 0.06 * (0.6 * 1.2 - 0.1 * 0.5), rel=1e-5)


def test_our_own_foils_as_separate_solids(yacht):
    own, whole, clean = yacht
    found = floated(whole, *(triangles(foil.mesh) for foil in own.foils))
    foils = immersion(solid_of(joined(foil.mesh for foil in own.foils)), Plane()).volume
    assert found.canoe_volume == approx(clean.volume, rel=1e-5)
    assert found.volume - clean.volume == approx(foils, rel=0.01)


def test_a_keel_in_one_piece_with_the_hull_is_told_from_it(yacht):
    own, _, clean = yacht
    keel = own.keel.mesh
    sunk = Mesh(keel.vertices + np.array([0, 0, 0.03]), keel.faces)
    found = floated(triangles(cut(own.hull.mesh, sunk).union()))
    assert found.canoe_volume == approx(clean.volume, rel=2e-3)
    assert found.canoe_draft == approx(clean.canoe_draft, rel=0.03)
    assert found.prismatic == approx(clean.prismatic, abs=0.002)
    assert found.draft == approx(-sunk.vertices[:, 2].min(), rel=1e-5) and "one piece" in found.said


def test_a_long_keel_under_a_vee_bottom():
    found = floated(prism([(0, -1.5), (0.1, -1.5), (0.1, -0.47), (1.5, -0.05), (1.5, 1)]))
    assert found.volume == approx(10 * (0.2 * 1.5 + 1.4 * 0.52), rel=1e-5)
    assert found.canoe_draft == approx(0.5, rel=0.01)


@pytest.mark.parametrize("section", [[(0, -1), (1, 0), (1.2, 1)], [(0, -1.2), (1, 1)], [(0, -1), (1, -1), (1, 1)]])
def test_a_deep_hull_is_not_taken_for_a_keel(section):
    assert floated(prism(section)).hull.appendage is None


def test_a_deckhouse_adds_to_the_reserve_but_not_to_the_sheer():
    found = floated(BARGE, box((3, 7), (-1, 1), (0.8, 1.5)))
    assert (found.enclosed, found.freeboard, found.hull.sheer_height(5)) == approx((45 + 4, 1, 1), rel=1e-5)


@pytest.mark.parametrize("joint", [5.0, 5.5])
def test_a_hull_in_two_solids_is_one(joint):
    found = floated(box((0, joint), (-1.5, 1.5), (-0.5, 1)), box((5, 10), (-1.5, 1.5), (-0.5, 1)))
    assert (found.canoe_volume, found.lwl, found.wetted_area) == approx((15, 10, 43), rel=1e-4)


def test_two_hulls_side_by_side_are_both_kept():
    found = floated(*(wigley() + np.array([0, y, 0]) for y in (-3, 3)))
    assert found.canoe_volume == approx(2 * floated(wigley()).volume, rel=1e-4)


def test_a_bulkhead_and_a_bulwark_are_left_out():
    fine = box((0, 10), (-1.5, 1.5), (-0.5, 1), divide=1)
    rim = np.array([(0, -1.5), (5, -1.5), (10, -1.5), (10, 0), (10, 1.5), (5, 1.5), (0, 1.5), (0, 0), (0, -1.5)])
    bulwark = sheet(np.stack([np.column_stack([rim, np.full(9, z)]) for z in (1, 1.2)]))
    bulkhead = fine[facing(fine, 0, 1)] - np.array([5, 0, 0])
    found = floated(fine, bulwark, bulkhead)
    assert (found.volume, found.enclosed, found.wetted_area) == approx((15, 45, 43))


def test_a_double_skin_is_floated_on_its_outside(yacht):
    _, whole, clean = yacht
    inner = (whole - (5, 0, 0.5)) * (0.99, 0.97, 0.96) + (5, 0, 0.5)
    open_outer, open_inner = (each[~facing(whole, 2, 1)] for each in (whole, inner))
    for parts in ((whole, inner[:, ::-1]), (open_outer, open_inner)):
        found = floated(*parts)
        assert (found.volume, found.wetted_area) == approx((clean.volume, clean.wetted_area), rel=1e-4), found.said


def test_an_open_boat_drawn_with_her_thickness():
    solids = [
        trimesh.creation.box(bounds=b)
        for b in ([(0, -1.5, -0.5), (10, 1.5, 1)], [(0.03, -1.47, -0.47), (9.97, 1.47, 2)])
    ]
    shell = cut(*(Mesh(np.array(each.vertices), np.array(each.faces)) for each in solids)).first_only()
    found = floated(triangles(shell))
    assert (found.volume, found.enclosed, found.wetted_area) == approx((15, 45, 43), rel=1e-4)
    assert "thickness" in found.said


def test_a_shell_with_a_curved_sheer(yacht):
    _, whole, clean = yacht
    outer = trimesh.Trimesh(**trimesh.triangles.to_kwargs(whole[~facing(whole, 2, 1)]))
    inner = (outer.vertices - (5, 0, 0.5)) * (0.99, 0.97, 0.96) + (5, 0, 0.5)
    rim = outer.edges[trimesh.grouping.group_rows(outer.edges_sorted, require_count=1)]
    gunwale = [sheet(np.stack([outer.vertices[edge], inner[edge]])) for edge in rim]
    found = floated(outer.triangles, inner[outer.faces], *gunwale)
    assert (found.volume, found.wetted_area) == approx((clean.volume, clean.wetted_area), rel=1e-4)


@pytest.mark.parametrize(
    ("turn", "bow", "up"),
    [
        (lambda t: t * (-1, -1, 1), "+x", "+z"),
        (lambda t: t[..., [0, 2, 1]] * (1, 1, -1), "-x", "+y"),
        (lambda t: t[..., [1, 0, 2]] * (-1, 1, 1), "-y", "+z"),
        (lambda t: t[..., [1, 2, 0]], "-z", "+y"),
    ],
)
@pytest.mark.parametrize(("yacht", "half"), [("sharpie", False), ("cruiser", True)], indirect=["yacht"])
def test_units_and_axes_are_guessed_with_warnings(yacht, turn, bow, up, half):
    _, whole, clean = yacht
    data = stl(1000 * turn(whole[whole[..., 1].mean(axis=1) > 0] if half else whole))
    guessed, given = Floated(data), Floated(data, file_units="mm", bow=bow, up=up)
    for found in (guessed, given):
        assert (found.volume, found.lcb_fraction) == approx((clean.volume, clean.lcb_fraction), rel=1e-5)
    assert f'hull.bow = "{bow}"' in guessed.said and "guessed to be mm" in guessed.said
    assert ("hull.up" in guessed.said) == (up != "+z") and "guessed" not in given.said


def test_a_hull_that_is_upside_down_is_pointed_out():
    data = stl(wigley() * (1, -1, -1))
    with pytest.raises(sheerline.InputError, match=r'hull.up = "-z"'):
        Floated(data)
    assert Floated(data, up="-z").volume == approx(WIGLEY_VOLUME, rel=2e-3)


def test_results_keep_the_files_own_origin_and_axes(yacht):
    _, whole, clean = yacht
    found = floated(whole * (-1, -1, 1) + (100, 3, 2), bow="+x", waterline=2)
    assert (found.lcb, found.tcb, found.vcb) == approx((100 - clean.lcb, 3, 2 + clean.vcb), abs=1e-4)


@pytest.mark.parametrize("scale", [0.02, 30])
def test_a_tank_model_and_a_ship(scale):
    found = floated(scale * both_sides(wigley_side()), scale * FIN)
    assert found.volume / scale**3 == approx(floated(wigley(), FIN).volume, rel=1e-5)


def test_a_hull_drawn_above_its_base():
    raised = stl(BARGE + np.array([0, 0, 0.5]))
    assert "hull.waterline" in Floated(raised).estimated and "guess of 0.45 m" in Floated(raised).said
    loaded = Floated(raised, tables={"loading": {"displacement": 15 * 1025}})
    assert (loaded.draft, loaded.sinkage, loaded.vcb) == approx((0.5, 0, 0.25), abs=1e-6)
    with pytest.raises(sheerline.InputError, match=r"hull\.waterline misses"):
        Floated(raised, waterline=500)


def test_a_body_that_ends_at_the_waterline():
    found = floated(both_sides(wigley_side(z=(-DRAFT, 0))))
    assert found.volume == approx(WIGLEY_VOLUME, rel=2e-3) and "no freeboard" in found.said


@pytest.mark.parametrize("seed", range(6))
def test_cutting_solids_conserves_volume_and_area(seed):
    rng = np.random.default_rng(seed)
    ball, ring = trimesh.creation.icosphere(2), trimesh.creation.torus(0.9, 0.3, 20, 10)
    ring.apply_transform(trimesh.transformations.random_rotation_matrix(rng.random(3)))
    other = ring if seed % 2 else trimesh.creation.box(rng.uniform(0.2, 3, 3))
    one, two = (Mesh(np.array(m.vertices) + rng.normal(0, 0.2, 3), np.array(m.faces)) for m in (ball, other))
    both = cut(one, two)
    union, common = both.union(), both.common()
    assert union.is_closed() and common.is_closed() and 0 < volume(common) < min(volume(one), volume(two))
    assert volume(union) + volume(common) == approx(volume(one) + volume(two), rel=1e-5)
    assert areas(union).sum() + areas(common).sum() == approx(areas(one).sum() + areas(two).sum(), rel=1e-5)


def box_mesh(low, high):
    made = trimesh.creation.box(bounds=[low, high])
    return Mesh(np.array(made.vertices), np.array(made.faces))


def test_a_cut_hides_the_joint_on_both_solids():
    both = cut(box_mesh((0, -1, 0), (10, 1, 1)), box_mesh((4, -0.1, -1), (6, 0.1, 0.5)))
    for solid, expected_volume in ((both.first_whole(), 20), (both.second_only(), 0.4)):
        assert solid.is_closed() and volume(solid) == approx(expected_volume, rel=1e-4)
        assert areas(solid)[solid.hidden].sum() == approx(2 * 0.2, rel=1e-4)


def test_an_open_surface_is_not_cut():
    closed = box_mesh((0, 0, 0), (1, 1, 1))
    with pytest.raises(Tangled, match="not a closed surface"):
        cut(closed, Mesh(closed.vertices + 0.5, closed.faces[1:]))


def test_the_sheer_passes_under_wide_deckhouses_in_one_piece_with_the_hull(example, tmp_path):
    boat = example("sharpie")
    sheerline.export(boat, tmp_path / "boat.stl", what="boat")
    own, found = shape(Evaluation(boat)).hull, Floated((tmp_path / "boat.stl").read_bytes()).hull
    for x in np.linspace(0.02, 0.97, 60) * own.length:
        assert found.sheer_height(x) == approx(own.sheer_height(x), abs=0.01)


@pytest.mark.parametrize(
    "parts",
    [
        [((3, 7), (-1.45, 1.45), (0.8, 1.6))],
        [((3, 7), (-1.3, 1.3), (0.8, 1.5)), ((5, 6.5), (-1.2, 1.2), (1.3, 2.1))],
        [((0.01, 9.99), (-1.55, 1.55), (0.7, 0.75))],
        [((0.01, 9.99), (-1.55, 1.55), (0.7, 0.75)), ((3, 7), (-1.3, 1.3), (0.8, 1.5))],
    ],
    ids=["narrow side decks", "a doghouse on a coachroof", "a rubbing strake", "a rubbing strake and a house"],
)
def test_the_sheer_is_the_deck_edge_whatever_stands_on_or_below_it(parts):
    def solid(part):
        return welded(Mesh(part.reshape(-1, 3), np.arange(3 * len(part)).reshape(-1, 3)))

    whole = solid(BARGE)
    for part in parts:
        whole = cut(whole, solid(box(*part))).union()
    sheer = sheer_line(whole)
    assert np.ptp(sheer[:, 0]) == approx(10, abs=1e-3)
    assert np.abs(sheer[:, 1:] - (1.5, 1)).max() < 1e-4
