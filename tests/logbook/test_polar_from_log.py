"""A polar from her log. The truth is the polar from which each log was made."""

import tomllib
from dataclasses import replace
from pathlib import Path

import made_logs
import numpy as np
import pytest
from made_logs import GRID, learn, voyage, write_csv, write_nmea

import sheerline
from sheerline import limits
from sheerline.cfd.fitting import Observation, fit_correction
from sheerline.cfd.logs import screen_logs
from sheerline.cfd.prediction import boat_speed
from sheerline.formats.correction_file import correction_text, read_correction
from sheerline.formats.logs import read_log
from sheerline.logbook.readings import UNDER_ENGINE, Reason


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    path = tmp_path_factory.mktemp("boat") / "spec.csv"
    path.write_text(made_logs.SPEC_SHEET, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def boat(sheet):
    return sheerline.load_boat(sheet)


@pytest.fixture(scope="module")
def polar(boat):
    return made_logs.known_polar(boat)


def points(polar, count, seed=0):
    """Separate points under sail: true wind, angle and speed."""
    random = np.random.default_rng(seed)
    tws, twa = random.uniform(6, 20, count), random.uniform(42, 178, count) * random.choice([-1, 1], count)
    return np.column_stack([tws, twa, polar(tws, twa) * random.normal(1, 0.03, count)])


def table(path, rows, header="tws,twa,speed"):
    np.savetxt(path, rows, "%.2f", ",", header=header, comments="")
    return path


def test_the_known_polar_is_unlike_ours_in_shape(boat, polar):
    ratios = polar(*GRID) / boat_speed(boat, *GRID)
    assert ratios.min() < 0.85 and ratios.max() > 1.02


@pytest.mark.parametrize(("write", "seed", "offset"), [(write_nmea, 1, 4), (write_csv, 2, -5), (write_csv, 3, 0)])
def test_a_known_polar_comes_back(tmp_path, boat, polar, write, seed, offset):
    made = voyage(polar, seed, offset=offset)
    assert made.engine.mean() == pytest.approx(0.2, abs=0.03)
    write(tmp_path / "log.txt", made)
    logs, speeds = learn(tmp_path / "log.txt", boat)
    assert speeds == pytest.approx(polar(*GRID), rel=0.02)
    assert logs.screening.offset == pytest.approx(offset, abs=1)


def test_each_reading_is_left_out_for_its_own_reason(tmp_path, boat, polar):
    made = voyage(polar, 4, hours=6)
    write_csv(tmp_path / "log.csv", made)
    (track,) = screen_logs([read_log(tmp_path / "log.csv")], boat, made_logs.VANE, False).screening.tracks
    assert np.mean(track.reasons[made.engine] == Reason.KEPT) < 0.03
    assert np.isin(track.reasons[~made.engine], UNDER_ENGINE).mean() < 0.04
    assert set(track.reasons[:80]) == {Reason.HARBOUR}
    after_a_tack = track.reasons[360:-360].reshape(-1, 180)[:, 3:10]
    assert np.mean(after_a_tack == Reason.MANOEUVRE) > 0.85


def test_motor_sailing_on_one_tack_without_times(tmp_path, boat, polar):
    write_csv(tmp_path / "log.csv", voyage(polar, 5, motor_sailing=True, one_tack=True), timed=False)
    logs, speeds = learn(tmp_path / "log.csv", boat)
    assert np.sqrt(np.mean((speeds / polar(*GRID) - 1) ** 2)) < 0.02
    assert logs.screening.offset is None


def test_the_wind_is_brought_down_from_her_masthead_and_leeway_is_added_on_request(tmp_path, boat, polar):
    write_csv(tmp_path / "log.csv", voyage(polar, 6, hours=1))
    log = read_log(tmp_path / "log.csv")
    plain, aloft, drifting = (screen_logs([log], boat, *how) for how in ((10, False), (None, False), (10, True)))
    (height,) = aloft.vane_heights
    assert 14 < height < 19
    assert plain.screening.tws / aloft.screening.tws == pytest.approx(np.log(height / 0.005) / np.log(2000))
    from_the_bow = {each.place: each.at[1] for each in plain.observations if each.at[1] < 60}
    leeway = [each.at[1] - from_the_bow[each.place] for each in drifting.observations if each.place in from_the_bow]
    assert min(leeway) > 1.5 and max(leeway) < 8


def test_motoring_and_harbour_among_separate_points_change_nothing(tmp_path, boat, polar):
    random, sailing = np.random.default_rng(1), points(polar, 500)
    motoring = np.column_stack([random.uniform(5, 8, 70), random.uniform(130, 180, 70), random.normal(5.5, 0.1, 70)])
    dirty = random.permutation(np.vstack([sailing, motoring, [[12, 5, 0], [3, 20, 5.5], [999, 90, 6]] * 10]))
    dirty[:, 1] %= 360
    wind = sailing[:, 0] * np.exp(1j * np.radians(sailing[:, 1])) + sailing[:, 2]
    apparent = np.column_stack([np.arange(500), np.abs(wind), np.degrees(np.angle(wind)), sailing[:, 2]])
    clean = learn(table(tmp_path / "clean.csv", sailing), boat, None)[1]
    assert clean == pytest.approx(polar(*GRID), rel=0.025)
    assert learn(table(tmp_path / "dirty.csv", dirty), boat, None)[1] == pytest.approx(clean, rel=0.01)
    path = table(tmp_path / "apparent.csv", apparent, "time,AWS,AWA,STW")
    assert learn(path, boat, None)[1] == pytest.approx(clean, rel=0.005)


def test_a_sorted_table_is_not_taken_for_a_running_record(tmp_path, boat, polar):
    tws, twa = (each.ravel() for each in np.meshgrid([6.0, 10, 14, 20], np.arange(45.0, 181, 5), indexing="ij"))
    logs, speeds = learn(table(tmp_path / "grid.csv", np.column_stack([tws, twa, polar(tws, twa)])), boat, None)
    assert len(logs.observations) == len(tws) and logs.vane_heights == [10]
    assert speeds == pytest.approx(polar(*GRID), rel=0.01)


def test_the_command_names_the_rows_and_its_file_corrects_a_sheet(cli, sheet, polar):
    table("log.csv", np.vstack([points(polar, 120), [[6.5, 160, 5.8]] * 12]))
    done = cli("correct", "log.csv", "--boat", sheet, "--json")
    assert done.json["log"]["readings"]["engine_too_fast"] >= 12
    assert "rows 122-133" in done.err and "rows 122-133" in Path("correction.html").read_text(encoding="utf-8")
    corrected = cli("polar", sheet, "--set", "correction.file=correction.toml", "--tws", "10", "--twa", "150", "--json")
    assert corrected.json["boats"][0]["sailing"]["speed"][0][0] == pytest.approx(polar(10.0, 150.0), rel=0.025)


@pytest.mark.parametrize("separate", [False, True])
def test_motoring_on_courses_that_she_could_sail_teaches_nothing(cli, sheet, polar, separate):
    made = voyage(lambda tws, twa: 5.8 + 0 * tws, 7, hours=2)
    write_nmea("log.txt", made)
    if separate:
        rows = points(polar, 300)
        rows[:, 2] = np.random.default_rng(0).normal(5.8, 0.15, 300)
        table("log.txt", rows)
    done = cli("correct", "log.txt", "--boat", sheet)
    assert done.status == 2 and "under engine" in done.err and "does not follow the wind" in done.err
    assert not Path("correction.toml").exists() and Path("correction.html").exists()


@pytest.mark.parametrize("name", ["sharpie", "cruiser", "yd-41"])
@pytest.mark.parametrize(("file", "why"), [("under_engine", "under engine"), ("other_instruments", "harbour")])
def test_real_logs_with_no_sailing_teach_nothing(cli, reference, name, file, why):
    done = cli("correct", reference / "logs" / f"{file}.nmea", "--boat", name)
    assert done.status == 2 and why in done.err and not Path("correction.toml").exists()


def test_a_wind_in_metres_a_second_must_say_so(cli, sheet, boat, polar):
    rows = points(polar, 200) * [1852 / 3600, 1, 1]
    done = cli("correct", table("log.csv", rows), "--boat", sheet)
    assert done.status == 2 and "m/s" in done.err
    speeds = learn(table("log.csv", rows, "TWS (m/s),TWA,BSP"), boat, None)[1]
    assert np.median(speeds / polar(*GRID)) == pytest.approx(1, abs=0.01)


def test_several_logs_are_judged_together(tmp_path, boat, polar):
    write_csv(tmp_path / "log.csv", voyage(polar, 8, hours=1))
    log = read_log(tmp_path / "log.csv")
    moored = replace(log, name="moored.csv", speed=0 * log.speed)
    one, three = (screen_logs(logs, boat, None, False) for logs in ([log], [log, moored, log]))
    assert len(three.observations) == pytest.approx(2 * len(one.observations), rel=0.05)


@pytest.mark.parametrize(
    ("limit", "options", "words"),
    [
        ("LOG_READINGS", (), "limit of 100 readings"),
        ("LOG_BYTES", (), "limit"),
        ("MEASUREMENTS", (), "limit is 100"),
        (None, ("--vane-height", "tall"), "--vane-height"),
        (None, ("--kind", "resistance"), "holds speed"),
    ],
)
def test_refusals(cli, sheet, polar, monkeypatch, limit, options, words):
    if limit:
        monkeypatch.setattr(limits, limit, 100)
    done = cli("correct", table("log.csv", points(polar, 150)), "--boat", sheet, *options)
    assert done.status == 2 and words in done.err


def test_beyond_her_log_a_loss_is_kept_and_a_gain_fades():
    """The file is of format 2, and must keep opening: 20% slow at 60 degrees, and 10% fast at 120."""
    path = Path(__file__).parents[1] / "promises" / "format-2" / "log-correction.toml"
    stored = read_correction(path.read_bytes(), path.name)
    assert stored.factor(12, [60, 120], {}) == pytest.approx([0.8, 1.1], abs=0.001)
    assert stored.factor(35, [60, 120], {}) == pytest.approx([0.8, 1.0], abs=0.001)
    assert tomllib.loads(correction_text(stored)) == tomllib.loads(path.read_text(encoding="utf-8"))


def test_only_a_running_record_keeps_its_losses(boat):
    for stretch, beyond in ((0, 0.8), (None, 1.0)):
        fit = fit_correction("speed", [Observation(boat, (10.0, 90.0), 4.0, 5.0, "", stretch)], "")
        assert fit.correction.factor(30, 90, {}) == pytest.approx(beyond)


@pytest.mark.parametrize(("legs", "seconds", "noise"), [(300, 20, 0.03), (100, 90, 0.0)])
def test_a_log_pieced_together_from_steady_legs(tmp_path, boat, polar, legs, seconds, noise):
    random = np.random.default_rng(2)
    rows = points(polar, legs, seed=3)
    rows[:, 2] = np.where(random.random(legs) < 0.2, 6.0, polar(rows[:, 0], rows[:, 1]))
    rows = np.repeat(rows, seconds, axis=0)
    rows = np.column_stack([np.arange(len(rows)), rows * random.normal(1, noise, rows.shape)])
    speeds = learn(table(tmp_path / "log.csv", rows, "time,tws,twa,speed"), boat, 10)[1]
    assert speeds == pytest.approx(polar(*GRID), rel=0.025)
