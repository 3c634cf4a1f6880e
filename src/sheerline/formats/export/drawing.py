"""A drawing in layers, written at full size as DXF and to scale as SVG."""

import io
from dataclasses import dataclass, field
from typing import Literal, NamedTuple
from xml.sax.saxutils import escape

import numpy as np

from sheerline.formats.export import UNITS
from sheerline.geometry.mesh import Floats

Anchor = Literal["start", "middle", "end"]
SHARE_LEFT_OF_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}

LETTER = 0.003
"""The height of plain text, on paper. Like every length here, it is in metres."""

_MARGIN = 0.012
"""Round the drawing, on paper."""
_LETTER_WIDTH = 0.8
"""Over its height: a generous mean, for leaving room."""
CAPITAL = 0.72
"""Of a font's size."""


class _Pen(NamedTuple):
    colour: str
    autocad_colour: int
    width: float
    """On paper, in millimetres."""
    dash: float = 0.0
    """Likewise; 0 for a solid line. In DXF every line is solid."""


PENS = {
    "grid": _Pen("#999999", 8, 0.13),
    "stations": _Pen("#333333", 7, 0.25),
    "waterlines": _Pen("#1f6fb2", 5, 0.25),
    "buttocks": _Pen("#2b8a4b", 3, 0.25),
    "diagonals": _Pen("#a3499b", 6, 0.25),
    "design waterline": _Pen("#c8372d", 1, 0.35),
    "appendages": _Pen("#666666", 8, 0.25),
    "hidden": _Pen("#666666", 8, 0.18, dash=1.6),
    "longitudinals": _Pen("#2b8a4b", 3, 0.13),
    "spaces": _Pen("#1f6fb2", 5, 0.3),
    "fittings": _Pen("#a3499b", 6, 0.3),
    "joints": _Pen("#b35c00", 30, 0.2, dash=1.0),
    "dimensions": _Pen("#333333", 7, 0.13),
    "register": _Pen("#000000", 7, 0.13),
    "caution": _Pen("#c8372d", 1, 0.35),
    "cut": _Pen("#000000", 7, 0.35),
    "outline": _Pen("#000000", 7, 0.5),
    "panels": _Pen("#000000", 7, 0.5),
    "labels": _Pen("#000000", 7, 0.18),
    "title": _Pen("#000000", 7, 0.35),
}
_DXF_UNITS = {"in": 1, "ft": 2, "mm": 4, "m": 6}


@dataclass(frozen=True)
class Text:
    """Words on a drawing."""

    words: str
    x: float
    y: float
    """Of its baseline."""
    height: float
    anchor: Anchor


@dataclass
class Drawing:
    """At full size, with y upward. `scale` is full size over size on paper."""

    title: str
    scale: float
    lines: dict[str, list[tuple[Floats, bool]]] = field(default_factory=dict)
    texts: dict[str, list[Text]] = field(default_factory=dict)

    @property
    def letter(self) -> float:
        return LETTER * self.scale

    def line(self, layer: str, points: Floats | list[tuple[float, float]], closed: bool = False) -> None:
        curve = np.asarray(points, dtype=np.float64)
        curve = curve[np.linalg.norm(np.diff(curve, axis=0, prepend=np.inf), axis=1) > 1e-9 * self.scale]
        if closed and np.linalg.norm(curve[0] - curve[-1]) <= 1e-9 * self.scale:
            curve = curve[:-1]
        if len(curve) > 1:
            self.lines.setdefault(layer, []).append((curve, closed))

    def text(
        self, words: str, x: float, y: float, anchor: Anchor = "start", size: float = 1.0, layer: str = "labels"
    ) -> None:
        self.texts.setdefault(layer, []).append(Text(words, float(x), float(y), size * self.letter, anchor))

    def bounds(self) -> tuple[Floats, Floats]:
        points = [curve for curves in self.lines.values() for curve, _ in curves]
        for text in (text for texts in self.texts.values() for text in texts):
            width = _LETTER_WIDTH * text.height * len(text.words)
            left = text.x - width * SHARE_LEFT_OF_ANCHOR[text.anchor]
            points.append(np.array([(left, text.y), (left + width, text.y + text.height)]))
        return np.concatenate(points).min(axis=0), np.concatenate(points).max(axis=0)

    def layers(self) -> list[str]:
        return [layer for layer in PENS if layer in self.lines or layer in self.texts]


def svg_bytes(drawing: Drawing, margin_on_paper: float = _MARGIN) -> bytes:
    """In millimetres of paper, with a group for each layer."""
    (low, high), margin = drawing.bounds(), margin_on_paper * drawing.scale
    corner, size = np.array([low[0] - margin, high[1] + margin]), 1000 / drawing.scale
    width, height = (high - low + 2 * margin) * size
    rows = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" '
        f'width="{width:.2f}mm" height="{height:.2f}mm" viewBox="0 0 {width:.2f} {height:.2f}" '
        'font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round">',
        f"<title>{escape(drawing.title)}</title>",
        f'<rect width="{width:.2f}" height="{height:.2f}" fill="#ffffff"/>',
    ]
    for layer in drawing.layers():
        colour, _, pen, dash = PENS[layer]
        dashes = f' stroke-dasharray="{dash} {dash / 2}"' if dash else ""
        rows.append(
            f'<g id="{layer.replace(" ", "-")}" inkscape:groupmode="layer" inkscape:label="{layer}" '
            f'fill="none" stroke="{colour}" stroke-width="{pen}"{dashes}>'
        )
        for curve, closed in drawing.lines.get(layer, ()):
            points = " ".join(f"{x:.3f},{y:.3f}" for x, y in ((curve - corner) * (size, -size)).tolist())
            rows.append(f'<{"polygon" if closed else "polyline"} points="{points}"/>')
        rows += [
            f'<text x="{(text.x - corner[0]) * size:.2f}" y="{(corner[1] - text.y) * size:.2f}" stroke="none" '
            f'fill="{colour}" font-size="{text.height * size / CAPITAL:.2f}" text-anchor="{text.anchor}">'
            f"{escape(text.words)}</text>"
            for text in drawing.texts.get(layer, ())
        ]
        rows.append("</g>")
    return "\n".join([*rows, "</svg>", ""]).encode("utf-8", "replace")


def dxf_bytes(drawing: Drawing, unit: str) -> bytes:
    """The drawing at full size in this unit, as DXF."""
    import ezdxf
    from ezdxf.enums import TextEntityAlignment as Alignment
    from ezdxf.filemanagement import new

    size, (low, high) = 1 / UNITS[unit], drawing.bounds()
    alignments = {"start": Alignment.LEFT, "middle": Alignment.CENTER, "end": Alignment.RIGHT}
    # Without the time of day and random identifiers, the same boat gives the same file.
    before, ezdxf.options.write_fixed_meta_data_for_testing = ezdxf.options.write_fixed_meta_data_for_testing, True
    try:
        document = new("R2010", units=_DXF_UNITS[unit])
        space = document.modelspace()
        for layer in drawing.layers():
            name = layer.upper().replace(" ", "_")
            document.layers.add(name, color=PENS[layer].autocad_colour, lineweight=round(100 * PENS[layer].width))
            for curve, closed in drawing.lines.get(layer, ()):
                points = ((curve * size).round(7) + 0.0).tolist()
                space.add_lwpolyline(points, format="xy", close=closed, dxfattribs={"layer": name})
            for text in drawing.texts.get(layer, ()):
                entity = space.add_text(
                    _without_cad_codes(text.words), height=text.height * size, dxfattribs={"layer": name}
                )
                entity.set_placement((text.x * size, text.y * size), align=alignments[text.anchor])
        space.reset_extents((*(low * size), 0.0), (*(high * size), 0.0))
        document.set_modelspace_vport(size * max((high - low) * (0.65, 1.1)), tuple(size * (low + high) / 2))
        for kind in sorted(document.entitydb.dxf_types_in_use()):  # ezdxf would add them in a set's order
            document.classes.add_class(kind)
        stream = io.StringIO()
        document.write(stream)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode("utf-8", "replace")


def _without_cad_codes(words: str) -> str:
    """Without what CAD programs take for codes and fields."""
    return words.replace("\\", "/").replace("%%", "% %").replace("%%", "% %").replace("%<", "% <").replace("^", "^ ")
