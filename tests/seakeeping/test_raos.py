import math
from dataclasses import replace

import numpy as np
import pytest

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages import sailing
from sheerline.analysis.stages.vessel import stated_attitude
from sheerline.constants import GRAVITY, KNOT
from sheerline.seakeeping.motions import Waves, water_forces

MOTIONS = ("heave", "pitch", "roll")


def knots(froude, length=3.0):
    return froude * math.sqrt(GRAVITY * length) / KNOT


def scaled(found):
    """Heave over the wave's amplitude; pitch and roll over its slope."""
    slopes = 360 / found["wave_lengths"]
    return np.array([found["heave_rao"], found["pitch_rao"] / slopes, found["roll_rao"] / slopes])


def test_wigley_at_rest_is_within_005_of_capytaine(wigley, motions, waves_file):
    ratios, *theirs = waves_file("wigley3_capytaine_rao").astype(float).T
    ours = scaled(motions(wigley(), wave_lengths=3 * ratios, headings=180))[:2, 0]
    assert np.abs(ours - theirs).max() < 0.05


def test_wigley_at_speed_is_nearer_the_tank_than_pdstrip(wigley, motions, waves_file):
    """Published: Journee's amplitudes and phases at Fn 0.3. His pitch is bow down."""
    tank = waves_file("journee1992_motions")
    tank = tank[(tank[:, 0] == "III") & (tank[:, 1] == "0.3")][:, 2:].astype(float)
    found = motions(wigley(kg=0.17), wave_lengths=3 * tank[:, 0], headings=180, speed=knots(0.3))
    ratios, *peer = waves_file("wigley3_pdstrip_rao_fn030").astype(float).T
    for ours, theirs, measured in zip(scaled(found)[:2, 0], peer, (tank[:, 2], tank[:, 6]), strict=True):
        assert np.linalg.norm(ours - measured) < np.linalg.norm(np.interp(tank[:, 0], ratios, theirs) - measured)
    long = tank[:, 0] >= 1.5
    assert (found["heave_phase"][0] % 360)[long] == pytest.approx(tank[long, 3], abs=12)
    assert (found["pitch_phase"][0] + 180)[long] == pytest.approx(tank[long, 5], abs=20)
    assert "stiffness in roll" in found["warnings"]


def test_wigley_peak_added_resistance_is_near_the_tank(wigley, motions):
    """Published: Journee measured 20.2 at Fn 0.3."""
    found = motions(wigley(), wave_lengths=np.linspace(2.4, 5, 40), headings=180, speed=knots(0.3))
    assert found["added_resistance_rao"].max() / (1000 * GRAVITY * 0.3**2 / 3) == pytest.approx(20.2, rel=0.15)


@pytest.mark.parametrize("name", ["sharpie", "cruiser"])
def test_in_very_long_waves_she_follows_the_surface(example, motions, name):
    """Analytic. A head sea lifts her bow a quarter period before its crest reaches G; one from port, her port side."""
    found = motions(example(name), wave_lengths=20_000, headings=[180, 120, 90])
    expected = [[1, 1, 1], [1, 0.5, 0], [0, math.sqrt(0.75), 1]]
    assert scaled(found)[..., 0] == pytest.approx(np.array(expected), abs=0.01)
    phases = found["heave_phase"][0, 0], found["pitch_phase"][0, 0], found["roll_phase"][2, 0]
    assert phases == pytest.approx((0, 90, 90), abs=1)


def test_heeled_and_under_way_she_still_follows_a_long_wave(example, motions):
    found = motions(example("cruiser"), wave_lengths=1e6, headings=180, heel=20, speed=6)
    assert found["heave_rao"][0, 0] == pytest.approx(1, abs=0.01)
    assert scaled(found)[1, 0, 0] == pytest.approx(1, abs=0.05)


def test_in_head_seas_she_rolls_only_when_heeled(example, motions):
    upright, heeled = (motions(example("cruiser"), headings=180, speed=6, heel=heel) for heel in (0, 20))
    assert upright["roll_rao"].max() < 1e-6
    assert heeled["roll_rao"].max() > 2


@pytest.mark.parametrize("name", ["sharpie", "cruiser"])
def test_the_tacks_mirror(example, motions, name):
    one, other = (motions(example(name), headings=[140 * s, 60 * s], speed=6, heel=18 * s) for s in (1, -1))
    for motion in MOTIONS:
        assert one[f"{motion}_rao"] == pytest.approx(other[f"{motion}_rao"], rel=1e-4)
    assert np.cos(np.radians(one["roll_phase"] - other["roll_phase"])) == pytest.approx(-1, abs=1e-6)


def test_a_hull_of_any_size_has_the_same_scaled_motions(wigley, motions):
    """Analytic: Froude's scaling."""
    model, ship = (motions(wigley(scale=s), speed=knots(0.25, 3 * s), heel=10) for s in (1.0, 40.0))
    assert scaled(ship) == pytest.approx(scaled(model), rel=1e-3, abs=1e-5)
    assert ship["pitch_period"] == pytest.approx(math.sqrt(40) * model["pitch_period"], rel=1e-4)


def test_zero_encounter_frequency_is_finite_and_warned_of(example, wigley, motions):
    pace = 2 * math.pi * (6 * KNOT) ** 2 / GRAVITY
    for boat in (example("sharpie"), wigley(scale=3.0)):
        found = motions(boat, wave_lengths=pace * np.array([0.5, 0.999, 1, 1.001, 2]), headings=0, speed=6, heel=10)
        assert found["encounter_frequency"][0, 0] < 0 < found["encounter_frequency"][0, -1]
        assert scaled(found).max() < 3
        assert "keeps pace" in found["warnings"]


def test_a_bare_hull_does_without_the_vpp(wigley, motions, monkeypatch):
    monkeypatch.setattr(sailing.velocity_predictor, "function", None)
    found = motions(wigley(), speed=2, heel=5, headings=[180, 90])
    assert found["twa"].tolist() == [0, 90]
    assert (found["speed_by_condition"] == 2).all() and (found["heel_by_condition"] == 5).all()
    assert found["significant_pitch"] > 0 and found["significant_roll"] > 0
    assert "seakeeping.pitch_gyradius" not in found["estimated"]


def test_roll_peaks_at_its_natural_period_and_viscosity_lowers_the_peak(wigley, motions):
    period = motions(wigley())["roll_period"]
    waves = {"headings": 90, "wave_lengths": GRAVITY / (2 * math.pi) * (period * np.linspace(0.8, 1.2, 81)) ** 2}
    gentle, steep = (scaled(motions(wigley(), **waves, steepness=s))[2, 0] for s in (0.0, 0.04))
    damped = scaled(motions(wigley(), **waves, steepness=0, roll_damping=0.1))[2, 0]
    assert abs(gentle.argmax() - 40) <= 2
    assert max(steep.max(), damped.max()) < gentle.max() / 2


def test_a_keel_damps_roll_by_its_lift(example):
    """Analytic: half rho U A times the lift slope, times the mean square of the depth below G."""
    attitude = stated_attitude(Evaluation(example("cruiser").with_values({"rudder": {"kind": "none"}})))
    (keel,), one = attitude.vessel.fins, np.ones(1)
    bare = replace(attitude, vessel=replace(attitude.vessel, fins=()))
    waves = Waves(3.0, one, one, 0 * one, 0 * one)
    hull, whole = (water_forces(each, waves).reaction[0, 2, 2].imag for each in (bare, attitude))
    tip = keel.draft + attitude.height
    square = (tip**3 - (tip - keel.span) ** 3) / (3 * keel.span)
    assert whole - hull == pytest.approx(1025 / 2 * 3 * keel.area * keel.lift_slope * square, rel=0.002)


def test_gyradii_are_given_weighed_or_estimated(example, motions):
    usual, wider = motions(example("sharpie")), motions(example("sharpie"), pitch_gyradius=3.0)
    assert "seakeeping.pitch_gyradius" in usual["estimated"]
    assert wider["pitch_period"] > 1.05 * usual["pitch_period"]
    assert "not a fraction" in motions(example("sharpie"), pitch_gyradius=0.25)["warnings"]
    weighed = motions(example("sharpie").with_values({"loading": {"from_weights": True}}))
    assert "seakeeping.roll_gyradius" not in weighed["estimated"]
