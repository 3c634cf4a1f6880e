"""Strip theory beside Ursell, Vugts, Capytaine, Journee's tank, PDSTRIP and the thesis; and its convergence."""

import csv
import math
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from plots import OURS, PEER, THEIRS, plot
from tables import print_table, reference_folder
from wigley import LENGTH, MODELS, wigley_boat

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.result import measure_values
from sheerline.analysis.stages.seaways import motions_in_seas
from sheerline.constants import GRAVITY, KNOT
from sheerline.examples import example_path
from sheerline.seakeeping.contours import divide
from sheerline.seakeeping.motions import solve_motions
from sheerline.seakeeping.seaway import Seaway
from sheerline.seakeeping.section_flow import SectionFlows, section_flows, section_mass
from sheerline.seakeeping.vessel import PITCH, RESOLUTIONS, ROLL

SEMICIRCLE = np.array([-1, *-np.exp(1j * np.linspace(0, np.pi, 201)[1:-1]), 1])
RECTANGLE = np.array([-1, -1 - 1j, 1 - 1j, 1])

# Zanella 2020, Tables 26 to 29: close hauled, beam reach and broad reach.
THESIS = {
    ("jonswap", "pitch"): ((1.35, 0.45, 0.11), (1.35, 0.36, 0.12), (1.38, 0.39, 0.13)),
    ("jonswap", "roll"): ((1.44, 0.73, 0.16), (1.29, 1.04, 0.18), (1.40, 0.94, 0.16)),
    ("bretschneider", "pitch"): ((2.66, 0.81, 0.52), (2.56, 0.69, 0.53), (2.71, 0.74, 0.55)),
    ("bretschneider", "roll"): ((2.86, 2.20, 0.46), (2.61, 2.22, 0.47), (2.87, 2.12, 0.50)),
}


def rows_of(name: str) -> list[list[str]]:
    lines = (reference_folder() / "waves" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]


def solved(line: np.ndarray, resolution: str) -> SectionFlows:
    nodes = np.empty((1, RESOLUTIONS[resolution].panels + 1), complex)
    divide(line, len(line), nodes[0])
    return section_flows(nodes, 0.0, 2.0, RESOLUTIONS[resolution].ladder)


def sections() -> None:
    ursell, rows = np.array(rows_of("ursell_semicircle_heave"), float), []
    for name in RESOLUTIONS:
        flows = solved(SEMICIRCLE, name)
        mass = np.array([section_mass(flows, 0, k)[1, 1] for k in ursell[:, 0]]) / (math.pi / 2)
        added, damping = np.abs(mass.real / ursell[:, 2] - 1), np.abs(-mass.imag / ursell[:, 3] - 1)
        pressure = -flows.potentials[0, :, 1].imag @ np.diff(flows.nodes[0]).real
        energy = (np.abs(flows.waves[0, :, 1]) ** 2).sum(axis=1) / 2
        balance = np.abs(pressure / energy - 1)[flows.log_numbers < math.log(5.01)]
        rows.append([name, *(f"{e.max():.1%}" for e in (added, damping[ursell[:, 0] <= 1.5], damping, balance))])
    header = ["Ursell's semicircle, worst error", "Added mass", "Damping, kR to 1.5", "to 5", "Pressure against energy"]
    print_table(header, rows)

    errors: dict[tuple[str, str], list[float]] = {}
    shapes = {"circle": (solved(SEMICIRCLE, "medium"), math.pi / 2), "rectangle": (solved(RECTANGLE, "medium"), 2.0)}
    for section, quantity, frequency, value in rows_of("vugts_cylinders_points"):
        (flows, area), mode = shapes[section.split()[0]], int(quantity[1]) - 2
        mass = section_mass(flows, 0, float(frequency) ** 2)[mode, mode] / area
        ours = mass.real if quantity[0] == "a" else -mass.imag * float(frequency)
        errors.setdefault((section, quantity), []).append(ours - float(value))
    quantities = ("a22", "b22", "a33", "b33")
    names = dict.fromkeys(section for section, _ in errors)
    print()
    print_table(
        ["Vugts's cylinders, RMS error on values near 1", *quantities],
        [[name, *(f"{rms(errors[name, quantity]):.2f}" for quantity in quantities)] for name in names],
    )


def rms(errors: object) -> float:
    return float(np.sqrt(np.mean(np.square(errors))))


def head_seas(boat: sheerline.Boat, froude: float, ratios: np.ndarray) -> np.ndarray:
    """Heave over amplitude, pitch over wave slope, and added resistance, for these wave lengths over hers."""
    keys = {"speed": froude * math.sqrt(GRAVITY * LENGTH) / KNOT, "headings": 180, "wave_lengths": LENGTH * ratios}
    boat = boat.with_values({f"seakeeping.{key}": value for key, value in keys.items()})
    found = sheerline.analyze(boat, only=["seakeeping"])["seakeeping"]
    heave, pitch, added = (np.array(found[f"{name}_rao"][0]) for name in ("heave", "pitch", "added_resistance"))
    return np.array([heave, pitch * LENGTH * ratios / 360, added])


def draw_wigley(boat: sheerline.Boat, tank_ratios: np.ndarray, measured: list[np.ndarray]) -> None:
    """Wigley III at a Froude number of 0.3, the one speed for which there are both tank runs and PDSTRIP's."""
    ratios = np.linspace(0.5, 2.0, 76)
    ours = head_seas(boat, 0.3, ratios)
    peer_ratios, *peer = np.array(rows_of("wigley3_pdstrip_rao_fn030"), float).T
    with plot("wigley", 2) as panels:
        for mode, label in enumerate(("Heave / wave amplitude", "Pitch / wave slope")):
            axes = panels[mode]
            axes.plot(tank_ratios, measured[mode], "o", color=THEIRS, markersize=4, label="Tank (Journee)")
            axes.plot(ratios, ours[mode], color=OURS, label="Sheerline")
            axes.plot(peer_ratios, peer[mode], "--", color=PEER, label="PDSTRIP")
            axes.set(title="Wigley III, head seas, Fn 0.3", xlabel="Wave length / L", ylabel=label, xlim=(0.45, 2.05))


def wigley(folder: Path) -> None:
    rows = []
    for peer, name in (("Capytaine", "wigley3_capytaine_rao"), ("PDSTRIP", "wigley3_pdstrip_rao_fn000")):
        ratios, *theirs = np.array(rows_of(name), float).T
        errors = np.abs(head_seas(wigley_boat(folder), 0.0, ratios)[:2] - theirs).max(axis=1)
        rows.append([peer, *(f"{error:.3f}" for error in errors)])
    print_table(["Wigley III at rest, greatest difference", "Heave", "Pitch"], rows)

    tank, peaks = rows_of("journee1992_motions"), rows_of("journee1992_added_resistance_peaks")
    rows = []
    for model in ("III", "I"):
        boat = wigley_boat(folder, model, kg=0.17)
        for froude in (0.2, 0.3, 0.4):
            here = [model, str(froude)]
            # The last column is pitch over the wave's slope. Journee's own is over 2 pi a / L.
            ratios, *measured = np.array([(row[2], row[4], row[8]) for row in tank if row[:2] == here], float).T
            errors = [f"{rms(error):.3f}" for error in head_seas(boat, froude, ratios)[:2] - measured]
            curves = head_seas(boat, froude, np.linspace(0.6, 2.0, 71)).max(axis=1)
            curves[2] /= 1000 * GRAVITY * MODELS[model][0] ** 2 / LENGTH
            theirs = (*np.max(measured, axis=1), next(float(row[2]) for row in peaks if row[:2] == here))
            rows.append([model, froude, *errors, *(f"{a:.3g} ({b:.3g})" for a, b in zip(curves, theirs, strict=True))])
            if here == ["III", "0.3"]:
                draw_wigley(boat, ratios, measured)
                at, *peer = np.array(rows_of("wigley3_pdstrip_rao_fn030"), float).T
                errors = [f"{rms(np.interp(ratios, at, p) - m):.3f}" for p, m in zip(peer, measured, strict=True)]
                rows.append(["III, by PDSTRIP", froude, *errors, *(f"{p.max():.3g}" for p in peer), ""])
    print()
    peaks_header = [f"Peak {name} (tank)" for name in ("heave", "pitch", "added resistance")]
    print_table(["Wigley", "Fn", "RMS error, heave", "RMS error, pitch", *peaks_header], rows)


def thesis() -> None:
    rows = []
    for (spectrum, motion), printed in THESIS.items():
        for name, theirs in zip(("sharpie", "north-carolina", "egret"), printed, strict=True):
            boat = sheerline.load_boat(example_path(name)).with_values({"seakeeping.spectrum": spectrum})
            ours = np.mean(sheerline.analyze(boat, only=["seakeeping"])[f"seakeeping.{motion}_by_condition"], axis=0)
            rows.append(
                [f"{spectrum} {motion}", name, *(f"{a:.2f} ({b:.2f})" for a, b in zip(ours, theirs, strict=True))]
            )
    print_table(["Degrees: ours (thesis)", "Boat", "Close hauled", "Beam reach", "Broad reach"], rows)


def thesis_gap() -> None:
    """The sharpie's figures as each likely cause of the difference is put in, and beside a boat with no inertia."""
    rows = []
    for spectrum in ("jonswap", "bretschneider"):
        boat = sheerline.load_boat(example_path("sharpie")).with_values({"seakeeping.spectrum": spectrum})
        found = motions_in_seas(Evaluation(boat))
        cases = {
            "ours": found.table(partial(significant, bare=False, as_printed=False), (2,)),
            "following the surface": found.table(following, (2,)),
            "no foils or sails": found.table(partial(significant, bare=True, as_printed=False), (2,)),
            "that, and equation 84 as printed": found.table(partial(significant, bare=True, as_printed=True), (2,)),
        }
        means = {name: np.degrees(table.mean(axis=0)).T for name, table in cases.items()}
        means["thesis"] = np.array([THESIS[spectrum, motion][0] for motion in ("pitch", "roll")])
        for name, motions in means.items():
            cells = [f"{close:.2f}, {broad:.2f} ({broad / close:.2f})" for close, _, broad in motions]
            rows.append([f"{spectrum}: {name}", *cells])
    print_table(["Degrees: close hauled, broad reach (ratio)", "Pitch", "Roll"], rows)


def significant(seaway: Seaway, bare: bool, as_printed: bool) -> np.ndarray:
    """Pitch and roll. As printed, the wave's own spectrum is weighted by the encounter frequency and summed over it."""
    response, variances = seaway.response, seaway.variances
    attitude, waves = response.attitude, response.waves
    if bare:
        hull = replace(attitude, vessel=replace(attitude.vessel, fins=()))
        response = solve_motions(hull, waves).in_a_sea(variances)
    if as_printed:
        variances = variances * np.abs(waves.encounter * (2 * waves.encounter / waves.frequency - 1))
    return 2 * np.sqrt(variances @ np.abs(response.motions[:, [PITCH, ROLL]]) ** 2)


def following(seaway: Seaway) -> np.ndarray:
    """Pitch and roll of a raft with a parabolic waterline, which takes the mean slope of the water under it."""
    waves, vessel = seaway.response.waves, seaway.response.attitude.vessel
    along = np.linspace(-1, 1, 201)
    x, breadth = along * vessel.length / 2, 1 - along**2
    phases = np.exp(1j * waves.kx[:, None] * x)
    slopes = phases @ (breadth * x) / (breadth @ x**2), waves.ky * (phases @ breadth**3) / (breadth**3).sum()
    return 2 * np.sqrt(np.abs(slopes) ** 2 @ seaway.variances)


def convergence() -> None:
    names = ("significant_heave", "significant_pitch", "significant_roll", "helm_acceleration", "added_resistance")
    keys, rows = [f"seakeeping.{name}" for name in names], []
    for name in ("sharpie", "cruiser"):
        for spectrum in ("jonswap", "bretschneider"):
            boat = sheerline.load_boat(example_path(name)).with_values({"seakeeping.spectrum": spectrum})
            coarse, medium, fine = (
                np.array(
                    [*measure_values(Evaluation(boat.with_values({"seakeeping.resolution": level})), keys).values()]
                )
                for level in RESOLUTIONS
            )
            errors = zip(coarse / fine - 1, medium / fine - 1, strict=True)
            rows.append([f"{name}, {spectrum}", *(f"{a:+.1%} ({b:+.1%})" for a, b in errors)])
    print_table(["Coarse (medium) against fine", "Heave", "Pitch", "Roll", "Helm", "Added resistance"], rows)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for part in (sections, lambda: wigley(Path(folder)), thesis, thesis_gap, convergence):
            part()
            print()


if __name__ == "__main__":
    main()
