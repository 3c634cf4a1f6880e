"""Tables of offsets, FREE!ship and GHS files, of hulls whose volumes are analytic."""

import numpy as np
import pytest
from known_solids import DRAFT, WIGLEY_VOLUME, Floated
from known_solids import wigley_half_breadth as half
from pytest import approx

from sheerline import InputError
from sheerline.formats.table_writer import xlsx_bytes

XS, ZS = np.linspace(0, 10, 11), [*np.linspace(-DRAFT, 0, 7).round(2), 0.4, 0.9]


def table(rows, separator=","):
    return "".join(separator.join(f"{c:.5g}" if isinstance(c, float) else str(c) for c in row) + "\n" for row in rows)


POINTS = [(x, float(half(x, z)), z) for x in XS for z in ZS]
BY_WATERLINES = [["x (m)", *(f"z={z}" for z in ZS)], *([x, *(float(half(x, z)) for z in ZS)] for x in XS)]
WIGLEY = {
    "points": table([("x_m", "y_m", "z_m"), *POINTS]),
    "points in mm, with labels": table(
        [("Wigley hull",), ("No", "Z (mm)", "X (mm)", "Y (mm)")]
        + [(k, 1000.0 * z, 1000 * x, 1000 * y) for k, (x, y, z) in enumerate(POINTS)]
    ),
    "named points": table([("station", "x", "z", "half_breadth"), *((int(x), x, z, y) for x, y, z in POINTS)]),
    "bare points": table(POINTS, " "),
    "shuffled, both sides": table(np.random.default_rng(0).permutation(POINTS + [(x, -y, z) for x, y, z in POINTS])),
    "decimal commas": table([("x", "y", "z"), *POINTS], ";").replace(".", ","),
    "stations down": table(BY_WATERLINES),
    "stations last, with units": table(row[::-1] for row in [BY_WATERLINES[0], ["m"] * 10, *BY_WATERLINES[1:]]),
    "stations across": table(zip(*BY_WATERLINES, strict=True), "\t"),
    "bare grid": table([["x\\z", *ZS], *BY_WATERLINES[1:]]),
    "bare grid across": table(zip(["z\\x", *ZS], *BY_WATERLINES[1:], strict=True)),
    "numbers and positions": table(
        [["Station", "x", *(f"WL {z}" for z in ZS)], *([k, *row] for k, row in enumerate(BY_WATERLINES[1:]))]
    ),
    "FREE!ship": "0\n" + "\n".join(table(POINTS[k : k + 9], " ") for k in range(0, 99, 9)) + "\nEOF\n",
}


@pytest.mark.parametrize("form", WIGLEY)
def test_the_wigley_hull(form):
    found = Floated(WIGLEY[form], "hull.csv")
    assert (found.volume, found.waterplane_area, found.lcb) == approx((WIGLEY_VOLUME, 50 / 3, 5), rel=3e-3)
    assert found.closed and "misprint" not in found.said


def test_numbered_stations_and_waterlines_are_asked_about():
    rows = [["Station", *(f"WL {k}" for k in range(9))]]
    rows += [[k, *(float(half(x, 0.1 * j - DRAFT)) for j in range(9))] for k, x in enumerate(XS)]
    with pytest.raises(InputError, match=r"hull\.station_spacing.*hull\.waterline_spacing"):
        Floated(table(rows), "hull.csv")
    found = Floated(table(rows), "hull.csv", station_spacing=2, waterline_spacing=0.1, waterline=DRAFT)
    assert found.volume == approx(2 * WIGLEY_VOLUME, rel=3e-3)


PUNT = """\
Offsets in feet-inches-eighths
,Station,bow,1,2,3,transom
length,station,0-0-0,4-0-0,8-0-0,12-0-0,16-0-0
Heights,Sheer,{0},{0},{0},{0},{0}
,Chine,{1},{1},{1},{1},{1}
,Keel,{2},{2},{2},{2},{2}
Half-breadths,Sheer,3-0-0,3-0-0,3-0-0,3-0-0,3-0-0
,Chine,2-0-0,2-0-0,2-0-0,2-0-0,2-0-0
"""
PUNT_VOLUME = 16 * (2 * 0.5 + 5 * 2) * 0.3048**3


def test_chines_stay_sharp():
    found = Floated(PUNT.format("2-6-0", "0-6-0", "0-0-0"), "punt.csv", waterline="6 in")
    assert (found.enclosed, found.volume) == approx((PUNT_VOLUME, PUNT_VOLUME / 11))
    (chine,) = found.hull.net.chines
    assert found.hull.net.points[:, chine, 1:] == approx(np.tile([0.6096, 0], (97, 1)))
    assert found.said == "" and found.hull.frame.aft == 1


def test_a_crown_cambers_the_deck():
    text = PUNT.format("2-6-0", "0-6-0", "0-0-0").replace(",Chine", ",Deck crown" + ",3-0-0" * 5 + "\n,Chine", 1)
    found = Floated(text, "punt.csv", waterline="6 in")
    assert found.enclosed == approx(PUNT_VOLUME + 2 / 3 * 6 * 0.5 * 16 * 0.3048**3, rel=2e-3)
    assert found.freeboard == approx(0.6096) and found.said == ""


def test_heights_that_run_down_are_asked_about():
    text = PUNT.format("0-5-7+", "2-6-0-", "2-11-7+")
    with pytest.raises(InputError, match=r"hull\.heights"):
        Floated(text, "punt.csv")
    assert Floated(text, "punt.csv", heights="down").enclosed == approx(PUNT_VOLUME)


def test_heights_without_sign_pass_through_the_waterline():
    keel = 2.0 * (XS / 5 - 1) ** 2 - 0.6
    rows = [["x (m)", *XS], ["Heights"], ["Sheer", *[2.0] * 11], ["Bottom", *keel], ["Half-breadths"]]
    rows += [["Sheer", *[1.0] * 11], ["Bottom", *[1.0] * 11]]
    signed = Floated(table(rows), "hull.csv")
    assert signed.volume == approx(2 * 2 / 3 * 0.6 * 10 * 0.3**0.5, rel=0.015)
    assert Floated(table(rows).replace(",-", ","), "hull.csv", heights="both").volume == approx(signed.volume)


@pytest.mark.parametrize(("form", "place"), [("stations down", "row 6, column H"), ("points", "row 44")])
def test_a_misprint_is_pointed_out(form, place):
    said = Floated(WIGLEY[form].replace(",1.2,", ",1.02,", 1), "hull.csv").said
    assert f"hull.csv, {place}" in said and said.count("misprint") == 1 and "near 1.2 m" in said


@pytest.mark.parametrize(
    ("cell", "cause"), [("2001-06-04", "row 4, column C: a spreadsheet has turned"), ("2-six-0", "row 4, column C")]
)
def test_a_bad_cell_is_named(cell, cause):
    with pytest.raises(InputError, match=cause):
        Floated(PUNT.format("2-6-0", "0-6-0", "0-0-0").replace("2-6-0", cell, 1), "punt.csv")


def test_waterlines_without_their_signs_are_refused():
    with pytest.raises(InputError, match="same place"):
        Floated(WIGLEY["stations down"].replace("z=-", "z= "), "hull.csv")


def test_freeship_chines_in_feet():
    curves = [[(x, y, z) for x in xs] for xs, y, z in (((0, 16), 0, 0), ((0, 5, 16), 2, 0.5), ((0, 8, 9, 16), 3, 2.5))]
    found = Floated("1\n" + "\n".join(table(curve, "\t") for curve in curves) + "EOF", "punt.txt", waterline=0.3)
    assert found.enclosed == approx(PUNT_VOLUME) and found.hull.frame.aft == -1


def ghs(side, points):
    section = f"{len(points)}\n" + table(points)
    parts = "***\nHULL\nSALT WATER\n1\n1.025\n0,0,0\n1\nHULL\n***\nTANK\nFUEL\n4\n0.87\n0,0,0\n1\nTANK\n****\n"
    components = f"**\nHULL\n{side}\n1.\n0.,0.,0.\ns0\n**\nTANK\n1\n1.\n0.,0.,9.\ns0\n"
    return f"Punt\nP:F\n*\ns0\n2\n0.,{section}16.,{section}0,0,0\n{components}{parts}"


@pytest.mark.parametrize(
    "text",
    [ghs(0, [(0, 0), (2, 0.5), (3, 2.5), (0, 2.5)]), ghs(1, [(3, 2.5), (-3, 2.5), (-2, 0.5), (0, 0), (2, 0.5)])],
    ids=["half", "whole"],
)
def test_ghs_takes_the_displacing_parts(text):
    assert Floated(text, "punt.gf", waterline=0.3).enclosed == approx(PUNT_VOLUME)
    with pytest.raises(InputError, match="cut short"):
        Floated(text[:-30], "punt.gf")


@pytest.mark.parametrize("way", [1, -1])
def test_twisted_ghs_panels_hold_the_volume_of_their_ruled_surface(way):
    """In feet. The chine rises from 0 to 1 over 16, so the mean half-section is 3 by 3, less a wedge of 3 by 0.5."""
    flat, vee = ([(0, 0), (3, chine), (3, 3), (0, 3)] for chine in (0, 1)[::way])
    text = ghs(0, flat).replace(f"16.,4\n{table(flat)}", f"16.,4\n{table(vee)}")
    assert Floated(text, "punt.gf", waterline=0.4).enclosed == approx(2 * 16 * (9 - 0.75) * 0.3048**3)


@pytest.mark.parametrize(
    ("name", "keys", "loa", "beam"),
    [
        ("chapelle_sharpie.csv", {}, 14, 2 * (2 + 5.125 / 12)),
        ("cartopper_heights_downward.csv", {"heights": "down"}, 11.5, 2 * (2 + 0.125 / 12)),
        ("traditional_keelboat_ft_in_8ths.csv", {"heights": "both", "station_spacing": "1 ft"}, 33, 8.5),
        ("freeship_chines.txt", {}, 15.242, 3.344),
        ("freeship_surface_round_hull.txt", {}, 15.3543 / 0.3048, 3.834 / 0.3048),
        ("ghs_ship_30_sections.gf", {}, 328.083, 65.616),
    ],
)
def test_real_files_load_or_name_their_keys(reference, name, keys, loa, beam):
    """The sizes, in feet, are read from the files themselves."""
    data = (reference / "hulls" / name).read_bytes()
    for key in keys:
        with pytest.raises(InputError, match=f"hull.{key}"):
            Floated(data, name)
    found = Floated(data, name, **keys)
    assert found.loa == approx(loa * 0.3048, rel=1e-3)
    assert 0.999 < found.beam / (beam * 0.3048) < 1.006  # a fair line may be widest between two stations
    assert ("0-0-7 looks like a misprint" in found.said) == name.startswith("traditional")


def test_a_raked_stem_from_a_block_of_lengths():
    """The stem leans out 3 ft over the 2 ft of topsides, whose breadth grows from 4 to 6 ft: 16 ft3 more."""
    raked = PUNT.format("2-6-0", "0-6-0", "0-0-0") + "Lengths,Sheer,-3-0-0,,,,\n"
    assert Floated(raked, "punt.csv", waterline=0.1).enclosed == approx(PUNT_VOLUME + 16 * 0.3048**3, rel=1e-3)


def test_buttocks_and_waterlines_in_a_workbook():
    def height(x, y):
        return -DRAFT * (1 - y / half(x, 0)) ** 0.5 if y < half(x, 0) else ""

    rows = [["x (m)", *XS], ["Heights", *[""] * 11], ["Sheer", *[0.9] * 11], ["Profile", *[-DRAFT] * 11]]
    rows += [[f"Buttock {y} m", *(height(x, y) for x in XS)] for y in (0.25, 0.5)]
    rows += [["Half-breadths", *[""] * 11], ["Deck", *half(XS, 0)]]
    rows += [[name, *half(XS, z)] for name, z in (("DWL", 0), ("WL - 0.15 m", -0.15), ("WL - 0.3 m", -0.3))]
    found = Floated(xlsx_bytes(["Wigley hull"], rows), "hull.xlsx")
    assert found.volume == approx(WIGLEY_VOLUME, rel=0.01) and "misprint" not in found.said
