"""The tables and the chosen boat of a run folder."""

from sheerline.formats.boat_file import write_boat
from sheerline.formats.table_writer import write_table
from sheerline.study.run import Run, designs_of, frontier_rows, row_of

OUTPUTS = ("designs.csv", "frontier.csv", "chosen.toml", "report.html", "sensitivity.csv", "surfaces.json")
DESIGNS, FRONTIER, CHOSEN, REPORT, SENSITIVITY, SURFACES = OUTPUTS


def write_tables(run: Run) -> None:
    designs = designs_of(run)
    header = ["id", "feasible", *run.study.columns, "generation", "reason"]
    for name, rows in ((DESIGNS, range(len(run))), (FRONTIER, frontier_rows(run).tolist())):
        write_table(run.folder / name, header, ([*row_of(designs, row).values()] for row in rows))
    if chosen := run.chosen:
        which = "The design chosen from" if run.study.choose else "The knee of"
        comment = f"{which} this run's frontier. Copy it before you edit it: carrying the run on writes it again."
        write_boat(run.boat(chosen["id"]), run.folder / CHOSEN, comment)
