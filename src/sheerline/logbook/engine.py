"""Signs of an engine in a log that does not record one. An engine holds her speed, whatever the wind does.

The thresholds are our own.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sheerline.logbook.readings import Flags, Floats, Indices, spread

_WINDOW = 12
"""Spells that are looked at together: six minutes, as a rule."""
_TELLING_CHANGE = 0.04
"""The standard deviation of her predicted speed over a window, as a share, which her own speed ought to show."""
_UNMOVED = 0.25
"""She is under engine if hers is less than this share of it."""
_SAME_SPEED = 0.04
"""The share within which a throttle that is left alone holds her speed."""
_FEWEST = 5
"""Spells under engine that show her usual speed under it."""
_FEWEST_IN_A_ROW = 3
"""Spells under engine that show the throttle to have been set. One alone may be a surf or a lull."""
_ONE_THROTTLE = 0.06
"""If their speeds scatter by more than this share, she has no usual speed under engine."""


def ignores_the_wind(speed: Floats, predicted: Floats, passage: Indices) -> Flags:
    """The spells of each window in which the wind should have changed her speed, and did not."""
    if len(speed) < _WINDOW:
        return np.zeros(len(speed), bool)
    own = sliding_window_view(np.log(speed), _WINDOW).std(axis=1)
    quartiles = np.quantile(sliding_window_view(np.log(predicted), _WINDOW), [0.25, 0.75], axis=1)
    expected = (quartiles[1] - quartiles[0]) / 1.349  # as a standard deviation, which one odd spell does not move
    unbroken = passage[_WINDOW - 1 :] == passage[: len(own)]
    unmoved = unbroken & (expected > _TELLING_CHANGE) & (own < _UNMOVED * expected)
    return np.convolve(unmoved, np.ones(_WINDOW)) > 0


def at_the_same_throttle(speed: Floats, under_engine: Flags, passage: Indices) -> Flags:
    """The spells before and after some under engine, for as long as she kept that speed."""
    found = np.zeros(len(speed), bool)
    speeds, known, passages = speed.tolist(), under_engine.tolist(), passage.tolist()
    for order in (range(len(speeds)), range(len(speeds) - 1, -1, -1)):
        held, count, previous = 0.0, 0, -1
        for spell in order:
            same = count > 0 and passages[spell] == previous and abs(speeds[spell] / held - 1) < _SAME_SPEED
            if known[spell]:
                count = count + 1 if same else 1
                held += (speeds[spell] - held) / min(count, _WINDOW)
            elif same:
                found[spell] |= count >= _FEWEST_IN_A_ROW
            else:
                count = 0
            previous = passages[spell]
    return found


def at_engine_speed(speed: Floats, under_engine: Flags) -> Flags:
    """The spells at her usual speed under engine, if she has one. They may be sailing, but cannot be trusted to be."""
    logs = np.log(speed[under_engine])
    if len(logs) < _FEWEST or spread(logs) > _ONE_THROTTLE:
        return np.zeros(len(speed), bool)
    return np.abs(np.log(speed) - np.median(logs)) < max(2.5 * spread(logs), _SAME_SPEED / 2)
