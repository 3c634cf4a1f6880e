"""What a multihull can bear before she flies a hull."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.hull_count import multihull
from sheerline.analysis.stages.hull_lift import lift_off, wind_to_lift
from sheerline.statics.hull_lift import GUST
from sheerline.units import ANGLE, MOMENT, SPEED

# fmt: off
SECTION = Section("multihull", "Flying a hull", (
    Measure("lifting_angle", ANGLE, "Heel that lifts a hull", "The heel at which she stands on her lee hull alone.",
            lift_off, "angle", needs="her lee hull goes under first"),
    Measure("lifting_moment", MOMENT, "Moment that lifts a hull", "Her greatest righting moment up to that heel, "
            "with no crew on the weather side.", lift_off, "moment"),
    Measure("lifting_wind", SPEED, "Wind that lifts a hull", "The apparent wind, on her working sails sheeted flat, "
            "that makes that moment in flat water. Beyond it she capsizes.", wind_to_lift, float,
            "Martin's formula, through Sponberg, The Design Ratios", headline=True),
    Measure("reefing_wind", SPEED, "Wind in which to reef", f"The mean apparent wind whose gusts, of {GUST:g} times "
            "its speed, would lift a hull. Reef sooner in waves.", wind_to_lift, lambda wind: wind / GUST,
            headline=True),
), applies=multihull)
# fmt: on
