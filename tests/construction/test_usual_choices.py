import sheerline


def test_a_hull_of_several_chines_is_usually_plywood(example):
    boat = example("plywood-cruiser").with_values({"structure.material": None})
    members = sheerline.analyze(boat, "structure")["structure.members"]
    assert next(member["material"] for member in members if member["name"] == "Bottom") == "plywood"


def test_an_outboard_hangs_abaft_her_transom(example):
    analysis = sheerline.analyze(example("sharpie").with_values({"engine.position": None}), "weights")
    engine = next(item for item in analysis["weights.items"] if item["name"].startswith("Engine"))
    assert engine["lcg"] > analysis.boat.hull.length_on_deck
