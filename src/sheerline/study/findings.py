"""What a design of experiments shows (Sobol indices and response surfaces), and the files that hold it."""

import json
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sheerline.formats.output import write_text
from sheerline.formats.table_writer import write_table
from sheerline.study import response_surfaces
from sheerline.study.design_of_experiments import block_size
from sheerline.study.run import Run, designs_of
from sheerline.study.sensitivity import FEWEST_BLOCKS, SobolIndices, sensitivities, sensitivity_sentence
from sheerline.study.tables import SENSITIVITY, SURFACES

FORMAT = 1
"""The format of ``surfaces.json``."""
_LEAST_COVERAGE = 0.25
"""A measure gets a response surface only if more than this share of the designs have a value of it."""
_INDEX_COLUMNS = [f"{order}{end}" for order in ("first_order", "total") for end in ("", "_low", "_high")]


@dataclass(frozen=True, eq=False)
class SampleFindings:
    """`indices` and `sentences` are by measure. `cautions` say what could not be found, and why."""

    indices: dict[str, SobolIndices]
    sentences: dict[str, str]
    surfaces: list[response_surfaces.ResponseSurface]
    cautions: list[str]


def findings(run: Run) -> SampleFindings:
    return _findings(run, len(run))


@lru_cache(maxsize=1)
def _findings(run: Run, count: int) -> SampleFindings:
    """`count` is part of the cache's key, since a run may grow."""
    study, designs, size = run.study, designs_of(run), block_size(run.study)
    indices = sensitivities(designs)
    names = [variable.name for variable in study.variables]
    sentences = {key: sensitivity_sentence(study.columns[key].label, names, each) for key, each in indices.items()}
    numeric = {key: designs.column(key) for key in study.measures if study.columns[key].numeric}
    values = {key: column for key, column in numeric.items() if np.isfinite(column).mean() > _LEAST_COVERAGE}
    groups = np.arange(count) // size
    fitted = [
        each
        for degree in (2, 3)
        for each in response_surfaces.fit_surfaces(study, designs.numbers, values, degree, groups)
    ]
    cautions = []
    if count < FEWEST_BLOCKS * size:
        cautions.append(f"Sensitivities need at least {FEWEST_BLOCKS * size:,} designs. Give more evaluations.")
    elif lacking := [key for key in numeric if key not in indices]:
        cautions.append(
            f"{', '.join(lacking)}: no sensitivities, since the value never varies or is too often missing."
        )
    if dropped := max((each.dropped / (each.dropped + each.blocks) for each in indices.values()), default=0.0):
        cautions.append(
            f"Up to {dropped:.0%} of the sample is left out of the indices, because of designs that failed."
        )
    for degree, name in ((2, "quadratic"), (3, "cubic")):
        if not any(each.degree == degree for each in fitted):
            cautions.append(f"There is no {name} surface: that needs more designs, or fewer variables.")
    return SampleFindings(indices, sentences, fitted, cautions)


def write_findings(run: Run) -> None:
    """Write a sample's sensitivities and response surfaces into its folder."""
    study, found = run.study, findings(run)
    rows = (
        [key, variable.name, *each.first[:, at].round(5), *each.total[:, at].round(5)]
        for key, each in found.indices.items()
        for at, variable in enumerate(study.variables)
    )
    write_table(run.folder / SENSITIVITY, ["measure", "variable", *_INDEX_COLUMNS], rows)
    listed = [
        {
            "measure": each.measure,
            "unit": study.columns[each.measure].dimension.unit,
            "degree": each.degree,
            "error": each.error,
            "explained": each.explained,
            "terms": each.terms,
            "coefficients": each.coefficients.tolist(),
        }
        for each in found.surfaces
    ]
    data = {"format": FORMAT, "inputs": response_surfaces.coded_inputs(study), "surfaces": listed}
    write_text(run.folder / SURFACES, json.dumps(data, allow_nan=False) + "\n")
