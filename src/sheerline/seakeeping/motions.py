"""The equations of motion in regular waves, and their solution: the response amplitude operators (RAOs).

Equation numbers are those of docs/methods/seakeeping.md.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sheerline.compiled import kernel
from sheerline.constants import GRAVITY
from sheerline.geometry.mesh import Floats
from sheerline.methods import Method, Range
from sheerline.seakeeping.contours import Complexes
from sheerline.seakeeping.strip_forces import fin_forces, hull_forces
from sheerline.seakeeping.vessel import CENTRE_Y, DEPTH, HEAVE, MOTIONS, PITCH, ROLL, SWAY, YAW, Attitude

STRIP_THEORY = Method(
    "strip theory",
    "Ordinary strip theory, after Gerritsma and Beukelman",
    (Range("Froude number", 0.0, 0.4), Range("waterline length over beam", 3.0, 30.0)),
)

_LEAST_ENCOUNTER = 1e-3
"""Over the wave's own frequency. At zero, nothing would hold her in sway and yaw."""


@dataclass(frozen=True, eq=False)
class Waves:
    """Regular waves of unit amplitude, exp(i(encounter t - kx x - ky y)), as a boat at this speed meets them."""

    speed: float
    """Hers, m/s."""
    frequency: Floats
    """omega, rad/s."""
    encounter: Floats
    """omega_e of equation 2, rad/s. Negative where she overtakes them."""
    kx: Floats
    """The wave number's part along her, rad/m; `ky` is that across her."""
    ky: Floats

    @property
    def number(self) -> Floats:
        """k = omega**2 / g, in deep water."""
        return self.frequency**2 / GRAVITY

    def surface(self, levers: Floats) -> Complexes:
        """The elevation at places measured from G, with a row for each wave."""
        return np.exp(-1j * (self.kx[:, None] * levers[:, 0] + self.ky[:, None] * levers[:, 1]))


def waves_met(speed: float, frequencies: Floats, headings: ArrayLike) -> Waves:
    """Every frequency from each heading in turn. Headings are in degrees: 180 is head seas, and 90 from port."""
    angle, number = np.radians(np.reshape(headings, (-1, 1))), frequencies**2 / GRAVITY
    kx, ky = (-np.cos(angle) * number).ravel(), (np.sin(angle) * number).ravel()
    omega = np.tile(frequencies, len(angle))
    encounter = omega + speed * kx
    return Waves(speed, omega, np.copysign(np.maximum(np.abs(encounter), _LEAST_ENCOUNTER * omega), encounter), kx, ky)


@dataclass(frozen=True, eq=False)
class Forces:
    """The water's forces for each wave: ``reaction @ motions`` against her, and `excitation` upon her."""

    reaction: Complexes
    """R of equation 9, with the fins': added mass, damping and lift."""
    excitation: Complexes
    """F of equation 10, with the fins'."""
    radiated: Floats
    """Each strip's damping in heave, over the frequency of encounter."""


def water_forces(attitude: Attitude, waves: Waves) -> Forces:
    """On hull, keel and rudder, without buoyancy's stiffness or viscosity."""
    count, density = len(waves.kx), attitude.vessel.loaded.density
    reaction, excitation = np.zeros((count, MOTIONS, MOTIONS), complex), np.zeros((count, MOTIONS), complex)
    radiated = np.empty((count, len(attitude.strips.x)))
    columns = np.array([waves.frequency, waves.encounter, waves.kx, waves.ky])
    hull_forces(attitude.strips, attitude.flows, float(waves.speed), columns, reaction, excitation, radiated)
    reaction *= density
    excitation *= density
    if attitude.vessel.fins:
        fin_forces(attitude.fins, attitude.height, float(waves.speed), columns, reaction, excitation)
    return Forces(reaction, excitation + _missed_excitation(attitude, waves), density * radiated)


def _missed_excitation(attitude: Attitude, waves: Waves) -> Complexes:
    """A long wave's force on what the strips leave out, so that she follows such a wave exactly."""
    vessel, k = attitude.vessel, waves.number
    volume, along, across, _ = (vessel.loaded.density * GRAVITY * attitude.missed_volume).tolist()
    terms = np.array([k**0, -1j * waves.ky, 1j * waves.kx, k]).T
    factors = np.array([*attitude.missed_stiffness[HEAVE:YAW], (0.0, -volume, -across, along, 0.0)])
    factors[1, SWAY], factors[1, YAW] = -volume, -along
    return (terms @ factors) * np.exp(-k * vessel.breadth / 3 - (waves.kx * vessel.length / 10) ** 2)[:, None]


@dataclass(frozen=True, eq=False)
class Response:
    """Her five motions at G in each wave, for unit amplitude."""

    attitude: Attitude
    waves: Waves
    motions: Complexes
    radiated: Floats

    def vertical(self, levers: Floats) -> Complexes:
        """The rise of places measured from G, with a row for each wave."""
        return self.motions[:, HEAVE:YAW] @ np.array([levers[:, 0] ** 0, levers[:, 1], -levers[:, 0]])

    def sideways_acceleration(self, levers: Floats) -> Complexes:
        """As it is felt aboard, with the part of gravity that rolling turns sideways."""
        moved = self.motions[:, [SWAY, ROLL, YAW]] @ np.array([levers[:, 0] ** 0, -levers[:, 2], levers[:, 0]])
        return GRAVITY * self.motions[:, ROLL, None] - self.waves.encounter[:, None] ** 2 * moved

    def velocity_through_water(self, levers: Floats, depths: Floats | float = 0.0) -> Complexes:
        """Upward, of the hull at these places against the wave's own motion at these depths."""
        waves = self.waves
        own = 1j * waves.encounter[:, None] * self.vertical(levers) - waves.speed * self.motions[:, PITCH, None]
        return own - 1j * waves.frequency[:, None] * np.exp(-waves.number[:, None] * depths) * waves.surface(levers)

    def added_resistance(self) -> Floats:
        """Over the square of the amplitude, from the energy that she radiates (equation 15).

        The method fails for waves from abaft the beam. As in the VPP, they are taken to add nothing.
        """
        strips = self.attitude.strips
        levers = np.array([strips.x, strips.shapes[:, CENTRE_Y]]).T
        velocity = np.abs(self.velocity_through_water(levers, strips.shapes[:, DEPTH]))
        return np.maximum(self.waves.kx, 0.0) / 2 * ((self.radiated * velocity**2) @ strips.lengths)


@kernel
def _equivalent_damping(undamped_rate: Complexes, mobility: Complexes, weights: Floats, damping: Floats) -> None:
    """Solve equation 13 for the linear damping B_v of each row, which depends on the roll that it leaves: B_v**2 = sum
    of weights |undamped_rate / (1 + B_v mobility)|**2. `mobility` is the rate of roll for a unit moment.
    """
    for row in range(len(undamped_rate)):
        linear = 0.0
        for step in range(16):
            total = 0.0
            for wave in range(undamped_rate.shape[1]):
                divisor, rate = 1 + mobility[row, wave] * linear, undamped_rate[row, wave]
                total += weights[row, wave] * (rate.real**2 + rate.imag**2) / (divisor.real**2 + divisor.imag**2)
            # The geometric mean converges whether viscosity or the waves do most of the damping.
            linear = math.sqrt(linear * math.sqrt(total)) if step else math.sqrt(total)
        damping[row] = linear


@dataclass(frozen=True, eq=False)
class Inviscid:
    """The response without viscosity, and what a unit moment in roll would add to it."""

    response: Response
    per_moment: Complexes

    def in_regular_waves(self, amplitudes: Floats) -> Response:
        """With the linear damping that takes as much energy as the drag does, in waves of these amplitudes."""
        return self._damped((8 / (3 * math.pi) * amplitudes[:, None]) ** 2)

    def in_a_sea(self, variances: Floats) -> Response:
        """With the linear damping that is nearest to the drag, in a sea with this variance in each wave."""
        return self._damped(8 / math.pi * variances[None])

    def _damped(self, weights: Floats) -> Response:
        """Equation 13. Each row of weights shares one coefficient."""
        inviscid = self.response
        rate = 1j * inviscid.waves.encounter
        undamped_rate, mobility = rate * inviscid.motions[:, ROLL], rate * self.per_moment[:, ROLL]
        damping, drag = np.empty(len(weights)), inviscid.attitude.roll_drag
        _equivalent_damping(
            undamped_rate.reshape(weights.shape), mobility.reshape(weights.shape), drag**2 * weights, damping
        )
        moment = damping * undamped_rate / (1 + damping * mobility)
        return Response(
            inviscid.attitude, inviscid.waves, inviscid.motions - moment[:, None] * self.per_moment, inviscid.radiated
        )


def solve_motions(attitude: Attitude, waves: Waves, air_damping: Floats | None = None) -> Inviscid:
    """Equation 12. `air_damping` is that of the sails, in roll, pitch and yaw."""
    forces, encounter = water_forces(attitude, waves), waves.encounter[:, None, None]
    damping = np.zeros((MOTIONS, MOTIONS))
    if air_damping is not None:
        damping[ROLL:, ROLL:] = air_damping
    if share := attitude.vessel.roll_damping:
        inertia = attitude.inertia[ROLL, ROLL]
        damping[ROLL, ROLL] += 2 * share * math.sqrt(max(attitude.stiffness[ROLL, ROLL], 0.0) * inertia)
    matrix = forces.reaction + attitude.stiffness + encounter * (1j * damping - encounter * attitude.inertia)
    # Two loads are solved at once: the waves, and a unit moment in roll.
    loads = np.zeros((len(matrix), MOTIONS, 2), complex)
    loads[..., 0], loads[:, ROLL, 1] = forces.excitation, 1.0
    solved = np.asarray(np.linalg.solve(matrix, loads), complex)
    return Inviscid(Response(attitude, waves, solved[..., 0], forces.radiated), solved[..., 1])


def natural_periods(attitude: Attitude) -> tuple[float | None, ...]:
    """Of heave, roll and pitch at rest, each with its added mass at that period; None if it has no stiffness.

    She is free to sway as she rolls. The other couplings are left out.
    """
    frequencies = np.sqrt(GRAVITY / attitude.vessel.breadth * np.geomspace(1e-3, 1e2, 40))
    added = -water_forces(attitude, waves_met(0.0, frequencies, 180.0)).reaction.real / frequencies[:, None, None] ** 2
    mass = attitude.inertia + added
    mass[:, ROLL, ROLL] -= mass[:, ROLL, SWAY] ** 2 / mass[:, SWAY, SWAY]
    periods: list[float | None] = []
    for mode in (HEAVE, ROLL, PITCH):
        stiffness, inertia = attitude.stiffness[mode, mode], np.maximum(mass[:, mode, mode], 1e-12)
        if stiffness > 0:
            reached = np.maximum.accumulate(np.log(frequencies**2 * inertia))
            inertia_there = float(np.interp(math.log(stiffness), reached, inertia))
        periods.append(2 * math.pi * math.sqrt(inertia_there / stiffness) if stiffness > 0 else None)
    return tuple(periods)
