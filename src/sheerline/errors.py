"""The ways in which a job can fail to give a result."""

import re
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher, get_close_matches

_LEAST_LIKENESS = 0.65
"""On difflib's scale. It lets through one wrong letter in three, and no more."""


class InputError(ValueError):
    """Bad input. The message names the file, the place and the fix."""


class DesignError(InputError):
    """A well-formed boat that cannot exist or float. A study counts such designs by their short `reason`."""

    def __init__(self, reason: str, message: str) -> None:
        super().__init__(reason, message)
        self.reason = reason
        self.message = message

    def __str__(self) -> str:
        return self.message


class DoubtfulGuess(InputError):
    """A hull file has two plausible readings. The message names the key that settles it, and what each would give."""


class Unavailable(Exception):
    """A result that cannot be had for this boat. The message says what it needs, and becomes a warning."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest of the known words, or lists them."""
    by_folded = {name.casefold(): name for name in known}
    near = get_close_matches(word[:80].casefold(), by_folded, n=1)
    if near:
        return f"Did you mean {by_folded[near[0]]}?"
    names = list(by_folded.values())
    return f"Choose from: {', '.join(names[:40])}{', ...' if len(names) > 40 else ''}."


def nearest(word: str, known: Mapping[str, Iterable[str]]) -> list[str]:
    """The keys of `known` that go by the name most like a word; none if no name is near."""
    likeness = {thing: max(_likeness(word[:80], name) for name in names) for thing, names in known.items()}
    best = max([_LEAST_LIKENESS, *likeness.values()])
    return [thing for thing, alike in likeness.items() if alike == best]


def _likeness(word: str, name: str) -> float:
    """From 0 to 1, ignoring case and punctuation. Letters out of order, or a part of the name, count as near."""
    one_part = word.casefold() in name.casefold().split("_")
    word, name = (re.sub(r"[\W_]", "", text.casefold()) for text in (word, name))
    if not word or not name:
        return 0.0
    jumbled, cut_short = sorted(word) == sorted(name), len(word) > 3 and name.startswith(word)
    return max(SequenceMatcher(None, word, name).ratio(), 0.9 * jumbled, 0.85 * cut_short, 0.8 * one_part)
