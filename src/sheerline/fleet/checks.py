"""What a fleet's ratios show to be wrong with its figures, and why a ratio is missing."""

from collections.abc import Collection, Sequence

import numpy as np

from sheerline.formats.cells import CONTRADICT
from sheerline.formats.fleet_sheet import Spec
from sheerline.kinds.rigs import HEADS, RIGS
from sheerline.ratios._table import BELIEVABLE, MAIN_RATIOS, STATED, RatioTable, listing

_STATED_AREA = (0.7, 1.4)
"""A stated sail area over that of the triangles: from a small working jib to a large genoa and roach."""
_STATED_RATIO = 0.03
"""Sheets round their figures and their exponents."""


def check_ratios(specs: Sequence[Spec], table: RatioTable, explained: Collection[int] = ()) -> None:
    """Add warnings to the boats. The rows in `explained` already say why they lack a ratio."""
    _check_believable(specs, table)
    _check_sail_area(specs, table)
    _check_stated(specs, table)
    missing = np.isnan([table.values[name] for name in MAIN_RATIOS])
    gaps = np.concatenate([missing, np.isnan(list(table.figures.values()))]).T
    reasons: dict[bytes, list[str]] = {}
    for row in np.flatnonzero(missing.any(axis=0)).tolist():
        if specs[row].error is None and row not in explained:
            pattern = gaps[row].tobytes()
            if pattern not in reasons:
                reasons[pattern] = _reasons(table, row)
            specs[row].warnings += reasons[pattern]
    for spec in specs:
        if spec.multihull:
            spec.warnings.append("She is a multihull. Comfort, capsize screening and S# were devised for monohulls.")


def _reasons(table: RatioTable, row: int) -> list[str]:
    by_reason: dict[str, list[str]] = {}
    for name in MAIN_RATIOS:
        if table.value(row, name) is None:
            by_reason.setdefault(table.reason(row, name), []).append(name)
    return [
        f"{names[0]} has no value: {reason}."
        if len(names) == 1
        else f"{listing(names)} have no value: {reason.replace('it needs', 'they need')}."
        for reason, names in by_reason.items()
    ]


def _check_believable(specs: Sequence[Spec], table: RatioTable) -> None:
    for name, (low, high) in BELIEVABLE.items():
        values = table.values[name]
        for row in np.flatnonzero((values < low) | (values > high)).tolist():
            if specs[row].suspect:
                continue
            specs[row].contradict(
                f"Her {name} is {values[row]:.4g}, where nearly all boats have {low:g} to {high:g}. "
                "Check her figures and their units."
            )


def _sets_more_than_triangles(rig_type: str) -> bool:
    """Whether a sheet's words tell of a staysail, a four-sided sail or a bowsprit, which I, J, P and E leave out."""
    staysail = any(rig.sets_staysail for rig in RIGS.all_named_in(rig_type))
    return staysail or HEADS.named_in(rig_type) is not None or "bowsprit" in rig_type.casefold()


def _check_sail_area(specs: Sequence[Spec], table: RatioTable) -> None:
    figures = table.figures
    triangles = table.s_number_area + np.nan_to_num(figures["PY"] * figures["EY"] / 2)
    share = np.where(table.s_number_basis == STATED, np.nan, figures["sail_area"] / triangles)
    outside = (table.sail_basis == STATED) & ((share < _STATED_AREA[0]) | (share > _STATED_AREA[1]))
    for row in np.flatnonzero(outside).tolist():
        if not _sets_more_than_triangles(specs[row].rig_type):
            specs[row].contradict(
                f"Her figures may {CONTRADICT}: sail_area is {share[row]:.0%} of what I, J, P and E give."
            )


def _check_stated(specs: Sequence[Spec], table: RatioTable) -> None:
    values = {name: table.values[name].tolist() for name in MAIN_RATIOS}
    for row, spec in enumerate(specs):
        for name, stated in spec.stated.items():
            found = values[name][row]
            if name == "ballast_ratio" and abs(stated / 100 - found) < abs(stated - found):
                stated /= 100
            # Half a unit of slack lets a sheet round to whole numbers.
            slack = 0.5 if stated == round(stated) else 0.05 if name != "ballast_ratio" else 0.005
            if abs(stated - found) > _STATED_RATIO * found + slack:
                spec.contradict(
                    f"Her figures {CONTRADICT}: they give a {name} of {found:.4g}, not the {stated:.4g} stated."
                )
