"""The sail plan, with the sizes of her sails, spars and rigging."""

import math

import numpy as np

from sheerline.construction.spars import MastDesign, Stepped
from sheerline.errors import InputError, Unavailable
from sheerline.geometry.sails import Sail, SailPlan
from sheerline.plans.canvas import SMALL, Canvas
from sheerline.plans.layout import Sheet
from sheerline.plans.sheets.outlines import draw_profile, view_with_tables
from sheerline.plans.subject import Subject
from sheerline.plans.tables import notes, stacked, table

_NOTES = (
    "Sails are drawn flat, with no allowance for shape or stretch; a leech is measured straight from head to clew. "
    "Dashed sails are not working sails. CE is the centre of the working sails.",
    "Sections and wires are the least that will do: go up to the next stock size. A free-standing mast's section "
    "is that at the partners. A mast's length is from the keel or the deck: take off any house that it stands on. "
    "Have a sailmaker and a spar maker design the rig.",
)
_SEEN = np.array([-1.0, 1.0])


def sail_sheets(subject: Subject) -> list[Sheet]:
    if subject.view.sail_plan is None:
        raise Unavailable("She has no rig. Give rig.sail_area, or the rig's dimensions.")
    try:
        plan = subject.view.sized_sail_plan or subject.view.sail_plan
        masts = list(zip(subject.view.plans.masts, subject.view.sizing.masts, strict=True))
    except (InputError, Unavailable) as lack:
        subject.warnings.append(f"Her spars could not be sized. {lack}")
        plan, masts = subject.view.sail_plan, []
    room = subject.paper.room
    tables = [*table("Sails", _sail_rows(subject, plan), room), *table("Rig", _rig_rows(subject, plan), room)]
    if masts:
        tables += table(f"Masts, of {subject.view.plans.spar_material}", _mast_rows(subject, masts), room)
    tables.append(notes("Notes", _NOTES, 0.1))
    if (column := stacked(tables, gap=0.005)).size_on_paper[1] <= room[1]:
        tables = [column]
    return view_with_tables(subject, "Sail plan", lambda scale: _drawn(subject, plan, scale), tables)


def _title(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _drawn(subject: Subject, plan: SailPlan, scale: float) -> Canvas:
    canvas, tape, hull = Canvas(scale), subject.tape, subject.hull
    draw_profile(canvas, subject)
    keel, stern = canvas.bounds()[0][::-1]
    for sail in plan.sails:
        canvas.line("stations" if sail.working else "hidden", _SEEN * sail.outline, closed=True)
    for mast in plan.masts:
        radius = mast.diameter / 2
        spar = [(-radius, mast.foot), (-radius / 2, mast.top), (radius / 2, mast.top), (radius, mast.foot)]
        canvas.line("outline", [(out - mast.x, z) for out, z in spar], closed=True)
        canvas.line("outline", _SEEN * (mast.boom.fore_end, mast.boom.clew))
    if plan.sizes.standing_backstay:
        main = plan.masts[0]
        canvas.line("appendages", [(-main.x, main.top), (-hull.length, hull.sheer[-1, 2])])
    if plan.bowsprit:
        canvas.line("outline", [(0.0, plan.stem_height), (plan.bowsprit, plan.stem_height)])
    canvas.cross("design waterline", _SEEN * plan.centre, 1.5)
    for sail in plan.sails:
        if sail.working:
            # Low in the sail, where it is widest.
            foot = np.mean([sail.outline[0], sail.outline[-1]], axis=0)
            canvas.label(f"{_title(sail.name)}, {tape.area(sail.area)}", (sail.centre + foot) / 2 * _SEEN)
    canvas.label("CE", _SEEN * plan.centre + canvas.mm(1), size=SMALL)
    for row, mast in enumerate(sorted(plan.masts, key=lambda mast: mast.x), 1):
        level = keel - canvas.mm(7 * row - 3)
        canvas.line("grid", [(-mast.x, mast.foot), (-mast.x, level)])
        canvas.line("grid", [(0.0, plan.stem_height), (0.0, level)])
        canvas.dimension(tape.length(mast.x), (-mast.x, level), (0.0, level), "bottom")
    tallest, beside = max(plan.masts, key=lambda mast: mast.top), min(stern, canvas.bounds()[0][0]) - canvas.mm(2)
    canvas.line("grid", [(-tallest.x, tallest.top), (beside, tallest.top)])
    canvas.dimension(tape.length(tallest.top), (beside, 0.0), (beside, tallest.top), "left")
    return canvas


def _sail_rows(subject: Subject, plan: SailPlan) -> list[list[str]]:
    def sides(sail: Sail) -> list[str]:
        """A spinnaker's outline only shows where it sets."""
        if sail.traits.is_spinnaker:
            return [""] * 3
        tack, head, clew, peak = sail.outline[0], sail.outline[1], sail.outline[-1], sail.outline[1]
        if sail.traits.boomed and plan.sizes.head_shape.width:
            peak = sail.outline[2]
        return [subject.tape.figure(math.dist(*ends)) for ends in ((tack, head), (peak, clew), (tack, clew))]

    rows = [[_title(sail.name), subject.tape.area(sail.area), *sides(sail)] for sail in plan.sails]
    return [["Sail", "Area", "Luff", "Leech", "Foot"], *rows]


def _rig_rows(subject: Subject, plan: SailPlan) -> list[list[str]]:
    sizes = plan.sizes
    lengths = {
        "I, height of the foretriangle": sizes.I,
        "J, base of the foretriangle": sizes.J,
        "P, luff of the main": sizes.P,
        "E, foot of the main": sizes.E,
        "PY, luff of the second mast's sail": sizes.PY,
        "EY, its foot": sizes.EY,
        "Tack of the main, above the sheer": plan.masts[0].boom_height - plan.masts[0].foot,
        "Bowsprit, ahead of the stem": plan.bowsprit,
    }
    return [[_title(plan.kind), ""], *([name, subject.tape.figure(size)] for name, size in lengths.items() if size)]


def _mast_rows(subject: Subject, masts: list[tuple[Stepped, MastDesign]]) -> list[list[str]]:
    tape = subject.tape

    def least(size: float | None) -> str:
        step = tape.either(0.5, 1 / 32)
        return tape.figure(step * math.ceil(size / step - 1e-6), fine=True) if size else ""

    columns = [
        {
            "Mast": _title(design.name),
            "Aft of the stem head": tape.figure(stepped.mast.x),
            "Length": tape.figure(design.length),
            "Stepped on the": stepped.step,
            "Section, fore and aft": least(design.section_length),
            "Section, across": least(design.section_width),
            "Wall": least(design.wall),
            "Pairs of spreaders": str(stepped.spreaders or ""),
            "Chainplates, from CL": tape.figure(stepped.half_beam) if design.stayed else "",
            "Cap shrouds and stays, 1 × 19": least(design.cap_shroud),
            "Lower shrouds, 1 × 19": least(design.lower_shroud),
            "Boom": tape.figure(stepped.mast.boom.length),
        }
        for stepped, design in masts
    ]
    return [[name, *cells] for name in columns[0] if any(cells := [column[name] for column in columns])]
