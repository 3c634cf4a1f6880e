"""The measures of her structure."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.construction_plans import covers_construction
from sheerline.analysis.stages.structure import structure, structure_tables, subdivision
from sheerline.construction.gerr import GERR
from sheerline.construction.iso import ISO
from sheerline.units import FRACTION, LENGTH, MASS, NUMBER, Dimension

THICKNESS = Dimension("length", "m", "in", LENGTH.sizes)

_PLATES = ("bottom", "side", "deck", "bulkhead")

# fmt: off
SECTION = Section("structure", "Structure", (
    Measure("method", NUMBER, "Building method", "What the hull is built of.", structure, "spec.build.name",
            kind="text"),
    Measure("category", NUMBER, "Built for category", "The design category that sets the design pressures. Her "
            "stability may earn a lower one.", structure, "spec.category", ISO.source, "text"),
    Measure("scantling_number", NUMBER, "Scantling number", "Gerr's measure of her size.", structure,
            "spec.framing.number", GERR.source, symbol="Sn"),
    Measure("mass", MASS, "Mass of the structure", "Hull, deck, bulkheads and framing, as estimated.", structure),
    Measure("lcg", LENGTH, "LCG of the structure", "x of its centre.", structure),
    Measure("vcg", LENGTH, "VCG of the structure", "z of its centre.", structure),
    *(Measure(f"{name}_plating", THICKNESS, f"{name.capitalize()} thickness", "A concept estimate.", structure,
              f"sizes.{name}.thickness", ISO.source) for name in _PLATES),
    Measure("plating_margin", FRACTION, "Plating margin", "The least that any plating has over what ISO asks.",
            structure, source=ISO.source),
    Measure("floats_flooded", NUMBER, "Floats when holed",
            "Upright, with her deck edge dry, whichever one compartment is flooded.", subdivision, kind="flag"),
    Measure("flooded_reserve", FRACTION, "Reserve when holed",
            "Buoyancy to spare up to the deck, as a share of her displacement, with the worst compartment flooded. "
            "She may trim under or capsize before she can use it.", subdivision),
    Measure("range_excess", NUMBER, "Outside the rules' range", "How far she lies outside the scantling rules' "
            "range, in widths of that range; 0 inside it.", structure),
    Measure("plating", NUMBER, "Plating", "Each zone's pressure, and its thickness by each rule.", structure_tables,
            source=ISO.source, kind="table"),
    Measure("layups", NUMBER, "Skins and cores", "Of a sandwich or of strip planking: each zone's dry fibre in kg/m2, "
            "its core, and the check that is nearest to its limit.", structure_tables, source=ISO.source, kind="table"),
    Measure("stiffeners", NUMBER, "Stiffeners", "Their loads, and the sections that carry them.", structure_tables,
            source=ISO.source, kind="table"),
    Measure("members", NUMBER, "Members", "The size, mass and centre of each.", structure_tables, kind="table"),
    Measure("frame_positions", LENGTH, "Frames", "x of each frame.", structure_tables, kind="list"),
    Measure("bulkhead_positions", LENGTH, "Watertight bulkheads", "x of each.", structure_tables, kind="list"),
    Measure("compartments", NUMBER, "Compartments", "Each one's volume, and how she floats with it flooded.",
            subdivision, kind="table"),
), covers_construction, one_hull_only=True)
# fmt: on
