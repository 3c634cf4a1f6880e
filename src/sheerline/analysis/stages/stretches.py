"""The factors by which a hull is stretched after it is drawn, fitted or read."""

from sheerline.analysis.evaluation import Evaluation


def stretches(evaluation: Evaluation) -> tuple[float, float, float]:
    """In length, beam and depth."""
    keys = evaluation.keys.hull
    return keys.stretch_length or 1.0, keys.stretch_beam or 1.0, keys.stretch_depth or 1.0
