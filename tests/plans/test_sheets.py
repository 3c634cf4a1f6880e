"""The files of plans, as other libraries read them."""

import csv
import io
import re
from functools import cache
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from printed import pages_of

import sheerline
from sheerline.plans.files import plans_file

UNITS = {"m": 1000, "mm": 1, "ft": 304.8, "in": 25.4}
TITLE_BLOCK = 29.1
"""Its top, in millimetres."""


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    @cache
    def pages(subject, kind="plans", full_size=False):
        path = tmp_path_factory.mktemp("plans") / "plans.pdf"
        path.write_bytes(plans_file(subject, kind, ".pdf", None, full_size)[0])
        return pages_of(path)

    return pages


def titled(pages, subject, title):
    found = [page for page in pages if f"{subject.name} {title}" in page.text]
    assert found, title
    return found


def widths(pages):
    """Of each line above the title block, in metres at the scale that its sheet states."""
    return np.array(
        [
            np.ptp(path[:, 0]) * page.scale / 1000
            for page in pages
            if page.scale
            for path in page.paths
            if path[:, 1].min() > TITLE_BLOCK
        ]
    )


def has(lengths, length):
    return np.abs(lengths / length - 1).min() < 0.0005


def test_each_sheet_is_numbered_and_says_that_it_is_a_concept(subject, printed):
    pages = printed(subject)
    for number, page in enumerate(pages, 1):
        assert page.size == pytest.approx((1000 * subject.paper.width, 1000 * subject.paper.height), abs=0.01)
        assert f"Sheet {number} of {len(pages)}" in page.text
        assert "CONCEPT DESIGN" in page.text
    for title in ("Table of offsets", "Sections and scantlings", "Rudder", "Cut list", "Order of building"):
        first = pages.index(titled(pages, subject, title)[0]) + 1
        assert re.search(rf"{title} {first}\b", pages[0].text + pages[1].text)


def test_each_scale_bar_is_as_long_as_it_says(subject, printed):
    scaled = [page for page in printed(subject) if page.scale]
    assert len(scaled) > 12
    for page in scaled:
        assert page.scale in subject.scales
        length, unit = re.search(r"Scale 1:.*? 0 ([\d.]+) (mm|m|ft|in) ", page.text).groups()
        (bar,) = [path for path in page.paths if path[:, 1].max() < TITLE_BLOCK and np.ptp(path, axis=0).min() > 1]
        assert np.ptp(bar[:, 0]) * page.scale == pytest.approx(float(length) * UNITS[unit], rel=0.0005)


def test_each_view_is_at_the_scale_that_it_states(subject, printed):
    pages, hull = printed(subject), subject.hull
    lengths = dict.fromkeys(
        ("Particulars", "Lines", "Sail plan", "General arr", "Construction", "Setting up"), hull.loa
    )
    lengths["Nesting"] = 2.4384 if subject.tape.imperial else 2.44
    lengths["Keel"] = subject.view.shape.keel.planform.root_chord
    lengths["Rudder"] = subject.view.shape.rudder.planform.root_chord
    for title, length in lengths.items():
        assert has(widths(titled(pages, subject, title)), length), title
    frames = widths(titled(pages, subject, "Frames and moulds"))
    assert all(has(frames, 2 * frame.mould.inside.bounds[2]) for frame in subject.frames)
    sections = widths(titled(pages, subject, "Sections"))
    assert any(has(sections, 2 * frame.mould.outside.bounds[2]) for frame in subject.frames)
    assert has(widths(titled(pages, subject, "Body plan")), np.ptp(subject.lines.stations[4].curves[0][:, 1]))
    panels = widths(titled(pages, subject, "Panels" if subject.has_sheet_skin else "Transom"))
    assert all(has(panels, np.ptp(panel.outline[:, 0])) for panel in subject.panels if panel.name != "Deck")


def assert_nothing_overlaps_or_is_cut_off(pages):
    for number, page in enumerate(pages, 1):
        points = np.concatenate([*page.paths, page.text_boxes.reshape(-1, 2)])
        assert (points > 9.9).all() and (points < page.size - 9.9).all(), number
        across_the_title = [path for path in page.paths if path[:, 1].min() < TITLE_BLOCK < path[:, 1].max()]
        assert len(across_the_title) == 1, f"only the border may, on sheet {number}"
        boxes = shapely.box(*page.text_boxes.T)
        assert shapely.STRtree(boxes).query(boxes, "intersects").shape[1] == len(boxes), number


def test_no_words_overlap_and_nothing_is_cut_off(subject, printed):
    assert_nothing_overlaps_or_is_cut_off(printed(subject))


def test_a_boat_in_feet_has_no_millimetres(subject_of, printed):
    text = " ".join(page.text for page in printed(subject_of("sharpie")))
    assert not re.findall(r"\d (?:mm|m|kg|m²|m3)\b", text)
    assert "board feet" in text


def test_tiles_laid_on_their_register_marks_give_the_rudder_at_full_size(subject_of, printed):
    subject = subject_of("two-chine")
    pages = printed(subject, "foils", True)
    assert_nothing_overlaps_or_is_cut_off(pages)
    key, *tiles = titled(pages, subject, "Rudder:")
    pitch = np.array(re.search(r"must be (\d+) mm apart across it and (\d+) mm up", key.text).groups(), dtype=float)
    lines = []
    for tile in tiles:
        row, column = map(int, re.search(r"tile (\d+)-(\d+)", tile.text).groups())
        marks = np.array(
            [path[:-1].mean(axis=0) for path in tile.paths if np.allclose(np.ptp(path, axis=0), 6, atol=0.02)]
        )
        assert tile.scale == 1 and len(marks) == 4
        assert np.ptp(marks, axis=0) == pytest.approx(pitch, abs=0.02)
        shift = pitch * (column, -row) - marks.min(axis=0)
        lines += [shapely.LineString(path + shift) for path in tile.paths if path[:, 1].min() > TITLE_BLOCK]
    laid = shapely.MultiLineString(lines)
    outline = 1000 * shapely.get_coordinates(subject.templates[1].outline.exterior.segmentize(0.05))
    # The pattern is centred on its tiles with its lettering, so find it by its lowest corner.
    ends = shapely.get_coordinates(laid)
    shifts = ends - outline[outline[:, 1].argmin()]
    assert min(shapely.distance(laid, shapely.points(outline[::6] + shift)).max() for shift in shifts) < 0.1


def test_a_cutter_gets_closed_outlines_at_full_size(plan_boats, subject_of, tmp_path):
    subject = subject_of("two-chine")
    sheerline.export(plan_boats["two-chine"], tmp_path / "n.dxf", what="nesting")
    cuts = ezdxf.readfile(tmp_path / "n.dxf").modelspace().query('*[layer=="CUT"]')
    assert all(each.closed for each in cuts)
    outlines = [shapely.Polygon(each.get_points("xy")) for each in cuts]
    assert sorted(each.area / 1e6 for each in outlines) == pytest.approx(
        sorted(each.outline.area for each in subject.pieces)
    )
    assert shapely.union_all(outlines).area == pytest.approx(sum(each.area for each in outlines))


@pytest.mark.parametrize("what", ["frames", "sails", "arrangement"])
def test_a_sheet_is_written_alone_in_each_format(subject_of, tmp_path, what):
    subject = subject_of("two-chine")
    for suffix in (".svg", ".dxf"):
        (tmp_path / f"a{suffix}").write_bytes(plans_file(subject, what, suffix, None, False)[0])
    svg = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert svg.get("width") == "297.00mm" and "CONCEPT DESIGN" in "".join(svg.itertext())
    lines = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("LWPOLYLINE")
    assert has(np.array([np.ptp(np.array(each.get_points("x"))) for each in lines]), 5000)


@pytest.mark.parametrize(
    "name", ["<b>A & B</b> (x) \\ {nb} **y**", "Чайка Ωμέγα Łódź", "海风 ゆめ 바다", "שחף", "نسيم"]
)
def test_a_name_stays_text(plan_boats, tmp_path, name):
    warnings = sheerline.export(plan_boats["two-chine"].with_values({"name": name}), tmp_path / "a.pdf", what="offsets")
    text = pages_of(tmp_path / "a.pdf")[0].text
    assert name in text or name[::-1] in text
    assert not [each for each in warnings if "font" in each]


def test_a_letter_that_no_font_has_is_named(plan_boats, tmp_path):
    boat = plan_boats["two-chine"].with_values({"name": "Tern \U00013000"})
    assert any("U+13000" in each for each in sheerline.export(boat, tmp_path / "a.pdf", what="offsets"))


def test_each_sheet_of_an_unsound_boat_says_so(plan_boats, subject_of, printed, tmp_path):
    assert not any("NOT SOUND" in page.text for page in printed(subject_of("sharpie")))
    boat = plan_boats["sharpie"].with_values({"rudder.stock_diameter": "5 mm"})
    assert any("not sound" in each for each in sheerline.export(boat, tmp_path / "a.pdf", what="foils"))
    assert all("NOT SOUND" in page.text for page in pages_of(tmp_path / "a.pdf"))


def test_the_command_takes_paper_and_units(cli, tmp_path):
    done = cli("export", "sharpie", "-o", "s.pdf", "--what", "sails", "--paper", "a 2", "--units", "mm")
    assert done.status == 0 and "1 sheet of A2" in done.out
    (page,) = pages_of(tmp_path / "s.pdf")
    assert page.size == pytest.approx((594, 420), abs=0.01) and "Sizes in millimetres" in page.text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["a.pdf", "--paper", "B5"], "no size of paper"),
        (["a.stl", "--paper", "A3"], "leave out the paper"),
        (["a.dxf", "--what", "frames", "--full-size"], "always full size"),
        (["a.pdf", "--what", "sails", "--full-size"], "frames, foils, panels"),
        (["a.pdf", "--what", "frames", "--set", "structure.frame_spacing=0.1"], "structure.frame_spacing"),
    ],
)
def test_what_cannot_be_drawn_is_refused(cli, tmp_path, arguments, words):
    done = cli("export", "sharpie", "-o", *arguments)
    assert done.status == 2 and words in " ".join(done.err.split())
    assert not (tmp_path / arguments[0]).exists()


def test_a_boat_known_only_by_particulars_says_so_and_names_what_is_not_drawn(boat_from, tmp_path):
    boat = boat_from("hull = { loa = 6, lwl = 5.4, beam = 2.2 }\nloading = { displacement = 900 }")
    warnings = sheerline.export(boat, tmp_path / "a.pdf")
    pages = pages_of(tmp_path / "a.pdf")
    assert all("GUESS from" in page.text for page in pages)
    assert any(each.startswith("Not drawn: sails. She has no rig") for each in warnings)
    assert "Not drawn: sails" in pages[0].text + pages[1].text


def test_the_cut_list_is_a_table_too(subject_of):
    subject = subject_of("sharpie")
    rows = list(
        csv.DictReader(io.StringIO(plans_file(subject, "cut-list", ".csv", None, False)[0].decode("utf-8-sig")))
    )
    assert (rows[0]["Part"], rows[0]["Size"]) == ("A. Bottom", '3/4"')
    bought = [int(row["Each"].split()[0]) for row in rows if row["Part"].startswith("To buy: Plywood")]
    assert len(subject.nests) <= sum(bought) <= len(subject.nests) + 3
