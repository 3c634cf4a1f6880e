"""Sandwich, strip plank, stitch-and-glue and stock sizes. Expected values are worked by hand unless said otherwise."""

from dataclasses import replace

import pytest
from pytest import approx

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.specification import specification
from sheerline.analysis.stages.weighing import weight_loop
from sheerline.construction import sandwich
from sheerline.construction.sandwich import BOTTOM, DECK, SIDE, Fibre, Panel, least_fibre, lightest_layup
from sheerline.construction.scantlings import Demand, demand_of, scantlings_for, stiffener
from sheerline.construction.weight_iteration import StockSteps, converge_weights
from sheerline.kinds import stock_sizes, stocks
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.sandwiches import BALSA, CARBON, FOAM, GLASS, Sandwich

CORED = [name for name, build in BUILDS.items() if build.sandwich]
ZONES = ("bottom", "side", "deck", "deckhouse", "bulkhead")


def spec_of(boat, material, **keys):
    changes = {f"structure.{key}": value for key, value in {"material": material, **keys}.items()}
    return specification(Evaluation(boat.with_values(changes)))


def built(boat, material, sections="structure", **keys):
    changes = {f"structure.{key}": value for key, value in {"material": material, **keys}.items()}
    return sheerline.analyze(boat.with_values(changes), sections)


def one_grade(skin, core, index=0):
    return Sandwich(skin=skin, core=replace(core, grades=(core.grades[index],)))


def test_a_long_panel_is_a_beam_with_fixed_ends():
    """Closed form: M = w L^2 / 12, V = w L / 2, and a sag of w L^4 / 384 E I, here 0.017 L."""
    panel, load = Panel(30, 1000, 4000), 0.03
    assert sandwich.bending_moment(panel) == approx(load * 1000**2 / 12)
    assert sandwich.shear_force(panel) == approx(load * 1000 / 2)
    assert sandwich.second_moment(panel, 14000) == approx(294.118, rel=1e-5)
    assert sandwich.second_moment(panel, 14000) == approx(0.91 * load * 1000**4 / (384 * 14000 * 17), rel=0.02)


@pytest.mark.parametrize(
    ("ratio", "stiffness", "shear"),
    [
        (1, 0.014, 0.339),
        (1.5, 0.02428, 0.4235),
        (2, 0.02796, 0.463),
        (2.01, 0.028, 0.4633),
        (3, 0.028, 0.493),
        (3.5, 0.028, 0.4965),
        (4, 0.028, 0.5),
        (9, 0.028, 0.5),
    ],
)
def test_the_factors_of_a_panels_shape(ratio, stiffness, shear):
    assert (sandwich.stiffness_factor(ratio), sandwich.shear_factor(ratio)) == approx((stiffness, shear), abs=1e-5)


def test_the_laminates():
    glass, carbon = stocks.MULTIAXIAL, stocks.CARBON
    assert (glass.tensile, glass.compressive, glass.modulus) == approx((197, 147, 14000))
    assert (carbon.tensile, carbon.compressive, carbon.modulus) == (405, 250, 41000)
    assert (carbon.density, carbon.thickness_per_fibre) == approx((1440, 1.3889), abs=1e-4)
    assert (stocks.CARBON_EPOXY.stress, stocks.CARBON_EPOXY.shear) == (125, 25.5)
    assert (stocks.MULTIAXIAL_GLASS.stress, stocks.MULTIAXIAL_GLASS.shear) == (73.5, 39)
    assert (stocks.CEDAR_STRIPS.stress, stocks.OKOUME_PLYWOOD.stress) == approx((20.8, 14.349), abs=1e-3)


def test_wrinkling():
    stresses = [sandwich.wrinkling_stress(GLASS, grade) for grade in (*FOAM.grades, *BALSA.grades)]
    assert stresses == approx([71.3, 88.6, 106.8, 129.9, 623.4], abs=0.1)


@pytest.mark.parametrize(
    ("skin", "zone", "category", "lwl", "loa", "fibre"),
    [
        (GLASS, BOTTOM, "B", 10, 11, (0.828, 0.5796)),
        (GLASS, SIDE, "B", 10, 11, (0.7452, 0.52164)),
        (GLASS, DECK, "A", 10, 11, (0.7245, 0.50715)),
        (CARBON, BOTTOM, "B", 10, 11, (0.644, 0.4508)),
        (GLASS, BOTTOM, "A", 10, 11, (1.293, 0.7245)),  # ABS
        (CARBON, SIDE, "A", 10, 11, (0.9118, 0.50715)),
        (GLASS, BOTTOM, "A", 6, 7, (1.09875, 0.4725)),  # as if she were 9.15 m long
        (GLASS, DECK, "D", 4, 4, (0.4, 0.3)),
        (CARBON, BOTTOM, "D", 4, 4, (0.4, 0.2)),
    ],
)
def test_the_least_fibre(skin, zone, category, lwl, loa, fibre):
    assert least_fibre(skin, zone, category, lwl, loa) == approx(fibre)


THICK_SKINS = Fibre(1.0, 1.0)
"""Each is 1.22396 mm of glass, or 1.38889 mm of carbon."""


@pytest.mark.parametrize(
    ("made_of", "span", "fibre", "limit", "pressure"),
    [
        # Core shear: P = 1000 x share x strength x (10 + 1.22396) / (0.5 x 100).
        (one_grade(GLASS, FOAM, 0), 100, THICK_SKINS, "core shear", 77.782),
        (one_grade(GLASS, FOAM, 1), 100, THICK_SKINS, "core shear", 117.290),
        (one_grade(GLASS, FOAM, 2), 100, THICK_SKINS, "core shear", 172.849),
        (one_grade(GLASS, FOAM, 3), 100, THICK_SKINS, "core shear", 234.581),
        (one_grade(GLASS, BALSA), 100, THICK_SKINS, "core shear", 224.479),
        # A skin: P = 12000 x design stress x SM / 300^2. SM is I / y: 5.0031 mm3, and 2.8815 for carbon over 600 mm.
        (one_grade(GLASS, BALSA), 300, Fibre(0.6, 0.4), "inner skin", 49.030),
        (one_grade(GLASS, BALSA), 300, Fibre(0.4, 0.6), "outer skin", 65.707),
        (one_grade(CARBON, FOAM, 0), 600, Fibre(0.6, 0.2), "wrinkling", 9.802),
        # Stiffness: P = 12000 x 0.017 x 14000 x (1.22396 x 11.22396^2 / 2) / (0.028 x 1000^3).
        (one_grade(GLASS, BALSA), 1000, THICK_SKINS, "stiffness", 7.8637),
    ],
)
def test_each_check_at_its_limit(made_of, span, fibre, limit, pressure):
    """The lightest panel there is, on a 10 mm core, holds to this pressure and no further."""
    within, beyond = (
        lightest_layup(made_of, DECK, Panel(share * pressure, span, 5 * span), fibre, "metric")
        for share in (0.999, 1.001)
    )
    assert (within.core, within.fibre, within.governs) == (10, fibre, limit)
    assert within.least_core == approx(10, rel=2e-3)
    assert beyond.mass > within.mass


def test_a_panels_mass():
    """2 kg of glass, as much resin, a tenth more for laps, 0.6 kg soaked up and 10 mm of foam at 80 kg/m3."""
    idle = Panel(1, 100, 100)
    assert lightest_layup(Sandwich(skin=GLASS, core=FOAM), BOTTOM, idle, THICK_SKINS, "metric").mass == approx(5.8)
    assert lightest_layup(Sandwich(skin=GLASS, core=FOAM), DECK, idle, THICK_SKINS, "metric").mass == approx(5.6)
    assert lightest_layup(Sandwich(skin=GLASS, core=BALSA), DECK, idle, THICK_SKINS, "metric").mass == approx(6.93)


def test_a_published_panels_mass():
    """1150 g/m2 of glass on each face of 19 mm foam is 6.12 kg/m2 without laps (boatdesign.net, thread 40533)."""
    layup = lightest_layup(one_grade(GLASS, FOAM, 1), SIDE, Panel(1, 100, 100), Fibre(1.1, 1.2), "inch")
    assert 6.12 < layup._replace(core=19).mass < 1.2 * 6.12


@pytest.mark.parametrize("material", CORED)
def test_every_layup_passes_by_exact_beam_theory(material):
    made_of = BUILDS[material].sandwich
    laminate = made_of.skin.laminate
    for pressure in (5, 17, 44, 130):
        for span in (150, 600, 1400, 5000):
            layup = lightest_layup(made_of, BOTTOM, Panel(pressure, span, 4 * span), Fibre(0.4, 0.3), "inch")
            outer, inner = (fibre * laminate.thickness_per_fibre for fibre in layup.fibre)
            apart, moment = layup.core + (outer + inner) / 2, pressure * span**2 / 12000
            inertia = outer * inner * apart**2 / (outer + inner) + (outer**3 + inner**3) / 12
            to_outer = apart * inner / (outer + inner)
            assert moment * (to_outer + outer / 2) / inertia <= 1.001 * laminate.tensile / 2
            assert moment * (apart - to_outer + inner / 2) / inertia <= 1.001 * laminate.compressive / 2
            assert pressure * span / 2000 / apart <= made_of.core.shear_share * layup.grade.shear_strength
            assert 0.91 * pressure / 1000 * span**3 / (384 * laminate.modulus * inertia) <= 0.0173


@pytest.mark.parametrize(("category", "pressure"), [("A", 110.29), ("B", 70.59)])
def test_a_wide_sandwich_panel_keeps_much_of_its_pressure(cruiser, category, pressure):
    """(2 x 7000^0.33 + 18) x kSLS of 4 x kDC, with kAR at its floor of 0.5 or 0.4 where a single skin's is 0.25."""
    spec = spec_of(cruiser, "foam-glass", category=category, frame_spacing=4, stringer_spacing=2)
    assert scantlings_for(spec, Demand(7000, 4.0)).bottom.pressure == approx(1000 * pressure, rel=1e-3)


def test_strips_span_from_frame_to_frame(cruiser):
    """Stringers run with the grain, so they cannot shorten the span."""
    spec = spec_of(cruiser, "strip-plank", frame_spacing=1, stringer_spacing=0.2)
    bottom = scantlings_for(spec, Demand(7000, 1.0)).bottom
    assert bottom.iso == approx((bottom.pressure * 0.5 / 20.8e6) ** 0.5)


@pytest.mark.parametrize(
    ("sizes", "system", "size", "next_size"),
    [
        (stock_sizes.PLYWOOD_SHEETS, "metric", 12, 15),
        (stock_sizes.PLYWOOD_SHEETS, "inch", 12.7, 15.875),
        (stock_sizes.PLYWOOD_SHEETS, "metric", 25, 28),
        (stock_sizes.PLANED_TIMBER, "inch", 19.05, 22.225),
        (stock_sizes.METAL_PLATE, "inch", 4.7625, 6.35),
        (stock_sizes.CORE_SHEETS, "metric", 40, 45),
        (stocks.GLASS_SKIN.sizes, "inch", 1.94 * 3, 1.94 * 3.15),
    ],
)
def test_stock_is_rounded_up(sizes, system, size, next_size):
    found = sizes.at_least(0.999 * size, system)
    assert found == approx(size, rel=1e-3)
    assert sizes.at_least(found, system) == found
    assert sizes.at_least(1.0001 * found, system) == approx(next_size, rel=1e-3)
    assert sizes.at_least(1.01 * size, "none") == 1.01 * size


def test_timber_is_sided_from_stock():
    exact, stocked = (stiffener(BUILDS["plywood"], 20, 400, 700, system) for system in ("none", "metric"))
    assert (exact.depth, exact.siding) == approx((0.0510, 0.0255), abs=1e-4)
    assert (stocked.depth, stocked.siding, stocked.area) == approx((exact.depth, 0.028, 0.028 * exact.depth))


def test_stock_follows_the_files_units_and_spares_what_is_given(cruiser):
    inches = built(cruiser.with_values({"units": "imperial"}), "plywood", deck_thickness=0.0111)
    assert "structure.stock" in inches.estimated
    assert (eighths := inches["structure.bottom_plating"] / 0.0254 * 8) == approx(round(eighths))
    assert inches["structure.deck_plating"] == approx(0.0111)
    assert built(cruiser, "plywood", stock="none")["structure.plating_margin"] == approx(0)


def test_too_thin_a_sandwich_is_warned_of(cruiser):
    ruled, thin = built(cruiser, "foam-glass"), built(cruiser, "foam-glass", bottom_thickness=0.012)
    assert ruled["structure.plating_margin"] >= 0 > thin["structure.plating_margin"]
    assert any("Thinner than ISO 12215-5 asks: bottom." in text for text in thin.warnings)


def test_close_framing_does_not_thin_the_skins_past_puncture(cruiser):
    result = built(cruiser, "foam-carbon", category="A", frame_spacing=0.05, stringer_spacing=0.05)
    bottom = result["structure.layups"][0]
    assert bottom["outer_fibre"] >= 0.775 and (bottom["core"], bottom["core_thickness"]) == ("PVC 80", 0.01)


def test_weight_saved_is_paid_for(cruiser):
    ladder = [
        built(cruiser, name, "structure,cost") for name in ("fibreglass", "balsa-glass", "foam-glass", "foam-carbon")
    ]
    masses, costs = ([result[key] for result in ladder] for key in ("structure.mass", "cost.total"))
    assert masses == sorted(masses, reverse=True) and costs == sorted(costs)
    bill = {line["item"]: line["quantity"] for line in ladder[-1]["cost.materials"]}
    assert bill["Carbon fabric"] == approx(bill["Epoxy"]) and bill["Foam core"] > 50


def test_taped_seams_take_the_place_of_chine_logs(sharpie):
    framed, taped = (built(sharpie, name)["structure"] for name in ("plywood", "stitch-and-glue"))
    names = {member["name"] for member in taped["members"]}
    assert "Taped seams" in names and "Chine logs" not in names
    assert 0.8 * framed["mass"] < taped["mass"] < framed["mass"]


def test_at_a_step_with_no_fixed_point_the_thicker_sheet_is_kept(cruiser):
    """Here the thicker bottom makes her lighter than the mass that calls for it, and the thinner heavier."""
    spec = spec_of(cruiser, "plywood")
    thin = scantlings_for(spec, Demand(5000, 1.0)).bottom.thickness
    step = next(m for m in range(5000, 50000, 50) if scantlings_for(spec, Demand(m, 1.0)).bottom.thickness > thin)
    for watched in (False, True):
        steps, used = StockSteps(spec), []

        def one_pass(mass, vcg, steps=steps, used=used, watched=watched):
            demand = Demand(mass, 1.0).or_greater((watched and steps.least_demand) or Demand(0, 1.0))
            sizes = scantlings_for(spec, demand)
            steps.record(demand, sizes)
            used.append(sizes.bottom.thickness)
            return step + (50 if used[-1] == thin else -100), vcg

        assert converge_weights(one_pass, 5000, 0.0, 3.0, steps) == watched
    assert used[-1] > thin and len(used) < 8


@pytest.mark.parametrize("material", ["plywood", "foam-glass"])
def test_the_loop_settles_across_steps(cruiser, material):
    masses = []
    for ballast in range(1200, 2600, 100):
        changes = {"structure.material": material, "loading.from_weights": True, "loading.ballast": ballast}
        weighing, sized = weight_loop(Evaluation(cruiser.with_values(changes)))
        assert sized.mass == approx(weighing.whole.mass, rel=2e-4)
        assert all(
            getattr(sized.scantlings, zone).thickness >= 0.9999 * getattr(sized.scantlings, zone).iso for zone in ZONES
        )
        masses.append(sized.mass)
    assert masses == sorted(masses)


def test_the_loop_settles_where_the_slamming_factor_ends(cruiser):
    """Past 5 LWL^3 the standard asks for lighter plating, which takes her back under that mass."""
    spec = spec_of(cruiser, "plywood", stock="none")
    edge, steps = 5 * spec.lwl**3, StockSteps(spec)

    def one_pass(mass, vcg):
        demand = demand_of(spec, mass, 1.0)
        demand = demand.or_greater(steps.least_demand or demand)
        steps.record(demand, scantlings_for(spec, demand))
        return edge + (10 if demand.slamming > 1 else -10), vcg

    assert converge_weights(one_pass, 0.9 * edge, 0.0, 3.0, steps)
    assert steps.least_demand.slamming > 1


def test_close_framing_saves_weight_and_costs_hours(cruiser):
    usual, close = (built(cruiser, "foam-glass", "structure,cost", frame_spacing=each) for each in (None, 0.3))
    assert close["structure.mass"] < usual["structure.mass"]
    assert close["cost.labour_hours"] > usual["cost.labour_hours"] + 100
