"""The grids on which the solver's tables lie. Each is stated once, with the function that finds a place on it."""

import math

import numpy as np

from sheerline.compiled import inline_kernel

DEGREES_PER_RADIAN = 180 / math.pi

_TOP_FROUDE, _FROUDE_STEPS = 1.6, 200
FROUDES = _TOP_FROUDE * np.linspace(0.0, 1.0, _FROUDE_STEPS + 1) ** 2
"""Froude numbers, crowded toward rest, where the friction coefficient changes fast."""

HEEL_STEP = 1.0
"""Degrees."""
HEELS = np.radians(np.arange(61) * HEEL_STEP)
"""Heel angles, in radians."""

_ANGLE_STEP = 1.0
ANGLES = np.arange(181) * _ANGLE_STEP
"""Wind angles from ahead, in degrees."""

_FLAT_STEPS = 60
FLATS = np.linspace(0.0, 1.0, _FLAT_STEPS + 1)
"""Values of flat, the sails' lift over the most that they can give."""

# Tables of two variables lie on coarser grids. Angles and heels are both in degrees.
_COARSE_STEPS = 36
COARSE_FROUDE_STEP, COARSE_ANGLE_STEP, COARSE_HEEL_STEP = 0.025, 5.0, 2.0
COARSE_FROUDES = np.arange(_COARSE_STEPS + 1, dtype=np.float64) * COARSE_FROUDE_STEP
COARSE_ANGLES = np.arange(_COARSE_STEPS + 1, dtype=np.float64) * COARSE_ANGLE_STEP
COARSE_HEELS = np.arange(_COARSE_STEPS + 1, dtype=np.float64) * COARSE_HEEL_STEP


@inline_kernel
def froude_index(froude: float) -> float:
    """The fractional index of a Froude number in `FROUDES`."""
    return math.sqrt(froude / _TOP_FROUDE) * _FROUDE_STEPS


@inline_kernel
def heel_index(heel: float) -> float:
    """The fractional index in `HEELS` of a heel in radians."""
    return heel * DEGREES_PER_RADIAN / HEEL_STEP


@inline_kernel
def angle_index(angle: float) -> float:
    """The fractional index in `ANGLES` of a wind angle in radians."""
    return angle * DEGREES_PER_RADIAN / _ANGLE_STEP


@inline_kernel
def flat_index(flat: float) -> float:
    """The fractional index of a flat in `FLATS`."""
    return flat * _FLAT_STEPS
