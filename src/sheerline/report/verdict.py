"""Her stability verdict in a few sentences: the worse end first, and how sure it is."""

from sheerline.analysis.view import BoatView
from sheerline.report.blocks import Prose
from sheerline.statics.uncertainty import GravitySource
from sheerline.units import span_text

WATERS = {"A": "ocean", "B": "offshore", "C": "inshore", "D": "sheltered"}

_GUESS = "G is only a guess, taken in her waterline, and so is all that follows."
_KEYS = ("sure_category", "category", "vanishing_angle_range", "stix_range")
_REMEDIES_NAMED = 3


def verdict_of(view: BoatView) -> list[Prose]:
    """One paragraph; or none, if she has no GZ curve."""
    found = view.measures(f"stability.{name}" for name in _KEYS)
    sure, likely, angles, stix = (found[f"stability.{name}"] for name in _KEYS)
    if angles is None:
        return []
    error = view.uncertainty
    guessed = error.source is GravitySource.GUESS
    sentences = [_GUESS] if guessed else []
    if sure is not None:
        sentences.append(f"Sure category {sure} ({WATERS[sure]})." if sure in WATERS else "She is sure of no category.")
    if sure != likely:
        sentences.append(f"She rates {likely} if her estimates are right.")
    figures = f"Vanishing angle {span_text(angles)} degrees as loaded" + (f"; STIX {span_text(stix)}" if stix else "")
    if error.remedies:
        sentences.append(f"{figures}. Each range holds for four boats in five.")
        sentences.append(f"To narrow them, give {'; or '.join(error.remedies[:_REMEDIES_NAMED])}.")
    else:
        sentences.append(f"{figures}. G is taken as her file gives it.")
    if stix and any(each.key == "stability.downflooding_angle" for each in view.notes().estimates):
        sentences.append("She is assumed not to flood before 90 degrees: list her openings.")
    return [Prose(" ".join(sentences), "warning" if guessed else "estimate" if error.remedies else "")]
