"""The boats whose stability the ORC has measured, as the fit and the validation both see them."""

import math
from dataclasses import dataclass

import pandas as pd
from certificates import spec_of
from tables import reference_folder

from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.assumed_loading import floated
from sheerline.analysis.stages.loading import loading
from sheerline.formats.fleet_sheet import Spec

_SHEET_FIGURES = ("loa_m", "beam_m", "draft_m", "displacement_kg", "ballast_kg", "sail_area_m2")
_USUAL_SAILS = 0.55
"""Sail area over LOA squared, for the three certificates that list no sails."""


@dataclass(frozen=True)
class Rated:
    """A boat as we are told of her, and what her certificate says."""

    spec: Spec
    certificate: pd.Series

    @property
    def is_fitted(self) -> bool:
        """The fit sees every other quarter metre of length. One design has many spellings, but only one size."""
        return bool(self.certificate.loa_m // 0.25 % 2 == 0)

    @property
    def sheet_agrees(self) -> bool:
        """Whether the sheet is of the boat that was measured: within a tenth in weight, and a twentieth in draft."""
        weight = self.spec.displacement / self.certificate.displacement_kg
        return bool(abs(weight - 1) < 0.1 and abs(self.spec.draft / self.certificate.draft_m - 1) < 0.05)


def _with_an_index(name: str) -> pd.DataFrame:
    return pd.read_csv(reference_folder() / "fleet" / f"{name}.csv").dropna(subset=["stability_index"])


def _number(value: float) -> float | None:
    return None if pd.isna(value) else float(value)


def production_classes() -> list[Rated]:
    """Each by her builder's spec sheet alone, with the stability index of her class."""
    table = _with_an_index("orc_with_spec_sheets").dropna(subset=[f"spec_{name}" for name in _SHEET_FIGURES])
    table = table.fillna({"spec_hull_type": "", "spec_rig_type": ""})
    return [
        Rated(
            Spec(
                name=row.type,
                place=row.type,
                hull_type=row.spec_hull_type,
                rig_type=row.spec_rig_type,
                loa=row.spec_loa_m,
                lwl=_number(row.spec_lwl_m),
                beam=row.spec_beam_m,
                draft=row.spec_draft_m,
                displacement=row.spec_displacement_kg,
                ballast=row.spec_ballast_kg,
                sail_area=row.spec_sail_area_m2,
            ),
            row,
        )
        for _, row in table.iterrows()
    ]


def certificated_types() -> list[Rated]:
    """Each by her certificate's length, beam, draft, weight and sails. Her ballast and keel are not known."""
    return [Rated(spec_of(row), row) for _, row in _with_an_index("orc_2026").iterrows()]


def inclined_boats() -> list[Rated]:
    """Likewise, those whose righting moment is known too."""
    boats = []
    for _, row in _with_an_index("orc_righting_moments").iterrows():
        sizes = {"loa": row.loa_m, "beam": row.beam_m, "draft": row.draft_m, "displacement": row.displacement_kg}
        sails = {"main_area": row.main_m2, "jib_area": row.headsail_m2}
        if pd.isna(row.main_m2):
            sails = {"sail_area": _USUAL_SAILS * row.loa_m**2}
        boats.append(Rated(Spec(row["class"], row["class"], **sizes, **sails), row))
    return boats


def righting_moment(evaluation: Evaluation) -> float:
    """In kilogram metres a degree, as certificates give it."""
    loaded = loading(evaluation)
    return loaded.mass * loaded.gm * math.radians(1)


def wetted_area(evaluation: Evaluation, certificate: pd.Series) -> float:
    """With keel and rudder. Certificates' areas grow with the crew as with the boat, so they are in sailing trim."""
    return floated(evaluation, certificate.displacement_sailing_kg).rest.wetted_area
