"""Hulls that are fitted to the kind that a sheet names, and the examples of each kind."""

import pytest

import sheerline
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.start import evaluation_for
from sheerline.examples import example_path
from sheerline.geometry.panels import STRAIN_LIMIT, hull_panels

HEADER = "name,hull type,loa_m,lwl_m,beam_m,draft_m,displacement_kg,sail_area_m2"
YACHT = "9.5,7.6,3.0,1.5,4800,42"


@pytest.mark.parametrize(
    ("words", "sizes", "kinds"),
    [
        ("Long Keel", YACHT, ("classic", "long", "keel-hung")),
        ("Long keel w/trans. hung rudder", YACHT, ("classic", "long", "keel-hung")),
        ("Full keel and spade rudder", YACHT, (None, "long", "balanced")),
        ("Fin with rudder on skeg", YACHT, (None, "fin", "skeg")),
        ("Bilge keels", YACHT, (None, "twin", None)),
        ("Multi-chine fin keel", YACHT, ("multi-chine", "fin", None)),
        ("Sharpie with centreboard", "8,7.2,2.2,1.2,1300,24", ("flat-bottom", "swing", None)),
        ("Pram (Daggerboard)", "2.4,2.1,1.15,0.8,60,3.4", ("pram", "lifting", None)),
        ("Scow with bulb and twin rudders", "6.5,5.5,2.9,1.6,1000,40", ("scow", "bulb", "twin")),
        ("Catamaran Twin Keel", "11,10.5,6,1.1,6000,70", ("catamaran", "twin", None)),
        ("Trimaran", "9,8.7,6.2,1.5,1700,45", ("trimaran", None, None)),
    ],
)
def test_a_sheet_is_fitted_to_the_kinds_that_it_names(tmp_path, words, sizes, kinds):
    (tmp_path / "sheet.csv").write_text(f"{HEADER}\nBoat,{words},{sizes}\n", encoding="utf-8")
    boat = sheerline.load_boat(tmp_path / "sheet.csv")
    assert (boat.hull.kind, boat.keel.kind, boat.rudder.kind) == kinds
    found = sheerline.analyze(boat, only="hydrostatics")["hydrostatics"]
    wanted = [float(size) for size in sizes.split(",")[:5]]
    assert [found[name] for name in ("loa", "lwl", "beam", "draft", "displacement")] == pytest.approx(wanted, rel=0.01)


def test_every_panel_of_the_plywood_cruiser_develops():
    boat = sheerline.load_boat(example_path("plywood-cruiser"))
    panels = hull_panels(hull(evaluation_for(boat)).net)
    assert len(panels) == 6 and max(panel.strain for panel in panels) < STRAIN_LIMIT
    assert not any("round bilge" in text for text in sheerline.analyze(boat, only="structure").warnings)


def test_each_chine_has_its_log():
    boat = sheerline.load_boat(example_path("plywood-cruiser"))
    lists = [sheerline.analyze(boat.with_values({"hull.chines": n}), only="weights")["weights.items"] for n in (2, 4)]
    two, four = (next(item["mass"] for item in items if item["name"] == "Chine logs") for items in lists)
    assert four == pytest.approx(2 * two, rel=0.05)
