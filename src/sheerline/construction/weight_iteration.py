"""The bounded search for a mass and a height of G that give themselves back."""

from collections.abc import Callable

PASSES = 25
TOLERANCE = 1e-4
"""Of the mass, and of the beam."""


def settled(one_pass: Callable[[float, float], tuple[float, float]], mass: float, vcg: float, beam: float) -> bool:
    """Call `one_pass` by Broyden's method until what it returns is what it was given; False if it never is."""
    scale = mass
    a, b, c, d = 1.0, 0.0, 0.0, 1.0  # from the two gaps to the two steps
    last = None
    for _ in range(PASSES):
        new_mass, new_vcg = one_pass(mass, vcg)
        u, v = (new_mass - mass) / scale, (new_vcg - vcg) / beam
        if abs(new_mass - mass) <= TOLERANCE * mass and abs(v) <= TOLERANCE:
            return True
        if last is not None:
            du, dv, p, q = last[0] - u, last[1] - v, last[2], last[3]
            if size := du * du + dv * dv:
                e, f = (p - a * du - b * dv) / size, (q - c * du - d * dv) / size
                a, b, c, d = a + e * du, b + e * dv, c + f * du, d + f * dv
        p, q = max(a * u + b * v, -0.7 * mass / scale), c * u + d * v
        last = u, v, p, q
        mass, vcg = mass + p * scale, vcg + q * beam
    return False
