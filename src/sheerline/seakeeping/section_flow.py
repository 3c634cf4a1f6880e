"""The flow round a section that sways, heaves and rolls in deep water, by Green's theorem on straight panels.

Equation numbers are those of docs/methods/seakeeping.md. Motions go as exp(i omega t), normals point into the water,
and roll lifts the starboard side. Everything here is for water of unit density.
"""

import math
from typing import NamedTuple

import numpy as np

from sheerline.compiled import kernel
from sheerline.geometry.mesh import Floats, Indices
from sheerline.seakeeping.contours import Complexes
from sheerline.seakeeping.green import COLUMNS, LOWEST, ROWS, STEP, green_table

Ladder = tuple[int, ...]
"""The wave numbers at which sections are solved, each a rung: ln(k times the hull's breadth), in steps of the Green
table.
"""

SECTION_SWAY, SECTION_HEAVE, SECTION_ROLL, SECTION_MODES = range(4)
"""The modes in which a section moves, and their number."""
_PORT, _STARBOARD = range(2)
"""The last index of `SectionFlows.waves`."""
_TABLE_ROW, _TABLE_COLUMN = range(2)
"""The last index of `_PanelGeometry.cells`."""

_LID = (0.13, 0.41, 0.59, 0.87)
"""Points inside the waterline, as fractions of its breadth, where the potential must vanish. This lid removes the
irregular frequencies.
"""
_LID_WEIGHT = 1.5
"""Of those points' equations, beside the panels' own."""


class SectionFlows(NamedTuple):
    """Solved sections. The arrays are indexed by section, then by wave number, then by mode."""

    nodes: Complexes
    """The ends of each section's panels, as y + iz in m."""
    roll_height: float
    """z of the axis of roll, which lies at y = 0."""
    log_numbers: Floats
    """ln K of each rung of the ladder, with K in radians a metre."""
    potentials: Complexes
    """On each panel, for unit velocity."""
    added_mass: Floats
    """Equation 4, for each pair of modes, for a metre of length."""
    waves: Complexes
    """Kochin's amplitudes to port and to starboard, with their phases taken at the waterline."""


@kernel
def _rankine_integrals(
    nodes: Complexes, point: complex, logs: Complexes, source_terms: Floats, dipole_terms: Floats
) -> None:
    """Each panel's integrals of ln r and of its normal slope, about a point. `logs` gets ln i(node - point)."""
    for j in range(len(nodes)):
        arm = nodes[j] - point
        logs[j] = complex(0.5 * math.log(arm.real**2 + arm.imag**2 + 1e-300), math.atan2(arm.real, -arm.imag))
    for j in range(len(nodes) - 1):
        chord = nodes[j + 1] - nodes[j]
        length = math.sqrt(chord.real**2 + chord.imag**2)
        start = (nodes[j] - point) * chord.conjugate() * (1 / length)
        angle = logs[j + 1].imag - logs[j].imag
        if abs(angle) > math.pi:
            angle -= math.copysign(2 * math.pi, angle)
        source_terms[j] = (
            (start.real + length) * logs[j + 1].real - start.real * logs[j].real - start.imag * angle - length
        )
        dipole_terms[j] = angle


@kernel
def _least_squares(columns: Complexes, factor: Complexes, solution: Complexes) -> None:
    """Fit the last three columns with the others, by Cholesky's method on the normal equations."""
    size = len(columns) - SECTION_MODES
    for i in range(size + SECTION_MODES):
        for j in range(min(i + 1, size)):
            total = 0j
            for row in range(columns.shape[1]):
                total += columns[i, row] * columns[j, row].conjugate()
            for k in range(j):
                total -= factor[i, k] * factor[j, k].conjugate()
            # The diagonal is kept as its reciprocal.
            factor[i, j] = 1 / math.sqrt(max(total.real, 1e-12)) if i == j else total * factor[j, j].real
    for mode in range(SECTION_MODES):
        for j in range(size - 1, -1, -1):
            total = factor[size + mode, j]
            for k in range(j + 1, size):
                total -= factor[k, j] * solution[mode, k]
            solution[mode, j] = total * factor[j, j].real


class _PanelGeometry(NamedTuple):
    """What one section's equations hold that does not depend on frequency. Rows are points, and columns panels."""

    points: Complexes
    """The panels' middles, then the points inside the waterline."""
    weights: Floats
    """Of each point's equation in the least squares."""
    conjugate_tangents: Complexes
    """The conjugates of the panels' unit tangents."""
    normals: Floats
    """Each mode's velocity across each panel."""
    dipole_terms: Floats
    """The integrals of the normal slopes of the source and its image."""
    source_terms: Floats
    """The integrals of those two themselves, times each mode's normal velocity."""
    cells: Indices
    """Where each pair of point and node lies in the Green table, at a wave number of one over the breadth."""
    offsets: Complexes
    """From that entry of the table to the pair's own ln(-Z)."""


@kernel
def _fill_geometry(nodes: Complexes, roll_height: float, log_breadth: float, geometry: _PanelGeometry) -> None:
    """Write a section's `geometry`. Here and in `_equations`, i counts the points and j the panels or their nodes."""
    points, weights, conjugate_tangents, normals, dipole_terms, source_terms, cells, offsets = geometry
    panels = len(conjugate_tangents)
    logs = np.empty(panels + 1, np.complex128)
    own_source, image_source, image_dipole = np.empty(panels), np.empty(panels), np.empty(panels)
    for j in range(panels):
        points[j], chord = (nodes[j] + nodes[j + 1]) * 0.5, nodes[j + 1] - nodes[j]
        weights[j], conjugate_tangents[j] = 1.0, chord.conjugate() * (1 / abs(chord))
        normals[SECTION_SWAY, j] = -conjugate_tangents[j].imag
        normals[SECTION_HEAVE, j] = -conjugate_tangents[j].real
        normals[SECTION_ROLL, j] = (
            points[j].real * normals[SECTION_HEAVE, j] - (points[j].imag - roll_height) * normals[SECTION_SWAY, j]
        )
    port, width = nodes[0], (nodes[panels] - nodes[0]).real
    for j in range(len(_LID)):
        points[panels + j] = port.real + _LID[j] * width
        weights[panels + j] = _LID_WEIGHT if port.imag == 0 and width > 0 else 0.0
    for i in range(len(points)):
        _rankine_integrals(nodes, points[i], logs, own_source, dipole_terms[i])
        if i < panels:
            dipole_terms[i, i] = math.pi
        _rankine_integrals(nodes, points[i].conjugate(), logs, image_source, image_dipole)
        for mode in range(SECTION_MODES):
            source_terms[i, mode] = 0.0
            for j in range(panels):
                source_terms[i, mode] += (own_source[j] - image_source[j]) * normals[mode, j]
        for j in range(panels):
            dipole_terms[i, j] += image_dipole[j]
        for j in range(panels + 1):
            down, across = (logs[j].real - log_breadth - LOWEST) / STEP, abs(logs[j].imag) / STEP
            cells[i, j, _TABLE_ROW], cells[i, j, _TABLE_COLUMN] = int(down + 0.5), min(int(across + 0.5), COLUMNS - 1)
            offsets[i, j] = complex(down - cells[i, j, _TABLE_ROW], cells[i, j, _TABLE_COLUMN] - across) * STEP


@kernel
def _equations(
    geometry: _PanelGeometry,
    nodes: Complexes,
    wave_number: float,
    step: int,
    table: Complexes,
    wave_at_node: Complexes,
    columns: Complexes,
) -> None:
    """Equation 3 at one wave number: a column for each panel's potential, then one for each mode."""
    points, weights, conjugate_tangents, normals, dipole_terms, source_terms, cells, offsets = geometry
    panels, scale = len(conjugate_tangents), -2 / wave_number
    sway_wave = heave_wave = roll_wave = 0j
    for j in range(panels):
        moving = (wave_at_node[j + 1] - wave_at_node[j]) * conjugate_tangents[j]
        sway_wave += moving * normals[SECTION_SWAY, j]
        heave_wave += moving * normals[SECTION_HEAVE, j]
        roll_wave += moving * normals[SECTION_ROLL, j]
    for i in range(len(points)):
        weight, wave_at_point = weights[i], math.pi * np.exp(1j * wave_number * points[i].conjugate())
        sway = heave = roll = last_wave = 0.0
        last = 0j
        for j in range(panels + 1):
            row, column = (
                np.uint64(min(max(cells[i, j, _TABLE_ROW] + step, 0), ROWS - 1)),
                np.uint64(cells[i, j, _TABLE_COLUMN]),
            )
            offset, wave = offsets[i, j], wave_at_point * wave_at_node[j]
            # The table's Taylor series, by Horner's rule.
            green = table[row, column, 2] + offset * table[row, column, 3]
            green = table[row, column, 0] + offset * (table[row, column, 1] + offset * green)
            side = math.copysign(1.0, points[i].real - nodes[j].real)
            green = complex(green.real - side * wave.imag, side * (green.imag + wave.real - math.pi))
            if j:
                standing = last - green
                real = dipole_terms[i, j - 1] + 2 * standing.imag
                columns[j - 1, i] = complex(weight * real, 2 * weight * (wave.imag - last_wave))
                source = (standing * conjugate_tangents[j - 1]).imag
                sway += source * normals[SECTION_SWAY, j - 1]
                heave += source * normals[SECTION_HEAVE, j - 1]
                roll += source * normals[SECTION_ROLL, j - 1]
            last, last_wave = green, wave.imag
        columns[panels + SECTION_SWAY, i] = weight * (
            source_terms[i, SECTION_SWAY] + scale * complex(sway, (wave_at_point * sway_wave).imag)
        )
        columns[panels + SECTION_HEAVE, i] = weight * (
            source_terms[i, SECTION_HEAVE] + scale * complex(heave, (wave_at_point * heave_wave).imag)
        )
        columns[panels + SECTION_ROLL, i] = weight * (
            source_terms[i, SECTION_ROLL] + scale * complex(roll, (wave_at_point * roll_wave).imag)
        )


@kernel
def _solve(flows: SectionFlows, ladder: Indices, length: float, table: Complexes, geometry: _PanelGeometry) -> None:
    """Fill the potentials (equation 3), added masses (4) and radiated waves (5) of each section at each wave number."""
    contours, roll_height, log_numbers, potentials, added_mass, waves = flows
    conjugate_tangents, normals = geometry.conjugate_tangents, geometry.normals
    panels = len(conjugate_tangents)
    wave_at_node, columns = (
        np.empty(panels + 1, np.complex128),
        np.empty((panels + SECTION_MODES, len(geometry.points)), np.complex128),
    )
    factor = np.empty((panels + SECTION_MODES, panels), np.complex128)
    for section in range(len(contours)):
        nodes = contours[section]
        _fill_geometry(nodes, roll_height, STEP * ladder[0] - log_numbers[0], geometry)
        outflow = (0.0, nodes[0].real - nodes[panels].real, (nodes[0].real ** 2 - nodes[panels].real ** 2) / 2)
        for rung in range(len(ladder)):
            wave_number = math.exp(log_numbers[rung])
            for panel in range(panels + 1):
                wave_at_node[panel] = np.exp(-1j * wave_number * nodes[panel])
            _equations(geometry, nodes, wave_number, ladder[rung], table, wave_at_node, columns)
            _least_squares(columns, factor, potentials[section, rung])
            # Our bound at low frequency: in the term ln(K) / pi, K becomes sqrt(K**2 + 1 / length**2).
            bound = math.log(1 + 1 / (wave_number * length) ** 2) / (2 * math.pi)
            for mode in range(SECTION_MODES):  # equations 4 and 5
                port = starboard = 0j
                for panel in range(panels):
                    slope, potential = (
                        -1j * (wave_at_node[panel + 1] - wave_at_node[panel]),
                        potentials[section, rung, mode, panel],
                    )
                    level = slope * conjugate_tangents[panel] * (-normals[mode, panel] / wave_number)
                    port += level - slope * potential
                    starboard += level.conjugate() - slope.conjugate() * potential
                    potentials[section, rung, mode, panel] += bound * outflow[mode]
                    pressure = (
                        potentials[section, rung, mode, panel].real
                        * ((nodes[panel + 1] - nodes[panel]) * conjugate_tangents[panel]).real
                        / 2
                    )
                    for other in range(SECTION_MODES):
                        added_mass[section, rung, mode, other] -= pressure * normals[other, panel]
                        added_mass[section, rung, other, mode] -= pressure * normals[other, panel]
                waves[section, rung, mode, _PORT] = port * wave_at_node[0].conjugate()
                waves[section, rung, mode, _STARBOARD] = starboard * wave_at_node[panels]


def section_flows(
    nodes: Complexes, roll_height: float, breadth: float, ladder: Ladder, length: float = math.inf
) -> SectionFlows:
    """Solve each contour at the ladder's wave numbers, for a hull of about this breadth.

    In two dimensions the added mass in heave has no bound as the frequency falls. The hull's `length` gives it one.
    """
    steps, panels = np.array(ladder, np.int64), nodes.shape[1] - 1
    by_mode = (len(nodes), len(steps), SECTION_MODES)
    flows = SectionFlows(
        nodes=nodes,
        roll_height=float(roll_height),
        log_numbers=STEP * steps - math.log(breadth),
        potentials=np.empty((*by_mode, panels), complex),
        added_mass=np.zeros((*by_mode, SECTION_MODES)),
        waves=np.zeros((*by_mode, 2), complex),
    )
    rows, ends = panels + len(_LID), panels + 1
    geometry = _PanelGeometry(
        points=np.empty(rows, complex),
        weights=np.empty(rows),
        conjugate_tangents=np.empty(panels, complex),
        normals=np.empty((SECTION_MODES, panels)),
        dipole_terms=np.empty((rows, panels)),
        source_terms=np.empty((rows, SECTION_MODES)),
        cells=np.empty((rows, ends, 2), np.int64),
        offsets=np.empty((rows, ends), complex),
    )
    _solve(flows, steps, length, green_table(), geometry)
    return flows


@kernel
def ladder_shares(log_numbers: Floats, wave_number: float, shares: Floats) -> tuple[int, float]:
    """The first of four rungs and their shares in a cubic; and what is left of the waves above the top rung."""
    wanted, top = math.log(wave_number), len(log_numbers) - 1
    at = min(max(wanted, log_numbers[0]), log_numbers[top])
    first = 0
    while first < top - 3 and log_numbers[first + 2] < at:
        first += 1
    for rung in range(4):
        shares[rung] = 1.0
        for other in range(4):
            if rung != other:
                shares[rung] *= (at - log_numbers[first + other]) / (
                    log_numbers[first + rung] - log_numbers[first + other]
                )
    return first, math.exp(min(at - wanted, 0.0))


@kernel
def complex_mass(flows: SectionFlows, section: int, first: int, shares: Floats, fade: float, mass: Complexes) -> None:
    """Added mass less i times damping over frequency. The damping is the waves' energy, so it is never negative."""
    for mode in range(SECTION_MODES):
        for other in range(SECTION_MODES):
            added = 0.0
            for rung in range(4):
                added += shares[rung] * flows.added_mass[section, first + rung, mode, other]
            mass[mode, other] = added
    for side in range(2):
        sway = heave = roll = 0j
        for rung in range(4):
            sway += flows.waves[section, first + rung, SECTION_SWAY, side] * shares[rung]
            heave += flows.waves[section, first + rung, SECTION_HEAVE, side] * shares[rung]
            roll += flows.waves[section, first + rung, SECTION_ROLL, side] * shares[rung]
        waves = (sway, heave, roll)
        for mode in range(SECTION_MODES):
            for other in range(SECTION_MODES):
                mass[mode, other] -= complex(0.0, 0.5 * fade * fade * (waves[mode] * waves[other].conjugate()).real)


def section_mass(flows: SectionFlows, section: int, wave_number: float) -> Complexes:
    """One section's `complex_mass` in sway, heave and roll, at any wave number."""
    shares, mass = np.empty(4), np.empty((3, 3), complex)
    first, fade = ladder_shares(flows.log_numbers, wave_number, shares)
    complex_mass(flows, section, first, shares, fade, mass)
    return mass
