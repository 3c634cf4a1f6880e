"""Published lift and drag of sails, against the apparent wind angle in degrees."""

from typing import NamedTuple


class Coefficients(NamedTuple):
    """Of one kind of sail, trimmed for its greatest lift."""

    angles: tuple[float, ...]
    """Of the apparent wind, in degrees."""
    lift: tuple[float, ...]
    """CL at each."""
    drag: tuple[float, ...]
    """CD0, the parasitic drag coefficient, at each."""
    separation: float
    """The viscous drag coefficient due to lift, over CL^2: the ORC's kpp."""


# fmt: off
ORC = {
    "main": Coefficients(
        (0, 7, 9, 12, 28, 60, 90, 120, 150, 180),
        (0, 0.90518, 1.0948, 1.2069, 1.3869, 1.3683, 1.2672, 0.93103, 0.38793, -0.11207),
        (0.03879, 0.02155, 0.01897, 0.01897, 0.029225, 0.11302, 0.3825, 0.96888, 1.3158, 1.3448),
        0.01379,
    ),
    "jib": Coefficients(
        (7, 15, 20, 27, 50, 60, 100, 150, 180),
        (0, 1.05, 1.425, 1.475, 1.45, 1.25, 0.4, 0, -0.1),
        (0.05, 0.032, 0.031, 0.037, 0.25, 0.35, 0.73, 0.95, 0.9),
        0.016,
    ),
    "spinnaker": Coefficients(
        (28, 41, 50, 60, 67, 75, 100, 115, 130, 150, 170, 180),
        (-0.0236, 0.65965, 0.86143, 0.9918, 1.013, 1, 0.925, 0.827, 0.673, 0.391, 0.115, 0),
        (0.18194, 0.26744, 0.33721, 0.41724, 0.471, 0.511, 0.58824, 0.632, 0.662, 0.702, 0.655, 0.635),
        0.02639,
    ),
    "asymmetric": Coefficients(
        (28, 41, 50, 60, 67, 75, 100, 115, 130, 150, 170, 180),
        (0.01738, 0.69825, 0.92, 1.08, 1.125, 1.13, 1.035, 0.885, 0.592, 0.24, 0.039, 0),
        (0.15405, 0.235, 0.285, 0.335, 0.365, 0.4, 0.515, 0.565, 0.54, 0.42, 0.228, 0.195),
        0.02648,
    ),
}
"""The ORC VPP documentation of 2026, by way of public copies. Main and jib are the mean of its low and high sets."""

HAZEN = {
    "main": Coefficients(
        (0, 27, 50, 80, 100, 180),
        (0, 1.5, 1.5, 0.95, 0.85, 0),
        (0.02, 0.02, 0.15, 0.8, 1, 0.9),
        0.005,
    ),
    "jib": Coefficients(
        (0, 27, 50, 80, 100, 180),
        (0, 1.5, 0.5, 0.3, 0, 0),
        (0.02, 0.02, 0.25, 0.15, 0, 0),
        0.005,
    ),
    "spinnaker": Coefficients(
        (0, 27, 50, 80, 100, 180),
        (0, 0, 1.5, 1, 0.85, 0),
        (0, 0, 0.25, 0.9, 1.2, 0.66),
        0.005,
    ),
    "mizzen": Coefficients(
        (0, 27, 50, 80, 100, 180),
        (0, 1.3, 1.4, 1, 0.8, 0),
        (0.02, 0.02, 0.15, 0.75, 1, 0.8),
        0.005,
    ),
    "mizzen_staysail": Coefficients(
        (0, 27, 50, 80, 100, 180),
        (0, 0, 0.75, 1, 0.8, 0),
        (0, 0, 0.1, 0.75, 1, 0),
        0.005,
    ),
}
"""Hazen 1980, as in Table 2 of Zanella 2020, with a row at 0 degrees where the lift has gone."""

ORC_FLAT_DRAG = (
    (0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1),
    (1.06, 1.06, 1.055, 1.048, 1.035, 1.02, 1.008, 1.002, 1, 1.004, 1.06),
)
"""Flat, and the factor on drag there (fcdmult)."""

ORC_SPAN = (
    (0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80),
    (1.003, 1.191, 1.35, 1.435, 1.45, 1.37, 1.25, 1.136, 1.03, 0.948, 0.9, 0.869, 0.844, 0.825, 0.81, 0.801, 0.799),
)
"""Apparent wind angle, and the factor on the rig's effective height there (kheff)."""
# fmt: on

ORC_STAND_INS = {"mizzen": "main", "staysail": "jib", "mizzen_staysail": "asymmetric"}
HAZEN_STAND_INS = {"staysail": "jib", "asymmetric": "spinnaker"}
"""For each sail that a source has no table for, the one whose table we use."""
