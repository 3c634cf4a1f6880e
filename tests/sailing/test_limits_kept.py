"""Where the prediction stops, neither a correction nor a polar file hides it."""

import numpy as np
import pytest

import sheerline
from sheerline.analysis.stages.sailing import uncorrected_predictor
from sheerline.analysis.start import evaluation_for
from sheerline.formats.polar_file import polar_text, read_polar


def gains(boat, factor, winds):
    plain = uncorrected_predictor(evaluation_for(boat))
    corrected = plain.corrected(speed=lambda tws, twa: np.full(tws.shape, factor))
    return corrected.points(winds, 120)["speed"] / plain.points(winds, 120)["speed"]


def test_a_correction_does_not_speed_her_past_her_crews_limit_in_a_gale(example):
    assert gains(example("cruiser"), 1.2, [10, 20, 40]) == pytest.approx([1.2, 1.2, 1])
    assert gains(example("cruiser"), 0.8, [10, 40]) == pytest.approx([0.8, 0.8])


def test_a_stated_top_speed_holds_in_every_wind(example):
    assert gains(example("cruiser").with_values({"sailing.top_speed": 6}), 1.2, [4, 16]) == pytest.approx([1.2, 1])


@pytest.mark.parametrize("strongest", [20, 30])
def test_an_expedition_file_says_where_prediction_stops(example, strongest):
    sailing = sheerline.analyze(example("cruiser").with_values({"sailing.tws": [10, strongest]}), "sailing")["sailing"]
    text = polar_text(sailing, "expedition")
    assert ("Above 20 knots" in text.splitlines()[0]) == (strongest > 20)
    assert list(read_polar(text.encode(), "her.txt").curves) == [10, strongest]
