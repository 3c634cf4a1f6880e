"""The general arrangement: her spaces, bulkheads, houses and cockpit, in profile and in plan."""

import numpy as np

from sheerline.construction import slicing as cut
from sheerline.construction.accommodation import Placed
from sheerline.plans.canvas import Canvas
from sheerline.plans.layout import Sheet
from sheerline.plans.sheets.fittings import draw_fittings, fittings_of, name_fittings
from sheerline.plans.sheets.outlines import profile_over_plan, view_with_tables
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, table


def arrangement_sheets(subject: Subject) -> list[Sheet]:
    view, tape, room = subject.view, subject.tape, subject.paper.room
    spaces, fittings, shape = view.arrangement.spaces, fittings_of(subject), view.shape
    solids = [*shape.deckhouses, *([shape.cockpit] if shape.cockpit else [])]

    def draw(scale: float) -> Canvas:
        canvas, centreline = profile_over_plan(subject, scale)
        for x in view.specification.framing.bulkhead_places:
            low, high, half = (view.survey.at(field, x) for field in (cut.LOW, cut.HIGH, cut.HALF))
            canvas.curves("outline", [[(-x, low), (-x, high)], [(-x, centreline - half), (-x, centreline + half)]])
        draw_fittings(canvas, fittings, centreline)
        for space in spaces:
            layer = "spaces" if space.fits else "caution"
            canvas.box(layer, -space.aft, space.floor, -space.fore, space.floor + space.height)
            canvas.line(layer, _footprint(space) + np.array([0.0, centreline]), closed=True)
        for number, space in enumerate(spaces, 1):
            canvas.label(str(number), _footprint(space).mean(axis=0) + np.array([0.0, centreline]), size=0.8)
        for solid in solids:
            middle = (solid.fore + solid.aft) / 2
            canvas.label(solid.name[:1].upper() + solid.name[1:30], (-middle, solid.top(middle)))
        name_fittings(canvas, fittings)
        return canvas

    tables = []
    if spaces:
        rows = [
            [
                f"{number}. {space.name}",
                *map(tape.figure, (space.fore, space.aft, space.floor, max(space.clear_height, 0.0))),
                "yes" if space.fits else "NO",
            ]
            for number, space in enumerate(spaces, 1)
        ]
        header = ["Space", "From", "To", "Floor", "Clear height", "Fits"]
        tables += table("Spaces", [header, *rows], (room[0], 0.25 * room[1]), widest=0.05)
    if solids:
        rows = [
            [solid.name, *map(tape.figure, (solid.fore, solid.aft, 2 * solid.lower[..., 1].max()))] for solid in solids
        ]
        tables += table("On deck", [["Part", "From", "To", "Width"], *rows], room, widest=0.05)
    remarks = [
        "Heavy lines across her are watertight bulkheads. From and To are measured aft from the stem head.",
        "Each space is the room that a person needs there, and not its joinery. One that does not fit is red."
        if spaces
        else "Her file lists no berths or other spaces. Add [[spaces]] to have them checked and drawn.",
    ]
    tables.append(notes("Notes", remarks, 0.075))
    return view_with_tables(subject, "General arrangement", draw, tables)


def _footprint(space: Placed) -> np.ndarray:
    fore, aft = space.across(space.fore), space.across(space.aft)
    return -np.array([(space.fore, fore[0]), (space.aft, aft[0]), (space.aft, aft[1]), (space.fore, fore[1])])
