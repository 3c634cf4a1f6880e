"""The cut list, what to buy, and the order of building."""

import math
from collections import Counter, defaultdict

from sheerline.constants import FOOT, INCH
from sheerline.plans.layout import Sheet, laid_out
from sheerline.plans.parts.building_order import building_order
from sheerline.plans.parts.cut_list import Item, against_weights
from sheerline.plans.sheets.scantlings import bar_size
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, table
from sheerline.units import AREA, LENGTH, MASS, VOLUME

Rows = list[list[str]]

_BOARD_FOOT = FOOT**2 * INCH
_DIMENSIONS = {"kg": MASS, "m2": AREA, "m3": VOLUME}
_NOTES = (
    "Lengths and areas are finished ones, taken off these drawings. A frame's length is its girth from sheer to "
    "sheer: make it of pieces, with gussets. Rip each bar from stock of its first size, and scarf long ones 1 in 12.",
    "An allowance is not drawn, and is taken from her list of weights.",
    "Her weights spread frames and stringers evenly, where the drawings need whole ones; so the two differ a little.",
)


def cut_list_rows(subject: Subject) -> Rows:
    tape, rows = subject.tape, [["Part", "Of", "Number", "Size", "Each", "Mass of all"]]
    for item in subject.cut_list:
        size = bar_size(item.bar, tape) if item.bar else " + ".join(map(tape.thickness, item.layers))
        each = tape.length(item.length) if item.length else tape.area(item.area / item.count) if item.area else ""
        name = item.name if item.drawn else f"{item.name} (allowance)"
        rows.append([name, item.material, str(item.count) if item.drawn else "", size, each, tape.mass(item.mass)])
    return rows


def _sheets_to_buy(subject: Subject) -> Rows:
    """Those of the nesting, with more for any allowance of the same stock."""
    if not subject.nests:
        return []
    tape, sheet, stock = subject.tape, subject.nests[0].sheet, subject.view.specification.build.bulkheads
    nested = Counter(round(nest.thickness, 6) for nest in subject.nests)
    allowed: dict[float, float] = defaultdict(float)
    for item in subject.cut_list:
        if not item.drawn and item.material == stock.name and item.layers:
            allowed[round(item.layers[0], 6)] += stock.waste * item.area / (sheet.length * sheet.width)
    rows = []
    for thickness in sorted({*nested, *allowed}, reverse=True):
        more = math.ceil(allowed.get(thickness, 0.0))
        what = f"{stock.name.capitalize()}, {tape.thickness(thickness)}"
        count = f"{nested[thickness] + more} of {tape.figure(sheet.length)} × {tape.figure(sheet.width)}"
        rows.append([what + f" ({more} for allowances)" * bool(more), count])
    return rows


def _bars_to_buy(subject: Subject) -> Rows:
    """By the thickness of stock, with the usual waste."""
    tape, stock = subject.tape, subject.view.specification.build.framing
    by_siding: dict[float, list[Item]] = defaultdict(list)
    for item in subject.cut_list:
        if item.bar and item.bar.siding:
            by_siding[round(item.bar.siding, 6)].append(item)
    rows = []
    for siding, items in sorted(by_siding.items(), reverse=True):
        mass = stock.waste * sum(item.mass for item in items)
        run = sum(item.count * item.length for item in items)
        what = f"{stock.name.capitalize()}, {tape.thickness(siding)}, to rip {tape.quantity(run, LENGTH)}"
        rows.append([what, _timber(subject, mass / stock.density) if stock.wooden else tape.mass(mass)])
    return rows


def _timber(subject: Subject, volume: float) -> str:
    if subject.tape.imperial:
        return f"{math.ceil(volume / _BOARD_FOOT)} board feet"
    return subject.tape.quantity(volume, VOLUME, 2)


def purchase_rows(subject: Subject) -> Rows:
    """Sheets and bars from the drawings; and all else as her cost has it."""
    tape, build = subject.tape, subject.view.specification.build
    rows = [["Item", "Quantity"], *_sheets_to_buy(subject), *_bars_to_buy(subject)]
    for line in subject.view.costing.materials:
        if line.unit == "sheets":
            continue
        quantity = f"{line.quantity:.3g} {line.unit}"
        if line.unit in _DIMENSIONS:
            quantity = (
                _timber(subject, line.quantity)
                if line.unit == "m3"
                else tape.quantity(line.quantity, _DIMENSIONS[line.unit])
            )
        in_all = line.item.casefold() in (build.framing.name, build.bulkheads.name)
        rows.append([line.item + " in all, with the above" * in_all, quantity])
    return rows


def _weight_rows(subject: Subject) -> Rows:
    found, tape = against_weights(subject.cut_list, subject.members), subject.tape
    sums = [(each.heading, each.cut, each.weighed) for each in found]
    sums.append(("All that is drawn", sum(each.cut for each in found), sum(each.weighed for each in found)))
    rows = [
        [heading, tape.mass(cut), tape.mass(weighed), f"{round(100 * (cut / weighed - 1)):+}%" if weighed else ""]
        for heading, cut, weighed in sums
    ]
    return [["Parts", "As cut", "As weighed", "Difference"], *rows]


def cut_list_sheets(subject: Subject) -> list[Sheet]:
    room = subject.paper.room
    blocks = [
        *table("Cut list", cut_list_rows(subject), room, worded=(0, 1), widest=0.05),
        *table("To buy, with waste", purchase_rows(subject), room, widest=0.07),
        *table("Against her weights", _weight_rows(subject), room),
        notes("Notes", _NOTES, 0.1),
    ]
    return laid_out("Cut list", blocks, subject.paper)


def building_order_sheets(subject: Subject) -> list[Sheet]:
    view, room = subject.view, subject.paper.room
    rows, so_far = [["Step", "Work", "Hours", "So far"]], 0.0
    for number, step in enumerate(building_order(view.specification.build, view.costing.jobs), 1):
        before, so_far = so_far, so_far + step.hours
        rows.append([f"{number}. {step.name}", step.work, f"{round(so_far) - round(before):,}", f"{round(so_far):,}"])
    remark = (
        "The hours are those of her cost, for a practised builder, from rules of our own. They are rough, and a "
        "first boat takes longer. Weigh her parts as you go: her stability rests on her weights."
    )
    tables = table("Order of building", rows, room, worded=(0, 1), widest=0.17)
    return laid_out("Order of building", [*tables, notes("Notes", [remark])], subject.paper)
