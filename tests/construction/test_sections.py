"""Rig, engine, accommodation, cost and brief on the sharpie, and their pages."""

import pytest
from pytest import approx

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.specification import survey
from sheerline.constants import HORSEPOWER, KNOT, POUND, POUND_FORCE
from sheerline.construction.accommodation import Inside, headroom
from sheerline.construction.spars import moment_shares, tube_modulus
from sheerline.report.blocks import as_data
from sheerline.report.boat_report import analysis_parts

SECTIONS = "weights,structure,rig,engine,accommodation,cost,brief"


def section(boat, name, changes=()):
    return sheerline.analyze(boat.with_values(dict(changes)), name)[name]


def test_free_standing_masts(sharpie):
    rig = section(sharpie, "rig")
    for mast in rig["masts"]:
        assert tube_modulus(mast["section_length"], mast["wall"]) * 240e6 == approx(2.5 * mast["bending_moment"])
        assert mast["shroud_load"] is None
    assert rig["mass"] / POUND == approx(397.1, rel=0.2)  # published: Table 22
    assert section(sharpie, "rig", {"spars.material": "carbon"})["mass"] < 0.7 * rig["mass"]


def test_a_light_boats_mast_is_sized_for_a_crew(boat_from):
    """Analytic: 150 kg at 0.45 of her beam, heeled 30 degrees."""
    boat = boat_from("[hull]\nlength_on_deck = 6\nbeam_on_deck = 2\n[rig]\nsail_area = 17")
    empty, usual = (section(boat, "rig", changes)["moment_at_30"] for changes in ({"loading.crew": 0}, {}))
    assert usual - empty == approx(150 * 9.81 * 0.9 * 0.866, rel=0.02)
    assert section(boat, "rig", {"weights.people": 150})["moment_at_30"] == approx(usual, rel=0.02)
    assert {"loading.crew", "spars.chainplates"} <= set(sheerline.analyze(boat, "rig").estimated)
    (mast,) = section(boat, "rig", {"spars.spreaders": 0})["masts"]
    assert (820e6 * mast["cap_shroud"] ** 2, mast["lower_shroud"]) == (approx(2.75 * mast["shroud_load"]), None)


def test_a_mizzen_is_sized_for_jib_and_mizzen(boat_from):
    plan = sail_plan(Evaluation(boat_from('[hull]\nlength_on_deck = 15\n[rig]\nkind = "ketch"')))
    jib, mizzen = (
        next(sail.area * (sail.centre[1] - mast.foot) for sail in plan.sails if sail.kind == kind)
        for kind, mast in zip(("jib", "mizzen"), plan.masts, strict=True)
    )
    assert moment_shares(plan) == approx([1, 1.5 * mizzen / (jib + mizzen)])


def test_weights_that_belie_the_assumed_loading(example):
    def warned(changes, words):
        result = sheerline.analyze(example("cruiser").with_values(changes), "rig,weights")
        return any(words in text for text in result.warnings)

    stiff = {
        "loading.vcg": None,
        "loading.vcg_in_waterline": True,
        "keel.kind": "bulb",
        "keel.draft": 2.8,
        "loading.ballast": 3300,
    }
    assert warned(stiff, "rig may be too light") and warned(stiff, "Her weights come to +")
    assert not warned(stiff | {"loading.from_weights": True}, "rig may be too light")
    assert not warned(stiff | {"loading.vcg_in_waterline": False}, "rig may be too light")
    assert not warned({}, "Her ")


def test_plywood_is_sized_across_its_face_grain(sharpie):
    """Published: ISO 12215-5 gives 7 plies of gravity 0.5 a strength of 30 MPa that way, and 39 the other."""
    built = section(sharpie, "structure")
    bottom, span = built["plating"][0], built["stiffeners"][2]["spacing"]
    assert 0.5 * bottom["pressure"] * (span / bottom["iso"]) ** 2 == approx(0.5 * 30e6, rel=0.02)


def test_headroom_is_clear_of_frames_and_beams(example):
    boat = example("cruiser")
    built, result = section(boat, "structure"), sheerline.analyze(boat, "accommodation")
    moulded = survey(Evaluation(boat))
    taken = built["bottom_plating"] + built["deck_plating"] + sum(each["depth"] for each in built["stiffeners"][:2])
    bare = headroom(Inside(moulded, moulded.floor, moulded.roof, built["side_plating"]))
    assert result["accommodation.headroom"] == approx(bare - taken)
    assert {"deckhouses", "spaces"} <= set(result.estimated)


def test_the_engine(sharpie):
    engine = section(sharpie, "engine")
    assert engine["calm_resistance"] / POUND_FORCE == approx(118.1, rel=0.15)  # published: Table 18
    assert engine["required_power"] / engine["resistance"] == approx(8.2 * HORSEPOWER / 188.6 / POUND_FORCE, rel=0.01)
    assert next(iter(engine)) == "required_power"
    assert engine["resistance"] == approx(sum(engine[f"{part}_resistance"] for part in ("calm", "air", "wave")))
    assert engine["delivered_power"] == approx(engine["thrust"] * 6 * KNOT * (1 - engine["wake"]) / 0.55)
    rougher = section(sharpie, "engine", {"engine.wave_height": "12 ft", "engine.wind": 46})
    for key in ("wave_resistance", "air_resistance"):
        assert rougher[key] == approx(4 * engine[key])
    just_enough = section(sharpie, "engine", {"engine.power": engine["delivered_power"]})
    assert just_enough["rough_speed"] == approx(6, abs=0.02)


def test_each_drive(sharpie):
    drives = {
        kind: section(sharpie, "engine", {"engine.kind": kind}) for kind in ("outboard", "inboard", "jet", "electric")
    }
    assert drives["outboard"]["mass"] < drives["inboard"]["mass"] < drives["jet"]["mass"]
    assert drives["electric"]["range_miles"] < drives["jet"]["range_miles"] < drives["inboard"]["range_miles"]
    ten, twenty = (section(sharpie, "engine", {"engine.kind": "electric", "engine.battery": kwh}) for kwh in (10, 20))
    assert (twenty["range_miles"] / ten["range_miles"], twenty["mass"] - ten["mass"]) == approx((2, 95))
    assert section(sharpie, "engine", {"engine.kind": "none"})["range_miles"] is None


def test_her_spaces_fit_until_the_houses_go(developed):
    room = section(developed, "accommodation")
    assert (room["fits"], room["berths"], room["shortfall"]) == (True, 4, 0)
    flush = section(developed, "accommodation", {"deckhouses": None})
    assert {space["name"] for space in flush["spaces"] if not space["fits"]} == {"Galley", "Head", "Keel trunk"}
    assert room["headroom"] - flush["headroom"] == approx(19 * 0.0254, abs=0.02)


def test_prices_are_the_users(sharpie):
    cost, dear = section(sharpie, "cost"), section(sharpie, "cost", {"cost.labour": 10, "cost.sails": 165})
    assert dear["total"] - cost["total"] == approx(10 * cost["labour_hours"] + 100 * sharpie.rig.sail_area)
    members = section(sharpie, "structure")["members"]
    plywood = sum(member["area"] for member in members if member["material"] == "plywood")
    assert cost["plywood_sheets"] > 1.4 * plywood / (1.22 * 2.44)
    assert "illustrative" in cost["prices"]
    assert "Plywood, 6.3 mm: sides, deck" in [line["item"] for line in cost["materials"]]


def test_the_brief(sharpie, developed):
    assert section(sharpie, "brief")["met"] and section(developed, "brief")["met"]
    brief = section(sharpie, "brief", {"hull.beam_on_deck": "9.35 ft", "keel.kind": "fin", "brief.9.at_most": 1e6})
    missed = {check["measure"]: check["shortfall"] for check in brief["checks"] if check["met"] is False}
    assert missed.keys() == {"hydrostatics.beam", "hydrostatics.draft_raised", "keel.kind"}
    assert (missed["hydrostatics.beam"], brief["shortfall"]) == approx((0.1, sum(missed.values())))
    assert (brief["met"], brief["unmet"], brief["checks"][0]["met"]) == (False, 3, None)


def test_a_briefs_bare_numbers_follow_the_file(boat_from):
    text = 'units = "imperial"\n[hull]\nlength_on_deck = 30\n[[brief]]\nmeasure = "hydrostatics.loa"\nat_most = 29\n'
    (check,) = section(boat_from(text), "brief", {"units": "metric"})["checks"]
    assert (check["at_most"], check["met"]) == (approx(29 * 0.3048), False)


@pytest.mark.parametrize(
    ("wish", "words"),
    [
        ({"measure": "stability.stixx", "at_least": 1}, "Did you mean stability.stix"),
        ({"measure": "hydrostatics.beam"}, "at_least, at_most"),
        ({"measure": "hydrostatics.beam", "at_most": "3 kg"}, "not a length"),
        ({"measure": "stability.category", "at_least": 1}, "one_of"),
        ({"measure": "brief.met"}, "another section"),
    ],
)
def test_a_bad_requirement(sharpie, wish, words):
    with pytest.raises(sheerline.InputError, match=rf"brief\[1\].*{words}"):
        section(sharpie, "brief", {"brief": [wish]})


def test_the_report(sharpie, developed):
    parts = {part.key: part for part in analysis_parts(sheerline.analyze(sharpie, SECTIONS))}
    assert "concept estimates and not certification" in str(as_data(parts["structure"]))
    assert "only illustrative" in str(as_data(parts["cost"]))
    compared = next(block for block in parts["weights"].blocks if getattr(block, "key", "") == "assumed-calculated")
    rows = {row[0].text: [cell.text for cell in row[1:]] for row in compared.rows}
    assert rows["STIX"] == [f"{section(boat, 'stability')['stix']:.2f}" for boat in (sharpie, developed)]
    plating = next(block for block in parts["structure"].blocks if getattr(block, "title", "") == "Plating")
    assert (plating.headings[4].unit, plating.rows[0][4].text) == ("in", "0.75")
    metric = analysis_parts(sheerline.analyze(sharpie.with_values({"units": "metric"}), "structure"))[1]
    plating = next(block for block in metric.blocks if getattr(block, "title", "") == "Plating")
    assert (plating.headings[4].unit, plating.rows[0][4].order) == ("mm", approx(19.05))


def test_sails_sized_from_target_ratios(sharpie):
    by_volume = section(sharpie, "rig", {"rig.sail_area_displacement": 20})
    assert by_volume["area_over_volume"] == approx(20)
    by_both = section(sharpie, "rig", {"rig.sail_area_displacement": 15, "rig.sail_area_wetted": 2.3})
    assert by_both["area_over_wetted"] == approx(2.3, rel=0.02)


def test_the_rig_moves_to_keep_its_lead_on_a_given_keel(example):
    boats = [example("cruiser").with_values({"keel.position": position}) for position in (0.38, 0.42)]
    forward, aft = (sail_plan(Evaluation(boat)).centre[0] for boat in boats)
    assert aft - forward == approx(0.04 * 11, rel=0.1)
