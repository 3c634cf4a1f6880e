"""Every limit on the size of an input. Past one, Sheerline refuses at once and names it."""

TOML_BYTES = 2_000_000
"""Bytes in a boat file or a study file."""

NESTING = 20
"""Parts of a dotted key, and brackets within brackets: in any TOML or JSON, and in a value after --set."""

XML_NESTING = 100
"""Elements within elements, in the XML of a workbook."""

FILE_BYTES = 400_000_000
"""Bytes in a hull file, or in any other file that a boat file names."""

TRIANGLES = 2_000_000
"""Triangles in a mesh."""

NET_POINTS = 20_000
"""Control points in a free-form hull or a FREE!ship file."""

CAD_SECONDS = 120
"""Seconds spent in meshing an IGES, STEP or Rhino file."""

OFFSET_POINTS = 200_000
"""Points in a table of offsets."""

SHEET_BYTES = 100_000_000
"""Bytes in a sheet, packed or unpacked."""

SHEET_ROWS = 200_000
"""Rows in a sheet."""

SHEET_COLUMNS = 2_000
"""Columns in a sheet."""

POLAR_BYTES = 1_000_000
"""Bytes in a polar file."""

POLAR_POINTS = 50_000
"""Points of sail in one polar, or in one regatta: wind speeds times angles."""

SHEET_POLAR_POINTS = 1_000_000
"""Points of sail in all the polars of one sheet."""

LIST_LENGTH = 1_000
"""Values in one list of a boat file: heel angles, speeds, winds or wave lengths."""

QUANTITY_CHARACTERS = 100
"""Characters in one quantity, with its unit."""

CONDITIONS = 50
"""Loading conditions in a boat file."""

DECKHOUSES = 20
"""Deckhouses in a boat file."""

SPACES = 100
"""Spaces in a boat file."""

RAO_WAVES = 40_000
"""Wave lengths times headings, in the RAOs of one boat."""

SEA_CONDITIONS = 400
"""Seas times angles, in which one boat's motions are found."""

PLACES = 100
"""Places aboard at which accelerations are found."""

STUDY_ENTRIES = 200
"""Variables in a study, and entries in each of its lists."""

OBJECTIVES = 5
"""Objectives in a study."""

POPULATION = 5_000
"""Designs in one generation of a search."""

WORKERS = 256
"""Worker processes on one machine."""

EVALUATIONS = 1_000_000
"""Designs in one run of a study."""

CFD_CASES = 200
"""Cases in one folder of CFD runs."""

MEASUREMENTS = 50_000
"""Rows of measurements in one correction, or spells of the logs in it."""

LOG_BYTES = 3_000_000_000
"""Bytes in one log of her instruments."""

LOG_READINGS = 5_000_000
"""Readings in all the logs of one correction: 1,400 hours at one a second."""

PLAN_FRAMES = 200
"""Frames and bulkheads in a set of plans."""

PLAN_TILES = 1_000
"""Sheets in a PDF of full-size patterns."""

UPLOAD_BYTES = 100_000_000
"""Bytes in a file uploaded to the workbench."""
FORMULA_LENGTH = 300
"""Characters in one of a study's formulas."""
STABILITY_UNASKED = 30
"""Boats whose stability a fleet's report or the workbench estimates. `compare --stability` does any number."""
