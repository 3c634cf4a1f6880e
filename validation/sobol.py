"""Sobol indices of Ishigami's function, from Sheerline's sample, beside their values in closed form."""

from math import pi

import numpy as np
from tables import print_table

from sheerline.study.design_of_experiments import saltelli_blocks, sobol_points
from sheerline.study.sensitivity import sobol_indices

A, B, BLOCKS = 7.0, 0.1, 4096


def main() -> None:
    x = (2 * saltelli_blocks(sobol_points(6, BLOCKS, 0)) - 1) * pi
    values = np.sin(x[:, 0]) * (1 + B * x[:, 2] ** 4) + A * np.sin(x[:, 1]) ** 2
    found = sobol_indices(values.reshape(-1, 5))
    one, two, joint = (1 + B * pi**4 / 5) ** 2 / 2, A**2 / 8, 8 * B**2 * pi**8 / 225
    exact = np.array([[one, two, 0], [one + joint, two, joint]]) / (one + two + joint)
    rows = [
        [f"x{at + 1}, {name}", f"{known[at]:.4f}", f"{ours[0, at]:.4f}", f"{ours[1, at]:.3f} to {ours[2, at]:.3f}"]
        for name, known, ours in zip(("first-order", "total"), exact, (found.first, found.total), strict=True)
        for at in range(3)
    ]
    print_table(["Index", "Exact", "Ours", "95% interval"], rows)


if __name__ == "__main__":
    main()
