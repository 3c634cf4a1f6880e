"""Logs made from a known polar, as her instruments would have written them. `validation/logs.py` uses them too."""

from dataclasses import dataclass
from functools import reduce
from operator import xor
from pathlib import Path

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.signal import lfilter

from sheerline.cfd.fitting import fit_gaussian_process
from sheerline.cfd.logs import screen_logs
from sheerline.cfd.prediction import boat_speed
from sheerline.formats.logs import read_log
from sheerline.sailing.correction import AXES

SPEC_SHEET = "name,loa_m,beam_m,draft_m,displacement_kg,sail_area_m2\nPetrel,10.9,3.5,1.85,6100,60\n"
WINDS, ANGLES = np.array([7.0, 8, 10, 12, 14, 16, 18]), np.array([45.0, 52, 60, 75, 90, 110, 120, 135, 150, 165])
"""Where the polar that comes back is judged."""
GRID = np.meshgrid(WINDS, ANGLES, indexing="ij")
VANE = 16.0


def known_polar(boat):
    """Unlike the prediction in shape: from 17% slower down wind in light air, to 3% faster on a reach in a breeze."""
    winds, angles = np.arange(1.0, 41), np.arange(20.0, 181, 2)
    tws, twa = np.meshgrid(winds, angles, indexing="ij")
    factor = 0.93 + 0.04 * np.tanh((tws - 11) / 5) + 0.06 * np.exp(-(((twa - 95) / 35) ** 2))
    factor -= 0.07 / (1 + np.exp((140 - twa) / 12))
    table = RegularGridInterpolator(
        (winds, angles), np.nan_to_num(boat_speed(boat, tws, twa)) * factor, bounds_error=False, fill_value=0
    )
    return lambda tws, twa: table((tws, np.abs((twa + 180) % 360 - 180)))


@dataclass
class Voyage:
    """What the instruments read, and when the engine ran."""

    seconds: np.ndarray
    aws: np.ndarray
    awa: np.ndarray
    speed: np.ndarray
    engine: np.ndarray

    @property
    def true_wind(self):
        wind = self.aws * np.exp(1j * np.radians(self.awa)) - self.speed
        return np.abs(wind), np.degrees(np.angle(wind))


def voyage(polar, seed, hours=12.0, step=2.0, offset=0.0, vane=VANE, motor_sailing=False, one_tack=False, current=0.0):
    """Legs of six minutes with a tack between most, in gusts that she lags behind. A fifth of them are under engine.

    She starts and ends in harbour. With a `current`, the speed is that over the ground.
    """
    random = np.random.default_rng(seed)
    count, per_leg = int(hours * 3600 / step), int(360 / step)
    leg, legs = np.arange(count) // per_leg, count // per_leg + 1

    def lagged(values, seconds):
        share = 1 - np.exp(-step / seconds)
        return lfilter([share], [1, share - 1], values - values[0]) + values[0]

    def wander(size, seconds):
        values = lagged(np.r_[0, random.normal(size=count - 1)], seconds)
        return size * values / values.std()

    tws = (12.5 + 7 * np.sin(np.linspace(0, 5 * np.pi, count) + random.uniform(0, 6))) * np.exp(wander(0.08, 60))
    side = np.ones(legs) if one_tack else np.where(np.arange(legs) % 2, 1, -1)
    courses = np.clip(random.uniform(30, 180, legs), 42, 172)
    motoring = np.repeat(random.permutation(legs // 3 + 1) < (legs // 3 + 1) / 5, 3)[:legs]
    if not motor_sailing:
        courses = np.where(motoring, random.uniform(0, 180, legs), courses)
    twa = lagged((side * courses)[leg], 4) + wander(3, 40)
    sailed, engine = polar(tws, twa), motoring[leg]
    driven = np.cbrt(sailed**3 + 4.5**3) if motor_sailing else 5.9 + random.normal(0, 0.1, legs)[leg]
    speed = np.where(engine, driven, sailed * np.exp(wander(0.015, 120)))
    speed[: per_leg // 2] = speed[-per_leg // 2 :] = 0
    speed = lagged(speed, 10)
    at_vane = tws * np.log(vane / 0.005) / np.log(10 / 0.005)
    wind = at_vane * np.exp(1j * np.radians(twa)) + speed
    stream = current * np.sin(2 * np.pi * np.arange(count) * step / 44_700) * np.cos(np.radians(twa) + seed)
    return Voyage(
        seconds=80_000 + step * np.arange(count),
        aws=np.abs(wind) * random.normal(1, 0.04, count),
        awa=np.degrees(np.angle(wind)) + offset + random.normal(0, 3, count),
        speed=np.abs((speed + stream * (speed > 1)) * random.normal(1, 0.03, count)),
        engine=engine,
    )


def sentence(body):
    return f"${body}*{reduce(xor, body.encode()):02X}"


def clock(seconds, mark=""):
    return mark.join(f"{int(part):02d}" for part in (seconds // 3600 % 24, seconds // 60 % 60, seconds % 60))


def write_nmea(path, made, timed=True, over_ground=False):
    """Apparent wind in metres a second. One line in 97 is cut short."""
    lines = []
    for seconds, aws, awa, speed in zip(made.seconds, made.aws, made.awa, made.speed, strict=True):
        lines += [sentence(f"GPZDA,{clock(seconds)},01,06,2024,,")] * timed
        lines.append(sentence(f"GPVTG,,T,,M,{speed:.2f},N,,K,A" if over_ground else f"IIVHW,,T,,M,{speed:.2f},N,,K"))
        lines.append(sentence(f"WIMWV,{awa % 360:.1f},R,{aws * 1852 / 3600:.1f},M,A"))
    lines[96::97] = [line[:-9] for line in lines[96::97]]
    Path(path).write_text("\r\n".join(lines), encoding="ascii", newline="")


def write_csv(path, made, timed=True):
    """True wind in knots, at angles from 0 to 360."""
    rows = [
        f"2024-06-01T{clock(seconds, ':')}Z," * timed + f"{speed:.2f},{tws:.1f},{twa % 360:.0f}"
        for seconds, speed, tws, twa in zip(made.seconds, made.speed, *made.true_wind, strict=True)
    ]
    Path(path).write_text("\n".join(["Time," * timed + "BSP,TWS,TWA", *rows]), encoding="ascii")


def learn(path, boat, vane=VANE, add_leeway=False):
    """The log as it is screened, and her corrected speeds on `GRID`. It skips the slow cross-validation."""
    logs = screen_logs([read_log(Path(path))], boat, vane, add_leeway)
    at, ratios = (np.array([getattr(each, name) for each in logs.observations]) for name in ("at", "ratio"))
    surface = fit_gaussian_process(AXES["speed"], at, ratios, from_a_log=logs.screening.tracks[0].is_series)
    factors = surface.factor(np.reshape(GRID, (2, -1)).T)
    return logs, boat_speed(boat, *GRID) * factors.reshape(GRID[0].shape)
