"""Polar files: the grids of OpenCPN, qtVlm and the ORC data site, and Expedition's rows. Knots and degrees."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from sheerline import limits
from sheerline.errors import InputError
from sheerline.formats.text import decode
from sheerline.sailing.heavy_weather import VALIDATED_WIND

FORMATS = ("pol", "csv", "expedition", "orc")
BY_SUFFIX = {".pol": "pol", ".csv": "csv", ".txt": "expedition"}
ORC_ANGLES = (52.0, 60.0, 75.0, 90.0, 110.0, 120.0, 135.0, 150.0)

_LINE_BYTES = 1023
"""OpenCPN reads no longer line."""
_CORNER = re.compile(
    r"twa(\s*[\\/]\s*tws)?(?![a-z0-9])|tws\s*[\\/]\s*twa(?![a-z0-9])|tws(?=[\s;,]+\d)|(?=[;,\t]\s*\d)", re.IGNORECASE
)
"""What starts the heading of a grid: a label, or a blank cell."""
_STRONGEST_WIND = 70.0
"""Knots. Of a grid's two sides, the one that alone goes past this holds the angles, whatever its corner says."""
_CLOSEST_ANGLE = 25.0
_WIDEST_GAP = 10.0
"""Knots. Between winds further apart, such as a router's storm column and the last real one, nothing is known."""
_SLOWEST, _FASTEST = 0.05, 200.0
"""Knots. A slower speed stands for none, and a faster one is a mistake."""

Curve = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class KnownPolar:
    """For each true wind speed, in rising order, the angles and speeds at which she sails."""

    curves: Mapping[float, Curve]

    def in_wind(self, tws: float) -> tuple[list[float], list[float]]:
        """Angles and speeds, between the two nearest winds; none outside the file's winds, or in a wide gap."""
        if tws in self.curves:
            return [angle for angle, _ in self.curves[tws]], [speed for _, speed in self.curves[tws]]
        for low, high in pairwise(self.curves):
            if low < tws < high <= low + _WIDEST_GAP:
                one, other = np.array(self.curves[low]).T, np.array(self.curves[high]).T
                angles = np.union1d(one[0], other[0])
                angles = angles[(angles >= max(one[0, 0], other[0, 0])) & (angles <= min(one[0, -1], other[0, -1]))]
                share = (tws - low) / (high - low)
                speeds = (1 - share) * np.interp(angles, *one) + share * np.interp(angles, *other)
                return angles.tolist(), speeds.tolist()
        return [], []


def read_polar(data: bytes, name: str) -> KnownPolar:
    """Any of the formats, told apart by its contents."""
    if len(data) > limits.POLAR_BYTES:
        raise InputError(f"{name} is larger than the limit of {limits.POLAR_BYTES / 1e6:g} MB for a polar.")
    numbered = enumerate((line.replace('"', "").strip(" ") for line in decode(data, name).split("\n")), 1)
    lines = [(number, line) for number, line in numbered if line.strip(" \t;,") and line.lstrip()[0] not in "!#"]
    heads = [k for k, (_, line) in enumerate(lines) if _heads_a_grid(line, first=k == 0)]
    try:
        found = _grid(lines[heads[-1] :]) if heads else _rows(lines)
    except InputError as error:
        raise InputError(f"{name}, {error}") from None
    curves = {tws: tuple(sorted(found[tws].items())) for tws in sorted(found) if tws > 0 and found[tws]}
    if not curves:
        raise InputError(
            f"{name} holds no polar. It needs a grid under a row that starts with TWA\\TWS, or Expedition's rows."
        )
    if max(angle for curve in curves.values() for angle, _ in curve) < _CLOSEST_ANGLE:
        raise InputError(
            f"{name} has no angle at which a boat can sail, so its layout was not understood. Start a grid's heading "
            "with TWA\\TWS if it lists the winds, or with TWS\\TWA if it lists the angles."
        )
    return KnownPolar(curves)


def _heads_a_grid(line: str, first: bool) -> bool:
    """A blank corner counts only in the first line. Expedition's labels name the boat speed."""
    corner = _CORNER.match(line if first and line[0] == "\t" else line.lstrip())
    return corner is not None and (first or bool(corner[0])) and "bsp" not in line.casefold()


def _separator(line: str) -> str | None:
    """Blanks, if there is no other. A comma with no space beside it, in a line of blanks, is a decimal comma."""
    marks = [mark for mark in ";\t" if mark in line.strip()]
    if marks:
        return marks[0]
    return "," if "," in line and not re.search(r"\w +\d", line) else None


def _numbers(cells: Sequence[str], line: int) -> list[float | None]:
    values: list[float | None] = []
    for cell in cells:
        text = re.sub(r"(°|º|deg|kts?|kn)$", "", cell.strip().casefold()).replace(",", ".")
        try:
            value = float(text) if text else None
        except ValueError:
            value = math.nan
        if value is not None and not 0 <= value <= 360:
            raise InputError(f"line {line}: {cell.strip()[:30]!r} is not a speed or an angle. Mend it, or remove it.")
        values.append(value)
    while values and values[-1] is None:
        values.pop()
    return values


def _grid(lines: list[tuple[int, str]]) -> dict[float, dict[float, float]]:
    """With the winds across and the angles down, or the other way about."""
    (first, head), *body = lines
    says_winds_down = head.lstrip().casefold().startswith("tws")
    head = _CORNER.sub("twa", head, count=1)
    separator = _separator(head)
    listed = _numbers(head.split(separator)[1:], first)
    across = [value for value in listed if value is not None]
    if not across or len(set(across)) < len(listed):
        raise InputError(f"line {first}: the heading must list each wind speed, or each angle, once after its corner.")
    cells = []
    for number, line in body:
        down, *speeds = _numbers(line.split(separator), number)
        if down is None or len(speeds) > len(across) or (separator is None and len(speeds) < len(across)):
            raise InputError(
                f"line {number}: give {'a wind' if says_winds_down else 'an angle'}, then one speed for each of the "
                f"{len(across)} {'angles' if says_winds_down else 'winds'}."
            )
        cells += [(down, value, speed, number) for value, speed in zip(across, speeds, strict=False)]
    angles_across = max(across) > _STRONGEST_WIND
    angles_down = any(down > _STRONGEST_WIND for down, *_ in cells)
    winds_down = says_winds_down if angles_across == angles_down else angles_across
    found: dict[float, dict[float, float]] = {}
    for down, value, speed, number in cells:
        wind, angle = (down, value) if winds_down else (value, down)
        _add(found.setdefault(wind, {}), angle, speed, number)
    return found


def _rows(lines: list[tuple[int, str]]) -> dict[float, dict[float, float]]:
    found: dict[float, dict[float, float]] = {}
    for number, line in lines:
        if not found and not line.lstrip()[0].isdigit():
            continue  # a title, or the labels of the columns
        wind, *pairs = _numbers([cell for cell in line.split(_separator(line)) if cell.strip()], number)
        if wind is None or not pairs or len(pairs) % 2 or wind in found:
            raise InputError(
                f"line {number}: give a new wind speed, then pairs of angle and boat speed. "
                "If this is a grid, start its heading with TWA\\TWS."
            )
        found[wind] = {}
        for angle, speed in zip(pairs[::2], pairs[1::2], strict=True):
            _add(found[wind], angle or 0.0, speed, number)
    return found


def _add(curve: dict[float, float], angle: float, speed: float | None, line: int) -> None:
    """Programs write 0, or a trifle more, where she cannot sail or where nothing is known."""
    if speed is not None and speed >= _SLOWEST:
        if speed > _FASTEST:
            raise InputError(f"line {line}: {speed:g} knots is no boat's speed. Check the columns.")
        curve.setdefault(min(angle, 360 - angle), speed)


def polar_text(sailing: Mapping[str, Any], form: str) -> str:
    """The ``sailing`` section as the text of a file. Where she cannot sail, it says 0.0."""
    rows = {wind: k for k, wind in enumerate(sailing["tws"])}
    columns = {round(min(abs(angle) % 360, 360 - abs(angle) % 360), 6): k for k, angle in enumerate(sailing["twa"])}
    curves = {
        wind: {0.0: None} | {angle: sailing["speed"][rows[wind]][columns[angle]] for angle in sorted(columns)}
        for wind in sorted(rows)
    }
    if form == "expedition":
        caution = f". Above {VALIDATED_WIND:g} knots of wind these are figures to plan on, and no prediction."
        comment = "!Expedition polar" + (caution if max(rows) > VALIDATED_WIND else "")  # the grids allow no comment
        return comment + "\n" + "".join(_expedition_row(sailing, rows[w], w, curves[w]) for w in curves)
    if form == "orc" and any(wind % 1 for wind in curves):
        raise InputError("The ORC data site reads whole knots only. Give whole numbers after --tws.")
    lines = [["twa/tws" if form == "orc" else "TWA\\TWS", *(f"{wind:g}" for wind in curves)]]
    lines += [[f"{angle:g}", *(_speed(c[angle]) for c in curves.values())] for angle in sorted({0.0, *columns})]
    if form == "orc":
        lines[1] = ["0"] * len(lines[0])
    texts = [("\t" if form == "pol" else ";").join(line) + "\n" for line in lines]
    if max(map(len, texts)) > _LINE_BYTES:
        raise InputError(f"{len(curves)} wind speeds make a line longer than OpenCPN can read. Give fewer.")
    return "".join(texts)


def _expedition_row(sailing: Mapping[str, Any], k: int, wind: float, curve: Mapping[float, float | None]) -> str:
    """Every angle of the grid, with the best beat and run among them, so that each row has as many pairs."""
    pairs = dict(curve)
    for leg, spare in (("beat", 1.0), ("run", 179.0)):
        angle, speed = round(sailing[f"{leg}_angle"][k] or spare, 1), sailing[f"{leg}_speed"][k]
        while angle in pairs:
            angle = round(angle + (0.1 if leg == "beat" else -0.1), 1)
        pairs[angle] = speed
    return "\t".join([f"{wind:g}", *(f"{angle:g}\t{_speed(pairs[angle])}" for angle in sorted(pairs))]) + "\n"


def _speed(knots: float | None) -> str:
    return f"{knots:.2f}" if knots and knots >= 0.005 else "0.0"
