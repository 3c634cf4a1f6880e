"""Subdivision against closed forms; the hull of a net; fitting one; and what a designer does to it."""

import pickle

import numpy as np
import pytest
from drawn_nets import PRISM, boat_of, dinghy, net_of
from scipy.interpolate import BSpline

import sheerline
from sheerline.analysis.view import view_of
from sheerline.examples import example_path
from sheerline.formats.boat_file import read_boat, write_boat
from sheerline.formats.export.meshes import obj_bytes
from sheerline.formats.hulls.net_text import net_text
from sheerline.geometry.freeform import editing
from sheerline.geometry.freeform.fitting import grid_net
from sheerline.geometry.freeform.net import Layer, Topology
from sheerline.geometry.freeform.skin import buoyancy, drawn_vertices, skin_of
from sheerline.geometry.freeform.strain import sheet_strains
from sheerline.geometry.freeform.subdivision import subdivision, triangle_count
from sheerline.geometry.mesh import Mesh, joined
from sheerline.geometry.nearest import nearest_on_surface
from sheerline.geometry.panels import hull_panels
from sheerline.geometry.strakes import hull_net

CUBE = np.array([(x, y, z) for x in (-1.0, 1.0) for y in (-1.0, 1.0) for z in (-1.0, 1.0)])
CUBE_FACES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def volume_of(boat):
    return sheerline.analyze(boat, "hydrostatics")["hydrostatics.volume"]


def test_a_cube_takes_catmull_and_clarks_first_step():
    vertices = np.abs(subdivision(Topology(8, CUBE_FACES), 1).vertices(CUBE))
    assert vertices[:8] == pytest.approx(np.full((8, 3), 5 / 9))
    assert np.sort(vertices[8:20]) == pytest.approx(np.tile([0, 0.75, 0.75], (12, 1)))
    assert np.sort(vertices[20:]) == pytest.approx(np.tile([0, 0, 1], (6, 1)))


def test_an_octahedron_takes_loops_first_step():
    """A vertex of valence 4 keeps (3/8)**2 + 3/8 of itself; an edge point has 3/8 of each end."""
    topology = Topology(6, tuple((x, y, z) for x in (0, 3) for y in (1, 4) for z in (2, 5)))
    divided = subdivision(topology, 1)
    vertices = np.sort(np.abs(divided.vertices(np.concatenate([np.eye(3), -np.eye(3)]))))
    assert vertices[:6] == pytest.approx(np.tile([0, 0, 33 / 64], (6, 1)))
    assert vertices[6:] == pytest.approx(np.tile([0, 3 / 8, 3 / 8], (12, 1)))
    assert len(divided.triangles) == triangle_count(topology, 1) == 32


def test_a_crease_is_a_cubic_b_spline_of_its_own_points():
    net, line = net_of("steps 4\n" + dinghy(chine=True)), [2, 6, 10, 14, 18]
    points = net.points[line]
    spline = BSpline(np.arange(-3, 8), [2 * points[0] - points[1], *points, 2 * points[-1] - points[-2]], 3)
    found = drawn_vertices(net)[subdivision(net.topology, 4).along(line)]
    assert found == pytest.approx(spline(np.linspace(0, 4, 65)), abs=4e-4)


def test_a_prism_floats_as_her_closed_form_says():
    found = sheerline.analyze(boat_of(PRISM), "hydrostatics")
    assert [found[f"hydrostatics.{name}"] for name in ("volume", "loa", "beam", "draft")] == pytest.approx(
        [3, 6, 2, 0.5]
    )
    shallow = buoyancy(skin_of(net_of(PRISM)), -0.2)
    assert (shallow.volume, shallow.centre) == pytest.approx((3 * 0.6**2, 3))


def test_a_grid_and_a_net_that_needs_closing_give_the_same_hull():
    grid, other = (view_of(boat_of(dinghy(chine=True, transom=drawn))).hull for drawn in (False, True))
    assert grid.net.chines == (16,) and other.net is None
    assert grid.mesh.is_closed() and other.mesh.is_closed()
    assert buoyancy(grid.mesh, 0).volume == pytest.approx(buoyancy(other.mesh, 0).volume, rel=1e-6)
    assert grid.waterline_ends == pytest.approx(other.waterline_ends, abs=0.005)
    assert grid.sheer_height(2) == pytest.approx(other.sheer_height(2), abs=1e-3)


def test_a_keel_that_is_pulled_out_of_a_grid_is_told_from_the_hull():
    net = editing.with_row(net_of(dinghy()), (8, 9))
    pulled = {8: (2.2, 0, -1.3), 4: (1, 0, -1.3)}
    pulled |= {k: (x, 0.05, -0.25) for k, (x, _, _) in enumerate(net.points) if k >= 20 and 0.5 < x < 2.6}
    hull = view_of(boat_of(net_text(editing.moved(net, pulled)))).hull
    assert hull.appendage is not None and hull.canoe_draft < 0.6


def test_a_net_is_kept_in_the_boats_file_and_travels_with_her(tmp_path):
    boat = boat_of(dinghy())
    write_boat(boat, tmp_path / "drawn.toml")
    assert "\npoint 1 0 -0.17\n" in (tmp_path / "drawn.toml").read_text()
    assert read_boat(tmp_path / "drawn.toml").hull == boat.hull == pickle.loads(pickle.dumps(boat)).hull


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("face 1 2 5 4", "face 1 2 5 9", "line 8: there is no point 9"),
        ("face 1 2 5 4", "fase 1 2 5 4", "line 8.*Did you mean face"),
        ("face 1 2 5 4", "face 1 2 5 2", "passes through one point twice"),
        ("crease 2 5", "crease 1 6", "line 10: no face has an edge from point 1 to 6"),
        ("point 0 1 0", "point 0 l 0", "line 3: 'l' is not a number"),
        ("point 0 1 0", "point 0 nan 0", "not numbers"),
        ("crease 2 5", "steps 9", "from 1 to 4 steps"),
        ("face 1 2 5 4", 'layer "Sail" outfit\nface 1 2 5 4', "none of its faces"),
    ],
)
def test_a_fault_in_a_net_is_named_with_its_line(old, new, message):
    with pytest.raises(sheerline.InputError, match=f"hull.net.*{message}"):
        volume_of(boat_of(PRISM.replace(old, new)))


def test_a_net_as_people_type_it():
    typed = PRISM.replace("0.5", "0,5").replace("point", "Point\t").replace("\n", "  # a remark\r\n")
    assert volume_of(boat_of(typed.replace("face 1 2 5 4", "FACE 1, 2, 5, 4"))) == pytest.approx(3)
    assert volume_of(boat_of("units ft" + PRISM)) == pytest.approx(3 * 0.3048**3)


@pytest.mark.parametrize("name", ["sharpie", "cruiser-racer"])
def test_a_hull_that_is_turned_into_a_net_is_the_same_boat(name):
    boat = read_boat(example_path(name)).with_values({"hull.stretch_beam": 1.05, "deformation.sheer": 0.1})
    keys, form = view_of(boat).free_form_keys()
    net = boat.with_values(keys)
    assert not form.warnings and len(form.net.points) <= 130 and not net.deformation.model_fields_set
    before, after = (sheerline.analyze(each, "hydrostatics,stability") for each in (boat, net))
    for key in ("hydrostatics.volume", "hydrostatics.draft", "hydrostatics.beam", "stability.vanishing_angle"):
        assert after[key] == pytest.approx(before[key], rel=0.003)
    assert len(view_of(net).hull.net.chines) == len(view_of(boat).hull.net.chines)


def test_a_hollow_garboard_stays_hull_under_a_keel_of_her_own():
    boat = read_boat(example_path("cruiser-racer")).with_values({"hull.garboard": 0.8})
    net = boat.with_values(view_of(boat).free_form_keys(few_points=True)[0])
    assert view_of(net).hull.appendage is None
    assert volume_of(net) == pytest.approx(volume_of(boat), rel=0.01)


def test_a_deformation_is_worked_into_her_own_net():
    boat = boat_of(dinghy(chine=True)).with_values({"deformation.prismatic": 0.03, "hull.stretch_length": 1.1})
    keys, form = view_of(boat).free_form_keys()
    assert form.net.topology == net_of(dinghy(chine=True)).topology
    assert volume_of(boat.with_values(keys)) == pytest.approx(volume_of(boat), rel=0.002)


def test_her_usual_keel_stays_when_she_becomes_a_net():
    boat = sheerline.Boat(hull={"length_on_deck": 9})
    net = boat.with_values(view_of(boat).free_form_keys(few_points=True)[0])
    assert volume_of(net) == pytest.approx(volume_of(boat), rel=0.005)
    assert view_of(net).shape.keel is not None


def test_a_shape_that_no_grid_follows_becomes_a_net_of_its_own_facets(tmp_path):
    one = view_of(boat_of(PRISM)).hull.mesh
    pair = joined(Mesh(one.vertices + np.array([0, side, 0]), one.faces) for side in (-2, 2))
    (tmp_path / "pair.obj").write_bytes(obj_bytes(pair, "units: m; bow: -x; up: +z"))
    boat = read_boat(tmp_path / "pair.obj")
    keys, form = view_of(boat).free_form_keys()
    assert "facets" in form.warnings[0]
    assert volume_of(boat.with_values(keys)) == pytest.approx(6, rel=1e-4)


def test_a_net_lies_within_a_thousandth_of_the_offsets_of_delft_hull_25(reference, tmp_path):
    table = np.loadtxt(reference / "tank" / "dsyhs_parent_offsets.csv", delimiter=",", skiprows=1)
    offsets = table[table[:, 0] == 25, 2:]
    np.savetxt(tmp_path / "delft.csv", offsets, delimiter=",", header="x,y,z", comments="", fmt="%.4f")
    form = view_of(read_boat(tmp_path / "delft.csv")).free_form_keys()[1]
    offsets = offsets[offsets[:, 1] > 0]
    assert np.linalg.norm(nearest_on_surface(skin_of(form.net), offsets) - offsets, axis=1).max() < 0.01


@pytest.mark.parametrize("edge", [(5, 9), (9, 10), (1, 2)])
@pytest.mark.parametrize("transom", [False, True])
def test_a_new_row_leaves_her_shape_and_her_chine(edge, transom):
    net = net_of(dinghy(chine=True, transom=transom))
    finer = net_of(net_text(editing.with_row(net, edge)))
    assert len(finer.points) - len(net.points) == (4 if edge == (5, 9) else 5)
    vertices = skin_of(finer).vertices
    assert np.linalg.norm(nearest_on_surface(skin_of(net), vertices) - vertices, axis=1).max() < 0.012
    assert buoyancy(skin_of(finer), 0).volume == pytest.approx(buoyancy(skin_of(net), 0).volume, rel=0.005)
    assert editing.line_through(finer.topology, (2, 6))[-1] == 18


def test_creasing_a_line_makes_a_chine_and_smoothing_it_takes_it_away():
    net = net_of(dinghy())
    line = editing.line_through(net.topology, (6, 10))
    chined = editing.with_crease(net, line, True)
    assert chined.topology.sharp_edges == net_of(dinghy(chine=True)).topology.sharp_edges
    assert editing.with_crease(chined, line, False).topology == net.topology
    with pytest.raises(sheerline.InputError, match="boundary"):
        editing.with_crease(net, [0, 4], False)


def test_displacement_and_lcb_are_held_while_a_point_moves():
    net = net_of(dinghy().replace("face 5 6 10 9", "face 5 9 10 6"))  # one face is drawn the wrong way round
    free = editing.moved(net, {5: (1, 0.6, -0.2)})
    held = editing.with_buoyancy_held(net, free, 0.0)
    before, loose, after = (sheerline.analyze(boat_of(net_text(each)), "hydrostatics") for each in (net, free, held))
    for key in ("hydrostatics.volume", "hydrostatics.lcb"):
        assert after[key] == pytest.approx(before[key], rel=1e-4) != loose[key]
    assert held.points[5] == pytest.approx((1, 0.6, -0.2)) and (held.points[:, ::2] == free.points[:, ::2]).all()


def strains_of(net):
    divided = subdivision(net.topology, net.steps)
    return sheet_strains(Mesh(drawn_vertices(net), divided.triangles), divided.creases)


def test_a_twisted_strip_needs_the_strain_of_its_closed_form_and_a_bent_one_none():
    """z = x y / 10 has K = -0.01 near its middle."""
    x, y = np.meshgrid(np.linspace(-2, 2, 5), [-0.25, 0.25], indexing="ij")
    twisted, bent = (grid_net(np.stack([x, y + 1, z], axis=-1), [], 3, Layer()) for z in (x * y / 10, x**2 / 10))
    assert strains_of(twisted).max() == pytest.approx(0.01 * 0.5**2 / 8, rel=0.05)
    assert strains_of(bent).max() < 1e-9


def test_the_panels_of_a_net_develop():
    boat = read_boat(example_path("sharpie"))
    hulls = view_of(boat).hull, view_of(boat.with_values(view_of(boat).free_form_keys()[0])).hull
    before, after = ({panel.name: np.ptp(panel.outline, axis=0) for panel in hull_panels(hull_net(h))} for h in hulls)
    assert before.keys() == after.keys()
    assert np.array([*after.values()]) == pytest.approx(np.array([*before.values()]), abs=0.01)
