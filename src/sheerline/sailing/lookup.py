"""Reading the solver's tables between their entries.

A quadratic B-spline is used because its slope is continuous, as Newton's method needs, and it never overshoots.
"""

from sheerline.compiled import inline_kernel
from sheerline.sailing.curves import Floats

_OVERRUN = 0.01
"""The share of a step for which a table keeps its slope past its end, so that a derivative can be taken there."""


@inline_kernel
def lookup(table: Floats, index: float) -> float:
    """The value of a table at a fractional index. It is linear in the half step at each end, and held past the last."""
    last = len(table) - 1
    if not index > 0.5:
        return table[0] + index * (table[1] - table[0])
    if index >= last - 0.5:
        return table[last] + min(index - last, _OVERRUN) * (table[last] - table[last - 1])
    nearest = int(index + 0.5)
    fraction = index - nearest + 0.5
    before, at, after = table[nearest - 1], table[nearest], table[nearest + 1]
    return at + 0.5 * ((1 - fraction) ** 2 * (before - at) + fraction * fraction * (after - at))


@inline_kernel
def _stencil(index: float, length: int) -> tuple[int, tuple[float, float, float]]:
    """The entry nearest to an index, and the spline's weights on the entries before, at and after it."""
    index = min(max(index, 0.5), length - 1.501)
    nearest = int(index + 0.5)
    fraction = index - nearest + 0.5
    return nearest, (0.5 * (1 - fraction) ** 2, 0.5 + fraction * (1 - fraction), 0.5 * fraction * fraction)


@inline_kernel
def lookup_2d(table: Floats, row_index: float, column_index: float) -> float:
    """The value of a table of two variables. It is held from half a step inside each edge."""
    row, row_weights = _stencil(row_index, table.shape[0])
    column, (left, middle, right) = _stencil(column_index, table.shape[1])
    total = 0.0
    for offset in range(3):
        at = row + offset - 1
        along_row = left * table[at, column - 1] + middle * table[at, column] + right * table[at, column + 1]
        total += row_weights[offset] * along_row
    return total
