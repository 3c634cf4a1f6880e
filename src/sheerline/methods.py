"""A published method's source and valid range, declared once as data."""

from collections.abc import Mapping
from dataclasses import dataclass

from sheerline.notes import Notes


@dataclass(frozen=True)
class Range:
    """The span of one quantity over which a method was tested."""

    quantity: str
    low: float
    high: float

    def excess(self, value: float) -> float:
        """How far outside the value lies, in widths of the range; 0 inside."""
        return max(self.low - value, value - self.high, 0.0) / (self.high - self.low)

    def holds(self, value: float) -> bool:
        """Whether the value lies inside, to the three or four figures in which ranges are published."""
        return not self.excess(value) > 0 or any(self.excess(float(f"{value:.{n}g}")) == 0 for n in (3, 4))


@dataclass(frozen=True)
class Method:
    name: str
    source: str
    ranges: tuple[Range, ...] = ()

    def check(self, values: Mapping[str, float], notes: Notes, key: str) -> float:
        """Warn, beside `key`, of each value outside its range, and return the largest excess."""
        outside = [(r, values[r.quantity]) for r in self.ranges if not r.holds(values.get(r.quantity, r.low))]
        if outside:
            listed = "; ".join(f"{r.quantity} is {value:.4g} ({r.low:g} to {r.high:g})" for r, value in outside)
            notes.warn(key, f"Outside the range of {self.name}: {listed}.")
        return max((r.excess(value) for r, value in outside), default=0.0)
