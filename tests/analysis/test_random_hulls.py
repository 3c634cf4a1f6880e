"""Hulls from the whole range of the variables: a closed surface and finite results, or a named reason."""

import math
import re
from collections import Counter

import numpy as np

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.result import measure_values
from sheerline.analysis.stages.loading import loading
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.stages.stix_scope import why_no_stix
from sheerline.boat.model import find_key
from sheerline.errors import DesignError
from sheerline.statics.equilibrium import COLUMNS, RISE, TRIM

SIZES = {
    "beam_on_deck": (0.15, 0.45),
    "deck_height_bow": (0.05, 0.2),
    "deck_height_transom": (0.04, 0.18),
    "transom_height": (-0.015, 0.045),
    "canoe_draft": (0.015, 0.12),
}
FACTORS = """bow_rake transom_rake sheer_height sheer_position transom_beam beam_position draft_position deadrise flare
    bilge_tightness forefoot bow_fullness stern_fullness bow_rocker stern_rocker deck_camber""".split()  # noqa: SIM905
HIGHEST_FOREFOOT = -0.4
"""The key allows -2, for scows. On hulls as deep as these, that often lifts the stem's foot above its head."""
MEASURES = (
    *("hydrostatics.prismatic", "hydrostatics.gm", "hydrostatics.draft", "hydrostatics.wetted_area"),
    *("stability.stix", "stability.vanishing_angle", "stability.greatest_gz"),
)


def random_values(random):
    length = random.uniform(4, 25)
    values = {"hull.length_on_deck": length, "rig.sail_area": length**2 * random.uniform(0.3, 0.6)}
    values |= {f"hull.{name}": length * random.uniform(*span) for name, span in SIZES.items()}
    for name in FACTORS:
        _, key = find_key(f"hull.{name}")
        share = min(max(random.uniform(-0.08, 1.08), 0), 1)  # the ends themselves come up often
        low = HIGHEST_FOREFOOT if name == "forefoot" else key.low
        values[f"hull.{name}"] = min(low + share * (key.high - low), key.high)
    mass = length**3 * random.uniform(1.5, 9)
    return values | {"loading.displacement": mass if random.random() < 0.5 else None}


def has_stable_trim(floating, heel):
    """A stable trim is one at which G stands least high above B."""
    starts = np.zeros((80, COLUMNS))
    starts[:, TRIM] = np.radians(np.linspace(-79, 79, 80))
    rise = np.array([floating.attitudes(np.radians([heel]), start, free=False)[0, RISE] for start in starts])
    return ((rise[1:-1] < rise[:-2]) & (rise[1:-1] < rise[2:])).any()


def test_two_thousand_random_hulls(example):
    random, boat, outcomes = np.random.default_rng(2020), example("sharpie"), Counter()
    for _ in range(2000):
        values = random_values(random)
        evaluation = Evaluation(boat.with_values(values))
        try:
            results = measure_values(evaluation, MEASURES)
        except DesignError as error:
            outcomes[error.reason] += 1
            if heel := re.match(r"at ([\d.]+) degrees", str(error)):
                assert not has_stable_trim(loading(evaluation).floating, float(heel[1])), values
            continue
        outcomes["sound"] += 1
        for mesh in (shape(evaluation).hull.mesh, *shape(evaluation).additions):
            assert mesh.is_closed() and mesh.volume_and_centre()[0] > 0, values
        if results["stability.stix"] is None:
            assert "unballasted dinghy" in why_no_stix(evaluation), values
            assert values["hull.length_on_deck"] < 6 or loading(evaluation).mass < 300, values
            del results["stability.stix"]
        assert all(math.isfinite(value) for value in results.values()), (values, results)
    assert outcomes["sound"] > 1400, outcomes
