"""Weight tables as people write them. Expected values are analytic, but for Appendix B's, which are published."""

import math

import pytest
from pytest import approx

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.loading import mass_properties
from sheerline.constants import INCH, POUND
from sheerline.formats.grid import load_grids
from sheerline.formats.weight_table import read_weight_table

HULL = "[hull]\nlength_on_deck = 10\n"
HEAD = "item,mass (kg),lcg (m),vcg (m)\n"
ROWS = "Hull,2000,5.5,0.4\nKeel,1000,4.6,-1.1\n"


@pytest.fixture
def boat_with(boat_from, tmp_path):
    def load(sheet, more=""):
        (tmp_path / "weights.csv").write_text(sheet, encoding="utf-8")
        return boat_from(f'{HULL}[loading]\nitems = "weights.csv"\n{more}')

    return load


def test_appendix_b(validation, reference, sharpie):
    if not validation("appendix_b").thesis_text(reference).exists():
        pytest.skip("the thesis's text is not beside the reference data")
    script = validation("construction")
    result = sheerline.analyze(script.with_appendix_b(sharpie, reference), "weights")
    weights = result["weights"]
    assert len(weights["items"]) == 228
    assert (weights["mass"] / POUND, weights["lcg"] / INCH) == approx((8267.5, 195.9), abs=0.05)
    assert weights["vcg"] / INCH == approx(2.70, abs=0.005)
    assert weights["ballast"] / POUND == approx(3689.8, abs=0.1)
    faults = [text for text in result.warnings if "its items give" in text]
    assert len(faults) == 3
    for text, words in zip(faults, (("Group 10", "0.38"), ("Group 11", "36.11"), ("Group 14", "215.19")), strict=True):
        assert all(word in text for word in words)
    pairs = script.members_beside(sharpie, weights["items"])
    for name in ("Bottom planking", "Side planking", "Transom", "All four bulkheads"):
        assert pairs[name][0] == approx(pairs[name][1], rel=0.2)


@pytest.mark.parametrize(
    "sheet",
    [
        HEAD + ROWS,
        HEAD + ROWS + "TOTAL,3000,5.2,-0.1\n",
        HEAD + ROWS + ",3000,5.2,-0.1\n",
        HEAD + ROWS + "Lightship,3000,5.2,-0.1\n",
        HEAD + ROWS + "Summe,3000,5.2,-0.1\n",
        HEAD + "Total,3000,,\n" + ROWS,
        HEAD + "Structure\nHull,2000,5.5,0.4\nSub-total,2000,5.5,0.4\n"
        "Ballast\nKeel,1000,4.6,-1.1\nSum,1000\nGrand total,3000",
        "Item,Description,Weight (kg),XCG (m),ZCG (m)\n1,Hull,2000,5.5,0.4\n2,Keel,1000,4.6,-1.1\n,Total,3000,,\n",
        "Item,Description,Mass,Long. arm,Vert. arm\nHull,ply,2000,5.5,0.4\nKeel,,1000,4.6,-1.1\nTotal,,3000",
        "Item,Mass (kg),LCG from bow (m),VCG above DWL,LCG moment\nHull,2000,5.5,0.4,11000\nKeel,1000,4.6,-1.1,4600",
        "Item,Qty,Unit weight (t),Total (t),x_m,z_m\nHull,1,2,2,5.5,0.4\nPigs,40,0.025,1,4.6,-1.1",
        "My boat\n\nDescription;Weight [t];X [mm];Z [mm]\nHull;2,0;5500;400\n\nKeel;1,0;4600;-1100\n",
        "Weights (kg, cm)\nname\tW\tLCG\tVCG\nHull\t2000\t550\t40\nKeel\t1000\t460\t-110\n",
        "group,item,qty,unit mass,lcg,vcg\n1,Hull,1,2000,5.5,0.4\n13,Pigs,40,25,4.6,-1.1\nTotal,,,3000,5.2,-0.1\n",
        "group,item,mass,lcg,vcg\nStructure,Structure,2000,5.5,0.4\n,Skin,1500,5.5,0.4\n"
        ",Deck,500,5.5,0.4\n13,Keel,1 t,4.6,-1.1",
    ],
)
def test_the_same_table_however_it_is_written(boat_with, sheet):
    result = sheerline.analyze(boat_with(sheet), "weights,hydrostatics")
    assert [result[f"weights.{key}"] for key in ("mass", "lcg", "vcg")] == approx([3000, 5.2, -0.1])
    assert result["hydrostatics.displacement"] == approx(3000)
    assert not [text for text in result.warnings if "weights.csv" in text]
    assert "loading.vcg" not in result.estimated


@pytest.mark.parametrize(
    ("sheet", "mass", "vcg", "words"),
    [
        (HEAD + "Hull,1200,5.2,0.4\nRig,300,5.2,5\nBallast,1500,5.2,-1.52\n", 3000, -0.1, "counted as an item"),
        (HEAD + ROWS + "Lightship,2900,5.2,-0.1\nWater,100,5.2,-0.1\n", 3100, -0.1, "Lightship has mass 2,900"),
        (HEAD + ROWS + "Subtotal,3000\nTotal dry,2900\nWater,9,5.2,-0.1", 3009, -0.1, "2,900"),
        ("item,mass,lcg,vcg,total\nHull,2000,5.5,0.4,9000\nKeel,1000,4.6,-1.1,5000", 3000, -0.1, "not their mass"),
        ("item,mass,lcg,vcg,Total (USD)\nHull,2000,5.5,0.4,90\nKeel,1000,4.6,-1.1,50", 3000, -0.1, "not their mass"),
        ("item,mass,lcg (cm),vcg\nHull,2000,550,40\nKeel,1000,460,-110", 3000, -0.1, "vcg took the unit"),
    ],
)
def test_a_table_that_could_be_misread(boat_with, sheet, mass, vcg, words):
    result = sheerline.analyze(boat_with(sheet), "weights")
    assert [result[f"weights.{key}"] for key in ("mass", "lcg", "vcg")] == approx([mass, 5.2, vcg])
    assert any(words in text for text in result.warnings)


def test_rows_in_the_boat_file_are_read_as_a_sheets_are(boat_from):
    rows = (("Hull", "2 t", 5.5, 0.4), ("Keel", "1000 kg", 4.6, -1.1), ("Total", "3100 kg", 5.2, -0.1))
    text = "".join(f'[[loading.items]]\nitem = "{n}"\nWeight = "{m}"\nx = {x}\nz = {z}\n' for n, m, x, z in rows)
    result = sheerline.analyze(boat_from(HULL + text), "weights,hydrostatics")
    keys = "weights.mass", "weights.lcg", "weights.vcg", "hydrostatics.displacement"
    assert [result[key] for key in keys] == approx([3000, 5.2, -0.1, 3000])
    assert any("loading.items[3]: Total has mass 3,100" in text for text in result.warnings)


@pytest.mark.parametrize(
    "sheet", [HEAD + "Boat,3000,14.8,2.9", "item,mass,LCG from bow,VCG above waterline\nBoat,3000,5.2,-0.1"]
)
def test_positions_on_a_hull_whose_bow_is_at_plus_x(boat_from, box, tmp_path, sheet):
    import trimesh

    mesh = box((10, 20), (-1.5, 1.5), (2.9, 4))
    trimesh.Trimesh(mesh.vertices, mesh.faces).export(tmp_path / "hull.stl")
    (tmp_path / "w.csv").write_text(sheet, encoding="utf-8")
    hull = '[hull]\nfile = "hull.stl"\nfile_units = "m"\nbow = "+x"\nwaterline = 3\n'
    result = sheerline.analyze(boat_from(hull + '[loading]\nitems = "w.csv"'), "weights,hydrostatics")
    assert (result["weights.lcg"], result["weights.vcg"]) == approx((14.8, 2.9))
    draft = 3000 / 1025 / 30
    assert result["hydrostatics.trim"] == approx(math.degrees(0.2 / (100 / 12 / draft + draft / 2)), rel=0.01)


def test_a_wrong_subtotal_is_named_and_not_counted():
    table = read_weight_table((HEAD + ROWS + "Total,3100,5.2,0.1\nSump pump,5,6,0\n").encode(), "w.csv", "metric")
    assert [item.name for item in table.items] == ["Hull", "Keel", "Sump pump"]
    assert table.warnings == [
        "w.csv, row 4: Total has mass 3,100.00 kg where its items give 3,000.00 kg, "
        "and VCG 0.10 m where its items give -0.10 m. The items were used."
    ]


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        (HEAD + ROWS + "Engine,heavy,7,0\n", "row 4, column B"),
        (HEAD + ROWS + "Engine,,7,0\n", "row 4.*no mass"),
        (HEAD + ROWS + "Engine,100,7,\n", "row 4: Engine has no position"),
        ("item,mass,lcg,VCG above baseline\nHull,3000,5,1\n", "VCG above baseline may name another origin"),
        (HEAD, "lists no weights"),
        ("item,lcg,vcg\nHull,5,0\n", "no column of masses"),
        ("item,mass,lcg,vcg\nHull,3000,196,3\n", "outside the hull.*unit"),
        (HEAD + "Hull,-5,5,0\n", "add up to nothing"),
    ],
)
def test_bad_tables(boat_with, sheet, words):
    with pytest.raises(sheerline.InputError, match=words):
        sheerline.analyze(boat_with(sheet), "hydrostatics")


def test_items_in_the_boat_file_and_their_gyradii(boat_from):
    block = '[[loading.items]]\nmass = "3 t"\nlcg = 5.3\nvcg = 0\n'
    points = sheerline.analyze(boat_from(HULL + block), "weights")
    assert points["weights.pitch_gyradius"] is None
    assert any("length, width and height" in text for text in points.warnings)
    boat = boat_from(HULL + block + "length = 8\nwidth = 3\nheight = 2\n")
    assert mass_properties(Evaluation(boat)).gyradii == approx(((13 / 12) ** 0.5, (68 / 12) ** 0.5, (73 / 12) ** 0.5))
    with pytest.raises(sheerline.InputError, match=r"loading.items\[1\].mas.*Did you mean mass"):
        boat_from(HULL + block.replace("mass", "mas"))


def test_a_margin_and_solved_ballast_are_added_only_when_asked(boat_with):
    def weights(more):
        return sheerline.analyze(boat_with(HEAD + ROWS, more), "weights,hydrostatics")

    assert weights('[weights]\nmargin = "10%"')["weights.mass"] == approx(3300)
    solved = weights("displacement = 4500\n[weights]\nsolve_ballast = true")
    assert (solved["weights.mass"], solved["weights.ballast"], solved["hydrostatics.trim"]) == approx(
        (4500, 1500, 0), abs=0.01
    )
    stated = weights("displacement = 4500")
    assert (stated["weights.mass"], stated["hydrostatics.displacement"]) == approx((3000, 4500))
    assert any("disagree with loading.displacement" in text for text in stated.warnings)


def test_items_replace_estimates_by_name_or_by_group(developed):
    before = {item["name"]: item for item in sheerline.analyze(developed, "weights")["weights.items"]}
    rows = [{"name": "ENGINE", "mass": 80}, {"name": "Weighed rig", "mass": 150, "replaces": "rig and sails", "vcg": 4}]
    boat = developed.with_values({"loading.items": rows, "weights.estimates": True})
    weights = sheerline.analyze(boat, "weights")["weights"]
    after = {item["name"]: item for item in weights["items"]}
    assert not {"Engine", "Main mast"} & after.keys()
    assert (after["ENGINE"]["group"], after["ENGINE"]["lcg"]) == ("Installations", before["Engine"]["lcg"])
    assert (weights["groups"][11]["mass"], weights["groups"][11]["vcg"]) == approx((150, 4))
    with pytest.raises(sheerline.InputError, match=r"no estimate 'Main mats'.*Did you mean Main mast"):
        sheerline.analyze(boat.with_values({"loading.items": [{"mass": 9, "replaces": "Main mats"}]}), "weights")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_exports(developed, tmp_path, suffix):
    result, path = sheerline.analyze(developed, "weights,cost"), tmp_path / f"weights{suffix}"
    sheerline.export(developed, path, what="weights")
    again = sheerline.analyze(developed.with_values({"loading.items": str(path), "weights": {}}), "weights")
    for key in ("mass", "lcg", "vcg", "ballast", "payload", "pitch_gyradius", "roll_gyradius"):
        assert again[f"weights.{key}"] == approx(result[f"weights.{key}"], abs=1e-4)
    assert not again.warnings
    sheerline.export(developed, path, what="materials")
    _, *lines, last = load_grids(path)[0].rows
    assert sum(float(line[5]) for line in lines) == approx(result["cost.total"], abs=0.2)
    assert float(last[5]) == approx(result["cost.total"], abs=0.01)


def test_ballast_is_known_only_if_the_table_says_which_it_is(boat_with):
    assert sheerline.analyze(boat_with(HEAD + ROWS), "weights")["weights.ballast"] is None
    assert sheerline.analyze(boat_with(HEAD + ROWS.replace("Keel", "Ballast")), "weights")["weights.ballast"] == 1000
