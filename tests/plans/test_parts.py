"""What is marked out and cut, against her offsets, her developed panels and her weights."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely
import trimesh
from printed import read_figure

from sheerline.analysis.view import view_of
from sheerline.geometry.hull import Hull, Net
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.offsets import has_straight_sections, hull_offsets
from sheerline.geometry.strakes import half_section
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.stocks import PLYWOOD
from sheerline.plans.parts.building_order import building_order
from sheerline.plans.parts.cut_list import against_weights, heading_of
from sheerline.plans.parts.frames import planking_of
from sheerline.plans.parts.moulds import TAPER, Planking, mould_at
from sheerline.plans.parts.nesting import KERF
from sheerline.plans.parts.pieces import SCARF_SLOPE
from sheerline.plans.parts.templates import ALONG, foil_template
from sheerline.plans.sheets.frames import mark_rows
from sheerline.plans.sheets.panels import marked_flats, marked_out
from sheerline.plans.tape import Tape


@pytest.mark.parametrize(
    ("system", "metres", "fine", "figure"),
    [
        ("metric", 1.2344, False, "1234"),
        ("metric", -0.0002, False, "0"),
        ("metric", 0.0123, True, "12.5"),
        ("imperial", 0.009525, False, '3/8"'),
        ("imperial", -0.3556, False, '-14"'),
        ("imperial", 0.9143, False, "3' 0\""),
        ("imperial", 3.7417375, False, "12' 3 5/16\""),
        ("imperial", 0.61039375, True, "2' 0 1/32\""),
    ],
)
def test_figures_are_those_of_a_tape(system, metres, fine, figure):
    assert Tape(system).figure(metres, fine) == figure


def test_a_wedge_loses_its_planking_over_the_cosine_of_its_bevel():
    """Plumb sides that open at 30 degrees toward the stern, on a level bottom and under a level deck."""
    spread = math.tan(math.radians(30))
    points = np.array(
        [[(x, 0, -0.5), (x, 0.1 + spread * x, -0.5), (x, 0.1 + spread * x, 1), (x, 0, 1)] for x in (0, 2)]
    )
    solid = trimesh.convex.convex_hull(np.concatenate([points, points * (1, -1, 1)]).reshape(-1, 3))
    net = Net(points, sheer=2, chines=(1,))
    hull = Hull(Mesh(np.array(solid.vertices), np.array(solid.faces)), points[:, 2], points[:, 0, ::2], net=net)
    marks = mould_at(hull, net, 1.0, Planking(bottom=0.03, side=0.02, deck=0.01)).marks
    half = 0.1 + spread - 0.02 / math.cos(math.radians(30))
    expected = [(0, -0.47, 0, 0), (half, -0.47, 0, 30), (half, 0.99, 30, 0), (0, 0.99, 0, 0)]
    assert np.array(marks) == pytest.approx(np.array(expected), abs=1e-5)


def sections_from_offsets(subject):
    """x, and the points of each numbered station that her table of offsets gives; without those near a corner."""
    hull, net, straight = subject.hull, subject.net, has_straight_sections(subject.net)
    table = hull_offsets(hull, net, subject.lines, cuts=0 if straight else 2)
    for column, (name, x) in enumerate(table.stations.items()):
        if not name.isdigit() or not 0 < int(name) < 10:
            continue
        corners = np.array([line[column] for line in table.lines.values()])
        if straight:
            points = np.concatenate([corners[:-1] + share * np.diff(corners, axis=0) for share in (0.25, 0.5, 0.75)])
        else:
            points = np.array(
                [(y, heights[column]) for y, heights in table.buttocks.items()]
                + [(breadths[column], z) for z, breadths in table.waterlines.items()]
            )
        clear = np.linalg.norm(points[:, None] - corners, axis=2).min(axis=1) > 0.06
        yield x, points[clear], corners


def slope_along_her(hull, x, point, step=0.02):
    """How fast the skin moves square to the section, from two more cuts of her hull."""
    sections = [shapely.LineString(half_section(hull, x + way * step)[0][:, 1:]) for way in (-1, 1)]
    return sections[1].distance(shapely.shortest_line(sections[0], shapely.Point(point)).interpolate(0)) / (2 * step)


def test_moulds_plus_planking_give_the_offsets(subject):
    planking, misses = planking_of(subject.sizes), []
    for x, points, corners in sections_from_offsets(subject):
        mould = mould_at(subject.hull, subject.net, x, planking)
        for point in points:
            thickness = np.interp(point[1], (0, TAPER), planking[:2])
            if subject.net.chines:
                thickness = planking.side if point[1] > corners[1, 1] + 1e-6 else planking.bottom
            across = thickness * math.hypot(1, slope_along_her(subject.hull, x, point))
            misses.append(abs(mould.inside.distance(shapely.Point(point)) - across))
    assert len(misses) > 40
    assert max(misses) < 0.001


def test_a_frames_printed_points_lie_on_its_mould(subject):
    assert len(subject.frames) > 10
    for frame in subject.frames:
        points = [(read_figure(row[1]), read_figure(row[2])) for row in mark_rows(subject, frame)[1:]]
        assert shapely.distance(frame.mould.inside.exterior, shapely.points(points)).max() < 0.0006
        edge = shapely.points(np.concatenate(frame.mould.edges))
        assert shapely.distance(shapely.LineString(points), edge).max() < 0.0022


def test_printed_ordinates_give_the_developed_outline(subject):
    flats = marked_flats(subject)
    assert flats
    for flat in flats:
        marked = marked_out(subject, flat)
        lower, upper = (
            np.array([[read_figure(cell) for cell in row[1:]] for row in marked.rows(edge)]).T
            for edge in (marked.ordinates.lower, marked.ordinates.upper)
        )
        by_hand = shapely.LinearRing(np.concatenate([lower, upper[::-1]]) + marked.origin)
        true = shapely.LinearRing(flat.panel.outline) if flat.panel else flat.outline.exterior
        assert shapely.hausdorff_distance(by_hand, true, densify=0.2) < 0.002, flat.name


def test_nested_pieces_lie_on_their_sheets_and_a_kerf_apart(subject):
    nested = [each.piece for nest in subject.nests for each in nest.pieces]
    assert sorted(piece.name for piece in nested) == sorted({piece.name for piece in subject.pieces})
    for nest in subject.nests:
        sheet = shapely.box(0, 0, nest.sheet.length, nest.sheet.width).buffer(1e-5)
        for each in nest.pieces:
            assert sheet.contains(each.outline)
            assert each.outline.area == pytest.approx(each.piece.outline.area)
            assert each.piece.thickness == pytest.approx(nest.thickness)
            assert each.outline.exterior.is_ccw == (each.piece.outline.exterior.is_ccw != each.piece.turned_over)
        for one, other in combinations(nest.pieces, 2):
            assert one.outline.distance(other.outline) > KERF - 1e-6


def test_nesting_wastes_less_than_half(plywood):
    assert np.mean([nest.used_share for nest in plywood.nests]) > 0.55


def test_the_pieces_of_each_layer_make_up_their_part_and_overlap_by_a_scarf(plywood):
    scarfed = 0
    for flat, layers in plywood.layers.items():
        assert sum(layers) >= flat.thickness - 1e-9
        for layer, thickness in enumerate(layers, 1):
            pieces = [each for each in plywood.pieces if each.flat is flat and each.layer == layer]
            outlines = [each.outline for each in pieces if not each.turned_over]
            assert len(pieces) == flat.count * len(outlines)
            assert (flat.outline ^ shapely.union_all(outlines)).area < 1e-5
            for one, other in combinations(outlines, 2):
                if (shared := one & other).area > 0.3 * SCARF_SLOPE * thickness:
                    left, bottom, right, top = shared.bounds
                    assert min(right - left, top - bottom) == pytest.approx(SCARF_SLOPE * thickness)
                    scarfed += 1
    assert scarfed > 8


def test_plywood_is_of_stock_sizes_and_in_layers_that_bend(subject_of):
    sharpie = subject_of("sharpie")
    sold = [pytest.approx(size / 1000) for size in PLYWOOD.sizes.inch]
    assert all(layer in sold for layers in sharpie.layers.values() for layer in layers)
    stiff = [flat for flat in sharpie.layers if flat.panel and flat.thickness > flat.panel.thickest]
    assert stiff
    assert all(max(sharpie.layers[flat]) <= flat.panel.thickest for flat in stiff)


def test_the_cut_list_agrees_with_the_weights(plywood):
    found = {each.heading: each for each in against_weights(plywood.cut_list, plywood.members)}
    skin = [member for member in plywood.members if heading_of(member) == "Hull skin"]
    area = sum(item.area for item in plywood.cut_list if item.heading == "Hull skin")
    assert area == pytest.approx(sum(member.area for member in skin), rel=0.01)
    # A bilge strake is cut all of one thickness, where her weights part it between bottom and side.
    assert found["Hull skin"].cut == pytest.approx(found["Hull skin"].weighed, rel=0.05)
    for heading in ("Deck", "Sheer clamps"):
        assert found[heading].cut == pytest.approx(found[heading].weighed, rel=0.01), heading
    drawn = sum(each.cut for each in found.values())
    assert drawn == pytest.approx(sum(each.weighed for each in found.values()), rel=0.05)
    assert drawn > 0.6 * plywood.view.structure.mass
    assert sum(item.mass for item in plywood.cut_list) == pytest.approx(plywood.view.structure.mass, rel=0.05)


@pytest.mark.parametrize("build", BUILDS.values(), ids=list(BUILDS))
def test_the_order_of_building_holds_all_the_hours_of_her_cost(subject_of, build):
    costing = subject_of("sharpie").view.costing
    steps = building_order(build, costing.jobs)
    assert sum(step.hours for step in steps) == pytest.approx(costing.labour_hours)
    assert all(step.work and step.hours > 0 for step in steps)


def test_a_rudders_sections_are_those_of_the_naca_table(subject_of):
    """NACA 0012, in per cent of the chord, as Abbott and von Doenhoff tabulate it."""
    rudder = subject_of("sharpie").templates[1]
    for section in rudder.sections:
        half = np.interp([0.0125, 0.1, 0.3, 0.6], ALONG, section.half_thickness)
        assert 100 * half / section.chord == pytest.approx([1.894, 4.683, 6.002, 4.563], abs=0.02)
    x, z = rudder.sections[1].nose
    chord = rudder.outline & shapely.LineString([(x + 1, z), (x - 2, z)])
    assert chord.length == pytest.approx(rudder.sections[1].chord, rel=0.03)


def test_a_twin_keels_template_is_its_true_shape(example):
    keel = view_of(example("twin-keeler").with_values({"keel.cant": 25})).shape.keel
    _, bottom, _, _ = foil_template("Keel", keel).outline.bounds
    assert keel.planform.root_z - bottom == pytest.approx(keel.planform.span, abs=0.001)
