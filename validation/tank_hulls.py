"""The bare hulls of four towing-tank series, each as a boat that a user might give, with its runs."""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from tables import reference_folder

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.resistance import underbody
from sheerline.boat.keys import Reading
from sheerline.constants import GRAVITY
from sheerline.sailing.resistance import Underbody

_BARE = {"keel": {"kind": "none"}, "rudder": {"kind": "none"}}
_ATHENA_LENGTH, _ATHENA_BEAM, _ATHENA_DRAFT, _ATHENA_WETTED = 5.690, 0.836, 0.183, 4.222
_WIGLEY_LENGTH, _WIGLEY_WETTED = 1.8, 0.482


@dataclass(frozen=True, eq=False)
class TankHull:
    """One model in water of one temperature."""

    series: str
    name: str
    underbody: Underbody
    speeds: np.ndarray
    """m/s."""
    measured: np.ndarray
    """Total resistance, N."""

    @property
    def froudes(self) -> np.ndarray:
        return self.speeds / self.underbody.wave_speed


def fresh_water(celsius: float) -> dict[str, float]:
    """The ITTC's fit for viscosity."""
    warmer = celsius - 12
    return {
        "density": 1000 - 0.0065 * (celsius - 4) ** 2,
        "viscosity": ((0.585e-3 * warmer - 0.03361) * warmer + 1.235) * 1e-6,
    }


def _sheet(name: str) -> pd.DataFrame:
    return pd.read_csv(reference_folder() / "tank" / f"{name}.csv")


def _afloat(hull: dict, celsius: float) -> Underbody:
    boat = sheerline.Boat.read({"hull": hull, **_BARE, "water": fresh_water(celsius)}, Reading())
    return underbody(Evaluation(boat))


def _from_offsets(points: np.ndarray, celsius: float) -> Underbody:
    """Rows of x from the bow, half-breadth, and z from the waterline, read as a user's table of offsets is."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "offsets.csv")
        np.savetxt(path, points, "%.6f", ",", header="x_m,y_m,z_m", comments="")
        return _afloat({"file": str(path), "bow": "-x", "waterline": 0.0}, celsius)


def _from_coefficients(
    series: str, name: str, under: Underbody, wetted: float, froudes: pd.Series, ct_x1000: pd.Series
) -> TankHull:
    speeds = froudes.to_numpy() * np.sqrt(GRAVITY * under.form.lwl)
    return TankHull(series, name, under, speeds, under.density / 2 * speeds**2 * wetted * ct_x1000.to_numpy() / 1000)


def delft_hulls() -> Iterator[TankHull]:
    """Each is fitted to its published particulars."""
    hulls, runs = _sheet("hulls").set_index("sysser"), _sheet("bare_hull_runs")
    for (number, celsius), tested in runs[runs.fn > 0.145].groupby(["sysser", "water_temp_c"]):
        h = hulls.loc[number]
        hull = {"lwl": h.lwl_m, "bwl": h.bwl_m, "canoe_draft": h.tc_m, "canoe_volume": h.vol_m3, "prismatic": h.cp}
        hull |= {"waterplane_area": h.aw_m2, "canoe_wetted_area": h.sc_m2}
        hull |= {"lcb": 0.5 - h.lcb_m / h.lwl_m, "lcf": 0.5 - h.lcf_m / h.lwl_m}
        yield TankHull("Delft", str(number), _afloat(hull, celsius), tested.v_m_s.to_numpy(), tested.rt_n.to_numpy())


def npl_hulls() -> Iterator[TankHull]:
    """Round-bilged, with transoms under water: the parent's offsets, scaled to each beam and draft."""
    parent, runs = _sheet("npl_parent_offsets"), _sheet("southampton_runs")
    for model in _sheet("southampton_hulls").itertuples():
        beam = model.l_m / model.l_over_b
        x, z = (1 - parent.x_over_l_from_transom) * model.l_m, (parent.z_over_t_above_base - 1) * beam / model.b_over_t
        under = _from_offsets(np.column_stack([x, parent.y_over_half_beam * beam / 2, z]), 15)
        alone = runs[(runs.model == model.model) & (runs.spacing_over_l == 0)]
        yield _from_coefficients("NPL", model.model, under, model.wetted_m2, alone.fn, alone.ct_x1000)


def athena() -> TankHull:
    """For testing only: no fit may see her."""
    table, runs = _sheet("athena_offsets"), _sheet("athena_runs")
    heights, widest = np.array(table.columns[2:], float), table.iloc[0, 2:].to_numpy(float)
    points = []
    for _, row in table.iloc[1:].iterrows():
        halves = row.iloc[2:].to_numpy(float) * widest * _ATHENA_BEAM / 2
        first = int(np.argmax(halves > 0))
        keel = row.keel_over_h if row.keel_over_h > 0 else heights[first - 1] if first else 0.0
        x = float(row.station) / 20 * _ATHENA_LENGTH
        section = [(0.0, keel), *zip(halves[first:], heights[first:], strict=True)]
        points += [(x, half, (height - 1) * _ATHENA_DRAFT) for half, height in section]
    under = _from_offsets(np.array(points), 20)
    return _from_coefficients("Athena", "Athena", under, _ATHENA_WETTED, runs.fn, runs.ct_free_x1000)


def wigley() -> TankHull:
    """Insel's parabolic hull, free to sink and trim. For testing only: no fit may see her."""
    along, depth = np.meshgrid(np.linspace(-1, 1, 21), [*np.linspace(1, 0, 9), -0.5], indexing="ij")
    half = _WIGLEY_LENGTH / 20 * (1 - along**2) * (1 - np.maximum(depth, 0) ** 2)
    points = np.stack([(along + 1) * _WIGLEY_LENGTH / 2, half, -depth * _WIGLEY_LENGTH / 16], axis=-1)
    under, runs = _from_offsets(points.reshape(-1, 3), 15), _sheet("wigley_insel1990_free")
    return _from_coefficients("Wigley", "Wigley", under, _WIGLEY_WETTED, runs.fn, runs.ct_x1000)
