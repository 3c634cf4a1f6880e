"""Which sheets each kind of export holds, in their order, numbered and with their title blocks."""

from collections.abc import Callable

from sheerline.errors import InputError, Unavailable
from sheerline.limits import PLAN_TILES
from sheerline.plans.canvas import Canvas
from sheerline.plans.layout import Sheet, TitleBlock, add_title_block
from sheerline.plans.patterns import foil_patterns, frame_patterns, panel_patterns
from sheerline.plans.sheets.arrangement import arrangement_sheets
from sheerline.plans.sheets.construction import construction_sheets
from sheerline.plans.sheets.cover import cover_sheets
from sheerline.plans.sheets.foils import foil_sheets
from sheerline.plans.sheets.frames import frame_sheets
from sheerline.plans.sheets.lines import lines_sheets, offsets_sheets
from sheerline.plans.sheets.lists import building_order_sheets, cut_list_sheets
from sheerline.plans.sheets.nesting import nesting_sheets
from sheerline.plans.sheets.panels import panel_sheets
from sheerline.plans.sheets.sails import sail_sheets
from sheerline.plans.subject import Subject
from sheerline.plans.tiles import pitch_of, tiled_sheets, tiles_of

WHOLE_SET = "plans"

SHEETS: dict[str, Callable[[Subject], list[Sheet]]] = {
    "lines": lines_sheets,
    "offsets": offsets_sheets,
    "sails": sail_sheets,
    "arrangement": arrangement_sheets,
    "construction": construction_sheets,
    "frames": frame_sheets,
    "foils": foil_sheets,
    "panels": panel_sheets,
    "nesting": nesting_sheets,
    "cut-list": cut_list_sheets,
    "order of building": building_order_sheets,
}
PATTERNS: dict[str, tuple[Callable[[Subject], list[Canvas]], ...]] = {
    WHOLE_SET: (frame_patterns, foil_patterns),
    "frames": (frame_patterns,),
    "foils": (foil_patterns,),
    "panels": (panel_patterns,),
}
"""What can be printed at full size."""


def scaled_sheets(subject: Subject, kind: str) -> list[Sheet]:
    """The whole set leaves out what she lacks, and its first sheet says why."""
    caution = subject.caution
    if kind != WHOLE_SET:
        return _titled(subject, SHEETS[kind](subject), caution)
    sheets: list[Sheet] = []
    reasons: dict[str, list[str]] = {}
    for name, draw in SHEETS.items():
        try:
            sheets += draw(subject)
        except (InputError, Unavailable) as lack:
            reasons.setdefault(str(lack), []).append(name.replace("-", " "))
    for reason, names in reasons.items():
        subject.warnings.append(f"Not drawn: {', '.join(names)}. {reason[:1].upper()}{reason[1:]}")
    return _titled(subject, [*cover_sheets(subject, sheets), *sheets], caution)


def full_size_sheets(subject: Subject, kind: str) -> list[Sheet]:
    makers = [make for make in PATTERNS[kind] if kind != WHOLE_SET or make is not foil_patterns or subject.templates]
    tiled = [(pattern, tiles_of(pattern, pitch_of(subject))) for make in makers for pattern in make(subject)]
    if (count := sum(len(tiles) for _, tiles in tiled)) > PLAN_TILES:
        raise InputError(
            f"at full size, that is {count:,} sheets of {subject.paper.name}, and at most {PLAN_TILES:,} are written. "
            "Choose larger paper, or export DXF for a plotter."
        )
    sheets = [sheet for pattern, tiles in tiled for sheet in tiled_sheets(subject, pattern, tiles)]
    return _titled(subject, sheets, subject.caution)


def _titled(subject: Subject, sheets: list[Sheet], caution: str) -> list[Sheet]:
    about = TitleBlock(name=subject.name, paper=subject.paper, tape=subject.tape, caution=caution)
    for number, sheet in enumerate(sheets, 1):
        add_title_block(sheet, about, number, len(sheets))
    return sheets
