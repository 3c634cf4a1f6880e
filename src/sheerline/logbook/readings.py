"""A log as it was read, and the reasons for which a reading may be left out."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


class Reason(IntEnum):
    """What became of a reading."""

    KEPT = 0
    INCOMPLETE = 1
    HARBOUR = 2
    MANOEUVRE = 3
    UNSTEADY = 4
    NO_WIND = 5
    PINCHING = 6
    ENGINE_LOGGED = 7
    ENGINE_HEAD_TO_WIND = 8
    ENGINE_TOO_FAST = 9
    ENGINE_STEADY = 10
    TOO_SLOW = 11
    UNPROVEN = 12

    @property
    def title(self) -> str:
        """A word or two, which several reasons may share."""
        return _WORDS[self][0]

    @property
    def why(self) -> str:
        return _WORDS[self][1]


_ENGINE = "Under engine"
_WORDS = {
    Reason.KEPT: ("Steady sailing", "kept"),
    Reason.INCOMPLETE: ("Incomplete", "wind or speed is missing, unreadable or impossible"),
    Reason.HARBOUR: ("Harbour", "stopped, or barely moving"),
    Reason.MANOEUVRE: ("Manoeuvre", "tacking, gybing or turning, and gathering way afterwards"),
    Reason.UNSTEADY: ("Unsteady", "her speed or the wind was changing fast, or the spell was too short"),
    Reason.NO_WIND: ("Not sailing", "too little wind to measure, or too much"),
    Reason.PINCHING: ("Not sailing", "closer to the wind than she can sail"),
    Reason.ENGINE_LOGGED: (_ENGINE, "the log says that it was running"),
    Reason.ENGINE_HEAD_TO_WIND: (_ENGINE, "she kept her speed head to wind, or in a calm"),
    Reason.ENGINE_TOO_FAST: (_ENGINE, "too fast for the wind: motoring or motor-sailing"),
    Reason.ENGINE_STEADY: (_ENGINE, "her speed did not follow the wind, or was that at which she had been motoring"),
    Reason.TOO_SLOW: ("Too slow", "far slower than she sails in that wind: sails down, hove to or idling"),
    Reason.UNPROVEN: ("Unproven", "too little is left to show that her speed follows the wind"),
}
UNDER_ENGINE = tuple(reason for reason in Reason if reason.title == _ENGINE)


@dataclass(frozen=True, eq=False)
class Log:
    """One file's readings, in order. A value that is missing is NaN."""

    name: str
    place_word: str
    """What `places` counts: "line" or "row"."""
    places: Indices
    times: Floats
    """From any origin. They may repeat, jump, or start again at midnight."""
    wind_speed: Floats
    wind_angle: Floats
    """From her bow, positive to starboard."""
    apparent: bool
    """Whether that wind is the apparent wind, and not the true."""
    speed: Floats
    over_ground: bool
    """Whether that speed is over the ground, and not through the water."""
    engine_running: Flags
    from_instruments: bool
    """Whether its format shows that instruments wrote it."""
    wind_unit_stated: bool
    warnings: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.places)

    def place(self, first: int, last: int) -> str:
        """Where the readings from `first` to `last` are in the file, without its name."""
        start, end = sorted(self.places[[first, last]].tolist())
        return f"{self.place_word} {start}" if start == end else f"{self.place_word}s {start}-{end}"


def runs_of(values: np.ndarray) -> tuple[Indices, Indices]:
    """The start of each run of equal values, and the index after its end."""
    starts = np.flatnonzero(np.r_[len(values) > 0, values[1:] != values[:-1]])
    return starts, np.r_[starts[1:], len(values)][: len(starts)]


def spread(values: Floats) -> float:
    """A standard deviation that outliers do not move: 1.4826 times the median absolute deviation."""
    return 1.4826 * float(np.median(np.abs(values - np.median(values)))) if len(values) else 0.0
