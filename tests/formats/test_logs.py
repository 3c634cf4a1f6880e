"""Reading NMEA 0183 and loggers' tables."""

import numpy as np
import pytest
from made_logs import sentence

from sheerline import InputError
from sheerline.formats.logs import read_log, sheet

WATER = sentence("IIVHW,90.0,T,,M,6.10,N,,K")


@pytest.fixture
def read(tmp_path):
    def from_lines(*lines, encoding="utf-8"):
        (tmp_path / "log.txt").write_text("\n".join(lines), encoding=encoding)
        return read_log(tmp_path / "log.txt")

    return from_lines


@pytest.mark.parametrize(
    ("body", "apparent"),
    [
        ("WIMWV,315,R,19.44,N,A", True),
        ("WIMWV,315,T,10,M,A", False),
        ("WIMWV,315,T,36,K,A", False),
        ("IIVWR,45,L,,N,10,M,,K", True),
        ("IIVWT,45,L,19.44,N,,M,,K", False),
        ("WIMWD,45,T,,M,19.44,N,10,M", False),
    ],
)
def test_each_sentence_of_wind(read, body, apparent):
    log = read(WATER, sentence(body))
    assert [log.wind_speed[0], log.wind_angle[0] % 360, log.speed[0]] == pytest.approx([19.44, 315, 6.1], abs=0.01)
    assert log.apparent == apparent


@pytest.mark.parametrize("encoding", ["latin-1", "utf-16"])
def test_sound_sentences_are_found_among_broken_ones(read, encoding):
    wind = sentence("WIMWV,40,R,12,N,A")
    spoilt = [wind.replace("12", "72"), wind[:-8], sentence("WIMWV,4x,R,12,N,A"), sentence("WIMWV,90,R,30,N,V"), "ÿ\0$"]
    log = read(*[WATER] * 25, *spoilt, f"1717243200000;N;{wind}", f"$SDVLW,,N{wind}", encoding=encoding)
    assert log.wind_speed.tolist() == [12, 12] and log.places.tolist() == [31, 32]
    assert "3, the first in line 26" in log.warnings[0]


def test_a_speed_goes_stale_and_the_engine_is_heard(read):
    lines = [WATER, sentence("ERRPM,E,1,1800,,A")]
    for second in range(40):
        lines += [sentence(f"GPZDA,1200{second:02d},,,,,"), sentence("WIMWV,40,R,12,N,A")]
    log = read(lines[2], *lines)
    assert log.times[7] == 43_207 and log.engine_running[0] and not log.engine_running[-1]
    assert log.speed[0] == 6.1 and np.isnan(log.speed[-1])


@pytest.mark.parametrize(("water", "speed", "words"), [(0, 5, "current"), (5.8, 5.8, "16% above")])
def test_a_paddle_wheel_that_is_stuck_or_out(read, water, speed, words):
    log = read("AWA,AWS,STW,SOG", *[f"40,12,{water},5"] * 3)
    assert log.speed[0] == speed and words in log.warnings[0]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([WATER], "no wind"),
        ([sentence("WIMWV,40,R,12,N,A")], "no boat speed"),
        (["awa,aws,stw", *["0.7,12,6"] * 40], "radians"),
        (["awa,aws (Bft),stw", "40,4,6"], "Bft"),
    ],
)
def test_what_a_log_lacks_is_named(read, lines, words):
    with pytest.raises(InputError, match=words):
        read(*lines)


@pytest.mark.parametrize(
    "lines",
    [
        ["Boat,Utc,BSP,AWA,AWS", "0,45444.5,6.1,-45,19.44", "0,45444.5000231,6.1,-45,19.44"],
        ["Date;Time;STW (km/h);AWA;AWS (m/s)", "1.6.24;12:00:00;11,3;315;10", "1.6.24;12:00:02;11,3;315;10"],
        ["time,boat speed,awa,aws", "1/6/24 12:59:59 PM,6.1 kn,45 P,19.44", "1/6/24 1:00:01 PM,6.1 kn,P45,19.44"],
        [
            "timestamp,navigation.speedThroughWater,environment.wind.angleApparent,environment.wind.speedApparent",
            "1717243200000,3.138,-0.7854,10",
            "1717243202000,3.138,-0.7854,10",
        ],
        ["time,stw,awa,aws", "2,,-45,19.44", "0,6.1,-45,19.44"],
    ],
    ids=["Expedition", "European", "typed", "Signal K", "sparse and newest first"],
)
def test_loggers_tables(read, lines):
    log = read(*lines)
    found = np.column_stack([log.wind_speed, log.wind_angle % 360, log.speed])
    assert found == pytest.approx(np.tile([19.44, 315, 6.1], (2, 1)), abs=0.01)
    assert np.diff(log.times) == pytest.approx([2])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_long_table_read_in_parts_is_the_same(read, monkeypatch, encoding):
    lines = ["Petrel, summer", "", "time,awa,aws,stw,engine", "s,°,m/s,kn,"]
    lines += [f"{row},{row % 170},7,{'?!' if row == 250 else 6},{'on' if row > 280 else 'off'}" for row in range(300)]
    whole = read(*lines, encoding=encoding)
    monkeypatch.setattr(sheet, "_BLOCK_CHARACTERS", 700)
    parts = read(*lines, encoding=encoding)
    for name in ("places", "times", "wind_speed", "wind_angle", "speed", "engine_running"):
        np.testing.assert_array_equal(getattr(parts, name), getattr(whole, name))
    assert parts.places[np.isnan(parts.speed)].tolist() == [255] and parts.engine_running.sum() == 19


@pytest.mark.parametrize("lines", [["speed,resistance", "5,300"], ["tws,twa,speed", "10,90,6"], ["TWA\\TWS;6", "52;5"]])
def test_other_tables_are_no_logs(read, lines):
    assert read(*lines) is None
