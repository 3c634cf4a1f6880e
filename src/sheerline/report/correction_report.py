"""A fitted correction: its data, its curves and its error."""

import numpy as np

from sheerline.analysis.view import correction_coverage, view_of
from sheerline.boat.attachment import Attachment
from sheerline.boat.model import Boat
from sheerline.cfd.fitting import CorrectionFit
from sheerline.errors import Unavailable
from sheerline.formats.correction_file import correction_text
from sheerline.report import palette
from sheerline.report.blocks import Block, Column, Figure, Part, Prose, table
from sheerline.report.charts import Json, axis, chart, line, points, polar_chart, polar_line, rule
from sheerline.sailing.correction import FADES
from sheerline.units import ANGLE, FORCE, NUMBER, SPEED

_CURVES = 5
_ROWS = 500
_WINDS = (6.0, 10.0, 16.0)
_ANGLES = np.arange(30.0, 181.0, 5.0)


def fit_summary(fit: CorrectionFit) -> str:
    fitted, count = fit.correction, len(fit.observations)
    reach = correction_coverage(fitted)
    text = f"The correction to {fitted.kind} rests on {count:,} point{'s' * (count > 1)}: {reach}. "
    if fitted.variables:
        text += f"It varies with {', '.join(fitted.variables)}. "
    text += f"The prediction was out by {fitted.error_before:.1%} (root mean square). "
    if fitted.error is None:
        return text + "There are too few points to leave any out, so the corrected error is unknown."
    text += f"Corrected, it is out by {fitted.error:.1%} on {'hulls' if fit.by_hull else 'points'} left out of the fit."
    return text + (" That is no better: give it more data." if fitted.error >= fitted.error_before else "")


def correction_part(fit: CorrectionFit) -> Part:
    """The curves and the polar are those of the first boat."""
    boat, of_speed = fit.observations[0].boat, fit.correction.kind == "speed"
    blocks: list[Block] = [Prose(fit_summary(fit)), _curves(fit), *_polar(fit, boat)]
    where = [Column("True wind", SPEED, 1), Column("Angle", ANGLE, 0)]
    if not of_speed:
        where = [Column("Froude number", NUMBER, 3), Column("Heel", ANGLE, 1)]
    unit = SPEED if of_speed else FORCE
    left_out = [None] * len(fit.observations) if fit.left_out is None else fit.left_out.tolist()
    rows = [
        [each.place, *each.at, each.measured, each.predicted, factor and factor * each.predicted, each.ratio]
        for each, factor in zip(fit.observations[:_ROWS], left_out, strict=False)
    ]
    figures = [Column(label, unit) for label in ("Measured", "Predicted", "Corrected, when left out")]
    caption = f"The first {_ROWS}." if len(fit.observations) > _ROWS else ""
    columns: list[Column | str] = ["From", *where, *figures, Column("Ratio", NUMBER, 3)]
    blocks.append(table("The data", columns, rows, boat.units, wide=True, folded=len(rows) > 12, caption=caption))
    return Part("correction", "Correction", blocks)


def _curves(fit: CorrectionFit) -> Figure:
    """Along the speed for each heel, or along the angle for each wind."""
    fitted = fit.correction
    along = int(fitted.kind == "speed")
    x, family = fit.points[:, along], fit.points[:, 1 - along]
    fade = 1.2 * FADES[fitted.surface.axes[along]]
    grid = np.linspace(max(x.min() - fade, 0.0), min(x.max() + fade, 180.0), 120)
    levels = np.unique(np.round(family))
    if len(levels) > _CURVES:
        levels = np.unique(np.round(np.linspace(levels[0], levels[-1], _CURVES)))
    nearest = np.abs(family[:, None] - levels).argmin(axis=1)
    design = dict(zip(fitted.variables, fit.points[0, 2:], strict=True))
    traces: list[Json] = []
    for k, (level, colour) in enumerate(zip(levels.tolist(), palette.ramp(len(levels)), strict=True)):
        factor = fitted.factor(level, grid, design) if along else fitted.factor(grid, level, design)
        traces.append(line(grid, factor, f"{level:g} kn" if along else f"{level:g}° of heel", colour))
        mine = [fit.observations[row] for row in np.flatnonzero(nearest == k)[:_ROWS]]
        ratios, places = [each.ratio for each in mine], [each.place for each in mine]
        traces.append(points([each.at[along] for each in mine], ratios, "", colour, hover=places))
    across = axis("True wind angle", ANGLE) if along else axis("Froude number")
    return Figure(
        f"The factor on {fitted.kind}",
        chart(traces, across, axis("Measured over predicted"), 520, shapes=[rule(y=1)]),
        "Points are the data." + (f" The curves are those of {fit.observations[0].boat.name}." if design else ""),
    )


def polars(fit: CorrectionFit, boat: Boat, winds: tuple[float, ...], angles: np.ndarray) -> list[np.ndarray]:
    """Her speeds by wind and angle, without the correction and with it."""
    file = Attachment("correction.toml", correction_text(fit.correction).encode())
    boats = (boat.with_values({"correction.file": each}) for each in (None, file))
    return [view_of(each).velocity_predictor.points(np.array(winds)[:, None], angles)["speed"] for each in boats]


def _polar(fit: CorrectionFit, boat: Boat) -> list[Block]:
    try:
        if not boat.rig.model_fields_set:
            return []
        before, after = polars(fit, boat, _WINDS, _ANGLES)
    except Unavailable:
        return []
    traces = []
    for wind, colour, old, new in zip(_WINDS, palette.ramp(len(_WINDS)), before, after, strict=True):
        traces += [polar_line(_ANGLES, old, "", colour, width=1, dash="dash")]
        traces += [polar_line(_ANGLES, new, f"{wind:g} kn", colour)]
    return [Figure("The corrected polar", polar_chart(traces, "kn"), f"Of {boat.name}. Dashed lines are uncorrected.")]
