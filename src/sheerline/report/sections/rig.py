"""Her masts and ropes."""

from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.kinds.materials import SPAR_MATERIALS
from sheerline.report.blocks import Block, Column, Prose
from sheerline.report.cells import sized_table, small
from sheerline.units import FORCE, LENGTH, MASS, MOMENT

SHOWN = ("masts", "running_rigging")

NOT_CERTIFIED = (
    "These sizes are concept estimates, and the least that will do: go up to the next stock size. They do not check "
    "spreaders, terminals, bolts, holes or welds. Have a spar maker design the rig before it is built."
)


def blocks(analysis: Analysis) -> list[Block]:
    result, system = analysis["rig"], analysis.boat.units
    digits = 2 if system == "imperial" else 1

    def size(label: str) -> Column:
        return Column(label, small(system), digits)

    masts: dict[str, Column | str] = {
        **{"name": "Mast", "length": Column("Length", LENGTH, 1), "bending_moment": Column("Bending", MOMENT, 0)},
        **{"compression": Column("Compression", FORCE, 0), "shroud_load": Column("Shroud load", FORCE, 0)},
        **{"section_length": size("Section, long"), "section_width": size("Wide"), "wall": size("Wall")},
        **{"cap_shroud": size("Cap shroud"), "lower_shroud": size("Lower shroud"), "mass": Column("Mass", MASS, 0)},
    }
    masts = {key: column for key, column in masts.items() if any(mast[key] for mast in result["masts"])}
    ropes: dict[str, Column | str] = {
        **{"sail": "Sail", "halyard_diameter": size("Halyard"), "halyard_length": Column("Its length", LENGTH, 0)},
        **{"sheet_diameter": size("Sheets"), "sheet_length": Column("Their length", LENGTH, 0)},
        "mass": Column("Mass", MASS, 1),
    }
    stayed = (
        "Skene's loads from the righting moment at 30 degrees. The section that does not buckle under them, "
        "and the sizes of 1 × 19 wire, are by rules of our own. There is one of each shroud a side, "
        "and stays are as the cap shrouds."
    )
    free = "A cantilever at the partners, against its share of the greatest righting moment, with a factor of safety."
    drawn = view_of(analysis).plans
    main, stock = drawn.masts[0], SPAR_MATERIALS[drawn.spar_material]
    if main.mast.stayed:
        basis = f"{stayed} Stepped on the {main.step}; pairs of spreaders: {main.spreaders}."
    else:
        basis = f"{free} It is {stock.safety:g}, on a strength of {stock.strength / 1e6:g} MPa."
    tables = (
        (f"Masts, of {drawn.spar_material}", masts, result["masts"], basis),
        ("Running rigging", ropes, result["running_rigging"], "Braided polyester, sized by a rule of our own."),
    )
    listed = [
        sized_table(title, list(keys.values()), [[r[k] for k in keys] for r in rows], system, caption=text, wide=True)
        for title, keys, rows, text in tables
    ]
    return [Prose(NOT_CERTIFIED, "muted"), *listed]
