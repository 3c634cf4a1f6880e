"""Every export: sheets of plans are drawn here, and the rest is passed down to the analysis."""

import os
from pathlib import Path

from sheerline.analysis import export as shapes_and_tables
from sheerline.analysis.export import Exported
from sheerline.analysis.result import naming
from sheerline.boat.model import Boat
from sheerline.errors import InputError, Unavailable
from sheerline.formats.export import KINDS, chosen_kind, chosen_unit, system_of
from sheerline.formats.output import write_bytes
from sheerline.plans.paper import chosen_paper
from sheerline.plans.tape import Tape


def export(
    boat: Boat,
    path: str | os.PathLike[str],
    what: str | None = None,
    units: str | None = None,
    paper: str | None = None,
    full_size: bool = False,
) -> Exported:
    """Write a boat in the format that the path's suffix names. `what` is one of `KINDS`.

    `paper` is the size of the sheets of plans. `full_size` gives patterns in tiles, in place of scaled drawings.
    """
    if not isinstance(boat, Boat):
        raise InputError("export takes a Boat. Read one with sheerline.load_boat(path).")
    path = Path(path)
    kind, unit, suffix = chosen_kind(path, what), chosen_unit(units), path.suffix.lower()
    if full_size and not (suffix == ".pdf" and KINDS[kind].has_patterns):
        tiled = ", ".join(name for name, each in KINDS.items() if each.has_patterns)
        raise InputError(f"only a PDF of these is tiled at full size: {tiled}. A DXF is always full size.")
    if not (suffix == ".pdf" or KINDS[kind].in_plans):
        if paper is not None:
            raise InputError(f"{path}: this file has no sheets, so leave out the paper; or end its name in .pdf.")
        return shapes_and_tables.export(boat, path, kind, unit)

    from sheerline.plans.files import plans_file
    from sheerline.plans.subject import Subject

    system = system_of(unit, boat.units)
    with naming(boat):
        subject = Subject(boat, Tape(system), chosen_paper(paper, system, home_printer=full_size))
        try:
            data, summary = plans_file(subject, kind, suffix, unit, full_size)
        except Unavailable as lack:
            raise InputError(str(lack)) from None
    write_bytes(path, data)
    return Exported(summary, subject.all_warnings())
