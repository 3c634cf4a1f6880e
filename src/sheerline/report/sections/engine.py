"""The power that she needs at each speed, and what takes it."""

from sheerline.analysis.result import Analysis
from sheerline.analysis.view import view_of
from sheerline.report import palette
from sheerline.report.blocks import Block, Figure
from sheerline.report.charts import axis, bars, chart, line, rule, scaled
from sheerline.units import FORCE, POWER, SPEED

_PARTS = {"wave_resistance": "Waves", "air_resistance": "Windage", "residuary": "Residuary", "friction": "Viscous"}


def blocks(analysis: Analysis) -> list[Block]:
    need, result, system = view_of(analysis).powering, analysis["engine"], analysis.boat.units
    rated = result["installed_power"]
    top = 1.3 * max(rated or 0.0, need.required_power)
    shown = slice(int((need.calm_curve <= top).sum()) + 1)
    curves = [
        line(need.speeds[shown], scaled(power[shown], POWER, system), name, colour)
        for name, power, colour in (
            ("In a calm", need.calm_curve, palette.BLUE),
            ("Against wind and sea", need.rough_curve, palette.ORANGE),
        )
    ]
    rules = [rule(x=need.design_speed, label="Design speed")]
    rules += [rule(y=scaled(rated, POWER, system), label="Her engine's rating")] if rated else []
    power = axis("Delivered power", POWER, system, range=[0, scaled(top, POWER, system)])
    forces = bars(scaled([result[key] for key in _PARTS], FORCE, system), [*_PARTS.values()], orientation="h")
    return [
        Figure("Power and speed", chart(curves, axis("Speed", SPEED), power, shapes=rules), "With no margin."),
        Figure(f"Resistance at {need.design_speed:.1f} knots", chart([forces], axis("Force", FORCE, system), axis())),
    ]
