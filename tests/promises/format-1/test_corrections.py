"""Correction files of format 1 keep opening, whole, and keep their effect. Never edit the files beside this one.

Release 0.1.0 fitted both, with ``sheerline correct``, to made-up measurements of the boat beside them:

- ``resistance-correction.toml``: three beams of her hull, towed upright at 3 to 7 knots, with 5 to 15% more drag than
  was predicted;
- ``speed-correction.toml``: nine points of sail in 8 to 16 knots of wind, all about 5% slower than was predicted.
"""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import sheerline
from sheerline.formats.correction_file import correction_text, is_correction, read_correction

RESISTANCE = Path(__file__).with_name("resistance-correction.toml")
SPEED = Path(__file__).with_name("speed-correction.toml")


def stored(path):
    return read_correction(path.read_bytes(), path.name)


def corrected_over_plain(path, measure, values):
    """A measure of the stored boat with this correction, over the same without it; and her corrected analysis."""
    boat = sheerline.load_boat(path.with_name("boat.toml")).with_values(values)
    plain = sheerline.analyze(boat, [measure])
    corrected = sheerline.analyze(boat.with_values({"correction.file": path}), [measure])
    return np.ravel(corrected[measure]) / np.ravel(plain[measure]), corrected


@pytest.mark.parametrize("path", [RESISTANCE, SPEED], ids=["resistance", "speed"])
def test_a_correction_of_format_1_opens_whole(path):
    assert is_correction(path)
    kept, written = tomllib.loads(correction_text(stored(path))), tomllib.loads(path.read_text(encoding="utf-8"))
    assert written.pop("format") == 1
    assert {key: kept[key] for key in written} == written


def test_the_factors_are_those_that_the_release_found():
    by_froude = stored(RESISTANCE).factor([0.2, 0.3, 0.4, 1.0], 0, {"hull.beam_on_deck": 2.6})
    assert by_froude == pytest.approx([1.0789287, 1.1061980, 1.1295382, 1.0])
    by_wind = stored(SPEED).factor([10, 14, 40], [75, 120, 90], {})
    assert by_wind == pytest.approx([0.9495865, 0.9526339, 1.0])


@pytest.mark.parametrize(("beam", "measured"), [(2.5, 1.08129), (2.7, 1.116988)])
def test_a_correction_to_resistance_gives_each_beam_its_measured_drag(beam, measured):
    values = {"hull.beam_on_deck": beam, "resistance.speeds": [5]}
    ratio, analysis = corrected_over_plain(RESISTANCE, "resistance.total", values)
    assert ratio == pytest.approx([measured], abs=0.005)
    assert any("tank.csv" in warning and "1.5%" in warning for warning in analysis.warnings)


def test_a_correction_to_speed_slows_her_among_its_data_and_fades_beyond_them():
    ratio, analysis = corrected_over_plain(SPEED, "sailing.speed", {"sailing.tws": [12], "sailing.twa": [90, 180]})
    assert ratio == pytest.approx([0.95, 1.0], abs=0.003)
    assert any("log.csv" in warning for warning in analysis.warnings)


def test_a_correction_from_a_newer_format_says_to_upgrade():
    newer = SPEED.read_bytes().replace(b"format = 1", b"format = 99\nnovelty = 1")
    with pytest.raises(sheerline.InputError, match=r"format 99.*Upgrade"):
        read_correction(newer, SPEED.name)
