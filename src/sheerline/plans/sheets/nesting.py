"""Each stock sheet with the pieces that are cut from it, and a table of where they lie."""

import shapely

from sheerline.errors import Unavailable
from sheerline.plans.canvas import SMALL, Canvas, fitted
from sheerline.plans.layout import Sheet, in_rows, laid_out
from sheerline.plans.parts.nesting import KERF, Nest
from sheerline.plans.parts.pieces import SCARF_SLOPE
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, table

_WIDEST_VIEW = 0.130
"""Of one stock sheet on paper, m."""


def nesting_sheets(subject: Subject) -> list[Sheet]:
    nests, tape, room = subject.nests, subject.tape, subject.paper.room
    if not nests:
        raise Unavailable(f"Nothing of a {subject.view.specification.build.name} hull is cut from stock sheets.")
    sheet = nests[0].sheet
    views = fitted(
        lambda scale: [_drawn(subject, number, nest, scale) for number, nest in enumerate(nests, 1)],
        subject.scales,
        (_WIDEST_VIEW, room[1]),
        (sheet.length, sheet.width),
    )
    joints = (
        f"Each piece includes its scarfs, of {SCARF_SLOPE} times its thickness. Plane each from its dashed line to a "
        "feather at the edge, on opposite faces of the two pieces. The grain runs along the sheet."
    )
    how = [
        f"Sheets are {tape.length(sheet.length)} by {tape.length(sheet.width)}, and pieces are at least "
        f"{tape.length(KERF)} apart. A piece is named by its part's letter and its number from the left of that "
        "part's drawing; /2 is a second layer, and P and S are port and starboard.",
        joints if sheet.scarfed else "Pieces are butted and welded. Nothing is allowed for the weld's gap.",
        "By hand, cut each piece a little full from its place in the table, join the pieces, and mark the whole "
        "part from its ordinates. For a cutter, export the nesting as DXF and cut the layer CUT.",
    ]
    rows = [["Piece", "Of", "Stock", "From left", "From foot", "Length", "Width"]]
    for number, nest in enumerate(nests, 1):
        for nested in nest.pieces:
            left, bottom, right, top = nested.outline.bounds
            sizes = map(tape.figure, (left, bottom, right - left, top - bottom))
            rows.append([nested.piece.name, nested.piece.flat.name[-30:], str(number), *sizes])
    places = table("The rectangle round each piece", rows, room, worded=(0, 1), widest=0.04)
    return [
        *laid_out("Pieces", [notes("How to cut", how, 0.09), *places], subject.paper),
        *in_rows("Nesting", views, subject.paper, views[0].scale),
    ]


def _drawn(subject: Subject, number: int, nest: Nest, scale: float) -> Canvas:
    canvas = Canvas(scale)
    canvas.box("grid", 0.0, 0.0, nest.sheet.length, nest.sheet.width)
    for nested in nest.pieces:
        canvas.shape("cut", nested.outline)
        canvas.shape("joints", nested.joints)
    words = f"Stock sheet {number}: {subject.tape.thickness(nest.thickness)}, {nest.used_share:.0%} used"
    canvas.write(words, 0.0, nest.sheet.width + canvas.mm(2), size=0.8)
    for nested in nest.pieces:
        x, y = shapely.get_coordinates(shapely.maximum_inscribed_circle(nested.outline, 0.01))[0]
        canvas.label(nested.piece.name, (x, y - canvas.mm(1.8)), size=SMALL)
    return canvas
