"""IGES 5.3, with a B-spline surface (entity 128) for each surface."""

import re
from collections.abc import Iterable

import numpy as np

from sheerline import __version__
from sheerline.formats.export import one_line
from sheerline.geometry.nurbs import NurbsSurface

_UNITS = {"in": (1, "INCH"), "mm": (2, "MM"), "ft": (4, "FT"), "m": (6, "M")}
_DATE = "20000101.000000"
"""The format asks for a date. A fixed one lets the same boat give the same file."""


def iges_bytes(surfaces: list[NurbsSurface], name: str, unit: str, remark: str) -> bytes:
    """An IGES file with a rational B-spline surface (entity 128) for each of these."""
    title = one_line(name, 60).encode("ascii", "replace").decode()
    reach = max(float(np.abs(each.control).max()) for each in surfaces)
    flag, unit_name = _UNITS[unit]
    product, system = _hollerith(re.sub("[,;]", "", title) or "Hull"), _hollerith("Sheerline")
    heading = [  # the global section, in the standard's order
        *("1H,", "1H;"),  # the delimiters
        *(product, product, system, _hollerith(__version__)),  # product, file, sending system and its version
        *(32, 38, 6, 308, 15),  # bits in an integer; the greatest power and the digits of a single, and of a double
        *(product, 1.0, flag, _hollerith(unit_name)),  # product for the receiver, scale and unit
        *(1, 1.0, _hollerith(_DATE)),  # line weights, the greatest width, and when the file was made
        *(1e-7 * reach, reach),  # the resolution, and the greatest coordinate
        *("", "", 11, 0, _hollerith(_DATE)),  # author, firm, IGES 5.3, no drafting standard, when the model was made
    ]
    sections = {"S": [remark.encode("ascii", "replace").decode()[:72]], "G": _wrapped(heading, 72), "D": [], "P": []}
    for surface in surfaces:
        lines, entry = _wrapped(_parameters(surface), 64), len(sections["D"]) + 1
        label = surface.name.partition(",")[0].upper()[:8]
        for fields in (
            (128, len(sections["P"]) + 1, 0, 0, 0, 0, 0, 0, "00000000"),
            (128, 0, 0, len(lines), 0, "", "", label, 0),
        ):
            sections["D"].append("".join(f"{field:>8}" for field in fields))
        sections["P"] += [f"{line:<64}{entry:>8}" for line in lines]
    sections["T"] = ["".join(f"{letter}{len(lines):>7}" for letter, lines in sections.items())]
    records = (f"{line:<72}{letter}{k:>7}\n" for letter, lines in sections.items() for k, line in enumerate(lines, 1))
    return "".join(records).encode("ascii")


def _parameters(surface: NurbsSurface) -> list[object]:
    """Open, polynomial and not periodic. In the weights and the points, u runs fastest."""
    in_u, in_v, _ = surface.control.shape
    return [
        *(128, in_u - 1, in_v - 1, *surface.degrees, 0, 0, 1, 0, 0),
        *np.concatenate(surface.knots).tolist(),
        *[1.0] * (in_u * in_v),
        *surface.control.transpose(1, 0, 2).ravel().tolist(),
        *(0.0, 1.0, 0.0, 1.0),
    ]


def _hollerith(text: str) -> str:
    return f"{len(text)}H{text}"


def _real(value: float) -> str:
    """A real must have its point."""
    digits, mark, power = f"{value + 0.0:.12G}".partition("E")
    return f"{digits}{'' if '.' in digits else '.'}{mark}{power}"


def _wrapped(values: Iterable[object], width: int) -> list[str]:
    lines = [""]
    for value in values:
        word = f"{_real(value) if isinstance(value, float) else value},"
        if len(lines[-1]) + len(word) > width:
            lines.append("")
        lines[-1] += word
    return [*lines[:-1], f"{lines[-1][:-1]};"]
