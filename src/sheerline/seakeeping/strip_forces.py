"""The water's forces at speed: the sections' flows summed along the hull, and the lift of keel and rudder.

Equation numbers are those of docs/methods/seakeeping.md. As there, omega is a wave's frequency in rad/s, k its wave
number, and kx and ky the parts of k along and across her. i and j count the five motions: the force's, and its cause's.
"""

import math

import numpy as np

from sheerline.compiled import kernel
from sheerline.constants import GRAVITY
from sheerline.geometry.mesh import Floats
from sheerline.seakeeping.contours import Complexes
from sheerline.seakeeping.section_flow import (
    SECTION_HEAVE,
    SECTION_MODES,
    SECTION_ROLL,
    SECTION_SWAY,
    SectionFlows,
    complex_mass,
    ladder_shares,
)
from sheerline.seakeeping.vessel import AREA, CENTRE_Y, CENTRE_Z, MOTIONS, PITCH, FinParts, Strips

# The rows that `_wave_on_section` writes: f, d' and d" of equation 6.
_FROUDE_KRYLOV = 0  # the force of the undisturbed wave's pressure, over g
_DIFFRACTION_MASS = 1  # the part of the diffraction force that goes with added mass, over omega
_DIFFRACTION_DAMPING = 2  # the part that goes with damping, over omega

_FREQUENCY, _ENCOUNTER, _KX, _KY = range(4)
"""The rows of `waves`, as the fields of `motions.Waves`."""

_SECTION_MODE = (SECTION_SWAY, SECTION_HEAVE, SECTION_ROLL, SECTION_HEAVE, SECTION_SWAY)
"""How each of the five motions moves a section: pitch heaves it, and yaw sways it."""
_SLOPE = (0.0, 0.0, 0.0, -1.0, 1.0)
"""The rate at which that movement grows along the hull."""


@kernel
def _spherical_bessel(x: float, values: Floats) -> None:
    """j0(x), j1(x) and so on, by whichever recurrence is stable."""
    count = len(values)
    values[0] = math.sin(x) / x if x else 1.0
    if abs(x) > count:
        before = math.cos(x) / x
        for n in range(1, count):
            before, values[n] = values[n - 1], (2 * n - 1) / x * values[n - 1] - before
        return
    ratio = 0.0
    for n in range(count + 20, 0, -1):
        ratio = x / (2 * n + 1 - x * ratio + 1e-300)
        if n < count:
            values[n] = ratio
    # Near a zero of j0 its ratio to j1 is ill known, so j1 is taken from its own formula.
    values[1] = (values[0] - math.cos(x)) / x if abs(x) > 2 else values[0] * values[1]
    for n in range(2, count):
        values[n] *= values[n - 1]


@kernel
def _wave_on_section(
    flows: SectionFlows, section: int, first: int, shares: Floats, k: float, ky: float, out: Complexes
) -> None:
    """Equation 6, for a wave exp(kz - i ky y). `out` has a column for each of the section's modes.

    `first` and `shares` are from `ladder_shares`, at the frequency of encounter.
    """
    nodes, potentials = flows.nodes[section], flows.potentials[section]
    for mode in range(SECTION_MODES):
        out[_FROUDE_KRYLOV, mode] = out[_DIFFRACTION_MASS, mode] = out[_DIFFRACTION_DAMPING, mode] = 0
    start = np.exp(complex(k * nodes[0].imag, -ky * nodes[0].real))
    for panel in range(len(nodes) - 1):
        chord, middle = nodes[panel + 1] - nodes[panel], (nodes[panel] + nodes[panel + 1]) * 0.5
        end = np.exp(complex(k * nodes[panel + 1].imag, -ky * nodes[panel + 1].real))
        change = complex(k * chord.imag, -ky * chord.real)
        size = change.real**2 + change.imag**2
        mean = (end - start) * change.conjugate() * (1 / size) if size > 1e-8 else (start + end) * 0.5
        arm = middle.real * chord.real + (middle.imag - flows.roll_height) * chord.imag
        out[_FROUDE_KRYLOV, SECTION_SWAY] -= mean * chord.imag
        out[_FROUDE_KRYLOV, SECTION_HEAVE] += mean * chord.real
        out[_FROUDE_KRYLOV, SECTION_ROLL] += mean * arm + (end - start) * ((chord.real**2 + chord.imag**2) / 12)
        flux = mean * complex(ky / k * chord.imag, -chord.real)
        for mode in range(SECTION_MODES):
            real = imaginary = 0.0
            for rung in range(4):
                real += shares[rung] * potentials[first + rung, mode, panel].real
                imaginary += shares[rung] * potentials[first + rung, mode, panel].imag
            out[_DIFFRACTION_MASS, mode] += flux * real
            out[_DIFFRACTION_DAMPING, mode] += flux * imaginary
        start = end


@kernel
def hull_forces(
    strips: Strips,
    flows: SectionFlows,
    speed: float,
    waves: Floats,
    reaction: Complexes,
    excitation: Complexes,
    radiated: Floats,
) -> None:
    """Equations 8 to 10, in water of unit density, for each column of `waves`: omega, omega_e, kx and ky.

    Adds to `reaction` the force against each unit motion, and to `excitation` that of a wave of unit amplitude.
    `radiated` gets each strip's damping in heave, over the frequency.
    """
    shares, bessel, lever = np.empty(4), np.empty(strips.series.shape[1]), np.empty(MOTIONS)
    mass, section_force = np.empty((3, 3), np.complex128), np.empty((3, 3), np.complex128)
    for wave in range(waves.shape[1]):
        omega, encounter = waves[_FREQUENCY, wave], waves[_ENCOUNTER, wave]
        kx, ky = waves[_KX, wave], waves[_KY, wave]
        k = omega * omega / GRAVITY
        first, fade = ladder_shares(flows.log_numbers, encounter * encounter / GRAVITY, shares)
        _spherical_bessel(kx * strips.half_length, bessel)
        amidships = np.exp(-1j * kx * strips.middle)
        for strip in range(len(strips.x)):
            x, length, shape = strips.x[strip], strips.lengths[strip], strips.shapes[strip]
            complex_mass(flows, strip, first, shares, fade, mass)
            radiated[wave, strip] = -mass[SECTION_HEAVE, SECTION_HEAVE].imag
            _wave_on_section(flows, strip, first, shares, k, ky, section_force)
            # The strip's share of the integral of exp(-i kx x): Legendre's P_n gives 2 (-i)**n j_n(kx half_length).
            phased, turn = 0j, amidships
            for order in range(len(bessel)):
                phased += turn * (bessel[order] * strips.series[strip, order])
                turn = complex(turn.imag, -turn.real)
            for i in range(MOTIONS):
                lever[i] = _SLOPE[i] * x if _SLOPE[i] else 1.0
            # The last strip has no length. It gives the momentum that she leaves in her wake.
            wake = 0j if length else speed * np.exp(-1j * kx * x)
            for i in range(MOTIONS):
                mode, in_phase = _SECTION_MODE[i], abs(encounter) * lever[i]
                carried = complex(-speed * _SLOPE[i], encounter * lever[i])
                diffracted = (
                    section_force[_DIFFRACTION_DAMPING, mode] * in_phase
                    - section_force[_DIFFRACTION_MASS, mode] * carried
                ) * omega
                excitation[wave, i] += phased * (
                    section_force[_FROUDE_KRYLOV, mode] * (GRAVITY * lever[i]) + diffracted
                )
                excitation[wave, i] -= wake * section_force[_DIFFRACTION_MASS, mode] * (omega * lever[i])
                carried = carried * length if length else complex(speed * lever[i], 0.0)
                for j in range(MOTIONS):
                    section_mass = mass[mode, _SECTION_MODE[j]]
                    force = complex(
                        carried.real * section_mass.real - in_phase * length * section_mass.imag,
                        carried.imag * section_mass.real,
                    )
                    reaction[wave, i, j] += force * complex(speed * _SLOPE[j], encounter * lever[j])
            # The wave also presses her fore and aft, below G.
            surge = np.exp(complex(k * shape[CENTRE_Z], -ky * shape[CENTRE_Y])) * (1j * kx * GRAVITY * shape[AREA])
            excitation[wave, PITCH] += phased * surge * (shape[CENTRE_Z] - flows.roll_height)


@kernel
def fin_forces(
    fins: FinParts, height: float, speed: float, waves: Floats, reaction: Complexes, excitation: Complexes
) -> None:
    """Add equation 11, as `hull_forces` does. `height` is that of G above the water."""
    ny, nz = fins.normal[1], fins.normal[2]
    slope = (0.0, 0.0, 0.0, -nz, ny)
    for part in range(len(fins.lift)):
        x, y, z = fins.places[part, 0], fins.places[part, 1], fins.places[part, 2]
        lever = (ny, nz, y * nz - z * ny, -x * nz, x * ny)
        for wave in range(waves.shape[1]):
            omega, encounter = waves[_FREQUENCY, wave], waves[_ENCOUNTER, wave]
            kx, ky = waves[_KX, wave], waves[_KY, wave]
            k, impedance = omega * omega / GRAVITY, complex(speed * fins.lift[part], encounter * fins.added_mass[part])
            orbital_velocity = (
                np.exp(complex(k * min(z + height, 0.0), -kx * x - ky * y)) * complex(ny * ky / k, nz) * omega
            )
            for i in range(MOTIONS):
                excitation[wave, i] += impedance * orbital_velocity * lever[i]
                for j in range(MOTIONS):
                    reaction[wave, i, j] += impedance * complex(
                        speed * slope[j] * lever[i], encounter * lever[j] * lever[i]
                    )
