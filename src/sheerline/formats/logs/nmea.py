"""NMEA 0183 logs. pynmea2 checks each sentence and names its fields; a reading is made at each one of wind."""

import math
import re
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from sheerline.errors import InputError
from sheerline.formats.logs.channels import boat_speed, check_length
from sheerline.logbook.readings import Log
from sheerline.units import SPEED, unit_size

_ANY_SENTENCE = re.compile(rb"[$!][A-Z]{2}[A-Z0-9]{3},")
_WANTED = re.compile(
    r"\$[A-Z][A-Z0-9](?:MWV|VWR|VWT|MWD|VHW|VBW|VTG|RMC|ZDA|GGA|GLL|HDT|RPM),[^$!*\\\s\"]{0,160}(?:\*\w{0,2})?"
)
"""A sentence anywhere in a line, since loggers put a time or a tag before it, and sentences run together."""
_LONGEST_LINE = 10_000
_UNITS = {"N": 1.0, "M": unit_size("m/s", SPEED), "K": unit_size("km/h", SPEED), "S": unit_size("mph", SPEED)}
_STALE_SECONDS, _STALE_READINGS = 15.0, 100
"""A speed, a heading or an engine's revolutions are forgotten once they are older than either."""
_MOST_A_SECOND = 20
"""Of readings within one second of the clock, one in so many is kept."""
_SENTENCES_TO_JUDGE = 20
"""Once so many have had a checksum, and they are most, a sentence without one has been cut short."""
_COLUMNS = ("line", "time", "wind_speed", "wind_angle", "through_water", "over_ground", "revolutions")


def is_nmea(head: bytes) -> bool:
    """Whether a file that begins so is an NMEA 0183 log."""
    return _ANY_SENTENCE.search(head.replace(b"\0", b"")) is not None


def read_nmea(path: Path) -> Log:
    """The true wind is used, unless the log holds the apparent wind far more often."""
    instruments, name = _Instruments(), str(path)
    broken: list[int] = []
    count = 0
    for line, sentence in _sentences(path):
        try:
            if sentence is None:
                raise ValueError
            instruments.hear(sentence, line)
        except ValueError:
            count += 1
            broken = broken or [line]
        check_length(instruments.most_readings, name)
    source = next(each for each, rows in instruments.readings.items() if 3 * len(rows) >= instruments.longest)
    if not instruments.longest:
        raise InputError(f"{name} has no wind: no sound MWV, VWR or VWT, nor MWD with a heading. Log the wind too.")
    column = dict(zip(_COLUMNS, np.frombuffer(instruments.readings[source]).reshape(-1, len(_COLUMNS)).T, strict=True))
    speed, over_ground, warnings = boat_speed(name, column["through_water"], column["over_ground"])
    if np.isnan(speed).all():
        raise InputError(f"{name} has no boat speed: no sound VHW, VBW, VTG or RMC beside its wind. Log her speed too.")
    if count:
        warnings.append(f"{name}: broken sentences were passed over: {count:,}, the first in line {broken[0]}.")
    return Log(
        name=name,
        place_word="line",
        places=column["line"].astype(np.intp),
        times=column["time"],
        wind_speed=column["wind_speed"],
        wind_angle=column["wind_angle"],
        apparent=source == "apparent",
        speed=speed,
        over_ground=over_ground,
        engine_running=np.abs(column["revolutions"]) > 0,
        from_instruments=True,
        wind_unit_stated=True,
        warnings=tuple(warnings),
    )


def _sentences(path: Path) -> Iterator[tuple[int, Any]]:
    """Each sentence that we use, or None for one that is broken, with the number of its line."""
    import pynmea2

    number, checked, unchecked = 1, 0, 0
    with path.open("rb") as file:
        encoding = "utf-16" if file.read(2) in (b"\xff\xfe", b"\xfe\xff") else "latin-1"
    with path.open(encoding=encoding, errors="replace") as file:
        while line := file.readline(_LONGEST_LINE):
            for text in _WANTED.findall(line.replace("\0", "")):
                checked, unchecked = checked + ("*" in text), unchecked + ("*" not in text)
                try:
                    sentence = pynmea2.parse(text, check=checked > max(unchecked, _SENTENCES_TO_JUDGE))
                except ValueError:
                    sentence = None
                yield number, sentence
            number += line.endswith("\n")


def _text(sentence: Any, field: str) -> str:
    """A field as it was sent. pynmea2's own conversions are slow, and pass bad text through."""
    index = sentence.name_to_idx[field]
    return sentence.data[index] if index < len(sentence.data) else ""


def _number(sentence: Any, field: str) -> float:
    """NaN if it is blank. Raises ValueError if it is no number."""
    value = float(_text(sentence, field) or "nan")
    return value if math.isfinite(value) else math.nan


def _knots(sentence: Any, **fields: str) -> float:
    """The first of these fields that is filled in. Each is named by the letter of its unit."""
    values = (_number(sentence, field) * _UNITS[unit] for unit, field in fields.items())
    return next((value for value in values if not math.isnan(value)), math.nan)


class _Instruments:
    """What the instruments last said, and the readings so far from each source of wind, the best source first."""

    def __init__(self) -> None:
        self.readings = {source: array("d") for source in ("true", "true by side", "apparent", "direction")}
        self.longest = 0
        self._time, self._tick = math.nan, math.inf
        self._clock = ""
        self._winds_heard = 0
        self._this_second = dict.fromkeys(self.readings, 0)
        self._latest: dict[str, tuple[float, float, int]] = {}

    @property
    def most_readings(self) -> int:
        return self.longest // len(_COLUMNS)

    def hear(self, sentence: Any, line: int) -> None:
        match sentence.sentence_type:
            case "MWV" if _text(sentence, "status") != "V":
                source = {"T": "true", "R": "apparent"}.get(_text(sentence, "reference"))
                unit = _UNITS.get(_text(sentence, "wind_speed_units"), math.nan)
                if source:
                    self._wind(source, line, unit * _number(sentence, "wind_speed"), _number(sentence, "wind_angle"))
            case "VWR":
                speed = _knots(sentence, N="wind_speed_kn", M="wind_speed_ms", K="wind_speed_km")
                self._wind("apparent", line, speed, _sided(sentence, "deg_r", "l_r"))
            case "VWT":
                speed = _knots(sentence, N="wind_speed_knots", M="wind_speed_meters", K="wind_speed_km")
                self._wind("true by side", line, speed, _sided(sentence, "wind_angle_vessel", "direction"))
            case "MWD":
                angle = (_number(sentence, "direction_true") - self._recent("heading")) % 360
                self._wind("direction", line, _knots(sentence, N="wind_speed_knots", M="wind_speed_meters"), angle)
            case "VHW":
                self._note("through_water", _knots(sentence, N="water_speed_knots", K="water_speed_km"))
                self._note("heading", _number(sentence, "heading_true"))
            case "VBW" if _text(sentence, "data_validity_water_spd") == "A":
                self._note("through_water", _number(sentence, "lon_water_spd"))
            case "VTG" if _text(sentence, "faa_mode") != "N":
                self._note("over_ground", _knots(sentence, N="spd_over_grnd_kts", K="spd_over_grnd_kmph"))
            case "RMC":
                self._set_clock(sentence)
                if _text(sentence, "status") != "V":
                    self._note("over_ground", _number(sentence, "spd_over_grnd"))
            case "ZDA" | "GGA" | "GLL":
                self._set_clock(sentence)
            case "HDT":
                self._note("heading", _number(sentence, "heading"))
            case "RPM" if _text(sentence, "status") != "V" and _text(sentence, "source") == "E":
                if revolutions := _number(sentence, "speed"):  # so that a second engine at rest hides nothing
                    self._note("revolutions", revolutions)

    def _set_clock(self, sentence: Any) -> None:
        """From the first kind of sentence that gives a time, since two receivers may disagree."""
        text, kind = _text(sentence, "timestamp"), sentence.talker + sentence.sentence_type
        if not text or (self._clock or kind) != kind:
            return
        time = 3600 * int(text[:2]) + 60 * int(text[2:4]) + int(text[4:6])
        if time != self._time:
            self._clock, self._tick, self._time = kind, time - self._time, time
            self._this_second = dict.fromkeys(self.readings, 0)

    def _note(self, channel: str, value: float) -> None:
        if not math.isnan(value):
            self._latest[channel] = value, self._time, self._winds_heard

    def _recent(self, channel: str) -> float:
        value, time, winds_heard = self._latest.get(channel, (math.nan, math.nan, 0))
        age = abs(self._time - time)
        late = age > _STALE_SECONDS and winds_heard + len(self.readings) < self._winds_heard
        return math.nan if late or self._winds_heard - winds_heard > _STALE_READINGS else value

    def _wind(self, source: str, line: int, speed: float, angle: float) -> None:
        if math.isnan(speed + angle):
            return
        self._winds_heard += 1
        self._this_second[source] += 1
        if self._tick == 1 and self._this_second[source] % _MOST_A_SECOND != 1:
            return
        rows = self.readings[source]
        rows.extend((line, self._time, speed, angle, *map(self._recent, _COLUMNS[4:])))
        self.longest = max(self.longest, len(rows))


def _sided(sentence: Any, angle: str, side: str) -> float:
    return _number(sentence, angle) * {"R": 1, "L": -1}.get(_text(sentence, side), math.nan)
