from pathlib import Path

import pytest

from sheerline.geometry.real_boats import RealBoats

ROWS = """\
Wren,32 ft,24 ft,9 ft 6 in,5.5 ft,9500 lb,4500 lb,434 sq ft,Fin with rudder on skeg,Masthead sloop
Petrel,10.34 m,9.4 m,3.65 m,1.85 m,5714 kg,1675 kg,58 m2,Fin with bulb,Fractional sloop
Twin,11.55 m,11 m,6.53 m,1.15 m,7260 kg,,77 m2,Catamaran,
Giant,30 m,27 m,6.8 m,4 m,90000 kg,30000 kg,420 m2,,
Unknown,10 m,,,,,,,,
"""


@pytest.fixture
def filled(cli):
    assert cli("new", "sheet").status == 0
    with Path("boats.csv").open("a", encoding="utf-8") as file:
        file.write(ROWS)


def test_a_blank_sheet_asks_for_boats_and_is_never_replaced(cli):
    assert cli("new", "-o", "mine.xlsx").status == 0
    assert "Add a row for each boat" in cli("compare", "mine.xlsx").err
    assert cli("new", "sheet", "-o", "mine.xlsx").status == cli("new", "sheet", "-o", "mine.toml").status == 2


def test_boats_are_placed_among_real_boats_of_their_length(cli, filled):
    result = cli("compare", "boats.csv", "--json").json
    wren, petrel, twin, giant, unknown = (boat["among_real_boats"] for boat in result["boats"])
    assert wren["displacement_length"] > 0.8 > petrel["displacement_length"] and petrel["length_beam"] < 0.2
    assert wren["length_beam"] == pytest.approx(RealBoats(9.75).share_below("length_beam", 32 / 9.5), abs=0.01)
    assert {*twin.values(), *giant.values(), *unknown.values()} == {None}
    assert all(result["class_authors"].values()) and result["class_authors"]["displacement_length"] == "Brewer"


def test_a_row_s_stability_is_that_of_her_analysis(cli, filled):
    boats = cli("compare", "boats.csv", "--json", "--stability").json["boats"]
    alone = cli("analyze", "boats.csv#Wren", "--json", "--only", "stability").json["stability"]
    for name in ("sure_category", "vanishing_angle_range", "stix_range"):
        assert boats[0]["stability"][name] == alone[name] is not None
    assert boats[2]["stability"]["sure_category"] is None and "multihull" in boats[2]["stability"]["warnings"][0]
    assert "needs a beam" in boats[4]["stability"]["warnings"][0]
    assert "Sure category" in cli("compare", "boats.csv", "sharpie", "-o", "boats.html").out
    assert all(words in Path("boats.html").read_text("utf-8") for words in ("fleet-stability", "SA/D, by Sponberg"))
    assert "Sure category" not in cli("compare", "boats.csv", "-o", "boats.html").out
