"""The quick estimate of a strake's twist against its full development: ``python validation/twist.py``.

The hulls are random, and none of them set the estimate's factor.
"""

from pathlib import Path

import numpy as np
from tables import print_table

import sheerline
from sheerline.analysis.view import view_of
from sheerline.construction.plywood import twisted_strakes
from sheerline.geometry.panels import STRAIN_LIMIT, hull_panels
from sheerline.geometry.strakes import hull_net

EXAMPLES = Path(sheerline.__file__).parent / "examples"
BOUNDS = {"deadrise": (0, 0.5), "flare": (0, 0.5), "forefoot": (-0.3, 0.7), "bow_fullness": (0.3, 0.7)}
NOTABLE = 0.3
"""Of the limit. The ratio is given for strakes that are strained more."""


def main() -> None:
    random, pairs = np.random.default_rng(1), []
    for name in ("sharpie", "plywood-cruiser", "cruiser-racer", "ocean-cruiser") * 8:
        values = {f"hull.{key}": random.uniform(*bounds) for key, bounds in BOUNDS.items()}
        boat = sheerline.load_boat(EXAMPLES / f"{name}.toml").with_values(values | {"hull.bilge_tightness": 0.0})
        hull = view_of(boat).shape.hull
        panels = hull_panels(hull_net(hull))  # the strakes come first
        pairs += [(a.twist, b.strain / STRAIN_LIMIT) for a, b in zip(twisted_strakes(hull), panels, strict=False)]
    estimated, developed = np.array(pairs).T
    ratios = np.percentile(estimated[developed > NOTABLE] / developed[developed > NOTABLE], [0, 50, 100])
    row = [str(len(pairs)), str(((estimated > 1) == (developed > 1)).sum()), *(f"{ratio:.2f}" for ratio in ratios)]
    print_table(["Strakes", "On the right side of the limit", "Least ratio", "Median", "Greatest"], [row])


if __name__ == "__main__":
    main()
