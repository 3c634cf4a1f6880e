"""Coefficients of form."""

import numpy as np

from sheerline.ratios._formula import BREWER, SPONBERG, Classes, Values, formula
from sheerline.ratios._speed import speed_length_ratio
from sheerline.units import ANGLE

SKENE_PRISMATICS = (
    (1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0),
    (0.52, 0.54, 0.58, 0.62, 0.64, 0.66, 0.68, 0.69, 0.69, 0.70, 0.70),
)
"""Speed-length ratios, and the best prismatic coefficient at each."""


@formula(
    "Block coefficient",
    "How much of the box round her underbody she fills.",
    "It says little of a yacht, and nothing if the keel's depth is counted.",
    f"{SPONBERG}, chapter 2",
)
def block_coefficient(canoe_volume: Values, lwl: Values, bwl: Values, canoe_draft: Values) -> Values:
    """The hull's volume over LWL, BWL and its own draft."""
    return canoe_volume / (lwl * bwl * canoe_draft)


@formula(
    "Midship coefficient",
    "How full her largest section is: low for a V, high for a hard bilge.",
    "It says nothing of her ends.",
    f"{SPONBERG}, chapter 3",
)
def midship_coefficient(section_area: Values, bwl: Values, canoe_draft: Values) -> Values:
    """The largest section's area over its beam and draft."""
    return section_area / (bwl * canoe_draft)


@formula(
    "Prismatic coefficient",
    "How full her ends are, which sets the speed at which she makes the least waves for her weight.",
    "It does not say which end is full: fullness belongs aft.",
    f"{SPONBERG}, chapter 3; classes from {BREWER}",
    classes=Classes(
        ("for light air", "for all-round cruising", "for ocean racing", "for high speed"),
        (0.535, 0.555, 0.575),
        author="Brewer",
    ),
)
def prismatic_coefficient(canoe_volume: Values, section_area: Values, lwl: Values) -> Values:
    """The hull's volume over its largest section times LWL."""
    return canoe_volume / (section_area * lwl)


@formula(
    "Waterplane coefficient",
    "How full her waterline is.",
    "It does not give her stiffness, which goes with the cube of her beam.",
    f"{SPONBERG}, chapter 2; classes from {BREWER}",
    classes=Classes(("fine", "usual", "full"), (0.65, 0.68), author="Brewer"),
)
def waterplane_coefficient(waterplane_area: Values, lwl: Values, bwl: Values) -> Values:
    """The waterplane's area over LWL times BWL; Brewer's fineness coefficient."""
    return waterplane_area / (lwl * bwl)


@formula(
    "Best prismatic coefficient",
    "The fullness that gives the least drag at this speed. Too much costs less than too little.",
    "It does not say at which speed she will spend her time, and other authors' figures are a little lower.",
    f"Skene's Elements of Yacht Design, through {SPONBERG}, chapter 3",
    zero=["speed"],
)
def best_prismatic(speed: Values, lwl: Values) -> Values:
    """From Skene's table, which is level below a speed-length ratio of 1 and above 1.9."""
    return np.interp(speed_length_ratio(speed, lwl), *SKENE_PRISMATICS)


@formula(
    "Half angle of entrance",
    "How fine her bow is at the waterline. A fine one is fast to windward, but may be wet.",
    "It says nothing of the flare above the water.",
    BREWER,
    ANGLE,
    Classes(("fine", "usual", "bluff"), (20.0, 25.0), author="Brewer"),
)
def entrance_angle(half_breadth: Values, distance: Values) -> Values:
    """Degrees, from the waterline's half-breadth a short distance aft of its forward end."""
    return np.degrees(np.arctan2(half_breadth, distance))


@formula(
    "A/B ratio",
    "How much of her shows above the water, for each part below it.",
    "Sponberg finds it worthless as a measure of stability or seaworthiness: it ignores weight, beam and G.",
    f"Beebe, Voyaging Under Power, through {SPONBERG}, chapter 4",
)
def ab_ratio(area_above: Values, area_below: Values) -> Values:
    """The area of her profile above the waterline over that below it."""
    return area_above / area_below
