"""The measures of her accommodation."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.accommodation import arrangement, berth_room, berths, headroom, inside, listed_spaces
from sheerline.analysis.stages.construction_plans import covers_construction
from sheerline.construction.accommodation import SOURCE
from sheerline.units import LENGTH, NUMBER, VOLUME

# fmt: off
SECTION = Section("accommodation", "Accommodation", (
    Measure("headroom", LENGTH, "Headroom", "The most, from the frames to the beams, over a shoulders' width.",
            headroom, float, SOURCE),
    Measure("interior_volume", VOLUME, "Interior volume", "Inside hull and deckhouses, less the cockpit.", inside,
            "volume"),
    Measure("berths", NUMBER, "Berths", "People who can sleep in the listed berths that fit; with none listed, "
            "the room for berths.", berths, int, SOURCE),
    Measure("berth_room", NUMBER, "Room for berths", "The most that fit in rows, leaving a galley and a head.",
            berth_room, int, SOURCE),
    Measure("fits", NUMBER, "Every space fits", "Inside her, and clear of one another and of the watertight bulkheads.",
            arrangement, kind="flag"),
    Measure("shortfall", LENGTH, "Shortfall of the spaces", "The sum of what they lack, and of their overlaps.",
            arrangement),
    Measure("spaces", NUMBER, "Spaces", "Where each lies, and whether it fits.", listed_spaces, list, kind="table"),
), covers_construction, one_hull_only=True)
# fmt: on
