import math

import numpy as np
import pytest
from scipy.integrate import quad

import sheerline
from sheerline.analysis.evaluation import Evaluation, forget
from sheerline.analysis.result import measure_values
from sheerline.constants import GRAVITY
from sheerline.seakeeping import irregular_seas
from sheerline.seakeeping.seaway import sickness_incidence
from sheerline.seakeeping.spectra import SPREAD_SHARES, Spectrum, wind_sea

FIGURES = ("significant_heave", "significant_pitch", "significant_roll", "helm_acceleration", "added_resistance")


def figures(boat, values):
    return np.array(
        [*measure_values(Evaluation(boat.with_values(values)), [f"seakeeping.{f}" for f in FIGURES]).values()]
    )


@pytest.mark.parametrize("sea", [Spectrum(2.0, 8.0, 1.0), Spectrum(0.5, 3.0, 3.3), wind_sea(8.0, 2e4)])
def test_each_spectrum_integrates_to_its_height(sea):
    area = quad(lambda omega: sea.density(np.array(omega)), 0.1, 300, points=[sea.peak], limit=200)[0]
    assert 4 * math.sqrt(area) == pytest.approx(sea.height, rel=1e-4)
    coarse = sea.variances(np.geomspace(*sea.band(10.0), 32)).sum() * SPREAD_SHARES.sum()
    assert 4 * math.sqrt(coarse) == pytest.approx(sea.height, rel=0.005)


def test_spectra_are_those_of_the_thesis():
    """Published: Zanella 2020, equations 77 to 83."""
    sea = Spectrum(2.0, 8.0, 1.0)
    assert sea.peak_period / sea.mean_period == pytest.approx(1.2957, abs=1e-4)
    assert sea.density(np.array(1.0)) == pytest.approx(1.25 * sea.peak**4 * math.exp(-1.25 * sea.peak**4), rel=1e-4)
    sea, alpha, peak = wind_sea(10, 3e4), 0.076 * (100 / 3e4 / GRAVITY) ** 0.22, 22 * (GRAVITY**2 / 3e5) ** (1 / 3)
    assert sea.density(np.array(peak)) == pytest.approx(alpha * GRAVITY**2 / peak**5 * math.exp(-1.25) * 3.3)
    assert wind_sea(10, 1e6) == wind_sea(10, 1e7)


def test_half_are_sick_at_the_threshold_of_ohanlon_and_mccauley():
    assert sickness_incidence(np.array(GRAVITY * 10**-0.819), np.array(1.0)) == pytest.approx(0.5)


def test_the_nine_conditions_are_sailed_as_the_vpp_says(example, motions):
    boat = example("sharpie").with_values({"sailing.tws": [3.9, 9.7, 15.6], "sailing.twa": [45, 90, 135]})
    found, polar = motions(boat), sheerline.analyze(boat, only="sailing")["sailing"]
    assert found["speed_by_condition"] == pytest.approx(np.array(polar["speed"]))
    assert found["heel_by_condition"] == pytest.approx(np.array(polar["heel"]))
    assert found["significant_roll"] == pytest.approx(found["roll_by_condition"].mean())
    assert found["greatest_pitch"] == found["pitch_by_condition"][2, 0]
    assert 0.5 < found["added_resistance"] / found["delft_added_resistance"] < 2


def test_on_a_long_swell_she_moves_as_the_water_does(wigley, motions):
    """Analytic: significant heave is half the height, and the sea neither boards her nor lets her slam."""
    found = motions(wigley(), wave_height=0.5, peak_period=25, twa=0)
    assert found["significant_heave"] == pytest.approx(0.25, rel=0.005)
    assert found["wetness_rate"] < 1e-9 and found["slamming_rate"] < 1e-9


def test_statistics_are_the_integrals_of_the_raos(wigley, motions):
    omega = np.geomspace(2.2, 16, 400)
    place = [{"name": "helm", "x": 2.5}]
    sea = {"wave_height": 0.1, "peak_period": 1.6, "speed": 2, "headings": 180, "places": place}
    found = motions(wigley(), wave_lengths=2 * math.pi * GRAVITY / omega**2, **sea)
    heave, pitch = (found[f"{m}_rao"][0] * np.exp(1j * np.radians(found[f"{m}_phase"][0])) for m in ("heave", "pitch"))
    variances, encounter = Spectrum(0.1, 1.6, 3.3).variances(omega), found["encounter_frequency"][0]
    assert found["significant_pitch"] == pytest.approx(2 * math.sqrt(variances @ abs(pitch) ** 2), rel=0.01)
    helm = encounter**2 * abs(heave - pitch * math.pi / 180)
    assert found["helm_acceleration"] == pytest.approx(math.sqrt(variances @ helm**2), rel=0.01)
    assert found["added_resistance"] == pytest.approx(2 * variances @ found["added_resistance_rao"][0], rel=0.01)
    bow = abs(np.exp(1.5j * omega**2 / GRAVITY) - heave - 1.5 * pitch * math.pi / 180) ** 2
    zeroth, second = variances @ bow, variances @ (bow * encounter**2)
    rice = 3600 / (2 * math.pi) * math.sqrt(second / zeroth) * math.exp(-(0.1875**2) / (2 * zeroth))
    assert found["wetness_rate"] == pytest.approx(rice, rel=0.05)


def test_sea_states_are_weighted_by_how_often_they_occur(example, motions):
    """Published: Zanella 2020, Figure 81."""
    found = motions(example("cruiser"), sea_states=[3, 4], ocean="north-pacific")
    assert found["wave_height"].tolist() == [0.88, 1.88] and found["tws"].tolist() == [13.5, 19]
    weighted = np.average(found["pitch_by_condition"].mean(axis=1), weights=[15.5, 31.6])
    assert found["significant_pitch"] == pytest.approx(weighted)
    only = motions(example("cruiser"), sea_states=[3, 4], ocean="north-pacific", occurrence=[0, "5%"])
    assert only["significant_pitch"] == pytest.approx(found["pitch_by_condition"][1].mean())


def test_spreading_rolls_her_in_a_head_sea(wigley, motions):
    long, short = (motions(wigley(), wave_height=0.1, twa=0, spreading=spread) for spread in (False, True))
    assert long["significant_roll"] < 1e-6 < 1 < short["significant_roll"]
    assert short["significant_heave"] > long["significant_heave"]


def test_the_sails_damp_her_roll(example, monkeypatch):
    reach = {"seakeeping.twa": 70, "seakeeping.tws": 12, "seakeeping.peak_period": 4}
    drawing = figures(example("cruiser"), reach)[2]
    monkeypatch.setattr(irregular_seas, "sail_damping", lambda *_: None)
    forget()
    slack = figures(example("cruiser"), reach)[2]
    forget()
    assert drawing < 0.9 * slack


@pytest.mark.parametrize("name", ["sharpie", "cruiser"])
def test_the_coarse_setting_is_converged(example, name):
    coarse, fine = (
        figures(example(name), {"seakeeping": {"resolution": level, "tws": 15.6}}) for level in ("coarse", "fine")
    )
    assert coarse == pytest.approx(fine, rel=0.015)


def test_figures_are_smooth_in_the_hulls_variables(example):
    beams = np.linspace(2.4, 2.6, 11)
    values = np.array([figures(example("sharpie"), {"hull.beam_on_deck": beam}) for beam in beams])
    fitted = np.polynomial.polynomial.polyval(beams, np.polynomial.polynomial.polyfit(beams, values, 2)).T
    assert values == pytest.approx(fitted, rel=2e-3)


def test_where_she_cannot_sail_she_lies_stopped(example, motions):
    """Her pitch there is checked by summing her RAO at rest over the spectrum."""
    sea = Spectrum(0.8, 4.0, 3.3)
    frequencies = np.geomspace(0.6, 6.0, 80)
    lengths = (2 * math.pi * GRAVITY / frequencies**2).tolist()
    keys = {"tws": 12, "wave_height": sea.height, "peak_period": sea.peak_period}
    found = motions(example("sharpie"), twa=[5, 90], headings=[175], wave_lengths=lengths, **keys)
    assert "cannot sail in 1 of the 2" in found["warnings"]
    assert (
        found["speed_by_condition"][0, 0] == found["heel_by_condition"][0, 0] == 0 < found["speed_by_condition"][0, 1]
    )
    at_rest = 2 * math.sqrt(sea.variances(frequencies) @ found["pitch_rao"][0] ** 2)
    assert found["pitch_by_condition"][0, 0] == pytest.approx(at_rest, rel=0.02)
    assert found["significant_pitch"] == pytest.approx(found["pitch_by_condition"].mean())


def test_every_sea_state_gives_averages(example, motions):
    found = motions(example("cruiser"), sea_states=list(range(1, 9)))
    assert all(found[name] > 0 for name in (*FIGURES, "greatest_roll", "delft_added_resistance"))


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"tws": [5, 10], "wave_height": [1, 2, 3]}, "2 values for 3 seas"),
        ({"sea_states": 2.5}, "whole number"),
        ({"occurrence": 0}, "no sea ever occurs"),
        ({"spectrum": "bretschneider", "fetch": "5 km"}, "no fetch"),
        ({"places": [{"name": "Galley", "x": 1}, {"name": "galley", "x": 2}]}, "same name"),
        ({"wave_lengths": [*range(1, 999)], "headings": [*range(99)]}, "the limit is"),
    ],
)
def test_keys_that_disagree_are_refused(example, keys, advice):
    with pytest.raises(sheerline.InputError, match=advice):
        example("sharpie").with_values({"seakeeping": keys})


def test_the_report_draws_her_motions(cli, tmp_path):
    path = tmp_path / "report.html"
    assert cli("analyze", "cruiser", "--only", "seakeeping", "-o", str(path)).status == 0
    page = path.read_text(encoding="utf-8")
    assert all(title in page for title in ("Motions in each condition", "Roll RAO", "Wave spectra", "scatterpolar"))
