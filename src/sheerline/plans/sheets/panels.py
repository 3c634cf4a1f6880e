"""Each flat part, with its joints and the ordinates by which it is marked out by hand."""

import shapely

from sheerline.errors import Unavailable
from sheerline.formats.export.plans import verdict
from sheerline.geometry.panels import STRAIN_LIMIT
from sheerline.plans.canvas import SMALL, Canvas, fitted
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.parts.flats import BULKHEADS, Flat
from sheerline.plans.parts.pieces import SCARF_SLOPE
from sheerline.plans.parts.shapes import enclosed
from sheerline.plans.sheets.marking_out import MarkedOut
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, stacked

_HOW = (
    "Join the pieces into a blank, and strike a baseline along it. Measure each point along from the cross, and "
    "square up. Join the points in order, through a batten where the edge curves.",
    "Parts are seen from outside, with the bow to the right, and are to the outside of the skin. Cut a little full, "
    "and trim on the frames. Marks named F show where frames stand; the red line is the DWL.",
)


def marked_flats(subject: Subject) -> list[Flat]:
    """Bulkheads are marked out from the sheets of frames."""
    return [flat for flat in subject.flats if flat.heading != BULKHEADS]


def marked_out(subject: Subject, flat: Flat) -> MarkedOut:
    return MarkedOut(enclosed(flat.panel.outline) if flat.panel else flat.outline, subject.tape)


def panel_sheets(subject: Subject) -> list[Sheet]:
    flats, room = marked_flats(subject), subject.paper.room
    if not flats:
        raise Unavailable("She is round-bilged and has no transom, so no part of her skin lies flat.")
    title = "Panels" if any(flat.panel and flat.panel.lengthwise for flat in flats) else "Transom"
    marks = {flat: marked_out(subject, flat) for flat in flats}
    views = fitted(
        lambda scale: [_drawn(subject, flat, marks[flat], scale) for flat in flats],
        subject.scales,
        (room[0], 0.62 * room[1]),
        (max(each.length for each in marks.values()), 0.0),
    )
    how = list(_HOW)
    if subject.has_sheet_skin:
        scarfs = f"Dashed pairs of lines bound the scarfs of the first layer, which slope 1 in {SCARF_SLOPE}."
        how.append(scarfs if subject.view.specification.build.skin.in_sheets else "Dashed lines are butt welds.")
    blocks = [notes("How to mark out a panel", how, room[0] - 0.005)]
    for flat, view in zip(flats, views, strict=True):
        blocks += _together([view, *_figures(subject, flat, marks[flat])], room[1])
    return laid_out(title, blocks, subject.paper, views[0].scale)


def _together(blocks: list[Canvas], height: float) -> list[Canvas]:
    """As one block if they fit on a sheet, so that no other part's figures come between them."""
    whole = stacked(blocks, gap=0.003)
    return [whole] if whole.size_on_paper[1] <= height else blocks


def part_title(subject: Subject, flat: Flat) -> str:
    layers = " + ".join(map(subject.tape.thickness, subject.layers.get(flat, (flat.thickness,))))
    count = "make one" if flat.count == 1 else "make two, one turned over"
    return f"{subject.flats[flat]}. {flat.name[-40:]}: {layers}; {count}"


def draw_part(canvas: Canvas, subject: Subject, flat: Flat) -> None:
    """Its outline, with the frames and the DWL that cross it."""
    canvas.shape("cut", flat.outline)
    if (panel := flat.panel) is None:
        return
    canvas.curves("design waterline", panel.marks(2, 0.0))
    for frame in subject.frames if panel.lengthwise else ():
        for mark in panel.marks(0, frame.x):
            canvas.line("longitudinals", mark)
            canvas.label(frame.name, mark[mark[:, 1].argmax()], "top", SMALL, optional=True)


def _drawn(subject: Subject, flat: Flat, marked: MarkedOut, scale: float) -> Canvas:
    canvas = Canvas(scale)
    draw_part(canvas, subject, flat)
    marked.draw(canvas)
    pieces = [piece for piece in subject.pieces if piece.flat is flat and piece.layer == 1 and not piece.turned_over]
    edges = shapely.union_all([piece.outline.boundary for piece in pieces])
    canvas.shape("joints", edges & flat.outline.buffer(-1e-4))
    for piece in pieces if len(pieces) > 1 else ():
        canvas.label(piece.name.removesuffix(" S"), shapely.get_coordinates(piece.outline.point_on_surface())[0])
    canvas.heading(part_title(subject, flat))
    return canvas


def _figures(subject: Subject, flat: Flat, marked: MarkedOut) -> list[Canvas]:
    room, letter, tape = subject.paper.room, subject.flats[flat], subject.tape
    blocks = marked.tables(letter, room)
    for number, opening in enumerate(flat.openings, 1):
        corners = shapely.get_coordinates(opening.simplify(0.001).exterior)[:-1] - marked.origin
        blocks += marked.table(f"{letter}, opening {number}", corners, room) if len(corners) else []
    if flat.panel and flat.panel.lengthwise and flat in subject.layers and subject.stock_of(flat).in_sheets:
        said = verdict(flat.panel, tape.system)
        blocks.append(notes("", [said], room[0] - 0.005))
        if flat.panel.strain > STRAIN_LIMIT or max(subject.layers[flat]) > flat.panel.thickest + 1e-6:
            subject.warnings.append(f"Panel {letter}, {flat.name.lower()}. {said}")
    return blocks
