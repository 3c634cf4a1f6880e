"""The formulas, against published examples. Those marked as regression values were computed apart from this code."""

import pytest
from pytest import approx

from sheerline.constants import FOOT, GRAVITY, HORSEPOWER, KNOT, POUND_FORCE
from sheerline.construction import gerr, iso, spars
from sheerline.construction.powering import propulsion
from sheerline.construction.scantlings import stiffener
from sheerline.construction.weight_iteration import PASSES, converge_weights
from sheerline.kinds import stocks
from sheerline.kinds.builds import BUILDS


def test_published_stiffener_loads():
    """Under 55 kPa at 700 by 1400 mm: a shear of 26,950 N and a moment of 6,286 N m."""
    assert iso.web_area(55, 700, 1400, shear_stress=1.0) * 100 == approx(26_950)
    assert iso.section_modulus(55, 700, 1400, stress=1.0) == approx(6286, rel=1e-3)


def test_published_materials():
    assert (stocks.plywood_strength(0.5, 7), stocks.plywood_strength(0.5, 7, along=False)) == approx((39, 30), abs=0.35)
    assert stocks.laminate(0.30).flexural == approx(152, abs=0.25)
    assert [stocks.laminate(share).thickness_per_fibre for share in (0.3, 0.5)] == approx([2.34, 1.22], abs=0.006)


def test_a_panel_of_a_ten_metre_boat():
    """Regression values: 7,000 kg, category A, a flat panel 400 by 1000 mm at 0.7 of the waterline."""
    loads = iso.loads(7000, 10, "A")
    reduction = iso.plate_area_factor(7000, 400, 1000)
    assert (reduction, loads.bottom_base, loads.deck_base) == approx((0.6855, 55.15, 21.29), rel=3e-4)
    pressures = loads.bottom(reduction), loads.bottom(0), loads.side(reduction, 0.5), loads.deck(reduction)
    assert pressures == approx((37.80, 20.50, 26.20, 14.59), rel=5e-4)
    stresses = [stocks.laminate(0.3).flexural / 2, stocks.plywood_strength(0.5, 7) / 2]
    stresses += [BUILDS[name].skin.stress for name in ("aluminium", "steel")]
    thicknesses = [iso.plate_thickness(pressures[0], 400, stress, iso.aspect_factor(400, 1000)) for stress in stresses]
    assert thicknesses == approx([6.30, 12.42, 5.18, 3.78], abs=0.006)

    pressure, alloy = loads.bottom(iso.stiffener_area_factor(7000, 400, 1000)), BUILDS["aluminium"]
    stringer = stiffener(alloy, pressure, 400, 1000)
    assert (pressure, stringer.modulus * 1e6) == approx((21.92, 8.35), abs=0.006)
    assert iso.web_area(pressure, 400, 1000, alloy.framing.shear) == approx(0.877, abs=0.001)
    assert alloy.profile.modulus * stringer.depth**3 == approx(stringer.modulus)


def test_factors_keep_to_their_limits():
    assert [iso.aspect_factor(400, long) for long in (400, 900)] == approx([0.308, 0.5], abs=1e-3)
    assert iso.slamming_factor(2000, 10, "A", 1.2) == approx((10 * 1.2 * 10**0.5 / 2000**0.33) ** 0.5)
    assert iso.slamming_factor(2000, 10, "C", 1.2) == iso.slamming_factor(6000, 10, "A", 1.2) == 1


def test_gerrs_published_examples():
    number = gerr.scantling_number(12.19, 12.19, 3.83, 3.83, 1.80)
    glass = gerr.plating(BUILDS["fibreglass"], number)
    assert number == approx(2.97, abs=0.005)
    assert (glass.side, glass.bottom, gerr.planking(number)) == approx((9.2, 10.5, 29), abs=0.08)
    number = gerr.scantling_number(19.5, 16.58, 5.38, 5.38, 2.54)
    alloy, steel = gerr.plating(BUILDS["aluminium"], number), gerr.plating(BUILDS["steel"], number)
    assert (number, alloy.bottom, alloy.side, steel.side, steel.bottom) == approx(
        (8.71, 8, 6.23, 5.24, 6.84), abs=0.006
    )


def test_published_rig_loads():
    """Toss's 50,000 ft lb on 5.5 ft, with 1.5 x 1.85 rounded to 2.78; and a forum's tube of 220 by 5 mm."""
    assert spars.mast_compression(50_000 * POUND_FORCE * FOOT, 5.5 * FOOT) / POUND_FORCE == approx(25_273, rel=2e-3)
    assert spars.tube_modulus(0.220, 0.005) * 250e6 / GRAVITY == approx(4524, rel=1e-3)


@pytest.mark.parametrize(("pounds", "horsepower"), [(120.3, 5.2), (188.6, 8.2)])
def test_table_18s_powers(pounds, horsepower):
    """Published, at 6 knots with a margin of 25%. The thesis prints no block coefficient; ours is 0.554."""
    delivered = propulsion(0.554, 0.55).delivered(pounds * POUND_FORCE, 6 * KNOT)
    assert 1.25 * delivered / HORSEPOWER == approx(horsepower, abs=0.05)


def test_the_loop_finds_an_analytic_fixed_point():
    tried = []

    def one_pass(mass, vcg):
        tried.append((mass, vcg))
        return 1000 + 0.6 * mass - 200 * vcg, 0.5 - 0.25 * vcg

    assert converge_weights(one_pass, 900, 0.0, 3.0)
    assert tried[-1] == approx((2300, 0.4), rel=1e-3)


@pytest.mark.parametrize("gain", [1.0, 1.3])
def test_the_loop_gives_up_on_a_runaway(gain):
    tried = []
    assert not converge_weights(lambda mass, vcg: tried.append(mass) or (1000 + gain * mass, vcg), 900, 0.0, 3.0)
    assert len(tried) == PASSES
