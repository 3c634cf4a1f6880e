"""Her motions in each condition and round the compass, her RAOs, and the spectra behind them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from sheerline.analysis.result import Analysis
from sheerline.analysis.sections.seakeeping import ACCELERATION, FORCE_RAO, FREQUENCY, HEAVE_RAO, HOURLY, SECTION
from sheerline.analysis.view import view_of
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, table
from sheerline.report.charts import axis, chart, line, polar_chart, polar_line, scaled, unit_text
from sheerline.seakeeping.sea_conditions import Conditions
from sheerline.seakeeping.seaway import Seaway
from sheerline.seakeeping.vessel import PITCH, ROLL
from sheerline.units import ANGLE, FORCE, LENGTH, NUMBER, SPEED, TIME, Dimension, System

SHOWN = tuple(measure.name for measure in SECTION.measures if measure.kind != "number")

_MOST_CURVES = 8
_MOST_ROWS = 1000
_PERCENT = Dimension("percentage", "%")
_DENSITY = Dimension("spectral density", "m2 s")
_ANGLE_DENSITY = Dimension("spectral density", "deg2 s")


def blocks(analysis: Analysis) -> list[Block]:
    result, system, view = analysis["seakeeping"], analysis.boat.units, view_of(analysis)
    shown: list[Block] = []
    if (found := view.motions) is not None:
        shown += [_conditions(result, system), *_polars(analysis), _places(result)]
        shown += [_wave_spectra(analysis), _motion_spectra(found, _sea_names(analysis))]
    if result["heave_rao"] is not None:
        shown += [*_raos(analysis), _rao_table(result, system)]
    return shown


def _some(count: int) -> list[int]:
    """The numbers of as many curves as can be told apart."""
    return np.linspace(0, count - 1, min(count, _MOST_CURVES)).round().astype(int).tolist()


def _sea_names(analysis: Analysis) -> list[str]:
    sea, under_sail = view_of(analysis).seas, view_of(analysis).has_rig
    heights = [f"{one.height / LENGTH.scale(analysis.boat.units):.2g}" for one in sea.spectra]
    unit = unit_text(LENGTH, analysis.boat.units)
    return [
        f"{wind:.3g} kn, {height} {unit}" if under_sail else f"{height} {unit}, {one.peak_period:.2g} s"
        for wind, height, one in zip(sea.tws, heights, sea.spectra, strict=True)
    ]


def _conditions(result: dict[str, Any], system: System) -> Block:
    by_sea = {
        "tws": Column("Wind", SPEED, 1),
        "wave_height": Column("Waves", LENGTH, 2, "Significant height."),
        "peak_period": Column("Period", TIME, 1, "Of the spectrum's peak."),
    }
    by_condition = {
        "speed": Column("Speed", SPEED, 1),
        "heel": Column("Heel", ANGLE, 0),
        "heave": Column("Heave", LENGTH, 2),
        "pitch": Column("Pitch", ANGLE, 1),
        "roll": Column("Roll", ANGLE, 1),
        "helm_acceleration": Column("At helm", ACCELERATION, 2, "Vertical acceleration, as a root mean square."),
        "wetness_rate": Column("Wet bow", HOURLY, 0),
        "slamming_rate": Column("Slams", HOURLY, 0),
        "added_resistance": Column("Added drag", FORCE, 0, "By strip theory."),
        "delft_added_resistance": Column("Delft", FORCE, 0, "Added drag by the regression that the VPP uses."),
    }
    rows = [
        (*(result[name][i] for name in by_sea), angle, *(result[f"{name}_by_condition"][i][j] for name in by_condition))
        for i in range(len(result["tws"]))
        for j, angle in enumerate(result["twa"])
    ]
    columns = [*by_sea.values(), Column("Angle", ANGLE), *by_condition.values()]
    shares = ", ".join(f"{share:.0%}" for share in result["occurrence"][:_MOST_CURVES])
    weights = (
        f" The averages weight the seas by {shares}." if 1 < len(set(result["occurrence"])) <= _MOST_CURVES else ""
    )
    caption = f"Heave, pitch and roll are significant amplitudes. Waves come from the wind's angle.{weights}"
    return table("Motions in each condition", columns, rows, system, caption=caption, wide=True)


def _polars(analysis: Analysis) -> list[Block]:
    view, names = view_of(analysis), _sea_names(analysis)
    angles, drawn = np.arange(40.0 if view.has_rig else 0.0, 181.0, 10.0), _some(len(names))
    helm = view.places.points[:1]
    around = view.motions_at(angles.tolist(), drawn)

    def polar(title: str, dimension: Dimension, figure: Callable[[Seaway], float], caption: str) -> Figure:
        family = zip(drawn, around.table(figure), palette.ramp(len(drawn)), strict=True)
        traces = [polar_line(angles, values, names[k], colour) for k, values, colour in family]
        return Figure(title, polar_chart(traces, unit_text(dimension), height=420), caption)

    how = "at the speed and heel that she makes there" if view.has_rig else "at the stated speed and heel"
    return [
        polar("Significant pitch", ANGLE, lambda s: math.degrees(s.significant[PITCH]), f"By the waves' angle, {how}."),
        polar("Significant roll", ANGLE, lambda s: math.degrees(s.significant[ROLL]), "About her steady heel."),
        polar("Acceleration at the helm", ACCELERATION, lambda s: s.accelerations(helm)[0], "Vertical, as an RMS."),
    ]


def _places(result: dict[str, Any]) -> Block:
    columns = [Column("Vertical", ACCELERATION, 2), Column("Sideways", ACCELERATION, 2), Column("Seasick", _PERCENT, 1)]
    sick = [None if share is None else 100 * share for share in result["seasickness_by_place"]]
    values = (result["acceleration_by_place"], result["sideways_acceleration_by_place"], sick)
    caption = "RMS accelerations, and the share of people who are sick within two hours, averaged over the conditions."
    return table("Comfort aboard", ["Place", *columns], zip(result["places"], *values, strict=True), caption=caption)


def _wave_spectra(analysis: Analysis) -> Figure:
    spectra, names = view_of(analysis).seas.spectra, _sea_names(analysis)
    drawn, peaks = _some(len(spectra)), [one.peak for one in spectra]
    frequencies = np.geomspace(0.4 * min(peaks), 2 * max(peaks), 200)
    family = zip(drawn, palette.ramp(len(drawn)), strict=True)
    traces = [line(frequencies, spectra[k].density(frequencies), names[k], colour) for k, colour in family]
    kind = "Bretschneider" if spectra[0].peakedness == 1 else "JONSWAP"
    figure = chart(traces, axis("Wave frequency", FREQUENCY), axis("Density", _DENSITY))
    return Figure("Wave spectra", figure, f"{kind}. The area under each is a sixteenth of its height squared.")


def _motion_spectra(found: Conditions, names: list[str]) -> Figure:
    row = int(np.argmax([one.height for one in found.seas.spectra]))
    traces = []
    for column, colour in zip(_some(len(found.twa)), palette.SERIES, strict=False):
        if (seaway := found.seaways[row][column]) is not None:
            for name, mode, dash in (("Pitch", PITCH, "solid"), ("Roll", ROLL, "dash")):
                frequencies, density = seaway.spectrum(mode)
                label = f"{name}, {found.twa[column]:g}°"
                traces.append(line(frequencies, density * math.degrees(1) ** 2, label, colour, dash=dash))
    figure = chart(traces, axis("Wave frequency", FREQUENCY), axis("Density", _ANGLE_DENSITY))
    return Figure("Spectra of pitch and roll", figure, f"In the highest sea: {names[row]}.")


def _raos(analysis: Analysis) -> list[Block]:
    result, stated = analysis["seakeeping"], analysis.boat.seakeeping
    order, drawn = np.argsort(result["wave_lengths"]), _some(len(result["headings"]))
    lengths = np.array(result["wave_lengths"])[order]
    ratios = lengths / view_of(analysis).vessel.length
    ticks = [0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 1000]
    along = axis("Wave length over waterline length", type="log", tickvals=ticks)
    marks = {"mode": "lines+markers"} if len(lengths) < 12 else {}

    def plot(title: str, key: str, scale: Any, label: str, dimension: Dimension, caption: str) -> Figure:
        traces = [
            line(ratios, scaled(np.array(result[key][k])[order] * scale), f"{result['headings'][k]:g}°", colour) | marks
            for k, colour in zip(drawn, palette.SERIES, strict=False)
        ]
        return Figure(title, chart(traces, along, axis(label, dimension, rangemode="tozero"), showlegend=True), caption)

    state = f"At {stated.speed:.3g} knots and {stated.heel:.3g}° of heel. 180° is head seas, and 90° from port."
    slope = "1 follows the wave's slope."
    return [
        plot("Heave RAO", "heave_rao", 1.0, "Heave over amplitude", HEAVE_RAO, state),
        plot("Pitch RAO", "pitch_rao", lengths / 360, "Pitch over wave slope", NUMBER, slope),
        plot("Roll RAO", "roll_rao", lengths / 360, "Roll over wave slope", NUMBER, f"{slope} Sails do not damp it."),
        plot(
            "Added resistance",
            "added_resistance_rao",
            1.0,
            "Over amplitude squared",
            FORCE_RAO,
            "From ahead of the beam.",
        ),
    ]


def _rao_table(result: dict[str, Any], system: System) -> Block:
    names = [f"{motion}_{part}" for motion in ("heave", "pitch", "roll") for part in ("rao", "phase")]
    measures = [m for m in SECTION.measures if m.name in ("encounter_frequency", *names, "added_resistance_rao")]
    columns = [Column("Heading", ANGLE), Column("Wave length", LENGTH)]
    columns += [Column(m.label, m.dimension, 0 if m.dimension == ANGLE else None, m.meaning) for m in measures]
    rows = [
        (heading, length, *(result[m.name][i][j] for m in measures))
        for i, heading in enumerate(result["headings"])
        for j, length in enumerate(result["wave_lengths"])
    ]
    caption = f"The first {_MOST_ROWS:,} waves; --json gives them all." if len(rows) > _MOST_ROWS else ""
    return table("RAOs and their phases", columns, rows[:_MOST_ROWS], system, caption=caption, wide=True, folded=True)
