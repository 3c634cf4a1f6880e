"""The solver's promises, which are analytic: balance, optimum, symmetry and trends."""

import numpy as np
import pytest

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.sailing import towed, velocity_predictor
from sheerline.boat.rig import KINDS
from sheerline.constants import KNOT

WINDS = np.array([1, 4, 10, 18, 28, 40])[:, None]
ANGLES = np.array([45, 60, 90, 120, 150, 180])


@pytest.fixture(scope="module")
def cruiser(example):
    return example("cruiser")


def ready(boat, **values):
    return velocity_predictor(
        Evaluation(boat.with_values({key.replace("__", "."): value for key, value in values.items()}))
    )


@pytest.mark.parametrize("sails", ["orc", "hazen"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_rig_sails_in_balance_in_every_wind(cruiser, kind, sails):
    angles = np.maximum(ANGLES, np.where(WINDS < 34, 0, 75))  # not every rig can beat into the sea of a gale
    p = ready(cruiser, rig={"kind": kind, "sail_area": 62}, sailing__sails=sails).points(WINDS, angles)
    assert np.isfinite(p["speed"]).all()
    assert p["drive"] == pytest.approx(p["resistance"], rel=1e-4)
    assert p["heeling_moment"] == pytest.approx(p["righting_moment"], rel=1e-4, abs=1e-3)
    assert p["keel_force"] + p["rudder_force"] == pytest.approx(p["heeling_force"])
    assert p["heel"].max() <= 30 + 1e-9


def test_no_held_reef_and_flat_is_faster(cruiser):
    winds = np.minimum(WINDS, 25)  # in more, she shortens sail out of prudence
    best = ready(cruiser).points(winds, ANGLES)["speed"]
    fastest_held = np.zeros_like(best)
    for reef in np.linspace(0.5, 1, 11):
        for flat in np.linspace(0.42, 1, 13):
            held = ready(cruiser, sailing__reef=reef, sailing__flat=flat).points(winds, ANGLES)["speed"]
            fastest_held = np.fmax(fastest_held, held)
    assert (fastest_held <= best * 1.0002).all()
    assert (fastest_held >= best * 0.98).all()


@pytest.mark.parametrize("name", ["cruiser", "sharpie", "yd-41"])
def test_targets_are_the_best_of_a_fine_scan(example, name):
    boat, winds = ready(example(name)), np.array([2, 6, 12, 20, 30])
    scan = boat.points(winds[:, None], np.arange(20, 180.05, 0.1))
    made_good = scan["speed"] * np.cos(np.radians(scan["twa"]))
    assert boat.beats(winds).vmg == pytest.approx(np.nanmax(made_good, axis=1), rel=3e-4)
    assert boat.runs(winds).vmg == pytest.approx(-np.nanmin(made_good, axis=1), rel=3e-4)


def test_both_tacks_agree_and_head_to_wind_is_null(cruiser):
    asked = cruiser.with_values({"sailing.tws": [0, 10], "sailing.twa": [8, -8, 352, 50, -50, 310]})
    analysis = sheerline.analyze(asked, only="sailing")
    calm, breeze = analysis["sailing.speed"]
    assert calm == [None] * 6
    assert breeze[:3] == [None] * 3
    assert breeze[3] == breeze[4] == breeze[5] > 5
    assert any("cannot sail at 8 degrees in 0 knots" in text and "6 more" in text for text in analysis.warnings)


def test_apparent_wind_is_the_vector_sum(cruiser):
    p = ready(cruiser, sailing__wind_gradient=False).points(12, 60)
    along, across = 12 * 0.5 + p["speed"], 12 * np.sin(np.pi / 3) * np.cos(np.radians(p["heel"]))
    assert p["aws"] == pytest.approx(np.hypot(along, across))
    assert p["awa"] == pytest.approx(np.degrees(np.arctan2(across, along)))


def test_righting_moment_is_that_of_the_gz_curve(cruiser):
    alone = cruiser.with_values({"loading.crew": None})
    p = ready(alone).points(14, 50)
    arm = sheerline.analyze(alone.with_values({"stability.heel": [float(p["heel"])]}), only="stability")["stability.gz"]
    assert p["righting_moment"] == pytest.approx(6400 * 9.80665 * arm[0], rel=2e-3)


def test_a_tiny_change_of_hull_is_a_tiny_change_of_speed(cruiser):
    one, other = (ready(cruiser, hull__beam_on_deck=b).points(WINDS, ANGLES)["speed"] for b in (3.65, 3.6501))
    assert 0 < np.abs(other / one - 1).max() < 2e-4


@pytest.mark.parametrize(
    "values",
    [
        {"loading__vcg": 0.2},
        {"sailing__hiking": 0},
        {"sailing__heel_limit": 12},
        {"sailing__propeller": "fixed-3"},
        {"sailing__wave_height": 1.0, "sailing__wave_period": 3},
        {"resistance__roughness": 0.001},
        {"resistance__form_factor": 0.1},
        {"resistance__factor": 1.05},
        {"keel__draft": 1.4},
        {"keel__kind": "long", "keel__draft": 1.6},
        {"rig__gaff": True, "rig__P": 8, "rig__I": 10},
        {"hull__transom_height": -0.2},
    ],
    ids=lambda values: "-".join(values),
)
def test_each_handicap_slows_her_to_windward(cruiser, values):
    assert ready(cruiser, **values).beats(14).vmg < 0.998 * ready(cruiser).beats(14).vmg


def test_lower_g_heels_less(cruiser):
    assert ready(cruiser, loading__vcg=-0.3).points(10, 50)["heel"] < ready(cruiser).points(10, 50)["heel"] - 1


def test_board_up_pays_down_wind_and_not_up(example):
    down, up = ready(example("sharpie")), ready(example("sharpie"), keel__raised=True)
    assert up.points(8, 180)["speed"] > down.points(8, 180)["speed"]
    assert not up.beats(12).vmg > 0.8 * down.beats(12).vmg


def test_winglets_cut_induced_drag_and_add_friction(cruiser):
    bulb, winged = (
        towed(
            Evaluation(cruiser.with_values({"keel": {"kind": kind, "draft": 1.6, "root_chord": 2, "sweep": 8}})),
            6,
            15,
            3000,
        )
        for kind in ("bulb", "winged")
    )
    assert winged["induced"] < 0.9 * bulb["induced"]
    assert winged["appendages"] > bulb["appendages"]


def test_moving_the_keel_forward_gives_weather_helm(cruiser):
    helm = [ready(cruiser, keel__position=x, rig__mast_position=0.4).points(14, 50)["rudder"] for x in (0.34, 0.44)]
    assert helm[0] > helm[1] + 1


def test_the_sail_chart_follows_the_wind(cruiser):
    sails = {"rig__asymmetric_area": 100, "rig__smaller_jibs": [15]}
    assert ready(cruiser, **sails).points([10, 10, 10, 30], [45, 110, 175, 60]).sails == [
        *("jib", "asymmetric", "spinnaker", "jib 2")
    ]
    assert ready(cruiser, sailing__spinnakers=False).points([10], [150]).sails == ["jib"]
    ketch = {"kind": "ketch", "sail_area": 62, "mizzen_staysail_area": 25}
    assert ready(cruiser, rig=ketch).points([10], [120]).sails == ["mizzen staysail"]


def test_regatta_time_is_the_sum_of_its_legs(cruiser):
    course = {"regatta_tws": [8, 16], "regatta_twa": [0, 20, -90, 180], "regatta_miles": [2, 1, 3, 1]}
    result = sheerline.analyze(cruiser.with_values({"sailing": {"tws": [8, 16], "twa": [90], **course}}), "sailing")
    beat, run, reach = (np.ravel(result[f"sailing.{key}"]) for key in ("beat_vmg", "run_vmg", "speed"))
    hours = (2 + np.cos(np.radians(20))) / beat + 3 / reach + 1 / run
    assert result["sailing.regatta_time"] == pytest.approx(3600 * hours.sum())


def test_corrections_scale_resistance_and_speed(cruiser):
    boat = ready(cruiser, sailing__wave_height=0)
    dragging = boat.corrected(resistance=lambda speed, heel: np.full_like(speed, 1.1)).points(10, ANGLES)["speed"]
    assert dragging == pytest.approx(
        ready(cruiser, sailing__wave_height=0, resistance__factor=1.1).points(10, ANGLES)["speed"]
    )
    faster = boat.corrected(speed=lambda tws, twa: np.full_like(tws, 1.05))
    assert faster.beats(10).vmg == pytest.approx(1.05 * boat.beats(10).vmg)


def test_an_unstable_boat_has_no_speed_and_says_why(cruiser):
    analysis = sheerline.analyze(cruiser.with_values({"loading": {"gm": -0.1}}), only="sailing")
    assert analysis["sailing.regatta_time"] is None
    assert any("not stable upright" in text for text in analysis.warnings)


def test_the_solver_tables_follow_the_listed_resistance(example):
    boat = example("delft-25").with_values({"resistance.speeds": [1, 3, 5, 7, 9]})
    listed = sheerline.analyze(boat, only="resistance")["resistance"]
    p = towed(Evaluation(boat), listed["speed"], 0, 0)
    assert p["friction"] == pytest.approx(listed["friction"], rel=1e-3)
    assert p["speed"] * KNOT == pytest.approx(np.array(listed["froude"]) * np.sqrt(9.80665 * 10), rel=1e-3)


def test_with_her_board_up_she_reaches_and_is_told_that_it_is_rough(example):
    values = {"keel.raised": True, "sailing.tws": [6, 12], "sailing.twa": [90, 135]}
    result = sheerline.analyze(example("sharpie").with_values(values), only="sailing")
    assert np.isfinite(np.array(result["sailing.speed"], float)).all()
    assert 5 < result["sailing.leeway"][0][0] < 20
    assert any("no keel in the water" in warning for warning in result.warnings)


def test_heeling_past_her_downflooding_angle_is_warned_of(example):
    for angle, warned in ((20, True), (60, False)):
        boat = example("sharpie").with_values({"stability.downflooding_angle": angle, "sailing.twa": [60]})
        assert any("floods at" in warning for warning in sheerline.analyze(boat, only="sailing").warnings) == warned


def test_a_tender_boat_is_not_left_hard_pressed_when_upright_is_faster(example):
    """A wider heel limit can only add to her choices."""
    rig = {"sail_area": 130}
    for gm in (0.1, 0.2, 0.3):
        boat = example("cruiser").with_values({"loading": {"gm": gm, "crew": 500}, "rig": rig})
        free, held = (ready(boat, sailing__heel_limit=limit).points([[5], [7], [9]], ANGLES) for limit in (45, 12))
        assert not (held["speed"] > 1.002 * free["speed"]).any()
