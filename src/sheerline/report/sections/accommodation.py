"""Her spaces in plan and profile."""

from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.construction import slicing as cut
from sheerline.construction.accommodation import Placed
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, Prose, table
from sheerline.report.cells import verdict
from sheerline.report.layout import Layout
from sheerline.units import LENGTH

SHOWN = ("spaces",)

_COLOURS = {
    **dict.fromkeys(("berth", "double-berth", "seat"), palette.BLUE),
    **{"galley": palette.ORANGE, "head": palette.TEAL, "navigation": palette.PURPLE, "locker": palette.GOLD},
    **{"keel-trunk": palette.MUTED, "cockpit": palette.GREEN},
}


def blocks(analysis: Analysis) -> list[Block]:
    spaces = analysis["accommodation.spaces"]
    if not spaces:
        return [Prose("List berths, a galley and the rest as [[spaces]] to have them checked and drawn.", "muted")]
    rows = [
        [
            f"{number}. {space['name']}",
            *(space[key] for key in ("fore", "aft", "floor", "height", "clear_height")),
            verdict(space["fits"], "fits", f"meets {', '.join(space['clashes'])}" if space["clashes"] else "too tight"),
        ]
        for number, space in enumerate(spaces, 1)
    ]
    columns = [Column(label, LENGTH, 2) for label in ("From x", "To x", "Floor z", "Height needed", "Height there")]
    caption = "Profile and plan, to true scale, numbered as in the table. A space that does not fit is red."
    return [
        Figure("Arrangement", _drawn(analysis).figure(), caption, wide=True, key="arrangement"),
        table("Spaces", ["Space", *columns, "Check"], rows, analysis.boat.units, wide=True, sortable=False),
    ]


def _drawn(analysis: Analysis) -> Layout:
    boat_view = view_of(analysis)
    view, measured, spaces = (
        Layout(boat_view.shape, analysis.boat.units),
        boat_view.survey,
        boat_view.arrangement.spaces,
    )
    for space in spaces:
        colour = _COLOURS[space.kind] if space.fits else palette.RED
        low, high = space.floor, space.floor + space.height
        side = [(space.fore, low), (space.aft, low), (space.aft, high), (space.fore, high), (space.fore, low)]
        view.profile([side], colour, fill=palette.wash(colour, 0.14))
        view.plan([_footprint(space)], colour, fill=palette.wash(colour, 0.25))
    places = boat_view.specification.framing.bulkhead_places if analysis.boat.structure.bulkheads else ()
    name = "Watertight bulkheads"
    view.profile(
        [[(x, measured.at(end, x)) for end in (cut.LOW, cut.HIGH)] for x in places], palette.INK, name, width=2
    )
    view.plan([[(x, side * measured.at(cut.HALF, x)) for side in (1, -1)] for x in places], palette.INK, name, width=2)
    middles = [(space.fore + space.aft) / 2 for space in spaces]
    view.marks(
        middles,
        [sum(space.across(x)) / 2 for space, x in zip(spaces, middles, strict=True)],
        plan=True,
        labels=[str(number) for number in range(1, len(spaces) + 1)],
        hover=[space.name for space in spaces],
        mode="text",
    )
    view.traces[-1] |= {"textposition": "middle center", "textfont": {"color": palette.INK}}
    return view


def _footprint(space: Placed) -> list[tuple[float, float]]:
    (a, b), (c, d) = space.across(space.fore), space.across(space.aft)
    return [(space.fore, a), (space.aft, c), (space.aft, d), (space.fore, b), (space.fore, a)]
