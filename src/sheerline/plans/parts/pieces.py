"""A flat part divided into layers that will bend, and into pieces that fit a stock sheet, with their scarfs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon, affinity

from sheerline.constants import INCH as INCH_IN_METRES
from sheerline.construction import plywood
from sheerline.kinds.stock_sizes import INCH
from sheerline.kinds.stocks import Stock
from sheerline.plans.parts.flats import Flat
from sheerline.plans.parts.shapes import areas_of

SCARF_SLOPE = 8
"""A plywood scarf's length over its thickness."""

_SHORTEST_PIECE = 0.25
"""Metres. A joint is moved so as to leave no less beyond it."""
_SLIVER = 0.24
"""A piece is hard to scarf if it is nowhere so wide, m."""
_SHIFTS = (0.0, 0.07, 0.14, 0.21)
"""Shares of a sheet by which joints may be moved, to avoid slivers. Those of two layers then still lie apart."""
_MOST_SKEW = math.radians(15)
"""Between the face grain and the length of a panel that is bent."""
_SLACK = 1e-6


@dataclass(frozen=True)
class StockSheet:
    """In metres."""

    length: float
    width: float
    scarfed: bool
    """Whether its joints overlap; or else they are butted and welded."""


def stock_sheet(stock: Stock, system: str) -> StockSheet | None:
    """The usual sheet or plate of this stock; None if it is not sold so."""
    if stock.in_sheets:
        length, width = (96 * INCH_IN_METRES, 48 * INCH_IN_METRES) if system == INCH else (2.44, 1.22)
    elif stock.welded:
        length, width = (240 * INCH_IN_METRES, 72 * INCH_IN_METRES) if system == INCH else (6.0, 2.0)
    else:
        return None
    return StockSheet(length=length, width=width, scarfed=not stock.welded)


@dataclass(frozen=True, eq=False)
class Piece:
    """What is cut from one sheet. It lies where it does in its part, as that is drawn."""

    name: str
    """Its part's letter, then its number; with its layer after a stroke, and P or S if it is one of a pair."""
    flat: Flat
    layer: int
    thickness: float
    outline: Polygon
    joints: shapely.Geometry
    """The lines from which its scarfs are planed, to a feather at its edge."""
    turned_over: bool
    """Whether it is for the port side."""


def layers_of(flat: Flat, stock: Stock, system: str) -> tuple[float, ...]:
    """The thicknesses, in metres, of the lightest and then the fewest stock sheets that make it up and will bend."""
    return plywood.layers(flat.thickness, flat.panel.radius if flat.panel else math.inf, stock, system)


def pieces_of(flat: Flat, letter: str, layers: tuple[float, ...], sheet: StockSheet) -> list[Piece]:
    """The joints of each layer fall between those of the others."""
    pieces = []
    for layer, thickness in enumerate(layers, 1):
        scarf = SCARF_SLOPE * thickness if sheet.scarfed else 0.0
        outlines = _divided(flat, sheet, scarf, first_share=1 - (layer - 1) / len(layers))
        for number, outline in enumerate(outlines, 1):
            inner = outline.buffer(-10 * _SLACK)
            lines = [shapely.line_merge(other.boundary & inner) for other in outlines if other is not outline]
            # A neighbour that only meets it at a corner leaves a short line, which is no joint.
            joints = shapely.GeometryCollection([line for line in lines if line.length > 2.1 * scarf])
            name = f"{letter}{number}" + f"/{layer}" * (len(layers) > 1)
            pieces += [
                Piece(name + side, flat, layer, thickness, outline, joints, turned_over=side == " P")
                for side in (("",) if flat.count == 1 else (" S", " P"))
            ]
    return pieces


def turns_that_fit(outline: Polygon, sheet: StockSheet, bent: bool) -> list[float]:
    """The angles, in radians, through which a piece may be turned to lie on a sheet. A `bent` one keeps its grain."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))
    run, rise = corners[1] - corners[0]
    skew = (math.atan2(rise, run) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    turns = [0.0, *([-skew] if 1e-3 < abs(skew) < _MOST_SKEW else [])]
    turns += [] if bent else [turn + math.pi / 2 for turn in turns]

    def fits(turn: float) -> bool:
        left, bottom, right, top = affinity.rotate(outline, turn, (0, 0), use_radians=True).bounds
        return bool(right - left <= sheet.length + _SLACK and top - bottom <= sheet.width + _SLACK)

    return [turn for turn in turns if fits(turn)]


def _divided(flat: Flat, sheet: StockSheet, scarf: float, first_share: float) -> list[Polygon]:
    """From the left. The sheets run along a part; or up it, if it is not bent and that takes fewer pieces."""
    bent = flat.panel is not None
    pieces = _in_lengths(flat.outline, bent, sheet, scarf, first_share)
    if not bent and len(pieces) > 1:
        upright = [
            _transposed(each) for each in _in_lengths(_transposed(flat.outline), bent, sheet, scarf, first_share)
        ]
        pieces = min(pieces, upright, key=lambda way: (len(way), sum(each.envelope.area for each in way)))
    return sorted(pieces, key=lambda piece: (round(piece.bounds[0], 1), piece.bounds[1]))


def _transposed(shape: shapely.Geometry) -> shapely.Geometry:
    return shapely.transform(shape, np.fliplr)


def _in_lengths(
    outline: shapely.Geometry, bent: bool, sheet: StockSheet, scarf: float, first_share: float
) -> list[Polygon]:
    """Cut across into lengths; and each length that is too wide for a sheet, cut along."""
    left, bottom, right, top = outline.bounds
    shares = [first_share - shift for shift in _SHIFTS]

    def cut_along(length: Polygon) -> list[Polygon]:
        if turns_that_fit(length, sheet, bent):
            return [length]
        _, low, _, high = length.bounds
        return _with_fewest_slivers(
            [
                piece
                for start, end in _spans(low, high, sheet.width, scarf, share)
                for piece in areas_of(length & shapely.box(left, start, right, end))
            ]
            for share in shares
        )

    return _with_fewest_slivers(
        [
            piece
            for start, end in _spans(left, right, sheet.length, scarf, share)
            for length in areas_of(outline & shapely.box(start, bottom, end, top))
            for piece in cut_along(length)
        ]
        for share in shares
    )


def _with_fewest_slivers(ways: Iterable[list[Polygon]]) -> list[Polygon]:
    """Of some ways of dividing a part. A tip that lies wholly within a scarf is its neighbour's, and is dropped."""
    tried = []
    for way in ways:
        kept = [one for one in way if not any(other.area > one.area and (one - other).area < _SLACK for other in way)]
        slivers = sum(piece.buffer(-_SLIVER / 2).is_empty for piece in kept)
        if not slivers:
            return kept
        tried.append((slivers, kept))
    return min(tried, key=lambda each: (each[0], len(each[1])))[1]


def _spans(start: float, end: float, longest: float, scarf: float, first_share: float) -> list[tuple[float, float]]:
    """Stretches that cover a length and overlap by the scarf. The first is a share of the longest."""
    if end - start <= longest + _SLACK:
        return [(start, end)]
    joints = [start, *np.arange(start + first_share * longest - scarf, end - scarf - _SLACK, longest - scarf)]
    joints[-1] = min(joints[-1], end - _SHORTEST_PIECE)
    return [(low, high + scarf) for low, high in pairwise(joints)] + [(joints[-1], end)]
