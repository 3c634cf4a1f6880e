"""The measures of her soundness."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.construction_plans import covers_construction
from sheerline.analysis.stages.soundness import Soundness, is_sound, soundness
from sheerline.units import NUMBER

# fmt: off
SECTION = Section("soundness", "Soundness", (
    Measure("sound", NUMBER, "Sound", "Whether she passes every check that she could be built and sailed as drawn.",
            is_sound, bool, kind="flag", headline=True),
    Measure("shortfall", NUMBER, "Shortfall on soundness", "0 if she passes every check. It grows smoothly as she "
            "fails by more: each failed check adds ln(1 - margin).", soundness),
    Measure("checks", NUMBER, "Checks", "Each one's name, value, limit, margin as a share of that limit, and, if she "
            "fails it, remedy.", soundness, Soundness.rows, kind="table"),
), covers_construction)
# fmt: on
