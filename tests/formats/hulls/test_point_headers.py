"""Tables of points under the headers that people give them. The hull is Wigley's, whose volume is known."""

import numpy as np
import pytest
from known_solids import BEAM, DRAFT, FREEBOARD, LENGTH, WIGLEY_VOLUME, Floated, wigley_half_breadth
from pytest import approx

from sheerline import InputError


def table(header, order, separator=",", scale=1):
    """`order` has a letter for each column: x, y, z, b for 2y, d for depth, s and w for numbers, n for a count."""
    rows = []
    for station, x in enumerate(np.linspace(0, LENGTH, 9)):
        for level, z in enumerate(np.linspace(-DRAFT, FREEBOARD, 11)):
            y = wigley_half_breadth(x, z)
            lengths = {"x": x, "y": y, "z": z, "b": 2 * y, "d": -z}
            cells = {key: f"{value * scale:.5f}" for key, value in lengths.items()}
            cells |= {"s": str(station), "w": str(level), "n": str(len(rows))}
            rows.append(separator.join(cells[letter] for letter in order))
    return "\n".join([header, *rows])


def read(text, **keys):
    return Floated(text, "hull.csv", **({"file_units": "m", "bow": "+x"} | keys))


def is_wigley(found):
    return (found.loa, found.beam, found.volume) == approx((LENGTH, BEAM, WIGLEY_VOLUME), rel=3e-3)


@pytest.mark.parametrize(
    ("header", "order", "separator"),
    [
        ("z,x,y", "zxy", ","),
        ("Height above keel;Distance from bow;Half width", "zxy", ";"),
        ("Distance from centreline,Distance above base,Distance from FP", "yzx", ","),
        ("X (length),Y (height),Z (half-breadth)", "xzy", ","),
        ("PointNo,StationX,WaterlineZ,HalfBeam", "nxzy", ","),
        ("station_id,wl_idx,z_m,y_m,x_m", "swzyx", ","),
        ("Station,Waterline,x offset,z offset,y offset", "swxzy", "\t"),
        ("Station,Elevation,1/2 Breadth", "xzy", ","),
        ("# x z y", "xzy", " "),
        ("x (m) z (m) half breadth (m)", "xzy", " "),
        ("# x z y", "xzy", ","),
        ("Length,Beam,Height\n10,2.5,1.5\n\nx,z,y", "xzy", ","),
    ],
)
def test_columns_are_found_by_their_headers(header, order, separator):
    found = read(table(header.replace(",", separator), order, separator))
    assert is_wigley(found) and "hull.csv" not in found.said


@pytest.mark.parametrize("header", ["Full breadth", "total_width", "Beam", "y (overall breadth)"])
def test_whole_breadths_are_halved(header):
    found = read(table(f"x,z,{header}", "xzb"))
    assert is_wigley(found) and f'"{header}" in hull.csv were taken as whole breadths' in found.said


@pytest.mark.parametrize("header", ["Breadth", "WIDTH [mm]"])
def test_a_plain_breadth_is_said_to_be_taken_as_half(header):
    found = read(table(f"x,z,{header}", "xzy", scale=1000), file_units="mm")
    assert is_wigley(found) and f'"{header}" in hull.csv were taken as half-breadths' in found.said


@pytest.mark.parametrize(
    ("header", "order", "named"),
    [
        ("x,z,halbe Breite", "xzy", "halbe Breite"),
        ("Spant,Hoehe,Breite", "xzy", "Spant"),
        ("x,depth,y", "xdy", "depth"),
        ("x,z,girth\nm,m,m", "xzy", "girth"),
        ("no,x,z,demi-largeur", "nxzy", "demi-largeur"),
        ("x,z,z", "xzy", "half-breadth"),
        ("x/L,z/T,y/B", "xzy", "x/L"),
    ],
)
def test_a_header_that_is_not_understood_is_named(header, order, named):
    with pytest.raises(InputError, match=f"row 1.*{named}"):
        read(table(header, order))


@pytest.mark.parametrize("title", ["", "Wigley hull", "# my own hull"])
def test_only_a_table_with_no_headers_is_read_by_position(title):
    found = read(table(title, "xyz", " "))
    assert is_wigley(found) and "has no headers" in found.said


def test_numbered_stations_and_waterlines_need_their_spacing():
    text, keys = table("station no,waterline index,half-breadth", "swy"), {"waterline": DRAFT}
    for key, spacing in (("station_spacing", 1.25), ("waterline_spacing", 0.15)):
        with pytest.raises(InputError, match=f"hull.{key}"):
            read(text, **keys)
        keys[key] = spacing
    assert is_wigley(read(text, **keys))


def test_two_columns_for_one_axis_are_pointed_out():
    assert 'both "y outer" and "y inner"' in read(table("x,y outer,y inner,z", "xybz")).said


def test_depths_for_heights_are_asked_about():
    text = table("x,y,z", "xyd")
    with pytest.raises(InputError, match=r'hull.heights = "down"'):
        read(text)
    assert is_wigley(read(text, heights="down"))


def test_three_columns_of_stations_by_waterlines_are_no_points():
    found = read("x,z=-0.5,z=0.5\n" + "\n".join(f"{x},1.5,1.5" for x in np.linspace(0, 9, 7)))
    assert (found.loa, found.beam, found.volume) == approx((9, 3, 13.5))


def test_a_row_of_totals_is_no_point():
    assert is_wigley(read(table("no,x,y,z", "nxyz") + "\nTotal,495,61.2,14.85"))


def test_a_station_with_no_offsets_is_pointed_out():
    found = read("x,0,4,8,12\nz=-0.5,1,1,1,\nz=0,1,1,1,\nz=0.5,1,1,1,")
    assert found.loa == approx(8) and "column E: this station has no offsets" in found.said
