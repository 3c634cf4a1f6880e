"""The way into the stages. Scaling floats the unscaled boat, so it stands above them, and is handed to them here."""

from sheerline.analysis.evaluation import Evaluation
from sheerline.boat.model import Boat
from sheerline.notes import Notes


def evaluation_for(boat: Boat) -> Evaluation:
    """A new pass through the stages for this boat, at the size that her ``[scale]`` asks for."""
    return Evaluation(boat, _scaled)


def _scaled(boat: Boat, notes: Notes) -> Boat:
    from sheerline.analysis.scaling import scaled  # it loads the kernels, which a table of ratios does without

    return scaled(boat, notes)
