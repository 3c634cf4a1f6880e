"""The measures of the correction that a boat names."""

from sheerline.analysis.measure import Measure, Section
from sheerline.analysis.stages.correction import named_correction
from sheerline.units import FRACTION, NUMBER

# fmt: off
SECTION = Section("correction", "Correction", (
    Measure("file", NUMBER, "Correction", "The file that is applied.", named_correction, kind="text"),
    Measure("kind", NUMBER, "Corrects", "Resistance, by speed and heel; or speed, by true wind speed and angle.",
            named_correction, "fitted.kind", kind="text"),
    Measure("source", NUMBER, "Fitted to", "Where its data came from.", named_correction, "fitted.source", kind="text"),
    Measure("error_before", FRACTION, "Error without it", "Root-mean-square, of the prediction at its data.",
            named_correction, "fitted.error_before"),
    Measure("error", FRACTION, "Error with it", "The same, cross-validated: at data left out of the fit.",
            named_correction, "fitted.error", needs="it takes three points or more to leave any out"),
    Measure("strength", FRACTION, "Share applied", "1 for a design among those of its data, fading to 0 beyond them.",
            named_correction),
), applies=lambda evaluation: evaluation.keys.correction.file is not None)
# fmt: on
