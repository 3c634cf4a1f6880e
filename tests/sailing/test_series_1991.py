import numpy as np
import pytest

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.sailing import towed
from sheerline.constants import GRAVITY, KNOT
from sheerline.sailing import delft_tables

WAVE_SPEED = np.sqrt(GRAVITY * 10) / KNOT


@pytest.fixture(scope="module")
def parent(example):
    return example("delft-25")


def resistance(boat, **values):
    return sheerline.analyze(boat.with_values({f"resistance.{k}": v for k, v in values.items()}), only="resistance")


@pytest.mark.parametrize("method", ["delft-1991", "delft-1992"])
def test_residuary_is_near_the_published_table_4(parent, method):
    result = resistance(parent, method=method, speeds=np.array([0.3, 0.4, 0.45, 0.525, 0.6]) * WAVE_SPEED)
    per_weight = np.array(result["resistance.hull_residuary"]) / (GRAVITY * 4.618)
    assert per_weight == pytest.approx([3.72, 20.70, 44.03, 72.62, 92.17], abs=1.6)
    assert not any(result["resistance.keel_residuary"])


def test_equations_6_and_7_by_hand(parent):
    froude, heel, side = 0.35, np.radians(20), 2500
    force = 0.5 * 1000 * (froude * WAVE_SPEED * KNOT) ** 2 * 18.98
    upright, heeled = (towed(Evaluation(parent), froude * WAVE_SPEED, *state) for state in ((0, 0), (20, side)))
    added = (0.467 + 3.391 * heel**2 + 4.1 * froude) * (
        side / np.cos(heel)
    ) ** 2 / force + 0.0284 * froude**2 * heel * force
    assert heeled["resistance"] - upright["resistance"] == pytest.approx(added, rel=0.02)
    leeway = side / force * (2.889 + 4.949 * heel**2) + 0.11 * heel**2 * froude
    assert heeled["leeway"] == pytest.approx(np.degrees(leeway), rel=0.02)


def test_equation_8_by_hand(example):
    result = sheerline.analyze(
        example("delft-26").with_values({"sailing.tws": 14, "sailing.twa": 60}), "sailing,hydrostatics"
    )
    heel, froude = np.radians(result["sailing.heel"][0][0]), result["sailing.speed"][0][0] / WAVE_SPEED
    form = 1972 * 10 * (0.278 * heel - 0.193 * heel * froude - 0.212 * heel**2)
    moment = GRAVITY * (form + result["hydrostatics.displacement"] * 0.337 * np.sin(heel))
    assert result["sailing.righting_moment"][0][0] == pytest.approx(moment, rel=0.005)


def test_speeds_are_near_the_published_table_11(example):
    table = {
        25: [[6.07, 7.34, 7.59, 6.93], [7.37, 8.16, 8.52, 9.08]],
        27: [[6.2, 7.23, 7.42, 6.96], [7.13, 7.77, 8, 8.43]],
    }
    errors = []
    for model, published in table.items():
        boat = example(f"delft-{model}").with_values({"sailing.tws": [10, 20], "sailing.twa": [40, 60, 90, 120]})
        speeds = np.array(sheerline.analyze(boat, only="sailing")["sailing.speed"])
        errors.append(np.abs(speeds / published - 1).mean())
    assert np.mean(errors) < 0.04
    assert errors == pytest.approx([0.0349, 0.0392], abs=0.001)  # regression values


def test_quick_estimate_is_near_the_published_table_10(parent):
    bare = parent.with_values({"rig": None, "loading": None})
    guess = sheerline.analyze(bare, only="bare_hull")["bare_hull"]
    assert (guess["gm"], guess["sail_area"], guess["I"]) == pytest.approx((1.63, 53.5, 13.8), rel=0.05)


def test_own_polynomial_replaces_the_method(parent):
    rows = [*delft_tables.SLOW_1991, *delft_tables.FAST_1991[1:]]
    doubled = [{"froude": row[0], "coefficients": 2 * row[1:]} for row in rows]
    speeds = np.array([0.3, 0.42, 0.55]) * WAVE_SPEED
    own, usual = resistance(parent, polynomial=doubled, speeds=speeds), resistance(parent, speeds=speeds)
    assert own["resistance.hull_residuary"] == pytest.approx(2 * np.array(usual["resistance.hull_residuary"]), rel=1e-3)


def test_a_measured_curve_is_met_and_carried_on(parent, tmp_path):
    sheet = tmp_path / "tow.csv"
    sheet.write_text("Towing trial\nSpeed (kn);Drag (N)\n6;520,5\n3;120\n5;330\n7;900\n", encoding="utf-8")
    result = resistance(parent, measured=str(sheet), speeds=[3, 5, 6, 7, 8, 12])
    total = result["resistance.total"]
    assert total[:4] == pytest.approx([120, 330, 520.5, 900])
    assert total[5] > total[4] > 1.5 * total[3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("speed,drag\n3,100\n4,200\n", "at least 3"),
        ("speed,drag\n3,1\n4,2\n5,3\n", "no residuary"),
        ("speed,x\n1,2\n", "resistance"),
    ],
)
def test_a_bad_measured_curve_is_refused(parent, tmp_path, text, message):
    (tmp_path / "tow.csv").write_text(text, encoding="utf-8")
    with pytest.raises(sheerline.InputError, match=message):
        resistance(parent, measured=str(tmp_path / "tow.csv"))


def test_coefficients_are_checked(parent):
    with pytest.raises(sheerline.InputError, match="B0, B2, B3"):
        resistance(parent, leeway_coefficients=[3, 2])
    with pytest.raises(sheerline.InputError, match="times 1000"):
        resistance(parent, heeled_coefficients=[0.5, 3, 4, 28.4])


def test_the_foils_have_only_the_friction_of_equation_3(parent):
    """Their form drag is in the paper's residuary resistance."""
    speed, chord = 3.0, (2.59 + 1.64) / 2
    line = 0.075 / (np.log10(speed * chord / parent.water.viscosity) - 2) ** 2
    plate = 500 * speed**2 * 6.01 * line  # on the paper's wetted area
    found = [resistance(parent, method=method, speeds=[speed / KNOT]) for method in ("delft-1991", "delft-2008")]
    assert [each["resistance.keel_viscous"][0] / plate for each in found] == pytest.approx(
        [1, 1.215 * 2 * 1.375 * chord / 6.01], rel=0.01
    )
