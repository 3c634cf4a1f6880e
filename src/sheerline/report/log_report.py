"""What was kept of her logs, what was left out and why."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import PurePath

import numpy as np

from sheerline.cfd.logs import STANDARD_HEIGHT, ScreenedLogs
from sheerline.logbook.readings import UNDER_ENGINE, Reason, runs_of
from sheerline.logbook.screening import Screening
from sheerline.logbook.spells import Track
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, Part, Prose, table
from sheerline.report.charts import Json, axis, chart, line, points
from sheerline.units import ANGLE, LENGTH, SPEED, show

_NAMED = 3
_MOST_STRETCHES, _MOST_POINTS, _MOST_LOGS = 500, 3000, 6
"""That the page lists and draws."""
_COLOURS = {
    Reason.KEPT.title: palette.BLUE,
    Reason.ENGINE_LOGGED.title: palette.RED,
    Reason.MANOEUVRE.title: palette.GOLD,
    Reason.UNSTEADY.title: palette.TEAL,
    Reason.TOO_SLOW.title: palette.PURPLE,
    Reason.UNPROVEN.title: palette.PINK,
    Reason.PINCHING.title: palette.GREEN,
    Reason.HARBOUR.title: palette.MUTED,
}


@dataclass(frozen=True)
class Stretch:
    """Neighbouring readings with one reason."""

    track: Track
    first: int
    last: int
    place: str

    @property
    def reason(self) -> Reason:
        return Reason(self.track.reasons[self.first])


@dataclass(frozen=True)
class Tally:
    """All the readings with one reason."""

    reason: Reason
    readings: int
    share: float
    where: str
    """Its longest stretches."""


def _longest(screening: Screening, wanted: list[Reason]) -> Iterator[Stretch]:
    """The stretches with these reasons, the longest first."""
    found = []
    for number, track in enumerate(screening.tracks):
        starts, ends = runs_of(track.reasons)
        found.append(
            np.column_stack([np.full(len(starts), number), starts, ends])[np.isin(track.reasons[starts], wanted)]
        )
    stretches = np.concatenate(found)
    for number, start, end in stretches[np.argsort(stretches[:, 1] - stretches[:, 2], kind="stable")]:
        track = screening.tracks[number]
        file = f"{PurePath(track.log.name).name} " if len(screening.tracks) > 1 else ""
        yield Stretch(track, start, end - 1, file + track.log.place(start, end - 1))


def tallies(screening: Screening) -> list[Tally]:
    counts, found = screening.counts(), []
    for reason, count in counts.items():
        places = [each.place for each in islice(_longest(screening, [reason]), _NAMED + 1)]
        where = ", ".join(places[:_NAMED]) + (" and more" if len(places) > _NAMED else "")
        found.append(Tally(reason, count, count / sum(counts.values()), where))
    return found


def why_nothing(logs: ScreenedLogs) -> str:
    """For logs of which nothing was kept."""
    counts = logs.screening.counts()
    total, engine = sum(counts.values()), sum(counts.get(reason, 0) for reason in UNDER_ENGINE)
    commonest = max(counts, key=counts.__getitem__)
    if engine >= counts[commonest]:
        cause = f"She seems to be under engine for {engine / total:.0%} of it: her speed does not follow the wind."
    else:
        cause = f"{counts[commonest] / total:.0%} of it is left out as {commonest.title.lower()}: {commonest.why}."
    names = ", ".join(track.log.name for track in logs.screening.tracks[:_NAMED])
    return (
        f"{names}: no steady sailing was found, so nothing is learnt of her polar and no correction is written. "
        f"{cause} Give a log of her under sail alone; if this is one, check its units and the boat."
    )


def allowances(logs: ScreenedLogs) -> list[str]:
    """What was assumed of her instruments, and what was allowed for."""
    said, offset = [], logs.screening.offset
    for height in dict.fromkeys(logs.vane_heights):
        shown = show(height, LENGTH, logs.boat.units)
        if height == STANDARD_HEIGHT:
            why = "" if logs.vane_was_given else " If it was read at her masthead, give --vane-height."
            said.append(f"The wind is taken as it stands, as that at 10 m.{why}")
        else:
            why = "" if logs.vane_was_given else " That is her masthead; --vane-height changes it."
            said.append(f"The wind is brought to 10 m from a vane {shown} above the water.{why}")
    if not logs.observations:
        return said
    if offset is None:
        said.append(
            "No offset of the vane is allowed for: that needs her speed through the water, upwind on both tacks."
        )
    elif offset:
        side = "starboard" if offset > 0 else "port"
        said.append(f"The tacks agree best if the vane reads {abs(offset):.1f} degrees to {side}. That is allowed for.")
    else:
        said.append("The tacks agree: the vane shows no offset.")
    if logs.leeway_added:
        said.append("Her predicted leeway is added to each wind angle.")
    else:
        said.append("Wind angles are taken to include her leeway. If they are from her bow, give --add-leeway.")
    if any(track.is_series and not track.is_timed for track in logs.screening.tracks):
        said.append("Readings without a time are taken to be a second apart.")
    if not all(track.is_series for track in logs.screening.tracks):
        said.append("Rows that do not follow from one another are judged singly, so manoeuvres show only as outliers.")
    return said


def log_part(logs: ScreenedLogs) -> Part:
    screening = logs.screening
    blocks: list[Block] = [] if logs.observations else [Prose(why_nothing(logs), "warning")]
    blocks += [Prose(text, "warning") for text in logs.warnings]
    blocks.append(Prose(" ".join(allowances(logs))))
    rows = [
        (each.reason.title, each.reason.why, each.readings, 100 * each.share, each.where) for each in tallies(screening)
    ]
    columns: list[Column | str] = ["What", "Why", "Readings", Column("%", decimals=1), "Longest stretches"]
    blocks.append(table("What was kept, and what was left out", columns, rows, wide=True))
    blocks += [_record(track) for track in screening.tracks[:_MOST_LOGS]]
    if np.isfinite(screening.predicted).any():
        blocks += _against_the_wind(screening)
    blocks.append(_left_out(screening))
    return Part("log", "Her log", blocks)


def _by_reason(x: np.ndarray, y: np.ndarray, reasons: np.ndarray) -> list[Json]:
    """A sample of the points, in a colour for each kind of reason."""
    every = slice(None, None, len(x) // _MOST_POINTS + 1)
    x, y, reasons = x[every], y[every], reasons[every]
    traces = []
    for title, colour in _COLOURS.items():
        mine = np.isin(reasons, [reason for reason in Reason if reason.title == title]) & np.isfinite(x + y)
        if mine.any():
            traces.append(points(x[mine], y[mine], title, colour, size=4))
    return traces


def _record(track: Track) -> Figure:
    log, every = track.log, slice(None, None, len(track.log) // _MOST_POINTS + 1)
    wind = np.where(track.reasons == Reason.INCOMPLETE, np.nan, track.tws)
    traces = [line(log.places[every], wind[every], "True wind", palette.FAINT, width=1)] if track.is_series else []
    traces += _by_reason(log.places, log.speed, track.reasons)
    figure = chart(traces, axis(f"{log.place_word.title()} of the file"), axis("Speed", SPEED), showlegend=True)
    return Figure(f"Her speed through {PurePath(log.name).name}", figure, wide=True)


def _against_the_wind(screening: Screening) -> list[Figure]:
    top = float(np.nanmax(screening.predicted))
    speeds = _by_reason(screening.predicted, screening.spells.speed, screening.reasons)
    speeds.append(line([0, top], [0, top], "", palette.MUTED, width=1, dash="dot"))
    winds = _by_reason(screening.twa, screening.tws, screening.reasons)
    return [
        Figure(
            "Logged against predicted",
            chart(speeds, axis("Predicted speed", SPEED), axis("Logged speed", SPEED), 420, showlegend=True),
            "Sailing rises with the dotted line. Motoring lies level.",
        ),
        Figure(
            "The winds that she met",
            chart(winds, axis("True wind angle", ANGLE, dtick=30), axis("True wind", SPEED), 420, showlegend=True),
            "Her polar is learnt only where there is steady sailing.",
        ),
    ]


def _left_out(screening: Screening) -> Block:
    stretches = list(islice(_longest(screening, [each for each in Reason if each != Reason.KEPT]), _MOST_STRETCHES))
    rows = [(each.place, each.last - each.first + 1, each.reason.title, each.reason.why) for each in stretches]
    caption = f"The longest {_MOST_STRETCHES}." if len(rows) == _MOST_STRETCHES else ""
    columns = ["Where", "Readings", "What", "Why"]
    return table("Each stretch that was left out", columns, rows, wide=True, folded=True, caption=caption)
