"""Makes each kind of report, prints it at once to A4 and to Letter, and lists what the paper lacks.

``python validation/printing.py FOLDER`` leaves the PDFs there. It prints any other report in that folder too, such as
a CFD run's, and makes only those that are missing.
"""

import os
import runpy
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright
from tables import print_table

from sheerline.cli.app import run

PRINTING = runpy.run_path(str(Path(__file__).resolve().parents[1] / "tests" / "printing.py"))
COMMANDS = {
    "boat.html": "analyze sharpie -o boat.html",
    "polar.html": "polar cruiser -o polar.html",
    "fleet.html": "compare sharpie egret cruiser classic -o fleet.html",
    "correction.html": "correct tank.csv --boat sharpie",
    "run/report.html": "explore sharpie-study --evaluations 120 --workers 1 -o run",
    "sample/report.html": "sample sharpie-study --evaluations 200 --workers 1 -o sample",
    "design/report.html": "design --use daysailer --max-length 6m --evaluations 100 --workers 1 -o design",
}


def main(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    os.chdir(folder)
    Path("tank.csv").write_text("speed (kn),resistance (N)\n4,190\n5,330\n6,590\n7,1200\n", encoding="utf-8")
    for report, command in COMMANDS.items():
        if not Path(report).exists():
            run(command.split())
    rows = []
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"])
        for report in sorted(Path().rglob("*.html")):
            for paper in PRINTING["PAPERS"]:
                faults = PRINTING["printed"](browser, report, paper)[1]
                rows.append((report, paper, len(faults), "; ".join(faults[:4])))
    print_table(("Report", "Paper", "Faults", "The first"), rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
