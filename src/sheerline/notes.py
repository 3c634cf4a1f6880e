"""Warnings and estimates, which travel with the results that they concern."""

from dataclasses import dataclass, field

from sheerline.units import NUMBER, Dimension


@dataclass(frozen=True)
class Caution:
    """A warning. `key` is the measure, section or boat-file key beside which it belongs."""

    key: str
    text: str
    is_lack: bool = False
    """Whether it says only why a value could not be had."""


@dataclass(frozen=True)
class Estimate:
    """A boat-file key that the user left out, the value that was used, and how it was found."""

    key: str
    value: float | str
    dimension: Dimension
    how: str


@dataclass
class Notes:
    """Collects what a calculation has to say about its result."""

    warnings: list[Caution] = field(default_factory=list)
    estimates: list[Estimate] = field(default_factory=list)

    def warn(self, key: str, text: str) -> None:
        self.warnings.append(Caution(key, text))

    def lack(self, key: str, text: str) -> None:
        self.warnings.append(Caution(key, text, is_lack=True))

    def estimate(self, key: str, value: float | str, how: str, dimension: Dimension = NUMBER) -> None:
        self.estimates.append(Estimate(key, value, dimension, how))

    def fill(self, key: str, given: float | None, guess: float, how: str, dimension: Dimension = NUMBER) -> float:
        """The user's value if there is one; otherwise the guess, recorded as an estimate."""
        if given is not None:
            return given
        self.estimate(key, float(guess), how, dimension)
        return float(guess)

    def extend(self, other: "Notes") -> None:
        self.warnings += other.warnings
        self.estimates += other.estimates
