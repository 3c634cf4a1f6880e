"""Polars found again from logs that were made from them: ``python validation/logs.py [SEEDS]``."""

import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from plots import OURS, PEER, THEIRS, plot
from tables import print_table

import sheerline
from sheerline.boat.model import Boat
from sheerline.cfd.prediction import boat_speed
from sheerline.logbook.readings import Reason

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import made_logs


@dataclass(frozen=True)
class Case:
    name: str
    suffix: str
    voyage: dict[str, Any] = field(default_factory=dict)
    written: dict[str, Any] = field(default_factory=dict)


CASES = (
    Case("NMEA, apparent wind, vane 4° out", "nmea", {"offset": 4.0}),
    Case("CSV, true wind, vane 4° out", "csv", {"offset": -4.0}),
    Case("NMEA with no times", "nmea", written={"timed": False}),
    Case("CSV with no times", "csv", written={"timed": False}),
    Case("A reading a minute, for 48 hours", "csv", {"step": 60.0, "hours": 48.0}),
    Case("One tack only", "csv", {"one_tack": True}),
    Case("Four hours only", "csv", {"hours": 4.0}),
    Case("Motor-sailing in place of motoring", "csv", {"motor_sailing": True}),
    Case("Speed over the ground, in a 1 kn tide", "nmea", {"current": 1.0}, {"over_ground": True}),
)


def recovered(case: Case, boat: Boat, polar: Any, seed: int, folder: Path) -> dict[str, Any]:
    made, path = made_logs.voyage(polar, seed, **case.voyage), folder / f"log.{case.suffix}"
    (made_logs.write_nmea if case.suffix == "nmea" else made_logs.write_csv)(path, made, **case.written)
    logs, speeds = made_logs.learn(path, boat)
    track = logs.screening.tracks[0]
    engine = made.engine[(track.log.places - 1) * len(made.engine) // track.log.places.max()]
    kept = track.reasons == Reason.KEPT
    return {
        "speeds": speeds,
        "errors": speeds / polar(*made_logs.GRID) - 1,
        "engine kept": kept[engine].mean(),
        "sailing kept": kept[~engine].mean(),
        "offset": np.nan if logs.screening.offset is None else logs.screening.offset - case.voyage.get("offset", 0),
    }


def draw(boat: Boat, polar: Any, speeds: np.ndarray) -> None:
    with plot("log-polar", 2) as panels:
        for axes, wind in zip(panels, (8.0, 16.0), strict=True):
            angles = made_logs.ANGLES
            axes.plot(angles, boat_speed(boat, wind, angles), "--", color=PEER, label="Predicted")
            axes.plot(angles, polar(wind, angles), color=THEIRS, label="The known polar")
            axes.plot(angles, speeds[wind == made_logs.WINDS][0], "o", color=OURS, markersize=4, label="From the log")
            axes.set(title=f"{wind:g} knots of wind", xlabel="True wind angle, degrees", ylabel="Speed, knots")


def main(seeds: int = 5) -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "spec.csv").write_text(made_logs.SPEC_SHEET, encoding="utf-8")
        boat = sheerline.load_boat(folder / "spec.csv")
        polar = made_logs.known_polar(boat)
        for case in CASES:
            runs = [recovered(case, boat, polar, seed, folder) for seed in range(seeds)]
            found = {key: np.array([run[key] for run in runs]) for key in runs[0]}
            if case is CASES[0]:
                draw(boat, polar, found["speeds"][0])
            errors, offset = np.abs(found["errors"]), np.abs(found["offset"]).max()
            shares = (np.sqrt(np.mean(errors**2, axis=(1, 2))).max(), np.mean(errors <= 0.02), errors.max())
            kept = (f"{found[key].mean():.0%}" for key in ("sailing kept", "engine kept"))
            rows.append(
                [case.name, *(f"{share:.1%}" for share in shares), *kept, "" if np.isnan(offset) else f"{offset:.1f}°"]
            )
    header = [
        "Log",
        "RMS error, worst seed",
        "Points within 2%",
        "Worst point",
        "Sailing kept",
        "Engine kept",
        "Offset missed by",
    ]
    print_table(header, rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
