"""A log cut into short spells of steady going, each with its mean wind and speed. The thresholds are our own."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from sheerline.logbook.readings import Flags, Floats, Indices, Log, Reason, runs_of, spread
from sheerline.logbook.wind import signed, true_wind

SPELL_SECONDS = 30.0
"""Long enough to average out the waves and her lag behind a gust, and short enough to follow the wind."""
_MOST_SPELLS = 20_000
"""Logs that would give more are cut into longer spells."""
_SHORTEST_SPELL = 10.0

_DAY = 86_400.0
_GAP = 3600.0
"""Any break in a log counts as this many seconds."""
_GAP_SECONDS, _GAP_INTERVALS = 30.0, 5
"""A pause is a break if it is longer than both."""

_UNDER_WAY = 1.0
_FASTEST, _STRONGEST = 60.0, 100.0
"""Knots of boat speed, and of wind. More is a fault of the instrument."""

_FEWEST_IN_SERIES = 60
_SERIES_TURN, _SERIES_CHANGE = 15.0, 0.15
"""In a running record, most readings are within these degrees, and this share of her speed, of the one before."""
_SERIES_REVERSALS = 0.2
"""Wind that was measured goes up and down at this share of its steps or more. In a sorted table it does not."""

_TURN, _TURN_SECONDS = 20.0, 10.0
"""She is turning where the mean wind angle over so many seconds differs by so many degrees from that just before."""
_TURN_SPREADS = 4.0
"""If the vane swings much, the difference must also be this many times its usual size, up to twice `_TURN`."""
_MOST_TURNING = 0.7
"""If she seems to be turning for more than this share of a log, it was pieced together, and is no running record."""
_GATHERING_WAY = 25.0
"""Seconds after a turn."""
_SPEED_CHANGE, _WIND_CHANGE = 0.1, 0.3
"""A spell is unsteady if its second half differs from its first by more than these shares, and by more than usual."""


@dataclass(frozen=True, eq=False)
class Spells:
    """Means over spells, in order. Where readings are not a running record, each is a spell."""

    log: Indices
    """The number of each one's log."""
    first: Indices
    last: Indices
    """Its first and last readings in that log."""
    clock: Floats
    """Seconds, always rising. Spells with a break between them, or that are no running record, are an hour apart."""
    tws: Floats
    """At the vane."""
    twa: Floats
    """Positive with the wind from starboard."""
    speed: Floats

    def __len__(self) -> int:
        return len(self.speed)

    @property
    def passage(self) -> Indices:
        """A number that the spells between two breaks share."""
        return np.cumsum(np.diff(self.clock, prepend=self.clock[:1]) >= _GAP)


@dataclass(frozen=True, eq=False)
class Track:
    """A log, with its true wind and its clock."""

    log: Log
    tws: Floats
    twa: Floats
    clock: Floats
    interval: float
    """The usual seconds between readings."""
    is_series: bool
    """Whether each reading follows from the one before. If not, they are separate points."""
    reasons: Indices
    """The `Reason` of each reading, which each step of the screening adds to."""

    @property
    def is_timed(self) -> bool:
        return self.is_series and bool(np.isfinite(self.log.times).any())


def track_of(log: Log) -> Track:
    """With the readings marked that are incomplete, in harbour, under an engine that is logged, or in a manoeuvre."""
    tws, twa = log.wind_speed, signed(log.wind_angle)
    complete = (tws >= 0) & (tws <= _STRONGEST) & (np.abs(log.wind_angle) <= 360)
    complete &= (log.speed >= 0) & (log.speed <= _FASTEST)
    if log.apparent:
        tws, twa = true_wind(tws, twa, log.speed)
    reasons = np.select(
        [~complete, log.speed < _UNDER_WAY, log.engine_running],
        [Reason.INCOMPLETE, Reason.HARBOUR, Reason.ENGINE_LOGGED],
        Reason.KEPT,
    )
    moving = complete & (log.speed >= _UNDER_WAY)
    timed = bool(np.isfinite(log.times).any())
    is_series = _is_series(tws[moving], twa[moving], log.speed[moving], timed or log.from_instruments)
    if is_series:
        clock, interval = _clock(log.times)
        turning = np.zeros(len(log), bool)
        if interval <= SPELL_SECONDS:
            turning[moving] = _in_manoeuvre(clock[moving], twa[moving], interval)
        if turning[moving].mean() < _MOST_TURNING:
            reasons[turning & (reasons == Reason.KEPT)] = Reason.MANOEUVRE
            return Track(log, tws, twa, clock, interval, True, reasons)
    return Track(log, tws, twa, np.arange(len(log), dtype=np.float64) * _GAP, _GAP, False, reasons)


def _is_series(tws: Floats, twa: Floats, speed: Floats, in_order_of_time: bool) -> bool:
    if len(speed) < _FEWEST_IN_SERIES:
        return False
    turns = signed(np.diff(twa))
    if np.median(np.abs(turns)) > _SERIES_TURN or np.median(np.abs(np.diff(np.log(speed)))) > _SERIES_CHANGE:
        return False
    return in_order_of_time or (_wanders(turns) and _wanders(np.diff(tws)))


def _wanders(steps: Floats) -> bool:
    rising = steps[steps != 0] > 0
    return len(rising) > _FEWEST_IN_SERIES // 2 and np.mean(rising[1:] != rising[:-1]) > _SERIES_REVERSALS


def _clock(times: Floats) -> tuple[Floats, float]:
    """Rising seconds, and their usual step. Readings that share a time are spread out; with none, it is 1 s."""
    known = np.flatnonzero(np.isfinite(times))
    ticks = known[runs_of(times[known])[0]]
    if len(ticks) < 2:
        return np.arange(len(times), dtype=float), 1.0
    steps, counts = np.diff(times[ticks]) % _DAY, np.diff(ticks)
    interval = float(np.median(steps / counts))
    if not interval > 0:
        return np.arange(len(times), dtype=float), 1.0
    broken = steps - counts * interval > max(_GAP_SECONDS, _GAP_INTERVALS * interval)
    each_step = np.full(len(times), interval)
    each_step[ticks[0] + 1 : ticks[-1] + 1] = np.repeat(np.where(broken, interval, steps / counts), counts)
    each_step[ticks[1:][broken]] = _GAP
    return np.cumsum(each_step), interval


def _in_manoeuvre(clock: Floats, twa: Floats, interval: float) -> Flags:
    width = max(round(_TURN_SECONDS / interval), 1)
    sums = np.r_[0, np.cumsum(np.exp(1j * np.radians(twa)))]
    here = np.arange(1, len(twa))
    before = sums[here] - sums[np.maximum(here - width, 0)]
    after = sums[np.minimum(here + width, len(twa))] - sums[here]
    turn = np.degrees(np.angle(after * before.conj()))
    turning = clock[1:][np.abs(turn) > np.clip(_TURN_SPREADS * spread(turn), _TURN, 2 * _TURN)]
    last_turn = np.r_[-np.inf, turning][np.searchsorted(turning, clock, side="right")]
    return clock - last_turn < _GATHERING_WAY


def cut_into_spells(tracks: Sequence[Track]) -> Spells:
    """The spells of all the logs. Readings that make no steady spell are marked so in their track."""
    sailed = sum(track.interval * np.sum(track.reasons == Reason.KEPT) for track in tracks if track.is_series)
    seconds = max(SPELL_SECONDS, sailed / _MOST_SPELLS)
    parts, start = [], 0.0
    for number, track in enumerate(tracks):
        parts.append(_spells_of(track, number, seconds, start))
        start += track.clock[-1] + 2 * _GAP
    return Spells(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(Spells)))


def _spells_of(track: Track, number: int, seconds: float, start: float) -> Spells:
    """Each unbroken run of readings is cut into equal spells. A dropped reading or two do not break a run."""
    kept = np.flatnonzero(track.reasons == Reason.KEPT)
    clock, tws, twa, speed = (values[kept] for values in (track.clock, track.tws, track.twa, track.log.speed))
    pause = max(_SHORTEST_SPELL, 2 * track.interval) if track.is_series else 0.0
    starts, ends = runs_of(np.cumsum(np.diff(clock, prepend=clock[:1]) > pause))
    lengths = ends - starts
    pieces = np.clip(np.round(lengths * track.interval / seconds), 1, lengths).astype(int)
    run = np.repeat(np.arange(len(starts)), lengths)
    spell = (np.cumsum(pieces) - pieces)[run] + (np.arange(len(kept)) - starts[run]) * pieces[run] // lengths[run]
    starts, ends = runs_of(spell)
    counts = ends - starts

    def mean(values: Floats) -> Floats:
        return np.bincount(spell, values) / counts

    late = 2 * (np.arange(len(kept)) - starts[spell]) + 1 - counts[spell]  # negative in a spell's first half

    def changes(values: Floats, most: float) -> Flags:
        change = 2 * mean(values * np.sign(late)) / np.maximum(mean(values), _UNDER_WAY)
        return np.abs(change) > max(most, _TURN_SPREADS * spread(change))

    steady = (counts * track.interval >= _SHORTEST_SPELL) & ~changes(speed, _SPEED_CHANGE) & ~changes(tws, _WIND_CHANGE)
    track.reasons[kept[~steady[spell]]] = Reason.UNSTEADY
    angle = np.degrees(np.arctan2(mean(np.sin(np.radians(twa))), mean(np.cos(np.radians(twa)))))
    return Spells(
        log=np.full(steady.sum(), number),
        first=kept[starts][steady],
        last=kept[ends - 1][steady],
        clock=start + mean(clock)[steady],
        tws=mean(tws)[steady],
        twa=angle[steady],
        speed=mean(speed)[steady],
    )
