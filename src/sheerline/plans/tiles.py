"""A pattern at full size, divided among small sheets with register marks, after a key that shows how they join."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from sheerline.geometry.mesh import Floats
from sheerline.plans.canvas import SMALL, Canvas, fitted, text_box
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.paper import MARGIN, PADDING, TITLE_HEIGHT
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes

_OVERLAP = 0.005
"""What is drawn beyond the register marks on each side, m."""
_MARK_RADIUS = 0.003


@dataclass(frozen=True, eq=False)
class Tile:
    name: str
    """Its row from the top, and its column from the left."""
    corner: Floats
    """The place in the pattern of its lower left register mark."""


def pitch_of(subject: Subject) -> Floats:
    """Between register marks, across and up: a round length, so that a rule can check the printer."""
    step = subject.tape.either(10, 1 / 2)
    return step * np.floor((np.array(subject.paper.room) - 2 * _OVERLAP) / step)


def tiles_of(pattern: Canvas, pitch: Floats) -> list[Tile]:
    """Only those on which something is drawn."""
    low, high = pattern.bounds()
    counts = np.ceil((high - low + 2 * _OVERLAP) / pitch).astype(int)
    origin = (low + high - counts * pitch) / 2
    ink = shapely.STRtree([line for lines in _lines(pattern).values() for line in lines])
    tiles = []
    for row, column in np.ndindex(*counts[::-1]):
        corner = origin + pitch * (column, counts[1] - 1 - row)
        if len(ink.query(shapely.box(*corner, *(corner + pitch)), "intersects")):
            tiles.append(Tile(f"{row + 1}-{column + 1}", corner))
    return tiles


def _lines(pattern: Canvas) -> dict[str, list[shapely.LineString]]:
    return {
        layer: [shapely.LineString(np.concatenate([curve, curve[:1]]) if closed else curve) for curve, closed in curves]
        for layer, curves in pattern.lines.items()
    }


def tiled_sheets(subject: Subject, pattern: Canvas, tiles: list[Tile]) -> Iterator[Sheet]:
    pitch, lines = pitch_of(subject), _lines(pattern)
    yield from _key(subject, pattern, tiles, pitch)
    first_mark = np.array([MARGIN + PADDING, MARGIN + TITLE_HEIGHT + PADDING]) + (subject.paper.room - pitch) / 2
    for tile in tiles:
        part, window = Canvas(), (*(tile.corner - _OVERLAP), *(tile.corner + pitch + _OVERLAP))
        for layer, curves in lines.items():
            part.shape(layer, shapely.GeometryCollection(list(shapely.clip_by_rect(curves, *window))))
        for layer, texts in pattern.texts.items():
            part.texts[layer] = [text for text in texts if shapely.box(*window).contains(shapely.box(*text_box(text)))]
        part.box("grid", *tile.corner, *(tile.corner + pitch))
        for mark in tile.corner + pitch * np.array([(0, 0), (1, 0), (0, 1), (1, 1)]):
            part.cross("register", mark, 1000 * _OVERLAP)
            part.shape("register", shapely.Point(mark).buffer(_MARK_RADIUS, quad_segs=6))
        page = Canvas(1.0, pattern.title)
        page.merge(part, first_mark - tile.corner)
        yield Sheet(page, to_scale=True, remark=f"tile {tile.name}")


def _key(subject: Subject, pattern: Canvas, tiles: list[Tile], pitch: Floats) -> list[Sheet]:
    tape, room = subject.tape, subject.paper.room
    how = notes(
        f"{len(tiles)} tiles, named by row and column",
        [
            f"Print at 100%. The register marks on each tile must be {tape.length(pitch[0])} apart across it and "
            f"{tape.length(pitch[1])} up it: measure both. Trim each tile along the grey line, lay its marks on "
            "those of its neighbours, and keep each row straight with a taut line. Blank tiles are not printed. "
            "Small errors add up, so check the whole against its ordinates in the plans."
        ],
        room[0] - 0.005,
    )

    def draw(scale: float) -> list[Canvas]:
        canvas = Canvas(scale)
        canvas.lines = {layer: list(curves) for layer, curves in pattern.lines.items() if layer != "dimensions"}
        for tile in tiles:
            canvas.box("grid", *tile.corner, *(tile.corner + pitch))
        for tile in tiles:
            canvas.label(tile.name, tile.corner + pitch / 2 - (0.0, canvas.mm(1.8)), size=SMALL, optional=True)
        return [canvas]

    (view,) = fitted(draw, subject.scales, (room[0], room[1] - how.size_on_paper[1] - 0.008))
    sheets = laid_out(pattern.title, [how, view], subject.paper, view.scale)
    return [Sheet(sheet.drawing, to_scale=True, remark="key to the tiles") for sheet in sheets]
