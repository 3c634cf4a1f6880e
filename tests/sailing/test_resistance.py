import math
from dataclasses import replace

import numpy as np
import pytest

import sheerline
from sheerline.analysis.sections.resistance import COMPONENTS
from sheerline.constants import GRAVITY
from sheerline.sailing.appendages import Fin, keel_heel_factor
from sheerline.sailing.extended import METHODS
from sheerline.sailing.residuary import DELFT_METHODS, HullForm, heel_share, heeled_per_weight
from sheerline.sailing.resistance import Underbody
from sheerline.sailing.waves import added_resistance

# The YD-41 of Principles of Yacht Design, at half load. The depth of the centre of her keel and bulb is not
# published: 1.8 m is assumed, and at 1.3 m the keel residuary would be 44 N.
YD41 = HullForm(11.9, 3.18, 0.4, 6.05, 28.2, 26.75, 0.56, 0.715, 0.542, 0.573)
KEEL = Fin(1.9, 0.89, 5.5, 0.12, "63", 6.0, 2.3, 0.275, 1.8)
FROUDES = np.linspace(0, 1.2, 481)


def test_yd41_forces_are_the_published_ones():
    under = Underbody(YD41, KEEL, None, METHODS["delft-2008"], 1025, 1e-6)
    parts = under.upright(np.array([0.35 * under.wave_speed]))
    assert parts.friction[0] == pytest.approx(512.7, rel=0.002)
    assert parts.hull_residuary[0] == pytest.approx(394.9, rel=0.002)
    assert parts.keel_residuary[0] == pytest.approx(39, abs=1)
    heel = math.radians(20)
    assert under.weight * heeled_per_weight(YD41, parts.froude)[0] * heel_share(heel) == pytest.approx(33, abs=1)
    factor = keel_heel_factor(KEEL, YD41)
    assert factor == pytest.approx(1.13, abs=0.005)
    assert 1025 * GRAVITY * KEEL.volume * factor * 0.35**2 * heel == pytest.approx(134, abs=1)


def random_form(rng):
    lwl, cp, cm, lcb = rng.uniform((5, 0.45, 0.5, 0.44), (25, 0.7, 1.0, 0.62))
    bwl = lwl / rng.uniform(2, 8)
    draft = bwl / rng.uniform(2, 25)
    area = lwl * bwl * rng.uniform(0.6, 0.8)
    volume, sections = lwl * bwl * draft * cp * cm, bwl * draft * cm * (1 - np.linspace(-0.95, 0.95, 20) ** 2)
    return HullForm(lwl, bwl, draft, volume, 1.15 * area, area, cp, cm, lcb, lcb + 0.025, tuple(sections))


@pytest.mark.parametrize("method", METHODS)
def test_residuary_resistance_is_never_negative_and_never_falls(method):
    rng = np.random.default_rng(1)
    for _ in range(200):
        force = METHODS[method].per_weight(random_form(rng), FROUDES)
        assert force[0] == 0
        assert np.diff(force).min() >= 0
        assert force[200] > 0.01


@pytest.mark.parametrize("method", DELFT_METHODS)
@pytest.mark.parametrize(
    ("name", "values"),
    [("prismatic", (0.6, 0.63, 0.7)), ("prismatic", (0.519, 0.5, 0.45)), ("midship", (0.791, 0.85, 1.0))],
)
def test_going_further_outside_the_range_is_never_a_gain(method, name, values):
    tested = METHODS[method].froudes
    forces = [METHODS[method].per_weight(replace(YD41, **{name: value}), tested) for value in values]
    assert (np.diff(forces, axis=0) >= -1e-9).all()


def test_added_resistance_is_the_published_regression():
    period, speed = 3.0 / math.sqrt(GRAVITY / 11.9), 0.35 * math.sqrt(GRAVITY * 11.9)
    published = 0.0993 * (100 * 6.05 ** (1 / 3) / 11.9 * 0.25) ** 1.2809 * 1025 * GRAVITY * 11.9 * 1.5**2 / 100
    assert added_resistance(YD41, 1025, speed, 1.5, period, heading=135) == pytest.approx(published)
    assert added_resistance(YD41, 1025, speed, 1.5, period, heading=30) == 0


def test_a_sharpie_is_told_that_she_is_outside_the_range(example):
    sharpie, cruiser = (sheerline.analyze(example(name), only="resistance") for name in ("sharpie", "cruiser"))
    assert sharpie["resistance.range_excess"] > 0.5
    assert any("Outside the range" in text and "Cm" in text for text in sharpie.warnings)
    assert cruiser["resistance.range_excess"] == 0


def test_the_parts_add_up_and_rest_is_no_force(example):
    asked = {"resistance.speeds": [0, 2, 6, 14, 30], "resistance.roughness": "0.3 mm", "hull.transom_height": -0.1}
    result = sheerline.analyze(example("cruiser").with_values(asked), only="resistance")["resistance"]
    parts = np.array([result[name] for name in COMPONENTS])
    assert parts.sum(axis=0) == pytest.approx(result["total"])
    assert (parts[:, 0] == 0).all()
    assert (parts[:, 2:] > 0).all()
    assert (np.diff(parts) >= 0).all()
