"""A sheet for a buyer to fill in, from brochures and listings."""

from pathlib import Path

from sheerline.formats.table_writer import write_table

HEADER = (
    *("Name", "LOA", "LWL", "Beam", "Draft", "Displacement", "Ballast", "Sail area"),
    *("Hull type", "Rig type"),
)
"""No heading names a unit, so that each figure may be typed as it was found: "34 ft 6 in", or "10.5 m"."""


def write_blank_sheet(path: Path) -> None:
    write_table(path, HEADER, [])
