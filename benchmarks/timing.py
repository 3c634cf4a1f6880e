"""Timing, and the table in which every benchmark reports."""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

from sheerline.analysis.evaluation import forget

sys.path.append(str(Path(__file__).parents[1] / "validation"))
from tables import print_table

__all__ = ["median_seconds", "print_table"]


def median_seconds(job: Callable[[], object], repeats: int, warm_up: bool = True) -> float:
    """The median time of a job. The stages' caches are emptied before each run, so no reuse is timed."""
    times = []
    for _ in range(repeats + warm_up):
        forget()
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_up:])
